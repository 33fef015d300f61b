"""Each SBML file in a folder, imported and solved, against libRoadRunner on the original file.

    python benchmarks/sbml_models.py FOLDER [UNTIL]

The gap is the largest difference in any species, as a share of that species' peak. With a gap above the tolerance, or a
file that is refused, the exit status is 1.
"""

import sys
import tempfile
from pathlib import Path

import libsbml
import numpy as np
import roadrunner

from epiaudit import ComputationError, InputError, simulate
from epiaudit.paper._from_sbml import import_sbml

TOLERANCE = 1e-6
POINTS = 201
RELATIVE, ABSOLUTE = 1e-12, 1e-20  # libRoadRunner's tolerances, so that the gap is not its own error


def gap(source: Path, folder: Path, renamed: dict[str, str], until: float) -> tuple[float, str]:
    """The largest, and the species that has it."""
    document = libsbml.readSBMLFromFile(str(source))
    species = [entry.getId() for entry in document.getModel().getListOfSpecies()]
    runner = roadrunner.RoadRunner(str(source))
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = RELATIVE, ABSOLUTE
    runner.integrator.maximum_num_steps = 1_000_000
    theirs = np.array(runner.simulate(0, until, POINTS, species)).T
    result = simulate(folder, until, POINTS, derived=True)
    columns = result["state"] | result["derived"]
    ours = np.array([columns[renamed.get(name, name)] for name in species], float)
    is_undefined = np.isnan(ours) & np.isnan(theirs)  # such as a share of the dead, before anybody has died
    ours[is_undefined] = theirs[is_undefined] = 0
    peaks = np.abs(theirs).max(axis=1)
    gaps = np.nan_to_num(np.abs(ours - theirs).max(axis=1) / np.where(peaks > 0, peaks, 1), nan=np.inf)
    return float(gaps.max()), species[gaps.argmax()]


def main(folder: Path, until: float) -> int:
    sources, agreeing = sorted(folder.glob("*.xml")), 0
    if not sources:
        sys.exit(f"{folder} holds no .xml file.")
    for source in sources:
        with tempfile.TemporaryDirectory() as scratch:
            try:
                imported = import_sbml(source, scratch)
                largest, species = gap(source, Path(scratch), imported["renamed"], until)
            except (InputError, ComputationError, RuntimeError) as error:
                print(f"{source.name}: {error}", flush=True)
                continue
        agreeing += largest <= TOLERANCE
        carriers = ", ".join(name for members in imported["diseases"].values() for name in members)
        print(f"{source.name}: gap {largest:.1e} in {species}; infected: {carriers or 'no suggestion'}", flush=True)
    print(f"{agreeing} of {len(sources)} agree to {TOLERANCE:g} of each species' peak, up to t = {until:g}.")
    return int(agreeing < len(sources))


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), float(sys.argv[2]) if len(sys.argv) == 3 else 365.0))
