"""One disease in several kinds of host. Each model has a simple threshold at R0 = 1."""

from math import sqrt

from ..paper import as_printed, deaths, flow, infection
from ..threshold import ENDEMIC, FREE, threshold_claims


def vector_borne(paper):
    """Ross and Macdonald's model: H hosts in a closed population, and M = Lambda/mu vectors, far more numerous.

    R0^2 = beta*alpha*M/(H*gamma*mu). The endemic share of hosts is x = (R0^2 - 1)/(R0^2 + alpha/mu), and that of
    vectors alpha*x/(alpha*x + mu).
    """
    r0, gamma, hosts = paper.draw_r0(), paper.rate(0.01, 0.1), paper.size
    mu = gamma * paper.draw(1, 10)
    alpha = mu * paper.draw(0.1, 2)
    vectors = hosts * paper.draw(10, 1e4)
    critical_beta = hosts * gamma * mu / (alpha * vectors)
    first_hosts = paper.rng.choice([0, 0.01])
    paper.set_model(
        parameters={
            "beta": r0**2 * critical_beta,
            "alpha": alpha,
            "gamma": gamma,
            "Lambda": mu * vectors,
            "mu": mu,
            "H": hosts,
        },
        flows=[
            infection("Sh", "Ih", "beta*Sh*Iv/H"),
            flow("Ih", "Sh", "gamma*Ih"),
            flow(None, "Sv", "Lambda"),
            infection("Sv", "Iv", "alpha*Sv*Ih/H"),
            *deaths("Sv", "Iv"),
        ],
        diseases={"flu": ["Ih", "Iv"]},
        initial={"Sh": f"{1 - first_hosts}*H", "Ih": f"{first_hosts}*H", "Sv": 0.7 * vectors, "Iv": 1e-3 * vectors},
    )
    share = (r0**2 - 1) / (r0**2 + alpha / mu)
    endemic = {"Ih": hosts * share, "Iv": vectors * alpha * share / (alpha * share + mu)}
    free = {"Sh": hosts, "Sv": vectors, "Iv": 0}
    threshold_claims(paper, r0=r0, critical_beta=critical_beta, free=free, endemic=endemic, infected="Ih")
    paper.pair("r0-is-a-root", "reproduction_number", as_printed(r0), as_printed(r0**2))
    full_cycle = "beta*alpha*Lambda/(H*gamma*mu^2)"
    paper.formula("r0-formula", "R()", f"sqrt({full_cycle})", full_cycle)
    paper.pair("index-beta", "sensitivity", "0.5000", "1.000", parameter="beta")
    paper.equation("hosts", "Sh + Ih", "0", "-gamma*Ih")


def vaccination(paper):
    """SIR with a perfect vaccine, given at the rate phi and lost at the rate omega. The disease death rate d is 0.

    Without disease, the share (mu + omega)/(mu + omega + phi) is susceptible, and R0 is reduced by that factor. At the
    endemic state S is 1/R0 of its disease-free value, and I = Lambda*(1 - 1/R0)/(gamma + mu).
    """
    r0, gamma, total = paper.draw_r0(), paper.rate(0.05, 0.5), paper.size
    mu = gamma * paper.draw(0.01, 0.1)
    omega = mu * paper.draw(0.3, 3)
    phi = (mu + omega) * paper.draw(3, 8)
    unprotected = (mu + omega) / (mu + omega + phi)
    critical_beta = (gamma + mu) / (total * unprotected)
    paper.set_model(
        parameters={
            "Lambda": mu * total,
            "beta": r0 * critical_beta,
            "gamma": gamma,
            "mu": mu,
            "phi": phi,
            "omega": omega,
            "d": 0,
        },
        flows=[
            flow(None, "S", "Lambda"),
            infection("S", "I", "beta*S*I"),
            flow("S", "V", "phi*S"),
            flow("V", "S", "omega*V"),
            flow("I", "R", "gamma*I"),
            flow("I", None, "d*I"),
            *deaths("S", "V", "I", "R"),
        ],
        diseases={"flu": ["I"]},
        initial={"S": 0.99 * total, "V": 0, "I": 0.01 * total, "R": 0},
    )
    free = {"S": total * unprotected, "V": total * (1 - unprotected), "I": 0}
    endemic = {"S": free["S"] / r0, "V": free["V"] / r0, "I": mu * total * (1 - 1 / r0) / (gamma + mu)}
    threshold_claims(paper, r0=r0, critical_beta=critical_beta, free=free, endemic=endemic)
    paper.number("index-phi", "sensitivity", unprotected - 1, parameter="phi")

    susceptibles = "Lambda*(mu + omega)/(mu*(mu + omega + phi))"
    paper.formula("free-formula", "S", susceptibles, "Lambda/(mu + phi)", present=FREE)
    # The twin is right at the paper's d = 0, and nowhere else.
    true, false = f"beta*{susceptibles}/(gamma + mu + d)", f"beta*{susceptibles}/(gamma + mu - d)"
    paper.formula("r0-formula", "R()", true, false)

    # The endemic branch lies at smaller phi, where the disease can invade, so this too is forward.
    critical_phi = (mu + omega) * (r0 / unprotected - 1)
    paper.word("in-phi", "bifurcation", "forward", parameter="phi", range=[critical_phi / 3, 2 * critical_phi])
    sweep = paper.figure(50 / gamma, sweep={"phi": [share * critical_phi for share in (0.1, 0.3, 0.5)]})
    paper.word("level-with-phi", "trend", "falls", figure=sweep, of="I", present=ENDEMIC)


def two_groups(paper):
    """SIS in two closed groups that mix in proportion to their contacts, of which the second has c times as many.

    With w1 and w2 the groups' shares of all contacts, R0 = beta*(w1 + c*w2)/gamma. The endemic force of infection,
    u*gamma, solves gamma/beta = w1/(u + 1) + c*w2/(c*u + 1), which is a quadratic.
    """
    r0, gamma, c = paper.draw_r0(), paper.rate(0.05, 0.5), paper.draw(2, 10)
    first, second = paper.size, paper.size * paper.draw(0.01, 0.5)
    w1 = first / (first + c * second)
    critical_beta = gamma / (w1 + c * (1 - w1))
    beta = r0 * critical_beta
    paper.set_model(
        parameters={"beta": beta, "gamma": gamma, "c": c, "N1": first, "N2": second},
        definitions={"force": "beta*(I1 + c*I2)/(N1 + c*N2)"},
        flows=[
            infection("S1", "I1", "force*S1"),
            infection("S2", "I2", "c*force*S2"),
            flow("I1", "S1", "gamma*I1"),
            flow("I2", "S2", "gamma*I2"),
        ],
        diseases={"flu": ["I1", "I2"]},
        initial={"S1": "N1", "I1": 0, "S2": "0.9*N2", "I2": "0.1*N2"},
    )
    linear = 1 + c - c * beta / gamma
    u = (-linear + sqrt(linear**2 + 4 * c * (r0 - 1))) / (2 * c)
    endemic = {"I1": first * u / (u + 1), "I2": second * c * u / (c * u + 1)}
    free = {"S1": first, "S2": second}
    threshold_claims(paper, r0=r0, critical_beta=critical_beta, free=free, endemic=endemic, infected="I1")
    paper.formula("r0-formula", "R()", "beta*(N1 + c^2*N2)/(gamma*(N1 + c*N2))", "beta*(N1 + c*N2)/(gamma*(N1 + N2))")
    if r0 > 1:
        paper.pair("core-group", "inequality", "I2/N2 > I1/N1", "I1/N1 > I2/N2", present=ENDEMIC)


def two_patches(paper):
    """SIS in two patches with travel at the rates m1 and m2. The second patch starts empty.

    The totals settle at N1/N2 = m2/m1. R0 is the larger eigenvalue of F/V, where F = diag(beta*N1, c*beta*N2) and
    V = [[gamma + m1, -m2], [-m1, gamma + m2]].
    """
    r0, gamma, c, total = paper.draw_r0(), paper.rate(0.05, 0.5), paper.draw(0.3, 3), paper.size
    m1, m2 = gamma * paper.draw(0.05, 1), gamma * paper.draw(0.05, 1)
    first, second = total * m2 / (m1 + m2), total * m1 / (m1 + m2)
    determinant_of_v = gamma * (gamma + m1 + m2)
    # Of the next-generation matrix at beta = 1.
    trace = (first * (gamma + m2) + c * second * (gamma + m1)) / determinant_of_v
    determinant = c * first * second / determinant_of_v
    critical_beta = 2 / (trace + sqrt(trace**2 - 4 * determinant))
    paper.set_model(
        parameters={"beta": r0 * critical_beta, "gamma": gamma, "c": c, "m1": m1, "m2": m2},
        flows=[
            infection("S1", "I1", "beta*S1*I1"),
            infection("S2", "I2", "c*beta*S2*I2"),
            flow("I1", "S1", "gamma*I1"),
            flow("I2", "S2", "gamma*I2"),
            flow("S1", "S2", "m1*S1"),
            flow("I1", "I2", "m1*I1"),
            flow("S2", "S1", "m2*S2"),
            flow("I2", "I1", "m2*I2"),
        ],
        diseases={"flu": ["I1", "I2"]},
        initial={"S1": 0.95 * total, "I1": 0.05 * total, "S2": 0, "I2": 0},
    )
    free, endemic = {"S1": first, "S2": second}, {"S1 + I1": first, "S2 + I2": second}
    threshold_claims(paper, r0=r0, critical_beta=critical_beta, free=free, endemic=endemic, infected="I2")
    paper.equation("travel", "S2 + I2", "m1*(S1 + I1) - m2*(S2 + I2)", "m1*S1 - m2*S2")
