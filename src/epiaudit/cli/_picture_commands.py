"""The command that helps to write a picture claim."""

import base64
from pathlib import Path
from typing import Annotated

import typer

from .._files import write_text
from ._options import Json, check_output
from ._output import print_json


def ticks(
    picture: Annotated[
        Path | None, typer.Argument(metavar="[PICTURE]", help="A PNG or JPEG. Without one, the page asks for it.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="By default, the picture's name with .html, or ticks.html.")
    ] = None,
    json: Json = False,
) -> None:
    """Write an offline page on which to click four ticks of a picture, and copy its claim.

    Example: epiaudit ticks my-paper/published/fig02.png
    """
    from ..claims.pictures._image import as_png, read_image
    from ..report._pages import render

    check_output(out, "--out", (".html", ".htm"))
    pictures = []
    if picture:
        source = "data:image/png;base64," + base64.b64encode(as_png(read_image(picture))).decode()
        figure = picture.stem if picture.stem.isidentifier() else "fig01"
        pictures.append({"src": source, "figure": figure, "printed": _from_its_paper(picture)})
    # Beside the picture, since the page holds a copy of it, and git ignores published/.
    out = out or (picture.with_name(f"{picture.name}.html") if picture else Path("ticks.html"))
    write_text(out, render("ticks.html", pictures=pictures))
    if json:
        print_json({"out": str(out)})
    else:
        print(f"Open this page in a browser: {out.resolve().as_uri()}")


def _from_its_paper(picture: Path) -> str:
    """Its path from the paper's folder; or if it lies in none, where it should be put."""
    path = picture.parent.resolve() / picture.name
    folder = next((parent for parent in path.parents if (parent / "model.yaml").is_file()), None)
    return path.relative_to(folder).as_posix() if folder else f"published/{picture.name}"
