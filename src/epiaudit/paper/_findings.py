"""The differences of an audit, grouped into findings: one for each distinct error, the weightiest first."""

from collections.abc import Sequence
from typing import Any

from ..claims._departure import Departure, distance
from ..claims._format import Finding
from ..claims._ledger import Ledger
from ._ranking import NUMERIC_KINDS, WEIGHTS, Claim, weight_of

_PLACES = 3  # of a finding's claims, that are named as its place
_VALUES = 3  # of a claim's values, that are named in a finding of its own


def findings_of(claims: Sequence[Claim], ledger: Ledger) -> list[dict[str, Any]]:
    """A declared finding stands if one of its claims differs. A difference that names none is a finding of its own."""
    differing = [claim for claim in claims if claim["verdict"] == "differs"]
    findings = [
        _declared(str(name), finding, its_own, ledger)
        for name, finding in ledger.file.findings.items()
        if (its_own := [claim for claim in differing if claim["finding"] == name])
    ]
    findings += [_of_one_claim(claim) for claim in differing if not claim["finding"]]
    return sorted(findings, key=lambda finding: WEIGHTS.index(finding["weight"]))


def _declared(name: str, finding: Finding, claims: list[Claim], ledger: Ledger) -> dict[str, Any]:
    # The evidence comes from the claim that fails nearest to the paper's values, and of those from the weightiest.
    lead = min(claims, key=lambda claim: (distance(Departure(**claim["departure"])), WEIGHTS.index(weight_of(claim))))
    places = list(dict.fromkeys(claim["where"] for claim in claims if claim["where"]))
    return {
        **_of_one_claim(lead),
        "id": name,
        "says": ledger.embedder.filled(finding.says),
        "weight": finding.weight,
        "where": str(finding.where) or "; ".join(places[:_PLACES]) + ("; and elsewhere" * (len(places) > _PLACES)),
        "cause": ledger.embedder.filled(finding.cause) or lead["reason"],
        "claims": [lead["id"], *(claim["id"] for claim in claims if claim is not lead)],
    }


def _of_one_claim(claim: Claim) -> dict[str, Any]:
    values = [value for value in claim["values"] if value["verdict"] == "differs"]
    return {
        "id": claim["id"],
        "says": _what_is_so(claim, values),
        "weight": weight_of(claim),
        "where": claim["where"],
        "cause": claim["reason"],
        "evidence": list(dict.fromkeys(value["evidence"] for value in values if value["evidence"])),
        "evidence_from": claim["where"],
        "shows": claim["departure"]["says"],
        "at_own_values": not claim["departure"]["changes"],
        "claims": [claim["id"]],
    }


def _what_is_so(claim: Claim, values: list[dict[str, Any]]) -> str:
    """A claim's `says` is the paper's statement, so it cannot stand for the finding."""
    names = ", ".join(value["quantity"] for value in values[:_VALUES]) + (" and others" * (len(values) > _VALUES))
    if claim["kind"] == "printed_twice":
        return "One thing is printed in two ways" + (f": {claim['says']}" if claim["says"] else ".")
    if claim["kind"] in NUMERIC_KINDS and all(isinstance(value["computed"], float) for value in values):
        pairs = [f"{v['quantity']} = {v['computed']:.6g}, not the printed {v['printed']}" for v in values[:_VALUES]]
        source = "The paper's formula" if values[0]["evidence"].startswith("The paper's formula") else "The model"
        return f"{source} gives {'; '.join(pairs)}."
    if claim["kind"] == "picture":
        return f"The published picture does not show what the model gives for {names}."
    if claim["kind"] in ("formula", "system"):
        return f"The formula printed for {names} is not the model's."
    statement = claim["says"].rstrip(".") or f"{names}: {values[0]['printed']}"
    return f"The model does not bear out the statement “{statement}”."
