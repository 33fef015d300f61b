"""The few lines that close a run: what was built, what was found, and where to look."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from epiaudit._files import write_text
from epiaudit.figures._kinds import TABLE_KINDS
from epiaudit.paper._folder import stored_review, workflow_root
from epiaudit.paper._tally import tally
from epiaudit.pipeline._plan import plan

_OF_EACH_PAPER, _OF_ONE_PAPER = 2, 10  # findings that are spelt out


def _findings(paper: str, findings: list[dict[str, Any]], most: int) -> list[str]:
    heading = f"{paper}: {len(findings)} finding(s)" + (", of which the weightiest are:" if findings[most:] else ".")
    return [heading, *(f"  {number}. {finding['says']}" for number, finding in enumerate(findings[:most], 1))]


def _review(paper: str, review: dict[str, Any], most: int) -> list[str]:
    findings, parts = review["findings"], review["overview"]
    counts = f"{len(review['passed'])} check(s) passed, {len(review['undecided'])} not decided"
    lines = [f"{paper} has no claims.yaml, so its model was reviewed: {len(findings)} finding(s); {counts}."]
    lines += [f"  {number}. {each['says']} {each['shows']}" for number, each in enumerate(findings[:most], 1)]
    if shown := [part["title"].lower() for part in parts if not part["left_out"]]:
        lines.append(f"  In the report: {', '.join(shown)}.")
    return lines + [f"  {part['title']} left out: {part['left_out']}" for part in parts if part["left_out"]]


def main(argument: str, output: str) -> None:
    config = json.loads(argument)
    results, papers = Path(config["results"]), plan(config["papers"], workflow_root())
    items = [item for paper in papers.values() for item in paper.items.values()]
    kinds = Counter(item.kind in TABLE_KINDS for item in items if not item.is_extra)
    extra = sum(item.is_extra for item in items)
    besides = f", and {extra} extra item(s) that no paper has" if extra else ""
    lines = [f"Built {kinds[False]} figure(s) and {kinds[True]} table(s){besides}."]
    claims, findings = [], []
    for name in papers:
        audit = json.loads((results / name / "audit.json").read_text(encoding="utf-8"))
        claims += audit["claims"]
        findings += audit["findings"]
        most, review = (
            _OF_EACH_PAPER if len(papers) > 1 else _OF_ONE_PAPER,
            stored_review(papers[name].folder, results / name),
        )
        findings += review["findings"] if review else []
        lines += ["", *(_review(name, review, most) if review else _findings(name, audit["findings"], most))]
        regression = (results / name / "regression.txt").read_text(encoding="utf-8").strip()
        lines.append(f"  Claims: {tally(audit['claims'])}; {regression}.")
    lines += ["", f"{len(findings)} finding(s) in all. Of {len(claims)} claims, {tally(claims)}."]
    lines += [
        f"Report: {(results / 'report' / 'index.html').resolve()}",
        f"Comments for a referee: {results.resolve() / '<paper>' / 'referee.md'}",
        f"Ledger: {(results / 'claims.csv').resolve()}",
    ]
    write_text(Path(output), "\n".join(lines) + "\n")
