"""A model.yaml as text, laid out as a person would type it."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

# What may stand without quotes. Inside braces a comma would end it.
_PLAIN = re.compile(r"(?:[\w(]|-[\w(])(?:[\w ()*/^+.,<>=!;-])*", re.ASCII)
_YAML_WORDS = {"null", "true", "false", "yes", "no", "on", "off"}  # other programs would not read them as text


def one_line(text: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def yaml_text(document: Mapping[str, Any], comments: Mapping[str, str]) -> str:
    """`comments` go beside the keys of the top level."""
    lines = ["# yaml-language-server: $schema=.schemas/model.schema.json"]
    for key, value in document.items():
        if isinstance(value, str):
            lines.append(f"{key}: {_scalar(value)}")
        else:
            lines += ["", f"{key}:  # {comments[key]}" if key in comments else f"{key}:", *_block(value)]
    return "\n".join(lines) + "\n"


def _block(section: Mapping[str, Any] | list[Any]) -> Iterator[str]:
    if isinstance(section, list):
        yield from (f"  - {_inline(entry)}" for entry in section)
        return
    for key, value in section.items():
        text = _scalar(value) if isinstance(value, str) else _inline(value)
        yield f"  {_scalar(key)}: {text if value else ''}".rstrip()


def _inline(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_inline(key)}: {_inline(entry)}" for key, entry in value.items()) + "}"
    return _scalar(value, in_braces=True)


def _scalar(text: str, in_braces: bool = False) -> str:
    text = one_line(text)
    is_cut_short = in_braces and ("," in text or text.count("(") != text.count(")"))
    if _PLAIN.fullmatch(text) and text.lower() not in _YAML_WORDS and not is_cut_short:
        return text
    return "'" + text.replace("'", "''") + "'"
