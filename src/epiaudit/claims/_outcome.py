"""What checking a claim gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ._format import AnyClaim, Verdict
from ._truth import Truth, rank

VERDICTS: tuple[Verdict, ...] = ("differs", "undetermined", "reproduced")


@dataclass(frozen=True)
class Check:
    """One printed value beside the computed one: a row of the ledger."""

    quantity: str
    printed: str
    computed: float | str | None
    verdict: Verdict
    tolerance: str = ""
    evidence: str = ""
    """What the computation found, in a sentence or two."""
    counterexample: Mapping[str, float] = field(default_factory=dict)
    """Values to give to `--set`, on top of model.yaml, at which the claim fails."""
    note: str = ""
    """What a reader must know of a value that is reproduced, such as the convention by which it is."""
    run: int = 0
    """Of a claim on several runs of a figure, the position of the one that decided it."""
    recovered: Mapping[str, float] = field(default_factory=dict)
    """The values that a search found for the claim's `unknown`."""


def verdict_of(truth: Truth) -> Verdict:
    return VERDICTS[rank(truth)]


@dataclass(frozen=True)
class Outcome:
    claim: AnyClaim
    checks: tuple[Check, ...]
    robustness: str = ""
    """Which assumed choices were varied, if the verdict could rest on any."""

    @property
    def verdict(self) -> Verdict:
        return min((check.verdict for check in self.checks), key=VERDICTS.index)

    def cause_of(self, *checks: Check) -> str:
        """The reason given in claims.yaml, then the evidence. Empty for what is reproduced."""
        failed = [check for check in checks if check.verdict != "reproduced"]
        given = [self.claim.cause if check.verdict == "differs" else self.claim.undetermined for check in failed]
        return " ".join(part for part in dict.fromkeys([*given, *(check.evidence for check in failed)]) if part)

    @property
    def cause(self) -> str:
        return self.cause_of(*self.checks)

    @property
    def surprise(self) -> str:
        """How the verdict departs from the pinned one, or nothing."""
        expect = self.claim.expect
        if isinstance(expect, dict):
            found = {check.quantity: check.verdict for check in self.checks}
            pairs = [
                (f" ({name})", expect.get(name, "reproduced"), found.get(name, "absent")) for name in found | expect
            ]
        else:
            pairs = [("", expect or self.verdict, self.verdict)]
        return "; ".join(
            f"claim {self.claim.id}{name}: expected {want}, got {got}" for name, want, got in pairs if want != got
        )
