"""One chunk of a paper's ensemble."""

import json
from pathlib import Path

from epiaudit._files import replacing
from epiaudit.analysis.ensembles._ensemble import Ensemble
from epiaudit.model._reader import read_model
from epiaudit.pipeline._job import paper_argument


def main(argument: str, design: str, chunk: str, chunks: str, output: str) -> None:
    folder, values = paper_argument(argument)
    ensemble = Ensemble(read_model(folder).with_values(values), **json.loads(design))
    with replacing(Path(output)) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        file.writelines(block.text() for block in ensemble.blocks(int(chunk) - 1, int(chunks)))
