"""The arguments and options that several commands share."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .._errors import InputError, Located

if TYPE_CHECKING:
    from ..model._model import Model

ModelPath = Annotated[
    Path, typer.Argument(metavar="MODEL", help="A model.yaml, its folder, or the name of a bundled paper.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Replace a parameter, an initial value or a definition. Repeats."),
]
Variant = Annotated[str | None, typer.Option(metavar="NAME", help="Use a variant declared in the model.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Plot = Annotated[Path | None, typer.Option(metavar="FILE", help="Also draw it, as .png, .pdf or .svg.")]


def read_settings(settings: list[str] | None) -> dict[str, str]:
    values: dict[str, str] = {}
    for setting in settings or []:
        name, equals, value = setting.partition("=")
        if not (equals and name.strip() and value.strip()):
            raise InputError(f"--set {setting}: write NAME=VALUE, as in --set beta=0.3.")
        place = f"--set {setting}"
        values[Located(name.strip(), place)] = Located(value.strip(), place)
    return values


def number(text: str, name: str) -> float:
    from ..model._schema import read_number

    return read_number(Located(text, name))


def warn_about(model: "Model") -> None:
    from ..model._warnings import warnings_about

    for warning in warnings_about(model):
        print(warning, file=sys.stderr)


def open_model(path: Path, settings: list[str] | None, variant: str | None) -> "Model":
    from .._api import load_model

    model = load_model(path, read_settings(settings), variant and Located(variant, "--variant"))
    warn_about(model)
    return model


def check_output(path: Path | None, option: str, suffixes: tuple[str, ...] = ()) -> None:
    """Before the work and not after it. A slip of the hand must not overwrite the model either."""
    if path is None:
        return
    if path.is_dir():
        raise InputError(f"{option} {path}: this is a folder. Give a file name.")
    if suffixes and path.suffix.lower() not in suffixes:
        raise InputError(f"{option} {path}: the name must end in {', '.join(suffixes)}.")
    if path.suffix.lower() in (".yaml", ".yml"):
        raise InputError(f"{option} {path}: YAML files are inputs, and are never overwritten. Choose another name.")
