"""Whether a model describes a single outbreak, and the two numbers that sum one up."""

from contextlib import suppress

import numpy as np

from ..._errors import ComputationError
from ...model._system import Array
from ...model._unparse import unparse
from .._study import Study
from ..equilibria._linearization import is_stable_metzler
from ._hosts import host_groups

_LAST_TRACE = 1e-12  # of a disease's peak: what comes after adds nothing to a total
_EVERY = 16  # of the long run's times, at which a disease that is gone must be unable to return


def is_an_outbreak(study: Study) -> bool:
    """Whether the disease comes and goes, leaving the population in one of many states and not back where it was."""
    if study.until is None and study.dies_away:  # each draw would have to be followed until everybody has died
        return False
    return outbreak_in(study) is not None


def outbreak_in(study: Study) -> Study | None:
    """A study whose peaks and totals are those of the whole outbreak, or None if the model describes none.

    Where it can, it stops with the last cases. The uninfected may take far longer to come to rest, as by ageing.
    """
    model = study.model
    if not model.x0[model.infected].any() or study.disease_free_or_none is None:
        return None
    if study.disease_free.isolated and not study.dies_away:
        return None
    with suppress(ComputationError):
        if end := _time_of_the_last_cases(study):
            return Study(study.timeline, study, until=end)
    with suppress(ComputationError):
        if study.outbreak.ending.is_extinct:
            return study
    return None


def _time_of_the_last_cases(study: Study) -> float | None:
    """Read off the long run, which the search for equilibria needs anyway. None if that leaves any doubt."""
    model = study.model
    if study.timeline.varies_in_time or not model.system.is_analytic:
        return None
    if study.final_state is None or study.final_state.present or not study.long_run.stretches:
        return None
    times, states = study.long_run.whole
    infected = model.infected & study.long_run.face
    has_cases = np.zeros(len(times), bool)
    for disease in model.diseases:
        level = states[model.carriers(disease) & infected].sum(axis=0)
        has_cases |= level > _LAST_TRACE * level.max()
    if has_cases[-1] or not has_cases.any():
        return None
    over = np.flatnonzero(has_cases)[-1] + 1
    if not _all_decline(study, states[:, over::_EVERY], infected):
        return None  # a second wave may have passed between two of the times
    return float(times[over])


def _all_decline(study: Study, states: Array, infected: Array) -> bool:
    """Whether a few cases would die out at each of these states."""
    model = study.model
    invasions = [model.system.jacobian(state, model.p)[np.ix_(infected, infected)] for state in states.clip(0).T]
    return bool(is_stable_metzler(np.stack(invasions, axis=-1)).all())


def sizes_of(study: Study, disease: str) -> dict[str, str]:
    """As quantities: the peak of the hosts who carry it, its time, and the number who are infected after the start."""
    model, members = study.model, study.model.diseases[disease]
    hosts = [name for group in host_groups(study, disease) for name in group]
    if not hosts:
        return {}
    rates = [f.rate for f in model.system.flows if f.infection and f.target in hosts and f.source not in members]
    sizes = {name: f"{name}({' + '.join(hosts)})" for name in ("peak", "peak_time")}
    return sizes | ({"final_size": f"total({' + '.join(f'({unparse(rate)})' for rate in rates)})"} if rates else {})
