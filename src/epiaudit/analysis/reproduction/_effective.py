"""The effective reproduction number: the cases that one case would cause if the state and the rates stayed as they are.

It is the spectral radius of F V⁻¹ with each flow counted per infected person at that state. So for an incidence
β·S·I/N it is R0·S/N, with the infected still part of N, and the infected grow just when it is above 1.
"""

import numpy as np

from ...model._model import Model
from ...model._system import Array
from ._next_generation import NextGeneration

_A_TRACE = 1e-12  # of the population, in each class that carries the disease: its flows are then never 0/0


def effective_numbers(model: Model, states: Array, p: Array, disease: str | None) -> Array:
    """For states and parameters in columns. NaN where there is none."""
    system, carriers = model.system, (model.carriers(disease) if disease else model.infected)[:, None]
    present = states.clip(0) + _A_TRACE * np.abs(states).sum(axis=0) * carriers
    # The slopes without the disease say which classes a flow depends on, and its true rate says how strongly.
    background, slopes = system.linearize(np.where(carriers, 0.0, present), p)
    if_linear = system.along(slopes, present * carriers)
    with np.errstate(all="ignore"):
        weights = np.where(if_linear != 0, (system.rates(present, p) - background) / if_linear, 0.0)
    weights = np.where(background == 0, weights, 1.0)
    is_new = system.infections[:, None]
    generation = NextGeneration(model, present, p)
    generation.f = system.assemble(slopes, weights * is_new, np.zeros_like(weights))
    generation.v = -system.assemble(slopes, weights * ~is_new, weights)
    return generation.numbers(disease)
