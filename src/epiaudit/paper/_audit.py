"""A paper's verdicts and explanations as plain data: what `epiaudit audit --json` prints."""

from collections.abc import Callable, Collection
from dataclasses import asdict
from typing import Any

from .._errors import InputError, suggestion
from ..analysis.fitting._progress import reporting
from ..claims._departure import departure_of
from ..claims._explain import Explanation, explain
from ..claims._outcome import Outcome
from ._findings import findings_of
from ._paper import Paper


def audit_paper(
    paper: Paper,
    only: Collection[str] | None = None,
    advance: Callable[[int, int], None] = lambda *_: None,
    explaining: bool = True,
) -> dict[str, Any]:
    """`advance` is told how many claims are done, and how many there are."""
    claims = {claim.id: claim for claim in paper.ledger.file.claims}
    outcomes: list[Outcome] = []
    for name in claims if only is None else [only] if isinstance(only, str) else only:
        if name not in claims:
            raise InputError(f"{paper.folder / 'claims.yaml'} has no claim '{name}'.{suggestion(name, claims)}")
        with reporting(lambda *_: advance(len(outcomes), len(only or claims))):  # a long search shows signs of life
            outcomes.append(paper.ledger.outcome(claims[name]))
        advance(len(outcomes), len(only or claims))
    found = explain(outcomes, paper.ledger.context) if explaining else []
    judged = [_claim(outcome, paper) for outcome in outcomes]
    findings = findings_of(judged, paper.ledger)
    return {
        "holds": paper.ledger.embedder.filled(paper.ledger.file.holds),
        "findings": [finding | {"at_own_values": False} for finding in findings] if paper.is_changed else findings,
        "claims": judged,
        "explanations": [_explanation(explanation) for explanation in found],
        "not_checked": [
            {"where": str(entry.where), "what": str(entry.what)} for entry in paper.ledger.file.not_checked
        ],
        "unexpected": [outcome.surprise for outcome in outcomes if outcome.surprise],
    }


def _claim(outcome: Outcome, paper: Paper) -> dict[str, Any]:
    claim, checks = outcome.claim, outcome.checks
    settings = claim.set | claim.chosen | claim.definitions
    several = isinstance(claim.printed, dict) or len(checks) > 1
    recovered = {str(name): float(value) for check in checks for name, value in check.recovered.items()}
    return {
        "id": str(claim.id),
        "kind": claim.kind,
        "where": str(claim.where),
        "says": str(claim.says),
        "weight": claim.weight,
        "finding": claim.finding and str(claim.finding),
        "items": list(map(str, claim.shown_with)),
        "printed": {str(c.quantity): str(c.printed) for c in checks} if several else str(checks[0].printed),
        "computed": {str(c.quantity): c.computed for c in checks} if several else checks[0].computed,
        "verdict": outcome.verdict,
        "cause": outcome.cause,
        "reason": str(
            claim.cause
            if outcome.verdict == "differs"
            else claim.undetermined
            if outcome.verdict == "undetermined"
            else ""
        ),
        "robustness": outcome.robustness,
        "settings": {str(name): str(value) for name, value in settings.items()},
        "departure": asdict(departure_of(outcome, paper.ledger.context, paper.is_changed))
        if outcome.verdict == "differs"
        else None,
        "variant": claim.variant and str(claim.variant),
        **({"recovered": recovered} if getattr(claim, "unknown", None) else {}),
        "values": [
            {
                "quantity": str(check.quantity),
                "printed": str(check.printed),
                "computed": check.computed,
                "verdict": check.verdict,
                "tolerance": check.tolerance,
                "cause": outcome.cause_of(check),
                "evidence": check.evidence,
                "note": check.note,
                "run": check.run,
                "counterexample": dict(check.counterexample),
            }
            for check in checks
        ],
    }


def _explanation(explanation: Explanation) -> dict[str, Any]:
    return {
        "says": explanation.says,
        "changes": explanation.changes,
        "variant": explanation.variant,
        "repairs": explanation.repairs,
        "improves": explanation.improves,
        "breaks": explanation.breaks,
        "values_explained": explanation.explained,
        "largest_gap": {"before": explanation.gaps[0], "after": explanation.gaps[1]},
    }
