"""Parts that several built-in solvers use."""
