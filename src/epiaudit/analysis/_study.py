"""One model at one setting, with each result computed when it is first asked for."""

from collections.abc import Collection, Mapping
from functools import cached_property

import numpy as np

from .._errors import Undefined
from ..model._model import Model
from ..model._system import Array
from ._counters import draining_counters
from ._equilibria import find_equilibria, roots_on
from ._faces import conservation_laws, invariant_faces
from ._reproduction import NextGeneration, disease_free_state
from ._stability import Equilibrium


class Study:
    """`guide` is the study of a similar model. Its results are the starting points here, which is much quicker
    than a search; it suits a scan over parameters, and cannot show that an equilibrium is unique.
    If `hasty`, an equilibrium that cannot be followed from the guide's is given up without a search."""

    def __init__(self, model: Model, guide: "Study | None" = None, hasty: bool = False) -> None:
        self.given, self.model, self.guide, self.hasty = model, draining_counters(model), guide, hasty
        self._generations: dict[str | None, NextGeneration] = {}
        self._equilibria: dict[frozenset[str], list[Equilibrium]] = {}

    def changed(self, values: Mapping[str, float]) -> "Study":
        """The study at other values, guided by this one."""
        return Study(self.given.with_values(values), self) if values else self

    @cached_property
    def _alike(self) -> "Study | None":
        """The guide, if its model has the same flows switched on, and with them the same structure."""
        guide = self.guide
        same = guide and guide.model.system is self.model.system and ((guide.model.p == 0) == (self.model.p == 0)).all()
        return guide if same else None

    @cached_property
    def laws(self) -> Array:
        return self._alike.laws if self._alike and not len(self._alike.laws) else conservation_laws(self.model)

    @cached_property
    def faces(self) -> list[Array]:
        return self._alike.faces if self._alike else invariant_faces(self.model)

    @cached_property
    def _disease_free(self) -> Array | str:
        try:
            return disease_free_state(self.model, self.laws, self._alike and self._alike.disease_free_or_none)  # type: ignore[arg-type]
        except Undefined as reason:
            return str(reason)

    @property
    def disease_free(self) -> Array:
        if isinstance(self._disease_free, str):
            raise Undefined(self._disease_free)
        return self._disease_free

    @property
    def disease_free_or_none(self) -> Array | None:
        return None if isinstance(self._disease_free, str) else self._disease_free

    def generation(self, disease: str | None = None) -> NextGeneration:
        if disease not in self._generations:
            self._generations[disease] = NextGeneration.of(self.model, self.disease_free, disease)
        return self._generations[disease]

    @cached_property
    def equilibria(self) -> list[Equilibrium]:
        return find_equilibria(self.model, self.laws, self.disease_free_or_none)

    def having(self, present: Collection[str]) -> list[Equilibrium]:
        """The equilibria with exactly these diseases present. Extinction counts only if there is no other."""
        key = frozenset(present)
        if key not in self._equilibria:
            faces = [face for face in self.faces if set(self.model.present(face)) == key]
            found = (
                self.equilibria
                if len(self.laws)
                else find_equilibria(self.model, self.laws, self.disease_free_or_none, faces)
            )
            matching = [equilibrium for equilibrium in found if set(equilibrium.present) == key]
            self._equilibria[key] = [e for e in matching if e.state.any()] or matching
        return self._equilibria[key]

    def states_having(self, present: Collection[str]) -> list[Array]:
        """The states of `having`, followed from the guide's where it has them."""
        if self._alike and (known := self._alike.having(present)) and all(e.isolated for e in known):
            followed = [roots_on(self.model, e.state > 0, self.laws, e.state[:, None], 25) for e in known]
            if all(followed) or self.hasty:
                return [roots[0] for roots in followed if roots]
        return [equilibrium.state for equilibrium in self.having(present)]

    def shift(self, state: Array, parameter: str) -> Array:
        """How an equilibrium moves with a parameter: J dx = -df/dp, within its face."""
        model, face = self.model, state > 0
        dp, dx0 = model.tangent(parameter)
        matrix = np.concatenate([model.system.jacobian(state, model.p)[np.ix_(face, face)], self.laws[:, face]])
        sides = np.concatenate([-model.system.rhs_change(state, model.p, dp)[face], self.laws @ dx0])
        dx = np.zeros(len(state))
        dx[face] = np.linalg.lstsq(matrix, sides, rcond=1e-15)[0]
        return dx
