"""Slips in the terms of a model, and compartments that fall below zero."""

import math

import pytest
from reviewing import checks, equations, pasted_verdicts
from textbook import SIR, load

from epiaudit import simulate
from epiaudit.analysis._study import Study
from epiaudit.reviewing._negative import negative_compartments
from epiaudit.reviewing._slips import Slips
from epiaudit.reviewing._unbalanced import unbalanced_terms

N = "definitions: {N: S + I + R}"
OPEN = "S: L - b*S*I/N - mu*S; I: b*S*I/N - (g + mu)*I"
CLOSED = "S: -b*S*I/N; I: b*S*I/N - g*I"
LATENT = "S: -b*S*I/1000; R: g*I"

SLIPS = {
    "another class": (f"{OPEN}; R: g*R - mu*R", N, "IR"),
    "in the loss": ("S: -b*S*I/N; I: b*S*I/N - g*R; R: g*I", N, "IR"),
    "two losses": (f"{OPEN}; R: -g*I - mu*R", N, "IR"),
    "two gains": ("S: -b*S*I/N; I: b*S*I/N + g*I; R: g*I", N, "IR"),
    "infection gained twice": ("S: b*S*I/N; I: b*S*I/N - g*I; R: g*I", N, "SI"),
    "infection lost twice": ("S: -b*S*I/N; I: -b*S*I/N - g*I; R: g*I", N, "SI"),
    "no division": ("S: -b*S*I; I: b*S*I/N - g*I; R: g*I", N, "SI"),
    "no division by a parameter": ("S: -b*S*I/M; I: b*S*I - g*I; R: g*I", "", "SI"),
    "a factor dropped": ("S: -b*S*I/N; I: b*S/N - g*I; R: g*I", N, "SI"),
    "another contact rate": ("S: -b*S*I/N; I: a*S*I/N - g*I; R: g*I", N, "SI"),
    "waning": ("S: -b*S*I/N + w*S; I: b*S*I/N - g*I; R: g*I - w*R", N, "SR"),
    "waning with one sign": ("S: -b*S*I/N + w*R; I: b*S*I/N - g*I; R: g*I + w*R", N, "SR"),
    "waning, with births": ("S: L - b*S*I/N + w*I - mu*S; I: b*S*I/N - (g + mu)*I; R: g*I - (w + mu)*R", N, "SR"),
    "a borrowed rate": (f"{LATENT}; E: b*S*I/1000 - a*E; I: g*E - g*I", "", "EI"),
    "half of a split": ("S: -b*S*I/N; I: b*S*I/N - g*I; R: p*g*I; D: (1 - p)*g*R", N, "IRD"),
    "the deaths of another class": (f"{OPEN}; R: g*I - mu*S", N, "R"),
    "inside a defined parameter": ("S: L - b*S*I/N - mu*S; I: b*S*I/N - k*I; R: g*R - mu*R", N, "IR"),
}
SOUND = {
    "births of all": ("S: mu*N - b*S*I/N - mu*S; I: b*S*I/N - (g + mu)*I; R: g*I - mu*R", N),
    "births of some": ("S: mu*(S + R) - b*S*I/N - mu*S; I: b*S*I/N - (g + mu)*I; R: g*I - mu*R", N),
    "births that replace one death": ("S: mu*N - b*S*I/N; I: b*S*I/N - g*I; R: g*I - mu*R", N),
    "logistic hosts": ("S: a*S*(1 - N/M) - b*S*I/N; I: b*S*I/N - (g + a)*I; R: g*I - mu*R", N),
    "vertical": ("S: mu*(N - p*I) - b*S*I/N - mu*S; I: p*mu*I + b*S*I/N - (g + mu)*I; R: g*I - mu*R", N),
    "counters": (f"{OPEN} - a*I; R: g*I - mu*R; C: b*S*I/N; D: a*I; H: p*g*I; G: g*I; T: mu*N", N),
    "counter without S": ("I: b*(M - I)*I/M - g*I; C: b*(M - I)*I/M", ""),
    "shedding": ("S: L - b*S*W - mu*S; I: b*S*W - (g + mu + a)*I; R: g*I - mu*R; W: p*I - w*W", ""),
    "bursts and uptake": ("S: L - b*S*W - mu*S; I: b*S*W - a*I; W: L*a*I - w*W - b*S*W", ""),
    "immune cells": ("S: L - b*S*I - mu*S; I: b*S*I - a*I - p*I*Z; Z: g*I*Z - w*Z", ""),
    "neutralised": ("S: L - b*S*I - mu*S; I: b*S*I - a*I - p*I*Z; Z: g*I - p*I*Z - w*Z", ""),
    "a split": ("S: -b*S*I/N; I: b*S*I/N - g*I; R: p*g*I; D: (1 - p)*g*I", N),
    "a split by a defined share": ("S: -b*S*I/N; I: b*S*I/N - g*I; R: p*g*I; D: q*g*I", N),
    "a share survives": (f"{CLOSED}; R: p*g*I", N),
    "a defined sum": ("S: L - b*S*I/N - mu*S; I: b*S*I/N - k*I; R: g*I - mu*R", N),
    "two sexes": ("S: a*S/2 - b*S*I - mu*S; I: b*S*I - g*I; U: a*S/2 - mu*U", ""),
    "proportions": ("S: w - w*S - b*S*I + a*S*I; I: b*S*I - (w + g + a)*I + a*I^2; R: g*I - w*R + a*R*I", ""),
    "vectors": ("S: -b*S*W/M; I: b*S*W/M - g*I; R: g*I; U: L - b*U*I/M - w*U; W: b*U*I/M - w*W", ""),
}


@pytest.mark.parametrize("name", SLIPS)
def test_a_slip_is_named_with_its_compartments_and_a_claim_that_differs(tmp_path, name):
    system, more, compartments = SLIPS[name]
    text = equations(system, more)
    (finding,) = unbalanced_terms(Study(load(tmp_path, text))).findings
    assert {term["compartment"] for term in finding.details["terms"]} == set(compartments)
    assert pasted_verdicts(tmp_path, text, [finding.claim]) == ["differs"]


@pytest.mark.parametrize("name", SOUND)
def test_terms_that_need_no_partner_are_left_alone(tmp_path, name):
    assert not list(Slips(load(tmp_path, equations(*SOUND[name]))).found())


@pytest.mark.parametrize(
    "system",
    [
        "N: L - mu*N - a*I; I: b*(N - I)*I/N - (g + mu + a)*I",
        f"{OPEN} - a*I; R: g*I - mu*R; N: L - mu*N - a*I",
        "S: -b*S*I; I: b*S*I - (g + a)*I; R: g*I; N: -a*I",
    ],
)
def test_a_total_with_its_own_equation_loses_what_its_classes_lose(tmp_path, system):
    assert not list(Slips(load(tmp_path, equations(system, initial="N: 1000, S: 990, I: 10"))).found())


def test_the_claim_on_misread_deaths_keeps_the_deaths(tmp_path):
    (finding,) = unbalanced_terms(Study(load(tmp_path, equations(f"{OPEN}; R: g*I - mu*S", N)))).findings
    assert pasted_verdicts(tmp_path, equations(f"{OPEN}; R: g*I - mu*R", N), [finding.claim]) == ["reproduced"]


@pytest.mark.parametrize(("gain", "count"), [("gamma*R", 1), ("-gamma*I", 1), ("gamma*I", 0)])
def test_a_transfer_typed_as_two_flows(tmp_path, gain, count):
    text = SIR.replace("{from: I, to: R, rate: gamma*I}", f"{{from: I, rate: gamma*I}}\n  - {{to: R, rate: {gain}}}")
    findings = unbalanced_terms(Study(load(tmp_path, text))).findings
    assert pasted_verdicts(tmp_path, text, [finding.claim for finding in findings]) == ["differs"] * count


def test_the_claim_on_a_slip_is_reproduced_once_the_slip_is_mended(tmp_path):
    (finding,) = unbalanced_terms(Study(load(tmp_path, equations(*SLIPS["another class"][:2])))).findings
    assert pasted_verdicts(tmp_path, equations(f"{OPEN}; R: g*I - mu*R", N), [finding.claim]) == ["reproduced"]


def test_a_constant_removal_empties_a_class_when_the_closed_form_does(tmp_path):
    text = equations("I: -g*I - a; R: g*I + a", initial="I: 10")
    (finding,) = negative_compartments(Study(load(tmp_path, text))).findings
    time = finding.details["time"]
    level = (10 + 0.2 / 0.1) * math.exp(-0.1 * time) - 0.2 / 0.1
    assert level < 0
    assert f"I = {level:.3f}"[:-1] in finding.evidence
    assert not finding.changes
    assert pasted_verdicts(tmp_path, text, [finding.claim]) == ["differs"]


@pytest.mark.parametrize(
    ("system", "more", "name"),
    [
        ("S: -b*S*I/M; I: b*S*I/M - g*R; R: g*I", "", "I"),
        (f"{CLOSED}; R: g*I", f"{N}\nevents: [{{at: 40, set: {{S: S - 900, R: R + 900}}}}]", "S"),
        ("S: -b*S*I/N - if(t > 50, L, 0); I: b*S*I/N - g*I; R: g*I", N, "S"),
    ],
)
def test_an_infected_class_a_pulse_and_a_campaign_go_negative(tmp_path, system, more, name):
    text = equations(system, more)
    (finding,) = negative_compartments(Study(load(tmp_path, text))).findings
    assert (finding.details["compartment"], finding.changes) == (name, {})
    assert pasted_verdicts(tmp_path, text, [finding.claim]) == ["differs"]


def test_a_removal_goes_negative_only_once_it_exceeds_the_births(tmp_path):
    text = equations("S: L - 40*a - b*S*I/N - mu*S; I: b*S*I/N - (g + mu)*I; R: g*I + 40*a - mu*R", N)
    model = load(tmp_path, text)
    (finding,) = negative_compartments(Study(model)).findings
    changed = model.with_values(finding.changes)
    assert 1 < 40 * changed.parameters["a"] / changed.parameters["L"] < 1.15
    assert simulate(changed, finding.details["time"])["state"]["S"][-1] < 0


def test_a_model_without_its_susceptible_class_stays_positive(tmp_path):
    text = equations("E: b*(M - E - I - R)*I/M - a*E; I: a*E - g*I; R: g*I - w*R", initial="I: 10, R: 980")
    assert checks(load(tmp_path, text)) == []
