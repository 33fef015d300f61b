"""One model's counters, conserved totals and faces, each found when it is first asked for."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from ...model._model import Model
from ...model._system import Array
from .._tolerances import CANCELLED
from ._counters import counters_and_laws, unread
from ._faces import Faces, closure, equilibrium_faces, generic_state, size_of


class Structure:
    """`similar` is the structure of the model at other parameter values. What must be the same is taken from it."""

    def __init__(self, model: Model, similar: "Structure | None" = None) -> None:
        self.model, self.size = model, size_of(model)
        same_equations = similar is not None and similar.model.system is model.system
        self.similar = similar if similar and same_equations and similar._pattern == self._pattern else None
        self._faces: dict[object, Faces] = self.similar._faces if self.similar else {}
        self._closures: dict[bytes, Array] = self.similar._closures if self.similar else {}

    @cached_property
    def _pattern(self) -> bytes:
        """Which flows are switched on, and which compartments each depends on."""
        rates, slopes = self.model.system.linearize(generic_state(self.model), self.model.p)
        return np.sign(rates).tobytes() + (slopes != 0).tobytes()

    @cached_property
    def unread(self) -> Array:
        return self.similar.unread if self.similar else unread(self.model)

    @cached_property
    def _counters_and_laws(self) -> tuple[Array, Array]:
        # A law can rest on two equal values, as when births equal deaths, and so be lost at other values.
        if self.similar and not len(self.similar.laws):
            return self.similar._counters_and_laws
        return counters_and_laws(self.model, self.unread)

    @property
    def counters(self) -> Array:
        return self._counters_and_laws[0]

    @property
    def laws(self) -> Array:
        return self._counters_and_laws[1]

    @cached_property
    def totals(self) -> Array:
        """The value of each conserved total."""
        return self.laws @ self.model.x0

    @cached_property
    def habitable(self) -> Array:
        """The compartments that can be occupied: neither counters, nor part of a conserved total of zero."""
        empty_totals = self.laws[(self.totals == 0) & (self.laws >= 0).all(axis=1)]
        return ~self.counters & ~empty_totals.any(axis=0)

    @cached_property
    def is_scale_free(self) -> bool:
        """Whether doubling everybody doubles every flow. Papers often study such a model in proportions."""
        state, system = generic_state(self.model), self.model.system
        single, double = system.rates(state, self.model.p), system.rates(2 * state, self.model.p)
        return bool(np.allclose(2 * single, double, rtol=CANCELLED, atol=0))

    def reach(self, state: Array) -> Array:
        """The compartments, other than counters, that a solution from `state` can occupy."""
        return self.reach_with_counters(state) & ~self.counters

    def reach_with_counters(self, state: Array) -> Array:
        face = state > 0
        if face.tobytes() not in self._closures:
            self._closures[face.tobytes()] = closure(self.model, face)
        return self._closures[face.tobytes()].copy()

    def faces(self, present: Collection[str] | None) -> Faces:
        """Where an equilibrium with exactly these diseases can be; with None, any equilibrium."""
        populations = self.laws[(self.totals > 0) & (self.laws >= 0).all(axis=1)] > 0
        key = (None if present is None else frozenset(present), self.counters.tobytes(), populations.tobytes())
        if key not in self._faces:
            self._faces[key] = equilibrium_faces(self.model, self.counters, present, populations)
        return self._faces[key]

    def keeps_totals(self, state: Array) -> bool:
        gaps = np.abs(self.laws @ state - self.totals)
        return bool((gaps <= CANCELLED * np.abs(self.laws) @ (state + self.model.x0)).all())

    def is_at_rest(self, state: Array, among: Array | None = None) -> bool:
        """Whether these compartments are; by default, all but the counters."""
        system, p = self.model.system, self.model.p
        balanced = np.abs(system.rhs(state, p)) <= CANCELLED * system.turnover(state, p)
        return bool(balanced[~self.counters if among is None else among].all())

    def named(self, state: Array) -> dict[str, float | None]:
        """An equilibrium by name. A counter has no value there."""
        return {**self.model.named(state), **dict.fromkeys(self.model.names_in(self.counters))}
