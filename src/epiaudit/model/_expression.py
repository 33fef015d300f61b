"""Arithmetic expressions: parsed into a tree, and never evaluated as Python.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed}
signed  = {"+" | "-"} atom ["^" signed]
atom    = number | name | name "(" [either {"," either}] ")" | "(" either ")" | "[" either "]" | "{" either "}"
either  = both {"or" both}
both    = chain {"and" chain}
chain   = sum {("<" | "<=" | ">" | ">=" | "=" | "!=") sum}

A condition, which is a comparison or is joined by `and` or `or`, may stand only where one is asked for.
"""

import math
import re
import sys
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from .._errors import InputError, excerpt
from ._functions import ARITY, ARRAY, COMPARISONS, CONDITIONS
from ._hints import notation_problem, undefined_name, unknown_function
from ._names import NAME, NUMBER, find
from ._pasted import plain, require_clear_numbers
from ._respelling import respell

MAX_NESTING = 100
TIME = "t"
"""The name of the time, unless a file gives it another meaning."""
_ROUNDING = 1e-15
# One level of brackets can be four levels of the tree, and a walk takes two frames for each.
sys.setrecursionlimit(max(sys.getrecursionlimit(), 40 * MAX_NESTING))


@dataclass(frozen=True)
class Call:
    """A function, or one of the operators `+`, `*`, `/`, `-` (negation) and `pow`, applied to arguments."""

    function: str
    arguments: tuple["Node", ...]


Node = float | str | Call

_TOKEN = re.compile(rf"(?P<number>{NUMBER})|(?P<name>{NAME})|(?P<sign>\*\*|[<>=!]=|\S)")
_RELATIONS = {sign: sign for sign in COMPARISONS} | {"=": "==", "≠": "!=", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">="}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_PAPER_NOTATION = Call("a formula in a paper's notation", ())


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """The tree of `text`. What a user wrote must then pass `require_names`.

    A formula such as `beta SI` is refused only there, since the right spelling depends on the declared names.
    """
    require_clear_numbers(text)
    parser = _Parser(text)
    try:
        return parser.whole()
    except InputError:
        if parser.off_grammar and respell(text):
            return _PAPER_NOTATION
        raise


def parse_condition(text: str) -> Node:
    """As `parse`, for a text that must then pass `require_condition`."""
    require_clear_numbers(text)
    parser = _Parser(text)
    node = parser.either(0)
    if parser.next:
        raise parser.unexpected("an operator")
    return node


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = list(_TOKEN.finditer(plain(text)))
        self.position = 0
        self.off_grammar = False  # as against a limit that was passed

    @property
    def next(self) -> str:
        return self.tokens[self.position][0] if self.position < len(self.tokens) else ""

    def take(self) -> str:
        token = self.next
        self.position += 1
        return token

    def error(self, problem: str) -> InputError:
        return InputError.at(self.text, f"'{excerpt(self.text)}' {problem}")

    def unexpected(self, wanted: str) -> InputError:
        self.off_grammar = True
        return self.error(self.problem(wanted))

    def problem(self, wanted: str) -> str:
        if not self.next:
            return f"ends where {wanted} was expected."
        token, before = self.tokens[self.position], self.tokens[max(self.position - 1, 0)]
        if token[0] == "," and before.lastgroup == "number":
            return "has a comma in a number. Write a decimal point, and no thousands separator."
        if token.lastgroup == before.lastgroup == "number":
            return "has two numbers in a row. Write one number without separators, or put '*' between."
        if token[0] == "per":
            return "holds a unit. Write the number alone, or {value: ..., unit: ...}."
        if token[0] in ("\\", "$"):
            return "holds LaTeX. Write beta for \\beta, a*b for a \\cdot b, and (a)/(b) for \\frac{a}{b}."
        if token.lastgroup != "sign" or token[0] in _CLOSING:
            return f"lacks an operator. Did you mean '{excerpt(before[0])}*{excerpt(token[0])}'?"
        return f"has '{token[0]}' where {wanted} was expected."

    def whole(self) -> Node:
        node = self.sum(0)
        if self.next:
            raise self.unexpected("an operator")
        return node

    def either(self, depth: int) -> Node:
        return self.joined_by("or", lambda: self.joined_by("and", lambda: self.chain(depth)))

    def joined_by(self, word: str, part: Callable[[], Node]) -> Node:
        parts = [part()]
        while self.next == word:
            self.take()
            parts.append(part())
        return _joined(word, parts)

    def chain(self, depth: int) -> Node:
        """20 <= t < 30 is two comparisons."""
        left, links = self.sum(depth), list[Node]()
        while self.next in _RELATIONS:
            relation, right = _RELATIONS[self.take()], self.sum(depth)
            links.append(Call(relation, (left, right)))
            left = right
        return _joined("and", links) if links else left

    def sum(self, depth: int) -> Node:
        terms = [self.product(depth)]
        while self.next in ("+", "-"):
            terms.append(self.product(depth) if self.take() == "+" else Call("-", (self.product(depth),)))
        return _joined("+", terms)

    def product(self, depth: int) -> Node:
        above, below = [self.signed(depth)], list[Node]()
        while self.next in ("*", "/"):
            (above if self.take() == "*" else below).append(self.signed(depth))
        return Call("/", (_joined("*", above), _joined("*", below))) if below else _joined("*", above)

    def signed(self, depth: int) -> Node:
        if depth > MAX_NESTING:
            raise self.error(f"is nested deeper than the limit of {MAX_NESTING}.")
        negative = False
        while self.next in ("+", "-"):
            negative ^= self.take() == "-"
        node = self.atom(depth)
        if self.next in ("^", "**"):
            self.take()
            node = Call("pow", (node, self.signed(depth + 1)))
        return Call("-", (node,)) if negative else node

    def atom(self, depth: int) -> Node:
        if self.next in _CLOSING:
            closing = _CLOSING[self.take()]
            node = self.either(depth + 1)
            self.close(closing)
            return node
        kind = self.tokens[self.position].lastgroup if self.next else None
        if kind == "number":
            if math.isinf(value := float(self.take())):
                raise self.error("holds a number too large to evaluate.")
            return value
        if kind != "name":
            raise self.unexpected("a number or a name")
        name = self.take()
        return Call(name, self.arguments(depth + 1)) if self.next == "(" else name

    def arguments(self, depth: int) -> tuple[Node, ...]:
        self.take()
        found = [] if self.next == ")" else [self.either(depth)]
        while self.next == ",":
            self.take()
            found.append(self.either(depth))
        self.close(")")
        return tuple(found)

    def close(self, bracket: str) -> None:
        if self.next != bracket:
            raise self.unexpected(f"'{bracket}'")
        self.take()


def _joined(operator: str, parts: list[Node]) -> Node:
    return parts[0] if len(parts) == 1 else Call(operator, tuple(parts))


def require_names(
    node: Node,
    known: Collection[str],
    source: str,
    what: str,
    extra: Mapping[str, Callable[[Call], Node]] | None = None,
    timed: bool = False,
) -> Node:
    """`node` with every name in its declared spelling; an error, about `what`, for anything undeclared.

    `extra` holds further functions, each with the check of its own arguments. If `timed`, the time may be used.
    """
    functions = extra or {}
    if node is _PAPER_NOTATION:
        raise InputError.at(source, f"{what} {notation_problem(source, known, functions)}")

    def check(node: Node) -> Node:
        if isinstance(node, float):
            return node
        if isinstance(node, str):
            if (found := find(node, known)) is not None:
                return found
            if find(node, ["pi"]):
                return math.pi
            if timed and find(node, [TIME]):
                return TIME
            raise InputError.at(source, f"{what} {undefined_name(node, source, known, functions)}")
        if node.function in functions:
            return functions[node.function](node)
        _check_call(node, known, source, what, functions)
        _check_conditions(node, source, what)
        node = _standard(Call(node.function, tuple([check(argument) for argument in node.arguments])))
        if node.function not in CONDITIONS and all(isinstance(argument, float) for argument in node.arguments):
            value = float(evaluate(node, {}))
            if not math.isfinite(value):
                raise InputError.at(source, f"{what} is undefined or too large to evaluate: '{excerpt(source)}'.")
            if node.function == "+" and abs(value) < _ROUNDING * max(map(abs, node.arguments)):  # type: ignore[arg-type]
                return 0.0  # 1 - 0.9 - 0.1
            return value if node.function != "/" else node  # a fraction such as 1/70 reads better as it was typed
        return node

    _check_conditions(Call("+", (node,)), source, what)
    return check(node)


def require_condition(
    node: Node,
    known: Collection[str],
    source: str,
    what: str,
    extra: Mapping[str, Callable[[Call], Node]] | None = None,
) -> Node:
    """As `require_names`, for a condition, which may always use the time."""
    checked = require_names(Call("if", (node, 1.0, 0.0)), known, source, what, extra, timed=True)
    assert isinstance(checked, Call)
    return checked.arguments[0]


def _check_conditions(call: Call, source: str, what: str) -> None:
    for position, argument in enumerate(call.arguments):
        is_wanted = call.function in ("and", "or") or (call.function == "if" and position == 0)
        if is_wanted != (isinstance(argument, Call) and argument.function in CONDITIONS):
            problem = "has a number where a comparison, such as t < 20, is needed"
            if not is_wanted:
                problem = "has a comparison where a number is needed. Write it as if(t < 20, a, b)"
            raise InputError.at(source, f"{what} {problem}: '{excerpt(source)}'.")


def _check_call(node: Call, known: Collection[str], source: str, what: str, extra: Collection[str]) -> None:
    name, count = node.function, len(node.arguments)
    if name in ("+", "-", "*", "/", *CONDITIONS):
        return
    if name not in ARITY:
        raise InputError.at(source, f"{what} {unknown_function(name, source, known, extra)}")
    wanted = ARITY[name]
    if count < 2 if wanted is None else count != wanted:
        problem = f"gives {name}() {count} argument(s), and it takes {wanted or 'two or more'}"
        is_a_peak = name == "max" and count == 1
        advice = (
            "For the largest value over time, write peak(...) in a claim or a figure."
            if is_a_peak
            else "Write decimals with a point."
        )
        raise InputError.at(source, f"{what} {problem}. {advice}")


def _standard(node: Call) -> Call:
    if node.function == "mod":
        number, divisor = node.arguments
        return Call("+", (number, Call("-", (Call("*", (divisor, Call("floor", (Call("/", node.arguments),)))),))))
    if node.function == "ln":
        return Call("log", node.arguments)
    if node.function in ("log10", "log2"):
        return Call("/", (Call("log", node.arguments), math.log(float(node.function[3:]))))
    return node


def walk(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        yield (current := pending.pop())
        if isinstance(current, Call):
            pending.extend(reversed(current.arguments))


def names(node: Node) -> list[str]:
    return list(dict.fromkeys(part for part in walk(node) if isinstance(part, str)))


def substitute(node: Node, replacements: Mapping[str, Node]) -> Node:
    if isinstance(node, Call):
        return Call(node.function, tuple([substitute(argument, replacements) for argument in node.arguments]))
    return replacements.get(node, node) if isinstance(node, str) else node


def evaluate(node: Node, values: Mapping[str, Any], other: Callable[[Call], Any] | None = None) -> Any:
    """The value of a checked tree, by IEEE rules: what is undefined is NaN. Values may be arrays, or complex.

    `other` evaluates calls to anything that is not a mathematical function.
    """
    if not isinstance(node, Call):
        return _value(node, values, other)
    with np.errstate(all="ignore"):
        return _value(node, values, other)


def _value(node: Node, values: Mapping[str, Any], other: Callable[[Call], Any] | None) -> Any:
    if isinstance(node, Call):
        if other and node.function not in ARRAY:
            return other(node)
        return ARRAY[node.function](*[_value(argument, values, other) for argument in node.arguments])
    return values[node] if isinstance(node, str) else node
