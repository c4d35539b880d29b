"""Finds where drivers could change route, from the flows and times of one evaluation.

A swap moves drivers from one stretch of road to another with the same two ends. That changes
nobody's origin or destination, so it needs no trip table.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack

from ...problems.arrays import Flags, Floats
from ...problems.roads import Traffic
from .routes import RoadGraph
from .stretches import pairs_of_stretches

# The next three are shares of a stretch's time. In equilibrium, hardly anyone uses a stretch that
# is slower than another by more than the first.
_TIED = 0.002
_CLOSE = 0.04
_HOPELESS = 0.5
# A new link also draws drivers who use neither of its ends today.
_PULL_OF_A_NEW_LINK = 1.3


class Swaps(NamedTuple):
    changes: csr_array  # [swap, link]: -1 on the stretch that drivers leave, and 1 on the other
    most_drivers: Floats
    threshold: Floats  # the saving of time that drivers already pass up, for their own reasons
    is_close: Flags  # whether a small change of times could set it off


def find_swaps(
    graph: RoadGraph,
    traffic: Traffic,
    is_open: Flags,
    detours: dict[int, list[int]],
    *,
    only_detours: bool = False,
) -> Swaps:
    """`detours` are those of the links that projects build."""
    flow, time = traffic.flow, traffic.time
    pairs = [_onto_detours(detours, len(flow))]
    if not only_detours:
        pairs += pairs_of_stretches(graph, traffic, is_open)
    both_ways = vstack([*pairs, *(-each for each in pairs)], format="csr")
    marks = np.random.default_rng(0).integers(2**40, size=len(flow))
    distinct = np.sort(np.unique(both_ways @ marks, return_index=True)[1])
    changes = both_ways[distinct]
    is_escape = distinct < len(detours)  # the way out for everyone, should a link not be built

    left = (-changes).maximum(0)
    left.eliminate_zeros()
    # Drivers keep to a road more than chance would have it, but not all follow a whole stretch.
    least_flow = np.minimum.reduceat(flow[left.indices], left.indptr[:-1])
    most = np.sqrt(least_flow * np.minimum(graph.drivers_along(left, flow), least_flow))
    saving = -(changes @ time)
    share_saved = saving / np.maximum(left @ time, 1e-12 * (time.max() or 1.0))
    links_to_build = changes.maximum(0) @ ~is_open
    needs_building = links_to_build > 0
    # Two new links in a row bypass a long stretch, and many who use only a part of it move too.
    most = np.where(links_to_build > 1, least_flow, most)
    likelihood = np.exp(-np.maximum(share_saved, 0) / _TIED)
    most *= np.where(needs_building, _PULL_OF_A_NEW_LINK, likelihood)
    most[is_escape] = np.inf
    threshold = np.where(needs_building, 0.0, np.maximum(saving, 0))
    is_close = (share_saved > -_CLOSE) & ~needs_building

    kept = np.flatnonzero(is_escape | ((most > 1e-4 * flow.mean()) & (share_saved > -_HOPELESS)))
    kept = kept[np.argsort(-share_saved[kept], kind="stable")]
    return Swaps(changes[kept], most[kept], threshold[kept], is_close[kept])


def _onto_detours(detours: dict[int, list[int]], link_count: int) -> csr_array:
    rows, links, signs = list[int](), list[int](), list[int]()
    for row, (link, path) in enumerate(detours.items()):
        rows += [row] * (1 + len(path))
        links += [link, *path]
        signs += [-1] + [1] * len(path)
    return csr_array((np.array(signs, np.int64), (rows, links)), shape=(len(detours), link_count))
