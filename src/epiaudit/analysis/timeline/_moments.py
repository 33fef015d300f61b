"""A model in time as one whose rates stand still: as they are at one moment, or as they stay in the end."""

from dataclasses import replace
from math import inf

import numpy as np

from ..._errors import Undefined
from ...model._expression import evaluate
from ...model._model import Model
from ._course import course_of, switches_of

_DOUBLINGS = 40


def rates_at(model: Model, time: float) -> Model:
    """With the events of that very time. It keeps the model's initial values. `inf` gives the rates in the end."""
    if not model.varies_in_time:
        return model
    if time == inf:
        time = last_change(model)
    if not model.changing:
        return model.frozen(time, {})
    return replace(course_of(model, np.unique([0.0, time])).stops[-1].rates, frozen_at=time)


def after_the_last_change(model: Model) -> Model:
    """The rates in the end, and a start from the state at which they begin. Its long run is the model's."""
    time = last_change(model)
    stop = course_of(model, np.unique([0.0, time])).stops[-1]
    return replace(stop.rates, frozen_at=time).starting_at(stop.after.clip(0))


def last_change(model: Model) -> float:
    switches = switches_of(model)
    if switches.events_wait_for_the_state:
        raise Undefined("an event with 'when' may fire at any later time, so the long run is not known")
    if not any(event.every for event in model.events):
        last_event = max((float(evaluate(e.at.node, model.parameters)) for e in model.events if e.at), default=0.0)
        now = rates_at(model, last_event)
        for time in (last_event, *((last_event or 1) * 2.0 ** np.arange(1, _DOUBLINGS))):
            if switches.have_ended(now, time):
                last = max([last_event, *(switches.times(now, last_event, time) if time > last_event else ())])
                last = last if switches.have_ended(now, last) else time
                if switches.have_ended(rates_at(model, last), last):
                    return float(last)
                break
    raise Undefined("the rates never stop changing, so there is no equilibrium to settle at")
