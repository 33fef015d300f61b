"""A paper folder from an SBML file."""

import os
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .._errors import InputError
from .._files import write_text
from ..model._reader import read_model
from ._folder import FILES
from ._schemas import write_schemas

_FIGURES = """\
# yaml-language-server: $schema=.schemas/figures.schema.json
# SBML gives no horizon. For a solution, add an item such as  fig02: {kind: time_course, until: 100}
format: 1
items:
  fig01: {kind: flow_diagram, caption: The flows of the model.}
"""
_PARAMETER_TABLE = "  table1: {kind: parameter_table, caption: Parameter values.}\n"
_CLAIMS = """\
# yaml-language-server: $schema=.schemas/claims.schema.json
# List what the paper prints, as in  - {id: r0, kind: reproduction_number, printed: 2.38}
format: 1
claims:
"""


def import_sbml(
    path: str | os.PathLike[str], out: str | os.PathLike[str], diseases: Mapping[str, Sequence[str]] | None = None
) -> dict[str, Any]:
    """Write the SBML model at `path` as a paper folder `out`, which must be new or empty.

    `diseases` gives the species that carry each disease. Without it they are suggested, where that is plain.
    What cannot be translated exactly raises `InputError` with the feature named, and nothing is written.
    """
    from ..model.sbml._import import translate  # libSBML takes a while to import

    folder = Path(out)
    if os.path.lexists(folder) and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: this exists and is not an empty folder. Choose a new name; nothing was changed.")
    listed = {name: [members] if isinstance(members, str) else members for name, members in (diseases or {}).items()}
    imported = translate(Path(path), listed)
    _require_readable(imported.text, Path(path))
    figures = _FIGURES + _PARAMETER_TABLE if imported.has_parameters else _FIGURES
    _write(folder, dict(zip(FILES, (imported.text, figures, _CLAIMS), strict=True)))
    return {
        "folder": str(folder),
        "files": list(FILES),
        "compartments": imported.compartments,
        "diseases": imported.diseases,
        "suggested": imported.is_suggested,
        "renamed": imported.renamed,
        "notes": imported.notes,
    }


def _require_readable(text: str, source: Path) -> None:
    """YAML has limits of its own, such as that on the length of a key."""
    with tempfile.TemporaryDirectory() as scratch:
        write_text(draft := Path(scratch, "model.yaml"), text)
        try:
            read_model(draft)
        except InputError as error:
            problem = str(error).removeprefix(f"{scratch}{os.sep}")
            raise InputError(f"{source}: cannot be imported, since the result would not open: {problem}") from None


def _write(folder: Path, texts: Mapping[str, str]) -> None:
    """All of it or nothing. The folder is empty or missing beforehand."""
    existed = folder.exists()
    try:
        for name, text in texts.items():
            write_text(folder / name, text)
        write_schemas(folder / ".schemas")
    except BaseException:
        shutil.rmtree(folder / ".schemas" if existed else folder, ignore_errors=True)
        for name in texts if existed else ():
            (folder / name).unlink(missing_ok=True)
        raise
