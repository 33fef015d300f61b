"""Whether a model describes a single outbreak, and the two numbers that sum one up."""

from ..._errors import ComputationError
from ...model._model import Model
from ...model._unparse import unparse
from .._study import Study


def is_an_outbreak(study: Study) -> bool:
    """Whether the disease comes and goes, leaving the population in one of many states and not back where it was."""
    model = study.model
    if not model.x0[model.infected].any() or study.disease_free_or_none is None or study.disease_free.isolated:
        return False
    try:
        return study.outbreak.ending.is_extinct
    except ComputationError:
        return False


def sizes_of(model: Model, counters: list[str], disease: str) -> dict[str, str]:
    """As quantities: the peak of all who carry it, its time, and the number who are infected after the start."""
    carriers = " + ".join(name for name in model.diseases[disease] if name not in counters)
    members = model.diseases[disease]
    rates = [f.rate for f in model.system.flows if f.infection and f.target in members and f.source not in members]
    sizes = {"peak": f"peak({carriers})", "peak_time": f"peak_time({carriers})"}
    return sizes | ({"final_size": f"total({' + '.join(f'({unparse(rate)})' for rate in rates)})"} if rates else {})
