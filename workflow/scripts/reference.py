"""Store today's tables as the references."""

import json
from pathlib import Path

from epiaudit._errors import InputError
from epiaudit.paper._regression import record


def main(changed: str, folders: str, *tables: str) -> None:
    if json.loads(changed):
        raise InputError("references record a paper's own values. Remove 'set' from the configuration.")
    for name, folder in json.loads(folders).items():
        its_own = [path for path in map(Path, tables) if path.parent.name == name]
        record(Path(folder), {path.stem: path.read_text(encoding="utf-8") for path in its_own})
        print(f"Recorded {Path(folder, 'reference')}")
