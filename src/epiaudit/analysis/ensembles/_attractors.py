"""The state that a model settles to, for thousands of parameter draws at once.

Integration costs hundreds of microseconds a draw, and Newton's method over a batch a few. So the equilibria of every
face are found by Newton's method, and a draw with exactly one stable equilibrium is taken to end there. Any other
draw is in doubt, and is integrated. A pilot sample supplies the starting points, and tests that shortcut against
integration: if it fails once, as it does when a cycle surrounds a stable equilibrium, every draw is integrated. So is
every draw of a model whose faces are too many to search.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np

from ..._errors import EpiauditError
from ...model._expression import Call, Node
from ...model._model import Model, in_order
from ...model._system import Array, System
from .._study import Study
from .._tolerances import LONG_RUN_SOLVER, NEUTRAL, SAME_STATE
from ..equilibria._balance import balance
from ..equilibria._equilibrium import same_state
from ..equilibria._linearization import growth_rate, is_stable_metzler
from ..equilibria._search import distinct_roots, starting_points
from ..solutions._fate import LongRun
from ..solutions._second_solver import SecondSolver
from ..structure._conservation import on_level_set
from ..structure._faces import generic_state
from ..structure._structure import Structure
from ..timeline._course import switches_of

STATUSES = ("settled", "cycles", "unbounded", "unsettled", "failed", "negative flow", "changes in time", "followed")
IN_TIME, FOLLOWED = STATUSES.index("changes in time"), STATUSES.index("followed")
SETTLED, FAILED, NEGATIVE_FLOW = (STATUSES.index(status) for status in ("settled", "failed", "negative flow"))

_VERIFIED = 10  # pilot draws that are also integrated
_PILOT_STARTS = 12
_ITERATIONS = 30
_MOST_ROOTS = 4  # on one face; more are a continuum
_RELAXATION_TIMES = 40  # after this many a solution has arrived
_ARRIVED, _ARRIVED_NEAR_ZERO = 1e-4, 1e-9  # as shares of a value, and of the population

Draws = Mapping[str, Array]
End = tuple[int, Array, float]


@dataclass
class Ends:
    """For each draw, in columns. The state and the eigenvalue are NaN unless it settles."""

    states: Array
    leading: Array
    status: Array


class Attractors:
    """With `healthy`, the infected go back to where they came from, and what is found is the disease-free state."""

    def __init__(self, study: Study, pilot: Draws, healthy: bool = False) -> None:
        self.study, self.model, self.structure, self.healthy = study, study.model, study.structure, healthy
        self.laws = study.structure.laws
        self.reach = self.structure.reach(self._start(self.model.x0))
        self.seeds = self._seeds(pilot)
        self.systems = [system_on_face(self.model, seed > 0) for seed in self.seeds]
        if not self._agrees_with_integration({name: values[:_VERIFIED] for name, values in pilot.items()}):
            self.seeds = []

    def _start(self, x0: Array) -> Array:
        start = self.study.origins.infected_returned(x0) if self.healthy else x0.copy()
        start[self.structure.counters] = 0
        return start

    def _vectors(self, draws: Draws) -> tuple[Array, Array]:
        p, x0 = self.model.vectors(draws)
        return p, self._start(x0)

    def _seeds(self, pilot: Draws) -> list[Array]:
        """For each face, a start for as many equilibria as it has in any pilot draw, and at least one."""
        faces = self.structure.faces([] if self.healthy else None)
        if not faces.complete:
            return []
        model, (p, x0) = self.model, self._vectors(pilot)
        starts = starting_points(self.structure, self.study.disease_free_or_none)
        starts = starts[:, :: max(1, starts.shape[1] // _PILOT_STARTS)]
        each, draws = starts.shape[1], p.shape[1]
        all_starts, all_p, totals = (
            np.tile(starts, draws),
            p.repeat(each, axis=1),
            (self.laws @ x0).repeat(each, axis=1),
        )
        seeds = []
        for face in (face for face in faces.masks if self.reach[face].all()):
            states, converged = balance(model.system, all_starts, all_p, face, self.laws, totals, _ITERATIONS)
            by_draw = zip(np.split(states, draws, axis=1), np.split(converged, draws), strict=True)
            roots = [distinct_roots(self.structure, x[:, found]) for x, found in by_draw]
            most = max(map(len, roots))
            if most > _MOST_ROOTS:
                return []
            # The middle of the pilot's roots, in order of prevalence; or a high prevalence, if it found none.
            ranked = [sorted(group, key=lambda x: x[model.infected].sum()) for group in roots if len(group) == most]
            seeds += list(np.median(ranked, axis=0)) if most else [starts[:, 0] * face]
        return seeds

    def _agrees_with_integration(self, draws: Draws) -> bool:
        states, leading = self._stable_equilibria(*self._vectors(draws))
        stable = ~np.isnan(leading)
        for column in np.flatnonzero(stable.sum(axis=0) == 1).tolist():
            guess = states[stable[:, column].argmax(), :, column]
            status, state, _ = self._integrate(draws, column)
            if status != SETTLED or np.abs(state - guess).max() > SAME_STATE * guess.sum():
                return False
        return True

    def _stable_equilibria(self, p: Array, x0: Array) -> tuple[Array, Array]:
        """States (seed, compartment, draw), and their leading eigenvalues: NaN unless new, and stable within reach."""
        count = p.shape[1]
        states, leading = np.zeros((len(self.seeds), *x0.shape)), np.full((len(self.seeds), count), np.nan)
        totals = (self.laws[:, :, None] * x0).sum(axis=1)
        is_in_doubt = np.zeros(count, bool)
        for number, (seed, system) in enumerate(zip(self.seeds, self.systems, strict=False)):
            face, x = seed > 0, states[number]
            starts = seed[face, None].repeat(count, axis=1)
            x[face], found = balance(system, starts, p, face[face], self.laws[:, face], totals, _ITERATIONS, many=True)
            for earlier in range(number):
                if ((self.seeds[earlier] > 0) == face).all():
                    found &= np.isnan(leading[earlier]) | ~same_state(x, states[earlier])
            leading[number, found] = self._leading_if_stable(x[:, found], p[:, found], face)
            invaders = (self.reach & ~face)[:, None]
            is_in_doubt[found] |= self.model.system.switches_when_seeded(x[:, found], p[:, found], invaders)
        leading[:, is_in_doubt] = np.nan  # an equilibrium may attract, whatever its Jacobian says
        return states, leading

    def _leading_if_stable(self, x: Array, p: Array, face: Array) -> Array:
        jacobians = self.model.system.jacobian(x, p)
        invaders = self.reach & ~face
        kept = np.isfinite(jacobians).all(axis=(0, 1)) & is_stable_metzler(jacobians[np.ix_(invaders, invaders)])
        jacobians = np.moveaxis(jacobians[:, :, kept], -1, 0)
        growth = whole = self._growth(jacobians, self.reach)
        if not self.healthy and not (self.reach | self.structure.counters).all():
            whole = self._growth(jacobians, ~self.structure.counters)
        fastest = np.abs(np.diagonal(jacobians, axis1=1, axis2=2)).max(axis=1)
        leading = np.full(len(kept), np.nan)
        leading[kept] = np.where(growth < -NEUTRAL * fastest, whole, np.nan)
        return leading

    def _growth(self, jacobians: Array, face: Array) -> Array:
        if not face.all():
            jacobians = jacobians[:, face][:, :, face]
        return np.linalg.eigvals(on_level_set(jacobians, self.laws[:, face])).real.max(axis=1, initial=-np.inf)

    def ends(self, draws: Draws) -> Ends:
        p, x0 = self._vectors(draws)
        count = p.shape[1]
        states, leading = self._stable_equilibria(p, x0)
        stable = ~np.isnan(leading)
        ends = Ends(np.full(x0.shape, np.nan), np.full(count, np.nan), np.full(count, SETTLED))
        sure = (stable.sum(axis=0) == 1) & (x0 >= 0).all(axis=0)
        for number in range(len(self.seeds)):
            chosen = sure & stable[number]
            ends.states[:, chosen], ends.leading[chosen] = states[number][:, chosen], leading[number, chosen]
        if self.healthy and not sure.all():  # a closed population is at rest as soon as the infected are back
            at_rest = ~sure & ~self.model.system.rhs(x0, p).any(axis=0) & (x0 >= 0).all(axis=0)
            ends.states[:, at_rest] = x0[:, at_rest]
            sure |= at_rest
        for column in np.flatnonzero(~sure).tolist():
            rivals = stable[:, column]
            end = self._choose(p[:, column], x0[:, column], states[rivals, :, column], leading[rivals, column])
            ends.status[column], ends.states[:, column], ends.leading[column] = end or self._integrate(draws, column)
        return ends

    @cached_property
    def _solver(self) -> SecondSolver:
        return SecondSolver(self.model, self.reach)

    def _choose(self, p: Array, x0: Array, states: Array, leading: Array) -> End | None:
        """Which of several stable equilibria is reached, by compiled integration. None if that does not decide it."""
        if len(states) < 2 or (x0 < 0).any() or (leading >= 0).any():
            return None
        if switches_of(self.model).in_the_state:  # libRoadRunner would never return from switching without end
            return None
        times = np.array([0, _RELAXATION_TIMES / np.abs(leading).min()])
        try:
            end = self._solver.integrate(p, x0, times, 10 * LONG_RUN_SOLVER)[:, -1]
        except EpiauditError:
            return None
        arrived = (np.abs(states - end) <= _ARRIVED * states + _ARRIVED_NEAR_ZERO * end.sum()).all(axis=1)
        return (SETTLED, states[arrived][0], leading[arrived][0]) if arrived.sum() == 1 else None

    def _integrate(self, draws: Draws, column: int) -> End:
        nothing = np.full(len(self.reach), np.nan)
        try:
            model = self.model.with_values({name: values[column] for name, values in draws.items() if name})
            structure = Structure(model, self.structure)
            fate = LongRun(structure, self._start(model.x0)).fate
            if fate.kind != "settled":
                return STATUSES.index(fate.kind), nothing, np.nan
            if not model.system.is_smooth(fate.state, model.p):
                return SETTLED, fate.state, np.nan
            return SETTLED, fate.state, growth_rate(structure, fate.state, ~structure.counters)
        except EpiauditError:
            return FAILED, nothing, np.nan


def system_on_face(model: Model, face: Array) -> System:
    """The equations of the occupied compartments alone, which are much quicker than all with most at 0."""
    empty: dict[str, Node] = dict.fromkeys(model.names_in(~face), 0.0)
    definitions, zero = in_order(model.definitions), set(empty)
    for name, node in definitions.items():
        if _vanishes(node, zero):
            zero.add(name)
    state, rates = generic_state(model) * face, model.system.rates
    vanish_in_the_limit = np.isnan(rates.stacked(state, model.p)) & (rates(state, model.p) == 0)  # as I^2/I does
    flows = [flow for flow in compress(model.flows, ~vanish_in_the_limit) if not _vanishes(flow.rate, zero)]
    return System(model.names_in(face), model.inputs, empty | definitions, flows or model.flows)


def _vanishes(node: Node, zero: Collection[str]) -> bool:
    """Whether an expression is 0 by its form when these names are. False where that is not plain."""
    if not isinstance(node, Call):
        return node in zero
    if node.function == "/":
        return _vanishes(node.arguments[0], zero)
    parts = [_vanishes(argument, zero) for argument in node.arguments]
    if node.function == "*":
        return any(parts)
    return node.function in ("+", "-") and all(parts)
