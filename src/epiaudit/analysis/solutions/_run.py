"""One setting of a figure or a claim, and its solution at chosen times with the size of its error."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model._model import Model
from ...model._system import Array
from .._tolerances import SOLVER
from ..structure._faces import closure
from ..timeline._course import Course, course_of, integrate
from ._trajectory import floors

_LOOSER = 10  # a solution at this many times the tolerance differs from ours by more than our error
LEAST_ERROR = 100 * SOLVER  # for where the two happen to cross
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
    moment: float = 0.0
    """If the model changes in time, when its reproduction numbers and equilibria are taken."""
    until: float | None = None
    """Where peaks and totals end. None is for the whole outbreak."""

    @cached_property
    def course(self) -> Course:
        assert self.times is not None
        return course_of(self.model, self.times)

    @property
    def states(self) -> Array:
        return self.course.states

    def __str__(self) -> str:
        return ", ".join(part for part in (self.panel and f"panel {self.panel}", self.label) if part)


@dataclass(frozen=True, eq=False)
class Solution:
    """The states at `times`, in columns, from the initial values at time 0."""

    model: Model
    times: Array

    def _integrate(self, rtol: float) -> Course:
        grid = np.union1d(0.0, self.times)
        course, columns = course_of(self.model, grid, rtol), np.searchsorted(grid, self.times)
        return Course(course.states[:, columns], {name: values[columns] for name, values in course.inputs.items()})

    @cached_property
    def course(self) -> Course:
        return self._integrate(SOLVER)

    @property
    def states(self) -> Array:
        return self.course.states

    @cached_property
    def errors(self) -> Array:
        """Measured, by integrating again less exactly. So it is large where the solution is sensitive."""
        model = self.model
        measured = np.abs(self._integrate(_LOOSER * SOLVER).states - self.states)
        floor = _noise_of(model) * (closure(model, model.x0 > 0) | model.varies_in_time)
        return (measured + LEAST_ERROR * np.abs(self.states) + floor[:, None]) * (self.times > 0)


def _noise_of(model: Model) -> Array:
    """For each compartment, the level below which a solution says nothing about it."""
    return _FLOOR_ERROR * floors(model, model.x0)


def noise_in(model: Model, states: Array) -> Array:
    """That level, for states in columns. A class that has not been filled yet is exactly empty."""
    return _noise_of(model)[:, None] * ((states != 0) | (model.x0 > 0)[:, None])


def resolving_times(model: Model, start: float, end: float, rtol: float = SOLVER) -> Array:
    """Times from `start` to `end` that miss no turn of the solution: the solver's own steps, each cut into parts."""
    steps: set[float] = set()
    integrate(model, np.array([0, end]), rtol, steps)
    inside = [step for step in steps if start < step < end]
    knots = np.array([start, *sorted(inside), end])
    positions = np.arange(_PARTS * (len(knots) - 1) + 1) / _PARTS
    return np.unique(np.interp(positions, np.arange(len(knots)), knots))
