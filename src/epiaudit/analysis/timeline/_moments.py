"""A model in time as one whose rates stand still: as they are at one moment, or as they stay in the end."""

from collections.abc import Mapping
from dataclasses import replace
from math import inf

import numpy as np

from ..._errors import Undefined
from ...model._expression import TIME, Call, Node, evaluate, names, substitute, walk
from ...model._formula import inputs_of
from ...model._model import Model
from ...model._unparse import unparse
from ._course import Stop, course_of, switches_of

_DOUBLINGS = 40
_LONGEST_FORMULA = 200  # nodes
_WAVES = ("sin", "cos", "floor", "ceil")


def rates_at(model: Model, time: float) -> Model:
    """With the events of that very time. `inf` gives the rates in the end.

    It starts as the model does; or, if there has been a pulse, from the state that the last one left.
    """
    if not model.varies_in_time:
        return model
    if time == inf:
        time = last_change(model)
    if not model.events:
        return model.frozen(time, {})
    values: dict[str, Node] = {}
    for stop in course_of(model, np.unique([0.0, time])).stops:
        if stop.time > 0 and any(name in model.compartments for event in stop.fired for name, _ in event.changes):
            values |= model.named(stop.after.clip(0))
        for event in stop.fired:
            values |= {name: _as_a_formula(model, name, value.node, values, stop) for name, value in event.changes}
    return model.frozen(
        time, {name: tree if isinstance(tree, float) else unparse(tree) for name, tree in values.items()}
    )


def _as_a_formula(model: Model, name: str, node: Node, earlier: Mapping[str, Node], stop: Stop) -> Node:
    """A new value in terms of the parameters that no event moves, so that it follows them. Failing that, its number."""
    known: dict[str, Node] = {moved: model.parameters[moved] for moved in model.changing}
    known |= {moved: model.settings[moved].node for moved in model.changing if model.settings[moved].uses}
    known |= model.derived
    if stop.time == 0:
        known |= {each: model.starts[each].node if each in model.starts else 0.0 for each in model.compartments}
    known |= {each: tree for each, tree in earlier.items() if stop.time == 0 or each in model.settings}
    while known.keys() & set(names(node)) and len(list(walk(node))) < _LONGEST_FORMULA:
        node = substitute(node, known)
    if set(names(node)) <= model.settings.keys() - set(model.changing) and (stop.time == 0 or name in model.settings):
        return node
    return stop.rates.parameters[name] if name in model.settings else max(0.0, model.named(stop.after)[name])


def hides_a_dependence(model: Model, time: float) -> bool:
    """Whether `rates_at` has numbers where the model has formulas, so that varying a parameter there may mislead."""
    if not model.events:
        return False
    moved = {*model.changing, *model.compartments, TIME}
    return any(
        inputs_of(value.node, model.derived) & moved and (stop.time > 0 or name in model.settings)
        for stop in course_of(model, np.unique([0.0, time])).stops
        for event in stop.fired
        for name, value in event.changes
    )


def goes_up_and_down(model: Model) -> bool:
    """Whether its rates look as if they repeat."""
    trees = [*(flow.rate for flow in model.flows), *(formula.node for formula in model.definitions.values())]
    waves = (part for tree in trees for part in walk(tree) if isinstance(part, Call) and part.function in _WAVES)
    return any(event.every for event in model.events) or any(TIME in inputs_of(wave, model.derived) for wave in waves)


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
