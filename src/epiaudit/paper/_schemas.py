"""JSON Schemas of the three files, generated from the definitions that validate them."""

import json
import sys
from pathlib import Path

from .._files import write_text
from ..claims._format import ClaimsFile
from ..figures._format import FiguresFile
from ..model._format import ModelFile


def write_schemas(folder: Path) -> None:
    for name, definition in (("model", ModelFile), ("figures", FiguresFile), ("claims", ClaimsFile)):
        schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **definition.model_json_schema()}
        write_text(folder / f"{name}.schema.json", json.dumps(schema, indent=1, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    write_schemas(Path(sys.argv[1]))
