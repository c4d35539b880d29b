"""Each subcommand prints one table of the docs, as Markdown."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from ..cli.terminal import run_app
from ..execution.machine import processor

if TYPE_CHECKING:
    from ...analysis.tables.text import Table

app = typer.Typer(
    help="Measure what the docs quote. Timings need a quiet machine.",
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)

Out = Annotated[Path, Option(help="Where runs are stored, and resumed from.")]


def _print(*tables: "Table") -> None:
    print(*(table.markdown() for table in tables), f"CPU: {processor()}", sep="\n")


@app.command()
def simulator() -> None:
    """Milliseconds a replication, on each built-in problem."""
    from .traffic import replication_times

    _print(replication_times())


@app.command()
def assignment(
    folder: Annotated[Path, Argument(help="Holds NAME_net.tntp and NAME_trips.tntp.")],
    tapb: Annotated[Path, Argument(help="A serial TAP-B binary.")],
    networks: str = "SiouxFalls,Anaheim,Barcelona,ChicagoSketch",
    repeats: int = 7,
) -> None:
    """The car equilibrium, side by side with TAP-B."""
    from .traffic import against_tapb

    _print(against_tapb(folder, tapb, networks.split(","), repeats))


@app.command()
def memory(net: Path, trips: Path) -> None:
    """Peak memory of `dndp-bench assign` on a large network."""
    from .traffic import peak_memory

    _print(peak_memory(net, trips))


@app.command()
def harness() -> None:
    """Overhead, scaling with workers and runs, and a report over a million evaluations."""
    from .harness import harness_costs

    _print(harness_costs())


@app.command()
def iterations() -> None:
    """Milliseconds an iteration of bo-bnb and bo-bnb-plus."""
    from .solvers import iteration_times

    _print(iteration_times())


@app.command()
def savings() -> None:
    """Where the paper's design ranks on sioux-falls, and what it saves."""
    from .savings import design_savings

    _print(design_savings())


@app.command()
def tree(seeds: int = 5, evaluations: int = 50) -> None:
    """How often the paper's tree search finds the design that a full scan does."""
    from .solvers import tree_against_scan

    _print(tree_against_scan(seeds, evaluations))


@app.command()
def ablation(out: Out = Path("results/ablation")) -> None:
    """What each part of bo-bnb-plus contributes, on cities that the leaderboard does not use."""
    from .ablation import contributions

    _print(contributions(out))


@app.command()
def margins() -> None:
    """bo-bnb-plus against the library peers and bo-bnb, in the standing runs."""
    from .ablation import standing_margins

    _print(standing_margins())


@app.command()
def rey(
    folder: Annotated[Path, Argument(help="Holds Rey's instances and SiouxFalls_trips.txt.")],
    projects: Annotated[int, Option(help="10 to enumerate, or 20 to run bo-bnb-plus.")] = 10,
    out: Out = Path("results/rey"),
) -> None:
    """Our values beside those that Rey published."""
    from .rey import enumerated, searched

    _print(enumerated(folder) if projects == 10 else searched(folder, out))


if __name__ == "__main__":
    run_app(app, "python -m dndp_bench.benchmarks.measure")
