"""Running other people's code safely: child processes, their CPU time, and their files."""
