"""SIR, SEIR and SEIRS with constant recruitment Lambda and natural deaths at the rate mu.

Disease deaths and waning immunity never come together here: global stability is proved for each alone.
"""

from dataclasses import dataclass

from ..paper import as_printed, deaths, flow, infection
from ..threshold import ENDEMIC, FREE, threshold_claims

# Natural deaths beside recoveries. At most this fast, SIR spirals into its endemic state with little damping.
MU_OVER_GAMMA = (0.003, 0.02)


@dataclass(frozen=True)
class Solution:
    r0: float
    exit_rate: float
    """From I: gamma + mu + d."""
    endemic: dict


def open_model(paper, *, standard, latent=False, waning=False, deadly=False, dead=None):
    """Set the model and add its threshold claims. Disease deaths go to the compartment `dead`, if there is one.

    With K = Lambda/mu, R0 = contacts*sigma/((sigma + mu)*(gamma + mu + d)), where contacts is beta for standard
    incidence and beta*K for mass action. At the endemic state E and R are proportional to I, N = K - d*I/mu, and S is
    N/R0 or K/R0. Their sum is then a linear equation for I.
    """
    r0, gamma, capacity = paper.draw_r0(), paper.rate(0.05, 0.5), paper.size
    mu = gamma * paper.draw(*MU_OVER_GAMMA)
    d = gamma * paper.draw(0.05, 0.5) if deadly else 0
    omega = gamma * paper.draw(0.02, 0.5) if waning else 0
    sigma = gamma * paper.draw(0.5, 4)
    exit_rate = gamma + mu + d
    survives_latency = sigma / (sigma + mu) if latent else 1
    critical_beta = exit_rate / survives_latency / (1 if standard else capacity)

    living = ["S", "E", "I", "R"] if latent else ["S", "I", "R"]
    parameters = {"Lambda": mu * capacity, "beta": r0 * critical_beta, "gamma": gamma, "mu": mu}
    flows = [
        flow(None, "S", "Lambda"),
        infection("S", living[1], "beta*S*I/N" if standard else "beta*S*I"),
        flow("I", "R", "gamma*I"),
        *deaths(*living),
    ]
    initial = dict.fromkeys(living, 0) | {"S": capacity * paper.draw(0.5, 1.2), "I": capacity * paper.draw(1e-5, 1e-2)}
    if latent:
        parameters["sigma"] = sigma
        flows.append(flow("E", "I", "sigma*E"))
    if waning:
        parameters["omega"] = omega
        flows.append(flow("R", "S", "omega*R"))
    if deadly:
        parameters["d"] = d
        flows.append(flow("I", dead, "d*I"))
    if dead:
        initial[dead] = 0
    paper.set_model(
        parameters=parameters,
        definitions={"N": " + ".join(living)},
        flows=flows,
        diseases={"flu": living[1:-1]},
        initial=initial,
    )

    latent_per_case = exit_rate / sigma if latent else 0
    immune_per_case = gamma / (mu + omega)
    missing_per_case = d / mu * (1 - 1 / r0) if standard else d / mu
    infected = capacity * (1 - 1 / r0) / (1 + latent_per_case + immune_per_case + missing_per_case)
    total = capacity - d * infected / mu
    endemic = {"S": (total if standard else capacity) / r0, "I": infected, "R": immune_per_case * infected, "N": total}
    threshold_claims(paper, r0=r0, critical_beta=critical_beta, free={"S": capacity, "I": 0}, endemic=endemic)

    paper.number("index-gamma", "sensitivity", -gamma / exit_rate, parameter="gamma")
    if standard:
        paper.pair("index-recruitment", "sensitivity", "0", "1.000", parameter="Lambda")
    else:
        paper.pair("index-recruitment", "sensitivity", "1.000", "0", parameter="Lambda")
    if deadly:
        paper.equation("total", "N", "Lambda - mu*N - d*I", "Lambda - mu*N")
    else:
        paper.equation("total", "N", "Lambda - mu*N", "Lambda - mu*S")
    return Solution(r0, exit_rate, endemic)


def sir_mass_action(paper):
    """The model whose derivatives are simplest, and so the one for the functions that quantities may use.

    At the endemic state I = Lambda/(gamma + mu) - mu/beta, and the block of S and I has the characteristic polynomial
    x^2 + mu*R0*x + mu*(gamma + mu)*(R0 - 1).
    """
    solution = open_model(paper, standard=False)
    r0, mu = solution.r0, paper.model["parameters"]["mu"]
    paper.formula("r0-formula", "R()", "beta*Lambda/(mu*(gamma + mu))", "beta*Lambda/(mu*gamma)")
    paper.formula("index", "index(mu)", "-1 - mu/(gamma + mu)", "-mu/(gamma + mu)")
    paper.formula("jacobian", "jacobian(S, I)", "-beta*S", "beta*S")
    paper.formula("second", "second(I, S, beta)", "I", "S")
    paper.formula("partial", "partial(beta*S*I/N, R)", "-beta*S*I/N^2", "-beta*S*I/N")
    paper.formula("ddt", "ddt(S + I)", "Lambda - mu*(S + I) - gamma*I", "Lambda - mu*(S + I)")
    paper.values("growth", {"growth()": max(-mu, solution.exit_rate * (r0 - 1))}, present=FREE)
    paper.formula("eigenvalue", "eigenvalue(-mu)", "-mu", "-gamma - mu", present=FREE)
    paper.pair("count", "inequality", f"count(flu) {'>' if r0 > 1 else '<'} 1/2", "count(flu) > 3/2")
    if r0 < 1:
        return
    paper.formula("slope", "slope(I, beta)", "mu/beta^2", "-mu/beta^2", present=ENDEMIC)
    paper.formula("trace", "charpoly(1, S, I)", "mu*R()", "mu*(R() - 1)", present=ENDEMIC)
    determinant = mu * solution.exit_rate * (r0 - 1)
    paper.values("determinant", {"charpoly(2, S, I)": determinant, "growth(S, I)": -mu * r0 / 2}, present=ENDEMIC)
    # The damping ratio is below 0.2, so each swing keeps over half of the size of the one before.
    beside = {name: solution.endemic[name] for name in ("S", "R")} | {"I": 1.5 * solution.endemic["I"]}
    paper.pair("spirals", "long_run", "damped oscillation", "oscillates", of="I", initial=beside)


def sir_standard(paper):
    """Standard incidence with disease deaths, so that N at the endemic state is below Lambda/mu."""
    solution = open_model(paper, standard=True, deadly=True)
    paper.formula("r0-formula", "R()", "beta/(gamma + mu + d)", "beta/(gamma + mu)")
    true, false = "1/(gamma/beta + (mu + d)/beta)", "beta/gamma + beta/(mu + d)"
    paper.pair("r0-rearranged", "printed_twice", true, false, again="beta/(gamma + mu + d)")
    paper.equation("infected", "I", "(beta*S/N - gamma - mu - d)*I", "(beta*S/N - gamma - mu + d)*I")
    vary = {"beta": [solution.exit_rate, 5 * solution.exit_rate]}
    paper.theorem("fewer-alive", ["N < Lambda/mu"], ["N > Lambda/mu"], given="R() > 1.05", present=ENDEMIC, vary=vary)
    if solution.r0 > 1:
        paper.formula("susceptibles", "S", "N/R()", "Lambda/(mu*R())", present=ENDEMIC)


def seir(paper):
    """A latent class and disease deaths, with either incidence."""
    standard = paper.rng.choice([True, False])
    solution = open_model(paper, standard=standard, latent=True, deadly=True)
    contacts = "beta" if standard else "beta*Lambda/mu"
    true, false = f"{contacts}*sigma/((sigma + mu)*(gamma + mu + d))", f"{contacts}/(gamma + mu + d)"
    paper.formula("r0-formula", "R()", true, false)
    paper.formula("new-infections", "F(E, I)", contacts, f"{contacts}*sigma/(sigma + mu)", present=FREE)
    paper.formula("transitions", "V(I, E)", "-sigma", "sigma", present=FREE)
    paper.number("r0-by-name", "reproduction_number", solution.r0, disease="flu")


def seirs(paper):
    """A latent class and waning immunity, with either incidence."""
    solution = open_model(paper, standard=paper.rng.choice([True, False]), latent=True, waning=True)
    sigma, mu = (paper.model["parameters"][name] for name in ("sigma", "mu"))
    index = mu / (sigma + mu)
    paper.pair("index-sigma", "sensitivity", as_printed(index), as_printed(-index), parameter="sigma", disease="flu")
    paper.equation("no-disease", "S", "Lambda - mu*S + omega*R", "Lambda - mu*S", only=[])
    if solution.r0 > 1:
        paper.formula("latent", "E", "(gamma + mu)*I/sigma", "gamma*I/sigma", present=ENDEMIC)
