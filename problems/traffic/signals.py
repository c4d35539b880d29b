"""Actuated signals: green time follows the flows, and the wait at red is a link cost."""

import numpy as np

from ..arrays import Floats
from ..errors import InputError
from ..spec.tables import SignalsSpec
from .network import Network


class Signals:
    """All of a network's signalised junctions. A phase serves some of the links into its node."""

    def __init__(self, spec: SignalsSpec, network: Network, hours_per_unit: float) -> None:
        self._spec = spec
        self._cycle = spec.cycle_seconds / 3600 / hours_per_unit
        links, link_phase = [], []
        phase_junction: list[int] = []
        for number, junction in enumerate(spec.junction):
            _check_junction(spec, number, network)
            for phase in junction.phases:
                served = (network.to_node == junction.node) & np.isin(network.from_node, phase)
                links += np.flatnonzero(served).tolist()
                link_phase += [len(phase_junction)] * served.sum()
                phase_junction.append(number)
        self._links, self._link_phase = np.array(links), np.array(link_phase)
        self._phase_start = np.flatnonzero(np.diff(link_phase, prepend=-1))
        self._junction = np.array(phase_junction)
        phases = np.bincount(self._junction)[self._junction]
        self._spare = 1 - phases * (spec.lost_seconds + spec.min_green_seconds) / spec.cycle_seconds

    def delay(self, flow: Floats, capacity: Floats) -> Floats:
        """Each link's mean wait at its signal, in the network's unit of time.

        Beyond its minimum, a phase's green share g is in proportion to its highest ratio y of flow
        to saturation flow (Webster's split). The wait is Webster's uniform delay,
        cycle * (1 - g)^2 / (2 * (1 - min(y, g))). Overflow queues are the BPR function's part.
        """
        saturation = self._spec.saturation_ratio * capacity[self._links]
        ratio = flow[self._links] / np.where(saturation > 0, saturation, np.inf)
        # The tiny addend splits an empty junction evenly.
        critical = np.maximum.reduceat(ratio, self._phase_start) + 1e-100
        share = critical / np.bincount(self._junction, critical)[self._junction]
        least = self._spec.min_green_seconds / self._spec.cycle_seconds
        green = (least + self._spare * share)[self._link_phase]
        delay = np.zeros(len(flow))
        delay[self._links] = self._cycle * (1 - green) ** 2 / (2 * (1 - np.minimum(ratio, green)))
        return delay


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
