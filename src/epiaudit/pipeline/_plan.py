"""Which rules there are. Every run of Snakemake reads this, so it takes only names and kinds from figures.yaml.

The jobs validate the files in full.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .._errors import InputError, suggestion
from ..figures._kinds import PICTURE_KINDS, TABLE_KINDS, check_item_names
from ..model._yaml import read_yaml
from ..paper._folder import paper_name, require_folder
from ..paper._regression import reference_path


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
        return [str(self.folder / name) for name in names if (self.folder / name).exists()]

    def references(self) -> list[str]:
        """Those that exist. A missing one is for the regression check to report, and not a missing input."""
        return [str(path) for name in self.items if (path := reference_path(self.folder, name)).exists()]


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
