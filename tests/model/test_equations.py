"""Models typed as equations: the flows that are inferred, and the R0 that follows from them."""

import math
import random
import re

import numpy as np
import pytest
from as_printed import CLEAR, IN_DOUBT, model_file, value_of
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from textbook import NAMES, PAPERS, load, verdicts

from epiaudit import InputError, analyze, load_model
from epiaudit._errors import Undefined
from epiaudit.analysis._study import Study
from epiaudit.model._expression import Call, evaluate, parse, require_names
from epiaudit.model._unparse import unparse
from epiaudit.model._warnings import warnings_about

PAPERS_EQUATIONS = {
    "ali2018": """
  dS/dt: Lambda - (beta1 - beta1_prime*T/(m + T))*S*T/N - (beta2 - beta2_prime*H/(n + H))*S*H/N - d*S + lambda*T
  dT/dt: (beta1 - beta1_prime*T/(m + T))*S*T/N - beta3*T*H/N - (lambda + d)*T
  dH/dt: (beta2 - beta2_prime*H/(n + H))*S*H/N + beta3*T*H/N - (delta + d)*H
  dA/dt: delta*H - (alpha + d)*A
""",
    "david2015": """
  y_S': pi - lambda_T*y_S - lambda_H*y_S - mu*y_S
  y_E': lambda_T*y_S - lambda_H*y_E + lambda_T*y_T - (mu + k + gamma1)*y_E
  y_I': k*y_E - lambda_H*y_I - (mu + alpha + gamma2)*y_I
  y_SI': lambda_H*y_S - lambda_T*y_SI - (mu + nu + delta1)*y_SI
  y_EI': lambda_H*y_E + lambda_T*y_SI - (mu + nu + k_H + delta2 + gamma1)*y_EI
  y_II': k_H*y_EI + lambda_H*y_I - (mu + gamma2 + delta3 + alpha + nu)*y_II
  y_A': delta1*y_SI + delta2*y_EI + delta3*y_II - (mu + tau)*y_A + delta4*y_TI
  y_T': gamma1*y_E + gamma2*y_I - lambda_T*y_T - lambda_H*y_T - mu*y_T
  y_TI': gamma1*y_EI + gamma2*y_II + lambda_H*y_T - (mu + nu + delta4)*y_TI
""",
    "kaur2014": """
  S: Lambda - lambda_T*S - lambda_H*S - mu*S + gamma*eta*I1
  I1: lambda_T*S - lambda_H*(1 - eta)*I1 - mu*I1 - mu1*I1 - gamma*eta*I1
  I2: lambda_H*S - phi1*lambda_T*I2 + alpha2*gamma*I3 - (mu + mu2 + tau1)*I2
  I3: lambda_H*(1 - eta)*I1 + phi1*lambda_T*I2 - alpha2*gamma*I3 - (mu + mu3 + tau2)*I3
  I4: tau1*I2 - phi2*lambda_T*I4 - (mu + mu4)*I4 + gamma*alpha4*I5
  I5: phi2*lambda_T*I4 + tau2*I3 - (mu + mu5)*I5 - gamma*alpha4*I5
""",
    # The paper writes out J_star/R. It is y here, since a variant replaces that.
    "roeger2009": """
  S: Lambda - beta_c*S*(I + J3)/N - lambda_sigma*S*y - mu*S
  L: beta_c*(S + T)*(I + J3)/N - lambda_sigma*L*y - (mu + k + r1)*L
  I: k*L - (mu + d + r2)*I
  T: r1*L + r2*I - beta_c*T*(I + J3)/N - lambda_sigma*T*y - mu*T
  J1: lambda_sigma*(S + T)*y - beta_c*J1*(I + J3)/N - (alpha1 + mu)*J1 + r_star*J2
  J2: lambda_sigma*L*y + beta_c*J1*(I + J3)/N - (alpha2 + mu + k_star + r_star)*J2
  J3: k_star*J2 - (alpha3 + mu + d_star)*J3
  A: alpha1*J1 + alpha2*J2 + alpha3*J3 - (mu + f)*A
""",
    "shah2020": """
  H: B - beta1*H*H_TB - (beta2 + beta3 + mu)*H
  H_TB: beta1*H*H_TB - beta5*H_TB*P_ATB - (mu + beta4)*H_TB
  P_A: beta2*H - beta8*P_A*P_ATB - (mu + beta6 + beta9)*P_A
  M: beta3*H + beta4*H_TB + beta6*P_A + beta7*P_ATB - (mu + beta11)*M
  P_ATB: beta5*H_TB*P_ATB + beta8*P_A*P_ATB - (mu + beta7 + beta10)*P_ATB
  A: beta9*P_A + beta11*M - (mu + mu_D + beta12)*A
  A_TB: beta10*P_ATB + beta12*A - (mu + mu_DTB)*A_TB
""",
}


def in_equations(paper):
    text = (PAPERS / paper / "model.yaml").read_text(encoding="utf-8")
    return re.sub(r"flows:.*\n(  - .*\n)+", f"equations:{PAPERS_EQUATIONS[paper]}", text)


def r0(model):
    return Study(model).reproduction.number(None).value


def some_states(model):
    return np.random.default_rng(0).uniform(0.1, 1, (len(model.x0), 5)) * model.x0.sum()


def assert_flows_add_up(model):
    states = some_states(model)
    values = model.values_at(states)
    printed = [np.broadcast_to(evaluate(model.equations[name].node, values), 5) for name in model.compartments]
    scale = np.abs(model.system.rates(states, model.p)).max()
    np.testing.assert_allclose(model.system.rhs(states, model.p), printed, rtol=0, atol=1e-12 * scale)


def arrows(model):
    return {f"{flow.source or ''}>{flow.target or ''}{'!' * flow.infection}" for flow in model.flows}


@pytest.mark.parametrize("paper", NAMES)
def test_a_paper_in_equations_gives_the_results_of_its_flows(tmp_path, paper):
    typed, flows = load(tmp_path, in_equations(paper)), load_model(PAPERS / paper)
    assert typed.equations
    assert arrows(typed) == arrows(flows)
    assert warnings_about(typed) == []
    states = some_states(flows)
    np.testing.assert_allclose(typed.system.rhs(states, typed.p), flows.system.rhs(states, flows.p), rtol=1e-10)

    found, wanted = analyze(typed), analyze(flows)
    for key in ("R0", "reproduction_numbers", "disease_free_state", "complete", "notes"):
        assert found[key] == approx(wanted[key], rel=1e-9)
    for number, indices in wanted["sensitivity"].items():
        assert found["sensitivity"][number] == approx(indices, abs=1e-9)
    for ours, theirs in zip(found["equilibria"], wanted["equilibria"], strict=True):
        assert ours["state"] == approx(theirs["state"], rel=1e-7)
        assert (ours["present"], ours["stability"]) == (theirs["present"], theirs["stability"])


@pytest.mark.parametrize(("entries", "diseases", "number"), CLEAR)
def test_r0_does_not_depend_on_how_the_equations_are_printed(tmp_path, entries, diseases, number):
    model = load(tmp_path, model_file(entries, diseases))
    assert_flows_add_up(model)
    assert r0(model) == approx(value_of(number))


@pytest.mark.parametrize(("entries", "diseases", "if_it_is", "if_not"), IN_DOUBT)
def test_a_term_in_doubt_leaves_r0_undefined_and_both_answers_work(tmp_path, entries, diseases, if_it_is, if_not):
    text = model_file(entries, diseases)
    with pytest.raises(Undefined, match="may or may not") as doubt:
        r0(load(tmp_path, text))
    answers = re.findall(r"'(infections: \{.*?\})'", str(doubt.value))
    for answer, number in zip(answers, (if_it_is, if_not), strict=True):
        model = load(tmp_path, text + answer)
        assert_flows_add_up(model)
        assert r0(model) == approx(value_of(number))


def test_a_doubt_accuses_no_claim(tmp_path):
    claims = ["kind: reproduction_number, printed: 6.06", "kind: stability, present: [], printed: unstable"]
    assert verdicts(tmp_path, model_file(*IN_DOUBT[0][:2]), *claims) == "ur"


@pytest.mark.parametrize(
    ("entries", "stated", "number"),
    [
        ("N: L - mu*N; I: b*(N - I)*I/N - g*I", "b*I", "b/g"),
        ("I: b*(1 - I/N0)*I - g*I", "b*I", "b/g"),
        ("S: -(1 - e)*b*S*I/N0; I: (1 - e)*b*S*I/N0 - g*I", "b*S*I/N0 - e*b*S*I/N0", "(1 - e)*b/g"),
        ("S: -b*S*I/N0; I: b*S*I/N0 - (1 - p)*mu*I", "b*S*I/N0 + p*mu*I", "(b + p*mu)/mu"),
    ],
)
def test_a_stated_infection_counts_once(tmp_path, entries, stated, number):
    model = load(tmp_path, model_file(entries, "I") + f"infections: {{I: {stated}}}")
    assert_flows_add_up(model)
    assert r0(model) == approx(value_of(number))


def test_a_stated_infection_must_be_in_its_equation(tmp_path):
    with pytest.raises(InputError, match=r"model.yaml:6: 'w\*I' is no term of the equation of I"):
        load(tmp_path, model_file("S: -b*S*I; I: b*S*I - g*I", "I") + "infections: {I: w*I}")


@pytest.mark.parametrize(
    "entries",
    [
        "S: L - b*S*I/N0 - mu*S; I: b*S*I/N0 + w*R - g*I; R: g*I - (w + mu)*R",
        "S: L - b*S*I/N0 - mu*S; I: b*S*I/N0 + w*R - g*I; T: g*I - s*T; R: s*T - (w + mu)*R",
        "S: L - b*S*I/N0 - mu*S; R: (1 - p)*b*S*I/N0 - s*R; I: p*b*S*I/N0 + s*R - g*I",
    ],
)
def test_a_class_that_falls_ill_by_itself_must_be_listed(tmp_path, entries):
    with pytest.raises(Undefined, match="'diseases' lacks R"):
        r0(load(tmp_path, model_file(entries, "I")))


@pytest.mark.parametrize(
    ("entries", "wanted"),
    [
        ("S: -g*Ro*S*I/N0; I: g*(Ro*S/N0 - 1)*I; R: g*I", "S>I! I>R"),
        ("S: -b*S*I/N0; I: G*I; R: g*I; G = b*S/N0 - g", "S>I! I>R"),
        ("S: -b*S*I/N; I: (b*S - g*N)*I/N; R: g*I; N = S + I + R", "S>I! I>R"),
        ("S: -if(t < 9, b, 0)*S*I; I: if(t < 9, b*S*I - g*I, -g*I); R: if(t < 9, g*I, g*I)", "S>I! I>R"),
        ("S: -max(0, t - 5000)*S*I; I: max(0, t - 5000)*S*I - g*I", "S>I! I>"),
        ("C: g*I; S: -b*S*I; I: b*S*I - g*I; R: g*I; initial {S: 1, R: 1}", "S>I! I>R >C"),
        ("S: -b*S*I; I: b*S*I - g*I; R: q*I", "S>I! I> >R"),
    ],
)
def test_the_flows_are_those_that_the_author_would_draw(tmp_path, entries, wanted):
    model = load(tmp_path, model_file(entries, "I"))
    assert arrows(model) == set(wanted.split())
    assert warnings_about(model) == []


def test_a_term_that_drains_an_empty_class_is_warned_of_as_it_is_printed(tmp_path):
    sound = load(tmp_path, model_file("I: b*I*(N0 - V - I) - g*I; V: q*(N0 - V - I) - w*V", "I"))
    assert warnings_about(sound) == []
    (warning,) = warnings_about(load(tmp_path, model_file("S: L - b*S*I - mu*I; I: b*S*I - g*I", "I")))
    assert "Its term is mu*I" in warning


def test_flows_are_inferred_again_when_a_definition_is_replaced(tmp_path):
    model = load(tmp_path, model_file("S: -F*S; I: b*S*I/N0 - g*I; F = b*I/N0", "I"))
    changed = model.with_values({"F": "b2*I/N0"})
    assert (arrows(model), arrows(changed)) == ({"S>I!", "I>"}, {"S>", ">I!", "I>"})
    assert_flows_add_up(changed)


@pytest.mark.parametrize("changes", [{"k": 0.9}, {"z": 0.1}, {"p": 2}])
def test_the_flows_add_up_at_other_values_too(tmp_path, changes):
    entries = "S: (p - 1)*b*S*I - z*S*E; E: (1 - p)*b*S*I + z*S*E - k*E; I: s*E - g*I; k := s + mu; z := 0"
    assert_flows_add_up(load(tmp_path, model_file(entries, "E I")).with_values(changes))


def test_the_largest_model_has_every_infection_paired(tmp_path):
    groups = range(50)
    entries = [f"N = {' + '.join(f'{kind}{i}' for i in groups for kind in 'SEIR')}"]
    entries += [f"F = b*({' + '.join(f'I{i}' for i in groups)})/N"]
    for i in groups:
        entries += [f"S{i}: L - (F + mu)*S{i}", f"E{i}: (1 - p)*F*S{i} - (s + mu)*E{i}"]
        entries += [f"I{i}: p*F*S{i} + s*E{i} - (g + mu)*I{i}", f"R{i}: g*I{i} - mu*R{i}"]
    initial = dict.fromkeys((f"S{i}" for i in groups), 500)
    model = load(
        tmp_path, model_file("; ".join([*entries, f"initial {initial}"]), " ".join(f"E{i} I{i}" for i in groups))
    )
    assert {arrow for arrow in arrows(model) if "!" in arrow} == {f"S{i}>{to}{i}!" for i in groups for to in "EI"}
    assert r0(model) == approx(value_of("b*(p + (1 - p)*s/(s + mu))/(g + mu)"))


def random_expression(rng, depth):
    """From few names, so that terms often match, cancel or contain each other."""
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(["S", "I", "I", "R", "b", "g", "k", "1", "F", "b*S*I", "g*I"])
    forms = [
        "({} + {})",
        "({} - {})",
        "{}*{}",
        "{}*{}",
        "-{}*{}",
        "{}/(1 + ({})^2)",
        "if(S < I, {}, {})",
        "max({}, {})",
    ]
    return rng.choice(forms).format(random_expression(rng, depth - 1), random_expression(rng, depth - 1))


@pytest.mark.parametrize("seed", range(60))
def test_the_flows_of_any_equations_add_up_to_them(tmp_path, seed):
    rng = random.Random(seed)
    terms = [random_expression(rng, 2) for _ in range(4)] + ["b*S*I", "p*b*S*I", "g*I"]
    entries = [f"{name}: " + " ".join(f"{rng.choice('+-')} {t}" for t in rng.choices(terms, k=4)) for name in "SIR"]
    entries += ["F = b*(S - 1)*I", "k := g + mu", "initial {S: 1, I: 1}"]
    assert_flows_add_up(load(tmp_path, model_file("; ".join(entries), rng.choice(["I", "I R", "I, R"]))))


def compound(parts):
    def call(function, *arguments):
        return st.tuples(*arguments).map(lambda drawn: Call(function, drawn))

    comparison = call("<", parts, parts) | call(">=", parts, parts)
    condition = comparison | call("and", comparison | call("or", comparison, comparison), comparison)
    pairs = [call(function, parts, parts) for function in ("+", "*", "/", "pow", "min")]
    return st.one_of(*pairs, call("+", parts, parts, parts), call("-", parts), call("if", condition, parts, parts))


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.recursive(st.sampled_from(["x", "y", "e", 2.0, -3.0, 0.5, 1e-3, math.pi]), compound, max_leaves=10))
def test_a_tree_reads_back_from_its_text(tree):
    values = {"x": 1.3, "y": 0.7, "e": 2.1}
    text = unparse(tree)
    assert evaluate(parse(text), values) == approx(evaluate(tree, values), rel=1e-9, abs=1e-9, nan_ok=True), text


def test_pi_reads_back():
    tree = Call("*", (2.0, math.pi, "x"))
    assert require_names(parse(unparse(tree, with_pi=True)), ["x"], "", "") == tree
