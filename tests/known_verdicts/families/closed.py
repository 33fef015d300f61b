"""Populations without births or deaths. The total is the parameter N0."""

from math import exp, log

from scipy.integrate import quad
from scipy.special import lambertw

from ..paper import as_printed, flow, infection
from ..threshold import ENDEMIC, FREE, threshold_claims

# The share infected at the start. It is small beside a slip, so a false R0 is also far from the number at S(0).
FIRST_CASES = (1e-5, 1e-2)


def final_susceptible_share(r0, s0, i0):
    """The root of s = s0*exp(-R0*(s0 + i0 - s)), by Lambert's W."""
    return float(-lambertw(-r0 * s0 * exp(-r0 * (s0 + i0))).real / r0)


def logistic_share(beta, exit_rate, i0, time):
    """The solution of di/dt = beta*i*(1 - i) - exit_rate*i."""
    growth = beta - exit_rate
    return growth * i0 / (beta * i0 + (growth - beta * i0) * exp(-growth * time))


def sir_model(paper, r0, gamma, i0, immune):
    """SIR, with standard incidence or mass action. Returns the formula of beta*N0 or beta, the rate of contacts."""
    standard = paper.rng.choice([True, False])
    beta = r0 * gamma if standard else r0 * gamma / paper.size
    paper.set_model(
        parameters={"beta": beta, "gamma": gamma, "N0": paper.size},
        definitions={"N": "S + I + R"},
        flows=[infection("S", "I", "beta*S*I/N" if standard else "beta*S*I"), flow("I", "R", "gamma*I")],
        diseases={"flu": ["I"]},
        initial={"S": f"{1 - i0 - immune}*N0", "I": f"{i0}*N0", "R": f"{immune}*N0"},
    )
    return "beta" if standard else "beta*N0"


def closed_sir(paper):
    """Kermack and McKendrick's outbreak. In shares, s = s0*exp(-R0*r) all along, and i peaks where s = 1/R0."""
    r0, gamma, i0 = paper.draw_r0(), paper.rate(0.05, 0.5), paper.draw(*FIRST_CASES)
    s0, total = 1 - i0, paper.size
    contacts = sir_model(paper, r0, gamma, i0, immune=0)

    paper.number("r0", "reproduction_number", r0)
    paper.formula("r0-formula", "R()", f"{contacts}/gamma", f"{contacts}/({contacts} + gamma)")
    paper.number("index-gamma", "sensitivity", -1, parameter="gamma")
    paper.equation("total", "N", "0", "-gamma*I")
    paper.word("no-endemic", "existence", "absent", present=ENDEMIC)
    paper.pair("line-of-free-states", "existence", "exists", "unique", present=FREE)

    escaped = final_susceptible_share(r0, s0, i0)
    paper.values("final-size", {"S": total * escaped, "I": 0, "R": total * (1 - escaped)}, time="long-run")
    paper.pair("some-escape", "value", {"I": "0"}, {"S": "0"}, time="long-run")
    paper.word("fate", "long_run", "dies out", of="I")
    paper.word("susceptibles-remain", "long_run", "persists", of="S")
    paper.word("settles", "long_run", "converges")

    beta = paper.model["parameters"]["beta"]
    sweep = paper.figure(50 / gamma, sweep={"beta": [0.7 * beta, beta, 1.4 * beta]})
    paper.word("final-size-with-beta", "trend", "rises", figure=sweep, of="R", time="long-run")
    if r0 > 1:
        outbreak_claims(paper, r0, gamma, s0)
    else:
        paper.word("no-outbreak", "trend", "falls", figure=paper.figure(10 / gamma), of="I", between=[0, 10 / gamma])


def outbreak_claims(paper, r0, gamma, s0):
    """The time of the peak is a quadrature of dr/dt = gamma*(1 - r - s0*exp(-R0*r))."""
    removed_at_peak = log(r0 * s0) / r0
    peak = 1 - 1 / r0 - removed_at_peak
    generations, _ = quad(lambda r: 1 / (1 - r - s0 * exp(-r0 * r)), 0, removed_at_peak, epsrel=1e-11, limit=200)
    peak_time = generations / gamma
    paper.values("peak", {"I": paper.size * peak, "S/N": 1 / r0}, time=peak_time)
    paper.pair("peak-height", "inequality", f"I > {0.95 * peak}*N", f"I > {1.05 * peak}*N", time=peak_time)
    # The twin is not `stable`, a word that is ambiguous on a line of equilibria.
    cannot_invade = {"kind": "inequality", "printed": "growth(I) < 0"}
    paper.twins("invades", "stability", {"printed": "unstable"}, cannot_invade, present=FREE)

    # So long that evenly spaced samples would miss the whole outbreak.
    horizon = 500 * peak_time
    figure = paper.figure(horizon)
    paper.word("before-peak", "trend", "rises", figure=figure, of="I", between=[0, 0.9 * peak_time])
    after_peak, whole = {"between": [1.1 * peak_time, 3 * peak_time]}, {"between": [0, horizon]}
    paper.twins("after-peak", "trend", after_peak, whole, figure=figure, of="I", printed="falls")


def partly_immune(paper):
    """SIR with some immune at the start, where papers take R0 with three different numbers of susceptibles."""
    r0, gamma = paper.draw_r0(), paper.rate(0.05, 0.5)
    i0, immune = paper.draw(0.01, 0.05), paper.draw(0.1, 0.4)
    s0 = 1 - i0 - immune
    sir_model(paper, r0, gamma, i0, immune)

    readings = {"everybody": r0, "infected-returned": r0 * (s0 + i0), "at-start": r0 * s0}
    far_from_all = [1.1 * r0, 0.9 * r0 * s0, r0 * (1 - immune / 2)]
    for (name, true), false in zip(readings.items(), far_from_all, strict=True):
        paper.pair(f"r0-{name}", "reproduction_number", as_printed(true), as_printed(false))
    paper.values("final-size", {"S/N": final_susceptible_share(r0, s0, i0)}, time="long-run")
    paper.word("fate", "long_run", "dies out", of="I")


def closed_sis(paper):
    """The infected share is logistic, and tends to 1 - 1/R0 or to 0 without ever turning."""
    r0, gamma, i0 = paper.draw_r0(), paper.rate(0.05, 0.5), paper.draw(*FIRST_CASES)
    beta, total = r0 * gamma, paper.size
    paper.set_model(
        parameters={"beta": beta, "gamma": gamma, "N0": total},
        definitions={"N": "S + I"},
        flows=[infection("S", "I", "beta*S*I/N"), flow("I", "S", "gamma*I")],
        diseases={"flu": ["I"]},
        initial={"S": f"{1 - i0}*N0", "I": f"{i0}*N0"},
    )
    endemic = {"S": total / r0, "I": total * (1 - 1 / r0)}
    threshold_claims(paper, r0=r0, critical_beta=gamma, free={"S": total, "I": 0}, endemic=endemic)
    paper.formula("r0-formula", "R()", "beta/gamma", "gamma/beta")
    # True only where S + I = N0.
    paper.equation("one-equation", "I", "beta*I*(1 - I/N0) - gamma*I", "beta*I*(1 + I/N0) - gamma*I")
    paper.pair("no-swings", "long_run", "converges", "damped oscillation", of="I")

    time = paper.draw(1, 8) / abs(beta - gamma)
    paper.values("on-the-way", {"I": total * logistic_share(beta, gamma, i0, time)}, time=time)
    direction = "rises" if r0 > 1 else "falls"
    paper.word("over-time", "trend", direction, figure=paper.figure(time), of="I", between=[0, time])

    sweep = paper.figure(3 / gamma, sweep={"gamma": [0.8 * gamma, gamma, 1.25 * gamma]})
    paper.word("with-gamma", "trend", "falls", figure=sweep, of="I", time=paper.rng.choice(["end", "throughout"]))
    # The twin holds in the first two runs, and fails in the last.
    lowest = logistic_share(beta, 1.25 * gamma, i0, 3 / gamma)
    true, false = f"I/N > {0.97 * lowest}", f"I/N > {1.03 * lowest}"
    paper.pair("in-every-run", "inequality", true, false, figure=sweep, time="end")


def closed_sirs(paper):
    """Immunity wanes at the rate omega. At the endemic state S = N/R0, and the rest are split as I/R = omega/gamma."""
    r0, gamma, total = paper.draw_r0(), paper.rate(0.05, 0.5), paper.size
    omega = gamma * paper.draw(0.02, 1)
    paper.set_model(
        parameters={"beta": r0 * gamma / total, "gamma": gamma, "omega": omega, "N0": total},
        flows=[infection("S", "I", "beta*S*I"), flow("I", "R", "gamma*I"), flow("R", "S", "omega*R")],
        diseases={"flu": ["I"]},
        initial={"S": "0.7*N0", "I": "0.1*N0", "R": "0.2*N0"},
    )
    infected = total * (1 - 1 / r0) * omega / (omega + gamma)
    endemic = {"S": total / r0, "I": infected, "R": infected * gamma / omega}
    threshold_claims(paper, r0=r0, critical_beta=gamma / total, free={"S": total, "I": 0, "R": 0}, endemic=endemic)
    paper.formula("r0-formula", "R()", "beta*N0/gamma", "beta*N0/(gamma + omega)")
    paper.pair("index-zero", "value", {"index(omega)": "0"}, {"index(gamma)": "0"})
    if r0 > 1:
        true, false = "omega*(N0 - gamma/beta)/(omega + gamma)", "omega*(N0 - gamma/beta)/gamma"
        paper.formula("endemic-formula", "I", true, false, present=ENDEMIC)
