"""The `epiaudit` command. Exit status: 0 done, 1 a regression check failed, 2 bad input."""

import gc
import os
import sys
import warnings
from pathlib import Path
from typing import Annotated, Any

import typer

from .. import __version__
from .._errors import EpiauditError, GuessedEncodingWarning
from . import _fit_command, _import_command, _model_commands, _paper_commands, _picture_commands, _review_command
from ._progress import stopping_on_signals

app = typer.Typer(
    help="Check what a paper prints against what its own compartmental model gives.",
    epilog="Example: epiaudit new my-paper && epiaudit reproduce my-paper --out out",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (_paper_commands.new, _paper_commands.reproduce, _paper_commands.audit):
    app.command()(command)
app.command()(_review_command.review)
app.command()(_picture_commands.ticks)
app.command()(_model_commands.analyze)
app.command()(_model_commands.simulate)
app.command()(_fit_command.fit)
# So that LOW may be negative.
app.command(context_settings={"ignore_unknown_options": True})(_model_commands.bifurcate)
app.command()(_model_commands.uncertainty)
app.command()(_model_commands.export)
app.command("import")(_import_command.import_)


def _version(wanted: bool) -> None:
    if wanted:
        print(f"epiaudit {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def _show_encoding_warnings() -> None:
    """Print them like the other warnings: without Python's own file and line, and once however often a file is read."""
    show_other = warnings.showwarning
    seen: set[Path] = set()

    def show(message: Warning | str, *details: Any, **named: Any) -> None:
        if not isinstance(message, GuessedEncodingWarning):
            show_other(message, *details, **named)
        elif message.path.resolve() not in seen:
            seen.add(message.path.resolve())
            print(message, file=sys.stderr)

    warnings.simplefilter("always", GuessedEncodingWarning)
    warnings.showwarning = show


def main() -> None:
    # The matrices are small: threads would only get in each other's way. Imports allocate much and free little.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    _show_encoding_warnings()
    try:
        with stopping_on_signals():
            app(prog_name="epiaudit")
    except EpiauditError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except MemoryError:
        print("There is not enough memory for this. Ask for fewer draws or points.", file=sys.stderr)
        sys.exit(2)
    finally:
        gc.freeze()  # the system frees the memory at once, where Python would walk through it
