"""Pairs of stretches of road with the same two ends, found from trees of quickest routes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from ...problems.arrays import Flags, Floats, Ints
from ...problems.roads import Traffic
from .routes import RoadGraph

# Trees of quickest routes: more find more swaps, but a large network can afford fewer.
_LINKS_IN_ALL_TREES, _FEWEST_TREES, _MOST_TREES = 70_000, 32, 128
_MOST_LINKS_IN_A_SWAP = 40
_MOST_CHAINS = 1000


class _Trees(NamedTuple):
    distance: Floats  # [source, node]
    arriving: Ints


class _Endings(NamedTuple):
    """Stretches that leave a tree at `start` and come back to it at `end`."""

    tree: Ints
    start: Ints
    end: Ints
    links: csr_array  # a row of ones for each


def pairs_of_stretches(graph: RoadGraph, traffic: Traffic, is_open: Flags) -> list[csr_array]:
    """Each has 1 on a stretch that a tree of quickest routes avoids, and -1 on the tree's own."""
    time = traffic.time
    count = min(max(_LINKS_IN_ALL_TREES // len(time), _FEWEST_TREES), _MOST_TREES)
    trees = _Trees(*graph.trees(time, is_open, graph.sources(count)))
    endings = [_short_endings(graph, trees, time, is_open)]
    if not is_open.all():
        endings.append(_endings_beyond_new_links(graph, trees, traffic, is_open))
    return [_back_to_the_fork(graph, trees, each) for each in endings]


def _short_endings(graph: RoadGraph, trees: _Trees, time: Floats, is_open: Flags) -> _Endings:
    """One link that is off the tree, or two in a row that are both yet to be built."""
    distance, singles = trees.distance, np.arange(len(time))
    closed = singles[~is_open]
    first, second = np.nonzero(graph.head[closed, None] == graph.tail[closed])
    is_onward = graph.tail[closed[first]] != graph.head[closed[second]]
    firsts = np.concatenate([singles, closed[first[is_onward]][:_MOST_CHAINS]])
    lasts = np.concatenate([singles, closed[second[is_onward]][:_MOST_CHAINS]])
    is_chain = firsts != lasts
    arrival = distance[:, graph.tail[firsts]] + time[lasts] + time[firsts] * is_chain
    usual = distance[:, graph.head[lasts]]
    # Two new links count only where they beat both the usual way and the second of them alone.
    to_beat = np.minimum(usual, distance[:, graph.tail[lasts]] + time[lasts])
    is_off_tree = trees.arriving[:, graph.head[lasts]] != lasts
    is_option = np.where(is_chain, arrival < to_beat, is_off_tree)
    tree, ending = np.nonzero(is_option & np.isfinite(arrival) & np.isfinite(usual))
    distinct = _distinct(ending, arrival[tree, ending] - usual[tree, ending], time)
    tree, first, last = tree[distinct], firsts[ending[distinct]], lasts[ending[distinct]]
    rows, chains = np.arange(len(tree)), np.flatnonzero(first != last)
    links = _ones([rows, chains], [last, first[chains]], (len(tree), len(time)))
    return _Endings(tree, graph.tail[first], graph.head[last], links)


def _endings_beyond_new_links(
    graph: RoadGraph, trees: _Trees, traffic: Traffic, is_open: Flags
) -> _Endings:
    """A new link may end on an empty street, and be of use only for the busy road beyond it."""
    closed, time = np.flatnonzero(~is_open), traffic.time
    onward = _Trees(*graph.trees(time, is_open, graph.head[closed]))
    usual = np.where(np.isfinite(trees.distance), trees.distance, 0.0)
    inflow = np.append(traffic.flow, 0.0)[trees.arriving]
    found = []
    for place, link in enumerate(closed):
        at_its_end = trees.distance[:, graph.tail[link]] + time[link]
        helped = np.flatnonzero(at_its_end < trees.distance[:, graph.head[link]])
        saving = (usual[helped] - at_its_end[helped, None] - onward.distance[place]).clip(0)
        # Where the new route joins the old one.
        joins = (trees.arriving[helped] != onward.arriving[place]) & (onward.arriving[place] >= 0)
        worth = saving * inflow[helped] * joins
        rows, end = np.arange(len(helped)), worth.argmax(axis=1)
        is_useful = worth[rows, end] > 0
        columns = helped, np.full(len(helped), place), end, saving[rows, end]
        found.append([column[is_useful] for column in columns])
    tree, which, end, saved = map(np.concatenate, zip(*found, strict=True))
    distinct = _distinct(which * graph.size + end, saved, time)
    tree, which, end = tree[distinct], which[distinct], end[distinct]

    walking, node = np.arange(len(tree)), end.copy()
    stretches, links = [walking], [closed[which]]
    while len(walking := walking[onward.arriving[which[walking], node[walking]] >= 0]):
        stretches.append(walking)
        links.append(onward.arriving[which[walking], node[walking]])
        node[walking] = graph.tail[links[-1]]
    shape = len(tree), len(time)
    return _Endings(tree, graph.tail[closed[which]], end, _ones(stretches, links, shape))


def _distinct(ending: Ints, slack: Floats, time: Floats) -> Ints:
    """Many trees hold the same pair of stretches, which is known by its ending and its slack."""
    rounded = np.round(slack / (time.max() or 1.0), 9)
    return np.unique(ending + 1j * rounded, return_index=True)[1]


def _ones(rows: Sequence[Ints], columns: Sequence[Ints], shape: tuple[int, int]) -> csr_array:
    places = np.concatenate(rows), np.concatenate(columns)
    return csr_array((np.ones(len(places[0]), np.int64), places), shape=shape)


def _back_to_the_fork(graph: RoadGraph, trees: _Trees, endings: _Endings) -> csr_array:
    """Walk back along the tree from both ends of a stretch, the farther first, until they meet."""
    other, own = endings.start.copy(), endings.end.copy()
    walking, none = np.arange(len(own)), np.arange(0)
    other_rows, other_links, own_rows, own_links = [none], [none], [none], [none]
    for _ in range(_MOST_LINKS_IN_A_SWAP):
        walking = walking[other[walking] != own[walking]]
        if not len(walking):
            break
        tree = endings.tree[walking]
        is_other = trees.distance[tree, other[walking]] > trees.distance[tree, own[walking]]
        link = trees.arriving[tree, np.where(is_other, other[walking], own[walking])]
        other_rows.append(walking[is_other])
        other_links.append(link[is_other])
        own_rows.append(walking[~is_other])
        own_links.append(link[~is_other])
        other[other_rows[-1]] = graph.tail[other_links[-1]]
        own[own_rows[-1]] = graph.tail[own_links[-1]]
    shape = endings.links.shape
    pairs = (
        endings.links + _ones(other_rows, other_links, shape) - _ones(own_rows, own_links, shape)
    )
    is_loop = own == endings.end
    # A stretch that shares a link with the tree's own is no single way around it.
    is_simple = abs(pairs).sum(axis=1) == np.diff(endings.links.indptr) + np.bincount(
        np.concatenate(other_rows + own_rows), minlength=shape[0]
    )
    return pairs[np.flatnonzero((other == own) & ~is_loop & is_simple)]
