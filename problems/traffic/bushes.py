"""Kernels of the car equilibrium: a variant of Algorithm B (Dial, 2006).

A bush is the acyclic set of links that one origin's trips use. Two things differ from the
textbook. A bush grows by sorting its nodes on their costliest used path and giving each its best
link from an earlier node, so that a long shortcut enters in one pass. And flow shifts visit only
the *active* links, those that lie between a fork and a merge, which are a small part of a bush.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiling import kernel
from .graph import Graph

# Below this flow-to-capacity ratio a power under 1 is made linear, which keeps its slope finite.
SMALLEST_RATIO = 1e-12
# Origins that share links undo part of each other's shifts, so a longer step converges sooner.
OVER_RELAXATION = 1.4
PASSES_A_CYCLE = 8
MOST_PASSES = 120
# Balancing that leaves more than this share of the excess cost has stalled.
STALLED = 0.15


class Links(NamedTuple):
    """cost = base + scale * (flow / capacity) ** power; an infinite base closes the link."""

    base: Floats
    scale: Floats
    inverse_capacity: Floats
    power: Floats
    flow: Floats
    cost: Floats
    slope: Floats


class Bushes(NamedTuple):
    """A row for each origin. A *slot* is a column of `link` and `flow`."""

    order: Ints  # nodes in topological order, the origin first
    size: Ints
    link: Ints  # sorted by their head's place in `order`
    flow: Floats
    active_size: Ints
    active: Ints  # slots of the active links, last first
    excess: Floats  # cost that the latest shift found it could save


class Labels(NamedTuple):
    """Scratch space for one bush at a time, by node unless said otherwise."""

    least: Floats  # cost of the cheapest path
    most: Floats  # cost of the costliest used path
    least_slot: Ints
    most_slot: Ints
    rank: Ints
    dominator: Ints  # the last node that all paths to this one share
    needed_from: Ints  # the earliest rank whose choices matter here
    bucket: Ints
    sorted: Ints
    link_flow: Floats  # by link; all zero between uses


@kernel
def _set_flow(links: Links, link: int, flow: float) -> None:
    """The BPR function and its derivative, from one power."""
    flow = max(flow, 0.0)
    links.flow[link] = flow
    ratio, power = flow * links.inverse_capacity[link], links.power[link]
    if power == 4.0:
        growth = ratio * ratio * ratio
    elif power == 1.0:
        growth = 1.0
    else:
        growth = max(ratio, SMALLEST_RATIO) ** (power - 1.0)
    growth *= links.scale[link]
    links.cost[link] = links.base[link] + growth * ratio
    links.slope[link] = growth * power * links.inverse_capacity[link]


@kernel
def total_flows(links: Links, bushes: Bushes, preload: Floats) -> None:
    """Add the bushes up afresh, free of the rounding that shifts leave, and cost every link."""
    for link in range(len(preload)):
        links.flow[link] = preload[link]
    for row in range(len(bushes.size)):
        for slot in range(bushes.size[row]):
            links.flow[bushes.link[row, slot]] += bushes.flow[row, slot]
    for link in range(len(preload)):
        _set_flow(links, link, links.flow[link])


@kernel
def load(
    graph: Graph,
    links: Links,
    bushes: Bushes,
    labels: Labels,
    zones: Ints,
    trips: Floats,
    preload: Floats,
) -> None:
    """Carry `trips[row, zone]`, keeping the proportions in which flow enters each node."""
    passing, entering = labels.least, labels.most
    for row in range(len(bushes.size)):
        link, flow = bushes.link[row], bushes.flow[row]
        passing[:] = 0.0
        entering[:] = 0.0
        for column, zone in enumerate(zones):
            passing[zone] = trips[row, column]
        for slot in range(bushes.size[row]):
            entering[graph.head[link[slot]]] += flow[slot]
        for slot in range(bushes.size[row] - 1, -1, -1):
            head = graph.head[link[slot]]
            if entering[head] > 0.0:
                flow[slot] = passing[head] * (flow[slot] / entering[head])
            else:
                flow[slot], passing[head] = passing[head], 0.0
            passing[graph.tail[link[slot]]] += flow[slot]
    total_flows(links, bushes, preload)


@kernel
def _label_used_paths(graph: Graph, links: Links, bushes: Bushes, row: int, labels: Labels) -> None:
    """Fill `most` and `link_flow`. A node that carries nothing is labelled by its cheapest link."""
    most, fed = labels.most, labels.most_slot
    most[:] = np.inf
    fed[:] = 0
    origin = bushes.order[row, 0]
    most[origin], fed[origin] = 0.0, 1
    for slot in range(bushes.size[row]):
        link, flow = bushes.link[row, slot], bushes.flow[row, slot]
        tail, head = graph.tail[link], graph.head[link]
        reached = most[tail] + links.cost[link]
        # Flow out of a node that nothing enters is a rounding residue, and is dropped.
        if flow > 0.0 and fed[tail]:
            labels.link_flow[link] = flow
            most[head] = max(most[head], reached) if fed[head] else reached
            fed[head] = 1
        elif not fed[head]:
            most[head] = min(most[head], reached)


@kernel
def _sort_nodes(order: Ints, labels: Labels) -> None:
    """Sort by `most`, in buckets and then by insertion. Stability keeps free links in order."""
    most, bucket, count = labels.most, labels.bucket, len(order)
    longest = 1e-300
    for label in most:
        if label < np.inf:
            longest = max(longest, label)
    bucket[:] = 0
    per_cost = (count - 1) / longest
    for node in range(count):
        labels.rank[node] = int(min(most[node] * per_cost, count - 1))
        bucket[labels.rank[node] + 1] += 1
    for k in range(count):
        bucket[k + 1] += bucket[k]
    for node in order:
        labels.sorted[bucket[labels.rank[node]]] = node
        bucket[labels.rank[node]] += 1
    for k in range(count):
        node, place = labels.sorted[k], k
        while place > 0 and most[order[place - 1]] > most[node]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = node


@kernel
def _regrow(graph: Graph, links: Links, bushes: Bushes, row: int, labels: Labels) -> float:
    """Keep the used links, add each node's best, and return the cost above the cheapest paths."""
    order, least = bushes.order[row], labels.least
    least[:] = np.inf
    least[order[0]] = 0.0
    size, excess = 0, 0.0
    for node in order[1:]:
        cheapest, best, carried, spent = np.inf, np.uint32(0), 0.0, 0.0
        for k in range(graph.in_start[node], graph.in_start[node + 1]):
            link = graph.in_links[k]
            reached = least[graph.tail[link]] + links.cost[link]
            best = link if reached < cheapest else best
            cheapest = min(reached, cheapest)
            flow = labels.link_flow[link]
            if flow > 0.0:
                bushes.link[row, size], bushes.flow[row, size] = link, flow
                size += 1
                carried += flow
                spent += flow * reached
        if cheapest < np.inf:
            if labels.link_flow[best] == 0.0:
                bushes.link[row, size], bushes.flow[row, size] = best, 0.0
                size += 1
            excess += spent - carried * cheapest
            if graph.through[node]:
                least[node] = cheapest
    labels.link_flow[:] = 0.0
    bushes.size[row] = size
    return excess


@kernel
def _find_active(graph: Graph, bushes: Bushes, row: int, labels: Labels) -> None:
    """List the links between each merge and its dominator (Cooper, Harvey and Kennedy, 2001)."""
    rank, dominator, needed_from = labels.rank, labels.dominator, labels.needed_from
    for place, node in enumerate(bushes.order[row]):
        rank[node] = needed_from[node] = place
    previous = bushes.order[row, 0]
    for slot in range(bushes.size[row]):
        link = bushes.link[row, slot]
        shared, head = graph.tail[link], graph.head[link]
        if head == previous:
            other = dominator[head]
            while shared != other:
                if rank[shared] > rank[other]:
                    shared = dominator[shared]
                else:
                    other = dominator[other]
            needed_from[head] = rank[shared]
        dominator[head], previous = shared, head
    count = 0
    for slot in range(bushes.size[row] - 1, -1, -1):
        link = bushes.link[row, slot]
        tail, head = graph.tail[link], graph.head[link]
        if needed_from[head] < rank[head]:
            needed_from[tail] = min(needed_from[tail], needed_from[head])
            bushes.active[row, count] = slot
            count += 1
    bushes.active_size[row] = count


@kernel
def _label_active(graph: Graph, links: Links, bushes: Bushes, row: int, labels: Labels) -> int:
    """Label the active links' nodes; list in `sorted` the merges that are out of balance."""
    active = bushes.active[row, : bushes.active_size[row]]
    for slot in active:
        tail = graph.tail[bushes.link[row, slot]]
        labels.least[tail] = labels.most[tail] = 0.0
        labels.rank[tail] = 0
    previous, merges = bushes.order[row, 0], 0
    for slot in active[::-1]:
        link = bushes.link[row, slot]
        tail, head = graph.tail[link], graph.head[link]
        least = labels.least[tail] + links.cost[link]
        most = labels.most[tail] + links.cost[link] if bushes.flow[row, slot] > 0.0 else -np.inf
        if head != previous:
            labels.least[head], labels.least_slot[head] = least, slot
            labels.most[head], labels.most_slot[head] = most, slot
            labels.rank[head], previous = slot + 1, head
            continue
        if least < labels.least[head]:
            labels.least[head], labels.least_slot[head] = least, slot
        if most > labels.most[head]:
            labels.most[head], labels.most_slot[head] = most, slot
        if merges == 0 or labels.sorted[merges - 1] != head:
            labels.sorted[merges] = head
            merges += 1
    return merges


@kernel
def _shift_at(
    graph: Graph, links: Links, bushes: Bushes, row: int, labels: Labels, merge: int, step: float
) -> float:
    """Move flow from the costliest segment into `merge` to the cheapest, by a Newton step."""
    link, flow = bushes.link[row], bushes.flow[row]
    difference, slope, movable = 0.0, 0.0, np.inf
    cheap = costly = merge
    while True:
        if labels.rank[cheap] >= labels.rank[costly]:
            crossed = link[labels.least_slot[cheap]]
            difference -= links.cost[crossed]
            cheap = graph.tail[crossed]
        else:
            crossed = link[labels.most_slot[costly]]
            difference += links.cost[crossed]
            movable = min(movable, flow[labels.most_slot[costly]])
            costly = graph.tail[crossed]
        slope += links.slope[crossed]
        if cheap == costly:
            break
    if difference <= 0.0 or movable <= 0.0:
        return 0.0
    shift = min(movable, step * difference / slope)
    for slots, change in ((labels.least_slot, shift), (labels.most_slot, -shift)):
        node = merge
        while node != cheap:
            slot = slots[node]
            flow[slot] += change
            _set_flow(links, link[slot], links.flow[link[slot]] + change)
            node = graph.tail[link[slot]]
    return float(difference * movable)


@kernel
def _shift(
    graph: Graph, links: Links, bushes: Bushes, row: int, labels: Labels, step: float
) -> None:
    excess = 0.0
    for k in range(_label_active(graph, links, bushes, row, labels) - 1, -1, -1):
        merge = labels.sorted[k]
        if labels.most[merge] > -np.inf and labels.most_slot[merge] != labels.least_slot[merge]:
            excess += _shift_at(graph, links, bushes, row, labels, merge, step)
    bushes.excess[row] = excess


@kernel
def improve(graph: Graph, links: Links, bushes: Bushes, labels: Labels) -> float:
    """Regrow and shift every bush once. Returns the excess cost met on the way."""
    excess = 0.0
    for row in range(len(bushes.size)):
        _label_used_paths(graph, links, bushes, row, labels)
        _sort_nodes(bushes.order[row], labels)
        excess += _regrow(graph, links, bushes, row, labels)
        _find_active(graph, bushes, row, labels)
        _shift(graph, links, bushes, row, labels, 1.0)
    return excess


@kernel
def balance(
    graph: Graph, links: Links, bushes: Bushes, labels: Labels, goal: float, passes: int
) -> float:
    """Shift within the bushes as they stand, until their excess cost is below `goal`."""
    excess = bushes.excess.sum()
    for count in range(passes):
        is_full_pass = count % PASSES_A_CYCLE == 0
        # Most passes leave out the bushes that are already better balanced than the rest.
        threshold = 0.0 if is_full_pass else excess / len(bushes.size)
        for row in range(len(bushes.size)):
            if bushes.excess[row] >= threshold:
                _shift(graph, links, bushes, row, labels, OVER_RELAXATION)
        excess = bushes.excess.sum()
        if excess <= goal and threshold == 0.0:
            break
    return float(excess)


@kernel
def line_search(links: Links, change: Floats) -> float:
    """Move the links' flows by as much of `change` as lowers the cost. Returns that share."""
    step = 0.0
    for _ in range(6):  # Newton's method
        descent, curvature = 0.0, 1e-300
        for link in range(len(change)):
            if change[link] != 0.0:
                descent -= links.cost[link] * change[link]
                curvature += links.slope[link] * change[link] * change[link]
        further = min(max(step + descent / curvature, 0.0), 1.0) - step
        for link in range(len(change)):
            if change[link] != 0.0:
                _set_flow(links, link, links.flow[link] + further * change[link])
        step += further
    return step


@kernel
def _total_cost(links: Links, preload: Floats) -> float:
    total = 0.0
    for link in range(len(preload)):
        if links.flow[link] > preload[link]:
            total += (links.flow[link] - preload[link]) * links.cost[link]
    return total


@kernel
def approach(
    graph: Graph,
    links: Links,
    bushes: Bushes,
    labels: Labels,
    preload: Floats,
    gap: float,
    iterations: int,
) -> tuple[float, bool]:
    """The total cost, and whether the bushes' own estimate of the relative gap reached `gap`.

    It returns early if the shifts stall.
    """
    for _ in range(iterations):
        allowed = gap * _total_cost(links, preload)
        before = improve(graph, links, bushes, labels)
        if not np.isfinite(before + allowed):
            return np.inf, False
        goal = max(0.03 * before, allowed / 4)
        after = balance(graph, links, bushes, labels, goal, MOST_PASSES)
        if after <= allowed and before <= 100 * allowed:
            return _total_cost(links, preload), True
        if after > STALLED * before:
            break
    return _total_cost(links, preload), False
