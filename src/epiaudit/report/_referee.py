"""referee.md: a paper's findings as numbered comments that a reviewer can edit and send."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ..figures._table import as_markdown
from ..model._symbols import Symbols
from ..paper._folder import bundled_papers, has_claims, stored_review
from ..paper._paper import Paper
from ..paper._tally import tally
from ._commands import Commands

HEADINGS = {"conclusion": "On the conclusions", "result": "On the results", "detail": "Minor points"}
SHOWN_EVIDENCE = 2  # sentences. The command gives the rest.
_ABOUT_THE_FIVE = (
    "The transcription, the grouping and the wording are model-labelled: a language model made them from a text copy, "
    "without the published images."
)


def plot_path(number: int) -> Path:
    """Of the finding with this number, from the folder that holds referee.md."""
    return Path("counterexamples", f"finding{number:02}.png")


def comments(paper: Paper, audit: Mapping[str, Any], changed: Mapping[str, str], folder: Path) -> str:
    """`folder` is where the file will stand, beside the plots."""
    text = Symbols(paper.model.all_symbols, as_markdown).sentence
    commands = Commands(paper.folder, changed)
    blocks = [
        f"# Comments on {as_markdown(paper.model.file.name or paper.name).strip()}",
        *_opening(paper, audit, changed),
    ]
    if audit["holds"] and not changed:
        blocks.append(_as_a_paragraph(text(audit["holds"]).strip()))
    weight = None
    for number, finding in enumerate(audit["findings"], 1):
        if finding["weight"] != weight:
            weight = finding["weight"]
            blocks.append(f"## {HEADINGS[weight]}")
        parts = [f"**{text(finding['says']).strip()}**"]
        parts += [f"*Place:* {text(finding['where'])}"] if finding["where"] else []
        parts.append(text(f"{finding['cause']} {finding['shows']}".strip()))
        if finding["evidence"]:
            source = (
                "" if finding["evidence_from"] in ("", finding["where"]) else f" ({text(finding['evidence_from'])})"
            )
            parts.append(f"*Evidence{source}:* {text(' '.join(finding['evidence'][:SHOWN_EVIDENCE]))}")
        if (folder / plot_path(number)).exists():
            parts.append(f"![The plot for comment {number}]({plot_path(number)})")
        parts.append(f"*To see it:* {_as_code(commands.audit(finding['claims'][:1]))}")
        marker = f"{number}. "
        blocks.append(marker + f"\n\n{' ' * len(marker)}".join(map(_as_a_paragraph, parts)))
    if review := stored_review(paper.folder, folder):
        blocks += _from_the_review(review, text, commands)
    return "\n\n".join([*blocks, *_open_questions(audit, text)]) + "\n"


def _opening(paper: Paper, audit: Mapping[str, Any], changed: Mapping[str, str]) -> list[str]:
    count = len(audit["findings"])
    outcome = {0: "No statement was found to differ.", 1: "The differences come down to the comment below."}.get(
        count, f"The differences come down to the {count} comments below."
    )
    blocks = [
        f"The model was typed in as the paper prints it, and {len(audit['claims'])} of the paper's statements were "
        f"computed again from it with epiaudit: {tally(audit['claims'])}. {outcome}"
    ]
    if not has_claims(paper.folder):
        blocks = [
            "The model was typed in as the paper prints it, and reviewed with epiaudit. No statement was entered."
        ]
    caution = (
        "Edit a copy of this file: the next run writes it again. Before you send it, check each comment against the "
        "paper, since it is only as good as the transcription."
    )
    blocks.append(f"> {caution}" + (f" {_ABOUT_THE_FIVE}" if paper.folder.resolve() in bundled_papers() else ""))
    if changed:
        values = ", ".join(f"{name} = {value}" for name, value in changed.items())
        blocks.append(f"**These results do not use the printed values:** {as_markdown(values)}.")
    return blocks


def _from_the_review(review: Mapping[str, Any], text: Callable[[str], str], commands: Commands) -> list[str]:
    blocks = ["## Properties of the model"]
    if review["findings"]:
        blocks.append(
            "None is an error in itself. Keep a comment only if the paper makes the statement that it rules out."
        )
    for number, finding in enumerate(review["findings"], 1):
        parts = [
            f"**{text(finding['says']).strip()}** {text(finding['shows'])}",
            f"*This rules out:* {text(finding['rules_out'])}",
            f"*Evidence:* {text(finding['evidence'])}",
            *([f"![The plot for comment {number}]({finding['plot']})"] if finding["plot"] else []),
        ]
        marker = f"{number}. "
        blocks.append(marker + f"\n\n{' ' * len(marker)}".join(parts))
    if review["passed"]:
        blocks.append(f"These checks found nothing, which is no proof: {', '.join(review['passed'])}.")
    blocks += [f"Not decided, {check}: {text(reason)}" for check, reason in review["undecided"].items()]
    return [
        *blocks,
        *(_as_a_paragraph(text(note)) for note in review["notes"]),
        f"*To see it:* {_as_code(commands.review())}",
    ]


def _open_questions(audit: Mapping[str, Any], text: Callable[[str], str]) -> list[str]:
    """What could not be decided is no charge. It is listed where the ledger says what the authors could supply."""
    reasons: dict[str, list[str]] = {}
    for claim in audit["claims"]:
        if claim["verdict"] == "undetermined" and claim["reason"]:
            reasons.setdefault(claim["reason"], []).append(claim["where"] or claim["id"])
    lines = [
        f"- *{text('; '.join(dict.fromkeys(places))).strip()}:* {text(reason)}" for reason, places in reasons.items()
    ]
    return ["## Could not be decided", "\n".join(lines)] if lines else []


def _as_a_paragraph(text: str) -> str:
    """A user's text that begins like a heading or a list stays text."""
    return re.sub(r"^(\d*)([#+=.)-])", r"\1\\\2", text)


def _as_code(command: str) -> str:
    fence = "`" * (1 + max(map(len, re.findall("`+", command)), default=0))
    return f"{fence}{' '.join(command.splitlines())}{fence}"
