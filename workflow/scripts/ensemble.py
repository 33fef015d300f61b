"""Join an ensemble's chunks, and draw its PRCCs, its reproduction numbers and its outcomes."""

import json
import shutil
from collections import Counter
from pathlib import Path

import pandas

from epiaudit._files import replacing, write_text
from epiaudit.analysis.ensembles._ensemble import Ensemble
from epiaudit.figures._uncertainty import correlations, histograms, outcome_shares
from epiaudit.figures.draw._style import save
from epiaudit.figures.draw._uncertainty import draw_summary, draw_tornado
from epiaudit.model._reader import read_model
from epiaudit.pipeline._job import paper_argument


def main(argument: str, design: str, output: str, *chunks: str) -> None:
    (folder, values), path = paper_argument(argument), Path(output)
    ensemble = Ensemble(read_model(folder).with_values(values), **json.loads(design))
    with replacing(path) as draft, draft.open("wb") as joined:
        joined.write(ensemble.header().encode())
        for chunk in chunks:
            with open(chunk, "rb") as part:
                shutil.copyfileobj(part, joined)

    draws = pandas.read_csv(path, header=0, names=ensemble.columns, keep_default_na=False, na_values=[""])
    columns = {name: draws[name].to_numpy(float) for name in ensemble.numeric_columns}
    prcc, numbers = correlations(ensemble, columns), histograms(ensemble, columns)
    counts = Counter(draws[ensemble.outcome_column])
    outcomes = outcome_shares(ensemble, counts)
    within = f"each parameter within ±{ensemble.spread:.0%} or its own range"
    heading = f"{path.parents[1].name}: {ensemble.count} draws, {within}."
    if counts["negative flow"]:
        heading += f"\n{ensemble.notes(columns, counts)[0]}"
    prcc.layout["heading"] = numbers.layout["heading"] = heading
    for name, table, figure in (
        ("prcc", prcc, draw_tornado(prcc)),
        ("outcomes", outcomes, draw_summary(numbers, outcomes)),
    ):
        write_text(path.with_name(f"{name}.csv"), table.csv())
        save(figure, path.with_name(f"{name}.png"), path.with_name(f"{name}.pdf"))
