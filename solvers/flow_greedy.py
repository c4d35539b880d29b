"""The engineer's rule of thumb: build the lanes that save most delay for their cost."""

import numpy as np
from numpy.typing import NDArray

from . import Design, InformedSolver, Traffic


class FlowGreedy(InformedSolver):
    """Values each lane at the flows of recent evaluations, and buys the best value first."""

    name = "flow-greedy"

    #: How much of its earlier opinion it keeps. Following the latest flows alone goes in circles.
    memory: float = 0.7

    def setup(self) -> None:
        from scipy.sparse import csgraph, csr_array

        self.dijkstra, self.sparse = csgraph.dijkstra, csr_array
        ends = np.unique([self.roads.from_node, self.roads.to_node], return_inverse=True)[1]
        self.tail, self.head = ends.reshape(2, -1).astype(np.int32)
        self.nodes = int(ends.max()) + 1
        self.pair = self.tail.astype(np.int64) * self.nodes + self.head
        self.worth = np.zeros((self.space.dimension, max(self.space.upper) + 1))  # by lane
        self.seen: set[Design] = set()

    def observe(self, design: Design, traffic: Traffic) -> None:
        roads, worth = self.roads, np.zeros_like(self.worth)
        is_open, built = roads.open_with(design), roads.capacity_with(design)
        flow, time_without = traffic.flow.copy(), np.zeros(len(is_open))
        for link in np.flatnonzero(~roads.exists).tolist():
            time_without[link], passing = self.detour(link, traffic, is_open)
            if not is_open[link]:
                flow[link] = passing
        for number, project in enumerate(roads.projects):
            links, capacity = project.links, built.copy()
            capacity[links] -= design[number] * project.lane_capacity
            before = np.where(roads.exists, roads.travel_time(flow, capacity), time_without)[links]
            for lane in range(self.space.upper[number]):
                capacity[links] += project.lane_capacity
                # Nobody stays on a new link that is slower than its detour.
                after = np.minimum(roads.travel_time(flow, capacity)[links], before)
                worth[number, lane], before = flow[links] @ (before - after), after
        self.worth = self.memory * self.worth + (1 - self.memory) * worth

    def detour(
        self, link: int, traffic: Traffic, is_open: NDArray[np.bool_]
    ) -> tuple[float, float]:
        """The time of the quickest other way between a link's ends, and its least flow."""
        start, node = self.tail[link], self.head[link]
        may_use = (self.roads.from_node >= self.roads.first_thru_node) | (self.tail == start)
        others = np.flatnonzero(is_open & may_use & (np.arange(len(is_open)) != link))
        others = others[np.argsort(traffic.time[others], kind="stable")]
        # Of parallel links, only the quickest counts.
        pairs, first = np.unique(self.pair[others], return_index=True)
        others = others[first]
        times = traffic.time[others], (self.tail[others], self.head[others])
        graph = self.sparse(times, shape=(self.nodes, self.nodes))
        before = self.dijkstra(graph, indices=start, return_predecessors=True)[1]
        path = []
        while before[node] >= 0:
            path.append(others[np.searchsorted(pairs, int(before[node]) * self.nodes + int(node))])
            node = before[node]
        return (traffic.time[path].sum(), traffic.flow[path].min()) if path else (0.0, 0.0)

    def tell(self, design: Design, value: float) -> None:
        self.seen.add(design)

    def ask(self) -> Design:
        # Once the rule has nothing new to say, its estimates are shaken, harder and harder.
        for shake in np.linspace(0, 2, 40):
            design = self.buy(self.worth * self.rng.lognormal(0, shake, self.worth.shape))
            if design not in self.seen:
                return design
        return self.space.sample(self.rng)

    def buy(self, worth: NDArray[np.float64]) -> Design:
        design, costs = np.array(self.space.lower), np.array(self.space.costs)
        while True:
            next_lane = worth[np.arange(len(design)), design]
            fits = self.space.within_budget(design @ costs + costs) & (next_lane > 0)
            if not fits.any():
                return tuple(design.tolist())
            design[np.argmax(fits * next_lane / np.maximum(costs, 1e-12))] += 1
