"""The order in which a reviewer should meet the claims."""

from collections.abc import Sequence
from typing import Any

from ..claims._outcome import VERDICTS
from ..claims._printed import printed_number

Claim = dict[str, Any]
NUMERIC_KINDS = ("reproduction_number", "sensitivity", "equilibrium", "value", "threshold", "prcc")
WEIGHTS = ("conclusion", "result", "detail")


def ranked(claims: Sequence[Claim]) -> list[Claim]:
    """What differs first; then by weight; then in the file's order."""
    return sorted(claims, key=lambda claim: (VERDICTS.index(claim["verdict"]), WEIGHTS.index(weight_of(claim))))


def weight_of(claim: Claim) -> str:
    return "detail" if _is_last_digit_slip(claim) else str(claim["weight"])


def _is_last_digit_slip(claim: Claim) -> bool:
    wrong = [value for value in claim["values"] if value["verdict"] == "differs"]
    numbers = [(printed_number(value["printed"]), value["computed"]) for value in wrong]
    return bool(wrong) and all(
        number
        and isinstance(computed, float)
        and abs(computed - number.value) <= min(2 * number.unit, 0.02 * abs(computed))
        for number, computed in numbers
    )
