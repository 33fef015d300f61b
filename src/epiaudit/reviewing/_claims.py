"""A usual statement as an entry of claims.yaml. It is offered only after the audit's own judge has said `differs`."""

import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from .._errors import InputError
from ..analysis.quantities._language import Language
from ..claims._context import Context
from ..claims._format import AnyClaim, ClaimsFile
from ..claims._judge import judge
from ..model._events import Event
from ..model._formula import Formula
from ..model._model import Model
from ..model._schema import validate
from ..model._unparse import unparse

Entry = Mapping[str, Any]
"""The keys of a claim, as in claims.yaml."""

_PLAIN = re.compile(r"[A-Za-z][\w-]*")  # what YAML needs no quotes for
_YAML_WORDS = ("null", "true", "false")


def context_of(model: Model) -> Context:
    return Context(model, Language(model), {}, Path())


def read_entry(entry: Entry) -> AnyClaim:
    return validate(ClaimsFile, {"claims": [{"id": "review", **entry}]}).claims[0]


def number_of(model: Model, disease: str) -> str:
    """A disease's reproduction number, as a quantity."""
    return f"R({disease})" if len(model.diseases) > 1 else "R()"


def carriers_of(model: Model, disease: str, counters: Iterable[str]) -> str:
    """All who carry a disease, as a quantity."""
    left_out = set(counters)
    return " + ".join(name for name in model.diseases[disease] if name not in left_out)


def first_that_differs(model: Model, name: str, says: str, entries: Iterable[Entry]) -> str:
    """As one line of YAML, or nothing if none differs.

    A theorem is judged at its own setting alone, since a counterexample elsewhere would not be this finding's.
    """
    context = context_of(model)
    for entry in entries:
        alone = {"draws": 1} if entry["kind"] == "theorem" else {}
        with suppress(InputError):  # a disease's name need not be fit to stand in a quantity
            if judge(read_entry({**entry, **alone}), context).verdict == "differs":
                keys = {"id": re.sub(r"\s+", "-", name)[:100], "says": says, **_scenario(model), **entry}
                return f"- {_flow_style({key: value for key, value in keys.items() if value != {}})}"
    return ""


def _scenario(model: Model) -> dict[str, Any]:
    """What `--set` and `--variant` have changed, so that the claim means the same beside the unchanged file."""
    file = model.file
    typed = {name: entry.value for name, entry in file.parameters.items()} | file.definitions | file.formulas

    def changed(formulas: Mapping[str, Formula]) -> dict[str, Any]:
        return {name: _written(formula) for name, formula in formulas.items() if formula.text is not typed[name]}

    scenario: dict[str, Any] = {
        "set": changed(model.settings),
        "definitions": changed({**model.definitions, **model.formulas}),
    }
    if [id(start.text) for start in model.starts.values()] != list(map(id, file.initial.values())):
        scenario["initial"] = {name: _written(start) for name, start in model.starts.items()}
    if [id(event.text) for event in model.events] != [id(entry.when or entry.at) for entry in file.events]:
        scenario["events"] = list(map(_event, model.events))
    return scenario


def _written(formula: Formula) -> float | str:
    """From its tree, because the text `2*beta` of a change means twice the value that it replaced."""
    return formula.node if isinstance(formula.node, float) else unparse(formula.node)


def _event(event: Event) -> dict[str, Any]:
    triggers = {"at": event.at, "every": event.every, "when": event.when}
    entry: dict[str, Any] = {key: formula.text for key, formula in triggers.items() if formula}
    return entry | {"set": {name: formula.text for name, formula in event.changes}}


def _flow_style(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_flow_style(key)}: {_flow_style(part)}" for key, part in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_flow_style, value))}]"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    is_plain = _PLAIN.fullmatch(value) and value.lower() not in _YAML_WORDS
    return str(value) if is_plain else json.dumps(value, ensure_ascii=False)
