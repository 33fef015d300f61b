"""The commands that work on one model. Each imports what it needs when it runs, which keeps --help quick."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from .._errors import InputError, Located
from .._files import csv_text, replacing, write_text
from ._options import Json, ModelPath, Plot, Settings, Variant, check_output, number, open_model
from ._output import print_json, print_table
from ._progress import progress

_PICTURES = (".png", ".pdf", ".svg")


def analyze(
    path: ModelPath,
    formula: Annotated[
        bool, typer.Option("--formula", help="Add R0 and the disease-free state in closed form.")
    ] = False,
    settings: Settings = None,
    variant: Variant = None,
    json: Json = False,
) -> None:
    """Reproduction numbers, sensitivity indices, and equilibria with their stability.

    Example: epiaudit analyze model.yaml --set beta=0.4
    """
    from .. import _api
    from ..analysis.equilibria._equilibrium import describe

    model = open_model(path, settings, variant)
    with progress("Analysing"):
        result = _api.analyze(model, formula)
    if json:
        return print_json(result)
    if model.equations:
        rows = [[f["from"], f["to"], f["rate"], "yes" if f["infection"] else ""] for f in result["flows"]]
        print_table("Flows, as inferred from the equations", ["from", "to", "rate", "new infection"], rows)
    numbers = {"R0": result["R0"], **result["reproduction_numbers"]}
    print_table(
        "Reproduction numbers", ["of", "value"], [[n, "undefined" if v is None else v] for n, v in numbers.items()]
    )
    if formula:
        lines = [
            f"{name if name == 'R0' else f'R({name})'} = {text}" for name, text in result["formulas"].items() if text
        ]
        state = result["disease_free_formulas"] or {}
        lines += [f"Without disease, {name} = {text}" for name, text in state.items() if text != "0"]
        print(*lines, "", sep="\n")
    if sizes := result["outbreak"]:
        rows = [[name, *map(each.get, ("peak", "peak_time", "final_size"))] for name, each in sizes.items()]
        print_table("The outbreak", ["of", "most who carry it", "at time", "final size (new infections)"], rows)
    indices = result["sensitivity"]
    if rows := [
        [name, *values] for name in model.parameters if any(values := [of.get(name) for of in indices.values()])
    ]:
        print_table("Sensitivity indices (those left out are 0)", ["parameter", *indices], rows)
    if found := result["equilibria"]:
        rows = [[name, *(e["state"][name] for e in found)] for name in model.compartments]
        eigenvalues = [complex(*e["leading_eigenvalue"].values()) for e in found]
        rows.append(
            ["leading eigenvalue", *(f"{z.real:+.4g}" + (f" ± {z.imag:.4g}i" if z.imag else "") for z in eigenvalues)]
        )
        rows.append(["stability", *(e["stability"] for e in found)])
        print_table("Equilibria", ["", *(describe(e["present"]) if model.diseases else "" for e in found)], rows)
    print(*result["notes"], *([] if found else ["No non-negative equilibrium was found."]), sep="\n")


def simulate(
    path: ModelPath,
    until: Annotated[str, typer.Option(metavar="T", help="The end time.")],
    points: Annotated[int, typer.Option(help="How many evenly spaced times.")] = 201,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the CSV here instead of printing it.")] = None,
    derived: Annotated[
        bool, typer.Option("--derived", help="Add the definitions, and the parameters that events move.")
    ] = False,
    plot: Plot = None,
    settings: Settings = None,
    variant: Variant = None,
    json: Json = False,
) -> None:
    """The solution from the initial values, as CSV.

    Example: epiaudit simulate model.yaml --until 200 --plot course.png
    """
    from .. import _api

    check_output(plot, "--plot", _PICTURES)
    check_output(out, "--out")
    model, end = open_model(path, settings, variant), number(until, "--until")
    result = _api.simulate(model, end, points, derived)
    if plot:
        from ..figures._plots import plot_solution

        plot_solution(model, end, plot)
    columns = result["state"] | result.get("derived", {})
    text = csv_text(["t", *columns], zip(result["t"], *columns.values(), strict=True))
    if out:
        write_text(out, text)
    if json:
        print_json(result)
    elif not out:
        sys.stdout.write(text)


def bifurcate(
    path: ModelPath,
    parameter: Annotated[str, typer.Argument(metavar="PARAMETER")],
    low: Annotated[str, typer.Argument(metavar="LOW")],
    high: Annotated[str, typer.Argument(metavar="HIGH")],
    plot: Plot = None,
    settings: Settings = None,
    variant: Variant = None,
    json: Json = False,
) -> None:
    """Transcritical, fold and Hopf points as one parameter goes from LOW to HIGH.

    Example: epiaudit bifurcate model.yaml beta 0.05 0.5 --plot branches.png
    """
    from .. import _api

    check_output(plot, "--plot", _PICTURES)
    model, ends = open_model(path, settings, variant), (number(low, "LOW"), number(high, "HIGH"))
    with progress("Following the branches"):
        diagram = _api.diagram_of(model, Located(parameter, str(path)), *ends)
    if plot:
        from ..figures._plots import plot_diagram

        plot_diagram(model, diagram, parameter, ends, plot)
    result = _api.points_of(model, diagram)
    if json:
        return print_json(result)
    if diagram.points:
        rows = [[p["kind"], p.get("direction"), p["value"], *p["state"].values()] for p in result["points"]]
        print_table("Bifurcations", ["kind", "direction", parameter, *model.compartments], rows)
    else:
        verb = "There is no bifurcation" if result["complete"] else "No bifurcation was found"
        print(f"{verb} for {parameter} between {low} and {high}.")
    for note in result["notes"]:
        print(note)


def uncertainty(
    path: ModelPath,
    out: Annotated[Path | None, typer.Option(metavar="FILE.csv", help="Write one row per draw here.")] = None,
    draws: Annotated[int, typer.Option(min=1, max=100_000_000, help="How many Latin hypercube draws.")] = 2000,
    spread: Annotated[
        str, typer.Option(metavar="SHARE", help="Each parameter varies by ± this share of its value.")
    ] = "0.2",
    seed: Annotated[int, typer.Option(min=0)] = 1,
    of: Annotated[
        list[str] | None,
        typer.Option(metavar="QUANTITY", help="Add a column and its PRCCs, such as 'peak(I)'. Repeats."),
    ] = None,
    until: Annotated[str | None, typer.Option(metavar="T", help="Stop each draw at this time.")] = None,
    cores: Annotated[int | None, typer.Option(min=1, help="By default, all.")] = None,
    settings: Settings = None,
    variant: Variant = None,
    json: Json = False,
) -> None:
    """Reproduction numbers and settled states over random parameters, and the PRCC of each parameter.

    Example: epiaudit uncertainty model.yaml --draws 5000 --spread 0.2 --seed 1 --out draws.csv
    """
    from .._parallel import available_cores
    from ..analysis.ensembles._ensemble import Ensemble
    from ..figures._uncertainty import correlations, outcome_shares

    check_output(out, "--out")
    if not 0 <= (share := number(spread, "--spread")) <= 1:
        raise InputError(f"--spread {spread}: give a share from 0 to 1, such as 0.2 for ±20%.")
    end = None if until is None else number(until, "--until")
    if end is not None and not end > 0:
        raise InputError(f"--until {until}: the end time must be greater than 0.")
    quantities = [Located(text.strip(), "--of") for text in of or []]
    ensemble = Ensemble(open_model(path, settings, variant), draws, share, seed, quantities, end)
    cores = cores or available_cores()
    with progress("Draws") as advance:
        if out:
            with replacing(out) as draft, draft.open("w", encoding="utf-8", newline="") as file:
                columns, counts = ensemble.run(file.write, advance, cores)
        else:
            columns, counts = ensemble.run(None, advance, cores)
    table, shares = correlations(ensemble, columns), outcome_shares(ensemble, counts)
    notes = ensemble.notes(columns, counts)
    for note in notes:
        print(note, file=sys.stderr)
    if json:
        prcc = {
            name: {row[1]: dict(zip(table.columns[2:], row[2:], strict=True)) for row in table.where(output=name).rows}
            for name in table.distinct("output")
        }
        outcomes = {row[0]: row[1] for row in shares.rows}
        return print_json({"draws": draws, "outcomes": outcomes, "prcc": prcc, "notes": notes})
    print_table("How the draws end", shares.columns, shares.rows)
    cells = [
        [
            "undefined" if row[2] is None else f"{row[2]:+.3f} ({row[3]:+.3f}, {row[4]:+.3f})"
            for row in table.where(parameter=name).rows
        ]
        for name in ensemble.ranges
    ]
    print_table(
        "PRCC, with 95% intervals",
        ["parameter", *table.distinct("output")],
        [[name, *row] for name, row in zip(ensemble.ranges, cells, strict=True)],
    )


def export(
    path: ModelPath,
    out: Annotated[Path, typer.Option(metavar="FILE.xml", help="Where to write it.")],
    settings: Settings = None,
    variant: Variant = None,
    json: Json = False,
) -> None:
    """Write the model as SBML Level 3.

    Example: epiaudit export model.yaml --out model.xml
    """
    from ..model._sbml import Export

    check_output(out, "--out")
    exported = Export(open_model(path, settings, variant))
    write_text(out, exported.text())
    if json:
        print_json({"out": str(out), "ids": {name: exported.ids[name] for name in exported.declared}})
    else:
        print(f"Wrote {out}.")
