"""The physical model: what another design would do to the traffic of one evaluation."""

import numpy as np

from ...problems import Design, DesignSpace
from ...problems.arrays import Floats, Ints
from ...problems.roads import Roads, Traffic
from .rerouting import Links, Moves, settle
from .routes import RoadGraph
from .swaps import find_swaps

_SWEEPS_FOR_A_PROJECT = 5
_SWEEPS_FOR_A_DESIGN = 8
# Drivers who lose their link, and find no swap, pay this many times the time of its detour;
# or more, if the detour would take longer with this share of them on it.
_STRANDED, _SHARE_ON_THE_DETOUR = 1.3, 0.5
_CLOSED = 1e6  # times the slowest link's time


class LocalModel:
    """Changes of everyone's time, in the network's unit, once drivers have taken their swaps."""

    def __init__(
        self, roads: Roads, graph: RoadGraph, design: Design, traffic: Traffic, *, reroutes: bool
    ) -> None:
        self._roads, self._design = roads, design
        self._is_open = is_open = roads.open_with(design)
        self._capacity = roads.capacity_with(design)
        detours = graph.detours(np.flatnonzero(~roads.exists), traffic.time, is_open)
        swaps = find_swaps(graph, traffic, is_open, detours, only_detours=not reroutes)
        matrix = swaps.changes
        self._moves = Moves(
            matrix.indptr.astype(np.int64),
            matrix.indices.astype(np.int64),
            matrix.data.astype(float),
            swaps.most_drivers,
            swaps.threshold,
            np.zeros(matrix.shape[0]),
        )
        self._swaps_by_link, self._close_swaps = matrix.tocsc(), np.flatnonzero(swaps.is_close)

        fitted = _fitted_links(roads, traffic.flow * is_open, traffic.time, self._capacity)
        self._open_time = fitted.empty_time
        self._closed_time = np.where(is_open, 3 * traffic.time, _CLOSED * traffic.time.max())
        for link, path in detours.items():
            if is_open[link]:
                crowded = traffic.flow[path] + _SHARE_ON_THE_DETOUR * traffic.flow[link]
                growth = (crowded / fitted.capacity[path]) ** fitted.power[path]
                crowded_time = np.sum(fitted.empty_time[path] + fitted.steep[path] * growth)
                self._closed_time[link] = max(_STRANDED * traffic.time[path].sum(), crowded_time)
        self._closed_time += self._open_time
        self._links = fitted._replace(
            empty_time=np.where(is_open, self._open_time, self._closed_time)
        )
        self._total = settle(self._links, self._moves, np.arange(len(is_open)), np.arange(0), 0)

    def effect_of(self, design: Design) -> float:
        pairs = enumerate(zip(design, self._design, strict=True))
        changed = {project: lanes for project, (lanes, before) in pairs if lanes != before}
        every_swap = np.arange(len(self._moves.taken))
        return self._effect(changed, every_swap, _SWEEPS_FOR_A_DESIGN) if changed else 0.0

    def single_effects(self, space: DesignSpace) -> Floats:
        """By project and lanes, with all other projects as they are. Flat beyond the bounds."""
        effects = np.zeros((space.dimension, max(*space.upper, 1) + 1))
        for project, (low, high) in enumerate(zip(space.lower, space.upper, strict=True)):
            likely, row = self._likely_swaps([project]), effects[project]
            for lanes in range(low, high + 1):
                if lanes != self._design[project]:
                    row[lanes] = self._effect({project: lanes}, likely, _SWEEPS_FOR_A_PROJECT)
            row[:low], row[high:] = row[low], row[high]
        return effects

    def pairs(self, space: DesignSpace, single_effects: Floats) -> dict[tuple[int, int], float]:
        """Projects that are worth much more together, like the halves of a bypass: how much more.

        No project is in two pairs.
        """
        owner = np.full(len(self._is_open), -1)
        for number, project in enumerate(self._roads.projects):
            if self._design[number] < space.upper[number]:
                owner[project.links[~self._is_open[project.links]]] = number
        closed = np.flatnonzero(owner >= 0)
        needs = self._swaps_by_link[:, closed].tocsr()
        starts = needs.indptr[:-1][np.diff(needs.indptr) == 2]
        both = np.sort(owner[closed[needs.indices[starts[:, None] + [0, 1]]]], axis=1)
        bonuses = {}
        for first, second in np.unique(both[both[:, 0] != both[:, 1]], axis=0).tolist():
            swaps = self._likely_swaps([first, second])
            together = self._effect({first: 1, second: 1}, swaps, _SWEEPS_FOR_A_PROJECT)
            bonus = together - single_effects[first, 1] - single_effects[second, 1]
            if bonus < together / 2 < 0:
                bonuses[first, second] = float(bonus)
        chosen: dict[tuple[int, int], float] = {}
        for pair in sorted(bonuses, key=bonuses.__getitem__):
            if not any(project in other for other in chosen for project in pair):
                chosen[pair] = bonuses[pair]
        return chosen

    def _likely_swaps(self, projects: list[int]) -> Ints:
        """Those on the projects' links, and those that any small change could set off."""
        starts, swaps = self._swaps_by_link.indptr, self._swaps_by_link.indices
        links = [link for project in projects for link in self._roads.projects[project].links]
        own = [swaps[starts[link] : starts[link + 1]] for link in links]
        return np.concatenate([*own, self._close_swaps])

    def _effect(self, changed: dict[int, int], swaps: Ints, sweeps: int) -> float:
        roads, old = self._roads, self._links
        capacity, is_open = self._capacity.copy(), self._is_open.copy()
        for number, lanes in changed.items():
            project = roads.projects[number]
            capacity[project.links] += (lanes - self._design[number]) * project.lane_capacity
            is_open[project.links] = roads.exists[project.links] | (lanes > 0)
        touched = np.concatenate([roads.projects[number].links for number in changed]).astype(int)
        links = old._replace(
            empty_time=np.where(is_open, self._open_time, self._closed_time),
            capacity=np.where(is_open & (capacity > 0), capacity, old.capacity),
            flow=old.flow.copy(),
            time=old.time.copy(),
            slope=old.slope.copy(),
        )
        self._moves.taken[:] = 0.0
        return settle(links, self._moves, touched, swaps, sweeps) - self._total


def _fitted_links(roads: Roads, flow: Floats, time: Floats, capacity: Floats) -> Links:
    """Each link's delay curve, bent so that it passes through the time that was observed.

    Delay that the curve does not explain, as at signals, is taken to grow in line with the flow.
    """
    has_capacity = capacity > 0
    capacity = np.where(has_capacity, capacity, max(capacity.max(), 1.0))
    ratio, free = flow / capacity, roads.free_flow_time
    growth = ratio**roads.power
    steep = free * roads.b * (has_capacity | ~roads.exists)
    delay, expected = np.maximum(time - free, 0), steep * growth
    is_overstated = expected > delay + 1e-6 * free
    steep[is_overstated] = delay[is_overstated] / growth[is_overstated]
    linear = np.maximum(delay - steep * growth, 0) / np.maximum(ratio, 0.5)
    empty_time = time - steep * growth - linear * ratio
    power = roads.power.astype(float)
    return Links(empty_time, steep, power, linear, capacity, flow, *np.zeros((2, len(flow))))


def compile_kernels() -> None:
    one, none = np.ones(1), np.arange(0)
    moves = Moves(none, none, one, one, one, one)
    settle(Links(one, one, one, one, one, one, one, one), moves, none, none, 0)
