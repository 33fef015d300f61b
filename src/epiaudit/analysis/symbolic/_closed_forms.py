"""A model's disease-free state and reproduction numbers as formulas, each checked against the numbers."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import Any

import numpy as np
import sympy
from sympy.polys.matrices.exceptions import DMError

from ..._errors import EpiauditError, Undefined
from ...model._calculus import Calculus
from ...model._expression import TIME, Call, Node, evaluate
from ...model._model import Model
from ...model._unparse import unparse
from .._showing import show_all
from .._study import Study
from .._ties import Ties
from ..reproduction._next_generation import NextGeneration
from ..reproduction._notes import number_names
from ._conversion import Expression, ToSympy, from_sympy
from ._radius import spectral_radius
from ._sums import shortest, solutions

SECONDS = 15  # of the processor's time, for each formula
_CHECKS, _SPREAD = 3, 0.05  # further settings, within this share of each value
_OFF_ZERO = 0.01  # times the smallest rate, for a parameter that is 0: a formula must hold for its other values too
_AGREES = 1e-6
_LONGEST = 2000  # characters. No paper would print more.


class ClosedForms:
    """Of the rates that `study` is about. What has none raises `Undefined`, with the reason."""

    def __init__(self, study: Study) -> None:
        self.study, self.model = study, study.model
        self._symbols = {name: sympy.Symbol(name) for name in self.model.settings}

    def text(self, node: Node) -> str:
        text = unparse(node, with_pi=self.model.declared("pi") is None)
        if len(text) > _LONGEST:
            raise Undefined("it is too long to be of use")
        return text

    def state(self) -> dict[str, Node]:
        """Of each compartment but the counters."""
        with _time_limit():
            people = self.model.names_in(~self.study.structure.counters)
            trees = {name: from_sympy(self._state[name], self._generic.model.parameters) for name in people}
        for name, tree in trees.items():
            row = self.model.compartments.index(name)
            self._check(tree, lambda study, row=row: study.reproduction.state[row])
        return trees

    def number(self, disease: str | None) -> Node:
        self.study.reproduction.number(disease)
        with _time_limit():
            generic = self._generic.model
            generation = NextGeneration(generic, self._generic.reproduction.state[:, None], generic.p[:, None])
            carriers = self.model.names_in(generation.transmitting(disease))
            sample = {symbol: sympy.Float(generic.parameters[name]) for name, symbol in self._symbols.items()}
            tree = from_sympy(spectral_radius(*self._matrices(carriers), sample), generic.parameters)
        self._check(tree, lambda study: study.reproduction.number(disease).value)
        return tree

    # Settings at which to find the form of things, and to check it

    @cached_property
    def _others(self) -> list[Study]:
        if self.study.timeline.is_periodic:
            raise Undefined("a periodic model has none in general")
        rng, values, studies = np.random.default_rng(0), self.model.parameters, []
        smallest = min([1.0, *(abs(value) for value in values.values() if value)])
        ties = Ties(self.study)
        for _ in range(_CHECKS):
            changes = {
                name: (values[name] or _OFF_ZERO * smallest) * rng.uniform(1 - _SPREAD, 1)
                for name in self.model.free_parameters
            }
            with suppress(EpiauditError):
                study = Study(self.model.with_values(ties.restored(changes, [])), convention=self.study.convention)
                _ = study.reproduction
                studies.append(study)
        return studies

    @property
    def _generic(self) -> Study:
        """One with no parameter at 0; unless moving one off 0 leaves nobody to infect, as endless vaccination does."""
        usable = self._others and self._others[0].has_nobody_to_infect == self.study.has_nobody_to_infect
        return self._others[0] if usable else self.study

    def _check(self, tree: Node, compute: Callable[..., float]) -> None:
        for study in (self.study, *(self._others if self._generic is not self.study else ())):
            value = compute(study)
            if not abs(evaluate(tree, study.model.parameters) - value) <= _AGREES * abs(value):
                raise Undefined("no formula was found that agrees with the numbers, also at other values")

    # The mathematics

    def _converter(self, state: dict[str, Expression], definitions: Any = None) -> ToSympy:
        generic = self._generic
        numbers = generic.model.values_at(generic.reproduction.state)
        for name, tree in (definitions or {}).items():
            if name not in numbers:
                numbers[name] = evaluate(tree, numbers)
        known = {TIME: sympy.Rational(repr(self.model.frozen_at or 0.0)), **self._symbols, **state}
        known = {name: value for name, value in known.items() if name not in self.model.derived}
        return ToSympy(known, definitions or self.model.derived, numbers)

    @cached_property
    def _start(self) -> dict[str, Expression]:
        convert, starts = self._converter({}), self.model.starts
        return {
            name: convert(starts[name].node) if name in starts else sympy.S.Zero for name in self.model.compartments
        }

    @cached_property
    def _state(self) -> dict[str, Expression]:
        model, generic = self.model, self._generic
        empty = dict.fromkeys(model.compartments, sympy.S.Zero)
        if model.disease_free:
            convert = self._converter(self._start)
            return empty | {name: shortest(convert(formula.node)) for name, formula in model.disease_free.items()}
        numbers = generic.model.named(generic.reproduction.state)
        if (
            generic.structure.is_at_rest(generic.origins.infected_returned(generic.model.x0))
            and not generic.disease_free.isolated
        ):
            return self._with_the_infected_returned()
        unknowns = {name: sympy.Dummy(name) for name, value in numbers.items() if value > 0}
        convert = self._converter(empty | unknowns)
        equations = [convert(_right_side(model, name)) for name in unknowns]
        for law in generic.structure.laws:
            weights = dict(zip(model.compartments, map(sympy.nsimplify, law), strict=True))
            equations.append(
                sum(weight * ((empty | unknowns)[name] - self._start[name]) for name, weight in weights.items())
            )
        sample = {symbol: sympy.Float(generic.model.parameters[name]) for name, symbol in self._symbols.items()}
        wanted = [numbers[name] for name in unknowns]
        for solution in solutions(equations, list(unknowns.values())):
            values = [expression.xreplace(sample).evalf() for expression in solution]
            if all(value.is_number for value in values) and np.allclose(np.array(values, complex), wanted, _AGREES, 0):
                return empty | dict(zip(unknowns, solution, strict=True))
        raise Undefined("the disease-free state has no closed form that was found. Give it under 'disease_free'")

    def _with_the_infected_returned(self) -> dict[str, Expression]:
        model, start = self.model, self._start
        state = start | dict.fromkeys(model.names_in(model.infected | self.study.structure.counters), sympy.S.Zero)
        for row, destinations in self._generic.origins.of_the_infected.items():
            names = model.names_in(destinations)
            total = sum(start[name] for name in names)
            for name in names:
                state[name] += start[model.compartments[row]] * (
                    start[name] / total if total != 0 else sympy.Rational(1, len(names))
                )
        return {name: shortest(expression) for name, expression in state.items()}

    def _matrices(self, carriers: list[str]) -> tuple[sympy.Matrix, sympy.Matrix]:
        model, calculus = self.model, Calculus(self.model.derived)
        slopes = [[calculus.derivative(flow.rate, name) for name in carriers] for flow in model.system.flows]
        convert = self._converter(self._state, calculus.definitions)
        f, v = sympy.zeros(len(carriers)), sympy.zeros(len(carriers))
        for flow, trees in zip(model.system.flows, slopes, strict=True):
            if flow.source in carriers or flow.target in carriers:
                row = sympy.Matrix([[convert(tree) for tree in trees]])
                if flow.source in carriers:
                    v[carriers.index(flow.source), :] += row
                if flow.target in carriers and flow.infection:
                    f[carriers.index(flow.target), :] += row
                elif flow.target in carriers:
                    v[carriers.index(flow.target), :] -= row
        if f.has(sympy.nan, sympy.zoo) or v.has(sympy.nan, sympy.zoo):
            raise Undefined("a rate is 0/0 at the disease-free state")
        return f, v


def _right_side(model: Model, name: str) -> Node:
    gains = [flow.rate for flow in model.flows if flow.target == name]
    return Call("+", (0.0, *gains, *(Call("-", (flow.rate,)) for flow in model.flows if flow.source == name)))


class _OutOfTime(BaseException):
    """SymPy catches ordinary exceptions and tries something else."""


@contextmanager
def _time_limit() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread() or not hasattr(signal, "SIGVTALRM"):
        raise Undefined("the search needs a time limit, which only a program's main thread on Linux or macOS can set")

    def stop(*_: object) -> None:
        raise _OutOfTime

    before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)
    try:
        yield
    except _OutOfTime:
        raise Undefined(f"none was found within {SECONDS} seconds") from None
    except (
        NotImplementedError,
        RecursionError,
        TypeError,
        ZeroDivisionError,
        sympy.polys.polyerrors.BasePolynomialError,
        DMError,
    ):
        raise Undefined("SymPy cannot solve these equations") from None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def closed_forms(study: Study) -> dict[str, Any]:
    """As `analyze --formula` gives them: None where there is none, and a note that says why."""
    forms, notes = ClosedForms(study), []
    state: dict[str, str] | None = None
    numbers: dict[str, str | None] = dict.fromkeys(number_names(study))
    try:
        state = {name: forms.text(tree) for name, tree in forms.state().items()}
    except Undefined as reason:
        notes.append(f"The disease-free state and R0 have no formula: {reason}.")
    for name, disease in number_names(study).items() if state else ():
        try:
            is_r0_again = disease is not None and len(study.model.diseases) == 1
            numbers[name] = numbers["R0"] if is_r0_again else forms.text(forms.number(disease))
        except Undefined as reason:
            notes.append(f"{f'The number of {disease}' if disease else name} has no formula: {reason}.")
    now, at_first = study.model.parameters, study.timeline.parameters
    if moved := {name: value for name, value in now.items() if value != at_first[name]}:
        notes.append(f"The formulas take the values that events have set: {show_all(moved)}.")
    return {"formulas": numbers, "disease_free_formulas": state, "notes": notes}
