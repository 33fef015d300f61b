"""An SBML file from anybody, read without trusting it."""

import re
from pathlib import Path
from typing import Any
from xml.parsers import expat

import libsbml

from ..._errors import InputError, Located, excerpt
from ..._files import read_text
from .._yaml import MAX_DEPTH

MAX_CHAIN = 1000
"""libSBML holds a sum of n terms as n nested sums, and walks them by recursion."""

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_OUR_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
# Faults in these leave the mathematics as it is. Some editors declare a drawing package in a Level 2 file.
_HARMLESS = re.compile(r"The L3 package '(layout|render)\w*' cannot be used")
_ABOUT_NOTES = (range(10401, 10405), range(10801, 10806))  # SBML's rules for annotations and notes


class Unsupported(InputError):
    """The file may be valid SBML, but model.yaml cannot say exactly the same."""

    feature: str


def unsupported(where: object, feature: str, detail: str) -> Unsupported:
    error = Unsupported.at(where, f"cannot be imported because of {feature}: {detail}.")
    error.feature = feature
    return error


class Document:
    """`model` is libSBML's, with its local parameters made global."""

    def __init__(self, path: Path) -> None:
        self.path = path
        text = _as_utf8(read_text(path))
        _Screening(path).run(text)
        self._document = libsbml.readSBMLFromString(text)
        self._require_no_errors()
        self.model = self._document.getModel()
        if self.model is None:
            raise InputError(f"{path}:1: the file holds no model.")
        _rename_clashing_locals(self.model)
        promotion = libsbml.ConversionProperties()
        promotion.addOption("promoteLocalParameters", True)
        if self._document.convert(promotion) != libsbml.LIBSBML_OPERATION_SUCCESS:
            raise InputError.at(self.at(self.model), "libSBML cannot make the local parameters global.")

    def at(self, element: Any, text: str = "") -> Located:
        """`text`, or else the element's id, with the element's line."""
        return Located(text or element.getId(), f"{self.path}:{element.getLine() or self.model.getLine()}")

    def _require_no_errors(self) -> None:
        for number in range(self._document.getNumErrors()):
            error = self._document.getError(number)
            is_harmless = _HARMLESS.search(error.getMessage()) or any(error.getErrorId() in r for r in _ABOUT_NOTES)
            if error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR and not is_harmless:
                detail = " ".join(error.getMessage().strip().rpartition("\n")[2].split())
                detail = "" if detail.startswith("Reference:") else excerpt(detail, 300)
                problem = f"{error.getShortMessage().rstrip('.')}. {detail}".strip()
                raise InputError(f"{self.path}:{error.getLine() or 1}: this is not valid SBML: {problem}")


def _rename_clashing_locals(model: Any) -> None:
    """libSBML calls the local k of the reaction r `r_k`, even if a species or another local has that id."""
    laws = {r.getId(): r.getKineticLaw() for r in model.getListOfReactions() if r.isSetKineticLaw()}
    locals_ = [(name, law.getParameter(at)) for name, law in laws.items() for at in range(law.getNumParameters())]
    groups = (model.getListOfCompartments(), model.getListOfSpecies(), model.getListOfParameters())
    taken = {*laws, *(part.getId() for group in groups for part in group), *(local.getId() for _, local in locals_)}
    for reaction, local in locals_:
        old = new = local.getId()
        while f"{reaction}_{new}" in taken or (new != old and new in taken):
            new += "_"
        taken |= {new, f"{reaction}_{new}"}
        if new != old and laws[reaction].isSetMath():
            local.setId(new)
            laws[reaction].getMath().renameSIdRefs(old, new)


def _as_utf8(text: str) -> str:
    """The text is decoded already, so both parsers must be told the same, whatever the file says of itself."""
    declared = _DECLARATION.match(text)
    if not declared:
        return _OUR_DECLARATION + text
    return _OUR_DECLARATION + "\n" * declared[0].count("\n") + text[declared.end() :]


class _Screening:
    """One pass that builds nothing, so that libSBML never sees an entity, a package or too deep a tree."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._parser = expat.ParserCreate(namespace_separator=" ")
        self._parser.StartDoctypeDeclHandler = self._refuse_doctype
        self._parser.StartElementHandler = self._open
        self._parser.EndElementHandler = self._close
        self._children: list[list[int]] = [[]]  # for each open element, the chain below each of its children

    def run(self, text: str) -> None:
        try:
            self._parser.Parse(text, True)
        except expat.ExpatError as error:
            problem = f"this is not valid XML: {expat.ErrorString(error.code)}. Give an SBML file, unpacked."
            raise InputError(f"{self._path}:{error.lineno}: {problem}") from None

    @property
    def _here(self) -> Located:
        return Located("", f"{self._path}:{self._parser.CurrentLineNumber}")

    def _refuse_doctype(self, *_: object) -> None:
        raise InputError.at(self._here, "the file has a DOCTYPE, which can declare entities. SBML has none: remove it.")

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        if len(self._children) == 1:
            self._check_root(name.rpartition(" ")[2], attributes)
        if len(self._children) > MAX_DEPTH:
            raise InputError.at(self._here, f"the nesting is deeper than the limit of {MAX_DEPTH}.")
        self._children.append([])

    def _close(self, name: str) -> None:
        children = self._children.pop()
        chain = max(children, default=0) + (len(children) if name.endswith(" apply") else 0)
        if chain > MAX_CHAIN:
            raise InputError.at(self._here, f"an expression chains more terms than the limit of {MAX_CHAIN}.")
        self._children[-1].append(chain)

    def _check_root(self, name: str, attributes: dict[str, str]) -> None:
        if name != "sbml":
            raise InputError.at(self._here, f"this is not SBML: it starts with <{excerpt(name)}>, and not <sbml>.")
        if attributes.get("level", "").strip() not in ("2", "3"):
            raise unsupported(self._here, "its level", "only SBML Levels 2 and 3 are read")
        for key, value in attributes.items():
            namespace, _, attribute = key.rpartition(" ")
            package = excerpt("".join(namespace.split("/")[-2:-1]) or namespace)
            # Flux balance calls itself optional, but such a model has no rates.
            if attribute == "required" and (value.strip() in ("true", "1") or package == "fbc"):
                raise unsupported(self._here, "a package", f"the model needs '{package}', and only core SBML is read")
