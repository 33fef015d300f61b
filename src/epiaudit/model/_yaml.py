"""YAML read as plain text, with the file and line of every value.

Scalars are never converted: `0.10` keeps its two decimals, and `no`, `1e3` or `y` stay what was typed. The schemas
convert them, since they know what each field holds. Tags are refused, so a file cannot construct objects.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.reader import ReaderError

from .._errors import InputError, Located, excerpt
from .._files import MAX_BYTES, read_text
from ._latex_in_yaml import latex_problem, with_backslashes

MAX_DEPTH = 100

_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq"))}
# Word processors and PDFs supply spaces that YAML does not take for spaces, and marks that have no width.
_SPACES = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2009\u200a\u202f\u3000", " ") | dict.fromkeys("\u200b\u2060\u2061\u00ad\x1a", "")
)
# Escapes in quoted text can spell what no terminal, page or file name should be given.
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Mapping(dict[Any, Any]):
    place = ""


class Sequence(list[Any]):
    place = ""


def read_yaml(path: Path) -> Mapping:
    text = "\n".join(map(_tidy, read_text(path).translate(_SPACES).split("\n")))
    try:
        document = _Builder(path, text).document()
    except MarkedYAMLError as error:
        raise _syntax_error(path, text, error) from None
    except ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{path}:{line}: the line holds a control character. Retype it.") from None
    except (YAMLError, AssertionError, ValueError, OverflowError) as error:
        raise InputError(f"{path}:1: this is not valid YAML: {excerpt(str(error))}.") from None
    if not isinstance(document, Mapping):
        found = "is empty" if document is None else "does not hold 'key: value' lines"
        raise InputError(f"{path}:1: the file {found}. 'epiaudit new DIR' writes an example to start from.")
    return document


def _tidy(line: str) -> str:
    """A tab is harmless except as indentation, where its width would be a guess."""
    body = line.lstrip(" \t")
    return (line[: len(line) - len(body)] + body.replace("\t", " ")).rstrip()


def _syntax_error(path: Path, text: str, error: MarkedYAMLError) -> InputError:
    if problem := latex_problem(text, error):
        return InputError(f"{path}:{error.problem_mark.line + 1}: {problem}")
    unclosed = error.context_mark and any(word in (error.context or "") for word in ("flow", "quoted", "simple key"))
    line = (error.context_mark if unclosed else error.problem_mark).line
    source = text.split("\n")[line] if line <= text.count("\n") else ""
    if "\t" in source:
        advice = "Use spaces, not tabs."
    else:
        advice = "Check the indentation and the brackets, and put quotes around text that contains ': '."
    return InputError(f"{path}:{line + 1}: this is not valid YAML: {error.problem}. {advice}")


class _Builder:
    """Builds the document from the parser's events, so that the limits apply before anything grows."""

    def __init__(self, path: Path, text: str) -> None:
        self.path, self.text = path, text
        self.events: Iterator[Any] = YAML(typ="safe", pure=True).parse(text)
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.size = 0
        self.last_scalar: Any = None
        # `null` means "nothing", unless the file declares it as a name.
        self.nothing = {"", "~"} if re.search(r"(?m)\bnull:|[\[,] *null *[,\]]|- null$", text) else {"", "~", "null"}

    def document(self) -> Any:
        found = None
        for event in self.events:
            if isinstance(event, events.DocumentStartEvent):
                value = self.value(next(self.events), 0)
                if found is not None and value is not None:
                    raise self.error(event, "a second document starts here. Remove the '---' line.")
                found = found if value is None else value
        return found

    def place(self, event: Any) -> str:
        return f"{self.path}:{event.start_mark.line + 1}"

    def error(self, event: Any, message: str) -> InputError:
        return InputError(f"{self.place(event)}: {message}")

    def value(self, event: Any, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise self.error(event, f"the nesting is deeper than the limit of {MAX_DEPTH}.")
        if isinstance(event, events.AliasEvent):
            return self.alias(event)
        if event.tag not in _PLAIN_TAGS:
            raise self.error(event, f"the YAML tag '{event.tag}' is not allowed. Write the plain value.")
        before = self.size
        self.size += 1
        built: Any
        if isinstance(event, events.ScalarEvent):
            self.size += len(event.value)
            self.last_scalar = event
            empty = not event.style and event.value in self.nothing
            built = None if empty else Located(self.scalar(event), self.place(event))
        else:
            built = (self.mapping if isinstance(event, events.MappingStartEvent) else self.sequence)(event, depth + 1)
            built.place = self.place(event)
        if event.anchor:
            self.anchors[event.anchor] = built, self.size - before
        return built

    def scalar(self, event: Any) -> str:
        value = event.value
        if event.style == '"':
            value = with_backslashes(self.text[event.start_mark.index : event.end_mark.index], value)
        return _CONTROL.sub(" ", value).strip()

    def alias(self, event: Any) -> Any:
        if event.anchor not in self.anchors:
            raise self.error(event, f"'*{event.anchor}' refers to no finished anchor. Quote text that starts with '*'.")
        built, size = self.anchors[event.anchor]
        self.size += size
        if self.size > MAX_BYTES:
            raise self.error(event, "the aliases expand past the size limit of 1 MB.")
        return built

    def sequence(self, start: Any, depth: int) -> Sequence:
        items = Sequence()
        while not isinstance(event := next(self.events), events.SequenceEndEvent):
            item = self.value(event, depth)
            if start.flow_style and items and _is_open(items[-1]) and isinstance(item, str):
                items[-1] = Located(f"{items[-1]}, {item}", items[-1].place)
            else:
                items.append(item)
        return items

    def mapping(self, start: Any, depth: int) -> Mapping:
        entries, merged, last = Mapping(), Mapping(), None
        while not isinstance(event := next(self.events), events.MappingEndEvent):
            before = self.last_scalar
            key, value = self.value(event, depth), self.value(next(self.events), depth)
            if not isinstance(key, Located):
                raise self.error(event, "a key must be a name.")
            stray = start.flow_style and value is None and not self.text.startswith(":", event.end_mark.index)
            if stray and isinstance(entries.get(last), Located):
                entries[last] = self.rejoined(entries[last], key, before.end_mark.index + 1 == event.start_mark.index)
            elif key == "<<":
                for other in reversed(value if isinstance(value, Sequence) else [value]):
                    if not isinstance(other, Mapping):
                        raise self.error(event, "'<<' merges mappings only.")
                    merged.update(other)
            elif key in entries:
                first = next(known for known in entries if known == key).place.rpartition(":")[2]
                raise self.error(event, f"the key '{key}' is repeated (first on line {first}). Remove or rename one.")
            else:
                entries[key], last = value, key
        entries.update({key: value for key, value in merged.items() if key not in entries})
        return entries

    def rejoined(self, head: Located, tail: Located, touching: bool) -> Located:
        """Inside braces a comma ends a value, which is never what `{rate: min(a, b)}` or `{S: 9,5}` means."""
        if _is_open(head):
            return Located(f"{head},{'' if touching else ' '}{tail}", head.place)
        if touching and head[-1:].isdigit() and tail[:1].isdigit():
            problem = "has a comma in a number. Write a decimal point, and no thousands separator."
            raise InputError.at(tail, f"'{excerpt(head)},{excerpt(tail)}' {problem}")
        problem = "has no value. Put a space after a colon, and quotes around text that contains a comma."
        raise InputError.at(tail, f"'{excerpt(tail)}' {problem}")


def _is_open(value: Any) -> bool:
    return isinstance(value, Located) and len(value) < 10_000 and value.count("(") > value.count(")")
