"""Populations whose births follow their size, and one that imports cases."""

from math import exp, sqrt

from ..paper import deaths, flow, infection
from ..threshold import ENDEMIC, FREE, threshold_claims
from .closed import logistic_share


def births_equal_deaths(paper):
    """SIR with births mu*N. The total is constant although no flow says so; I = mu*N*(1 - 1/R0)/(gamma + mu)."""
    r0, gamma, total = paper.draw_r0(), paper.rate(0.05, 0.5), paper.size
    mu = gamma * paper.draw(0.01, 0.3)
    exit_rate = gamma + mu
    paper.set_model(
        parameters={"beta": r0 * exit_rate, "gamma": gamma, "mu": mu},
        definitions={"N": "S + I + R"},
        flows=[
            flow(None, "S", "mu*N"),
            infection("S", "I", "beta*S*I/N"),
            flow("I", "R", "gamma*I"),
            *deaths("S", "I", "R"),
        ],
        diseases={"flu": ["I"]},
        initial={"S": 0.85 * total, "I": 0.05 * total, "R": 0.1 * total},
    )
    endemic = {"S": total / r0, "I": mu * total * (1 - 1 / r0) / exit_rate}
    threshold_claims(paper, r0=r0, critical_beta=exit_rate, free={"S": total, "I": 0}, endemic=endemic)
    paper.formula("r0-formula", "R()", "beta/(gamma + mu)", "beta/gamma")
    paper.equation("total", "N", paper.rng.choice(["0", "mu*N - mu*N"]), "mu*N - mu*S")
    paper.pair("constant", "inequality", ["ddt(N) <= 0", "ddt(N) >= 0"], ["ddt(N) <= -mu*S"], time=5 / gamma)
    if r0 > 1:
        paper.formula("at-rest", "ddt(I)", "0", "mu*I", present=ENDEMIC)


def exponential_sis(paper, *, beta, gamma, b, mu):
    """SIS with births b*N. N = N0*exp((b - mu)*t), and the share I/N is logistic with the exit rate gamma + b."""
    i0 = paper.draw(1e-3, 0.05)
    paper.set_model(
        parameters={"beta": beta, "gamma": gamma, "b": b, "mu": mu},
        definitions={"N": "S + I"},
        flows=[
            flow(None, "S", "b*N"),
            infection("S", "I", "beta*S*I/N"),
            flow("I", "S", "gamma*I"),
            *deaths("S", "I"),
        ],
        diseases={"flu": ["I"]},
        initial={"S": (1 - i0) * paper.size, "I": i0 * paper.size},
    )
    time = paper.draw(1, 4) / abs(b - mu)
    total = paper.size * exp((b - mu) * time)
    paper.values("on-the-way", {"N": total, "I": total * logistic_share(beta, gamma + b, i0, time)}, time=time)
    paper.equation("total", "N", "(b - mu)*N", "b*N - mu*S")
    paper.equation("share", "I/N", "(beta*S/N - gamma - b)*I/N", "(beta*S/N - gamma - mu)*I/N")
    direction = "rises" if b > mu else "falls"
    paper.word("total-over-time", "trend", direction, figure=paper.figure(time), of="N", between=[0, time])

    paper.word("share-settles", "long_run", "converges", of="I/N")
    if beta > gamma + b:
        paper.word("share-fate", "long_run", "persists", of="I/N")
        paper.values("share-limit", {"I/N": 1 - (gamma + b) / beta}, time="long-run")
    else:
        paper.word("share-fate", "long_run", "dies out", of="I/N")
        paper.values("share-limit", {"S/N": 1}, time="long-run")


def growing(paper):
    """There are two thresholds: the number of cases grows if beta > gamma + mu, their share if beta > gamma + b."""
    gamma = paper.rate(0.05, 0.5)
    b = gamma * paper.draw(0.4, 1)
    mu = b * paper.draw(0.1, 0.4)
    below_both = (gamma + mu) * paper.draw(0.3, 0.9)
    between = gamma + mu + (b - mu) * paper.draw(0.35, 0.65)
    above_both = (gamma + b) * paper.draw(1.3, 4)
    beta = paper.regime(below_both, between, above_both)
    exponential_sis(paper, beta=beta, gamma=gamma, b=b, mu=mu)

    paper.word("fate", "long_run", "persists" if beta > gamma + mu else "dies out", of="I")
    paper.pair("total-fate", "long_run", "persists", "converges", of="N")
    paper.twins("only-shares-settle", "long_run", {"of": "S/N"}, {}, printed="converges")
    # The only equilibrium is the empty population, where the incidence is 0/0. Where the share of the infected
    # falls, a paper that calls the disease-free state stable means the proportions, and is not plainly wrong.
    if beta > gamma + b:
        paper.word("empty-state", "stability", "unstable", present=FREE)


def shrinking(paper):
    """Everything tends to 0, but the share I/N need not."""
    gamma = paper.rate(0.05, 0.5)
    mu = gamma * paper.draw(0.1, 0.5)
    b = mu * paper.draw(0.3, 0.8)
    exponential_sis(paper, beta=paper.draw_r0() * (gamma + b), gamma=gamma, b=b, mu=mu)
    paper.word("fate", "long_run", "dies out", of="I")
    paper.word("total-fate", "long_run", "dies out", of="N")


def immigration(paper):
    """SIS in which m infected arrive per unit of time. There is no threshold, and no disease-free state.

    N tends to (Lambda + m)/mu, and I to the one positive root of beta*I*(N - I) - (gamma + mu)*I + m = 0.
    """
    gamma, total = paper.rate(0.05, 0.5), paper.size
    mu = gamma * paper.draw(0.02, 0.3)
    m = mu * total * paper.draw(0.005, 0.2)
    beta = paper.draw_r0() * (gamma + mu) / total
    paper.set_model(
        parameters={"Lambda": mu * total - m, "m": m, "beta": beta, "gamma": gamma, "mu": mu},
        definitions={"N": "S + I"},
        flows=[
            flow(None, "S", "Lambda"),
            flow(None, "I", "m"),
            infection("S", "I", "beta*S*I"),
            flow("I", "S", "gamma*I"),
            *deaths("S", "I"),
        ],
        diseases={"flu": ["I"]},
        initial={"S": 0.8 * total, "I": 0},
    )
    growth = beta * total - gamma - mu
    infected = (growth + sqrt(growth**2 + 4 * beta * m)) / (2 * beta)
    paper.values("endemic-state", {"S": total - infected, "I": infected}, kind="equilibrium", present=ENDEMIC)
    paper.values("limit", {"I": infected, "N": total}, time="long-run")
    paper.formula("total-at-rest", "N", "(Lambda + m)/mu", "Lambda/mu", present=ENDEMIC)
    paper.word("no-free-state", "existence", "absent", present=FREE)
    paper.pair("endemic-existence", "existence", "unique", "absent", present=ENDEMIC)
    paper.word("endemic-stability", "stability", "stable", present=ENDEMIC)
    paper.word("fate", "long_run", "persists", of="I")
    paper.theorem("always-endemic", ["unique", "attracts"], ["absent"], present=ENDEMIC)
    sweep = paper.figure(50 / gamma, sweep={"m": [m / 2, m, 2 * m]})
    paper.word("level-with-imports", "trend", "rises", figure=sweep, of="I", present=ENDEMIC)
