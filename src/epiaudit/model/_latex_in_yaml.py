r"""Where LaTeX and YAML collide: a backslash between double quotes, and a brace inside `{...}` or `[...]`."""

import re

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError

from .._errors import excerpt
from ._respelling import respell

# Nobody means a bell or a backspace before a letter. Line breaks and tabs are meant, so those commands are listed.
_COMMAND = r"[abefvLNP][a-zA-Z]|(?:nu|rho|right|rm|tau|theta|times|text|tfrac|tilde|tanh?)(?![a-z])"
_ESCAPE = re.compile(rf"\\(?:(?P<command>{_COMMAND})|.)")
_DOUBLE_QUOTED = re.compile(r'"([^"]*\\[^"]*)"')


def with_backslashes(quoted: str, value: str) -> str:
    r"""The `value` of the double-quoted text `quoted`, in which `\beta` is not a backspace and `eta`."""
    protected = _ESCAPE.sub(lambda escape: "\\" + escape[0] if escape["command"] else escape[0], quoted)
    if protected == quoted:
        return value
    events = YAML(typ="safe", pure=True).parse(protected)
    return next(event.value for event in events if hasattr(event, "value"))


def latex_problem(text: str, error: MarkedYAMLError) -> str | None:
    """A message for a syntax error that a formula caused, at the error's `problem_mark`."""
    column = error.problem_mark.column
    line = text[error.problem_mark.index - column :].partition("\n")[0]
    if "double-quoted" in (error.context or "") and "escape" in error.problem:
        quoted = [match[1] for match in _DOUBLE_QUOTED.finditer(line) if match.start() < column <= match.end()]
        value, problem = "".join(quoted), "between double quotes, YAML takes a backslash for an escape"
    elif "flow" in (error.context or "") and re.fullmatch(r"[\w^][{\[]", line[max(column - 1, 0) : column + 1]):
        value, problem = _value_around(line, column), f"inside {{...}} or [...], YAML ends a value at '{line[column]}'"
    else:
        return None
    advice = f"Put single quotes around {excerpt(value) or 'the text'}"
    if respelling := respell(value):
        return f"{problem}. {advice}, or write an expression such as '{respelling.spellings[0]}'."
    return f"{problem}. {advice}."


def _value_around(line: str, column: int) -> str:
    """The entry of a one-line list or mapping that has its first bracket at `column`."""
    start = max(line.rfind(mark, 0, column) for mark in ":,[{") + 1
    depth = 0
    for end in range(start, len(line)):
        depth += (line[end] in "([{") - (line[end] in ")]}")
        if depth < 0 or (depth == 0 and line[end] == ","):
            return line[start:end].strip()
    return line[start:].strip()
