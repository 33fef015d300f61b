"""Every non-negative equilibrium: Newton's method from seeded starts on each invariant face."""

import numpy as np

from .._errors import ComputationError
from ..model._model import Model
from ..model._system import Array
from ._faces import invariant_faces, size_of
from ._fate import settle
from ._newton import balance
from ._stability import Equilibrium, same_state, spectrum


def find_equilibria(
    model: Model, laws: Array, disease_free: Array | None, faces: list[Array] | None = None
) -> list[Equilibrium]:
    """The disease-free state first, then the others by the diseases present.

    Where totals are conserved, these are the equilibria with the totals of the initial values. A continuum of
    equilibria is represented by the disease-free state and the state that the system settles to.
    """
    size = max(size_of(model), 0 if disease_free is None else disease_free.sum())
    states: list[Array] = []
    continua: list[Array] = []
    for face in invariant_faces(model) if faces is None else faces:
        roots = roots_on(model, face, laws, starting_points(model, size, disease_free))
        if face.any() and len(roots) > 1 and all(_is_degenerate(model, root, laws) for root in roots):
            continua.append(face)
        else:
            states += roots
    states = [x for x in states if not any(x.any() and face[x > 0].all() for face in continua)]
    found = [Equilibrium.at(model, x, laws) for x in states]

    def include(state: Array) -> None:
        if not any(same_state(state, other.state) for other in found):
            isolated = not any(face[state > 0].all() for face in continua)
            found.append(Equilibrium.at(model, state, laws, isolated))

    # Removing the infected changes a conserved total, so the search may hold the same state at its full size.
    if disease_free is not None and not (len(laws) and any(not e.present and e.state.any() for e in found)):
        include(disease_free)
    if faces is None and not any(equilibrium.stable for equilibrium in found):
        try:
            if (fate := settle(model, laws=laws)).kind == "settled":
                include(fate.state)
        except ComputationError:
            pass  # a solution that blows up adds no equilibrium; `simulate` reports it
    return sorted(found, key=lambda equilibrium: _order(model, equilibrium, disease_free))


def starting_points(model: Model, size: float, disease_free: Array | None) -> Array:
    """States spread over many orders of magnitude of prevalence: an unstable branch can lie close to zero."""
    count = len(model.compartments)
    number = 96 if count <= 12 else 48 if count <= 30 else 16
    rng = np.random.default_rng(0)
    starts = size / count * 10 ** rng.uniform(-1, 0.7, (count, number))
    if disease_free is not None:  # populations of different sizes, such as hosts and vectors
        usual = np.where(disease_free > 0, disease_free, size / count)
        starts[:, ::2] = usual[:, None] * 10 ** rng.uniform(-1, 0, (count, number // 2))
    # From far below one case up to more than everybody: a population can be larger with a disease than without.
    levels = np.concatenate([-7 * np.linspace(0, 1, number - number // 6) ** 1.5, np.linspace(0.5, 3, number // 6)])
    starts[model.infected] *= 10**levels
    for disease in model.diseases:
        starts[model.carriers(disease), 1::3] *= 10 ** rng.uniform(-3, 0, len(range(1, number, 3)))
    starts[:, 2::3] *= 10 ** rng.uniform(-3, 0, (count, len(range(2, number, 3))))
    return starts


def roots_on(model: Model, face: Array, laws: Array, starts: Array, iterations: int = 60) -> list[Array]:
    states, converged = balance(model.system, starts, model.p, face, laws, laws @ model.x0, iterations)
    return distinct_roots(model, states[:, converged])


def distinct_roots(model: Model, states: Array) -> list[Array]:
    roots: list[Array] = []
    for state in states.T:
        if not any(same_state(state, root, 1e-5) for root in roots):
            roots.append(state)
    # A start that slid to the edge of the face until its imbalance vanished in rounding has found no new root.
    return [x for x in roots if _is_inside(model, x)]


def _is_inside(model: Model, state: Array) -> bool:
    levels = [state[model.carriers(disease)].sum() for disease in model.present(state)]
    return min(levels, default=np.inf) > 1e-14 * state.sum()


def _is_degenerate(model: Model, state: Array, laws: Array) -> bool:
    values = np.abs(spectrum(model.system.jacobian(state, model.p), laws, state > 0))
    return bool(len(values) and values.min() <= 1e-11 * values.max())


def _order(model: Model, equilibrium: Equilibrium, disease_free: Array | None) -> tuple[object, ...]:
    state, diseases = equilibrium.state, list(model.diseases)
    is_reference = disease_free is not None and same_state(state, disease_free)
    present = [diseases.index(disease) for disease in equilibrium.present]
    return (
        len(present),
        present,
        not is_reference,
        -int((state > 0).sum()),
        float(state[model.infected].sum()),
        -state.sum(),
    )
