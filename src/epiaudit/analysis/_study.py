"""One model at one setting, with each result computed when it is first asked for."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import cached_property

import numpy as np

from .._errors import ComputationError, Undefined
from ..model._model import Model
from ..model._system import Array
from ._tolerances import LONG_RUN_SOLVER
from .equilibria._balance import equilibrium_near
from .equilibria._equilibrium import Equilibrium, same_state
from .equilibria._linearization import is_singular
from .equilibria._search import Roots, Search, in_order, roots_on, starting_points
from .reproduction._disease_free import Convention, disease_free_state, state_by_convention
from .reproduction._numbers import ReproductionNumbers
from .reproduction._origins import Origins
from .solutions._fate import LongRun
from .structure._faces import closure
from .structure._structure import Structure

_END_OF_A_SOLUTION = 100 * LONG_RUN_SOLVER  # the relative error of where it stops on a line of equilibria
_OTHER_CONVENTIONS: tuple[Convention, ...] = ("start", "susceptible", "naive", "initial")


class Study:
    """`guide` is the study of the model at other values, whose results are starting points here.

    `convention` says where R0 is taken. By default that is where the file says, or else the disease-free state.
    """

    def __init__(self, model: Model, guide: "Study | None" = None, convention: Convention | None = None) -> None:
        self.model = model
        self.structure: Structure = Structure(model, guide.structure if guide else None)
        self.guide = guide if self.structure.similar else None
        self.convention: Convention = convention or ("stated" if model.disease_free else "settled")
        self._roots: dict[bytes, Roots] = {}
        self._searches: dict[frozenset[str], Search] = {}

    def changed(self, values: Mapping[str, float]) -> "Study":
        """The study at other values, guided by this one."""
        return Study(self.model.with_values(values), self, self.convention) if values else self

    # The disease-free state and the reproduction numbers

    @cached_property
    def origins(self) -> Origins:
        return Origins(self.structure, self.guide.origins if self.guide else None)

    def _state_by(self, convention: Convention) -> Array:
        return state_by_convention(convention, self.origins, self.model.p, self.model.x0)

    @cached_property
    def _disease_free(self) -> Array | Undefined:
        start = self._state_by("start" if self.convention == "settled" else self.convention)
        if self.convention == "stated" and not (
            self.structure.is_at_rest(start) and self.structure.keeps_totals(start)
        ):
            start = self._state_by("start")
        near = self.guide.disease_free_or_none if self.guide and self.convention == "settled" else None
        try:
            return disease_free_state(self.structure, start, near)
        except Undefined as reason:
            return reason

    @property
    def disease_free_or_none(self) -> Array | None:
        return None if isinstance(self._disease_free, Undefined) else self._disease_free

    @cached_property
    def disease_free(self) -> Equilibrium:
        state = self._disease_free
        if isinstance(state, Undefined):
            raise Undefined(str(state))
        uninfected = ~self.model.infected & ~self.structure.counters
        if not self.model.system.is_smooth(state, self.model.p) or not is_singular(self.structure, state, uninfected):
            return Equilibrium(self.structure, state)
        largest_face, *_ = self.structure.faces([]).masks or [uninfected]
        return Equilibrium(self.structure, state, self._roots_on(largest_face).continuum, self.model.x0)

    @cached_property
    def reproduction(self) -> ReproductionNumbers:
        state = self._disease_free if self.convention == "settled" else self._state_by(self.convention)
        if isinstance(state, Undefined):
            raise Undefined(str(state))
        return ReproductionNumbers(self.structure, self.origins, self.convention, state)

    @cached_property
    def _is_a_matter_of_convention(self) -> bool:
        """Whether the model has no disease-free state, or one of many, or one with nobody left to infect."""
        return self.disease_free_or_none is None or not self.disease_free.isolated or self.has_nobody_to_infect

    @property
    def has_nobody_to_infect(self) -> bool:
        """Whether the susceptible have all left by the disease-free state, as they do if vaccination never stops."""
        state, susceptible = self.disease_free_or_none, self.origins.susceptible
        return state is not None and bool(state.any() and susceptible.any() and not state[susceptible].any())

    @cached_property
    def conventional_state(self) -> Equilibrium | None:
        """Where R0 is taken, if that is no equilibrium and the model has no better one. Papers call it disease-free."""
        if self.convention == "settled" or not self._is_a_matter_of_convention:
            return None
        state = self._state_by(self.convention)
        return (
            None
            if self.structure.is_at_rest(state) and self.structure.keeps_totals(state)
            else Equilibrium(self.structure, state, is_given=True)
        )

    @cached_property
    def other_conventions(self) -> list[Convention]:
        """Where else papers take R0."""
        settled = self.disease_free_or_none
        if self.convention != "settled" or not self.model.diseases:
            return []
        has_a_population = settled is not None and settled.any()
        if not (self._is_a_matter_of_convention if has_a_population else self.structure.is_scale_free):
            return []  # a scale-free population that grows or dies out has the same number at every size
        states, found = [] if settled is None else [settled], []
        for convention in _OTHER_CONVENTIONS:
            state = self._state_by(convention)
            if not any(np.array_equal(state, other) for other in states):
                states.append(state)
                found.append(convention)
        return found

    # The solution from the initial values

    @cached_property
    def long_run(self) -> LongRun:
        return LongRun(self.structure, self.model.x0)

    @cached_property
    def final_state(self) -> Equilibrium | None:
        """The equilibrium at which it settles, if it does."""
        fate = self.long_run.fate
        if fate.kind != "settled":
            return None
        is_smooth = self.model.system.is_smooth(fate.state, self.model.p)
        on_a_line = is_smooth and is_singular(self.structure, fate.state, self.long_run.face)
        error = _END_OF_A_SOLUTION * fate.state if on_a_line and fate.time else 0.0
        return Equilibrium(self.structure, fate.state, solver_error=error)

    # Equilibria

    @cached_property
    def equilibria(self) -> Search:
        """All of them: the disease-free state first, then the others by the diseases present."""
        search = self.search(None)
        found = search.equilibria
        if not any(equilibrium.stable for equilibrium in found):
            final = self._final_state_or_none()
            if final and not any(same_state(final.state, other.state) for other in found):
                found = self._in_order([*found, final])
        return Search(found, search.complete)

    def equilibria_with(self, present: Collection[str]) -> Search:
        """Those with exactly these diseases. The empty population counts only if there is no other."""
        key = frozenset(present)
        if key not in self._searches:
            search = self.search(present)
            populated = [equilibrium for equilibrium in search.equilibria if equilibrium.state.any()]
            self._searches[key] = Search(populated or search.equilibria, search.complete)
        return self._searches[key]

    def followed_from_guide(self, present: Collection[str]) -> list[Equilibrium] | None:
        """Those that Newton's method reaches from the guide's: much quicker than a search, and never complete.

        None if the guide has none to follow.
        """
        known = self.guide.equilibria_with(present).equilibria if self.guide else []
        if not known or not all(equilibrium.isolated for equilibrium in known):
            return None
        roots = (equilibrium_near(self.structure, equilibrium.state, self.structure.totals) for equilibrium in known)
        return [Equilibrium(self.structure, root) for root in roots if root is not None]

    @cached_property
    def _starts(self) -> Array:
        return starting_points(self.structure, self.disease_free_or_none)

    def _roots_on(self, face: Array) -> Roots:
        if face.tobytes() not in self._roots:
            self._roots[face.tobytes()] = roots_on(self.structure, face, self._starts)
        return self._roots[face.tobytes()]

    def search(self, present: Collection[str] | None) -> Search:
        """What Newton's method finds on the faces with exactly these diseases; with None, on all."""
        faces, model = self.structure.faces(present), self.model
        isolated, continua = [], dict[tuple[str, ...], list[Array]]()
        for face in faces.masks:
            roots = self._roots_on(face)
            isolated += roots.isolated
            if roots.continuum:
                continua.setdefault(model.present(face), []).extend(roots.continuum)

        found = []
        if not present and self.disease_free_or_none is not None:
            found.append(self.disease_free)
        for diseases, samples in continua.items():
            found += self._representatives(diseases, samples, found)
        for state in isolated:
            if not self._is_an_end_of(continua, state) and not any(same_state(state, other.state) for other in found):
                found.append(Equilibrium(self.structure, state))
        return Search(self._in_order(found), faces.complete)

    def _is_an_end_of(self, continua: Mapping[tuple[str, ...], list[Array]], state: Array) -> bool:
        samples = continua.get(self.model.present(state), [])
        faces = {(sample > 0).tobytes(): sample > 0 for sample in samples}.values()
        return bool(state.any()) and any(
            face[state > 0].all() and is_singular(self.structure, state, face) for face in faces
        )

    def _representatives(
        self, present: tuple[str, ...], samples: list[Array], found: list[Equilibrium]
    ) -> list[Equilibrium]:
        """A continuum is listed by the state at which the model's own solution ends, or else by any one of its own."""
        listed = [equilibrium for equilibrium in found if equilibrium.present == present and not equilibrium.isolated]
        final = self._final_state_or_none()
        if final is None or not self._is_an_end_of({present: samples}, final.state):
            return [] if listed else [Equilibrium(self.structure, samples[0], samples)]
        if any(same_state(final.state, other.state) for other in listed):
            return []
        is_counting = self.model.system.rhs(final.state, self.model.p) != 0
        counts = np.where(is_counting, np.nan, self.long_run.last)
        error = (
            _END_OF_A_SOLUTION * self.long_run.last * (closure(self.model, final.state > 0) | self.structure.counters)
        )
        return [Equilibrium(self.structure, final.state, samples, counts, error)]

    def _final_state_or_none(self) -> Equilibrium | None:
        with suppress(ComputationError):  # a solution that blows up adds no equilibrium; `simulate` reports it
            return self.final_state
        return None

    def _in_order(self, equilibria: list[Equilibrium]) -> list[Equilibrium]:
        return in_order(equilibria, None if self.disease_free_or_none is None else self.disease_free)
