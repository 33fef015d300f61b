"""Whether the rounding of a paper's printed inputs explains the gaps in its printed results.

Within half a digit the results are linear in the inputs, so this is a linear programme: find inputs that round to the
printed ones and give all of a claim's values at once. What it finds is then computed in full.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

from .._errors import EpiauditError, Located
from ..model._system import Array
from ._context import Context
from ._numbers import NumericClaim, allowance, compute, printed_values
from ._printed import Printed, printed_number, read_printed

# A value such as 0.1 or 0.25 in a table is taken to be a choice, and exact. Captions round sooner.
_FEWEST_DIGITS, _FEWEST_DIGITS_IN_A_SCENARIO = 3, 2
_REFINEMENTS = 3
_INSIDE = 0.99  # of half a digit: a value on the border could round either way


@dataclass(frozen=True)
class Rounding:
    explained: Array
    """A mask of the values."""
    inputs: dict[str, float]
    printed: dict[str, str]


def _rounded_inputs(claim: NumericClaim, context: Context) -> dict[str, Printed]:
    found = {}
    for name, setting in context.run(claim).model.settings.items():
        number, is_default = printed_number(setting.text), setting is context.model.settings[name]
        if number is None or not number.has_decimals or (is_default and name in context.model.assumed):
            continue
        if number.digits >= (_FEWEST_DIGITS if is_default else _FEWEST_DIGITS_IN_A_SCENARIO):
            found[name] = number
    return found


def explain_by_rounding(claim: NumericClaim, context: Context, values: Array, agreeing: Array) -> Rounding | None:
    """`agreeing` marks the values that need no explanation. They must go on agreeing."""
    inputs = _rounded_inputs(claim, context)
    if not inputs:
        return None
    numbers = [read_printed(text) for text in printed_values(claim).values()]
    lowest, highest = np.array([_interval(claim, number) for number in numbers]).T
    centres, half_units = np.array([(number.value, number.unit / 2) for number in inputs.values()]).T

    def results(shares: Array) -> Array:
        """With each input moved by this share of half its last digit."""
        moved = {
            name: Located(repr(value))
            for name, value in zip(inputs, (centres + shares * half_units).tolist(), strict=True)
        }
        try:
            changed = claim.model_copy(update={"set": _merged(claim, context, moved)})
            return np.array([computed.value for computed in compute(changed, context)])
        except EpiauditError:
            return np.full(len(numbers), np.nan)

    slopes = np.nan_to_num([results(shares) - values for shares in np.eye(len(inputs))]).T
    reach = 2 * np.abs(slopes).sum(axis=1)  # twice, for what is not linear
    explained = ~agreeing & (lowest <= values + reach) & (values - reach <= highest) & (lowest < highest)
    wanted = explained | (agreeing & (reach > 0) & (lowest < highest))
    shares, current = np.zeros(len(inputs)), values
    for _ in range(_REFINEMENTS if explained.any() else 0):
        offset = (current - slopes @ shares)[wanted]
        shares = _most_central(slopes[wanted], lowest[wanted] - offset, highest[wanted] - offset)
        current = results(shares)
        if not np.isfinite(current[wanted]).all():
            return None
        if ((lowest <= current) & (current <= highest))[wanted].all():
            matter = slopes[explained].any(axis=0)
            found = {
                name: float(value)
                for name, value, keep in zip(inputs, centres + shares * half_units, matter, strict=True)
                if keep
            }
            return Rounding(explained, found, {name: context.run(claim).model.settings[name].text for name in found})
    return None


def _merged(claim: NumericClaim, context: Context, moved: dict[str, Located]) -> dict[str, str]:
    kept = {name: value for name, value in claim.set.items() if context.model.declared(name) not in moved}
    return {**kept, **moved}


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
