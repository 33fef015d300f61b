"""The curves of a phase plane on which one of its two compartments is at rest.

They exist only if the two rates depend on these two compartments alone, once constant totals have fixed the others.
In any other model the plane is a projection, in which a point has no one direction.
"""

from collections.abc import Sequence

import numpy as np
from contourpy import contour_generator
from scipy.linalg import null_space

from .._errors import InputError
from ..analysis.structure._faces import generic_state
from ..analysis.structure._structure import Structure
from ..model._model import Model
from ..model._names import find
from ..model._system import Array

_POINTS = 120  # along each axis
_MARGIN = 0.04  # of the extent, on each side
_DECADES = 6  # of a logarithmic axis whose data reach 0
_NEGLIGIBLE = 1e-9  # beside the terms of a sum


def nullclines(models: Sequence[Model], names: tuple[str, str], drawn: Array, log: str) -> list[list[Array]]:
    """For each of the two, the pieces of its curve, with points in rows. `models` differ in their initial values.

    The curves cover the extent of the points `drawn`. An axis is not listed, though an empty class is at rest on it.
    """
    model = models[0]
    if model.varies_in_time:
        raise InputError.at(names[1], "the rates change in time, so there are no nullclines.")
    pair = [_position(name, model) for name in names]
    laws = _constant_totals(models, pair, names)
    x, y = (_axis(values, letter in log) for values, letter in zip(drawn.T, "xy", strict=True))
    states = _completed(model, laws, pair, np.reshape(np.meshgrid(x, y), (2, -1)))
    rates = model.system.rhs(states, model.p)[pair]
    is_impossible = (states < -_NEGLIGIBLE * model.x0.sum()).any(axis=0) | ~np.isfinite(rates)
    surfaces = np.ma.masked_array(rates, is_impossible).reshape(2, len(y), len(x))
    return [[np.asarray(piece) for piece in contour_generator(x, y, surface).lines(0)] for surface in surfaces]


def _position(name: str, model: Model) -> int:
    if (compartment := find(name, model.compartments)) is None:
        raise InputError.at(name, f"nullclines need a compartment on each axis, and '{name}' is none.")
    return model.compartments.index(compartment)


def _axis(values: Array, is_logarithmic: bool) -> Array:
    low, high = np.nanmin(values), np.nanmax(values) or 1.0
    if is_logarithmic:
        return np.geomspace(max(low, high / 10**_DECADES) * (1 - _MARGIN), high * (1 + _MARGIN), _POINTS)
    margin = _MARGIN * (high - low or high)
    return np.linspace(max(low - margin, _NEGLIGIBLE * high), high + margin, _POINTS)


def _completed(model: Model, laws: Array, pair: list[int], points: Array) -> Array:
    """States with the two compartments at `points`, and with the totals of the initial values."""
    others = np.setdiff1d(np.arange(len(model.x0)), pair)
    states = np.zeros((len(model.x0), points.shape[1]))
    states[pair] = points
    states[others] = np.linalg.pinv(laws[:, others]) @ ((laws @ model.x0)[:, None] - laws[:, pair] @ points)
    return states


def _constant_totals(models: Sequence[Model], pair: list[int], names: tuple[str, str]) -> Array:
    """Rows of totals, the same for every start, that fix all else on which the two rates depend."""
    model = models[0]
    structure, system = Structure(model), model.system
    others = np.setdiff1d(np.arange(len(model.x0)), pair)
    state = generic_state(model)
    slopes = system.jacobian(state, model.p)[pair][:, others]

    # A population with births stays constant too, if it starts at the size at which they balance the deaths.
    everybody = (~structure.counters).astype(float)
    resized = state * (everybody @ model.x0) / (everybody @ state)
    growth, turnover = everybody @ system.rhs(resized, model.p), everybody @ system.turnover(resized, model.p)
    laws = np.vstack([structure.laws, everybody]) if abs(growth) <= _NEGLIGIBLE * turnover else structure.laws
    totals = laws @ np.transpose([each.x0 for each in models])
    laws = laws[np.ptp(totals, axis=1) <= _NEGLIGIBLE * np.abs(totals).max(axis=1)]

    free = null_space(laws[:, others]) if len(laws) and len(others) else np.eye(len(others))
    if (np.abs(slopes @ free) > _NEGLIGIBLE * np.abs(slopes).sum(axis=1, keepdims=True)).any():
        culprits = [model.compartments[i] for i in others[slopes.any(axis=0)]]
        raise InputError.at(
            names[1],
            f"the plane of {names[0]} and {names[1]} has no nullclines: their rates also depend on "
            f"{', '.join(culprits)}, which no total that is constant and the same for every start fixes.",
        )
    return laws
