"""From a user's files to a problem, or to a solved network."""
