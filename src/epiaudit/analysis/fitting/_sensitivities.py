"""The observed quantities and their exact derivatives by the unknowns, from the forward sensitivity equations.

With s = ∂x/∂θ, ds/dt = (∂f/∂x)·s + ∂f/∂θ (Hairer, Nørsett and Wanner, "Solving Ordinary Differential Equations I",
section I.14). At a fixed time, a switch leaves s as it is, and an event x → g(x, θ) takes it to (∂g/∂x)·s + ∂g/∂θ.
Where the time itself moves with θ there is a further term, so `why_not_exact` sends such models to `Differences`.
"""

import warnings
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from ..._errors import ComputationError
from ...model._calculus import Calculus
from ...model._compiler import Program
from ...model._events import Event
from ...model._expression import TIME, Call, Node
from ...model._formula import in_order, inputs_of
from ...model._model import Model
from ...model._system import Array, Compiled
from .._budget import spend
from ..quantities._language import SIGNATURES, Language
from ..solutions._trajectory import failure_after
from ..timeline._course import switches_of, timetable

_RELATIVE = 1e-8  # the tolerance of the states
_ROUGH = 1e-5  # that of the sensitivities, which only steer the search; and of a first look at a point
_ABSOLUTE = 0.01  # of the smallest initial value: what is rarer is followed to a fixed error, and not a relative one
_MOST_STEPS = 20_000  # between two times
_INSTANT = 1e-13  # of the time: the state cannot move in less


def why_not_exact(model: Model, language: Language, quantities: Sequence[str], unknowns: Collection[str]) -> str:
    """The reason, or nothing if these equations hold for the model."""
    switches = switches_of(model)
    if switches.in_the_state or any(event.when for event in model.events):
        return "a switch or an event waits for a condition"
    times = [time.node for event in model.events for time in (event.at, event.every) if time]
    trees = {name: formula.node for name, formula in (*model.settings.items(), *model.definitions.items())}
    if inputs_of(Call("+", (*times, *switches.in_time)), trees) & {*unknowns, *model.changing}:
        return "the time of a switch or an event is not fixed"
    if any(language.asks(language.read(text), SIGNATURES) for text in quantities):
        return "an observed quantity is no plain expression"
    return ""


class _TotalDerivatives(Calculus):
    """The derivative of a state is a further state: its sensitivity."""

    def __init__(self, definitions: Mapping[str, Node], states: Collection[str]) -> None:
        super().__init__(definitions)
        self.states = states

    def derivative(self, node: Node, variable: str) -> Node:
        if isinstance(node, str) and node in self.states:
            return f"∂{node}/∂{variable}"
        return super().derivative(node, variable)


class _Equations:
    """The model as trees in its states and in the unknowns, which are called #0, #1 and so on.

    A parameter that an event sets is a state that stands still. States that no observation depends on are left out.
    """

    def __init__(self, model: Model, language: Language, quantities: Sequence[str], unknowns: Sequence[str]) -> None:
        self.variables = [f"#{number}" for number in range(len(unknowns))]
        self.compartments = model.compartments
        starts = {name: formula.node for name, formula in model.starts.items()}
        self.at_the_start = in_order(model.settings) | dict.fromkeys(model.compartments, 0.0) | starts
        self.at_the_start |= zip(unknowns, self.variables, strict=True)
        self.observed = [language.read(text) for text in quantities]

        changes = [(name, value.node) for event in model.events for name, value in event.changes]
        terms: dict[str, list[Node]] = {name: [] for name in (*model.compartments, *dict(changes))}
        for flow in model.flows:
            if flow.target:
                terms[flow.target].append(flow.rate)
            if flow.source:
                terms[flow.source].append(Call("-", (flow.rate,)))
        constants = {name: node for name, node in self.at_the_start.items() if name not in terms}
        definitions = constants | model.derived | language.let
        influences = {
            name: Call("+", (*parts, *(node for target, node in changes if target == name)))
            for name, parts in terms.items()
        }
        needed = inputs_of(Call("+", tuple(self.observed)), definitions | influences)
        self.definitions = {name: node for name, node in definitions.items() if name in needed}
        self.rates = {name: Call("+", (0.0, *parts)) for name, parts in terms.items() if name in needed}
        self.clock = TIME if model.has_a_clock else ""

    def compile(self, nodes: Sequence[Node], with_slopes: bool, at_the_start: bool = False) -> Compiled:
        """From (the states and their sensitivities, the unknowns and the time) to the nodes and their derivatives."""
        states = [] if at_the_start else list(self.rates)
        calculus = _TotalDerivatives(self.at_the_start if at_the_start else self.definitions, states)
        variables = self.variables if with_slopes else []
        slopes = [calculus.derivative(node, variable) for variable in variables for node in nodes]
        sensitivities = [str(calculus.derivative(state, variable)) for variable in variables for state in states]
        program = Program([*states, *sensitivities], [*self.variables, self.clock], calculus.definitions)
        return Compiled(program, [program.value(node, program.slots) for node in (*nodes, *slopes)])


class _Solver:
    """The states, with or without their sensitivities, by SciPy's LSODA from one fixed stop to the next."""

    def __init__(self, equations: _Equations, events: Sequence[Event], with_slopes: bool) -> None:
        states = list(equations.rates)
        self.size, self.work = len(states), len(states) * (1 + with_slopes * len(equations.variables))
        self.start = equations.compile(states, with_slopes, at_the_start=True)
        self.compartments = equations.compile(equations.compartments, with_slopes=False, at_the_start=True)
        self.rhs = equations.compile(list(equations.rates.values()), with_slopes)
        self.observed = equations.compile(equations.observed, with_slopes)
        self.jumps = {}
        for event in events:
            changes = {name: value.node for name, value in event.changes}
            self.jumps[event] = equations.compile([changes.get(name, name) for name in states], with_slopes)

    def solve(
        self, values: Array, times: Array, stops: Mapping[float, list[Event]], rtol: Array, units: Array
    ) -> Array:
        """`units` are the sizes of the sensitivities beside those of the states."""
        inputs = np.append(values, 0.0)
        if not self.compartments(np.empty(0), inputs).min() >= 0:
            raise ComputationError("an initial value is negative or undefined.")
        state = self.start(np.empty(0), inputs)
        sizes = np.abs(state[: self.size])
        atol = rtol * units * _ABSOLUTE * (sizes[sizes > 0].min() if sizes.any() else 1)
        path, now, done = np.empty((len(times), len(state))), 0.0, 0
        for stop, events in stops.items():
            begun, reached = np.searchsorted(times, [now + _INSTANT * stop, stop], side="right")
            path[done:begun] = state
            if len(state) and stop > now + _INSTANT * stop:
                leg = self._leg(values, state, np.concatenate([[now], times[begun:reached], [stop]]), rtol, atol)
                path[begun:reached], state = leg[1:-1], leg[-1]
            for event in events:
                state = self.jumps[event](state, np.append(values, stop))
            now, done = stop, reached - (times[reached - 1] == stop)
        path[done:] = state
        return self.observed(path.T, np.vstack([np.repeat(values[:, None], len(times), axis=1), times]))

    def _leg(self, values: Array, state: Array, times: Array, rtol: Array, atol: Array) -> Array:
        quick, inputs, last = self.rhs.scalar, [*values.tolist(), 0.0], float(np.nextafter(times[-1], 0))

        def field(x: Array, t: float) -> Any:
            inputs[-1] = t if t < last else last  # the solver steps past the stop, and must not meet its switch
            try:
                return quick(x.tolist(), inputs)
            except (ArithmeticError, ValueError):
                return self.rhs(x, np.array(inputs))

        with warnings.catch_warnings(action="ignore", category=ODEintWarning):
            path, info = odeint(field, state, times, rtol=rtol, atol=atol, mxstep=_MOST_STEPS, full_output=True)
        succeeded = info["message"] == "Integration successful."
        spend(int(info["nfe"][-1]) if succeeded else _MOST_STEPS, self.work)
        if not succeeded:
            raise failure_after(times[0])
        return path


class Sensitivities:
    """Fast, with none of the care for deep troughs and brief pulses that `course_of` takes. Check a result by that."""

    def __init__(
        self, model: Model, language: Language, quantities: Sequence[str], unknowns: Sequence[str], times: Array
    ) -> None:
        equations, end, switches = (
            _Equations(model, language, quantities, unknowns),
            float(times[-1]),
            switches_of(model),
        )
        self._plain, self._whole = (_Solver(equations, model.events, with_slopes) for with_slopes in (False, True))
        due = timetable(model, end)
        thrown = switches.times(model, 0.0, end) if switches.in_time else []
        self._stops = {time: due.get(time, []) for time in sorted({*due, *thrown, end})}
        self._times = times
        self._rtol = np.repeat([_RELATIVE, *[_ROUGH] * len(unknowns)], self._whole.size)

    def roughly(self, values: Array) -> Array:
        """A row for each quantity, and a column for each time."""
        ones = np.ones(self._plain.size)
        return self._plain.solve(values, self._times, self._stops, _ROUGH * ones, ones)

    def with_slopes(self, values: Array, scales: Array) -> tuple[Array, Array]:
        """Also their derivatives, with the unknown as the first axis. A scale is a large change, towards the inside."""
        units = np.repeat(np.append(1, 1 / np.abs(scales)), self._whole.size)
        found = self._whole.solve(values, self._times, self._stops, self._rtol, units)
        found = found.reshape(1 + len(values), -1, len(self._times))
        return found[0], found[1:]
