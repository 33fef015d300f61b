from itertools import groupby
from typing import Any

from matplotlib.figure import Figure

from .._table import Table
from ._overlaps import widen_hidden_lines
from ._palette import GREY, INK, OTHER_COLOURS, PRINTED, literal
from ._style import label_axes, legend_below, panel_grid
from ._text import in_words

_X = 3  # after role, series and branch
_MARKERS = {"transcritical": "o", "fold": "s", "hopf": "^", "pitchfork": "D", "crossing": "X"}
_POINT_NAMES = {"hopf": "Hopf bifurcation", "crossing": "crossing"}
_BRANCH_COLOURS = (GREY, *OTHER_COLOURS)


def draw(table: Table) -> Figure:
    layout = table.layout
    x_label, *y_labels = layout["labels"]
    groups = _construction_groups(layout["construction"])
    # A construction has its own horizontal axis and long titles, so it is given more room.
    figure, axes = panel_grid(table, len(groups) + len(y_labels), columns=2 if groups else None)
    for group in groups:
        _construction(axes.pop(0), table, group)
    for y, (ax, y_label) in enumerate(zip(axes, y_labels, strict=True), _X + 1):
        _branches(ax, table, y)
        label_axes(ax, x_label, in_words(y_label), "Equilibria of the system" if groups else "")
    legend_below(figure)
    return figure


def _branches(ax: Any, table: Table, y: int) -> None:
    on_branches = [row for row in table.rows if row[2] is not None]
    points = [row for row in table.rows if row[0] in _MARKERS]
    names = table.layout["equilibria"]
    lines = []
    for _, grouped in groupby(on_branches, key=lambda row: row[2]):
        rows = list(grouped)
        colour = _BRANCH_COLOURS[list(names).index(rows[0][1]) % len(_BRANCH_COLOURS)]
        ax.plot([], [], color=colour, label=names[rows[0][1]])
        for role, stretch in groupby(rows, key=lambda row: row[0]):
            line = list(stretch)
            line = [*_nearby(table, points, line[0]), *line, *_nearby(table, points, line[-1])]
            dashes = "-" if role == "stable" else "--"
            lines += ax.plot([row[_X] for row in line], [row[y] for row in line], dashes, color=colour)
    ax.plot([], [], "-", color=INK, label="stable")
    ax.plot([], [], "--", color=INK, label="unstable")
    for row in points:
        label = f"{row[1]} {_POINT_NAMES.get(row[0], f'{row[0]} bifurcation')}".strip()
        ax.plot(row[_X], row[y], _MARKERS[row[0]], color=INK, markersize=4.5, label=label, zorder=5)
    widen_hidden_lines(ax, lines)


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


def _construction_groups(construction: dict[str, Any] | None) -> list[list[str]]:
    """The curves of each of the construction's plots."""
    if not construction:
        return []
    names = list(construction["curves"])
    return [[name] for name in names] if construction["separate"] else [names]


def _construction(ax: Any, table: Table, names: list[str]) -> None:
    construction = table.layout["construction"]
    curves, title = construction["curves"], construction["title"]
    ax.axhline(0, color=GREY, linewidth=0.5)
    lines = []
    for name in names:
        part = table.where(role="construction", series=name)
        colour = OTHER_COLOURS[-1 - list(curves).index(name) % len(OTHER_COLOURS)]
        label = None if construction["separate"] else curves[name]
        lines += ax.plot(part.at(-2), part.at(-1), color=colour, label=label)
    for row in table.where(role="mark").rows:
        ax.axvline(row[-2], color=PRINTED, linestyle=":", linewidth=1, label=literal(row[1]))
    widen_hidden_lines(ax, [line for line in lines if len(line.get_xdata())])
    if construction["separate"]:
        title = ": ".join(filter(None, (title, curves[names[0]])))
    label_axes(ax, construction["x_label"], table.layout["labels"][1], title)
