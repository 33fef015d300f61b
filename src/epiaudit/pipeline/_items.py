"""The step that every item's script begins with."""

from pathlib import Path

from .._files import write_text
from ..figures._table import Table, store_table
from ..paper._paper import read_table
from ._job import paper_argument


def compute_item(paper: str, item: str, csv: str, stored: str) -> Table:
    """Compute one item's data from the paper's files, and write it: as CSV, and with its layout for the report."""
    table = read_table(*paper_argument(paper), item)
    write_text(Path(csv), table.csv())
    store_table(table, Path(stored))
    return table
