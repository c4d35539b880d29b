"""Bus and rail lines, as a graph whose shortest paths are passengers' routes."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..errors import InputError
from ..spec.tables import LineSpec, TransitSpec
from .graph import Trees, load_trees, make_graph, shortest_trees
from .network import Network

# The graph has a layer for each set of vehicles used so far, so that one search finds the best
# trip by bus alone, by rail alone, and by both.
NOTHING, BUS, RAIL, BOTH = range(4)
_NONE = -1


class _Step(NamedTuple):
    tail: int
    head: int
    minutes: float = 0.0  # the part that is fixed
    road: int = _NONE  # the road link that a bus drives
    platform: int = _NONE  # where a passenger waits


class Transit:
    """A fixed service. Passengers take the quickest route, and vehicles are never full."""

    def __init__(
        self, spec: TransitSpec, network: Network, is_open: Flags, zones: Ints, hours: float
    ) -> None:
        """`hours` is the length of the network's unit of time, in which all times here are."""
        self._spec = spec
        self._places = np.union1d(zones, [stop for line in spec.line for stop in line.stops])
        self._node_count = 4 * len(self._places)
        self._steps: list[_Step] = []
        self._headways: list[float] = []
        #: Buses on each road link, in cars an hour.
        self.bus_flow = np.zeros(len(is_open))
        for number, line in enumerate(spec.line, 1):
            for way in (1, -1) if line.two_way else (1,):
                stops, key = line.stops[::way], f"transit.line[{number}]"
                roads = _roads(line, stops, network, is_open, key)
                self._add_service(line, stops, roads, line.run_minutes[::way])
        tail, head, minutes, self._road, self._platform = map(
            np.array, zip(*self._steps, strict=True)
        )
        self._graph = make_graph(tail, head, np.ones(self._node_count, bool))
        self._fixed = minutes / 60 / hours
        #: At each platform, half the headway: passengers arrive at random.
        self.mean_wait = np.array(self._headways) / 2 / 60 / hours
        starts = 4 * np.searchsorted(self._places, zones)
        self._starts = starts.astype(np.uint32)
        self._ends = starts + np.array([[BUS], [RAIL], [BOTH]])

    def _add_service(
        self, line: LineSpec, stops: list[int], roads: list[int], run_minutes: list[float]
    ) -> None:
        spec, vehicle = self._spec, BUS if line.mode == "bus" else RAIL
        streets = (4 * np.searchsorted(self._places, stops)).tolist()
        first_platform = len(self._headways)
        self._headways += [line.headway_minutes] * (len(stops) - 1)
        if vehicle == BUS:
            np.add.at(self.bus_flow, roads, spec.cars_per_bus * 60 / line.headway_minutes)
        for layer in (vehicle, BOTH):
            for leg, (here, there) in enumerate(pairwise(streets)):
                aboard = self._node_count + leg
                for before in (NOTHING, BUS, RAIL, BOTH):
                    if before | vehicle == layer:
                        walk = spec.transfer_minutes if before else spec.walk_minutes
                        platform = first_platform + leg
                        self._steps.append(_Step(here + before, aboard, walk, platform=platform))
                ride = spec.dwell_minutes + (run_minutes[leg] if run_minutes else 0.0)
                self._steps.append(_Step(aboard, aboard + 1, ride, road=roads[leg]))
                self._steps.append(_Step(aboard + 1, there + layer))
            self._node_count += len(stops)

    def moving_time(self, road_time: Floats) -> Floats:
        """Time on each step of the graph, apart from waiting."""
        return np.asarray(self._fixed + np.append(road_time, 0.0)[self._road])

    def waiting_time(self, wait: Floats) -> Floats:
        return np.asarray(np.append(wait, 0.0)[self._platform])

    def routes(self, road_time: Floats, wait: Floats) -> tuple[Trees, Floats]:
        """The best routes, and their times [bus, rail or both; origin; destination]."""
        cost = self.moving_time(road_time) + self.waiting_time(wait)
        trees = shortest_trees(self._graph, cost, self._starts)
        return trees, trees.distance[:, self._ends].transpose(1, 0, 2)

    def load(self, trees: Trees, trips: Floats) -> Floats:
        """Passengers on each step of the graph, for trips laid out like the times of `routes`."""
        arriving = np.zeros(trees.distance.shape)
        arriving[:, self._ends] = trips.transpose(1, 0, 2)
        return load_trees(self._graph, trees, arriving)


def _roads(
    line: LineSpec, stops: list[int], network: Network, is_open: Flags, key: str
) -> list[int]:
    if missing := [stop for stop in stops if stop not in network.nodes]:
        raise InputError(f"{key}: stop {missing[0]} is not a node of the network")
    if line.mode == "rail":
        return [_NONE] * (len(stops) - 1)
    return [network.existing_link(*ends, is_open, key) for ends in pairwise(stops)]
