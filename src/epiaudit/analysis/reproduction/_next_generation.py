"""Reproduction numbers, for one setting or for thousands at once.

The method is the next-generation matrix of van den Driessche and Watmough, Mathematical Biosciences 180 (2002),
29-48. At the disease-free state the Jacobian over the infected compartments splits as F - V, where F holds the new
infections. A reproduction number is the spectral radius of F V⁻¹. That is a threshold only if F is non-negative and
V is a non-singular M-matrix, so without those the number is undefined.
"""

from functools import cached_property
from typing import Any

import numpy as np

from ..._errors import Undefined
from ...model._model import Model
from ...model._system import Array, System
from .._tolerances import CANCELLED
from ..equilibria._linearization import is_stable_metzler
from ..equilibria._newton import solve_many

_FEW = 1e-30  # of the population
_STEEPER = 1.1  # a slope that grows by this factor from there towards zero has no limit


def new_infections_and_transitions(system: System, x: Array, p: Array) -> tuple[Array, Array]:
    """F and V over all compartments. States may be complex, or in columns."""
    rates, slopes = system.linearize(x, p)
    is_new = system.infections.reshape(-1, *[1] * (rates.ndim - 1)).astype(float)
    nowhere, everywhere = np.zeros_like(is_new), np.ones_like(is_new)
    return system.assemble(slopes, is_new, nowhere), -system.assemble(slopes, 1 - is_new, everywhere)


def require_infections(model: Model) -> None:
    if not model.diseases:
        raise Undefined("no disease is declared under 'diseases'")
    if model.inferred.doubt:
        raise Undefined(model.inferred.doubt)
    if model.equations and not model.system.infections.any():
        raise Undefined("no term was found to be new infection. Check 'diseases', or give it under 'infections'")
    if not model.system.infections.any():
        raise Undefined("no flow is marked 'infection: true'")


class NextGeneration:
    """At the disease-free `states` and the parameters `p`, both in columns."""

    def __init__(self, model: Model, states: Array, p: Array) -> None:
        require_infections(model)
        self.model, self.states, self.p = model, states, p
        self.f, self.v = new_infections_and_transitions(model.system, states, p)

    def number(self, disease: str | None) -> float:
        """That of the first column. With None, R0."""
        numbers, obstacles = self._solve(disease)
        for reason, columns in obstacles.items():
            if columns[0]:
                raise Undefined(reason)
        return float(numbers[0])

    def numbers(self, disease: str | None) -> Array:
        """That of each column, or NaN."""
        return self._solve(disease)[0]

    def transmitting(self, disease: str | None) -> Array:
        """The carriers that can lead to a new infection. A dead end changes no number, but may make V singular."""
        carriers = self.model.carriers(disease) if disease else self.model.infected
        infects, feeds = self._patterns
        kept = carriers & infects[carriers].any(axis=0)
        while True:
            wider = kept | (carriers & feeds[kept].any(axis=0))
            if (wider == kept).all():
                return kept
            kept = wider

    @cached_property
    def _patterns(self) -> tuple[Array, Array]:
        return np.count_nonzero(self.f, axis=2) > 0, np.count_nonzero(self.v, axis=2) > 0

    @property
    def _leaves_out_the_susceptible(self) -> Array:
        """As a model does that writes them as N - I - R: it has people when every compartment is 0."""
        system = self.model.system
        has_no_source = (system.sources[system.infections] == system.size).all()
        return has_no_source & self._is_smooth

    @cached_property
    def _has_only_the_dead(self) -> Array:
        """Whether the incidence is 0/0, because everybody is in a class that no rate reads."""
        _, read = self.model.system.positions_of_the_slopes
        is_deserted = ~self.states[np.unique(read)].any(axis=0) & self.states.any(axis=0)
        return is_deserted & ~self._is_smooth if is_deserted.any() else is_deserted

    @cached_property
    def _is_smooth(self) -> Array:
        return self.model.system.are_smooth(self.states, self.p)

    @cached_property
    def _switches(self) -> Array:
        return self.model.system.switches_when_seeded(self.states, self.p, self.model.infected[:, None])

    def _solve(self, disease: str | None) -> tuple[Array, dict[str, Array]]:
        """The numbers, and for each reason why one can be undefined, the columns where it is."""
        kept = self.transmitting(disease)
        block = np.ix_(kept, kept)
        f, v = self.f[block], self.v[block]
        is_empty = ~self.states.any(axis=0) & ~self.model.infected.all()
        if is_empty.any():
            is_empty &= ~(self._leaves_out_the_susceptible & f.any(axis=(0, 1)))
        is_empty |= self._has_only_the_dead
        obstacles: dict[str, Any] = {
            "the population is empty at the disease-free state": is_empty,
            "the rates have no finite derivative at the disease-free state": self._is_steep(block),
            "a rate switches with the first case, so no linearisation describes a small outbreak": self._switches,
            "a rate of infection is negative": _has_a_negative_entry(f, f),
            "a flow between infected classes is negative": _has_a_negative_entry(-v[~np.eye(len(v), dtype=bool)], v),
            "some of the infectious never leave, so one case causes unboundedly many": ~is_stable_metzler(-v),
        }
        defined = ~np.logical_or.reduce(list(obstacles.values()))
        numbers = np.full(len(defined), np.nan)
        if not defined.all():
            f, v = f[:, :, defined], v[:, :, defined]
        numbers[defined] = _spectral_radii(f, v)
        return numbers, obstacles

    def _is_steep(self, block: tuple[Array, ...]) -> Array:
        """Whether F or V depends on how close to zero it is taken, as F does for an incidence in I^0.9."""
        model = self.model
        steep = ~np.isfinite(self.f[block] + self.v[block]).all(axis=(0, 1))
        if self._is_smooth.all():
            return steep
        beside = np.where(self.states > 0, self.states, _FEW * self.states.sum(axis=0))
        nearby = new_infections_and_transitions(model.system, beside, self.p)
        for here, there in zip((self.f, self.v), nearby, strict=True):
            here, there = np.abs(here[block]), np.abs(there[block])
            is_steeper = here > _STEEPER * there + CANCELLED * here.max(axis=(0, 1), initial=0)
            steep |= is_steeper.any(axis=(0, 1)) & ~self._is_smooth
        return steep


def _has_a_negative_entry(entries: Array, matrices: Array) -> Array:
    lowest = entries.reshape(-1, matrices.shape[-1]).min(axis=0, initial=0)
    return lowest < -CANCELLED * np.abs(matrices).max(axis=(0, 1), initial=0)


def _spectral_radii(f: Array, v: Array) -> Array:
    """Of F V⁻¹ cut down to the compartments that receive new infections, which keeps its non-zero eigenvalues."""
    entries = np.flatnonzero(f.any(axis=(1, 2)))
    if not len(entries):
        return np.zeros(f.shape[2])
    unit = np.eye(len(f))[:, :, None].repeat(f.shape[2], axis=2)
    times_spent = np.array([solve_many(v, unit[entry]) for entry in entries])
    matrices = np.moveaxis((f[entries][:, None] * times_spent).sum(axis=2), -1, 0)

    # A diagonal matrix, as those of single diseases usually are, needs no call to LAPACK.
    radii = np.abs(np.diagonal(matrices, axis1=1, axis2=2)).max(axis=1)
    coupled = matrices[:, ~np.eye(len(entries), dtype=bool)].any(axis=1)
    radii[coupled] = np.abs(np.linalg.eigvals(matrices[coupled])).max(axis=1)
    return radii
