"""One setting of a figure or a claim, and its solution at chosen times with the size of its error."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model._model import Model
from ...model._system import Array
from .._tolerances import SOLVER
from ..structure._faces import closure
from ._trajectory import floors, integrate

_LOOSER = 10  # a solution at this many times the tolerance differs from ours by more than our error
_LEAST_ERROR = 100 * SOLVER  # for where the two happen to cross
_FLOOR_ERROR = 1000  # times the absolute tolerance, which the solver meets in each step and not in all
_PARTS = 4  # of each step of the solver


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

    def __str__(self) -> str:
        return ", ".join(part for part in (self.panel and f"panel {self.panel}", self.label) if part)


@dataclass(frozen=True, eq=False)
class Solution:
    """The states at `times`, in columns, from the initial values at time 0."""

    model: Model
    times: Array

    def _integrate(self, rtol: float) -> Array:
        grid = np.union1d(0.0, self.times)
        states = integrate(self.model, grid, rtol=rtol) if len(grid) > 1 else self.model.x0[:, None]
        return states[:, np.searchsorted(grid, self.times)]

    @cached_property
    def states(self) -> Array:
        return self._integrate(SOLVER)

    @cached_property
    def errors(self) -> Array:
        """Measured, by integrating again less exactly. So it is large where the solution is sensitive."""
        model = self.model
        measured = np.abs(self._integrate(_LOOSER * SOLVER) - self.states)
        floor = _FLOOR_ERROR * floors(model, model.x0) * closure(model, model.x0 > 0)
        return (measured + _LEAST_ERROR * np.abs(self.states) + floor[:, None]) * (self.times > 0)


def resolving_times(model: Model, start: float, end: float) -> Array:
    """Times from `start` to `end` that miss no turn of the solution: the solver's own steps, each cut into parts."""
    steps: set[float] = set()
    integrate(model, np.array([0, end]), steps=steps)
    inside = [step for step in steps if start < step < end]
    knots = np.array([start, *sorted(inside), end])
    positions = np.arange(_PARTS * (len(knots) - 1) + 1) / _PARTS
    return np.unique(np.interp(positions, np.arange(len(knots)), knots))
