"""Kaur, Ghosh and Bhatia (2014), typed again from the paper, and each finding confirmed without the engine."""

import numpy as np
import pytest
import sympy
from by_hand import ByHand, confirms
from pytest import approx
from scipy.optimize import brentq

S, I1, I2, I3, I4, I5 = range(6)
START = [2000, 1500, 800, 500, 300, 200]


def taus(p):
    return (
        p.alpha1 * (p.delta1 * p.nu + p.delta2 * (1 - p.nu)) + p.delta2 * (1 - p.alpha1),
        p.alpha2 * (p.delta3 * p.nu + p.delta4 * (1 - p.nu)) + p.delta4 * (1 - p.alpha2),
    )


def rhs(state, p):
    s, i1, i2, i3, i4, i5 = state
    tau1, tau2 = taus(p)
    unscreened = (1 - p.alpha1) * i2 + (1 - p.alpha2) * p.eta1 * i3 + (1 - p.alpha3) * i4 + (1 - p.alpha4) * p.eta2 * i5
    tb, hiv = p.beta_T * (i1 + i3 + i5) / state.sum(), p.beta_H * unscreened / state.sum()
    return [
        p.Lambda - tb * s - hiv * s - p.mu * s + p.gamma * p.eta * i1,
        tb * s - hiv * (1 - p.eta) * i1 - p.mu * i1 - p.mu1 * i1 - p.gamma * p.eta * i1,
        hiv * s - p.phi1 * tb * i2 + p.alpha2 * p.gamma * i3 - (p.mu + p.mu2 + tau1) * i2,
        hiv * (1 - p.eta) * i1 + p.phi1 * tb * i2 - p.alpha2 * p.gamma * i3 - (p.mu + p.mu3 + tau2) * i3,
        tau1 * i2 - p.phi2 * tb * i4 - (p.mu + p.mu4) * i4 + p.gamma * p.alpha4 * i5,
        p.phi2 * tb * i4 + tau2 * i3 - (p.mu + p.mu5) * i5 - p.gamma * p.alpha4 * i5,
    ]


TABLE_1 = ByHand(
    rhs, Lambda=250, mu=0.02, mu1=0.03, mu2=0.035, mu3=0.04, mu4=0.06, mu5=0.07, gamma=0.2, beta_T=0.08, beta_H=0.09,
    eta=0.2, alpha1=0.26, alpha2=0.54, alpha3=0.7, alpha4=0.42, delta1=0.01, delta2=0.0303, delta3=0.035, delta4=0.04,
    phi1=1.2, phi2=1.4, eta1=1.4, eta2=1.5, nu=0.2,
)  # fmt: skip
FIG_8 = TABLE_1.at(beta_T=0.15, beta_H=0.12)
ALLIES = TABLE_1.at(phi1=3.6, eta1=4.2, alpha2=0.18)
RIVALS = TABLE_1.at(beta_H=0.12, mu3=0.12, mu5=0.2, gamma=0.085, alpha2=0.9)
DISEASE_FREE = np.array([12500.0, 0, 0, 0, 0, 0])
TB_ONLY = FIG_8.equilibrium([4700, 3100, 0, 0, 0, 0])
HIV_ONLY = FIG_8.equilibrium([7600, 0, 1200, 0, 400, 0])


def numbers(model):
    """R_T and R_H as printed."""
    p, (tau1, _) = model.p, taus(model.p)
    hiv = (1 - p.alpha1) * (p.mu + p.mu4) + tau1 * (1 - p.alpha3)
    return p.beta_T / (p.mu + p.mu1 + p.gamma * p.eta), p.beta_H * hiv / ((p.mu + p.mu2 + tau1) * (p.mu + p.mu4))


def limit(model, start=START):
    return model.solve(start, 6000)[:, 0]


def at_forces(model, tb, hiv):
    """The state at rest under two fixed forces of infection, and the β_T and β_H under which it exerts them."""
    p, (tau1, tau2) = model.p, taus(model.p)
    rates = np.zeros((6, 6))
    rates[[I1, I2, S, I3, I3], [S, S, I1, I1, I2]] = tb, hiv, p.gamma * p.eta, hiv * (1 - p.eta), p.phi1 * tb
    rates[[I4, I2, I5, I5], [I2, I3, I3, I4]] = tau1, p.alpha2 * p.gamma, tau2, p.phi2 * tb
    rates[I4, I5] = p.gamma * p.alpha4
    deaths = p.mu + np.array([0, p.mu1, p.mu2, p.mu3, p.mu4, p.mu5])
    x = np.linalg.solve(np.diag(rates.sum(axis=0) + deaths) - rates, [p.Lambda, 0, 0, 0, 0, 0])
    weights = [0, 0, 1 - p.alpha1, (1 - p.alpha2) * p.eta1, 1 - p.alpha3, (1 - p.alpha4) * p.eta2]
    return x, tb * x.sum() / x[[I1, I3, I5]].sum(), hiv * x.sum() / (weights @ x)


def coinfection_equilibria(model):
    """Along the curve of forces that fit β_H, the points that also fit β_T."""

    def on_curve(tb):
        def gap(hiv):
            return at_forces(model, tb, hiv)[2] - model.p.beta_H

        return at_forces(model, tb, brentq(gap, 1e-12, 1) if gap(1e-12) < 0 else 1e-12)

    def miss(tb):
        return on_curve(tb)[1] - model.p.beta_T

    forces = np.geomspace(1e-8, model.p.beta_T, 400)
    crossings = np.flatnonzero(np.diff(np.sign([miss(tb) for tb in forces])))
    states = [on_curve(brentq(miss, *forces[i : i + 2]))[0] for i in crossings]
    return [model.equilibrium(state) for state in states if state.min() > 1e-6]


def coefficients(state, block):
    return np.poly(FIG_8.jacobian(state)[np.ix_(block, block)])[1:]


def test_the_model_is_system_3():
    TABLE_1.assert_is("kaur2014")


def test_the_numbers_of_section_5():
    assert numbers(TABLE_1) == approx((0.8888889, 0.9077159), abs=1e-7)
    assert numbers(FIG_8) == approx((1.666667, 1.210288), abs=1e-6)
    assert limit(TABLE_1) == approx(DISEASE_FREE, abs=1e-3)
    assert limit(TABLE_1.at(beta_T=0.1)) == approx([9782.609, 1086.957, 0, 0, 0, 0], abs=1e-3)
    assert limit(TABLE_1.at(beta_H=0.12)) == approx([7581.92, 0, 1167.574, 0, 426.8125, 0], abs=2e-3)
    assert limit(FIG_8) == approx([4067.9, 2166.5, 451.85, 223.72, 148.2, 113.17], rel=5e-5)
    assert TB_ONLY[:2] == approx([4687.5, 3125.0])


def test_the_search_by_forces_finds_the_point_of_fig_8():
    (found,) = coinfection_equilibria(FIG_8)
    assert found == approx(limit(FIG_8))


@confirms("always-disease-free")
def test_both_diseases_can_persist_with_both_numbers_below_one():
    assert numbers(ALLIES) == numbers(TABLE_1)
    assert ALLIES.growth(DISEASE_FREE) < 0
    end = ALLIES.equilibrium(limit(ALLIES))
    assert end[1:].sum() == approx(3115, abs=1)
    assert end.min() > 100
    assert ALLIES.growth(end) < 0


@confirms("coinfection-always-stable", "coinfection-stable-above-one", "theorem-7-where-it-exists")
def test_the_only_coinfection_equilibrium_can_be_a_saddle():
    r_t, r_h = numbers(RIVALS)
    assert r_h > r_t > 1
    (saddle,) = coinfection_equilibria(RIVALS)
    assert (np.linalg.eigvals(RIVALS.jacobian(saddle)).real > 0).sum() == 1
    for boosted, lost in ((I1, I2), (I2, I1)):
        end = RIVALS.solve(saddle * (1 + 0.05 * np.eye(6)[boosted]), 40_000)[:, 0]
        assert end[lost] < 1e-6 < 1000 < end[boosted]
        assert RIVALS.growth(end) < 0


@confirms("theorem-7-unique")
def test_there_can_be_two_coinfection_equilibria():
    model = RIVALS.at(beta_T=0.15, beta_H=0.24)
    r_t, r_h = numbers(model)
    assert r_h > r_t > 1
    first, second = coinfection_equilibria(model)
    assert model.growth(first) < 0 < model.growth(second)


@confirms("theorem-7", "both-above-one-coexist")
def test_hiv_can_exclude_tb_with_both_numbers_above_one():
    model = TABLE_1.at(beta_T=0.095, beta_H=0.12)
    assert numbers(model) == approx((1.056, 1.210), abs=5e-4)
    assert not coinfection_equilibria(model)
    assert model.growth(HIV_ONLY) < 0
    for start in 10 ** np.random.default_rng(0).uniform(1, 3.3, (4, 6)):
        assert limit(model, start) == approx(HIV_ONLY, abs=1e-3)


def test_theorem_7_also_fails_with_beta_h_close_to_its_critical_value():
    """The sentence before the theorem keeps β_H close to β*, which does not save it."""

    def near_threshold(model, r_t):
        tb, hiv = numbers(model)
        return model.at(beta_T=model.p.beta_T * r_t / tb, beta_H=model.p.beta_H * 1.01 / hiv)

    assert not coinfection_equilibria(near_threshold(TABLE_1, 1.003))
    model = near_threshold(RIVALS, 1.009)
    (saddle,) = coinfection_equilibria(model)
    assert model.growth(saddle) > 0


@confirms("tb-only-routh-hurwitz")
def test_the_tb_only_conditions_omit_the_constant_term():
    a3, a2, a1, a0 = coefficients(TB_ONLY, [I2, I3, I4, I5])
    assert min(a3, a1 * a2 * a3 - a1**2 - a0 * a3**2) > 0 > a0
    assert limit(FIG_8, TB_ONLY + 1e-3)[I2] > 400


@confirms("hiv-only-routh-hurwitz")
def test_the_hiv_only_conditions_omit_the_constant_term():
    (g1, g2, g3), (f1, f2, f3) = coefficients(HIV_ONLY, [I1, I3, I5]), coefficients(HIV_ONLY, [S, I2, I4])
    assert min(g1, f1, g1 * g2 - g3, f1 * f2 - f3) > 0 > g3
    assert limit(FIG_8, HIV_ONLY + 1e-3)[I1] > 2000


@confirms("m1-entries")
def test_two_entries_of_m1():
    p, m, (s, i1) = FIG_8.p, FIG_8.jacobian(TB_ONLY), TB_ONLY[:2] / TB_ONLY.sum()
    hiv = p.beta_H * (1 - p.alpha4) * p.eta2 * s
    assert m[S, I5] != approx(p.beta_T * i1 * s - hiv, rel=0.1)
    assert m[S, I5] == approx(-p.beta_T * s**2 - hiv)
    assert m[I1, I3] != approx(p.beta_T * s**2, rel=0.1)
    assert m[I1, I3] == approx(p.beta_T * s**2 - (1 - p.eta) * p.beta_H * (1 - p.alpha2) * p.eta1 * i1)


@confirms("m2-entries")
def test_six_entries_of_m2():
    p, n, total = FIG_8.p, FIG_8.jacobian(HIV_ONLY), HIV_ONLY.sum()
    s, _, i2, _, i4, _ = HIV_ONLY / total
    force = p.beta_H * ((1 - p.alpha1) * i2 + (1 - p.alpha3) * i4)
    misplaced = p.alpha2 * p.gamma - p.phi1 * i2 * p.beta_T
    n16 = p.beta_H * (1 - p.alpha4) * p.eta2 * s
    n33 = s * p.beta_H * (1 - p.alpha1) - s * force
    n34 = s * p.beta_H * (1 - p.alpha2) * p.eta1 - s * force
    n66 = -(p.mu + p.mu5 + p.gamma * p.alpha4)
    printed_and_mended = {
        (S, S): (-(force * total + p.mu) + force / total, -(force + p.mu) + force * s),
        (S, I1): (s * p.beta_T + force / total + p.gamma * p.eta, -s * p.beta_T + force * s + p.gamma * p.eta),
        (S, I5): (n16 + force * s, -n16 + force * s - p.beta_T * s),
        (I2, I2): (n33 + misplaced, n33 - (p.mu + p.mu2 + taus(p)[0])),
        (I2, I3): (n34, n34 + misplaced),
        (I5, I5): (n66, n66 + p.phi2 * p.beta_T * i4),
    }
    for entry, (printed, mended) in printed_and_mended.items():
        assert n[entry] != approx(printed, rel=0.01)
        assert n[entry] == approx(mended)


@confirms("m1-polynomials")
def test_the_quartic_of_m1():
    m33, m34, m35, m36, m43, m44, m45, m46 = sympy.symbols("m3(3:7) m4(3:7)")
    m13, m55, m56, m65, m66, tau1, tau2 = sympy.symbols("m13 m55 m56 m65 m66 tau1 tau2")
    block = sympy.Matrix([[m33, m34, m35, m36], [m43, m44, m45, m46], [tau1, 0, m55, m56], [0, tau2, m65, m66]])
    minor = m55 * m66 - m65 * m56
    a2 = m33 * (m44 + m55 + m66) + minor + m44 * (m55 + m66) - tau2 * m46 - m43 * m13 - tau1 * m35
    a1 = (
        -m33 * (minor + m44 * (m55 + m66) - tau2 * m46) - m44 * minor - tau2 * (m46 * m56 - m46 * m55)
        + m43 * m13 * (m55 + m66) - tau2 * m36 - tau1 * m34 * m45 + m35 * (m44 + m66) * tau1 - tau1 * m36 * m65
    )  # fmt: skip
    a0 = (
        m33 * (m44 * minor - tau2 * (m45 * m56 - m46 * m55)) - m43 * m13 * minor - m43 * tau2 * (m35 * m56 - m36 * m55)
        + tau1 * m34 * (m45 * m66 - m46 * m65) + tau1 * tau2 * m35 * m46 - tau1 * m35 * m44 * m66
        + tau1 * m36 * (m44 * m65 - tau2 * m45)
    )  # fmt: skip
    further = [0, tau2 * (m46 - m45) * m56 + tau2 * m36 * (1 - m43), 2 * m33 * tau2 * (m45 * m56 - m46 * m55)]
    for true, printed, rest in zip(block.charpoly().all_coeffs()[2:], [a2, a1, a0], further, strict=True):
        assert sympy.expand(true - printed) != 0
        assert sympy.expand(true - printed.subs(m13, m34) - rest) == 0


@confirms("m2-polynomials")
def test_the_first_cubic_of_m2_leaves_out_n26():
    (n22, n24, n26), (n42, n44, n46), (n62, n64, n66) = FIG_8.jacobian(HIV_ONLY)[1::2, 1::2]
    g2 = n44 * n66 + n22 * (n44 + n66) - n64 * n46 - n24 * n42
    g3 = n22 * n64 * n46 + n24 * n42 * n66 - n24 * n62 * n46 - n22 * n44 * n66
    true = coefficients(HIV_ONLY, [I1, I3, I5])[1:]
    assert np.abs(true / [g2, g3] - 1).min() > 0.05
    assert true == approx([g2 - n26 * n62, g3 + n26 * (n44 * n62 - n42 * n64)])


@confirms("full-centre-manifold")
def test_a_has_its_fraction_upside_down():
    model = TABLE_1.at(beta_H=0.09 / numbers(TABLE_1)[1])
    p, (left, _, right) = model.p, np.linalg.svd(model.jacobian(DISEASE_FREE))
    v, w = left[:, -1] / left[I2, -1], right[-1] / right[-1, I2]
    a = v @ (model.rhs(DISEASE_FREE + w) + model.rhs(DISEASE_FREE - w))
    without_fraction = -2 * p.beta_H * (1 - p.alpha1 + w[I4] * (2 - p.alpha1 - p.alpha3) + w[I4] ** 2 * (1 - p.alpha3))
    assert a == approx(without_fraction * p.mu / p.Lambda, rel=1e-4)
    assert without_fraction * p.Lambda / p.mu < 1e6 * a < 0


@pytest.mark.parametrize(("rate", "levels"), [("beta_T", [239, 214, 189]), ("beta_H", [414, 362, 322])])
def test_the_coinfected_level_peaks(rate, levels):
    before, peak, after, *beyond = (limit(FIG_8.at(**{rate: value}))[I3] for value in (0.17, 0.18, 0.19, 0.25, 0.3))
    assert limit(FIG_8)[I3] < before < peak > after
    assert [peak, *beyond] == approx(levels, abs=0.5)
