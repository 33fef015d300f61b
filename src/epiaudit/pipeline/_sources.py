"""The code behind a workflow script: the script and every module of this package that it imports, at any depth."""

import hashlib
import re
from pathlib import Path

from ._plan import nearby

_PACKAGE = Path(__file__).resolve().parents[1]
# A pattern and not `ast`, which takes twenty times as long; a test holds the two together.
_IMPORT = re.compile(
    r"^[ \t]*(?:from (\.+|epiaudit\.?)([\w.]*) import (\([^)]*\)|.*)|import epiaudit\.([\w.]+))", re.MULTILINE
)


class Sources:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._direct: dict[Path, tuple[bytes, list[Path]]] = {}
        self._known: dict[str, tuple[list[str], str]] = {}

    def closure(self, script: str) -> list[Path]:
        found = {self._root / "workflow" / "scripts" / script: None, _PACKAGE / "pipeline" / "_job.py": None}
        pending = list(found)
        while pending:
            new = [path for path in self._read(pending.pop())[1] if path not in found]
            found.update(dict.fromkeys(new))
            pending += new
        return list(found)

    def _read(self, path: Path) -> tuple[bytes, list[Path]]:
        if path not in self._direct:
            data = path.read_bytes()
            self._direct[path] = (
                hashlib.sha256(data).digest(),
                _imports(path, data.decode()) if path.suffix == ".py" else [],
            )
        return self._direct[path]

    def _summary(self, script: str) -> tuple[list[str], str]:
        if script not in self._known:
            first, *rest = paths = self.closure(script)
            pins = [path for path in [self._root / "requirements.lock"] if path.exists()]
            digest = hashlib.sha256(b"".join(self._read(path)[0] for path in [*paths, *pins])).hexdigest()[:16]
            newest = max(rest, key=lambda path: path.stat().st_mtime)
            self._known[script] = [str(nearby(first)), str(nearby(newest))], digest
        return self._known[script]

    def files(self, script: str) -> list[str]:
        """The script and the newest of its modules: enough to compare times if Snakemake's records are lost."""
        return self._summary(script)[0]

    def digest(self, script: str) -> str:
        """Changes with any of that code, and with the pinned versions."""
        return self._summary(script)[1]


def _imports(path: Path, text: str) -> list[Path]:
    found = []
    for start, module, names, absolute in _IMPORT.findall(text):
        base = path.parents[len(start) - 1] if start.startswith(".") else _PACKAGE
        target = base.joinpath(*(module or absolute).split("."))
        if target.is_dir():
            found += [target / "__init__.py", *(target / f"{name}.py" for name in re.findall(r"\w+", names))]
        else:
            found.append(target.with_suffix(".py"))
    if "PackageLoader" in text and path.name != Path(__file__).name:
        found += sorted((path.parent / "templates").iterdir())
    return list(dict.fromkeys(file for file in found if file.is_file()))
