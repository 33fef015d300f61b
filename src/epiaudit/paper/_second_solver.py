"""Every solution that a paper's figures draw, computed again by libRoadRunner from the exported SBML."""

import numpy as np

from ..analysis.solutions._second_solver import second_solver
from ..analysis.timeline._second_solver import second_course
from ..figures._table import Table
from ._paper import Paper

# A compartment that stays below this share of the population is compared against that share, not against itself.
_FLOOR = 1e-6


def disagreements(paper: Paper) -> Table:
    """For each run, the largest gap between the solvers, as a share of the compartment's largest value."""
    rows = []
    for name, item in paper.items.items():
        for run in item.runs(paper.model):
            if run.times is not None:
                model, ours = run.model, run.states
                if run.course.stops:
                    theirs = second_course(model, run.times, [stop.time for stop in run.course.stops])
                else:
                    theirs = second_solver(model, run.times, model.x0, np.ones(len(model.x0), bool))
                sizes = np.maximum(np.abs(ours).max(axis=1), _FLOOR * np.abs(ours).sum(axis=0).max() or 1)
                gaps = np.abs(ours - theirs).max(axis=1) / sizes
                rows.append([str(name), str(run), model.compartments[gaps.argmax()], float(gaps.max())])
    return Table(["item", "run", "compartment", "disagreement"], rows)
