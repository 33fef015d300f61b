"""Compartments that only count, such as deaths or cumulative cases.

No rate reads a counter, so the other compartments have their equilibria whatever it does. It has no value there: it
grows for ever, or stops at a level that depends on the path.
"""

import numpy as np
from scipy.optimize import linprog

from ...model._expression import names
from ...model._model import Model
from ...model._system import Array
from ._conservation import conservation_laws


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
    laws = conservation_laws(model, ~tallies)
    counters = tallies.copy()
    for position in np.flatnonzero(candidates & ~tallies).tolist():
        counters[position] = not _is_part_of_a_total(laws, position)
    if laws[:, counters].any():
        laws = conservation_laws(model, ~counters)
    return counters, laws


def _is_part_of_a_total(laws: Array, position: int) -> bool:
    """Whether some law without a negative coefficient includes it. A fixed ratio of two counters bounds neither."""
    including = laws[laws[:, position] != 0]
    if not len(including):
        return False
    if (including >= 0).all(axis=1).any():
        return True
    least = np.eye(laws.shape[1])[position]
    return bool(linprog(np.zeros(len(laws)), A_ub=-laws.T, b_ub=-least, bounds=(None, None)).success)
