"""A paper in the making: seeded draws, one model, and true claims with their false twins."""

import math
import random

from ruamel.yaml import YAML

# Ranges of a reproduction number that keep well clear of 1.
R0_ABOVE = (1.3, 6)
R0_BELOW = (0.3, 0.9)
# A false number is too large or too small by a factor in this range.
SLIP = (1.04, 1.3)
FEWEST_DIGITS = 4
# A value further than this from its printed form, in units of the last digit, is too near a tie in the rounding.
CLEAR_ROUNDING = 0.45
THEOREM_DRAWS = 12

OPPOSITES = [
    ("exists", "absent"),
    ("stable", "unstable"),
    ("rises", "falls"),
    ("persists", "dies out"),
    ("converges", "oscillates"),
    ("forward", "backward"),
]
OPPOSITE = dict(OPPOSITES) | {second: first for first, second in OPPOSITES}


def flow(source, target, rate):
    """A birth has None as its source, and a death None as its target."""
    ends = {"from": source, "to": target}
    return {end: name for end, name in ends.items() if name} | {"rate": rate}


def infection(source, target, rate):
    return flow(source, target, rate) | {"infection": True}


def deaths(*compartments, rate="mu"):
    return [flow(name, None, f"{rate}*{name}") for name in compartments]


def as_printed(value, digits=FEWEST_DIGITS):
    """`value` rounded to these significant digits, or to more if a solver's error could tip the rounding."""
    if value == 0:
        return "0"
    text = f"{value:#.{digits}g}".rstrip(".")
    last_digit = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
    if abs(float(text) - value) > CLEAR_ROUNDING * last_digit:
        return as_printed(value, digits + 1)
    return text


class Paper:
    """What a family fills in.

    A family takes every rate from `rate` and every population from `size`, and decides only on pure numbers. It then
    writes the same claims, with the same truth, in every disguise. Its own names must not be words of the file format.
    """

    def __init__(self, family, seed, disguise):
        self.family = family
        self.seed = seed
        self.disguise = disguise
        self.size = disguise.size
        self.pace = disguise.pace
        self.rng = random.Random(f"{family} {seed}")
        self.model = {}
        self.figures = {}
        self.claims = []

    # Draws

    def draw(self, low, high):
        """A pure number, log-uniform."""
        return low * (high / low) ** self.rng.random()

    def rate(self, low, high):
        return self.pace * self.draw(low, high)

    def regime(self, *regimes):
        """Successive seeds take the regimes in turn, so that a few seeds meet them all."""
        return regimes[self.seed % len(regimes)]

    def draw_r0(self):
        """Above 1 for an even seed, and below for an odd one."""
        return self.draw(*self.regime(R0_ABOVE, R0_BELOW))

    def slip(self, value):
        return value * self.draw(*SLIP) ** self.rng.choice((-1, 1))

    # The model and its figures

    def set_model(self, *, parameters, flows, initial, diseases, definitions=None, **in_time):
        """`initial` names every compartment. Numbers are typed in full, so that no input counts as rounded.

        `in_time` are the keys `events` and `period`.
        """
        self.model = {
            "compartments": list(initial),
            "parameters": parameters,
            "definitions": definitions or {},
            "flows": flows,
            "diseases": diseases,
            "initial": initial,
        } | in_time

    def figure(self, until, **keys):
        """Add a time course, and return its name."""
        name = f"fig{len(self.figures) + 1:02}"
        self.figures[name] = {"kind": "time_course", "until": until, **keys}
        return name

    # Claims. Further keywords are keys of claims.yaml that both twins share.

    def twins(self, name, kind, true, false, **shared):
        """A true claim and a false one, each given by the keys in which it differs from the other."""
        for truth, own in (("true", true), ("false", false)):
            self.claims.append({"id": f"{truth}-{name}", "kind": kind} | shared | own)

    def pair(self, name, kind, true, false, **shared):
        """Twins that differ only in what is printed."""
        self.twins(name, kind, {"printed": true}, {"printed": false}, **shared)

    def word(self, name, kind, true, **shared):
        """A word such as `stable`, and its opposite."""
        self.pair(name, kind, true, OPPOSITE[true], **shared)

    def number(self, name, kind, value, **shared):
        self.pair(name, kind, as_printed(value), as_printed(self.slip(value)), **shared)

    def values(self, name, values, kind="value", **shared):
        """Quantities with their values. In the twin, one that is not 0 has slipped."""
        true = {quantity: as_printed(value) for quantity, value in values.items()}
        slipped = self.rng.choice([quantity for quantity, value in values.items() if value != 0])
        self.pair(name, kind, true, true | {slipped: as_printed(self.slip(values[slipped]))}, **shared)

    def formula(self, name, quantity, true, false, kind="formula", **shared):
        self.pair(name, kind, {quantity: true}, {quantity: false}, **shared)

    def equation(self, name, quantity, true, false, **shared):
        """The right-hand side of d(quantity)/dt, printed again."""
        self.formula(name, quantity, true, false, kind="system", **shared)

    def theorem(self, name, true, false, **shared):
        self.pair(name, "theorem", true, false, draws=THEOREM_DRAWS, **shared)

    def regions(self, name, true_given, false_given, **shared):
        """One conclusion of a theorem, which holds throughout the first region and fails in the second."""
        self.twins(name, "theorem", {"given": true_given}, {"given": false_given}, draws=THEOREM_DRAWS, **shared)

    # The finished paper

    def thin(self, share):
        """Keep about this share of the pairs of twins: the same ones in every disguise."""
        pairs = list(zip(self.claims[::2], self.claims[1::2], strict=True))
        kept = self.rng.sample(pairs, math.ceil(share * len(pairs)))
        self.claims = [claim for pair in kept for claim in pair]
        return self

    def write(self, folder):
        """Write the three files of a paper folder, in disguise."""
        files = {"model": self.model, "figures": {"items": self.figures}, "claims": {"claims": self.claims}}
        yaml = YAML(typ="safe")
        yaml.sort_base_mapping_type_on_output = False
        yaml.representer.ignore_aliases = lambda _: True
        yaml.width = 1000
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in self.disguise.apply(files).items():
            yaml.dump(content, folder / f"{name}.yaml")
        return folder
