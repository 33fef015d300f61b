"""The terms of a rate, and the losses that are sometimes typed inside an infection."""

from collections.abc import Mapping
from itertools import product
from math import prod
from typing import Any

from ._expression import Call, Node, evaluate, walk

MAX_TERMS = 64  # a product that would give more when multiplied out is left whole
_ROUNDING = 1e-9  # a sum this small beside its terms is zero


def terms_of(node: Node, definitions: Mapping[str, Node]) -> list[Node]:
    """Terms that add up to `node`, with products multiplied out. A definition is opened if it subtracts."""
    if isinstance(node, str) and node in definitions and _subtracts(definitions[node]):
        others = {name: tree for name, tree in definitions.items() if name != node}
        return terms_of(definitions[node], others)
    if not isinstance(node, Call):
        return [node]
    if node.function == "+":
        terms = [term for argument in node.arguments for term in terms_of(argument, definitions)]
        return terms if len(terms) <= MAX_TERMS else [node]
    if node.function in ("-", "/"):
        first, *rest = node.arguments
        return [Call(node.function, (term, *rest)) for term in terms_of(first, definitions)]
    if node.function == "*":
        factors = [terms_of(argument, definitions) for argument in node.arguments]
        if prod(map(len, factors)) <= MAX_TERMS:
            return [Call("*", choice) for choice in product(*factors)]
    return [node]


def _subtracts(node: Node) -> bool:
    return any(isinstance(part, Call) and part.function == "-" for part in walk(node))


def gain_and_loss(
    rate: Node, definitions: Mapping[str, Node], nobody_to_infect: Mapping[str, Any]
) -> tuple[Node, Node] | None:
    """An infection's rate as gain - loss, if it holds a loss such as the mu*I of `beta*S*I/N - mu*I`.

    A loss shows in a rate that is negative when there is nobody left to infect. A term that only lowers
    transmission, as in `(1 - e)*beta*S*I`, vanishes there with the rest.
    """
    if not evaluate(rate, nobody_to_infect) < 0:
        return None
    terms = terms_of(rate, definitions)
    values = [evaluate(term, nobody_to_infect) for term in terms]
    if not sum(values) < -_ROUNDING * sum(map(abs, values)):
        return None
    gains = [term for term, value in zip(terms, values, strict=True) if value >= 0]
    losses = [term for term, value in zip(terms, values, strict=True) if value < 0]
    return Call("+", (0.0, *gains)), Call("-", (Call("+", tuple(losses)),))
