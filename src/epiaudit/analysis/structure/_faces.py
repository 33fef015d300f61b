"""Which compartments can stay empty.

A face is a set of occupied compartments, as a mask. It is invariant when nothing flows from it into the others.
That is read off the rates at a few seeded random states, where a rate vanishes only if it vanishes identically.
"""

from collections import deque
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache
from itertools import islice

import numpy as np
from scipy.sparse.csgraph import shortest_path

from ...model._model import Model
from ...model._system import Array
from .._memory import remembered

# A threshold such as max(0, I - K) is off at some sizes, so look at a small, a usual and a large population.
_POPULATIONS = (1e-6, 1, 1e3)
# The number of faces doubles with each independent strain or patch. A small model can afford more of them.
_FEWEST_FACES, _FACES_TIMES_COMPARTMENTS = 128, 4000
_VISITS_PER_FACE = 4  # most invariant faces have a compartment that only loses, and so hold no equilibrium
_MANY_COMPARTMENTS = 40
_FACES_AT_ONCE = 16  # are extended together, since the rates cost little more for many states than for one


@dataclass(frozen=True)
class Faces:
    masks: list[Array]
    complete: bool


def size_of(model: Model) -> float:
    """The order of magnitude of the population, to which tolerances are scaled."""
    return float(model.x0.sum()) or 1.0


@cache
def _shares(count: int) -> Array:
    return np.random.default_rng(0).uniform(0.5, 1.5, count) / count


def generic_state(model: Model) -> Array:
    """A state with every compartment occupied, and no two alike."""
    return size_of(model) * _shares(len(model.compartments))


def gains_and_losses(model: Model, faces: Array) -> tuple[Array, Array]:
    """For faces in columns: whether each compartment can gain, and whether it can lose."""
    rates = model.system.rates(_states_on(model, faces), model.p)
    if not np.isfinite(rates).all():
        rates = np.nan_to_num(rates, nan=1.0, posinf=1.0, neginf=-1.0)
    return _at_any_population(model, rates)


def _states_on(model: Model, faces: Array) -> Array:
    states = faces * generic_state(model)[:, None]
    return np.hstack([states * population for population in _POPULATIONS])


def _at_any_population(model: Model, rates: Array) -> tuple[Array, Array]:
    gains, losses = model.system.exchange(rates)
    shape = len(gains), len(_POPULATIONS), gains.shape[1] // len(_POPULATIONS)
    return gains.reshape(shape).max(axis=1) > 0, losses.reshape(shape).max(axis=1) > 0


def _until_unchanged(step: Callable[[Array], Array], faces: Array) -> Array:
    """Apply `step` to the faces in columns again and again. Their paths soon merge, so each face is met only once."""

    def keys(columns: Array) -> list[bytes]:
        return [face.tobytes() for face in np.ascontiguousarray(columns.T)]

    def stacked(chosen: list[bytes]) -> Array:
        return np.frombuffer(b"".join(chosen), bool).reshape(len(chosen), len(faces)).T.copy()

    following: dict[bytes, bytes] = {}
    starts = results = keys(faces)
    while unmet := [key for key in dict.fromkeys(results) if key not in following]:
        results = keys(step(stacked(unmet)))
        following.update(zip(unmet, results, strict=True))
    ends = []
    for key in starts:
        while following[key] != key:
            key = following[key]
        ends.append(key)
    return stacked(ends)


def closure(model: Model, faces: Array) -> Array:
    """The smallest invariant face that contains a face; or that of each, for faces in columns."""

    def widen(faces: Array) -> Array:
        if faces.all():
            return faces
        gains, losses = gains_and_losses(model, faces)
        return faces | gains | losses

    if faces.ndim > 1:
        return _until_unchanged(widen, faces)
    problem = model.system.signature, model.p, size_of(model), faces
    return remembered(lambda: _until_unchanged(widen, faces[:, None])[:, 0], "closure", *problem)


def _brought_along(model: Model) -> Array:
    """In each column, some compartments that every invariant face has if it has that one.

    An analytic rate that is finite and not 0 on a face is not 0 on a larger one. A threshold can be.
    """

    faces = np.eye(len(model.compartments), dtype=bool)
    while model.system.is_analytic:
        rates = model.system.rates.stacked(_states_on(model, faces), model.p)
        gains, losses = _at_any_population(model, np.where(np.isfinite(rates), rates, 0))
        if faces[gains | losses].all():
            break
        # What those bring along comes too, so a chain of age groups is not walked a link at a time.
        faces = np.isfinite(shortest_path(faces | gains | losses, unweighted=True))
    return faces


def sub_model(model: Model, only: Collection[str] | None) -> Array:
    """The compartments of the sub-model with only these diseases, or all of them.

    It also lacks the classes that only another disease could fill. With no disease at all, the recovered remain.
    """
    if only is None:
        return np.ones(len(model.compartments), bool)
    absent = model.carriers(*(disease for disease in model.diseases if disease not in only))
    if not only:
        return ~absent
    could_gain, _ = gains_and_losses(model, np.ones((len(absent), 1), bool))
    face = ~absent[:, None]
    while True:
        gains, _ = gains_and_losses(model, face)
        kept = face & (gains | ~could_gain)
        if (kept == face).all():
            return face[:, 0]
        face = kept


def accumulating(model: Model) -> Array:
    """The compartments that can gain and never lose."""
    gains, losses = gains_and_losses(model, np.ones((len(model.compartments), 1), bool))
    return (gains & ~losses)[:, 0]


def _sustained(model: Model, faces: Array) -> Array:
    """The faces without the compartments that only lose, which are empty at any equilibrium."""

    def narrow(faces: Array) -> Array:
        gains, losses = gains_and_losses(model, faces)
        return _without_starved(model, faces & (gains | ~losses), draining)

    draining = _draining(model)
    return _until_unchanged(narrow, faces)


def _draining(model: Model) -> Array:
    """The compartments that lose whoever else is there, and gain only from those that flow into them.

    It spares `_sustained` an evaluation of the rates for each link of a chain, so a small model does without.
    """
    count = len(model.compartments)
    if count < _MANY_COMPARTMENTS or not model.system.is_analytic:
        return np.zeros(count, bool)
    alone = np.eye(count, dtype=bool)
    rates = model.system.rates.stacked(_states_on(model, np.hstack([alone, ~alone])), model.p)
    if not (rates >= 0).all():  # a flow may run backwards, or has no value
        return np.zeros(count, bool)
    _, losses = _at_any_population(model, rates)
    loses_alone, loses_when_empty = np.diag(losses[:, :count]), np.diag(losses[:, count:])
    return loses_alone & ~loses_when_empty.any()


def _without_starved(model: Model, faces: Array, draining: Array) -> Array:
    """The faces without those of the `draining` compartments that nothing on the face flows into."""
    system, outside = model.system, np.ones((1, faces.shape[1]))
    while draining.any():
        is_fed = system.gain @ np.vstack([faces, outside])[system.sources] > 0
        starved = faces & draining[:, None] & ~is_fed
        if not starved.any():
            break
        faces = faces & ~starved
    return faces


def equilibrium_faces(model: Model, counters: Array, present: Collection[str] | None, populations: Array) -> Faces:
    """The faces on which an equilibrium with exactly these diseases can be positive; with None, any equilibrium.

    `populations` has a mask for each conserved total that is not 0, of which some compartment must be occupied.
    """
    limit = max(_FEWEST_FACES, _FACES_TIMES_COMPARTMENTS // len(counters))
    absent = [disease for disease in model.diseases if present is not None and disease not in present]
    needed = [*(model.carriers(disease) for disease in present or ()), *populations]
    invariant = _invariant_faces(
        model, counters, ~counters & ~model.carriers(*absent), needed, _VISITS_PER_FACE * limit
    )
    if not invariant.masks:
        return invariant
    distinct = {face.tobytes(): face for face in _sustained(model, np.array(invariant.masks).T).T}
    wanted = [face for face in distinct.values() if all(face[group].any() for group in needed)]
    return Faces(wanted[:limit], invariant.complete and len(wanted) <= limit)


def _invariant_faces(model: Model, counters: Array, allowed: Array, needed: list[Array], limit: int) -> Faces:
    """The largest face, then the others from the smallest up, a compartment at a time."""
    found: dict[bytes, Array] = {}
    pending: deque[Array] = deque()
    brought_along = _brought_along(model)

    def add(closed: Array) -> None:
        for face in closed.T & ~counters:
            if allowed[face].all() and face.tobytes() not in found:
                found[face.tobytes()] = face
                pending.append(face)

    def extensions(face: Array) -> Array:
        # Until the face has somebody in every group that is needed, it grows only by the next of those.
        additions = allowed & next((group for group in needed if not face[group].any()), ~face)
        return face[:, None] | brought_along[:, additions]

    add(closure(model, np.array([allowed, allowed & ~model.infected, np.zeros_like(allowed)]).T))
    while pending and len(found) <= limit:
        batch = [extensions(face) for face in islice(pending, _FACES_AT_ONCE)]
        ends = np.cumsum([candidates.shape[1] for candidates in batch])
        for closed in np.hsplit(closure(model, np.hstack(batch)), ends[:-1]):
            if len(found) <= limit:
                pending.popleft()
                add(closed)
    return Faces(list(found.values()), complete=not pending)
