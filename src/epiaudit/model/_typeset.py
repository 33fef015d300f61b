"""Expression trees as a paper would print them: in Matplotlib's mathtext, or in MathML."""

import math
from html import escape

from ._expression import Call, Node
from ._functions import CONDITIONS
from ._model import Model
from ._products import printed_terms

_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "and": "∧", "or": "∨"}


class _Typesetter:
    """Decides where brackets go. A subclass says how each piece is written."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def leaf(self, text: str, kind: str) -> str:
        raise NotImplementedError

    def layout(self, kind: str, *parts: str) -> str:
        raise NotImplementedError

    def name(self, name: str) -> str:
        letter, below, above = self.model.symbol(name)
        text = self.leaf(letter, "name")
        text = self.layout("sub", text, self.leaf(below, "index")) if below else text
        return self.layout("sup", text, self.leaf(above, "index")) if above else text

    def bracketed(self, node: Node, *when: str) -> str:
        negative = isinstance(node, float) and node < 0
        if (isinstance(node, Call) and node.function in when) or (negative and "-" in when):
            return self.layout("row", self.leaf("(", "sign"), self.text(node), self.leaf(")", "sign"))
        return self.text(node)

    def fraction(self, above: Node, below: Node) -> str:
        return self.layout("fraction", self.text(above), self.text(below))

    def text(self, node: Node) -> str:
        if isinstance(node, str):
            return self.name(node)
        if isinstance(node, float):
            if node == math.pi:
                return self.leaf("π", "name")
            return self.leaf(f"{node:.10g}".replace("-", "−"), "number")
        function, arguments = node.function, node.arguments
        parts: list[str] = []
        if function == "/":
            return self.fraction(*arguments)
        if function == "pow":
            return self.layout("sup", self.bracketed(arguments[0], "+", "-", "*", "/", "pow"), self.text(arguments[1]))
        if function == "-":
            parts = [self.leaf("−", "sign"), self.bracketed(arguments[0], "+", "-")]
        elif function == "+":
            for term in arguments:
                subtracted = isinstance(term, Call) and term.function == "-"
                negative = subtracted or (isinstance(term, float) and term < 0)
                parts += [self.text(term)] if negative or not parts else [self.leaf("+", "sign"), self.text(term)]
        elif function == "*":
            for factor in arguments:
                parts += (
                    [self.leaf("·", "sign") if isinstance(factor, float) else self.leaf("", "space")] if parts else []
                )
                parts.append(self.bracketed(factor, "+", "-"))
        elif function in CONDITIONS:
            sign = self.leaf(_SIGNS.get(function, function), "sign")
            for side in arguments:
                parts += [sign, self.bracketed(side, "and", "or")]
            parts = parts[1:]
        elif function == "R" and not arguments:
            return self.layout("sub", self.leaf("R", "name"), self.leaf("0", "index"))
        else:
            parts = [self.leaf(function, "index"), self.leaf("(", "sign")]
            for argument in arguments:
                parts += [self.text(argument), self.leaf(",", "sign")]
            parts = [*parts[: -1 if arguments else None], self.leaf(")", "sign")]
        return self.layout("row", *parts)


class MathText(_Typesetter):
    def leaf(self, text: str, kind: str) -> str:
        if kind == "space":
            return r"\,"
        if kind == "sign":
            return {"−": "-", "·": r"\cdot "}.get(text, text)
        safe = "".join(r"\_" if c == "_" else c for c in text if c.isalnum() or c in "_,.*′−+")
        safe = safe.replace("′", r"\prime ").replace("*", r"\ast ").replace("−", "-") or "?"
        return rf"\mathrm{{{safe}}}" if kind == "name" and len(text) > 2 else safe

    def layout(self, kind: str, *parts: str) -> str:
        return "".join(parts) if kind == "row" else f"{parts[0]}{'_' if kind == 'sub' else '^'}{{{parts[1]}}}"

    def fraction(self, above: Node, below: Node) -> str:
        """On one line: a stacked fraction is too small to read in a label."""
        return self.bracketed(above, "+") + r"\,\mathrm{/}\," + self.bracketed(below, "+", "-", "*", "/")

    def bracketed(self, node: Node, *when: str) -> str:
        text = super().bracketed(node, *when)
        return f"({text})" if "pow" in when and isinstance(node, str) and "^" in text else text

    def __call__(self, node: Node) -> str:
        return f"${self.text(node)}$"


class MathML(_Typesetter):
    def leaf(self, text: str, kind: str) -> str:
        if kind == "space":
            return '<mspace width="0.17em"></mspace>'
        tag = {"sign": "mo", "number": "mn"}.get(kind, "mn" if text.isdigit() else "mi")
        fixed = ' stretchy="false"' if text in ("(", ")") else ""
        return f"<{tag}{fixed}>{escape(text)}</{tag}>"

    def layout(self, kind: str, *parts: str) -> str:
        tag = {"row": "mrow", "sub": "msub", "sup": "msup", "fraction": "mfrac"}[kind]
        return f"<{tag}>{''.join(parts)}</{tag}>"

    def _terms(self, name: str) -> list[tuple[bool, Node]]:
        """As they were typed, each with whether it is subtracted."""
        if equation := self.model.equations.get(name):
            return [(term.sign < 0, term.rate) for term in printed_terms(name, equation.node)]
        return [(name == flow.source, flow.rate) for flow in self.model.flows if name in (flow.source, flow.target)]

    def equations(self) -> list[str]:
        """The system, then the definitions. Each term is an element of its own, so that a line can break."""
        lines = []
        for name in self.model.compartments:
            line = [
                f"<mfrac><mrow><mi>d</mi>{self.name(name)}</mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac><mo>=</mo>"
            ]
            for is_a_loss, rate in self._terms(name):
                sign = "−" if is_a_loss else "+" * (len(line) > 1)
                line.append((sign and f'<mo lspace="0" rspace="0.3em">{sign}</mo>') + self.bracketed(rate, "+", "-"))
            lines.append(line if len(line) > 1 else [*line, self.text(0.0)])
        lines += [[f"{self.name(name)}<mo>=</mo>", self.text(f.node)] for name, f in self.model.definitions.items()]
        return [" ".join(f'<math displaystyle="true">{part}</math>' for part in line) for line in lines]
