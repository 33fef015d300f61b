"""`epiaudit fit`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from .._errors import InputError, Located
from ._model_commands import _PICTURES
from ._options import Json, ModelPath, Plot, Settings, Variant, check_output, number, open_model
from ._output import print_json, print_table
from ._progress import progress

_RANGE = "NAME=LOW:HIGH, as in --unknown beta=0.05:2"


def fit(
    path: ModelPath,
    data: Annotated[Path, typer.Argument(metavar="DATA", help="A CSV, TSV or xlsx file with a header.")],
    time: Annotated[str, typer.Option(metavar="COLUMN", help="The column of times, or of dates with --start.")],
    observe: Annotated[
        list[str], typer.Option(metavar="COLUMN=QUANTITY", help="A column, and what it measures. Repeats.")
    ],
    unknown: Annotated[
        list[str], typer.Option(metavar="NAME=LOW:HIGH", help="A parameter or an initial value to estimate. Repeats.")
    ],
    noise: Annotated[
        str, typer.Option(metavar="KIND", help="normal (least squares), poisson or lognormal.")
    ] = "normal",
    start: Annotated[str | None, typer.Option(metavar="DATE", help="The date of time 0, such as 2013-12-02.")] = None,
    seed: Annotated[int, typer.Option(min=0, help="Of the starting points.")] = 1,
    plot: Plot = None,
    settings: Settings = None,
    variant: Variant = None,
    json: Json = False,
) -> None:
    """Estimates from data, with 95% profile-likelihood intervals.

    Example: epiaudit fit model.yaml cases.csv --time day --observe cases=C --unknown beta=0.05:2 --noise poisson
    """
    from .. import _fit
    from ..analysis.fitting._progress import reporting

    check_output(plot, "--plot", _PICTURES)
    observed = _pairs("--observe", observe, "COLUMN=QUANTITY, as in --observe cases=C")
    ranges = {name: _range(text) for name, text in _pairs("--unknown", unknown, _RANGE).items()}
    model = open_model(path, settings, variant)
    with progress("Fitting") as advance, reporting(advance):
        result = _fit.fit(
            model,
            data,
            time=time,
            observe=observed,
            unknown=ranges,
            noise=Located(noise, "--noise"),
            start=start and Located(start, "--start"),
            seed=seed,
            plot=plot,
        )
    if json:
        print_json(result)
    else:
        _print_fit(result)


def _pairs(option: str, given: list[str], form: str) -> dict[str, Located]:
    pairs: dict[str, Located] = {}
    for pair in given:
        place = f"{option} {pair}"
        name, _, value = (part.strip() for part in pair.partition("="))
        if not (name and value):
            raise InputError(f"{place}: write {form}.")
        if name in pairs:
            raise InputError(f"{place}: {name} is given twice. Keep one.")
        pairs[Located(name, place)] = Located(value, place)
    return pairs


def _range(text: Located) -> tuple[float, float]:
    low, _, high = text.partition(":")
    if not (low and high):
        raise InputError.at(text, f"write {_RANGE}.")
    return number(low, text.place), number(high, text.place)


def _print_fit(result: dict[str, Any]) -> None:
    from ..analysis.fitting._noise import noise_named

    rows = [
        [name, value, *("open" if end is None else end for end in result["intervals"][name])]
        for name, value in result["estimates"].items()
    ]
    print_table("Estimates, with 95% profile-likelihood intervals", ["unknown", "estimate", "from", "to"], rows)
    misfit = f"a {noise_named(result['noise']).measure} of {result['misfit']:.6g}"
    descents = f"{result['reached']} of {result['descents']} descents reached it"
    print(f"The fit to {result['observations']} values has {misfit}; {descents}.", *result["notes"], sep="\n")
