"""Trajectories from libRoadRunner (CVODE on the exported SBML), which shares no numerical code with the engine."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from weakref import WeakKeyDictionary

import numpy as np

from ..._errors import ComputationError
from ...model._model import Model
from ...model._system import Array, System
from .._budget import spend
from .._memory import remembered
from .._tolerances import DEEP_FLOOR, FLOOR
from ..timeline._course import course_of, switches_of
from ._trajectory import population

_STEPS = 200_000  # between two output times
_RTOL = 1e-10
_EVALUATIONS_PER_RUN = 1000  # for the budget: libRoadRunner does not say how many it makes

_compiled: WeakKeyDictionary[System, dict[bytes, "SecondSolver"]] = WeakKeyDictionary()


def second_solver(model: Model, times: Array, start: Array, face: Array, rtol: float = _RTOL) -> Array:
    """A `Solver`. Compartments outside the face are compiled as 0, so that rounding error cannot seed them."""
    assert not model.varies_in_time
    if switches_of(model).in_the_state:
        # libRoadRunner restarts at each switch, and never returns if they are without end. Our solver refuses those.
        course_of(model.starting_at(start.clip(0)), np.array([0, times[-1] - times[0]]), rtol)
    solvers = _compiled.setdefault(model.system, {})
    if face.tobytes() not in solvers:
        solvers[face.tobytes()] = SecondSolver(model, face)
    spend(_EVALUATIONS_PER_RUN + len(times), len(model.flows))
    solver, problem = solvers[face.tobytes()], (model.p, start, times, rtol, population(model, start))
    return remembered(lambda: solver.integrate(*problem), "CVODE", model.system.signature, face, *problem)


class SecondSolver:
    """Compiled once for a model's equations. Each run sets everything anew, so none depends on those before it."""

    def __init__(self, model: Model, face: Array | None = None) -> None:
        from ...model._sbml import Export  # libSBML takes a while to import, and most runs never get here

        if not model.varies_in_time and model.frozen_at is None:
            model = model.frozen(0.0, {})  # so that the time, if a definition reads it, is a parameter
        export = Export(model, for_solver=True, empty=[] if face is None else model.names_in(~face))
        os.environ.setdefault("SUNLOGGER_WARNING_FILENAME", os.devnull)
        self._runner = runner = export.runner()
        species = [export.ids[name] for name in model.compartments]
        inputs = [] if model.varies_in_time else model.inputs
        self._species = _positions(runner.model.getFloatingSpeciesIds(), species)
        self._parameters = _positions(runner.model.getGlobalParameterIds(), [export.ids[n] for n in inputs])
        runner.timeCourseSelections = species
        runner.integrator.maximum_num_steps = _STEPS

    def integrate(self, p: Array, start: Array, times: Array, rtol: float = _RTOL, size: float = 0) -> Array:
        """The states at `times`, in columns. Absolute tolerances are shares of `size`, or else of the start."""
        size = size or float(start.sum()) or 1.0
        with suppress(ComputationError):
            return self._run(p, start, times, rtol, DEEP_FLOOR * size)
        return self._run(p, start, times, rtol, FLOOR * size)  # a rate that cancels to noise cannot be followed so far

    def go_on(self, times: Array, atol: float) -> Array:
        """From where the last call ended, or at first from the model's own start. For a model in time."""
        return self._simulate(times, _RTOL, atol)

    def _run(self, p: Array, start: Array, times: Array, rtol: float, atol: float) -> Array:
        runner = self._runner
        runner.model.setGlobalParameterValues(self._parameters, np.ascontiguousarray(p))
        runner.model.setFloatingSpeciesAmounts(self._species, np.ascontiguousarray(start))
        return self._simulate(times, rtol, atol)

    def _simulate(self, times: Array, rtol: float, atol: float) -> Array:
        runner = self._runner
        runner.integrator.relative_tolerance = rtol
        # A list, because libRoadRunner multiplies a single number by whatever amounts it holds at the time.
        runner.integrator.setValue("absolute_tolerance", [atol] * len(self._species))
        try:
            with _quiet():
                states = np.array(runner.simulate(times=times.tolist())).T
        except RuntimeError as error:
            raise ComputationError(f"libRoadRunner failed: {str(error).splitlines()[0]}") from None
        if not np.isfinite(states).all():
            raise ComputationError("libRoadRunner failed: the solution is not finite.")
        return states


def _positions(identifiers: list[str], wanted: list[str]) -> Array:
    return np.array([identifiers.index(identifier) for identifier in wanted], np.int32)


@contextmanager
def _quiet() -> Iterator[None]:
    """CVODE reports a failure on standard error as well as by the exception that we turn into a message."""
    saved, null = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    os.dup2(null, 2)
    try:
        yield
    finally:
        os.dup2(saved, 2)
        os.close(saved)
        os.close(null)
