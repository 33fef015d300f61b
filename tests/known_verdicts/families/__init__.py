"""The families of models. Each is a function that fills a `Paper`."""

from ..disguise import Disguise
from ..paper import Paper
from . import closed, counters, demography, nonlinear, open_population, outbreaks, strains, structured

FAMILIES = {
    family.__name__: family
    for family in (
        closed.closed_sir,
        closed.partly_immune,
        closed.closed_sis,
        closed.closed_sirs,
        open_population.sir_mass_action,
        open_population.sir_standard,
        open_population.seir,
        open_population.seirs,
        demography.births_equal_deaths,
        demography.growing,
        demography.shrinking,
        demography.immigration,
        counters.counted_cases,
        counters.counted_deaths,
        structured.vector_borne,
        structured.vaccination,
        structured.two_groups,
        structured.two_patches,
        strains.many_strains,
        strains.tied_strains,
        nonlinear.bistable,
        nonlinear.oscillating,
        nonlinear.beside_a_cycle,
        nonlinear.pitchfork,
        outbreaks.sir_outbreak,
        outbreaks.seir_outbreak,
        outbreaks.sis_outbreak,
        outbreaks.placed_fold,
        outbreaks.lockdown,
        outbreaks.prcc_table,
    )
}


def generate(family, seed, disguise=1):
    """One paper. Its claims and their truth are the same in every disguise; number 0 is no disguise at all."""
    look = Disguise.draw(f"{family} {seed} {disguise}") if disguise else Disguise()
    paper = Paper(family, seed, look)
    FAMILIES[family](paper)
    return paper
