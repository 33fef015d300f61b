"""Ways to write the same paper that must not change any verdict."""

import random
import re
from dataclasses import dataclass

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

    @classmethod
    def draw(cls, seed):
        rng = random.Random(seed)
        return cls(10 ** rng.randint(*SIZE_EXPONENTS), 10.0 ** rng.randint(*PACE_EXPONENTS), seed)

    def apply(self, files):
        """The contents of a paper's files, with other names and in another order."""
        if self.seed is None:
            return files
        rng = random.Random(f"names and order of {self.seed}")
        model = dict(files["model"])
        symbols = [*model["compartments"], *model["parameters"], *model["definitions"]]
        diseases = list(model["diseases"])
        new_names = dict(zip(symbols, rng.sample(NAMES, len(symbols)), strict=True))
        new_names |= dict(zip(diseases, rng.sample(DISEASE_NAMES, len(diseases)), strict=True))

        for section in ("compartments", "parameters", "flows", "diseases"):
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
