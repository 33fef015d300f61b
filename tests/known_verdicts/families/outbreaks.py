"""Peaks, totals, times, thresholds and PRCCs, in closed populations. Small letters are shares of the total N0."""

from dataclasses import dataclass
from math import log

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.stats import rankdata

from ..paper import as_printed, flow, infection
from ..threshold import ENDEMIC
from .closed import FIRST_CASES, final_susceptible_share, logistic_share, sir_model

# A false PRCC is this far from the true one in Fisher's z: ten times the error of the smallest sample.
PRCC_SLIP = 1.2
PRCC_DRAWS = (100, 300, 1000)
USUAL_SPREAD = 0.2


@dataclass(frozen=True)
class Orbit:
    """The SIR solution from (s0, i0), on which i + s - log(s)/R0 is constant. A point on it is named by its s."""

    r0: float
    gamma: float
    s0: float
    i0: float

    def infected(self, s):
        return self.i0 + self.s0 - s + log(s / self.s0) / self.r0

    def time(self, s):
        """A quadrature over u = log(s0/s), for which du/dt = beta*i."""

        def slowness(u):
            return 1 / (self.i0 - self.s0 * np.expm1(-u) - u / self.r0)

        return quad(slowness, 0, log(self.s0 / s), epsrel=1e-11, limit=200)[0] / (self.r0 * self.gamma)

    @property
    def top(self):
        return min(self.s0, 1 / self.r0)

    @property
    def peak(self):
        return self.infected(self.top)

    @property
    def end(self):
        return final_susceptible_share(self.r0, self.s0, self.i0)

    def rising_through(self, level):
        return brentq(lambda s: self.infected(s) - level, self.top, self.s0, xtol=1e-15)

    def falling_through(self, level):
        return brentq(lambda s: self.infected(s) - level, self.end, self.top, xtol=1e-15)


def threshold(paper, name, parameter, value, makes, limits=None, **shared):
    limits = limits or [value / paper.draw(1.5, 3), value * paper.draw(1.5, 3)]
    paper.number(name, "threshold", value, parameter=parameter, range=limits, makes=makes, **shared)


def sir_outbreak(paper):
    """The whole outbreak, and a part of it. Below the threshold, the first cases are the peak."""
    r0, gamma, i0 = paper.draw_r0(), paper.rate(0.05, 0.5), paper.draw(*FIRST_CASES)
    orbit, total = Orbit(r0, gamma, 1 - i0, i0), paper.size
    sir_model(paper, r0, gamma, i0, immune=0)
    beta, incidence = paper.model["parameters"]["beta"], "-ddt(S)"

    paper.values("peak", {"peak(I)": total * orbit.peak})
    paper.values("final", {"final(S)": total * orbit.end, "final(R/N)": 1 - orbit.end})
    paper.values("cases", {f"total({incidence})": total * (orbit.s0 - orbit.end)})
    paper.values("time-spent-ill", {"total(I)": total * (1 - orbit.end) / gamma})
    paper.pair("nobody-left-ill", "value", {"final(I)": "0"}, {"final(S)": "0"})
    level = orbit.peak / paper.draw(2, 1000)
    paper.values("last-time", {f"last_time(I >= {level}*N)": orbit.time(orbit.falling_through(level))})
    threshold(paper, "critical-beta", "beta", beta / r0, "R() = 1")

    s = orbit.end + paper.draw(0.1, 0.9) * (orbit.s0 - orbit.end)
    time = orbit.time(s)
    paper.values("reff", {"Reff()": r0 * s}, time=time)
    so_far = {"peak(I)": total * orbit.infected(max(s, orbit.top)), "total(gamma*I/N)": 1 - s - orbit.infected(s)}
    paper.values("so-far", so_far, **paper.rng.choice([{"time": time}, {"figure": paper.figure(time)}]))

    sweep = paper.figure(time, sweep={"beta": [0.9 * beta, beta, 1.1 * beta]})
    paper.word("cases-with-beta", "trend", "rises", figure=sweep, of=f"total({incidence})")
    if r0 > 1:
        around_the_peak(paper, orbit, beta)
    else:
        paper.pair("no-rise", "value", {"peak_time(I)": "0"}, {"peak_time(I)": as_printed(1 / gamma)})
        paper.pair("never-above-one", "inequality", "peak(Reff()) < 1", "peak(Reff()) > 1")


def around_the_peak(paper, orbit, beta):
    peak_time = orbit.time(orbit.top)
    paper.values("peak-time", {"peak_time(I)": peak_time})
    paper.values("herd-immunity", {"first_time(Reff(flu) < 1)": peak_time})
    paper.values("peak-in-a-long-run", {"peak(I/N)": orbit.peak, "peak_time(I)": peak_time}, time=500 * peak_time)
    paper.pair("over-capacity", "inequality", f"peak(I/N) > {0.99 * orbit.peak}", f"peak(I/N) > {1.01 * orbit.peak}")
    # The second level is passed so briefly that a solver may step over it.
    for name, gap in (("first-time", paper.draw(0.1, 0.9)), ("briefly", paper.draw(1e-6, 1e-5))):
        level = orbit.peak - gap * (orbit.peak - orbit.i0)
        paper.values(name, {f"first_time(I > {level}*N)": orbit.time(orbit.rising_through(level))})
    threshold(paper, "beta-for-a-peak", "beta", beta, f"peak(I/N) = {orbit.peak}")


def seir_outbreak(paper):
    """A share g is immune. SIR's orbit holds with e + i in place of i, so the latency moves only the times."""
    r0, gamma, e0 = paper.draw(1.5, 6), paper.rate(0.05, 0.5), paper.draw(1e-5, 1e-3)
    sigma, total, critical = gamma * paper.draw(0.2, 20), paper.size, 1 - 1 / r0
    coverage = paper.regime(critical * paper.draw(0.1, 0.7), critical + paper.draw(0.2, 0.7) / r0)
    paper.set_model(
        parameters={"beta": r0 * gamma, "sigma": sigma, "gamma": gamma, "g": coverage, "N0": total},
        flows=[infection("S", "E", "beta*S*I/N0"), flow("E", "I", "sigma*E"), flow("I", "R", "gamma*I")],
        diseases={"flu": ["E", "I"]},
        initial={"S": f"(1 - g - {e0})*N0", "E": f"{e0}*N0", "I": 0, "R": "g*N0"},
    )
    orbit = Orbit(r0, gamma, 1 - coverage - e0, e0)
    cases = total * (orbit.s0 + e0 - orbit.end)
    paper.values("final", {"final(S)": total * orbit.end})
    paper.values("cases", {"total(sigma*E)": cases, "total(E)": cases / sigma, "total(I)": cases / gamma})
    paper.values("peak", {"peak(E + I)": total * orbit.peak})
    paper.values("reff", {"peak(Reff())": r0 * orbit.s0, "final(Reff(flu))": r0 * orbit.end})
    threshold(paper, "coverage", "g", critical, "R() = 1", limits=[0, 0.99])
    # The latency has no part in R0, so no value of it will do.
    near = {"range": [sigma / 3, 3 * sigma], "makes": "R() = 1"}
    true = {"parameter": "gamma", "range": [gamma / 10, 10 * gamma], "makes": "R() = 1"}
    true["printed"] = as_printed(r0 * gamma * (1 - coverage))
    paper.twins("no-such-value", "threshold", true, near | {"parameter": "sigma", "printed": as_printed(sigma)})


def sis_outbreak(paper):
    """A logistic curve. Since d log(i)/dt = beta - gamma - beta*i, its integral is in closed form too."""
    r0, gamma, i0 = paper.draw_r0(), paper.rate(0.05, 0.5), paper.draw(*FIRST_CASES)
    beta, total = r0 * gamma, paper.size
    paper.set_model(
        parameters={"beta": beta, "gamma": gamma, "N0": total},
        flows=[infection("S", "I", "beta*S*I/N0"), flow("I", "S", "gamma*I")],
        diseases={"flu": ["I"]},
        initial={"S": f"{1 - i0}*N0", "I": f"{i0}*N0"},
    )
    time = paper.draw(1, 6) / abs(beta - gamma)
    i = logistic_share(beta, gamma, i0, time)
    paper.values("total", {"total(I)": total * ((beta - gamma) * time - log(i / i0)) / beta}, time=time)
    paper.values("so-far", {"final(I)": total * i, "peak(I)": total * max(i, i0)}, time=time)
    paper.values("reff", {"Reff()": r0 * (1 - i)}, time=time)
    threshold(paper, "beta-for-a-level", "beta", beta, f"I = {i}*N0", time=time)
    place(paper, "forward", gamma, [gamma / 3, 3 * gamma])
    if r0 > 1:
        paper.values("first-time", {f"first_time(I >= {i}*N0)": time})
        paper.values("limit", {"peak(I)": total * (1 - 1 / r0), "final(S)": total / r0})
        paper.values("reff-at-rest", {"Reff()": 1}, present=ENDEMIC)
        limits = [1.05 * gamma, 3 * beta]
        threshold(paper, "beta-for-an-equilibrium", "beta", beta, f"S = {1 / r0}*N0", limits, present=ENDEMIC)
    else:
        paper.values("last-time", {f"last_time(I >= {i}*N0)": time})
        paper.values("all-cases", {"total(I)": total * log(1 + beta * i0 / (gamma - beta)) / beta})


def place(paper, kind, value, limits):
    true, false = {"at": as_printed(value)}, {"at": as_printed(paper.slip(value))}
    paper.twins(f"{kind}-at", "bifurcation", true, false, printed=kind, parameter="beta", range=limits)


def placed_fold(paper):
    """SIS with a force that grows faster than i. At rest R0*(1 + k*i)*(1 - i) = 1, which folds at i = (k - 1)/2k."""
    gamma, k = paper.rate(0.05, 0.5), paper.draw(2, 10)
    paper.set_model(
        parameters={"beta": paper.draw_r0() * gamma, "gamma": gamma, "k": k, "N0": paper.size},
        flows=[infection("S", "I", "beta*(1 + k*I/N0)*S*I/N0"), flow("I", "S", "gamma*I")],
        diseases={"flu": ["I"]},
        initial={"S": "0.99*N0", "I": "0.01*N0"},
    )
    fold = gamma * 4 * k / (1 + k) ** 2
    place(paper, "fold", fold, [fold / 2, 2 * gamma])
    place(paper, "backward", gamma, [fold / 2, 2 * gamma])


def lockdown(paper):
    """SIR whose contacts are cut on the way up: on a set day for an even seed, and at a set level for an odd one.

    The solution is one orbit and then another. After a hard cut, the peak is the corner between them.
    """
    r0, gamma, i0 = paper.draw(2, 6), paper.rate(0.05, 0.5), paper.draw(1e-5, 1e-3)
    before, total = Orbit(r0, gamma, 1 - i0, i0), paper.size
    level = before.peak * paper.draw(0.05, 0.4)
    s = before.rising_through(level)
    start, is_hard = before.time(s), paper.rng.choice([True, False])
    cut = paper.draw(*((0.3, 0.8) if is_hard else (1.2, 1.5))) / (r0 * s)
    after = Orbit(cut * r0, gamma, s, level)
    sir_model(paper, r0, gamma, i0, immune=0)
    trigger = paper.regime({"at": start}, {"when": f"I > {level}*N0"})
    paper.model["parameters"]["cut"] = cut
    paper.model["events"] = [trigger | {"set": {"beta": "cut*beta"}}]

    paper.values("peak", {"peak(I)": total * after.peak})
    paper.values("peak-time", {"peak_time(I)": start + after.time(after.top)})
    paper.values("without-it", {"peak(I)": total * before.peak, "final(S)": total * before.end}, events=[])
    paper.values("final", {"final(S)": total * after.end, "total(gamma*I)": total * (1 - after.end)})
    paper.values("cases", {"total(-ddt(S))": total * (before.s0 - after.end)})
    paper.values("peak-of-incidence", {"peak(-ddt(S))": total * gamma * steepest(before, after)})
    paper.values("under-control", {"first_time(Reff() < 1)": start + after.time(after.top)})
    low = level / paper.draw(2, 100)
    paper.values("last-time", {f"last_time(I > {low}*N0)": start + after.time(after.falling_through(low))})
    later = after.end + paper.draw(0.1, 0.9) * (s - after.end)
    paper.values("reff", {"Reff()": after.r0 * later}, time=start + after.time(later))
    if "at" in trigger:  # watching the state makes each of the search's solutions ten times as slow
        threshold(paper, "cut-for-a-final-size", "cut", cut, f"final(S) = {after.end}*N0")


def steepest(before, after):
    """The largest R0*s*i along the two orbits. On each it is concave in s, and its slope has the sign of `rise`."""

    def highest(orbit, lowest):
        def rise(s):
            return orbit.infected(s) - s + 1 / orbit.r0

        ends = [lowest, orbit.s0]
        inside = [brentq(rise, *ends, xtol=1e-15)] if rise(lowest) * rise(orbit.s0) < 0 else []
        return max(orbit.r0 * s * orbit.infected(s) for s in ends + inside)

    return max(highest(before, after.s0), highest(after, after.end))


def prcc_table(paper):
    """The paper draws a plain random sample of its own. In turn it states its ranges, its ± share, and neither."""
    r0, gamma, i0 = paper.draw(2.5, 6), paper.rate(0.05, 0.5), paper.draw(1e-3, 1e-2)
    values = {"beta": r0 * gamma, "gamma": gamma, "N0": paper.size}
    paper.set_model(
        parameters=values,
        flows=[infection("S", "I", "beta*S*I/N0"), flow("I", "R", "gamma*I")],
        diseases={"flu": ["I"]},
        initial={"S": f"{1 - i0}*N0", "I": f"{i0}*N0", "R": 0},
    )
    spread = paper.draw(0.05, 0.35)
    spreads = paper.regime([paper.draw(0.05, 0.35) for _ in values], [spread] * 3, [USUAL_SPREAD] * 3)
    ranges = {name: [x * (1 - s), x * (1 + s)] for (name, x), s in zip(values.items(), spreads, strict=True)}
    design = paper.regime({"vary": ranges}, {"spread": spread}, {})
    draws = paper.rng.choice(PRCC_DRAWS)
    sample = np.array([[paper.rng.uniform(*limits) for limits in ranges.values()] for _ in range(draws)])
    orbits = [(Orbit(beta / rate, rate, 1 - i0, i0), total) for beta, rate, total in sample]
    outputs = {
        "r0": ("R()", [orbit.r0 for orbit, _ in orbits]),
        "peak": ("peak(I)", [total * orbit.peak for orbit, total in orbits]),
        "final": ("final(S)", [total * orbit.end for orbit, total in orbits]),
    }
    for name, (quantity, output) in outputs.items():
        table = dict(zip(values, partial_rank_correlations(sample, output), strict=True))
        wrong = paper.rng.choice(["beta", "gamma"])
        # Where the design is open, only the sign is sure to be wrong in all of them.
        slipped = np.tanh(np.arctanh(table[wrong]) - PRCC_SLIP * np.sign(table[wrong])) if design else -table[wrong]
        true = {parameter: f"{prcc:.3f}" for parameter, prcc in table.items()}
        paper.pair(name, "prcc", true, true | {wrong: f"{slipped:.3f}"}, of=quantity, draws=draws, **design)


def partial_rank_correlations(sample, output):
    """From the inverse of the matrix of rank correlations."""
    inverse = np.linalg.inv(np.corrcoef(rankdata(np.column_stack([sample, output]), axis=0).T))
    return -inverse[-1, :-1] / np.sqrt(inverse[-1, -1] * np.diag(inverse)[:-1])
