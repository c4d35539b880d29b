"""Proofs that a design is optimal, by branch-and-bound on the system optimum."""
