"""Names as people type or paste them, and as a paper would print them."""

import re
import unicodedata
from collections.abc import Collection

from .._errors import InputError, excerpt, suggestion

_LOWER = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon "
    "phi chi psi omega"
)
GREEK = dict(zip(_LOWER.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items()}
_SPELLED = str.maketrans({letter: name for name, letter in GREEK.items()} | {"∆": "Delta"})
_MARKS = {"star": "*", "prime": "′"}

NAME = r"(?:[^\W\d]|∆)[\w∆]*"


def normal(name: str) -> str:
    """One form for look-alikes such as the micro sign and mu, or an italic beta and a plain one."""
    return unicodedata.normalize("NFKC", name)


def spelled(name: str) -> str:
    return normal(name).translate(_SPELLED)


def find(name: str, known: Collection[str]) -> str | None:
    """The declared name that `name` stands for: itself, a look-alike, or the same Greek letter spelled out."""
    if name in known:
        return str(name)
    for form in (normal, spelled):
        wanted = form(name)
        matches = [other for other in known if form(other) == wanted]
        if len(matches) == 1:
            return str(matches[0])
    return None


def resolve(name: str, known: Collection[str], what: str) -> str:
    """As `find`, with an error when `name` is not a declared `what`."""
    found = find(name, known)
    if found is None:
        raise InputError.at(name, f"'{excerpt(name)}' is not a {what} of this model.{suggestion(name, known)}")
    return found


def typeset(name: str) -> tuple[str, str, str]:
    """(letter, subscript, superscript): `beta1_prime` is β, 1, ′ and `y_SI` is y, SI."""
    head, *tail = name.split("_")
    base, digits = re.fullmatch(r"(.*?)(\d*)", head, re.DOTALL).groups()  # type: ignore[union-attr]
    marks = "".join(_MARKS[part] for part in tail if part in _MARKS)
    below = [GREEK.get(part, part) for part in (digits, *tail) if part and part not in _MARKS]
    return (GREEK.get(base, base), ",".join(below), marks) if base else (name, "", "")
