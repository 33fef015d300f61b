"""Where the engine cannot tell it says so, and it accuses nobody on the strength of noise or of a short search."""

from math import log

import pytest
from pytest import approx
from textbook import CYCLING, SIR, TREATED_SIS, TWO_STRAINS, audited, folder, load, model_text, verdicts

from epiaudit import InputError, analyze, audit, bifurcate
from epiaudit.analysis.structure import _faces
from epiaudit.claims import _judge, _properties
from epiaudit.paper._paper import read_paper
from epiaudit.paper._second_solver import disagreements

TOTAL = "definitions: {N: S + I + R}"
CLOSED = model_text("S, I, R", "b: 0.7, g: 0.3", "S>I! b*S*I/N; I>R g*I", "x: [I]", "S: 3e9, I: 7", TOTAL)
IMPORTED = SIR.replace("flows:", "flows:\n  - {to: I, rate: 1}")


def strains(count):
    flows = "; ".join(f"S>I{k}! {2 + k}*S*I{k}; I{k}> I{k}" for k in range(count))
    names, diseases = (", ".join(pattern.format(k) for k in range(count)) for pattern in ("I{0}", "s{0}: [I{0}]"))
    return model_text(f"S, {names}", "m: 1", f">S m; S> m*S; {flows}", diseases, "S: 1")


def test_the_noise_floor_comes_from_the_terms_that_cancel(tmp_path):
    claims = ["kind: system, printed: {N: 0}", "kind: system, printed: {N: 1e-9*g*I}"]
    claims += [f"kind: inequality, time: 50, printed: ddt(N) {sign} 0" for sign in ("<=", ">=", "<")]
    assert verdicts(tmp_path, CLOSED, *claims) == "rdrrd"


def test_errors_that_two_quantities_share_do_not_hide_their_difference(tmp_path):
    """I + R = 7 + 7·(b/0.4)·(e⁰·⁴ - 1) = 13.02 at t = 1, among three billion."""
    claims = [f"kind: value, time: 1, printed: {{N - S: {printed}}}" for printed in ("13.02", "13.52")]
    assert verdicts(tmp_path, CLOSED, *claims) == "rd"


def test_a_solution_that_comes_too_close_to_tell_refutes_no_strict_comparison(tmp_path):
    assert verdicts(tmp_path, SIR, "kind: inequality, set: {beta: 0}, time: 5000, printed: S < 1000") == "u"


def test_an_undefined_value_spoils_none_beside_it(tmp_path):
    value, chain = audited(
        tmp_path,
        IMPORTED,
        "kind: value, present: [flu], printed: {N: 1100, R(): 2.7, sqrt(-N): 1, mu: 0.020}",
        "kind: inequality, printed: [R() > 1, R() > 1 > 2]",
    )
    assert [row["verdict"][0] for row in value["values"] + chain["values"]] == list("ruudud")


def test_a_search_that_was_cut_short_proves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(_faces, "_FEWEST_FACES", 2)
    monkeypatch.setattr(_faces, "_FACES_TIMES_COMPARTMENTS", 0)
    one_disease = strains(5).replace("s0: [I0], s1: [I1], s2: [I2], s3: [I3], s4: [I4]", "x: [I0, I1, I2, I3, I4]")
    claims = ["kind: existence, present: [x], printed: unique", "kind: value, printed: {count(x): 1}"]
    claims.append("kind: bifurcation, parameter: m, range: [0.5, 2], printed: hopf")
    claims += [
        "kind: equilibrium, present: [x], printed: {S: 0.2500}",
        "kind: inequality, present: [x], printed: I2 > 0",
    ]
    assert verdicts(tmp_path, one_disease, *claims) == "uuuuu"
    for result in (analyze(tmp_path), bifurcate(tmp_path, "m", 0.5, 2)):
        assert not result["complete"]
        assert "may be missing" in result["notes"][-1]


def test_the_faces_that_a_claim_names_are_searched_among_thousands(tmp_path):
    claims = ["kind: equilibrium, present: [s13], printed: {S: 0.06667}"]
    claims += [f"kind: existence, present: {present}, printed: absent" for present in ("[s2]", "[s2, s13]")]
    assert verdicts(tmp_path, strains(14), *claims) == "rdr"


def test_a_line_of_equilibria_exists_is_not_unique_and_has_no_one_level(tmp_path):
    tie = "set: {beta_B: 0.6}, present: [a, b]"
    claims = [f"kind: existence, {tie}, printed: {said}" for said in ("exists", "unique", "absent")]
    claims += [f"kind: equilibrium, {tie}, printed: {{{row}}}" for row in ("A + B: 0.667", "S: 0.500", "A: 0.123")]
    claims += [f"kind: stability, {tie}, printed: {said}" for said in ("stable", "unstable")]
    assert verdicts(tmp_path, TWO_STRAINS, *claims) == "rddrduud"


@pytest.mark.parametrize(("births", "expected"), [(0.011, "dr"), (0.009, "rd")])
def test_stability_where_rates_are_zero_over_zero(tmp_path, births, expected):
    """Without disease N grows at b - 0.01, and the disease only adds deaths."""
    flows = ">S b*(S + I); S>I! 2*S*I/(S + I); I>S I; S> 0.01*S; I> 0.5*I"
    model = model_text("S, I", f"b: {births}", flows, "x: [I]", "S: 50, I: 1")
    claims = [f"kind: stability, present: [], printed: {said}" for said in ("stable", "unstable")]
    assert verdicts(tmp_path, model, *claims) == expected
    assert analyze(tmp_path)["equilibria"][0]["stable"] == (births < 0.01)


def test_attracts_means_this_equilibrium_and_not_these_diseases(tmp_path):
    """With x = I/(S + I), x' = x(1 - x)·10·(x - 0.2)(0.5 - x)(x - 0.8): both 0.2 and 0.8 are stable."""
    flows = "S>I! 10*k*S*x*(1.5*x^2 + 0.08); I>S 10*k*S*x*(x^3 + 0.66*x)"
    model = model_text("S, I", "k: 1", flows, "x: [I]", "S: 9, I: 1", "definitions: {x: I/(S + I)}")
    (row,) = audited(tmp_path, model, "kind: theorem, draws: 10, present: [x], printed: attracts")
    assert (row["verdict"], "another settles" in row["cause"]) == ("differs", True)


def test_a_trend_misses_no_outbreak_between_two_samples(tmp_path):
    figures = "items: {f: {kind: time_course, until: 5000, initial: {S: 99, I: 1}}}"
    claims = ["kind: trend, figure: f, of: I, between: [0, 5000], printed: falls"]
    claims += [f"kind: inequality, figure: f, time: throughout, printed: I < {top}" for top in ("21.26", "21.27")]
    assert 100 - 300 / 7 * (1 + log(99 * 7 / 300)) == approx(21.261, abs=1e-3)
    assert verdicts(tmp_path, CLOSED, *claims, figures=figures) == "ddr"


def test_a_trend_in_equilibria_follows_the_stable_branch(tmp_path):
    figures = "items: {f: {kind: time_course, until: 1, sweep: {beta: [0.9, 1.0, 1.1]}}}"
    claims = [f"kind: trend, figure: f, of: I, present: [flu], printed: {said}" for said in ("rises", "falls")]
    assert verdicts(tmp_path, TREATED_SIS, *claims, figures=figures) == "rd"


def test_a_vanishing_coefficient_is_neither_forward_nor_backward(tmp_path):
    (point,) = bifurcate(load(tmp_path, TREATED_SIS, a=1.2), "beta", 0.1, 3)["points"]
    assert (point["value"], point["direction"]) == (approx(1.2), "degenerate")
    claim = "kind: bifurcation, set: {a: 1.2}, parameter: beta, range: [0.1, 3], printed: %s"
    assert verdicts(tmp_path, TREATED_SIS, claim % "forward", claim % "backward") == "ud"


@pytest.mark.parametrize(("power", "kind"), [(3, "pitchfork"), (2, "crossing")])
def test_two_branches_that_meet_make_no_fold(tmp_path, power, kind):
    model = model_text("x", "p: 1", f">x (p - 1)*(x - 5) - (x - 5)^{power}", "", "x: 6")
    points = bifurcate(load(tmp_path, model), "p", 0.3, 2)["points"]
    assert [(point["kind"], point["value"]) for point in points] == [(kind, approx(1))]


def test_a_threshold_at_a_billionth_of_the_range_keeps_its_digits(tmp_path):
    (point,) = bifurcate(load(tmp_path), "beta", 0, 1e8)["points"]
    assert point["value"] == approx(0.11, rel=1e-10)


def test_a_claim_that_runs_out_of_budget_is_undetermined_and_the_next_has_its_own(tmp_path, monkeypatch):
    monkeypatch.setattr(_judge, "WORK_PER_CLAIM", 3e5)
    long, short = audited(
        tmp_path, CYCLING, "kind: long_run, set: {K: 4}, printed: oscillates", "kind: value, printed: {K: 2}"
    )
    assert (long["verdict"], "work" in long["cause"], short["verdict"]) == ("undetermined", True, "reproduced")


def test_printed_digits(tmp_path):
    rows = ("0.3: 0", "0.3: 0.0", "0.03: 0.0", "1.99: 1", "1.99: 1.9", "0.1 + 0.2 - 0.3: 0", "1e-30: 0", "2.99: 1")
    assert verdicts(tmp_path, SIR, *(f"kind: value, printed: {{{row}}}" for row in rows)) == "ddrurrdd"


def test_a_bare_zero_on_a_solution_that_never_reaches_it(tmp_path):
    claims = [f"kind: value, set: {{beta: 0}}, time: {time}, printed: {{I: 0}}" for time in (10, 100, 300)]
    assert verdicts(tmp_path, SIR, *claims) == "dur"


def test_rounded_inputs_act_together_and_must_give_all_of_a_claims_values(tmp_path):
    """R0 = 0.333/0.153 = 2.1765 moves by 0.0033 with beta and by 0.0071 with gamma. S is 1000/R0."""
    model = SIR.replace("3e-1", "0.333").replace("1/10", "0.143")
    claims = [f"kind: reproduction_number, printed: {printed}" for printed in ("2.186", "2.190")]
    claims += [f"kind: value, present: [flu], printed: {{R(): 2.186, S: {level}}}" for level in ("457.5", "459.5")]
    assert verdicts(tmp_path, model, *claims) == "rdrd"


def test_a_formula_is_tried_with_zeros_moved_unless_the_claim_sets_them(tmp_path):
    model = SIR.replace("mu: 0.01", "mu: 0.01\n  d: 0").replace("rate: mu*I", "rate: (mu + d)*I")
    claims = [f"kind: formula, printed: {{R(): beta/(gamma + mu{term})}}" for term in (" + d", " - d", "")]
    assert verdicts(tmp_path, model, *claims, claims[-1] + ", set: {d: 0}") == "rddr"


def test_scenarios_with_the_same_text_are_not_confused(tmp_path):
    model = SIR + "variants: {double: {definitions: {N: 2*N}}}\n"
    claim = "kind: reproduction_number, definitions: {N: 2*N}, "
    assert verdicts(tmp_path, model, claim + "printed: 1.364", claim + "variant: double, printed: 0.682") == "rr"


def test_a_figures_second_solver_check_does_not_depend_on_the_figures_before_it(tmp_path):
    flows = "A>X! 2*A*X/(A + X); X>A X; B>Y! 2*B*Y/(B + Y); Y>B Y; A>B 0.1*A"
    model = model_text("A, X, B, Y", "", flows, "x: [X, Y]", "A: 9, X: 1, B: 1e6")
    full, empty = "a: {kind: time_course, until: 9}", "b: {kind: time_course, until: 9, initial: {A: 9, X: 1}}"
    gaps = [
        disagreements(read_paper(folder(tmp_path, model, figures=f"items: {{{items}}}"))).where(item="b").at(-1)
        for items in (empty, f"{full}, {empty}")
    ]
    assert gaps[0] == gaps[1] == [approx(0, abs=1e-7)]


def test_a_claim_must_choose_among_panels_only_if_it_matters(tmp_path):
    figures = "items: {f: {kind: time_course, until: 9, panels: [{name: A}, {name: B, initial: {S: 5, I: 5}}]}}"
    assert verdicts(tmp_path, SIR, "kind: value, figure: f, time: long-run, printed: {S: 367}", figures=figures) == "r"
    with pytest.raises(InputError, match="several settings"):
        audited(tmp_path, SIR, "kind: value, figure: f, time: 0, printed: {I: 10}", figures=figures)


def test_an_assumed_parameter_may_be_spelled_in_greek(tmp_path):
    assert verdicts(tmp_path, SIR + "assumed: {β: ours}\n", "kind: reproduction_number, printed: 2.73") == "u"


def test_reproduced_needs_the_second_method_too(tmp_path, monkeypatch):
    claims = ["kind: stability, present: [flu], printed: stable", "kind: existence, present: [flu], printed: exists"]
    assert verdicts(tmp_path, SIR, *claims) == "rr"
    monkeypatch.setattr(_properties, "response_to_a_nudge", lambda *_: "stays")
    monkeypatch.setattr(_properties, "is_at_rest_in_second_solver", lambda *_: False)
    assert verdicts(tmp_path, SIR, *claims) == "uu"


def test_a_search_with_few_draws_in_its_region_advises_vary(tmp_path):
    (row,) = audited(tmp_path, SIR, "kind: theorem, draws: 10, given: beta > 5, printed: R() > 1")
    assert (row["verdict"], "'vary'" in row["cause"]) == ("undetermined", True)


def explanations(path, model, *claims):
    audited(path, model, *claims)
    return [explanation["changes"] for explanation in audit(path)["explanations"]]


def test_values_tied_by_one_relation_explain_nothing(tmp_path):
    """S = 1000/R0 whichever parameter is to blame. I tells beta from gamma."""
    r0, point = "kind: reproduction_number, printed: 3.636", "kind: equilibrium, present: [flu], printed: {S: 275.0%s}"
    assert explanations(tmp_path, SIR, r0, point % "") == []
    assert explanations(tmp_path, SIR, r0, point % ", I: 65.91") == [{"beta": 0.4}]


def test_no_fitted_value_owes_its_fit_to_a_finite_horizon(tmp_path):
    """Both are 100(1 - exp(-kt)) times a constant. By t = 30 they have settled, and k = 0.037 would not have."""
    model = model_text("A, B, C", "k: 1, u: 1, v: 1", ">A k*(100*u - A); >B k*(50*v - B); >C 1 - C", "", "C: 1")
    claim = "kind: value, time: %s, printed: {A: %s, B: %s}"
    assert explanations(tmp_path, model, claim % (30, "67.04", "33.52")) == []
    assert explanations(tmp_path, model, claim % (1, "3.632", "1.816")) == [{"k": 0.037}]
