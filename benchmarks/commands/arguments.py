"""Checks of what commands are given."""

import math
import re

from ...problems import InputError


def at_least_one(name: str, count: int) -> int:
    if not 1 <= count <= 10**7:
        raise InputError(f"{name} must be from 1 to 10,000,000, not {count}")
    return count


def parse_duration(duration: float | str | None, what: str = "the timeout") -> float | None:
    """Seconds, from a number or from text such as "90s", "10m" or "3h"."""
    if duration is None:
        return None
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*([smhd]?)\s*", str(duration).lower())
    units = {"": 1, "s": 1, "m": 60, "h": 3600, "d": 86400}
    seconds = float(match[1]) * units[match[2]] if match else 0.0
    if not 0 < seconds < math.inf:
        raise InputError(f"{what} must be above zero, as 90s, 10m or 3h, not {duration!r}")
    return seconds


def check_evaluation_seconds(seconds: float) -> None:
    if not 0 < seconds < math.inf:
        raise InputError(f"the seconds of an evaluation must be above 0, not {seconds}")
