"""What one SUMO run cost its travellers, and the traffic on each edge."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from ..roads import Traffic
from ..spec.tables import SumoSpec
from .edges import Edge

ARGUMENTS = (
    *("--tripinfo-output", "trips.xml", "--statistic-output", "statistics.xml"),
    *("--tripinfo-output.write-unfinished", "--tripinfo-output.write-undeparted"),
    *("--edgedata-output", "edges.xml"),
)


class Replication(NamedTuple):
    person_hours: float
    counts: Counter[str]
    traffic: Traffic


def read_outputs(
    folder: Path, spec: SumoSpec, edges: Mapping[str, Edge], read_ahead: int
) -> Replication:
    """`read_ahead` is how many vehicles SUMO may have loaded that were due after the end."""
    statistics = {item.tag: item.attrib for item in _root(folder / "statistics.xml")}
    begin, end = (float(statistics["performance"][key]) for key in ("begin", "end"))
    counts = Counter(trips=0, waiting_to_enter=0, unfinished=0, without_route=0, teleports=0)
    seconds, last_due = 0.0, begin
    for trip in _root(folder / "trips.xml"):
        if trip.tag == "personinfo":
            seconds += _person_seconds(trip, end, spec)
        if trip.tag != "tripinfo":
            continue
        depart, waited = float(trip.attrib["depart"]), float(trip.attrib["departDelay"])
        spent = waited + max(float(trip.attrib["duration"]), 0.0)
        counts["trips"] += 1
        if float(trip.attrib["arrival"]) < 0 or trip.get("vaporized"):
            counts["waiting_to_enter" if depart < 0 else "unfinished"] += 1
            spent += spec.unfinished_seconds
        kind = trip.attrib["vType"].partition("@")[0]
        seconds += spent * spec.occupancy_by_type.get(kind, spec.occupancy)
        last_due = max(last_due, (end if depart < 0 else depart) - waited)
    # A vehicle without a route leaves no record. It is charged the whole run.
    loaded = int(statistics["vehicles"]["loaded"])
    counts["without_route"] = max(loaded - counts["trips"] - read_ahead, 0)
    counts["teleports"] = int(statistics["teleports"]["total"])
    seconds += spec.occupancy * counts["without_route"] * (end - begin + spec.unfinished_seconds)
    seconds += spec.occupancy * counts["teleports"] * spec.teleport_seconds
    hours_of_demand = max(last_due - begin, 60.0) / 3600
    return Replication(seconds / 3600, counts, _traffic(folder, edges, hours_of_demand))


def _root(path: Path) -> ElementTree.Element:
    return ElementTree.parse(path).getroot()


def _person_seconds(person: ElementTree.Element, end: float, spec: SumoSpec) -> float:
    depart, duration = float(person.attrib["depart"]), float(person.get("duration", -1))
    if duration >= 0:
        return duration
    return end - depart + spec.unfinished_seconds if 0 <= depart <= end else 0.0


def _traffic(folder: Path, edges: Mapping[str, Edge], hours: float) -> Traffic:
    """Vehicles an hour, and the mean seconds that each spent on the edge."""
    measured = {edge.get("id"): edge.attrib for edge in _root(folder / "edges.xml").iter("edge")}
    flow, time = [], []
    for name, edge in edges.items():
        found = measured.get(name, {})
        vehicles = float(found.get("entered", 0)) + float(found.get("departed", 0))
        flow.append(vehicles / hours)
        time.append(max(float(found.get("traveltime", 0)), edge.seconds))
    return Traffic(np.array(flow), np.array(time))
