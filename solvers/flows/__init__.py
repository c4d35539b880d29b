"""The parts of the informed solvers: what traffic says about projects, and how to choose them."""
