r"""A formula in a paper's notation, such as `\frac{\beta SI}{N}` or `βS(t)I(t)`, respelled as an expression.

A respelling is a guess. It is offered in an error message, and never computed with.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass

from ._functions import ARITY
from ._names import NAME, NUMBER, factors_of, find_loosely
from ._pasted import plain

MAX_LENGTH = 500  # characters: a longer hint would not be read, and this also bounds the recursion

_FRACTION = "\\frac"
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_TOKEN = re.compile(rf"\\frac|{NUMBER}|{NAME}|\S")
# Patterns and their replacements, applied in this order.
_REWRITES = (
    (r"\\[dt]?frac ?([0-9]) ?([0-9])", r"\\frac{\1}{\2}"),
    (r"\\[dt]frac", r"\\frac"),
    (r"\\(?:mathrm|mathit|mathbf|text|operatorname) ?\{([^{}]*)\}", r"\1"),
    (r"\$|\\[()\[\],;:! ]|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|rm)(?![a-zA-Z])", " "),
    (r"\\(?:times|cdot|ast)", "×"),
    (r"\\div", "/"),
    (r"\\([{}_])", r"\1"),
    (r"\\var(?=[a-z])", r"\\"),
    (r"_\\", "_"),
    (r"_\{([^{}]*)\}", lambda subscript: "_" + re.sub(r"[\\, ]", "", subscript[1]) + " "),
    (r"\\(?!frac)(?=[a-zA-Z])", " "),
    (r"√", " sqrt "),
    (r"\*\*", "^"),
    (r"(?<![\w.])([0-9.]++) ?[xX](?=[0-9])", r"\1 x "),
)


@dataclass(frozen=True)
class Respelling:
    spellings: list[str]
    """Two if a product follows `/` or `^`: `a/bc` is `a/(b*c)` to some authors and `a/b*c` to others."""
    undefined: list[str]
    """The names that nothing declared accounts for."""
    applied: list[str]
    """Such as `beta(H)`, which was taken for a product but may be a function of H."""

    @property
    def choices(self) -> str:
        return " or ".join(f"'{spelling}'" for spelling in self.spellings)

    @property
    def hint(self) -> str:
        hint = f" Did you mean {self.choices}?"
        if self.applied:
            hint += f" If the brackets in '{self.applied[0]}' only say what it depends on, leave them out."
        return hint


def respell(text: str, known: Collection[str] = (), functions: Collection[str] = ()) -> Respelling | None:
    """`text` with its products written out, in the `known` names; None if it is no formula in any notation."""
    if len(text) > MAX_LENGTH:
        return None
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    callable_names = {*ARITY, *functions}
    tokens = _in_declared_names(_TOKEN.findall(plain(text)), known, callable_names)
    writers = [_Writer(tokens, known, callable_names, binds_tightly) for binds_tightly in (True, False)]
    try:
        spellings = [writer.whole() for writer in writers]
    except _NoFormula:
        return None
    return Respelling(list(dict.fromkeys(spellings)), writers[0].undefined, writers[0].applied)


def _in_declared_names(tokens: list[str], known: Collection[str], functions: Collection[str]) -> list[str]:
    """`tokens` with `betaSI` taken apart, `beta 1` put together, and a letter x between factors as a times sign."""
    result: list[str] = []
    pending = tokens[::-1]
    while pending:
        token = pending.pop()
        following = pending[-1] if pending else ""
        if not _is_name(token) or (token in functions and following in _CLOSING):
            result.append(token)
        elif joined := _with_subscript(token, following, known):
            result.append(joined)
            pending.pop()
        elif token in ("x", "X") and token not in known and result and _starts_factor(following):
            result.append("*")
        else:
            endings = {"^": ["e"], "(": functions}.get(following, ())
            result.extend(factors_of(token, known, endings) or [token])
    return result


def _with_subscript(name: str, subscript: str, known: Collection[str]) -> str | None:
    """A PDF pastes a space before a subscript. Two declared names side by side are a product all the same."""
    if not subscript.isalnum() or (find_loosely(name, known) and find_loosely(subscript, known)):
        return None
    return find_loosely(name + subscript, known)


class _NoFormula(Exception):
    pass


class _Writer:
    """Follows the grammar of expressions, with products of neighbours added, and returns each part as text.

    With `binds_tightly`, such a product is the whole divisor or exponent, and otherwise only its first factor is.
    """

    def __init__(
        self, tokens: list[str], known: Collection[str], functions: Collection[str], binds_tightly: bool
    ) -> None:
        self.pending = tokens[::-1]
        self.known, self.functions, self.binds_tightly = known, functions, binds_tightly
        self.undefined: list[str] = []
        self.applied: list[str] = []

    @property
    def next(self) -> str:
        return self.pending[-1] if self.pending else ""

    def take(self) -> str:
        if not self.pending:
            raise _NoFormula
        return self.pending.pop()

    def whole(self) -> str:
        text = self.sum()
        if self.pending:
            raise _NoFormula
        return text

    def sum(self) -> str:
        text = self.product()
        while self.next in ("+", "-"):
            text += f" {self.take()} {self.product()}"
        return text

    def product(self) -> str:
        text = "*".join(self.neighbours())
        while self.next in ("*", "/"):
            operator, factors = self.take(), self.neighbours()
            if operator == "/" and self.binds_tightly:
                factors = ["*".join(factors)]
            if operator == "/":
                factors[0] = _bracketed(factors[0], "*/")
            text += operator + "*".join(factors)
        return text

    def neighbours(self) -> list[str]:
        factors = [self.signed()]
        while _starts_factor(self.next):
            if self.next == "per" or (_is_number(self.next) and _is_number(factors[-1].lstrip("+-"))):
                raise _NoFormula  # a unit, or the space in 10 000
            factors.append(self.signed())
        return factors

    def signed(self) -> str:
        if self.next in ("+", "-"):
            return self.take() + self.signed()
        if self.pending[-2:] == ["^", "e"] and "e" not in self.known:
            del self.pending[-2:]
            return f"exp({self.exponent_of_e()})"
        base = self.atom()
        if self.next != "^":
            return base
        self.take()
        exponent = self.signed()
        while self.binds_tightly and _is_name(exponent.lstrip("+-").rpartition("*")[2]) and _is_name(self.next):
            exponent += "*" + self.signed()
        if _is_number(exponent.strip("()").lstrip("+-")):
            exponent = exponent.strip("()")
        return f"{_bracketed(base, '*/')}^{_bracketed(exponent, '*/')}"

    def exponent_of_e(self) -> str:
        """Without brackets, as in `e^-μτ`, it runs to the next operator."""
        return self.group() if self.next in _CLOSING else "*".join(self.neighbours())

    def atom(self) -> str:
        if self.next in _CLOSING:
            return _bracketed(self.group(), "+-*/^")
        token = self.take()
        if token == _FRACTION:
            above, below = self.group(), self.group()
            return f"{_bracketed(above, '+-')}/{_bracketed(below, '+-*/')}"
        if _is_number(token):
            return token
        if not _is_name(token):
            raise _NoFormula
        return self.named(token)

    def named(self, name: str) -> str:
        if self.pending[-3:] == [")", "t", "("] and name not in ARITY and "t" not in self.known:
            del self.pending[-3:]
        elif name in self.functions and (self.next == "(" or name not in self.known):
            return f"{name}({self.group(commas=True)})" if self.next in _CLOSING else self.without_brackets(name)
        elif self.next == "(" and name not in self.known:
            self.undefined.append(name)
            return f"{name}({self.group(commas=True)})"
        elif self.pending[-3:] == [")", "0", "("]:
            raise _NoFormula  # an initial value, and no product
        elif self.pending[-3::2] == [")", "("] and _is_name(self.pending[-2]):
            self.applied.append(f"{name}({self.pending[-2]})")
        if name not in self.known:
            self.undefined.append(name)
        return name

    def without_brackets(self, function: str) -> str:
        """Such as `ln 2`. A function's name that stands alone is only an undefined name."""
        if _starts_factor(self.next):
            return f"{function}({self.atom()})"
        self.undefined.append(function)
        return function

    def group(self, commas: bool = False) -> str:
        """What stands between the next pair of brackets."""
        closing = _CLOSING.get(self.take())
        parts = [] if commas and self.next == closing else [self.sum()]
        while commas and self.next == ",":
            self.take()
            parts.append(self.sum())
        if self.take() != closing:
            raise _NoFormula
        return ", ".join(parts)


def _bracketed(text: str, operators: str) -> str:
    """`text`, in brackets if it has one of `operators` outside any bracket."""
    depth = 0
    for token in _TOKEN.findall(text):
        depth += (token == "(") - (token == ")")
        if depth == 0 and token in operators:
            return f"({text})"
    return text


def _is_name(token: str) -> bool:
    return bool(re.fullmatch(NAME, token))


def _is_number(token: str) -> bool:
    return bool(re.fullmatch(NUMBER, token))


def _starts_factor(token: str) -> bool:
    return token in _CLOSING or token == _FRACTION or _is_name(token) or _is_number(token)
