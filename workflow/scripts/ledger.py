"""Gather the audits into one table, with a row for each checked value."""

import json
from pathlib import Path

from epiaudit._files import csv_text, write_text

COLUMNS = ["paper", "id", "where", "says", "quantity", "printed", "computed", "verdict", "cause"]
COLUMNS += ["tolerance", "kind", "weight", "counterexample", "note", "finding"]


def main(output: str, *audits: str) -> None:
    rows = []
    for path in map(Path, audits):
        for claim in json.loads(path.read_text(encoding="utf-8"))["claims"]:
            for value in claim["values"]:
                example = " ".join(f"{name}={number:.10g}" for name, number in value["counterexample"].items())
                row = {**claim, **value, "paper": path.parent.name, "counterexample": example}
                rows.append([row[column] for column in COLUMNS])
    write_text(Path(output), csv_text(COLUMNS, rows))
