from typing import Any

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from .._table import Table
from ._palette import INK
from ._style import legend_below, panel_grid, same_scale

_FIRST = 3  # after panel, run and t
_MARKERS = "os^Dv<>ph"


def draw(table: Table) -> Figure:
    layout = table.layout
    plots = []
    for panel in layout["panels"]:
        part = table.where(panel=panel)
        shown = [i for i, value in enumerate(part.rows[0][_FIRST:]) if value is not None]
        plots += [(part, group) for group in ([[i] for i in shown] if layout["separate"] else [shown])]
    swept = len(layout["runs"]) > 1
    views = [(*plot, less) for less in (False, True)[: 1 + (swept and layout["differences"])] for plot in plots]
    figure, axes = panel_grid(table, len(views))
    for ax, (part, group, less_first) in zip(axes, views, strict=True):
        if swept:
            _sweep(ax, part, group[0], less_first)
        else:
            _lines(ax, part, group)
        first_run = next(iter(layout["runs"].values()))
        ax.set_title(f"Difference from {first_run}" if less_first else layout["panels"][part.rows[0][0]])
        ax.set_xlabel(layout["x_label"])
        ax.set_ylabel(layout["labels"][group[0]] if layout["separate"] else layout["y_label"])
        ax.set_xlim(-0.01 * part.rows[-1][2], part.rows[-1][2])
    if not layout["separate"] and all(group == plots[0][1] for _, group in plots):
        same_scale(axes)
    legend_below(figure)
    return figure


def _lines(ax: Any, table: Table, quantities: list[int]) -> None:
    layout = table.layout
    for position, i in enumerate(quantities):
        # Later lines are thinner, so that one that coincides with an earlier one does not hide it.
        width = 1.9 - 0.8 * position / len(quantities)
        label = None if layout["separate"] else layout["labels"][i]
        ax.plot(table.at(2), table.at(_FIRST + i), color=layout["colours"][i], label=label, linewidth=width)
    ax.update_datalim([(0, 0)])


def _sweep(ax: Any, table: Table, quantity: int, less_first: bool) -> None:
    """The compartment keeps its colour: the swept values differ in shade and in marker."""
    runs = table.layout["runs"]
    base = np.array(table.where(run=next(iter(runs))).at(_FIRST + quantity)) * less_first
    for number, (run, label) in enumerate(runs.items()):
        part, position = table.where(run=run), number / (len(runs) - 1)
        style = {"marker": _MARKERS[number % len(_MARKERS)], "markersize": 4}
        colour = _shade(table.layout["colours"][quantity], position)
        ax.plot(
            part.at(2), part.at(_FIRST + quantity) - base, color=colour, markevery=(0.04 * (number + 1), 0.2), **style
        )
        ax.plot([], [], color=_shade("#777777", position), label=label, **style)


def _shade(colour: str, position: float) -> list[float]:
    towards, amount = ("white", 0.9 * (0.5 - position)) if position < 0.5 else (INK, 1.2 * (position - 0.5))
    return [(1 - amount) * a + amount * b for a, b in zip(to_rgb(colour), to_rgb(towards), strict=True)]
