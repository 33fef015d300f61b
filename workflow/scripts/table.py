"""A table, as CSV and Markdown. The data come from epiaudit/figures/_tables.py or _quantity_table.py."""

from pathlib import Path

from epiaudit._files import write_text
from epiaudit.pipeline._items import compute_item


def main(paper: str, item: str, csv: str, stored: str, markdown: str) -> None:
    write_text(Path(markdown), compute_item(paper, item, csv, stored).markdown())
