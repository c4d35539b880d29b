"""How full each road is, before a plan and after it."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from ...problems.arrays import Floats
from ...problems.roads import Roads, Traffic
from ...problems.space import Design
from .network_map import MapFrame
from .style import Figure

# Darker and thicker as it gets worse, so that it also reads in grey.
_CLASSES = (
    (0.0, "#c4ccd2", 0.5, "Under 60% full"),
    (0.6, "#f0c060", 0.9, "60 to 90%"),
    (0.9, "#e2711d", 1.5, "90 to 120%"),
    (1.2, "#8b0a1a", 2.2, "Over 120%"),
)


def congestion_map(
    drawing: dict[str, Any], roads: Roads, states: dict[str, tuple[Design, Traffic]]
) -> Figure:
    """A panel for each titled state. A two-way road shows its fuller direction."""
    frame = MapFrame(drawing)
    figure = Figure((7.2, min(7.2 / len(states) * frame.shape, 4.6) + 0.8), layout="constrained")
    ends = zip(roads.from_node.tolist(), roads.to_node.tolist(), strict=True)
    segments = np.array([[frame.places[start], frame.places[end]] for start, end in ends])
    thickness = float(np.clip(40 / np.sqrt(len(segments)), 0.8, 2.2))
    panels = figure.subplots(1, len(states), squeeze=False)[0]
    for axes, (title, (design, traffic)) in zip(panels, states.items(), strict=True):
        fullness, is_shown = _fullness(roads, design, traffic), roads.open_with(design)
        is_shown &= ~roads.is_connector
        kinds = np.searchsorted([low for low, *_ in _CLASSES], fullness, side="right") - 1
        for kind, (_, colour, width, _) in enumerate(_CLASSES):
            own = list(segments[is_shown & (kinds == kind)])
            lines = LineCollection(own, colors=colour, lw=width * thickness, capstyle="round")
            axes.add_collection(lines)
        frame.finish(axes)
        over = int(np.sum(is_shown & (fullness > 1)))
        axes.set_title(f"{title}: {over:,} {'link' if over == 1 else 'links'} over capacity")
    key = [Line2D([], [], color=c, lw=1 + width, label=text) for _, c, width, text in _CLASSES]
    figure.legend(handles=key, loc="outside lower center", ncols=len(key))
    return figure


def _fullness(roads: Roads, design: Design, traffic: Traffic) -> Floats:
    capacity = roads.capacity_with(design)
    return np.asarray(traffic.flow / np.where((capacity > 0) & (roads.b > 0), capacity, np.inf))
