"""Quantities: expressions in a model's names that may also ask the engine, as in `R(TB)` or `jacobian(S, I)`."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any

import numpy as np

from .._errors import InputError, Undefined, excerpt
from ..model._expression import Call, Node, evaluate, parse, require_names
from ..model._model import Formula, Model, in_order
from ..model._names import resolve
from ..model._reader import declare
from ..model._system import COMPLEX_STEP, Array
from ._reproduction import split
from ._stability import spectrum
from ._study import Study

# Each function's arguments; `?` marks an optional one and `*` any number. docs/claims.md says what they return.
SIGNATURES = {
    "R": ["disease?"],
    "index": ["parameter", "disease?"],
    "count": ["disease*"],
    "ddt": ["expression"],
    "partial": ["expression", "variable"],
    "slope": ["expression", "parameter"],
    "jacobian": ["compartment", "compartment"],
    "second": ["compartment", "variable", "variable"],
    "F": ["compartment", "compartment"],
    "V": ["compartment", "compartment"],
    "growth": ["compartment*"],
    "charpoly": ["expression", "compartment*"],
    "eigenvalue": ["expression", "compartment*"],
}


class Language:
    """Reads quantities for one model, with further named expressions `let`."""

    def __init__(self, model: Model, let: Mapping[str, str] | None = None) -> None:
        self.model, let = model, let or {}
        own = [*model.compartments, *model.settings, *model.derived]
        declare([*own, *let])
        self.known = dict.fromkeys([*own, *map(str, let)])
        self._read: dict[str, Node] = {}
        self.let = in_order({str(name): Formula(self.read(text), text) for name, text in let.items()})

    def read(self, text: str) -> Node:
        if text not in self._read:
            self._read[text] = self._checked(parse(text), text)
        return self._read[text]

    def _checked(self, node: Node, text: str) -> Node:
        checks = dict.fromkeys(SIGNATURES, partial(self._call, text))
        return require_names(node, self.known, text, f"'{excerpt(text)}'", checks)

    def _call(self, text: str, call: Call) -> Node:
        model, signature = self.model, SIGNATURES[call.function]
        kinds = signature + signature[-1:] * len(call.arguments) * signature[-1].endswith("*")
        if not sum(kind.isalpha() for kind in signature) <= len(call.arguments) <= len(kinds):
            raise InputError.at(text, f"'{excerpt(text)}': write {call.function}({', '.join(signature)}).")
        choices: dict[str, Collection[str]] = {"disease": model.diseases, "parameter": model.settings}
        choices |= {"compartment": model.compartments, "variable": [*model.compartments, *model.settings]}
        arguments = []
        for argument, kind in zip(call.arguments, (kind.rstrip("?*") for kind in kinds), strict=False):
            try:
                name = argument if isinstance(argument, str) else "an expression"
                arguments.append(
                    self._checked(argument, text) if kind == "expression" else resolve(name, choices[kind], kind)
                )
            except InputError as error:
                raise error if kind == "expression" else InputError.at(text, f"in {call.function}(), {error}") from None
        return Call(call.function, tuple(arguments))

    def at_rest(self, study: Study, state: Array) -> "Place":
        """At an equilibrium, where a counter has no value."""
        return Place(self, study, state, dict.fromkeys(study.model.counters, np.nan))

    def at(self, study: Study, state: Array | None = None, fixed: Mapping[str, Any] | None = None) -> "Place":
        return Place(self, study, state, fixed or {})


class Place(dict[str, Any]):
    """The values of names at one state, or along the columns of many. `fixed` overrides any of them."""

    def __init__(self, language: Language, study: Study, state: Array | None, fixed: Mapping[str, Any]) -> None:
        model = study.given
        super().__init__(
            model.parameters
            | ({} if state is None else dict(zip(model.compartments, state, strict=True)))
            | dict(fixed)
        )
        self.language, self.study, self.model, self._state = language, study, model, state

    _differentiating = False

    def __missing__(self, name: str) -> Any:
        node = self.model.derived.get(name, self.language.let.get(name))
        if node is None:
            raise NeedsState(name)
        self[name] = value = self.value(node)
        return value

    def __call__(self, text: str) -> Any:
        try:
            return self.value(self.language.read(text))
        except NeedsState as error:
            raise InputError.at(
                text, f"'{excerpt(text)}' depends on {error}, and no state is given here. Add 'present' or 'time'."
            ) from None

    def lacks_state(self, text: str) -> bool:
        try:
            self.value(self.language.read(text))
        except NeedsState:
            return True
        return False

    def value(self, node: Node) -> Any:
        return evaluate(node, self, self._ask)

    def _ask(self, call: Call) -> Any:
        if self._differentiating:
            raise InputError(f"{call.function}() cannot stand inside ddt(), partial() or slope().")
        method: Callable[..., Any] = getattr(self, f"_{call.function.lower()}")
        return method(*call.arguments)

    @property
    def state(self) -> Array:
        if self._state is None:
            raise NeedsState("the compartments")
        return self._state

    @property
    def _point(self) -> Array:
        if self.state.ndim > 1:
            raise InputError(
                "the Jacobian and its eigenvalues belong to one state, and cannot be drawn along a trajectory."
            )
        return self.state

    def _r(self, disease: str | None = None) -> float:
        return self.study.generation(disease).number

    def _index(self, parameter: str, disease: str | None = None) -> float:
        return self.study.generation(disease).index(parameter)

    def _count(self, *diseases: str) -> float:
        return float(len(self.study.having(diseases)))

    def _along(self, node: Node, dx: Array | None, parameter: str | None = None) -> Any:
        step = 1j * COMPLEX_STEP
        changes = {parameter: self[parameter] + step} if parameter else {}
        state = self._state if dx is None else self.state + step * dx
        moved = Place(self.language, self.study, state, self.model.parameters_with(changes))
        moved._differentiating = True
        return np.imag(moved.value(node)) / COMPLEX_STEP

    def _direction(self, variable: str) -> tuple[Array, Array]:
        """A unit change of a compartment or a parameter, as (dx, dp)."""
        dx = np.array([float(name == variable) for name in self.model.compartments])
        return dx, self.model.tangent(variable)[0] if variable in self.model.settings else 0 * self.model.p

    def _ddt(self, node: Node) -> Any:
        return self._along(node, self.model.system.rhs(self.state, self.model.p))

    def _partial(self, node: Node, variable: str) -> Any:
        if variable in self.model.settings:
            return self._along(node, None, variable)
        return self._along(node, self._direction(variable)[0].reshape(-1, *[1] * (self.state.ndim - 1)))

    def _slope(self, node: Node, parameter: str) -> Any:
        return self._along(node, self.study.shift(self._point, parameter), parameter)

    def _entry(self, matrix: Array, row: str, column: str) -> float:
        return float(matrix[self.model.compartments.index(row), self.model.compartments.index(column)])

    def _matrix(self, block: tuple[str, ...] = ()) -> Array:
        if "(jacobian)" not in self:
            self["(jacobian)"] = self.model.system.jacobian(self._point, self.model.p)
        rows = [self.model.compartments.index(name) for name in block or self.model.compartments]
        return self["(jacobian)"][np.ix_(rows, rows)]

    def _jacobian(self, row: str, column: str) -> float:
        return self._entry(self._matrix(), row, column)

    def _second(self, row: str, first: str, second: str) -> float:
        first, second = (first, second) if first in self.model.compartments else (second, first)
        if first not in self.model.compartments:
            raise InputError("second() needs a compartment among its two variables.")
        return self._entry(
            self.model.system.jacobian_change(self._point, self.model.p, *self._direction(second)), row, first
        )

    def _f(self, row: str, column: str) -> float:
        return self._entry(split(self.model.system, self._point, self.model.p)[0], row, column)

    def _v(self, row: str, column: str) -> float:
        return self._entry(split(self.model.system, self._point, self.model.p)[1], row, column)

    def _spectrum(self, block: tuple[str, ...]) -> Array:
        block = block or tuple(
            n for n in self.model.compartments if self.study.model.counters and n not in self.study.model.counters
        )
        matrix = self._matrix(block)
        return spectrum(matrix, np.zeros((0, len(matrix))) if block else self.study.laws)

    def _growth(self, *block: str) -> float:
        return float(self._spectrum(block)[0].real)

    def _charpoly(self, order: Node, *block: str) -> float:
        coefficients, k = np.poly(self._matrix(block)).real, self.value(order)
        if k not in range(len(coefficients)):
            raise Undefined(f"the characteristic polynomial has no coefficient number {k:g}")
        return float(coefficients[int(k)])

    def _eigenvalue(self, near: Node, *block: str) -> float:
        values = self._spectrum(block)
        return float(values[np.abs(values - self.value(near)).argmin()].real)


class NeedsState(Exception):
    """A quantity reached a compartment where no state is given."""
