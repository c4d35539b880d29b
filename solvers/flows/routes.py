"""Quickest routes at the travel times of one evaluation."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ...problems.arrays import Flags, Floats, Ints
from ...problems.roads import Roads


class RoadGraph:
    """Nodes count from 0. One that routes may not cross is split into a start and an end."""

    def __init__(self, roads: Roads) -> None:
        nodes, ends = np.unique([roads.from_node, roads.to_node], return_inverse=True)
        self.tail, self.head = ends.reshape(2, -1)
        self._zone_count = int(np.sum(nodes < roads.first_thru_node))
        self.tail = np.where(self.tail < self._zone_count, self.tail + len(nodes), self.tail)
        self.size = len(nodes) + self._zone_count
        self._pair = self.tail * self.size + self.head

    def sources(self, count: int) -> Ints:
        """At most so many nodes to grow trees from: zones, if there are enough of those."""
        nodes = np.unique(self.tail)
        zones = nodes[nodes >= self.size - self._zone_count]
        if len(zones) >= 16:
            nodes = zones
        return np.asarray(nodes[np.unique(np.linspace(0, len(nodes) - 1, count).astype(int))])

    def trees(self, time: Floats, is_open: Flags, sources: Ints) -> tuple[Floats, Ints]:
        """For each source and node: the least time, and the link that arrives there, or -1."""
        links = np.flatnonzero(is_open)
        links = links[np.lexsort((time[links], self._pair[links]))]
        pairs, quickest = np.unique(self._pair[links], return_index=True)  # of parallel links
        links = links[quickest]
        # A node must be farther than the one before it, also across a link that takes no time.
        weights = time[links] + 1e-12 * (time.max() or 1.0)
        ends = self.tail[links].astype(np.int32), self.head[links].astype(np.int32)
        graph = csr_array((weights, ends), shape=(self.size, self.size))
        distance, before = dijkstra(graph, indices=sources, return_predecessors=True)
        place = np.searchsorted(pairs, before.astype(np.int64) * self.size + np.arange(self.size))
        return distance, np.where(before >= 0, np.append(links, -1)[place], -1)

    def detours(self, links: Ints, time: Floats, is_open: Flags) -> dict[int, list[int]]:
        """The quickest way between each link's ends without it, for those that have one."""
        closed = links[~is_open[links]]
        trees = dict(zip(closed, self.trees(time, is_open, self.tail[closed])[1], strict=True))
        for link in links[is_open[links]]:
            others = is_open & (np.arange(len(is_open)) != link)
            trees[link] = self.trees(time, others, self.tail[[link]])[1][0]
        paths = {int(link): self._path(tree, self.head.item(link)) for link, tree in trees.items()}
        return {link: path for link, path in paths.items() if path}

    def _path(self, arriving: Ints, node: int) -> list[int]:
        path = []
        while (link := int(arriving[node])) >= 0:
            path.append(link)
            node = self.tail[link]
        return path

    def drivers_along(self, paths: csr_array, flow: Floats) -> Floats:
        """How many would follow each whole path, if drivers turned at random as the flows do.

        A path is a row with ones on its links.
        """
        leaving = np.bincount(self.tail, flow, self.size)
        share = np.maximum(flow / np.where(leaving > 0, leaving, 1.0)[self.tail], 1e-12)
        # Inner nodes cancel in these sums, which leaves start - end and start² - end².
        difference = paths @ (self.tail - self.head)
        total = paths @ (self.tail**2 - self.head**2) // difference
        start = (total + difference) // 2
        return np.asarray(leaving[start] * np.exp(paths @ np.log(share)))
