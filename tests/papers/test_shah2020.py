"""Shah, Sheoran and Shah (2020), typed again from the paper, and each finding confirmed without the engine."""

from types import SimpleNamespace

import numpy as np
import pytest
from by_hand import ByHand, confirms
from pytest import approx


def rhs(state, p):
    """System (1)."""
    h, ht, pa, m, pt, a, at = state
    return [
        p.B - p.beta1 * h * ht - (p.beta2 + p.beta3 + p.mu) * h,
        p.beta1 * h * ht - p.beta5 * ht * pt - (p.mu + p.beta4) * ht,
        p.beta2 * h - p.beta8 * pa * pt - (p.mu + p.beta6 + p.beta9) * pa,
        p.beta3 * h + p.beta4 * ht + p.beta6 * pa + p.beta7 * pt - (p.mu + p.beta11) * m,
        p.beta5 * ht * pt + p.beta8 * pa * pt - (p.mu + p.beta7 + p.beta10) * pt,
        p.beta9 * pa + p.beta11 * m - (p.mu + p.mu_D + p.beta12) * a,
        p.beta10 * pt + p.beta12 * a - (p.mu + p.mu_DTB) * at,
    ]


SHAH = ByHand(
    rhs, B=0.2, beta1=0.45, beta2=0.48, beta3=0.31, beta4=0.1, beta5=0.037, beta6=0.25, beta7=0.15, beta8=0.8,
    beta9=0.3, beta10=0.001, beta11=0.78, beta12=0.35, mu=0.002, mu_D=0.6, mu_DTB=0.52,
)  # fmt: skip
P = SHAH.p
H, H_TB, P_A, M, P_ATB, A, A_TB = range(7)
E1 = SHAH.equilibrium([0.25, 0, 0.2, 0.2, 0, 0.2, 0.1])
E2 = SHAH.equilibrium([0.25, 0, 0.2, 0.2, 0.1, 0.2, 0.1])
E3 = SHAH.equilibrium([0.23, 0.2, 0.2, 0.2, 0, 0.2, 0.1])
ENDEMIC = SHAH.equilibrium([0.23, 0.15, 0.18, 0.18, 0.07, 0.2, 0.14])
POINT = np.array([1, 0.3, 0.3, 0.1, 0.1, 0.1, 0.05])  # inside the feasible region, whose bound is 100


def exits(p):
    """L1 + mu, L2 + mu, L3 + mu and beta4 + mu."""
    return p.beta2 + p.beta3 + p.mu, p.beta6 + p.beta9 + p.mu, p.beta7 + p.beta10 + p.mu, p.beta4 + p.mu


def terms(p):
    """The two terms of the R0 of Section 2.3."""
    k1, k2, k3, k4 = exits(p)
    return p.B * p.beta2 * p.beta8 / (k1 * k2 * k3), p.beta1 * p.B / (k1 * k4)


def quadratics(p):
    """The coefficients (b2, b1, b0) as Section 2.2 prints them, and as Section 3 does."""
    k1, k2, k3, k4 = exits(p)
    b2 = p.beta1 * p.beta8 * (p.beta5 * k2 - p.beta8 * k4)
    shared = -(p.beta5**2) * k1 * k2
    first = -p.beta5 * p.beta8 * (p.B * p.beta1 - k1 * k4) + shared + p.beta1 * k3 * (p.beta8 * k4 - p.beta5 * k2)
    second = p.beta8 * k4 * (p.beta1 * k1 + p.beta5 * k3) - p.beta1 * p.beta5 * (k2 * k3 + p.B * p.beta8) + shared
    return (b2, first, p.B * p.beta2 * p.beta5**2), (b2, second, p.B * p.beta1 * p.beta5**2)


def index(number, name):
    up, down = (number(terms(SHAH.at(**{name: vars(P)[name] * factor}).p)) for factor in (1 + 1e-6, 1 - 1e-6))
    return (up - down) / (2e-6 * number(terms(P)))


def test_model_is_system_1():
    SHAH.assert_is("shah2020")


@confirms("r0", "r0-formula")
def test_printed_r0_is_the_sum_of_two_eigenvalues():
    """With the paper's own F and V at E1, in its order: H_TB, P_A, M, P_ATB, A, A_TB, H."""
    k1, k2, k3, k4 = exits(P)
    f = np.diag([P.beta1 * E1[H], 0, 0, P.beta8 * E1[P_A], 0, 0, 0])
    v = [
        [k4, 0, 0, 0, 0, 0, 0],
        [0, k2, 0, P.beta8 * E1[P_A], 0, 0, -P.beta2],
        [-P.beta4, -P.beta6, P.beta11 + P.mu, -P.beta7, 0, 0, -P.beta3],
        [0, 0, 0, k3, 0, 0, 0],
        [0, -P.beta9, -P.beta11, 0, P.beta12 + P.mu_D + P.mu, 0, 0],
        [0, 0, 0, -P.beta10, -P.beta12, P.mu + P.mu_DTB, 0],
        [P.beta1 * E1[H], 0, 0, 0, 0, 0, k1],
    ]
    values = np.sort(np.abs(np.linalg.eigvals(f @ np.linalg.inv(v))))[::-1]
    assert values == approx([*terms(P), 0, 0, 0, 0, 0])
    assert [*values[:2], values.sum()] == approx([1.148, 1.114, 2.262], abs=5e-4)


@confirms("backward-bifurcation")
def test_both_branches_leave_e1_forward():
    assert P.B / sum(terms(P)) == approx(0.0884, abs=5e-5)
    assert SHAH.at(B=0.0884).growth(E1 * 0.0884 / P.B) < -0.05  # no eigenvalue is near 0 where the paper's R0 is 1
    for term, printed, tb in zip(terms(P), (0.1742, 0.1795), (P_ATB, H_TB), strict=True):
        threshold = P.B / term
        assert threshold == approx(printed, abs=5e-5)
        for side in (-1, 1):
            guess = E1 * threshold / P.B
            guess[tb] = side * 0.01
            assert side * SHAH.at(B=threshold * (1 + side * 0.01)).equilibrium(guess)[tb] > 1e-3
    for start in (POINT, 50 * POINT):  # nor is there a second attractor in the paper's window
        assert SHAH.at(B=0.086).solve(start, 800)[:, -1] == approx(E1 * 0.086 / P.B, abs=1e-8)


@confirms("theorem-2")
def test_e1_attracts_the_whole_region_below_one():
    model, e1 = SHAH.at(B=0.086), E1 * 0.086 / P.B
    assert 0.95 < sum(terms(model.p)) < 1
    assert model.growth(e1) < 0
    # H and P_A are at most their values at E1 in any equilibrium, so these rates rule out H_TB, and then P_ATB.
    _, _, k3, k4 = exits(model.p)
    assert P.beta1 * e1[H] < k4
    assert P.beta8 * e1[P_A] < k3
    for shares in np.random.default_rng(0).dirichlet(np.ones(7), 5):
        assert model.solve(shares * model.p.B / P.mu, 800)[:, -1] == approx(e1, abs=1e-8)


@confirms("persistence-above-one", "endemic-above-one")
def test_r0_above_one_is_not_enough():
    model = SHAH.at(B=0.18)
    assert min(terms(model.p)) > 1  # so R0 > 1 as a sum and as a spectral radius
    e2 = model.equilibrium([0.23, 0, 0.19, 0.16, 0.02, 0.19, 0.13])
    assert e2[P_ATB] > 0 > model.growth(e2)
    assert model.solve(POINT, 20_000)[:, -1] == approx(e2, abs=1e-5)
    negative, positive = np.sort(np.roots(quadratics(model.p)[0]))  # the candidates for P_A at E*
    assert negative < 0
    assert (exits(model.p)[2] - P.beta8 * positive) / P.beta5 < 0  # H_TB there


@confirms("theorem-3", "theorem-4")
def test_e2_and_e3_are_unstable_although_their_conditions_hold():
    k1, k2, k3, k4 = exits(P)
    assert k2 * P.beta8 * E2[P_A] < k3 * (k2 + P.beta8 * E2[P_ATB])
    assert k1 * P.beta1 * E3[H] < k4 * (k1 + P.beta1 * E3[H_TB])
    rates = P.beta1 * E2[H] - P.beta5 * E2[P_ATB] - k4, P.beta5 * E3[H_TB] + P.beta8 * E3[P_A] - k3
    assert rates == approx((0.0079, 0.0121), abs=5e-5)
    for point, absent, rate in zip((E2, E3), (H_TB, P_ATB), rates, strict=True):
        assert SHAH.growth(point) == approx(rate)
        others = np.arange(7) != absent
        assert np.linalg.eigvals(SHAH.jacobian(point)[np.ix_(others, others)]).real.max() < 0
        assert SHAH.solve(point + 1e-3 * ~others, 3000)[:, -1] == approx(ENDEMIC, abs=1e-5)


@confirms("theorem-3-g2", "theorem-3-g2-sign", "theorem-4-g3-sign")
def test_steps_of_theorems_3_and_4():
    h, ht, pa, _, pt, _, _ = POINT
    g2_hat = P.beta1 * (E2[H] - h) * ht + P.beta5 * (E2[P_ATB] - pt) * ht
    split = (P.beta1 * E2[H] + P.beta5 * E2[P_ATB] - P.mu - P.beta4) * ht - g2_hat
    assert split - SHAH.rhs(POINT)[H_TB] == approx(2 * P.beta5 * ht * pt)
    assert g2_hat == approx(-0.101, abs=5e-4)
    g3_hat = P.beta5 * (E3[H_TB] - ht) * pt + P.beta8 * (E3[P_A] - pa) * pt
    assert g3_hat == approx(-0.0086, abs=5e-5)
    assert (P.beta5 * E3[H_TB] + P.beta8 * E3[P_A] - exits(P)[2]) * pt - g3_hat == approx(SHAH.rhs(POINT)[P_ATB])


@confirms("theorem-5-lyapunov")
def test_lyapunov_function_can_increase():
    assert ENDEMIC.sum() == approx(1.168846, abs=1e-6)
    assert (POINT.sum() - ENDEMIC.sum()) * SHAH.rhs(POINT).sum() == approx(0.086, abs=5e-4)
    assert SHAH.solve(POINT, 0.1).sum() > POINT.sum() > ENDEMIC.sum()


@confirms("b1-twice", "quadratic-10")
def test_endemic_point_satisfies_the_quadratic_of_section_2_only():
    first, second = quadratics(P)
    assert (first[1], second[1]) == approx((0.003341, 0.02488), rel=2e-4)
    assert np.roots(first).max() == approx(ENDEMIC[P_A]) == approx(0.1841, abs=5e-5)
    for b0 in (first[2], second[2]):
        assert np.sort(np.roots([*second[:2], b0])) == approx([-0.005, 1.134], abs=1e-3)
    k1, _, k3, k4 = exits(P)
    swap = P.beta8 * k4 * ((P.beta1 * k3 + P.beta5 * k1) - (P.beta1 * k1 + P.beta5 * k3))
    assert second[1] + swap == approx(first[1])


@confirms("b0-sign", "two-positive-roots")
def test_quadratic_never_has_two_positive_roots():
    assert sum(terms(P)) > 1
    assert quadratics(P)[1][2] == approx(0.00012, abs=5e-6)
    for inflow in np.geomspace(0.001, 10, 30):
        for b2, b1, b0 in quadratics(SHAH.at(B=inflow).p):
            assert b2 < 0 < b0
            assert np.roots([b2, b1, b0]).min() < 0
    p = SHAH.at(B=0.086).p
    assert sum(terms(p)) == approx(0.973, abs=5e-4)
    assert quadratics(p)[1][1] > 0
    assert np.sort(np.roots(quadratics(p)[1])) == approx([-0.002, 1.20], rel=5e-3)


@confirms("critical-value", "critical-value-discriminant")
def test_critical_value_is_800():
    k1, k2, k3, _ = exits(P)
    first, (b2, b1, b0) = quadratics(P)
    below = 4 * b2 * P.B * P.beta2 * P.beta5**2 * k1 * k2 * k3
    assert [1 - b1**2 / below, 1 - first[1] ** 2 / below] == approx([800.04, 15.41], abs=5e-3)
    assert b1**2 - 4 * b2 * b0 == approx(0.00063, abs=5e-6)


@pytest.mark.parametrize(("name", "printed", "of_radius"), [("beta1", 0.4925, 0), ("beta8", 0.5075, 1)])
def test_positive_indices_are_those_of_the_sum(name, printed, of_radius):
    assert index(sum, name) == approx(printed, abs=5e-5)
    assert index(max, name) == approx(of_radius, abs=5e-5)


@confirms(
    "table2-beta2", "table2-beta3", "table2-beta4", "table2-beta6", "table2-beta7", "table2-beta9", "table2-beta10",
    "table2-mu",
)  # fmt: skip
@pytest.mark.parametrize(
    ("name", "printed", "of_sum", "of_radius"),
    [
        ("beta2", 0.9013, -0.0985, 0.3939),
        ("beta3", 0.6084, -0.3914, -0.3914),
        ("beta4", 0.5172, -0.4828, 0),
        ("beta6", 0.77, -0.2299, -0.4529),
        ("beta7", 0.5022, -0.4976, -0.9804),
        ("beta9", 0.724, -0.2758, -0.5435),
        ("beta10", 0.9967, -0.0033, -0.0065),
        ("mu", 0.9793, -0.0207, -0.0192),
    ],
)
def test_negative_indices_are_printed_as_one_plus_the_index(name, printed, of_sum, of_radius):
    assert (index(sum, name), index(max, name)) == approx((of_sum, of_radius), abs=5e-5)
    assert 1 + index(sum, name) == approx(printed, abs=3e-4)


@confirms("beta10-matters-most")
def test_beta10_matters_least():
    without_effect = {name for name in vars(P) if index(sum, name) == 0}
    assert without_effect == {"beta5", "beta11", "beta12", "mu_D", "mu_DTB"}
    for number in (sum, lambda pair: pair[0]):  # the paper's formula, and the dominant eigenvalue
        sizes = {name: abs(index(number, name)) for name in vars(P)}
        assert min(filter(sizes.get, sizes), key=sizes.get) == "beta10"
    assert sum(terms(SHAH.at(beta10=0.002).p)) == approx(2.255, abs=5e-4)


@confirms("medication-slows-aids")
def test_no_class_reaches_aids_faster_than_the_one_on_medication():
    into_aids = SHAH.jacobian(ENDEMIC)[[A, A_TB]].sum(axis=0)[:A]
    assert into_aids == approx([0, 0, 0.3, 0.78, 0.001], abs=1e-8)


@pytest.mark.parametrize("beta11", [P.beta11, 0.01])
def test_early_treatment_lowers_the_population_through_the_tb_classes(beta11):
    """The ledger leaves survival undetermined, and gives this as the reason why N/B falls."""
    before, after = (SHAH.at(beta11=beta11, beta3=f * P.beta3).equilibrium(ENDEMIC) for f in (1, 1.1))
    assert after.min() > 0
    change = after - before
    assert change[[H_TB, P_ATB]].sum() < 0.5 * change.sum() < 0


@confirms("fig8-cycles")
def test_solutions_neither_cycle_nor_spiral():
    values = np.linalg.eigvals(SHAH.jacobian(ENDEMIC))
    assert not values.imag.any()
    assert values.real.max() == approx(-0.0062, abs=5e-5)
    for start in (POINT, np.full(7, 0.01), [21, 13, 16, 15, 6, 17, 12]):  # the last has Table 1's N = 100
        assert SHAH.solve(start, 3000)[:, -1] == approx(ENDEMIC, abs=1e-5)


def test_shares_of_figure_9():
    gaps = 100 * ENDEMIC / ENDEMIC.sum() - [21, 13, 16, 15, 6, 17, 12]
    assert gaps[H] == approx(19.9 - 21, abs=0.05)
    assert all(-0.5 <= gap < 1 for gap in gaps[1:])


def test_readings_that_mend_the_garbled_equilibria():
    """The ledger leaves these undetermined, and names the readings under which they hold."""
    b = SimpleNamespace(**{f"b{i}": vars(P)[f"beta{i}"] for i in range(1, 13)})
    k1, k2, k3, k4 = exits(P)
    km, ka, kt = b.b11 + P.mu, P.mu + P.mu_D + b.b12, P.mu + P.mu_DTB
    inflow = P.B * b.b8 * b.b11 * (k3 * b.b3 + b.b2 * b.b7)
    a2 = inflow + k3**2 * k1 * (b.b9 * km + b.b6 * b.b11) - k1 * k2 * k3 * b.b7 * b.b11
    assert a2 / (b.b8 * k1 * k3 * ka * km) == approx(E2[A])
    at2 = b.b12 * a2 + km * ka * b.b10 * (P.B * b.b2 * b.b8 - k1 * k2 * k3)
    assert at2 / (b.b8 * k1 * k3 * km * kt * ka) == approx(E2[A_TB])
    m3 = k2 * (P.B * b.b1 * b.b4 - k4 * ((b.b2 + b.b3) * b.b4 - b.b3 * k4 + b.b4 * P.mu)) + b.b2 * b.b6 * k4**2
    assert m3 / (b.b1 * k2 * k4 * km) == approx(E3[M])
    r, gap, below = ENDEMIC[P_A], b.b8 * k4 - b.b5 * k2, b.b5 * k1 + b.b1 * k3 - b.b2 * b.b5
    rest = b.b5 * b.b7 * (P.B * b.b1 - k1 * k4 + b.b2 * k4) + b.b4 * b.b5 * k1 * k3
    rest += k3 * b.b1 * (b.b4 * k3 - b.b7 * k4) - b.b2 * b.b4 * b.b5 * k3 + P.B * b.b3 * b.b5**2
    m = r * ((b.b5 * b.b6 - b.b4 * b.b8) * below + (b.b3 * b.b5 + b.b7 * b.b1) * gap) + rest
    assert m / (b.b5 * km * below) == approx(ENDEMIC[M])
    assert (b.b11 * m + r * below * km * b.b5 * b.b9) / (b.b5 * km * ka * below) == approx(ENDEMIC[A])
