"""Expression trees turned into straight-line Python functions for the rates and their exact derivatives.

Every operation becomes one step. Each kind of operation is differentiated once, the rarer functions by
SymPy, and the chain rule carries the non-zero partial derivatives along (forward-mode differentiation). So the cost
follows the size of the model as written, however often a definition is reused.

No text from a file reaches the generated source: names become `x0`, `p0` and `v0`, numbers are written by `repr`,
and functions come from a fixed table.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import cache, lru_cache
from types import CodeType
from typing import Any

from ._expression import Call, Node, parse
from ._functions import IN_CODE, SCALAR, STEPS

_GROUP = {"+": 32, "*": 4, "min": 2, "max": 2}  # longer argument lists are split, to keep each step small
_DEEPEST = 5  # operations inside each other in one line: Python's compiler limits that
_ONE = "1.0"
_FEW = 0.25  # of the entries of an argument
_RULES = {
    "/": ("1/a1", "-(a0/a1)/a1"),
    "pow": ("a0^(a1 - 1)*a1", "a0^a1*log(a0)"),
    "sqrt": ("1/(2*sqrt(a0))",),
    "exp": ("exp(a0)",),
    "expm1": ("exp(a0)",),
    "log": ("1/a0",),
    "log1p": ("1/(1 + a0)",),
}


@cache
def partial_derivatives(function: str, count: int) -> tuple[Node, ...]:
    """The derivatives of one operation with respect to its arguments `a0`, `a1`, ..."""
    slots = [f"a{i}" for i in range(count)]
    # SymPy takes longer to import than most models take to analyse, and most models need only these rules.
    if function in ("+", "-"):
        return (float(f"{function}1"),) * count
    if function == "*":
        return tuple(Call("*", (*slots[:i], *slots[i + 1 :])) for i in range(count))
    if function in _RULES:
        return tuple(map(parse, _RULES[function]))
    import sympy

    operations = {"abs": sympy.Abs, "min": sympy.Min, "max": sympy.Max}
    arguments = sympy.symbols(slots, real=True)
    value = (operations.get(function) or getattr(sympy, function))(*arguments)
    return tuple(parse(str(value.diff(argument))) for argument in arguments)


def without_cancellation(call: Call) -> Call:
    """Incidences in 1 - exp(-x) and log(1 + x) would lose every digit just where a disease is rare."""
    match call:
        case Call("+", (1.0, Call("-", (Call("exp", power),)))):
            return Call("-", (Call("expm1", power),))
        case Call("log", (Call("+", (1.0, small) | (small, 1.0)),)):
            return Call("log1p", (small,))
    return call


class Program:
    """A list of assignments, grown by asking for values and gradients. Repeated subexpressions are shared."""

    def __init__(self, states: Sequence[str], parameters: Sequence[str], definitions: Mapping[str, Node]) -> None:
        self.slots = {name: f"x{i}" for i, name in enumerate(states)}
        self.slots |= {name: f"p{i}" for i, name in enumerate(parameters)}
        self.steps: dict[tuple[str, tuple[str, ...]], str] = {}
        self.state_count, self.parameter_count = len(states), len(parameters)
        for name, node in definitions.items():
            self.slots[name] = self.value(node, self.slots)

    def value(self, node: Node, slots: Mapping[str, str]) -> str:
        """The variable that holds `node`."""
        if isinstance(node, Call):
            node = without_cancellation(node)
            return self.apply(node.function, [self.value(argument, slots) for argument in node.arguments])
        return slots[node] if isinstance(node, str) else repr(float(node))

    def apply(self, function: str, operands: list[str]) -> str:
        if function == "+":
            operands = [operand for operand in operands if operand != "0.0"]
        if function == "*":
            operands = ["0.0"] if "0.0" in operands else [operand for operand in operands if operand != _ONE] or [_ONE]
        if size := _GROUP.get(function):
            if len(operands) <= 1:
                return operands[0] if operands else "0.0"
            if len(operands) > size:
                groups = [operands[i : i + size] for i in range(0, len(operands), size)]
                return self.apply(function, [self.apply(function, group) for group in groups])
        return self.steps.setdefault((function, tuple(operands)), f"v{len(self.steps)}")

    def gradients(self) -> dict[str, dict[int, str]]:
        """For each variable so far, the variables that hold its non-zero derivatives, by compartment."""
        found = {f"x{i}": {i: _ONE} for i in range(self.state_count)}
        for (function, operands), variable in list(self.steps.items()):
            if function in STEPS:
                continue
            if function == "if":
                if branches := self._gradient_of_a_choice(operands, found):
                    found[variable] = branches
                continue
            terms: dict[int, list[str]] = {}
            for position, operand in enumerate(operands):
                if operand in found:
                    slots = {f"a{i}": other for i, other in enumerate(operands)}
                    outer = self.value(partial_derivatives(function, len(operands))[position], slots)
                    for column, inner in found[operand].items():
                        terms.setdefault(column, []).append(self.apply("*", [outer, inner]))
            if terms:
                found[variable] = {column: self.apply("+", parts) for column, parts in sorted(terms.items())}
        return found

    def _gradient_of_a_choice(self, operands: tuple[str, ...], found: Mapping[str, dict[int, str]]) -> dict[int, str]:
        """The branch that is not taken may have no value, so it is not multiplied by 0."""
        condition, (first, second) = operands[0], (found.get(operand, {}) for operand in operands[1:])
        return {
            column: self.apply("if", [condition, first.get(column, "0.0"), second.get(column, "0.0")])
            for column in sorted(first | second)
        }

    def with_empty(self, compartments: Sequence[int], results: Sequence[str]) -> tuple["Program", list[str]]:
        """A shorter program for the states at which these are 0, and the variables in it that hold `results`."""
        shorter = copy(self)
        shorter.steps = {}
        renamed, may_be_undefined = {f"x{i}": "0.0" for i in compartments}, set[str]()
        for variable, function, operands in self.steps_for(results):
            known = [renamed.get(operand, operand) for operand in operands]
            if function in ("+", "*", "-") and may_be_undefined.isdisjoint(operands):
                renamed[variable] = shorter.apply(function, known)
            else:  # 0 times such a value need not be 0
                may_be_undefined.add(variable)
                renamed[variable] = shorter.steps.setdefault((function, tuple(known)), f"v{len(shorter.steps)}")
        return shorter, [renamed.get(result, result) for result in results]

    def steps_for(self, results: Sequence[str]) -> list[tuple[str, str, tuple[str, ...]]]:
        """The (variable, function, operands) that lead to `results`, in order."""
        needed, steps = set(results), []
        for (function, operands), variable in reversed(self.steps.items()):
            if variable in needed:
                needed.update(operands)
                steps.append((variable, function, operands))
        return steps[::-1]

    def functions(self, results: Sequence[str], *tables: Mapping[str, Any]) -> list[Callable[..., list[Any]]]:
        """`f(x, p)` returning `results`, once for each table of mathematical functions."""
        steps = self.steps_for(results)
        needed = {*results, *(operand for _, _, operands in steps for operand in operands)}
        header = [*_unpacking("x", self.state_count, needed), *_unpacking("p", self.parameter_count, needed)]
        body = [*header, *_assignments(steps, results), f"return [{', '.join(results)}]"]
        code = _compiled("def f(x, p):\n    " + "\n    ".join(body))
        scopes: list[dict[str, Any]] = [{"__builtins__": {}, **table} for table in tables]
        for scope in scopes:
            exec(code, scope)
        return [scope["f"] for scope in scopes]


def _assignments(steps: Sequence[tuple[str, str, tuple[str, ...]]], results: Sequence[str]) -> list[str]:
    """A value that is used once is written where it is used. The digits are the same, and no array outlives its use."""
    uses = Counter(operand for _, _, operands in steps for operand in operands)
    returned = set(results)
    unnamed: dict[str, tuple[str, int]] = {}  # the source of a value, and how deeply it is nested
    lines = []
    for variable, function, operands in steps:
        texts, depths = zip(*[unnamed.pop(operand, (operand, 0)) for operand in operands], strict=True)
        source, depth = _source(function, texts), 1 + max(depths)
        if uses[variable] == 1 and variable not in returned and depth < _DEEPEST:
            unnamed[variable] = f"({source})", depth
        else:
            lines.append(f"{variable} = {source}")
    return lines


def _unpacking(letter: str, count: int, needed: set[str]) -> list[str]:
    """The lines that name the entries of an argument. Picking one out costs as much as unpacking a few."""
    variables = [f"{letter}{i}" for i in range(count)]
    picked = [f"{variable} = {letter}[{i}]" for i, variable in enumerate(variables) if variable in needed]
    return picked if len(picked) < _FEW * count else [f"[{', '.join(variables)}] = {letter}"]


@lru_cache(maxsize=32)
def _compiled(source: str) -> CodeType:
    """A variant's equations are built anew for each setting of it."""
    return compile(source, "<model>", "exec")


def _source(function: str, operands: tuple[str, ...]) -> str:
    if function in ("+", "*", "/"):
        return f" {function} ".join(operands)
    if function == "-":
        return f"-{operands[0]}"
    if function == "pow" and operands[1] == "2.0":
        return f"{operands[0]} * {operands[0]}"
    function = IN_CODE.get(function, function)
    if function not in SCALAR:
        raise ValueError(f"unchecked function {function!r}")
    return f"{function}({', '.join(operands)})"
