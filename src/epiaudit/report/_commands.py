"""The commands that a report gives its reader, each safe to paste into a shell."""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Commands:
    folder: Path
    changed: Mapping[str, Any]
    """The values that replaced the paper's own."""

    def audit(self, claims: Iterable[str]) -> str:
        return self._epiaudit("audit", *(f"--only={claim}" for claim in claims))

    def review(self) -> str:
        return self._epiaudit("review")

    def reproduce(self, item: str) -> str:
        return self._epiaudit("reproduce", "--out", "out", "--item", item)

    def _epiaudit(self, command: str, *options: str) -> str:
        name = self.folder.resolve().name
        settings = [word for parameter, value in self.changed.items() for word in ("--set", f"{parameter}={value}")]
        return shlex.join(["epiaudit", command, f"./{name}" if name.startswith("-") else name, *options, *settings])
