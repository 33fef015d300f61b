"""Quantities over time. The data come from epiaudit/figures/_time_course.py."""

from epiaudit.figures.draw._style import save
from epiaudit.figures.draw._time_course import draw
from epiaudit.pipeline._items import publish_table


def main(tables: str, item: str, csv: str, *pictures: str) -> None:
    save(draw(publish_table(tables, item, csv)), *pictures)
