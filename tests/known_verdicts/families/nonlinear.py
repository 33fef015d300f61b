"""Models with more than a threshold: two stable states, cycles, and degenerate bifurcations."""

from math import sqrt

from ..paper import as_printed, deaths, flow, infection
from ..threshold import ENDEMIC, FREE
from .closed import logistic_share


def treated_shares(contacts, g, r, saturation):
    """The lower and upper root x of contacts*(1 - x) = g + r/(1 + saturation*x)."""
    half_sum = (1 - g / contacts - 1 / saturation) / 2
    product = (g + r - contacts) / (contacts * saturation)
    half_gap = sqrt(half_sum**2 - product)
    return half_sum - half_gap, half_sum + half_gap


def bistable(paper):
    """SIS with treatment r*I/(1 + a*I) that saturates, in a population that stays at K = Lambda/mu.

    With g = gamma + mu and A = a*K, R0 = beta*K/(g + r), and the bifurcation at R0 = 1 is backward if r*A > g + r. The
    two endemic states then meet in a fold, at beta*K = A*((sqrt(r) + sqrt(r + g*(A + 1)))/(A + 1))^2.
    """
    gamma, capacity = paper.rate(0.05, 0.5), paper.size
    mu = gamma * paper.draw(0.05, 0.5)
    g = gamma + mu
    r, saturation = g * paper.draw(3, 8), paper.draw(10, 40)
    # Values of beta*K. The first is at most 0.62 of the second.
    fold = saturation * ((sqrt(r) + sqrt(r + g * (saturation + 1))) / (saturation + 1)) ** 2
    critical = g + r
    window = (1.1 * fold, 0.9 * critical)
    contacts = paper.regime(paper.draw(*window), critical * paper.draw(1.1, 2), fold * paper.draw(0.5, 0.9))
    paper.set_model(
        parameters={
            "Lambda": mu * capacity,
            "beta": contacts / capacity,
            "gamma": gamma,
            "mu": mu,
            "r": r,
            "a": saturation / capacity,
        },
        flows=[
            flow(None, "S", "Lambda"),
            infection("S", "I", "beta*S*I"),
            flow("I", "S", "gamma*I + r*I/(1 + a*I)"),
            *deaths("S", "I"),
        ],
        diseases={"flu": ["I"]},
        initial={"S": 0.1 * capacity, "I": 0.9 * capacity},
    )
    paper.number("r0", "reproduction_number", contacts / critical)
    paper.formula("r0-formula", "R()", "beta*Lambda/(mu*(gamma + mu + r))", "beta*Lambda/(mu*(gamma + mu))")
    paper.word("free-stability", "stability", "stable" if contacts < critical else "unstable", present=FREE)
    paper.word("fate", "long_run", "persists" if contacts > fold else "dies out", of="I")
    if contacts < fold:
        paper.word("endemic-existence", "existence", "absent", present=ENDEMIC)
    else:
        lower, upper = treated_shares(contacts, g, r, saturation)
        paper.values("upper-state", {"I": capacity * upper}, kind="equilibrium", present=ENDEMIC)
        paper.values("limit", {"I": capacity * upper}, time="long-run")
        if contacts > critical:
            paper.pair("endemic-existence", "existence", "unique", "absent", present=ENDEMIC)
        else:
            two_stable_states_claims(paper, lower)

    sweep = paper.figure(50 / g, sweep={"beta": [value / capacity for value in (*window, 1.2 * critical)]})
    paper.word("stable-branch", "trend", "rises", figure=sweep, of="I", present=ENDEMIC)
    backward_bifurcation_claims(paper, fold / capacity, critical / capacity)


def two_stable_states_claims(paper, lower):
    """Between the fold and R0 = 1. The unstable share `lower` parts the starts that die out from those that do not."""
    capacity = paper.size
    paper.pair("two-states", "existence", "exists", "unique", present=ENDEMIC)
    paper.pair("count", "value", {"count(flu)": "2.000"}, {"count(flu)": "1.000"})
    true, false = as_printed(capacity * lower), as_printed(0.9 * capacity * lower)
    paper.pair("lower-state", "equilibrium", {"I": true}, {"I": false}, present=ENDEMIC)
    under, over = ({"initial": {"S": capacity * (1 - x), "I": capacity * x}} for x in (0.8 * lower, 1.2 * lower))
    paper.twins("basin", "long_run", under, over, of="I", printed="dies out")

    # The false regions hold the paper's own values. In the safe one, cases fall even without treatment.
    beta, gamma = (paper.model["parameters"][name] for name in ("beta", "gamma"))
    vary = {"beta": [gamma / capacity / 4, beta]}
    safe = "beta*Lambda/mu < gamma + mu"
    paper.regions("no-endemic", safe, "R() < 1", printed=["absent"], present=ENDEMIC, vary=vary)
    paper.regions("free-attracts", safe, "R() < 1", printed=["attracts"], present=FREE, vary=vary)
    paper.regions(
        "only-one", "R() > 1", "R() < 1", printed=["unique"], present=ENDEMIC, vary={"beta": [beta, 8 * beta]}
    )


def backward_bifurcation_claims(paper, fold_beta, critical_beta):
    in_beta = {"parameter": "beta", "range": [fold_beta / 2, 2 * critical_beta]}
    paper.word("direction", "bifurcation", "backward", **in_beta)
    paper.pair("fold", "bifurcation", "fold", "hopf", **in_beta)
    past_the_fold = {"range": [1.1 * fold_beta, 2 * critical_beta]}
    paper.twins("fold-in-range", "bifurcation", {}, past_the_fold, printed="fold", **in_beta)

    # With this a, the centre-manifold coefficient is 0, and the point is neither forward nor backward.
    degenerate = "(gamma + mu + r)*mu/(r*Lambda)"
    # The next term still bends the branch forward, so only "backward" is plainly false there.
    true, false = {"set": {"a": f"2*{degenerate}"}}, {"set": {"a": degenerate}}
    paper.twins("degenerate", "bifurcation", true, false, printed="backward", **in_beta)

    vary = {"beta": [critical_beta, 5 * critical_beta]}
    paper.theorem("one-above", ["unique", "attracts"], ["unstable"], given="R() > 1", present=ENDEMIC, vary=vary)


def predator_and_prey(paper, prey, predator, cycles):
    """Rosenzweig and MacArthur's model: logistic prey X, eaten at the rate c*X*Y/(H + X) by Y, who die at the rate d.

    They coexist at X = H*d/(c - d), which attracts if K < H + 2*X, and beyond that Hopf point is circled by a limit
    cycle. Returns the parameters, the coexistence state, and K at the Hopf point.
    """
    d, half_saturation = paper.rate(0.05, 0.5), paper.size
    r, c = d * paper.draw(0.5, 2), d * paper.draw(1.5, 3)
    prey_at_rest = half_saturation * d / (c - d)
    hopf = half_saturation + 2 * prey_at_rest
    capacity = hopf * (paper.draw(1.15, 1.6) if cycles else paper.draw(0.8, 0.9))
    predators_at_rest = r * (1 - prey_at_rest / capacity) * (half_saturation + prey_at_rest) / c
    parameters = {"r": r, "K": capacity, "c": c, "H": half_saturation, "d": d}
    return parameters, {prey: prey_at_rest, predator: predators_at_rest}, hopf


def oscillating(paper):
    """Logistic hosts with a fatal disease and saturated incidence, which is the model of predator and prey."""
    cycles = paper.regime(True, False)
    parameters, endemic, hopf = predator_and_prey(paper, "S", "I", cycles)
    paper.set_model(
        parameters=parameters,
        flows=[flow(None, "S", "r*S*(1 - S/K)"), infection("S", "I", "c*S*I/(H + S)"), *deaths("I", rate="d")],
        diseases={"flu": ["I"]},
        initial={"S": endemic["S"], "I": 1.5 * endemic["I"]},
    )
    capacity, c, d = (parameters[name] for name in ("K", "c", "d"))
    paper.number("r0", "reproduction_number", c * capacity / (d * (parameters["H"] + capacity)))
    paper.values("endemic-state", endemic, kind="equilibrium", present=ENDEMIC)
    paper.formula("hosts-at-rest", "S", "H*d/(c - d)", "H*d/(c + d)", present=ENDEMIC)
    paper.pair("endemic-existence", "existence", "unique", "absent", present=ENDEMIC)
    paper.word("endemic-stability", "stability", "unstable" if cycles else "stable", present=ENDEMIC)
    paper.word("fate", "long_run", "persists", of="I")
    paper.word("whole-solution", "long_run", "oscillates" if cycles else "converges")
    if cycles:
        paper.pair("swings", "long_run", "oscillates", "damped oscillation", of="I")
    else:
        # The damping ratio is below 0.3, so of a first swing of 50% the third still has about 7%.
        paper.pair("swings", "long_run", "damped oscillation", "oscillates", of="I")
        paper.values("limit", endemic, time="long-run")

    in_capacity = {"parameter": "K", "range": [endemic["S"] / 2, 2 * hopf]}
    paper.pair("hopf", "bifurcation", "hopf", "fold", **in_capacity)
    short_of_it = {"range": [endemic["S"] / 2, 0.9 * hopf]}
    paper.twins("hopf-in-range", "bifurcation", {}, short_of_it, printed="hopf", **in_capacity)
    paper.word("invasion", "bifurcation", "forward", **in_capacity)

    before, beyond = ["R() > 1.05", "K*(c - d) < 0.9*H*(c + d)"], ["K*(c - d) > 1.1*H*(c + d)"]
    vary = {"K": [hopf / 3, 2 * hopf], "c": [0.9 * c, 1.1 * c], "d": [0.9 * d, 1.1 * d]}
    said = paper.rng.choice(["stable", "attracts"])
    paper.regions("before-hopf", before, beyond, printed=[said], present=ENDEMIC, vary=vary)


def beside_a_cycle(paper):
    """An SIS disease with a logistic share, in one file with a predator and its prey that cycle and never touch it."""
    parameters, at_rest, _ = predator_and_prey(paper, "X", "Y", cycles=True)
    r0, gamma, total, i0 = paper.draw_r0(), paper.rate(0.05, 0.5), paper.size, paper.draw(0.01, 0.1)
    mu = gamma * paper.draw(0.05, 0.5)
    beta = r0 * (gamma + mu)
    paper.set_model(
        parameters=parameters | {"Lambda": mu * total, "beta": beta, "gamma": gamma, "mu": mu},
        flows=[
            flow(None, "X", "r*X*(1 - X/K)"),
            flow("X", "Y", "c*X*Y/(H + X)"),
            *deaths("Y", rate="d"),
            flow(None, "S", "Lambda"),
            infection("S", "I", "beta*S*I/(S + I)"),
            flow("I", "S", "gamma*I"),
            *deaths("S", "I"),
        ],
        diseases={"flu": ["I"]},
        initial={"X": at_rest["X"], "Y": 1.5 * at_rest["Y"], "S": (1 - i0) * total, "I": i0 * total},
    )
    paper.word("fate", "long_run", "persists" if r0 > 1 else "dies out", of="I")
    paper.word("cases-settle", "long_run", "converges", of="I")
    paper.word("constant-total", "long_run", "converges", of="S + I")
    paper.word("prey-cycle", "long_run", "oscillates", of="X")
    paper.word("predators-stay", "long_run", "persists", of="Y")
    paper.twins("only-a-part-settles", "long_run", {"of": "S"}, {}, printed="converges")
    prevalence = max(0, 1 - 1 / r0)
    paper.values("limit", {"S": total * (1 - prevalence), "I": total * prevalence}, time="long-run")
    time = paper.draw(1, 5) / abs(beta - gamma - mu)
    paper.values("on-the-way", {"I": total * logistic_share(beta, gamma + mu, i0, time)}, time=time)


def pitchfork(paper):
    """One compartment, in which y = x - c follows dy/dt = (p - q)*y - k*y^3 + h.

    With h = 0 there is a pitchfork at p = q and no fold; beyond it, y tends to ±sqrt((p - q)/k). Any other h breaks
    the symmetry, and leaves a fold where 27*k*h^2 = 4*(p - q)^3.
    """
    q, c = paper.rate(0.05, 0.5), paper.size
    k = q / c**2
    p = q * paper.regime(paper.draw(1.1, 1.5), paper.draw(0.5, 0.9))
    side = paper.rng.choice([-1, 1])
    paper.set_model(
        parameters={"p": p, "q": q, "k": k, "c": c, "h": 0},
        flows=[
            flow(None, "x", "p*x + q*c + 3*k*c*x^2 + k*c^3 + h"),
            flow("x", None, "q*x + p*c + k*x^3 + 3*k*c^2*x"),
        ],
        diseases={},
        initial={"x": c * (1 + side * 0.2)},
    )
    paper.equation("normal-form", "x", "(p - q)*(x - c) - k*(x - c)^3 + h", "(p - q)*(x - c) + k*(x - c)^3 + h")
    paper.values("limit", {"x": c + side * sqrt(max(0, p - q) / k)}, time="long-run")
    paper.word("settles", "long_run", "converges")
    fold = q * paper.draw(1.1, 1.3)
    broken = {"set": {"h": sqrt(4 * (fold - q) ** 3 / (27 * k))}}
    span = [q * paper.draw(0.4, 0.6), q * paper.draw(1.4, 1.6)]
    paper.twins("fold", "bifurcation", broken, {}, printed="fold", parameter="p", range=span)
