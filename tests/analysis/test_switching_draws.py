"""Where a rate has no slope at the first case for some draws only, each draw is judged by its own."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from textbook import folder, load, model_text

from epiaudit.analysis.ensembles._ensemble import Ensemble
from epiaudit.paper._paper import read_table


def sis(parameters, infection="b*S*I", removal="0", initial="S: 990, I: 10"):
    flows = f">S 10; S> 0.01*S; S>I! {infection}; I> 0.11*I + {removal}"
    return model_text("S, I", parameters, flows, "flu: [I]", initial)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "rates",
    [{"removal": "if(I > 0, max(0, h), 0)"}, {"infection": "b*S*I^(1 - max(0, h))"}],
    ids=["jump", "infinite slope"],
)
def test_r0_is_undefined_in_just_those_draws(tmp_path, rates, seed):
    model = load(
        tmp_path, sis("b: {value: 0.0005, range: [0.0004, 0.0006]}, h: {value: 0, range: [-0.5, 0.5]}", **rates)
    )
    table, _ = Ensemble(model, 6, 0, seed, ["R()"], 0.1).run(None, lambda *_: None)
    assert table["R()"] == approx(np.where(table["h"] > 0, np.nan, table["b"] * 1000 / 0.11), nan_ok=True)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_map_promises_no_endemic_state_where_a_fixed_removal_ends_small_outbreaks(tmp_path, sign):
    model = sis("b: 0.0005, h: 0", removal=f"if(I > 0, max(0, {sign}*h), 0)")
    figure = "{kind: map, x: h, x_range: [-1, 1], y: b, y_range: [0.0004, 0.0006], points: 4, show: outcome}"
    for h, _, outcome in read_table(folder(tmp_path, model, figures=f"items: {{it: {figure}}}"), {}, "it").rows:
        assert outcome == ("unsettled" if sign * h > 0 else "flu only"), h


def test_a_map_finds_that_a_state_without_a_jacobian_attracts_too(tmp_path):
    """With an incidence in I^q, a few cases die out if q > 1 and grow if q < 1. The share I/I is 0/0 without them."""
    model = sis("b: 0.0005, q: 1", infection="b*S*I^(q + 1)/I")
    figure = "{kind: map, x: q, x_range: [0.5, 1.5], y: b, y_range: [0.0004, 0.0006], points: 4, show: outcome}"
    for q, _, outcome in read_table(folder(tmp_path, model, figures=f"items: {{it: {figure}}}"), {}, "it").rows:
        if q < 1 or q > 1.4:
            assert outcome == ("bistable" if q > 1 else "flu only"), q


def test_a_draw_ends_where_its_solution_does_although_the_jacobian_says_otherwise(tmp_path):
    """With a removal of h a day, the disease dies out from below about h/0.39 cases, and is endemic from above."""
    parameters = "b: {value: 0.0005, range: [0.00049, 0.00051]}, h: {value: 0.1, range: [0.05, 0.5]}"
    model = load(tmp_path, sis(parameters, removal="if(I > 0, h, 0)", initial="S: 1000, I: 1.15"))
    table, _ = Ensemble(model, 20, 0, 1).run(None, lambda *_: None)

    def is_gone(t, x, *_):
        return x[1]

    def change(t, x, b, h):
        return [10 - 0.01 * x[0] - b * x[0] * x[1], b * x[0] * x[1] - 0.11 * x[1] - h]

    is_gone.terminal = True
    for b, h, cases in zip(table["b"], table["h"], table["I"], strict=True):
        end = solve_ivp(change, [0, 5000], [1000, 1.15], events=is_gone, args=(b, h), rtol=1e-9).y[1, -1]
        assert np.isnan(cases) or cases == approx(end, rel=1e-4, abs=1e-6), h
    assert np.isfinite(table["I"]).sum() > 10
