"""Strains of an SIS disease that compete for the same hosts, with full cross-immunity.

Strain k has the number R_k = beta_k*K/(gamma_k + mu), with K = Lambda/mu. Alone, it leaves S = K/R_k susceptibles.
"""

from scipy.optimize import brentq

from ..paper import deaths, flow, infection
from ..threshold import FREE

FIRST_SHARE = 0.02


def strain_model(paper, numbers):
    """`numbers` maps k to R_k. Strain k is the disease sk, in the compartment Ik. Returns the parameters."""
    capacity, mu = paper.size, paper.rate(0.005, 0.03)
    parameters = {"Lambda": mu * capacity, "mu": mu}
    flows = [flow(None, "S", "Lambda"), *deaths("S")]
    for k, number in numbers.items():
        gamma = paper.rate(0.1, 0.17)
        parameters |= {f"beta{k}": number * (gamma + mu) / capacity, f"gamma{k}": gamma}
        flows += [infection("S", f"I{k}", f"beta{k}*S*I{k}"), flow(f"I{k}", "S", f"gamma{k}*I{k}"), *deaths(f"I{k}")]
    paper.set_model(
        parameters=parameters,
        flows=flows,
        diseases={f"s{k}": [f"I{k}"] for k in numbers},
        initial={"S": 0.8 * capacity} | {f"I{k}": FIRST_SHARE * capacity for k in numbers},
    )
    return parameters


def many_strains(paper):
    """Competitive exclusion. The strains are numbered from the fittest down, and the first excludes the rest."""
    count = paper.rng.randint(3, 6)
    viable = paper.regime(paper.rng.randint(2, count), 0)
    # The numbers are a ladder with 1 halfway between two rungs, so that all are clear of 1 and of each other.
    rung = paper.draw(1.15, 1.5)
    numbers = {k: rung ** (viable - k + 0.5) for k in range(1, count + 1)}
    parameters = strain_model(paper, numbers)

    paper.number("r0", "reproduction_number", numbers[1])
    paper.number("r0-of-last", "reproduction_number", numbers[count], disease=f"s{count}")
    paper.formula("r0-formula", "R(s2)", "beta2*Lambda/(mu*(gamma2 + mu))", "beta2*Lambda/(mu*(gamma1 + mu))")
    paper.pair("index-of-loser", "sensitivity", "0", "1.000", parameter="beta2")
    paper.pair("own-index", "sensitivity", "1.000", "0", parameter="beta2", disease="s2")
    paper.pair("ranking", "inequality", "R(s1) > R(s2) > R(s3)", "R(s1) > R(s3) > R(s2)")
    paper.word("no-coexistence", "existence", "absent", present=["s1", "s2"])
    paper.word("last-alone", "existence", "exists" if viable == count else "absent", present=[f"s{count}"])
    paper.word("loser-fate", "long_run", "dies out", of="I2")
    paper.equation("sub-model", "S + I2", "Lambda - mu*(S + I2)", "Lambda - mu*S", only=["s2"])
    if viable:
        exclusion_claims(paper, numbers)
    else:
        paper.word("free-stability", "stability", "stable", present=FREE)
        paper.twins("destination", "long_run", {"present": FREE}, {"present": ["s1"]}, printed="converges")

    critical = {k: parameters[f"beta{k}"] / numbers[k] for k in (1, 2)}
    vary = {"beta1": [2 * critical[1], 8 * critical[1]], "beta2": [critical[2], 4 * critical[2]]}
    given = ["R(s1) > 1.05*R(s2)", "R(s2) > 1.05"]
    paper.theorem("invaded", ["exists", "unstable"], ["stable"], given=given, present=["s2"], vary=vary)
    # If other strains are viable, the range also holds ties with them, which are neither forward nor backward.
    span = [critical[1] / 2, 2 * max(critical[1], parameters["beta1"])]
    paper.word("bifurcation", "bifurcation", "forward", parameter="beta1", range=span)


def exclusion_claims(paper, numbers):
    capacity = paper.size
    winner = {"S": capacity / numbers[1], "I1": capacity * (1 - 1 / numbers[1]), "I2": 0}
    paper.values("limit", winner, time="long-run")
    paper.values("loser-alone", {"S": capacity / numbers[2]}, kind="equilibrium", present=["s2"])
    paper.word("winner-stability", "stability", "stable", present=["s1"])
    paper.word("loser-stability", "stability", "unstable", present=["s2"])
    paper.word("loser-in-sub-model", "stability", "stable", present=["s2"], only=["s2"])
    paper.twins("destination", "long_run", {"present": ["s1"]}, {"present": ["s2"]}, printed="converges")


def tied_strains(paper):
    """Two strains with one number R0 share a line of equilibria: S = K/R0 and I1 + I2 = K - S.

    Their growth rates keep the ratio c = beta2/beta1, so I2/I1^c is constant, which picks the point reached.
    """
    r0, capacity = paper.draw(1.5, 6), paper.size
    parameters = strain_model(paper, {1: r0, 2: r0})
    ratio = parameters["beta2"] / parameters["beta1"]
    # An expression keeps the tie exact.
    parameters["beta2"] = "beta1*(gamma2 + mu)/(gamma1 + mu)"
    both = ["s1", "s2"]

    paper.number("r0", "reproduction_number", r0)
    paper.pair("equal-numbers", "printed_twice", "R(s2)", "R(s2)*beta2/beta1", again="R(s1)")
    paper.word("line-exists", "existence", "exists", present=both)
    paper.twins("line-not-unique", "existence", {"present": ["s1"]}, {"present": both}, printed="unique")
    paper.word("free-stability", "stability", "unstable", present=FREE)
    paper.twins("destination", "long_run", {"present": both}, {"present": ["s1"]}, printed="converges")
    paper.word("second-fate", "long_run", "persists", of="I2")

    prevalence = 1 - 1 / r0
    paper.values("on-the-line", {"S": capacity / r0, "I1 + I2": capacity * prevalence}, present=both)
    first = brentq(lambda i: i + FIRST_SHARE * (i / FIRST_SHARE) ** ratio - prevalence, 0, 1)
    paper.values("limit", {"I1": capacity * first, "I2": capacity * (prevalence - first)}, time="long-run")
