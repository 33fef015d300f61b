"""Seeded papers whose claims have a truth known from closed forms. No code is shared with the engine.

Each true claim, `true-NAME`, has a false twin, `false-NAME`. The engine is only asked for its verdicts.

| File | Job |
|---|---|
| `families/` | The models, their closed forms, and the claims that follow from them |
| `threshold.py` | The claims that every model with a simple threshold at R0 = 1 shares |
| `paper.py` | What a family writes on: seeded draws, the model, and pairs of claims |
| `disguise.py` | The changes of scale, unit of time, names and order that must not move a verdict |
| `printing.py` | The disguise that types a model as equations, in the forms that papers print |
| `scoring.py` | The engine's verdicts beside the truth |

To add a family, write a function that fills a `Paper`, and list it in `families/__init__.py`. To add a kind of claim,
call `Paper.pair` or `Paper.twins` with its name. To look at one paper: `python -m known_verdicts FAMILY SEED DIR`.
"""

from .families import FAMILIES, generate
from .scoring import MOST_UNDETERMINED, Result, judge

__all__ = ["FAMILIES", "MOST_UNDETERMINED", "Result", "generate", "judge"]
