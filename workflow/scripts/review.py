"""Review a model that has no claims, and give a first look at one that has no figures either."""

import json
from pathlib import Path

from epiaudit._files import write_text
from epiaudit.paper._paper import read_paper
from epiaudit.pipeline._job import paper_argument
from epiaudit.reviewing._overview import overview
from epiaudit.reviewing._plots import with_plots
from epiaudit.reviewing._review import review_model


def main(argument: str, cores: str, output: str, plots: str) -> None:
    paper, folder = read_paper(*paper_argument(argument)), Path(plots)
    folder.mkdir(parents=True, exist_ok=True)
    review = with_plots(review_model(paper.model, int(cores)), paper.model, folder)
    for finding in review["findings"]:  # from the paper's results, wherever those are moved to
        finding["plot"] = finding["plot"] and f"{folder.name}/{Path(finding['plot']).name}"
    review["overview"] = [] if paper.items else overview(paper.model, folder)
    write_text(Path(output), json.dumps(review, indent=1, ensure_ascii=False, allow_nan=False) + "\n")
