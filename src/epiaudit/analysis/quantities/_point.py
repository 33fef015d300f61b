"""The values of quantities at one state, or along the columns of many, each with the size of its error."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..._errors import InputError, Undefined, excerpt
from ...model._calculus import Calculus
from ...model._expression import TIME, Call, Node
from ...model._system import Array
from .._estimate import Estimate, apply, apply_to_values
from .._study import Study
from .._tolerances import ROUNDING
from ..equilibria._equilibrium import Equilibrium
from ..equilibria._linearization import is_singular
from ..outbreaks._outbreak import MEASURES, margin_of
from ..reproduction._effective import effective_numbers
from ..timeline._course import Course
from . import _eigenvalues
from ._language import SIGNATURES, Language

_WITHOUT_A_STATE = ("R", "index", "count", *MEASURES)
_EFFECTIVE_ERROR = 1e-9
_TRIALS = 3  # displaced states. A quantity can be blind to one displacement by chance, and hardly to three.


class NeedsState(Exception):
    """A quantity reached a compartment where no state is given."""


class NeedsOneState(InputError):
    """A quantity that belongs to an equilibrium was asked for along a solution."""


class Point:
    """Without a `state`, only the parameters have values. `fixed` overrides any name."""

    def __init__(
        self, language: Language, study: Study, state: Array | None = None, fixed: Mapping[str, Any] | None = None
    ) -> None:
        self.language, self.study, self.model, self._state = language, study, study.model, state
        # A parameter that is defined from others is left to be evaluated, so that it gets their rounding error.
        given: dict[str, Any] = {name: np.float64(self.model.parameters[name]) for name in self.model.free_parameters}
        if language.has_a_clock:
            given[TIME] = np.float64(self.model.frozen_at or 0)
        self._fixed = {name: value for name, value in (fixed or {}).items() if name not in language.let}
        if state is not None:
            given |= zip(self.model.compartments, state, strict=True)
        self._known = {name: Estimate(value) for name, value in {**given, **self._fixed}.items()}
        self._answers: dict[Call, Estimate] = {}
        self._wants_errors = False
        self._apply = apply

    def __call__(self, text: str) -> Any:
        """The bare value, which is NaN where the arithmetic has none."""
        return self._read(text, self._evaluate).value

    def of_a_tree(self, node: Node) -> float:
        """The bare value of a quantity that has been read."""
        with np.errstate(all="ignore"):
            return float(self._evaluate(node).value)

    def estimate(self, text: str, minus: str | None = None) -> Estimate:
        """The quantity; or its excess over another, in which the errors that they share cancel."""
        if not self._wants_errors:  # those of peaks and totals take as long again, so they are measured only now
            self._wants_errors = True
            self._answers = {call: found for call, found in self._answers.items() if call.function not in MEASURES}
            self._known = {name: found for name, found in self._known.items() if name not in self.language.let}
        if minus is None:
            return self._read(text, self._with_error)
        other = Call("-", (self.language.read(minus),))
        return self._read(text, lambda node: self._with_error(Call("+", (node, other))))

    def lacks_state(self, text: str) -> bool:
        try:
            with np.errstate(all="ignore"):
                self._evaluate(self.language.read(text))
        except NeedsState:
            return True
        except Undefined:
            pass
        return False

    @property
    def alternatives(self) -> list["Point"]:
        """If this is an endemic equilibrium on a continuum, others on it that a paper might mean as well."""
        return []

    @property
    def state(self) -> Array:
        if self._state is None:
            raise NeedsState("the compartments")
        return self._state

    def _read(self, text: str, evaluate: Callable[[Node], Estimate]) -> Estimate:
        try:
            with np.errstate(all="ignore"):
                return evaluate(self.language.read(text))
        except NeedsState as error:
            raise InputError.at(
                text, f"'{excerpt(text)}' depends on {error}, and no state is given here. Add 'present' or 'time'."
            ) from None

    def _with_error(self, node: Node) -> Estimate:
        return self._evaluate(node)

    def _evaluate(self, node: Node) -> Estimate:
        """With the error of rounding, and whatever error the compartments were given."""
        if isinstance(node, str):
            if node not in self._known:
                if node not in self._calculus.definitions:
                    raise NeedsState(node)
                self._known[node] = self._evaluate(self._calculus.definitions[node])
            return self._known[node]
        if not isinstance(node, Call):
            return Estimate(np.float64(node))
        if node.function not in SIGNATURES:
            return self._apply(node.function, [self._evaluate(argument) for argument in node.arguments])
        if node not in self._answers and node.function in MEASURES:
            self._answers[node] = self._measure(node.function, *node.arguments)
        if node not in self._answers:
            self._answers[node] = getattr(self, f"_{node.function.lower()}")(*node.arguments)
        return self._answers[node]

    @cached_property
    def _calculus(self) -> Calculus:
        settings = {name: setting.node for name, setting in self.model.settings.items()}
        return Calculus(settings | self.model.derived | self.language.let)

    # The functions of SIGNATURES, each under its own name

    def _r(self, disease: str | None = None) -> Estimate:
        return self._at_each_moment(lambda study: study.reproduction.number(disease))

    def _reff(self, disease: str | None = None) -> Estimate:
        model, state = self.model, np.nan_to_num(self.state)
        inputs = [self._evaluate(name).value for name in model.inputs]
        columns = state.reshape(len(state), -1)
        p = np.array([np.broadcast_to(value, columns.shape[1]) for value in inputs]).reshape(-1, columns.shape[1])
        numbers = effective_numbers(model, columns, p, disease).reshape(state.shape[1:])[()]
        return Estimate(numbers, _EFFECTIVE_ERROR * np.abs(numbers))

    def _measure(self, name: str, node: Node) -> Estimate:
        """One of `MEASURES`, which belong to the whole solution and not to this state."""

        def along(course: Course, node: Node = node) -> Any:
            point = Point(self.language, self.study, course.states, course.inputs)
            point._answers = dict(whole_solution)
            if is_plain:  # carrying the errors of rounding along would take five times as long
                point._apply = apply_to_values
            value = point._evaluate(node).value
            whole_solution.update({call: found for call, found in point._answers.items() if call.function in MEASURES})
            return value

        whole_solution: dict[Call, Estimate] = {}
        is_plain = not self.language.asks(node, SIGNATURES)
        margin = margin_of(node) if name in ("first_time", "last_time") else None
        along_margin = partial(along, node=margin) if margin else None
        return self.study.outbreak.measure(name, along, self._wants_errors, along_margin)

    def _index(self, parameter: str, disease: str | None = None) -> Estimate:
        return self._at_each_moment(lambda study: study.reproduction.index(parameter, disease))

    def _count(self, *diseases: str) -> Estimate:
        return self._at_each_moment(lambda study: Estimate(study.equilibria_with(diseases).count()))

    def _partial(self, node: Node, variable: str) -> Estimate:
        return self._evaluate(self._derivative(node, variable))

    def _ddt(self, node: Node) -> Estimate:
        change = self._chain_rule(node, self._right_hand_side)
        return apply("+", [change, self._partial(node, TIME)]) if self.language.has_a_clock else change

    def _slope(self, node: Node, parameter: str) -> Estimate:
        state = self._one_state
        if is_singular(self.study.structure, state, state > 0):
            raise Undefined("the equilibrium is not isolated, so it has no slope")
        shift = Equilibrium(self.study.structure, state).linearization.shift(parameter)
        if shift is None:
            raise Undefined(f"the equilibrium does not survive a change of {parameter}")
        values = np.where(self.study.structure.counters, np.nan, shift.value)

        def shift_of(name: str) -> Estimate:
            row = self.model.compartments.index(name)
            return Estimate(values[row], shift.error[row])

        return apply("+", [self._partial(node, parameter), self._chain_rule(node, shift_of)])

    def _jacobian(self, row: str, column: str) -> Estimate:
        return self._partial(self._equation(row), column)

    def _second(self, row: str, first: str, second: str) -> Estimate:
        return self._partial(self._derivative(self._equation(row), first), second)

    def _f(self, row: str, column: str) -> Estimate:
        if self.model.inferred.doubt:
            raise Undefined(self.model.inferred.doubt)
        new_infections = [flow.rate for flow in self.model.system.flows if flow.infection and flow.target == row]
        return self._partial(Call("+", (0.0, *new_infections)), column)

    def _v(self, row: str, column: str) -> Estimate:
        return self._f(row, column).minus(self._jacobian(row, column))

    def _growth(self, *block: str) -> Estimate:
        return self._block(block).growth()

    def _eigenvalue(self, near: Node, *block: str) -> Estimate:
        return self._block(block).eigenvalue(self._evaluate(near).value)

    def _charpoly(self, order: Node, *block: str) -> Estimate:
        return self._block(block).coefficient(self._evaluate(order).value)

    # What they share

    def _at_each_moment(self, ask: Callable[[Study], Estimate]) -> Estimate:
        """Along a solution of a model in time, the answer for the rates of each column."""
        timeline = self.study.timeline
        inputs = [name for name in timeline.inputs if name in self._fixed]
        if not timeline.varies_in_time or timeline.is_periodic or not inputs:
            return ask(self.study)
        rows = np.array([self._fixed[name] for name in inputs])
        moments, columns = np.unique(rows.reshape(len(inputs), -1), axis=1, return_inverse=True)
        answers = []
        for moment in moments.T.tolist():
            values = dict(zip(inputs, moment, strict=True))
            time = values.pop(TIME, 0.0) if timeline.has_a_clock else 0.0
            answers.append(ask(Study(timeline.frozen(time, values), self.study, self.study.convention))[:2])
        return Estimate(*np.array(answers).T[:, columns.reshape(rows.shape[1:])])

    def _derivative(self, node: Node, variable: str) -> Node:
        if self.language.asks(node, SIGNATURES):
            raise InputError("a function that asks the engine cannot stand inside ddt(), partial() or slope().")
        return self._calculus.derivative(node, variable)

    def _chain_rule(self, node: Node, change_of: Callable[[str], Estimate]) -> Estimate:
        """The change of an expression, from that of each compartment in it."""
        terms = [Estimate(np.zeros(self.state.shape[1:])[()])]
        for name in self.model.compartments:
            slope = self._derivative(node, name)
            if slope != 0.0:
                terms.append(apply("*", [self._evaluate(slope), change_of(name)]))
        return apply("+", terms)

    def _equation(self, compartment: str) -> Node:
        gains = [flow.rate for flow in self.model.flows if flow.target == compartment]
        losses = [Call("-", (flow.rate,)) for flow in self.model.flows if flow.source == compartment]
        return Call("+", (0.0, *gains, *losses))

    def _right_hand_side(self, compartment: str) -> Estimate:
        change = self._evaluate(self._equation(compartment))
        if np.all(change.defined):
            return change
        # A rate is 0/0 in an empty population, and the compiled system takes its limit.
        state, row = np.nan_to_num(self.state), self.model.compartments.index(compartment)
        limit = self.model.system.rhs(state, self.model.p)[row]
        error = ROUNDING * self.model.system.turnover(state, self.model.p)[row]
        return Estimate(*(np.where(change.defined, *pair)[()] for pair in zip(change[:2], (limit, error), strict=True)))

    @property
    def _one_state(self) -> Array:
        if self.state.ndim > 1:
            raise NeedsOneState("eigenvalues and slopes belong to one state, and cannot be taken along a trajectory.")
        return np.where(self.study.structure.counters, 0.0, self.state)

    def _block(self, names: tuple[str, ...]) -> _eigenvalues.Block:
        if self.study.timeline.is_periodic:
            raise Undefined("eigenvalues say nothing on stability when the rates are periodic")
        return _eigenvalues.Block(self.study.structure, self._one_state, names, self._relative_error)

    @property
    def _relative_error(self) -> float:
        return 0.0


class PointAtRest(Point):
    """At an equilibrium, where a counter has no value."""

    def __init__(self, language: Language, study: Study, equilibrium: Equilibrium, with_error: bool = True) -> None:
        super().__init__(language, study, equilibrium.values)
        self.equilibrium, self._errors = equilibrium, equilibrium.error if with_error else 0 * equilibrium.state
        for name, value, error in zip(self.model.compartments, equilibrium.values, self._errors, strict=True):
            self._known[name] = Estimate(value, error)

    @property
    def alternatives(self) -> list[Point]:
        if not self.equilibrium.present:  # the initial values single out the disease-free state and the final one
            return []
        others = (Equilibrium(self.study.structure, state) for state in self.equilibrium.continuum)
        return [PointAtRest(self.language, self.study, other) for other in others]

    @property
    def _relative_error(self) -> float:
        occupied = self.equilibrium.state > 0
        return float((self._errors[occupied] / self.equilibrium.state[occupied]).max(initial=0))


class PointOnSolution(Point):
    """At states that were integrated. `errors` gives the solver's errors, and is called only if they are needed.

    Their effect is measured by displacing the states. A bound carried through the arithmetic would be far too wide:
    it would charge N - S with the errors of both, although S is part of N.
    """

    def __init__(
        self,
        language: Language,
        study: Study,
        states: Array,
        errors: Callable[[], Array],
        inputs: Mapping[str, Any] | None = None,
    ) -> None:
        super().__init__(language, study, states, inputs)
        self._errors = errors

    @cached_property
    def _displaced(self) -> list[Point]:
        rng, errors = np.random.default_rng(0), self._errors()
        shape = (_TRIALS, len(errors), *[1] * (errors.ndim - 1))
        factors = rng.uniform(1, 2, shape) * rng.choice([-1, 1], shape)
        factors[0] = np.abs(factors[0])
        # Nothing is displaced below zero, where a root or a logarithm has no value.
        states = [np.maximum(self.state + factor * errors, np.minimum(self.state, 0)) for factor in factors]
        points = [Point(self.language, self.study, state, self._fixed) for state in states]
        for point in points:
            point._answers = {
                call: answer for call, answer in self._answers.items() if call.function in _WITHOUT_A_STATE
            }
        return points

    def _with_error(self, node: Node) -> Estimate:
        here = self._evaluate(node)
        moves = [np.abs(point._evaluate(node).value - here.value) for point in self._displaced]
        moved = np.max(np.broadcast_arrays(*moves), axis=0)
        return Estimate(here.value, here.error + moved, integrated=bool(np.any(self._errors())))
