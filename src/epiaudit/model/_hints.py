"""What is wrong with the names in an expression, and what to write instead.

Each function returns the end of a sentence about the expression `source`, in which the names `known` and the
functions `extra` may stand.
"""

import re
from collections.abc import Collection

from .._errors import excerpt, suggestion
from ._functions import ARITY
from ._names import find
from ._respelling import Respelling, respell


def notation_problem(source: str, known: Collection[str], extra: Collection[str]) -> str:
    respelling = respell(source, known, extra)
    if respelling and respelling.undefined:
        return undefined_name(respelling.undefined[0], source, known, extra)
    fault = "is written in LaTeX" if re.search(r"[\\$]|_\{", source) else "lacks an operator or a bracket"
    hint = respelling.hint if respelling else " Write names without arguments, and '*' between factors."
    return f"{fault}: '{excerpt(source)}'.{hint}"


def undefined_name(name: str, source: str, known: Collection[str], extra: Collection[str]) -> str:
    if respelling := _in_full(source, known, extra) or _in_full(name, known, extra):
        hint = respelling.hint
    elif name == "t":
        hint = " What depends on the time belongs under 'definitions' or 'events'."
    elif name == "e":
        hint = " Write exp(x) for a power of e."
    else:
        hint = suggestion(name, known) if known else " Write a number."
    return f"uses '{excerpt(name)}', which is not defined.{hint}"


def unknown_function(name: str, source: str, known: Collection[str], extra: Collection[str]) -> str:
    call = rf"\b{re.escape(name)} ?\( ?"
    respelling = _in_full(source, known, extra)
    if respelling and f"{name}*(" in respelling.spellings[0] and not respelling.applied:
        hint = f" Did you mean '{name}*(...)'? In full, that is {respelling.choices}."
    elif respelling and re.search(rf"{call}t ?\)", source) and "t" not in known:
        hint = f" Leave out '(t)'.{respelling.hint}"
    elif respelling:
        hint = respelling.hint
    elif not find(name, known):
        hint = suggestion(name, [*ARITY, *extra])
    elif re.search(rf"{call}0 ?\)", source):
        hint = f" For an initial value, declare a parameter such as {name}0, and use it here and under 'initial'."
    elif re.search(rf"{call}t\b", source) and "t" not in known:
        hint = f" Write '{name}' for {name}(t). A model cannot hold a delay."
    elif re.search(rf"{call}\w+ ?,", source):
        hint = f" Write '{name}' alone, without what it depends on."
    else:
        hint = f" Did you mean '{name}*(...)'?"
    return f"calls '{excerpt(name)}', which is not a function.{hint}"


def _in_full(source: str, known: Collection[str], extra: Collection[str]) -> Respelling | None:
    """The respelling of `source`, if it leaves nothing undefined."""
    respelling = respell(source, known, extra)
    return respelling if respelling and not respelling.undefined else None
