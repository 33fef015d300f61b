"""The boarding school by least squares, in COPASI and in epiaudit: CPU time from the files to the estimates."""

import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import basico
import pandas as pd

from epiaudit import load_model
from epiaudit._fit import fit
from epiaudit.analysis.fitting._fit import Problem
from epiaudit.analysis.fitting._noise import Normal
from epiaudit.analysis.fitting._unknowns import Unknowns
from epiaudit.analysis.quantities._language import Language
from epiaudit.data._observations import read_observations

FOLDER = Path(sys.argv[1])
DATA = FOLDER / "data" / "in_bed.csv"
RANGES = {"beta": (0.5, 5), "gamma": (0.1, 2)}
GUESS = {"beta": 1.5, "gamma": 0.5}
GLOBAL = (
    "Genetic Algorithm",
    "Particle Swarm",
    "Scatter Search",
    "Evolution Strategy (SRES)",
    "Differential Evolution",
)
LOCAL = ("Levenberg - Marquardt", "NL2SOL")
ROUNDS = 7


def theirs(method: str, scratch: str) -> list[float]:
    """With the method's default settings."""
    model = basico.new_model(name="school")
    for name, value in (GUESS | {"S": 762, "I": 1}).items():
        basico.add_parameter(name, initial_value=value)
    infection = "Values[beta]*Values[S]*Values[I]/763"
    basico.set_parameters("S", exact=True, type="ode", expression=f"-{infection}")
    basico.set_parameters("I", exact=True, type="ode", expression=f"{infection} - Values[gamma]*Values[I]")
    basico.add_experiment("beds", pd.read_csv(DATA).set_axis(["Time", "Values[I]"], axis=1), data_dir=scratch)
    basico.set_fit_parameters(
        [
            {"name": f"Values[{name}].InitialValue", "lower": low, "upper": high, "start": GUESS[name]}
            for name, (low, high) in RANGES.items()
        ]
    )
    estimates = basico.run_parameter_estimation(method=method)["sol"].tolist()
    basico.remove_datamodel(model)
    return estimates


def whole_fit() -> list[float]:
    return list(fit(FOLDER, DATA, time="day", observe={"in_bed": "I"}, unknown=RANGES)["estimates"].values())


def one_descent() -> list[float]:
    """From the same guess. The command has no such mode."""
    model, data = load_model(FOLDER), read_observations(DATA, "day", ["in_bed"])
    unknowns = Unknowns.of(model, RANGES)
    objective = Problem(model, Language(model), data, ["I"], unknowns, Normal(data)).objective(exact=True)
    return unknowns.values(objective.descend(unknowns.position(unknowns.given), gain=1e-10).position).tolist()


with tempfile.TemporaryDirectory() as scratch:
    work: dict[str, Callable[[], list[float]]] = {"whole fit": whole_fit, "one descent": one_descent}
    work |= {method: partial(theirs, method, scratch) for method in (*GLOBAL, *LOCAL)}
    runs: dict[str, list[tuple[float, list[float]]]] = {name: [] for name in work}
    for _ in range(ROUNDS):  # in turns, so that a busy moment of the machine falls on all alike
        for name, run in work.items():
            started = time.process_time()
            estimates = run()
            runs[name].append((time.process_time() - started, estimates))

seconds = {name: statistics.median(spent for spent, _ in found) for name, found in runs.items()}
optimum = runs["whole fit"][0][1]
for ours, methods in (("whole fit", GLOBAL), ("one descent", LOCAL)):
    beta, gamma = runs[ours][0][1]
    print(f"epiaudit, {ours}: {1e3 * seconds[ours]:.0f} ms, beta {beta:.6f}, gamma {gamma:.6f}")
    for method in methods:
        gap = statistics.median(max(abs(a / b - 1) for a, b in zip(x, optimum, strict=True)) for _, x in runs[method])
        ratio = f"{seconds[method] / seconds[ours]:.2f} times as long as ours"
        print(f"  COPASI, {method}: {1e3 * seconds[method]:.0f} ms, {ratio}, estimates within {gap:.0e} of ours")
