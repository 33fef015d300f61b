"""Quantities against a parameter. The data come from epiaudit/figures/_sweep.py."""

from epiaudit.figures.draw._style import save
from epiaudit.figures.draw._sweep import draw
from epiaudit.pipeline._items import compute_item


def main(paper: str, item: str, csv: str, stored: str, *pictures: str) -> None:
    save(draw(compute_item(paper, item, csv, stored)), *pictures)
