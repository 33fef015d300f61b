"""The families of models. Each is a function that fills a `Paper`."""

from ..disguise import Disguise
from ..paper import Paper
from . import closed, counters, demography, in_time, nonlinear, open_population, outbreaks, strains, structured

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
        in_time.switch_by_event,
        in_time.switch_by_if,
        in_time.switch_at_a_level,
        in_time.brief_window,
        in_time.seasonal,
        in_time.two_seasons,
        in_time.pulse_vaccination,
        outbreaks.sir_outbreak,
        outbreaks.seir_outbreak,
        outbreaks.sis_outbreak,
        outbreaks.placed_fold,
        outbreaks.lockdown,
        outbreaks.prcc_table,
    )
}


def generate(family, seed, disguise=1, equations=None):
    """One paper. Its claims and their truth are the same in every disguise; number 0 is no disguise at all.

    Unless `equations` says otherwise, flows and equations take turns: with each disguise, and with each pair of seeds.
    """
    if equations is None:
        equations = disguise > 0 and (seed // 2 + disguise) % 2 == 0
    look = Disguise.draw(f"{family} {seed} {disguise}", equations) if disguise else Disguise(equations=equations)
    paper = Paper(family, seed, look)
    FAMILIES[family](paper)
    return paper
