"""Compute the data of all of a paper's figures and tables."""

from pathlib import Path

from epiaudit.figures._table import store_tables
from epiaudit.paper._paper import read_paper
from epiaudit.pipeline._job import paper_argument


def main(argument: str, output: str) -> None:
    paper = read_paper(*paper_argument(argument))
    store_tables({name: paper.table(name) for name in paper.items}, Path(output))
