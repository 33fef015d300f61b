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

_SMALL_GAIN = AS_GOOD / 20
_SETTLED = 1e-8  # a descent also ends when a step changes the sum, or the position, by this share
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

    def descend(self, start: Array, fixed: int | None = None, gain: float = _SMALL_GAIN) -> Minimum:
        """By SciPy's trust-region reflective method, within the cube. One coordinate may be `fixed` at its start.

        It ends as soon as a Gauss-Newton step would lower -2 log L by less than `gain`.
        """
        descent = _Descent(self, start, np.arange(len(start)) != fixed, gain)
        with np.errstate(all="ignore"):
            return descent.run()


class _Arrived(Exception):
    """Ends SciPy's method without the further solutions that its own tests would need."""


class _Descent:
    """SciPy asks for the residuals and the Jacobian separately, and one solution gives both."""

    def __init__(self, objective: Objective, start: Array, free: Array, gain: float) -> None:
        self.objective, self.start, self.free, self.gain = objective, start, free, gain
        self.best = Minimum(start, inf, np.empty(0), converged=False)
        self._position, self._residuals, self._jacobian = np.empty(0), np.empty(0), np.empty(0)

    def run(self) -> Minimum:
        first = self.start[self.free]
        try:
            self._solve(first)
            options = {"ftol": _SETTLED, "xtol": _SETTLED, "gtol": None, "max_nfev": _MOST_STEPS}
            converged = least_squares(self.residuals, first, self.jacobian, bounds=(0, 1), **options).success
        except _Arrived:
            converged = True
        except (ComputationError, ValueError):  # at the start; SciPy raises the second, once it has left a bound
            converged = False
        return replace(self.best, converged=converged)

    def residuals(self, part: Array) -> Array:
        try:
            self._solve(part)
        except ComputationError:
            return np.full(len(self._residuals), inf)  # the method then steps back
        return self._residuals

    def jacobian(self, part: Array) -> Array:
        self._solve(part)
        return self._jacobian[:, self.free]

    def _solve(self, part: Array) -> None:
        position = self.start.copy()
        position[self.free] = part
        if np.array_equal(position, self._position):
            return
        self._residuals, self._jacobian = self.objective.linearized(position)
        self._position, total = position, float(self._residuals @ self._residuals)
        if total < self.best.total:
            self.best, jacobian = Minimum(position, total, self._jacobian), self._jacobian[:, self.free]
            removable = jacobian @ np.linalg.lstsq(jacobian, self._residuals, rcond=None)[0]
            if removable @ removable <= self.gain * self.objective.noise.variance(total):
                raise _Arrived


def _require_values(array: Array) -> None:
    if not np.abs(array).max() < _HUGE:
        raise ComputationError("an observed quantity is undefined or too large at a time of the data.")
