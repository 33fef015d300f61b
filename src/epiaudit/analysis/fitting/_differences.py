"""The observed quantities of any model, from the engine's own solution, with derivatives by finite differences."""

from collections.abc import Sequence

import numpy as np

from ..._errors import ComputationError, InputError
from ...model._model import Model
from ...model._system import Array
from .._study import Study
from .._tolerances import SOLVER
from ..quantities._language import Language
from ..quantities._point import Point
from ..timeline._course import course_of

_ROUGH = 1e-6  # the solver's tolerance for a first look at a point
_STEP = 1e-6  # of an unknown's scale: about the root of the solver's tolerance, where the two errors balance


def predicted(model: Model, language: Language, quantities: Sequence[str], times: Array, rtol: float = SOLVER) -> Array:
    """A row for each quantity, and a column for each time. The first time is 0."""
    course = course_of(model, times, rtol)
    point = Point(language, Study(model), course.states, course.inputs)
    return np.array([np.broadcast_to(point(text), times.shape) for text in quantities])


def at_trial_values(model: Model, names: Sequence[str], values: Array) -> Model:
    """A search may try values that the model refuses, such as those that make an initial value negative."""
    try:
        return model.with_values(dict(zip(names, values.tolist(), strict=True)))
    except InputError as error:
        raise ComputationError(str(error)) from None


class Differences:
    """It answers as `Sensitivities` does."""

    def __init__(
        self, model: Model, language: Language, quantities: Sequence[str], unknowns: Sequence[str], times: Array
    ) -> None:
        self._model, self._language, self._quantities = model, language, quantities
        self._unknowns, self._times = unknowns, times

    def _at(self, values: Array, rtol: float = SOLVER) -> Array:
        model = at_trial_values(self._model, self._unknowns, values)
        return predicted(model, self._language, self._quantities, self._times, rtol)

    def roughly(self, values: Array) -> Array:
        return self._at(values, _ROUGH)

    def with_slopes(self, values: Array, scales: Array) -> tuple[Array, Array]:
        here, steps = self._at(values), _STEP * scales
        return here, np.array([(self._at(values + step) - here) / step.sum() for step in np.diag(steps)])
