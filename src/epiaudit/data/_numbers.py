"""Numbers with either decimal mark, and with their thousands grouped. 1,234 is read only if the table says how."""

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from .._errors import excerpt
from ._columns import PLAIN_NUMBER, Cell, Columns

_SIGNS = str.maketrans("−–’٫", "--'.")
_POWER_OF_TEN = re.compile(r" ?[x×*·] ?10\^?(?=[+-]?\d+$)")


def _grammar(decimal: str, group: str) -> re.Pattern[str]:
    grouped = (
        rf"[1-9]\d{{0,2}}(?:[{group} '_]\d{{3}})+|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"  # the second is Indian
    )
    return re.compile(
        rf"(?P<sign>[+-]?) ?(?=[{decimal}]?\d)(?P<whole>{grouped}|\d*)(?:[{decimal}](?P<fraction>\d*))?"
        r"(?:[eE](?P<exponent>[+-]?\d{1,3}))? ?(?P<percent>%?)"
    )


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}


def readings(text: str) -> dict[str, float]:
    """Its value under each decimal mark that makes it a number."""
    if plain := PLAIN_NUMBER.fullmatch(text):
        value = float(text.replace(",", "."))
        if not plain[1]:
            return {".": value, ",": value}
        if len(plain[1]) != len(",000"):
            return {plain[1][0]: value}
    if "×" in text or not re.search("[⁰¹²³⁴-⁹]", text):  # a raised digit is otherwise a footnote, and no digit
        text = unicodedata.normalize("NFKC", text)
    text = _POWER_OF_TEN.sub("e", text.translate(_SIGNS))
    found = {}
    for mark, grammar in _GRAMMARS.items():
        if match := grammar.fullmatch(text):
            whole = re.sub(r"\D", "", match["whole"])
            exponent = int(match["exponent"] or 0) - 2 * bool(match["percent"])
            is_grouped = bool(set(match["whole"]) & set(_GRAMMARS))
            if not (is_grouped and match["exponent"]):
                found[mark] = float(f"{match['sign']}0{whole}.{match['fraction'] or 0}e{exponent}")
    return found


def _marks_shown(cells: Sequence[Cell]) -> set[str]:
    """The decimal marks of the cells that can be read in one way only."""
    ways = (readings(cell) for cell in cells if isinstance(cell, str) and not cell.isdecimal())
    return {mark for way in ways if len(way) == 1 for mark in way}


def _decimal_mark(columns: Columns, column: int) -> str | None:
    """The one that the column shows, or else the others; or else the one that goes with the delimiter."""
    cells = columns.cells[column]
    shown = _marks_shown(cells) or {mark for other in columns.cells for mark in _marks_shown(other)}
    if shown:
        return shown.pop() if len(shown) == 1 else None
    customary = "," if columns.delimiter == ";" else "."
    texts = [cell for cell in cells if isinstance(cell, str)]
    if any(mark in text for text in texts for mark in _GRAMMARS if mark != customary):
        return None
    # Beside 987, the mark of 1,234 may well group thousands, whatever the custom.
    has_whole_numbers = any(customary not in text for text in texts) or len(texts) < sum(c is not None for c in cells)
    return None if has_whole_numbers and columns.delimiter != "," else customary


def read_numbers(columns: Columns, column: int, name: str) -> list[float]:
    """NaN where nothing was observed."""
    decimal_mark, numbers = cache(lambda: _decimal_mark(columns, column)), []
    for row, cell in enumerate(columns.cells[column]):
        if cell is None:
            numbers.append(math.nan)
            continue
        ways = {".": cell} if isinstance(cell, float) else readings(str(cell))
        values = set(ways.values())
        if not values or not all(map(math.isfinite, values)):
            advice = "Leave the cell empty if nothing was observed."
            raise columns.error(row, f"'{excerpt(str(cell))}' in the column {name} is not a number. {advice}")
        if len(values) > 1 and decimal_mark() is None:
            small, large = sorted(values, key=abs)
            problem = f"'{cell}' in the column {name} is ambiguous: it may be {large:g} or {small:g}"
            raise columns.error(row, f"{problem}. Save the numbers without a thousands separator, or as .xlsx.")
        numbers.append(values.pop() if len(values) == 1 else ways[decimal_mark() or ""])
    return numbers
