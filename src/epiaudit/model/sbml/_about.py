"""A model's unit of time and its citation, as SBML holds them."""

import math
import re
from typing import Any
from urllib.parse import unquote

import libsbml

_DAY = 86_400
_SECONDS: dict[str, float] = {"seconds": 1, "minutes": 60, "hours": 3600, "days": _DAY, "weeks": 7 * _DAY}
_SECONDS |= {"months": 365.25 * _DAY / 12, "years": 365.25 * _DAY}
_SHORT = {"s": "second", "sec": "second", "min": "minute", "h": "hour", "hr": "hour", "d": "day", "wk": "week"}
_SHORT |= {"mo": "month", "y": "year", "yr": "year"}
_CALENDARS = 0.02  # a month of 30 days is still a month, and a year of 360 days a year

_RESOURCE = re.compile(r"(?:identifiers\.org/|urn:miriam:)(?P<register>[\w.]+)[/:](?P<entry>.+)")
_REGISTERS = {"doi": "doi:", "pubmed": "PubMed ", "biomodels.db": "BioModels ", "arxiv": "arXiv:"}


def set_time_unit(model: Any, text: str) -> None:
    """SBML knows multiples of a second. Any other unit, such as a generation, is left unsaid."""
    word = text.strip().lower()
    name = f"{_SHORT.get(word) or _SHORT.get(word.removesuffix('s')) or word.removesuffix('s')}s"
    if name not in _SECONDS:
        return
    definition = model.createUnitDefinition()
    definition.setId(name)
    definition.setName(name)
    unit = definition.createUnit()
    unit.setKind(libsbml.UNIT_KIND_SECOND)
    unit.setExponent(1)
    unit.setScale(0)
    unit.setMultiplier(_SECONDS[name])
    model.setTimeUnits(name)


def time_unit(model: Any) -> str:
    """Empty if the file names none. Level 2 then means seconds, which its authors seldom do."""
    name = model.getTimeUnits() if model.getLevel() > 2 else "time"
    definition = model.getUnitDefinition(name)
    if definition is None:
        return "seconds" if name == "second" else ""
    unit = definition.getUnit(0)
    if definition.getNumUnits() != 1 or not unit.isSecond() or unit.getExponentAsDouble() != 1:
        return ""
    seconds = float(f"1e{unit.getScale()}") * unit.getMultiplier()
    for word, length in _SECONDS.items():
        if math.isclose(seconds, length, rel_tol=_CALENDARS if word in ("months", "years") else 0):
            return word
    return f"{seconds:g} s"


def citation(model: Any) -> str:
    """The papers that describe the model, and its entry in BioModels."""
    papers, entries = [], []
    for term in model.getCVTerms() or ():
        resources = [_short(term.getResourceURI(number)) for number in range(term.getNumResources())]
        if (
            term.getModelQualifierType() == libsbml.BQM_IS_DESCRIBED_BY
            or term.getBiologicalQualifierType() == libsbml.BQB_IS_DESCRIBED_BY
        ):
            papers += resources
        elif term.getModelQualifierType() == libsbml.BQM_IS:
            entries += [resource for resource in resources if resource.startswith("BioModels BIOMD")]
    return "; ".join(dict.fromkeys([*papers, *entries]))


def _short(address: str) -> str:
    match = _RESOURCE.search(address)
    if match and match["register"].lower() in _REGISTERS:
        return _REGISTERS[match["register"].lower()] + unquote(match["entry"])
    return address
