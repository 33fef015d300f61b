"""`epiaudit review`."""

import os
from pathlib import Path
from typing import Annotated, Any

import typer

from .._errors import InputError
from ._options import Json, ModelPath, Settings, Variant, open_model
from ._output import print_json
from ._progress import progress


def review(
    path: ModelPath,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Draw a plot of each finding here.")] = None,
    cores: Annotated[int | None, typer.Option(min=1, help="By default, all.")] = None,
    settings: Settings = None,
    variant: Variant = None,
    json: Json = False,
) -> None:
    """Ask what a referee would ask of any compartmental model, at its own values and nearby. It needs no claims.

    Example: epiaudit review model.yaml --out plots
    """
    from .._parallel import available_cores
    from ..reviewing._review import review_model

    if out:
        _check_folder(out)
    model = open_model(path, settings, variant)
    with progress("Reviewing") as advance:
        result = review_model(model, cores or available_cores(), advance)
    if out:
        from ..reviewing._plots import with_plots

        with progress("Drawing"):
            result = with_plots(result, model, out)
    if json:
        print_json(result)
    else:
        _print_review(result)


def _check_folder(out: Path) -> None:
    """Before the work and not after it."""
    existing = next(folder for folder in (out.absolute(), *out.absolute().parents) if os.path.lexists(folder))
    if not existing.is_dir():
        raise InputError(f"--out {out}: {existing} is a file. Give a folder.")
    if not os.access(existing, os.W_OK):
        raise InputError(f"--out {out}: this folder cannot be written. Choose another.")


def _print_review(result: dict[str, Any]) -> None:
    findings = result["findings"]
    for number, finding in enumerate(findings, 1):
        print(f"{number}. {finding['check']}: {finding['says']} {finding['shows']}")
        print(f"   Evidence: {finding['evidence']}")
        print(f"   This rules out: {finding['rules_out']}")
        print(f"   If the paper says that, add to claims.yaml:\n     {finding['claim']}")
        print(f"   Plot: {finding['plot']}\n" if finding.get("plot") else "")
    for heading, reasons in (("Nothing found", result["tried"]), ("Not decided", result["undecided"])):
        if reasons:
            print(f"{heading}:", *(f"  {check}: {reason}" for check, reason in reasons.items()), "", sep="\n")
    for note in result["notes"]:
        print(note)
    print(
        f"{len(findings)} finding(s); {len(result['passed'])} check(s) passed, {len(result['undecided'])} not decided."
    )
    if findings:
        print("A finding is a property of the model. It is an error of the paper only if the paper says otherwise.")
    else:
        print("A search that finds nothing is no proof.")
