from matplotlib.figure import Figure

from .._table import Table
from ._overlaps import dot_hidden_curves
from ._scales import set_scales
from ._style import label_axes, legend_below, panel_grid, plot_curves


def draw(table: Table) -> Figure:
    layout = table.layout
    figure, axes = panel_grid(table, len(layout["panels"]))
    for ax, (panel, title) in zip(axes, layout["panels"].items(), strict=True):
        part = table.where(panel=panel)
        columns = [part.at(column) for column in range(2, len(table.columns))]
        plot_curves(ax, part.at(1), columns, layout["colours"], layout["labels"])
        label_axes(ax, layout["x_label"], layout["y_label"], title)
    set_scales(axes, [layout["log"][panel] for panel in layout["panels"]], shared=True)
    for ax in axes:
        dot_hidden_curves(ax, list(ax.lines))
    legend_below(figure)
    return figure
