"""A heat map with contour lines, or the regions of outcomes. Each cell has the colour of the point at its centre."""

from itertools import cycle
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import ListedColormap, to_rgb
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .._table import Table
from ._palette import GREY, INK
from ._scales import round_ticks
from ._style import WIDTH, canvas, label_axes, legend_below
from ._text import in_words

_HEIGHT = 5.6  # inches
# Paul Tol's light scheme, on which black lines and markers stay legible.
_ROLE_COLOURS = {"none": "#F1F1F1", "bistable": "#8E6BB0", "cycles": "#FFAABB", "unbounded": "#999999"}
_ALONE = ("#77AADD", "#EEDD88", "#99DDFF", "#BBCC33")
_TOGETHER = ("#44BB99", "#EE8866", "#AAAA00", "#4477AA", "#CC6677")
_HATCHES = ("////", "\\\\\\\\", "xxxx")
_DASHES = ("--", ":", "-.", "-")
_MARKERS = "os^DvP<>Xph"
_MARKER_STYLE: dict[str, Any] = {
    "linestyle": "",
    "markersize": 6.5,
    "color": INK,
    "markeredgecolor": "white",
    "markeredgewidth": 0.7,
}
_AUTOMATIC_LEVELS = 7
_BULK = (0.02, 0.98)  # the quantiles between which they lie
_HEAT = ListedColormap(colormaps["YlGnBu"](np.linspace(0, 0.7, 256)))  # short of the blue on which black is lost
_FLAT = 1e-9  # of its size: a quantity that varies less has only rounding error to draw


def draw(table: Table) -> Figure:
    layout = table.layout
    figure = canvas(table, WIDTH, _HEIGHT)
    ax = figure.add_subplot()
    grid = layout.get("finer") or {"x": table.at(0), "y": table.at(1), "cells": table.at(2)}
    x, y = np.unique(grid["x"]), np.unique(grid["y"])
    cells = np.array(grid["cells"], object).reshape(len(y), len(x))
    ax.set(xscale="log" if "x" in layout["log"] else "linear", yscale="log" if "y" in layout["log"] else "linear")
    edges = _edges(x, "x" in layout["log"]), _edges(y, "y" in layout["log"])
    if "outcomes" in layout:
        _regions(ax, edges, cells, layout["outcomes"])
        _lines(ax, layout["lines"])
    else:
        values = np.ma.masked_invalid(cells.astype(float))
        _heat(ax, edges, values, layout["quantity"])
        _contours(ax, x, y, values, layout["levels"])
    for (label, points), marker in zip(layout["marks"].items(), cycle(_MARKERS)):
        ax.plot(*np.transpose(points), marker=marker, label=in_words(label), zorder=5, clip_on=False, **_MARKER_STYLE)
    ax.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]))
    for direction in layout["log"]:
        round_ticks(ax, direction)
    ax.spines[:].set_visible(True)
    label_axes(ax, *layout["labels"])
    legend_below(figure)
    return figure


def _edges(centres: Any, is_logarithmic: bool) -> Any:
    between = np.sqrt(centres[1:] * centres[:-1]) if is_logarithmic else (centres[1:] + centres[:-1]) / 2
    return np.concatenate([centres[:1], between, centres[-1:]])


def _regions(ax: Any, edges: tuple[Any, Any], cells: Any, outcomes: dict[str, dict[str, str]]) -> None:
    colours = np.ones((*cells.shape, 3))
    together, hatches = cycle(_TOGETHER), cycle(_HATCHES)
    for name, outcome in outcomes.items():
        role = outcome["role"]
        if role == "unknown":
            _hatch(ax, edges, cells == name, next(hatches), outcome["label"])
            continue
        if role.startswith("disease"):
            colour = _ALONE[int(role.split()[1]) % len(_ALONE)]
        else:
            colour = _ROLE_COLOURS.get(role) or next(together)
        colours[cells == name] = to_rgb(colour)
        ax.fill([], [], facecolor=colour, edgecolor=GREY, linewidth=0.4, label=outcome["label"])
    ax.pcolormesh(*edges, colours, rasterized=True, zorder=0)


def _hatch(ax: Any, edges: tuple[Any, Any], is_missing: Any, hatch: str, label: str) -> None:
    """Cells without a value are hatched, which no colour of the scale can be taken for."""
    style = {"facecolor": "white", "edgecolor": GREY, "hatch": hatch, "linewidth": 0}
    x, y = edges
    for row in np.flatnonzero(is_missing.any(axis=1)):
        ends = x[np.flatnonzero(np.diff(is_missing[row], prepend=False, append=False))].reshape(-1, 2)
        ax.broken_barh([(left, right - left) for left, right in ends], (y[row], y[row + 1] - y[row]), **style)
    ax.fill([], [], label=label, **style)


def _lines(ax: Any, lines: dict[str, list[Any]]) -> None:
    for (label, pieces), dashes in zip(lines.items(), cycle(_DASHES)):
        for piece in pieces:
            ax.plot(*np.transpose(piece), color=INK, linestyle=dashes, linewidth=1.2, label=label)


def _heat(ax: Any, edges: tuple[Any, Any], values: Any, label: str) -> None:
    if values.count():
        mesh = ax.pcolormesh(*edges, values, cmap=_HEAT, rasterized=True, zorder=0)
        ax.figure.colorbar(mesh, ax=ax, label=label, pad=0.02, aspect=30)
    if values.count() < values.size:
        _hatch(ax, edges, np.ma.getmaskarray(values), _HATCHES[0], "no value")


def _contours(ax: Any, x: Any, y: Any, values: Any, levels: list[float] | None) -> None:
    if not values.count() or np.ptp(values.compressed()) <= _FLAT * np.abs(values).max():
        return
    low, high = values.min(), values.max()
    if levels is None:  # a steep corner would otherwise take nearly all the lines
        low, high = np.quantile(values.compressed(), _BULK)
        levels = list(MaxNLocator(_AUTOMATIC_LEVELS).tick_values(low, high)) if low < high else []
    if inside := sorted({level for level in levels if low < level < high}):
        contours = ax.contour(x, y, values, inside, colors=INK, linewidths=0.8, linestyles="-")
        ax.clabel(contours, fmt="%g", fontsize=8)
