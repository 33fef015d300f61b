"""The public function `fit`."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from ._api import Where, _model
from ._errors import InputError
from ._results import Result, of_a_fit
from .analysis.fitting._fit import SEED, Problem, fit_model, require_observable
from .analysis.fitting._noise import noise_named
from .analysis.fitting._unknowns import Unknowns
from .analysis.quantities._language import Language
from .data._observations import read_observations
from .model._model import Model


def fit(
    model: Model | Where,
    data: Any,
    *,
    time: str,
    observe: Mapping[str, str],
    unknown: Mapping[str, Sequence[float]],
    noise: str = "normal",
    start: str | float | date | None = None,
    seed: int = SEED,
    plot: Where | None = None,
) -> Result:
    """Estimates of parameters or initial values by maximum likelihood, with 95% profile-likelihood intervals.

    `data` is a CSV, TSV or xlsx file, a data frame, or a mapping of columns. `time` names its column of times, or of
    dates if `start` gives the date of time 0. `observe` maps each column to the quantity that it measures, and
    `unknown` each name to (low, high). `noise` is normal, poisson or lognormal. An end that the data leave open is
    None. `plot` names a picture to draw.
    """
    model = _model(model)
    language = Language(model)
    if not observe:
        raise InputError("nothing is observed. Name a column of the data, and the quantity that it measures.")
    for text in observe.values():
        require_observable(model, language, text)
    unknowns, likelihood = Unknowns.of(model, unknown), noise_named(noise)
    observations = read_observations(data, time, list(observe), start, model.file.time_unit)
    problem = Problem(model, language, observations, list(observe.values()), unknowns, likelihood(observations))
    found = fit_model(problem, seed)
    if plot is not None:
        _plot(problem, found.estimates, Path(plot))
    fields = {
        "estimates": found.estimates,
        "intervals": {name: list(ends) for name, ends in found.intervals.items()},
        "undetermined": found.undetermined,
        "noise": str(noise).lower(),
        "observations": problem.noise.count,
        "misfit": found.misfit,
        "descents": len(found.search.minima),
        "reached": found.search.reached,
        "sensitivities": "differences" if found.why_differences else "exact",
        "notes": found.notes,
    }
    return Result(fields, of_a_fit)


def _plot(problem: Problem, estimates: Mapping[str, float], path: Path) -> None:
    from .figures._fit import fit_table
    from .figures.draw._fit import draw
    from .figures.draw._style import save

    table = fit_table(problem, estimates)
    table.layout["heading"] = f"{problem.model.file.name}, fitted to {Path(problem.data.source).name}"
    save(draw(table), path)
