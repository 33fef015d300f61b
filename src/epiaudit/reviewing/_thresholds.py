"""Where single parameters make a reproduction number 1. What a review looks for often lies beside these values."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import newton

from ..model._system import Array
from ._answer import rounded
from ._nearby import Changes
from ._screen import Screen

_FARTHEST = np.log(1000)
_FIRST_GUESS = 0.01  # the logarithm of a factor
_SECANT_STEPS = 10
_SOLVED = 1e-6  # in the logarithm of the number


@dataclass(frozen=True)
class Threshold:
    start: Changes
    """The other parameters."""
    disease: str
    parameter: str
    value: float
    factor: float
    """By which the parameter has to move."""

    def beside(self, factors: Sequence[float]) -> list[Changes]:
        sides = [side for factor in factors for side in (factor, 1 / factor)]
        return [self.start | {self.parameter: rounded(self.value * side)} for side in sides]


def thresholds(screen: Screen, disease: str, moves: Sequence[tuple[Changes, str]]) -> list[Threshold]:
    """For each start and parameter, the nearest first: by the secant method in logarithms, for all of them at once.

    It finds none where the number hardly depends on the parameter, or becomes undefined on the way.
    """
    if not moves:
        return []
    nearby, row = screen.nearby, list(screen.model.diseases).index(disease)
    moves = [*moves, moves[0]]  # SciPy takes a single guess for a scalar problem
    columns = nearby.columns([start for start, _ in moves])
    is_moved = {name: np.array([name == moved for _, moved in moves]) for name in columns}

    def excess(logarithms: Array) -> Array:
        factors = np.exp(np.nan_to_num(logarithms).clip(-_FARTHEST, _FARTHEST))
        moved = {name: np.where(is_moved[name], values * factors, values) for name, values in columns.items()}
        return np.nan_to_num(np.log(screen.numbers(moved)[row]), nan=_FARTHEST, neginf=-_FARTHEST)

    with warnings.catch_warnings(action="ignore", category=RuntimeWarning), np.errstate(all="ignore"):
        try:
            roots = newton(excess, np.full(len(moves), _FIRST_GUESS), maxiter=_SECANT_STEPS, tol=_SOLVED)
        except RuntimeError:
            return []
        is_found = (np.abs(roots) < _FARTHEST) & (np.abs(excess(roots)) < _SOLVED)
    found = [
        Threshold(start, disease, name, float(columns[name][at] * np.exp(roots[at])), float(np.exp(abs(roots[at]))))
        for at, (start, name) in enumerate(moves[:-1])
        if is_found[at]
    ]
    transmission = screen.transmission_parameters
    return sorted(found, key=lambda each: (rounded(each.factor), each.parameter not in transmission))
