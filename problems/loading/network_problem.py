"""Design problems on a road network, judged by the built-in simulator."""

import logging
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Ints
from ..digest import digest
from ..errors import InputError
from ..files.readers import read_coordinates, read_demand, read_network
from ..problem import Evaluation, Problem, Sampling
from ..roads import RoadProject, Roads, Traffic
from ..space import Design, DesignSpace
from ..spec.tables import NetworkSpec, ProblemSpec, ProjectSpec
from ..traffic import SIMULATOR_VERSION
from ..traffic.feedback import Flows
from ..traffic.modes import MODES
from ..traffic.network import Network
from ..traffic.simulator import Simulator

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Project:
    """One variable of a design. Each lane adds capacity to the links, and opens new ones."""

    name: str
    links: Ints
    lane_capacity: float
    cost: float
    max_lanes: int


class NetworkProblem(Problem):
    """Minimise total travel time (Eq. 1) over lanes and new links."""

    roads: Roads

    def __init__(
        self, name: str, spec: ProblemSpec, road: NetworkSpec, sampling: Sampling, folder: Path
    ) -> None:
        overrides = road.model_dump(
            include={"first_thru_node", "toll_factor", "distance_factor"}, exclude_none=True
        )
        network = replace(read_network(folder / road.links), **overrides)
        network, self._projects = _with_projects(network, spec.design.project)
        self._exists = network.build_cost == 0
        demand = read_demand(folder / road.trips, network, self._exists)
        self._simulator = Simulator(network, demand, self._exists, road, spec)
        self._coordinates = read_coordinates(folder / road.nodes, network) if road.nodes else None
        self._lines = spec.transit.line if spec.transit else []
        self.network = network
        self.roads = network.roads(RoadProject(p.links, p.lane_capacity) for p in self._projects)
        if intrazonal := demand.intrazonal * road.demand_scale:
            log.warning("%s: %g trips stay within a zone, so they take no time", name, intrazonal)
        costs = [project.cost for project in self._projects]
        upper = [project.max_lanes for project in self._projects]
        # What was read counts, not how its files were named or saved. Defaults are left out, so
        # that a key added in a later release does not make results stale.
        content = digest(
            SIMULATOR_VERSION,
            [getattr(network, field.name) for field in fields(network)],
            [demand.zones, demand.trips],
            [[project.links, project.lane_capacity] for project in self._projects],
            road.model_dump(include={"demand_scale", "hours_per_time_unit", "occupancy"}),
            spec.model_dump(
                include={"signals", "transit", "randomness", "equilibrium"},
                exclude={"transit": {"line": {"__all__": {"name"}}}},
                exclude_defaults=True,
            ),
        )
        space = DesignSpace(upper, costs, spec.design.amount(costs, upper))
        super().__init__(name, space, sampling, content)
        self.project_names = [project.name for project in self._projects]
        self.in_hours = road.hours_per_time_unit is not None

    def prepare(self) -> None:
        _ = self._simulator.base

    def _simulate(self, design: Design, seeds: list[int]) -> Evaluation:
        simulator = self._simulator
        capacity, is_open = self.roads.capacity_with(design), self.roads.open_with(design)
        days = [simulator.replicate(simulator.draw(capacity, is_open, seed)) for seed in seeds]
        values = tuple(map(simulator.total_time, days))
        mean, value = days[0], values[0]
        if len(days) > 1:
            mean = Flows(*(np.mean(field, axis=0) for field in zip(*days, strict=True)))
            value = simulator.total_time(mean)
        shares = dict(zip(MODES, (mean.by_mode / mean.by_mode.sum()).tolist(), strict=False))
        traffic = Traffic(mean.cars + simulator.feedback.buses, simulator.road_times(mean))
        return Evaluation(value, values, shares, mean.cars, traffic)

    def drawing(self) -> dict[str, Any] | None:
        if self._coordinates is None:
            return None
        lines = [line.model_dump(include={"name", "mode", "stops"}) for line in self._lines]
        return self.roads.drawing(self._coordinates) | {"lines": lines}


def _with_projects(network: Network, specs: list[ProjectSpec]) -> tuple[Network, list[Project]]:
    """The network with every new link in it, and the projects: first those of its Cost column."""
    projects = [
        Project(_title(network, link), link, 0.0, float(network.build_cost[link[0]]), 1)
        for link in np.flatnonzero(network.build_cost)[:, None]
    ]
    for number, spec in enumerate(specs, 1):
        key = f"design.project[{number}]"
        if not (spec.links or spec.new_links):
            raise InputError(f"{key}: give links to widen, or new_links")
        links = [network.existing_link(a, b, network.build_cost == 0, key) for a, b in spec.links]
        for ends in spec.new_links:
            links.append(len(network.capacity))
            network = _with_new_link(network, ends, spec, key)
        name = spec.name or _title(network, np.array(links))
        capacity = spec.lane_capacity or 0.0
        projects.append(Project(name, np.array(links), capacity, spec.cost, spec.max_lanes))
    if not projects:
        raise InputError("design: no projects; add [[design.project]] tables or a Cost column")
    return network, projects


def _with_new_link(network: Network, ends: list[int], spec: ProjectSpec, key: str) -> Network:
    if absent := [node for node in ends if node not in network.nodes]:
        raise InputError(f"{key}: node {absent[0]} is not in the network")
    if ends[0] == ends[1]:
        raise InputError(f"{key}: a new link must join two different nodes, not {ends}")
    # Capacity comes with the lanes; any build cost above zero marks the link as not yet built.
    link = {"from_node": ends[0], "to_node": ends[1], "capacity": 0.0, "build_cost": 1.0}
    link |= spec.model_dump(include={"free_flow_time", "b", "power", "length", "toll"})
    grown: dict[str, Any] = {name: np.append(getattr(network, name), link[name]) for name in link}
    return replace(network, **grown)


def _title(network: Network, links: Ints) -> str:
    pairs = np.column_stack([network.from_node[links], network.to_node[links]]).tolist()
    roads = [
        f"{a}↔{b}" if [b, a] in pairs else f"{a}→{b}"
        for place, (a, b) in enumerate(pairs)
        if [b, a] not in pairs[:place]
    ]
    return f"{'build' if network.build_cost[links].all() else 'widen'} {', '.join(roads)}"
