"""Finding paper folders and the workflow, and naming papers."""

import json
import keyword
import re
import unicodedata
from pathlib import Path
from typing import Any

from .._errors import InputError

FILES = ("model.yaml", "figures.yaml", "claims.yaml")
# A paper's name is a rule and a folder under results/, so it cannot be one of the workflow's own.
_TAKEN = (
    *("all", "report", "logs", "notebooks", "uncertainty", "reference", "summary", "ledger", "tables", "claims"),
    *("regression", "second_solver", "notebook", "ensemble", "ensemble_chunk", "referee"),
)


def workflow_root() -> Path:
    """The folder with the Snakefile: the checkout, or the copy inside an installed package."""
    package = Path(__file__).resolve().parents[1]
    return package / "_bundle" if (package / "_bundle").is_dir() else package.parents[1]


def bundled_papers() -> list[Path]:
    return sorted(path.parent for path in (workflow_root() / "config" / "papers").glob("*/model.yaml"))


def locate(path: Path) -> Path:
    """`path` itself, or the bundled paper of that name unless it holds a model: results have such names too."""
    named = [folder for folder in bundled_papers() if folder.name == str(path)]
    return named[0] if named and not (path.is_file() or (path / "model.yaml").exists()) else path


def require_folder(path: Path) -> Path:
    """The paper folder meant by `path`, which may be one of its files."""
    folder = path.parent if path.name in FILES and path.is_file() else path
    if not folder.is_dir():
        raise InputError(f"{path}: there is no such folder. 'epiaudit new DIR' starts one.")
    if not (folder / "model.yaml").is_file():
        near = [other.name for other in folder.iterdir() if other.name.lower().startswith("model.")]
        advice = f"Rename {near[0]}." if near else "'epiaudit new DIR' writes an example."
        raise InputError(f"{folder}: the folder has no model.yaml. {advice}")
    for other in folder.iterdir():
        wanted = other.name.lower().removesuffix(".txt").replace(".yml", ".yaml")
        if wanted in FILES and not (folder / wanted).exists():
            raise InputError(f"{other}: this file would be passed over. Rename it to {wanted}.")
    return folder


def has_claims(folder: Path) -> bool:
    """A folder without them gets a review in their place."""
    return (folder / "claims.yaml").exists()


def stored_review(folder: Path, results: Path) -> dict[str, Any] | None:
    """From the paper's own `results`. One that was left there before it had claims does not count."""
    return None if has_claims(folder) else json.loads((results / "review.json").read_text(encoding="utf-8"))


def paper_name(folder: Path) -> str:
    """The folder's name, made fit to be a rule and a file name."""
    letters = unicodedata.normalize("NFKD", folder.resolve().name).encode("ascii", "ignore").decode()
    name = re.sub(r"[^A-Za-z0-9_-]+", "_", letters).strip("_-") or "paper"
    return f"{name}_paper" if name.lower() in _TAKEN or keyword.iskeyword(name) else name
