from typing import Any

from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from .._table import Table
from ._palette import COMPARTMENT_COLOURS, INK
from ._style import legend_below, panel_grid

_FIRST = 3  # after panel, run and t
_MARKERS = "os^Dv<>ph"


def draw(table: Table) -> Figure:
    layout = table.layout
    plots = []
    for panel in layout["panels"]:
        part = table.where(panel=panel)
        shown = [i for i, value in enumerate(part.rows[0][_FIRST:]) if value is not None]
        plots += [(part, group) for group in ([[i] for i in shown] if layout["separate"] else [shown])]
    figure, axes = panel_grid(table, len(plots))
    for ax, (part, group) in zip(axes, plots, strict=True):
        if len(layout["runs"]) > 1:
            _sweep(ax, part, group[0])
        else:
            for i in group:
                label = None if layout["separate"] else layout["labels"][i]
                width = 1.5 if i < len(COMPARTMENT_COLOURS) else 0.8
                ax.plot(part.at(2), part.at(_FIRST + i), color=layout["colours"][i], label=label, linewidth=width)
        ax.set_title(layout["panels"][part.rows[0][0]])
        ax.set(xlabel=layout["x_label"], ylabel=layout["labels"][group[0]] if layout["separate"] else layout["y_label"])
        ax.set_xlim(-0.01 * part.rows[-1][2], part.rows[-1][2])
    legend_below(figure)
    return figure


def _sweep(ax: Any, table: Table, quantity: int) -> None:
    """The compartment keeps its colour: the swept values differ in shade and in marker."""
    runs = table.layout["runs"]
    for number, (run, label) in enumerate(runs.items()):
        part, position = table.where(run=run), number / (len(runs) - 1)
        style = {"marker": _MARKERS[number % len(_MARKERS)], "markersize": 4}
        colour = _shade(table.layout["colours"][quantity], position)
        ax.plot(part.at(2), part.at(_FIRST + quantity), color=colour, markevery=(0.04 * (number + 1), 0.2), **style)
        ax.plot([], [], color=_shade("#777777", position), label=label, **style)


def _shade(colour: str, position: float) -> list[float]:
    towards, amount = ("white", 0.9 * (0.5 - position)) if position < 0.5 else (INK, 1.2 * (position - 0.5))
    return [(1 - amount) * a + amount * b for a, b in zip(to_rgb(colour), to_rgb(towards), strict=True)]
