"""The solution of a model in time from libRoadRunner, which finds its events and switches by itself."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..._errors import ComputationError
from ...model._model import Model
from ...model._system import Array
from ..solutions._second_solver import SecondSolver

# Absolute tolerances, as shares of the population. With the first, CVODE cannot cross a jump into an empty class.
_FLOOR, _FLOOR_AT_A_JUMP = 1e-30, 1e-13
_BESIDE = 1e-9  # of the time: the two solvers place an event no further apart than this


def second_course(model: Model, times: Array, stops: Sequence[float]) -> Array:
    """It is made to look at each of our `stops`, or it would step over a brief window as any solver does."""
    edges = np.array([stop for stop in stops if 0 < stop <= times[-1]])
    asked = times.copy()
    for edge in edges.tolist():  # at a pulse, both must be asked for the same side of it
        is_near = np.abs(times - edge) <= _BESIDE * edge
        asked[is_near] = edge * np.where(times[is_near] < edge, 1 - 2 * _BESIDE, 1 + 2 * _BESIDE)
    restarts = np.unique(np.round(np.log(edges) / _BESIDE), return_index=True)[1]
    restarts = edges[restarts] * (1 + _BESIDE)
    grid = np.union1d(asked, restarts[restarts < asked.max()])
    cuts = [0, *np.searchsorted(grid, restarts[restarts < asked.max()]).tolist(), len(grid) - 1]
    legs = [grid[first : last + 1] for first, last in pairwise(cuts) if last > first]
    try:
        states = _through(model, legs, _FLOOR)
    except ComputationError:
        states = _through(model, legs, _FLOOR_AT_A_JUMP)
    return states[:, np.searchsorted(grid, asked)]


def _through(model: Model, legs: list[Array], floor: float) -> Array:
    solver = SecondSolver(model)
    first, *others = (solver.go_on(times, floor * (model.x0.sum() or 1)) for times in legs)
    return np.hstack([first, *(states[:, 1:] for states in others)])
