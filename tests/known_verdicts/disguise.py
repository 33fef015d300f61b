"""Ways to write the same paper that must not change any verdict."""

import random
import re
from dataclasses import dataclass

from .printing import equations_of, with_left_sides

SIZE_EXPONENTS = (0, 9)
PACE_EXPONENTS = (-5, 3)

# Dealt out at random, so that S may be a rate and gamma a compartment. Some mean something else to Python, YAML, SymPy
# or SBML. No two are spellings of one Greek letter.
NAMES = (
    *("S", "E", "I", "R", "N", "V", "F", "C", "D", "O", "Q", "S_h", "I_v", "X1", "x", "y", "n", "k2", "p_star"),
    *("lambda", "Lambda", "pi", "gamma", "zeta", "e", "t", "time", "no", "on", "is", "def"),
    *("α", "β", "δ", "ε", "θ", "μ", "ρ", "σ", "τ", "φ", "ω", "Ω", "β1", "η_A"),
)
DISEASE_NAMES = ("TB", "HIV", "malaria", "dengue", "measles", "cholera", "H5N1", "strain_2")

# A whole word that is neither the exponent of a number nor a function, as R is in R().
WORD = re.compile(r"(?<![\w.])[A-Za-z]\w*\b(?!\()")


@dataclass(frozen=True)
class Disguise:
    size: int = 1
    """The scale of the population. It is whole, since a parameter typed as 10.0 would count as rounded."""
    pace: float = 1.0
    """What all rates are multiplied by, and all times divided by."""
    seed: str | None = None
    """For the names and the order. Without it they stay the textbook's."""
    equations: bool = False
    """Whether the model is typed as equations, and not as flows."""

    @classmethod
    def draw(cls, seed, equations):
        rng = random.Random(seed)
        return cls(10 ** rng.randint(*SIZE_EXPONENTS), 10.0 ** rng.randint(*PACE_EXPONENTS), seed, equations)

    def apply(self, files):
        """The contents of a paper's files, in this disguise."""
        if not self.equations:
            return self.with_other_names_and_order(files)
        rng = random.Random(f"equations of {self.seed}")
        model = dict(files["model"])
        flows = shuffled(model.pop("flows"), rng)
        model["equations"] = equations_of(flows, model["compartments"], rng)
        files = self.with_other_names_and_order(files | {"model": model})
        return files | {"model": with_left_sides(files["model"], rng)}

    def with_other_names_and_order(self, files):
        if self.seed is None:
            return files
        rng = random.Random(f"names and order of {self.seed}")
        model = dict(files["model"])
        symbols = [*model["compartments"], *model["parameters"], *model["definitions"]]
        diseases = list(model["diseases"])
        # A model that reads the time or π cannot give their names to something else.
        taken = {"t", "pi"} & set(WORD.findall(str(model)))
        free_names = [name for name in NAMES if name not in taken]
        new_names = dict(zip(symbols, rng.sample(free_names, len(symbols)), strict=True))
        new_names |= dict(zip(diseases, rng.sample(DISEASE_NAMES, len(diseases)), strict=True))

        for section in ("compartments", "parameters", "equations" if self.equations else "flows", "diseases"):
            model[section] = shuffled(model[section], rng)
        claims = {"claims": shuffled(files["claims"]["claims"], rng)}
        return renamed(files | {"model": model, "claims": claims}, new_names)


def shuffled(entries, rng):
    if isinstance(entries, dict):
        return dict(shuffled(list(entries.items()), rng))
    return rng.sample(entries, len(entries))


def renamed(content, new_names):
    """Every text in `content` with the new names, except the claims' ids."""
    if isinstance(content, str):
        return WORD.sub(lambda word: new_names.get(word[0], word[0]), content)
    if isinstance(content, list):
        return [renamed(entry, new_names) for entry in content]
    if isinstance(content, dict):
        return {
            renamed(key, new_names): value if key == "id" else renamed(value, new_names)
            for key, value in content.items()
        }
    return content
