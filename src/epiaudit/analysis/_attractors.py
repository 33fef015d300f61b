"""The state that a model settles to, for thousands of parameter draws at once.

Integration costs hundreds of microseconds a draw, and Newton's method over a batch a few. So the equilibria of every
face are found by Newton's method, and a draw with exactly one stable equilibrium is taken to end there. Any other
draw is in doubt, and is integrated. A pilot sample supplies the starting points, and tests that shortcut against
integration: if it fails once, as it does when a cycle surrounds a stable equilibrium, every draw is integrated.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import null_space

from .._errors import EpiauditError
from ..model._expression import Call, Node
from ..model._model import Model, in_order
from ..model._system import Array, System
from ._equilibria import distinct_roots, starting_points
from ._faces import closure, size_of
from ._fate import settle
from ._newton import balance
from ._second_solver import SecondSolver
from ._stability import spectrum
from ._study import Study

STATUSES = ("settled", "cycles", "unbounded", "unsettled", "failed")
_VERIFIED = 10  # pilot draws that are also integrated

Draws = Mapping[str, Array]


@dataclass
class Ends:
    """For each draw, in columns. The state and the eigenvalue are NaN unless it settles."""

    states: Array
    leading: Array
    status: Array


class Attractors:
    """With `healthy`, the infected are removed at the start, and what is found is the disease-free state."""

    def __init__(self, study: Study, pilot: Draws, healthy: bool = False) -> None:
        self.study, self.model, self.laws = study, study.model, study.laws
        self.occupied = ~self.model.infected if healthy else np.ones(len(self.model.x0), bool)
        self.reach = closure(self.model, (self.model.x0 > 0) & self.occupied)
        self.seeds = self._seeds(pilot)
        self.systems = [self._on_face(seed) for seed in self.seeds]
        if not self._agrees_with_integration({name: values[:_VERIFIED] for name, values in pilot.items()}):
            self.seeds = []

    def _vectors(self, draws: Draws) -> tuple[Array, Array]:
        p, x0 = self.model.vectors(draws)
        return p, x0 * self.occupied[:, None]

    def _seeds(self, pilot: Draws) -> list[Array]:
        """For each face, a start for as many equilibria as it has in any pilot draw, and at least one."""
        model, (p, x0) = self.model, self._vectors(pilot)
        free = self.study.disease_free_or_none
        starts = starting_points(model, max(size_of(model), 0 if free is None else free.sum()), free)
        starts = starts[:, :: max(1, starts.shape[1] // 12)]
        count, seeds = starts.shape[1], []
        for face in (face for face in self.study.faces if self.reach[face].all()):
            p_each, totals = np.repeat(p, count, axis=1), np.repeat(self.laws @ x0, count, axis=1)
            states, converged = balance(model.system, np.tile(starts, p.shape[1]), p_each, face, self.laws, totals, 30)
            groups = zip(np.split(states, p.shape[1], axis=1), np.split(converged, p.shape[1]), strict=True)
            roots = [distinct_roots(model, x[:, found]) for x, found in groups]
            if (most := max(map(len, roots))) > 4:
                return []  # a continuum
            # The middle of the pilot's roots, in order of prevalence; or a high prevalence, if it found none.
            ranked = [sorted(group, key=lambda x: x[model.infected].sum()) for group in roots if len(group) == most]
            seeds += list(np.median(ranked, axis=0)) if most else [starts[:, 0] * face]
        return seeds

    def _on_face(self, seed: Array) -> System:
        """The equations of the occupied compartments alone, which are much quicker than all with most at 0."""
        model, face = self.model, seed > 0
        states = [name for name, occupied in zip(model.compartments, face, strict=True) if occupied]
        empty: dict[str, Node] = {name: 0.0 for name in model.compartments if name not in states}
        definitions, zero = in_order(model.definitions), set(empty)
        for name, node in definitions.items():
            zero |= {name} if _vanishes(node, zero) else set()
        flows = [flow for flow in model.flows if not _vanishes(flow.rate, zero)]
        return System(states, list(model.settings), empty | definitions, flows or model.flows)

    def _agrees_with_integration(self, draws: Draws) -> bool:
        p, x0 = self._vectors(draws)
        states, leading = self._stable_equilibria(p, x0)
        for column in np.flatnonzero(np.isfinite(leading).sum(axis=0) == 1):
            guess = states[np.isfinite(leading[:, column]).argmax(), :, column]
            status, state, _ = self._integrate({name: values[column] for name, values in draws.items()})
            if status != 0 or np.abs(state - guess).max() > 1e-6 * guess.sum():
                return False
        return True

    def _stable_equilibria(self, p: Array, x0: Array) -> tuple[Array, Array]:
        """States (seed, compartment, draw), and their leading eigenvalues: NaN unless new, and stable within reach."""
        system, count = self.model.system, p.shape[1]
        states, leading = np.zeros((len(self.seeds), *x0.shape)), np.full((len(self.seeds), count), np.nan)
        totals = (self.laws[:, :, None] * x0).sum(axis=1)
        for number, seed in enumerate(self.seeds):
            face = seed > 0
            x, starts = np.zeros(x0.shape), np.repeat(seed[face, None], count, axis=1)
            x[face], found = balance(
                self.systems[number], starts, p, face[face], self.laws[:, face], totals, 30, many=True
            )
            for earlier in np.flatnonzero([((other > 0) == face).all() for other in self.seeds[:number]]):
                found &= np.isnan(leading[earlier]) | (np.abs(x - states[earlier]) > 1e-6 * x).any(axis=0)
            columns = np.flatnonzero(found)
            jacobians = system.jacobian(x[:, columns], p[:, columns])
            invaders = self.reach & ~face
            kept = np.isfinite(jacobians).all(axis=(0, 1)) & _is_stable_metzler(jacobians[np.ix_(invaders, invaders)])
            columns, jacobians = columns[kept], np.moveaxis(jacobians[:, :, kept], -1, 0)
            growth = self._growth(jacobians, self.reach)
            whole = growth if self.reach.all() or not self.occupied.all() else self._growth(jacobians, self.occupied)
            states[number], leading[number, columns] = x, np.where(growth < -1e-13, whole, np.nan)
        return states, leading

    def _growth(self, jacobians: Array, face: Array) -> Array:
        if not face.all():
            jacobians = jacobians[:, face][:, :, face]
        if len(self.laws) and np.abs(self.laws[:, face]).max(initial=0) > 1e-9:
            basis = null_space(self.laws[:, face], rcond=1e-9)
            jacobians = basis.T @ jacobians @ basis
        return np.linalg.eigvals(jacobians).real.max(axis=1, initial=-np.inf)

    def ends(self, draws: Draws) -> Ends:
        p, x0 = self._vectors(draws)
        count = p.shape[1]
        states, leading = self._stable_equilibria(p, x0)
        stable = ~np.isnan(leading)
        ends = Ends(np.full(x0.shape, np.nan), np.full(count, np.nan), np.zeros(count, int))
        sure = (stable.sum(axis=0) == 1) & (x0 >= 0).all(axis=0)
        for number in range(len(self.seeds)):
            chosen = sure & stable[number]
            ends.states[:, chosen], ends.leading[chosen] = states[number][:, chosen], leading[number, chosen]
        for column in np.flatnonzero(~sure):
            rivals = states[stable[:, column], :, column], leading[stable[:, column], column]
            result = self._choose(p[:, column], x0[:, column], *rivals) or self._integrate(
                {n: v[column] for n, v in draws.items()}
            )
            ends.status[column], ends.states[:, column], ends.leading[column] = result
        return ends

    @cached_property
    def _solver(self) -> SecondSolver:
        return SecondSolver(self.model, rtol=1e-8)

    def _choose(self, p: Array, x0: Array, states: Array, leading: Array) -> tuple[int, Array, float] | None:
        """Which of several stable equilibria is reached, by compiled integration. None if that does not decide it."""
        if len(states) < 2 or not self.reach.all() or not (x0 >= 0).all():
            return None
        try:
            end = self._solver.integrate(p, x0, np.array([0, 40 / np.abs(leading).min()]))[:, -1]
        except EpiauditError:
            return None
        arrived = (np.abs(states - end) <= 1e-4 * states + 1e-9 * end.sum()).all(axis=1)
        return (0, states[arrived][0], leading[arrived][0]) if arrived.sum() == 1 else None

    def _integrate(self, values: Mapping[str, float]) -> tuple[int, Array, float]:
        nothing = np.full(len(self.occupied), np.nan)
        try:
            model: Model = self.model.with_values({name: value for name, value in values.items() if name})
            laws = Study(model, self.study).laws
            fate = settle(model, model.x0 * self.occupied, laws)
            if fate.kind != "settled":
                return STATUSES.index(fate.kind), nothing, np.nan
            eigenvalues = spectrum(model.system.jacobian(fate.state, model.p), laws)
        except EpiauditError:
            return STATUSES.index("failed"), nothing, np.nan
        return 0, fate.state, float(eigenvalues.real.max(initial=-np.inf))


def _vanishes(node: Node, zero: Collection[str]) -> bool:
    """Whether an expression is 0 by its form when these names are. False where that is not plain."""
    if not isinstance(node, Call):
        return node in zero
    if node.function == "/":
        return _vanishes(node.arguments[0], zero)
    parts = [_vanishes(argument, zero) for argument in node.arguments]
    return any(parts) if node.function == "*" else node.function in ("+", "-") and all(parts)


def _is_stable_metzler(matrices: Array) -> Array:
    """For matrices in the last axis that are non-negative off the diagonal, as those of an invasion are.

    Such a matrix is stable exactly when Gaussian elimination meets only negative pivots, which is far cheaper to
    find than eigenvalues (Berman and Plemmons, "Nonnegative Matrices in the Mathematical Sciences", chapter 6).
    """
    stable = np.ones(matrices.shape[-1], bool)
    with np.errstate(all="ignore"):
        while len(matrices):
            stable &= matrices[0, 0] < 0
            matrices = matrices[1:, 1:] - matrices[1:, :1] * (matrices[:1, 1:] / matrices[0, 0])
    return stable
