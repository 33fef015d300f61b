"""Write a paper's findings as a referee's comments, and plot their counterexamples."""

import json
from pathlib import Path

from epiaudit._files import write_text
from epiaudit.figures.draw._counterexample import draw
from epiaudit.figures.draw._style import save
from epiaudit.paper._counterexamples import plot_of
from epiaudit.paper._paper import read_paper
from epiaudit.pipeline._job import paper_argument
from epiaudit.report._referee import comments, plot_path


def main(argument: str, audit_file: str, output: str, plots: str) -> None:
    folder, changed = paper_argument(argument)
    paper, audit = read_paper(folder, changed), json.loads(Path(audit_file).read_text(encoding="utf-8"))
    Path(plots).mkdir(parents=True, exist_ok=True)
    for number, finding in enumerate(audit["findings"], 1):
        if table := plot_of(finding, audit, paper):
            picture = Path(plots, plot_path(number).name)
            write_text(picture.with_suffix(".csv"), table.csv())
            save(draw(table), picture)
    write_text(Path(output), comments(paper, audit, changed, Path(output).parent))
