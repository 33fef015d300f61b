"""Whether the rounding of a paper's printed inputs explains the gaps in its printed results.

It does if some inputs that round to the printed ones give all of a claim's values at once. Within half a digit the
results are linear in the inputs, so finding them is a linear programme. What it finds is then computed in full.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

from .._errors import EpiauditError, Located
from ..model._model import Model
from ..model._system import Array
from ._context import Context
from ._numbers import NumericClaim, allowance, compute, printed_values
from ._printed import Printed, printed_number, read_printed

# A value such as 0.1 or 0.25 in a table is taken to be a choice, and exact. Captions round sooner.
_FEWEST_DIGITS, _FEWEST_DIGITS_IN_A_SCENARIO = 3, 2
_REFINEMENTS = 3
_INSIDE = 0.99  # of half a digit: a value on the border could round either way
_NOT_LINEAR = 2  # times the linear effect of the rounding: a gap beyond that is not worth a try
_DAYS = (365, 1)  # a rate is often 1/14, or 1/(70*365)
_LONGEST_DURATION = 100


@dataclass(frozen=True)
class Rounding:
    explained: Array
    """A mask of the values."""
    inputs: dict[str, float]


class RoundedInputs:
    """For a claim with these computed `values`. Those that are `agreeing` need no explanation, and must stay so."""

    def __init__(self, claim: NumericClaim, context: Context, values: Array, agreeing: Array) -> None:
        self.claim, self.context, self.values, self.agreeing = claim, context, values, agreeing
        numbers = [read_printed(text) for text in printed_values(claim).values()]
        self.lowest, self.highest = np.array([_interval(claim, number) for number in numbers]).T
        self.has_digits = self.lowest < self.highest  # a bare 0 has none

    def explanation(self) -> Rounding | None:
        rounded, short = rounded_parameters(self.context.run(self.claim).model, self.context.model)
        return self._by_any_values(rounded) or self._by_durations(short)

    def _results(self, inputs: Mapping[str, float]) -> Array:
        kept = {name: text for name, text in self.claim.set.items() if self.context.model.declared(name) not in inputs}
        moved = {name: Located(repr(value)) for name, value in inputs.items()}
        try:
            results = compute(self.claim.model_copy(update={"set": kept | moved}), self.context)
        except EpiauditError:
            return np.full(len(self.values), np.nan)
        return np.array([computed.value for computed in results])

    def _agree(self, results: Array) -> Array:
        return (self.lowest <= results) & (results <= self.highest)

    def _by_durations(self, inputs: dict[str, Printed]) -> Rounding | None:
        """Two digits are taken for rounded only from the inverse of a whole duration, as 0.071 is from 1/14."""
        exact = {name: rate for name, number in inputs.items() for rate in inverse_of_a_duration(number)}
        singly = [{name: rate} for name, rate in exact.items()]
        for changes in [*singly, exact] if len(exact) > 1 else singly:
            agree = self._agree(self._results(changes))
            if (agree & ~self.agreeing).any() and agree[self.agreeing & self.has_digits].all():
                return Rounding(agree & ~self.agreeing, changes)
        return None

    def _by_any_values(self, inputs: dict[str, Printed]) -> Rounding | None:
        if not inputs:
            return None

        def moved(shares: Array) -> dict[str, float]:
            """Each input, by this share of half its last digit."""
            pairs = zip(inputs.items(), shares.tolist(), strict=True)
            return {name: number.value + share * number.unit / 2 for (name, number), share in pairs}

        slopes = np.nan_to_num([self._results(moved(shares)) - self.values for shares in np.eye(len(inputs))]).T
        reach = _NOT_LINEAR * np.abs(slopes).sum(axis=1)
        within_reach = self.has_digits & (self.lowest <= self.values + reach) & (self.values - reach <= self.highest)
        explained = within_reach & ~self.agreeing & (reach > 0)
        if not explained.any():
            return None
        wanted = explained | (self.agreeing & self.has_digits & (reach > 0))
        shares, results = np.zeros(len(inputs)), self.values
        for _ in range(_REFINEMENTS):
            offset = (results - slopes @ shares)[wanted]
            shares = _most_central(slopes[wanted], self.lowest[wanted] - offset, self.highest[wanted] - offset)
            results = self._results(moved(shares))
            if self._agree(results)[wanted].all():
                matters = dict(zip(inputs, slopes[explained].any(axis=0), strict=True))
                return Rounding(explained, {name: value for name, value in moved(shares).items() if matters[name]})
            if not np.isfinite(results[wanted]).all():
                break
        return None


def rounded_parameters(model: Model, paper: Model) -> tuple[dict[str, Printed], dict[str, Printed]]:
    """Of a scenario of the `paper`'s model: those that count as rounded, and those with too few digits for that."""
    rounded, short = {}, {}
    for name, setting in model.settings.items():
        number, is_default = printed_number(setting.text), setting is paper.settings[name]
        if number is None or not number.has_decimals or (is_default and name in paper.assumed):
            continue
        if number.digits >= (_FEWEST_DIGITS if is_default else _FEWEST_DIGITS_IN_A_SCENARIO):
            rounded[name] = number
        elif number.digits > 1:
            short[name] = number
    return rounded, short


def rounding_of(model: Model) -> float:
    """The relative errors that the rounding of its printed parameters may have left, added up."""
    rounded, _ = rounded_parameters(model, model)
    return sum(number.unit / 2 / abs(number.value) for number in rounded.values() if number.value)


def inverse_of_a_duration(number: Printed) -> Iterator[float]:
    """The rate 1/n or 1/(365 n), if one rounds to this number and is not just that."""
    for days in _DAYS:
        duration = round(1 / (days * number.value)) if number.value > 0 else 0
        if 1 < duration <= _LONGEST_DURATION and 0 < abs(1 / (days * duration) - number.value) <= number.unit / 2:
            yield 1 / (days * duration)
            return


def _interval(claim: NumericClaim, number: Printed) -> tuple[float, float]:
    width = max(number.unit / 2, allowance(claim, number))
    low, high = number.interval if number.digits > 1 else (number.value, number.value)
    return min(low, number.value - width), max(high, number.value + width)


def _most_central(slopes: Array, lowest: Array, highest: Array) -> Array:
    """The shares in [-1, 1] that put `slopes @ shares` as far inside its limits as can be, or as little outside."""
    widths = (highest - lowest)[:, None]
    margin = np.ones((len(slopes), 1))
    rows = np.block([[slopes / widths, margin], [-slopes / widths, margin]])
    limits = np.concatenate([highest[:, None] / widths, -lowest[:, None] / widths])[:, 0]
    count = slopes.shape[1]
    solution = linprog(-np.eye(count + 1)[-1], rows, limits, bounds=[(-_INSIDE, _INSIDE)] * count + [(None, None)])
    return solution.x[:-1] if solution.success else np.zeros(count)
