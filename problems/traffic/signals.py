"""Actuated signals: green time follows the flows, and the wait at red is a link cost."""

import itertools
import math

import numpy as np

from ..arrays import Floats, Ints
from ..compiling import kernel
from ..errors import InputError
from ..spec.tables import SignalsSpec
from .network import Network


class Signals:
    """All of a network's signalised junctions. A phase serves some of the links into its node."""

    def __init__(self, spec: SignalsSpec, network: Network, hours_per_unit: float) -> None:
        approaches = []
        phases = itertools.count()
        for number, junction in enumerate(spec.junction):
            _check_junction(spec, number, network)
            for phase, neighbours in zip(phases, junction.phases, strict=False):
                served = (network.to_node == junction.node) & np.isin(network.from_node, neighbours)
                approaches += [(link, phase, number) for link in np.flatnonzero(served)]
        self._layout = np.ascontiguousarray(np.array(approaches, np.int64).T)
        self._timing = np.array(
            [
                spec.cycle_seconds / 3600 / hours_per_unit,
                spec.min_green_seconds / spec.cycle_seconds,
                spec.lost_seconds / spec.cycle_seconds,
                spec.saturation_ratio,
                (spec.overflow_minutes or 0.0) / 60,
                hours_per_unit,
            ]
        )

    def delay(self, flow: Floats, capacity: Floats) -> Floats:
        """Each link's mean wait at its signal, in the network's unit of time.

        Beyond its minimum, a phase's green share g is in proportion to its highest ratio y of flow
        to saturation flow (Webster's split). The wait is Webster's uniform delay,
        cycle * (1 - g)^2 / (2 * (1 - min(y, g))). That stops growing once y passes g. With an
        overflow period, the incremental delay of the Highway Capacity Manual is added.
        """
        delay = np.zeros(len(flow))
        _delays(flow, capacity, self._layout, self._timing, delay)
        return delay


@kernel
def _delays(flow: Floats, capacity: Floats, layout: Ints, timing: Floats, delay: Floats) -> None:
    """`layout` has a column of link, phase and junction for each approach, in order."""
    links, phases, junctions = layout[0], layout[1], layout[2]
    cycle, least_green, lost, saturation_ratio = timing[0], timing[1], timing[2], timing[3]
    first = 0
    while first < len(links):
        end = _end_of_group(junctions, first)
        total, count, phase = 0.0, 0, first
        while phase < end:
            phase_end = _end_of_group(phases, phase)
            total += _critical_ratio(flow, capacity, links[phase:phase_end], saturation_ratio)
            count, phase = count + 1, phase_end
        spare, phase = 1 - count * (lost + least_green), first
        while phase < end:
            phase_end = _end_of_group(phases, phase)
            served = links[phase:phase_end]
            share = _critical_ratio(flow, capacity, served, saturation_ratio) / total
            green = least_green + spare * share
            for link in served:
                saturation = saturation_ratio * capacity[link]
                ratio = flow[link] / saturation if saturation > 0 else 0.0
                delay[link] = cycle * (1 - green) * (1 - green) / (2 * (1 - min(ratio, green)))
                if timing[4] > 0 and saturation > 0:
                    delay[link] += _overflow(
                        ratio / green, saturation * green, timing[4], timing[5]
                    )
            phase = phase_end
        first = end


@kernel
def _end_of_group(labels: Ints, first: int) -> int:
    end = first
    while end < len(labels) and labels[end] == labels[first]:
        end += 1
    return end


@kernel
def _critical_ratio(flow: Floats, capacity: Floats, links: Ints, saturation_ratio: float) -> float:
    highest = 0.0
    for link in links:
        if capacity[link] > 0:
            highest = max(highest, flow[link] / (saturation_ratio * capacity[link]))
    return highest + 1e-100  # which splits an empty junction evenly


@kernel
def _overflow(x: float, capacity: float, period_hours: float, hours_per_unit: float) -> float:
    """HCM 2000, Eq. 16-12, with k = 0.5 and I = 1. `x` is flow over the approach's capacity."""
    root = math.sqrt((x - 1) * (x - 1) + 4 * x / (capacity * period_hours))
    return period_hours / 4 * (x - 1 + root) / hours_per_unit


def _check_junction(spec: SignalsSpec, number: int, network: Network) -> None:
    junction, key = spec.junction[number], f"signals.junction[{number + 1}]"
    if any(other.node == junction.node for other in spec.junction[:number]):
        raise InputError(f"{key}: node {junction.node} already has a signal")
    listed = sorted(node for phase in junction.phases for node in phase)
    approaches = np.unique(network.from_node[network.to_node == junction.node]).tolist()
    if listed != approaches:
        raise InputError(
            f"{key}: the phases must list each node with a link into {junction.node} once; "
            f"those are {approaches}, not {listed}"
        )
    if len(junction.phases) * (spec.lost_seconds + spec.min_green_seconds) > spec.cycle_seconds:
        raise InputError(f"{key}: lost time and minimum greens exceed the cycle")
