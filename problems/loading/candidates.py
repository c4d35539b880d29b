"""From a network and its trips to a problem file of the roads most worth widening."""

import logging
import os
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import tomlkit

from ..arrays import Floats
from ..errors import InputError
from ..files.city import Streets, read_city
from ..space import MAX_VARIABLES
from ..spec.reading import reading_spec
from ..traffic.assignment import Assignment

log = logging.getLogger(__name__)

_GAP = 1e-8  # enough to tell designs apart, and quicker than the default on a large network


@dataclass(frozen=True)
class Assumptions:
    lane_capacity: float = 1800.0
    max_lanes: int = 2
    cost_per_length: float = 1.0  # of a lane in one direction
    budget: str = "25%"


@dataclass(frozen=True)
class _Road:
    links: list[int]  # one direction, or both
    saving: float  # of a lane, at today's flows
    cost: float


def write_candidates(
    net: str | Path,
    trips: str | Path,
    out: str | Path,
    *,
    top: int = 20,
    lane_capacity: float = Assumptions.lane_capacity,
    max_lanes: int = Assumptions.max_lanes,
    cost_per_length: float = Assumptions.cost_per_length,
    settings: dict[str, Any] | None = None,
    overwrite: bool = False,
) -> list[dict[str, Any]]:
    """Write a problem file of the `top` roads whose next lane saves most time for its cost.

    `settings` are the keys of [network] that say how to read the files. Returns the projects.
    """
    net, trips, out = Path(net), Path(trips), Path(out)
    assumed = Assumptions(lane_capacity, max_lanes, cost_per_length)
    _check(out, (net, trips), top, assumed, overwrite)
    spec = reading_spec(settings)
    streets, demand = read_city(net, trips, spec, Path())
    for line in streets.notes:
        log.info("%s", line)
    roads = streets.network.roads(())
    assignment = Assignment(
        streets.network, demand.zones, demand.trips * spec.demand_scale, roads.exists
    )
    assignment.solve(1e-6)
    roads.warn_of_overload((), assignment.flow)
    found, basis = _roads_by_worth(streets, assignment.flow, assumed)
    if not found:
        raise InputError(f"{net}: no road has any delay, so there is nothing to widen")
    if len(found) < top:
        log.warning("only %d roads have any delay", len(found))
    _warn_of_huge_lanes(streets, found[:top], lane_capacity)
    if built := int((~roads.exists).sum()):
        log.info("the %d links with a cost in %s are projects too", built, net.name)
        top = min(top, MAX_VARIABLES - built)
    projects = [_project(streets, road, assumed) for road in found[:top]]

    files = {"links": net, "trips": trips, "nodes": streets.nodes_file}
    network: dict[str, Any] = {key: _seen_from(out, path) for key, path in files.items() if path}
    network |= spec.model_dump(exclude_unset=True, exclude={"nodes"})
    text = _problem_text(network, streets.units.hours, projects, assumed, basis)
    out.parent.mkdir(parents=True, exist_ok=True)
    out.write_text(text, encoding="utf-8")
    return projects


def _check(
    out: Path, inputs: tuple[Path, ...], top: int, assumed: Assumptions, overwrite: bool
) -> None:
    if not 1 <= top <= MAX_VARIABLES:
        raise InputError(f"top must be from 1 to {MAX_VARIABLES:,}, not {top}")
    for name in ("lane_capacity", "max_lanes", "cost_per_length"):
        if not 0 < (value := getattr(assumed, name)) <= (1000 if name == "max_lanes" else 1e15):
            raise InputError(f"{name.replace('_', ' ')} is out of range, at {value}")
    if out.resolve() in [path.resolve() for path in inputs]:
        raise InputError(f"{out}: the problem would overwrite an input file")
    if out.exists() and not overwrite:
        raise InputError(f"{out} exists, and may hold your edits; pass --overwrite to replace it")


def _warn_of_huge_lanes(streets: Streets, roads: list[_Road], lane_capacity: float) -> None:
    """Some files give every link a capacity of 1, and one lane would then remove all delay."""
    links = [link for road in roads for link in road.links]
    usual = float(np.median(streets.network.capacity[links]))
    if lane_capacity > 10 * usual:
        log.warning(
            "a lane adds %g to roads whose usual capacity is only %g. "
            "Give --lane-capacity in the unit of the file's capacities",
            lane_capacity,
            usual,
        )


def _seen_from(out: Path, path: Path) -> str:
    return Path(os.path.relpath(path.resolve(), out.resolve().parent)).as_posix()


def _roads_by_worth(
    streets: Streets, flow: Floats, assumed: Assumptions
) -> tuple[list[_Road], str]:
    """Also says what their costs are in proportion to."""
    network = streets.network
    wider = network.delay(flow, network.capacity + assumed.lane_capacity)
    saving = flow * (network.delay(flow, network.capacity) - wider)
    exists = network.build_cost == 0
    links = np.flatnonzero(exists).tolist()
    ends = list(zip(network.from_node.tolist(), network.to_node.tolist(), strict=True))
    repeats = Counter(ends[link] for link in links)
    # A problem file cannot name one of two parallel links, and a zone's connector is no road.
    is_road = network.congestible & np.array([repeats[pair] == 1 for pair in ends])
    is_connector = np.minimum(network.from_node, network.to_node) < network.first_thru_node
    is_real = is_road & ~is_connector
    is_road = is_real if (saving[is_real] > 0).any() else is_road
    size, basis = network.length, "length"
    if not size[is_road].any():
        size, basis = network.free_flow_time, "free-flow time (the file has no lengths)"
    elif streets.units.kilometres:
        size, basis = size * streets.units.kilometres, "length, in kilometres"
    size = np.where(size > 0, size, np.median(size[size > 0])) if size.any() else size
    directions: dict[tuple[int, ...], list[int]] = {}
    for link in np.flatnonzero(is_road & exists).tolist():
        directions.setdefault(tuple(sorted(ends[link])), []).append(link)
    roads = [
        _Road(pair, float(saving[pair].sum()), assumed.cost_per_length * float(size[pair].sum()))
        for pair in directions.values()
    ]
    useful = [road for road in roads if road.saving > 0]
    return sorted(useful, key=lambda road: -road.saving / road.cost), basis


def _project(streets: Streets, road: _Road, assumed: Assumptions) -> dict[str, Any]:
    network, id_of = streets.network, streets.ids.id_of
    links = [
        [id_of(int(network.from_node[link])), id_of(int(network.to_node[link]))]
        for link in road.links
    ]
    ends = f"{links[0][0]}{'↔' if len(links) == 2 else '→'}{links[0][1]}"
    names = [streets.link_names[link] for link in road.links]
    street = next((name for name in names if name.strip("0")), "")
    return {
        "name": f"{street} ({ends})" if street else f"widen {ends}",
        "links": links,
        "cost": float(f"{road.cost:.4g}"),
        "lane_capacity": assumed.lane_capacity,
        "max_lanes": assumed.max_lanes,
    }


def _problem_text(
    network: dict[str, Any],
    hours: float | None,
    projects: list[dict[str, Any]],
    assumed: Assumptions,
    basis: str,
) -> str:
    unit = {"hours_per_time_unit": hours} if hours else {}
    head = f"""\
# Written by `dndp-bench candidates`: the {len(projects)} roads whose next lane saves most time for
# its cost at today's flows, the best first. These are assumptions; edit them as you need:
# - A lane adds a capacity of {assumed.lane_capacity:g} to each direction of its road.
# - A road can get up to {assumed.max_lanes} more lanes.
# - A lane costs {assumed.cost_per_length:g} in each direction for each unit of {basis}.
# - The budget is {assumed.budget} of the cost of building everything. It may also be a number.
"""
    advice = "" if hours else _UNKNOWN_UNIT
    rest = {"equilibrium": {"gap": _GAP}, "design": {"budget": assumed.budget, "project": projects}}
    return f"{head}\n{tomlkit.dumps({'network': unit | network})}{advice}\n{tomlkit.dumps(rest)}"


_UNKNOWN_UNIT = """\
# For savings in hours and money, give the unit of the times under [network]. For minutes:
# hours_per_time_unit = 0.0166666667
"""
