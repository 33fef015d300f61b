"""The data of one item: what is stored, compared with its reference, and drawn."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .._files import cell, csv_text, write_text
from ..model._symbols import Symbols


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

    def for_reading(self, escape: Callable[[str], str]) -> list[list[str]]:
        """The header and the rows, with the paper's symbols in the columns that `layout` lists as expressions.

        `layout["blanks"]` says, by column, what stands in a cell without a value.
        """
        symbols, expressions = Symbols(self.layout["symbols"], escape), self.layout.get("expressions", ())
        writers = [symbols.expression if column in expressions else escape for column in self.columns]
        head = [
            symbols.name(column) if column in self.layout.get("names", ()) else escape(column)
            for column in self.columns
        ]
        blanks = [self.layout.get("blanks", {}).get(column, "") for column in self.columns]
        body = [
            [write(shown(value) or blank) for write, value, blank in zip(writers, row, blanks, strict=True)]
            for row in self.rows
        ]
        return [head, *body]

    def markdown(self) -> str:
        head, *rows = self.for_reading(as_markdown)
        body = [f"| {' | '.join(line)} |" for line in (head, ["---"] * len(head), *rows)]
        assumed = self.layout["assumed"].items()
        notes = [f"\nAssumed, {as_markdown(name)}: {as_markdown(text)}" for name, text in assumed]
        heading = f"**{as_markdown(self.layout['title'])}.** {as_markdown(self.layout['caption'])}".rstrip()
        return "\n".join([heading, "", *body, *notes]) + "\n"


def store_table(table: Table, path: Path) -> None:
    write_text(path, json.dumps(vars(table)))


def load_table(path: Path) -> Table:
    return Table(**json.loads(path.read_text(encoding="utf-8")))


def shown(value: Any) -> str:
    """A value for reading: six digits."""
    return f"{value + 0.0:.6g}" if isinstance(value, float) else value if isinstance(value, str) else cell(value)


def as_markdown(text: str) -> str:
    """On one line, and with nothing in it that is markup."""
    return re.sub(r"([\\`*\[\]<>|&$~]|(?<!\w)_|_(?!\w))", r"\\\1", re.sub(r"\s+", " ", text))


def title_of(item: str) -> str:
    """`fig02` is Fig. 2, and `table4_3` is Table 4.3."""
    match = re.fullmatch(r"(fig|table)0*(\d+(?:_\d+)?)", item)
    return f"{'Fig.' if match[1] == 'fig' else 'Table'} {match[2].replace('_', '.')}" if match else item
