"""The car equilibrium of a network and a trip table, straight from their files."""

import time
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..arrays import Floats, Ints
from ..errors import InputError
from ..files.readers import read_demand, read_network
from ..traffic.assignment import Assignment
from ..traffic.network import Network


@dataclass(frozen=True)
class Equilibrium:
    """In the files' own units. Arrays run over existing links, in the order of their file."""

    beckmann: float
    total_time: float  # travel time alone, without tolls or distance
    gap: float
    seconds: float  # of computation, without reading or compiling
    intrazonal_trips: float  # these use no link
    from_node: Ints
    to_node: Ints
    flow: Floats
    cost: Floats  # time, with weighted tolls and distance

    def flows_as_csv(self) -> str:
        columns = (
            column.tolist() for column in (self.from_node, self.to_node, self.flow, self.cost)
        )
        rows = (",".join(map(repr, row)) for row in zip(*columns, strict=True))
        return "\n".join(["from,to,flow,cost", *rows, ""])


def assign(
    net: str | Path,
    trips: str | Path,
    gap: float = 1e-10,
    toll_factor: float | None = None,
    distance_factor: float | None = None,
) -> Equilibrium:
    """Solve to a relative gap. Candidate links (those with a Cost) stay unbuilt.

    The factors turn tolls and lengths into time. They default to the file's header, or to 0.
    """
    if not 1e-14 <= gap < 1:
        raise InputError(f"the gap must be at least 1e-14 and below 1, not {gap}")
    for factor in (toll_factor, distance_factor):
        if factor is not None and not 0 <= factor <= 1e30:
            raise InputError(f"toll and distance factors must be finite and >= 0, not {factor}")
    network = read_network(Path(net))
    if toll_factor is not None:
        network = replace(network, toll_factor=toll_factor)
    if distance_factor is not None:
        network = replace(network, distance_factor=distance_factor)
    exists = network.build_cost == 0
    demand = read_demand(Path(trips), network, exists)
    _load_kernels()
    started = time.perf_counter()
    assignment = Assignment(network, demand.zones, demand.trips, exists)
    reached = assignment.solve(gap)
    seconds = time.perf_counter() - started
    flow = assignment.flow
    return Equilibrium(
        beckmann=network.beckmann(flow),
        total_time=float(np.sum(flow * network.travel_time(flow, network.capacity))),
        gap=reached,
        seconds=seconds,
        intrazonal_trips=demand.intrazonal,
        from_node=network.from_node[exists],
        to_node=network.to_node[exists],
        flow=flow[exists],
        cost=assignment.cost[exists],
    )


def _load_kernels() -> None:
    """Solve a network of one link, so that compiling is not timed."""
    one = np.ones(1)
    network = Network(np.array([1]), np.array([2]), one, one, one, one, one, one, 0 * one)
    Assignment(network, network.nodes, np.eye(2, k=1), one > 0).solve(1e-6)
