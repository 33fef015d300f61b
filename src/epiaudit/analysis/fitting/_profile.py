"""Profile-likelihood intervals (Raue et al., Bioinformatics 25, 2009).

One unknown is moved away from its estimate while the others are fitted again. An end is where -2 log L has risen by
the 95% point of χ² with one degree of freedom. It is open if the range ends first, or if the rise comes from another
unknown's having reached the end of its range. Each fit starts from the last, so a separate valley is seen only if the
search found it.
"""

from math import inf, sqrt

import numpy as np
from scipy.optimize import brentq
from scipy.special import chdtri

from ._noise import LEVEL
from ._objective import Minimum
from ._progress import report
from ._search import MOST_DESCENTS, Search

RISE = float(chdtri(1, 1 - LEVEL))

_SHORTEST_STEP, _LONGEST_STEP = 1e-9, 0.1  # of the cube's side
_OVERSHOOT = 1.05  # of the step that should just reach the end
_PRECISION = 1e-4  # of the last step
_AT_THE_END = 0.05  # the root of the rise must be this near its target there, or else the profile jumped
_MOST_STEPS = 60
_FAILED = 1e3  # stands for the root of the rise where the model cannot be solved


class BetterFit(Exception):
    """A profile came on a better fit than the search did."""

    def __init__(self, minimum: Minimum) -> None:
        self.minimum = minimum


def interval(found: Search, index: int) -> tuple[float | None, float | None]:
    return _Profile(found, index, -1).end(), _Profile(found, index, 1).end()


class _Profile:
    def __init__(self, found: Search, index: int, direction: int) -> None:
        self.objective, self.best, self.index, self.direction = found.objective, found.best, index, direction
        plausible = [minimum for minimum in found.minima if self.objective.excess(minimum, self.best) < RISE]
        self.inside = max(plausible, key=self._reach)
        """The farthest fit so far that lies within the interval."""
        self._fits = {float(self.inside.position[index]): self.inside}

    def _reach(self, minimum: Minimum) -> float:
        return float(self.direction * minimum.position[self.index])

    def end(self) -> float | None:
        step = _OVERSHOOT * self._step_if_linear()
        for _ in range(_MOST_STEPS):
            here = float(self.inside.position[self.index])
            step = float(np.clip(step, _SHORTEST_STEP, _LONGEST_STEP))
            there = float(np.clip(here + self.direction * step, 0, 1))
            if there == here:
                return None
            if self._beyond(there) < 0:
                step *= 2
                continue
            crossing = brentq(self._beyond, here, there, xtol=_PRECISION * step)
            if abs(self._beyond(crossing)) < _AT_THE_END:
                return self._value(self._fits[crossing])
            # The profile jumped. It may only be that the step was too long for the descent, so try from nearer.
            outside = min((at for at in self._fits if self._beyond(at) >= 0), key=lambda at: abs(at - crossing))
            self._fits = {at: fit for at, fit in self._fits.items() if self._beyond(at) < 0}
            if self._beyond(outside) >= 0:
                return self._value(self._fits[outside])
            step /= 2
        return None

    def _value(self, end: Minimum) -> float | None:
        """None if it is not the data that put the end here."""
        if end.total == inf or self._rests_on_a_range(end):
            return None
        return float(self.objective.unknowns.values(end.position)[self.index])

    def _rests_on_a_range(self, end: Minimum) -> bool:
        unknowns = self.objective.unknowns
        if not np.delete(unknowns.held_by_their_range(end.position), self.index).any():
            return False
        wider = self.objective.widened()
        freed = wider.descend(wider.unknowns.position(unknowns.values(end.position)), fixed=self.index)
        return self.objective.excess(freed, self.best) < RISE / 2

    def _tangent(self) -> np.ndarray:
        """How all unknowns move with this one, if the residuals are linear in them."""
        jacobian = self.inside.jacobian
        others = np.linalg.lstsq(np.delete(jacobian, self.index, axis=1), -jacobian[:, self.index], rcond=None)[0]
        return np.insert(others, self.index, 1)

    def _step_if_linear(self) -> float:
        steepness = float(np.linalg.norm(self.inside.jacobian @ self._tangent()))
        return sqrt(RISE * self.objective.noise.variance(self.best.total)) / steepness if steepness else inf

    def _beyond(self, coordinate: float) -> float:
        """Negative within the interval. The root of the rise is nearly linear, so few fits locate its zero."""
        if coordinate not in self._fits:
            self._fits[coordinate] = self._fit_at(coordinate)
        fit = self._fits[coordinate]
        if not self.objective.is_as_good(self.best, fit):
            raise BetterFit(fit)
        rise = self.objective.excess(fit, self.best)
        if rise < RISE:
            self.inside = max(self.inside, fit, key=self._reach)
        return min(sqrt(max(rise, 0)), _FAILED) - sqrt(RISE)

    def _fit_at(self, coordinate: float) -> Minimum:
        position = self.inside.position
        report(MOST_DESCENTS + self.index, MOST_DESCENTS + len(position))
        move = self._tangent() * (coordinate - position[self.index])
        start = np.clip(position + np.clip(move, -_LONGEST_STEP, _LONGEST_STEP), 0, 1)
        start[self.index] = coordinate
        return self.objective.descend(start, fixed=self.index)
