"""Differences are grouped into findings, whose numbers are computed."""

import pytest
from textbook import folder, model_text

from epiaudit import InputError, audit
from epiaudit.claims._embedding import in_digits

# R0 = beta/gamma = 3, and at the endemic equilibrium I/N = 1 - 1/R0.
SIS = model_text("S, I", "beta: 0.3, gamma: 0.1", "S>I! beta*S*I/(S + I); I>S gamma*I", "flu: [I]", "S: 990, I: 10")
TWO_OF_ONE_ERROR = """
findings:
  slip: {says: "R0 is {= R()}, and not 6.", weight: detail, cause: "It takes half of {= gamma} for gamma."}
  unused: {says: Nothing differs here.}
claims:
  - {id: r0, where: Section 2, kind: reproduction_number, finding: slip, printed: 6.0}
  - {id: level, where: Fig. 1, kind: equilibrium, finding: slip, present: [flu], printed: {I: 833}}
  - {id: right, kind: reproduction_number, finding: unused, printed: 3.0}
  - {id: twice, kind: printed_twice, says: The crossing is at 0.27 and at 0.14., printed: 0.27, again: 0.14}
"""


def audit_of(path, claims, **values):
    return audit(folder(path, SIS, claims=claims), set=values, explain=False)


def cause_of(path, cause, numbers="", **values):
    claim = f'{{id: a, kind: equilibrium, present: [flu], printed: {{I: 1.5}}, cause: "{cause}"}}'
    return audit_of(path, f"numbers: {{{numbers}}}\nclaims:\n  - {claim}\n", **values)["claims"][0]["reason"]


def test_an_error_is_one_finding_and_a_difference_that_names_none_is_its_own(tmp_path):
    result = audit_of(tmp_path, TWO_OF_ONE_ERROR)
    twice, slip = result["findings"]
    assert (slip["says"], slip["where"], slip["claims"]) == (
        "R0 is 3, and not 6.",
        "Section 2; Fig. 1",
        ["r0", "level"],
    )
    assert slip["shows"] == "It shows at the paper's own values."
    assert twice["says"].startswith("One thing is printed in two ways")
    assert result["claims"][1]["reason"] == "It takes half of 0.1 for gamma."


def test_a_finding_falls_with_its_claims(tmp_path):
    findings = audit_of(tmp_path, TWO_OF_ONE_ERROR, gamma=0.05)["findings"]
    assert [finding["id"] for finding in findings] == ["unused", "twice"]


def test_a_finding_says_how_far_from_the_papers_values_it_shows(tmp_path):
    claims = """
claims:
  - {id: ours, kind: existence, present: [flu], printed: exists, set: {beta: 0.2}, chosen: {beta: 0.05}}
  - {id: theirs, kind: existence, present: [flu], printed: exists, set: {beta: 0.05}}
"""
    ours, theirs = audit_of(tmp_path, claims)["findings"]
    assert ours["shows"] == "It shows away from the paper's values, with beta = 0.05 for 0.2 (a factor of 4)."
    assert (ours["at_own_values"], theirs["at_own_values"]) == (False, True)


def test_numbers_in_a_cause_follow_the_model(tmp_path):
    cause = "R0 is {= R()}, so {= I} or {= I/(S + I) | 2%} are ill; x^{2} and a{=}b are text."
    assert cause_of(tmp_path, cause) == "R0 is 3, so 667 or 67% are ill; x^{2} and a{=}b are text."
    assert cause_of(tmp_path, cause, beta=0.7).startswith("R0 is 7, so 857 or 86% are ill")


def test_a_named_number_has_its_own_setting(tmp_path):
    numbers = (
        "high: {of: I, present: [flu], chosen: {beta: 0.5}}, none: {of: I, present: [flu], chosen: {beta: 0.01}}, "
        "onset: {of: beta, parameter: beta, range: [0.01, 1], makes: R() = 1}, start: {of: I, time: 0}, "
        "half: {of: R(), present: [flu], parameter: gamma, range: [0.01, 1], makes: I = S}, "
        "two: {of: beta, parameter: beta, range: [0, 1], makes: (R() - 3)^2 = 1}"
    )
    cause = "{= high} {= none} {= onset} {= start} {= half} {= two}"
    assert cause_of(tmp_path, cause, numbers) == "800 undefined 0.1 10 2 undefined"


@pytest.mark.parametrize(
    ("cause", "message"),
    [("{= betta}", "Did you mean 'beta'"), ("{= beta", "cannot be read"), ("{= beta | x}", "cannot be read")],
)
def test_a_bad_placeholder_is_refused_with_its_line(tmp_path, cause, message):
    with pytest.raises(InputError, match=f"claims.yaml:3: .*{message}"):
        cause_of(tmp_path, cause)


def test_a_misspelt_finding_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"claims.yaml:6: .*Did you mean 'slip'"):
        audit_of(tmp_path, TWO_OF_ONE_ERROR.replace("finding: slip", "finding: slipp", 1))


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.30002, "0.300"), (0.3, "0.3"), (31817.4, "31,817"), (-0.00331, "-0.00331"), (9.9996, "10.0"), (2e-7, "2e-07")],
)
def test_digits(value, text):
    assert in_digits(value) == text


SWEEP = "items: {fig01: {kind: time_course, until: 50, sweep: {gamma: [0.1, 0.2]}}}"


def test_a_parameter_defined_from_others_is_a_change_only_if_it_is_itself_moved(tmp_path):
    model = SIS.replace("beta: 0.3", "c: 3, p: 0.1, beta: c*p")
    claims = """
claims:
  - {id: itself, kind: existence, present: [flu], printed: exists, chosen: {beta: 0.05}}
  - {id: follows, kind: existence, present: [flu], printed: exists, chosen: {c: 0.5}}
  - {id: drawn, kind: theorem, printed: R() > 1, vary: {beta: [0.001, 0.002]}}
"""
    rows = audit(folder(tmp_path, model, claims=claims), explain=False)["claims"]
    assert [list(row["departure"]["changes"]) for row in rows] == [["beta"], ["c"], ["beta"]]


def test_the_distance_is_that_of_the_run_that_fails(tmp_path):
    claims = "claims: [{id: a, kind: long_run, figure: fig01, of: I, printed: persists, chosen: {gamma: 2*gamma}}]"
    (finding,) = audit(folder(tmp_path, SIS, claims=claims, figures=SWEEP))["findings"]
    assert "gamma = 0.4 for 0.2" in finding["shows"]


def test_changed_values_are_not_called_the_papers_own(tmp_path):
    finding = audit_of(tmp_path, TWO_OF_ONE_ERROR, gamma=0.05)["findings"][0]
    assert (finding["shows"], finding["at_own_values"]) == ("It shows at the values given with --set.", False)


def test_a_number_over_several_runs_is_a_range(tmp_path):
    claims = 'claims: [{id: a, kind: trend, figure: fig01, of: I, printed: rises, cause: "{= beta}; {= R()}"}]'
    assert audit(folder(tmp_path, SIS, claims=claims, figures=SWEEP))["claims"][0]["reason"] == "0.3; 1.5 to 3"


def test_a_number_that_needs_a_state_is_refused_even_if_its_claim_holds(tmp_path):
    with pytest.raises(InputError, match="needs a state"):
        audit_of(tmp_path, 'claims: [{id: a, kind: reproduction_number, printed: 3.0, cause: "{= I}"}]')


def test_the_index_of_a_formula_is_not_called_the_models(tmp_path):
    claims = "claims: [{id: a, kind: sensitivity, parameter: beta, formula: sqrt(beta/gamma), printed: 1.00}]"
    (finding,) = audit_of(tmp_path, claims)["findings"]
    assert finding["says"] == "The paper's formula gives index(beta) = 0.5, not the printed 1.00."
