"""Keeping formulas factored as a paper would print them."""

from collections.abc import Iterator, Sequence

import sympy

from ._conversion import Expression

_WORTH_EXPANDING = 60  # operations. A longer formula, multiplied out, is never the shorter.


class Sums:
    """Stands a symbol for each sum, such as gamma + mu, so that factoring keeps it whole."""

    def __init__(self) -> None:
        self._symbols: dict[Expression, Expression] = {}

    def hidden(self, expression: Expression) -> Expression:
        factors = []
        for factor in sympy.Mul.make_args(shortest(expression)):
            base, power = factor.as_base_exp()
            if not power.is_Integer:
                base, power = factor, 1
            is_plain = base.is_Symbol or base.is_Rational
            factors.append((base if is_plain else self._symbols.setdefault(base, sympy.Dummy())) ** power)
        return sympy.Mul(*factors)

    def shown(self, expression: Expression) -> Expression:
        return expression.xreplace({symbol: total for total, symbol in self._symbols.items()})

    def tidy(self, expression: Expression) -> Expression:
        """Factored, with its sums back."""
        forms = sympy.factor(expression), sympy.factor_terms(expression)
        return min((shortest(self.shown(form)) for form in forms), key=sympy.count_ops)


def shortest(expression: Expression) -> Expression:
    forms = [sympy.factor_terms(expression), expression]
    if sympy.count_ops(expression) < _WORTH_EXPANDING:
        forms.insert(0, sympy.factor(expression))
    return min(forms, key=sympy.count_ops)


def solutions(equations: Sequence[Expression], unknowns: Sequence[Expression]) -> Iterator[list[Expression]]:
    """Of equations that are each equal to 0, with the unknowns in their order."""
    sums, polynomials = Sums(), []
    for equation in equations:
        above = sympy.together(equation).as_numer_denom()[0] if not equation.is_polynomial(*unknowns) else equation
        if unknowns and above.is_polynomial(*unknowns):
            terms = sympy.Poly(above, *unknowns, domain="EX").terms()
            above = sum(
                sums.hidden(coefficient) * sympy.prod(x**k for x, k in zip(unknowns, powers, strict=True))
                for powers, coefficient in terms
            )
        polynomials.append(above)
    # Conserved totals make some of the equations follow from the others, which hidden sums would no longer show.
    if len(equations) > len(unknowns):
        polynomials = list(equations)
    for found in sympy.solve(polynomials, unknowns, dict=True, check=False, simplify=False) if unknowns else [{}]:
        yield [sums.tidy(found.get(unknown, unknown)) for unknown in unknowns]
