from itertools import groupby
from typing import Any

from matplotlib.figure import Figure

from .._table import Table
from ._palette import GREY, INK, OTHER_COLOURS, PRINTED, literal
from ._style import legend_below, panel_grid

_X = 3  # after role, series and branch
_MARKERS = {"transcritical": "o", "fold": "s", "hopf": "^", "pitchfork": "D", "crossing": "X"}
_BRANCH_COLOURS = (GREY, *OTHER_COLOURS)


def draw(table: Table) -> Figure:
    layout = table.layout
    construction = layout["construction"]
    figure, axes = panel_grid(table, len(layout["labels"]) - 1 + bool(construction))
    if construction:
        _construction(axes.pop(0), table)
    for y, ax in enumerate(axes, _X + 1):
        _branches(ax, table, y)
        ax.set(
            xlabel=layout["labels"][0],
            ylabel=layout["labels"][y - _X],
            title="Equilibria of the system" if construction else "",
        )
    legend_below(figure)
    return figure


def _branches(ax: Any, table: Table, y: int) -> None:
    on_branches = [row for row in table.rows if row[2] is not None]
    points = [row for row in table.rows if row[0] in _MARKERS]
    kinds = list(dict.fromkeys(row[1] for row in on_branches))
    for _, grouped in groupby(on_branches, key=lambda row: row[2]):
        rows = list(grouped)
        colour = _BRANCH_COLOURS[kinds.index(rows[0][1]) % len(_BRANCH_COLOURS)]
        ax.plot([], [], color=colour, label=literal(rows[0][1]))
        for role, stretch in groupby(rows, key=lambda row: row[0]):
            line = list(stretch)
            line = [*_nearby(table, points, line[0]), *line, *_nearby(table, points, line[-1])]
            ax.plot(
                [row[_X] for row in line], [row[y] for row in line], "-" if role == "stable" else "--", color=colour
            )
    ax.plot([], [], "-", color=INK, label="stable")
    ax.plot([], [], "--", color=INK, label="unstable")
    for row in points:
        label = f"{row[1]} {row[0]}".strip().replace("hopf", "Hopf")
        ax.plot(row[_X], row[y], _MARKERS[row[0]], color=INK, markersize=4.5, label=label, zorder=5)


def _nearby(table: Table, points: list[list[Any]], end: list[Any]) -> list[list[Any]]:
    """The bifurcation point, if any, at which a stretch of a branch ends between two values of the grid."""
    rows = [row for row in table.rows if row[2] is not None]
    grid = sorted({row[_X] for row in rows})
    if len(grid) < 2 or end[_X] in (grid[0], grid[-1]):
        return []
    columns = range(_X + 1, _X + len(table.layout["labels"]))
    spans = {i: (max(row[i] for row in rows) - min(row[i] for row in rows)) or 1 for i in columns}
    close = [point for point in points if abs(point[_X] - end[_X]) <= 1.001 * (grid[1] - grid[0])]
    distances = [max(abs(point[i] - end[i]) / span for i, span in spans.items()) for point in close]
    return [close[distances.index(min(distances))]] if close and min(distances) < 0.15 else []


def _construction(ax: Any, table: Table) -> None:
    construction = table.layout["construction"]
    ax.axhline(0, color=GREY, linewidth=0.5)
    for number, (name, label) in enumerate(construction["curves"].items()):
        part = table.where(role="construction", series=name)
        ax.plot(part.at(-2), part.at(-1), color=OTHER_COLOURS[-1 - number % len(OTHER_COLOURS)], label=label)
    for row in table.where(role="mark").rows:
        ax.axvline(row[-2], color=PRINTED, linestyle=":", linewidth=1, label=literal(row[1]))
    ax.set(xlabel=construction["x_label"], ylabel=table.layout["labels"][1], title=construction["title"])
