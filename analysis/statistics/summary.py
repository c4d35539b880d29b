"""The figures for each problem and solver: summary.csv."""

from typing import Any

import numpy as np
import pandas as pd

from ..results import Results
from .curves import Board, Curves
from .estimates import Estimate, bootstrap, mean, median, ratio
from .ranking import against_leader

#: The regret targets whose ERT is reported beside the optimum's, by column.
ERT_TARGETS = {"ert": 0.0, "ert_0.1%": 0.001, "ert_1%": 0.01, "ert_5%": 0.05, "ert_10%": 0.1}


def summarise(results: Results, board: Board) -> pd.DataFrame:
    machines = results.runs.groupby(["problem", "solver"])["cpu"].unique()
    rows = []
    for problem, runs in board.items():
        p_values = against_leader(runs)
        for solver, curves in runs.items():
            row = {"problem": problem, "solver": solver} | _figures(results, curves)
            row |= {"p_against_leader": p_values[solver]}
            rows.append(row | {"cpu": "; ".join(filter(None, machines[problem, solver]))})
    return pd.DataFrame(rows)


def _figures(results: Results, curves: Curves) -> dict[str, Any]:
    reached = curves.hits(0.0)[1]
    table = results.evaluations.iloc[curves.rows]
    proposals = table[~table["initial"]]
    by_seed = proposals.groupby("seed")["solver_cpu_s"].agg(["sum", "count"])
    seconds, count = by_seed.reindex(curves.seeds, fill_value=0).to_numpy(float).T
    cpu = curves.spent(curves.solver_seconds + curves.simulator_seconds)
    estimates = {"success_rate": bootstrap(mean, reached)}
    estimates |= {name: bootstrap(ratio, *curves.hits(at)) for name, at in ERT_TARGETS.items()}
    estimates |= {
        "final_regret": bootstrap(median, curves.regret[:, -1]),
        "solver_ms": bootstrap(ratio, 1000 * seconds, count) if count.any() else _UNKNOWN,
        "cpu_s_to_optimum": bootstrap(ratio, cpu, reached),
    }
    row = {"runs": len(reached), "successes": int(reached.sum()), "failures": curves.failed.sum()}
    for name, estimate in estimates.items():
        row |= {name: estimate.value, f"{name}_low": estimate.low, f"{name}_high": estimate.high}
    return row | {
        "simulator_ms": 1000 * table["simulator_cpu_s"][~table["penalised"]].mean(),
        "proposals": len(proposals),
        "repeats": int(proposals["repeated"].sum()),
        "repairs": int(proposals["repaired"].sum()),
        "penalties": int(proposals["penalised"].sum()),
        "failed_evaluations": int((table["error"] != "").sum()),
        "best_value": np.fmin.reduce(curves.values, axis=None),
        "reference": curves.scale.kind,
        "reference_value": curves.scale.target,
    }


_UNKNOWN = Estimate(np.nan, np.nan, np.nan)


def estimate_of(row: Any, name: str) -> Estimate:
    return Estimate(row[name], row[f"{name}_low"], row[f"{name}_high"])


def projected_seconds(curves: Curves, evaluation_seconds: float) -> Estimate:
    """Expected time to the optimum, were each simulation to take that long."""
    seconds = curves.spent(curves.solver_seconds + evaluation_seconds * curves.simulations)
    return bootstrap(ratio, seconds, curves.hits(0.0)[1])
