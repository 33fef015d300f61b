from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._table import Table
from ._overlaps import enlarge_hidden_markers, on_page
from ._palette import GREY, INK
from ._scales import set_scales
from ._style import label_axes, legend_below, mark_equilibrium, mark_printed, panel_grid

_PIECE, _X = 2, 3  # after role and series
_MARKERS = "s^vDpho"
_PATH_STYLE = {"linewidth": 1.1}
_NULLCLINE_STYLES = ({"color": INK, "linestyle": ":"}, {"color": GREY, "linestyle": "-."})  # of x, and of y
_START_STYLE = {"marker": ".", "linestyle": "", "markersize": 6}
_SHORTEST_WITH_ARROW = 0.02  # of the plot's size
_ARROW_PLACES = (0.25, 0.35, 0.45, 0.55, 0.65)  # as shares of a path's length, the best first
_ARROW_LENGTH = 0.03  # of the plot's size
_STRAIGHT = 0.98  # the least ratio of chord to arc under an arrowhead


def draw(table: Table) -> Figure:
    layout = table.layout
    figure, axes = panel_grid(table, len(layout["colours"]))
    legend_colour = layout["colours"][0] if len(axes) == 1 else GREY
    axes[0].plot([], [], color=legend_colour, label="trajectory", **_PATH_STYLE)
    axes[0].plot([], [], color=legend_colour, label="start", **_START_STYLE)
    for y, (ax, colour) in enumerate(zip(axes, layout["colours"], strict=True), _X + 1):
        paths = _trajectories(ax, table.where(role="path"), y, colour)
        _nullclines(ax, table, y)
        markers = _equilibria(ax, table, y)
        for row in table.where(role="printed").rows:
            mark_printed(ax, row[_X], row[y], "printed in the paper", behind=True)
        set_scales([ax], [layout["log"]])
        enlarge_hidden_markers(ax, markers)
        for path, points in zip(paths, on_page(ax, paths), strict=True):
            _arrow(ax, path, points)
        label_axes(ax, layout["labels"][0], layout["labels"][y - _X])
    legend_below(figure)
    return figure


def _trajectories(ax: Any, paths: Table, y: int, colour: str) -> list[Any]:
    lines = []
    for name in paths.distinct("series"):
        path = paths.where(series=name)
        lines += ax.plot(path.at(_X), path.at(y), color=colour, **_PATH_STYLE)
        ax.plot(path.rows[0][_X], path.rows[0][y], color=colour, **_START_STYLE)
    return lines


def _nullclines(ax: Any, table: Table, y: int) -> None:
    for column, style in zip((_X, y), _NULLCLINE_STYLES, strict=True):
        name = table.columns[column]
        rows = [row for row in table.where(role="nullcline", series=name).rows if row[y] is not None]
        for piece in dict.fromkeys(row[_PIECE] for row in rows):
            points = np.array([(row[_X], row[y]) for row in rows if row[_PIECE] == piece])
            ax.plot(*points.T, linewidth=1.2, zorder=1, label=table.layout["nullclines"][name], **style)


def _equilibria(ax: Any, table: Table, y: int) -> list[Any]:
    markers = []
    for number, (series, name) in enumerate(table.layout["equilibria"].items()):
        shape = _MARKERS[number % len(_MARKERS)]
        for row in table.where(series=series).rows:
            role = row[0]
            if role in ("stable", "unstable", "neutral"):
                markers.append(mark_equilibrium(ax, row[_X], row[y], role == "stable", f"{name} ({role})", shape))
    return markers


def _arrow(ax: Any, path: Any, points: Any) -> None:
    """An arrowhead early on the path, but not in a bend. `points` are those of the path on the page."""
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1)
    lengths = np.concatenate([[0], np.cumsum(steps)])
    if lengths[-1] > _SHORTEST_WITH_ARROW:
        places = lengths[-1] * np.array(_ARROW_PLACES)
        ends = np.searchsorted(lengths, places)
        starts = np.searchsorted(lengths, lengths[ends] - _ARROW_LENGTH).clip(max=ends - 1)
        chords = np.linalg.norm(points[ends] - points[starts], axis=1)
        straight = chords >= _STRAIGHT * (lengths[ends] - lengths[starts])
        i = ends[np.argmax(straight)] - 1
        tail, tip = path.get_xydata()[i : i + 2]
        head = {"arrowstyle": "-|>", "linewidth": 0, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 13}
        ax.annotate("", tip, tail, arrowprops=head | {"color": path.get_color()}).set_in_layout(False)
