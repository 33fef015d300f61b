"""Export a model to SBML, run its figures' scenarios in libRoadRunner, and fail if the solvers disagree."""

from pathlib import Path

from epiaudit._errors import RegressionError
from epiaudit._files import write_text
from epiaudit.model._sbml import Export
from epiaudit.paper._paper import read_paper
from epiaudit.paper._second_solver import disagreements
from epiaudit.pipeline._job import paper_argument


def main(argument: str, tolerance: str, sbml: str, output: str) -> None:
    paper = read_paper(*paper_argument(argument))
    table = disagreements(paper)
    failures = [
        f"{item} {run}: the two solvers disagree on {compartment} by {gap:.3g}, where {tolerance} is allowed."
        for item, run, compartment, gap in table.rows
        if gap > float(tolerance)
    ]
    if failures:
        raise RegressionError(paper.name, failures)
    write_text(Path(sbml), Export(paper.model).text())
    write_text(Path(output), table.csv())
