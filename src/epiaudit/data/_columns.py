"""Finding the named columns in a sheet, among titles, notes and empty rows."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import islice, pairwise
from numbers import Real
from typing import Any

from .._errors import InputError, Located, excerpt, suggestion
from ._sheets import UNCALCULATED, Sheet

_MOST_ROWS_ABOVE = 200  # of titles and notes, before the header
_UNSEEN = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\u202a\u202c"))
_MISSING = {"", "na", "n/a", "n.a.", "#n/a", "#na", "nan", "nat", "<na>", "null", "none", "missing", "nd", "n.d."}
_MISSING |= {"-", "--", "–", "—", ".", "..", "...", "?", "\\n"}
_TOTAL = re.compile(r"(?i)(grand )?(totals?|totale?|totaal|sum|summe|gesamt|mean|average)\W*")
_KEPT_AS_TEXT = re.compile(r"=\"(.*)\"|'(.*?)'?")  # as spreadsheets mark it

PLAIN_NUMBER = re.compile(r"-?\d+([.,]\d+)?")
"""Nearly every cell of a large table is one, and is spared a closer look."""

Cell = str | float | date | None


@dataclass(frozen=True)
class Columns:
    source: str
    delimiter: str
    lines: list[int]
    cells: list[list[Cell]]
    """For each name that was asked for, a cell of each line."""

    def error(self, row: int, message: str) -> InputError:
        return error_at(self.source, self.lines[row], message)


def error_at(source: str, line: int, message: str) -> InputError:
    return InputError.at(Located("", f"{source}:{line}"), message)


def tidy(value: Any) -> Cell:
    """A number, a date, plain text, or None for whatever stands for "not observed"."""
    if isinstance(value, str) and PLAIN_NUMBER.fullmatch(value):
        return value
    if isinstance(value, Real | date) and not isinstance(value, bool):
        if value != value:
            return None
        return value if isinstance(value, date) else float(value)
    text = "" if value is None else " ".join(str(value).translate(_UNSEEN).split())
    if marked := _KEPT_AS_TEXT.fullmatch(text):
        text = marked[1] or marked[2] or ""
    return None if text.lower() in _MISSING else text


def _heading(value: Any) -> str:
    text = unicodedata.normalize("NFKC", "" if value is None else str(value)).translate(_UNSEEN)
    return " ".join(text.split()).strip("'")


def _loosely(heading: str) -> str:
    return re.sub(r"[\s_-]+", "", heading.casefold().lstrip("#"))


def _positions(name: str, headings: list[str]) -> list[int]:
    """Of the columns with that name; or else with it in other capitals and spacing."""
    exact = [position for position, heading in enumerate(headings) if heading == _heading(name)]
    wanted = _loosely(_heading(name))
    return exact or [position for position, heading in enumerate(headings) if heading and _loosely(heading) == wanted]


def find_columns(source: str, sheets: Sequence[Sheet], names: Sequence[str]) -> Columns:
    """The first name is that of the time. The header is the first row that has all the names."""
    found: dict[str, Columns] = {}
    seen: list[tuple[int, list[str]]] = []
    failure = None
    for sheet in sheets:
        try:
            header = _header(sheet, names, seen)
        except InputError as error:  # under the wrong delimiter, quotation marks need not pair up
            failure = failure or error
            continue
        if header:
            found[sheet.name] = _below(source, sheet, names, *header)
            if sheet.delimiter:
                break
    if not found:
        raise failure or _no_header(source, names, seen)
    first, *others = found.values()
    if any(other.cells != first.cells for other in others):
        sheet_names = ", ".join(f"'{name}'" for name in found)
        raise InputError(f"{source}:1: the sheets {sheet_names} all have these columns. Hide or delete all but one.")
    return first


def _header(sheet: Sheet, names: Sequence[str], seen: list[tuple[int, list[str]]]) -> tuple[int, list[str]] | None:
    for line, cells in islice(sheet.rows, _MOST_ROWS_ABOVE):
        headings = [_heading(cell) for cell in cells]
        if all(_positions(name, headings) for name in names):
            return line, headings
        seen.append((line, headings))
    return None


def _no_header(source: str, names: Sequence[str], seen: list[tuple[int, list[str]]]) -> InputError:
    def likeness(row: tuple[int, list[str]]) -> tuple[int, bool]:
        return sum(bool(_positions(name, row[1])) for name in names), sum(map(bool, row[1])) >= len(names)

    if not any(any(headings) for _, headings in seen):
        return InputError(f"{source}:1: the file is empty.")
    line, headings = max(seen, key=likeness)
    missing = next(name for name in names if not _positions(name, headings))
    advice = suggestion(missing, [excerpt(heading) for heading in headings if heading])
    return error_at(source, line, f"there is no column '{excerpt(missing)}'.{advice}")


def _places(source: str, names: Sequence[str], line: int, headings: list[str]) -> list[int]:
    for name in names:
        if len(_positions(name, headings)) > 1:
            raise error_at(source, line, f"several columns are called '{name}'. Rename one.")
    return [_positions(name, headings)[0] for name in names]


def _below(source: str, sheet: Sheet, names: Sequence[str], header_line: int, headings: list[str]) -> Columns:
    positions = _places(source, names, header_line, headings)
    columns = Columns(source, sheet.delimiter, [], [[] for _ in names])
    other_header, split, has_a_full_row = 0, [], False
    for line, cells in sheet.rows:
        wanted = [tidy(cells[position]) if position < len(cells) else None for position in positions]
        if not _has_a_digit(wanted[0]):
            again = [_heading(cell) for cell in cells]
            if all(_positions(name, again) for name in names):  # files were joined, or the first was a title
                headings, positions = again, _places(source, names, line, again)
                other_header = 0
                continue
            if columns.lines and _positions(names[0], again) and sum(map(bool, again)) > 1:
                other_header = line
                continue
        if _holds_no_data(cells, wanted):
            continue
        if other_header:
            raise error_at(source, other_header, "a table with other columns starts here. Keep one table in a file.")
        columns.lines.append(line)
        for column, cell in zip(columns.cells, wanted, strict=True):
            column.append(cell)
        if sheet.delimiter and "".join(cells[len(headings) :]).strip():
            advice = f"Put quotation marks around a value that holds '{sheet.delimiter}'."
            raise columns.error(-1, f"the row has {len(cells)} cells, and the header {len(headings)}. {advice}")
        if sheet.delimiter == " " and len(cells) < len(headings):
            raise columns.error(-1, "the row lacks a cell, and spaces do not show which. Write NA in its place.")
        if UNCALCULATED in wanted:
            raise columns.error(-1, f"the row has {UNCALCULATED}. Open the workbook in a spreadsheet, and save it.")
        has_a_full_row |= len(cells) == len(headings)
        if sheet.delimiter == "," and len(cells) > len(headings) and _may_be_split(cells, positions):
            split.append(line)
    if split and has_a_full_row:  # otherwise every row merely ends with a comma
        advice = "Put quotation marks around a number that holds a comma, or remove the comma at the end."
        raise error_at(source, split[0], f"the row has more cells than the header and the other rows. {advice}")
    return columns


def _may_be_split(cells: list[str], positions: list[int]) -> bool:
    """Whether a number's own comma, as in 1,234, may have moved the wanted cells and pushed out an empty one."""
    pairs = enumerate(pairwise(cells[: max(positions) + 2]))
    return any(at != positions[0] and left[-1:].isdigit() and right[:1].isdigit() for at, (left, right) in pairs)


def _holds_no_data(cells: list[Any], wanted: list[Cell]) -> bool:
    """An empty row, a comment, a total, or words such as units or a note."""
    time, *values = wanted
    if UNCALCULATED in wanted:
        return False
    if values.count(None) == len(values) or str(cells[0]).startswith("#"):
        return True
    if _has_a_digit(time):
        return False
    is_a_total = any(isinstance(label, str) and _TOTAL.fullmatch(label) for label in (time, tidy(cells[0])))
    return is_a_total or not any(map(_has_a_digit, values))


def _has_a_digit(cell: Cell) -> bool:
    return any(map(str.isdigit, cell)) if isinstance(cell, str) else cell is not None
