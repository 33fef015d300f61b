"""Write what the docs say of the findings from the results of `make`: `make docs` runs this."""

import json
import re
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from epiaudit.figures._table import as_markdown
from epiaudit.model._reader import read_model
from epiaudit.model._symbols import Symbols
from epiaudit.paper._tally import tally

ROOT = Path(__file__).resolve().parents[1]
README_TABLE = re.compile(r"(?m)^\| Paper \| Findings \|.*\n(\|.*\n)+")

OPENING = """\
# Findings

`make docs` writes this page from the ledgers. A finding is one distinct error, however many claims it touches. The
report and each paper's `referee.md` have its cause and its evidence, and so has `epiaudit audit PAPER --only CLAIM`.
Every claim that differs is confirmed by a second method in `tests/papers/`.

The transcriptions, the grouping and the weights are model-labelled: a language model made them from text copies of the
papers, without the published images, by the rules of [a fair claim](claims.md#a-fair-claim). Where the copy could be at
fault, the verdict is `undetermined`.
"""


class Audited:
    def __init__(self, name: str) -> None:
        self.name, self.model = name, read_model(ROOT / "config" / "papers" / name)
        self.audit: dict[str, Any] = json.loads((ROOT / "results" / name / "audit.json").read_text(encoding="utf-8"))
        self.text = Symbols(self.model.all_symbols, as_markdown).sentence

    def section(self) -> str:
        lines = [f"## {self.model.file.name}", ""]
        lines += [f"`{self.name}`: {tally(self.audit['claims'])}. {self.text(self.audit['holds'])}", ""]
        for number, finding in enumerate(self.audit["findings"], 1):
            claims = ", ".join(f"`{claim}`" for claim in finding["claims"])
            about = f"{self.text(finding['where'])}; a {finding['weight']}. {self.text(finding['shows'])}"
            lines.append(f"{number}. **{self.text(finding['says'])}** {about} ({claims})")
        return "\n".join(lines) + "\n"

    def row(self) -> str:
        findings = self.audit["findings"]
        at_own_values = sum(finding["at_own_values"] for finding in findings)
        return f"| `{self.name}` | {len(findings)} | {at_own_values} | {self.text(findings[0]['says'])} |\n"


def pages() -> dict[Path, str]:
    papers = [Audited(name) for name in YAML(typ="safe").load(ROOT / "config" / "config.yaml")["papers"]]
    table = "| Paper | Findings | Seen at its own values | The weightiest |\n|---|---|---|---|\n"
    table += "".join(paper.row() for paper in papers)
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    return {
        ROOT / "docs" / "findings.md": "\n".join([OPENING, *(paper.section() for paper in papers)]),
        ROOT / "README.md": README_TABLE.sub(lambda _: table, readme),
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
