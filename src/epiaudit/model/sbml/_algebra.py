"""Building expressions as a person would write them: flat, and without factors of 1 or terms of 0."""

from collections.abc import Collection

from .._expression import Call, Node
from .._functions import CONDITIONS

CLOCK = "#time"
"""The time, under a name that no SBML id can have. It becomes `t` when the file is written."""

TRUE, FALSE = Call("==", (1.0, 1.0)), Call("!=", (1.0, 1.0))
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==", "and": "or", "or": "and"}
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
"""The same comparison, with its sides exchanged."""


def call(function: str, *arguments: Node) -> Call:
    return Call(function, arguments)


def operands(node: Node, function: str) -> tuple[Node, ...]:
    return node.arguments if isinstance(node, Call) and node.function == function else (node,)


def joined(function: str, parts: Collection[Node], empty: Node) -> Node:
    flat = tuple(inner for part in parts for inner in operands(part, function) if inner != empty)
    if len(flat) > 1:
        return Call(function, flat)
    return flat[0] if flat else empty


def total(*terms: Node) -> Node:
    return joined("+", terms, 0.0)


def negative(node: Node) -> Node:
    if isinstance(node, Call) and node.function == "-":
        return node.arguments[0]
    return 0.0 if node == 0 else call("-", node)


def number(value: float) -> Node:
    return negative(float(-value)) if value < 0 else float(value)


def product(*factors: Node, over: Node = 1.0, cancelling: Collection[str] = ()) -> Node:
    """One fraction with one sign. The names `cancelling` are struck out where they stand above and below."""
    above, below, is_negative = list[Node](), list(operands(over, "*")), False
    pending = list(reversed(factors))
    while pending:
        match pending.pop():
            case Call("*", inner):
                pending += reversed(inner)
            case Call("/", (top, bottom)):
                pending.append(top)
                below += operands(bottom, "*")
            case Call("-", (inner_factor,)):
                pending.append(inner_factor)
                is_negative = not is_negative
            case factor:
                above.append(factor)
    for name in [factor for factor in below if isinstance(factor, str) and factor in cancelling]:
        if name in above:
            above.remove(name)
            below.remove(name)
    top, bottom = joined("*", above, 1.0), joined("*", below, 1.0)
    fraction = top if bottom == 1 else call("/", top, bottom)
    return negative(fraction) if is_negative else fraction


def is_condition(node: Node) -> bool:
    return isinstance(node, Call) and node.function in CONDITIONS


def as_condition(node: Node) -> Node:
    """In SBML any number but 0 is true."""
    return node if is_condition(node) else call("!=", node, 0.0)


def as_number(node: Node) -> Node:
    if node in (TRUE, FALSE):
        return float(node == TRUE)
    return call("if", node, 1.0, 0.0) if is_condition(node) else node


def opposite(condition: Node) -> Node:
    """By De Morgan's laws, since model.yaml has no `not`."""
    assert isinstance(condition, Call)
    if condition.function in ("and", "or"):
        return call(_OPPOSITES[condition.function], *map(opposite, condition.arguments))
    return Call(_OPPOSITES[condition.function], condition.arguments)
