"""The few lines that close a run: what was built, how many claims hold, and where to look."""

import json
from collections import Counter
from pathlib import Path

from epiaudit._files import write_text
from epiaudit.figures._kinds import TABLE_KINDS
from epiaudit.paper._folder import workflow_root
from epiaudit.paper._tally import tally
from epiaudit.pipeline._plan import plan


def main(argument: str, output: str) -> None:
    config = json.loads(argument)
    results, papers = Path(config["results"]), plan(config["papers"], workflow_root())
    kinds = Counter(item.kind in TABLE_KINDS for paper in papers.values() for item in paper.items.values())
    lines, total = [f"Built {kinds[False]} figure(s) and {kinds[True]} table(s)."], []
    for name in papers:
        claims = json.loads((results / name / "audit.json").read_text(encoding="utf-8"))["claims"]
        total += claims
        regression = (results / name / "regression.txt").read_text(encoding="utf-8").strip()
        lines.append(f"  {name}: {tally(claims)}; {regression}.")
    lines.append(f"Of {len(total)} claims, {tally(total)}.")
    lines += [
        f"Report: {(results / 'report' / 'index.html').resolve()}",
        f"Ledger: {(results / 'claims.csv').resolve()}",
    ]
    write_text(Path(output), "\n".join(lines) + "\n")
