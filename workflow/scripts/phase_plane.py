"""Trajectories and equilibria in a plane. The data come from epiaudit/figures/_phase_plane.py."""

from epiaudit.figures.draw._phase_plane import draw
from epiaudit.figures.draw._style import save
from epiaudit.pipeline._items import publish_table


def main(tables: str, item: str, csv: str, *pictures: str) -> None:
    save(draw(publish_table(tables, item, csv)), *pictures)
