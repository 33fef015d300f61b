"""The data of a fit's plot: the observations, the fitted curves and the residuals."""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from .._errors import ComputationError
from ..analysis.fitting._fit import Problem
from ._item import Inputs
from ._table import Table
from .draw._palette import literal

_POINTS = 400  # of a curve


def fit_table(problem: Problem, estimates: Mapping[str, float], printed: Mapping[str, float] | None = None) -> Table:
    """A residual is positive where the data lie above the model. `printed` gets a curve if it has every unknown."""
    data, names, inputs = problem.data, problem.unknowns.names, Inputs(problem.model, problem.language, [])
    values = np.array([estimates[name] for name in names])
    residuals = -problem.noise.residuals(problem.means(values))[0]
    rows = [
        [data.names[column], series, time, value]
        for series, shown in (("observed", data.values), ("residual", residuals))
        for column, time, value in zip(data.columns, data.times.tolist(), shown.tolist(), strict=True)
    ]
    times = np.unique(np.linspace(0, data.grid[-1], _POINTS))
    curves = {"fitted": problem.curves(values, times)}
    if printed and len(printed) == len(names):
        with suppress(ComputationError):
            curves["printed"] = problem.curves(np.array([printed[name] for name in names]), times)
    for series, lines in curves.items():
        for name, line in zip(data.names, lines.tolist(), strict=True):
            rows += [[name, series, time, value] for time, value in zip(times.tolist(), line, strict=True)]
    unit = problem.model.file.time_unit
    layout = {
        "x_label": "time" + (f" ({literal(unit)})" if unit else ""),
        "y_labels": [inputs.axis(text) for text in problem.quantities],
        "colours": [inputs.colour(text, position) for position, text in enumerate(problem.quantities)],
        "residual": problem.noise.residual,
        "is_log": problem.noise.is_logarithmic,
        "fitted": f"best fit: {inputs.setting({name: float(f'{x:.4g}') for name, x in estimates.items()})}",
    }
    return Table(["column", "series", "t", "value"], rows, layout)
