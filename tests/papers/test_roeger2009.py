"""Roeger, Feng and Castillo-Chavez (2009), typed a second time from the paper and worked without the engine."""

from functools import cache

import numpy as np
import pytest
from by_hand import ByHand, confirms
from scipy.optimize import brentq, fsolve, minimize_scalar


def rhs(state, p):
    """System (1)."""
    S, L, I, T, J1, J2, J3, A = state
    N = S + L + I + T + J1 + J2 + J3 + A
    tb = p.beta_c * (I + J3) / N
    hiv = p.lambda_sigma * (J1 + J2 + J3) / (N - I - J3 - A)
    return [
        p.Lambda - tb * S - hiv * S - p.mu * S,
        tb * (S + T) - hiv * L - (p.mu + p.k + p.r1) * L,
        p.k * L - (p.mu + p.d + p.r2) * I,
        p.r1 * L + p.r2 * I - tb * T - hiv * T - p.mu * T,
        hiv * (S + T) - tb * J1 - (p.alpha1 + p.mu) * J1 + p.r_star * J2,
        hiv * L + tb * J1 - (p.alpha2 + p.mu + p.k_star + p.r_star) * J2,
        p.k_star * J2 - (p.alpha3 + p.mu + p.d_star) * J3,
        p.alpha1 * J1 + p.alpha2 * J2 + p.alpha3 * J3 - (p.mu + p.f) * A,
    ]


FIG2 = ByHand(
    rhs, Lambda=143, beta_c=10, lambda_sigma=0.4, mu=0.0143, k=0.5, k_star=2.5, d=0.1, d_star=0.2, f=0.5,
    r1=3, r2=1, r_star=3, alpha1=0.1, alpha2=0.2, alpha3=0.5,
)  # fmt: skip
FIG3 = FIG2.at(beta_c=12)
FIG4 = FIG3.at(k_star=1.5, alpha3=1)
FIG6 = FIG2.at(beta_c=7.7, lambda_sigma=0.137, k_star=0.5)
FIG9B = FIG2.at(beta_c=8.6, lambda_sigma=0.171)
START = (8500, 500, 300, 0, 500, 100, 100, 0)
DISEASE_FREE = np.array([10_000, 0, 0, 0, 0, 0, 0, 0])

# The setting, the printed point, and the equilibrium for d* = 0.2 and for d* = 0.1.
POINTS = {
    "2": (FIG2, ("0.14", "0.15"), (0.126, 0.099), (0.150, 0.137)),
    "3B": (FIG3.at(lambda_sigma=0.41), ("0.15", "0.07"), (0.127, 0.034), (0.153, 0.080)),
    "3C": (FIG3.at(lambda_sigma=0.52), ("0.25", "0.4"), (0.205, 0.254), (0.246, 0.409)),
    "3D": (FIG3.at(lambda_sigma=0.8), ("0.33", "1.25"), (0.300, 0.969), (0.329, 1.245)),
    "4B": (FIG4.at(lambda_sigma=0.41), ("0.13", "0.07"), (0.114, 0.060), (0.117, 0.073)),
    "4C": (FIG4.at(lambda_sigma=0.52), ("0.14", "0.28"), (0.129, 0.277), (0.135, 0.290)),
    "4D": (FIG4.at(lambda_sigma=0.8), ("0.15", "0.65"), (0.143, 0.633), (0.152, 0.656)),
}


def r1(p):
    return p.beta_c * p.k / ((p.mu + p.k + p.r1) * (p.mu + p.d + p.r2))


def r2(p):
    return p.lambda_sigma / (p.alpha1 + p.mu)


def fractions(state):
    """x and y of (8)."""
    S, L, I, T, J1, J2, J3, _ = state
    return np.array([(I + J3) / np.sum(state, axis=0), (J1 + J2 + J3) / (S + L + T + J1 + J2)])


@cache
def interior(model):
    state = model.equilibrium(model.solve(START, 120)[:, -1])
    assert state.min() > 0.1
    assert model.growth(state) < 0
    return state


def tb_only(model):
    state = model.equilibrium(model.solve([8500, 500, 300, 0, 0, 0, 0, 0], 200)[:, -1])
    assert state[:4].min() > 1
    return state


def hiv_invasion(model, state):
    """The leading eigenvalue of the appendix's M2."""
    return np.linalg.eigvals(model.jacobian(state)[4:7, 4:7]).real.max()


def components(x, y, p, delta3):
    """(17)-(22)."""
    tb, hiv, treated = p.beta_c * x, p.lambda_sigma * y, p.r1 + p.r2 * p.k / (p.mu + p.d + p.r2)
    delta2 = p.alpha2 + p.mu + p.k_star + p.r_star
    S = p.Lambda / (p.mu + tb + hiv)
    L = S * tb / (hiv + p.mu + p.k + p.r1 - tb * treated / (tb + hiv + p.mu))
    T = treated * L / (tb + hiv + p.mu)
    J1 = (S + T + p.r_star * L / delta2) * hiv / (tb * (p.alpha2 + p.mu + p.k_star) / delta2 + p.alpha1 + p.mu)
    J2 = (L * hiv + J1 * tb) / delta2
    J3 = p.k_star * J2 / delta3
    A = (p.alpha1 * J1 + p.alpha2 * J2 + p.alpha3 * J3) / (p.mu + p.f)
    return np.array([S, L, p.k * L / (p.mu + p.d + p.r2), T, J1, J2, J3, A])


def crossing(p, delta3, guess):
    """The state at which F = G = 1."""

    def residual(logs):
        return fractions(components(*np.exp(logs), p, delta3)) / np.exp(logs) - 1

    logs = fsolve(residual, np.log(guess), xtol=1e-12)
    assert np.abs(residual(logs)).max() < 1e-9
    return components(*np.exp(logs), p, delta3)


def gives(value, printed):
    """Whether a positive value rounds or truncates to the printed text."""
    unit = 10.0 ** -len(printed.partition(".")[2])
    return -unit / 2 <= value - float(printed) < unit


def quoted(values):
    return pytest.approx(values, abs=5.1e-4)


def test_the_model_file_is_system_1():
    FIG2.assert_is("roeger2009")


def test_the_reproduction_numbers_are_the_thresholds_of_the_disease_free_state():
    assert (r1(FIG2.p), r2(FIG2.p)) == pytest.approx((1.276829, 3.499563), rel=1e-5)
    for tb, hiv in [(0.99, 0.99), (1.01, 0.99), (0.99, 1.01)]:
        model = FIG2.at(beta_c=10 * tb / r1(FIG2.p), lambda_sigma=0.4 * hiv / r2(FIG2.p))
        assert (model.growth(DISEASE_FREE) > 0) == (max(tb, hiv) > 1)


@confirms("j3-does-not-transmit")
def test_j3_transmits_hiv():
    one_coinfected = DISEASE_FREE + np.eye(8)[6]
    assert FIG2.rhs(one_coinfected)[4] == pytest.approx(0.4)


@confirms("delta3")
def test_only_the_delta3_of_equation_15_gives_an_equilibrium():
    p = FIG2.p
    printed, required = p.alpha3 + p.mu + p.r_star + p.d, p.alpha3 + p.mu + p.d_star
    assert (printed, required) == pytest.approx((3.6143, 0.7143))
    np.testing.assert_allclose(crossing(p, required, (0.08, 0.1)), interior(FIG2), rtol=1e-7)
    assert np.abs(FIG2.rhs(crossing(p, printed, (0.08, 0.1)))).max() > 10


@pytest.mark.parametrize("panel", POINTS)
def test_the_printed_crossings_fit_the_delta3_of_equation_21_only_without_its_r_star(panel):
    model, printed, *_ = POINTS[panel]
    p, printed = model.p, np.array(printed, float)
    with_d = crossing(p, p.alpha3 + p.mu + p.d, printed)
    np.testing.assert_allclose(with_d, interior(model.at(d_star=0.1)), rtol=1e-6)
    assert fractions(with_d) == pytest.approx(printed, abs=0.014)
    near = np.array(np.meshgrid(*(np.linspace(value - 0.05, value + 0.05, 101) for value in printed)))
    F, G = fractions(components(*near, p, p.alpha3 + p.mu + p.r_star + p.d)) / near
    assert np.hypot(F - 1, G - 1).min() > 0.02


def test_equation_21_as_printed_puts_fig_3d_far_from_its_printed_point():
    p = POINTS["3D"][0].p
    assert fractions(crossing(p, p.alpha3 + p.mu + p.r_star + p.d, (0.1, 0.5))) == quoted((0.0765, 0.465))


def test_one_fitted_term_in_delta3_comes_out_as_d():
    def squares(term):
        total = 0
        for model, printed, *_ in POINTS.values():
            p, printed = model.p, np.array(printed, float)
            total += np.sum((fractions(crossing(p, p.alpha3 + p.mu + term, printed)) - printed) ** 2)
        return total

    assert minimize_scalar(squares, bounds=(0.05, 0.2)).x == pytest.approx(FIG2.p.d, abs=0.001)


@confirms("fig2-point-caption", "fig3b-point", "fig3c-point", "fig3d-point")
@confirms("fig4b-point", "fig4c-point", "fig4d-point")
@pytest.mark.parametrize("panel", POINTS)
def test_the_printed_crossings_are_not_the_equilibria(panel):
    model, printed, ours, hypothesis = POINTS[panel]
    x, y = fractions(interior(model))
    assert (x, y) == quoted(ours)
    assert not gives(x, printed[0])
    assert gives(y, printed[1]) == (panel == "4C")
    nearer = fractions(interior(model.at(d_star=0.1)))
    assert nearer == quoted(hypothesis)
    assert nearer == pytest.approx(np.array(printed, float), abs=0.014)


@confirms("fig2-point-text", "fig2-x-twice", "fig2-y-twice")
def test_the_two_points_printed_for_fig_2_are_neither_one_point_nor_the_equilibrium():
    for ours, text, caption in zip(fractions(interior(FIG2)), ("0.27", "0.096"), ("0.14", "0.15"), strict=True):
        assert not gives(float(text), caption)
        assert not gives(ours, text)
    assert fractions(interior(FIG2)) == pytest.approx((0.12613, 0.09882), abs=5e-6)


@confirms("fig3-f-twice")
def test_the_two_values_of_f_give_different_crossings_and_neither_the_printed():
    for panel in ("3B", "3C", "3D"):
        model, printed, *_ = POINTS[panel]
        assert not any(map(gives, fractions(interior(model.at(f=1))), printed))
    assert fractions(interior(POINTS["3D"][0].at(f=1))) == quoted((0.362, 0.983))


@confirms("fig3d-y-above-one")
def test_y_passes_one_only_beyond_fig_3d():
    model = POINTS["3D"][0]
    assert [fractions(interior(m))[1] for m in (model, model.at(f=1))] == quoted([0.969, 0.983])
    assert fractions(interior(model.at(lambda_sigma=0.85)))[1] > 1


def test_two_gaps_are_within_the_rounding_of_the_hiv_transmission_rate():
    assert r2(POINTS["3C"][0].p) == quoted(4.549)
    assert gives(r2(POINTS["3C"][0].at(lambda_sigma=0.524).p), "4.6")  # printed as 0.52
    assert gives(fractions(interior(POINTS["4B"][0].at(lambda_sigma=0.4145)))[1], "0.07")  # printed as 0.41


@confirms("fig8-r")
def test_a_reproduction_number_is_off_in_the_last_digit():
    fig8 = FIG2.at(beta_c=6.85, k=0.05, r1=0.3)
    assert r1(fig8.p) == quoted(0.844)
    assert not gives(r1(fig8.p), "0.85")
    assert r1(fig8.at(beta_c=6.9).p) == quoted(0.85)


@confirms("fig6-active-tb-twice")
def test_the_two_fractions_called_active_tb_are_different():
    state = interior(FIG6)
    assert state[5] / state[6] == pytest.approx(0.7143 / 0.5)  # J2/J3, by (15)
    assert (state[2] + state[5]) / state.sum() > 1.05 * fractions(state)[0]


@confirms("eh-example-conditions")
def test_fig_6_has_the_opposite_inequalities():
    p = FIG6.p
    assert r1(p) < 1 < r2(p)
    S = p.Lambda / (p.mu * r2(p) + p.alpha1 * (r2(p) - 1))
    J1 = (r2(p) - 1) * S
    hiv_only = [S, 0, 0, 0, J1, 0, 0, p.alpha1 * J1 / (p.mu + p.f)]
    assert np.abs(FIG6.rhs(hiv_only)).max() < 1e-9
    assert FIG6.growth(hiv_only) > 0


@confirms("fig9b-et-unstable", "fig9b-coexist")
def test_hiv_cannot_invade_in_fig_9b():
    state = tb_only(FIG9B)
    assert FIG9B.growth(state) < 0
    assert hiv_invasion(FIG9B, state) == quoted(-0.027)
    for start in (START, (4000, 100, 100, 0, 5800, 0, 0, 0)):
        assert fractions(FIG9B.solve(start, 500)[:, -1]) == quoted((0.028, 0))

    def threshold(model):
        rate = brentq(lambda rate: hiv_invasion(model.at(lambda_sigma=rate), state), 0.1, 0.3)
        return r2(model.at(lambda_sigma=rate).p)

    assert threshold(FIG9B) == pytest.approx(1.71, abs=0.005)
    slower = FIG9B.at(k_star=0.5)
    assert threshold(slower) == pytest.approx(1.27, abs=0.005)
    assert fractions(interior(slower)).min() > 0.01
    panel_a = slower.at(beta_c=9, lambda_sigma=0.126)
    assert panel_a.growth(tb_only(panel_a)) < 0


@pytest.mark.parametrize("other", [{"d_star": 0.1}, {"f": 1}, {"k_star": 1.5}])
def test_the_values_in_doubt_for_figs_3_to_5_do_not_rescue_fig_9b(other):
    assert hiv_invasion(FIG9B.at(**other), tb_only(FIG9B)) < 0


def test_fig_3a_has_both_numbers_above_one_and_no_crossing():
    model = FIG3.at(lambda_sigma=0.32)
    p = model.p
    assert min(r1(p), r2(p)) > 1
    point = np.array(np.meshgrid(np.geomspace(1e-6, 1, 600), np.geomspace(1e-6, 100, 600)))
    F, G = fractions(components(*point, p, p.alpha3 + p.mu + p.d_star)) / point
    assert np.hypot(F - 1, G - 1).min() > 0.02
    assert fractions(model.solve(START, 300)[:, -1])[1] < 1e-8


def test_faster_treatment_of_active_tb_lowers_tb_and_raises_hiv():
    before, after = interior(FIG2), interior(FIG2.at(r2=2))
    assert fractions(before) == quoted((0.126, 0.0988))
    assert fractions(after) == quoted((0.100, 0.213))
    assert after[4:7].sum() / after.sum() > 2 * before[4:7].sum() / before.sum()  # J*/N as well as J*/R


@pytest.mark.parametrize("r_star", [1.5, 0.5], ids=["r is r1", "r is r2"])
def test_fig_7_holds_for_either_reading_of_r(r_star):
    fig7 = FIG2.at(beta_c=6.3, lambda_sigma=0.097, k_star=1.5, r_star=r_star, alpha1=0.05)
    models = [fig7.at(alpha2=0.05, alpha3=0.05), fig7.at(alpha2=0.1, alpha3=0.25)]
    states = [m.equilibrium(m.solve(START, 400)[:, -1]) for m in models]
    (x_a, y_a), (x_b, y_b) = map(fractions, states)
    assert 0 < x_b < x_a
    assert y_b > y_a > 0
    a, b = (max(np.linalg.eigvals(m.jacobian(s)), key=np.real) for m, s in zip(models, states, strict=True))
    assert a.real < b.real < 0
    assert min(abs(a.imag), abs(b.imag)) > 0.05  # both panels oscillate
