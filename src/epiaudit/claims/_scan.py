"""How the differing numbers move with one parameter: a coarse map that says which values are worth computing."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from ..model._system import Array
from ._evidence import Evidence

CLOSE = 2  # in units of the last printed digit
_FACTORS = (0.01, 0.03, 0.1, 0.25, 0.5, 0.8, 1.25, 2, 4, 10, 30, 100)


class Scan:
    def __init__(self, evidence: Evidence, name: str) -> None:
        self.evidence, self.name, self.given = evidence, name, evidence.context.model.parameters[name]
        self.points = {self.given: np.where(evidence.wrong, evidence.gaps(evidence.before), np.nan)}
        # R0 is a maximum, and ignores a parameter of the lesser disease until it is changed by enough.
        probes = [self._add(factor * (self.given or 0.01)) for factor in (0.01, 1.25, 100)]
        probes += [self._add(-self.given)] if self.given < 0 else []
        same = np.isclose(np.array(probes), self.points[self.given], rtol=1e-9, atol=1e-6, equal_nan=True)
        self.moved: Array = np.logical_not(same.all(axis=0))
        if not self.moved.any():
            return
        for factor in _FACTORS:
            self._add(factor * (self.given or 0.01))
        # The answer may lie between the last value at which an equilibrium exists and the first at which it does not.
        for _ in range(4):
            for a, b in list(self._intervals()):
                if (np.isnan(self.points[a]) != np.isnan(self.points[b]))[self._unmet()].any():
                    self._add((a + b) / 2)

    def _add(self, value: float) -> Array:
        if value not in self.points:
            self.points[value] = self._gaps(value, self.evidence.wrong)
        return self.points[value]

    def _gaps(self, value: float, wanted: Array) -> Array:
        return self.evidence.gaps(self.evidence.after({self.name: value}, wanted))

    def _intervals(self) -> Iterator[tuple[float, float]]:
        return pairwise(sorted(self.points))

    def _unmet(self) -> Array:
        """The numbers whose gap has not been seen to change sign, unless two have: those already lead somewhere."""
        gaps = np.array(list(self.points.values()))
        met = (gaps > 0).max(axis=0) & (gaps < 0).max(axis=0)
        return self.moved & ~met & (self.evidence.distinct(met) < 2)

    def _within_reach(self, a: float, b: float) -> Array:
        """The numbers that may be met, or nearly, between two scanned values."""
        first, second = self.points[a], self.points[b]
        near = np.fmin(np.abs(first), np.abs(second)) <= CLOSE
        return self.moved & ((first * second <= 0) | near | (np.isnan(first) != np.isnan(second)))

    def is_promising(self, value: float) -> bool:
        """Whether two numbers may be met at `value`. Outside the scan, they may."""
        around = [self._within_reach(a, b) for a, b in self._intervals() if a <= value <= b]
        return self.evidence.distinct(np.logical_or.reduce(around) if around else self.moved) >= 2

    def fits(self) -> Iterator[float]:
        """Values at which the parameter meets one printed number exactly, with a second within reach."""
        for a, b in self._intervals():
            first, second = self.points[a], self.points[b]
            if self.evidence.distinct(self._within_reach(a, b)) < 2:
                continue
            # The number that moves most pins the parameter best. A second is tried in case it is misprinted.
            rows = [row for row in np.argsort(-np.nan_to_num(np.abs(first - second))) if first[row] * second[row] < 0]
            for row in rows[:2]:
                accuracy = abs(b - a) / abs(first[row] - second[row]) / 100
                try:
                    yield float(brentq(self._gap, a, b, args=(row,), xtol=accuracy))
                except (ValueError, RuntimeError):
                    continue

    def _gap(self, value: float, row: int) -> float:
        known = self.points.get(value)
        return float((self._gaps(value, np.arange(len(self.moved)) == row) if known is None else known)[row])
