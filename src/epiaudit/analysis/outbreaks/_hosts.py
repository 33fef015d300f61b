"""Whom the peak and the final size of an outbreak count: the hosts, in all their groups, and no vectors or germs."""

import numpy as np
from scipy.sparse.csgraph import connected_components, shortest_path

from ...model._system import Array
from .._study import Study
from ..reproduction._next_generation import new_infections_and_transitions
from ..structure._faces import generic_state

_MOST_NAMED = 12
_FEW_CASES = 1e-6  # beside the uninfected, so that a case adds more to an incidence than to its denominator


def host_groups(study: Study, disease: str) -> list[list[str]]:
    """The classes that carry the disease, for each group of hosts. Nobody moves from one group to another.

    The first group that looks like hosts counts, and those others that it can infect. So a reservoir in animals does
    not, unless it is listed first. If no group looks like hosts, only the first one counts.
    """
    model, origins = study.model, study.origins
    carriers = model.carriers(disease) & ~study.structure.counters
    _, labels = connected_components(origins.feeds, directed=False)
    rows = [row for row in map(model.compartments.index, model.diseases[disease]) if carriers[row]]
    groups = [carriers & (labels == label) for label in dict.fromkeys(labels[rows].tolist())]
    if len(groups) < 2:
        return [model.names_in(group) for group in groups]
    state = generic_state(model) * np.where(model.infected, _FEW_CASES, 1)
    new_cases, transitions = new_infections_and_transitions(model.system, state, model.p)
    hosts = [group for group in groups if _look_like_hosts(study, group, state)] or groups[:1]
    reached = _reached(hosts[0], ((new_cases > 0) | (transitions < 0)) & carriers & carriers[:, None])
    return [model.names_in(group) for group in hosts if reached[group].any()]


def _look_like_hosts(study: Study, group: Array, state: Array) -> bool:
    """Hosts recover, or infect each other by contact, or are never replaced. Vectors and germs do none of that."""
    model, system, origins = study.model, study.model.system, study.origins
    if origins.feeds[np.ix_(group, ~model.infected & ~origins.susceptible)].any():
        return True
    susceptible = origins.susceptible & origins.feeds[:, group].any(axis=1)
    flows, classes = system.positions_of_the_slopes
    rises = system.linearize(state, model.p)[1] > 0
    infects_them = rises & (system.infections & np.append(group, False)[system.targets])[flows]
    by_contact = set(flows[infects_them & group[classes]]) & set(flows[infects_them & susceptible[classes]])
    are_replaced = np.append(susceptible, False)[system.targets].any()
    return bool(by_contact) or bool(susceptible.any() and not are_replaced)


def _reached(start: Array, leads_to: Array) -> Array:
    """`leads_to` is indexed as [effect, cause]."""
    distances = shortest_path(np.ascontiguousarray(leads_to.T), unweighted=True, indices=np.flatnonzero(start))
    return np.isfinite(distances).any(axis=0)


def notes_on_the_hosts(study: Study) -> list[str]:
    """Who is counted, wherever that is a choice."""
    model, notes = study.model, []
    for disease in model.diseases:
        groups = host_groups(study, disease)
        counted = [name for group in groups for name in group]
        others = [n for n in model.names_in(model.carriers(disease) & ~study.structure.counters) if n not in counted]
        if others or len(counted) > 1:
            names = ", ".join(counted) if len(counted) <= _MOST_NAMED else f"{len(counted)} classes"
            left_out = f", and not {', '.join(others)}" if others else ""
            notes.append(f"The peak and the final size of {disease} count {names}{left_out}.")
    return notes
