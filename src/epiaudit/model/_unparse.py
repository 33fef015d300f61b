"""A tree as text that reads back as the same expression."""

import math

from ._expression import Call, Node
from ._functions import COMPARISONS

# How tightly each kind of node binds.
_OR, _AND, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
_BINDING = {"or": _OR, "and": _AND, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "pow": _POWER}
_BINDING |= dict.fromkeys(COMPARISONS, _COMPARISON)


def unparse(node: Node, with_pi: bool = False) -> str:
    """`with_pi` writes π as `pi`, which is safe only if the model gives that name no other meaning."""

    def inside(part: Node, at_least: int) -> str:
        text = unparse(part, with_pi)
        return text if _binding(part) >= at_least else f"({text})"

    if isinstance(node, str):
        return node
    if isinstance(node, float):
        return "pi" if with_pi and node == math.pi else repr(node + 0.0).removesuffix(".0")
    function, arguments = node.function, node.arguments
    if function == "+":
        first, *others = (inside(term, _SUM) for term in arguments)
        return first + "".join(f" - {term[1:]}" if term.startswith("-") else f" + {term}" for term in others)
    if function == "-":
        return f"-{inside(arguments[0], _PRODUCT)}"
    if function == "*":
        return "*".join(inside(factor, _PRODUCT) for factor in arguments)
    if function == "/":
        return f"{inside(arguments[0], _PRODUCT)}/{inside(arguments[1], _POWER)}"
    if function == "pow":
        return f"{inside(arguments[0], _ATOM)}^{inside(arguments[1], _ATOM)}"
    if function in _BINDING:
        return f" {function} ".join(inside(side, _BINDING[function] + 1) for side in arguments)
    return f"{function}({', '.join(unparse(argument, with_pi) for argument in arguments)})"


def _binding(node: Node) -> int:
    if isinstance(node, Call):
        return _BINDING.get(node.function, _ATOM)
    return _SUM if isinstance(node, float) and node < 0 else _ATOM
