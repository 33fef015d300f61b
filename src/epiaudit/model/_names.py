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
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"

# What a paper or its LaTeX puts around a name: S(t), S(0), $\beta_{1}$.
_DRESSING = re.compile(r"\([t0]\)|[\\${}_ ]")
_LONGEST_PRODUCT = 60  # characters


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


def _undressed(name: str) -> str:
    return _DRESSING.sub("", spelled(name))


def find_loosely(name: str, known: Collection[str]) -> str | None:
    r"""As `find`, and also `beta1` for `\beta_{1}` or `S` for `S(t)`. This is a guess, for hints only."""
    if found := find(name, known):
        return found
    wanted = _undressed(name)
    matches = [other for other in known if _undressed(other) == wanted]
    return str(matches[0]) if len(matches) == 1 else None


def factors_of(run: str, known: Collection[str], endings: Collection[str] = ()) -> list[str] | None:
    """The fewest declared names that spell `run`, as beta, S and I spell `βSI`. The last may be one of `endings`."""
    if len(run) > _LONGEST_PRODUCT:
        return None
    declared = {_undressed(name): str(name) for name in known}
    shortest: dict[int, list[str]] = {0: []}  # for each length of a beginning of `run`
    for end in range(1, len(run) + 1):
        candidates = []
        for start, factors in shortest.items():
            part = run[start:end]
            if part in known or (end == len(run) and part in endings):
                candidates.append([*factors, part])
            elif part == part.strip("_") and _undressed(part) in declared:  # mu_S is one name, and not mu*S
                candidates.append([*factors, declared[_undressed(part)]])
        if candidates:
            shortest[end] = min(candidates, key=len)
    return shortest.get(len(run))


def resolve(name: str, known: Collection[str], what: str) -> str:
    """As `find`, with an error when `name` is not a declared `what`."""
    found = find(name, known)
    if found is None:
        hint = suggestion(find_loosely(name, known) or name, known)
        raise InputError.at(name, f"'{excerpt(name)}' is not a {what} of this model.{hint}")
    return found


def typeset(name: str) -> tuple[str, str, str]:
    """(letter, subscript, superscript): `beta1_prime` is β, 1, ′ and `y_SI` is y, SI."""
    head, *tail = name.split("_")
    base, digits = re.fullmatch(r"(.*?)(\d*)", head, re.DOTALL).groups()  # type: ignore[union-attr]
    marks = "".join(_MARKS[part] for part in tail if part in _MARKS)
    below = [GREEK.get(part, part) for part in (digits, *tail) if part and part not in _MARKS]
    return (GREEK.get(base, base), ",".join(below), marks) if base else (name, "", "")
