"""Numbers from runs: regret, estimates with intervals, tests and ranks."""
