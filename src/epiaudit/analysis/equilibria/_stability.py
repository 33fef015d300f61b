"""Stability by integration: start beside an equilibrium, and see whether the solution comes back.

It is the second method wherever eigenvalues decide, and the only one where a rate is 0/0 and there is no Jacobian.
"""

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..._errors import ComputationError
from ...model._system import Array
from ..solutions._trajectory import Solver, fastest_time_scale
from ..structure._faces import closure, sub_model
from ..structure._structure import Structure

Response = Literal["returns", "leaves", "stays"]

# An occupied compartment is moved by a share of itself, and has left once it is 1,000 times as far away.
_NUDGE, _FAR = 1e-6, 1e-3
_DAMPED = 1e-2  # it has returned at this share of its largest distance
_DIED_OUT = 1e-8  # and an empty one at this share of its seed
_FIRST_SPAN = 8  # time scales
_DOUBLINGS, _DOUBLINGS_WITHOUT_A_RATE = 8, 40
_POINTS = 17
_SOLVER = 1e-11  # far below the nudge


@dataclass(frozen=True)
class _Seed:
    """What is put into an empty compartment, and how far it must grow to have left; as shares of the population."""

    share: float
    far: float


# A tiny seed stays inside the smallest basin. A rate that subtracts large numbers loses it, and needs the second.
_SEEDS = (_Seed(1e-18, 1e-9), _Seed(1e-9, 1e-5))


def response_to_a_nudge(
    structure: Structure, state: Array, within: Array, solver: Solver, growth: float | None = None
) -> Response:
    """What a solution does that starts beside `state`, in the compartments `within`.

    `growth` is the real part of the leading eigenvalue, and only sets how long to watch. Without it the answer can
    depend on the direction of the nudge, so each disease is also tried alone, and none.
    """
    model, within = structure.model, within & structure.habitable
    directions = [within]
    if growth is None:
        alone = [within & sub_model(model, only) for only in ([], *([disease] for disease in model.diseases))]
        directions = list({face.tobytes(): face for face in (*alone, within) if face.any()}.values())
    responses = {_response(structure, state, face | (state > 0), solver, growth) for face in directions}
    if "leaves" in responses:
        return "leaves"
    return "stays" if "stays" in responses else "returns"


def _response(structure: Structure, state: Array, face: Array, solver: Solver, growth: float | None) -> Response:
    with suppress(ComputationError):
        if (response := _watch(structure, state, face, solver, growth, _SEEDS[0])) != "stays":
            return response
    return _watch(structure, state, face, solver, growth, _SEEDS[1])


def _watch(
    structure: Structure, state: Array, face: Array, solver: Solver, growth: float | None, seed: _Seed
) -> Response:
    model, occupied = structure.model, state > 0
    size = state.sum() or structure.size
    x = nudged(structure, state, face, seed.share)
    face = closure(model, face) & ~structure.counters
    empty = face & ~occupied
    span = _FIRST_SPAN * (1 / abs(growth) if growth else fastest_time_scale(model, x, face))
    largest = _NUDGE
    for _ in range(_DOUBLINGS if growth else _DOUBLINGS_WITHOUT_A_RATE):
        path = solver(model, np.linspace(0, span, _POINTS), x, face, _SOLVER)
        moved = np.abs(path[occupied] / state[occupied, None] - 1).max(axis=0, initial=0)
        seeded = np.abs(path[empty]).max(axis=0, initial=0) / size
        largest = max(largest, moved.max())
        # Only the later half counts: even a stable equilibrium can amplify a nudge at first.
        late_moved, late_seeded = moved[_POINTS // 2 :].max(), seeded[_POINTS // 2 :].max()
        if late_moved > _FAR or late_seeded > seed.far:
            return "leaves"
        if late_moved < min(_DAMPED * largest, _NUDGE) and late_seeded < _DIED_OUT * seed.share:
            return "returns"
        x, span = path[:, -1].clip(0), 2 * span
    return "stays"


def nudged(structure: Structure, state: Array, face: Array, seed: float) -> Array:
    """A state beside `state` with the same conserved totals, and a `seed` of the population in what is empty."""
    rng, occupied = np.random.default_rng(0), state > 0
    weights = rng.uniform(0.5, 1, len(state))
    nudge = weights * np.where(occupied, _NUDGE * state, seed * (state.sum() or structure.size) * face)
    if len(structure.laws) and occupied.any():
        shares = np.linalg.lstsq(structure.laws[:, occupied] * state[occupied], structure.laws @ nudge, rcond=None)[0]
        nudge[occupied] -= shares * state[occupied]
    return np.maximum(state + nudge, 0)
