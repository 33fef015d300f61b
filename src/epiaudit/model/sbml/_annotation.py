"""What a model says and SBML has no place for, carried in an annotation so that a round trip keeps R0."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from ..._errors import Located
from .._expression import Node, parse, substitute
from .._model import Model
from .._unparse import unparse
from ._document import Document

NAMESPACE = "urn:epiaudit:sbml:1"


@dataclass
class Annotation:
    """Names are SBML's ids."""

    where: Located
    citation: str = ""
    time_unit: str = ""
    diseases: dict[str, list[str]] = field(default_factory=dict)
    infections: list[str] | None = None
    """The reactions that make new infections, if that is known."""
    disease_free: dict[str, Node] = field(default_factory=dict)
    period: Node | None = None


def annotation_of(model: Model, ids: Mapping[str, str], reactions: list[str]) -> str:
    """`reactions` has the id of each flow."""
    texts = {"citation": model.file.citation, "timeUnit": model.file.time_unit}
    root = ElementTree.Element("epiaudit", {"xmlns": NAMESPACE} | {key: text for key, text in texts.items() if text})
    for name, carriers in model.diseases.items():
        ElementTree.SubElement(root, "disease", name=name, species=" ".join(ids[carrier] for carrier in carriers))
    marked = [name for name, flow in zip(reactions, model.flows, strict=True) if flow.infection]
    if (marked or model.diseases) and not model.inferred.doubt:
        ElementTree.SubElement(root, "infections", reactions=" ".join(marked))
    for name, formula in model.disease_free.items():
        ElementTree.SubElement(root, "diseaseFree", species=ids[name], value=unparse(substitute(formula.node, ids)))
    if model.period:
        ElementTree.SubElement(root, "period", value=unparse(substitute(model.period.node, ids)))
    return ElementTree.tostring(root, encoding="unicode")


def read_annotation(document: Document) -> Annotation | None:
    root = next((part for part in _children(document.model.getAnnotation()) if part.getURI() == NAMESPACE), None)
    if root is None:
        return None
    found = Annotation(document.at(document.model, "the annotation"))

    def text(element: Any, attribute: str) -> Located:
        return Located(element.getAttrValue(attribute), found.where.place)

    found.citation, found.time_unit = text(root, "citation"), text(root, "timeUnit")
    for element in _children(root):
        match element.getName():
            case "disease":
                carriers = text(element, "species").split()
                found.diseases[text(element, "name")] = [Located(name, found.where.place) for name in carriers]
            case "infections":
                found.infections = text(element, "reactions").split()
            case "diseaseFree":
                found.disease_free[text(element, "species")] = parse(text(element, "value"))
            case "period":
                found.period = parse(text(element, "value"))
    return found


def _children(element: Any) -> list[Any]:
    return [] if element is None else [element.getChild(number) for number in range(element.getNumChildren())]
