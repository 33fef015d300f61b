"""What a solution does in the long run."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from .._errors import ComputationError
from ..model._model import Model
from ..model._system import Array
from ._faces import closure, conservation_laws, size_of
from ._newton import polish
from ._stability import spectrum
from ._trajectory import integrate


@dataclass(frozen=True)
class Fate:
    """Where a solution goes. `state` is the equilibrium if it settles, and otherwise the last state reached."""

    kind: Literal["settled", "cycles", "unbounded", "unsettled"]
    state: Array
    time: float
    peak: Array
    """The largest value of each compartment over the last stretch of time."""


def settle(model: Model, start: Array | None = None, laws: Array | None = None, face: Array | None = None) -> Fate:
    """Integrate over ever longer stretches, until the solution is at an equilibrium that it will not leave.

    `face` is where the solution lives, if `start` is a later state in which a disease may have underflowed to 0.
    """
    x = model.x0 if start is None else start
    laws = conservation_laws(model) if laws is None else laws
    face = closure(model, x > 0) if face is None else face
    size = float(x.sum()) or size_of(model)
    speed = np.abs(np.diag(model.system.jacobian(x, model.p))[face])
    span, elapsed = 30 / (speed[np.isfinite(speed) & (speed < 1e12)].max(initial=0) or 1), 0.0
    swings: list[float] = []
    for _ in range(30):
        for disease in set(model.present(face)) - set(model.present(x)) if elapsed or start is not None else ():
            x = np.where(model.carriers(disease) & face, 1e-200 * size, x)  # too rare for a double is not extinct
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
        if len(swings) > 3 and min(swings[-4:]) > 0 and swings[-1] > 0.9 * swings[-2] > 0.7 * swings[-3]:
            return Fate("cycles", x, elapsed, late.max(axis=1))
        span *= 4
    return Fate("unsettled", x, elapsed, late.max(axis=1))


def _swing(path: Array) -> float:
    """The largest range among the compartments that go up and down repeatedly, by more than the solver's error."""
    centred, ranges = path - path.mean(axis=1, keepdims=True), np.ptp(path, axis=1)
    waving = (np.diff(np.sign(centred), axis=1) != 0).sum(axis=1) >= 4
    waving &= ranges > np.maximum(1e-4 * path.max(axis=1), 1e-12 * path.max())
    return float(ranges[waving].max(initial=0))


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
