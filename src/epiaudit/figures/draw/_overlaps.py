"""Curves and markers that lie on top of each other. Call these once the scales and ranges of the axes are final."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ._palette import GREY

DOTS_LABEL = "dots mark a curve hidden by another"

# Distances are shares of the plot's width and height.
_CURVES_TOUCH = 0.008
_MARKERS_TOUCH = 0.015
_STRETCH = np.array([-0.03, 0, 0.03])  # curves that are close all along this coincide, and do not merely cross
_DOTS = 10  # along a curve that is hidden from end to end
_MOST_DOTS = 40  # along any number of such curves
_DOT_STYLE = {"marker": "o", "linestyle": "", "markersize": 4.5, "markeredgecolor": "white", "markeredgewidth": 0.4}
_PROBES = np.linspace(0, 1, 41)
_WIDER = 2.0  # points, for each line on top
_LARGER = 5.5  # points, for each marker on top


def _to_page(ax: Any) -> Any:
    ax.autoscale_view()
    return ax.transScale + ax.transLimits


def on_page(ax: Any, lines: Sequence[Any]) -> list[Any]:
    """The points of each line in rows, from (0, 0) at the plot's lower left to (1, 1) at its upper right."""
    transform = _to_page(ax)
    return [transform.transform(line.get_xydata()) for line in lines]


def _height(curve: Any, x: Any) -> Any:
    known_x, known_y = curve[np.argsort(curve[:, 0])].T
    return np.interp(x, known_x, known_y, left=np.nan, right=np.nan)


def _covered(curve: Any, other: Any, x: Any) -> Any:
    """For each `x`, whether the two curves coincide around it."""
    around = x[:, None] + _STRETCH
    heights = _height(curve, around)
    slope = (heights[:, -1] - heights[:, 0]) / np.ptp(_STRETCH)
    gap = np.abs(heights - _height(other, around)).max(axis=1)
    return gap / np.hypot(1, slope) < _CURVES_TOUCH


def dot_hidden_curves(ax: Any, lines: Sequence[Any]) -> None:
    """Where later lines hide one, put dots of its colour on top. The lines take turns, so that no dot hides another."""
    curves = on_page(ax, lines)
    to_data = _to_page(ax).inverted()
    probes_hidden = [_hidden(curves, i, _PROBES) for i in range(len(curves))]
    hidden = [i for i, probes in enumerate(probes_hidden) if probes.any()]
    if not hidden:
        return
    count = max(1, min(_DOTS, _MOST_DOTS // len(hidden)))
    for turn, i in enumerate(hidden):
        x = (np.arange(count) + (turn + 0.5) / len(hidden)) / count
        x = x[_hidden(curves, i, x)]
        if not x.size:  # a short stretch, which fell between this line's turns
            stretch = _PROBES[probes_hidden[i]]
            x = stretch[[turn % len(stretch)]]
        dots = to_data.transform(np.column_stack([x, _height(curves[i], x)]))
        ax.plot(*dots.T, color=lines[i].get_color(), zorder=3, scalex=False, scaley=False, **_DOT_STYLE)
    ax.plot([], [], color=GREY, label=DOTS_LABEL, scalex=False, scaley=False, **_DOT_STYLE)


def _hidden(curves: Sequence[Any], i: int, x: Any) -> Any:
    hidden = np.zeros(len(x), bool)
    for later in curves[i + 1 :]:
        hidden |= _covered(curves[i], later, x)
        if hidden.all():
            break
    return hidden


def widen_hidden_lines(ax: Any, lines: Sequence[Any]) -> None:
    """Make a line show on both sides of those that hide it. This is for plots in which a dot has another meaning."""
    curves = on_page(ax, lines)
    for i in reversed(range(len(lines))):
        for above, curve in zip(lines[i + 1 :], curves[i + 1 :], strict=True):
            if above.get_color() != lines[i].get_color() and _covered(curves[i], curve, _PROBES).any():
                lines[i].set_linewidth(max(lines[i].get_linewidth(), above.get_linewidth() + _WIDER))


def enlarge_hidden_markers(ax: Any, markers: Sequence[Any]) -> None:
    """Make a marker show around those on top of it."""
    from_the_top = sorted(markers, key=lambda marker: marker.get_zorder())[::-1]
    places = on_page(ax, from_the_top)
    for i, marker in enumerate(from_the_top):
        for above, place in zip(from_the_top[:i], places, strict=False):
            if np.linalg.norm(places[i] - place) < _MARKERS_TOUCH:
                marker.set_markersize(max(marker.get_markersize(), above.get_markersize() + _LARGER))
