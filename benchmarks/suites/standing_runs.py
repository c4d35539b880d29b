"""Packs the runs that ship with the package, and brings them into a user's results folder."""

import json
import lzma
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from ...problems import InputError
from ...problems.errors import unknown
from ..discovery.entry import Entry
from ..locations import STANDING
from ..protocol.run_length import run_length
from ..storage.journal import Journal, Line, encode_lines, replace_file, write_json
from ..storage.results_folder import RunLog, current_runs, read_index, run_header, run_path

_RUNS = "runs.jsonl.xz"

#: Whether a suite asks for this run: the solver's and the problem's entries, and the seed.
Wanted = Callable[[Line, Line, int], bool]


def standing_suites() -> dict[str, Path]:
    return {index.parent.name: index.parent for index in sorted(STANDING.glob("*/index.json"))}


def pack(folder: Path) -> None:
    """Make a folder's finished runs the standing ones of its suite."""
    index, journals = read_index(folder), []
    for path in current_runs(folder, index):
        run = RunLog(path)
        if run.header and run_length(index, index["problems"][run.header["problem"]]).ending(run):
            journals.append(encode_lines(Journal(path).read()))
    for problem in index["problems"].values():
        problem["drawing"] = None  # every report takes it from the problem itself
        if index["suite"] == "published":  # those files are not ours to pass on
            problem["projects"] = [f"link {number + 1}" for number in range(len(problem["upper"]))]
            problem["costs"] = None
    target = STANDING / index["suite"]
    replace_file(target / _RUNS, lzma.compress(b"".join(journals), preset=9))
    write_json(target / "index.json", index)


def packed_runs(shipped: Path) -> Iterator[tuple[Line, bytes]]:
    """Each run's header, and its whole journal."""
    start = b'{"format":'
    everything = b"\n" + lzma.decompress((shipped / _RUNS).read_bytes())
    for rest in everything.split(b"\n" + start)[1:]:
        journal = start + rest.rstrip(b"\n") + b"\n"
        yield json.loads(journal.partition(b"\n")[0]), journal


def unpack(into: str | Path, suite: str = "leaderboard") -> None:
    """Make an ordinary results folder of all the standing runs of a suite."""
    folder, shipped = Path(into), standing_suites()
    if suite not in shipped:
        raise InputError(unknown("suite with standing runs", suite, shipped))
    for header, journal in packed_runs(shipped[suite]):
        replace_file(run_path(folder, header), journal)
    write_json(folder / "index.json", read_index(shipped[suite]))


class StandingField:
    """The standing runs that fit a command: same problems, same protocol."""

    def __init__(self, index: dict[str, Any]) -> None:
        self._index = index
        self._shipped: list[Path] = []
        self._is_long_enough = True
        self.solvers: dict[str, Line] = {}
        self.problems: set[str] = set()
        ours = {(name, problem["fingerprint"]) for name, problem in index["problems"].items()}
        for shipped in standing_suites().values():
            theirs = read_index(shipped)
            problems = theirs["problems"].items()
            shared = {name for name, problem in problems if (name, problem["fingerprint"]) in ours}
            if shared and theirs["protocol"] == index["protocol"]:
                self._shipped.append(shipped)
                self.solvers |= theirs["solvers"]
                self.problems |= shared
                self._is_long_enough &= _goes_as_far(theirs, index)

    def keep_only(self, labels: list[str]) -> None:
        self.solvers = {label: self.solvers[label] for label in labels}

    def copy_into(self, folder: Path, seeds: int, wanted: Wanted) -> set[str]:
        """Copy the wanted runs. Returns the labels of the solvers that lack none of theirs."""
        missing = {
            run_path(folder, run_header(problem, solver, self._index["protocol"], seed)): label
            for problem in self._index["problems"].values()
            for label, solver in self.solvers.items()
            for seed in range(seeds)
            if wanted(solver, problem, seed)
        }
        for shipped in self._shipped:
            for header, journal in packed_runs(shipped):
                path = run_path(folder, header)
                if missing.pop(path, None) and not path.exists():
                    replace_file(path, journal)
        return self.solvers.keys() - missing.values() if self._is_long_enough else set()

    def is_same_solver(self, entry: Entry) -> bool:
        """Other library versions here, or none, are no reason to repeat hours of runs."""
        old = self.solvers.get(entry.label)
        if old is None or old["code"] != entry.code:
            return False
        return not entry.given or old["settings"] == entry.settings


def _goes_as_far(theirs: dict[str, Any], ours: dict[str, Any]) -> bool:
    their_seconds, our_seconds = (i.get("solver_seconds") or float("inf") for i in (theirs, ours))
    stops_sooner = theirs["stop_at_optimum"] and not ours["stop_at_optimum"]
    is_shorter = theirs["evaluations"] < ours["evaluations"] or their_seconds < our_seconds
    return not (stops_sooner or is_shorter)
