"""A model's flows, with one for each route of transmission, however the rates were bracketed."""

from dataclasses import replace
from itertools import product
from math import prod
from weakref import WeakKeyDictionary

from ...model._expression import Call, Node
from ...model._formula import in_order, inputs_of
from ...model._model import Model
from ...model._system import System

_MOST_TERMS = 200  # of one product

_systems: WeakKeyDictionary[System, System] = WeakKeyDictionary()


def system_by_routes(model: Model) -> System:
    """The same equations. A rate such as (a·I + b·W/(K + W))·S is two flows there."""
    if model.system not in _systems:
        routes = _Routes(model)
        flows = [
            replace(flow, rate=term, gain_and_loss=None)
            for flow in model.system.flows
            for term in routes.terms(flow.rate)
        ]
        _systems[model.system] = System(model.compartments, model.inputs, routes.definitions, flows)
    return _systems[model.system]


class _Routes:
    def __init__(self, model: Model) -> None:
        self.definitions = in_order(model.definitions)
        self._infected = set(model.names_in(model.infected))

    def terms(self, node: Node) -> list[Node]:
        """They add up to it. A sum is parted only if several of its terms read the infected, and none is subtracted."""
        inner = self.definitions.get(node, node) if isinstance(node, str) else node
        if not isinstance(inner, Call):
            return [node] if inner is node else self.terms(inner)
        if inner.function == "+" and not any(map(_is_subtracted, inner.arguments)):
            terms = [term for argument in inner.arguments for term in self.terms(argument)]
            return terms if sum(map(self._reads_the_infected, terms)) > 1 else [node]
        if inner.function == "/":
            numerator, denominator = inner.arguments
            return [Call("/", (term, denominator)) for term in self.terms(numerator)]
        if inner.function == "*":
            factors = list(map(self.terms, inner.arguments))
            if prod(map(len, factors)) <= _MOST_TERMS:
                return [Call("*", chosen) for chosen in product(*factors)]
        return [node]

    def _reads_the_infected(self, node: Node) -> bool:
        return not self._infected.isdisjoint(inputs_of(node, self.definitions))


def _is_subtracted(node: Node) -> bool:
    return isinstance(node, Call) and node.function == "-"
