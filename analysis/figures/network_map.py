"""A network with its projects, transit lines and a design: the paper's Figure 1."""

from collections import Counter
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ...problems.arrays import Floats
from ...problems.space import Design
from .style import BLACK, BLUE, GREEN, GREY, ORANGE, PURPLE, SKY, VERMILION, label

Places = dict[int, Floats]

_ROAD = "#c8c8c8"
_LINE_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, SKY, GREY)
_MOST_NUMBERED = 60
_MOST_NAMED_LINES = 12


def network_map(drawing: dict[str, Any], design: Design, *, transit: bool = True) -> Figure:
    """Transit gets a panel of its own, where there is any."""
    points = np.array([node[1:] for node in drawing["nodes"]], float)
    points = (points - points.min(axis=0)) / (np.ptp(points, axis=0).max() or 1)
    if len(points) <= _MOST_NUMBERED:
        points = _moved_apart(points)
    places = {node[0]: point for node, point in zip(drawing["nodes"], points, strict=True)}
    panels = 1 + bool(transit and drawing["lines"])
    width = 7.2 if panels == 2 else 5.2
    shape = np.clip(np.ptp(points[:, 1]) / (np.ptp(points[:, 0]) or 1), 0.4, 1.3)
    figure = Figure((width, min(width / panels * shape, 5) + 0.9), layout="constrained")
    for place, axes in enumerate(figure.subplots(1, panels, squeeze=False)[0]):
        segments = [[places[a], places[b]] for a, b in drawing["links"]]
        axes.add_collection(
            LineCollection(segments, colors=_ROAD, lw=1 - 0.6 * (len(points) > 500))
        )
        if place == 0:
            key = _projects(axes, drawing["projects"], places, design)
        else:
            key = _lines(axes, drawing["lines"], places)
        _nodes(axes, places)
        if panels == 2:
            axes.set_title(("(a) Projects and the best design", "(b) Transit lines")[place])
        axes.legend(handles=key, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=1 + 2 * place)
        xlim, ylim = np.column_stack([points.min(axis=0) - 0.05, points.max(axis=0) + 0.05])
        axes.set(aspect="equal", xlim=xlim, ylim=ylim)
        axes.set_axis_off()
    return figure


def _moved_apart(points: Floats) -> Floats:
    """Nudge close nodes away from each other, until the link between them can be seen."""
    room = min(0.12, 0.6 / len(points) ** 0.5)
    for _ in range(50):
        offsets = points[:, None] - points[None]
        distance = np.maximum(np.hypot(*offsets.T), 1e-9)[..., None]
        points = points + 0.2 * (offsets / distance * np.maximum(room - distance, 0)).sum(axis=1)
    return points


def _nodes(axes: Axes, places: Places) -> None:
    if len(places) <= _MOST_NUMBERED:
        xs, ys = np.array(list(places.values())).T
        axes.scatter(xs, ys, s=120, c="white", ec=GREY, lw=0.7, zorder=4)
        for node, (x, y) in places.items():
            axes.text(x, y, str(node), ha="center", va="center_baseline", size=6.5, zorder=5)


def _projects(axes: Axes, projects: list[Any], places: Places, design: Design) -> list[Line2D]:
    built: dict[str, Any] = {"color": VERMILION, "lw": 3}
    unbuilt: dict[str, Any] = {"color": BLUE, "lw": 1.2, "linestyle": (0, (2, 1.5))}
    roads = np.array([[places[node] for node in link] for links in projects for link in links])
    for number, (links, lanes) in enumerate(zip(projects, design, strict=True), 1):
        for ends in sorted({tuple(sorted(link)) for link in links}):
            line = np.array([places[node] for node in ends])
            axes.plot(*line.T, zorder=2 + bool(lanes), **(built if lanes else unbuilt))
        if lanes or len(projects) <= 12:
            start, end = (places[node] for node in links[0])
            # Beside the link, and off its middle, where a crossing one would put its own.
            anchor = 0.55 * start + 0.45 * end
            across = _clearer_side(anchor, _across(start, end), roads)
            axes.annotate(
                f"P{number} +{lanes}" if lanes else f"P{number}",
                tuple(anchor),
                xytext=tuple(across * (17 if lanes else 10, 10)),
                textcoords="offset points",
                ha="center",
                va="center",
                size=7,
                bbox={"fc": "white", "ec": "none", "pad": 0.6, "alpha": 0.85},
                zorder=6,
            )
    return [
        Line2D([], [], label="Project built, with lanes added", **built),
        Line2D([], [], label="Project not built", **unbuilt),
    ]


def _across(start: Floats, end: Floats) -> Floats:
    """A unit vector at right angles to a link."""
    along = (end - start) / (np.hypot(*(end - start)) or 1)
    return np.array([-along[1], along[0]])


def _clearer_side(anchor: Floats, across: Floats, roads: Floats) -> Floats:
    """`across` or its opposite: where a label is least likely to be read as another project's."""
    starts, spans = roads[:, 0], roads[:, 1] - roads[:, 0]

    def crowding(side: Floats) -> float:
        offsets = anchor + 0.05 * side - starts
        shares = np.sum(offsets * spans, axis=1) / np.maximum(np.sum(spans**2, axis=1), 1e-12)
        gaps = np.hypot(*(offsets - shares.clip(0, 1)[:, None] * spans).T)
        return float(np.sum((gaps + 0.01) ** -2.0))

    return min(across, -across, key=crowding)


def _lines(axes: Axes, lines: list[dict[str, Any]], places: Places) -> list[Line2D]:
    legs = [[(min(leg), max(leg)) for leg in pairwise(line["stops"])] for line in lines]
    sharing, drawn = Counter(leg for own in legs for leg in own), Counter[tuple[int, int]]()
    counts, key = Counter[str](), []
    for line, own in zip(lines, legs, strict=True):
        number = counts[line["mode"]]
        counts[line["mode"]] += 1
        style: dict[str, Any] = {"color": _LINE_COLOURS[number % 6], "lw": 1.5}
        if line["mode"] == "rail":
            style = {"color": BLACK, "lw": 2, "linestyle": ("-", (0, (2, 1)), ":")[number % 3]}
        for leg in own:
            start, end = places[leg[0]], places[leg[1]]
            # Lines that share a road run side by side.
            shift = 0.01 * (drawn[leg] - (sharing[leg] - 1) / 2) * _across(start, end)
            drawn[leg] += 1
            axes.plot(*(np.array([start, end]) + shift).T, zorder=3, **style)
        key.append(Line2D([], [], label=label(line["name"]), **style))
    return key[:_MOST_NAMED_LINES]
