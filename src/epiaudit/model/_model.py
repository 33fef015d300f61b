"""A checked model. It is immutable: a scenario makes a new one."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from .._errors import InputError, Located, excerpt
from ._compiler import Program
from ._events import Event, changed_by, read_events, require_fixed_times
from ._expression import TIME, Node, evaluate, names, parse, require_names, substitute
from ._format import ModelFile
from ._formula import Formula, in_order, inputs_of
from ._infections import Marked, with_infections_marked
from ._names import find, resolve, typeset
from ._pairing import flows_of
from ._schema import Scenario
from ._system import COMPLEX_STEP, Array, Compiled, Flow, System

# What a scenario takes over from its model, unless it changes a definition or a formula.
_OF_THE_EQUATIONS = ("derived", "equations_key", "has_a_clock", "_reads_the_clock")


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
    equations: Mapping[str, Formula] = field(default_factory=dict)
    """The right-hand sides, if that is how it was typed. The flows are then inferred from them."""
    infections: Mapping[str, Formula] = field(default_factory=dict)
    inferred: Marked = field(default_factory=Marked)
    events: tuple[Event, ...] = ()
    period: Formula | None = None
    frozen_at: float | None = None
    """If given, the rates stay for ever as they are at this time."""
    _compiled: dict[str, System] = field(default_factory=dict)  # shared by all scenarios with these equations
    _read: dict[tuple[str, str, str], Formula] = field(default_factory=dict)  # by name, text and place; shared by all

    def __repr__(self) -> str:
        return f"<Model {str(self.file.name)!r}: {', '.join(self.compartments)}>"

    @property
    def system(self) -> System:
        if not self._compiled:
            self._compiled[""] = System(self.compartments, self.inputs, in_order(self.definitions), self.flows)
        return self._compiled[""]

    def with_flows_inferred(self) -> Self:
        derived = {name: setting.node for name, setting in self.settings.items() if setting.uses}
        infected, occupied = self.names_in(self.infected), self.names_in(self.x0 > 0)
        flows = flows_of(self.equations, in_order(self.definitions), derived, self.parameters, infected, occupied)
        marked = with_infections_marked(self, flows, None if self.file.infections is None else self.infections)
        at_rest = Flow(self.compartments[0], None, 0.0, False, "0")  # a system needs at least one flow
        return replace(self, flows=marked.flows or (at_rest,), inferred=marked, _compiled={})

    # Time

    @cached_property
    def has_a_clock(self) -> bool:
        """Whether `t` is the time, and not a name of the file's own."""
        return TIME not in (*self.settings, *self.compartments, *self.definitions, *self.formulas)

    @cached_property
    def _reads_the_clock(self) -> bool:
        if "" in self._compiled:
            return self._compiled[""].input_count > len(self.settings)
        trees = [*(flow.rate for flow in self.flows), *(formula.node for formula in self.definitions.values())]
        return self.has_a_clock and any(TIME in names(tree) for tree in trees)

    @property
    def inputs(self) -> list[str]:
        """What the entries of `p` stand for: the parameters, and then the time if an expression reads it."""
        return [*self.settings, TIME] if self._reads_the_clock else list(self.settings)

    @cached_property
    def varies_in_time(self) -> bool:
        if self.frozen_at is not None or not (self.events or self._reads_the_clock):
            return False
        definitions = {name: formula.node for name, formula in self.definitions.items()}
        return bool(self.events) or any(TIME in inputs_of(flow.rate, definitions) for flow in self.flows)

    @property
    def is_periodic(self) -> bool:
        return self.period is not None and self.varies_in_time

    @cached_property
    def changing(self) -> list[str]:
        """The parameters that events move."""
        return changed_by(self.events, self.settings)

    def frozen(self, time: float, changes: Mapping[str, float | str]) -> Self:
        """The model whose rates stay as they are at `time`, after events made these changes. It starts as this."""
        model = replace(self, events=(), period=None, frozen_at=time)
        moved = {
            name: self.named(self.x0)[name]
            for name, start in self.starts.items()
            if set(start.uses) & set(self.changing)
        }
        return model.with_values({**moved, **changes}) if changes else model

    def evaluator(self, nodes: tuple[Node, ...]) -> Callable[[Array, Array, Array], Array]:
        """Compiled: from states in columns, the parameters and the times, to the value of each expression."""
        if nodes not in self.system.evaluators:
            inputs = [*self.settings, TIME if self.has_a_clock else ""]
            program = Program(self.compartments, inputs, in_order(self.definitions))
            self.system.evaluators[nodes] = Compiled(program, [program.value(node, program.slots) for node in nodes])
        compiled = self.system.evaluators[nodes]
        return lambda states, p, times: compiled(states, np.vstack([np.outer(p, np.ones(len(times))), times]))

    # Values

    @cached_property
    def ordered_settings(self) -> dict[str, Node]:
        """The parameters, each after those that it uses."""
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
        for name in self.ordered_settings:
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
        for name, node in self.ordered_settings.items():
            values[name] = changes.get(name, node) if name in changes or type(node) is float else evaluate(node, values)
        return {name: values[name] for name in self.settings}

    def vectors(self, changes: Mapping[str, Any]) -> tuple[Array, Array]:
        """The parameter vector and the initial state under `changes`, with a last axis if those are arrays."""
        values = self.parameters_with(changes)
        starts = [
            evaluate(self.starts[name].node, values) if name in self.starts else 0.0 for name in self.compartments
        ]
        if self._reads_the_clock:
            values[TIME] = self.frozen_at or 0.0
        stacked = np.array(
            np.broadcast_arrays(*values.values(), *starts, *changes.values())[: len(values) + len(starts)]
        )
        return stacked[: len(values)], stacked[len(values) :]

    def tangent(self, parameter: str) -> tuple[Array, Array]:
        """The derivatives of the parameter vector and of the initial state with respect to one parameter."""
        if (position := self._unused_by_other_values.get(parameter)) is not None:
            return np.eye(1, len(self.p), position)[0], np.zeros(len(self.compartments))
        p, x0 = self.vectors({parameter: self.parameters[parameter] + 1j * COMPLEX_STEP})
        return p.imag / COMPLEX_STEP, x0.imag / COMPLEX_STEP

    @cached_property
    def _unused_by_other_values(self) -> dict[str, int]:
        """The parameters that no other parameter and no initial value is defined from, with their places in `p`."""
        used = {name for formula in (*self.settings.values(), *self.starts.values()) for name in formula.uses}
        return {name: position for position, name in enumerate(self.settings) if name not in used}

    @cached_property
    def p(self) -> Array:
        clock = [self.frozen_at or 0.0] if self._reads_the_clock else []
        return np.array([*self.parameters.values(), *clock], float)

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
        values: dict[str, Any] = {TIME: self.frozen_at or 0.0}
        values |= zip(self.inputs, self.p if p is None else p, strict=True)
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
    def equations_key(self) -> str:
        """Equal for two scenarios of one file exactly when their definitions and formulas are."""
        return "\n".join(formula.key for formula in (*self.definitions.values(), *self.formulas.values()))

    @cached_property
    def key(self) -> tuple[object, ...]:
        """Equal for two scenarios of one file exactly when every result is."""
        settings = tuple(formula.node for formula in self.settings.values())
        starts = tuple((name, formula.node) for name, formula in self.starts.items())
        return settings, starts, self.equations_key, self.events, self.frozen_at

    def symbol(self, name: str) -> tuple[str, str, str]:
        """(letter, subscript, superscript) for printing a name."""
        return typeset(self.symbols.get(name, name))

    @property
    def all_symbols(self) -> dict[str, tuple[str, str, str]]:
        return {name: self.symbol(name) for name in (*self.settings, *self.compartments, *self.derived)}

    def with_values(self, values: Mapping[str, float | str]) -> Self:
        groups: dict[str, dict[str, Formula]] = {}
        declared = [*self.settings, *self.compartments, *self.definitions, *self.formulas]
        for given, value in values.items():
            name = resolve(given, declared, "parameter")
            group = self._group_of(name)
            if isinstance(value, str):
                formula = self._formula(name, value)
            else:
                formula = Formula(float(value), Located(f"{value:.10g}", getattr(given, "place", "")))
            if group not in groups:
                groups[group] = dict(getattr(self, group))
            groups[group][name] = formula
        model = self._with(**groups)
        model.checked(bool(groups.keys() & {"definitions", "formulas"}))
        # Two terms that were equal under the old definitions need not be under the new.
        return model.with_flows_inferred() if self.equations and "definitions" in groups else model

    def _with(self, **groups: Any) -> Self:
        model = replace(self, **groups, _compiled={} if "definitions" in groups else self._compiled)
        if not groups.keys() & {"definitions", "formulas"}:
            vars(model).update({name: getattr(self, name) for name in _OF_THE_EQUATIONS})
        return model

    def _group_of(self, name: str) -> str:
        """The field that holds `name`."""
        return next((g for g in ("settings", "definitions", "formulas") if name in getattr(self, g)), "starts")

    def _formula(self, name: str, text: str) -> Formula:
        """`text` as the value of `name`."""
        group, key = self._group_of(name), (name, text, getattr(text, "place", ""))
        if key not in self._read:
            known, is_a_value = list(self.settings), group in ("settings", "starts")
            if not is_a_value:
                known += [*self.compartments, *self.definitions, *(self.formulas if group == "formulas" else ())]
            timed = not is_a_value and self.has_a_clock
            node = require_names(parse(text), known, text, f"the value of {name}", timed=timed)
            self._read[key] = Formula(node, text)
        formula, current = self._read[key], getattr(self, group)
        if name in formula.uses and name in current:  # `beta=2*beta` means twice what it was
            return Formula(substitute(formula.node, {name: current[name].node}), text)
        return formula

    def starting_at(self, state: Array) -> Self:
        return self.with_values(self.named(state))

    def checked(self, definitions: bool = True) -> Self:
        """This model, once its values have been evaluated without an error."""
        _ = self.p, self.x0, definitions and self.derived
        require_fixed_times(self.events, self.settings)
        for time in filter(None, (event.at for event in self.events)):
            if not 0 <= evaluate(time.node, self.parameters) < math.inf:
                raise InputError.at(time.text, f"the time '{excerpt(time.text)}' is negative. Time starts at 0.")
        for interval in filter(None, [self.period, *(event.every for event in self.events)]):
            if not 0 < evaluate(interval.node, self.parameters) < math.inf:
                raise InputError.at(interval.text, f"the interval '{excerpt(interval.text)}' must be greater than 0.")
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
                model = model._with(starts={})
            if scenario.events is not None:
                known = [*self.compartments, *self.settings, *self.definitions]
                model = replace(model, events=read_events(scenario.events, model.settings, self.compartments, known))
            if changes := {**scenario.set, **scenario.definitions, **(scenario.initial or {})}:
                model = model.with_values(changes)
        return model

    def declared(self, name: str) -> str | None:
        return find(name, [*self.settings, *self.compartments, *self.definitions, *self.formulas])
