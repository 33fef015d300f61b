"""Models with a compartment that only counts. It grows for ever if R0 > 1, and has a limit if R0 < 1."""

from math import exp, log

from ..paper import deaths, flow, infection
from ..threshold import threshold_claims
from .closed import logistic_share
from .open_population import open_model


def counter_claims(paper, counter, r0):
    paper.word("others-settle", "long_run", "converges")
    paper.word("count-stays", "long_run", "persists", of=counter)
    if r0 > 1:
        paper.twins("count-goes-on", "long_run", {"of": "I"}, {"of": counter}, printed="converges")
    else:
        paper.word("count-stops", "long_run", "converges", of=counter)


def counted_cases(paper):
    """SIS that starts at its constant total N = Lambda/mu, with C for the cumulative cases.

    The share i is logistic with the growth rate g = beta - gamma - mu, and its integral is
    log(1 + beta*i0*(exp(g*t) - 1)/g)/beta. Every case is still infected or has left: C = I - I(0) + (gamma + mu)*∫I.
    """
    r0, gamma, total, i0 = paper.draw_r0(), paper.rate(0.05, 0.5), paper.size, paper.draw(1e-3, 0.05)
    mu = gamma * paper.draw(0.02, 0.3)
    exit_rate = gamma + mu
    beta = r0 * exit_rate
    paper.set_model(
        parameters={"Lambda": mu * total, "beta": beta, "gamma": gamma, "mu": mu},
        definitions={"N": "S + I", "incidence": "beta*S*I/N"},
        flows=[
            flow(None, "S", "Lambda"),
            infection("S", "I", "incidence"),
            flow(None, "C", "incidence"),
            flow("I", "S", "gamma*I"),
            *deaths("S", "I"),
        ],
        diseases={"flu": ["I"]},
        initial={"S": (1 - i0) * total, "I": i0 * total, "C": 0},
    )
    endemic = {"S": total / r0, "I": total * (1 - 1 / r0)}
    threshold_claims(paper, r0=r0, critical_beta=exit_rate, free={"S": total, "I": 0}, endemic=endemic)
    counter_claims(paper, "C", r0)

    growth = beta - exit_rate
    time = paper.draw(1, 8) / abs(growth)
    left = log(1 + beta * i0 * (exp(growth * time) - 1) / growth) / r0
    paper.values("cases-so-far", {"C": total * (logistic_share(beta, exit_rate, i0, time) - i0 + left)}, time=time)
    paper.word("cases-over-time", "trend", "rises", figure=paper.figure(time), of="C", between=[0, time])
    if r0 < 1:
        paper.values("cases-in-all", {"C": total * (log(1 - beta * i0 / growth) / r0 - i0)}, time="long-run")


def counted_deaths(paper):
    """Open SIR in which those who die of the disease flow into D."""
    solution = open_model(paper, standard=paper.rng.choice([True, False]), deadly=True, dead="D")
    counter_claims(paper, "D", solution.r0)
    paper.equation("living-and-dead", "N + D", "Lambda - mu*N", "Lambda - mu*N - d*I")
