"""Derivatives of expression trees, as trees."""

from collections.abc import Mapping

from ._compiler import partial_derivatives
from ._expression import Call, Node, substitute
from ._functions import STEPS


class Calculus:
    """Differentiates expressions that use `definitions`.

    The derivative of a definition becomes a definition too, so a tree stays as small as the one that was typed.
    """

    def __init__(self, definitions: Mapping[str, Node]) -> None:
        self.definitions = dict(definitions)

    def derivative(self, node: Node, variable: str) -> Node:
        if isinstance(node, Call):
            return self._chain_rule(node, variable)
        if node == variable:
            return 1.0
        if not isinstance(node, str) or node not in self.definitions:
            return 0.0
        name = f"∂{node}/∂{variable}"
        if name not in self.definitions:
            self.definitions[name] = self.derivative(self.definitions[node], variable)
        found = self.definitions[name]
        return found if isinstance(found, float) else name

    def _chain_rule(self, call: Call, variable: str) -> Node:
        if call.function in STEPS:
            return 0.0
        if call.function == "if":
            branches = [self.derivative(branch, variable) for branch in call.arguments[1:]]
            return 0.0 if branches == [0, 0] else Call("if", (call.arguments[0], *branches))
        outer = partial_derivatives(call.function, len(call.arguments))
        slots = {f"a{position}": argument for position, argument in enumerate(call.arguments)}
        terms = []
        for slope, argument in zip(outer, call.arguments, strict=True):
            inner = self.derivative(argument, variable)
            if inner != 0.0:
                terms.append(Call("*", (substitute(slope, slots), inner)))
        return Call("+", tuple(terms)) if terms else 0.0
