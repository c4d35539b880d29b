"""Tables for the terminal, Markdown, LaTeX, CSV and other tools."""
