"""The roads of a generated metropolis: streets, arterials, a river, a ring road and motorways."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ..arrays import Floats


class RoadClass(NamedTuple):
    name: str
    lanes: int
    lane_capacity: float  # vehicles an hour
    km_an_hour: float
    price_per_km: float  # of one more lane, both ways


STREET = RoadClass("street", 1, 700, 30, 1.5)
ARTERIAL = RoadClass("arterial", 2, 900, 50, 2.5)
BRIDGE = RoadClass("bridge", 2, 1000, 50, 8.0)
MOTORWAY = RoadClass("motorway", 2, 2000, 100, 3.5)
RAMP = RoadClass("ramp", 2, 1200, 50, 4.0)
TRACK = RoadClass("track", 1, 300, 5, 1.0)

_BRIDGES = 3
_JUNCTIONS_ON_THE_RING = 14


class MetroMap:
    """Nodes are numbered from 0, and roads are two-way. Distances are in kilometres."""

    def __init__(self, radius: int, rng: np.random.Generator) -> None:
        """`radius` counts blocks from the centre to the edge."""
        self._rng = rng
        self.places: list[Floats] = []
        self.roads: dict[tuple[int, int], RoadClass] = {}
        self._phases = rng.uniform(0, 2 * math.pi, 4)
        self._lay_streets(radius)
        self._cut_river()
        self._keep_connected_part()
        self.street_nodes = len(self.places)
        self.extent = float(np.quantile(np.hypot(*np.array(self.places).T), 0.9))
        self._lay_motorways()

    def km(self, a: int, b: int) -> float:
        return float(np.hypot(*(self.places[a] - self.places[b])))

    def crosses_river(self, a: int, b: int) -> bool:
        return self._is_north(self.places[a]) != self._is_north(self.places[b])

    def add_node(self, place: Floats) -> int:
        self.places.append(place.round(3))
        return len(self.places) - 1

    def nearest_street_node(self, place: Floats, among: list[int] | None = None) -> int:
        """On the same side of the river."""
        nodes = range(self.street_nodes) if among is None else among
        near = [n for n in nodes if self._is_north(self.places[n]) == self._is_north(place)]
        return min(near or nodes, key=lambda node: float(np.hypot(*(self.places[node] - place))))

    def _is_north(self, place: Floats) -> bool:
        x, y = place
        return bool(y > 0.25 * x - 1.2 + 1.1 * math.sin(x / 2.2 + self._phases[0]))

    def _lay_streets(self, radius: int) -> None:
        """A bent grid with an uneven edge, whose blocks grow with the distance from the centre."""
        nodes = {}
        for i in range(-2 * radius, 2 * radius):
            for j in range(-2 * radius, 2 * radius):
                blocks, angle = math.hypot(i, j), math.atan2(j, i)
                if blocks <= radius * (1 + 0.14 * math.sin(3 * angle + self._phases[1])):
                    turned = angle + 0.3 * blocks / radius * math.sin(2 * angle + self._phases[2])
                    km = blocks * (0.5 + 0.35 * blocks / radius)
                    place = km * np.array([math.cos(turned), math.sin(turned)])
                    nodes[i, j] = self.add_node(place + self._rng.normal(0, 0.05, 2))
        for (i, j), node in nodes.items():
            for neighbour, line in (((i + 1, j), j), ((i, j + 1), i)):
                is_arterial = line % 4 == 0
                if neighbour in nodes and (is_arterial or self._rng.random() > 0.2):
                    self.roads[node, nodes[neighbour]] = ARTERIAL if is_arterial else STREET

    def _cut_river(self) -> None:
        crossings = [road for road in self.roads if self.crosses_river(*road)]
        arterials = [road for road in crossings if self.roads[road] is ARTERIAL]
        arterials.sort(key=lambda road: self.places[road[0]][0])
        kept = np.linspace(0, len(arterials) - 1, _BRIDGES + 2)[1:-1].round().astype(int)
        for road in crossings:
            del self.roads[road]
        self.roads |= {arterials[place]: BRIDGE for place in kept}

    def _keep_connected_part(self) -> None:
        ends, count = np.array(list(self.roads)).T, len(self.places)
        graph = coo_array((np.ones(len(self.roads)), tuple(ends)), shape=(count, count))
        parts = connected_components(graph, directed=False)[1]
        kept = np.flatnonzero(parts == np.bincount(parts).argmax()).tolist()
        number = {old: new for new, old in enumerate(kept)}
        self.places = [self.places[old] for old in kept]
        self.roads = {(number[a], number[b]): c for (a, b), c in self.roads.items() if a in number}

    def _lay_motorways(self) -> None:
        """A ring with ramps to the arterials, and four motorways that leave it outwards."""
        on_arterials = sorted({n for road, c in self.roads.items() if c is ARTERIAL for n in road})

        def junction(angle: float, km: float) -> int:
            place = km * np.array([math.cos(angle), math.sin(angle)])
            node = self.add_node(place)
            self.roads[self.nearest_street_node(place, on_arterials), node] = RAMP
            return node

        angles = self._phases[3] + np.linspace(0, 2 * math.pi, _JUNCTIONS_ON_THE_RING + 1)[:-1]
        ring = [
            junction(angle, 0.62 * self.extent * self._rng.uniform(0.95, 1.05)) for angle in angles
        ]
        self.roads |= dict.fromkeys(pairwise([*ring, ring[0]]), MOTORWAY)
        #: The far ends of the motorways, where commuters from other towns enter.
        self.gates: list[int] = []
        for place in (0, 4, 7, 11):
            angle = angles[place]
            suburb = junction(angle + 0.05, 0.95 * self.extent)
            gate = self.add_node(1.35 * self.extent * np.array([math.cos(angle), math.sin(angle)]))
            self.roads |= {(ring[place], suburb): MOTORWAY, (suburb, gate): MOTORWAY}
            self.gates.append(gate)
