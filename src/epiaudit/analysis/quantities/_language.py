"""Reading quantities: expressions in a model's names that may also ask the engine, as `R(TB)` or `jacobian(S, I)`."""

from collections.abc import Collection, Iterable, Mapping
from functools import partial

from ..._errors import InputError, excerpt
from ...model._expression import TIME, Call, Node, parse, require_condition, require_names, walk
from ...model._formula import inputs_of
from ...model._model import Formula, Model, in_order
from ...model._names import resolve
from ...model._reader import declare

# Each function's arguments; `?` marks an optional one and `*` any number. docs/claims.md says what they return.
SIGNATURES = {
    "R": ["disease?"],
    "Reff": ["disease?"],
    "peak": ["expression"],
    "peak_time": ["expression"],
    "total": ["expression"],
    "final": ["expression"],
    "first_time": ["comparison"],
    "last_time": ["comparison"],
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
        self.has_a_clock = TIME not in self.known
        if model.has_a_clock and not self.has_a_clock and len(model.inputs) > len(model.settings):
            raise InputError.at(let[TIME], "'t' is the time in this model. Give this quantity another name.")
        self._read: dict[str, Node] = {}
        self.let = in_order({str(name): Formula(self.read(text), text) for name, text in let.items()})

    def read(self, text: str) -> Node:
        if text not in self._read:
            self._read[text] = self._checked(parse(text), text)
        return self._read[text]

    def asks(self, node: Node, functions: Collection[str]) -> bool:
        """Whether an expression calls any of these functions, itself or through `let`."""
        pending, seen = [node], set()
        while pending:
            for part in walk(pending.pop()):
                if isinstance(part, Call) and part.function in functions:
                    return True
                if isinstance(part, str) and part in self.let and part not in seen:
                    seen.add(part)
                    pending.append(self.let[part])
        return False

    def are_levels(self, quantities: Iterable[str]) -> bool:
        """Whether they are plain expressions in the compartments, which ask the engine nothing."""
        return not any(self.asks(self.read(text), SIGNATURES) for text in quantities)

    def reads_the_clock(self, text: str) -> bool:
        return self.has_a_clock and TIME in inputs_of(self.read(text), self.let | self.model.derived)

    def _checked(self, node: Node, text: str) -> Node:
        checks = dict.fromkeys(SIGNATURES, partial(self._call, text))
        return require_names(node, self.known, text, f"'{excerpt(text)}'", checks, timed=True)

    def _call(self, text: str, call: Call) -> Node:
        signature = SIGNATURES[call.function]
        required = [kind for kind in signature if kind.isalpha()]
        kinds = [kind.rstrip("?*") for kind in signature]
        if signature[-1].endswith("*"):
            kinds += kinds[-1:] * len(call.arguments)
        if not len(required) <= len(call.arguments) <= len(kinds):
            raise InputError.at(text, f"'{excerpt(text)}': write {call.function}({', '.join(signature)}).")
        pairs = zip(call.arguments, kinds, strict=False)
        return Call(call.function, tuple(self._argument(text, call.function, *pair) for pair in pairs))

    def _argument(self, text: str, function: str, argument: Node, kind: str) -> Node:
        if kind == "expression":
            return self._checked(argument, text)
        if kind == "comparison":
            checks = dict.fromkeys(SIGNATURES, partial(self._call, text))
            return require_condition(argument, self.known, text, f"{function}()", checks)
        model = self.model
        choices: dict[str, Collection[str]] = {
            "disease": model.diseases,
            "parameter": model.settings,
            "compartment": model.compartments,
            "variable": [*model.compartments, *model.settings, *[TIME] * self.has_a_clock],
        }
        try:
            return resolve(argument if isinstance(argument, str) else "an expression", choices[kind], kind)
        except InputError as error:
            raise InputError.at(text, f"in {function}(), {error}") from None
