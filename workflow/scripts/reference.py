"""Store today's tables as the references."""

import json
from pathlib import Path

from epiaudit._errors import InputError
from epiaudit.figures._table import load_tables
from epiaudit.paper._regression import record


def main(changed: str, folders: str, *tables: str) -> None:
    if json.loads(changed):
        raise InputError("references record a paper's own values. Remove 'set' from the configuration.")
    for folder, path in zip(json.loads(folders), tables, strict=True):
        record(Path(folder), {name: table.csv() for name, table in load_tables(Path(path)).items()})
        print(f"Recorded {Path(folder, 'reference')}")
