"""Reading claims.yaml, and checking every name in it before anything is computed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from .._errors import InputError, suggestion
from ..analysis.quantities._language import Language
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import read_number, validate
from ..model._yaml import read_yaml
from ._context import Context, Figure
from ._format import AnyClaim, ClaimsFile
from ._judge import judge
from ._numbers import NumericClaim, printed_values
from ._outcome import Outcome
from ._parts import listed, quantities_of
from ._printed import read_printed


@dataclass(frozen=True)
class Ledger:
    file: ClaimsFile
    context: Context

    def outcomes(self) -> Iterator[Outcome]:
        return (judge(claim, self.context) for claim in self.file.claims)


def read_claims(path: Path) -> ClaimsFile:
    return validate(ClaimsFile, read_yaml(path))


def open_ledger(file: ClaimsFile, model: Model, figures: Mapping[str, Figure]) -> Ledger:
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
    context.diseases(listed(claim, "present", "only"))
    context.diseases([name for name in listed(claim, "disease") if name != "R0"])
    for name in listed(claim, "parameter", "vary"):
        resolve(name, context.model.settings, "parameter")
    for time in listed(claim, "time"):
        if time not in ("end", "long-run", "throughout"):
            read_number(time)
        if getattr(claim, "present", None) is not None:
            raise InputError.at(claim.id, f"the claim {claim.id} gives both 'present' and 'time'. Keep one.")
    if isinstance(claim, NumericClaim):
        for text in printed_values(claim).values():
            read_printed(text)
    for text in quantities_of(claim):
        context.language.read(text)
