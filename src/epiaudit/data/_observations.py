"""The observations to which a model is fitted, in the model's own time."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError, excerpt
from . import _dates, _numbers
from ._columns import Cell, Columns, error_at, find_columns
from ._sheets import Sheet, sheets_of

_DAYS_IN = {"hour": 1 / 24, "day": 1, "week": 7, "month": 365.25 / 12, "year": 365.25}
_SHORT_UNITS = {"": "day", "h": "hour", "hr": "hour", "d": "day", "wk": "week", "y": "year", "yr": "year"}
_SERIAL_ZERO = datetime(1899, 12, 30)  # spreadsheets count their days from here
_SERIAL_REACH = 5000  # days, on either side of the start: numbers of this size are such counts, and no times
_YEARS, _WEEKS = range(1800, 2100), range(1, 54)
_YEARS_AFTER = 200  # the start: a number of years this near its year is one of the calendar


@dataclass(frozen=True, eq=False)
class Observations:
    """One entry of each array for each value, by column and then by time, so the order of the rows changes nothing."""

    source: str
    names: Sequence[str]
    columns: NDArray[np.intp]
    times: NDArray[np.float64]
    values: NDArray[np.float64]
    lines: NDArray[np.intp]
    notes: Sequence[str] = ()

    @cached_property
    def grid(self) -> NDArray[np.float64]:
        """Time 0, and every time at which something was observed."""
        return np.union1d(0.0, self.times)

    @cached_property
    def on_the_grid(self) -> NDArray[np.intp]:
        return np.searchsorted(self.grid, self.times)

    def refuse(self, wrong: NDArray[np.bool_], problem: str) -> None:
        """Raise an error about the first line with such a value, if there is one."""
        if wrong.any():
            first = np.flatnonzero(wrong)[self.lines[wrong].argmin()]
            value = f"{self.values[first]:g} in the column {self.names[self.columns[first]]}"
            raise error_at(self.source, self.lines[first], f"{value} {problem}")


def read_observations(
    data: Any, time: str, names: Sequence[str], start: str | float | date | None = None, unit: str = ""
) -> Observations:
    """`data` is a file, or columns by their names as in a data frame. `start` is time 0, and `unit` the model's."""
    if isinstance(data, str | os.PathLike):
        source, sheets = os.fspath(data), sheets_of(Path(data), [time, *names])
    else:
        source, sheets = "data", [_as_a_sheet(data)]
    table = find_columns(source, sheets, [time, *names])
    values = np.array([_numbers.read_numbers(table, column, name) for column, name in enumerate(names, 1)])
    for name, column in zip(names, values, strict=True):
        if np.isnan(column).all():
            raise error_at(source, 1, f"the column {name} has no values.")
    times, notes = _times(table, time, start, unit)
    if (times < 0).any():
        row = int((times < 0).argmax())
        advice = "Remove the row, or give an earlier start."
        raise table.error(row, f"'{table.cells[0][row]}' is before time 0, where the model starts. {advice}")

    columns, rows = np.nonzero(~np.isnan(values))
    order = np.lexsort((values[columns, rows], times[rows], columns))
    columns, rows = columns[order], rows[order]
    if repeats := int(((np.diff(columns) == 0) & (np.diff(times[rows]) == 0)).sum()):
        notes.append(f"Values that share their time and column with another count as replicates: {repeats} here.")
    lines = np.array(table.lines)[rows]
    return Observations(source, list(map(str, names)), columns, times[rows], values[columns, rows], lines, notes)


def _as_a_sheet(data: Any) -> Sheet:
    try:
        names = list(data.keys())
        rows = [names, *map(list, zip(*(data[name] for name in names), strict=True))]
    except (AttributeError, TypeError, ValueError):
        raise InputError(
            "the data must be a file's path, a data frame, or a mapping of equally long columns."
        ) from None
    return Sheet(enumerate(rows, 1))


def _is_a_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and bool(_numbers.readings(cell)))


def _times(table: Columns, name: str, start: str | float | date | None, unit: str) -> tuple[Any, list[str]]:
    cells = table.cells[0]
    if None in cells:
        raise table.error(cells.index(None), f"the row has values, and nothing in the column {name}.")
    are_dates = bool(_dates.readings(cells[0], near=2000))
    if start is None or (_is_a_number(str(start)) and not _dates.readings(str(start), near=2000)):
        if are_dates:
            advice = "Give the date of time 0 as 'start' (--start), such as 2013-12-02."
            raise table.error(0, f"the column {name} holds dates, such as '{cells[0]}'. {advice}")
        origin = 0.0 if start is None else next(iter(_numbers.readings(str(start)).values()))
        numbers = np.array(_numbers.read_numbers(table, 0, name))
        _refuse_numbered_weeks(table, numbers)
        return numbers - origin, []

    first_day = _dates.read_start(start if isinstance(start, str | date) else str(start))
    if are_dates or not _is_a_number(cells[0]):
        days = np.array([(day - first_day) / timedelta(days=1) for day in _dates.read_dates(table, first_day)])
    else:
        numbers = np.array(_numbers.read_numbers(table, 0, name))
        _refuse_numbered_weeks(table, numbers)
        if abs(numbers.min() - first_day.year) <= _YEARS_AFTER and unit.strip().lower().startswith("y"):
            advice = f"Give the start as a year too, such as {first_day.year}."
            raise table.error(0, f"the column {name} holds years, and the start is a date. {advice}")
        days = numbers - (first_day - _SERIAL_ZERO) / timedelta(days=1)
        if abs(days.min()) > _SERIAL_REACH or numbers.min() < _SERIAL_REACH:
            return numbers, [f"The column {name} holds numbers, which are taken as the time since the start."]
    notes = [] if unit else ["The model has no 'time_unit', so the dates are counted in days."]
    return days / _days_in(unit), notes


def _refuse_numbered_weeks(table: Columns, numbers: NDArray[np.float64]) -> None:
    """From 201452 to 201501 is one week, and not 49."""
    years, parts = np.divmod(numbers, 100)
    if np.isin(years, _YEARS).all() and np.isin(parts, _WEEKS).all() and np.ptp(years):
        problem = f"'{numbers[0]:.0f}' seems to be a year with its week or month, and such numbers jump each year"
        raise table.error(0, f"{problem}. Write dates like 2014-03-22 or 2014-W12-6, or count from the start.")


def _days_in(unit: str) -> float:
    word = unit.strip().lower().removesuffix("s") or unit
    if (length := _DAYS_IN.get(_SHORT_UNITS.get(word, word))) is None:
        choices = ", ".join(f"{name}s" for name in _DAYS_IN)
        raise InputError.at(unit, f"dates cannot be counted in the time unit '{excerpt(unit)}'. Use one of {choices}.")
    return length
