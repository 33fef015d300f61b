"""Compare a paper's tables with their references, and its verdicts with those expected."""

import json
from pathlib import Path

from epiaudit._errors import RegressionError
from epiaudit._files import write_text
from epiaudit.paper._regression import Tolerances, compare, has_references, reference_path
from epiaudit.pipeline._job import paper_argument


def main(argument: str, options: str, audit: str, output: str, *tables: str) -> None:
    (folder, changed), settings = paper_argument(argument), json.loads(options)
    if changed:
        return write_text(Path(output), "not checked, because values were changed with --set\n")
    failures = json.loads(Path(audit).read_text(encoding="utf-8"))["unexpected"]
    if tables and settings["unrecorded"] == "pass" and not has_references(folder):
        outcome = "no references yet, so no data were compared (--record stores them)"
    else:
        tolerances = Tolerances(float(settings["relative"]), float(settings["floor"]))
        for table in map(Path, tables):
            computed = table.read_text(encoding="utf-8")
            failures += compare(table.stem, computed, reference_path(folder, table.stem), tolerances)
        outcome = (
            f"the data of {len(tables)} item(s) match their references" if tables else "no figures or tables to compare"
        )
    if failures:
        advice = (
            "If the change is meant, update 'expect', or record the references again (make reference, or --record)."
        )
        raise RegressionError(Path(output).parent.name, [*failures, advice])
    write_text(Path(output), outcome + "\n")
