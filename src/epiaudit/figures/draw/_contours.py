import math
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._table import Table
from ._overlaps import enlarge_hidden_markers
from ._palette import GREY, INK, OTHER_COLOURS, literal
from ._style import WIDTH, canvas, label_axes, legend_below, mark_equilibrium, mark_printed, panel_grid, shade

_X, _Y, _VALUE = 4, 5, 6
_BESIDE_MARKERS = "Ds^v"
_BESIDE_DARKNESS = 1.0  # so that a curve shows on top of the one that it equals


def draw(table: Table) -> Figure:
    panels, surfaces = list(table.layout["panels"]), table.where(role="surface")
    if surfaces.rows:
        rows = math.ceil((3 + len(panels)) / 2)
        figure = canvas(table, WIDTH, 3.4 * rows)
        first, second = table.layout["curves"]
        for number, names in enumerate(([first], [second], [first, second]), 1):
            ax = figure.add_subplot(rows, 2, number, projection="3d", computed_zorder=False)
            _surfaces(ax, table.where(panel=panels[0], variant=""), names, "ABC"[number - 1])
        axes = [figure.add_subplot(rows, 2, 4 + i) for i in range(len(panels))]
    else:
        figure, axes = panel_grid(table, len(panels))
    for ax, panel in zip(axes, panels, strict=True):
        _plane(ax, table.where(panel=panel), panel)
    legend_below(figure, axes)
    return figure


def _pieces(table: Table, name: str) -> list[tuple[list[float], list[float]]]:
    rows = table.where(role="curve", series=name).rows
    groups = [[row for row in rows if row[_VALUE] == piece] for piece in dict.fromkeys(row[_VALUE] for row in rows)]
    return [([row[_X] for row in group], [row[_Y] for row in group]) for group in groups]


def _colour(table: Table, name: str) -> str:
    return OTHER_COLOURS[list(table.layout["curves"]).index(name)]


def _plane(ax: Any, table: Table, panel: str) -> None:
    layout = table.layout
    markers = []
    for number, (variant, label) in enumerate({"": "model as printed", **layout["beside"]}.items()):
        part = table.where(variant=variant)
        dashes = ":" if number == 1 else "-."
        for name, symbol in layout["curves"].items():
            for x, y in _pieces(part, name):
                if not variant:
                    ax.plot(x, y, color=_colour(table, name), label=f"{symbol} = {layout['level']:g}")
                else:
                    ax.plot(x, y, dashes, color=shade(_colour(table, name), _BESIDE_DARKNESS), linewidth=0.8)
        if variant:
            ax.plot([], [], dashes, color=INK, linewidth=0.8, label=f"curves, {label}")
        for row in part.rows:
            if row[2] in ("stable", "unstable"):
                marker, colour = (_BESIDE_MARKERS[(number - 1) % 4], GREY) if variant else ("o", INK)
                text = f"{row[2]} equilibrium, {label}"
                markers.append(mark_equilibrium(ax, row[_X], row[_Y], row[2] == "stable", text, marker, colour))
    printed = table.where(role="printed").rows
    for number, row in enumerate(printed):
        mark_printed(
            ax, row[_X], row[_Y], f"printed: {literal(row[3])}" if len(printed) > 1 else "printed in the paper", number
        )
    x_range, y_range = layout["ranges"][panel]
    ax.set(xlim=x_range, ylim=y_range)
    enlarge_hidden_markers(ax, markers)
    label_axes(ax, layout["labels"][0], layout["labels"][1], layout["panels"][panel])


def _surfaces(ax: Any, table: Table, names: list[str], letter: str) -> None:
    layout = table.layout
    level = layout["level"]
    for name in names:
        part = table.where(role="surface", series=name)
        size = math.isqrt(len(part.rows))
        x, y, z = (np.reshape(part.at(column), (size, size)) for column in (_X, _Y, _VALUE))
        ax.plot_surface(
            x, y, z, color=_colour(table, name), alpha=0.25, shade=False, edgecolor=_colour(table, name), linewidth=0.2
        )
        for piece in _pieces(table, name):
            ax.plot(*piece, level, color=_colour(table, name), linewidth=2.2, zorder=5)
    ax.plot_surface(
        x[:: size - 1, :: size - 1],
        y[:: size - 1, :: size - 1],
        np.full((2, 2), level),
        color=GREY,
        alpha=0.2,
        shade=False,
    )
    for row in table.rows:
        if len(names) > 1 and row[3] == "crossing":
            ax.plot(
                row[_X],
                row[_Y],
                level,
                "o",
                color=INK,
                markerfacecolor=INK if row[2] == "stable" else "white",
                zorder=6,
            )
    ax.set_title(f"({letter}) {' and '.join(layout['curves'][name] for name in names)}, with the plane at {level:g}")
    ax.set(xlabel=layout["short"][0], ylabel=layout["short"][1])
    ax.set_zlabel(", ".join(layout["curves"][name] for name in names))
    ax.zaxis.set_rotate_label(False)
    ax.locator_params(nbins=4)
    ax.view_init(22, 35)
    ax.set_box_aspect(None, zoom=0.92)
