"""How long to follow a solution when nobody has said: until what it does is plain."""

from contextlib import suppress

import numpy as np

from .._errors import ComputationError
from ..analysis._budget import OutOfBudget, budget
from ..analysis._study import Study
from ..analysis.solutions._fate import LongRun
from ..analysis.solutions._limits import count_swings
from ..analysis.solutions._trajectory import fastest_time_scale
from ..analysis.timeline._moments import last_change
from ..model._expression import evaluate
from ..model._model import Model
from ._answer import rounded

_WORK = 3e6  # enough to see it settle, or to see some dozens of its cycles
_SETTLED = 0.02  # of its range: this near its final value, a curve has arrived
_GROWN = 100  # times its start: a population that grows for ever is shown until then
_CYCLES = 15
_PERIODS = 5
_MARGIN = 1.4
_TIME_SCALES = 30  # for a solution that cannot be followed at all


def horizon_of(model: Model) -> float:
    """For a model in time: that of its first rates, or long enough to show its last change or a few periods."""
    study = Study(model)
    return rounded(max(_until_settled(study), _MARGIN * _last_scheduled(model)), 2)


def _last_scheduled(model: Model) -> float:
    times = [0.0]
    if model.period:
        times.append(_PERIODS * evaluate(model.period.node, model.parameters))
    for event in model.events:
        first, interval = (evaluate(time.node, model.parameters) if time else 0 for time in (event.at, event.every))
        times.append(first + _PERIODS * interval)
    if model.varies_in_time and not model.period:
        with suppress(ComputationError):
            times.append(last_change(model))
    return float(max(times))


def _until_settled(study: Study) -> float:
    model = study.model
    run, kind = LongRun(study.structure, model.x0), "unsettled"
    with suppress(ComputationError, OutOfBudget), budget(_WORK):
        kind = run.fate.kind
    if not run.stretches:
        return _TIME_SCALES * fastest_time_scale(model, model.x0, run.face)
    begins = np.cumsum([0, *(stretch.times[-1] for stretch in run.stretches[:-1])])
    times = np.concatenate([begin + stretch.times for begin, stretch in zip(begins, run.stretches, strict=True)])
    states = np.hstack([stretch.states[run.face] for stretch in run.stretches])
    if kind == "unbounded":
        totals = states.sum(axis=0)
        return float(times[np.argmax(totals > _GROWN * totals[1])])
    if kind != "settled":
        last = run.stretches[-1]
        swings = count_swings(last.states[run.face]).max(initial=0)
        return float(min(times[-1], _CYCLES * last.times[-1] / swings) if swings else times[-1])
    is_away = (np.abs(states - states[:, -1:]) > _SETTLED * np.ptp(states, axis=1, keepdims=True)).any(axis=0)
    return float(_MARGIN * times[is_away].max(initial=0) or times[-1])
