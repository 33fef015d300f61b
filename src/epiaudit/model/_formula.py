"""Named expressions, and the order in which they can be evaluated."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from .._errors import InputError, excerpt
from ._expression import Node, names


@dataclass(frozen=True)
class Formula:
    """An expression, and the text that it was read from."""

    node: Node
    text: str

    @cached_property
    def uses(self) -> list[str]:
        return names(self.node)

    @cached_property
    def key(self) -> str:
        """The tree as text, which unlike the tree is hashed only once."""
        return repr(self.node)


def in_order(formulas: Mapping[str, Formula]) -> dict[str, Node]:
    """The trees, each after those that it uses."""
    graph = {name: [used for used in f.uses if used in formulas] for name, f in formulas.items()}
    try:
        return {name: formulas[name].node for name in TopologicalSorter(graph).static_order()}
    except CycleError as error:
        cycle = error.args[1][::-1]
        message = (
            f"the definition is circular: {excerpt(' -> '.join(cycle), 200)}. Give one of them a value of its own."
        )
        raise InputError.at(formulas[cycle[0]].text, message) from None


def inputs_of(node: Node, definitions: Mapping[str, Node]) -> set[str]:
    """Every name that an expression uses, itself or through definitions."""
    found, pending = set[str](), names(node)
    while pending:
        if (name := pending.pop()) not in found:
            found.add(name)
            pending += names(definitions.get(name, 0.0))
    return found
