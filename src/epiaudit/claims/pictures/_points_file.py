"""Digitised points, in the forms in which WebPlotDigitizer and spreadsheets save them."""

import csv
import math
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..._errors import InputError, excerpt
from ..._files import read_text
from ...model._system import Array

SUFFIXES = (".csv", ".tsv", ".txt", ".dat")
_MOST_BYTES = 10_000_000  # some 250,000 points: more than a plot has pixels of ink
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_SAME_RANGE = 0.25  # of the first column's: by how much the ends of the others may differ from its own
_BLANK = ("", "nan", "na", "n/a", "#n/a", "null")

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Dataset:
    name: str
    points: Array
    lines: list[int]


def read_points(path: Path) -> list[Dataset]:
    """Pairs of columns (x, y) side by side; or one column of x, and one of y for each curve. Headers are optional."""
    lines = [line.replace("−", "-") for line in read_text(path, _MOST_BYTES).split("\n")]
    rows = _split(lines, path)
    first = next((position for position, (_, cells) in enumerate(rows) if _is_data(cells)), None)
    if first is None:
        raise InputError(f"{path}:1: no row has two numbers. Save the points as CSV, with x and y in each row.")
    headers, rows = [cells for _, cells in rows[:first]], rows[first:]
    _require_clear_commas(rows, path)
    table = np.full((len(rows), max(len(cells) for _, cells in rows)), np.nan)
    for position, (line, cells) in enumerate(rows):
        table[position, : len(cells)] = [_number(cell, f"{path}:{line}") for cell in cells]
    used = np.flatnonzero(~np.isnan(table).all(axis=0))
    headers = [[cells[column] if column < len(cells) else "" for column in used] for cells in headers]
    table, numbers = table[:, used], np.array([line for line, _ in rows])

    if not headers:
        _require_clear_pairs(table, f"{path}:{numbers[0]}")
    datasets = []
    for name, x, y in _columns(headers, len(used)):
        is_given = ~np.isnan(table[:, [x, y]])
        if (lacks_x := is_given[:, 1] & ~is_given[:, 0]).any():
            raise InputError(f"{path}:{numbers[lacks_x][0]}: this point has a y and no x.")
        datasets.append(Dataset(name, table[is_given[:, 1]][:, [x, y]], numbers[is_given[:, 1]].tolist()))
    return datasets


def _split(lines: list[str], path: Path) -> list[Row]:
    """By the separator under which the most lines are numbers. With decimal commas, that may be `; ` or `, `."""
    kept = [(number, line) for number, line in enumerate(lines, 1) if line.strip() and not line.startswith("#")]
    try:
        ways = [[_cells(line, separator) for _, line in kept] for separator in (";", "\t", ", ", " ", ",")]
    except csv.Error:
        raise InputError(f"{path}: this is not a table of numbers. Save the points as CSV.") from None
    best = max(ways, key=lambda way: sum(map(_is_data, way)))
    return [(number, cells) for (number, _), cells in zip(kept, best, strict=True) if any(cells)]


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        cells = line.split()
    elif separator == ", ":
        cells = line.split(separator)
    else:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.lower() not in _BLANK]
    return len(filled) >= 2 and all(_NUMBER.fullmatch(cell) and not cell.endswith(",") for cell in filled)


def _require_clear_commas(rows: list[Row], path: Path) -> None:
    """1,250 is a decimal only if another number of the file shows that its commas are decimal."""
    with_commas = [(line, cell) for line, cells in rows for cell in cells if "," in cell]
    if with_commas and all(_GROUPED.fullmatch(cell) for _, cell in with_commas):
        line, cell = with_commas[0]
        raise InputError(f"{path}:{line}: the comma in '{cell}' may mark decimals or thousands. Use a decimal point.")


def _require_clear_pairs(table: Array, place: str) -> None:
    """Four columns may be two pairs, or one x and three curves. Pairs differ in length, or have a range in common."""
    if table.shape[1] % 2 or np.isnan(table).any():
        return
    ends = np.array([table[:, ::2].min(axis=0), table[:, ::2].max(axis=0)])
    if np.ptp(ends, axis=1).max() > _SAME_RANGE * np.ptp(table[:, 0]):
        advice = "Add a header: X,Y,X,Y for pairs, or names such as t,S,I,R."
        raise InputError(f"{place}: these columns may be pairs of x and y, or one x and several y. {advice}")


def _number(cell: str, place: str) -> float:
    if cell.lower() in _BLANK:
        return math.nan
    if not _NUMBER.fullmatch(cell) or not math.isfinite(value := float(cell.replace(",", "."))):
        raise InputError(f"{place}: '{excerpt(cell)}' is not a number.")
    return value


def _columns(headers: list[list[str]], count: int) -> list[tuple[str, int, int]]:
    """The name of each dataset, and the columns of its x and its y."""
    last = headers[-1] if headers and all(headers[-1]) else []
    letters = [name[0].lower() for name in last]
    are_pairs = not last or letters == ["x", "y"] * (count // 2) or len(set(last[::2])) == 1
    if count % 2 or not are_pairs:
        return [(last[y] if last else "", 0, y) for y in range(1, count)]
    if last and letters != ["x", "y"] * (count // 2):
        return [(last[x + 1], x, x + 1) for x in range(0, count, 2)]
    above = headers[:-1] if last else headers
    return [(above[-1][x] if above else "", x, x + 1) for x in range(0, count, 2)]
