"""What a check gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..analysis._showing import show
from ._nearby import Changes

CHECKS = (
    "unbalanced-term",
    "goes-negative",
    "persists-below-threshold",
    "dies-out-above-threshold",
    "stable-only-in-sub-model",
    "backward-bifurcation",
    "oscillates",
)
_DIGITS = 4  # of an initial value, so that it can be retyped


@dataclass(frozen=True)
class Finding:
    """A property of the model that two methods agree on."""

    says: str
    rules_out: str
    """The usual statement that cannot be made of this model."""
    evidence: str
    claim: str
    """That statement as an entry of claims.yaml, which was judged and differs."""
    changes: Changes = field(default_factory=dict)
    details: Mapping[str, Any] = field(default_factory=dict)
    """Further keys of the result, from which its plot is drawn."""


@dataclass(frozen=True)
class Answer:
    """A check passes if none of its answers has a finding or a doubt."""

    check: str
    findings: Sequence[Finding] = ()
    tried: str = ""
    doubt: str = ""
    """Why it was not decided, or has no meaning for this model."""


def rounded(value: float, digits: int = _DIGITS) -> float:
    return float(f"{value:.{digits}g}")


def as_typed(state: Mapping[str, float]) -> dict[str, float]:
    """Initial values as a file would give them: short, and without the empty compartments."""
    return {name: rounded(value) for name, value in state.items() if value > 0}


def briefly(value: float) -> str:
    """Three digits, or as many as tell a reproduction number from 1."""
    return show(value) if rounded(value, 3) == 1 else f"{value:.3g}"
