"""The TNTP text format of the Transportation Networks for Research collection."""

import logging
import re
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path

from ..errors import InputError, unknown
from .tables import (
    LINK_COLUMNS,
    NODE_COLUMNS,
    Columns,
    Rows,
    Table,
    is_comment,
    make_table,
    match_columns,
)

log = logging.getLogger(__name__)

MAX_NODES = 1_000_000
MAX_LINKS = 1_000_000
_LIMITS = {"NUMBER OF NODES": MAX_NODES, "NUMBER OF ZONES": MAX_NODES, "NUMBER OF LINKS": MAX_LINKS}
_NUMERIC_TAGS = (
    *_LIMITS,
    "NUMBER OF NEW LINKS",
    "FIRST THRU NODE",
    "TOTAL OD FLOW",
    "TOLL FACTOR",
    "DISTANCE FACTOR",
)
_PLACES = {"from": 0, "to": 1, "capacity": 2, "length": 3, "free_flow_time": 4, "b": 5, "power": 6}
_TOLL_PLACE, _COST_PLACE = 8, 10

_TAG = re.compile(r'^[ \t"]*<([^>\n]*)>(.*)$', re.MULTILINE)
_ORIGIN = re.compile(r'^[ \t"]*origin[ \t:;,]*(\d[^\s;,"]*)(.*)$', re.IGNORECASE | re.MULTILINE)
_NUMERIC_ROW = re.compile(r"^[ \t]*\d+[ \t]+-?\d\S*[ \t]+\S", re.MULTILINE)
_ENTRY = re.compile(r"([^\s:;]+)\s*:\s*([^\s:;]+)")


@dataclass(frozen=True)
class Tag:
    value: Decimal  # keeps the digits as they were written
    line: int


def is_trips(text: str) -> bool:
    return _ORIGIN.search(text) is not None


def is_tntp(text: str) -> bool:
    """Whether the text has any of the format's marks."""
    start = text[:20_000]
    return bool(_TAG.search(start) or re.search(r"^\s*~", start, re.MULTILINE))


def has_numeric_rows(text: str) -> bool:
    return _NUMERIC_ROW.search(text[:20_000]) is not None


def read_tags(path: Path, text: str) -> dict[str, Tag]:
    """The numeric `<NAME> value` lines, refusing sizes beyond the limits."""
    tags = {}
    for match in _TAG.finditer(text):
        name = " ".join(match[1].upper().split()).replace("THROUGH", "THRU")
        line = text.count("\n", 0, match.start()) + 1
        if name not in _NUMERIC_TAGS:
            # Other tags are free text, but ignoring this one misspelt would change the result.
            if name.startswith("FIRST"):
                raise InputError(f"{path}, line {line}: {unknown('tag', name, _NUMERIC_TAGS)}")
            continue
        written = match[2].split("~")[0].strip(' \t\xa0;,"')
        try:
            value = Decimal(written.replace(",", "."))
        except InvalidOperation:
            value = Decimal("NaN")
        if not value.is_finite() or not 0 <= value <= 10**30:
            raise InputError(f"{path}, line {line}: <{name}> {written!r} is not a number >= 0")
        if value > _LIMITS.get(name, value):
            raise InputError(
                f"{path}, line {line}: <{name}> {written} is beyond the limit of {_LIMITS[name]:,}"
            )
        tags[name] = Tag(value, line)
    return tags


def read_link_table(path: Path, text: str, tags: dict[str, Tag]) -> Table:
    titles, rows = _read_rows(path, text, LINK_COLUMNS)
    _check_link_count(path, len(rows), tags)
    return make_table(path, rows, _link_places(titles, len(rows[0][1]) if rows else 0, tags))


def read_node_table(path: Path, text: str) -> Table:
    titles, rows = _read_rows(path, text, NODE_COLUMNS)
    named = match_columns(titles, NODE_COLUMNS)
    return make_table(path, rows, named if len(named) == 3 else {"node": 0, "x": 1, "y": 2})


def _read_rows(path: Path, text: str, columns: Columns) -> tuple[list[str], Rows]:
    """The column titles, if any, and the rows of values set apart by white space."""
    rows: Rows = []
    titles: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = line.replace('"', "").strip()
        cells = line.split("~")[0].replace(";", " ").split()
        if line.startswith("<") or is_comment(cells):
            continue
        # Above the first row, a line that is mostly words is a title or the header.
        if (
            rows
            or sum(cell[-1].isdigit() and not cell[0].isalpha() for cell in cells) > len(cells) / 2
        ):
            rows += [(number, cells)] if cells else []
        else:
            header = line.lstrip("~")
            names = [name for name in re.split(r"\t|;| {2,}", header) if name.strip()]
            candidates = (titles, names, header.split())
            titles = max(candidates, key=lambda found: len(match_columns(found, columns)))
    for number, cells in rows:
        # Columns are told by position, so a missing value would shift the others.
        if len(cells) != len(rows[0][1]):
            raise InputError(
                f"{path}, line {number}: {len(cells)} values where line {rows[0][0]} has "
                f"{len(rows[0][1])}; is one missing, or the file cut off?"
            )
    return titles, rows


def _link_places(titles: list[str], width: int, tags: dict[str, Tag]) -> dict[str, int]:
    named = match_columns(titles, LINK_COLUMNS)
    # A stray word before the titles would shift every column.
    if _PLACES.keys() <= named.keys() and (named["from"] == 0 or len(titles) == width):
        return {name: place for name, place in named.items() if name in _PLACES or place < width}
    places = dict(_PLACES)
    if width > _TOLL_PLACE:
        places["toll"] = _TOLL_PLACE
    if width > _COST_PLACE and (not named or "cost" in named or "NUMBER OF NEW LINKS" in tags):
        places["cost"] = _COST_PLACE
    return places


def _check_link_count(path: Path, count: int, tags: dict[str, Tag]) -> None:
    if (links := tags.get("NUMBER OF LINKS")) is None:
        return
    new_links = tags.get("NUMBER OF NEW LINKS")
    promised = links.value + (new_links.value if new_links else 0)
    if count != promised:
        advice = "is the file cut off?" if count < promised else "correct the header"
        raise InputError(
            f"{path}, line {links.line}: the header promises {promised} links "
            f"but the file has {count}; {advice}"
        )


def read_trip_table(path: Path, text: str) -> Table:
    cells: dict[str, list[str]] = {"origin": [], "destination": [], "demand": []}
    lines: list[int] = []
    origin = None
    for number, line in enumerate(text.split("\n"), 1):
        line = line.split("~")[0].replace('"', "").strip()
        if match := _ORIGIN.match(line):
            origin, line = match[1], match[2]
        entries = _ENTRY.findall(line)
        if origin is None:
            if entries and line[0].isdigit():
                raise InputError(f"{path}, line {number}: trips before the first 'Origin' line")
            continue
        if line.startswith("<") or is_comment(line.split()):
            continue
        if rest := _ENTRY.sub("", line).strip(" \t\xa0;,"):
            raise InputError(
                f"{path}, line {number}: {rest[:40]!r} is not 'destination : trips'; "
                "is the file cut off?"
            )
        for destination, trips in entries:
            cells["destination"].append(destination)
            cells["demand"].append(trips.rstrip(","))
        cells["origin"] += [origin] * len(entries)
        lines += [number] * len(entries)
    if not lines:
        raise InputError(f"{path}: no trips; is the file cut off?")
    return Table(path, cells, lines)


def check_total(path: Path, text: str, total: float, tags: dict[str, Tag]) -> None:
    """Hold the trips to <TOTAL OD FLOW>, as far as its digits go."""
    if (tag := tags.get("TOTAL OD FLOW")) is None:
        return
    stated = float(tag.value)
    last_digit = 10.0 ** min(int(tag.value.as_tuple().exponent), 30)
    difference = abs(total - stated)
    if difference <= last_digit / 2 + 1e-9 * stated:
        return
    message = f"{path}, line {tag.line}: the header promises {stated:.10g} trips but the file has "
    # A total taken before its entries were rounded is a little off in a file that is whole.
    if difference <= 1e-5 * stated and text.endswith("\n"):
        log.warning("%s%.10g", message, total)
        return
    advice = "is the file cut off?" if total < stated else "correct the header"
    raise InputError(f"{message}{total:.10g}; {advice}")
