"""Papers with a planted typo: results computed from seeded true values, beside a model.yaml in which one is wrong."""

import numpy as np
from textbook import folder

MODEL = """\
compartments: [S, E, I, R]
parameters: {%s}
flows:
  - {to: S, rate: Lambda}
  - {from: S, to: E, rate: beta*S*I, infection: true}
  - {from: E, to: I, rate: sigma*E}
  - {from: I, to: R, rate: gamma*I}
  - {from: R, to: S, rate: omega*R}
  - {from: S, rate: mu*S}
  - {from: E, rate: mu*E}
  - {from: I, rate: (mu + alpha)*I}
  - {from: R, rate: mu*R}
diseases: {x: [E, I]}
initial: {S: 100, I: 1}
"""
USUAL = {"Lambda": 5, "beta": 0.02, "sigma": 0.3, "gamma": 0.2, "omega": 0.05, "mu": 0.02, "alpha": 0.08}
KINDS = ("digit", "decimal", "swap", "copy", "sign")


def printed_results(Lambda, beta, sigma, gamma, omega, mu, alpha):
    """From the closed forms, and not from the engine. Between them they determine every parameter."""
    leaving = gamma + mu + alpha
    s = (sigma + mu) * leaving / (beta * sigma)
    i = (Lambda - mu * s) / (beta * s - omega * gamma / (omega + mu))
    point = f"S: {s:#.4g}, E: {leaving * i / sigma:#.4g}, I: {i:#.4g}, R: {gamma * i / (omega + mu):#.4g}"
    return f"""\
claims:
  - {{id: r0, kind: reproduction_number, printed: {Lambda / mu / s:.3f}}}
  - {{id: free, kind: equilibrium, present: [], printed: {{S: {Lambda / mu:.1f}}}}}
  - {{id: endemic, kind: equilibrium, present: [x], printed: {{{point}}}}}
  - {{id: index-gamma, kind: sensitivity, parameter: gamma, printed: {-gamma / leaving:.4f}}}
  - {{id: index-sigma, kind: sensitivity, parameter: sigma, printed: {mu / (sigma + mu):.4f}}}
"""


def plant(path, seed, kind):
    """Write such a paper, with no typo if `kind` is None. Returns the changes that would mend it."""
    rng = np.random.default_rng(seed)
    true = {name: float(f"{value * 1.6 ** rng.uniform(-1, 1):.2g}") for name, value in USUAL.items()}
    first, second = map(str, rng.permutation(list(true))[:2])
    if kind == "copy":  # the authors computed with another parameter's value
        true[first] = true[second] if first not in ("Lambda", "mu") and second != "Lambda" else true[first]
    wrong = {
        None: {},
        "digit": {first: float(f"{true[first] * rng.choice([0.4, 0.7, 1.3, 2.2]):.2g}")},
        "decimal": {first: float(f"{true[first] * rng.choice([0.1, 10]):.2g}")},
        "swap": {first: true[second], second: true[first]},
        "copy": {first: float(f"{true[first] * 1.7:.2g}")},
        "sign": {first: -true[first]},
    }[kind]
    folder(path, MODEL % ", ".join(f"{n}: {v}" for n, v in (true | wrong).items()), claims=printed_results(**true))
    return {name: true[name] for name in wrong if wrong[name] != true[name]}


def is_found(explanations, mend):
    best = explanations[0]["changes"] if explanations else {}
    return best.keys() == mend.keys() and all(abs(best[name] / mend[name] - 1) < 1e-6 for name in mend)
