"""A table, as CSV and Markdown. The data come from epiaudit/figures/_tables.py."""

from pathlib import Path

from epiaudit._files import write_text
from epiaudit.pipeline._items import publish_table


def main(tables: str, item: str, csv: str, markdown: str) -> None:
    write_text(Path(markdown), publish_table(tables, item, csv).markdown())
