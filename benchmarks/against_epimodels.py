"""R0, the equilibria and the indices of SIR with births, by epimodels and by epiaudit, both already imported."""

import statistics
import sys
import time
from collections.abc import Callable

from epimodels.validation.symbolic import SymbolicModel

from epiaudit import analyze

VALUES = {"Lam": 10.0, "beta": 0.3, "gamma": 0.1, "mu": 0.01}


def theirs() -> float:
    """Its search for equilibria takes a total population, which is 1000 here."""
    model = SymbolicModel()
    for name in VALUES:
        model.add_parameter(name, positive=True, real=True)
    for name in "SIR":
        model.add_variable(name, positive=True, real=True)
    model.set_total_population("N")
    model.define_ode("S", "Lam - beta*S*I/N - mu*S")
    model.define_ode("I", "beta*S*I/N - gamma*I - mu*I")
    model.define_ode("R", "gamma*I - mu*R")
    number, values = model.compute_R0_next_generation(), VALUES | {"N": 1000.0}
    for equilibrium in model.find_all_equilibria(values):
        model.analyze_stability_full(equilibrium, values)
    for name in VALUES:
        symbol = model.get_parameter_symbol(name)
        model.substitute_values(number.diff(symbol) * symbol / number, values)
    return float(model.substitute_values(number, values))


def ours() -> float:
    return analyze(sys.argv[1])["R0"]


def timed(work: Callable[[], float]) -> tuple[float, float]:
    """The first call, and the median of ten more."""
    seconds = []
    for _ in range(11):
        started = time.perf_counter()
        assert abs(work() - 30 / 11) < 1e-9
        seconds.append(time.perf_counter() - started)
    return seconds[0], statistics.median(seconds[1:])


for label, a, b in zip(("first call", "later calls"), timed(ours), timed(theirs), strict=True):
    print(f"{label}, {1e3 * a:.0f} ms against {1e3 * b:.0f} ms for epimodels, {a / b:.2f} times as long")
