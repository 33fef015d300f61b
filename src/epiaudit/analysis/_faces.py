"""The structure of the state space: which compartments can stay empty, and which totals never change.

A face is a set of occupied compartments, as a mask. It is invariant when nothing flows from it into the others.
Both are read off the rates at a few seeded random states, where a rate vanishes only if it vanishes identically.
"""

from itertools import combinations, islice

import numpy as np
from scipy.linalg import null_space

from ..model._model import Model
from ..model._system import Array

MAX_FACES = 128


def size_of(model: Model) -> float:
    """The order of magnitude of the population, to which tolerances are scaled."""
    return float(model.x0.sum()) or 1.0


def _activity(model: Model, faces: Array) -> tuple[Array, Array]:
    """For faces in columns: whether each compartment can gain, and whether it can lose."""
    count = len(faces)
    # A threshold such as max(0, I - K) is off at some sizes, so look at a small, a usual and a large population.
    states = np.random.default_rng(0).uniform(0.5, 1.5, (count, 1, 3)) * [1e-6, 1, 1e3] * size_of(model) / count
    rates = model.system.rates((faces[:, :, None] * states).reshape(count, -1), model.p)
    gains, losses = model.system.exchange(np.nan_to_num(rates, nan=1.0, posinf=1.0, neginf=-1.0))
    return (gains > 0).reshape(count, -1, 3).max(axis=2), (losses > 0).reshape(count, -1, 3).max(axis=2)


def closure(model: Model, faces: Array) -> Array:
    """The smallest invariant face that contains a face; or that of each, for faces in columns."""
    grown = faces.reshape(len(faces), -1)
    while ((wider := grown | np.logical_or(*_activity(model, grown))) != grown).any():
        grown = wider
    return grown.reshape(faces.shape)


def _sustained(model: Model, faces: Array) -> Array:
    """The faces without the compartments that only lose, which are empty at any equilibrium."""
    while True:
        gains, losses = _activity(model, faces)
        if ((kept := faces & (gains | ~losses)) == faces).all():
            return faces
        faces = kept


def without(model: Model, absent: Array) -> Array:
    """The compartments that remain when `absent` ones are empty, less those that only these could fill."""
    could_gain, face = _activity(model, np.ones((len(absent), 1), bool))[0], ~absent[:, None]
    while ((kept := face & (_activity(model, face)[0] | ~could_gain)) != face).any():
        face = kept
    return face[:, 0]


def accumulating(model: Model) -> list[str]:
    """The compartments that can gain and never lose, such as a count of deaths."""
    gains, losses = _activity(model, np.ones((len(model.compartments), 1), bool))
    return [name for name, only_gains in zip(model.compartments, (gains & ~losses)[:, 0], strict=True) if only_gains]


def invariant_faces(model: Model) -> list[Array]:
    """The faces on which an equilibrium can be positive, smallest first. There are at most MAX_FACES."""
    count = len(model.compartments)
    found: dict[bytes, Array] = {}

    def add(candidates: Array) -> list[Array]:
        new = {face.tobytes(): face for face in _sustained(model, closure(model, candidates)).T}
        fresh = [face for key, face in new.items() if key not in found][: MAX_FACES - len(found)]
        found.update({face.tobytes(): face for face in fresh})
        return fresh

    # Faces with whole diseases absent come first, so that they are kept if the limit is reached.
    diseases = list(model.diseases)
    absent = (group for size in range(len(diseases)) for group in combinations(diseases, size))
    masks = [~model.infected, np.zeros(count, bool), *(~model.carriers(*group) for group in islice(absent, MAX_FACES))]
    pending = add(np.array(masks).T)
    while pending and len(found) < MAX_FACES:
        pending += add(pending.pop(0)[:, None] | np.eye(count, dtype=bool))
    return sorted(found.values(), key=lambda face: (face.sum(), (~face).tolist()))


def conservation_laws(model: Model) -> Array:
    """Orthonormal rows L with L·f(x) = 0 for all x, such as the total of a closed population."""
    count = len(model.compartments)
    rng = np.random.default_rng(0)
    states = size_of(model) / count * 10 ** rng.uniform(-2, 2, (count, 3 * count + 10))
    rates = model.system.rates(states, model.p)
    gains, losses = model.system.exchange(rates[:, np.isfinite(rates).all(axis=0)])
    turnover = (gains + losses).sum(axis=0)
    if not turnover.any():
        return np.eye(count)
    # Rows are scaled too, or a compartment a million times slower than the rest would pass for a constant.
    weights = ((gains + losses) / np.where(turnover > 0, turnover, 1)).max(axis=1)
    weights = np.where(weights > 0, weights, 1)
    laws = null_space(((gains - losses) / np.where(turnover > 0, turnover, 1)).T / weights, rcond=1e-13).T / weights
    return np.linalg.qr(laws.T)[0].T if len(laws) else laws
