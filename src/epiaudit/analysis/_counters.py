"""Compartments that only count, such as deaths or cumulative cases.

In an open population a counter grows for ever, so the whole system has no equilibrium, although everything that a
paper means by one is there. No rate reads a counter, so letting it drain fast changes nothing else: the other
compartments keep their equilibria, and the leading eigenvalues stay what they were.
"""

from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from ..model._expression import Call, names
from ..model._model import Model
from ..model._system import Flow, System
from ._faces import conservation_laws

_DRAINED: WeakKeyDictionary[System, dict[bytes, Model | None]] = WeakKeyDictionary()


def _unread(model: Model) -> list[str]:
    read = {name for flow in model.flows for name in (*names(flow.rate), flow.source)}
    for name, node in reversed(model.derived.items()):
        read |= set(names(node)) if name in read else set()
    return [name for name in model.compartments if name not in read]


def draining_counters(model: Model) -> Model:
    """The model in which to look for equilibria: itself, unless it has counters."""
    # Which flows are switched off decides whether the population is closed.
    known, key = _DRAINED.setdefault(model.system, {}), (model.p == 0).tobytes()
    if key not in known:
        known[key] = _drained(model)
    if (template := known[key]) is None:
        return model
    return replace(template, settings=model.settings, formulas=model.formulas, starts=model.starts)


def _drained(model: Model) -> Model | None:
    # In a closed population a counter is part of a conserved total, and has a final value like the rest.
    if not (counters := tuple(name for name in _unread(model) if not _is_conserved(model, name))):
        return None
    speed = 1e3 * max(1.0, float(np.abs(np.diag(model.system.jacobian(model.x0, model.p))).max()))
    drains = [Flow(name, None, Call("*", (speed, name)), False, "") for name in counters]
    return replace(model, flows=(*model.flows, *drains), counters=counters, _compiled={})


def _is_conserved(model: Model, name: str) -> bool:
    return bool(np.abs(conservation_laws(model)[:, model.compartments.index(name)]).max(initial=0) > 1e-9)
