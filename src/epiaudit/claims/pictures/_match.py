"""What is compared, and what comparing one curve with the published plot gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from ...model._system import Array
from .._format import Verdict
from ._axes import Axes, Box

NOTICEABLE = 0.02
"""Of an axis. No curve that is further off is reproduced, unless the plot is too small to resolve this."""


@dataclass(frozen=True)
class Curve:
    quantity: str
    label: str
    """Which run or branch, if there are several."""
    points: Array
    """Rows of (x, y), in the units of the axes."""
    run: int = 0

    @property
    def name(self) -> str:
        return f"{self.quantity} ({self.label})" if self.label else self.quantity


@dataclass(frozen=True)
class Match:
    verdict: Verdict
    says: str = ""
    """Why it is undetermined, or what else a reader must know."""
    gap: float | None = None
    """The largest, in the pixels of `Published.axes`."""
    place: Array | None = None
    is_hidden: bool = False
    """Whether nothing speaks against the curve, and it cannot be seen."""


class Published(Protocol):
    """A picture, or digitised points."""

    axes: Axes
    frame: Box
    factor: float
    """How many of the file's pixels make one of `axes`."""
    tolerance: float
    is_sparse: bool
    """Whether `marks` are single points, with nothing known between them."""

    @property
    def marks(self) -> Array:
        """Points on the middle of whatever is drawn."""

    def compare(self, curves: Sequence[Curve], are_graphs: bool) -> list[Match]:
        """`are_graphs` says that they are functions of x, which may be drawn over another range than ours."""
