"""Boxes and arrows. Everything is placed in inches, greedily, where it overlaps least with what is there."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch

from .._table import Table
from ._palette import INK, PRINTED
from ._style import WIDTH, canvas, legend_below, write_heading

_COLUMN_WIDTHS = (1.85, 2.5)  # the least and the most: within these, the columns are spread to fill the picture
_ROW_HEIGHT = 1.5
_SIDE = 1.0  # from the centre of an outer box to the picture's edge
_PADDING = 0.1
_LEGEND_HEIGHT = 0.35
_OPEN_FLOW = "#666666"
_BOX = np.array([0.33, 0.2])  # half its width and height
_ALONG = np.linspace(0, 1, 81)[:, None]


@dataclass
class _Page:
    ax: Any
    centres: dict[str, Any]
    half_width: float
    """The page is centred on x = 0."""
    boxes: list[Any] = field(default_factory=list)
    """(centre, half size) of each box and label so far."""
    ink: Any = field(default_factory=lambda: np.zeros((0, 2)))
    """Points along the arrows so far."""

    def cost(self, centre: Any, half: Any) -> float:
        covered = sum((np.abs(centre - other) < half + size).all() for other, size in self.boxes)
        return float(1000 * covered + 5 * (np.abs(self.ink - centre) < half).all(axis=1).sum())

    def clearance(self, path: Any, *ends: str | None) -> float:
        """How badly a path runs through other boxes and along other arrows."""
        others = [centre for name, centre in self.centres.items() if name not in ends]
        through = sum((np.abs(path - centre) < _BOX + 0.12).all(axis=1).sum() for centre in others)
        near = (np.linalg.norm(path[::2, None] - self.ink[::2], axis=2) < 0.07).any(axis=1).sum()
        return float(10 * through + near)

    def outside(self, path: Any, *ends: str | None) -> Any:
        for end in filter(None, ends):
            kept = ~(np.abs(path - self.centres[end]) < _BOX + 0.03).all(axis=1)
            path = path[kept] if kept.sum() > 3 else path
        return path

    def arrow(self, path: Any, colour: str) -> None:
        self.ax.plot(*path[:-2].T, color=colour, linewidth=1)
        head = {
            "arrowstyle": "-|>",
            "color": colour,
            "linewidth": 0.5,
            "shrinkA": 0,
            "shrinkB": 0,
            "mutation_scale": 11,
        }
        self.ax.annotate("", path[-1], path[-3], arrowprops=head)
        self.ink = np.concatenate([self.ink, path])

    def label(self, text: str, colour: str) -> tuple[Any, Any]:
        artist = self.ax.text(0, 0, text, color=colour, ha="center", va="center", size=9.5)
        return artist, artist.get_window_extent().size / self.ax.figure.dpi / 2 + 0.025

    def put(self, artist: Any, centre: Any, half: Any) -> None:
        artist.set_position(centre)
        self.boxes.append((centre, half))


def draw(table: Table) -> Figure:
    boxes = table.layout["boxes"]
    centres = _centres(boxes)
    figure = canvas(table, 2 * (max(centre[0] for centre in centres.values()) + _SIDE), WIDTH)
    figure.set_layout_engine(None)
    ax = figure.add_axes((0, 0, 1, 1))
    ax.axis("off")
    page = _Page(ax, centres, figure.get_figwidth() / 2, [(centre, _BOX + 0.03) for centre in centres.values()])
    for centre, (_, _, label, colour) in zip(centres.values(), boxes.values(), strict=True):
        ax.add_patch(
            FancyBboxPatch(
                centre - _BOX,
                2 * _BOX[0],
                2 * _BOX[1],
                "round,pad=0,rounding_size=0.07",
                edgecolor=colour,
                facecolor=colour + "22",
                linewidth=1.6,
            )
        )
        name = ax.text(centre[0], centre[1], label, ha="center", va="center", size=12)
        name.set_fontsize(12 * min(1, 1.8 * _BOX[0] * figure.dpi / name.get_window_extent().width))
    flows = [
        (*row[:2], label, PRINTED if row[3] else INK if all(row[:2]) else _OPEN_FLOW)
        for row, label in zip(table.rows, table.layout["labels"], strict=True)
    ]
    transfers = [flow for flow in flows if flow[0] and flow[1]]
    paths = [
        _route(page, source, target, colour, [flow[:2] for flow in transfers])
        for source, target, _, colour in transfers
    ]
    for path, (_, _, label, colour) in sorted(
        zip(paths, transfers, strict=True), key=lambda pair: np.ptp(pair[0], axis=0).sum()
    ):
        _label_beside(page, path, label, colour)
    for flow in flows:
        if not (flow[0] and flow[1]):
            _open_flow(page, *flow)
    for colour, label in ((PRINTED, "new infection"), (INK, "transfer"), (_OPEN_FLOW, "birth or death")):
        ax.plot([], [], color=colour, linewidth=1, label=label)
    legend_below(figure)
    _crop(figure, page, table)
    return figure


def _centres(boxes: dict[str, Any]) -> dict[str, Any]:
    places = np.array([box[:2] for box in boxes.values()], float)
    columns = places[:, 0]
    columns -= (columns.min() + columns.max()) / 2
    column_width = np.clip((WIDTH - 2 * _SIDE) / max(np.ptp(columns), 1), *_COLUMN_WIDTHS)
    return dict(zip(boxes, places * [column_width, -_ROW_HEIGHT], strict=True))


def _crop(figure: Figure, page: _Page, table: Table) -> None:
    """Make the figure as high as what was drawn, and wider if a label found no room within it."""
    corners = [centre + side * half for centre, half in page.boxes for side in (-1, 1)]
    drawn = np.concatenate([corners, page.ink])
    left, bottom = drawn.min(axis=0) - _PADDING
    right, top = drawn.max(axis=0) + _PADDING
    width = max(WIDTH, right - left)
    figure.set_figwidth(width)
    bottom -= _LEGEND_HEIGHT
    top += write_heading(figure, table) + _PADDING
    figure.set_figheight(top - bottom)
    write_heading(figure, table)  # again, now that the top edge has moved
    middle = (left + right) / 2
    page.ax.set(xlim=(middle - width / 2, middle + width / 2), ylim=(bottom, top))


def _route(page: _Page, source: str, target: str, colour: str, pairs: list[Any]) -> Any:
    """The straightest arc that is clear. Arrows in both directions each keep to their own right."""
    start, end = page.centres[source], page.centres[target]
    right = np.array([1, -1]) * (end - start)[::-1] / np.linalg.norm(end - start)
    lane = 0.08 * right * ((target, source) in pairs)
    options: list[Any] = []
    for bend in (0, 0.25, -0.25, 0.5, -0.5, 0.8, -0.8):
        path = page.outside(
            start + lane + _ALONG * (end - start) + 4 * _ALONG * (1 - _ALONG) * bend * right, source, target
        )
        options.append((page.clearance(path, source, target) + 14 * abs(bend), len(options), path))
    path = min(options)[2]
    page.arrow(path, colour)
    return path


def _label_beside(page: _Page, path: Any, text: str, colour: str) -> None:
    artist, half = page.label(text, colour)
    options: list[Any] = []
    for fraction in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        i = min(int(fraction * len(path)), len(path) - 2)
        normal = np.array([-1, 1]) * (path[i + 1] - path[i])[::-1] / np.linalg.norm(path[i + 1] - path[i])
        for side in (1, -1):
            for gap in (0.02, 0.2, 0.45):
                centre = path[i] + side * normal * (np.abs(normal) @ half + gap)
                options.append((page.cost(centre, half) + 6 * abs(fraction - 0.5) + 60 * gap, len(options), centre))
    page.put(artist, min(options)[2], half)


def _open_flow(page: _Page, source: str | None, target: str | None, text: str, colour: str) -> None:
    """A short arrow into or out of a box, in the freest direction, with its label at the loose end."""
    name = source or target or ""
    artist, half = page.label(text, colour)
    options: list[Any] = []
    for angle in np.radians(np.arange(0, 360, 15)):
        direction = np.array([np.cos(angle), np.sin(angle)])
        for length in (0.3, 0.55):
            reach = (_BOX / np.maximum(np.abs(direction), 1e-9)).min() + length
            path = page.outside(page.centres[name] + _ALONG[::2] * reach * direction, name)
            centre = path[-1] + direction * ((half / np.maximum(np.abs(direction), 1e-9)).min() + 0.02)
            crossed = sum((np.abs(path[4:] - other) < size).all(axis=1).any() for other, size in page.boxes)
            off_page = abs(centre[0]) + half[0] + _PADDING > page.half_width
            habit = 1 + direction[1] if source else 1 + direction[0]  # deaths downwards, births from the left
            cost = (
                page.cost(centre, half + 0.03)
                + 5 * page.clearance(path, name)
                + 200 * crossed
                + 100 * off_page
                + habit
                + 9 * length
            )
            options.append((cost, len(options), path, centre))
    _, _, path, centre = min(options)
    page.arrow(path if source else path[::-1], colour)
    page.put(artist, centre, half)
