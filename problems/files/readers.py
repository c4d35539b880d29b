"""Links, trips and coordinates from TNTP or CSV. What these return is safe for the kernels."""

from pathlib import Path

import numpy as np

from ..arrays import Flags, Ints
from ..errors import InputError
from ..text import read_text
from ..traffic.network import Demand, Network
from . import tntp
from .tables import (
    LINK_COLUMNS,
    NODE_COLUMNS,
    TRIP_COLUMNS,
    Columns,
    Table,
    find_header,
    match_columns,
    read_table,
)

MAX_ZONES = 10_000
MAX_ORIGINS_TIMES_LINKS = 250_000_000  # a bush takes 16 bytes for each
MAX_POWER = 50
_REQUIRED_LINK_COLUMNS = ("from", "to", "capacity", "free_flow_time")


def _named_columns(text: str, columns: Columns) -> set[str]:
    _, _, titles = find_header(text[:100_000].split("\n"), columns)
    return set(match_columns(titles, columns))


def read_network(path: Path) -> Network:
    text = read_text(path, numbers_only=True)
    named = _named_columns(text, LINK_COLUMNS)
    trip_header = _named_columns(text, TRIP_COLUMNS) == set(TRIP_COLUMNS)
    if tntp.is_trips(text) or (trip_header and "capacity" not in named):
        raise InputError(f"{path}: holds trips, not links; are the net and trips files swapped?")
    tags = tntp.read_tags(path, text)
    if tntp.is_tntp(text) or (len(named) < 3 and tntp.has_numeric_rows(text)):
        table = tntp.read_link_table(path, text, tags)
    else:
        table = read_table(path, text, LINK_COLUMNS, _REQUIRED_LINK_COLUMNS)
    if len(table.lines) > tntp.MAX_LINKS:
        raise InputError(f"{path}: more links than the limit of {tntp.MAX_LINKS:,}")
    header = {name: float(tag.value) for name, tag in tags.items()}
    network = Network(
        from_node=table.nodes("from"),
        to_node=table.nodes("to"),
        capacity=table.numbers("capacity"),
        free_flow_time=table.numbers("free_flow_time"),
        b=table.numbers("b", 0.15),
        power=table.numbers("power", 4.0),
        length=table.numbers("length", 0.0),
        toll=table.numbers("toll", 0.0),
        build_cost=table.numbers("cost", 0.0),
        first_thru_node=int(header.get("FIRST THRU NODE", 0)),
        toll_factor=header.get("TOLL FACTOR", 0.0),
        distance_factor=header.get("DISTANCE FACTOR", 0.0),
    )
    blocked = network.congestible & (network.capacity < 1e-30)
    table.refuse(blocked, "capacity", "is zero on a congestible link (one with b above 0)")
    table.refuse(network.power > MAX_POWER, "power", f"is beyond the limit of {MAX_POWER}")
    return network


def read_demand(path: Path, network: Network, is_open: Flags) -> Demand:
    """Read trips, and check that each has a path over the open links of `network`."""
    table = _read_trip_table(path)
    origin, destination = table.nodes("origin"), table.nodes("destination")
    trips = table.numbers("demand")
    _refuse_repeats(table, np.column_stack([origin, destination]), "this origin and destination")
    for name, nodes in (("origin", origin), ("destination", destination)):
        absent = (trips > 0) & ~np.isin(nodes, network.nodes)
        table.refuse(absent, name, "has trips but no path: no link touches that node")
    rows = np.flatnonzero((trips > 0) & (origin != destination))
    if not len(rows):
        raise InputError(f"{path}: no trips between different zones")
    zones = np.union1d(origin[rows], destination[rows])
    if len(zones) > MAX_ZONES:
        raise InputError(f"{path}: {len(zones):,} zones are beyond the limit of {MAX_ZONES:,}")
    if len(np.unique(origin[rows])) * len(network.capacity) > MAX_ORIGINS_TIMES_LINKS:
        raise InputError(f"{path}: origins times links exceed {MAX_ORIGINS_TIMES_LINKS:,}")
    pairs = np.searchsorted(zones, origin[rows]), np.searchsorted(zones, destination[rows])
    if len(stranded := rows[~reachable(network, is_open, zones)[pairs]]):
        row = stranded[0]
        raise table.fail(
            row,
            f"{trips[row]:g} trips from {origin[row]} to {destination[row]} have no path over "
            f"existing links (pairs without one: {len(stranded)})",
        )
    matrix = np.zeros((len(zones), len(zones)))
    matrix[pairs] = trips[rows]
    return Demand(zones, matrix, float(trips[origin == destination].sum()))


def _read_trip_table(path: Path) -> Table:
    text = read_text(path, numbers_only=True)
    tags = tntp.read_tags(path, text)
    if tntp.is_trips(text) or "TOTAL OD FLOW" in tags:
        table = tntp.read_trip_table(path, text)
        tntp.check_total(path, text, float(table.numbers("demand").sum()), tags)
        return table
    if "NUMBER OF LINKS" in tags or "capacity" in _named_columns(text, LINK_COLUMNS):
        raise InputError(f"{path}: holds links, not trips; are the net and trips files swapped?")
    return read_table(path, text, TRIP_COLUMNS, list(TRIP_COLUMNS))


def _refuse_repeats(table: Table, keys: Ints, what: str) -> None:
    order = np.lexsort(keys.T)
    repeats = np.flatnonzero((np.diff(keys[order], axis=0) == 0).all(axis=1))
    if len(repeats):
        first, second = order[repeats[0]], order[repeats[0] + 1]
        raise table.fail(second, f"{what} already stood on line {table.lines[first]}")


def reachable(network: Network, is_open: Flags, zones: Ints) -> Flags:
    """Whether a path leads from each zone to each other."""
    # Imported here, since workers are handed problems that have been read already.
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    graph, count = network.graph, len(network.nodes)
    # A node that may not be crossed is left from a copy of it, which nothing enters.
    departure = np.arange(count) + count * ~graph.through
    ends = departure[graph.tail[is_open]], graph.head[is_open].astype(np.int64)
    adjacency = csr_array((np.ones(is_open.sum()), ends), shape=(2 * count, 2 * count))
    indices = network.index(zones)
    reached = np.zeros((len(zones), len(zones)), bool)
    for row, start in enumerate(departure[indices]):
        found = breadth_first_order(adjacency, start, return_predecessors=False)
        reached[row] = np.isin(indices, found)
    return reached


def read_coordinates(path: Path, network: Network) -> dict[int, tuple[float, float]]:
    """The x and y of every node of `network`."""
    text = read_text(path, numbers_only=True)
    if tntp.has_numeric_rows(text):
        table = tntp.read_node_table(path, text)
    else:
        table = read_table(path, text, NODE_COLUMNS, list(NODE_COLUMNS))
    nodes = table.nodes("node")
    _refuse_repeats(table, nodes[:, None], "this node")
    if len(missing := np.setdiff1d(network.nodes, nodes)):
        raise InputError(f"{path}: no coordinates for node {missing[0]}; is the file cut off?")
    x, y = table.numbers("x", signed=True), table.numbers("y", signed=True)
    return {int(node): (float(x[row]), float(y[row])) for row, node in enumerate(nodes)}
