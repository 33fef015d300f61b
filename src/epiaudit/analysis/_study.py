"""One model at one setting, with each result computed when it is first asked for."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from .._errors import ComputationError, Undefined
from ..model._model import Model
from ..model._system import Array
from ._tolerances import LONG_RUN_SOLVER
from .equilibria._balance import equilibrium_near
from .equilibria._equilibrium import Equilibrium
from .equilibria._linearization import is_singular
from .equilibria._listing import in_order, including, list_equilibria
from .equilibria._search import Roots, Search, roots_on, starting_points
from .outbreaks._outbreak import Outbreak
from .reproduction._disease_free import Convention, disease_free_state, state_by_convention
from .reproduction._numbers import ReproductionNumbers
from .reproduction._origins import Origins
from .solutions._fate import LongRun
from .structure._structure import Structure
from .timeline._floquet import PeriodicNumbers
from .timeline._moments import after_the_last_change, rates_at

NO_EQUILIBRIA = "the rates repeat with a period, so the model has periodic solutions in place of equilibria"
_END_OF_A_SOLUTION = 100 * LONG_RUN_SOLVER  # the relative error of where it stops on a line of equilibria
_OTHER_CONVENTIONS: tuple[Convention, ...] = ("start", "susceptible", "naive", "initial")


class Study:
    """`guide` is the study of the model at other values, whose results are starting points here.

    `convention` says where R0 is taken. By default that is where the file says, or else the disease-free state.
    Of a model that changes in time, `model` has the rates of one `moment`, and `timeline` is the whole.
    Peaks and totals are those up to `until`, or else of the whole outbreak.
    """

    def __init__(
        self,
        model: Model,
        guide: "Study | None" = None,
        convention: Convention | None = None,
        moment: float = 0,
        until: float | None = None,
    ) -> None:
        self.moment, self.until = moment, until
        self.timeline, self.model = model, rates_at(model, moment)
        model = self.model
        self.structure: Structure = Structure(model, guide.structure if guide else None)
        self.guide = guide if self.structure.similar else None
        self.convention: Convention = convention or ("stated" if model.disease_free else "settled")
        self._roots: dict[bytes, Roots] = {}
        self._searches: dict[frozenset[str], Search] = {}

    def changed(self, values: Mapping[str, float]) -> "Study":
        """The study at other values, guided by this one."""
        # A new value for a parameter must be in force at the moment, and not be overwritten by an event before it.
        model = self.model if self.moment and self.timeline.changing else self.timeline
        return Study(model.with_values(values), self, self.convention, self.moment, self.until) if values else self

    @cached_property
    def outbreak(self) -> Outbreak:
        return Outbreak(self.structure, self.timeline, self.until)

    @cached_property
    def in_the_end(self) -> "Study":
        """That whose long run is this model's: itself, unless its rates change."""
        if self.timeline.is_periodic:
            raise Undefined("the long run of a periodic model is not judged. Give a time")
        return Study(after_the_last_change(self.timeline)) if self.timeline.varies_in_time else self

    @cached_property
    def periodic(self) -> PeriodicNumbers:
        return PeriodicNumbers(self.timeline)

    # The disease-free state and the reproduction numbers

    @cached_property
    def origins(self) -> Origins:
        return Origins(self.structure, self.guide.origins if self.guide else None)

    def _state_by(self, convention: Convention) -> Array:
        return state_by_convention(convention, self.origins, self.model.p, self.model.x0)

    @cached_property
    def _disease_free(self) -> Array | Undefined:
        if self.timeline.is_periodic:
            return Undefined(NO_EQUILIBRIA)
        start, near = self._state_by("start"), None
        if self.convention == "settled":
            near = self.guide.disease_free_or_none if self.guide else None
        elif self.convention != "stated" or self._is_an_equilibrium(self._state_by("stated")):
            start = self._state_by(self.convention)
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
        habitable = (face for face in self.structure.faces([]).masks if self.structure.habitable[face].all())
        largest_face = max(habitable, key=np.count_nonzero, default=uninfected)
        return Equilibrium(self.structure, state, self._roots_on(largest_face).continuum, self.model.x0)

    @cached_property
    def reproduction(self) -> ReproductionNumbers | PeriodicNumbers:
        if self.timeline.is_periodic:
            return self.periodic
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
    def dies_away(self) -> bool:
        """Whether natural deaths and no births empty the population in the end, which may be long after an outbreak."""
        state, susceptible, system = self.disease_free_or_none, self.origins.susceptible, self.model.system
        if state is None or not susceptible.any() or state[~self.structure.unread].any():
            return False
        is_a_birth = (system.sources == system.size) & np.append(susceptible, False)[system.targets]
        return not system.rates(self.model.x0, self.model.p)[is_a_birth].any()

    @cached_property
    def conventional_state(self) -> Equilibrium | None:
        """Where R0 is taken, if that is no equilibrium and the model has no better one. Papers call it disease-free."""
        if self.convention == "settled" or self.timeline.is_periodic or not self._is_a_matter_of_convention:
            return None
        state = self._state_by(self.convention)
        return None if self._is_an_equilibrium(state) else Equilibrium(self.structure, state, is_given=True)

    def _is_an_equilibrium(self, state: Array) -> bool:
        return self.structure.is_at_rest(state) and self.structure.keeps_totals(state)

    @cached_property
    def other_conventions(self) -> list[Convention]:
        """Where else papers take R0."""
        settled = self.disease_free_or_none
        if self.convention != "settled" or self.timeline.is_periodic or not self.model.diseases:
            return []
        if settled is not None and settled.any():
            has_others = self._is_a_matter_of_convention
        else:  # a scale-free population that grows or dies out has the same number at every size
            has_others = self.structure.is_scale_free or self.dies_away
        if not has_others:
            return []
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
        if not any(equilibrium.stable for equilibrium in found) and (final := self._end_with_counts()):
            found = in_order(including(found, final), self._disease_free_equilibrium_or_none)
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
        if self.timeline.is_periodic:
            raise Undefined(NO_EQUILIBRIA)
        faces = self.structure.faces(present)
        disease_free = self._disease_free_equilibrium_or_none if not present else None
        found = list_equilibria(self.structure, map(self._roots_on, faces.masks), disease_free, self._end_with_counts)
        return Search(found, faces.complete)

    @property
    def _disease_free_equilibrium_or_none(self) -> Equilibrium | None:
        return None if self.disease_free_or_none is None else self.disease_free

    def _end_with_counts(self) -> Equilibrium | None:
        """The final state. On a line of equilibria, the counters that have stopped keep their values."""
        try:
            run, final = self.in_the_end.long_run, self.in_the_end.final_state
        except ComputationError:
            return None  # a solution that blows up adds no equilibrium; `simulate` reports it
        if final is not None and self.timeline.varies_in_time:
            final = replace(final, structure=self.structure) if self._is_an_equilibrium(final.state) else None
        if final is None or not np.any(final.solver_error):
            return final
        is_counting = self.model.system.rhs(final.state, self.model.p) != 0
        counts = np.where(is_counting, np.nan, run.last)
        error = final.solver_error + _END_OF_A_SOLUTION * run.last * self.structure.counters
        return replace(final, counts=counts, solver_error=error)
