"""Estimates, intervals and sensitivities, against closed forms and against SciPy used directly."""

import numpy as np
import pytest
from commands import as_json, epiaudit
from scipy import optimize, stats
from scipy.integrate import solve_ivp
from textbook import ROOT

from epiaudit import InputError, load_model
from epiaudit._fit import fit
from epiaudit.analysis.fitting._progress import reporting
from epiaudit.analysis.fitting._sensitivities import Sensitivities, why_not_exact
from epiaudit.analysis.quantities._language import Language

SCHOOL = ROOT / "examples" / "boarding_school"
IN_BED = SCHOOL / "data" / "in_bed.csv"
RISE = stats.chi2.ppf(0.95, 1)
T = np.arange(0.0, 13)


@pytest.fixture
def decay(tmp_path):
    def model(rate="a*X", more=""):
        parameters = "{a: 0.2, b: 0.1, c: 1, tau: 4, half: a/2}"
        text = f"name: decay\nparameters: {parameters}\nequations:\n  X: -({rate})\ninitial: {{X: 500*c}}\n{more}"
        (tmp_path / "model.yaml").write_text(text)
        return load_model(tmp_path)

    return model


def fitted(model, values, unknown, of="X", times=T, **options):
    return fit(model, {"t": times, "y": values}, time="t", observe={"y": of}, unknown=unknown, **options)


def test_the_command_on_the_boarding_school_agrees_with_scipy(tmp_path):
    days, counts = np.loadtxt(IN_BED, delimiter=",", skiprows=1).T

    def deviance(beta, gamma):
        def sir(_, x):
            return [-beta * x[0] * x[1] / 763, beta * x[0] * x[1] / 763 - gamma * x[1]]

        means = solve_ivp(sir, (0, 14), [762, 1], "DOP853", days, rtol=1e-10, atol=1e-10).y[1]
        return -2 * stats.poisson.logpmf(counts, means).sum()

    options = "--time day --observe in_bed=I --unknown beta=0.5:5 --unknown gamma=0.1:2 --noise poisson"
    result = as_json("fit", SCHOOL, IN_BED, *options.split(), "--plot", tmp_path / "fit.png")
    best = optimize.minimize(lambda x: deviance(*x), [1.7, 0.5], method="Nelder-Mead", options={"xatol": 1e-6})
    assert list(result["estimates"].values()) == pytest.approx(best.x, rel=1e-5)
    for end in result["intervals"]["beta"]:
        profile = optimize.minimize_scalar(lambda gamma, beta=end: deviance(beta, gamma), (0.45, 0.5), tol=1e-5)
        assert profile.fun - best.fun == pytest.approx(RISE, abs=0.005)
    assert (result["undetermined"], result["sensitivities"]) == ([], "exact")
    assert "scatter more than Poisson" in result["notes"][0]
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")


def test_a_bad_range_on_the_command_line_is_named():
    done = epiaudit("fit", SCHOOL, IN_BED, "--time", "day", "--observe", "in_bed=I", "--unknown", "beta=1", status=2)
    assert done.stderr.startswith("--unknown beta=1: write NAME=LOW:HIGH")


def test_lognormal_noise_on_a_decay_is_a_linear_regression(decay):
    values = 300 * np.exp(-0.35 * T + np.random.default_rng(0).normal(0, 0.2, len(T)))
    line = stats.linregress(T, np.log(values))
    result = fitted(decay(), values, {"a": (0, 3), "X": (1, 1e4)}, noise="lognormal")
    assert result["estimates"] == pytest.approx({"a": -line.slope, "X": np.exp(line.intercept)}, rel=1e-6)
    reach = line.stderr * np.sqrt((len(T) - 2) * np.expm1(RISE / len(T)))
    assert result["intervals"]["a"] == pytest.approx([-line.slope - reach, -line.slope + reach], rel=1e-4)


def test_poisson_counts_with_zeros_give_the_ratio_of_the_sums(decay):
    counts = np.array([4, 2, 3, 0, 1, 2, 0, 0, 1, 0, 0, 0, 0])
    result = fitted(decay(), counts, {"X": (0, 100)}, noise="poisson")
    assert result["estimates"]["X"] == pytest.approx(counts.sum() / np.exp(-0.2 * T).sum(), rel=1e-5)


BEFORE, AFTER = np.minimum(T, 4), np.maximum(T - 4, 0)


@pytest.mark.parametrize(
    ("rate", "more", "solution"),
    [
        ("half*exp(-b*t)*X", "", lambda a, b, c: c * np.exp(a / 2 * np.expm1(-b * T) / b)),
        ("if(t <= tau, a, b)*X", "", lambda a, b, c: c * np.exp(-a * BEFORE - b * AFTER)),
        ("half*X", "events: [{at: tau, set: {a: a*b}}]", lambda a, b, c: c * np.exp(-a / 2 * (BEFORE + b * AFTER))),
        ("a*X", "events: [{at: 0, every: 4, set: {X: b*X}}]", lambda a, b, c: c * np.exp(-a * T) * b ** (T // 4 + 1)),
    ],
)
def test_sensitivities_are_exact_across_switches_and_events(decay, rate, more, solution):
    model, values = decay(rate, more), np.array([0.3, 0.6, 2.0])
    arguments = model, Language(model), ["X/500"], ["a", "b", "c"]
    assert not why_not_exact(*arguments)
    means, slopes = Sensitivities(*arguments, T).with_slopes(values, values)
    assert means[0] == pytest.approx(solution(*values), rel=1e-6)
    for slope, step in zip(slopes, 1e-30j * np.eye(3), strict=True):
        assert slope[0] == pytest.approx(solution(*(values + step)).imag / 1e-30, rel=1e-4, abs=1e-9)


@pytest.mark.parametrize(
    ("rate", "more", "name", "truth"),
    [("if(t < tau, a, b)*X", "", "tau", 5.5), ("a*X", "events: [{when: X < c*500*exp(-1.1), set: {a: b}}]", "b", 0.1)],
)
def test_a_switch_that_moves_is_fitted_by_differences(decay, rate, more, name, truth):
    values = 500 * np.exp(-0.2 * np.minimum(T, 5.5) - 0.1 * np.maximum(T - 5.5, 0))
    result = fitted(decay(rate, more), values, {name: (truth / 3, 2 * truth)})
    assert result["estimates"][name] == pytest.approx(truth, rel=1e-5)
    assert result["sensitivities"] == "differences"
    assert "finite differences" in result["notes"][-1]


def test_a_brief_pulse_is_not_stepped_over(decay):
    model = decay("a*exp(-((t - 6.5)/0.001)^2)/(0.001*sqrt(pi))*X")
    result = fitted(model, 500 * np.exp(-0.7 * (T > 6.5)), {"a": (0.1, 2)})
    assert result["estimates"]["a"] == pytest.approx(0.7, rel=1e-5)


@pytest.mark.parametrize("scatter", [0, 5])
def test_factors_of_a_product_are_named_and_leave_the_rest_determined(decay, scatter):
    values = 400 * np.exp(-0.3 * T) + np.random.default_rng(1).normal(0, scatter, len(T))
    result = fitted(decay("a*b*X"), values, {"a": (0.1, 10), "b": (0.5, 2), "X": (10, 1000), "tau": (1, 9)})
    assert result["undetermined"] == ["a", "b", "tau"]
    assert result["intervals"]["a"] == [None, None]
    assert result["intervals"]["X"][0] < 400 < result["intervals"]["X"][1]


def test_two_separate_fits_are_both_reported(decay):
    result = fitted(decay("a^2*X"), np.round(500 * np.exp(-0.25 * T)), {"a": (-1, 1)})
    assert result["undetermined"] == ["a"]
    assert result["intervals"]["a"] == pytest.approx([-0.5, 0.5], rel=0.01)


def test_an_estimate_at_the_end_of_its_range_has_an_open_end(decay):
    result = fitted(decay(), 500 * np.exp(-0.5 * T), {"a": (0.01, 0.3)})
    assert result["estimates"]["a"] == pytest.approx(0.3)
    assert result["intervals"]["a"][1] is None
    assert any("end of its range" in note for note in result["notes"])


def test_the_best_of_many_minima_is_found_again_with_progress(decay):
    times, steps = np.arange(0, 12, 0.5), []
    values = 500 * np.exp(-0.5 * np.sin(2.7 * times) / 2.7)
    with reporting(lambda done, total: steps.append(done / total)):
        first = fitted(decay("0.5*cos(a*t)*X"), values, {"a": (0.5, 5)}, times=times)
    assert first["estimates"]["a"] == pytest.approx(2.7, rel=1e-6)
    assert first["reached"] < first["descents"]
    assert steps == sorted(steps)
    assert steps[0] < steps[-1] <= 1
    assert fitted(decay("0.5*cos(a*t)*X"), values[::-1], {"a": (0.5, 5)}, times=times[::-1]) == first


@pytest.mark.parametrize(
    ("unknown", "noise", "message"),
    [
        ({"alpha": (0, 1)}, "normal", "not a parameter or compartment"),
        ({"a": (1, 0)}, "normal", "from low to high"),
        ({"a": (0, 1)}, "poison", "Did you mean 'poisson'"),
        ({"a": (0, 1)}, "poisson", "data:4: -1 in the column y is negative"),
        ({"a": (0, 1)}, "lognormal", "data:3: 0 in the column y has no logarithm"),
    ],
)
def test_bad_input(decay, unknown, noise, message):
    with pytest.raises(InputError, match=message):
        fitted(decay(), 1 - T, unknown, noise=noise)
