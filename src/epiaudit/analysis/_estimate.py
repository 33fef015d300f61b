"""A value with a bound on its error, and arithmetic that carries the bound along.

This is running error analysis (Higham, "Accuracy and Stability of Numerical Algorithms", section 3.3). The bound of a
sum comes from its terms and not from its result, so what is left of a cancellation is known to be noise.
"""

import math
from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ..model._functions import ARRAY, STEPS
from ._tolerances import ROUNDING


class Estimate(NamedTuple):
    """One value, or an array of them along a solution. Where there is none, the value or the error is NaN."""

    value: Any
    error: Any = 0.0
    integrated: bool = False
    """Whether it was read off a solution. Two of those can differ in truth, and by less than any error."""

    @property
    def defined(self) -> Any:
        return ~np.isnan(self.value) & np.isfinite(self.error)

    @property
    def sign(self) -> Any:
        """1 or -1; 0 where the value cannot be told from zero; NaN where it is undefined."""
        return np.where(self.defined, np.sign(self.value) * (np.abs(self.value) > self.error), np.nan)

    def spread(self, shape: tuple[int, ...]) -> "Estimate":
        """As arrays of this shape, also if it is a constant."""
        return self._replace(value=np.broadcast_to(self.value, shape), error=np.broadcast_to(self.error, shape))

    def minus(self, other: "Estimate") -> "Estimate":
        with np.errstate(invalid="ignore"):
            gap = apply("+", [self, apply("-", [other])])
        return gap._replace(integrated=self.integrated or other.integrated)


def apply(function: str, arguments: Sequence[Estimate]) -> Estimate:
    """An operator or a mathematical function of estimates."""
    if function == "-":
        return Estimate(-arguments[0].value, arguments[0].error)
    if function == "+":
        return _sum(arguments)
    if function == "*":
        return reduce(_product, arguments) if arguments else Estimate(1.0)
    if function == "/":
        return _quotient(*arguments)
    if function == "if":
        return _choice(*arguments)
    return _function(function, arguments)


def apply_to_values(function: str, arguments: Sequence[Estimate]) -> Estimate:
    """As `apply`, where no error is wanted."""
    return Estimate(ARRAY[function](*(argument.value for argument in arguments)))


def _choice(holds: Estimate, a: Estimate, b: Estimate) -> Estimate:
    """Where the condition is in doubt, so is the branch."""
    value, error = (ARRAY["if"](holds.value, *pair) for pair in zip(a[:2], b[:2], strict=True))
    return Estimate(value[()], (error + np.where(holds.error == 0, 0, abs(a.value - b.value)))[()])


def _are_whole(arguments: Sequence[Estimate]) -> bool:
    """Counts add and multiply exactly. That includes an infinite count, of the equilibria on a line."""
    return all(
        isinstance(value, float) and (value.is_integer() or math.isinf(value)) and error == 0
        for value, error, _ in arguments
    )


def _sum(terms: Sequence[Estimate]) -> Estimate:
    value = sum(term.value for term in terms)
    if _are_whole(terms):
        return Estimate(value)
    return Estimate(value, sum(term.error + ROUNDING * abs(term.value) for term in terms))


def _product(a: Estimate, b: Estimate) -> Estimate:
    value = a.value * b.value
    if _are_whole((a, b)) and abs(value) * ROUNDING < 1:
        return Estimate(value)
    inherited = abs(a.value) * b.error + abs(b.value) * a.error + a.error * b.error
    return Estimate(value, inherited + ROUNDING * abs(value))


def _quotient(above: Estimate, below: Estimate) -> Estimate:
    """Its error is not finite where the divisor cannot be told from zero."""
    value = np.divide(above.value, below.value)
    smallest_divisor = np.maximum(abs(below.value) - below.error, 0.0)
    inherited = (above.error + abs(value) * below.error) / smallest_divisor
    return Estimate(value, inherited + ROUNDING * abs(value))


def _function(name: str, arguments: Sequence[Estimate]) -> Estimate:
    """The error is how far the value moves as each argument goes to the ends of its own interval."""
    function, values = ARRAY[name], [argument.value for argument in arguments]
    value = function(*values)[()]
    error = 0.0 if name in ("min", "max", "abs", *STEPS) else ROUNDING * abs(value)
    for position, argument in enumerate(arguments):
        before, after = values[:position], values[position + 1 :]
        lower = function(*before, argument.value - argument.error, *after)
        upper = function(*before, argument.value + argument.error, *after)
        # An end may lie outside the function's domain, as that of a square root does near zero.
        error = error + np.fmax(abs(lower - value), abs(upper - value))
        error = np.where(argument.defined, error, np.nan)[()]
    return Estimate(value, error)
