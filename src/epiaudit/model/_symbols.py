"""A model's names as its paper prints them, in HTML or Markdown: `beta10` is β with the subscript 10."""

import re
from collections.abc import Callable, Mapping, Sequence

from ._names import GREEK

_NAME = re.compile(r"(?<![\w.])([^\W\d]\w*)")
_SUBSCRIPTED = re.compile(r"([^\W\d_])_([A-Z0-9]{1,4})")  # as R_T is typed in a sentence
_MINUS = re.compile(r"(?<=[ (])-(?=\d)")


class Symbols:
    """`parts` has the letter, the subscript and the superscript of each name. `escape` keeps other text as text."""

    def __init__(self, parts: Mapping[str, Sequence[str]], escape: Callable[[str], str]) -> None:
        self._parts, self._escape = parts, escape

    def name(self, name: str) -> str:
        letter, below, above = map(self._escape, self._parts[name])
        return letter + (below and f"<sub>{below}</sub>") + (above and f"<sup>{above}</sup>")

    def expression(self, text: str) -> str:
        return self._replaced(text.replace("**", "^").replace("*", "·"), lambda name: True)

    def sentence(self, text: str) -> str:
        """Only names that cannot be ordinary words are replaced."""
        return self._replaced(_MINUS.sub("−", text), lambda name: not name.isalpha() or name in GREEK)

    def _replaced(self, text: str, is_wanted: Callable[[str], bool]) -> str:
        def written(piece: str) -> str:
            if piece in self._parts and is_wanted(piece):
                return self.name(piece)
            if subscripted := _SUBSCRIPTED.fullmatch(piece):
                return f"{subscripted[1]}<sub>{subscripted[2]}</sub>"
            return self._escape(piece)

        return "".join(map(written, _NAME.split(text)))
