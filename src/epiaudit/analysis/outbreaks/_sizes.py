"""Whether a model describes a single outbreak, and the two numbers that sum one up."""

from scipy.sparse.csgraph import connected_components

from ..._errors import ComputationError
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


def sizes_of(study: Study, disease: str) -> dict[str, str]:
    """As quantities: the peak of all who carry it, its time, and the number who are infected after the start.

    They count the population of the disease's first class, and so neither vectors nor germs.
    """
    model, members = study.model, study.model.diseases[disease]
    people = model.carriers(disease) & ~study.structure.counters
    rows = [row for row in map(model.compartments.index, members) if people[row]]
    if not rows:
        return {}
    _, populations = connected_components(study.origins.feeds, directed=False)
    hosts = model.names_in(people & (populations == populations[rows[0]]))
    rates = [f.rate for f in model.system.flows if f.infection and f.target in hosts and f.source not in members]
    sizes = {name: f"{name}({' + '.join(hosts)})" for name in ("peak", "peak_time")}
    return sizes | ({"final_size": f"total({' + '.join(f'({unparse(rate)})' for rate in rates)})"} if rates else {})
