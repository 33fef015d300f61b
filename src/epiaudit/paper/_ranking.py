"""The order in which a reviewer should meet the claims."""

from collections.abc import Sequence
from typing import Any

from ..claims._outcome import VERDICTS
from ..claims._printed import printed_number

Claim = dict[str, Any]
_WEIGHTS = ("conclusion", "result", "detail")


def ranked(claims: Sequence[Claim]) -> list[Claim]:
    """What differs first; then by weight, with a slip in the last digit as a detail; then in the file's order."""

    def key(claim: Claim) -> tuple[int, int]:
        weight = "detail" if _is_last_digit_slip(claim) else claim["weight"]
        return VERDICTS.index(claim["verdict"]), _WEIGHTS.index(weight)

    return sorted(claims, key=key)


def _is_last_digit_slip(claim: Claim) -> bool:
    wrong = [value for value in claim["values"] if value["verdict"] == "differs"]
    numbers = [(printed_number(value["printed"]), value["computed"]) for value in wrong]
    return bool(wrong) and all(
        number
        and isinstance(computed, float)
        and abs(computed - number.value) <= min(2 * number.unit, 0.02 * abs(computed))
        for number, computed in numbers
    )
