"""The data of one item: what is stored, compared with its reference, and drawn."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .._files import cell, csv_text, write_text


@dataclass
class Table:
    columns: list[str]
    rows: list[list[Any]]
    layout: dict[str, Any] = field(default_factory=dict)
    """Titles, labels and colours. A picture's numbers all come from the rows."""

    def csv(self) -> str:
        return csv_text(self.columns, self.rows)

    def where(self, **wanted: Any) -> "Table":
        tests = [(self.columns.index(name), value) for name, value in wanted.items()]
        return Table(
            self.columns, [row for row in self.rows if all(row[i] == value for i, value in tests)], self.layout
        )

    def at(self, position: int) -> list[Any]:
        return [row[position] for row in self.rows]

    def distinct(self, name: str) -> list[Any]:
        return list(dict.fromkeys(self.at(self.columns.index(name))))

    def markdown(self) -> str:
        lines = [self.columns, ["---"] * len(self.columns), *([shown(value) for value in row] for row in self.rows)]
        body = ["| " + " | ".join(line if i == 1 else map(_escaped, line)) + " |" for i, line in enumerate(lines)]
        notes = [f"\nAssumed, {_escaped(name)}: {_escaped(text)}" for name, text in self.layout["assumed"].items()]
        heading = f"**{_escaped(self.layout['title'])}.** {_escaped(self.layout['caption'])}".rstrip()
        return "\n".join([heading, "", *body, *notes]) + "\n"


def store_tables(tables: Mapping[str, Table], path: Path) -> None:
    write_text(path, json.dumps({name: vars(table) for name, table in tables.items()}))


def load_tables(path: Path) -> dict[str, Table]:
    return {name: Table(**fields) for name, fields in json.loads(path.read_text(encoding="utf-8")).items()}


def shown(value: Any) -> str:
    """A value for reading: six digits."""
    return f"{value + 0.0:.6g}" if isinstance(value, float) else value if isinstance(value, str) else cell(value)


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*\[\]<>|&$~]|(?<!\w)_|_(?!\w))", r"\\\1", " ".join(text.split()))


def title_of(item: str) -> str:
    """`fig02` is Fig. 2, and `table4_3` is Table 4.3."""
    match = re.fullmatch(r"(fig|table)0*(\d+(?:_\d+)?)", item)
    return f"{'Fig.' if match[1] == 'fig' else 'Table'} {match[2].replace('_', '.')}" if match else item
