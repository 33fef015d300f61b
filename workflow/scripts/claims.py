"""Give each of a paper's claims its verdict, and search for explanations."""

import json
from pathlib import Path

from epiaudit._files import write_text
from epiaudit.paper._audit import audit_paper
from epiaudit.paper._paper import read_paper
from epiaudit.pipeline._job import paper_argument


def main(argument: str, output: str) -> None:
    audit = audit_paper(read_paper(*paper_argument(argument)))
    write_text(Path(output), json.dumps(audit, indent=1, ensure_ascii=False, allow_nan=False) + "\n")
