"""The values of a model's names, for many draws at once."""

from collections.abc import Callable, Mapping
from typing import Any

from ...model._expression import Call, Node, evaluate


class Names(dict[str, Any]):
    """Values, with a definition computed when it is first asked for."""

    def __init__(
        self, values: Mapping[str, Any], trees: Mapping[str, Node], other: Callable[[Call], Any] | None
    ) -> None:
        super().__init__(values)
        self._trees, self._other = trees, other

    def __missing__(self, name: str) -> Any:
        self[name] = evaluate(self._trees[name], self, self._other)
        return self[name]
