"""The step that every item's script begins with."""

from pathlib import Path

from .._files import write_text
from ..figures._table import Table, load_tables


def publish_table(tables: str, item: str, csv: str) -> Table:
    """Write one item's CSV, and return its table to be drawn."""
    table = load_tables(Path(tables))[item]
    write_text(Path(csv), table.csv())
    return table
