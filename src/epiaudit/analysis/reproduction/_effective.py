"""The effective reproduction number: the cases that one case would cause if the state and the rates stayed as they are.

It is the spectral radius of F V⁻¹ with each flow counted per infected person at that state. So for an incidence
β·S·I/N it is R0·S/N, with the infected still part of N, and the infected grow just when it is above 1.
"""

from dataclasses import dataclass

import numpy as np

from ...model._model import Model
from ...model._system import Array, System
from ..structure._faces import size_of
from ._next_generation import NextGeneration, require_infections
from ._routes import system_by_routes

_A_TRACE = 1e-12  # of the population, in each class that carries the disease: its flows are then never 0/0


def effective_numbers(model: Model, states: Array, p: Array, disease: str | None) -> Array:
    """For states and parameters in columns. NaN where there is none."""
    require_infections(model)
    system, carriers = system_by_routes(model), model.carriers(disease) if disease else model.infected
    people = np.abs(states).sum(axis=0)  # none, without the disease, if the susceptible are written as N - I
    present = states.clip(0) + _A_TRACE * np.where(people > 0, people, size_of(model)) * carriers[:, None]
    leaves_a_carrier = np.append(carriers, False)[system.sources, None]
    with np.errstate(all="ignore"):
        shares = _shares_of(system, present, p, carriers)
    # A curved flow that moves a carrier on, as reinfection does, is a rate for each person in its source.
    is_progression = shares.is_curved & leaves_a_carrier
    weights = np.where(is_progression, 0.0, shares.weights)
    weights[shares.is_in_doubt & ~leaves_a_carrier] = np.nan

    is_new = system.infections[:, None] & ~(leaves_a_carrier & _adds_a_disease(model, system)[:, None])
    generation = NextGeneration(model, present, p)
    generation.f = system.assemble(shares.slopes, np.where(is_new, weights, 0), np.zeros_like(weights))
    generation.v = -system.assemble(shares.slopes, np.where(is_new, 0, weights), weights)
    for flow in np.flatnonzero(is_progression.any(axis=1)):
        source, target = system.sources[flow], system.targets[flow]
        per_person = np.where(is_progression[flow], shares.rates[flow] / present[source], 0.0)
        generation.v[source, source] += per_person
        if target < system.size:
            generation.v[target, source] -= per_person
    return generation.numbers(disease)


@dataclass(frozen=True)
class _Shares:
    """How the flows are shared among the carriers: one person's part is a slope, times the weight of its flow."""

    rates: Array
    slopes: Array
    weights: Array
    is_curved: Array
    """Whether a flow has no slope without the disease, as β·S·I² and β·S·√I have none."""
    is_in_doubt: Array


def _shares_of(system: System, present: Array, p: Array, carriers: Array) -> _Shares:
    """The slopes without the disease say which classes a flow depends on, and its true rate says how strongly."""
    cases = present * carriers[:, None]
    flows, classes = system.positions_of_the_slopes
    background, slopes = system.linearize(present - cases, p)
    slopes = np.where(carriers[classes, None], slopes, 0.0)
    rates, tangents = system.linearize(present, p)
    tangents = (tangents * carriers[classes, None]).clip(0)

    if_linear = system.along(slopes, cases)
    is_owed_to_cases = (background == 0) & (rates != 0)
    is_curved = is_owed_to_cases & ((if_linear == 0) | ~np.isfinite(if_linear))
    is_suspect = (slopes == 0) & (tangents > 0) & ~is_curved[flows]
    is_in_doubt = is_owed_to_cases & _is_partly_curved(system, present, cases, p, is_suspect)

    slopes = np.where(is_curved[flows], tangents, slopes)  # the classes that a curved flow now grows with share it
    weights = np.where(is_owed_to_cases, rates / system.along(slopes, cases), background != 0)
    return _Shares(rates, slopes, weights, is_curved, is_in_doubt)


def _is_partly_curved(system: System, present: Array, cases: Array, p: Array, is_suspect: Array) -> Array:
    """For each flow, whether a class drives it alone and yet has no slope, as A does in 1 - exp(-I - A²).

    There is then no one way to share the flow. `is_suspect` marks the slopes that are 0 only without the disease.
    """
    flows, classes = system.positions_of_the_slopes
    found = np.zeros((len(system.flows), present.shape[1]), bool)
    for row in np.unique(classes[is_suspect.any(axis=1)]):
        alone = present - cases
        alone[row] = present[row]
        its_own = classes == row
        found[flows[its_own]] |= is_suspect[its_own] & (system.rates(alone, p)[flows[its_own]] != 0)
    return found


def _adds_a_disease(model: Model, system: System) -> Array:
    """For each flow, whether its target carries a disease that its source does not."""
    carried = np.array([np.append(model.carriers(disease), False) for disease in model.diseases])
    return (carried[:, system.targets] & ~carried[:, system.sources]).any(axis=0)
