"""Reasons not to hold a gap against the paper: it may come from what we assumed, or from rounded parameters."""

from collections.abc import Iterator

import numpy as np

from ..._errors import EpiauditError
from .._assumptions import other_choices
from .._rounding import inverse_of_a_duration, rounded_parameters
from ._curves import Drawing
from ._match import Curve, Published
from ._polyline import distances, resampled

_VISIBLE = 0.25  # of the tolerance. The choices are a few of many, so any that shows is enough.


def assumptions_behind(curve: Curve, drawing: Drawing, published: Published) -> list[str]:
    """What was assumed and moves this curve. Some other choice of it might put the curve on the ink."""
    context, run = drawing.context, drawing.runs[curve.run]
    # A graph is compared only where both have it, so the length of its axis is not at issue.
    ranges = {"time_course": {"until"}, "sweep": {"sweep"}}.get(drawing.plot.kind, set())
    found: list[str] = []
    for choice in other_choices(context.model, context.study(run), run.assumed - ranges):
        if choice.about not in found:
            other = Drawing(drawing.claim, context.choosing(choice))
            if _movement(curve, other, {}, published) > _VISIBLE * published.tolerance:
                found.append(choice.about)
    return found


def reach_of_rounding(curve: Curve, drawing: Drawing, published: Published) -> tuple[float, list[str]]:
    """How many pixels the curve can move within the last digits of its parameters; and which those are."""
    moves = {
        name: _movement(curve, drawing, {name: value}, published) for name, value in _other_roundings(curve, drawing)
    }
    moves = {name: move for name, move in moves.items() if 0 < move < np.inf}
    return sum(moves.values()), [name for name, move in moves.items() if move > _VISIBLE * max(moves.values())]


def _other_roundings(curve: Curve, drawing: Drawing) -> Iterator[tuple[str, float]]:
    rounded, short = rounded_parameters(drawing.runs[curve.run].model, drawing.context.model)
    for name, number in rounded.items():
        yield name, number.value + number.unit / 2
    for name, number in short.items():
        yield from ((name, rate) for rate in inverse_of_a_duration(number))


def _movement(curve: Curve, drawing: Drawing, values: dict[str, float], published: Published) -> float:
    """The furthest that the curve is from its counterpart in another drawing."""

    def line(of: Curve) -> np.ndarray:
        return resampled(published.axes.pixels(of.points), published.frame, published.tolerance * _VISIBLE / 2)

    try:
        others = drawing.of_run(curve.run, published.axes, values)
    except EpiauditError:
        return np.inf
    theirs = np.concatenate([line(other) for other in others if other.quantity == curve.quantity])
    return float(distances(line(curve), theirs).max())
