"""The one comparison that every kind of claim goes through. It answers true, false or unknown.

It has no tolerance of its own: two values are equal if their gap is within its error, which the analysis supplies,
plus whatever the paper's printed digits allow.
"""

from collections.abc import Iterable
from typing import Literal

import numpy as np

from ..analysis._estimate import Estimate

Truth = bool | None
"""None is unknown."""

Relation = Literal["<", "<=", "=", ">=", ">"]

_SHARP = 1e-5  # values that agree only within an error larger than this share of them are not shown to be equal


def compare(
    left: Estimate, relation: Relation, right: Estimate, allowance: float = 0, gap: Estimate | None = None
) -> Truth:
    """`gap` is left - right, where its error is known better than from the two sides."""
    gap = left.minus(right) if gap is None else gap
    if not (left.defined and right.defined and gap.defined):
        return None
    if abs(gap.value) > gap.error + allowance:
        return relation != "=" and bool(gap.value < 0) == relation.startswith("<")
    if _is_vague(left, right, gap, allowance):
        return None
    if "=" in relation:
        return True
    # A solution can come closer to a level than any error, and still never reach it.
    return None if gap.integrated and gap.error > 0 else False


def _is_vague(left: Estimate, right: Estimate, gap: Estimate, allowance: float) -> bool:
    """Whether an error swamps the values. Two that are both lost in their errors are both zero."""
    largest = max(abs(left.value), abs(right.value))
    return bool((left.sign or right.sign) and gap.error > max(allowance, _SHARP * largest))


def compare_throughout(relation: Relation, gap: Estimate) -> tuple[Truth, int]:
    """For left - right along a solution: whether the relation always holds, and the column that tells most against it.

    A strict one is not refuted where the sides only start out equal, or come too close to tell.
    """
    wanted = -1 if relation.startswith("<") else 1
    signs, margins = wanted * gap.sign, wanted * gap.value
    if (signs < 0).any():
        return False, int(np.where(signs < 0, margins, np.inf).argmin())
    if np.isnan(signs).any():
        return None, int(np.isnan(signs).argmax())
    closest = int(np.where(signs > 0, margins, np.inf).argmin())
    if "=" in relation or (signs > 0).any():
        return True, closest
    return (None if np.any(gap.error) else False), closest


def all_of(truths: Iterable[Truth]) -> Truth:
    return min(truths, key=rank, default=True)


def rank(truth: Truth) -> int:
    """False, unknown, true."""
    return (False, None, True).index(truth)
