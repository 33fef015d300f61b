"""Thresholds, bifurcations and cycles, against closed forms; and silence on the plain models."""

import pytest
from reviewing import checks, equations, pasted_verdicts
from textbook import CYCLING, PAPERS, SATURATED, SIR, TREATED_SIS, TWO_STRAINS, folder, load, model_text

from epiaudit import analyze, load_model, review

ALL = ["unbalanced-term", "goes-negative", "persists-below-threshold", "dies-out-above-threshold"]
ALL += ["stable-only-in-sub-model", "backward-bifurcation", "oscillates"]
N = "definitions: {N: S + I + R}"
PLAIN = {
    "open SIR as flows": SIR,
    "closed SIR": equations("S: -b*S*I/N; I: b*S*I/N - g*I; R: g*I", N),
    "closed SIR with N typed": equations("S: -b*S*I/M; I: b*S*I/M - g*I; R: g*I", initial="S: 1000, I: 1"),
    "closed SIRS in shares": equations("S: w*R - b*S*I; I: b*S*I - g*I; R: g*I - w*R", initial="S: 1, I: 1e-9"),
    "open SEIR of billions": equations(
        "S: mu*N - b*S*I/N - mu*S; E: b*S*I/N - (a + mu)*E; I: a*E - (g + mu)*I; R: g*I - mu*R",
        "definitions: {N: S + E + I + R}",
        "S: 8e9, I: 1",
    ),
    "measles, with births that equal deaths": model_text(
        "S, E, I, R",
        "b: 0.0125, mu: 0.0125, beta: 1250, sigma: 45, gamma: 73",
        ">S b*N; S>E! beta*S*I/N; E>I sigma*E; I>R gamma*I; S> mu*S; E> mu*E; I> mu*I; R> mu*R",
        "measles: [E, I]",
        "S: 6e4, I: 100, R: 94e4",
        "definitions: {N: S + E + I + R}",
    ),
}


def reviewed(path, text, **values):
    """The findings by check, each the first of its kind. Every claim must differ beside the unchanged file."""
    findings = review(load(path, text, **values))["findings"]
    assert pasted_verdicts(path, text, [finding["claim"] for finding in findings]) == ["differs"] * len(findings)
    return {finding["check"]: finding for finding in reversed(findings)}


@pytest.mark.parametrize("name", PLAIN)
def test_a_plain_model_passes_every_check_and_says_what_was_tried(tmp_path, name):
    result = review(load(tmp_path, PLAIN[name]))
    assert (result["findings"], result["passed"], result["undecided"]) == ([], ALL, {})
    assert list(result["tried"]) == ALL
    assert "other settings" in result["tried"]["oscillates"]


def test_saturated_treatment_bifurcates_backward_where_the_closed_form_does(tmp_path):
    found = reviewed(tmp_path, TREATED_SIS)
    assert list(found) == ["backward-bifurcation", "persists-below-threshold"]
    backward = found["backward-bifurcation"]
    assert (backward["parameter"], backward["at"], backward["set"]) == ("beta", pytest.approx(0.1 + 0.1 + 1), {})


def test_a_forward_bifurcation_is_not_called_backward(tmp_path):
    """It is backward only if r*a > g + r, which the bounds forbid."""
    text = TREATED_SIS.replace("a: 10", "a: {value: 0.9, bounds: [0, 1]}")
    assert checks(load(tmp_path, text)) == []


def test_two_endemic_states_appear_at_the_fold_of_the_closed_form(tmp_path):
    """At beta = 1 they solve (0.8 - I)*(1 + a*I) = 1, which has real roots from a = (1.2 + sqrt(0.8))/0.64."""
    fold = (1.2 + 0.8**0.5) / 0.64
    for finding in reviewed(tmp_path, TREATED_SIS, a=0.9).values():
        assert list(finding["set"]) == ["a"]
        assert fold < finding["set"]["a"] < 1.05 * fold


def test_a_fold_without_a_threshold_is_persistence_and_no_backward_bifurcation(tmp_path):
    text = model_text("S, I", "beta: 1, g: 0.1", "S>I! beta*S*I^2; I>S g*I", "flu: [I]", "S: 0.5, I: 0.5")
    assert list(reviewed(tmp_path, text)) == ["persists-below-threshold"]


def test_no_change_turns_a_flow_negative(tmp_path):
    """With e above 1 the recovered would be infected at a negative rate, and nothing else is unusual here."""
    flows = ">S mu; S>I! beta*S*I; R>I! (1 - e)*beta*R*I; I>R g*I; S> mu*S; I> mu*I; R> mu*R"
    text = model_text("S, I, R", "beta: 0.3, g: 0.1, mu: 0.01, e: 0.9", flows, "flu: [I]", "S: 0.9, I: 0.1")
    assert checks(load(tmp_path, text)) == []


def test_the_weaker_strain_is_excluded_and_its_equilibrium_is_invaded(tmp_path):
    findings = review(load(tmp_path, TWO_STRAINS))["findings"]
    assert pasted_verdicts(tmp_path, TWO_STRAINS, [each["claim"] for each in findings]) == ["differs"] * 4
    changes = {(each["check"], each["disease"]): each["set"] for each in findings}
    for check in ("dies-out-above-threshold", "stable-only-in-sub-model"):
        assert changes[check, "b"] == {}
        values = {"beta_A": 0.6, "beta_B": 0.4} | changes[check, "a"]
        assert 1 < values["beta_B"] / values["beta_A"] < 1.05


def test_a_hopf_point_is_where_the_closed_form_has_it(tmp_path):
    finding = reviewed(tmp_path, CYCLING)["oscillates"]
    ((name, value),) = finding["set"].items()
    exact = {"K": 3, "d": 1 / 3, "beta": 1.5}[name]
    assert (finding["parameter"], finding["at"]) == (name, pytest.approx(exact))
    assert value == pytest.approx(exact, rel=0.1)


def test_a_subcritical_hopf_point_is_found_without_a_cycle(tmp_path):
    changes = reviewed(tmp_path, SATURATED)["oscillates"]["set"]
    leading = [each["leading_eigenvalue"] for each in analyze(load(tmp_path, SATURATED, **changes))["equilibria"]]
    assert any(value["re"] > 0 and value["im"] for value in leading)


def test_a_variant_goes_into_the_claim(tmp_path):
    text = TREATED_SIS.replace("r*I/(1 + a*I)", "treated") + (
        "definitions: {treated: r*I}\n"
        "variants: {few-beds: {about: x, definitions: {treated: r*I/(1 + a*I)}, initial: {S: 0.5, I: 0.5},"
        " events: [{at: 5, set: {a: 12}}]}}\n"
    )
    result = review(load_model(folder(tmp_path, text), variant="few-beds"))
    assert pasted_verdicts(tmp_path, text, [each["claim"] for each in result["findings"]]) == ["differs"] * 2
    assert "time 0" in result["notes"][0] or "t = 0" in result["notes"][0]


def test_what_has_no_meaning_is_neither_a_finding_nor_passed(tmp_path):
    seasonal = SIR.replace("beta*S", "beta*(1 + cos(2*pi*t/365)/5)*S") + "period: 365\n"
    result = review(load(tmp_path, seasonal))
    assert (result["findings"], result["passed"], list(result["undecided"])) == ([], ALL[:2], ALL[2:])
    assert "change in time" in review(load(tmp_path, seasonal.replace("period: 365", "")))["undecided"]["oscillates"]
    result = review(load(tmp_path, CYCLING.replace("diseases: {plague: [I]}\n", ""), K=4))
    assert [finding["check"] for finding in result["findings"]] == ["oscillates"]
    assert result["findings"][0]["set"] == {}
    assert list(result["undecided"]) == ALL[2:6]


def test_two_cores_give_the_same(tmp_path):
    model = load(tmp_path, TWO_STRAINS)
    assert review(model, cores=2) == review(model)


@pytest.mark.parametrize(
    ("paper", "values", "check", "disease"),
    [
        ("kaur2014", {}, "dies-out-above-threshold", "HIV"),
        ("ali2018", {}, "persists-below-threshold", "HIV"),
        ("david2015", {"beta1": 0.4, "beta2": 0.8}, "persists-below-threshold", "TB"),
    ],
)
def test_the_papers_weightiest_findings_need_only_their_models(tmp_path, paper, values, check, disease):
    findings = review(load_model(paper, values))["findings"]
    (finding,) = [each for each in findings if (each["check"], each.get("disease")) == (check, disease)]
    assert bool(finding["set"]) != bool(values)
    there = analyze(load_model(paper, values | finding["set"]))
    is_above = there["reproduction_numbers"][disease] > 1
    assert is_above == check.startswith("dies")
    assert any(each["stable"] and (disease in each["present"]) != is_above for each in there["equilibria"])
    text = (PAPERS / paper / "model.yaml").read_text(encoding="utf-8")
    assert pasted_verdicts(tmp_path, text, [each["claim"] for each in findings]) == ["differs"] * len(findings)
