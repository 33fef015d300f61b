"""Does the code still give what it gave? Tables are compared with their references on data, never on pixels."""

import csv
import io
import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from .._errors import InputError
from .._files import read_text, write_text

_LARGEST = 50_000_000


@dataclass(frozen=True)
class Tolerances:
    relative: float
    floor: float
    """A share of the largest value in the column, below which differences do not count."""


def reference_path(folder: Path, item: str) -> Path:
    return folder / "reference" / f"{item}.csv"


def has_references(folder: Path) -> bool:
    return any((folder / "reference").glob("*.csv"))


def record(folder: Path, tables: Mapping[str, str]) -> None:
    """Store these CSV texts as the references."""
    if (folder / "reference").is_symlink():
        raise InputError(f"{folder / 'reference'}: this is a link, and references are written only inside the folder.")
    for item, text in tables.items():
        write_text(reference_path(folder, item), text)


def compare(item: str, computed: str, reference: Path, tolerances: Tolerances) -> list[str]:
    """One line for each column that moved, naming its worst row."""
    if not reference.is_file():
        return [f"{item}: the reference {reference} is missing."]
    new_head, *new = _rows(computed)
    old_head, *old = _rows(read_text(reference, _LARGEST)) or [[]]
    if new_head != old_head:
        return [
            f"{item}: the columns are {', '.join(new_head)}, and the reference has {', '.join(old_head) or 'none'}."
        ]
    for line, row in enumerate(old, 2):
        if len(row) != len(old_head):
            return [f"{item}: {reference}:{line} has {len(row)} fields, not {len(old_head)}."]
    failures = [f"{item}: there are {len(new)} rows, and the reference has {len(old)}."] * (len(new) != len(old))
    for column, name in enumerate(new_head):
        pairs = [(a[column], b[column]) for a, b in zip(new, old, strict=False)]
        scale = max((abs(value) for _, text in pairs if (value := _number(text)) is not None), default=0)
        excess = [_excess(a, b, scale, tolerances) for a, b in pairs]
        if (worst := max(excess, default=0)) > 1:
            at, count = excess.index(worst), sum(value > 1 for value in excess)
            failures.append(
                f"{item}: column '{name}' moved in {count} of {len(pairs)} rows. The worst is row {at + 1} "
                f"(line {at + 2}): '{pairs[at][0]}' now, '{pairs[at][1]}' in the reference."
            )
    return failures


def _rows(text: str) -> list[list[str]]:
    first = text.partition("\n")[0]
    delimiter = max(",;\t", key=first.count)
    rows = [row for row in csv.reader(io.StringIO(text), delimiter=delimiter) if any(row)]
    # A spreadsheet that separates with semicolons also writes decimal commas.
    commas = delimiter == ";"
    return [
        [f.replace(",", ".") if commas and _number(f.replace(",", ".")) is not None else f for f in row] for row in rows
    ]


def _number(text: str) -> float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def _excess(new: str, old: str, scale: float, tolerances: Tolerances) -> float:
    """The difference as a multiple of what is allowed."""
    a, b = _number(new), _number(old)
    if a is None or b is None:
        return 0 if new == old or (new in ("true", "false") and new == old.lower()) else math.inf
    allowed = tolerances.relative * abs(b) + tolerances.floor * scale
    return 0 if a == b else abs(a - b) / allowed if allowed else math.inf
