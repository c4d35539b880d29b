"""Finding solvers, and telling one version of a solver from another."""
