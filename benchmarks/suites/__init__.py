"""Suites: their files, the problems and solvers that they choose, and their standing runs."""
