import pytest
from planted import KINDS, is_found, plant
from textbook import SIR, folder

from epiaudit import audit


def test_the_first_explanation_is_the_planted_typo(tmp_path):
    """A quick sample; `make bench` measures the rate on more."""
    found = []
    for seed in range(20):
        mend = plant(tmp_path, seed, KINDS[seed % len(KINDS)])
        found.append(is_found(audit(tmp_path)["explanations"], mend))
    assert sum(found) >= 18


@pytest.mark.parametrize("seed", range(5))
def test_a_paper_with_no_typo_gets_no_explanation(tmp_path, seed):
    plant(tmp_path, seed, None)
    result = audit(tmp_path)
    assert {claim["verdict"] for claim in result["claims"]} == {"reproduced"}
    assert result["explanations"] == []


def explained(path, *claims, model=SIR):
    lines = "".join(f"  - {{id: c{i}, {claim}}}\n" for i, claim in enumerate(claims))
    return audit(folder(path, model, claims=f"claims:\n{lines}"))


def test_one_free_parameter_is_not_offered_for_one_number(tmp_path):
    once = "kind: reproduction_number, printed: 3.636"
    assert explained(tmp_path, once)["explanations"] == []
    assert explained(tmp_path, once, once + ", disease: flu")["explanations"] == []


def test_unrelated_wrong_numbers_get_no_explanation(tmp_path):
    claims = [
        "kind: reproduction_number, printed: 3.141",
        "kind: equilibrium, present: [flu], printed: {S: 412.3, I: 80.21}",
    ]
    assert explained(tmp_path, *claims)["explanations"] == []


def test_an_explanation_lists_what_it_repairs_and_breaks_and_changes_no_verdict(tmp_path):
    result = explained(
        tmp_path,
        "kind: reproduction_number, printed: 3.636",
        "kind: equilibrium, present: [flu], printed: {S: 275.0, I: 65.91, R: 659.1}",
        "kind: value, printed: {beta: 0.300}",
    )
    best = result["explanations"][0]
    assert (best["changes"], best["repairs"], best["breaks"]) == ({"beta": 0.4}, ["c0", "c1"], ["c2"])
    assert [claim["verdict"] for claim in result["claims"]] == ["differs", "differs", "reproduced"]


def test_a_declared_variant_is_tried(tmp_path):
    model = SIR + "variants:\n  active: {definitions: {N: S + I}}\n"
    claim = "kind: equilibrium, present: [flu], printed: {S: 50.00, I: 86.36, R: 863.6}"
    assert explained(tmp_path, claim, model=model)["explanations"][0]["variant"] == "active"


@pytest.mark.parametrize(("printed", "words"), [("0.909", "sign"), ("-0.0909", "decimal point")])
def test_a_slip_in_the_printed_number_itself(tmp_path, printed, words):
    (found,) = explained(tmp_path, f"kind: sensitivity, parameter: gamma, printed: {printed}")["explanations"]
    assert (found["changes"], found["repairs"]) == ({}, ["c0"])
    assert words in found["says"]
