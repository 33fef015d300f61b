"""Dates in the usual spellings. 01/02/2014 is read only if another row shows whether the day or the month is first."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, datetime, timedelta

from .._errors import InputError, excerpt
from ._columns import Cell, Columns

# In English, German, French, Spanish, Portuguese, Italian and Dutch, without accents. Any clear beginning will do.
_MONTHS = (
    "january januar janner janvier enero janeiro gennaio januari",
    "february februar fevrier febrero fevereiro febbraio februari",
    "march marz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
)
_FILLERS = re.compile(
    r"\b((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|of|the|de)\b|(?<=\d)(st|nd|rd|th|er)\b"
)
_TIME_OF_DAY = r"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?([ap]m)?"
_TIME_ZONE = r"(?:z|utc|gmt)?(?:[+-]\d\d:?(?:\d\d)?)?"
_CLOCK = re.compile(rf"[ t,]+{_TIME_OF_DAY} ?{_TIME_ZONE}$")
_ISO_WEEK = re.compile(r"(\d{4})-?w(\d\d)-?([1-7])")
_ORDERS = ("dmy", "mdy", "ymd")
_YEAR = timedelta(days=366)
_ADVICE = "Write dates like 2014-03-22."


def readings(cell: Cell, near: int) -> dict[str, datetime]:
    """Its value under each order of day, month and year that makes it a date. Two digits are a year close to `near`."""
    if isinstance(cell, date):
        moment = cell if isinstance(cell, datetime) else datetime(cell.year, cell.month, cell.day)
        return dict.fromkeys(_ORDERS, moment.replace(tzinfo=None))
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    text = "".join(
        letter for letter in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(letter)
    )
    text, time_of_day = _without_the_clock(text)
    if week := _ISO_WEEK.fullmatch(text):
        with suppress(ValueError):
            return dict.fromkeys(_ORDERS, datetime.fromisocalendar(*map(int, week.groups())) + time_of_day)
    if re.fullmatch(r"(1[6-9]|20)\d{6}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = re.findall(r"\d+|[a-z]+", _FILLERS.sub(" ", text))
    if len(parts) != len("dmy"):
        return {}
    found = {}
    for order in _ORDERS:
        if order == "mdy" and re.fullmatch(r"\d+\. ?\d+\. ?\d+\.?", text) and int(parts[1]) <= len(_MONTHS):
            continue  # those who write dates with points put the day first
        with suppress(ValueError, OverflowError):
            found[order] = _date(dict(zip(order, parts, strict=True)), near) + time_of_day
    if len(found) == 1 and (len(parts[0]) > 2 or any(part.isalpha() for part in parts)):
        return dict.fromkeys(_ORDERS, *found.values())  # it is clear in itself, and says nothing on the other rows
    return found


def _without_the_clock(text: str) -> tuple[str, timedelta]:
    """A time zone is left out: a day's count belongs to the date that is written."""
    clock = _CLOCK.search(text)
    if not clock:
        return text, timedelta()
    hours = int(clock[1]) % 12 + 12 * (clock[4] == "pm") if clock[4] else int(clock[1])
    seconds = float((clock[3] or "0").replace(",", "."))
    return text[: clock.start()], timedelta(hours=hours, minutes=int(clock[2]), seconds=seconds)


def _date(parts: dict[str, str], near: int) -> datetime:
    year = int(parts["y"])
    if len(parts["y"]) == 2:
        year += 100 * round((near - year) / 100)
    elif len(parts["y"]) != 4:
        raise ValueError
    return datetime(year, _month(parts["m"]), int(parts["d"]))


def _month(word: str) -> int:
    if word.isdigit():
        return int(word)
    (month,) = (number for number, names in enumerate(_MONTHS, 1) if len(word) > 2 and f" {word}" in f" {names}")
    return month


def read_start(start: str | date) -> datetime:
    found = set(readings(start, near=0).values())
    if len(found) != 1 or min(found).year < 1000:
        problem = "is ambiguous" if found else "is not a date"
        raise InputError.at(start, f"the start '{excerpt(str(start))}' {problem}. {_ADVICE}")
    return found.pop()


def read_dates(columns: Columns, start: datetime) -> list[datetime]:
    """Those of the first column, all in one order."""
    cells = columns.cells[0]
    known = {cell: readings(cell, start.year) for cell in set(cells)}
    orders, decisive = list(_ORDERS), 0
    for row, cell in enumerate(cells):
        if not known[cell]:
            raise columns.error(row, f"'{excerpt(str(cell))}' is not a date with a day, month and year. {_ADVICE}")
        fitting = [order for order in orders if order in known[cell]]
        if not fitting:
            other = f"'{cells[decisive]}' on line {columns.lines[decisive]}"
            raise columns.error(row, f"'{cell}' has its day and month in another order than {other}. {_ADVICE}")
        if fitting != orders:
            orders, decisive = fitting, row
    if "ymd" in orders:
        orders = _with_the_year_in_place(orders, list(known.values()), start)
    for row, cell in enumerate(cells):
        first, *others = dict.fromkeys(known[cell][order] for order in orders)
        if others:
            either = " or ".join(f"{moment.day} {moment:%B %Y}" for moment in (first, *others))
            raise columns.error(row, f"the date '{cell}' is ambiguous: it may be {either}. {_ADVICE}")
    return [known[cell][orders[0]] for cell in cells]


def _with_the_year_in_place(orders: list[str], dates: list[dict[str, datetime]], start: datetime) -> list[str]:
    """In 22/03/14 either end may be the year. It is the one with which the dates lie nearest to the start."""
    reach = {order: max(abs(ways[order] - start) for ways in dates) for order in orders}
    near = [order for order in orders if reach[order] <= 2 * min(reach.values()) + _YEAR]
    return [order for order in orders if order in near or (order != "ymd" and set(near) != {"ymd"})]
