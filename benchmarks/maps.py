"""A map of Kaur's outcomes over its two transmission rates, in CPU time on one core."""

import shutil
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from textbook import PAPERS

from epiaudit.analysis.equilibria._equilibrium import describe
from epiaudit.model._reader import read_model
from epiaudit.model._sbml import Export
from epiaudit.paper._paper import read_table

# The grid is a plain one, so it has edges without transmission, and a column on which R(TB) is exactly 1.
ITEM = "{kind: map, x: beta_T, x_range: [0, 0.3], y: beta_H, y_range: [0, 0.2], points: %d, show: outcome}"
POINTS, TEN_TIMES_AS_MANY = 101, 320
HORIZON, FAR_HORIZON = 5_000, 1e7  # years
PRESENT = 1e-6  # of the population
REPEATS = 3


def least_time(work: Callable[[], Any]) -> tuple[float, Any]:
    seconds = []
    for _ in range(REPEATS):
        started = time.process_time()
        result = work()
        seconds.append(time.process_time() - started)
    return min(seconds), result


def outcomes(scratch: Path) -> Iterator[str]:
    shutil.copy(PAPERS / "kaur2014" / "model.yaml", scratch)
    (scratch / "figures.yaml").write_text(f"items: {{usual: {ITEM % POINTS}, large: {ITEM % TEN_TIMES_AS_MANY}}}")
    ours, table = least_time(lambda: read_table(scratch, {}, "usual"))
    large, _ = least_time(lambda: read_table(scratch, {}, "large"))

    model = read_model(scratch)
    runner = Export(model).runner()
    runner.integrator.relative_tolerance, runner.integrator.maximum_num_steps = 1e-8, 100_000
    runner.timeCourseSelections = list(model.compartments)
    positions = np.array([runner.model.getGlobalParameterIds().index(name) for name in table.columns[:2]], np.int32)
    settings = np.array([row[:2] for row in table.rows])

    def loop(until: float) -> list[np.ndarray]:
        ends = []
        for values in settings:
            runner.reset()
            runner.model.setGlobalParameterValues(positions, values)
            ends.append(np.array(runner.simulate(0, until, 2))[-1])
        return ends

    baseline, _ = least_time(lambda: loop(HORIZON))
    yield f"libRoadRunner loop over {len(settings)} points to t = {HORIZON}, compiled beforehand, {baseline:.2f} s"
    yield f"from the files to the table, with the lines R = 1, {ours:.2f} s, {baseline / ours:.1f} times as fast"
    yield f"{TEN_TIMES_AS_MANY**2} points take {large:.2f} s, {large / ours:.1f} times as long"
    further = (large - ours) / (TEN_TIMES_AS_MANY**2 - POINTS**2)
    yield f"each further point {1e6 * further:.0f} µs, {baseline / len(settings) / further:.1f} times as fast"
    reached = [describe(model.present(end * (end > PRESENT * end.sum()))) for end in loop(FAR_HORIZON)]
    agree = np.array(reached) == np.array(table.at(2))
    # On its threshold TB dies out like 1/t, and has not gone by any horizon.
    ((threshold, _), *_) = table.layout["lines"]["$R$(TB) = 1"][0]
    agree = agree[~np.isclose(settings[:, 0], threshold)]
    yield f"off R(TB) = 1, {agree.sum()} of {len(agree)} outcomes are where integration to t = {FAR_HORIZON:g} ends"
