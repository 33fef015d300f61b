"""The errors that users see, and text that remembers where it was typed."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import Self


class Located(str):
    """A string from an input file. `place` is `file:line`."""

    place: str

    def __new__(cls, text: str, place: str = "") -> Self:
        made = super().__new__(cls, text)
        made.place = place
        return made


class EpiauditError(Exception):
    """A failure with a message for the user, shown without a traceback."""

    located = False

    @classmethod
    def at(cls, source: object, message: str) -> Self:
        """The error, prefixed with the place that `source` was read from, if it has one."""
        place = getattr(source, "place", "")
        error = cls(f"{place}: {message}" if place else message)
        error.located = bool(place)
        return error


class InputError(EpiauditError):
    """A file or an argument cannot be used as it stands."""


class ComputationError(EpiauditError):
    """An integration or a root search failed."""


class Undefined(ComputationError):
    """The model does not have what was asked for, such as R0 without a disease-free state."""


class RegressionError(EpiauditError):
    """The code no longer gives what it gave."""

    HEADING = "Regression check failed"

    def __init__(self, paper: str, failures: Iterable[str]) -> None:
        super().__init__("\n  ".join([f"{self.HEADING} for {paper}:", *failures]))


class GuessedEncodingWarning(UserWarning):
    """The file at `path` is not Unicode, and may have been read as the wrong letters."""

    path: Path


def suggestion(word: str, known: Iterable[str]) -> str:
    """A closing sentence for an error about `word`: the nearest known name, or else the choices."""
    names = [str(name) for name in known]
    lowered = {name.lower(): name for name in names}
    if close := get_close_matches(word[:100], names, n=1):
        return f" Did you mean '{close[0]}'?"
    if close := get_close_matches(word[:100].lower(), lowered, n=1):
        return f" Did you mean '{lowered[close[0]]}'?"
    if not names:
        return " None is declared."
    return f" Choose from: {', '.join(names[:20])}{', ...' if len(names) > 20 else ''}."


def excerpt(text: str, length: int = 60) -> str:
    """`text`, cut short enough to quote in a message."""
    return text if len(text) <= length else text[: length - 3] + "..."
