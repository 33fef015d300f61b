"""A model's flows as a paper would print them: one equation for each compartment, in varied forms."""

import re

import sympy

LEFT_SIDES = ("{}", "d{}/dt", "{}'")
NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")


def signed_rates(flows, compartment):
    gains = [("+", flow["rate"]) for flow in flows if flow.get("to") == compartment]
    return gains + [("-", flow["rate"]) for flow in flows if flow.get("from") == compartment]


def outside_brackets(text):
    """The text with whatever stands in brackets blanked out."""
    depth, kept = 0, []
    for character in text:
        depth += character == "("
        kept.append("_" if depth else character)
        depth -= character == ")"
    return "".join(kept)


def is_a_sum(rate):
    return bool(re.search(" [+-] ", outside_brackets(rate)))


def per_head(rate, compartment):
    """The rate without its factor `compartment`, or None if it has none."""
    factor = re.search(rf"\*{compartment}(?=[*/]|$)", outside_brackets(rate))
    return None if is_a_sum(rate) or not factor else rate[: factor.start()] + rate[factor.end() :]


def joined(terms):
    text = " ".join(f"{sign} ({rate})" if is_a_sum(rate) else f"{sign} {rate}" for sign, rate in terms)
    return text.removeprefix("+ ") or "0"


def term_by_term(terms, compartment):
    return joined(terms)


def losses_collected(terms, compartment):
    """Lambda - (beta*I + mu)*S"""
    losses = [term for term in terms if term[0] == "-" and per_head(term[1], compartment)]
    total = joined([("+", per_head(rate, compartment)) for _, rate in losses])
    collected = [("-", f"({total})*{compartment}")] if losses else []
    return joined([term for term in terms if term not in losses] + collected)


def net_rate(terms, compartment):
    """I*(beta*S - gamma - mu)"""
    own = [term for term in terms if per_head(term[1], compartment)]
    net = joined([(sign, per_head(rate, compartment)) for sign, rate in own])
    collected = [("+", f"{compartment}*({net})")] if own else []
    return joined(collected + [term for term in terms if term not in own])


def multiplied_out(terms, compartment):
    text = joined(terms)
    if "if(" in text:
        return text
    symbols = {name: sympy.Symbol(name) for name in NAME.findall(text)}
    expanded = sympy.expand_mul(sympy.sympify(text, locals=symbols))
    return str(expanded).replace("**", "^")


FORMS = (term_by_term, losses_collected, net_rate, multiplied_out)


def equations_of(flows, compartments, rng):
    """Each in a form of its own, so that the two ends of a flow seldom look alike."""
    return {name: rng.choice(FORMS)(signed_rates(flows, name), name) for name in compartments}


def with_left_sides(model, rng):
    """In one of the ways to write a derivative, and perhaps without the list of compartments."""
    left_side = rng.choice(LEFT_SIDES)
    model = model | {"equations": {left_side.format(name): text for name, text in model["equations"].items()}}
    if rng.choice([True, False]):
        del model["compartments"]
    return model
