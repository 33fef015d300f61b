from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._table import Table
from ._overlaps import dot_hidden_curves
from ._palette import GREY
from ._scales import set_scales
from ._style import label_axes, legend_below, panel_grid, plot_curves, shade

_TIME, _FIRST = 2, 3  # after panel and run
_MARKERS = "os^Dv<>ph"
_MARKER_SPACING = 0.2  # of the plot's diagonal
_BAND_STYLE = {"alpha": 0.2, "linewidth": 0}
_BEFORE_ZERO = 0.01  # of the horizon, so that the start is clear of the axis


@dataclass(frozen=True)
class _Plot:
    panel: str
    data: Table
    quantities: list[int]
    log: str
    less_first: bool = False
    """Whether it shows each run of a sweep less the first."""


def draw(table: Table) -> Figure:
    layout = table.layout
    plots, swept = _plots(table), len(layout["runs"]) > 1
    figure, axes = panel_grid(table, len(plots))
    curves = []
    for ax, plot in zip(axes, plots, strict=True):
        if swept:
            _runs(ax, plot)
        else:
            _quantities(ax, plot)
        curves.append(list(ax.lines))
        if "band" in layout:
            _bands(ax, plot)
        _label(ax, plot)
        until = plot.data.rows[-1][_TIME]
        ax.set_xlim(-_BEFORE_ZERO * until, until)
    comparable = not layout["separate"] and all(plot.quantities == plots[0].quantities for plot in plots)
    set_scales(axes, [plot.log for plot in plots], shared=comparable)
    if not swept:
        for ax, lines in zip(axes, curves, strict=True):
            dot_hidden_curves(ax, lines)
    legend_below(figure)
    return figure


def _plots(table: Table) -> list[_Plot]:
    layout = table.layout
    plots = []
    for panel in layout["panels"]:
        data = table.where(panel=panel)
        shown = [i for i in range(len(layout["labels"])) if data.rows[0][_FIRST + i] is not None]
        groups = [[i] for i in shown] if layout["separate"] else [shown]
        plots += [_Plot(panel, data, group, layout["log"][panel]) for group in groups]
    if layout["differences"] and len(layout["runs"]) > 1:
        # Differences change sign, and are read best on a linear axis.
        plots += [replace(plot, less_first=True, log=plot.log.replace("y", "")) for plot in plots]
    return plots


def _label(ax: Any, plot: _Plot) -> None:
    layout = plot.data.layout
    title = layout["panels"][plot.panel]
    y_label = layout["labels"][plot.quantities[0]] if layout["separate"] else layout["y_label"]
    if plot.less_first:
        first_run = next(iter(layout["runs"].values()))
        title = f"{title}\nDifference from {first_run}".strip()
        y_label = f"difference in {y_label}"
    label_axes(ax, layout["x_label"], y_label, title)


def _quantities(ax: Any, plot: _Plot) -> None:
    layout = plot.data.layout
    columns = [plot.data.at(_FIRST + i) for i in plot.quantities]
    colours = [layout["colours"][i] for i in plot.quantities]
    labels = [None if layout["separate"] else layout["labels"][i] for i in plot.quantities]
    plot_curves(ax, plot.data.at(_TIME), columns, colours, labels)
    if "y" not in plot.log:
        ax.update_datalim([(0, 0)])


def _bands(ax: Any, plot: _Plot) -> None:
    """The two edges of each quantity follow the columns of all quantities."""
    layout = plot.data.layout
    if plot.less_first:
        return
    for number, run in enumerate(layout["runs"]):
        part = plot.data.where(run=run)
        darkness = number / (len(layout["runs"]) - 1) if len(layout["runs"]) > 1 else 0.5
        for quantity in plot.quantities:
            first = _FIRST + len(layout["labels"]) + 2 * quantity
            low, high = (np.array(part.at(column), float) for column in (first, first + 1))
            colour = shade(layout["colours"][quantity], darkness)
            ax.fill_between(part.at(_TIME), low, high, color=colour, **_BAND_STYLE)
            # A logarithmic axis takes its range from the lines.
            ax.plot(part.at(_TIME), np.transpose([low, high]), color=colour, linewidth=0.3, alpha=0.5, zorder=1)
    ax.fill_between([], [], [], color=GREY, label=layout["band"], **_BAND_STYLE)


def _runs(ax: Any, plot: _Plot) -> None:
    """The compartment keeps its colour: the swept values differ in shade, and in markers that take turns."""
    runs, colours = plot.data.layout["runs"], plot.data.layout["colours"]
    (quantity,) = plot.quantities
    legend_colour = colours[0] if len(colours) == 1 else GREY
    first = plot.data.where(run=next(iter(runs))).at(_FIRST + quantity)
    for number, (run, label) in enumerate(runs.items()):
        part, darkness = plot.data.where(run=run), number / (len(runs) - 1)
        values = np.array(part.at(_FIRST + quantity))
        if plot.less_first:
            values = values - first
        style = {"marker": _MARKERS[number % len(_MARKERS)], "markersize": 4}
        turns = (_MARKER_SPACING * (number + 1) / len(runs), _MARKER_SPACING)
        (line,) = ax.plot(part.at(_TIME), values, color=shade(colours[quantity], darkness), markevery=turns, **style)
        line.set(clip_on=False, in_layout=False)  # a marker at the horizon stays whole
        ax.plot([], [], color=shade(legend_colour, darkness), label=label, **style)
