"""An SBML model as compartments, parameters, definitions and equations, all in amounts.

The rules are those of the SBML Level 3 Version 2 specification, sections 4.5 to 4.11.
"""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from ..._errors import InputError, Located
from .._expression import Call, Node, evaluate, names, substitute
from .._formula import Formula, in_order, inputs_of
from .._unparse import unparse
from ._algebra import CLOCK, negative, product, total
from ._contents import Contents, Reaction, Symbol
from ._document import unsupported
from ._from_mathml import RATE_OF

_LONG_LAW = 50  # characters: a longer kinetic law gets its reaction's id, and is written once


class Translation:
    """Call `finish` once the events have been read: they too may ask for a rate or a reaction by its name."""

    def __init__(self, contents: Contents, is_ours: bool) -> None:
        self.symbols, self.reactions, self._is_ours = contents.symbols, contents.reactions, is_ours
        self.set_by_events = {name for event in contents.events for name in event.changes}
        self.places: dict[str, Located] = {name: part.id for name, part in (self.symbols | self.reactions).items()}
        self.about = {name: part.about for name, part in (self.symbols | self.reactions).items()}
        self._spaces = {name for name, symbol in self.symbols.items() if symbol.kind == "space"}
        self.ones = [name for name, symbol in self.symbols.items() if self._is_a_plain_one(symbol)]
        """Spaces and stoichiometries that are always 1, and so are left out."""
        self.compartments = [name for name, symbol in self.symbols.items() if _is_a_state(symbol)]
        self.parameters: dict[str, Node] = {}
        self.definitions: dict[str, Node] = {}
        self.initial: dict[str, Node] = {}
        self.equations: dict[str, Node] = {}
        self.unset: list[str] = []
        self.moving: set[str] = set()
        """The names whose values may change, smoothly or at an event."""
        self._rates: dict[str, str] = {}
        self._starts: dict[str, str] = {}

    def _is_a_plain_one(self, symbol: Symbol) -> bool:
        is_assigned = (symbol.initial, symbol.rule, symbol.rate) != (None,) * 3 or symbol.id in self.set_by_events
        return symbol.kind in ("space", "stoichiometry") and symbol.start == 1 and not is_assigned

    # From SBML's meaning of a name to ours

    def read(self, node: Node, where: Located) -> Node:
        if isinstance(node, str):
            return self._meaning(node, where)
        if not isinstance(node, Call):
            return node
        if node.function == RATE_OF:
            return self._rate_of(str(node.arguments[0]), where)
        parts = [self.read(argument, where) for argument in node.arguments]
        if node.function == "*":
            return self._product(*parts)
        if node.function == "/":
            return self._product(parts[0], over=_without_guard(parts[1]) if self._is_ours else parts[1])
        return Call(node.function, tuple(parts))

    def _product(self, *factors: Node, over: Node = 1.0) -> Node:
        return product(*factors, over=over, cancelling=self._spaces)

    def _meaning(self, name: str, where: Located) -> Node:
        if name == CLOCK or name in self.reactions:
            return name
        if name not in self.symbols:
            raise InputError.at(where, f"the mathematics of {where} uses '{name}', which is not defined.")
        return 1.0 if name in self.ones else self._product(name, over=self._size(self.symbols[name]))

    def _size(self, symbol: Symbol) -> Node:
        return 1.0 if symbol.space is None or symbol.space in self.ones else symbol.space

    def amount(self, name: str, value: Node, where: Located) -> Node:
        """What `name` holds when SBML assigns `value` to it."""
        return self._product(self.read(value, where), self._size(self.symbols[name]))

    def _rate_of(self, name: str, where: Located) -> Node:
        if name not in self.symbols or self.symbols[name].rule is not None:
            raise unsupported(where, "the rate of an assigned value", f"{name} would have to be differentiated")
        if name not in self.compartments:
            return 0.0
        if name not in self._rates:
            self._rates[name] = self._fresh(f"{name}_rate", name, "")
        size = self._size(self.symbols[name])
        return self._product(total(self._rates[name], negative(self._dilution(name, where))), over=size)

    def _dilution(self, name: str, where: Located) -> Node:
        """The change in an amount that keeps its concentration while its space grows."""
        space = self.symbols[name].space
        if space is None or not self._moves_smoothly(space):
            return 0.0
        return self._product(name, self._rate_of(space, where), over=space)

    def _moves_smoothly(self, name: str) -> bool:
        rules = {name: symbol.rule for name, symbol in self.symbols.items() if symbol.rule is not None}
        return not inputs_of(name, rules).isdisjoint([CLOCK, *self.compartments, *self.reactions])

    def _fresh(self, wanted: str, origin: str, about: str) -> str:
        while wanted in self.places:
            wanted += "_"
        self.places[wanted], self.about[wanted] = self.places[origin], about
        return wanted

    # The system

    @cached_property
    def laws(self) -> dict[str, Node]:
        return {name: self.read(reaction.law, reaction.id) for name, reaction in self.reactions.items()}

    def finish(self, others: Collection[Node], as_flows: bool) -> None:
        """`others` are further expressions that the file will hold."""
        rules = {n: self.amount(n, s.rule, s.id) for n, s in self.symbols.items() if s.rule is not None}
        starts = {name: self._start(symbol) for name, symbol in self.symbols.items() if symbol.rule is None}
        given = {name: start for name, start in starts.items() if start is not None and name not in self.ones}
        self.equations = {name: self._equation(self.symbols[name], as_flows) for name in self.compartments}
        trees = [*others, *rules.values(), *given.values(), *self.equations.values(), *self.laws.values()]
        used = {name for tree in trees for name in names(tree)}
        self.unset = [name for name, start in starts.items() if start is None]
        for name in self.unset:
            if name in used or name in self.compartments or name in self.set_by_events:
                raise unsupported(self.places[name], "a missing value", f"{name} has no value or size to start from")
        rules |= {name: law for name, law in self.laws.items() if name in used}
        rules |= {rate: self.equations[name] for name, rate in self._rates.items()}
        self._place(rules, given)

    def _start(self, symbol: Symbol) -> Node | None:
        if symbol.initial is not None:
            return self.amount(symbol.id, symbol.initial, symbol.id)
        return None if symbol.start is None else self.read(symbol.start, symbol.id)

    def _equation(self, symbol: Symbol, as_flows: bool) -> Node:
        if symbol.rate is not None:
            return total(self.amount(symbol.id, symbol.rate, symbol.id), self._dilution(symbol.id, symbol.id))
        reactions = [reaction for reaction in self.reactions.values() if symbol.id in reaction.changes]
        return total(*(self._term(symbol, reaction, as_flows) for reaction in reactions))

    def _term(self, symbol: Symbol, reaction: Reaction, as_flows: bool) -> Node:
        law = self.laws[reaction.id]
        is_named = not as_flows and len(reaction.changes) > 1 and len(unparse(law)) > _LONG_LAW
        factors = [self.read(factor, reaction.id) for factor in (symbol.conversion, reaction.changes[symbol.id])]
        return self._product(*factors, str(reaction.id) if is_named else law)

    def _place(self, rules: Mapping[str, Node], given: Mapping[str, Node]) -> None:
        """A rule in parameters alone gives a parameter, which follows them as the rule does."""
        varying, changing = {CLOCK, *self.compartments}, set(self.set_by_events)
        for name, rule in self._in_order(rules).items():
            if not varying.isdisjoint(names(rule)) or self._must_be_a_definition(name):
                varying.add(name)
            elif not changing.isdisjoint(names(rule)):
                changing.add(name)
        self.moving = varying | changing
        self.definitions = {name: rule for name, rule in rules.items() if name in varying}
        values = {name: rule for name, rule in rules.items() if name not in varying}
        for name, start in given.items():
            if name in self.compartments:
                self.initial[name] = self._at_start(start, varying)
            else:
                values[name] = self._at_start(start, self.moving)
        # An initial assignment holds at time 0 only, so what it reads gets a parameter for its value then.
        while waiting := [(name, start) for name, start in self._starts.items() if start not in values]:
            for name, start in waiting:
                values[start] = self._at_start((rules if name in rules else given)[name], self.moving)
                if name in given:
                    (self.initial if name in self.compartments else values)[name] = start
        self.parameters = {name: values[name] for name in self.places if name in values}

    def _must_be_a_definition(self, name: str) -> bool:
        """So that `simulate --derived` shows every species."""
        return name not in self.symbols or self.symbols[name].kind == "species"

    def _at_start(self, node: Node, moving: Collection[str]) -> Node:
        node = substitute(node, {CLOCK: 0.0})
        read = [name for name in names(node) if name in moving]
        for name in read:
            if name not in self._starts:
                self._starts[name] = self._fresh(f"{name}_0", name, f"{name} at time 0")
        return substitute(node, {name: self._starts[name] for name in read})

    def _in_order(self, trees: Mapping[str, Node]) -> dict[str, Node]:
        return in_order({name: Formula(tree, self.places[name]) for name, tree in trees.items()})

    @cached_property
    def values(self) -> dict[str, Any]:
        """Of every name at time 0, before any event."""
        values: dict[str, Any] = {CLOCK: 0.0}
        for name, node in self._in_order(self.parameters | self.initial | self.definitions).items():
            values[name] = evaluate(node, values)
        return values

    def inputs(self, *nodes: Node) -> set[str]:
        """Every name whose change would change one of these."""
        followers = {name: tree for name, tree in self.parameters.items() if name in self.moving}
        return inputs_of(Call("+", nodes), followers | self.definitions)

    def is_fixed(self, node: Node) -> bool:
        return self.moving.isdisjoint(names(node))


def _is_a_state(symbol: Symbol) -> bool:
    return symbol.rate is not None or (symbol.kind == "species" and symbol.rule is None)


def _without_guard(denominator: Node) -> Node:
    """Our export adds 1 to a denominator where it is 0, in place of the limit that the engine takes."""
    match denominator:
        case Call("+", (*terms, Call("if", (Call("==", (guarded, 0.0)), 1.0, 0.0)))) if total(*terms) == guarded:
            return guarded
    return denominator
