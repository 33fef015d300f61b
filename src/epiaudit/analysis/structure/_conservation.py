"""Conservation laws: rows L with L·f(x) = 0 for all x, such as the total of a closed population."""

from functools import lru_cache

import numpy as np
from scipy.linalg import null_space, qr

from ...model._model import Model
from ...model._system import Array
from .._memory import remembered
from ._faces import size_of

_ORDERS = 2  # the random states range over this many orders of magnitude each way
_NULL = 1e-13  # a singular value this small beside the largest is rounding error
_WHOLE = 1e-7  # a law counts people, so a coefficient this near a whole number is one


def conservation_laws(model: Model, among: Array) -> Array:
    """The laws that involve only the compartments `among`, in reduced echelon form."""
    return remembered(lambda: _laws(model, among), "laws", model.system.signature, model.p, size_of(model), among)


def _laws(model: Model, among: Array) -> Array:
    count = len(among)
    orders = np.random.default_rng(0).uniform(-_ORDERS, _ORDERS, (count, 3 * count + 10))
    rates = model.system.rates(size_of(model) / count * 10**orders, model.p)
    gains, losses = model.system.exchange(rates[:, np.isfinite(rates).all(axis=0)])
    change, turnover = (gains - losses)[among], (gains + losses)[among]
    if not turnover.any():
        return np.eye(count)[among]

    # States and compartments are both scaled, or one a million times slower than the rest would pass for a constant.
    by_state = _or_one(turnover.sum(axis=0))
    by_compartment = _or_one((turnover / by_state).max(axis=1))
    scaled = null_space((change / by_state).T / by_compartment, rcond=_NULL).T
    laws = np.zeros((len(scaled), count))
    if len(scaled):
        echelon, pivots = _echelon_form(scaled)
        laws[:, among] = echelon / by_compartment * by_compartment[pivots, None]
    return _snapped(laws)


def _echelon_form(laws: Array) -> tuple[Array, Array]:
    """Independent rows that span the same laws, and for each a pivot: a column with 1 in that row and 0 in the rest."""
    triangle, order = qr(laws, mode="r", pivoting=True)
    diagonal = np.abs(np.diag(triangle))
    pivots = order[: (diagonal > _WHOLE * diagonal[0]).sum()]
    return np.linalg.lstsq(laws[:, pivots], laws, rcond=None)[0], pivots


def on_level_set(jacobian: Array, laws: Array) -> Array:
    """The Jacobian for changes that keep the conserved totals. Each law eliminates one compartment.

    The matrices may be stacked in the first axis.
    """
    if not laws.any():
        return jacobian
    free, pivots, coefficients = _elimination(laws.tobytes(), len(laws))
    rows = jacobian[..., free, :]
    return rows[..., free] - rows[..., pivots] @ coefficients


@lru_cache
def _elimination(laws: bytes, count: int) -> tuple[Array, Array, Array]:
    """The compartments that stay, those that go, and the coefficients of the first in the laws for the second."""
    echelon, pivots = _echelon_form(np.frombuffer(laws).reshape(count, -1))
    free = np.setdiff1d(np.arange(echelon.shape[1]), pivots)
    return free, pivots, _snapped(echelon)[:, free]


def _or_one(scales: Array) -> Array:
    return np.where(scales > 0, scales, 1.0)


def _snapped(laws: Array) -> Array:
    whole = np.rint(laws)
    return np.where(np.abs(laws - whole) < _WHOLE, whole, laws) + 0.0
