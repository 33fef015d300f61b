"""Solutions of the equations as they are typed, wherever they lead, in both solvers."""

from dataclasses import replace

import numpy as np

from ..analysis.solutions._second_solver import second_solver
from ..analysis.timeline._course import Course
from ..analysis.timeline._second_solver import second_course
from ..model._model import Model
from ..model._system import Array


def literally(model: Model) -> Model:
    """The integrator takes a negative number of infected for its own noise. With no disease declared, it does not."""
    return replace(model, diseases={})


def in_second_solver(model: Model, times: Array, course: Course) -> Array:
    """libRoadRunner's states, where `course` has ours."""
    if model.varies_in_time:
        return second_course(model, times, [stop.time for stop in course.stops])
    return second_solver(model, times, model.x0, np.ones(len(model.x0), bool))
