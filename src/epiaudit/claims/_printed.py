"""A number as a paper prints it, with the precision that its digits show."""

import math
import re
from dataclasses import dataclass
from functools import cache

from .._errors import InputError, excerpt
from ..model._expression import plain

_NUMBER = re.compile(
    r"(?P<mantissa>[+-]? ?(?:[0-9]+\.?(?P<decimals>[0-9]*)|\.(?P<bare>[0-9]+)))"
    r"(?:(?:[eE]| ?[*x] ?10\^)[({]?(?P<exponent>[+-]?[0-9]{1,3})[)}]?)? ?(?P<percent>%?)"
)


@dataclass(frozen=True)
class Printed:
    value: float
    unit: float
    """The value of the last digit."""
    digits: int
    """How many digits are significant."""

    def agrees(self, computed: float) -> bool:
        """Whether `computed` rounds or truncates to this."""
        slack = 1e-11 * abs(computed)  # our own rounding error must not decide a case on the boundary
        if abs(computed - self.value) <= self.unit / 2 + slack:
            return True
        return computed * self.value >= 0 and 0 <= abs(computed) - abs(self.value) < self.unit - slack


@cache
def printed_number(text: str) -> Printed | None:
    match = _NUMBER.fullmatch(plain(text))
    if not match:
        return None
    exponent = int(match["exponent"] or 0) - 2 * bool(match["percent"])
    mantissa, decimals = match["mantissa"].replace(" ", ""), len(match["decimals"] or match["bare"] or "")
    value, unit = float(f"{mantissa}e{exponent}"), float(f"1e{exponent - decimals}")
    digits = len(re.sub(r"\D", "", mantissa).lstrip("0"))
    return Printed(value, unit, digits) if math.isfinite(value) and 0 < unit < math.inf else None


def read_printed(text: str) -> Printed:
    if (number := printed_number(text)) is None:
        advice = (
            "Write a decimal point, and no thousands separator."
            if "," in text
            else "Write it like 0.10, 1.2e-3 or 21%."
        )
        raise InputError.at(text, f"the printed value '{excerpt(text)}' is not a number. {advice}")
    return number
