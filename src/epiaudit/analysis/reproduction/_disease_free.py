"""The disease-free state, and the other states at which papers take R0."""

from typing import Literal

import numpy as np

from ..._errors import ComputationError, Undefined
from ...model._expression import evaluate
from ...model._model import Model
from ...model._system import Array
from ..equilibria._balance import equilibrium_near
from ..equilibria._linearization import growth_rate
from ..solutions._fate import IN_WORDS, LongRun
from ..structure._structure import Structure
from ._origins import Origins

Convention = Literal["settled", "start", "susceptible", "naive", "initial", "stated"]

CONVENTIONS: dict[Convention, str] = {
    "settled": "at the disease-free state that the system settles to",
    "start": "at the start, with the infected counted as susceptible",
    "susceptible": "with the whole population susceptible",
    "naive": "with the whole population susceptible, and nobody partly immune",
    "initial": "at the initial number of susceptibles, S(0)",
    "stated": "at the state given under 'disease_free'",
}
_ADVICE = "If the paper names one, give it under 'disease_free'"


def disease_free_state(structure: Structure, start: Array, near: Array | None = None) -> Array:
    """Where the system settles from a `start` in which the infected are back where they came from.

    `near` is that state for a similar model, and saves the integration when Newton's method leads on from it.
    """
    model = structure.model
    face = structure.reach(start)
    if (face & model.infected).any():
        name = model.names_in(face & model.infected)[0]
        raise Undefined(
            f"there is no disease-free state, because a flow to or from {name} goes on when nobody is infected"
        )
    if (face == (start > 0)).all() and structure.is_at_rest(start):
        return start
    if near is not None and near.any() and (structure.reach(near) == (near > 0)).all():
        is_unmoved = structure.keeps_totals(near) and not model.system.rhs(near, model.p)[face].any()
        root = near if is_unmoved else equilibrium_near(structure, near, structure.laws @ start)
        if root is not None and growth_rate(structure, root, face | (near > 0)) < 0:
            return root
    try:
        fate = LongRun(structure, start).fate
    except ComputationError as error:
        raise Undefined(f"no disease-free state was found: {str(error).rstrip('.')}") from None
    if fate.kind != "settled":
        reason = f"without infection the population {IN_WORDS[fate.kind]}"
        raise Undefined(f"there is no disease-free state, because {reason}. {_ADVICE}")
    return fate.state


def state_by_convention(convention: Convention, origins: Origins, p: Array, x0: Array) -> Array:
    """For any convention but `settled`. The parameters and the initial values may be complex, or in columns."""
    if convention == "stated":
        return stated_state(origins.model, p, x0)
    ways = {
        "start": origins.infected_returned,
        "susceptible": origins.all_susceptible,
        "naive": origins.all_naive,
        "initial": origins.infected_removed,
    }
    state = ways[convention](x0)
    state[origins.structure.counters] = 0
    return state


def stated_state(model: Model, p: Array, x0: Array) -> Array:
    values, state = model.values_at(x0, p), np.zeros_like(x0)
    for name, formula in model.disease_free.items():
        state[model.compartments.index(name)] = evaluate(formula.node, values)
    return state
