"""The command that starts a paper folder from SBML."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from .._errors import InputError, Located
from ._options import Json
from ._output import print_json


def import_(
    path: Annotated[Path, typer.Argument(metavar="FILE.xml", help="A model in SBML Level 2 or 3.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new or empty folder.")],
    disease: Annotated[
        list[str] | None, typer.Option(metavar="NAME=A,B", help="A disease, and the species that carry it. Repeats.")
    ] = None,
    json: Json = False,
) -> None:
    """Start a paper folder from a model in SBML.

    Example: epiaudit import model.xml --out my-paper --disease flu=E,I
    """
    from ..paper._from_sbml import import_sbml

    result = import_sbml(path, out, _read_diseases(disease or []))
    if json:
        return print_json(result)
    print(f"Wrote {', '.join(result['files'])} in {out}.", *result["notes"], sep="\n")
    if result["suggested"]:
        (carriers,) = result["diseases"].values()
        print(f"As a suggestion, 'diseases' lists {', '.join(carriers)}. Check that against the paper.")
    elif not result["diseases"]:
        print("No disease is plain from the rates. For R0, list the infected compartments under 'diseases'.")
    print(f"Next: epiaudit analyze {shlex.quote(str(out))}")


def _read_diseases(options: list[str]) -> dict[str, list[str]]:
    diseases: dict[str, list[str]] = {}
    for option in options:
        place = f"--disease {option}"
        name, _, listed = (part.strip() for part in option.partition("="))
        members = [member.strip() for member in listed.split(",") if member.strip()]
        if not (name and members):
            raise InputError(f"{place}: write NAME=A,B, as in --disease flu=E,I.")
        if name in diseases:
            raise InputError(f"{place}: {name} is given twice. List all its species at once, with commas.")
        diseases[Located(name, place)] = [Located(member, place) for member in members]
    return diseases
