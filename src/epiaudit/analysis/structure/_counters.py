"""Compartments that only count, such as deaths or cumulative cases.

No rate reads a counter, so the other compartments have their equilibria whatever it does. It has no value there: it
grows for ever, or stops at a level that depends on the path.
"""

import numpy as np
from scipy.optimize import linprog, nnls

from ...model._expression import names
from ...model._model import Model
from ...model._system import Array
from .._tolerances import CANCELLED
from ._conservation import conservation_laws
from ._faces import generic_state


def unread(model: Model) -> Array:
    """The compartments that no flow leaves and no rate depends on."""
    read = {name for flow in model.flows for name in (*names(flow.rate), flow.source)}
    for name, node in reversed(model.derived.items()):
        if name in read:
            read |= set(names(node))
    return ~model.mask(read - {None})  # type: ignore[arg-type]


def counters_and_laws(model: Model, candidates: Array) -> tuple[Array, Array]:
    """Which of the unread `candidates` are counters, and the conservation laws of the other compartments.

    The removed class of a closed population is unread too. But people move into it, and it is part of their total,
    so it has a final value like the rest.
    """
    entered = model.mask({flow.target for flow in model.flows if flow.target})
    moved_into = model.mask({flow.target for flow in model.flows if flow.target and flow.source})
    tallies = candidates & entered & ~moved_into
    tallies &= ~_completing_the_total(model, tallies)
    laws = conservation_laws(model, ~tallies)
    counters = tallies.copy()
    for position in np.flatnonzero(candidates & ~tallies).tolist():
        counters[position] = not _is_part_of_a_total(laws, position)
    if laws[:, counters].any():
        laws = conservation_laws(model, ~counters)
    return counters, laws


def _completing_the_total(model: Model, tallies: Array) -> Array:
    """Those that gain just what the rest lose. People move into them, typed as a loss and a separate gain."""
    if not tallies.any():
        return tallies
    shares = np.random.default_rng(0).uniform(0.1, 1, (len(tallies), 2 * len(tallies)))
    states = generic_state(model)[:, None] * shares
    change, turnover = model.system.rhs(states, model.p), model.system.turnover(states, model.p).sum(axis=0)
    lost = -change[~tallies].sum(axis=0)
    members = np.zeros_like(tallies)
    if np.isfinite(change).all():
        members[tallies] = nnls(change[tallies].T, lost)[0] > 1 / 2
    return members & (np.abs(change[members].sum(axis=0) - lost) <= CANCELLED * turnover).all()


def _is_part_of_a_total(laws: Array, position: int) -> bool:
    """Whether some law without a negative coefficient includes it. A fixed ratio of two counters bounds neither."""
    including = laws[laws[:, position] != 0]
    if not len(including):
        return False
    if (including >= 0).all(axis=1).any():
        return True
    least = np.eye(laws.shape[1])[position]
    return bool(linprog(np.zeros(len(laws)), A_ub=-laws.T, b_ub=-least, bounds=(None, None)).success)
