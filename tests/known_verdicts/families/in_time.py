"""Closed populations whose rates change in time. Between switches, the infected share of SIS is logistic."""

from math import cos, exp, log, pi, sin

import numpy as np
from scipy.integrate import quad
from scipy.linalg import expm
from scipy.optimize import brentq

from ..paper import R0_ABOVE, R0_BELOW, SLIP, as_printed, flow, infection
from ..threshold import FREE
from .closed import logistic_share

FIRST_CASES = (1e-3, 0.05)


def sis_model(paper, i0, parameters, *, contacts="beta", recovery="gamma", definitions=None, **in_time):
    paper.set_model(
        parameters=parameters | {"N0": paper.size},
        definitions={"N": "S + I"} | (definitions or {}),
        flows=[infection("S", "I", f"{contacts}*S*I/N"), flow("I", "S", f"{recovery}*I")],
        diseases={"flu": ["I"]},
        initial={"S": f"{1 - i0}*N0", "I": f"{i0}*N0"},
        **in_time,
    )


def stability(r0):
    return "unstable" if r0 > 1 else "stable"


def switch(paper, set_model):
    """At one time, beta changes so that R0 crosses 1: downwards for an even seed."""
    before, after = (paper.draw(*span) for span in paper.regime((R0_ABOVE, R0_BELOW), (R0_BELOW, R0_ABOVE)))
    gamma, i0 = paper.rate(0.05, 0.5), paper.draw(*FIRST_CASES)
    switch_time = paper.draw(1, 3) / (gamma * abs(before - 1))
    set_model(i0, {"beta": before * gamma, "beta2": after * gamma, "gamma": gamma, "T": switch_time})

    earlier, since = 0.7 * switch_time, paper.draw(0.5, 3) / (gamma * abs(after - 1))
    later = switch_time + since
    at_the_switch = logistic_share(before * gamma, gamma, i0, switch_time)
    paper.values("before", {"I/N": logistic_share(before * gamma, gamma, i0, earlier)}, time=earlier)
    paper.values("after", {"I": paper.size * logistic_share(after * gamma, gamma, at_the_switch, since)}, time=later)
    paper.number("r0-at-start", "reproduction_number", before)
    paper.pair("r0-before", "reproduction_number", as_printed(before), as_printed(after), time=0.999 * switch_time)
    paper.pair("r0-after", "reproduction_number", as_printed(after), as_printed(before), time=1.001 * switch_time)
    paper.word("free-at-start", "stability", stability(before), present=FREE)
    paper.word("free-in-the-end", "stability", stability(after), present=FREE, time="long-run")
    paper.word("fate", "long_run", "persists" if after > 1 else "dies out", of="I")
    paper.values("limit", {"S": paper.size / max(after, 1)}, time="long-run")
    direction = "rises" if after > 1 else "falls"
    paper.word("afterwards", "trend", direction, figure=paper.figure(later), of="I", between=[switch_time, later])


def switch_by_event(paper):
    events = [{"at": "T", "set": {"beta": "beta2"}}]
    switch(paper, lambda i0, parameters: sis_model(paper, i0, parameters, events=events))


def switch_by_if(paper):
    choice = paper.rng.choice(["if(t < T, beta, beta2)", "if(t >= T, beta2, beta)"])
    written = paper.rng.choice([{"contacts": choice}, {"contacts": "b", "definitions": {"b": choice}}])
    switch(paper, lambda i0, parameters: sis_model(paper, i0, parameters, **written))


def switch_at_a_level(paper):
    """Contacts are cut for good when the infected share reaches a level, at a time that the logistic curve gives."""
    before, after = paper.draw(*R0_ABOVE), paper.draw(*R0_BELOW)
    gamma, i0, endemic = paper.rate(0.05, 0.5), paper.draw(*FIRST_CASES), 1 - 1 / before
    level = endemic * paper.draw(0.4, 0.8)
    events = [{"when": "I > level*N0", "set": {"beta": "beta2"}}]
    parameters = {"beta": before * gamma, "beta2": after * gamma, "gamma": gamma, "level": level}
    sis_model(paper, i0, parameters, events=events)

    reached = log((endemic / i0 - 1) / (endemic / level - 1)) / (gamma * (before - 1))
    since = paper.draw(0.5, 3) / gamma
    paper.values("after", {"I/N": logistic_share(after * gamma, gamma, level, since)}, time=reached + since)
    paper.pair("r0-before", "reproduction_number", as_printed(before), as_printed(after), time=0.99 * reached)
    paper.pair("r0-after", "reproduction_number", as_printed(after), as_printed(before), time=1.01 * reached)
    paper.values("never-cut", {"I/N": endemic}, time="long-run", events=[])


def brief_window(paper):
    """Long after the disease has settled, treatment is far faster for a moment. A solver at rest would step over it."""
    r0, gamma, i0 = paper.draw(*R0_ABOVE), paper.rate(0.05, 0.5), paper.draw(*FIRST_CASES)
    opens, width = paper.draw(300, 3000) / gamma, paper.draw(1e-3, 1e-2) / gamma
    treatment, beta = paper.draw(0.7, 2) / width, r0 * gamma
    parameters = {"beta": beta, "gamma": gamma, "u": treatment, "T": opens, "w": width}
    window = paper.regime("t > T and t < T + w", "T <= t < T + w", "abs(t - T - w/2) < w/2")
    sis_model(paper, i0, parameters, recovery=f"(gamma + if({window}, u, 0))")

    endemic, since = 1 - 1 / r0, paper.draw(0.05, 0.3) / (beta - gamma)
    lowest = logistic_share(beta, gamma + treatment, endemic, width)
    dented = logistic_share(beta, gamma, lowest, since)
    paper.pair("dent", "value", {"I/N": as_printed(dented)}, {"I/N": as_printed(endemic)}, time=opens + width + since)
    paper.values("before", {"I": paper.size * endemic}, time=0.9 * opens)
    inside = as_printed(beta / (gamma + treatment))
    paper.pair("r0-inside", "reproduction_number", inside, as_printed(r0), time=opens + width / 2)
    paper.values("limit", {"I/N": endemic}, time="long-run")
    figure = paper.figure(2 * opens)
    during, across = {"between": [opens, opens + width]}, {"between": [opens, opens + width + since]}
    paper.twins("falls-inside", "trend", during, across, figure=figure, of="I", printed="falls")


def periodic_claims(paper, r0, critical_beta, averaged):
    """A false R0 lies on the far side from the number for averaged rates, which a paper may mean."""
    false = r0 * paper.draw(*SLIP) ** (1 if averaged < r0 else -1)
    paper.pair("r0", "reproduction_number", as_printed(r0), as_printed(false))
    paper.word("free-stability", "stability", stability(r0), present=FREE)
    paper.number("index-beta", "sensitivity", 1, parameter="beta")
    for name, factor in (("below", 0.97), ("above", 1.03)):
        paper.word(f"just-{name}", "stability", stability(factor), present=FREE, set={"beta": factor * critical_beta})


def seasonal(paper):
    """With one infected class, R0 is the mean of beta over gamma. The equation of 1/i is linear."""
    r0, gamma, i0 = paper.draw_r0(), paper.rate(0.05, 0.5), paper.draw(*FIRST_CASES)
    beta, amplitude, period = r0 * gamma, paper.draw(0.2, 0.9), paper.draw(1, 8) / gamma
    parameters = {"beta": beta, "gamma": gamma, "a": amplitude, "T": period}
    sis_model(paper, i0, parameters, contacts="b", definitions={"b": "beta*(1 + a*cos(2*pi*t/T))"}, period="T")
    periodic_claims(paper, r0, gamma, averaged=r0)
    paper.pair("index-amplitude", "sensitivity", "0.00", "0.10", parameter="a")

    def growth(phase):
        return exp(period * ((beta - gamma) * phase + beta * amplitude * sin(2 * pi * phase) / (2 * pi)))

    end = paper.draw(0.5, 2.5)
    crowding, _ = quad(lambda s: beta * period * (1 + amplitude * cos(2 * pi * s)) * growth(s), 0, end, epsrel=1e-11)
    paper.values("on-the-way", {"I/N": growth(end) / (1 / i0 + crowding)}, time=end * period)


def two_seasons(paper):
    """SEIS that spreads for a share of each period only, so that averaged rates give another number.

    The monodromy matrix is a product of two matrix exponentials. R0 is beta over the value that gives it the radius 1.
    """
    r0, gamma = paper.draw_r0(), paper.rate(0.05, 0.5)
    sigma, period, share = gamma * paper.draw(0.3, 2), paper.draw(4, 12) / gamma, paper.draw(0.25, 0.6)

    def log_radius(contacts):
        spreading, resting = (np.array([[-sigma, b * gamma], [sigma, -gamma]]) * period for b in (contacts, 0))
        return log(np.abs(np.linalg.eigvals(expm((1 - share) * resting) @ expm(share * spreading))).max())

    critical_beta = gamma * brentq(log_radius, 1, 50, xtol=1e-13)
    beta = r0 * critical_beta
    by_events = [
        {"at": "f*T", "every": "T", "set": {"open": 0}},
        {"at": "T", "every": "T", "set": {"open": 1}},
    ]
    season, events = paper.rng.choice([("if(mod(t, T) < f*T, open, 0)", []), ("open", by_events)])
    paper.set_model(
        parameters={"beta": beta, "sigma": sigma, "gamma": gamma, "T": period, "f": share, "open": 1},
        definitions={"N": "S + E + I"},
        flows=[infection("S", "E", f"beta*{season}*S*I/N"), flow("E", "I", "sigma*E"), flow("I", "S", "gamma*I")],
        diseases={"flu": ["E", "I"]},
        initial={"S": 0.99 * paper.size, "E": 0, "I": 0.01 * paper.size},
        period="T",
        events=events,
    )
    periodic_claims(paper, r0, critical_beta, averaged=share * beta / gamma)


def pulse_vaccination(paper):
    """A share p of the susceptible is vaccinated once a period, and protection wanes at the rate omega.

    Without disease, the protected share just after a pulse tends to p/(1 - (1 - p)*exp(-omega*T)). R0 is beta/gamma
    times the mean susceptible share (Shulgin, Stone and Agur, Bulletin of Mathematical Biology 60, 1998).
    """
    r0, gamma, total = paper.draw_r0(), paper.rate(0.05, 0.5), paper.size
    period, p = paper.draw(2, 10) / gamma, paper.draw(0.2, 0.8)
    omega = paper.draw(0.2, 1.5) / period
    lasting = exp(-omega * period)
    protected = p / (1 - (1 - p) * lasting)
    critical_beta = gamma / (1 - protected * (1 - lasting) / (omega * period))
    paper.set_model(
        parameters={"beta": r0 * critical_beta, "gamma": gamma, "omega": omega, "p": p, "T": period},
        definitions={"N": "S + V + I"},
        flows=[infection("S", "I", "beta*S*I/N"), flow("I", "S", "gamma*I"), flow("V", "S", "omega*V")],
        diseases={"flu": ["I"]},
        initial={"S": 0.99 * total, "V": 0, "I": 0.01 * total},
        period="T",
        events=[{"at": "T", "every": "T", "set": {"S": "(1 - p)*S", "V": "V + p*S"}}],
    )
    periodic_claims(paper, r0, critical_beta, averaged=r0)
    pulses, phase = paper.rng.randint(1, 5), paper.draw(0.1, 0.9)
    vaccinated = total * protected * (1 - ((1 - p) * lasting) ** pulses) * lasting**phase
    paper.values("between-pulses", {"V": vaccinated}, time=(pulses + phase) * period, initial={"S": total})
