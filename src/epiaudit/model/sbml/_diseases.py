"""A suggestion for `diseases`, where a model has one plain cycle of infection."""

import numpy as np
from scipy.sparse.csgraph import connected_components

from .._model import Model
from .._system import Array

_MORE = 1.1
_ROUNDING = 1e-9  # of a rate: a smaller change is none
_NONE = 1e-30  # of a compartment: empty, but not so that a rate is 0/0


def suggested_carriers(model: Model) -> list[str]:
    """The compartments on the way from being infected to infecting others. None unless there is just one such cycle.

    A transmission is a flow out of one class that stops without certain others, which drive it.
    """
    system, size = model.system, len(model.compartments)
    rng = np.random.default_rng(0)
    state = (model.x0.sum() or 1) / size * rng.uniform(0.2, 0.8, size)
    # A parameter that is 0 may be switched on later, so its route counts as well.
    settings = [model.p, np.where(model.p == 0, 1, model.p) * rng.uniform(0.8, 0.9, len(model.p))]
    drivers = np.logical_or.reduce([_drivers(model, state, p) for p in settings])
    feeds, transmits = np.zeros((2, size, size), bool)
    susceptible = np.zeros(size, bool)
    for flow, (source, target) in enumerate(zip(system.sources, system.targets, strict=True)):
        others = drivers[flow] & (np.arange(size) != source)
        if target == size:
            continue
        if source == size:  # births, or shedding into a reservoir
            feeds[others, target] = True
        elif others.any() and all(_stops_without(model, state, p, flow, others) for p in settings):
            transmits[others, target] = susceptible[source] = True
        else:
            feeds[source, target] = True
    labels = connected_components((feeds | transmits) & ~susceptible, connection="strong")[1]
    cycles = {labels[driver] for driver, target in np.argwhere(transmits) if labels[driver] == labels[target]}
    if len(cycles) != 1:
        return []
    carriers = labels == cycles.pop()
    has_outside_drivers = transmits[np.ix_(~carriers, carriers)].any()
    is_fed_from_outside = system.rhs(np.where(carriers, 0, state), model.p)[carriers].any()
    is_plain = not (has_outside_drivers or is_fed_from_outside or (susceptible & carriers).any())
    return model.names_in(carriers) if is_plain else []


def _growing(model: Model, state: Array, p: Array) -> Array:
    """For each flow, the compartments that it grows with."""
    more = state[:, None] * np.where(np.eye(len(state), dtype=bool), _MORE, 1)
    before, after = model.system.rates(state, p)[:, None], model.system.rates(more, p)
    return after > before + _ROUNDING * np.abs(before)


def _drivers(model: Model, state: Array, p: Array) -> Array:
    """A class that is barely infectious dilutes the others, and shows as a driver only once they are gone."""
    found = _growing(model, state, p)
    for flow, source in enumerate(model.system.sources):
        others = found[flow] & (np.arange(len(state)) != source)
        if source < len(state) and others.any() and not _stops_without(model, state, p, flow, others):
            found[flow] |= _growing(model, np.where(others, _NONE * state, state), p)[flow]
    return found


def _stops_without(model: Model, state: Array, p: Array, flow: int, others: Array) -> bool:
    usual, without = (model.system.rates(x, p)[flow] for x in (state, np.where(others, _NONE * state, state)))
    return bool(abs(without) <= _ROUNDING * abs(usual))
