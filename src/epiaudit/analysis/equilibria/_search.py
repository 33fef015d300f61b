"""Non-negative equilibria: Newton's method from seeded starts on each face.

This is a search and not a proof. It is complete if every face was searched, and it can still miss a root.
"""

from dataclasses import dataclass

import numpy as np

from ..._errors import Undefined
from ...model._system import Array
from ..structure._structure import Structure
from ._balance import balance
from ._equilibrium import Equilibrium, same_state
from ._linearization import is_singular

_ITERATIONS = 60
_STARTS = {12: 96, 30: 48, np.inf: 16}  # for up to this many compartments
# In orders of magnitude. Prevalence runs from far below one case to more than everybody, since a population can be
# larger with a disease than without.
_LOWEST_PREVALENCE, _HIGHEST_PREVALENCE = -7, 3
_SCATTER = -3
_EDGE = 1e-14  # of the population
_ALONG_A_LINE = 1e-3  # roots this far apart are not one double root, found twice

CUT_SHORT = "the model has too many combinations of empty compartments to search them all"


@dataclass(frozen=True)
class Search:
    equilibria: list[Equilibrium]
    complete: bool

    def count(self) -> float:
        """Infinite for a continuum."""
        if not all(equilibrium.isolated for equilibrium in self.equilibria):
            return np.inf
        if not self.complete:
            raise Undefined(f"the equilibria cannot be counted: {CUT_SHORT}")
        return float(len(self.equilibria))


@dataclass(frozen=True)
class Roots:
    """What one face holds."""

    isolated: list[Array]
    continuum: list[Array]


def roots_on(structure: Structure, face: Array, starts: Array) -> Roots:
    """Where totals are conserved, these are the equilibria with the totals of the initial values."""
    model = structure.model
    states, converged = balance(model.system, starts, model.p, face, structure.laws, structure.totals, _ITERATIONS)
    roots = distinct_roots(structure, states[:, converged])
    if len(roots) < 2:
        return Roots(roots, [])
    singular = [is_singular(structure, root, face) for root in roots]
    line = [root for root, on_it in zip(roots, singular, strict=True) if on_it]
    if all(same_state(root, line[0], _ALONG_A_LINE) for root in line):
        line, singular = [], [False] * len(roots)
    return Roots([root for root, on_it in zip(roots, singular, strict=True) if not on_it], line)


def distinct_roots(structure: Structure, states: Array) -> list[Array]:
    roots: list[Array] = []
    while states.shape[1]:
        root = states[:, 0]
        roots.append(root)
        states = states[:, ~same_state(root[:, None], states)]
    return [root for root in roots if _is_inside(structure, root)]


def _is_inside(structure: Structure, state: Array) -> bool:
    """A start can slide to the edge of its face until its imbalance is lost in rounding. Twice as far is no worse."""
    model = structure.model
    for disease in model.present(state):
        carriers = model.carriers(disease)
        if state[carriers].sum() <= _EDGE * state.sum() and structure.is_at_rest(state * (1 + carriers), carriers):
            return False
    return True


def starting_points(structure: Structure, disease_free: Array | None) -> Array:
    """States spread over many orders of magnitude of prevalence: an unstable branch can lie close to zero."""
    model, rng = structure.model, np.random.default_rng(0)
    count = len(model.compartments)
    number = next(starts for largest, starts in _STARTS.items() if count <= largest)
    share = max(structure.size, 0 if disease_free is None else disease_free.sum()) / count
    starts = share * 10 ** rng.uniform(-1, 0.7, (count, number))

    if disease_free is not None:  # populations of different sizes, such as hosts and vectors
        usual = np.where(disease_free > 0, disease_free, share)
        starts[:, ::2] = usual[:, None] * 10 ** rng.uniform(-1, 0, (count, number // 2))

    high = number // 6
    low_levels = _LOWEST_PREVALENCE * np.linspace(0, 1, number - high) ** 1.5
    starts[model.infected] *= 10 ** np.concatenate([low_levels, np.linspace(0.5, _HIGHEST_PREVALENCE, high)])

    # In a third of the starts each disease has a level of its own, and in another third each compartment.
    for disease in model.diseases:
        starts[model.carriers(disease), 1::3] *= 10 ** rng.uniform(_SCATTER, 0, starts[0, 1::3].shape)
    starts[:, 2::3] *= 10 ** rng.uniform(_SCATTER, 0, starts[:, 2::3].shape)
    return starts
