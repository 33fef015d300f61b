"""Which rules there are. Every run of Snakemake reads this, so it takes only names and kinds from figures.yaml.

The jobs validate the files in full.
"""

import hashlib
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .._errors import InputError, suggestion
from .._files import inside, read_text
from ..figures._kinds import PICTURE_KINDS, TABLE_KINDS, check_item_names
from ..model._yaml import read_yaml
from ..paper._folder import FILES, paper_name, require_folder
from ..paper._regression import reference_path

_FILE_KEYS = {"fit": "data", "picture": "printed"}  # the kinds of claim that name a file, and under which key
_NAMES_A_FILE = re.compile(rf"""kind["']?\s*:\s*["']?({"|".join(_FILE_KEYS)})\b""")


@dataclass(frozen=True)
class PlannedItem:
    kind: str
    caption: str
    """As reStructuredText that stays plain text, for `snakemake --report`."""


@dataclass(frozen=True)
class PlannedPaper:
    name: str
    folder: Path
    items: dict[str, PlannedItem]
    notebook: str | None

    def files(self, *names: str) -> list[str]:
        return self._as_inputs(self.folder / name for name in names)

    def references(self) -> list[str]:
        """Those that exist. A missing one is for the regression check to report, and not a missing input."""
        return self._as_inputs(reference_path(self.folder, name) for name in self.items)

    def named_files(self) -> list[str]:
        """The data and the pictures that its claims name, and whatever is in `published/`."""
        return self._as_inputs(self._named_paths)

    @cached_property
    def _named_paths(self) -> list[Path]:
        """A name that cannot be used is left for the claims' own job to report."""
        published = [f"published/{path.name}" for path in sorted(self.folder.glob("published/[!.]*"))]
        paths = []
        for name in [*_files_named_in(self.folder / "claims.yaml"), *published]:
            with suppress(InputError):
                paths.append(inside(self.folder, name))
        return list(dict.fromkeys(paths))

    def _as_inputs(self, paths: Iterable[Path]) -> list[str]:
        return [] if self.stamp else [str(path) for path in paths if path.exists()]

    @cached_property
    def stamp(self) -> str:
        """Snakemake takes braces in a path for wildcards. Such a folder is tracked by this digest instead."""
        if not any(re.search("[{}]", str(path)) for path in (self.folder, *self._named_paths)):
            return ""
        paths = [*(self.folder / name for name in FILES), *(reference_path(self.folder, name) for name in self.items)]
        contents = [path.read_bytes() if path.exists() else b"" for path in paths]
        # Data and pictures can be large, so their sizes and times stand for them.
        contents += [ascii((path, path.stat().st_size, path.stat().st_mtime_ns)).encode() for path in self._named_paths]
        return hashlib.sha256(b"\0".join(contents)).hexdigest()


def _files_named_in(path: Path) -> list[str]:
    """Parsing a long claims.yaml would slow a run with nothing to do, so its text is searched first."""
    try:
        claims = read_yaml(path).get("claims") if _NAMES_A_FILE.search(read_text(path)) else None
    except InputError:
        return []
    if not isinstance(claims, list):
        return []
    names = [claim.get(_FILE_KEYS.get(str(claim.get("kind")))) for claim in claims if isinstance(claim, dict)]
    return [name for name in names if isinstance(name, str)]


def nearby(path: Path) -> Path:
    """Relative if it lies under the working directory, so that logs are short and a moved checkout reruns nothing."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def plan(entries: Sequence[str], root: Path) -> dict[str, PlannedPaper]:
    papers: dict[str, PlannedPaper] = {}
    rules: set[str] = set()
    for entry in entries:
        bundled = root / "config" / "papers"
        folder = require_folder(nearby(bundled / entry) if (bundled / entry).is_dir() else Path(entry))
        name, notebook = paper_name(folder), root / "notebooks" / f"{folder.name}.ipynb"
        has_notebook = notebook.exists() and folder.resolve().parent == bundled.resolve()
        paper = PlannedPaper(
            name, folder, _items(folder / "figures.yaml"), str(nearby(notebook)) if has_notebook else None
        )
        names = {name.lower(), *(f"{name}_{item}".lower() for item in paper.items)}
        if clash := names & rules:
            raise InputError(
                f"{folder}: another paper of this run also has a rule called {min(clash)}. Rename one folder."
            )
        papers[name] = paper
        rules |= names
    return papers


def _items(path: Path) -> dict[str, PlannedItem]:
    items = (read_yaml(path).get("items") or {}) if path.exists() else {}
    if not isinstance(items, dict):
        raise InputError.at(items, "'items' must be a mapping from a name, such as fig01, to the item.")
    check_item_names(items)
    planned = {}
    for name, item in items.items():
        kind = item.get("kind") if isinstance(item, dict) else None
        if kind not in (kinds := (*PICTURE_KINDS, *TABLE_KINDS)):
            raise InputError.at(kind or name, f"{name} needs a known 'kind'.{suggestion(str(kind), kinds)}")
        assumed = item.get("assumed") if isinstance(item.get("assumed"), dict) else {}
        words = " ".join(
            [str(item.get("caption") or name), *(f"Assumed, {key}: {text}" for key, text in assumed.items())]
        )
        # Braces would be taken for wildcards, and every other sign could be markup.
        caption = re.sub(r"([!-/:-@\[-`|~])", r"\\\1", " ".join(words.replace("{", "(").replace("}", ")").split()))
        planned[str(name)] = PlannedItem(str(kind), caption)
    return planned
