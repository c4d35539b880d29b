"""The roads of a SUMO network file, as plain data. Reading them needs no SUMO."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from ..errors import InputError
from .scenario import parse_xml

# Vehicles an hour in a lane, for the informed solvers' rough delay curve. SUMO uses neither.
_FREE_LANE, _SIGNALLED_LANE = 1800.0, 800.0


@dataclass(frozen=True)
class Edge:
    from_junction: str
    to_junction: str
    car_lanes: tuple[int, ...]  # the indices of the lanes that cars may use
    seconds: float  # at the speed limit
    lane_capacity: float


@dataclass(frozen=True)
class RoadMap:
    edges: dict[str, Edge]  # only those that are open to cars
    places: dict[str, tuple[float, float]]  # of the junctions


def read_road_map(network: bytes) -> RoadMap:
    root = parse_xml(network, "the net-file")
    junctions = {junction.attrib["id"]: junction for junction in root.findall("junction")}
    edges = {}
    try:
        for edge in root.findall("edge"):
            lanes = [lane for lane in edge.findall("lane") if _allows_cars(lane)]
            if edge.get("function", "normal") != "normal" or not lanes:
                continue
            has_signal = junctions[edge.attrib["to"]].get("type", "").startswith("traffic_light")
            edges[edge.attrib["id"]] = Edge(
                from_junction=edge.attrib["from"],
                to_junction=edge.attrib["to"],
                car_lanes=tuple(int(lane.attrib["index"]) for lane in lanes),
                seconds=float(lanes[0].attrib["length"]) / float(lanes[0].attrib["speed"]),
                lane_capacity=_SIGNALLED_LANE if has_signal else _FREE_LANE,
            )
        ends = {end for edge in edges.values() for end in (edge.from_junction, edge.to_junction)}
        places = {
            name: (float(junction.attrib["x"]), float(junction.attrib["y"]))
            for name, junction in junctions.items()
            if name in ends
        }
    except (KeyError, ValueError, ZeroDivisionError) as error:
        raise InputError(f"the net-file is not a built SUMO network (at {error})") from None
    if not edges:
        raise InputError("the net-file has no edge that cars may use")
    return RoadMap(edges, places)


def _allows_cars(lane: Element) -> bool:
    cars = {"passenger", "all"}
    if allowed := lane.get("allow"):
        return bool(cars & set(allowed.split()))
    return not cars & set(lane.get("disallow", "").split())
