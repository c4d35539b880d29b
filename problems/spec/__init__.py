"""The tables and keys of a problem file, and the strict reading of TOML."""
