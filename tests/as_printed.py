"""Models as papers print them, with what their R0 is by the next-generation matrix worked out on paper.

A model is a list of entries: `X: ...` is an equation, `x = ...` a definition and `x := ...` a further parameter. Its
diseases are lists of compartments, with commas between them. The population is 500, which is N0 and L/mu.
"""

import math
import re

import numpy as np

VALUES = {
    **{"L": 10, "N0": 500, "K": 500, "Ro": 2.5, "b": 0.6, "b2": 0.25, "g": 0.1, "mu": 0.02, "s": 0.2, "p": 0.3},
    **{"e": 0.4, "q": 0.07, "d": 0.05, "w": 0.03, "xi": 0.8, "c": 0.5, "r": 0.15, "a": 0.35},
}


def model_file(entries, diseases):
    sections = {":": {}, " =": {}, " :=": dict(VALUES)}
    entries, _, initial = entries.partition("; initial ")
    for entry in entries.split("; "):
        name, mark, text = re.fullmatch(r"(\w+)(:| =| :=) (.*)", entry).groups()
        sections[mark][name] = text
    equations, definitions, parameters = sections.values()
    start = {"S": 490} if "S" in equations else {"N": 500} if "N" in equations else {}
    carriers = {f"strain{number}": names.split() for number, names in enumerate(diseases.split(","))}
    lines = [f"equations: {equations}", f"definitions: {definitions}", f"parameters: {parameters}"]
    return "\n".join([*lines, f"diseases: {carriers}", f"initial: {initial or start | {'I': 10}}", ""])


def radius(f, v):
    return np.abs(np.linalg.eigvals(f @ np.linalg.inv(v))).max()


def value_of(formula):
    return eval(formula, {"sqrt": math.sqrt, "exp": math.exp, "radius": radius, **VALUES})


# The model, its diseases, and R0.
CLEAR = [
    # Factored, scaled and defined
    ("S: L - (b*I/N + mu)*S; I: (b*S/N - g - mu)*I; R: g*I - mu*R; N = S + I + R", "I", "b/(g + mu)"),
    ("S: -b*S*I/N; I: (b*S - g*N)*I/N; R: g*I; N = S + I + R", "I", "b/g"),
    ("S: -b*S*I/N0; I: -(g - b*S/N0)*I; R: g*I", "I", "b/g"),
    ("S: mu*N0 - (g + mu)*Ro*S*I/N0 - mu*S; I: (g + mu)*(Ro*S/N0 - 1)*I; R: g*I - mu*R", "I", "Ro"),
    ("S: -g*Ro*S*I/N0; I: -g*(1 - Ro*S/N0)*I; R: g*I", "I", "Ro"),
    ("S: -Ro*S*I/N0; I: -(1 - Ro*S/N0)*I; R: I", "I", "Ro"),
    ("S: fS; I: fI; R: g*I; fS = -b*S*I/N0; fI = b*S*I/N0 - g*I", "I", "b/g"),
    ("S: -b*S*I/N0; I: G*I; R: g*I; G = b*S/N0 - g", "I", "b/g"),
    ("S: g*I - a*S*Y; I: a*S*Y - g*I; Y: (e*I*(1 - Y) - q*Y)/c; initial {S: 0.99, I: 0.01}", "I Y", "sqrt(a*e/g/q)"),
    ("S: -b*S*I/N; E: (b*S*I - s*E*N)/N; I: s*E - g*I; R: g*I; N = S + E + I + R", "E I", "b/g"),
    ("S: -b*S*I/N; E: b*S*I/N - s*E; I: (s*E*N - g*I*N)/N; R: g*I; N = S + E + I + R", "E I", "b/g"),
    ("S: -S*I*Ro/7/N0; E: Ro/7*S*I/N0 - E/5; I: 0.2*E - (1/7)*I; R: I/7", "E I", "Ro"),
    ("S: -b*S*I/N0; E: b*S*I/N0 - 2*s*E; F: 2*s*(E - F); I: 2*s*F - g*I; R: g*I", "E F I", "b/g"),
    ("S: -b*S*I/N0; E: -(p - 1)*b*S*I/N0 - s*E; I: p*b*S*I/N0 + s*E - g*I", "E I", "b/g"),
    ("S: L - b*S*I/N0 - mu*S; E: (1 - z)*b*S*I/N0 - s*E; I: z*b*S*I/N0 + s*E - g*I; z := 1", "E I", "b/g"),
    ("S: -b*S*I/N0; E: u*b*S*I/N0 - s*E; I: p*b*S*I/N0 + s*E - g*I; R: g*I; u := 0.7", "E I", "b/g"),
    (
        "S: L - b*S*I/N0 - mu*S; E: b*S*I/N0 + q*I - k1*E; I: s*E - k2*I; R: g*I - mu*R; k1 := s + mu; "
        "k2 := g + mu + q",
        "E I",
        "b*s/((s + mu)*(g + mu + q) - q*s)",
    ),
    (
        "S: L - b*S*I/N0 - mu*S; E: b*S*I/N0 + q*I - k1*E; I: s*E - k2*I; R: g*I - mu*R; k1 = s + mu; k2 = g + mu + q",
        "E I",
        "b*s/((s + mu)*(g + mu + q) - q*s)",
    ),
    (
        "S: L - z*S*I/N0 - b*S*A/N0 - mu*S; I: z*S*I/N0 + s*A - g*I; A: b*S*A/N0 - (s + mu)*A; z := 0",
        "I A",
        "b/(s + mu)",
    ),
    ("S: L - mu*S; I: (1 - u - v)*b*S*I/N0 - g*I; u := 0; v := 0", "I", "b/g"),
    # The susceptible left implicit
    ("I: b*(N0 - I)*I/N0 - g*I", "I", "b/g"),
    ("I: b*I - b*I^2/N0 - g*I", "I", "b/g"),
    ("I: (b - g)*I - b*I^2/N0", "I", "b/g"),
    ("I: I*(b*(1 - I/N0) - g)", "I", "b/g"),
    (
        "E: b*X*I/N0 - (s + mu)*E; I: s*E - (g + mu)*I; R: g*I - mu*R; X = N0 - E - I - R",
        "E I",
        "b*s/(s + mu)/(g + mu)",
    ),
    ("E: b*I - b*I*E/N0 - b*I^2/N0 - (s + mu)*E; I: s*E - (g + mu)*I", "E I", "b*s/(s + mu)/(g + mu)"),
    ("I: b*I - b*I*V/N0 - b*I^2/N0 - g*I; V: q*(N0 - V - I) - w*V", "I", "b/g*w/(w + q)"),
    ("I: b*I*(N0 - I - (1 - e)*V)/N0 - g*I; V: q*(N0 - V - I) - e*b*V*I/N0 - w*V", "I", "b/g*(w + e*q)/(w + q)"),
    (
        "N: L - mu*N - d*I; E: b*(N - I - E)*I/N - (s + mu)*E; I: s*E - (g + mu + d)*I",
        "E I",
        "b*s/(s + mu)/(g + mu + d)",
    ),
    ("I: -b*(I - 1)*I - g*I; initial {I: 0.01}", "I", "b/g"),
    ("I: -a*Y*(I - 1) - g*I; Y: e*I*(1 - Y) - q*Y; initial {I: 0.01}", "I Y", "sqrt(a*e/g/q)"),
    ("S: g*I - a*S*Y; I: a*S*Y - g*I; Y: e*I*max(0, 1 - Y) - q*Y; initial {S: 0.99, I: 0.01}", "I Y", "sqrt(a*e/g/q)"),
    ("I: (b*I + b2*W)*(N0 - I)/N0 - g*I; W: xi*I - c*W", "I W", "(b + b2*xi/c)/g"),
    (
        "I: (b*I + b2*J)*(1 - I) - g*I; J: (a*I + c*J)*(1 - J) - q*J; initial {I: 0.01}",
        "I J",
        "radius([[b, b2], [a, c]], [[g, 0], [0, q]])",
    ),
    ("I: b*I*(1 - I - J) - g*I; J: c*J*(1 - I - J) - q*J; initial {I: 0.01}", "I, J", "c/q"),
    (
        "E: (1 - p)*b*I*(1 - E - I) - (s + mu)*E; I: p*b*I*(1 - E - I) + s*E - g*I; initial {I: 0.01}",
        "E I",
        "b*(p + (1 - p)*s/(s + mu))/g",
    ),
    ("I: b*I - e*b*I - b*(1 - e)*I^2 - g*I; initial {I: 0.01}", "I", "b*(1 - e)/g"),
    # Vectors and reservoirs
    ("I: a*b*c*Y*(1 - I) - g*I; Y: a*e*I*(1 - Y) - q*Y; initial {I: 0.01}", "I Y", "sqrt(a*b*c*a*e/g/q)"),
    ("I: a*Y - a*Y*I - g*I; Y: e*I - e*I*Y - q*Y; initial {I: 0.01}", "I Y", "sqrt(a*e/g/q)"),
    ("I: a*Y - a*Y*I - g*I; Y: e*I*(1 - Y) - q*Y; initial {I: 0.01}", "I Y", "sqrt(a*e/g/q)"),
    ("I: a*Y - (a*Y + g)*I; Y: e*I*(1 - Y) - q*Y; initial {I: 0.01}", "I Y", "sqrt(a*e/g/q)"),
    ("S: g*I - a*S*Y; I: a*S*Y - g*I; Y: e*I - (e*I + q)*Y; initial {S: 0.99, I: 0.01}", "I Y", "sqrt(a*e/g/q)"),
    (
        "S: L - a*S*Y/N - mu*S; I: a*S*Y/N - (g + mu)*I; R: g*I - mu*R; X: L - e*X*I/N - q*X; Y: e*X*I/N - q*Y; "
        "N = S + I + R",
        "I Y",
        "sqrt(a*e*mu/q/(g + mu)/q)",
    ),
    (
        "S: L - mu*S - b*S*J/(X + J); I: b*S*J/(X + J) - g*I; X: L - mu*X - b2*X*I/(S + I); "
        "J: b2*X*I/(S + I) - q*J; initial {S: 400, X: 300, I: 1}",
        "I J",
        "sqrt(b*b2/g/q)",
    ),
    (
        "S: L - b*S*I/N0 - b2*S*W/N0 - mu*S; I: b*S*I/N0 + b2*S*W/N0 - (g + mu)*I; W: xi*I - c*W; R: g*I - mu*R",
        "I W",
        "(b + b2*xi/c)/(g + mu)",
    ),
    (
        "S: L - b*S*I/N0 - b2*S*W/N0 - mu*S; I: b*S*I/N0 + b2*S*W/N0 - (g + mu)*I; W: xi*(I - W); R: g*I - mu*R",
        "I W",
        "(b + b2)/(g + mu)",
    ),
    ("S: L - b2*S*W/N0 - mu*S; I: b2*S*W/N0 - (g + mu)*I; W: g*I - c*W; R: g*I - mu*R", "I W", "b2*g/c/(g + mu)"),
    ("S: L - mu*S - b*S*W/N0; I: b*S*W/N0 - g*I; W: xi*(1 - M)*I - c*W; M: mu*e - mu*M", "I W", "b*xi*(1 - e)/g/c"),
    ("V: K*d*I - c*V - b*S*V/N0; S: L - b*S*V/N0 - mu*S; I: b*S*V/N0 - d*I", "I V", "b*K/(c + b)"),
    ("S: L - b*S*V/N0 - mu*S; I: b*S*V/N0 - d*I; V: K*d*I - (c + b*S/N0)*V", "I V", "b*K/(c + b)"),
    ("S: -S*(b*I + b2*D)/N0; I: S*(b*I + b2*D)/N0 - g*I; D: p*g*I - c*D; R: (1 - p)*g*I", "I D", "b/g + b2*p/c"),
    # Controls, strains and counters
    (
        "S: L - b*S*I/(N - Q) - mu*S; I: b*S*I/(N - Q) - (g + q + mu)*I; Q: q*I - (e + mu)*Q; "
        "R: g*I + e*Q - mu*R; N = S + I + Q + R",
        "I Q",
        "b/(g + q + mu)",
    ),
    (
        "S: -(b*c + c*q*(1 - b))*S*(I + e*A)/N0 + w*Sq; E: b*c*(1 - q)*S*(I + e*A)/N0 - s*E; "
        "I: s*p*E - (d + g)*I; A: s*(1 - p)*E - g*A; Sq: (1 - b)*c*q*S*(I + e*A)/N0 - w*Sq; "
        "Eq: b*c*q*S*(I + e*A)/N0 - a*Eq; H: d*I + a*Eq - g*H; R: g*(I + A + H)",
        "E I A Eq H",
        "b*c*(1 - q)*(p/(d + g) + e*(1 - p)/g)",
    ),
    (
        "S: L - b*S*I/N - mu*S; E: b*S*I/N - (s + mu)*E - q*E*I/N; I: s*E - (g + mu)*I; Q: q*E*I/N - g*Q; "
        "N = S + E + I + Q",
        "E I Q",
        "b*s/(s + mu)/(g + mu)",
    ),
    ("S: L - mu*S - b*S*I/N0; I: b*S*I/N0 - q*b*S*I/N0 - g*I; Q: q*b*S*I/N0 - g*Q", "I Q", "b*(1 - q)/g"),
    (
        "S: (1 - p)*L - b*S*I/N - (q + mu)*S + w*V; V: p*L + q*S - (1 - e)*b*V*I/N - (w + mu)*V; "
        "I: b*(S + (1 - e)*V)*I/N - (g + mu)*I; N = S + V + I",
        "I",
        "b*(1 - e*(p*mu + q)/(q + w + mu))/(g + mu)",
    ),
    (
        "S: L - b*S*I/N - (q + mu)*S; V: q*S - b*V*I/N + e*b*V*I/N - mu*V; "
        "I: b*S*I/N + b*V*I/N - e*b*V*I/N - (g + mu)*I; N = S + V + I",
        "I",
        "b*(1 - e*q/(q + mu))/(g + mu)",
    ),
    (
        "S: L - b*S*I/N - (q + mu)*S; V: q*S - (1 - e)*b*V*I/N - mu*V; I: b*(S + V - e*V)*I/N - (g + mu)*I; "
        "N = S + V + I",
        "I",
        "b*(1 - e*q/(q + mu))/(g + mu)",
    ),
    ("S: L - b*S*I/N + e*b*S*I/N - mu*S; I: b*S*I/N - e*b*S*I/N - (g + mu)*I; N = S + I", "I", "b*(1 - e)/(g + mu)"),
    ("S: L - (1 - e)*b*S*I/N - mu*S; I: b*S*I/N - e*b*S*I/N - (g + mu)*I; N = S + I", "I", "b*(1 - e)/(g + mu)"),
    ("S: L - mu*S - (1 - e)*F*S; I: F*S - e*F*S - g*I; F = b*I/N; N = S + I", "I", "b*(1 - e)/g"),
    (
        "S: L - mu*S - (1 - e)*b*S*(I + A)/N0; I: b*S*(I + A)/N0 - e*b*S*(I + A)/N0 - g*I; A: g*I - q*A",
        "I A",
        "b*(1 - e)*(1/g + 1/q)",
    ),
    ("S: L - (b - b2)*S*I/N - mu*S; I: ((b - b2)*S/N - g - mu)*I; N = S + I", "I", "(b - b2)/(g + mu)"),
    ("S: L - (b - b2*I/(K + I))*S*I/N - mu*S; I: (b - b2*I/(K + I))*S*I/N - (g + mu)*I; N = S + I", "I", "b/(g + mu)"),
    (
        "S: L - b*S*I/N - mu*S; E: (1 - p)*b*S*I/N - (s + mu)*E - e*b*E*I/N; "
        "I: p*b*S*I/N + s*E + e*b*E*I/N - (g + mu)*I; N = S + E + I",
        "E I",
        "b*(p + (1 - p)*s/(s + mu))/(g + mu)",
    ),
    (
        "S: L - b*S*I/N - mu*S; E: b*S*I/N - p*b*S*I/N - (s + mu)*E; I: p*b*S*I/N + s*E - (g + mu)*I; N = S + E + I",
        "E I",
        "b*(p + (1 - p)*s/(s + mu))/(g + mu)",
    ),
    (
        "S: L - b*S*I/N - mu*S; E: b*S*I/N + p*g*I - (s + mu)*E; I: s*E - (g + mu)*I; R: (1 - p)*g*I - mu*R; "
        "N = S + E + I + R",
        "E I",
        "b*s/((s + mu)*(g + mu) - p*g*s)",
    ),
    (
        "S: L - b*S*I/N - mu*S; I: b*S*I/N + w*R - (g + mu)*I; R: g*I - (w + mu)*R; N = S + I + R",
        "I R",
        "b/(g + mu - g*w/(w + mu))",
    ),
    ("S: L - mu*S - b*S*I/N0; I: b*S*I/N0 - q*I + q*I*Q/K - g*I; Q: q*I - q*I*Q/K - g*Q", "I Q", "b/(g + q)"),
    ("S: L - mu*S - b*S*I/N0; I: b*S*I/N0 - q*I*(1 - Q/K) - g*I; Q: q*I - q*I*Q/K - g*Q", "I Q", "b/(g + q)"),
    (
        "S: L - (b*I + b2*J)*S/N - mu*S; I: b*S*I/N - (g + mu)*I + e*b*I*J/N; "
        "J: b2*S*J/N - (d + mu)*J - e*b*I*J/N; N = S + I + J",
        "I, J",
        "max(b/(g + mu), b2/(d + mu))",
    ),
    (
        "S: L - (b*I + b2*J)*S/N - mu*S; I: b*S*I/N - (g + mu + q)*I + w*J; J: b2*S*J/N - (d + mu + w)*J + q*I; "
        "N = S + I + J",
        "I, J",
        "radius([[b, 0], [0, b2]], [[g + mu + q, -w], [-q, d + mu + w]])",
    ),
    (
        "S: -b*S*I/N0 + q*(X - S); I: b*S*I/N0 - g*I + q*(J - I); X: -b2*X*J/N0 + q*(S - X); "
        "J: b2*X*J/N0 - g*J + q*(I - J)",
        "I J",
        "radius([[b/2, 0], [0, b2/2]], [[g + q, -q], [-q, g + q]])",
    ),
    (
        "S: mu - mu*S - b*S*I + d*S*I; I: b*S*I - (g + mu + d)*I + d*I^2; R: g*I - mu*R + d*I*R; "
        "initial {S: 0.99, I: 0.01}",
        "I",
        "b/(g + mu + d)",
    ),
    (
        "S: mu - mu*S - b*S*I + d*S*I; I: b*S*I - (g + mu + d*(1 - I))*I; initial {S: 0.99, I: 0.01}",
        "I",
        "b/(g + mu + d)",
    ),
    ("S: L - mu*S - b*S*I/N0; I: b*S*I/N0 - g*I - a*I*Y/N0; Y: L - mu*Y + e*a*I*Y/N0", "I", "b/(g + a)"),
    ("S: -b*S*I/N0 - b2*max(0, S - 450)*I/N0; I: b*S*I/N0 + b2*max(0, S - 450)*I/N0 - g*I", "I", "(b + b2*0.1)/g"),
    ("C: b*S*I/N; S: -b*S*I/N; I: b*S*I/N - g*I; R: g*I; N = S + I + R", "I", "b/g"),
    ("S: -b*S*I/N0; C: s*E; E: b*S*I/N0 - s*E; I: p*s*E - g*I; A: (1 - p)*s*E - g*A; R: g*(I + A)", "E I A", "p*b/g"),
    ("S: -b*S*I/N0; C: b*S*I/N0; I: (b*S/N0 - g)*I; R: g*I", "I", "b/g"),
    ("S: -b*S*I/N0; C: g*I; I: b*S*I/N0 - g*I; R: g*I; initial {S: 400, I: 10, R: 90}", "I", "b/g*0.82"),
    # Slips, which are kept as printed
    ("S: L - b*S*I/N0 - mu*S; E: b*S*I/N0 - (s + mu)*E; I: q*E - (g + mu)*I", "E I", "b*q/(s + mu)/(g + mu)"),
    ("S: -b*S*I; I: b*S*I/N - g*I; R: g*I; N = S + I + R", "I", "b/g"),
    ("S: L + b*S*I/N0 - mu*S; I: b*S*I/N0 - g*I", "I", "b/g"),
    ("S: L - mu*S; I: b*S*I/N0 - g*I", "I", "b/g"),
    ("S: -b*S*I/N0 - b2*S*A/N0; I: b*S*I/N0 - g*I; A: g*I - s*A", "I A", "b/g"),
    ("S: L - b*S*I/N0 - mu*S; I: exp(-mu*3)*b*S*I/N0 - g*I", "I", "exp(-mu*3)*b/g"),
    # Terms in time, at t = 0
    ("S: -if(t < 20, b, b2)*S*I/N0; I: if(t < 20, b, b2)*S*I/N0 - g*I; R: g*I", "I", "b/g"),
    ("S: if(t < 20, -b*S*I/N0, -b2*S*I/N0); I: if(t < 20, b*S*I/N0 - g*I, b2*S*I/N0 - g*I); R: g*I", "I", "b/g"),
    ("S: -if(t < 20, b*S*I/N0, 0); I: if(t < 20, b*S/N0 - g, -g)*I; R: g*I", "I", "b/g"),
    ("S: -b*S*I/N0; I: b*S*I/N0 - g*I - if(t > 20, q*I, 0); Q: if(t > 20, q*I, 0) - g*Q", "I Q", "b/g"),
    ("S: -b*exp(-K*t)*S*I/N0; I: b*exp(-K*t)*S*I/N0 - g*I", "I", "b/g"),
    ("S: -B*S*I/N0; I: B*S*I/N0 - g*I; B = b - (b - b2)*(1 - exp(-q*t))", "I", "b/g"),
    ("S: -b*(1 - e*cos(t))*S*I/N0; I: (b*(1 - e*cos(t))*S/N0 - g)*I", "I", "b*(1 - e)/g"),
    ("I: b*(1 - e*cos(t))*(1 - I/N0)*I - g*I", "I", "b*(1 - e)/g"),
    ("S: -b*S*I/N0; I: b*S*I/N0 - (g - d*cos(t))*I; R: (g - d*cos(t))*I", "I", "b/(g - d)"),
]

SUSCEPTIBLE = "S: L - mu*S - b*S*I/N0"
# The model, its diseases, R0 if the term in doubt is part of the new infections, and R0 if it is not.
IN_DOUBT = [
    # Births of the infected
    (f"{SUSCEPTIBLE}; I: b*S*I/N0 + p*mu*I - g*I", "I", "(b + p*mu)/g", "b/(g - p*mu)"),
    (f"{SUSCEPTIBLE}; I: b*S*I/N0 + p*mu*I - mu*I", "I", "(b + p*mu)/mu", "b/(mu - p*mu)"),
    (f"{SUSCEPTIBLE} - p*mu*I; I: b*S*I/N0 + p*mu*I - g*I", "I", "(b + p*mu)/g", "b/(g - p*mu)"),
    ("S: mu*(N0 - p*I) - mu*S - b*S*I/N0; I: b*S*I/N0 - (g - p*mu)*I", "I", "(b + p*mu)/g", "b/(g - p*mu)"),
    (f"{SUSCEPTIBLE}; I: b*S*I/N0 + s*J - g*I; J: p*mu*I - s*J", "J I", "(b + p*mu)/g", "b/(g - p*mu)"),
    ("I: b*I*(1 - I/N0) + p*mu*I - g*I", "I", "(b + p*mu)/g", "b/(g - p*mu)"),
    (f"{SUSCEPTIBLE}; I: b*S*I/N0 + if(t < 9, w, 0)*I - g*I", "I", "(b + w)/g", "b/(g - w)"),
    # Germs that multiply
    (
        "S: L - mu*S - b*S*W/N0; I: b*S*W/N0 - g*I; W: r*W*(1 - W/K) + e*I - c*W",
        "I W",
        "radius([[0, b], [0, r]], [[g, 0], [-e, c]])",
        "b*e/g/(c - r)",
    ),
    # A loss that looks like the infection
    (f"{SUSCEPTIBLE}; I: b*S*I/N0 - d*S*I/N0 - g*I", "I", "(b - d)/g", "b/(g + d)"),
    (f"{SUSCEPTIBLE} + d*S*I/N0; I: b*S*I/N0 - d*S*I/N0 - g*I", "I", "(b - d)/g", "b/(g + d)"),
    (f"{SUSCEPTIBLE}; I: b*S*I/N0 - d*M*S*I/N0^2 - g*I; M: L - mu*M", "I", "(b - d)/g", "b/(g + d)"),
    ("I: b*(1 - I/N0)*I - d*(1 - I/N0)*I - g*I", "I", "(b - d)/g", "b/(g + d)"),
    # A gain that grows with a class which nobody infects
    (f"{SUSCEPTIBLE}; I: b*S*I/N0 - g*(1 - e*M/K)*I; M: L - mu*M", "I", "(b + g*e)/g", "b/(g - g*e)"),
    # A move or a contact
    (
        f"{SUSCEPTIBLE}; I: b*S*I/N0 - q*I + s*Q - g*I; Q: q*I*(1 - Q/K) - s*Q",
        "I Q",
        "(b + q)/(g + q)",
        "b/g",
    ),
]
