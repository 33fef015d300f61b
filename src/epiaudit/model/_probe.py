"""Questions about the rate of a flow, answered from its values near the model's own.

The answers must hold in every scenario and at every time. So nothing is switched off: no parameter and no function of
the time is quite 0, and both sides of an `if` count.
"""

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from ._expression import TIME, Call, Node, evaluate
from ._formula import in_order, inputs_of
from ._system import Flow

if TYPE_CHECKING:
    from ._model import Model

FEW = 1e-6  # of the others: so few infected that a rate is linear in them
_NONE, _VANISHED = 1e-30, 1e-9  # with this share of the infected, a rate that needs them is below that share of its own
_MORE = 1.1
_SLIGHT = 1e-12  # stands for 0, and turns no difference such as 1 - u - v negative
_NUDGE = 1e-3  # enough to part values that are equal, as p = 1 is to the 1 of 1 - p


class Probe:
    def __init__(self, model: "Model") -> None:
        self.infected = frozenset(model.names_in(model.infected))
        self.healthy = frozenset(model.compartments) - self.infected
        self.definitions = in_order(model.definitions)
        self._inputs: dict[Node, frozenset[str]] = {}
        self._trees: dict[Node, Node] = {}
        self._defined: dict[tuple[frozenset[str], float], dict[str, Any]] = {}
        rng = np.random.default_rng(0)
        self._values: dict[str, Any] = {TIME: _SLIGHT}
        for name, value in model.parameters.items():
            self._values[name] = (value or _SLIGHT) * (1 - _NUDGE * rng.random())
        share = (model.x0.sum() or 1) / len(model.compartments)
        self._values |= {name: share * rng.uniform(0.2, 0.8) for name in model.compartments}
        for name, node in self.definitions.items():
            self._values[name] = evaluate(self._switched_on(node), self._values)

    def reads(self, node: Node) -> frozenset[str]:
        """The compartments that it depends on."""
        return self._inputs_of(node) & self.infected | self._inputs_of(node) & self.healthy

    def _inputs_of(self, node: Node) -> frozenset[str]:
        if node not in self._inputs:
            self._inputs[node] = frozenset(inputs_of(node, self.definitions))
        return self._inputs[node]

    def _switched_on(self, node: Node) -> Node:
        if not isinstance(node, Call):
            return node
        if node not in self._trees:
            arguments = tuple(map(self._switched_on, node.arguments))
            tree: Node = Call(node.function, arguments)
            if node.function == "if":
                tree = Call("/", (Call("+", arguments[1:]), 2.0))
            elif node.function not in ("+", "-", "*", "/") and not self.reads(node):
                tree = float(np.nan_to_num(evaluate(tree, self._values))) or _SLIGHT
            self._trees[node] = tree
        return self._trees[node]

    def rate(self, flow: Flow, scaled: Collection[str] = (), factor: float = 1) -> float:
        """With the compartments `scaled` multiplied by a factor."""
        needed = self._inputs_of(flow.rate)
        moved = needed.intersection(scaled)
        values = {name: self._values[name] * (factor if name in moved else 1) for name in needed}
        known = self._defined.setdefault((frozenset(scaled), factor), {})
        for name in filter(needed.__contains__, self.definitions if moved else ()):
            if name not in known:
                known[name] = evaluate(self._switched_on(self.definitions[name]), values)
            values[name] = known[name]
        rate = float(evaluate(self._switched_on(flow.rate), values))
        return 0.0 if np.isnan(rate) else rate

    def needs(self, flow: Flow, compartments: Collection[str]) -> bool:
        """Whether it stops when these are empty."""
        return abs(self.rate(flow, compartments, _NONE)) < _VANISHED * abs(self.rate(flow))

    def grows_with(self, flow: Flow, compartments: Iterable[str]) -> bool:
        """With any one of them."""
        usual = self.rate(flow)
        read = sorted(self.reads(flow.rate).intersection(compartments), key=lambda name: name not in flow.text)
        return any(self.rate(flow, [name], _MORE) > usual + _VANISHED * abs(usual) for name in read)

    def is_linear(self, flow: Flow) -> bool:
        """Whether it is of the first order in the infected. Only such flows are in F or V."""
        few, fewer = (abs(self.rate(flow, self.infected, factor)) for factor in (FEW, FEW**2))
        return self.needs(flow, self.infected) and fewer > few * FEW**1.5

    def fills_up(self, flow: Flow) -> bool:
        """Whether it stops or reverses when its target is large, as it does if the susceptible are written as N - I."""
        full = self.rate(flow, [flow.target or ""], 1 / _NONE)
        return full <= 0 and full < self.rate(flow, [flow.target or ""], _NONE)
