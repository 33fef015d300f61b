"""The functions that an expression may call, for single numbers and for arrays.

The array versions of the functions with a corner decide on the real part, so that they pass a complex step
through unchanged (see `System.jacobian_change`).
"""

import math
from collections.abc import Callable
from functools import reduce
from operator import eq, ge, gt, le, lt, ne
from typing import Any

import numpy as np

_SMOOTH = ("exp", "log", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan")

# The number of arguments that users may give; None is two or more.
ARITY: dict[str, int | None] = dict.fromkeys((*_SMOOTH, "ln", "log10", "log2", "abs", "floor", "ceil"), 1)
ARITY |= {"pow": 2, "mod": 2, "if": 3, "min": None, "max": None}

# A condition has the value 1 if it holds, and otherwise 0.
COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {"<": lt, "<=": le, ">": gt, ">=": ge, "==": eq, "!=": ne}
CONDITIONS = (*COMPARISONS, "and", "or")
STEPS = (*CONDITIONS, "floor", "ceil", "sign", "Heaviside")
"""The functions that are flat, except where they jump."""

SCALAR: dict[str, Callable[..., Any]] = {name: getattr(math, name) for name in _SMOOTH}
SCALAR |= {
    "expm1": math.expm1,
    "log1p": math.log1p,
    "pow": math.pow,
    "abs": abs,
    "min": min,
    "max": max,
    "floor": lambda x: float(math.floor(x)),
    "ceil": lambda x: float(math.ceil(x)),
    "sign": lambda x: float((x > 0) - (x < 0)),
    "Heaviside": lambda x: 0.5 if x == 0 else float(x > 0),
}

_IN_NUMPY = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}  # NumPy 1.26 has only these spellings
ARRAY: dict[str, Callable[..., Any]] = {name: getattr(np, _IN_NUMPY.get(name, name)) for name in _SMOOTH}
ARRAY |= {
    "expm1": np.expm1,
    "log1p": np.log1p,
    "pow": np.power,
    "abs": lambda x: np.where(np.real(x) < 0, -x, x),
    "min": lambda *xs: reduce(lambda a, b: np.where(np.real(a) <= np.real(b), a, b), xs),
    "max": lambda *xs: reduce(lambda a, b: np.where(np.real(a) >= np.real(b), a, b), xs),
    "sign": lambda x: np.sign(np.real(x)),
    "Heaviside": lambda x: np.heaviside(np.real(x), 0.5),
    "+": lambda *xs: reduce(np.add, xs),
    "*": lambda *xs: reduce(np.multiply, xs),
    "/": np.divide,
    "-": np.negative,
}
ARRAY |= {
    "floor": lambda x: np.floor(np.real(x)),
    "ceil": lambda x: np.ceil(np.real(x)),
    "if": lambda holds, a, b: np.where(np.isnan(holds), np.nan, np.where(holds, a, b)),
    "and": lambda *xs: reduce(np.minimum, xs),
    "or": lambda *xs: reduce(np.maximum, xs),
}


def _comparison(holds: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, holds(np.real(a), np.real(b)))


ARRAY |= {sign: _comparison(holds) for sign, holds in COMPARISONS.items()}

# How the generated code calls those whose own names are not Python's.
IN_CODE = {name: f"condition{number}" for number, name in enumerate(("if", *CONDITIONS))}
ARRAY |= {code: ARRAY[name] for name, code in IN_CODE.items()}
SCALAR |= {IN_CODE[sign]: holds for sign, holds in COMPARISONS.items()}
SCALAR |= {IN_CODE["if"]: lambda holds, a, b: a if holds else b, IN_CODE["and"]: min, IN_CODE["or"]: max}
