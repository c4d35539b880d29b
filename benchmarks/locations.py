"""The data that ships inside this package."""

from pathlib import Path

SUITES = Path(__file__).parent / "suites"
STANDING = Path(__file__).parent / "standing-runs"  # a folder for each suite
