"""Small models whose answers are known in closed form, and ways to put them on disk."""

from pathlib import Path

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


def folder(path, model=SIR, **files):
    """A paper folder with this model, and with `claims=` and `figures=` as further YAML files."""
    path.mkdir(parents=True, exist_ok=True)
    for name, text in {"model": model, **files}.items():
        (path / f"{name}.yaml").write_text(text, encoding="utf-8")
    return path


def load(path, text=SIR, **values):
    return read_model(folder(path, text)).with_values(values)
