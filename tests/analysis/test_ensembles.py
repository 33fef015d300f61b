import io

import numpy as np
import pandas
import pytest
from pytest import approx
from scipy.stats import rankdata
from textbook import CYCLING, PAPERS, SIR, TREATED_SIS, TWO_STRAINS, load

from epiaudit import load_model
from epiaudit.analysis.ensembles._ensemble import Ensemble
from epiaudit.analysis.ensembles._prcc import partial_rank_correlations
from epiaudit.analysis.solutions._second_solver import SecondSolver


def text(model, draws, spread=0.2, seed=1, chunks=1):
    ensemble = Ensemble(model, draws, spread, seed)
    return ensemble.header() + "".join(block.text() for i in range(chunks) for block in ensemble.blocks(i, chunks))


def table(*arguments, **options):
    return pandas.read_csv(io.StringIO(text(*arguments, **options)))


def test_every_draw_against_the_closed_form(tmp_path):
    t = table(load(tmp_path, beta=0.12), 500)
    number = t.beta / (t.gamma + t.mu)
    np.testing.assert_allclose(t.R0, number, rtol=1e-8)
    np.testing.assert_allclose(t.S, t.Lambda / t.mu / np.maximum(number, 1), rtol=1e-7)
    assert list(t.outcome) == ["flu only" if value > 1 else "disease-free" for value in number]
    assert 0 < (number > 1).sum() < 500
    assert t.stable.all()


def test_the_design_is_a_seeded_latin_hypercube(tmp_path):
    model = load(tmp_path)
    strata = ((table(model, 50).beta / 0.3 - 0.8) / 0.4 * 50).astype(int)
    assert sorted(strata) == list(range(50))
    assert text(model, 20) == text(model, 20) != text(model, 20, seed=2)


def test_ranges_bounds_and_parameters_that_follow(tmp_path):
    changed = SIR.replace("Lambda: 10", "Lambda: {value: 10, range: [1, 2]}\n  p: {value: 0.95, bounds: [0, 1]}")
    t = table(load(tmp_path, changed.replace("3e-1", "3*gamma")), 200)
    assert (t.Lambda.min(), t.Lambda.max()) == approx((1, 2), abs=0.006)
    assert 0.76 < t.p.min() < 0.762 < 0.998 < t.p.max() < 1
    assert t.p.is_unique
    np.testing.assert_allclose(t.beta, 3 * t.gamma, rtol=1e-8)


@pytest.mark.parametrize("source", [TREATED_SIS, PAPERS / "kaur2014"], ids=["bistable", "kaur"])
def test_the_table_does_not_depend_on_the_chunks(tmp_path, source):
    model = load(tmp_path, source) if isinstance(source, str) else load_model(source)
    assert text(model, 101) == text(model, 101, chunks=7)


def test_a_bistable_draw_ends_where_its_own_start_leads(tmp_path):
    t = table(load(tmp_path, TREATED_SIS, S=0.97, I=0.03), 300)
    expected, bistable = [], 0
    for row in t.itertuples():
        g = row.gamma + row.mu
        roots = np.roots([-row.beta * row.a, row.beta * (row.a - 1) - g * row.a, row.beta - g - row.r])
        low, high = sorted(roots.real) if not roots.imag.any() else (1, 0)
        expected.append(high if low < 0.03 else 0)
        bistable += 0 < low < high
    np.testing.assert_allclose(t.I, expected, atol=1e-7)
    assert min(bistable, (t.I == 0).sum(), (t.I > 0).sum()) > 100


def test_draws_that_cycle_are_marked_and_kept(tmp_path):
    t = table(load(tmp_path, CYCLING, K=3), 12, spread=0.15)
    margin = t.K - (2 * t.d / (t.beta - t.d * t.h) + 1 / t.h)
    assert list(t.outcome) == ["cycles" if value > 0 else "plague only" for value in margin]
    assert t.S.isna().tolist() == (margin > 0).tolist()
    assert t.R0.notna().all()


def test_draws_that_fail_are_marked_and_kept(tmp_path):
    blowing = "compartments: [X]\nparameters: {a: 1, b: 1}\n"
    blowing += "flows: [{to: X, rate: a*X^2}, {from: X, rate: b*X}]\ninitial: {X: 1}"
    t = table(load(tmp_path, blowing), 10)
    assert list(t.outcome) == ["failed" if a > b else "settled" for a, b in zip(t.a, t.b, strict=True)]


def test_a_disease_that_is_absent_at_first_never_appears(tmp_path):
    t = table(load(tmp_path, TWO_STRAINS, A=0), 50)
    assert set(t.outcome) == {"b only"}
    assert t.stable.tolist() == (t.beta_A < t.beta_B).tolist()


def test_a_closed_population_ends_at_its_final_size(tmp_path):
    t = table(load(tmp_path, Lambda=0, mu=0), 20)
    np.testing.assert_allclose(t.R0, t.beta / t.gamma, rtol=1e-8)
    np.testing.assert_allclose(np.log(t.S / 990), -t.R0 * (1 - t.S / 1000), rtol=1e-6)


@pytest.mark.parametrize("paper", ["kaur2014", "roeger2009", "david2015", "shah2020", "ali2018"])
def test_draws_end_where_long_integration_does(paper):
    model = load_model(PAPERS / paper, {"beta_T": 0.15, "beta_H": 0.12} if paper == "kaur2014" else {})
    t, solver = table(model, 200), SecondSolver(model)
    ends = [solver.integrate(p, model.x0, np.array([0, 1e6]))[:, -1] for p in t[list(model.parameters)].to_numpy(float)]
    np.testing.assert_allclose(t[list(model.compartments)], ends, rtol=1e-4, atol=1e-6 * model.x0.sum())


def test_prcc_of_a_linear_gaussian_output():
    """For normal variables, ranks correlate as (6/π) asin(r/2). The partial correlations follow by inversion."""
    rng, weights = np.random.default_rng(0), np.array([2, -1, 0])
    x = rng.normal(size=(3, 40_000))
    y = np.exp(weights @ x + rng.normal(size=40_000))
    matrix = np.eye(4)
    matrix[3, :3] = matrix[:3, 3] = 6 / np.pi * np.arcsin(weights / 6**0.5 / 2)
    inverse = np.linalg.inv(matrix)
    exact = -inverse[3, :3] / np.sqrt(inverse[3, 3] * np.diag(inverse)[:3])
    found = partial_rank_correlations(dict(zip("abc", x, strict=True)), {"y": y})
    assert [c.prcc for c in found] == approx(exact, abs=0.01)


def test_prcc_is_the_correlation_of_residuals_and_leaves_out_missing_draws():
    x = np.random.default_rng(0).uniform(size=(3, 60))
    y = np.where(np.arange(60) < 50, x[0] / x[1] + x[2] ** 2, np.nan)
    ranks = rankdata([*x[:, :50], y[:50]], axis=1)
    others = np.column_stack([np.ones(50), *ranks[1:3]])
    residuals = [v - others @ np.linalg.lstsq(others, v, rcond=None)[0] for v in (ranks[0], ranks[3])]
    first, *_ = partial_rank_correlations(dict(zip("abc", x, strict=True)), {"y": y})
    assert (first.prcc, first.draws) == (approx(np.corrcoef(*residuals)[0, 1]), 50)


def test_the_interval_covers_a_parameter_without_effect_95_times_in_100():
    rng = np.random.default_rng(0)
    samples = (rng.uniform(size=(4, 40)) for _ in range(1000))
    found = [partial_rank_correlations(dict(zip("abc", x, strict=False)), {"y": x[1] + x[3]})[0] for x in samples]
    assert np.mean([c.low < 0 < c.high for c in found]) == approx(0.95, abs=0.02)


def test_prcc_where_it_is_degenerate():
    x = dict(zip("ab", np.random.default_rng(0).uniform(size=(2, 30)), strict=True))
    found = partial_rank_correlations(x, {"same": x["a"] ** 3, "constant": np.ones(30)})
    assert [c.prcc for c in found] == [approx(1), 0, None, None]
