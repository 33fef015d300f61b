"""One term of an equation as a signed product, and the ways in which it comes apart."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from ._expression import Call, Node, names


@dataclass(frozen=True)
class Term:
    """`sign` times the factors `above`, divided by those `below`."""

    compartment: str
    sign: int = 1
    above: tuple[Node, ...] = ()
    below: tuple[Node, ...] = ()

    @cached_property
    def rate(self) -> Node:
        """Without the sign."""
        return Call("/", (_product(self.above), _product(self.below))) if self.below else _product(self.above)

    @cached_property
    def names(self) -> frozenset[str]:
        """Those that it uses itself, and not through a definition."""
        return frozenset(names(self.rate))

    def times(self, node: Node, position: int = 0) -> Self:
        """With a further factor, taken apart into its own, at a position among those above."""
        if isinstance(node, float) and node < 0:
            return self.times(Call("-", (-node,)), position)
        if not isinstance(node, Call) or node.function not in ("-", "*", "/"):
            return self if node == 1 else replace(self, above=(*self.above[:position], node, *self.above[position:]))
        if node.function == "-":
            return replace(self, sign=-self.sign).times(node.arguments[0], position)
        if node.function == "/":
            return replace(self, below=(*self.below, node.arguments[1])).times(node.arguments[0], position)
        term = self
        for factor in reversed(node.arguments):
            term = term.times(factor, position)
        return term

    def with_factor(self, position: int, node: Node) -> Self:
        """With `node` in place of a factor."""
        return replace(self, above=(*self.above[:position], *self.above[position + 1 :])).times(node, position)

    def multiplied_out(self, wanted: Callable[["Term", int], bool]) -> Iterator["Term"]:
        """Over each sum among its factors that is `wanted`, given the term and the position."""
        for position, factor in enumerate(self.above):
            if (parts := summands(factor)) and wanted(self, position):
                for part in parts:
                    yield from self.with_factor(position, part).multiplied_out(wanted)
                return
        if 0.0 not in self.above:
            yield self

    def opened(self, definitions: Mapping[str, Node]) -> Self:
        """With each factor that is one of `definitions` written out."""
        term = self
        while found := [
            (at, name) for at, name in enumerate(term.above) if isinstance(name, str) and name in definitions
        ]:
            position, name = found[0]
            term = term.with_factor(position, definitions[name])
            if len(term.above) > _MOST_FACTORS:
                return self
        return term


_MOST_FACTORS = 100  # definitions that square each other would double them each time


def _product(factors: tuple[Node, ...]) -> Node:
    if len(factors) > 1:
        return Call("*", factors)
    return factors[0] if factors else 1.0


def printed_terms(compartment: str, right_side: Node) -> list[Term]:
    """Those between the equation's own plus and minus signs."""
    whole = Term(compartment).times(right_side)
    return list(whole.multiplied_out(lambda term, _: len(term.above) == 1 and not term.below))


def summands(node: Node) -> tuple[Node, ...]:
    """Those of a sum. An `if` with a minus sign in a branch is a sum too, of one `if` for each term of each branch."""
    if not isinstance(node, Call) or node.function not in ("+", "if"):
        return ()
    if node.function == "+":
        return node.arguments
    holds, then, otherwise = node.arguments
    parts = [(term.sign, Call("if", (holds, term.rate, 0.0))) for term in printed_terms("", then)]
    parts += [(term.sign, Call("if", (holds, 0.0, term.rate))) for term in printed_terms("", otherwise)]
    if all(sign > 0 for sign, _ in parts):
        return ()
    return tuple(part if sign > 0 else Call("-", (part,)) for sign, part in parts)


def subtracts(node: Node) -> bool:
    """Whether it is a sum in which something has a minus sign."""
    return any(Term("").times(part).sign < 0 for part in summands(node))
