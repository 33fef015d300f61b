"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import csv
import io
import os
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath

from ._errors import GuessedEncodingWarning, InputError, excerpt, suggestion

MAX_BYTES = 1_000_000

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LINE_END = re.compile(rb"\r{0,2}\n|\r")
_SAMPLE_REACH = 20  # characters shown on each side of the first one in doubt
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    """The file's text with Unix line ends, from UTF-8, UTF-16, UTF-32 or, with a warning, Windows-1252."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    if len(data) > limit:
        raise InputError(f"{path}:1: the file is larger than the limit of {limit / 1e6:g} MB.")
    text = _decode(data, path).replace("\ufeff", "")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes, path: Path) -> str:
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and data.count(0) > len(data) / 4:
        encodings = ["utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    try:
        return data.decode(encodings[0] if encodings else "utf-8")
    except UnicodeDecodeError as error:
        position = error.start
    place = f"{path}:{len(_LINE_END.findall(data, 0, position)) + 1}"
    if not encodings:
        with suppress(UnicodeDecodeError):
            text = data.decode("cp1252")
            _warn_of_guess(path, place, _sample(text, position))
            return text
    raise InputError(f"{place}: this is not UTF-8, UTF-16 or Windows-1252 text. Save the file as UTF-8.")


def _warn_of_guess(path: Path, place: str, sample: str) -> None:
    """Nearly any bytes are valid Windows-1252, so only the user can tell whether the guess was right."""
    warning = GuessedEncodingWarning(
        f"{place}: warning: the file is not UTF-8, so it was read as Windows-1252, in which this line has '{sample}'. "
        "Other alphabets, such as Greek, Cyrillic and Chinese, come out garbled. Save the file as UTF-8."
    )
    warning.path = path
    warnings.warn(warning, stacklevel=1)


def _sample(text: str, position: int) -> str:
    """The text around `position`, within its line and safe to print."""
    before = re.split(r"[\r\n]", text[max(position - _SAMPLE_REACH, 0) : position])[-1]
    after = re.split(r"[\r\n]", text[position : position + _SAMPLE_REACH])[0]
    return "".join(letter if letter.isprintable() else " " for letter in before + after).strip()


def inside(folder: Path, name: str) -> Path:
    """The file that a paper's folder names. Folders are passed around, so one must not reach the reader's own files."""
    path, quoted = folder / name.replace("\\", "/"), f"'{excerpt(name)}'"
    try:
        is_within = Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))
        if PureWindowsPath(name).anchor or not is_within:
            advice = "Copy the file into that folder, and give its path from there."
            raise InputError.at(name, f"{quoted} is an absolute path, or leads outside the paper's folder. {advice}")
        if path.is_file():
            return path
        if path.exists():
            raise InputError.at(name, f"{quoted} is not a regular file.")
        beside = sorted(other.name for other in path.parent.glob("*") if other.is_file())
    except (OSError, ValueError) as error:
        raise InputError.at(name, f"{quoted} cannot be read: {getattr(error, 'strerror', error)}.") from None
    advice = suggestion(path.name, beside) if beside else ""
    raise InputError.at(name, f"the paper's folder has no file {quoted}.{advice}")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary file that takes the place of `path` only when the block ends without an error."""
    draft = path.parent / f".{os.getpid()}.{path.name}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None
    finally:
        if os.path.exists(draft):
            draft.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="")


def cell(value: object) -> str:
    """A CSV field: ten significant digits, and text that a spreadsheet will not run as a formula."""
    if value is None or value != value:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value + 0.0:.10g}"
    text = str(value)
    runs = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if runs and not _NUMBER.fullmatch(text) else text


def csv_text(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(cell, columns))
    writer.writerows(map(cell, row) for row in rows)
    return buffer.getvalue()
