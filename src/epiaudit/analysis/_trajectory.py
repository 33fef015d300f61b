"""Trajectories by LSODA, and what they do in the long run."""

import warnings
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from .._errors import ComputationError
from ..model._model import Model
from ..model._system import Array
from ._faces import closure, conservation_laws, size_of
from ._newton import polish
from ._stability import spectrum

_STEP_BUDGET = 2_000_000


def integrate(
    model: Model, times: Array, start: Array | None = None, rtol: float = 1e-11, budget: int = _STEP_BUDGET
) -> Array:
    """The states at `times`, in columns, from `start` at `times[0]`. A failure is an error, never a result."""
    start = model.x0 if start is None else start
    # Compartments that nothing can reach are left out, so that rounding error cannot seed an absent disease.
    face = closure(model, start > 0)
    states = _solve(model, times, start, face, rtol, budget)
    if not face.all() and model.system.rhs(states, model.p)[~face].any():
        states = _solve(model, times, start, np.ones_like(face), rtol, budget)
    return states


def _solve(model: Model, times: Array, start: Array, face: Array, rtol: float, budget: int) -> Array:
    states = np.repeat(start[:, None], len(times), axis=1)
    if not face.any():
        return states
    size = float(start.sum()) or size_of(model)
    field = whole = model.system.field(model.p)
    if not face.all():
        padded, rows = np.zeros(len(face)), np.flatnonzero(face).tolist()

        def field(x: Array, t: float) -> list[float]:
            padded[face] = x
            change = whole(padded, t)
            return [change[row] for row in rows]

    def clipped(x: Array, t: float) -> list[float]:
        return field(np.where(model.infected[face] & (x < 0), 0, x), t)

    # The infected are followed in relative terms far below one person, because an outbreak that regrows from a
    # tiny seed or a deep trough inherits their error. Past that depth only noise is left, which must not grow
    # negative; and a rate that cancels to noise cannot be followed so far at all.
    for f, depth in ((field, 1e-40), (clipped, 1e-40), (clipped, 1e-16)):
        atol = size * np.where(model.infected[face], depth, 1e-16)
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore", ODEintWarning)
            steps = max(budget // 20, budget // len(times))
            solution, info = odeint(f, start[face], times, rtol=rtol, atol=atol, mxstep=steps, full_output=True)
        reached = np.append(info["tcur"] >= times[1:] * (1 - 1e-12), False)
        good = np.isfinite(solution[1:]).all(axis=1) & reached[:-1]
        if info["message"] == "Integration successful." and good.all():
            states[face] = solution.T
            if f is clipped or states[model.infected].min(initial=0) > -1e-12 * size:
                return np.where((states < 0) & (states > -1e-12 * size), 0.0, states)
    when = times[np.argmin(good)]
    raise ComputationError(
        f"the integration failed after t = {when:.6g}: the solution blows up or a rate becomes undefined there, "
        "or it needs too many steps. Check the rates, or choose an earlier end."
    )


@dataclass(frozen=True)
class Fate:
    """Where a solution goes. `state` is the equilibrium if it settles, and otherwise the last state reached."""

    kind: Literal["settled", "cycles", "unbounded", "unsettled"]
    state: Array
    time: float
    peak: Array
    """The largest value of each compartment over the last stretch of time."""


def settle(model: Model, start: Array | None = None, laws: Array | None = None) -> Fate:
    """Integrate over ever longer stretches, until the solution is at an equilibrium that it will not leave."""
    x = model.x0 if start is None else start
    laws = conservation_laws(model) if laws is None else laws
    face = closure(model, x > 0)
    size = float(x.sum()) or size_of(model)
    speed = np.abs(np.diag(model.system.jacobian(x, model.p))[face])
    span, elapsed = 30 / (speed[np.isfinite(speed) & (speed < 1e12)].max(initial=0) or 1), 0.0
    swings: list[float] = []
    for _ in range(30):
        path = integrate(model, np.linspace(0, span, 257), x, rtol=1e-8)
        elapsed += span
        if path.min() < 0:
            name = model.compartments[int(path.min(axis=1).argmin())]
            raise ComputationError(f"{name} becomes negative before t = {elapsed:.6g}. Check the flows out of it.")
        x, late = path[:, -1], path[:, 128:]
        if (root := _resting_point(model, x, face, laws, size)) is not None:
            return Fate("settled", root, elapsed, root)
        if x.sum() > 1e12 * max(size, path[:, 1].sum() if elapsed == span else 0):
            return Fate("unbounded", x, elapsed, x)
        # A swing that keeps its size while the stretches grow 64-fold is no damped oscillation.
        swings.append(_swing(late))
        if len(swings) > 3 and min(swings[-4:]) > 1e-4 and swings[-1] > 0.8 * swings[-2] > 0.5 * swings[-3]:
            return Fate("cycles", x, elapsed, late.max(axis=1))
        span *= 4
    return Fate("unsettled", x, elapsed, late.max(axis=1))


def _swing(path: Array) -> float:
    """The largest relative range among the compartments that go up and down repeatedly."""
    centred = path - path.mean(axis=1, keepdims=True)
    waving = (np.diff(np.sign(centred), axis=1) != 0).sum(axis=1) >= 4
    waving &= path.max(axis=1) > 1e-12 * path.max()
    return float((np.ptp(path[waving], axis=1) / path[waving].max(axis=1)).max(initial=0))


def _resting_point(model: Model, x: Array, face: Array, laws: Array, size: float) -> Array | None:
    if not model.system.rhs(x, model.p).any() and ((x > 0) == face).all():
        return x
    if x.sum() < 1e-13 * size and not model.system.rhs(0 * x, model.p).any():
        return 0 * x
    root = polish(model.system, x, model.p, face, laws)
    if root is None or (np.abs(x - root) > 1e-4 * root + 1e-10 * root.sum()).any():
        return None
    growth = spectrum(model.system.jacobian(root, model.p), laws, face).real.max(initial=-1)
    if growth == 0:  # one of a continuum: only the integration itself can say which
        return root if np.abs(x - root).max() <= 1e-9 * root.sum() else None
    return root if growth < 0 else None
