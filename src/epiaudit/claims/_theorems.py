"""Statements over a region of parameters: a seeded search for a counterexample. Finding none proves nothing."""

from collections.abc import Mapping
from itertools import islice

from .._errors import ComputationError, InputError
from ._comparisons import Comparison
from ._context import Context
from ._format import Theorem
from ._outcome import Check, show_all
from ._properties import PROPERTIES, Finding, Inspector, confirmation
from ._sampling import parameter_draws

_TRIES_PER_DRAW = 40


class _Search:
    def __init__(self, claim: Theorem, context: Context) -> None:
        self.claim, self.context = claim, context
        self.base = context.study(context.run(claim))
        given = [Comparison.read(text) for text in claim.given]
        outside = context.language.at(self.base)
        # Conditions on the parameters alone are cheap, and reject most draws before any equilibrium is sought.
        self.on_state = [c for c in given if any(outside.lacks_state(side) for side in c.sides)]
        self.on_parameters = [c for c in given if c not in self.on_state]
        if claim.present is None and (self.on_state or any(said in PROPERTIES for said in claim.printed)):
            raise InputError.at(claim.id, f"the claim {claim.id} speaks of an equilibrium. Say which with 'present'.")

    def trial(self, changes: Mapping[str, float], seed: int) -> Finding | None:
        """What fails at these parameters, or a finding that holds; None outside the region."""
        claim, language = self.claim, self.context.language
        study = self.base.changed(changes)
        if not all(condition.test(language.at(study))[0] for condition in self.on_parameters):
            return None
        inspector = Inspector(self.context, study, claim.present or [], claim.only)
        places = (
            [language.at(study)]
            if claim.present is None
            else [language.at(study, e.state) for e in inspector.equilibria]
        )
        places = [place for place in places if all(condition.test(place)[0] for condition in self.on_state)]
        # "Stable whenever it exists" says nothing where it does not; a claim that it exists says so itself.
        if not places and (self.on_state or not {"exists", "unique", "absent"} & set(claim.printed)):
            return None
        for said in claim.printed:
            if said in PROPERTIES:
                if not (finding := inspector.inspect(said, seed)).holds:
                    return finding
                continue
            for holds, numbers in (Comparison.read(said).test(place) for place in places):
                if not holds:
                    confirm = (lambda: "It needs no solver.") if claim.present is None else inspector.confirm_at_rest
                    return Finding(False, said, f"{said} fails: {numbers}.", confirm)
        return Finding(True, "")

    def failure(self, changes: Mapping[str, float], seed: int) -> tuple[Finding, str] | None:
        try:
            finding = self.trial(changes, seed)
        except ComputationError:
            return None
        confirmed = finding and not finding.holds and confirmation(finding)
        return (finding, confirmed) if finding and confirmed else None

    def simplified(self, changes: dict[str, float], seed: int) -> dict[str, float]:
        """The counterexample with as many parameters as possible back at the paper's values."""
        for name in list(changes):
            fewer = {other: value for other, value in changes.items() if other != name}
            if self.failure(fewer, seed):
                changes = fewer
        return changes


def check_theorem(claim: Theorem, context: Context) -> list[Check]:
    search = _Search(claim, context)
    statement = " and ".join(claim.printed) + (f" if {' and '.join(claim.given)}" if claim.given else "")
    quantity = "statement"
    if claim.present is not None:
        inspector = Inspector(context, search.base, claim.present, claim.only)
        quantity = f"{inspector.name}, in {inspector.system}"
    held, unclear, doubt = 0, 0, ""
    for seed, changes in enumerate(islice(parameter_draws(claim, search.base.model), _TRIES_PER_DRAW * claim.draws)):
        try:
            finding = search.trial(changes, seed)
        except ComputationError as error:
            finding = Finding(False, "", f"A computation failed: {error}")
        if finding is None:
            continue
        if finding.holds:
            held += 1
        elif confirmation(finding):
            changes = search.simplified(changes, seed)
            finding, confirmed = search.failure(changes, seed) or (finding, "")
            values = search.base.model.with_values(changes)
            example = {
                n: values.parameters[n]
                for n in values.settings
                if n in changes or values.settings[n].node != context.model.settings[n].node
            }
            setting = f"{show_all(example)} and the paper's other values" if example else "the paper's own values"
            evidence = f"Counterexample: {setting}. {finding.evidence} {confirmed}"
            return [
                Check(quantity, statement, "counterexample found", "differs", "", evidence, example | finding.start)
            ]
        else:
            unclear, doubt = unclear + 1, f" In the last of those, integration did not confirm this. {finding.evidence}"
        if held + unclear >= claim.draws or unclear > claim.draws / 10:
            break
    found = f"no counterexample in {held} draws" + (f"; {unclear} more were inconclusive" if unclear else "")
    if held < min(10, claim.draws) or unclear > held / 10:
        return [
            Check(
                quantity, statement, found, "undetermined", evidence=f"The search decides too little: {found}.{doubt}"
            )
        ]
    return [Check(quantity, statement, found, "reproduced")]
