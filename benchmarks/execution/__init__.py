"""Where work happens: child processes, local workers and the cluster."""
