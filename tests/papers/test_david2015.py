"""David (2015), typed a second time from the thesis, and its findings confirmed without the engine."""

import numpy as np
import pytest
import sympy as sp
from by_hand import ByHand, confirms
from pytest import approx

S, E, I, SI, EI, II, A, T, TI = range(9)


def forces(y, p):
    n = y.sum()
    return p.beta1 * (y[I] + p.rho1 * y[II]) / n, p.beta2 * (
        y[SI] + p.eta1 * y[EI] + p.eta2 * y[II] + p.eta3 * y[TI]
    ) / n


def rhs(y, p):
    """System (3.1)."""
    tb, hiv = forces(y, p)
    return [
        p.pi - tb * y[S] - hiv * y[S] - p.mu * y[S],
        tb * y[S] - hiv * y[E] + tb * y[T] - (p.mu + p.k + p.gamma1) * y[E],
        p.k * y[E] - hiv * y[I] - (p.mu + p.alpha + p.gamma2) * y[I],
        hiv * y[S] - tb * y[SI] - (p.mu + p.nu + p.delta1) * y[SI],
        hiv * y[E] + tb * y[SI] - (p.mu + p.nu + p.k_H + p.delta2 + p.gamma1) * y[EI],
        p.k_H * y[EI] + hiv * y[I] - (p.mu + p.gamma2 + p.delta3 + p.alpha + p.nu) * y[II],
        p.delta1 * y[SI] + p.delta2 * y[EI] + p.delta3 * y[II] - (p.mu + p.tau) * y[A] + p.delta4 * y[TI],
        p.gamma1 * y[E] + p.gamma2 * y[I] - tb * y[T] - hiv * y[T] - p.mu * y[T],
        p.gamma1 * y[EI] + p.gamma2 * y[II] + hiv * y[T] - (p.mu + p.nu + p.delta4) * y[TI],
    ]


# Table 4.1, with the transmission rates of Fig. 4.2
MODEL = ByHand(
    rhs,
    pi=7142, mu=1 / 70, beta1=5.2, beta2=0.3, tau=0.33, nu=0.01, alpha=0.02, k=1, k_H=1.3,
    delta1=0.1, delta2=0.102, delta3=0.25, delta4=0.125, gamma1=1, gamma2=2, rho1=100, eta1=1, eta2=1, eta3=1,
)  # fmt: skip
START = 5000 * np.array([60, 15, 2, 4, 14, 4, 1, 0, 0])  # Table 4.2

P = MODEL.p
A1, A2, A3, A6 = P.mu + P.k + P.gamma1, P.mu + P.alpha + P.gamma2, P.mu + P.nu + P.delta1, P.mu + P.tau
WITH_TB, WITH_HIV = [E, I, EI, II], [SI, EI, II, A, TI]


def r_hiv(p):
    return p.beta2 / (p.mu + p.nu + p.delta1)


def r_tb(p):
    return p.beta1 * p.k / ((p.mu + p.k + p.gamma1) * (p.mu + p.alpha + p.gamma2))


def index(number, name):
    up, down = (number(MODEL.at(**{name: getattr(P, name) * factor}).p) for factor in (1 + 1e-6, 1 - 1e-6))
    return (up - down) / 2e-6 / number(P)


def hiv_only(model=MODEL):
    return model.equilibrium(model.solve([495000, 0, 0, 5000, 0, 0, 0, 0, 0], 300)[:, -1])


def tb_only():
    return MODEL.equilibrium([19000, 65000, 32000, 0, 0, 0, 0, 340000, 0])


def block(state, classes):
    return MODEL.jacobian(state)[np.ix_(classes, classes)]


def co_infection_cells(model):
    """A state from each cell of a grid of (λ_T, λ_H) in which both forces of infection could reproduce themselves.

    With the forces held fixed, (3.1) is linear and has one equilibrium. This search needs no starting point.
    """
    p, grid = model.p, np.geomspace(1e-8, 1e3, 70)
    moves = np.zeros((2, 9, 9))
    for matrix, pairs in zip(moves, ([(S, E), (T, E), (SI, EI)], [(S, SI), (E, EI), (I, II), (T, TI)]), strict=True):
        for source, target in pairs:
            matrix[source, source], matrix[target, source] = -1, 1
    linear = model.at(beta1=0, beta2=0).jacobian(START)
    pairs = np.stack(np.meshgrid(grid, grid), axis=-1).reshape(-1, 2)
    states = np.linalg.solve(linear + np.tensordot(pairs, moves, 1), -p.pi * np.eye(9)[S])
    above = (np.array([forces(y, p) for y in states]) > pairs).reshape(len(grid), len(grid), 2)
    corners = np.array([above[1:, 1:], above[1:, :-1], above[:-1, 1:], above[:-1, :-1]])
    crossed = (corners.any(axis=0) & ~corners.all(axis=0)).all(axis=-1)
    return states.reshape(len(grid), len(grid), 9)[1:, 1:][crossed]


def test_the_model_is_the_thesis():
    MODEL.assert_is("david2015")


@pytest.mark.parametrize(("number", "name"), [(r_tb, "beta1"), (r_hiv, "beta2")])
def test_each_reproduction_number_is_a_threshold(number, name):
    quiet, free = MODEL.at(beta1=0.4, beta2=0.03), P.pi / P.mu * np.eye(9)[S]
    critical = getattr(P, name) / number(P)
    assert quiet.at(**{name: 0.999 * critical}).growth(free) < 0 < quiet.at(**{name: 1.001 * critical}).growth(free)


def test_the_indices_that_hold():
    for name, printed in {"beta2": 1, "nu": -0.0805, "delta1": -0.8046}.items():
        assert index(r_hiv, name) == approx(printed, abs=5e-5)
    table = {"beta1": 1, "gamma2": -0.9831, "alpha": -0.0098, "gamma1": -0.4965, "k": 0.5035, "mu": -0.0141}
    for name, printed in table.items():
        assert index(r_tb, name) == approx(printed, abs=5e-5)


@confirms("table4_3-mu")
def test_table_4_3_has_the_index_of_mu_from_table_4_4():
    assert index(r_hiv, "mu") == approx(-P.mu / A3) == approx(-0.1149, abs=5e-5)
    assert index(r_tb, "mu") == approx(-0.0141, abs=5e-5)
    assert abs(index(r_hiv, "nu")) < abs(index(r_hiv, "mu")) < 1


@confirms("hiv-remainder", "full-remainder")
def test_the_remainder_has_the_susceptible_share():
    for y, share in ((hiv_only(), 0.586), (START, 0.4)):
        tb, hiv = forces(y, P)
        linear = hiv * y.sum()
        factor = (linear - A3 * y[SI] - MODEL.rhs(y)[SI] - tb * y[SI]) / linear
        assert factor == approx(1 - y[S] / y.sum()) == approx(share, abs=5e-4)
        assert 1 - 1 / y.sum() == approx(1, abs=5e-4)


@confirms("tb-uninfected-system")
def test_the_treated_die_when_there_is_no_infection():
    assert MODEL.rhs([1000, 0, 0, 0, 0, 0, 0, 700, 0])[T] == approx(-P.mu * 700)


@confirms("hiv-jacobian")
def test_the_hiv_jacobian_holds_n_constant():
    y, r = hiv_only(), r_hiv(P)
    force = (r - 1) * A3 / (1 + P.delta1 / A6)
    printed = np.array([[-(P.mu + force), -P.beta2 / r, 0], [force, P.beta2 / r - A3, 0], [0, P.delta1, -A6]])
    true, missing = block(y, [S, SI, A]), force * y[S] / y.sum()
    assert true - printed == approx(np.outer([missing, -missing, 0], np.ones(3)), abs=1e-8)
    assert true[0, 2] == approx(0.0564, abs=5e-5)

    polynomial = np.polymul([1, A6], [1, P.mu + force, P.beta2 * force / r])
    assert np.poly(printed) == approx(polynomial)
    assert polynomial[2:] == approx([0.06872, 0.00583], abs=5e-6)
    assert np.poly(true)[2:] == approx([0.06816, 0.00377], abs=5e-6)
    assert np.abs(np.linalg.eigvals(true) + A6).min() > 0.01
    assert np.linalg.eigvals(true).real.max() < 0


@confirms("tb-jacobian")
def test_the_tb_jacobian_holds_n_constant():
    y, r = tb_only(), r_tb(P)
    force, n = (r - 1) * A1 / (1 + P.k / A2), y.sum()
    m = P.mu + force
    printed = np.array(
        [
            [-m, 0, -P.beta1 * y[S] / n, 0],
            [force, -A1, P.beta1 / r, force],
            [0, P.k, -A2, 0],
            [0, P.gamma1, P.gamma2 - P.beta1 * y[T] / n, -m],
        ]
    )
    true, missing = block(y, [S, E, I, T]), force / n * np.array([y[S], -y[S] - y[T], 0, y[T]])
    assert true - printed == approx(np.outer(missing, np.ones(4)), abs=1e-8)
    assert (true[1, 0], printed[1, 0]) == approx((0.0770, 0.3633), abs=5e-5)

    f = force * ((P.mu + P.k) * (P.mu + P.alpha) + P.mu * P.gamma2)
    cubic = [1, A1 + A2 + m, m * (A1 + A2) - force * P.gamma1, f]
    assert np.poly(printed) == approx(np.polymul([1, m], cubic))
    true_cubic = np.polydiv(np.poly(true), [1, m])[0]
    assert true_cubic[:3] == approx(cubic[:3])
    assert (true_cubic[3], f) == approx((0.01729, 0.02301), abs=5e-6)
    assert np.linalg.eigvals(true).real.max() < 0


@pytest.mark.parametrize("disease", ["HIV", "TB"])
def test_the_full_jacobians_meet_the_routh_hurwitz_conditions_at_any_values(disease):
    """Theorems 3.3.4 and 3.3.8. The force of infection replaces β, and is positive exactly when R > 1."""
    mu, nu, tau, alpha, k, delta1, gamma1, gamma2, force = sp.symbols("p:9", positive=True)
    n, first, second, beta, recruited = sp.symbols("x:5")
    # In N and the two infected classes. The fourth class of (3.20) only adds the eigenvalue -(μ + λ_T*).
    if disease == "HIV":
        infectious, onward, exits, deaths = first, delta1, (mu + nu + delta1, mu + tau), nu * first + tau * second
    else:
        infectious, onward, exits, deaths = second, k, (mu + k + gamma1, mu + alpha + gamma2), alpha * second
    infections = beta * infectious * (n - first - second) / n
    field = sp.Matrix([recruited - mu * n - deaths, infections - exits[0] * first, onward * first - exits[1] * second])
    state = {first: force / exits[0], second: force * onward / (exits[0] * exits[1])}  # per uninfected person
    state[n] = 1 + sum(state.values())
    state[beta] = (force * n / infectious).subs(state)
    assert sp.simplify(field[1:, 0].subs(state)).is_zero_matrix

    _, a, b, c = field.jacobian([n, first, second]).subs(state).applyfunc(sp.cancel).charpoly().all_coeffs()
    assert all(sp.cancel(condition).is_positive for condition in (a, c, a * b - c))


@confirms("tb-equilibrium")
def test_a_factor_is_misplaced_in_the_tb_equilibrium():
    excess, omega = r_tb(P) - 1, (1 + P.k / A2) / A1

    def active(bracket):
        return P.pi * P.k * excess / ((P.mu * omega + excess) * A1 * A2 - excess * bracket)

    assert active(P.gamma1 + P.k * P.gamma2 * A2) == approx(-8819, abs=0.5)
    assert active(P.gamma1 * A2 + P.k * P.gamma2) == approx(tb_only()[I]) == approx(31817, abs=0.5)


@confirms("theorem-3-3-13-both", "summary-both-persist")
def test_hiv_can_die_out_with_both_numbers_above_one():
    model = MODEL.at(beta2=0.14)
    assert (r_tb(model.p), r_hiv(model.p)) == approx((1.27, 1.13), abs=5e-3)
    assert len(co_infection_cells(model)) == 0 < len(co_infection_cells(MODEL))
    assert START[WITH_HIV].sum() == 115000
    assert model.solve(START, 1500)[WITH_HIV].sum() < 1
    assert model.growth(tb_only()) < 0
    assert MODEL.at(beta2=0.1495).growth(tb_only()) < 0 < MODEL.at(beta2=0.1505).growth(tb_only())
    # The cause: without the faster progression after treatment, HIV invades.
    assert model.at(delta4=P.delta1).growth(tb_only()) > 0


@confirms("summary-endemic-unstable")
def test_both_diseases_can_persist_with_r0_below_one():
    model = MODEL.at(beta1=4, beta2=0.12, eta3=1.3)
    assert max(r_tb(model.p), r_hiv(model.p)) == approx(0.976, abs=5e-4)
    assert model.growth(P.pi / P.mu * np.eye(9)[S]) < 0
    end = model.solve(START, 1500)[:, -1]
    assert end == approx(model.equilibrium(end), rel=1e-4)
    assert end.min() > 50
    assert model.growth(end) == approx(-0.0099, abs=5e-5)


@confirms("summary-endemic-stable")
def test_the_co_infection_equilibrium_can_be_unstable_with_r0_above_one():
    model = MODEL.at(beta1=2.5, beta2=0.13)
    assert (r_tb(model.p), r_hiv(model.p)) == approx((0.61, 1.05), abs=5e-3)
    y, *others = (model.equilibrium(state) for state in co_infection_cells(model))
    assert all(other == approx(y) for other in others)
    assert y.min() > 0
    leading = max(np.linalg.eigvals(model.jacobian(y)), key=np.real)
    assert leading.real == approx(0.00084, abs=5e-6)
    assert abs(leading.imag) > 0.01
    swing = np.abs(model.solve(1.001 * y, np.arange(200, 2200))[I] - y[I])
    assert swing[-300:].max() > 3 * swing[:300].max()
    assert model.growth(hiv_only(model)) > 0  # nor is the other endemic equilibrium stable


@confirms("fig4_3-left-stable", "fig4_3-left-tb-dies-out")
def test_tb_invades_in_the_left_panel_of_fig_4_3():
    model = MODEL.at(beta1=0.4, beta2=0.8)
    y = hiv_only(model)
    assert r_tb(model.p) == approx(0.098, abs=5e-4)
    assert y[SI] / y.sum() == approx(0.65, abs=5e-3)
    assert model.growth(y) == approx(3.58, abs=5e-3)
    assert np.linalg.eigvals(model.jacobian(y)[np.ix_([S, SI, A], [S, SI, A])]).real.max() < 0
    assert model.at(rho1=14.9).growth(y) < 0 < model.at(rho1=15).growth(y)
    assert model.at(beta1=0.060).growth(y) < 0 < model.at(beta1=0.061).growth(y)

    end = model.solve(START, 500)[:, -1]
    assert end == approx(model.equilibrium(end), rel=1e-6)
    assert (end[WITH_TB].sum(), end.sum()) == approx((6221, 77495), abs=0.5)
    assert end[WITH_TB].max() < 2600


def test_both_diseases_die_out_in_the_left_panel_of_fig_4_1():
    early, end = MODEL.at(beta1=2.5, beta2=0.03).solve(START, [1, 500]).T
    assert early[S] < 1000  # ρ1 = 100 first infects nearly everyone
    assert np.abs(end[WITH_TB + WITH_HIV]).max() < 1e-6
    assert end[S] / end.sum() > 0.999


def test_the_totals_over_the_15_years_of_fig_4_4():
    def counting(y, p):
        to_aids = p.delta1 * y[SI] + p.delta2 * y[EI] + p.delta3 * y[II] + p.delta4 * y[TI]
        deaths = p.alpha * y[[I, II]].sum() + p.nu * y[[SI, EI, II, TI]].sum() + p.tau * y[A]
        return [*rhs(y[:9], p), p.k * y[E] + p.k_H * y[EI], to_aids, deaths]

    model = ByHand(counting, **vars(P)).at(beta1=7, beta2=0.6)
    treated, untreated = (m.solve([*START, 0, 0, 0], 15)[9:, -1] for m in (model, model.at(gamma1=0, gamma2=0)))
    assert (treated[0], untreated[0]) == approx((1.30e6, 0.55e6), abs=5e3)
    assert (treated[1:] < untreated[1:]).all()


def test_what_treatment_does_in_fig_4_4():
    model, times = MODEL.at(beta1=7, beta2=0.6), np.linspace(0.1, 15, 150)
    treated, untreated = model.solve(START, times), model.at(gamma1=0, gamma2=0).solve(START, times)
    assert (treated[[I, II]] < untreated[[I, II]]).all()
    assert times[untreated[II].argmax()] == approx(3.6)
    ends = np.array([treated[:, -1], untreated[:, -1]])
    assert ends[:, II] == approx([1937, 42725], abs=0.5)
    assert ends[:, [EI, II, TI, A]].sum(axis=1) == approx([174586, 90902], abs=0.5)
    assert ends[:, [E, EI]] @ [P.k, P.k_H] == approx([14239, 6943], abs=0.5)
    to_aids = np.array([P.delta1, P.delta2, P.delta3, P.delta4]) @ np.array([treated, untreated])[:, [SI, EI, II, TI]]
    assert to_aids[:, -1] == approx([15017, 10768], abs=0.5)
    assert (to_aids[0] < to_aids[1])[times < 5].all()
    assert (to_aids[0].cumsum() < to_aids[1].cumsum()).all()
    assert (treated.sum(axis=0) > untreated.sum(axis=0)).all()
