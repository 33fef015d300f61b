"""Each case of the SBML Test Suite, imported and solved: `python benchmarks/sbml_suite.py FOLDER [CASE...]`.

FOLDER has a folder for each semantic case, with its model, settings and results. A case matches, is refused with a
feature named, fails with an error, or is wrong. With any that is wrong, the exit status is 1.
"""

import csv
import re
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import libsbml
import numpy as np

from epiaudit import ComputationError, InputError, load_model, simulate
from epiaudit.model.sbml._import import translate

OUTCOMES = ("match", "refused", "failed", "wrong")
# Each feature, with what shows it in a file.
FEATURES = {
    "Reactions": r"<reaction\b",
    "Assignment rules": r"<assignmentRule\b",
    "Rate rules": r"<rateRule\b",
    "Initial assignments": r"<initialAssignment\b",
    "Function definitions": r"<functionDefinition\b",
    "Local parameters": r"<localParameter\b",
    "Boundary species": r'boundaryCondition="true"',
    "Volumes that are not constant": r'<compartment\b[^>]*constant="false"',
    "Stoichiometries with an id": r"<speciesReference\b[^>]*\bid=",
    "Conversion factors": r"conversionFactor=",
    "Time": r"symbols/time",
    "`rateOf`": r"symbols/rateOf",
    "Piecewise": r"<piecewise\b",
    "Event priorities": r"<priority\b",
    "Event delays": r"<delay\b",
}


def settings_of(case: Path) -> dict[str, list[str]]:
    lines = (line.partition(":") for line in (case / f"{case.name}-settings.txt").read_text().splitlines())
    return {key.strip(): value.replace(",", " ").split() for key, _, value in lines}


def solved(source: Path, settings: dict[str, list[str]], scratch: Path) -> dict[str, np.ndarray]:
    """The variables that the case asks for, from the model.yaml that is written."""
    imported = translate(source)
    (scratch / "model.yaml").write_text(imported.text, encoding="utf-8")
    model = load_model(scratch)
    if float(settings["start"][0]) != 0:
        raise ComputationError("the case does not start at time 0.")
    result = simulate(model, float(settings["duration"][0]), int(settings["steps"][0]) + 1, derived=True)
    values = dict.fromkeys(imported.ones, 1.0) | model.parameters | result["derived"] | result["state"]

    def column(name: str) -> np.ndarray:
        return np.broadcast_to(np.array(values[imported.renamed.get(name, name)], float), len(result["t"]))

    document = libsbml.readSBMLFromFile(str(source))
    columns = {name: column(name) for name in settings["variables"]}
    for name in settings["concentration"]:
        if species := document.getModel().getSpecies(name):
            columns[name] = columns[name] / column(species.getCompartment())
    return columns


def judge(case: Path, source: Path, scratch: Path) -> tuple[str, str]:
    """The outcome, and its reason. The tolerances are the case's own."""
    settings = settings_of(case)
    try:
        columns = solved(source, settings, scratch)
    except (InputError, ComputationError) as error:
        return ("refused", error.feature) if hasattr(error, "feature") else ("failed", str(error))
    except KeyError as error:
        return "failed", f"the imported model does not show {error}."
    with (case / f"{case.name}-results.csv").open() as file:
        _, *rows = filter(None, csv.reader(file))
    absolute, relative = (float(settings[key][0]) for key in ("absolute", "relative"))
    for (name, ours), expected in zip(columns.items(), np.array(rows, float).T[1:], strict=True):
        is_close = np.isclose(ours, expected, relative, absolute, equal_nan=True)
        if not is_close.all():
            row = int(is_close.argmin())
            return "wrong", f"{name} is {ours[row]:.8g} and not {expected[row]:.8g} at t = {rows[row][0]}."
    return "match", ""


def main(folder: Path, only: list[str]) -> int:
    counts: dict[str, Counter[str]] = {row: Counter() for row in ("All", "Without events", "With events", *FEATURES)}
    refusals: dict[str, Counter[str]] = defaultdict(Counter)
    cases = [path.parent for path in sorted(folder.glob("*/*-settings.txt")) if not only or path.parent.name in only]
    if not cases:
        sys.exit(f"{folder} holds no case. Give the folder that has 00001, 00002 and so on.")
    with tempfile.TemporaryDirectory() as scratch:
        for case in cases:
            source = max(case.glob("*-sbml-l?v?.xml"))  # the latest level and version
            text = source.read_text(encoding="utf-8")
            outcome, reason = judge(case, source, Path(scratch))
            group = "With events" if re.search(r"<event\b", text) else "Without events"
            for row in ("All", group, *(name for name, sign in FEATURES.items() if re.search(sign, text))):
                counts[row][outcome] += 1
            if outcome == "refused":
                refusals[reason][group] += 1
            if only or outcome in ("failed", "wrong"):
                print(f"{case.name}: {outcome} {reason}", flush=True)
    print("\n| Cases | All | Match | Refused | Failed | Wrong |\n|---|---|---|---|---|---|")
    for row, count in counts.items():
        print(f"| {row} | {count.total()} | {' | '.join(str(count[outcome]) for outcome in OUTCOMES)} |")
    print("\n| Refused because of | Without events | With events |\n|---|---|---|")
    for feature, count in sorted(refusals.items(), key=lambda item: -item[1].total()):
        print(f"| {feature} | {count['Without events']} | {count['With events']} |")
    return int(counts["All"]["wrong"] > 0)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
