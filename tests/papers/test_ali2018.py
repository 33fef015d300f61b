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
    model = ALI.at(delta=0.6)
    assert P.beta2 / (0.6 + P.d) == approx(0.85, abs=0.005)
    assert model.solve(START, 1000)[2, -1] == approx(19736, abs=1)
    assert model.solve([96400, 0, 3000, 600], 1000)[2, -1] < 1e-6
    assert model.at(beta3=P.beta2).solve(START, 1000)[2, -1] < 1e-6


@confirms("tb-endemic-above-one", "e2-always-unstable")
def test_hiv_excludes_tb_above_its_threshold():
    model = ALI.at(**{"lambda": 0.6})
    assert P.beta1 / (0.6 + P.d) == approx(1.51, abs=0.005)
    assert model.solve(START, 1000)[:, -1] == approx(E2, abs=1e-3)
    assert model.growth(E2) == approx(-0.033, abs=5e-4)
    assert model.solve([96000, 4000, 0, 0], 1000)[1, -1] > 1e5


@confirms("hiv-endemic-above-one")
def test_tb_excludes_hiv_above_its_threshold():
    assert ALI.at(beta3=0.2).solve(START, 2000)[:, -1] == approx(E1, abs=1e-2)


@confirms("e3-always-stable")
def test_e3_can_be_a_saddle():
    model = ALI.at(beta2=5, delta=3.3)
    saddle = model.equilibrium([5.8e4, 1.85e4, 5.3e3, 1.15e4])
    assert saddle.min() > 1000
    assert np.linalg.det(model.jacobian(saddle)) < 0
    to_tb, to_hiv = (model.solve(saddle * [1, factor, 1, 1], 2000)[:, -1] for factor in (1.2, 0.8))
    assert to_tb == approx(E1, abs=1)
    assert to_hiv[1] < 1 and to_hiv[2] > 1000
    assert max(model.growth(to_tb), model.growth(to_hiv)) < 0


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


@confirms("e1-jacobian")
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


@confirms("e2-jacobian")
def test_d2_and_g2_have_wrong_signs():
    H, (_, bH), matrix = E2[2], rates(0, E2[2], P), scaled_jacobian(E2)
    first, aids = E2.sum() * (P.beta1 - (LAMBDA + P.d)), P.beta1 * P.delta / (P.alpha + P.d)
    assert matrix[1, 1] == approx(first - (P.beta1 + P.beta3 + aids) * H, rel=1e-3)
    assert first - (P.beta1 - P.beta3 - aids) * H > 7 * matrix[1, 1]
    assert matrix[2, 1] == approx(-(bH - P.beta3) * H, rel=1e-5)
    assert -(bH + P.beta3) * H < 0 < matrix[2, 1]


@confirms("e2-two-positive-eigenvalues")
def test_e2_has_one_positive_eigenvalue():
    values = np.sort_complex(np.linalg.eigvals(ALI.jacobian(E2)))
    assert values == approx([-1.511, -0.065 - 0.072j, -0.065 + 0.072j, 0.067], abs=1e-3)
    assert (np.linalg.eigvals(scaled_jacobian(E2)).real > 0).sum() == 1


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


@confirms("fig4-tb-falls", "fig4-rate-falls")
def test_a_larger_m_raises_tb():
    T = sweep("m", [30, 300], [5, 14, 15, 28, 30, 600])[:, 1]
    assert list(np.sign(T[1] - T[0])) == [1, 1, -1, -1, 1, 1]
    assert T[:, -1] == approx([4625.2, 4630.1], abs=0.05)
    m, cut, cases = sp.symbols("m cut cases", positive=True)
    assert sp.diff(P.beta1 - cut * cases / (m + cases), m) == cut * cases / (m + cases) ** 2


@confirms("fig4-caption")
def test_the_two_readings_of_fig4_are_different_curves():
    _, T, H, _ = ALI.solve(START, [10, 100])
    assert T[0] > 3 * H[0] and H[1] > 7 * T[1]


@confirms("fig6-aids-rises")
def test_hiv_and_aids_move_together_with_beta3():
    runs = sweep("beta3", [0.9, 1.1, 1.3, 1.5], [*range(1, 101), 2000])
    more_hiv, more_aids = np.diff(runs[:, 2], axis=0) > 0, np.diff(runs[:, 3], axis=0) > 0
    assert more_hiv[:, :19].all() and more_aids[:, :19].all()
    assert not (~more_hiv & more_aids).all(axis=0).any()
    assert runs[[1, 3], 3, -1] == approx([9252, 8937], abs=0.5)


@confirms("fig7-hiv-falls")
def test_a_larger_n_raises_hiv():
    H = sweep("n", [10, 100], [*range(1, 101), 600])[:, 2]
    gain = H[1] - H[0]
    assert (gain[:20] > 0).all() and (gain[20:39] < 0).all() and gain.min() > -3
    assert H[:, -1] == approx([35390.2, 35390.3], abs=0.05)
