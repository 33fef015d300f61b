"""One disease-free state, which keeps every conserved total, and the other states at which papers take R0."""

import io

import numpy as np
import pandas
import pytest
from commands import epiaudit
from pytest import approx
from textbook import SIR, audited, folder, load, model_text, verdicts

from epiaudit import InputError, analyze, bifurcate
from epiaudit.analysis.ensembles._ensemble import Ensemble
from epiaudit.model._warnings import warnings_about

TOTAL = "definitions: {N: S + I + R}"
OUTBREAK = model_text("S, I, R", "b: 0.8, g: 0.2", "S>I! b*S*I/N; I>R g*I", "x: [I]", "S: 880, I: 20, R: 100", TOTAL)
SIS = model_text("S, I", "b: 0.004, g: 0.5", "S>I! b*S*I; I>S g*I", "x: [I]", "S: 300, I: 200")
CAMPAIGN = model_text(
    "S, V, I, R", "b: 0.002, g: 0.25, v: 0.02", "S>V v*S; S>I! b*S*I; I>R g*I", "x: [I]", "S: 495, I: 5"
)
LEAKY = model_text(
    "S, V, I",
    "L: 4, m: 0.02, v: 0.1, e: 0.95, b: 0.01, g: 0.3",
    ">S L; S>V v*S; S>I! b*S*I; V>I! (1 - e)*b*V*I; I> (g + m)*I; S> m*S; V> m*V",
    "x: [I]",
    "S: 190, I: 10",
)


def draws(model, count=50):
    ensemble = Ensemble(model, count, 0.2, 1)
    return pandas.read_csv(io.StringIO(ensemble.header() + "".join(block.text() for block in ensemble.blocks())))


def test_r0_equilibria_bifurcations_and_ensembles_use_the_same_state(tmp_path):
    model = load(tmp_path, SIS)
    result = analyze(model)
    assert result["R0"] == approx(0.004 * 500 / 0.5)
    assert result["disease_free_state"] == result["equilibria"][0]["state"] == approx({"S": 500, "I": 0})
    assert [point["value"] for point in bifurcate(model, "b", 0, 0.01)["points"]] == approx([0.5 / 500])
    table = draws(model)
    np.testing.assert_allclose(table.R0, table.b * 500 / table.g, rtol=1e-8)


@pytest.mark.parametrize("infection", ["S>I! b*S*I", "S> b*S*I; >I! b*S*I"], ids=["a transfer", "a loss and a gain"])
def test_the_infected_go_back_however_the_infection_is_typed(tmp_path, infection):
    text = model_text("S, I", "b: 0.004, g: 0.5", f"{infection}; I>S g*I", "x: [I]", "S: 300, I: 200")
    assert analyze(load(tmp_path, text))["R0"] == approx(4)


def test_each_population_gets_its_own_infected_back(tmp_path):
    text = model_text(
        "H, X, M, Y",
        "a: 0.001, r: 0.1, g: 0.2",
        "H>X! a*H*Y; X>H r*X; M>Y! a*M*X; Y>M g*Y",
        "x: [X, Y]",
        "H: 90, X: 10, Y: 4000",
    )
    result = analyze(load(tmp_path, text))
    assert result["disease_free_state"] == approx({"H": 100, "X": 0, "M": 4000, "Y": 0})
    assert result["R0"] == approx(0.001 * (100 * 4000 / 0.02) ** 0.5)


def test_a_claim_may_match_any_convention_and_its_row_says_which(tmp_path):
    result = analyze(load(tmp_path, OUTBREAK))
    assert result["R0"] == approx(4 * 0.9)
    assert {name: numbers["R0"] for name, numbers in result["other_conventions"].items()} == approx(
        {"susceptible": 4, "initial": 4 * 0.88}
    )
    claims = [f"kind: reproduction_number, printed: {printed}" for printed in ("3.60", "4.00", "3.52", "3.80")]
    rows = audited(tmp_path, OUTBREAK, *claims, "kind: formula, printed: {R(): b/g}")
    assert [row["verdict"][0] for row in rows] == list("rrrdr")
    for row, words in zip(rows, ["settles", "whole population", "S(0)", "", "whole population"], strict=True):
        assert words in row["values"][0]["note"]


def test_an_isolated_disease_free_state_has_no_other_convention(tmp_path):
    assert verdicts(tmp_path, SIS, "kind: reproduction_number, printed: 2.40") == "d"  # b*S(0)/g


def test_r0_of_zero_comes_with_its_reason(tmp_path):
    result = analyze(load(tmp_path, CAMPAIGN))
    assert (result["R0"], result["other_conventions"]["start"]["R0"]) == (0, approx(4))
    assert "nobody is left in S" in result["notes"][0]
    assert "nobody is left in S" in epiaudit("uncertainty", tmp_path, "--draws", 20).stderr
    assert "first few cases" in analyze(load(tmp_path, SIR.replace("S*I/N", "S*I^2/N")))["notes"][0]


def test_an_index_follows_a_state_that_depends_on_the_path(tmp_path):
    """The share u/(u + v) of the susceptible ends in U, where they can still be infected."""
    flows = "S>U u*S; S>V v*S; S>I! b*S*I; U>I! b*U*I; I>V g*I"
    result = analyze(load(tmp_path, model_text("S, U, V, I", "u: 1, v: 3, b: 2, g: 1", flows, "x: [I]", "S: 9, I: 1")))
    assert result["R0"] == approx(5)
    assert result["sensitivity"]["R0"] == approx({"u": 0.75, "v": -0.75, "b": 1, "g": -1}, abs=1e-5)


def test_the_papers_own_state_replaces_the_conventions(tmp_path):
    stated = OUTBREAK + "disease_free: {S: N}\n"
    result = analyze(load(tmp_path, stated))
    assert (result["R0"], result["other_conventions"]) == (approx(4), {})
    assert verdicts(tmp_path, stated, *(f"kind: reproduction_number, printed: {n}" for n in ("4.00", "3.60"))) == "rd"
    table = draws(load(tmp_path, stated))
    np.testing.assert_allclose(table.R0, table.b / table.g, rtol=1e-8)


def test_a_stated_state_moves_with_its_parameters_and_is_named_if_it_is_no_equilibrium(tmp_path):
    result = analyze(load(tmp_path, LEAKY + "disease_free: {S: L/m}\n"))
    assert result["R0"] == approx(0.01 * 200 / 0.32)
    assert result["sensitivity"]["R0"]["L"] == approx(1)
    assert any("not the model's disease-free equilibrium" in note for note in result["notes"])


@pytest.mark.parametrize(("state", "message"), [("I: 1", "carries a disease"), ("S: -N", "0 or more"), ("Q: 1", "'Q'")])
def test_a_bad_stated_state(tmp_path, state, message):
    with pytest.raises(InputError, match=rf"model\.yaml:9: .*{message}"):
        load(tmp_path, OUTBREAK + f"disease_free: {{{state}}}\n")


@pytest.mark.parametrize("rate", ["beta*S*I/N - mu*I", "(beta*S/N - mu)*I", "I*(beta*S - mu*N)/N"])
def test_a_loss_inside_an_infection_is_warned_of_and_counted_as_a_loss(tmp_path, rate):
    flows = f">S L - beta*S*I/N - mu*S; >I! {rate}; I>R g*I; R> mu*R"
    model = load(tmp_path, model_text("S, I, R", "L: 5, beta: 1, g: 0.2, mu: 0.05", flows, "x: [I]", "S: 9", TOTAL))
    assert analyze(model)["R0"] == approx(4)
    assert any("holds a loss" in warning for warning in warnings_about(model))


def test_a_term_that_lowers_transmission_is_no_loss(tmp_path):
    model = load(tmp_path, SIR.replace("beta*S*I/N", "beta*S*I/N - 0.5*beta*S*I/N"))
    assert (analyze(model)["R0"], warnings_about(model)) == (approx(15 / 11), [])


def test_a_negative_infection_has_no_r0(tmp_path):
    model = load(tmp_path, SIR.replace("beta*S*I/N", "-beta*S*I/N"))
    assert analyze(model)["R0"] is None
    assert any("always negative" in warning for warning in warnings_about(model))


def test_draws_that_turn_a_flow_negative_are_marked(tmp_path):
    table = draws(load(tmp_path, LEAKY), 200)
    assert list(table.outcome == "negative flow") == list(table.R0.isna()) == list(table.e > 1)
    assert "Give e 'bounds'" in epiaudit("uncertainty", folder(tmp_path, LEAKY), "--draws", 50).stderr


def test_a_theorem_leaves_them_out_and_advises_bounds(tmp_path):
    (row,) = audited(tmp_path, LEAKY, "kind: theorem, draws: 30, printed: e <= 1")
    assert row["verdict"] == "reproduced"
    assert "Give e 'bounds'" in row["values"][0]["note"]


def test_the_infected_are_not_added_to_a_total_that_holds_them(tmp_path):
    text = "equations: {N: -d*I, I: b*(N - I)*I/100 - (g + d)*I}\nparameters: {b: 0.4, g: 0.09, d: 0.01}\n"
    assert analyze(folder(tmp_path, text + "diseases: {flu: [I]}\ninitial: {N: 100, I: 2}"))["R0"] == approx(4)
