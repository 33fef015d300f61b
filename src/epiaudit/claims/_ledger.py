"""Reading claims.yaml, and giving each claim its verdict."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from .._errors import ComputationError, InputError, suggestion
from ..analysis._quantities import Language
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import read_number, validate
from ..model._yaml import read_yaml
from . import _behaviour, _formulas, _numbers, _properties, _theorems
from ._assumptions import other_choices
from ._comparisons import Comparison
from ._context import Context, Figure
from ._format import AnyClaim, ClaimsFile, Numeric, Sampled
from ._outcome import Check, Outcome, show
from ._printed import printed_number, read_printed

_CHECKERS: dict[str, Callable[[Any, Context], list[Check]]] = {
    **dict.fromkeys(("reproduction_number", "sensitivity", "equilibrium", "value"), _numbers.check_numbers),
    **dict.fromkeys(("existence", "stability"), _properties.check_property),
    "formula": _formulas.check_formula,
    "system": _formulas.check_system,
    "printed_twice": _formulas.check_twice,
    "theorem": _theorems.check_theorem,
    "inequality": _behaviour.check_inequality,
    "trend": _behaviour.check_trend,
    "long_run": _behaviour.check_long_run,
    "bifurcation": _behaviour.check_bifurcation,
}


@dataclass(frozen=True)
class Ledger:
    file: ClaimsFile
    context: Context

    def outcomes(self) -> Iterator[Outcome]:
        return (judge(claim, self.context) for claim in self.file.claims)


def read_claims(path: Path) -> ClaimsFile:
    return validate(ClaimsFile, read_yaml(path))


def open_ledger(file: ClaimsFile, model: Model, figures: Mapping[str, Figure]) -> Ledger:
    """Every name in every claim is checked here, so that a slip is reported before any long computation."""
    context = Context(model, Language(model, file.let), figures)
    seen = set()
    for claim in file.claims:
        if claim.id in seen:
            raise InputError.at(claim.id, f"the id '{claim.id}' is repeated. Give each claim its own.")
        seen.add(claim.id)
        for item in claim.shown_with:
            if item not in figures:
                raise InputError.at(item, f"figures.yaml has no item '{item}'.{suggestion(item, figures)}")
        context.runs(claim)
        _check_names(claim, context)
    return Ledger(file, context)


def _check_names(claim: AnyClaim, context: Context) -> None:
    def field(name: str) -> list[Any]:
        value = getattr(claim, name, None)
        return [] if value is None else [value] if isinstance(value, str) else list(value)

    context.diseases([*field("present"), *field("only"), *(name for name in field("disease") if name != "R0")])
    for name in [*field("parameter"), *field("vary")]:
        resolve(name, context.model.settings, "parameter")
    for time in field("time"):
        if time not in ("end", "long-run", "throughout"):
            read_number(time)
    if field("time") and getattr(claim, "present", None) is not None:
        raise InputError.at(claim.id, f"the claim {claim.id} gives both 'present' and 'time'. Keep one.")
    quantities, comparisons = field("of"), field("given")
    if isinstance(claim, _numbers.NumericClaim):
        for text in _numbers.printed_values(claim).values():
            read_printed(text)
    if isinstance(claim.printed, dict):
        quantities += [*claim.printed, *([] if isinstance(claim, Numeric) else claim.printed.values())]
    elif isinstance(claim.printed, list):
        comparisons += [said for said in claim.printed if said not in _properties.PROPERTIES or claim.kind != "theorem"]
    elif claim.kind == "printed_twice" and not (printed_number(claim.printed) and printed_number(claim.again)):
        quantities += [claim.printed, claim.again]
    for text in [*quantities, *(side for said in comparisons for side in Comparison.read(said).sides)]:
        context.language.read(text)


def judge(claim: AnyClaim, context: Context) -> Outcome:
    try:
        checks = _CHECKERS[claim.kind](claim, context)
    except ComputationError as error:
        # No verdict comes from a failed computation, and the other claims are still worth having.
        printed = claim.printed if isinstance(claim.printed, str) else ", ".join(claim.printed)
        return Outcome(
            claim, (Check(claim.kind, printed, None, "undetermined", evidence=f"It could not be computed: {error}"),)
        )
    except InputError as error:
        raise error if error.located else InputError.at(claim.id, f"claim {claim.id}: {error}") from None
    checks, robustness = _under_other_choices(claim, context, checks)
    if claim.undetermined:
        checks = [replace(check, verdict="undetermined") if check.verdict == "differs" else check for check in checks]
    return Outcome(claim, tuple(checks), robustness)


def _under_other_choices(claim: AnyClaim, context: Context, checks: list[Check]) -> tuple[list[Check], str]:
    """Check again with each assumption made differently. What flips is undetermined."""
    if isinstance(claim, Sampled):  # these range over parameters and states already
        return checks, ""
    on_solutions = (
        claim.kind == "long_run" or getattr(claim, "time", None) or (claim.kind == "trend" and claim.present is None)
    )
    assumed = {name for run in context.runs(claim) for name in run.assumed if on_solutions or name == "sweep"}
    if (
        claim.kind == "long_run"
        or getattr(claim, "between", None)
        or getattr(claim, "time", None) not in (None, "end", "throughout")
    ):
        assumed.discard("until")
    choices = other_choices(context.model, assumed)
    tried = []
    for choice in choices:
        try:
            others = _CHECKERS[claim.kind](claim, context.choosing(choice))
        except ComputationError:
            continue
        tried.append(choice)
        for position, (check, other) in enumerate(zip(checks, others, strict=True)):
            if other.computed == _behaviour.FLAT != check.computed:
                continue  # a range in which the disease dies out every time shows no trend either way
            if check.verdict != "undetermined" and (other.verdict != check.verdict or _moves(check, other)):
                found = show(other.computed) if isinstance(other.computed, float) else other.computed
                reason = (
                    f"The verdict rests on {choice.about}, which we assumed. With {choice.how}, the result is: {found}."
                )
                evidence = " ".join(filter(None, [reason, check.evidence and f"With our choice: {check.evidence}"]))
                checks[position] = replace(check, verdict="undetermined", evidence=evidence)
    varied = ", ".join(dict.fromkeys(choice.about for choice in tried))
    return checks, f"Also tried with {len(tried)} other choices of {varied}." if tried else ""


def _moves(check: Check, other: Check) -> bool:
    """A number that moves with our choice by more than its last digit might be met by a choice that we did not try."""
    number = printed_number(check.printed)
    if (
        number is None
        or check.verdict != "differs"
        or not isinstance(check.computed, float)
        or not isinstance(other.computed, float)
    ):
        return False
    return abs(check.computed - other.computed) > number.unit
