"""Whether a solver's noise in the last state spoils a quantity: one that is tiny, or a small gap between large ones."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...model._expression import TIME, Call, Node, evaluate
from ...model._model import Model
from ...model._system import COMPLEX_STEP, Array
from ._names import Names

_SPOILT = 1e-3  # of its size: a quantity that the noise moves by more than this is not known


class Blur:
    """`trees` are the definitions. If the outbreak `is_over`, the infected count as exactly 0."""

    def __init__(self, model: Model, trees: Mapping[str, Node], is_over: bool) -> None:
        self.model, self._trees = model, trees
        # Unequal, or the noise would cancel in a difference or a ratio.
        self._weights = np.random.default_rng(0).permutation(np.linspace(0.5, 1, len(model.compartments)))[:, None]
        self._weights[model.infected] *= not is_over

    def spoils(self, node: Node, known: Mapping[str, Any], states: Array, noise: Array) -> Array:
        """For each draw, in columns. `known` has the parameters and the time."""
        with np.errstate(all="ignore"):
            value, moved = (self._value(node, known, each) for each in (states, states + self._weights * noise))
            return np.broadcast_to(np.abs(moved - value) > _SPOILT * np.abs(value), states.shape[1])

    def _value(self, node: Node, known: Mapping[str, Any], states: Array) -> Array:
        def of_the_engine(call: Call) -> Any:
            if call.function == "final":
                return self._value(call.arguments[0], known, states)
            if call.function == "ddt" and not np.iscomplexobj(states):
                return self._rate_of_change(call.arguments[0], known, states)
            return 1.0  # the others do not rest on the last state

        values = {**known, **dict(zip(self.model.compartments, states, strict=True))}
        value = evaluate(node, Names(values, self._trees, of_the_engine), of_the_engine)
        return np.asarray(value, np.result_type(value, float))  # a comparison counts as 0 or 1

    def _rate_of_change(self, node: Node, known: Mapping[str, Any], states: Array) -> Array:
        count, step = states.shape[1], 1j * COMPLEX_STEP
        p = np.array([np.broadcast_to(known[name], count) for name in self.model.inputs]).reshape(-1, count)
        later = states + step * self.model.system.rhs(states, p)
        return self._value(node, {**known, TIME: known[TIME] + step}, later).imag / COMPLEX_STEP
