"""The engine's verdicts beside the truth."""

from dataclasses import dataclass

import epiaudit

# The share of claims that may be undetermined. None may be wrong.
MOST_UNDETERMINED = 0.02
RIGHT_VERDICT = {"true": "reproduced", "false": "differs"}


@dataclass(frozen=True)
class Result:
    family: str
    seed: int
    claim: str
    kind: str
    verdict: str
    cause: str

    @property
    def score(self):
        """One of right, undetermined and wrong."""
        if self.verdict == "undetermined":
            return "undetermined"
        truth, _, _ = self.claim.partition("-")
        return "right" if self.verdict == RIGHT_VERDICT[truth] else "wrong"

    def __str__(self):
        return f"{self.score}: {self.family} {self.seed} {self.claim}: {self.verdict}. {self.cause}".strip()


def judge(paper, folder, only=None):
    """Write the paper to `folder` and audit it, or `only` the claims with these ids."""
    audit = epiaudit.audit(paper.write(folder), only=only, explain=False)
    rows = {row["id"]: row for row in audit["claims"]}
    asked = only or [claim["id"] for claim in paper.claims]
    return [
        Result(paper.family, paper.seed, name, rows[name]["kind"], rows[name]["verdict"], rows[name]["cause"])
        for name in asked
    ]
