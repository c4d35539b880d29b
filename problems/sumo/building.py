"""Builds a design into a SUMO network, by editing netconvert's plain XML.

A widened edge has each of its car lanes stretched over the new ones. Their connections are copied
with the same signal index, so every turn gains lanes and the user's signal programs still fit.
"""

import copy
from collections.abc import Collection, Mapping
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
    def __init__(self, network: bytes, edges: Mapping[str, Edge], folder: Path, seconds: float):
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
        children: list[Element] = []
        for old in root:
            source, target = old.get("from", ""), old.get("to", "")
            is_lane_connection = old.tag == "connection" and "fromLane" in old.attrib
            if not (is_lane_connection and (source in stretches or target in stretches)):
                children.append(old)
                continue
            from_lane, to_lane = int(old.attrib["fromLane"]), int(old.attrib["toLane"])
            starts = stretches.get(source, {}).get(from_lane, [from_lane])
            ends = stretches.get(target, {}).get(to_lane, [to_lane])
            ends = self._without_needless_merges(ends, len(starts), target, stretches)
            count = max(len(starts), len(ends))
            for place in range(count):
                new = copy.deepcopy(old)
                new.set("fromLane", str(starts[place * len(starts) // count]))
                new.set("toLane", str(ends[place * len(ends) // count]))
                new.attrib.pop("shape", None)
                children.append(new)
        root[:] = children

    def _without_needless_merges(
        self, ends: list[int], wanted: int, target: str, stretches: Mapping[str, _Stretch]
    ) -> list[int]:
        """Spread over the nearest lanes of the target, if more lanes enter than `ends` has."""
        old_lanes = self._edges[target].car_lanes if target in self._edges else ()
        stretch = stretches.get(target, {})
        lanes = [lane for old in old_lanes for lane in stretch.get(old, [old])]
        if len(ends) >= wanted or ends[0] not in lanes:
            return ends
        nearest = sorted(lanes, key=lambda lane: min(abs(lane - end) for end in ends))
        return sorted(nearest[:wanted])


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
