"""The equilibria of one face at every point of a grid, by natural-parameter continuation.

Newton's method runs from scattered starts at a few points. Each root that it finds is then the start for the points
beside it, until no new root appears. So a sheet of equilibria is followed to its edges if it is found anywhere. This
is a search and not a proof: it misses a sheet that none of the scattered starts reaches.
"""

import numpy as np
from scipy.ndimage import distance_transform_edt

from ...model._system import Array
from .._tolerances import NEUTRAL, SAME_STATE
from ..equilibria._balance import balance
from ..equilibria._equilibrium import same_state
from ..equilibria._linearization import is_stable_metzler
from ..structure._conservation import on_level_set
from ..structure._structure import Structure
from ._attractors import system_on_face

_MOST_ROOTS = 6  # at one point; more are a continuum
_FROM_AFAR, _FROM_NEARBY = 30, 15  # iterations
_SAME_SHEET = 0.1  # roots of neighbouring points that are this close are taken to continue each other
_STRIDE = 0.07  # of the grid's side: about the furthest that a point lies from those searched
_BLOCK_ENTRIES = 80_000  # of the Jacobians that are handled at once, so that they stay in cache
_STEPS = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, -1), (1, -1), (-1, 1)])


class Sheets:
    """`within` marks the grid's points that have this structure. `p` and `totals` have a column for every point."""

    def __init__(self, structure: Structure, face: Array, within: Array, p: Array, totals: Array) -> None:
        self.structure, self.face, self._within, self._p, self._totals = structure, face, within, p, totals
        self._system = system_on_face(structure.model, face)
        self._roots = np.zeros((_MOST_ROOTS, face.sum(), within.size))
        self._counts = np.zeros(within.size, int)
        self._judged = np.zeros(within.size, int)
        self.without_jacobian: list[tuple[int, Array]] = []
        """The point and the state of each root judged so far at which a rate is 0/0, infinitely steep or switching."""

    def search(self, points: Array, starts: Array) -> None:
        """From a start, in columns, at each of these points. What is found is followed over the grid."""
        points, roots = self._solve(points, starts[self.face], _FROM_AFAR)
        if len(points) and self._counts.sum() == len(points):  # the first roots: a long stride saves many short ones
            further, found = self._solve(*self._from_the_nearest(), _FROM_NEARBY)
            points, roots = np.concatenate([points, further]), np.hstack([roots, found])
        while len(points):
            points, roots = self._solve(*self._beside(points, roots), _FROM_NEARBY)

    def _from_the_nearest(self) -> tuple[Array, Array]:
        """For each point that lies between points with roots, the roots of the nearest as starts."""
        is_bare = (self._counts == 0).reshape(self._within.shape)
        distances, nearest = distance_transform_edt(is_bare, return_indices=True)
        wanted = np.flatnonzero(is_bare & self._within & (distances <= _STRIDE * max(is_bare.shape)))
        sources = np.ravel_multi_index(tuple(nearest), is_bare.shape).ravel()[wanted]
        slots, chosen = np.nonzero(np.arange(_MOST_ROOTS)[:, None] < self._counts[sources])
        return wanted[chosen], self._roots[slots, :, sources[chosen]].T

    def _beside(self, points: Array, roots: Array) -> tuple[Array, Array]:
        """The neighbours at which these roots have not been continued yet, each with its start."""
        shape, targets, starts = self._within.shape, [], []
        places = np.array(np.unravel_index(points, shape))
        for step in _STEPS:
            # At the grid's edge a point is its own neighbour, and has its root already.
            beside = np.ravel_multi_index(tuple(places + step[:, None]), shape, mode="clip")
            is_continued = self._has(beside, roots, _SAME_SHEET)
            is_continued &= self._counts[beside] >= self._counts[points]  # beside a fold, two sheets are close
            is_wanted = ~is_continued & self._within.flat[beside] & (self._counts[beside] < _MOST_ROOTS)
            targets.append(beside[is_wanted])
            starts.append(roots[:, is_wanted])
        return np.concatenate(targets), np.hstack(starts)

    def _has(self, points: Array, roots: Array, tolerance: float) -> Array:
        """Whether each point has a root that is this near the one in its column."""
        found, counts = np.zeros(len(points), bool), self._counts[points]
        for slot in range(counts.max(initial=0)):
            found |= (slot < counts) & same_state(self._roots[slot][:, points], roots, tolerance)
        return found

    def _blocks(self, count: int) -> list[slice]:
        size = max(1, _BLOCK_ENTRIES // len(self.face) ** 2)
        return [slice(first, first + size) for first in range(0, count, size)]

    def _solve(self, points: Array, starts: Array, iterations: int) -> tuple[Array, Array]:
        """Stores and returns the roots that are new, with their points."""
        face, laws = self.face[self.face], self.structure.laws[:, self.face]
        roots, is_new = starts.copy(), np.zeros(len(points), bool)
        for block in self._blocks(len(points)):
            p, totals = self._p[:, points[block]], self._totals[:, points[block]]
            found = balance(self._system, starts[:, block], p, face, laws, totals, iterations, many=True)
            roots[:, block], is_new[block] = found
        waiting = np.flatnonzero(is_new)
        while len(waiting):  # one root for each point at a time, since two starts may have reached the same
            at = points[waiting]
            is_stored = self._has(at, roots[:, waiting], SAME_STATE) | (self._counts[at] == _MOST_ROOTS)
            is_new[waiting[is_stored]] = False
            waiting = waiting[~is_stored]
            at, first = np.unique(points[waiting], return_index=True)
            self._roots[self._counts[at], :, at] = roots[:, waiting[first]].T
            self._counts[at] += 1
            waiting = np.delete(waiting, first)
        return points[is_new], roots[:, is_new]

    def judge(self) -> tuple[Array, Array]:
        """For each point, how many of the roots found since the last call are stable, and how many are undecided."""
        slots = np.arange(_MOST_ROOTS)[:, None]
        slots, points = np.nonzero((self._judged <= slots) & (slots < self._counts))
        self._judged = self._counts.copy()
        signs = np.ones(len(points))
        for block in self._blocks(len(points)):
            states = np.zeros((len(self.face), len(points[block])))
            states[self.face] = self._roots[slots[block], :, points[block]].T
            signs[block] = self._signs_of_growth(states, points[block])
        stable, undecided = (np.bincount(points[kept], minlength=self._within.size) for kept in (signs < 0, signs == 0))
        return stable, undecided

    def _signs_of_growth(self, states: Array, points: Array) -> Array:
        """Of the leading eigenvalue in the full system, or 0 where the Jacobian does not decide."""
        p = self._p[:, points]
        is_smooth = self.structure.model.system.are_smooth(states, p)
        # An empty population, where rates are 0/0, is no reason to doubt what the other equilibria say.
        signs = np.full(len(points), 0 if self.face.any() else 1)
        if self.face.any():
            self.without_jacobian += zip(points[~is_smooth].tolist(), states[:, ~is_smooth].T, strict=True)
        if is_smooth.any():
            signs[is_smooth] = self._signs_by_jacobian(states[:, is_smooth], p[:, is_smooth])
        return signs

    def _signs_by_jacobian(self, states: Array, p: Array) -> Array:
        """The face is invariant, so the Jacobian is block triangular: one block for it, and one for its invaders."""
        system, face = self.structure.model.system, self.face
        jacobians, invaders = system.jacobian(states, p), self.structure.habitable & ~face
        is_finite = np.isfinite(jacobians).all(axis=(0, 1))
        # At a threshold, gains and losses cancel on the diagonal. The root's error is a share of each, and remains.
        outflow = system.exchange(system.rates(states, p))[1]
        rates = np.vstack([np.abs(np.diagonal(jacobians)).T, outflow[face] / states[face]])
        margin = NEUTRAL * rates.max(axis=0).clip(np.finfo(float).tiny)
        invasion, shift = jacobians[np.ix_(invaders, invaders)], np.eye(invaders.sum())[:, :, None] * margin
        may_be_stable = is_finite & is_stable_metzler(invasion - shift)
        own = np.moveaxis(jacobians[np.ix_(face, face, may_be_stable)], -1, 0)
        growth = np.full(len(margin), np.inf)
        eigenvalues = np.linalg.eigvals(on_level_set(own, self.structure.laws[:, face]))
        growth[may_be_stable] = eigenvalues.real.max(axis=1, initial=-np.inf)
        is_stable = (growth < -margin) & is_stable_metzler(invasion + shift)
        return np.select([is_stable, is_finite & (growth > margin)], [-1, 1], 0)
