"""The speed and size of the traffic model."""

import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from ...analysis.tables.text import Table, number
from ...problems import InputError, assign, load_problem
from ...problems.loading.problem_file import DATA, builtin_files
from .commands import timed_command

# The collection's notes give these weights for toll and distance; its files do not.
_FACTORS = {"ChicagoSketch": (0.02, 0.04)}
_DESIGNS = 40


def replication_times() -> Table:
    rows = []
    for name in builtin_files(DATA):
        problem, rng = load_problem(name), np.random.default_rng(0)
        problem.evaluate(problem.space.sample(rng))  # compiles
        times = []
        for design in [problem.space.sample(rng) for _ in range(_DESIGNS)]:
            started = time.process_time()
            replications = len(problem.evaluate(design).replications)
            times.append(1000 * (time.process_time() - started) / replications)
        rows.append([name, number(statistics.fmean(times)), number(max(times))])
    return Table(["Problem", "Mean ms a replication", f"Slowest of {_DESIGNS} designs"], rows)


def against_tapb(folder: Path, tapb: Path, networks: list[str], repeats: int) -> Table:
    """Medians of alternating runs to gap 1e-10. Neither side's time includes reading files."""
    rows, ratios = [], []
    for name in networks:
        files = folder / f"{name}_net.tntp", folder / f"{name}_trips.tntp"
        factors = _FACTORS.get(name, (0.0, 0.0))
        pairs = [
            (assign(*files, 1e-10, *factors), _tapb(tapb, *files, *factors)) for _ in range(repeats)
        ]
        ours = statistics.median(result.seconds for result, _ in pairs)
        theirs = statistics.median(seconds for _, (seconds, _) in pairs)
        ratios.append(theirs / ours)
        difference = abs(pairs[0][0].beckmann / pairs[0][1][1] - 1)
        cells = number(1000 * ours), number(1000 * theirs), f"{ratios[-1]:.1f}", f"{difference:.0e}"
        rows.append([name, *cells])
    rows.append(["Geometric mean", "", "", f"{statistics.geometric_mean(ratios):.1f}", ""])
    return Table(
        ["Network", "Ours, ms", "TAP-B, ms", "Times as fast", "Objectives differ by"], rows
    )


def _tapb(
    binary: Path, net: Path, trips: Path, toll: float, distance: float
) -> tuple[float, float]:
    """The seconds and the objective that TAP-B reports. Its clock stops while it checks the gap."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        factors = f"<TOLL FACTOR> {toll}\n<DISTANCE FACTOR> {distance}\n"
        (folder / "net.txt").write_text(factors + net.read_text())
        (folder / "trips.txt").write_bytes(trips.read_bytes())
        (folder / "run.txt").write_text(
            "<NETWORK FILE> net.txt\n<TRIPS FILE> trips.txt\n<FILE PATH> ./\n"
            "<CONVERGENCE GAP> 1e-10\n"
        )
        done = subprocess.run(
            [binary.resolve(), "run.txt"], cwd=folder, capture_output=True, text=True, check=False
        )
    start = re.search(r"Initialization done in ([\d.]+)", done.stdout)
    steps = re.findall(r"gap (\S+), obj (\S+), time ([\d.]+)", done.stdout)
    if not (start and steps and float(steps[-1][0]) <= 1e-10):
        raise InputError(f"{binary} did not reach the gap on {net}: {done.stdout[-200:]!r}")
    return float(start[1]) + float(steps[-1][2]), float(steps[-1][1])


def peak_memory(net: Path, trips: Path) -> Table:
    timed = timed_command("assign", net, trips)
    row = [net.name, number(timed.result["seconds"]), number(timed.peak_megabytes)]
    return Table(["Network", "Seconds to gap 1e-10", "Peak MB"], [row])
