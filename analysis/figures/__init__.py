"""Plots and maps, as matplotlib figures."""
