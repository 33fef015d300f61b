"""One setting of a figure or a claim: a model, and the times at which its solution is wanted."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model._model import Model
from ..model._system import Array
from ._counters import draining_counters
from ._faces import closure
from ._fate import Fate, settle
from ._trajectory import integrate


def time_grid(until: float, points: int) -> Array:
    """A fixed grid that is denser early on, where solutions move fastest."""
    return until * np.linspace(0, 1, points) ** 2


@dataclass(frozen=True, eq=False)
class Run:
    model: Model
    panel: str = ""
    label: str = ""
    times: Array | None = None
    assumed: frozenset[str] = frozenset()
    """Which of `initial`, `until` and `sweep` are our choices and not the paper's."""

    @cached_property
    def states(self) -> Array:
        assert self.times is not None
        return integrate(self.model, self.times)

    @cached_property
    def fate(self) -> Fate:
        """Where the solution goes after the last plotted time."""
        last = None if self.times is None else self.states[:, -1]
        return settle(draining_counters(self.model), last, face=closure(self.model, self.model.x0 > 0))

    def __str__(self) -> str:
        return ", ".join(part for part in (self.panel and f"panel {self.panel}", self.label) if part)
