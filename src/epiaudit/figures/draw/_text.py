"""Label text that may hold Matplotlib's mathematics between dollar signs."""

import re

_MATHEMATICS = r"(?<!\\)\$[^$]+\$"
_WORD = re.compile(rf"(?:{_MATHEMATICS}|\S)+")
_UNSEEN = re.compile(r"\\mathrm|\\,|[${}_^]")
_COMMAND = re.compile(r"\\[a-z]+ ?")


def in_words(label: str) -> str:
    """With spaces for the underscores of a name, such as that of a disease. Subscripts in mathematics stay."""
    return re.sub(rf"({_MATHEMATICS})|_", lambda match: match[1] or " ", label)


def printed_length(label: str) -> int:
    """About how many characters wide the label is on the page."""
    return max(len(_COMMAND.sub("x", _UNSEEN.sub("", line))) for line in label.split("\n"))


def wrapped(label: str, characters: float) -> str:
    """Broken into lines of about that length, but never within mathematics."""
    lines: list[str] = []
    for paragraph in label.split("\n"):
        line = ""
        for word in _WORD.findall(paragraph):
            if line and printed_length(f"{line} {word}") > characters:
                lines.append(line)
                line = ""
            line = f"{line} {word}".lstrip()
        lines.append(line)
    return "\n".join(lines)
