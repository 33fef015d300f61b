"""Which flows can run backwards. SBML calls those reversible, and some simulators clip the others at 0."""

from typing import Any

import numpy as np

from .._events import trees_of
from .._expression import TIME, Call, Node, evaluate, walk
from .._formula import in_order
from .._model import Model
from .._system import Array

_SAMPLES = 2000
_ORDERS = 6  # of magnitude, each way from the largest initial value and from a time of 1
_JUST_AFTER = 1 + 1e-9
_ROUNDING = 1e-9  # of the terms of a difference, such as N - S - I with N = S + I + R


def can_be_negative(model: Model) -> list[bool]:
    """At random states and times, with the model's own parameters and with those that its events set."""
    rng = np.random.default_rng(0)
    scale = model.x0.max() or 1.0
    state = {name: scale * 10 ** rng.uniform(-_ORDERS, _ORDERS, _SAMPLES) for name in model.compartments}
    clock = {TIME: _times(model, rng)} if model.has_a_clock else {}
    definitions = in_order(model.definitions)

    def values_with(changes: dict[str, Any]) -> dict[str, Any]:
        values = clock | state | model.parameters_with(changes)
        for name, node in definitions.items():
            values[name] = evaluate(node, values)
        return values

    changes: dict[str, Any] = {}
    values = values_with(changes)
    for event in model.events:  # each has happened in half of the samples
        has_happened = rng.random(_SAMPLES) < 1 / 2
        for name, value in event.changes:
            if name in model.settings:
                changes[name] = np.where(has_happened, evaluate(value.node, values), values[name])
        values = values_with(changes)
    return [bool(np.any(evaluate(f.rate, values) < -_ROUNDING * _gross(f.rate, values))) for f in model.flows]


def _times(model: Model, rng: np.random.Generator) -> Array:
    """Half of them lie just after a number that the model holds, since a brief window would start at one."""
    trees = [*(flow.rate for flow in model.flows), *model.derived.values(), *trees_of(model.events)]
    numbers = [part for tree in trees for part in walk(tree) if isinstance(part, float)]
    marks = np.abs([0.0, *numbers, *model.parameters.values()]) * _JUST_AFTER
    anywhere = 10 ** rng.uniform(-_ORDERS, _ORDERS, _SAMPLES)
    return np.where(np.arange(_SAMPLES) % 2, anywhere, rng.choice(marks, _SAMPLES))


def _gross(node: Node, values: dict[str, Any]) -> Any:
    """The size that it would have if nothing cancelled."""
    if isinstance(node, Call) and node.function in ("+", "-", "*", "/"):
        sizes = [_gross(argument, values) for argument in node.arguments]
        if node.function == "/":
            sizes[1] = np.abs(evaluate(node.arguments[1], values))
        slots = {str(position): size for position, size in enumerate(sizes)}
        return np.abs(evaluate(Call(node.function, tuple(slots)), slots))
    return np.abs(evaluate(node, values))
