"""A number as a paper prints it, with the precision that its digits show."""

import math
import re
from dataclasses import dataclass
from functools import cache

from .._errors import InputError, excerpt
from ..analysis._estimate import Estimate
from ..model._expression import plain
from ..model._pasted import require_clear_numbers
from ._truth import Truth, compare

_NUMBER = re.compile(
    r"(?P<mantissa>[+-]? ?(?:[0-9]+\.?(?P<decimals>[0-9]*)|\.(?P<bare>[0-9]+)))"
    r"(?:(?:[eE]| ?[*x] ?10\^)[({]?(?P<exponent>[+-]?[0-9]{1,3})[)}]?)? ?(?P<percent>%?)"
)
_ROUND_FIGURE_DIGITS = 3  # 1000 is taken for 1003, and not for 1300
_POWER_ALONE = re.compile(r"^([+-]?)(?=10\^)")


@dataclass(frozen=True)
class Printed:
    value: float
    unit: float
    """The value of the last digit. It is 0 for a bare `0`, which means zero and not anything below a half."""
    digits: int
    """How many digits are significant."""
    has_decimals: bool
    round_figure: float = 0
    """For a whole number that ends in zeros, the value of the last digit if those only hold places."""

    @property
    def interval(self) -> tuple[float, float]:
        """The values that round or truncate to this."""
        near, far = abs(self.value) - self.unit / 2, abs(self.value) + self.unit
        if self.value == 0:
            return -far, far
        return (near, far) if self.value > 0 else (-far, -near)

    def matches(self, computed: Estimate, allowance: float = 0) -> Truth:
        """Whether `computed` rounds or truncates to this, or is within `allowance` of it.

        A single digit is too little to show that the authors truncated: 1 for 1.99 may as well be a mistake.
        Nor can one tell whether 8000 is meant as exact, or for 7996.
        """
        rounds = compare(computed, "=", Estimate(self.value), max(self.unit / 2, allowance))
        if rounds is not False:
            return rounds
        low, high = self.interval
        if compare(computed, ">", Estimate(low)) is not False and compare(computed, "<", Estimate(high)) is not False:
            return True if self.digits > 1 and computed.error <= self.unit / 2 else None
        return None if compare(computed, "=", Estimate(self.value), self.round_figure / 2) else False

    @property
    def doubt(self) -> str:
        """Why `matches` can be unknown."""
        if self.round_figure > self.unit:
            return "They agree if its last zeros only make a round figure."
        return "Only truncation to a single digit would make them agree."

    def agrees(self, computed: float, allowance: float = 0) -> bool:
        """For a search over values, which has no use for unknown."""
        return self.matches(Estimate(computed), allowance) is True

    @property
    def rule(self) -> str:
        if not self.unit:
            return "zero, to the error of the computation"
        return f"rounds{' or truncates' if self.digits > 1 else ''} at {self.unit:g}"


@cache
def printed_number(text: str) -> Printed | None:
    match = _NUMBER.fullmatch(_POWER_ALONE.sub(r"\g<1>1*", plain(text)))
    if not match:
        return None
    mantissa, decimals = match["mantissa"].replace(" ", ""), len(match["decimals"] or match["bare"] or "")
    exponent = int(match["exponent"] or 0) - 2 * bool(match["percent"])
    value, unit = float(f"{mantissa}e{exponent}"), float(f"1e{exponent - decimals}")
    if not math.isfinite(value) or not 0 < unit < math.inf:
        return None
    is_bare_zero = value == 0 and unit == 1
    digits = len(re.sub(r"\D", "", mantissa).lstrip("0"))
    zeros = 0 if "." in mantissa else len(mantissa) - len(mantissa.rstrip("0"))
    round_figure = unit * 10 ** min(zeros, max(digits - _ROUND_FIGURE_DIGITS, 0)) if value else 0
    return Printed(value, 0.0 if is_bare_zero else unit, digits, decimals > 0, round_figure)


def read_printed(text: str) -> Printed:
    if (number := printed_number(text)) is not None:
        return number
    require_clear_numbers(text)
    advice = (
        "Write a decimal point, and no thousands separator." if "," in text else "Write it like 0.10, 1.2e-3 or 21%."
    )
    raise InputError.at(text, f"the printed value '{excerpt(text)}' is not a number. {advice}")
