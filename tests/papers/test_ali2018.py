"""Ali et al. (2018), typed again from the paper. Every claim that differs is confirmed here without the engine."""

import numpy as np
import pytest
import sympy as sp
from by_hand import ByHand, confirms
from pytest import approx


def rates(T, H, p):
    return p.beta1 - p.beta1_prime * T / (p.m + T), p.beta2 - p.beta2_prime * H / (p.n + H)


def rhs(state, p):
    """Equations (1) to (4)."""
    S, T, H, A = state
    N, (bT, bH), lam = S + T + H + A, rates(T, H, p), getattr(p, "lambda")
    return [
        p.Lambda - bT * S * T / N - bH * S * H / N - p.d * S + lam * T,
        bT * S * T / N - p.beta3 * T * H / N - (lam + p.d) * T,
        bH * S * H / N + p.beta3 * T * H / N - (p.delta + p.d) * H,
        p.delta * H - (p.alpha + p.d) * A,
    ]


LAMBDA = 0.5
ALI = ByHand(
    rhs,
    **{"Lambda": 20000, "beta1": 0.952, "beta1_prime": 0.0018, "beta2": 0.536, "beta2_prime": 0.002, "m": 30},
    **{"beta3": 1.1, "lambda": LAMBDA, "delta": 0.4, "alpha": 1.5, "d": 0.03, "n": 10},
)
P = ALI.p
START = [100000 - 4000 - 3000 - 600, 4000, 3000, 600]
E0 = np.array([P.Lambda / P.d, 0, 0, 0])
E1 = ALI.equilibrium([4e5, 3e5, 0, 0])
E2 = ALI.equilibrium([2e5, 0, 3e4, 8e3])
E3 = ALI.equilibrium([1.5e5, 5e3, 3.5e4, 9e3])
TO_N = np.vstack([np.ones(4), np.eye(4)[1:]])


def jacobian_in_n(state):
    """In the paper's variables (N, T, H, A)."""
    return TO_N @ ALI.jacobian(state) @ np.linalg.inv(TO_N)


def scaled_jacobian(state):
    """With the T and H rows multiplied by N, as the paper's are."""
    return np.diag([1, state.sum(), state.sum(), 1]) @ jacobian_in_n(state)


def coefficients(t_row, h_row):
    """Of the characteristic polynomial of a matrix laid out as in Section 3.2."""
    matrix = sp.Matrix([[-d, 0, 0, -alpha], t_row, h_row, [0, 0, delta, -(alpha + d)]])
    return matrix.charpoly().all_coeffs()[1:]


def gaps(printed, true):
    return [sp.expand(a - b) for a, b in zip(printed, true, strict=True)]


def sweep(name, values, times):
    """Indexed by run, compartment and time."""
    return np.array([ALI.at(**{name: value}).solve(START, times) for value in values])


d, alpha, delta = sp.symbols("d alpha delta")


def test_model_file_is_the_paper():
    ALI.assert_is("ali2018")


def test_reproduction_numbers_are_the_thresholds_at_e0():
    assert (P.beta1 / (LAMBDA + P.d), P.beta2 / (P.delta + P.d)) == approx((1.796226, 1.246512), abs=1e-6)
    assert ALI.at(beta1=LAMBDA + P.d, beta2=0.1).growth(E0) == approx(0, abs=1e-4)
    assert ALI.at(beta1=0.1, beta2=P.delta + P.d).growth(E0) == approx(0, abs=2e-4)


def test_stability_at_the_papers_values():
    assert [ALI.growth(state) for state in (E1, E2, E3)] == approx([0.3554, 0.0668, -0.0519], abs=2e-4)
    assert ALI.solve(START, 600)[:, -1] == approx(E3)


def test_e1_solves_the_printed_quadratic():
    cut, share, leave = P.beta1 - P.beta1_prime, P.d / P.Lambda, LAMBDA + P.d
    assert np.roots([-cut * share, -share * P.m * P.beta1 + cut - leave, P.m * (P.beta1 - leave)]).max() == approx(
        E1[1]
    )


@confirms("hiv-dies-out-below-one")
def test_tb_keeps_hiv_going_below_its_threshold():
    model = ALI.at(delta=0.51)
    assert P.beta2 / (0.51 + P.d) == approx(0.993, abs=5e-4)
    assert model.solve(START, 1000)[2, -1] == approx(26296, abs=1)
    assert model.solve([96400, 0, 3000, 600], 6000)[2, -1] < 1e-6
    assert model.at(beta3=P.beta2).solve(START, 6000)[2, -1] < 1e-6


@confirms("tb-endemic-above-one")
def test_hiv_excludes_tb_above_its_threshold():
    model = ALI.at(beta2=0.57)
    end = model.solve(START, 2000)[:, -1]
    assert P.beta1 > LAMBDA + P.d and P.beta3 > 0.57
    assert end[1] < 1e-6 and end[2] > 3e4 and model.growth(end) < 0
    assert model.solve([96000, 4000, 0, 0], 1000)[1, -1] > 1e5


def test_media_can_change_the_stability_of_e1_and_e2():
    for model, guess, signs in [
        (ALI.at(delta=0.6, beta1_prime=0.35), [6e5, 8e4, 0, 0], [-1, 1, 1]),
        (ALI.at(beta2=0.57, beta2_prime=0.03), E2, [1, -1, -1]),
    ]:
        models = [model, model.at(beta1_prime=0, beta2_prime=0), model.at(m=1e9, n=1e9)]
        ends = [each.equilibrium(each.solve(guess, 1000)[:, -1]) for each in models]
        assert [np.sign(each.growth(end)) for each, end in zip(models, ends, strict=True)] == signs


@confirms("e3-always-stable")
def test_e3_can_be_an_unstable_focus_where_tb_raises_the_risk_of_hiv():
    model = ALI.at(**{"beta1": 9.52, "beta3": 11, "lambda": 5, "alpha": 0.15})
    focus = model.equilibrium(model.solve(START, np.arange(300, 400, 0.5)).mean(axis=1))
    leading = max(np.linalg.eigvals(model.jacobian(focus)), key=lambda value: value.real)
    assert focus.min() > 1000
    assert leading.real == approx(0.0019, abs=1e-4) and abs(leading.imag) > 0.1
    T = model.solve(focus * [1, 1.01, 1, 1], np.arange(0, 1000, 0.25))[1]
    assert np.ptp(T[-200:]) > 4 * np.ptp(T[:200])


@confirms("equations-6-9")
def test_equations_7_and_8_are_not_2_and_3():
    _, T, H, A = START
    N, (bT, bH), true = sum(START), rates(T, H, P), ALI.rhs(START)
    seven = bT * (N - T - H - A) / N * T - P.beta3 * T * H - (LAMBDA + P.d) * T
    eight = bH * (N - T - H - A) / N * H - P.beta3 * T * H + (P.delta + P.d) * H
    assert true.sum() == approx(P.Lambda - P.d * N - P.alpha * A)
    assert max(seven, eight) < 0 < min(true[1:3])
    assert true[1] - seven == approx(P.beta3 * T * H * (1 - 1 / N), rel=1e-12)
    assert true[2] - eight == approx(P.beta3 * T * H * (1 + 1 / N) - 2 * (P.delta + P.d) * H, rel=1e-12)


@confirms("e2-quadratic")
def test_e2_quadratic():
    cut, size, leave = P.beta2 - P.beta2_prime, P.Lambda / P.d, P.delta + P.d
    deaths = P.alpha * P.delta * leave / (P.d * (P.alpha + P.d))
    printed, mended = (P.delta / (P.alpha + P.d) * (first + P.d) / P.d + 1 for first in (1, P.alpha))
    b, c = cut * size + P.n * deaths, P.n * size * (P.beta2 - leave)
    as_printed = [-cut * (printed - deaths), b - P.n * P.beta2 * printed, c + size * leave]
    as_mended = [-cut * mended + deaths, b - P.n * P.beta2 * mended - size * leave, c]
    assert np.roots(as_printed).max() == approx(153081, abs=1)
    assert np.roots(as_mended).max() == approx(E2[2], rel=1e-9)
    assert E2[2] == approx(34103, abs=0.5)


def test_the_mends_named_for_the_undetermined_formulas_are_right():
    (_, T, H, A), N, (bT, bH) = E3, E3.sum(), rates(*E3[1:3], P)
    tb, hiv, ratio, aids = bT - LAMBDA - P.d, bH - P.delta - P.d, (P.beta3 - bH) / bT, P.delta / (P.alpha + P.d)
    below = P.beta3 * (1 + aids + ratio) + P.alpha * aids / P.d * (ratio * tb + hiv)
    assert P.Lambda / P.d * (hiv + ratio * tb) / below == approx(H)
    f3 = N * tb - 2 * bT * T - (bT + P.beta3) * H - bT * A
    m = N * hiv - (bH - P.beta3) * T - 2 * bH * H - bH * A
    assert scaled_jacobian(E3)[[1, 2, 2], [1, 0, 2]] == approx([f3, hiv * H, m], rel=1e-3)


@confirms("e0-eigenvalues")
def test_printed_eigenvalues_at_e0_are_n_times_too_large():
    printed = P.Lambda / P.d * np.array([P.beta2 - (P.delta + P.d), P.beta1 - (LAMBDA + P.d)])
    true = np.sort(np.linalg.eigvals(ALI.jacobian(E0)))
    assert true == approx([-1.53, -0.03, 0.106, 0.422], abs=2e-4)
    assert printed == approx([70667, 281333], abs=1)
    assert printed == approx(E0.sum() * true[2:], rel=2e-3)


@confirms("e1-jacobian", "e3-jacobian")
@pytest.mark.parametrize("state", [E1, E3])
def test_g1_and_g3_have_the_wrong_sign_of_beta3(state):
    T, (bT, _), row = state[1], rates(*state[1:3], P), scaled_jacobian(state)[1]
    assert row[[0, 2, 3]] == approx([(bT - LAMBDA - P.d) * T, -(bT + P.beta3) * T, -bT * T], rel=1e-5)
    assert row[2] < 0 < -(bT - P.beta3) * T


@confirms("e1-jacobian-k1")
def test_k1_has_the_wrong_sign_of_beta3():
    first = P.Lambda / P.d * (P.beta2 - (P.delta + P.d))
    assert first - (P.beta2 + P.beta3) * E1[1] == approx(-411651, abs=1)
    assert first - (P.beta2 - P.beta3) * E1[1] == approx(236942, abs=1)
    assert scaled_jacobian(E1)[2, 2] == approx(236942, rel=1e-3)


@confirms("e1-signs")
def test_f1_is_negative_and_a1_positive():
    matrix = jacobian_in_n(E1)
    assert (matrix[1, 1], -np.trace(matrix)) == approx((-0.420, 1.62), abs=5e-3)
    scaled = scaled_jacobian(E1)
    assert scaled[1, 1] < 0 < min(scaled[2, 2], -np.trace(scaled))


@confirms("e2-jacobian", "e2-jacobian-g2")
def test_d2_and_g2_have_wrong_signs():
    H, (_, bH), matrix = E2[2], rates(0, E2[2], P), scaled_jacobian(E2)
    first, aids = E2.sum() * (P.beta1 - (LAMBDA + P.d)), P.beta1 * P.delta / (P.alpha + P.d)
    assert matrix[1, 1] == approx(first - (P.beta1 + P.beta3 + aids) * H, rel=1e-3)
    assert first - (P.beta1 - P.beta3 - aids) * H > 7 * matrix[1, 1] > 0
    assert matrix[2, 1] == approx(-(bH - P.beta3) * H, rel=1e-5)
    assert -(bH + P.beta3) * H < 0 < matrix[2, 1]


def test_the_printed_matrix_at_e2_has_two_positive_eigenvalues_and_the_model_one():
    (_, _, H, A), N, (_, bH) = E2, E2.sum(), rates(0, E2[2], P)
    media, gain = P.n * P.beta2_prime / (P.n + H) ** 2, bH - P.delta - P.d
    d2 = N * (P.beta1 - LAMBDA - P.d) - (P.beta1 - P.beta3) * H + P.beta1 * A
    h2 = N * (media * H + gain) - (media + 2 * bH) * H - (media + bH) * A
    printed = scaled_jacobian(E2)
    printed[1:3] = [[0, d2, 0, 0], [-gain * H, -(bH + P.beta3) * H, h2, -bH * H]]
    mended = printed.copy()
    mended[2, 0] *= -1
    matrices = [printed, mended, ALI.jacobian(E2)]
    assert [(np.linalg.eigvals(matrix).real > 0).sum() for matrix in matrices] == [2, 1, 1]


@confirms("e2-stable-below-one", "e3-stable-only-below-one")
def test_the_printed_conditions_leave_no_endemic_equilibrium():
    assert P.beta1 > LAMBDA + P.d and P.beta2 > P.delta + P.d and ALI.growth(E3) < 0
    model = ALI.at(beta1=0.52, beta2=0.42)
    for state in 10 ** np.random.default_rng(0).uniform(0, 6, (200, 4)):
        assert model.rhs(state)[1] < 0
        assert model.rhs(state * [1, 0, 1, 1])[2] < 0


@confirms("e1-polynomial")
def test_polynomial_16_has_delta_for_alpha():
    D, F, G, H, K = sp.symbols("D F G H K")
    true = coefficients([D, F, G, H], [0, 0, K, 0])
    printed = [
        2 * d - F - K + delta,
        -d * (F - K) + F * K + (d - F - K) * (delta + d),
        F * K * d - (F * d + K * d - F * K) * (delta + d),
        d * F * K * (delta + d),
    ]
    assert 0 not in gaps(printed, true)
    assert gaps([a.subs(delta, alpha) for a in printed], true) == [0, 2 * d * K, 0, 0]


@confirms("e2-polynomial")
def test_polynomial_17_is_not_that_of_its_matrix():
    D, F, G, H, K = sp.symbols("D F G H K")
    true = coefficients([0, D, 0, 0], [F, G, H, K])
    printed = [
        2 * d - D + alpha,
        (d - D - H) * (d + alpha) - (D + H) * d + (D - 1) * H,
        (D * H - d * D - d * H) * (d + alpha) + (D * H + delta * K) * d - (D * K + alpha * F) * delta,
        D * H * (alpha + d) * d - (D * H * d - D * F * alpha) * delta,
    ]
    assert 0 not in gaps(printed, true)
    assert gaps(printed[:2], true[:2]) == [H, delta * K - H]
    assert gaps([b.subs(delta, -delta) for b in printed[2:]], true[2:]) == [0, sp.expand(D * d * delta * (H - K))]


@confirms("e3-polynomial")
def test_polynomial_18_lacks_the_coupling():
    D, F, G, H, K, L, M, N = sp.symbols("D F G H K L M N")
    true = coefficients([D, F, G, H], [K, L, M, N])
    printed = [
        2 * d - F - M + (alpha + d),
        M * F - d * F - d * M + (d - F - M) * (alpha + d) - delta * N,
        (M * F - delta * N) * d - (d * F + d * M + M * F) * (alpha + d) + delta * N * F,
        d * M * F * (alpha + d) + d * delta * N * F,
    ]
    assert gaps(printed, true)[:2] == [d, G * L]
    assert true[2].free_symbols >= {G, H, K, L} and true[3].free_symbols >= {D, G, H, K, L}


@confirms("fig4-rate-falls")
def test_a_larger_m_raises_the_transmission_rate():
    m, cut, cases = sp.symbols("m cut cases", positive=True)
    assert sp.diff(P.beta1 - cut * cases / (m + cases), m) == cut * cases / (m + cases) ** 2


@pytest.mark.parametrize(
    ("name", "values", "compartment", "times", "signs"),
    [
        ("lambda", [0.4, 0.5], 1, [10, 25, 600], [-1, 1, -1]),
        ("delta", [0.4, 0.6], 3, [1, 600], [1, -1]),
        ("m", [30, 300], 1, [5, 20, 600], [1, -1, 1]),
        ("beta3", [1.1, 1.5], 2, [10, 600], [1, -1]),
        ("beta3", [1.1, 1.5], 3, [10, 600], [1, -1]),
        ("n", [10, 100], 2, [10, 30, 600], [1, -1, 1]),
    ],
)
def test_the_undetermined_trends_turn_on_the_time(name, values, compartment, times, signs):
    low, high = sweep(name, values, times)[:, compartment]
    assert list(np.sign(high - low)) == signs


@confirms("fig4-caption")
def test_the_two_readings_of_fig4_are_different_curves():
    _, T, H, _ = ALI.solve(START, [10, 100])
    assert T[0] > 3 * H[0] and H[1] > 7 * T[1]


@confirms("fig6-rate")
def test_the_rate_from_hiv_to_aids_is_delta_and_not_beta3():
    assert ALI.jacobian(START)[3, 2] == approx(P.delta)
    _, T, H, _ = START
    assert ALI.at(beta3=P.beta3 + 1).rhs(START) - ALI.rhs(START) == approx(np.array([0, -1, 1, 0]) * T * H / sum(START))
