"""Reading claims.yaml, and checking every name in it before anything is computed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from .._errors import InputError, suggestion
from ..analysis.quantities._language import Language
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import read_number, validate
from ..model._yaml import read_yaml
from ._context import Context, Figure
from ._embedding import Embedder
from ._fits import check_names_of_a_fit
from ._format import AnyClaim, ClaimsFile, FitClaim, Picture, Prcc, Setting
from ._judge import judge
from ._numbers import NumericClaim, printed_values
from ._outcome import Outcome
from ._parts import listed, quantities_of
from ._printed import read_printed


@dataclass(frozen=True)
class Ledger:
    file: ClaimsFile
    context: Context

    @cached_property
    def embedder(self) -> Embedder:
        return Embedder(self.context, self.file.numbers)

    def outcomes(self) -> Iterator[Outcome]:
        return map(self.outcome, self.file.claims)

    def outcome(self, claim: AnyClaim) -> Outcome:
        return self.with_reasons(judge(claim, self.context))

    def with_reasons(self, outcome: Outcome) -> Outcome:
        """With the reasons that go with its verdict, their numbers computed."""
        claim, verdicts = outcome.claim, {check.verdict for check in outcome.checks}
        reasons = {}
        if "differs" in verdicts:
            reasons["cause"] = self.embedder.filled(claim.cause, claim) or self._cause_of_its_finding(claim)
        if "undetermined" in verdicts:
            reasons["undetermined"] = self.embedder.filled(claim.undetermined, claim)
        return replace(outcome, claim=claim.model_copy(update=reasons))

    def _cause_of_its_finding(self, claim: AnyClaim) -> str:
        return self.embedder.filled(self.file.findings[claim.finding].cause) if claim.finding else ""


def read_claims(path: Path) -> ClaimsFile:
    return validate(ClaimsFile, read_yaml(path))


def open_ledger(file: ClaimsFile, model: Model, figures: Mapping[str, Figure], folder: Path) -> Ledger:
    context = Context(model, Language(model, file.let), figures, folder)
    ledger, seen = Ledger(file, context), set()
    for number in file.numbers.values():
        _check_setting(number, context)
    ledger.embedder.check_numbers()
    ledger.embedder.check(file.holds)
    for finding in file.findings.values():
        ledger.embedder.check(finding.says, finding.cause)
    for claim in file.claims:
        if claim.id in seen:
            raise InputError.at(claim.id, f"the id '{claim.id}' is repeated. Give each claim its own.")
        seen.add(claim.id)
        if claim.finding is not None and claim.finding not in file.findings:
            advice = suggestion(claim.finding, file.findings)
            raise InputError.at(claim.finding, f"'findings' has no entry '{claim.finding}'.{advice}")
        _check_setting(claim, context)
        _check_quantities(claim, context)
        if isinstance(claim, Picture):
            _check_picture(claim, context)
        ledger.embedder.check(claim.cause, claim.undetermined, setting=claim)
    return ledger


def _check_picture(claim: Picture, context: Context) -> None:
    from .pictures._curves import Drawing
    from .pictures._published import check_claim  # what reads images is slow to import

    check_claim(Drawing(claim, context))


def _check_setting(claim: Setting, context: Context) -> None:
    for item in listed(claim, "figure", "items"):
        if item not in context.figures:
            raise InputError.at(item, f"figures.yaml has no item '{item}'.{suggestion(item, context.figures)}")
    runs = context.runs(claim)
    context.diseases(listed(claim, "present", "only"))
    context.diseases([name for name in listed(claim, "disease") if name != "R0"])
    for name in listed(claim, "parameter", "vary"):
        resolve(name, context.model.settings, "parameter")
    for time in listed(claim, "time"):
        if time not in ("end", "long-run", "throughout"):
            read_number(time)
        if getattr(claim, "present", None) is not None and not runs[0].model.varies_in_time:
            raise InputError.at(time, "both 'present' and 'time' are given, and the rates do not change. Keep one.")


def _check_quantities(claim: AnyClaim, context: Context) -> None:
    if isinstance(claim, NumericClaim | Prcc):
        for text in (claim.printed if isinstance(claim, Prcc) else printed_values(claim)).values():
            read_printed(text)
    if isinstance(claim, Prcc):
        for name in claim.printed:
            resolve(name, context.model.settings, "parameter")
    for text in listed(claim, "at"):
        read_printed(text)
    if isinstance(claim, FitClaim):
        check_names_of_a_fit(claim, context)
    for text in quantities_of(claim):
        context.language.read(text)
