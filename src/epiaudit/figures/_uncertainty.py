"""The tables that sum up an ensemble."""

from collections.abc import Mapping
from dataclasses import astuple

import numpy as np

from ..analysis.ensembles._attractors import STATUSES
from ..analysis.ensembles._ensemble import Ensemble
from ..analysis.ensembles._prcc import partial_rank_correlations
from ..model._system import Array
from ..model._typeset import MathText
from ._table import Table
from .draw._palette import literal

_BINS = 40


def correlations(ensemble: Ensemble, columns: Mapping[str, Array]) -> Table:
    """Of the reproduction numbers, and of how many carry each disease in the end, and of the quantities asked for."""
    model = ensemble.model
    whole, *own = ensemble.number_columns
    numbers = dict(zip(own, model.diseases, strict=True)) if len(own) > 1 else {}
    outputs = {name: columns[name] for name in (whole, *numbers)}
    cases = {
        f"{disease} cases": np.sum([columns[name] for name in names], axis=0)
        for disease, names in model.diseases.items()
        if not ensemble.ends_without_cases
    }
    outputs |= cases | {name: columns[name] for name in ensemble.outputs}
    found = partial_rank_correlations({name: columns[name] for name in ensemble.ranges}, outputs)
    when = "once settled" if ensemble.until is None else f"at t = {ensemble.until:g}"
    titles = {name: literal(name.replace("_", " ")) for name in outputs} | {whole: "R0"}
    titles |= {name: f"{literal(name)} {when}" for name in cases}
    titles |= {name: f"{literal(disease)} reproduction number" for name, disease in numbers.items()}
    layout = {"outputs": titles, "symbols": {name: MathText(model)(name) for name in ensemble.ranges}}
    return Table(["output", "parameter", "prcc", "low", "high", "draws"], [list(astuple(row)) for row in found], layout)


def histograms(ensemble: Ensemble, columns: Mapping[str, Array]) -> Table:
    rows = []
    for disease, name in zip(ensemble.model.diseases, ensemble.number_columns[1:], strict=True):
        if len(values := columns[name][np.isfinite(columns[name])]):
            counts, edges = np.histogram(values, _BINS if np.ptp(values) > 1e-9 * values.max() else 1)
            rows += [[disease, *row] for row in zip(edges.tolist(), edges[1:].tolist(), counts.tolist(), strict=False)]
    return Table(["number", "from", "to", "draws"], rows)


def outcome_shares(ensemble: Ensemble, outcomes: Mapping[str, int]) -> Table:
    counts = {**({"disease-free": 0} if ensemble.model.diseases and ensemble.until is None else {}), **outcomes}
    order = sorted(
        counts, key=lambda name: (name in STATUSES, name != "disease-free", not name.endswith(" only"), name)
    )
    return Table(["outcome", "draws", "share"], [[name, counts[name], counts[name] / ensemble.count] for name in order])
