"""Whole reports and plans, which join tables and figures into pages."""
