"""Arino et al. (2008), with every verdict confirmed by a second typing and by the final size relation."""

import numpy as np
import pytest
from by_hand import ByHand
from pytest import approx
from scipy.optimize import brentq
from textbook import ROOT

import epiaudit
from epiaudit.paper._paper import read_paper

FOLDER = ROOT / "examples" / "arino2008"
S, L, I, A, ST, LT, IT, AT = range(8)
PRINTED = {0: (206, 0), 10: (240, 40), 30: (325, 175), 50: (437, 455)}  # by coverage, in percent


def rhs(x, p):
    force = p.beta0 / 999 * (x[I] + p.sigma_I * x[IT] + p.delta * (x[A] + p.sigma_I * x[AT]))
    return [
        -force * x[S],
        force * x[S] - p.kappa * x[L],
        p.p * p.kappa * x[L] - p.alpha * x[I],
        (1 - p.p) * p.kappa * x[L] - p.eta * x[A],
        -p.sigma_S * force * x[ST],
        p.sigma_S * force * x[ST] - p.kappa * x[LT],
        p.p * p.tau * p.kappa * x[LT] - p.alpha_T * x[IT],
        (1 - p.p * p.tau) * p.kappa * x[LT] - p.alpha_T * x[AT],
    ]


MODEL = ByHand(
    rhs,
    beta0=0.581, kappa=0.526, alpha=0.244, eta=0.244, alpha_T=0.323, p=0.667, tau=0.4, delta=0.5,
    sigma_S=0.7, sigma_I=0.2,
)  # fmt: skip
VARIANT = MODEL.at(sigma_I=0.7 * 0.2)


def start(coverage, cases=1):
    return np.array([999 * (1 - coverage), 0, cases, 0, 999 * coverage, 0, 0, 0])


def contacts(p):
    """Of one case in all: without cover, and with it."""
    uncovered = p.beta0 * (p.p / p.alpha + p.delta * (1 - p.p) / p.eta)
    return uncovered, p.beta0 * p.sigma_I * (p.p * p.tau + p.delta * (1 - p.p * p.tau)) / p.alpha_T


def final_sizes(model, coverage):
    """With x the integral of the force of infection, S = S(0)*exp(-x) and ST = ST(0)*exp(-sigma_S*x)."""
    p, first = model.p, start(coverage)[[S, ST]]

    def left(x):
        return first * np.exp(-x * np.array([1, p.sigma_S]))

    return left(brentq(lambda x: (p.beta0 / p.alpha + (first - left(x)) @ contacts(p)) / 999 - x, 0, 10))


@pytest.fixture(scope="module")
def audit():
    return epiaudit.audit(FOLDER, explain=False)


@pytest.fixture(scope="module")
def claims(audit):
    return {claim["id"]: claim for claim in audit["claims"]}


def test_the_verdicts_are_those_pinned(audit):
    assert not audit["unexpected"]
    assert all(claim.expect for claim in read_paper(FOLDER).ledger.file.claims)
    findings = {finding["id"]: finding["claims"] for finding in audit["findings"]}
    assert findings == {"coverage": ["coverage"], "final-sizes": ["final-size-30", "final-size-50"]}


@pytest.mark.parametrize("percent", PRINTED)
def test_the_final_sizes(claims, percent):
    sizes = final_sizes(MODEL, percent / 100)
    assert MODEL.solve(start(percent / 100), 2000)[[S, ST], -1] == approx(sizes)
    assert list(claims[f"final-size-{percent}"]["computed"].values()) == approx(sizes)
    assert tuple(final_sizes(VARIANT, percent / 100).round()) == PRINTED[percent]


@pytest.mark.parametrize("percent", PRINTED)
def test_rounded_parameters_reach_the_printed_sizes_only_at_low_coverage(claims, percent):
    """Each parameter with three digits is moved by half of the last, to the side that leaves more susceptible."""
    mildest = MODEL.at(beta0=0.5805, alpha=0.2445, eta=0.2445, alpha_T=0.3235, p=0.6665)
    is_in_reach = final_sizes(mildest, percent / 100)[0] >= PRINTED[percent][0] - 0.5
    assert claims[f"final-size-{percent}"]["verdict"] == ("reproduced" if is_in_reach else "differs")


def test_the_coverage(claims):
    uncovered, covered = contacts(MODEL.p)
    needed = (uncovered - 1) / (uncovered - MODEL.p.sigma_S * covered)
    assert claims["coverage"]["computed"] == approx(needed) == approx(0.5395, abs=5e-5)
    assert MODEL.growth(start(0.28, cases=0)) > 0.05
    assert MODEL.growth(start(0.539, cases=0)) > 1e-5 > MODEL.growth(start(0.54, cases=0))
