"""Giordano et al. (2020) through the whole workflow, beside a second typing that does not use the engine."""

import json
import shutil

import numpy as np
import pytest
from by_hand import ByHand
from commands import epiaudit
from pytest import approx
from textbook import ROOT

S, I, D, A, R, T, H, E, DIAGNOSED = range(9)


def rhs(x, p):
    """With a count of the diagnosed."""
    new = x[S] * (p.alpha * x[I] + p.beta * x[D] + p.gamma * x[A] + p.delta * x[R])
    return [
        -new,
        new - (p.epsilon + p.zeta + p.lam) * x[I],
        p.epsilon * x[I] - (p.eta + p.rho) * x[D],
        p.zeta * x[I] - (p.theta + p.mu + p.kappa) * x[A],
        p.eta * x[D] + p.theta * x[A] - (p.nu + p.xi) * x[R],
        p.mu * x[A] + p.nu * x[R] - (p.sigma + p.tau) * x[T],
        p.lam * x[I] + p.rho * x[D] + p.kappa * x[A] + p.xi * x[R] + p.sigma * x[T],
        p.tau * x[T],
        p.epsilon * x[I] + (p.theta + p.mu) * x[A],
    ]


MODEL = ByHand(
    rhs,
    alpha=0.57, beta=0.011, delta=0.011, gamma=0.456, epsilon=0.171, theta=0.371, zeta=0.125, eta=0.125,
    mu=0.017, nu=0.027, tau=0.01, lam=0.034, rho=0.034, kappa=0.017, xi=0.017, sigma=0.017,
)  # fmt: skip
CHANGES = {
    0: {},
    4: {"alpha": 0.422, "beta": 0.0057, "delta": 0.0057, "gamma": 0.285},
    12: {"epsilon": 0.143},
    22: {"alpha": 0.36, "beta": 0.005, "delta": 0.005, "gamma": 0.2, "zeta": 0.034, "eta": 0.034}
    | {"mu": 0.008, "nu": 0.015, "lam": 0.08, "rho": 0.017},
    28: {"alpha": 0.21, "gamma": 0.11},
    38: {"epsilon": 0.2, "rho": 0.02, "kappa": 0.02, "xi": 0.02, "sigma": 0.01, "zeta": 0.025, "eta": 0.025},
}
START = np.array([60e6 - 223, 200, 20, 1, 2, 0, 0, 0, 22]) / 60e6
SCENARIOS = {"unchanged": {}, "less-contact": {"alpha": 0.105}, "more-diagnosis": {"epsilon": 0.4}}


def rates_on(day):
    return MODEL.at(**{name: value for start in CHANGES if start <= day for name, value in CHANGES[start].items()})


def state_on_day_50():
    state = START
    for start, end in zip(CHANGES, [*list(CHANGES)[1:], 50], strict=True):
        state = rates_on(start).solve(state, end - start)[:, -1]
    return state


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    work = tmp_path_factory.mktemp("giordano")
    shutil.copytree(ROOT / "examples" / "giordano2020", work / "giordano2020")
    epiaudit("reproduce", "giordano2020", "--out", "out", "--draws", 50, cwd=work)
    return work / "out"


@pytest.fixture(scope="module")
def claims(out):
    audit = json.loads((out / "giordano2020" / "audit.json").read_text(encoding="utf-8"))
    return {claim["id"]: claim for claim in audit["claims"]}


def test_every_claim_is_reproduced_and_in_the_report(out, claims):
    assert [claim["verdict"] for claim in claims.values()] == ["reproduced"] * 14
    page = (out / "report" / "papers" / "giordano2020" / "index.html").read_text(encoding="utf-8")
    for text in [*(f'id="{name}"' for name in claims), "flows.png", "scenarios.png", "reff.png", "not read the paper"]:
        assert text in page


@pytest.mark.parametrize("day", CHANGES)
def test_the_reproduction_numbers(claims, day):
    p = rates_on(day).p
    in_i = 1 / (p.epsilon + p.zeta + p.lam)
    in_d, in_a = p.epsilon * in_i / (p.eta + p.rho), p.zeta * in_i / (p.theta + p.mu + p.kappa)
    in_r = (p.eta * in_d + p.theta * in_a) / (p.nu + p.xi)
    assert claims[f"r0-day-{day}"]["computed"] == approx(
        p.alpha * in_i + p.beta * in_d + p.gamma * in_a + p.delta * in_r
    )


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_values_on_day_350(claims, scenario):
    end = rates_on(50).at(**SCENARIOS[scenario]).solve(state_on_day_50(), 300)[:, -1]
    assert claims[f"{scenario}-totals"]["computed"] == approx({"ever_infected": 1 - end[S], "E": end[E]}, rel=1e-6)
    assert claims[f"{scenario}-diagnosed"]["computed"] == approx({"ever_diagnosed": end[DIAGNOSED]}, rel=1e-6)


def test_the_peak(claims):
    days = np.linspace(0.001, 2, 2000)
    infected = rates_on(50).solve(state_on_day_50(), days)[[I, D, A, R, T]].sum(axis=0)
    assert claims["peak"]["computed"] == approx({"peak(infected)": infected.max()}, rel=1e-6)
    assert claims["peak-day"]["computed"] == approx({"peak_time(infected)": 50 + days[infected.argmax()]}, abs=1e-3)
