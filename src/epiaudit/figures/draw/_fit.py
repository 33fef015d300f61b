"""For each observed column, the data with the fitted curve, and the residuals below."""

import math
from typing import Any

from matplotlib.figure import Figure

from .._table import Table
from ._palette import GREY, INK, PRINTED, literal
from ._style import WIDTH, canvas, legend_below
from ._text import wrapped

_MOST_ACROSS = 3
_ROW_HEIGHT, _HEADING_HEIGHT = 3.9, 0.4  # inches
_HEIGHTS = (5, 2)  # of a curve's panel and of its residuals'
_LABEL_CHARACTERS = 38
_CROWD = 500  # more points than this are drawn small, and as pixels in a PDF
_BELOW_THE_DATA = 10  # a logarithmic axis ends at this factor under the smallest value


def draw(table: Table) -> Figure:
    names = table.distinct("column")
    across = min(len(names), _MOST_ACROSS)
    down = math.ceil(len(names) / across)
    figure = canvas(table, WIDTH, _ROW_HEIGHT * down + _HEADING_HEIGHT)
    grid = figure.add_gridspec(2 * down, across, height_ratios=_HEIGHTS * down)
    for position, name in enumerate(names):
        row, column = divmod(position, across)
        above = figure.add_subplot(grid[2 * row, column])
        below = figure.add_subplot(grid[2 * row + 1, column], sharex=above)
        _panel(above, below, table.where(column=name), position)
        above.set_title(literal(name))
    first = figure.axes[0]
    first.plot([], [], color=GREY if len(names) > 1 else table.layout["colours"][0], label=table.layout["fitted"])
    legend_below(figure, [first])
    return figure


def _panel(above: Any, below: Any, table: Table, position: int) -> None:
    layout = table.layout
    observed, residual, fitted, printed = (
        table.where(series=series) for series in ("observed", "residual", "fitted", "printed")
    )
    is_crowded = len(observed.rows) > _CROWD
    dots = {"color": INK, "markersize": 1 if is_crowded else 3.5, "rasterized": is_crowded}
    above.plot(observed.at(2), observed.at(3), "o", label="observed", **dots)
    above.plot(fitted.at(2), fitted.at(3), color=layout["colours"][position])
    if layout["is_log"]:
        above.set_yscale("log")
        above.set_ylim(bottom=max(above.get_ylim()[0], min(observed.at(3)) / _BELOW_THE_DATA))
    if printed.rows:
        above.set_ylim(above.get_ylim())  # a curve that is far off must not flatten the data
        above.plot(printed.at(2), printed.at(3), "--", color=PRINTED, linewidth=1, label="with the printed values")
    above.set_ylabel(wrapped(layout["y_labels"][position], _LABEL_CHARACTERS))
    above.tick_params(labelbottom=False)
    below.axhline(0, color=GREY, linewidth=0.8)
    below.plot(residual.at(2), residual.at(3), "o", **dots)
    below.set(xlabel=layout["x_label"], ylabel=layout["residual"].replace(" ", "\n"))
