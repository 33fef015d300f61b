"""Seeded plots in many styles, each with a claim that is right and one that is wrong.

The curves come from SciPy's `solve_ivp` on equations typed here, or from closed forms, and not from the engine.
"""

import io
from dataclasses import dataclass

import numpy as np
from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image
from scipy.integrate import solve_ivp
from scipy.spatial import KDTree
from textbook import folder

from epiaudit import audit

MODEL = """\
compartments: [S, E, I, R]
parameters: {{beta: {beta}, sigma: {sigma}, gamma: {gamma}, mu: {mu}, N: {N}}}
flows:
  - {{to: S, rate: mu*N}}
  - {{from: S, to: E, rate: beta*S*I/N, infection: true}}
  - {{from: E, to: I, rate: sigma*E}}
  - {{from: I, to: R, rate: gamma*I}}
  - {{from: S, rate: mu*S}}
  - {{from: E, rate: mu*E}}
  - {{from: I, rate: mu*I}}
  - {{from: R, rate: mu*R}}
diseases: {{flu: [E, I]}}
initial: {{S: 0.99*N, I: 0.01*N}}
"""
KINDS = ("time_course", "time_course", "swept", "logarithmic", "phase_plane", "sweep", "bifurcation")
STYLES = ("default", "classic", "ggplot", "bmh", "seaborn-v0_8", "seaborn-v0_8-whitegrid", "fivethirtyeight")
STYLES += ("grayscale", "Solarize_Light2", "dark_background", "tableau-colorblind10")
OFF_BY = 0.02
"""Of an axis: a wrong model has a point that is further than this from the right one's curve, or the reverse."""
FACTORS = (0.6, 1.0, 1.6)


def solution(p, until, points=1500):
    def rates(_, state):
        s, e, i, r = state
        infection = p["beta"] * s * i / p["N"]
        return [
            p["mu"] * (p["N"] - s) - infection,
            infection - (p["sigma"] + p["mu"]) * e,
            p["sigma"] * e - (p["gamma"] + p["mu"]) * i,
            p["gamma"] * i - p["mu"] * r,
        ]

    times, start = np.linspace(0, until, points), p["N"] * np.array([0.99, 0, 0.01, 0])
    states = solve_ivp(rates, (0, until), start, t_eval=times, rtol=1e-7, atol=1e-10 * p["N"]).y
    return times, dict(zip("SEIR", states, strict=True))


def r0(p):
    return p["beta"] * p["sigma"] / ((p["sigma"] + p["mu"]) * (p["gamma"] + p["mu"]))


@dataclass
class Plot:
    kind: str
    values: dict
    until: float
    shown: list

    def curves(self, p, points=1500):
        """A list of (x, y)."""
        if self.kind == "swept":
            solutions = [solution(p | {"beta": factor * self.values["beta"]}, self.until, points) for factor in FACTORS]
            return [(times, states["I"]) for times, states in solutions]
        if self.kind == "sweep":
            gamma = np.linspace(0.05, 0.5, points)
            return [(gamma, r0(p | {"gamma": gamma}))]
        if self.kind == "bifurcation":
            threshold = p["beta"] / r0(p)
            beta = np.linspace(threshold, self.largest_beta, points)
            return [(beta, p["N"] * p["mu"] * (beta / threshold - 1) / beta)]
        times, states = solution(p, self.until, points)
        if self.kind == "phase_plane":
            return [(states["S"], states["I"])]
        return [(times, states[name]) for name in self.shown]

    @property
    def largest_beta(self):
        return round(5 * self.values["gamma"], 2)

    @property
    def item(self):
        betas = [factor * self.values["beta"] for factor in FACTORS]
        course = f"kind: time_course, until: {self.until}, show: [{', '.join(self.shown)}]"
        return {
            "time_course": course,
            "logarithmic": f"{course}, log: y",
            "swept": f"kind: time_course, until: {self.until}, show: [I], sweep: {{beta: {betas}}}",
            "phase_plane": f"kind: phase_plane, x: S, y: I, until: {self.until}",
            "sweep": "kind: sweep, parameters: [gamma], range: [0.05, 0.5], show: ['R()']",
            "bifurcation": f"kind: bifurcation, parameter: beta, range: [0.01, {self.largest_beta}], show: [I]",
        }[self.kind]


def choose(random, options):
    return options[random.integers(len(options))]


def draw(plot, random):
    """The picture, its ticks as a person would find them, a map from values to shares of the axes, and its style."""
    look = {
        "style": choose(random, STYLES),
        "dpi": choose(random, (60, 72, 100, 100, 150, 200)),
        "width": choose(random, (0.7, 1, 1.5, 1.5, 2, 3, 4.5)),
        "ink": choose(random, ("colours", "colours", "colours", "black", "pale")),
        "dashes": choose(random, ("none", "none", "mixed", "--", ":")),
        "grid": choose(random, ("none", "-", ":", "--")),
        "legend": choose(random, ("none", "best", "best", "center right", "upper right")),
        "opacity": choose(random, (0.8, 1)),
        "points": choose(random, (1500, 1500, 1500, 60)),
        "markers": choose(random, ("", "", "", "", "o", "s")),
        "tight": choose(random, (False, False, True)),
        "quality": choose(random, (None, None, 90, 75, 50)),
    }
    with style.context(["default", look["style"]]):
        figure = Figure(figsize=(random.uniform(5, 7.5), random.uniform(3.8, 5)), dpi=look["dpi"])
        canvas, axes = FigureCanvasAgg(figure), figure.add_subplot()
        for number, (x, y) in enumerate(plot.curves(plot.values, look["points"])):
            dashes = {"none": "-", "mixed": ("-", "--", "-.", ":")[number]}.get(look["dashes"], look["dashes"])
            colour = {"color": axes.xaxis.label.get_color()} if look["ink"] == "black" else {}
            alpha = 0.35 if look["ink"] == "pale" else 1
            line = {"ls": dashes, "lw": look["width"], "alpha": alpha, "marker": look["markers"], **colour}
            axes.plot(x, y, label=f"Class {number + 1}", markevery=0.1, markersize=5, **line)
        axes.set(xlabel="Time (days)", ylabel="People", yscale="log" if plot.kind == "logarithmic" else "linear")
        if plot.kind == "logarithmic":
            axes.set_ylim(1e-4 * plot.values["N"], 1.5 * plot.values["N"])
        elif look["tight"]:
            axes.margins(x=0)
            axes.set_ylim(bottom=0)
        if look["grid"] != "none":
            axes.grid(True, linestyle=look["grid"])
        if look["legend"] != "none":
            axes.legend(loc=look["legend"], framealpha=look["opacity"], frameon=True)
        canvas.draw()
        image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        ticks = {name: _ticks(axes, name, image.height, random) for name in "xy"}
    file = io.BytesIO()
    image.save(file, **({"format": "JPEG", "quality": look["quality"]} if look["quality"] else {"format": "PNG"}))
    return file.getvalue(), ticks, (axes.transData + axes.transAxes.inverted()).transform, look


def _ticks(axes, name, height, random):
    """The outermost two, each to a whole pixel and up to one pixel off."""
    low, high = getattr(axes, f"get_{name}lim")()
    values = [float(value) for value in getattr(axes, f"get_{name}ticks")() if low <= value <= high]
    ticks = []
    for value in (values[0], values[-1]):
        x, y = axes.transData.transform((value, value))
        pixel = (x if name == "x" else height - y) - 0.5
        ticks.append([value, round(pixel + random.uniform(-0.5, 0.5))])
    return ticks


def distance(right, wrong, to_shares):
    """Hausdorff's, between the parts inside the frame, with each axis of length 1."""
    largest = 0.0
    for pair in zip(right, wrong, strict=True):
        a, b = (np.nan_to_num(to_shares(np.column_stack(curve)), neginf=-9) for curve in pair)
        for ours, theirs in ((a, b), (b, a)):
            seen = ours[((ours >= 0) & (ours <= 1)).all(axis=1)]
            largest = max(largest, KDTree(theirs).query(seen)[0].max(initial=0))
    return largest


def wrong_values(plot, to_shares, random):
    """One parameter changed until the curves are just over 2%, or 3%, 5% or 10%, of an axis off."""
    wanted, right = choose(random, (OFF_BY, OFF_BY, 0.03, 0.05, 0.1)), plot.curves(plot.values)
    name = {"swept": "gamma", "bifurcation": "gamma", "sweep": "beta"}.get(plot.kind) or choose(
        random, ("beta", "gamma")
    )
    sign, change = choose(random, (-1, 1)), 0.02
    while True:
        values = plot.values | {name: plot.values[name] * (1 + change) ** sign}
        off = distance(right, plot.curves(values), to_shares)
        if off > wanted:
            return {name: float(values[name])}, off
        change *= min(max(1.03 * wanted / off, 1.05), 3)
        if change > 2:  # the curves hardly depend on it
            wanted, sign, change = max(wanted / 2, OFF_BY), -sign, 0.02


@dataclass(frozen=True)
class Trial:
    seed: int
    kind: str
    look: dict
    off: float
    right: dict
    wrong: dict

    def __str__(self):
        verdicts = f"right {self.right['verdict']}, wrong by {self.off:.1%} {self.wrong['verdict']}"
        return f"seed {self.seed}, {self.kind}: {verdicts}; {self.look}"


def trial(seed, path):
    random = np.random.default_rng(seed)
    gamma = round(random.uniform(0.08, 0.3), 3)
    values = {"beta": round(gamma * random.uniform(2, 5), 3), "sigma": round(random.uniform(0.2, 1), 2), "gamma": gamma}
    values |= {"mu": choose(random, (0.002, 0.01, 0.02)), "N": choose(random, (1, 1000, 1e6))}
    kind = KINDS[seed % len(KINDS)]
    shown = list(choose(random, ("SIR", "SEIR", "I", "SI")))
    plot = Plot(kind, values, round(random.uniform(12, 30) / gamma), shown)
    picture, ticks, to_shares, look = draw(plot, random)
    changed, off = wrong_values(plot, to_shares, random)

    name = "plot.jpg" if look["quality"] else "plot.png"
    claim = f"kind: picture, figure: fig01, printed: {name}, x: {ticks['x']}, y: {ticks['y']}"
    claim += ", present: [flu]" if kind == "bifurcation" else ""
    claims = f"claims:\n  - {{id: right, {claim}}}\n  - {{id: wrong, {claim}, set: {changed}}}\n"
    folder(path, MODEL.format(**values), figures=f"items:\n  fig01: {{{plot.item}}}\n", claims=claims)
    (path / name).write_bytes(picture)
    return Trial(seed, kind, look, off, *audit(path, explain=False)["claims"])
