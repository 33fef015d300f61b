"""The sum of squares that a fit minimises, and the descent to its nearest minimum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import inf, sqrt
from typing import Self

import numpy as np
from scipy.optimize import least_squares

from ..._errors import ComputationError
from ...data._observations import Observations
from ...model._system import Array
from ._differences import Differences
from ._noise import Noise
from ._sensitivities import Sensitivities
from ._unknowns import Unknowns

AS_GOOD = 0.01
"""Two fits whose -2 log L differ by less are equally good: their likelihoods are within half a percent."""

_SETTLED = 1e-8  # a descent ends when a step changes the sum, or the position, by this share
_SOLVER_NOISE = 1e-6  # of a sum: the solver's error can move it that far
_MOST_STEPS = 200
_DIFFERENCE = 1e-6  # of the cube's side, for the derivative of a restrained quantity
_HUGE = 1e100  # the square of a larger residual could overflow


@dataclass(frozen=True)
class Restraint:
    """A penalty on a quantity outside an interval: ((distance to it)/scale)² is added to the sum."""

    quantity: Callable[[Array], float]
    """From the values of the unknowns."""
    low: float
    high: float
    scale: float

    def residual(self, values: Array) -> float:
        value = self.quantity(values)
        return (value - float(np.clip(value, self.low, self.high))) / self.scale


@dataclass(frozen=True, eq=False)
class Minimum:
    position: Array
    total: float
    """The sum of squares. It is infinite if the model cannot be solved there."""
    jacobian: Array
    converged: bool = True


@dataclass(frozen=True, eq=False)
class Objective:
    predictor: Sensitivities | Differences
    data: Observations
    noise: Noise
    unknowns: Unknowns
    restraints: Sequence[Restraint] = ()

    def widened(self) -> Self:
        return replace(self, unknowns=self.unknowns.widened())

    def excess(self, minimum: Minimum, best: Minimum) -> float:
        return self.noise.excess(minimum.total, best.total)

    def is_as_good(self, minimum: Minimum, best: Minimum) -> bool:
        return self.excess(minimum, best) <= AS_GOOD or minimum.total <= best.total * (1 + _SOLVER_NOISE)

    def roughly(self, position: Array) -> float:
        """The sum, well enough to rank starting points. Raises if the model cannot be solved there."""
        values = self.unknowns.values(position)
        with np.errstate(all="ignore"):
            means = self.predictor.roughly(values)[self.data.columns, self.data.on_the_grid]
            residuals = np.append(self.noise.residuals(means)[0], [each.residual(values) for each in self.restraints])
        _require_values(residuals)
        return float(residuals @ residuals)

    def linearized(self, position: Array) -> tuple[Array, Array]:
        """The residuals, and their Jacobian in the cube. After those of the data come the floor and the restraints."""
        values, scales = self.unknowns.values(position), self.unknowns.slopes(position)
        inwards = np.where(position > 0.5, -1, 1)
        means, slopes = self.predictor.with_slopes(values, scales * inwards)
        columns, times, count = self.data.columns, self.data.on_the_grid, self.noise.count
        residuals = np.empty(count + 1 + len(self.restraints))
        jacobian = np.zeros((len(residuals), len(position)))
        residuals[:count], weights = self.noise.residuals(means[columns, times])
        residuals[count] = sqrt(self.noise.floor)
        jacobian[:count] = (slopes[:, columns, times] * weights).T * scales
        for row, restraint in enumerate(self.restraints, count + 1):
            residuals[row] = restraint.residual(values)
            for column, step in enumerate(np.diag(_DIFFERENCE * inwards) if residuals[row] else ()):
                moved = restraint.residual(self.unknowns.values(position + step))
                jacobian[row, column] = (moved - residuals[row]) / step[column]
        _require_values(residuals)
        _require_values(jacobian)
        return residuals, jacobian

    def descend(self, start: Array, fixed: int | None = None) -> Minimum:
        """By SciPy's trust-region reflective method, within the cube. One coordinate may be `fixed` at its start."""
        free = np.arange(len(start)) != fixed
        known: dict[bytes, tuple[Array, Array]] = {}

        def whole(part: Array) -> Array:
            position = start.copy()
            position[free] = part
            return position

        def at(part: Array) -> tuple[Array, Array]:
            key = part.tobytes()
            if key not in known:
                try:
                    known[key] = self.linearized(whole(part))
                except ComputationError:
                    if not known:
                        raise
                    return np.full(len(next(iter(known.values()))[0]), inf), np.empty(0)  # the method then steps back
            return known[key]

        try:
            with np.errstate(all="ignore"):
                part, converged = _least_squares(at, start[free], free) if free.any() else (start[free], True)
                residuals, jacobian = at(part)
        except ComputationError:
            return Minimum(start, inf, np.empty(0), converged=False)
        return Minimum(whole(part), float(residuals @ residuals), jacobian, converged)


def _least_squares(at: Callable[[Array], tuple[Array, Array]], start: Array, free: Array) -> tuple[Array, bool]:
    found = least_squares(
        lambda part: at(part)[0],
        start,
        lambda part: at(part)[1][:, free],
        bounds=(0, 1),
        ftol=_SETTLED,
        xtol=_SETTLED,
        gtol=None,
        max_nfev=_MOST_STEPS,
    )
    return found.x, found.success


def _require_values(array: Array) -> None:
    if not np.abs(array).max() < _HUGE:
        raise ComputationError("an observed quantity is undefined or too large at a time of the data.")
