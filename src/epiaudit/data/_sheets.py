"""The rows of a text file or of a workbook, before anything is known of what they hold."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .._errors import InputError, excerpt
from .._files import read_text

MAX_DATA_BYTES = 100_000_000
DELIMITERS = (",", ";", "\t", "|", " ")

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# Those in which spreadsheets save text, the commonest first. UTF-8 is here for a file with a stray byte.
_CODE_PAGES = (
    *("cp1252", "utf-8", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("gb18030", "cp932", "cp949", "cp950", "mac_roman", "cp850", "iso8859_2", "koi8_r"),
)
_HEAD = 100_000  # bytes, among which the header is
_FORMULA = re.compile(rb"<(\w+:)?f[ >]")
UNCALCULATED = "a formula without a stored value"

Row = tuple[int, list[Any]]
"""The line on which it starts, and its cells."""


@dataclass(frozen=True)
class Sheet:
    """A sheet of a workbook, or a text as one delimiter splits it. Its rows are read as they are asked for."""

    rows: Iterator[Row]
    name: str = ""
    delimiter: str = ""


def sheets_of(path: Path, names: Sequence[str]) -> list[Sheet]:
    """The contents decide what a file is, and not the ending of its name. `names` are those of the wanted columns."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: this is not a regular file.")
        _require_size(path, path.stat().st_size, "is")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{path}:1: this is an old .xls workbook, or has a password. Save it as .xlsx or CSV.")
    if data.startswith(_ZIP):
        return _worksheets(path)
    text = _decode(path, data, names).rstrip("\x00\x1a")
    return [Sheet(_split(path, text, delimiter), delimiter=delimiter) for delimiter in DELIMITERS]


def _decode(path: Path, data: bytes, names: Sequence[str]) -> str:
    """Only the names of the columns depend on a code page, so the right one is that in which they appear."""
    if b"\0" in data[:_HEAD].rstrip(b"\0") or _is_utf8(data):  # UTF-16 and UTF-32 have zeros
        return read_text(path, MAX_DATA_BYTES)

    def names_found(encoding: str) -> int:
        head = data[:_HEAD].decode(encoding, "replace").casefold()
        return sum(name.casefold() in head for name in names)

    encoding = "utf-8" if data.startswith(codecs.BOM_UTF8) else max(_CODE_PAGES, key=names_found)
    return re.sub(r"\r\r?\n|\r", "\n", data.decode(encoding, "replace")).removeprefix("\ufeff")


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _require_size(path: Path, size: int, verb: str) -> None:
    if size > MAX_DATA_BYTES:
        limit = f"the limit of {MAX_DATA_BYTES / 1e6:g} MB"
        raise InputError(f"{path}:1: the file {verb} larger than {limit}. Keep only the rows and columns to be fitted.")


def _split(path: Path, text: str, delimiter: str) -> Iterator[Row]:
    lines = (match[0] for match in re.finditer(r".*\n|.+", text))
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip().replace("# ", "#", 1) + "\n" for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_rows(cells, delimiter):
                raise csv.Error
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{path}:{line}: a quotation mark opens here and is not closed, or this is no table."
        ) from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    """Whether a cell's later lines look like rows of data, as they do after a stray quotation mark."""
    later_lines = (line for cell in cells for line in cell.split("\n")[1:])
    return any(line[:1].isdigit() and line.count(delimiter) >= max(len(cells) - 1, 1) for line in later_lines)


def _worksheets(path: Path) -> list[Sheet]:
    """Those that are not hidden. A damaged workbook can raise nearly any error in the libraries that read it."""
    try:
        with zipfile.ZipFile(path) as archive:
            _require_size(path, sum(entry.file_size for entry in archive.infolist()), "unpacks to something")
            parts = [name for name in archive.namelist() if "worksheets/" in name]
            has_formulas = any(_FORMULA.search(archive.read(name)) for name in parts)
        values = _visible_sheets(path, data_only=True)
        formulas = _visible_sheets(path, data_only=False) if has_formulas else [None] * len(values)
    except InputError:
        raise
    except Exception as error:
        raise _damaged(path, error) from None
    return [Sheet(_cells(path, sheet, typed), sheet.title) for sheet, typed in zip(values, formulas, strict=True)]


def _visible_sheets(path: Path, data_only: bool) -> list[Any]:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        book = load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=data_only, keep_links=False)
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs store a wrong size, which would cut the rows short
    return sheets


def _cells(path: Path, sheet: Any, typed: Any) -> Iterator[Row]:
    """`typed` is the same sheet with its formulas. One that was never calculated must not pass for an empty cell."""
    try:
        typed_rows = iter(() if typed is None else typed.iter_rows())
        for number, row in enumerate(sheet.iter_rows(), 1):
            values = [cell.value for cell in row]
            for column, cell in enumerate(next(typed_rows, ())):
                if cell.data_type == "f" and values[column] is None and row[column].data_type == "n":
                    values[column] = UNCALCULATED
            yield number, values
    except Exception as error:
        raise _damaged(path, error) from None


def _damaged(path: Path, error: Exception) -> InputError:
    return InputError(f"{path}:1: this is not an .xlsx workbook ({excerpt(str(error))}). Save it as .xlsx or CSV.")
