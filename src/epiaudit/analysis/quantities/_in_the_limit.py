"""Quantities as time goes to infinity."""

from ..._errors import Undefined
from ...model._expression import TIME, Call
from ...model._formula import inputs_of
from ...model._system import Array
from .._estimate import Estimate
from .._study import Study
from ..solutions._limits import Limit
from ..solutions._quantity_fate import QuantityFate
from ._language import Language
from ._point import NeedsOneState, Point, PointAtRest, PointOnSolution

_NOT_CONFIRMED = "libRoadRunner does not confirm where the solution goes"


class PointInTheLimit(Point):
    """Along the solution from the initial values. With `confirm`, a limit counts only if libRoadRunner finds it too."""

    def __init__(self, language: Language, study: Study, confirm: bool = True) -> None:
        super().__init__(language, study.in_the_end)
        self._confirm = confirm

    def __call__(self, text: str) -> float:
        return float(self.estimate(text).value)

    def estimate(self, text: str, minus: str | None = None) -> Estimate:
        if minus is not None:
            return self.estimate(text).minus(self.estimate(minus))
        limit = self.limit(text)
        if limit.value is None:
            how = "keeps oscillating" if limit.kind == "oscillates" else "grows without bound"
            raise Undefined(f"{text} {how}, and has no limit")
        return limit.value

    def _has_come_to_rest(self, text: str) -> bool:
        """Whether it reads the time only through the model's own definitions, which have stopped changing."""
        rates = Call("+", tuple(flow.rate for flow in self.model.flows))
        at_rest = inputs_of(rates, self.model.derived) & self.model.definitions.keys()
        others = {name: node for name, node in (self.language.let | self.model.derived).items() if name not in at_rest}
        return TIME not in inputs_of(self.language.read(text), others)

    def limit(self, text: str) -> Limit:
        if self.language.reads_the_clock(text) and not self._has_come_to_rest(text):
            raise Undefined(f"{text} reads the time, and its limit is not judged")
        if not self.lacks_state(text):
            return Limit("converges", super().estimate(text))
        run, final = self.study.long_run, self.study.final_state
        if final is not None:
            value = PointAtRest(self.language, self.study, final).estimate(text)
            if value.defined:
                if self._confirm and not run.is_confirmed():
                    raise Undefined(_NOT_CONFIRMED)
                return Limit("converges", value)

        def along(states: Array, errors: Array) -> Estimate:
            return PointOnSolution(self.language, self.study, states, lambda: errors).estimate(text)

        fate = QuantityFate(run, along)
        try:
            limit = fate.limit()
        except NeedsOneState:
            raise Undefined(f"{text} has no value where the solution goes") from None
        if self._confirm and not fate.is_confirmed(limit):
            raise Undefined(_NOT_CONFIRMED)
        return limit
