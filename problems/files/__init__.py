"""Readers of links, trips and coordinates, in every format that we accept."""
