"""Reff where flows are not linear in the infected, against closed forms and against 1 at an endemic equilibrium."""

import pytest
from pytest import approx
from textbook import audited, model_text


def effective(path, model, where="time: 0", of=""):
    (row,) = audited(path, model, f'kind: value, printed: {{"Reff({of})": 1.5}}, {where}')
    return row["values"][0]["computed"]


@pytest.mark.parametrize(
    ("incidence", "removal", "expected"),
    [
        ("b*S*I^2", "0", 5 * 0.9 * 0.1 / 0.1),
        ("b*S*I^1.2", "0", 5 * 0.9 * 0.1**0.2 / 0.1),
        ("b*S*sqrt(I)", "0", 5 * 0.9 / 0.1**0.5 / 0.1),
        ("b*S*I^2/(1 + 100*I^2)", "0", 5 * 0.9 * 0.1 / 2 / 0.1),
        ("b*S*I", "2*I^2", 5 * 0.9 / (0.1 + 2 * 0.1)),
        ("b*S*I", "if(I > 0, 0.02, 0)", 5 * 0.9 / (0.1 + 0.02 / 0.1)),
    ],
)
def test_it_is_the_incidence_over_the_removals(tmp_path, incidence, removal, expected):
    flows = f"S>I! {incidence}; I>R g*I; I> {removal}"
    model = model_text("S, I, R", "b: 5, g: 0.1", flows, "flu: [I]", "S: 0.9, I: 0.1")
    assert effective(tmp_path, model) == approx(expected)


def test_the_exposed_in_a_denominator_get_no_share_of_the_incidence(tmp_path):
    flows = "S>E! b*S*I^2/(S + E + I); E>I k*E; I> g*I"
    model = model_text("S, E, I", "b: 5, k: 0.3, g: 0.1", flows, "flu: [E, I]", "S: 0.7, E: 0.2, I: 0.1")
    assert effective(tmp_path, model) == approx(5 * 0.7 * 0.1 / 0.1)


def test_a_flow_that_is_linear_in_one_class_only_has_no_number(tmp_path):
    flows = "S>I! b*S*(1 - exp(-I - A^2)); I>A k*I; A> g*A"
    model = model_text("S, I, A", "b: 5, k: 0.3, g: 0.1", flows, "flu: [I, A]", "S: 0.9, A: 0.1")
    assert effective(tmp_path, model) is None


@pytest.mark.parametrize("incidence", ["S>I! S*(3*W/(2 + W) + b*I/N)", "S>I! 3*S*W/(2 + W); S>I! b*S*I/N"])
def test_each_route_counts_for_itself_however_it_is_bracketed(tmp_path, incidence):
    flows = f"{incidence}; I> g*I; >W 4*I; W> 0.5*W".replace("N", "(S + I)")
    model = model_text("S, I, W", "b: 5, g: 0.1", flows, "cholera: [I, W]", "S: 0.9, I: 0.1, W: 6")
    assert effective(tmp_path, model) == approx(0.9 * (5 + 3 / (2 + 6) * 4 / 0.5) / 0.1)


def test_it_is_r0_without_the_disease_where_the_susceptible_are_left_out(tmp_path):
    model = "equations: {I: b*(1 - I)*I - g*I}\nparameters: {b: 0.3, g: 0.1}\ndiseases: {flu: [I]}\ninitial: {I: 0.1}"
    assert effective(tmp_path, model, "present: []") == approx(3)


@pytest.mark.parametrize("mark", ["", "!"])
def test_it_is_one_at_an_endemic_state_with_reinfection(tmp_path, mark):
    flows = f">S 0.02; S> 0.02*S; S>E! b*S*I; E>I k*E; E>I{mark} 0.4*b*E*I; E> 0.02*E; I> 0.3*I"
    model = model_text("S, E, I", "b: 5, k: 0.01", flows, "TB: [E, I]", "S: 0.9, I: 0.1")
    assert effective(tmp_path, model, "present: [TB]") == approx(1)


def test_a_carrier_who_catches_another_disease_is_no_new_case(tmp_path):
    """Both classes with TB infect and die alike, so one case causes b·(S + H)/g."""
    flows = "S>T! b*S*(T + C); H>C! b*H*(T + C); S>H! c*S*(H + C); T>C! c*T*(H + C); T> g*T; C> g*C; H> 0.1*H"
    model = model_text(
        "S, T, H, C", "b: 2, c: 3, g: 0.5", flows, "TB: [T, C], HIV: [H, C]", "S: 0.5, T: 0.1, H: 0.3, C: 0.1"
    )
    assert effective(tmp_path, model, of="TB") == approx(2 * 0.8 / 0.5)
