"""The compartments of a file, whether it gives flows or equations."""

import re
from collections.abc import Mapping

from .._errors import InputError, Located
from ._format import ModelFile
from ._names import resolve

_LEFT_SIDE = re.compile(r"d ?(?P<a>.+?)(\(t\))? ?/ ?dt|(?P<b>.+?)['′’](\(t\))?|(?P<c>.+)", re.DOTALL)


def compartments_and_equations(file: ModelFile, document: Mapping[str, object]) -> tuple[list[str], dict[str, str]]:
    """The names, and the right-hand side of each if the file has those."""
    listed = list(file.compartments)
    if file.equations and file.flows:
        raise InputError.at(file.flows[0].rate, "the model has both 'equations' and 'flows'. Keep one.")
    if file.equations:
        return _from_equations(file.equations, listed)
    if not file.flows:
        raise InputError.at(document, "the file lacks the key 'equations', or else 'flows'. Add one.")
    if not listed:
        place = document.get("compartments") if "compartments" in document else document
        raise InputError.at(place, "the model has no compartments. List at least one under 'compartments'.")
    if file.infections is not None:
        advice = "Mark a flow with 'infection: true'."
        raise InputError.at(
            document["infections"], f"'infections' goes with 'equations', and not with 'flows'. {advice}"
        )
    return listed, {}


def _from_equations(equations: Mapping[str, str], listed: list[str]) -> tuple[list[str], dict[str, str]]:
    right_sides: dict[str, str] = {}
    for key, text in equations.items():
        match = _LEFT_SIDE.fullmatch(key)
        name: str = Located(match["a"] or match["b"] or match["c"] if match else key, getattr(key, "place", ""))
        name = resolve(name, listed, "compartment") if listed else name
        if name in right_sides:
            raise InputError.at(key, f"{name} has a second equation. Keep one.")
        right_sides[name] = text
    for name in listed:
        if name not in right_sides:
            raise InputError.at(name, f"{name} has no equation. If it is constant, write {name}: 0.")
    return listed or list(right_sides), right_sides
