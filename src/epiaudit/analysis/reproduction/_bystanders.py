"""The parameters that play no part while nobody is infected, such as contact rates. They cannot move that state."""

from ...model._expression import Call, Node
from ...model._model import Model

Inputs = set[str] | None
"""The names that a value depends on. None for one that is 0 whatever they are."""


def bystanders(model: Model) -> set[str]:
    """Read off the expressions, and so true at every disease-free state at which all their parts are finite."""
    known: dict[str, Inputs] = dict.fromkeys(model.names_in(model.infected))
    for name, node in model.derived.items():
        known[name] = _inputs(node, known)
    rates = (flow.rate for flow in model.system.flows)
    involved = {
        name for tree in (*rates, *(f.node for f in model.starts.values())) for name in _inputs(tree, known) or ()
    }
    for name, node in reversed(model.ordered_settings.items()):
        if name in involved:
            involved |= _inputs(node, known) or set()
    return model.settings.keys() - involved


def _inputs(node: Node, known: dict[str, Inputs]) -> Inputs:
    if not isinstance(node, Call):
        return known.get(node, {node}) if isinstance(node, str) else set()
    parts = [_inputs(argument, known) for argument in node.arguments]
    is_zero = [part is None for part in parts]
    vanishes = {"*": any(is_zero), "/": is_zero[0], "+": all(is_zero), "-": all(is_zero)}
    return None if vanishes.get(node.function) else set().union(*filter(None, parts))
