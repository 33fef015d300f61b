"""Trajectories from libRoadRunner (CVODE on the exported SBML), which shares no numerical code with the engine."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from .._errors import ComputationError
from ..model._model import Model
from ..model._system import Array


class SecondSolver:
    """Compiled once for a model's equations, and run for any parameters and starting state."""

    def __init__(self, model: Model, rtol: float = 1e-10) -> None:
        from ..model._sbml import Export  # libSBML takes a while to import, and most runs never get here

        export = Export(model)
        os.environ.setdefault("SUNLOGGER_WARNING_FILENAME", os.devnull)
        self._runner = runner = export.runner()
        self._species = _positions(runner.model.getFloatingSpeciesIds(), [export.ids[n] for n in model.compartments])
        self._parameters = _positions(runner.model.getGlobalParameterIds(), [export.ids[n] for n in model.settings])
        runner.timeCourseSelections = [export.ids[name] for name in model.compartments]
        runner.integrator.relative_tolerance = rtol
        runner.integrator.maximum_num_steps = 200_000

    def integrate(self, p: Array, start: Array, times: Array) -> Array:
        """The states at `times`, in columns."""
        runner = self._runner
        runner.model.setGlobalParameterValues(self._parameters, np.ascontiguousarray(p))
        # libRoadRunner multiplies this by each starting amount, or by 1 for an empty compartment.
        runner.integrator.absolute_tolerance = 1e-24
        runner.model.setFloatingSpeciesAmounts(self._species, np.ascontiguousarray(start))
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
