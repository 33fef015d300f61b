"""The claims shared by models with a simple threshold.

In such a model, for all positive parameters, the disease-free state attracts every solution if R0 < 1, and a single
endemic state does if R0 > 1. Its level rises with the parameter `beta`. The disease is called `flu`.
"""

from .paper import as_printed

FREE = []
ENDEMIC = ["flu"]

# Theorems cost far more than other claims, so a paper has only some of them.
THEOREMS_PER_PAPER = 2
# Each is: what is given, the equilibrium, what follows, and what does not.
THEOREMS = {
    "free-stable": ("R() < 1", FREE, ["stable"], ["unstable"]),
    "free-unstable": ("R() > 1", FREE, ["unstable"], ["attracts"]),
    "no-endemic": ("R() < 1", ENDEMIC, ["absent"], ["exists"]),
    "one-endemic": ("R() > 1", ENDEMIC, ["exists", "unique"], ["absent"]),
    "endemic-stable": ("R() > 1", ENDEMIC, ["exists", "stable"], ["exists", "unstable"]),
    "free-attracts": ("R() < 1", FREE, ["attracts"], ["unstable"]),
    "endemic-attracts": ("R() > 1", ENDEMIC, ["attracts"], ["unstable"]),
}


def threshold_claims(paper, *, r0, critical_beta, free, endemic, infected="I"):
    """`free` and `endemic` give quantities at the two equilibria; `endemic` is read only if R0 > 1."""
    paper.number("r0", "reproduction_number", r0)
    paper.twins(
        "r0-twice",
        "printed_twice",
        {"printed": as_printed(r0)},
        {"printed": as_printed(paper.slip(r0))},
        again=as_printed(r0, digits=8),
    )
    paper.values("free-state", free, kind="equilibrium", present=FREE)
    if r0 > 1:
        above_threshold(paper, endemic, infected)
    else:
        below_threshold(paper, free, infected)
    across_threshold(paper, critical_beta, infected)


def above_threshold(paper, endemic, infected):
    paper.pair("r0-side", "inequality", "R() > 1", "R() < 1")
    paper.word("free-stability", "stability", "unstable", present=FREE)
    paper.pair("endemic-existence", "existence", paper.rng.choice(["exists", "unique"]), "absent", present=ENDEMIC)
    paper.word("endemic-stability", "stability", "stable", present=ENDEMIC)
    paper.values("endemic-state", endemic, kind="equilibrium", present=ENDEMIC)
    paper.values("limit", endemic, time="long-run")
    paper.word("fate", "long_run", "persists", of=infected)
    paper.twins("destination", "long_run", {"present": ENDEMIC}, {"present": FREE}, printed="converges")


def below_threshold(paper, free, infected):
    paper.pair("r0-side", "inequality", "R() < 1", "R() > 1")
    paper.word("free-stability", "stability", "stable", present=FREE)
    paper.pair("endemic-existence", "existence", "absent", paper.rng.choice(["exists", "unique"]), present=ENDEMIC)
    paper.values("limit", free, time="long-run")
    paper.word("fate", "long_run", "dies out", of=infected)
    paper.twins("destination", "long_run", {"present": FREE}, {"present": ENDEMIC}, printed="converges")


def across_threshold(paper, critical_beta, infected):
    """Claims that move beta themselves, and so hold on whichever side the paper's own value lies."""
    both_sides = [critical_beta / paper.draw(2, 4), critical_beta * paper.draw(2, 4)]
    for name in paper.rng.sample(list(THEOREMS), THEOREMS_PER_PAPER):
        given, present, true, false = THEOREMS[name]
        paper.theorem(name, true, false, given=given, present=present, vary={"beta": both_sides})

    false_twins = [
        {"printed": "backward"},
        {"printed": "fold"},
        {"printed": "hopf"},
        {"range": [1.2 * critical_beta, 3 * critical_beta]},
    ]
    false = paper.rng.choice(false_twins)
    paper.twins("bifurcation", "bifurcation", {}, false, printed="forward", parameter="beta", range=both_sides)

    figure = paper.figure(100 / paper.pace, sweep={"beta": [factor * critical_beta for factor in (1.5, 2, 3)]})
    state = paper.rng.choice([{"present": ENDEMIC}, {"time": "long-run"}])
    paper.word("level-with-beta", "trend", "rises", figure=figure, of=infected, **state)
