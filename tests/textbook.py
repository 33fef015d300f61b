"""Small models whose answers are known in closed form, and ways to put them on disk."""

from pathlib import Path

from epiaudit import audit
from epiaudit.model._reader import read_model

ROOT = Path(__file__).resolve().parents[1]
PAPERS = ROOT / "config" / "papers"
NAMES = ["ali2018", "david2015", "kaur2014", "roeger2009", "shah2020"]

# R0 = beta/(gamma + mu) = 2.7273; the endemic state has S = 1000/R0 and I = mu*(1000 - S)/(gamma + mu).
SIR = """\
format: 1
name: SIR with births and deaths
compartments: [S, I, R]
parameters:
  Lambda: 10
  beta: 3e-1
  gamma: {value: 1/10, about: recovery rate}
  mu: 0.01
definitions:
  N: S + I + R
flows:
  - {to: S, rate: Lambda}
  - {from: S, to: I, rate: beta*S*I/N, infection: true}
  - {from: I, to: R, rate: gamma*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
diseases:
  flu: [I]
initial: {S: 990, I: 10}
"""

# SIS with saturated treatment, in a population that stays at 1. Endemic states solve
# beta*(1 - I) = g + r/(1 + a*I), with g = gamma + mu. The bifurcation at beta = g + r is backward if r*a > g + r.
TREATED_SIS = """\
compartments: [S, I]
parameters: {beta: 1, gamma: 0.1, mu: 0.1, r: 1, a: 10}
flows:
  - {to: S, rate: mu}
  - {from: S, to: I, rate: beta*S*I, infection: true}
  - {from: I, to: S, rate: gamma*I + r*I/(1 + a*I)}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
diseases: {flu: [I]}
initial: {S: 0.7, I: 0.3}
"""

# Two strains with full cross-immunity: the one with the larger number excludes the other.
TWO_STRAINS = """\
compartments: [S, A, B]
parameters: {beta_A: 0.6, beta_B: 0.4, gamma: 0.1, mu: 0.1}
flows:
  - {to: S, rate: mu}
  - {from: S, to: A, rate: beta_A*S*A, infection: true}
  - {from: S, to: B, rate: beta_B*S*B, infection: true}
  - {from: A, to: S, rate: gamma*A}
  - {from: B, to: S, rate: gamma*B}
  - {from: S, rate: mu*S}
  - {from: A, rate: mu*A}
  - {from: B, rate: mu*B}
diseases: {a: [A], b: [B]}
initial: {S: 0.8, A: 0.1, B: 0.1}
"""

# Logistic hosts with saturated incidence: the Rosenzweig-MacArthur system. With S* = d/(beta - d*h), the endemic
# state loses stability in a Hopf bifurcation at K = 2*S* + 1/h = 3.
CYCLING = """\
compartments: [S, I]
parameters: {r: 1, K: 2, beta: 1, h: 1, d: 0.5}
flows:
  - {to: S, rate: r*S*(1 - S/K)}
  - {from: S, to: I, rate: beta*S*I/(1 + h*S), infection: true}
  - {from: I, rate: d*I}
diseases: {plague: [I]}
initial: {S: 1.5, I: 0.1}
"""

# Saturated incidence and saturated treatment: two endemic states, a fold and Hopf points.
SATURATED = """\
compartments: [S, I]
parameters: {A: 16, d: 0.1, beta: 0.012, k: 0.01, r: 6, a: 2, m: 0.42}
flows:
  - {to: S, rate: A}
  - {from: S, to: I, rate: beta*S*I/(1 + k*I), infection: true}
  - {from: S, rate: d*S}
  - {from: I, rate: m*I + r*I/(1 + a*I)}
diseases: {x: [I]}
initial: {S: 60, I: 15}
"""


def folder(path, model=SIR, **files):
    """A paper folder with this model, and with `claims=` and `figures=` as further YAML files."""
    path.mkdir(parents=True, exist_ok=True)
    for name, text in {"model": model, **files}.items():
        (path / f"{name}.yaml").write_text(text, encoding="utf-8")
    return path


def load(path, text=SIR, **values):
    return read_model(folder(path, text)).with_values(values)


def age_structured(groups, closed=False, ageing=True):
    """SEIR in age groups that all have the same rates, with a full contact matrix: 4 * groups compartments.

    A closed one has no births or deaths. Without ageing, each group starts with its own people.
    """
    ages = range(groups)
    names = [f"{kind}{age}" for age in ages for kind in "SEIR"]
    lines = [f"compartments: [{', '.join(names)}]", "parameters:", "  Lambda: 1e4", "  mu: 0.01", "  ageing: 0.05"]
    lines += ["  beta: 0.9", "  sigma: 0.2", "  gamma: 0.1", *(f"  c{i}_{j}: 1" for i in ages for j in ages)]
    lines += ["definitions:", f"  N: {' + '.join(names)}"]
    lines += [f"  force{i}: beta*({' + '.join(f'c{i}_{j}*I{j}' for j in ages)})/N" for i in ages]
    lines += ["flows:"]
    if not closed:
        lines += ["  - {to: S0, rate: Lambda}", *(f"  - {{from: {name}, rate: mu*{name}}}" for name in names)]
    for i in ages:
        lines.append(f"  - {{from: S{i}, to: E{i}, rate: force{i}*S{i}, infection: true}}")
        lines += [
            f"  - {{from: {a}{i}, to: {b}{i}, rate: {rate}*{a}{i}}}"
            for a, b, rate in (("E", "I", "sigma"), ("I", "R", "gamma"))
        ]
    if ageing:
        lines += [f"  - {{from: {a}, to: {b}, rate: ageing*{a}}}" for a, b in zip(names, names[4:], strict=False)]
    susceptible = ", ".join(f"S{age}: 1e6" for age in ([0] if ageing else ages))
    lines += [
        f"diseases: {{flu: [{', '.join(name for name in names if name[0] in 'EI')}]}}",
        f"initial: {{{susceptible}, I0: 10}}",
    ]
    return "\n".join(lines) + "\n"


def model_text(compartments, parameters, flows, diseases, initial, more=""):
    """A model from short flows: `S>I! beta*S*I` is an infection, `>S b` a birth and `S> mu*S` a death."""
    lines = [f"compartments: [{compartments}]", f"parameters: {{{parameters}}}", "flows:"]
    for flow in flows.split(";"):
        ends, rate = flow.split(maxsplit=1)
        source, target = ends.rstrip("!").split(">")
        keys = {"from": source, "to": target, "rate": f'"{rate}"', "infection": "true" * ends.endswith("!")}
        lines.append("  - {" + ", ".join(f"{key}: {value}" for key, value in keys.items() if value) + "}")
    return "\n".join([*lines, f"diseases: {{{diseases}}}", f"initial: {{{initial}}}", more]) + "\n"


def audited(path, model, *claims, **files):
    """The rows of `audit` for claims given as the insides of their braces."""
    lines = "".join(f"  - {{id: c{number}, {claim}}}\n" for number, claim in enumerate(claims))
    return audit(folder(path, model, claims=f"claims:\n{lines}", **files), explain=False)["claims"]


def verdicts(path, model, *claims, **files):
    """As one letter each: r(eproduced), d(iffers) or u(ndetermined)."""
    return "".join(claim["verdict"][0] for claim in audited(path, model, *claims, **files))
