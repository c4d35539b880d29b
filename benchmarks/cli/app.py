"""The `dndp-bench` command. Each subcommand imports its work late, so that help is quick."""

import dataclasses
import time
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from .terminal import finish, run_app, show

app = typer.Typer(
    help="Compare optimisers on discrete network design problems, or solve your own.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

ProblemName = Annotated[str, Argument(metavar="PROBLEM", help="A built-in name or a TOML file.")]
Json = Annotated[bool, Option("--json", help="Print one JSON object.")]
Jobs = Annotated[int | None, Option(metavar="N", help="Worker processes. Default: all cores.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Work on this dask cluster.")]
Out = Annotated[Path | None, Option(metavar="DIR", help="Output folder. Default: under results/.")]
SolverFiles = Annotated[
    list[Path] | None,
    Option("--solver-file", metavar="F", help="Add a file's solvers; repeatable."),
]
EvaluationSeconds = Annotated[
    float, Option(metavar="S", help="The cost of an evaluation in Table 3's projection.")
]
Limit = Annotated[int, Option(metavar="N", help="The most designs to enumerate.")]


def _show_version(asked: bool) -> None:
    if asked:
        from ..execution.machine import release

        print(f"dndp-bench {release()}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    pass


def _names(text: str | None) -> list[str] | None:
    return None if text is None else [name.strip() for name in text.split(",") if name.strip()]


@app.command()
def run(
    suite: Annotated[str, Argument(metavar="SUITE", help="A built-in name or a TOML file.")],
    problems: Annotated[str | None, Option(metavar="A,B", help="These, not the suite's.")] = None,
    solvers: Annotated[str | None, Option(metavar="A,B", help="These, not the suite's.")] = None,
    solver_files: SolverFiles = None,
    seeds: Annotated[
        int | None, Option(metavar="N", help="Runs of each solver and problem.")
    ] = None,
    evaluations: Annotated[int | None, Option(metavar="N", help="The length of a run.")] = None,
    jobs: Jobs = None,
    timeout: Annotated[str | None, Option(metavar="10m", help="A time limit for each run.")] = None,
    scheduler: Scheduler = None,
    out: Out = None,
    retry_failed: Annotated[bool, Option("--retry-failed", help="Go on with failed runs.")] = False,
    no_standing: Annotated[
        bool, Option("--no-standing", help="Do not use the leaderboard runs that ship.")
    ] = False,
    evaluation_seconds: EvaluationSeconds = 3.0,
    as_json: Json = False,
) -> None:
    """Do a suite's missing runs, then report."""
    from ..commands.arguments import check_evaluation_seconds
    from ..commands.run import run_suite

    check_evaluation_seconds(evaluation_seconds)
    outcome = run_suite(
        suite,
        problems=_names(problems),
        solvers=_names(solvers),
        solver_files=solver_files or (),
        seeds=seeds,
        evaluations=evaluations,
        jobs=jobs,
        timeout=timeout,
        scheduler=scheduler,
        out=out,
        retry_failed=retry_failed,
        use_standing=not no_standing,
    )
    from ..commands.report import report

    written = report(outcome.folder, evaluation_seconds=evaluation_seconds)
    text = f"{written.text}\n\nReport: {written.folder / 'index.html'}"
    show(dataclasses.asdict(outcome), text, as_json=as_json)
    if outcome.failed:
        finish(f"{outcome.failed} of {outcome.runs} runs failed; --retry-failed goes on with them")
    if outcome.skipped:
        finish(f"could not run {', '.join(outcome.skipped)}")


@app.command("report")
def report_command(
    folders: Annotated[list[Path], Argument(metavar="DIR...", help="Folders of stored runs.")],
    out: Annotated[
        Path | None, Option(metavar="DIR", help="Default: DIR, or results/merged for several.")
    ] = None,
    evaluation_seconds: EvaluationSeconds = 3.0,
    as_json: Json = False,
) -> None:
    """Rebuild tables, figures and pages from stored runs."""
    from ..commands.report import report

    written = report(*folders, out=out, evaluation_seconds=evaluation_seconds)
    text = f"{written.text}\n\nReport: {written.folder / 'index.html'}"
    show(dataclasses.asdict(written), text, as_json=as_json)


@app.command()
def simulate(
    problem: ProblemName,
    design: Annotated[str, Option(metavar="3,0,4,3,0", help="Lanes for each project.")],
    seed: Annotated[
        int | None, Option(metavar="N", help="Draw other replications than the problem's own.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Evaluate one design."""
    from ...problems import load_problem
    from ...problems.space import parse_design

    loaded = load_problem(problem)
    checked = loaded.space.check(parse_design(design))
    loaded.prepare()
    started = time.perf_counter()
    result = loaded.evaluate(checked, seed)
    seconds = time.perf_counter() - started
    lines = [f"value         {result.value:,.10g}{' hours' * loaded.in_hours}"]
    lines += [f"replications  {len(result.replications)}, standard deviation {result.spread:.4g}"]
    if shares := ", ".join(f"{mode} {share:.1%}" for mode, share in result.mode_shares.items()):
        lines += [f"mode shares   {shares}"]
    data = dataclasses.asdict(result) | {"design": checked, "spread": result.spread}
    lines += [f"seconds       {seconds:.4f}"]
    show(data | {"seconds": seconds}, "\n".join(lines), as_json=as_json)


@app.command("enumerate")
def enumerate_command(
    problem: ProblemName,
    limit: Limit = 200_000,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Evaluate every affordable design."""
    from ...problems.space import format_design
    from ..commands.enumerate import enumerate_designs

    found = enumerate_designs(problem, limit=limit, jobs=jobs, scheduler=scheduler, out=out)
    data = {key: getattr(found, key) for key in ("design", "value", "count", "folder")}
    text = (
        f"The best of {found.count:,} designs is {format_design(found.design)}, with value "
        f"{found.value:,.10g}.\nAll of them: {found.folder / 'designs.csv'}"
    )
    show(data, text, as_json=as_json)


@app.command()
def reference(
    problem: ProblemName,
    evaluations: Annotated[
        int, Option(metavar="N", help="The length of each search, beyond the limit.")
    ] = 3000,
    limit: Limit = 200_000,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Store a problem's optimum or best-known value."""
    from ...problems.space import format_design
    from ..commands.reference import build_reference

    found = build_reference(
        problem, evaluations=evaluations, limit=limit, jobs=jobs, scheduler=scheduler, out=out
    )
    found.pop("values", None)
    found.pop("cpu_seconds", None)
    text = f"{found['kind']}: design {format_design(found['design'])}, value {found['value']:,.10g}"
    show(found, text, as_json=as_json)


@app.command("solve")
def solve_command(
    problem: ProblemName,
    solver: Annotated[str | None, Option(metavar="A", help="Default: bo-bnb-plus.")] = None,
    solver_files: SolverFiles = None,
    evaluations: Annotated[int, Option(metavar="N", help="A hard cap on the search.")] = 100,
    seed: Annotated[int, Option(metavar="N", help="The search's seed.")] = 0,
    stop_after: Annotated[
        int | None,
        Option(metavar="N", help="The paper's Step 7: after N, stop once the best value stalls."),
    ] = None,
    tolerance: Annotated[float, Option(metavar="X", help="Step 7's relative change.")] = 1e-6,
    checks: Annotated[int, Option(metavar="N", help="New evaluations behind the interval.")] = 10,
    value_of_time: Annotated[float, Option(metavar="X", help="Money for an hour saved.")] = 15.0,
    days: Annotated[float, Option(metavar="X", help="Modelled periods in a year.")] = 365.0,
    jobs: Jobs = None,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Find a design for a planner."""
    from ..commands.solve import solve

    plan = solve(
        problem,
        solver=solver,
        solver_files=solver_files or (),
        evaluations=evaluations,
        seed=seed,
        stop_after=stop_after,
        tolerance=tolerance,
        checks=checks,
        value_of_time=value_of_time,
        days=days,
        jobs=jobs,
        out=out,
    )
    show(dataclasses.asdict(plan), f"{plan}\n\nPlan: {plan.folder / 'plan.md'}", as_json=as_json)


@app.command("assign")
def assign_command(
    net: Annotated[Path, Argument(metavar="NET", help="Links, as TNTP or CSV.")],
    trips: Annotated[Path, Argument(metavar="TRIPS", help="Demand, as TNTP or CSV.")],
    gap: Annotated[float, Option(metavar="G", help="The relative gap to reach.")] = 1e-10,
    toll_factor: Annotated[
        float | None, Option(metavar="X", help="Time for a unit of toll.")
    ] = None,
    distance_factor: Annotated[
        float | None, Option(metavar="X", help="Time for a unit of length.")
    ] = None,
    flows: Annotated[Path | None, Option(metavar="F", help="Write link flows, as CSV.")] = None,
    as_json: Json = False,
) -> None:
    """Find the car equilibrium of a network."""
    from ...problems import InputError, assign
    from ..storage.journal import replace_file

    if flows and flows.resolve() in (net.resolve(), trips.resolve()):
        raise InputError(f"{flows}: the flows would overwrite an input file")
    result = assign(net, trips, gap, toll_factor, distance_factor)
    if flows:
        replace_file(flows, result.flows_as_csv().encode())
    keys = ("beckmann", "total_time", "gap", "seconds", "intrazonal_trips")
    data = {key: getattr(result, key) for key in keys}
    digits = {"gap": 3, "seconds": 3}
    text = "\n".join(f"{key:17}{value:.{digits.get(key, 13)}g}" for key, value in data.items())
    show(data, text, as_json=as_json)


@app.command("check-solver")
def check_solver_command(
    file: Annotated[str, Argument(metavar="FILE", help="A solver's file, or a known name.")],
    timeout: Annotated[str, Option(metavar="30s", help="A time limit for each check.")] = "30s",
    as_json: Json = False,
) -> None:
    """Try a solver against the contract, and say what to fix."""
    from ..commands.arguments import parse_duration
    from ..commands.check_solver import check_solver_file

    findings = check_solver_file(file, seconds=parse_duration(timeout) or 0)
    lines = [
        f"FAIL  {solver}: {check}: {fault}" if fault else f"ok    {solver}: {check}"
        for solver, checks in findings.items()
        for check, fault in checks.items()
    ]
    failed = sum(line.startswith("FAIL") for line in lines)
    show({"passed": not failed, "solvers": findings}, "\n".join(lines), as_json=as_json)
    if failed:
        finish(f"{failed} of {len(lines)} checks failed")


@app.command("list")
def list_command(as_json: Json = False) -> None:
    """Show the solvers, problems and suites."""
    from ..commands.check_solver import list_available

    found = list_available()
    width = max(len(name) for entries in found.values() for name in entries)
    sections = [
        "\n".join([kind.capitalize(), *(f"  {k:{width}}  {v}" for k, v in entries.items())])
        for kind, entries in found.items()
    ]
    show(found, "\n\n".join(sections), as_json=as_json)


def main() -> None:
    run_app(app, "dndp-bench")
