"""Builds a design into a SUMO network, by editing netconvert's plain XML.

A widened edge has each of its car lanes stretched over the new ones. Their connections are copied
with the same signal index, so every turn gains lanes and the user's signal programs still fit.
"""

import copy
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from .edges import Edge
from .programs import run_program
from .scenario import parse_xml

_PLAIN_OPTIONS = {
    "nod": "--node-files",
    "edg": "--edge-files",
    "con": "--connection-files",
    "tll": "--tllogic-files",
    "typ": "--type-files",
}
#: For each old lane of an edge, the lanes that it becomes.
_Stretch = dict[int, list[int]]


class NetworkBuilder:
    def __init__(
        self, network: bytes, edges: Mapping[str, Edge], folder: Path, seconds: float
    ) -> None:
        """`folder` is scratch space, which is not needed afterwards."""
        self._edges, self._seconds = edges, seconds
        (folder / "given.net.xml").write_bytes(network)
        arguments = ["--sumo-net-file", "given.net.xml", "--plain-output-prefix", "plain"]
        run_program("netconvert", arguments, folder, seconds)
        files = {kind: folder / f"plain.{kind}.xml" for kind in _PLAIN_OPTIONS}
        self._plain = {kind: path.read_bytes() for kind, path in files.items() if path.exists()}
        # The options that keep the network as it was, such as driving on the left.
        saved = parse_xml((folder / "plain.netccfg").read_bytes(), "netconvert's settings")
        self._options = [
            f"--{option.tag}={option.attrib['value']}"
            for section in saved
            if section.tag not in ("input", "output", "report")
            for option in section
        ]

    def build(self, added: Mapping[str, int], closed: Collection[str], folder: Path) -> str:
        """Write the network with these lanes added, and return its name in `folder`."""
        trees = {kind: parse_xml(content, kind) for kind, content in self._plain.items()}
        stretches = {}
        for edge in trees["edg"].findall("edge"):
            name = edge.attrib["id"]
            if name in closed:
                _close(edge)
            elif added.get(name):
                stretches[name] = _widen(edge, self._edges[name].car_lanes, added[name])
        arguments = [*self._options, "--output-file", "design.net.xml"]
        for kind, tree in trees.items():
            if kind in ("con", "tll"):
                self._reconnect(tree, stretches)
            ElementTree.ElementTree(tree).write(folder / f"design.{kind}.xml", encoding="utf-8")
            arguments += [_PLAIN_OPTIONS[kind], f"design.{kind}.xml"]
        run_program("netconvert", arguments, folder, self._seconds)
        return "design.net.xml"

    def _reconnect(self, root: Element, stretches: Mapping[str, _Stretch]) -> None:
        turns: dict[tuple[str, str], list[Element]] = {}
        for old in root.findall("connection[@fromLane]"):
            source, target = old.attrib["from"], old.attrib["to"]
            if source in stretches or target in stretches:
                turns.setdefault((source, target), []).append(old)
                root.remove(old)
        for (source, target), connections in turns.items():
            stretch = stretches.get(target, {})
            old_lanes = self._edges[target].car_lanes if target in self._edges else ()
            room = [lane for old in old_lanes for lane in stretch.get(old, [old])]
            root.extend(_stretched_turn(connections, stretches.get(source, {}), stretch, room))


def _stretched_turn(
    connections: list[Element], source: _Stretch, target: _Stretch, room: list[int]
) -> Iterator[Element]:
    """The new connections from one edge to another, side by side so that none crosses another.

    `room` lists the target's car lanes, over which they spread to avoid needless merging.
    """
    starts: dict[int, Element] = {}  # each new lane, and the old connection that it copies
    ends: set[int] = set()
    for old in connections:
        from_lane, to_lane = int(old.attrib["fromLane"]), int(old.attrib["toLane"])
        new_starts, new_ends = source.get(from_lane, [from_lane]), target.get(to_lane, [to_lane])
        if room and new_ends[0] not in room:
            # A bicycle lane or a pavement: it keeps its one connection.
            yield _moved(old, new_starts[0], new_ends[0])
            continue
        starts = dict.fromkeys(new_starts, old) | starts
        ends.update(new_ends)
    if not starts:
        return
    nearest = sorted({*room, *ends}, key=lambda lane: (min(abs(lane - end) for end in ends), lane))
    from_lanes, to_lanes = sorted(starts), sorted(nearest[: max(len(ends), len(starts))])
    count = max(len(from_lanes), len(to_lanes))
    for place in range(count):
        from_lane = from_lanes[place * len(from_lanes) // count]
        yield _moved(starts[from_lane], from_lane, to_lanes[place * len(to_lanes) // count])


def _moved(connection: Element, from_lane: int, to_lane: int) -> Element:
    new = copy.deepcopy(connection)
    new.attrib.update(fromLane=str(from_lane), toLane=str(to_lane))
    new.attrib.pop("shape", None)
    return new


def _close(edge: Element) -> None:
    for element in (edge, *edge.findall("lane")):
        element.attrib.pop("allow", None)
        element.set("disallow", "all")


def _widen(edge: Element, car_lanes: tuple[int, ...], added: int) -> _Stretch:
    count, total = len(car_lanes), len(car_lanes) + added
    # Each new lane copies the old one that lay at its middle.
    copied = [car_lanes[(2 * place + 1) * count // (2 * total)] for place in range(total)]
    stretch: _Stretch = {}
    first = 0
    for old in range(int(edge.get("numLanes", 1))):
        copies = copied.count(old) or 1
        stretch[old] = list(range(first, first + copies))
        first += copies
    edge.set("numLanes", str(first))
    for old_lane in edge.findall("lane"):
        edge.remove(old_lane)
        for index in stretch[int(old_lane.attrib["index"])]:
            lane = copy.deepcopy(old_lane)
            lane.set("index", str(index))
            lane.attrib.pop("shape", None)
            edge.append(lane)
    return stretch
