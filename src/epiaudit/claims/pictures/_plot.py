"""What a figure tells a claim about its axes."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Plot:
    kind: Literal["time_course", "phase_plane", "sweep", "bifurcation"]
    shown: tuple[str, ...]
    """The quantities on the vertical axis."""
    log: str = ""
    """The letters of the logarithmic axes."""
    x: tuple[str, ...] = ()
    """The quantity on the horizontal axis, or the parameters that move together along it. Empty for the time."""
    range: tuple[float, float] = (0, 0)
    """Of those parameters."""

    @property
    def has_graphs(self) -> bool:
        """Whether each curve has one y for each x."""
        return self.kind in ("time_course", "sweep")
