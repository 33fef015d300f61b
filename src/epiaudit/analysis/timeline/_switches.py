"""Where a model's rates jump or turn a corner: at times that are known beforehand, or where the state says."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..._errors import ComputationError
from ...model._events import trees_of
from ...model._expression import TIME, Call, Node, walk
from ...model._formula import in_order, inputs_of
from ...model._functions import COMPARISONS, STEPS
from ...model._model import Model
from ...model._system import Array, System
from ._intervals import Bounds, Enclosure

MOST_STOPS = 100_000
_NEAR_ZERO = 1e-18  # of the horizon: below it, times are not told apart
_FOR_EVER = 1e100
_STEEP = 0.25  # an interval over which a smooth function covers this share of its range is halved
_STEEP_LEVELS, _STEEP_INTERVALS = 30, 64
_CAN_BE_STEEP, _WAVES = {"exp", "tanh", "atan", "pow", "/", "cosh"}, {"sin", "cos", "tan"}


class Switches:
    """Each switch is an expression with whole values, which changes just where the switch is thrown."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._definitions = {name: formula.node for name, formula in model.definitions.items()}
        conditions = [event.when.node for event in model.events if event.when]
        self._trees = self._with_definitions([*(flow.rate for flow in model.flows), *conditions])
        calls = dict.fromkeys(part for tree in self._trees for part in walk(tree) if isinstance(part, Call))
        self.in_time = [switch for call in calls for switch in _switches_of(call) if self._is_of_time_alone(switch)]
        # A corner in the state, as in min(I, K), cannot be stepped over unseen: the solver's error control finds it.
        self.in_the_state = tuple(
            call for call in calls if call.function in (*COMPARISONS, "floor", "ceil") and self._reads_the_state(call)
        )

    @cached_property
    def locked(self) -> System:
        """The system with the value of each switch `in_the_state` as a parameter, before the model's own.

        It is smooth, so the solver can step across a switch and look back for it.
        """
        model, names = self.model, {node: f"#{number}" for number, node in enumerate(self.in_the_state)}

        def lock(node: Node) -> Node:
            if not isinstance(node, Call):
                return node
            return names.get(node) or Call(node.function, tuple(map(lock, node.arguments)))

        definitions = {name: lock(node) for name, node in in_order(model.definitions).items()}
        flows = [replace(flow, rate=lock(flow.rate), gain_and_loss=None) for flow in model.flows]
        return System(model.compartments, [*names.values(), *model.inputs], definitions, flows)

    def _with_definitions(self, trees: list[Node]) -> list[Node]:
        used = inputs_of(Call("+", tuple(trees)), self._definitions)
        return trees + [node for name, node in self._definitions.items() if name in used]

    def _reads_the_state(self, node: Node) -> bool:
        return not inputs_of(node, self._definitions).isdisjoint(self.model.compartments)

    def _is_of_time_alone(self, node: Node) -> bool:
        is_timed = (
            self.model.has_a_clock and self.model.frozen_at is None and TIME in inputs_of(node, self._definitions)
        )
        return is_timed and not self._reads_the_state(node)

    def _parts_in_time(self, trees: Iterable[Node]) -> Iterator[Node]:
        """The largest parts that depend on the time and not on the state."""
        for tree in trees:
            if self._is_of_time_alone(tree):
                yield tree
            elif isinstance(tree, Call):
                yield from self._parts_in_time(tree.arguments)

    @cached_property
    def _pulses(self) -> list[Node]:
        """Smooth functions of the time that may be as brief as a window, as exp(-((t - 100)/0.01)^2) is."""
        found, pending = [], list(self._parts_in_time(self._trees))
        while pending:
            if isinstance(tree := pending.pop(), Call):
                functions = {part.function for part in walk(tree) if isinstance(part, Call)}
                if tree.function in _CAN_BE_STEEP and functions.isdisjoint({*_WAVES, *STEPS}):
                    found.append(tree)
                pending += self._parts_in_time(tree.arguments)
        return list(dict.fromkeys(found))

    @cached_property
    def follow_events(self) -> bool:
        """Whether the times of the switches can move when an event sets a parameter."""
        used = inputs_of(Call("+", (*self.in_time, *self._pulses)), self._definitions)
        return not used.isdisjoint(self.model.changing)

    def _bounds(self, node: Node, now: Model, low: Array, high: Array) -> Bounds:
        known: dict[str, Bounds] = {name: (value, value) for name, value in now.parameters.items()}
        bounds = Enclosure(known | {TIME: (low, high)}, self._definitions)(node)
        return np.broadcast_to(bounds[0], low.shape), np.broadcast_to(bounds[1], low.shape)

    def times(self, now: Model, start: float, end: float) -> list[float]:
        """After `start` and up to `end`, with the parameters of `now`. Each is the first time with the new value."""
        found = [self._changes(switch, now, start, end) for switch in dict.fromkeys(self.in_time)]
        found += [self._steep_places(pulse, now, start, end) for pulse in self._pulses]
        return np.unique(np.concatenate([[], *found])).tolist()

    def _changes(self, switch: Node, now: Model, start: float, end: float) -> Array:
        """By halving every interval on which the switch may change, down to neighbouring numbers."""
        low, high, found = np.array([start]), np.array([end]), []
        while len(low):
            least, most = self._bounds(switch, now, low, high)
            low, high = low[least < most], high[least < most]
            if len(low) > 2 * MOST_STOPS:
                raise ComputationError(f"a rate switches more than {MOST_STOPS} times, or without end. Check its 'if'.")
            middle = (low + high) / 2
            is_last = (middle <= low) | (middle >= high) | (high < _NEAR_ZERO * end)
            before, after = (self._bounds(switch, now, at[is_last], at[is_last])[0] for at in (low, high))
            found.append(high[is_last][before != after])
            low, high = np.append(low[~is_last], middle[~is_last]), np.append(middle[~is_last], high[~is_last])
        return np.concatenate(found)

    def _steep_places(self, pulse: Node, now: Model, start: float, end: float) -> Array:
        low, high, found = np.array([start]), np.array([end]), [np.empty(0)]
        least, most = self._bounds(pulse, now, low, high)
        whole_range = most[0] - least[0]
        for _ in range(_STEEP_LEVELS if np.isfinite(whole_range) else 0):
            least, most = self._bounds(pulse, now, low, high)
            is_steep = most - least > _STEEP * whole_range
            if not 0 < is_steep.sum() <= _STEEP_INTERVALS:
                break
            found.append(middle := (low[is_steep] + high[is_steep]) / 2)
            low, high = np.append(low[is_steep], middle), np.append(middle, high[is_steep])
        return np.concatenate(found)

    def have_ended(self, now: Model, time: float) -> bool:
        """Whether nothing depends on the time from then on."""
        used = [flow.rate for flow in self.model.flows] + trees_of([event for event in self.model.events if event.when])
        pending, seen = list(used), set()
        while pending:
            node = pending.pop()
            if self._is_of_time_alone(node):
                least, most = self._bounds(node, now, np.array([time]), np.array([_FOR_EVER]))
                if least[0] != most[0]:
                    return False
            elif isinstance(node, Call):
                pending += node.arguments
            elif isinstance(node, str) and node in self._definitions and node not in seen:
                seen.add(node)
                pending.append(self._definitions[node])
        return True

    @property
    def events_wait_for_the_state(self) -> bool:
        return any(event.when and self._reads_the_state(event.when.node) for event in self.model.events)


def _switches_of(call: Call) -> list[Node]:
    function, arguments = call.function, call.arguments
    if function in ("floor", "ceil"):
        return [call]
    if function == "abs":
        return [Call("sign", arguments)]
    if function in (*COMPARISONS, "min", "max"):
        pairs = [(a, b) for position, a in enumerate(arguments) for b in arguments[position + 1 :]]
        return [Call("sign", (Call("+", (a, Call("-", (b,)))),)) for a, b in pairs]
    return []
