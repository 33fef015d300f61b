"""The peak and the final size of many draws of an outbreak, beside a libRoadRunner loop."""

import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas
from textbook import ROOT
from timing import python

from epiaudit import load_model
from epiaudit.analysis._study import Study
from epiaudit.analysis.quantities._language import Language
from epiaudit.analysis.quantities._point import Point
from epiaudit.model._sbml import Export

MODEL = ROOT / "examples" / "giordano2020"
QUANTITIES = ("peak(I + D + A + R + T)", "1 - final(S)")
DAYS, LOOPED, CHECKED = 350, 1000, 100


def _loop(table: pandas.DataFrame) -> float:
    """Seconds a draw, with daily output and libRoadRunner's own tolerances."""
    model = load_model(MODEL)
    export = Export(model)
    runner, names = export.runner(), model.free_parameters
    runner.timeCourseSelections = [export.ids[name] for name in model.compartments]
    known = runner.model.getGlobalParameterIds()
    positions = np.array([known.index(export.ids[name]) for name in names], np.int32)
    started = time.perf_counter()
    for values in table[names].to_numpy(float)[:LOOPED]:
        runner.resetAll()
        runner.model.setGlobalParameterValues(positions, np.ascontiguousarray(values))
        runner.simulate(0, DAYS, DAYS + 1)
    return (time.perf_counter() - started) / LOOPED


def _largest_error(table: pandas.DataFrame) -> float:
    """Against each draw integrated alone, by another method and at a far tighter tolerance."""
    model, errors = load_model(MODEL), []
    for _, row in table.head(CHECKED).iterrows():
        drawn = model.with_values({name: row[name] for name in model.free_parameters})
        point = Point(Language(drawn), Study(drawn, until=DAYS))
        errors += [abs(row[quantity] / point(quantity) - 1) for quantity in QUANTITIES]
    return float(max(errors))


def outbreaks(scratch: Path) -> Iterator[str]:
    asked = [word for quantity in QUANTITIES for word in ("--of", quantity)]
    command = [
        "-m",
        "epiaudit",
        "uncertainty",
        MODEL,
        *asked,
        "--until",
        DAYS,
        "--cores",
        1,
        "--out",
        scratch / "d.csv",
    ]
    seconds = {draws: python(*command, "--draws", draws).seconds for draws in (2000, 20_000)}
    table = pandas.read_csv(scratch / "d.csv")
    baseline = _loop(table)
    yield f"libRoadRunner loop, {1e3 * baseline:.2f} ms a draw"
    for draws, taken in seconds.items():
        yield f"{draws} draws, {taken:.1f} s with start-up, {baseline * draws / taken:.1f} times as fast"
    further = (seconds[20_000] - seconds[2000]) / 18_000
    yield f"each further draw {1e3 * further:.3f} ms, {baseline / further:.1f} times as fast"
    yield f"ten times the draws take {seconds[20_000] / seconds[2000]:.1f} times as long"
    yield f"the largest relative error in {CHECKED} draws is {_largest_error(table):.1e}"
