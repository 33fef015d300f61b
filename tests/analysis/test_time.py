"""Models in time, against closed forms and against libRoadRunner."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from textbook import audited, folder, load, verdicts

from epiaudit import ComputationError, InputError, analyze, simulate
from epiaudit.analysis.timeline._course import course_of
from epiaudit.analysis.timeline._second_solver import second_course

SIR = """
equations:
  S: -beta*S*I
  I: beta*S*I - gamma*I
  R: gamma*I
parameters: {beta: 0.5, gamma: 0.1}
diseases: {flu: [I]}
initial: {S: 0.999, I: 0.001}
"""
SEASONAL = """
equations:
  S: mu - b*S*I - mu*S + gamma*I
  I: b*S*I - (gamma + mu)*I
parameters: {beta: 0.3, gamma: 0.1, mu: 0.02, a: 0.5}
definitions: {b: beta*(1 + a*cos(2*pi*t/365))}
diseases: {flu: [I]}
initial: {S: 0.99, I: 0.01}
period: 365
"""
# Jing, Huo and Xiang, Bulletin of Mathematical Biology 82 (2020), 73.
JING = """
equations:
  S: Lambda + q*R - n - d*S
  E: n - (sigma + d)*E
  IN: (1 - delta)*sigma*E - (gamma2 + d + kappa)*IN
  IC: delta*sigma*E - (gamma1 + d)*IC + kappa*IN
  R: gamma1*IC + gamma2*IN - (q + d)*R
  V: alpha*(IC + IN) - (32 + 20*s)*V
parameters: {theta: 0.3, delta: 0.2, alpha: 590, kappa: 0.09, Lambda: 25813, d: 1/876, q: 0.9, sigma: 7.5, gamma1: 30/7,
  gamma2: 3}
definitions:
  s: sin(pi*t/6 + 2)
  n: (7e-7 + 8e-8*s)*S*(theta*IC + IN) + (1e-7 + 9e-8*s)*S*V
diseases: {flu: [E, IN, IC, V]}
initial: {S: 2e7, IN: 100}
period: 12
"""


def both_solvers(model, until, points=11):
    times = np.linspace(0, until, points)
    course = course_of(model, times)
    second = second_course(model, times, [stop.time for stop in course.stops])
    np.testing.assert_allclose(second, course.states, rtol=1e-6, atol=1e-7 * np.abs(course.states).max())
    return course.states


@pytest.mark.parametrize(
    ("rate", "gained"),
    [
        ("if(t > 2345 and t < 2345.01, 100, 0)", 1),
        ("if(2345 <= t < 2345.01 or t > 6000, 100, 0)", 1),
        ("if(abs(t - 2345) < 0.005, 100, 0)", 1),
        ("if((t - 2345)^2 < 0.005^2, 100, 0)", 1),
        ("if(mod(t, 1000) > 999.99, 100, 0)", 5),
        ("if(cos(2*pi*(t - 333)/1000) > cos(pi/1e5), 100, 0)", 5),
        ("4e4*max(0, 0.005 - abs(t - 2345))", 1),
        ("exp(-((t - 2345)/0.01)^2)", 0.01 * math.sqrt(math.pi)),
        ("floor(t/1000)/1000", 10),
    ],
)
def test_a_brief_window_is_not_stepped_over(tmp_path, rate, gained):
    model = load(tmp_path, f"equations:\n  X: {rate}\ninitial: {{X: 1}}")
    assert both_solvers(model, 5000)[0, -1] == approx(1 + gained, rel=1e-6)


def test_a_brief_window_in_the_state_is_not_stepped_over(tmp_path):
    model = load(tmp_path, "equations:\n  X: 1\n  Y: if(2345 < X < 2345.01, 100, 0)\ninitial: {X: 1}")
    assert simulate(model, 5000)["state"]["Y"][-1] == approx(1, rel=1e-5)


def test_a_flow_that_the_state_turns_on_fills_an_empty_class(tmp_path):
    text = "equations:\n  I: I\n  Q: if(I > 2, 3, 0)\ndiseases: {flu: [I, Q]}\ninitial: {I: 1}"
    assert both_solvers(load(tmp_path, text), 2)[1, -1] == approx(3 * (2 - math.log(2)))


def test_a_parameter_keeps_its_new_value_and_others_follow_it(tmp_path):
    text = "equations: {X: -k*X}\nparameters: {a: 0.1, k: 2*a, on: 3}\ninitial: {X: 1}\n"
    model = load(tmp_path, text + "events: [{at: on, set: {a: 3*a}}]")
    assert both_solvers(model, 10)[0, -1] == approx(math.exp(-0.2 * 3 - 0.6 * 7))
    assert simulate(model, 4, 5, derived=True)["derived"]["k"] == approx([0.2, 0.2, 0.2, 0.6, 0.6])


def test_pulses_use_the_values_just_before_and_act_in_the_order_of_the_file(tmp_path):
    events = "events:\n  - {at: 2, every: 3, set: {S: 0.6*S, V: V + 0.4*S}}\n  - {at: 8, set: {V: V + S}}"
    model = load(tmp_path, f"equations: {{S: 0, V: 0}}\ninitial: {{S: 1}}\n{events}")
    susceptible, vaccinated = both_solvers(model, 10)
    assert susceptible == approx([1, 1, 0.6, 0.6, 0.6, 0.36, 0.36, 0.36, 0.216, 0.216, 0.216])
    assert vaccinated[-1] == approx(1)


def test_an_event_that_is_set_off_goes_before_a_later_one_that_waits(tmp_path):
    events = "[{when: X > 1, set: {X: 10*X}}, {at: 3, set: {X: 2}}, {at: 3, set: {X: X + 1}}]"
    assert both_solvers(load(tmp_path, f"equations: {{X: 0}}\nevents: {events}"), 10)[0, -1] == approx(21)


def test_a_class_far_smaller_than_the_population_keeps_its_digits(tmp_path):
    model = load(tmp_path, "equations: {N: 0, X: 1e-3*cos(t) - X}\ninitial: {N: 1e10}")
    exact = 5e-4 * (math.cos(20) + math.sin(20) - math.exp(-20))
    assert simulate(model, 20)["state"]["X"][-1] == approx(exact, rel=1e-6)


def test_when_fires_each_time_that_it_becomes_true(tmp_path):
    model = load(tmp_path, "equations: {X: X, n: 0}\ninitial: {X: 1}\nevents: [{when: X > 2, set: {X: 1, n: n + 1}}]")
    assert both_solvers(model, 10)[:, -1] == approx([math.exp(10 % math.log(2)), 14], rel=1e-6)


@pytest.mark.parametrize(
    "more",
    [
        "equations: {X: v}\nevents: [{when: X > 1, set: {v: -1}}, {when: X < 1, set: {v: 1}}]",
        'equations: {X: "if(X > 1, -v, v)"}',
        "equations: {X: v}\nevents: [{when: X > 1, set: {X: -1}}, {when: X < 0, set: {X: 2}}]",
        "equations: {X: v}\nevents: [{at: 0, every: 1e-9, set: {X: 0}}]",
    ],
)
def test_switching_without_end_is_an_error(tmp_path, more):
    with pytest.raises(ComputationError, match=r"without end|more than"):
        simulate(load(tmp_path, "parameters: {v: 1}\n" + more), 10)


def test_a_declared_t_or_pi_keeps_its_meaning(tmp_path):
    model = load(tmp_path, "equations: {X: t*pi}\nparameters: {t: 2, pi: 3}")
    assert simulate(model, 10)["state"]["X"][-1] == approx(60)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("equations: {X: (t < 3)*2}", "comparison where a number is needed"),
        ('equations: {X: "if(t, 1, 2)"}', "number where a comparison"),
        ("equations: {X: k}\nparameters: {k: t}", "belongs under 'definitions'"),
        ("equations: {X: 1}\nevents: [{set: {X: 1}}]", "needs either 'at' or 'when'"),
        ("equations: {X: 1}\nevents: [{at: X, set: {X: 1}}]", "Use 'when'"),
        ("equations: {X: 1}\nevents: [{at: 1, every: 0, set: {X: 1}}]", "greater than 0"),
        ("equations: {X: 1}\nevents: [{at: 1, set: {Y: 1}}]", "not a parameter or compartment"),
    ],
)
def test_bad_input_names_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=rf"model.yaml:\d: .*{message}"):
        load(tmp_path, text)


def test_numbers_and_equilibria_are_those_of_the_rates_at_a_time(tmp_path):
    model = SIR + "events: [{at: 20, set: {beta: 0.05}}]"
    result = analyze(folder(tmp_path, model))
    assert result["R0"] == approx(5)
    assert any("t = 0" in note for note in result["notes"])
    claims = [
        "kind: reproduction_number, printed: 5.00",
        "kind: reproduction_number, time: 20, printed: 0.500",
        "kind: reproduction_number, time: 19, printed: 0.500",
        "kind: value, time: 30, printed: {beta: 0.050, R(): 0.50, t: 30}",
        "kind: stability, present: [], printed: unstable",
        "kind: stability, present: [], time: long-run, printed: unstable",
        "kind: long_run, of: I, printed: dies out",
        "kind: theorem, given: R() < 1, present: [], printed: attracts, vary: {beta: [0.01, 0.09]}",
        "kind: trend, figure: fig01, of: R(), between: [0, 40], printed: falls",
    ]
    figures = "items: {fig01: {kind: time_course, until: 40}}"
    assert verdicts(tmp_path, model, *claims, figures=figures) == "rrdrrdrur"


def test_the_long_run_follows_the_last_event_and_a_scenario_may_replace_the_events(tmp_path):
    model = (
        "equations: {I: beta*(1 - I)*I - 0.1*I}\nparameters: {beta: 0.2}\ndiseases: {flu: [I]}\ninitial: {I: 0.01}\n"
    )
    model += "events: [{at: 5000, set: {beta: 0.4}}]"
    level = "kind: value, time: long-run, printed: {I: %s}"
    claims = [level % "0.750", level % "0.500", level % "0.500" + ", events: []"]
    claims.append(level % "0.750" + ", events: [{when: I > 0.9, set: {beta: 0}}]")
    assert verdicts(tmp_path, model, *claims) == "rdru"


def test_with_one_infected_class_the_periodic_number_is_the_ratio_of_the_averages(tmp_path):
    result = analyze(folder(tmp_path, SEASONAL))
    assert result["R0"] == approx(2.5, rel=1e-7)
    assert result["sensitivity"]["R0"] == approx({"beta": 1, "gamma": -5 / 6, "mu": -1 / 6, "a": 0}, abs=1e-5)
    (solution,) = result["equilibria"]
    assert (solution["stable"], solution["leading_eigenvalue"]["re"]) == (False, approx(0.18))


def test_jings_number(tmp_path):
    number, averaged = "kind: reproduction_number, printed: 15.49501", "kind: reproduction_number, printed: 17.30265"
    rows = audited(tmp_path, JING, number, averaged, "kind: reproduction_number, printed: 16.0")
    assert [row["verdict"] for row in rows] == ["reproduced", "undetermined", "differs"]


def test_pulse_vaccination_has_its_textbook_number(tmp_path):
    model = SEASONAL.replace("a: 0.5", "a: 0").replace("period: 365", "period: 73\n")
    model += "events: [{at: 100, every: 73, set: {S: 0.4*S}}]"
    # Shulgin, Stone and Agur (1998): between pulses, S = 1 - p·exp(-mu·t)/(1 - (1 - p)·exp(-mu·T)).
    mean = quad(lambda t: 1 - 0.6 * math.exp(-0.02 * t) / (1 - 0.4 * math.exp(-0.02 * 73)), 0, 73)[0] / 73
    assert analyze(folder(tmp_path, model))["R0"] == approx(2.5 * mean, rel=1e-6)


def test_what_a_periodic_model_lacks_is_undetermined(tmp_path):
    claims = [
        "kind: stability, present: [], printed: unstable",
        "kind: stability, present: [], printed: unstable, set: {beta: 0.11}",
        "kind: existence, present: [flu], printed: absent",
        "kind: bifurcation, parameter: beta, range: [0.01, 1], printed: backward",
        "kind: long_run, of: I, printed: converges",
        "kind: theorem, given: R() < 1, present: [], printed: stable, vary: {beta: [0.01, 0.2], a: [.1, 1]}, draws: 10",
    ]
    assert verdicts(tmp_path, SEASONAL, *claims) == "rduuur"


def test_a_wrong_period_gives_no_number(tmp_path):
    result = analyze(folder(tmp_path, SEASONAL.replace("period: 365", "period: 360")))
    assert result["R0"] is None
    assert "do not repeat" in result["notes"][0]


SIS = """
equations: {S: gamma*I - beta*S*I/1000, I: beta*S*I/1000 - gamma*I}
parameters: {beta: 0.5, gamma: 0.2, b2: 0.4, p: 0.7}
diseases: {flu: [I]}
initial: {S: 990, I: 10}
"""


def test_a_parameter_that_an_event_sets_follows_what_it_was_set_to(tmp_path):
    claims = [
        "kind: formula, time: 30, printed: {R(): b2/gamma}",
        "kind: sensitivity, time: 30, parameter: b2, printed: 1.00",
        "kind: bifurcation, time: 30, parameter: b2, range: [0.1, 1], printed: forward, at: 0.200",
        "kind: threshold, time: 30, parameter: beta, range: [0.1, 1], makes: R() = 1, printed: 0.200",
        "kind: theorem, time: 30, given: b2 < gamma, present: [], printed: stable, draws: 10",
        "kind: formula, time: 30, printed: {R(): 2*b2/gamma}",
    ]
    assert verdicts(tmp_path, SIS + "events: [{at: 20, set: {beta: b2}}]", *claims) == "rrrrrd"
    either = "kind: formula, time: 30, printed: {R(): (1 - p)*beta/gamma}"
    assert verdicts(tmp_path, SIS + "events: [{at: 20, set: {beta: (1 - p)*beta}}]", either) == "u"


def test_a_pulse_changes_the_population_of_later_equilibria(tmp_path):
    claims = [
        "kind: equilibrium, present: [flu], time: long-run, printed: {I: 1600.0}",
        "kind: reproduction_number, time: 20, printed: 5.00",
        "kind: reproduction_number, printed: 2.50",
    ]
    assert verdicts(tmp_path, SIS + "events: [{at: 10, set: {S: S + 1000}}]", *claims) == "rrr"
    at_the_start = SIR + "events: [{at: 0, set: {S: (1 - 7*gamma)*S, R: 7*gamma*S}}]"
    assert analyze(folder(tmp_path, at_the_start))["other_conventions"]["initial"]["R0"] == approx(5 * 0.3 * 0.999)


def test_rates_that_go_up_and_down_without_a_period_accuse_nobody(tmp_path):
    (row,) = audited(tmp_path, SEASONAL.replace("period: 365", ""), "kind: reproduction_number, printed: 2.50")
    assert (row["verdict"], "'period'" in row["cause"]) == ("undetermined", True)


def test_formulas_in_time_are_compared_at_other_times_too(tmp_path):
    claims = [f"kind: formula, printed: {{b: beta*(1 + a*cos(2*pi*t/{days}))}}" for days in (365, 7)]
    claims.append("kind: printed_twice, printed: b, again: beta*(1 + a)")
    claims.append("kind: system, printed: {I: beta*(1 + a*cos(pi*t))*S*I - (gamma + mu)*I}")
    assert verdicts(tmp_path, SEASONAL, *claims) == "rddd"


def test_a_population_that_grows_slowly_to_its_capacity_has_a_periodic_number(tmp_path):
    model = "equations: {S: r*S*(1 - S/1000) - b*S*I, I: b*S*I - I}\nparameters: {r: 0.01}\nperiod: 1\n"
    model += "definitions: {b: 0.01*(1 + sin(2*pi*t)/2)}\ndiseases: {flu: [I]}\ninitial: {S: 50, I: 1}"
    assert verdicts(tmp_path, model, "kind: reproduction_number, printed: 10.00") == "r"
