"""From an SBML file to the text of a model.yaml that says exactly the same, or to an error that names the feature."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..._errors import InputError, Located
from ..._files import MAX_BYTES
from .._expression import TIME, Node, names, substitute
from .._reader import MAX_COMPARTMENTS, build_model
from .._unparse import unparse
from ._about import citation, time_unit
from ._algebra import CLOCK, negative
from ._annotation import Annotation, read_annotation
from ._contents import Contents
from ._diseases import suggested_carriers
from ._document import Document, unsupported
from ._events import entries_of, in_amounts, take_out_counters
from ._functions import too_large
from ._translation import Translation
from ._yaml_text import one_line, yaml_text

SUGGESTED_NAME = "infection"


@dataclass(frozen=True)
class Imported:
    text: str
    """Of model.yaml."""
    compartments: list[str]
    has_parameters: bool
    diseases: dict[str, list[str]]
    is_suggested: bool
    """Whether the diseases are our own guess."""
    renamed: dict[str, str]
    ones: list[str]
    """The ids that are left out because they are always 1."""
    notes: list[str]


def translate(path: Path, diseases: Mapping[str, Sequence[str]] | None = None) -> Imported:
    """`diseases` take the place of those that the file carries, or that would be suggested."""
    try:
        return _Import(Document(path)).result(diseases or {})
    except RecursionError:
        raise InputError(f"{path}:1: its rules or functions build on each other too deeply to be read.") from None


class _Import:
    def __init__(self, document: Document) -> None:
        self.document, self.notes = document, list[str]()
        self.where = document.at(document.model, "the model")
        annotation = read_annotation(document)
        self.annotation = annotation or Annotation(self.where)
        contents = Contents(document)
        repeated = take_out_counters(contents) if annotation else {}
        self.system = system = Translation(contents, is_ours=annotation is not None)
        self._require_compartments()
        events = [in_amounts(event, system) for event in contents.events]
        trees = [tree for e in events for tree in (e.trigger, e.priority or 0.0, *e.changes.values())]
        self.as_flows = self._keeps_its_marks()
        system.finish(trees, self.as_flows)
        self._require_values()
        self.entries = entries_of(events, repeated, system, is_ours=annotation is not None)
        self.renamed = self._without_a_clash()

    def _require_compartments(self) -> None:
        count = len(self.system.compartments)
        if not count:
            raise unsupported(self.where, "no differential equation", "it has no rate rule, and no free species")
        if count > MAX_COMPARTMENTS:
            raise InputError.at(self.where, f"the model has {count} compartments, and the limit is {MAX_COMPARTMENTS}.")

    def _require_values(self) -> None:
        system = self.system
        for name in (*system.parameters, *system.initial):
            value, where = system.values[name], system.places[name]
            if not math.isfinite(value):
                raise unsupported(where, "an infinite or undefined number", f"{name} starts at {value}")
            if value < 0 and name in system.initial:
                raise unsupported(where, "a negative initial value", f"{name} starts at {value:g}")

    def _keeps_its_marks(self) -> bool:
        """Marks go on flows, so the reactions must still be those that were exported: one for one."""
        system, marked = self.system, self.annotation.infections
        if marked is None:
            return False
        simple = ([1.0], [negative(1.0)], [negative(1.0), 1.0])
        are_flows = all(list(reaction.changes.values()) in simple for reaction in system.reactions.values())
        is_all = all(symbol.rate is None and symbol.conversion == 1 for symbol in system.symbols.values())
        if system.reactions and are_flows and is_all and set(marked) <= system.reactions.keys():
            return True
        self.notes.append("The reactions were edited after their export, so new infections are inferred afresh.")
        return False

    def _without_a_clash(self) -> dict[str, str]:
        """An id `t` gives way only if the time is needed too."""
        system = self.system
        trees = [*system.definitions.values(), *system.equations.values(), *system.laws.values()]
        trees += [tree for entry in self.entries for tree in (*entry.timing.values(), *entry.source.changes.values())]
        is_declared = TIME in (*system.compartments, *system.parameters, *system.definitions)
        if not is_declared or not any(CLOCK in names(tree) for tree in trees):
            return {}
        name = TIME
        while name in system.places:
            name += "_"
        self.notes.append(f"The id {TIME} is called {name}, since {TIME} is the time.")
        return {TIME: name}

    def result(self, stated: Mapping[str, Sequence[str]]) -> Imported:
        sections = self._sections()
        given = stated or self.annotation.diseases
        diseases: dict[str, list[str]]
        diseases = {_tidy(name): [self._carrier(member) for member in members] for name, members in given.items()}
        model = build_model(sections | {"diseases": diseases})
        if not diseases and (carriers := suggested_carriers(model)):
            diseases = {SUGGESTED_NAME: carriers}
        is_suggested = bool(diseases) and not given
        sections["diseases"] = diseases
        comments = {"initial": "amounts; the rest start at 0"}
        if is_suggested:
            comments["diseases"] = "a suggestion from the form of the rates: check it against the paper"
        text = yaml_text({key: section for key, section in sections.items() if section}, comments)
        if len(text.encode()) > MAX_BYTES:
            raise too_large(self.where)
        return Imported(
            text=text,
            compartments=list(model.compartments),
            has_parameters=bool(model.settings),
            diseases={str(name): list(map(str, members)) for name, members in diseases.items()},
            is_suggested=is_suggested,
            renamed=self.renamed,
            ones=list(map(str, self.system.ones)),
            notes=[*self.notes, *self._notes_on_what_differs()],
        )

    def _notes_on_what_differs(self) -> list[str]:
        system, notes = self.system, []
        if ruled := [name for name in system.definitions if getattr(system.symbols.get(name), "kind", "") == "species"]:
            notes.append(f"Species that a rule assigns are definitions, which --derived shows: {', '.join(ruled)}.")
        if driven := [name for name in system.compartments if system.symbols[name].kind != "species"]:
            notes.append(f"These have a rate rule, so they are compartments though no species: {', '.join(driven)}.")
        if system.unset:
            notes.append(f"These have no value and are not used, so they are left out: {', '.join(system.unset)}.")
        if self.document.model.getNumConstraints():
            notes.append("The constraints are left out. They do not change a solution.")
        return notes

    # The sections of model.yaml. Each text carries its line in the SBML file, where an error will point.

    def _name(self, name: str) -> Located:
        return Located(self.renamed.get(name, name), self.system.places[name].place)

    def _carrier(self, name: str) -> str:
        return Located(self.renamed.get(name, name), getattr(name, "place", ""))

    def _text(self, node: Node, where: Located) -> Located:
        named = substitute(node, {CLOCK: TIME, **self.renamed})
        return Located(unparse(named, with_pi="pi" not in self.system.places), where.place)

    def _texts(self, trees: Mapping[str, Node]) -> dict[str, Any]:
        return {self._name(name): self._text(tree, self.system.places[name]) for name, tree in trees.items()}

    def _about(self, name: str) -> str:
        about = one_line(self.system.about[name])
        return "" if about == name else about

    def _sections(self) -> dict[str, Any]:
        system, model, annotation = self.system, self.document.model, self.annotation
        parameters = self._texts(system.parameters)
        for name in filter(self._about, system.parameters):
            parameters[self._name(name)] = {"value": parameters[self._name(name)], "about": self._about(name)}
        free = {self._carrier(name): self._text(tree, self.where) for name, tree in annotation.disease_free.items()}
        return {
            "format": "1",
            "name": one_line(model.getName()) or model.getId() or one_line(self.document.path.stem),
            "citation": one_line(annotation.citation or citation(model)),
            "time_unit": one_line(annotation.time_unit) or time_unit(model),
            "period": None if annotation.period is None else self._text(annotation.period, self.where),
            "compartments": {self._name(name): self._about(name) for name in system.compartments},
            "parameters": parameters,
            "definitions": self._texts(system.definitions),
            "equations": {} if self.as_flows else self._texts(system.equations),
            "flows": [self._flow(name) for name in system.reactions] if self.as_flows else [],
            "events": [
                {key: self._text(tree, entry.source.id) for key, tree in entry.timing.items()}
                | {"set": {self._name(n): self._text(v, entry.source.id) for n, v in entry.source.changes.items()}}
                for entry in self.entries
            ],
            "diseases": {},
            "initial": self._texts({name: start for name, start in system.initial.items() if start != 0}),
            "disease_free": free,
        }

    def _flow(self, name: str) -> dict[str, Any]:
        reaction = self.system.reactions[name]
        flow: dict[str, Any] = {"to" if c == 1 else "from": self._name(end) for end, c in reaction.changes.items()}
        flow["rate"] = self._text(self.system.laws[name], reaction.id)
        return flow | {"infection": True} if name in (self.annotation.infections or ()) else flow


def _tidy(name: str) -> Located:
    tidied = Located(one_line(name), getattr(name, "place", ""))
    if not tidied:
        raise InputError.at(name, "a disease has no name.")
    return tidied
