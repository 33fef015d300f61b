"""The values of a parameter at which an equation such as R() = 1 holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from math import inf

import numpy as np
from scipy.optimize import brentq

from .._errors import ComputationError, InputError, Located, Undefined, excerpt
from ..analysis._estimate import Estimate
from ..analysis.outbreaks._outbreak import MEASURES
from ..analysis.solutions._run import Run
from ..model._names import resolve
from ._comparisons import split_outside_brackets
from ._context import Context, meant_by
from ._format import LongRun, Setting

_SIGNS = re.compile("[<>=!]=?")
_SCAN_POINTS, _QUICK_SCAN_POINTS = 21, 5
_SLOPES_DIFFER = 4  # times, between the root and the interval around it
_PRECISION = 1e-10  # of the parameter
_NEAR_ZERO = 1e-15  # of the interval's far end: a root that is smaller still is found to `_PRECISION` of this
_MOST_STEPS = 500
_NO_JUMP = 1e-6  # at a root, the gap is at most this share of the gaps on either side. At a pole it is larger.


def sides_of(equation: str) -> tuple[str, str]:
    parts = split_outside_brackets(equation, _SIGNS)
    if parts[1::2] not in (["="], ["=="]):
        raise InputError.at(equation, f"'{excerpt(equation)}' is not an equation. Write one such as R() = 1.")
    left, right = (Located(side.strip(), getattr(equation, "place", "")) for side in parts[::2])
    return left, right


def estimate_at(context: Context, run: Run, setting: Setting, quantity: str) -> Estimate:
    """At the one state that a claim or a number names with `present` or `time`, if the quantity needs any."""
    without_a_state = context.point(run, None)
    if not without_a_state.lacks_state(quantity) and not context.language.reads_the_clock(quantity):
        return Estimate(without_a_state(quantity)) if context.guide else without_a_state.estimate(quantity)
    present = getattr(setting, "present", None)
    if present is None:
        return context.point(run, "long-run" if isinstance(setting, LongRun) else setting.time).estimate(quantity)
    study = context.study(run)
    equilibria = meant_by(study, context.equilibria(study, present, [quantity]))
    if (stable := getattr(setting, "stable", None)) is not None:
        equilibria = [equilibrium for equilibrium in equilibria if equilibrium.stable == stable]
    if len(equilibria) != 1:
        raise Undefined(f"{len(equilibria)} equilibria match")
    return context.at_rest(study, equilibria[0]).estimate(quantity)


@dataclass(frozen=True)
class Roots:
    found: list[Estimate]
    doubt: str
    """Why one may have been missed, if so."""
    stretch: tuple[float, float] | None = None
    """Scanned values between which the equation holds throughout, as final(I) = 0 does below a threshold."""


class Equation:
    """`makes`, as one parameter of a run moves."""

    def __init__(self, context: Context, run: Run, setting: Setting, parameter: str, makes: str) -> None:
        self.context, self.run, self.setting, self.sides = context, run, setting, sides_of(makes)
        self.parameter = resolve(parameter, run.model.settings, "parameter")
        # An event would overwrite the value, so it is put among the rates of the moment that is meant.
        is_overwritten = run.moment and self.parameter in run.model.changing
        self._model = context.study(run).model if is_overwritten and not self._reads_the_solution() else run.model
        self._gaps: dict[float, Estimate] = {}

    def _reads_the_solution(self) -> bool:
        language, point = self.context.language, self.context.point(self.run, None)
        if any(language.asks(language.read(side), MEASURES) for side in self.sides):
            return True
        return getattr(self.setting, "present", None) is None and any(map(point.lacks_state, self.sides))

    def run_at(self, value: float) -> Run:
        try:
            return replace(self.run, model=self._model.with_values({self.parameter: value}))
        except InputError as error:
            raise Undefined(str(error).rstrip(".")) from None

    def gap(self, value: float) -> Estimate:
        if value not in self._gaps:
            run = self.run_at(value)
            self.context.study(run, self.context.study(self.run))
            left, right = (estimate_at(self.context, run, self.setting, side) for side in self.sides)
            self._gaps[value] = left.minus(right)
        if not self._gaps[value].defined or not np.isfinite(self._gaps[value].value):
            raise Undefined("a side has no value")
        return self._gaps[value]

    def roots(self, low: float, high: float, suspects: Sequence[float] = ()) -> Roots:
        """By a scan, which takes in the `suspects`, and then Brent's method.

        With suspects, the scan spreads from them, and stops once it has the nearest root. Two roots between
        neighbouring points of the scan are missed.
        """
        count = _QUICK_SCAN_POINTS if self.context.guide else _SCAN_POINTS
        points = {*np.linspace(low, high, count).tolist(), *(value for value in suspects if low <= value <= high)}
        points |= set(np.geomspace(low, high, count)[1:-1].tolist()) if low > 0 else set()
        gaps, doubt = dict[float, Estimate](), ""
        centre = float(np.median(suspects)) if suspects else low
        for point in sorted(points, key=lambda point: abs(point - centre)):
            try:
                gaps[point] = self.gap(point)
            except ComputationError as reason:
                doubt = f"at {self.parameter} = {point:.6g}, {str(reason).rstrip('.')}"
                continue
            # Up to this far from the centre, the scan has seen both sides.
            reach = min(centre - min(gaps) if min(gaps) > low else inf, max(gaps) - centre if max(gaps) < high else inf)
            if suspects and any(abs(root.value - centre) + root.error < reach for root in self._among(gaps).found):
                break
        roots = self._among(gaps)
        return replace(roots, doubt=roots.doubt or doubt)

    def _among(self, scanned: dict[float, Estimate]) -> Roots:
        gaps = {point: scanned[point] for point in sorted(scanned)}
        found, doubt, stretch = [], "", None
        # Where the gap cannot be told from 0 at several points in a row, any value between them is a root.
        for is_zero, group in groupby(gaps, key=lambda point: gaps[point].sign == 0):
            first, *others = group
            if is_zero:
                last = others[-1] if others else first
                stretch = (first, last) if others else stretch
                found.append(Estimate((first + last) / 2, (last - first) / 2 + _PRECISION * abs(last)))
        for left, right in pairwise(gaps):
            if gaps[left].sign * gaps[right].sign < 0:
                try:
                    found.append(self._between(left, right))
                except ComputationError as reason:
                    doubt = f"between {left:.6g} and {right:.6g}, {str(reason).rstrip('.')}"
        return Roots(sorted(found), doubt, stretch)

    def _between(self, left: float, right: float) -> Estimate:
        floor = _PRECISION * _NEAR_ZERO * max(abs(left), abs(right))
        limits = {"xtol": floor, "rtol": _PRECISION, "maxiter": _MOST_STEPS, "disp": False}
        root = brentq(lambda value: self.gap(value).value, left, right, **limits)
        precision = floor + _PRECISION * abs(root)
        rise = abs(self.gap(right).value - self.gap(left).value)
        if abs(self.gap(root).value) > _NO_JUMP * rise + self.gap(root).error:
            raise Undefined("the two sides pass each other in a jump")
        return Estimate(root, precision + _SLOPES_DIFFER * self.gap(root).error * (right - left) / rise)
