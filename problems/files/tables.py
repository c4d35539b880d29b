"""Tables of numbers as people save them, with errors that name the line and the cause."""

import csv
import difflib
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..errors import InputError

LARGEST_NUMBER = 1e30
LARGEST_NODE = 10**15  # still exact as a float

_FROM = ("from", "fromnode", "fromnodeid", "initnode", "tail", "tailnode", "anode", "source")
_TO = ("to", "tonode", "tonodeid", "termnode", "head", "headnode", "bnode", "target")
Columns = dict[str, tuple[str, ...]]  # each column's accepted titles
Rows = list[tuple[int, list[str]]]  # line numbers and cells
LINK_COLUMNS: Columns = {
    "from": _FROM,
    "to": _TO,
    "capacity": ("capacity",),
    "free_flow_time": ("freeflowtime", "fftt", "fft", "ftime", "time"),
    "b": ("b", "alpha"),
    "power": ("power", "beta"),
    "length": ("length", "distance"),
    "toll": ("toll",),
    "cost": ("cost",),
}
TRIP_COLUMNS: Columns = {
    "origin": ("origin", "o", "ozoneid", "from"),
    "destination": ("destination", "d", "dzoneid", "to"),
    "demand": ("demand", "trips", "flow", "volume"),
}
NODE_COLUMNS: Columns = {
    "node": ("node", "nodeid", "id"),
    "x": ("x", "xcoord", "lon", "longitude"),
    "y": ("y", "ycoord", "lat", "latitude"),
}

# "1,234" and "1.234" may each be a decimal or a whole number with its thousands marked.
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class Table:
    """Named columns of unparsed cells, and the line of the file that each row came from."""

    path: Path
    cells: dict[str, list[str]]
    lines: list[int]
    delimiter: str = "\t"

    def fail(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.path}, line {self.lines[row]}: {cause}")

    def refuse(self, wrong: Flags, name: str, cause: str) -> None:
        """Raise for the first row where `wrong` holds."""
        if wrong.any():
            row = int(wrong.argmax())
            raise self.fail(row, f"{name} {self.cells[name][row][:40]!r} {cause}")

    def numbers(self, name: str, default: float | None = None, *, signed: bool = False) -> Floats:
        if name not in self.cells:
            return np.full(len(self.lines), default, dtype=float)
        cells: Iterable[str] = self.cells[name]
        if self._decimal_comma:
            cells = (cell.replace(",", ".") for cell in cells)
        values: Floats = np.fromiter(map(_number, cells), float, len(self.lines))
        self.refuse(~np.isfinite(values), name, "is not a finite number")
        self.refuse(np.abs(values) > LARGEST_NUMBER, name, f"is beyond {LARGEST_NUMBER:g}")
        if not signed:
            self.refuse(values < 0, name, "is negative")
        return values + 0.0  # no negative zero, so that equal tables hash alike

    def nodes(self, name: str) -> Ints:
        values = self.numbers(name)
        wrong = (values != np.floor(values)) | (values > LARGEST_NODE)
        self.refuse(wrong, name, "is not a node number (a whole number up to 10^15)")
        return values.astype(np.int64)

    @cached_property
    def _decimal_comma(self) -> bool:
        """Decide the decimal mark once for the file, and refuse to guess."""
        commas, points = self._cells_with(","), self._cells_with(".")
        if commas and points:
            row, cell = min(commas, points, key=len)[0]
            raise self.fail(row, f"{cell!r}: the file has both commas and points in numbers; "
                            "use one decimal mark and no thousands separator")  # fmt: skip
        # Semicolons go with decimal commas, and other delimiters with decimal points.
        unexpected = points if self.delimiter == ";" else commas
        if unexpected and all(_GROUPED.fullmatch(cell) for _, cell in unexpected):
            row, cell = unexpected[0]
            raise self.fail(row, f"{cell!r} could be a decimal or a number of thousands; "
                            "write it without a thousands separator, or add a decimal")  # fmt: skip
        return bool(commas)

    def _cells_with(self, mark: str) -> list[tuple[int, str]]:
        columns = (column for column in self.cells.values() if mark in "".join(column))
        return [(row, cell) for col in columns for row, cell in enumerate(col) if mark in cell]


def _number(cell: str) -> float:
    try:
        return math.nan if "_" in cell else float(cell.replace("\u2212", "-"))
    except ValueError:
        return math.nan


def is_comment(cells: Sequence[str]) -> bool:
    """Whether a row starts with #, other than as a spreadsheet error such as #N/A among numbers."""
    if not (cells and cells[0].startswith("#")):
        return False
    rest = [cell for cell in cells[1:] if cell.strip(":;")]
    among_numbers = rest and all(re.fullmatch(r"[-+\d.,eE:;]+", cell) for cell in rest)
    return not (among_numbers and re.fullmatch(r"#[^\s\d]\S*", cells[0]))


def _plain(title: str) -> str:
    """A column title without case, spacing or a bracketed unit."""
    return re.sub(r"\(.*?\)|\[.*?\]|[^a-z0-9]", "", title.lower())


def match_columns(titles: Sequence[str], columns: Columns) -> dict[str, int]:
    """The place of each known column among `titles`."""
    plain = [_plain(title) for title in titles]
    places = {
        name: [plain.index(alias) for alias in aliases if alias in plain]
        for name, aliases in columns.items()
    }
    return {name: found[0] for name, found in places.items() if found}


def make_table(path: Path, rows: Rows, places: dict[str, int], delimiter: str = "\t") -> Table:
    """Pick columns out of (line, cells) rows."""
    if not rows:
        raise InputError(f"{path}: no rows of data; is the file cut off?")
    last = max(places, key=places.__getitem__)
    for line, cells in rows:
        if len(cells) <= places[last]:
            raise InputError(f"{path}, line {line}: the row ends before {last}; is it cut off?")
    columns = {name: [cells[place] for _, cells in rows] for name, place in places.items()}
    return Table(path, columns, [line for line, _ in rows], delimiter)


def find_header(lines: list[str], columns: Columns) -> tuple[int, str, list[str]]:
    """The index, delimiter and titles of the early line that names the most known columns."""
    candidates = [
        (index, delimiter, _split(line[:5000], delimiter))
        for index, line in enumerate(lines[:100])
        for delimiter in ",;\t| "
    ]
    return max(candidates, key=lambda candidate: len(match_columns(candidate[2], columns)))


def read_table(path: Path, text: str, columns: Columns, required: Sequence[str]) -> Table:
    """Read delimited text, skipping titles above the header, blank rows and # comments."""
    lines = text.split("\n")
    header, delimiter, titles = find_header(lines, columns)
    places = match_columns(titles, columns)
    _check_titles(f"{path}, line {header + 1}", titles, places, columns, required)
    rows = []
    source = lines[header + 1 :]
    if delimiter == " ":
        source = [" ".join(line.split()) for line in source]
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for raw in reader:
            line, cells = header + 1 + reader.line_num, [cell.strip(" \t\xa0;") for cell in raw]
            if not any(cells) or is_comment(cells) or cells == titles:
                continue
            if any(cells[len(titles) :]):
                raise InputError(
                    f"{path}, line {line}: {len(cells)} values under {len(titles)} column names; "
                    "is the delimiter also used inside a number?"
                )
            rows.append((line, cells))
    except csv.Error as error:
        raise InputError(f"{path}, line {header + 1 + reader.line_num}: {error}") from None
    return make_table(path, rows, places, delimiter)


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return line.split()
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def _check_titles(
    where: str, titles: list[str], places: dict[str, int], columns: Columns, required: Sequence[str]
) -> None:
    absent = [name for name in columns if name not in places]
    taken = [_plain(titles[place]) for place in places.values()]
    for place, title in enumerate(titles):
        if place in places.values():
            continue
        if _plain(title) in taken:
            raise InputError(f"{where}: two columns are named {title!r}")
        # Ignoring a misspelt optional column would put a default in its place.
        if close := difflib.get_close_matches(title.lower(), absent, n=1, cutoff=0.8):
            raise InputError(f"{where}: unknown column {title!r}; did you mean {close[0]!r}?")
    if missing := [name for name in required if name in absent]:
        raise InputError(
            f"{where}: no column {missing[0]!r}; the header must name {', '.join(required)}"
        )
