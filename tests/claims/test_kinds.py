"""Every kind of claim says `reproduced` to a true statement and `differs` to a false one."""

import typing

import pytest
from textbook import CYCLING, SIR, TREATED_SIS, TWO_STRAINS, folder

from epiaudit import InputError
from epiaudit.claims._format import AnyClaim
from epiaudit.claims._printed import read_printed
from epiaudit.paper._paper import read_paper

FIGURES = """\
items:
  fig01: {kind: time_course, until: 300, sweep: {beta: [0.2, 0.3, 0.4]}}
  fig02: {kind: time_course, until: 300, panels: [{name: A, set: {beta: 0.05}}, {name: B}]}
"""
DECAY = "data: decay.csv, time_column: t, observe: {I: I}, set: {beta: 0}"


def outcome(path, claim, model=SIR, figures=FIGURES):
    files = {"figures": figures} if "figure:" in claim else {}
    (path / "decay.csv").write_text("t,I\n5,5.769\n10,3.329\n20,1.108\n")  # 10·exp(-0.11·t)
    paper = read_paper(folder(path, model, claims=f"claims:\n  - {{id: c, {claim}}}\n", **files))
    return next(paper.ledger.outcomes())


# (model, claim with a gap, a true filling, a false one)
CASES = [
    (SIR, "kind: reproduction_number, printed: %s", "2.73", "2.70"),
    (TWO_STRAINS, "kind: reproduction_number, disease: b, set: {beta_B: 0.5}, printed: %s", "2.50", "2.00"),
    (SIR, "kind: sensitivity, parameter: gamma, printed: %s", "-0.909", "0.909"),
    (SIR, f"kind: fit, {DECAY}, unknown: {{gamma: [0.01, 1]}}, printed: {{gamma: %s}}", "0.100", "0.130"),
    (SIR, "kind: equilibrium, present: [flu], printed: {S: 366.67, I: %s}", "57.58", "57.85"),
    (TWO_STRAINS, "kind: equilibrium, present: %s, printed: {S: 0.33}", "[a]", "[a, b]"),
    (TREATED_SIS, "kind: equilibrium, present: [flu], printed: {I: %s}", "0.0298", "0.0398"),
    (SIR, "kind: value, printed: {1/mu: %s}", "100.0", "70.0"),
    (SIR, "kind: value, set: {beta: 0}, time: 10, printed: {I: %s}", "3.329", "3.679"),
    (SIR, "kind: value, time: long-run, printed: {S/N: %s}", "37%", "35%"),
    (SIR, "kind: formula, printed: {R(): %s}", "beta/(gamma + mu)", "beta/gamma"),
    (SIR, "kind: formula, printed: {R(): %s}", "beta/(gamma + mu)", "beta/(11*mu)"),  # right at the paper's values
    (SIR, "kind: formula, printed: {index(mu): %s}", "-mu/(gamma + mu)", "-1"),
    (SIR, "kind: formula, present: [flu], printed: {S: %s}", "Lambda/(mu*R())", "Lambda/R()"),
    (SIR, "kind: formula, present: [], printed: {'charpoly(1)': %s}", "3*mu + gamma - beta", "2*mu + gamma - beta"),
    (SIR, "kind: formula, present: [], printed: {'second(I, I, I)': %s}", "-2*beta/S", "-beta/S"),
    (SIR, "kind: formula, present: [], printed: {'F(I, I)/V(I, I)': %s}", "R()", "1/R()"),
    (SIR, "kind: formula, present: [], printed: {'eigenvalue(-mu)': %s}", "-mu", "-2*mu"),
    (SIR, "kind: formula, present: [flu], printed: {'slope(S, beta)': %s}", "-S/beta", "S/beta"),
    (SIR, "kind: formula, printed: {'jacobian(I, S)': %s}", "beta*I*(N - S)/N^2", "beta*I/N"),
    (SIR, "kind: system, printed: {N: %s}", "Lambda - mu*N", "Lambda - mu*S"),
    (TWO_STRAINS, "kind: system, %s, printed: {S: mu - beta_A*S*A + gamma*A - mu*S}", "only: [a]", "only: [a, b]"),
    (SIR, "kind: printed_twice, printed: 0.8888, again: %s", "0.888889", "0.87"),
    (SIR, "kind: printed_twice, printed: beta*(gamma + mu), again: %s", "beta*mu + gamma*beta", "beta*gamma + mu"),
    (SIR, "kind: existence, present: [flu], printed: %s", "unique", "absent"),
    (TWO_STRAINS, "kind: existence, present: [a, b], printed: %s", "absent", "exists"),
    (TREATED_SIS, "kind: existence, present: [flu], printed: %s", "exists", "unique"),
    (SIR, "kind: stability, present: [], printed: %s", "unstable", "stable"),
    (SIR, "kind: stability, present: [flu], printed: %s", "stable", "unstable"),
    (TWO_STRAINS, "kind: stability, present: [b], %s printed: stable", "only: [b],", ""),
    (TWO_STRAINS, "kind: inequality, printed: %s", "R(a) > R(b) > 1", "R(a) > 1 > R(b)"),
    (SIR, "kind: inequality, figure: fig01, time: throughout, printed: I %s", "> 0", "> 100"),
    (SIR, "kind: theorem, draws: 20, given: R() %s 1, present: [], printed: stable", "<", ">"),
    (SIR, "kind: theorem, draws: 20, given: R() > %s, present: [flu], printed: [exists, attracts]", "1", "0.3"),
    (TREATED_SIS, "kind: theorem, draws: 30, %s given: R() < 1, present: [], printed: attracts", "set: {a: 0},", ""),
    (SIR, "kind: theorem, draws: 20, present: [flu], printed: 'slope(%s, beta) > 0'", "I", "S"),
    (SIR, "kind: trend, figure: fig01, of: I, time: long-run, printed: %s", "rises", "falls"),
    (SIR, "kind: trend, figure: fig01, of: S, present: [flu], printed: %s", "falls", "rises"),
    (SIR, "kind: trend, figure: fig02, panels: %s, of: I, between: [0, 100], printed: falls", "A", "B"),
    (SIR, "kind: long_run, figure: fig02, panels: %s, of: I, printed: dies out", "A", "B"),
    (SIR, "kind: long_run, figure: fig02, panels: %s, of: I, printed: persists", "B", "A"),
    (SIR, "kind: long_run, figure: fig01, present: %s, printed: converges", "[flu]", "[]"),
    (SIR, "kind: long_run, figure: fig02, panels: B, of: I, printed: %s", "damped oscillation", "oscillates"),
    (TWO_STRAINS, "kind: long_run, of: A, printed: %s", "persists", "damped oscillation"),
    (SIR, "kind: picture, figure: fig02, panels: B, of: I, printed: points.csv, set: {beta: %s}", "0", "0.1"),
    (CYCLING, "kind: long_run, set: {K: %s}, printed: oscillates", "3.5", "2.8"),
    (SIR, "kind: threshold, parameter: beta, range: [0, 1], makes: R() = 1, printed: %s", "0.110", "0.120"),
    (SIR, "kind: prcc, of: R(), draws: 100, spread: 0.2, printed: {Lambda: %s}", "0.02", "0.80"),
    (TREATED_SIS, "kind: bifurcation, parameter: beta, range: [0.3, 2], set: {a: %s}, printed: backward", "10", "1"),
]


@pytest.mark.parametrize(("model", "claim", "true", "false"), CASES, ids=[case[1] for case in CASES])
def test_true_is_reproduced_and_false_differs(tmp_path, model, claim, true, false):
    (tmp_path / "points.csv").write_text("0, 10\n5, 5.77\n10, 3.33\n30, 0.37\n")  # 10·exp(-0.11·t)
    right, wrong = (outcome(tmp_path, claim % filling, model) for filling in (true, false))
    assert (right.verdict, right.cause) == ("reproduced", "")
    assert wrong.verdict == "differs"
    assert wrong.cause


def test_every_kind_has_a_case():
    kinds = {typing.get_args(kind.model_fields["kind"].annotation)[0] for kind in typing.get_args(AnyClaim)}
    assert kinds == {case[1].split(",")[0].removeprefix("kind: ") for case in CASES}


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [
        ("0.10", [0.095, 0.1, 0.1099], [0.0949, 0.11, -0.1]),
        ("−0.40", [-0.396, -0.409], [-0.394, -0.41, 0.4]),
        ("1.2×10⁻³", [0.00116, 0.00129], [0.00114, 0.0013]),
        ("21%", [0.206, 0.219], [0.2, 21]),
        ("12500", [12499.6, 12500.9], [12499.4, 12501]),
        (".5", [0.46, 0.54], [0.44, 0.59, 0.6]),
    ],
)
def test_a_printed_value_is_met_by_rounding_or_truncation(text, inside, outside):
    assert all(map(read_printed(text).agrees, inside))
    assert not any(map(read_printed(text).agrees, outside))


def test_a_wider_tolerance_needs_a_reason_and_shows_it(tmp_path):
    claim = "kind: reproduction_number, printed: 2.60, tolerance: {absolute: %s}"
    wide = outcome(tmp_path, claim % "0.2, reason: read off a plot")
    assert wide.verdict == "reproduced"
    assert "read off a plot" in wide.checks[0].tolerance
    assert outcome(tmp_path, claim % "0.1, reason: read off a plot").verdict == "differs"
    with pytest.raises(InputError, match=r"claims.yaml:2.*'reason'"):
        outcome(tmp_path, claim % "0.2")


def test_a_gap_that_a_rounded_input_explains_is_reproduced_and_says_so(tmp_path):
    claim = "kind: reproduction_number, set: {beta: 0.33}, printed: %s"
    (check,) = outcome(tmp_path, claim % "3.03").checks  # beta = 0.3333
    assert (check.verdict, "Rounding" in check.note) == ("reproduced", True)
    assert outcome(tmp_path, claim % "3.10").verdict == "differs"


def test_a_theorem_is_never_called_proved(tmp_path):
    found = outcome(tmp_path, "kind: theorem, draws: 15, given: R() > 1, present: [flu], printed: stable")
    assert found.checks[0].computed == "no counterexample in 15 draws"
    empty = outcome(tmp_path, "kind: theorem, draws: 15, given: R() < 0, present: [], printed: stable")
    assert empty.verdict == "undetermined"


def test_a_counterexample_is_stored_and_is_one(tmp_path):
    found = outcome(tmp_path, "kind: theorem, given: beta > gamma, present: [flu], printed: exists")
    values = {"beta": 0.3, "gamma": 0.1, "mu": 0.01} | dict(found.checks[0].counterexample)
    assert values["gamma"] < values["beta"] < values["gamma"] + values["mu"]
    assert "libRoadRunner" in found.cause


def test_a_garbled_source_is_undetermined_only_if_the_check_fails(tmp_path):
    claim = "kind: reproduction_number, undetermined: The digits are blurred., printed: %s"
    assert outcome(tmp_path, claim % "2.73").verdict == "reproduced"
    blurred = outcome(tmp_path, claim % "2.78")
    assert blurred.verdict == "undetermined"
    assert blurred.cause.startswith("The digits are blurred.")


@pytest.mark.parametrize(
    ("model", "claim", "item", "choice"),
    [
        (TREATED_SIS, "kind: long_run, of: I, printed: persists", "until: 9, initial: {S: 0.9, I: 0.1}", "initial"),
        (SIR, "kind: inequality, time: end, printed: I > 200", "until: 25", "until"),
        (
            SIR,
            "kind: trend, of: gamma*I, time: long-run, printed: rises",
            "until: 9, sweep: {gamma: [0.03, 0.04]}",
            "sweep",
        ),
    ],
)
def test_a_verdict_that_flips_with_an_assumption_is_undetermined(tmp_path, model, claim, item, choice):
    figures = "items:\n  fig01: {kind: time_course, %s, assumed: {%s}}"
    stated = outcome(tmp_path, f"figure: fig01, {claim}", model, figures % (item, ""))
    assumed = outcome(tmp_path, f"figure: fig01, {claim}", model, figures % (item, f"{choice}: ours"))
    assert (stated.verdict, assumed.verdict) == ("reproduced", "undetermined")
    assert {"initial": "initial values", "until": "time horizon", "sweep": "swept range"}[choice] in assumed.cause


def test_a_verdict_that_survives_says_what_was_tried(tmp_path):
    found = outcome(tmp_path, "kind: long_run, of: I, printed: persists", SIR + "assumed: {initial: ours}\n")
    assert found.verdict == "reproduced"
    assert "initial values" in found.robustness


def test_a_pin_names_what_moved(tmp_path):
    claim = "kind: equilibrium, present: [flu], printed: {S: 366.67, I: 50.0}, expect: %s"
    assert outcome(tmp_path, claim % "differs").surprise == ""
    assert outcome(tmp_path, claim % "{I: differs}").surprise == ""
    assert outcome(tmp_path, claim % "reproduced").surprise == "claim c: expected reproduced, got differs"
    assert "(S): expected differs, got reproduced" in outcome(tmp_path, claim % "{S: differs}").surprise
