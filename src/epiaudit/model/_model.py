"""A checked model. It is immutable: a scenario makes a new one."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any, Self

import numpy as np

from .._errors import InputError, Located, excerpt
from ._expression import Node, evaluate, names, parse, require_names, substitute
from ._format import ModelFile
from ._names import find, resolve, typeset
from ._schema import Scenario
from ._system import COMPLEX_STEP, Array, Flow, System


@dataclass(frozen=True)
class Formula:
    """An expression, and the text that it was read from."""

    node: Node
    text: str

    @cached_property
    def uses(self) -> list[str]:
        return list(names(self.node))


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


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    file: ModelFile
    compartments: tuple[str, ...]
    settings: Mapping[str, Formula]
    """The parameters as given: numbers, or expressions in other parameters."""
    definitions: Mapping[str, Formula]
    formulas: Mapping[str, Formula]
    flows: tuple[Flow, ...]
    diseases: Mapping[str, tuple[str, ...]]
    starts: Mapping[str, Formula]
    disease_free: Mapping[str, Formula]
    """The state at which the paper takes R0. Empty if it names none."""
    _compiled: dict[str, System] = field(default_factory=dict)  # shared by all scenarios with these equations

    def __repr__(self) -> str:
        return f"<Model {str(self.file.name)!r}: {', '.join(self.compartments)}>"

    @property
    def system(self) -> System:
        if not self._compiled:
            self._compiled[""] = System(self.compartments, list(self.settings), in_order(self.definitions), self.flows)
        return self._compiled[""]

    @cached_property
    def _ordered_settings(self) -> dict[str, Node]:
        numbers: dict[str, Node] = {name: f.node for name, f in self.settings.items() if isinstance(f.node, float)}
        rest = {name: formula for name, formula in self.settings.items() if name not in numbers}
        return numbers | in_order(rest) if rest else numbers

    @cached_property
    def derived(self) -> dict[str, Node]:
        """Definitions and formulas, each after those that it uses."""
        return in_order({**self.definitions, **self.formulas})

    @cached_property
    def parameters(self) -> dict[str, float]:
        values = {name: float(value) for name, value in self.parameters_with({}).items()}
        for name in self._ordered_settings:
            if not math.isfinite(values[name]):
                text = self.settings[name].text
                raise InputError.at(
                    text, f"the parameter {name} is undefined or too large to evaluate: '{excerpt(text)}'."
                )
        return values

    @cached_property
    def free_parameters(self) -> list[str]:
        """Those that are not defined from other parameters."""
        return [name for name, setting in self.settings.items() if not setting.uses]

    def parameters_with(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """All parameters, when some take other values (arrays, or complex) and those defined from them follow."""
        values: dict[str, Any] = {}
        for name, node in self._ordered_settings.items():
            values[name] = changes.get(name, node) if name in changes or type(node) is float else evaluate(node, values)
        return {name: values[name] for name in self.settings}

    def vectors(self, changes: Mapping[str, Any]) -> tuple[Array, Array]:
        """The parameter vector and the initial state under `changes`, with a last axis if those are arrays."""
        values = self.parameters_with(changes)
        starts = [
            evaluate(self.starts[name].node, values) if name in self.starts else 0.0 for name in self.compartments
        ]
        stacked = np.array(
            np.broadcast_arrays(*values.values(), *starts, *changes.values())[: len(values) + len(starts)]
        )
        return stacked[: len(values)], stacked[len(values) :]

    def tangent(self, parameter: str) -> tuple[Array, Array]:
        """The derivatives of the parameter vector and of the initial state with respect to one parameter."""
        p, x0 = self.vectors({parameter: self.parameters[parameter] + 1j * COMPLEX_STEP})
        return p.imag / COMPLEX_STEP, x0.imag / COMPLEX_STEP

    @cached_property
    def p(self) -> Array:
        return np.array(list(self.parameters.values()), float)

    @cached_property
    def x0(self) -> Array:
        state = np.zeros(len(self.compartments))
        for name, start in self.starts.items():
            state[self.compartments.index(name)] = value = evaluate(start.node, self.parameters)
            if not 0 <= value < math.inf:
                problem = "negative" if value < 0 else "undefined or too large"
                raise InputError.at(
                    start.text, f"the initial value of {name} is {problem} ({value:g}). Give 0 or more."
                )
        return state

    def carriers(self, *diseases: str) -> Array:
        """A mask of the compartments that carry any of `diseases`."""
        return self.mask({name for disease in diseases for name in self.diseases[disease]})

    def mask(self, compartments: Collection[str]) -> Array:
        return np.array([name in compartments for name in self.compartments])

    def names_in(self, mask: Array) -> list[str]:
        return [name for name, chosen in zip(self.compartments, mask, strict=True) if chosen]

    def bounds(self, parameter: str) -> tuple[float, float]:
        return self.file.parameters[parameter].bounds or (-math.inf, math.inf)

    @cached_property
    def infected(self) -> Array:
        return self.carriers(*self.diseases)

    def present(self, state: Array) -> tuple[str, ...]:
        return tuple(disease for disease in self.diseases if (state[self.carriers(disease)] > 0).any())

    def named(self, state: Array) -> dict[str, float]:
        return dict(zip(self.compartments, state.tolist(), strict=True))

    def values_at(self, state: Array, p: Array | None = None) -> dict[str, Any]:
        """Every name's value at a state, or along its columns."""
        values: dict[str, Any] = dict(zip(self.settings, self.p if p is None else p, strict=True))
        values |= zip(self.compartments, state, strict=True)
        for name, node in self.derived.items():
            values[name] = evaluate(node, values)
        return values

    @property
    def assumed(self) -> dict[str, str]:
        """What the paper leaves unsaid: `initial`, or a parameter under its declared spelling."""
        known = [*self.settings, "initial"]
        return {resolve(name, known, "parameter"): reason for name, reason in self.file.assumed.items()}

    @cached_property
    def symbols(self) -> dict[str, str]:
        known = [*self.settings, *self.compartments, *self.derived]
        return {resolve(name, known, "name"): symbol for name, symbol in self.file.symbols.items()}

    @cached_property
    def equations_key(self) -> tuple[Node, ...]:
        """Equal for two scenarios of one file exactly when their definitions and formulas are."""
        return tuple(formula.node for formula in (*self.definitions.values(), *self.formulas.values()))

    @cached_property
    def key(self) -> tuple[object, ...]:
        """Equal for two scenarios of one file exactly when every result is."""
        settings = tuple(formula.node for formula in self.settings.values())
        starts = tuple((name, formula.node) for name, formula in self.starts.items())
        return settings, starts, self.equations_key

    def symbol(self, name: str) -> tuple[str, str, str]:
        """(letter, subscript, superscript) for printing a name."""
        return typeset(self.symbols.get(name, name))

    @property
    def all_symbols(self) -> dict[str, tuple[str, str, str]]:
        return {name: self.symbol(name) for name in (*self.settings, *self.compartments, *self.derived)}

    def with_values(self, values: Mapping[str, float | str]) -> Self:
        groups: dict[str, dict[str, Formula]] = {}
        for given, value in values.items():
            name = resolve(given, [*self.settings, *self.compartments, *self.definitions, *self.formulas], "parameter")
            group, known = self._scope(name)
            if isinstance(value, str):
                node = require_names(parse(value), known, value, f"the value of {name}")
                if name in (current := getattr(self, group)):  # `beta=2*beta` means twice what it was
                    node = substitute(node, {name: current[name].node})
                formula = Formula(node, value)
            else:
                formula = Formula(float(value), Located(f"{value:.10g}", getattr(given, "place", "")))
            groups.setdefault(group, dict(getattr(self, group)))[name] = formula
        compiled = {} if "definitions" in groups else self._compiled
        return replace(self, **groups, _compiled=compiled).checked(bool(groups.keys() & {"definitions", "formulas"}))  # type: ignore[arg-type]

    def _scope(self, name: str) -> tuple[str, list[str]]:
        """The field that holds `name`, and the names that its value may use."""
        if name in self.settings or name in self.compartments:
            return "settings" if name in self.settings else "starts", list(self.settings)
        known = [*self.settings, *self.compartments, *self.definitions]
        return ("definitions", known) if name in self.definitions else ("formulas", [*known, *self.formulas])

    def starting_at(self, state: Array) -> Self:
        return self.with_values(self.named(state))

    def checked(self, definitions: bool = True) -> Self:
        """This model, once its values have been evaluated without an error."""
        _ = self.p, self.x0, definitions and self.derived
        return self

    def under(self, *scenarios: Scenario) -> Self:
        model = self
        for scenario in scenarios:
            if scenario.variant:
                model = model.under(self.file.variants[resolve(scenario.variant, self.file.variants, "variant")])
            for name in scenario.set:
                resolve(name, self.settings, "parameter")
            for name in scenario.definitions:
                resolve(name, [*self.definitions, *self.formulas], "definition")
            if scenario.initial is not None:
                for name in scenario.initial:
                    resolve(name, self.compartments, "compartment")
                model = replace(model, starts={})
            if changes := {**scenario.set, **scenario.definitions, **(scenario.initial or {})}:
                model = model.with_values(changes)
        return model

    def declared(self, name: str) -> str | None:
        return find(name, [*self.settings, *self.compartments, *self.definitions, *self.formulas])
