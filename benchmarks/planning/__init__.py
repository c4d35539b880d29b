"""The steps from one search to a plan: choosing its design, checking it, and explaining it."""
