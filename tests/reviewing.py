"""Models typed in one line, and what becomes of a review's claims."""

import re

from textbook import folder

from epiaudit import audit, review

PARAMETERS = {"L": 10, "M": 1000, "b": 0.3, "g": 0.1, "mu": 0.01, "a": 0.2, "w": 0.02, "p": 0.3}
DEFINED = {"k": "g + mu", "q": "1 - p"}


def equations(system, more="", initial="S: 990, I: 10"):
    """From `S: -b*S*I; I: ...`. E, I and W carry the disease."""
    lines = system.split("; ")
    names = [line.split(":")[0] for line in lines]
    starts = [start for start in initial.split(", ") if start.split(":")[0] in names]
    used = {name: value for name, value in (PARAMETERS | DEFINED).items() if re.search(rf"\b{name}\b", system)}
    values = PARAMETERS | used if used.keys() & DEFINED.keys() else used
    return "\n".join(
        [
            "equations:",
            *(f"  {line}" for line in lines),
            f"parameters: {{{', '.join(f'{name}: {value}' for name, value in values.items())}}}",
            f"diseases: {{flu: [{', '.join(name for name in names if name in 'EIW')}]}}",
            f"initial: {{{', '.join(starts)}}}",
            f"{more}\n",
        ]
    )


def checks(model):
    return [finding["check"] for finding in review(model)["findings"]]


def pasted_verdicts(path, model, claims):
    """Of these lines, pasted into the claims.yaml of a folder with this model."""
    text = "claims:\n" + "".join(f"  {claim}\n" for claim in claims)
    return [claim["verdict"] for claim in audit(folder(path / "pasted", model, claims=text), explain=False)["claims"]]
