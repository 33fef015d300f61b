"""One model's reproduction numbers and their sensitivity indices, under one convention for the disease-free state."""

from functools import cached_property

import numpy as np
from scipy.linalg import eig, null_space

from ..._errors import Undefined
from ...model._system import COMPLEX_STEP, Array
from .._estimate import Estimate
from .._tolerances import CANCELLED
from ..equilibria._linearization import Linearization, is_singular
from ..structure._structure import Structure
from ._bystanders import bystanders
from ._disease_free import Convention, disease_free_state, state_by_convention
from ._next_generation import NextGeneration, new_infections_and_transitions
from ._origins import Origins

_TIED = 1e-9  # eigenvalues, or indices, that are this close are equal
_INDEX_ERROR = 1e-10  # an index is a sum of terms near 1, each as exact as the disease-free state
# Where a state is known only by integration, it is differentiated by a central difference with this relative step.
_DIFFERENCE_STEP, _DIFFERENCE_ERROR = 1e-3, 1e-5
_INTEGRATED_ERROR = 1e-7
_MANY_PARAMETERS = 64  # as with a contact matrix. Their indices are then found together.


class ReproductionNumbers:
    """At `state`, which is the disease-free state by this `convention`."""

    def __init__(self, structure: Structure, origins: Origins, convention: Convention, state: Array) -> None:
        self.structure, self.model, self.origins = structure, structure.model, origins
        self.convention, self.state = convention, state
        self._generation = NextGeneration(self.model, state[:, None], self.model.p[:, None])
        self._numbers: dict[str | None, float] = {}
        self._eigenvectors: dict[str | None, tuple[Array, Array]] = {}
        self._gradients: dict[str | None, Array | None] = {}
        self._differences: dict[str, Array] = {}

    def number(self, disease: str | None = None) -> Estimate:
        """A disease's own number, or R0."""
        if disease not in self._numbers:
            self._numbers[disease] = self._generation.number(disease)
        number = self._numbers[disease]
        return Estimate(number, number * (_INTEGRATED_ERROR if self._is_path_dependent else CANCELLED))

    def index(self, parameter: str, disease: str | None = None) -> Estimate:
        """(p/R)·dR/dp, counting the shift of the disease-free state."""
        number, value = self.number(disease).value, self.model.parameters[parameter]
        if number == 0:
            raise Undefined("the reproduction number is 0")
        if value == 0:
            return Estimate(0.0)
        indices = self._slopes_by(parameter, disease) * value / number
        if not np.ptp(indices) <= _TIED:
            raise Undefined("two equal reproduction numbers move apart, so their maximum has a corner")
        index = 0.0 if abs(indices[0]) < CANCELLED else float(indices[0])
        return Estimate(index, (_DIFFERENCE_ERROR if self._is_path_dependent else _INDEX_ERROR) * max(1, abs(index)))

    def _slopes_by(self, parameter: str, disease: str | None) -> Array:
        dp, _ = self.model.tangent(parameter)
        if len(dp) >= _MANY_PARAMETERS and parameter in self._bystanders:
            if disease not in self._gradients:
                self._gradients[disease] = self._gradient(disease)
            if (gradient := self._gradients[disease]) is not None:
                return np.array([gradient @ dp])
        return self._slopes(disease, self._shift(parameter, disease), dp)

    @cached_property
    def _bystanders(self) -> set[str]:
        """Parameters that are known to leave the state where it is."""
        is_smooth = self.model.system.is_smooth(self.state, self.model.p)
        return bystanders(self.model) if is_smooth and self.convention != "stated" else set()

    def _gradient(self, disease: str | None) -> Array | None:
        """As `_slopes`, for every entry of p at once, at a fixed state. None unless one eigenvalue is the largest."""
        system, kept = self.model.system, self._generation.transmitting(disease)
        left, right = self._dominant_eigenvectors(disease, kept)
        if len(left) > 1:
            return None
        w, u = np.zeros((2, system.size + 1), complex)  # births and deaths have an end outside, in a last row
        w[:-1][kept], u[:-1][kept] = left[0], right[:, 0]
        number = self.number(disease).value
        weights = np.where(system.infections, 1, number) * w[system.targets] - number * w[system.sources]
        gradient = system.gradient_by_inputs(self.state, self.model.p, weights, u).real
        return gradient if np.isfinite(gradient).all() else None

    @cached_property
    def _uninfected(self) -> Array:
        return ~self.model.infected & ~self.structure.counters

    @cached_property
    def _is_on_a_line(self) -> bool:
        return self.convention == "settled" and is_singular(self.structure, self.state, self._uninfected)

    @cached_property
    def _is_path_dependent(self) -> bool:
        """Whether the state is the one among many that a solution happens to reach."""
        return self._is_on_a_line and not self.structure.is_at_rest(self.origins.infected_returned(self.model.x0))

    @cached_property
    def _linearization(self) -> Linearization:
        return Linearization(self.structure, self.state, self._uninfected)

    def _shift(self, parameter: str, disease: str | None) -> Array:
        """How the state moves with a parameter."""
        if self.convention != "settled":
            return self._shift_by_convention(parameter, self.convention)
        shift = self._linearization.shift(parameter)
        if shift is None:
            # Births equal deaths, say, and any change sets the population drifting. That is harmless only if the
            # number is the same all along the way.
            if not self._is_the_same_along_a_line(disease):
                raise Undefined("a change of the parameter leaves no disease-free state")
            return np.zeros(len(self.state))
        if self._is_path_dependent:
            return np.zeros(len(self.state)) if parameter in self._bystanders else self._shift_by_difference(parameter)
        if self._is_on_a_line:
            if np.abs(shift.value).max() > shift.error.max():
                return self._shift_by_difference(parameter)
            return self._shift_by_convention(parameter, "start")
        return shift.value

    def _shift_by_convention(self, parameter: str, convention: Convention) -> Array:
        p, x0 = self.model.vectors({parameter: self.model.parameters[parameter] + 1j * COMPLEX_STEP})
        return state_by_convention(convention, self.origins, p, x0).imag / COMPLEX_STEP

    def _shift_by_difference(self, parameter: str) -> Array:
        if parameter in self._differences:
            return self._differences[parameter]
        value = self.model.parameters[parameter]
        step = _DIFFERENCE_STEP * value
        states = []
        for moved in (value - step, value + step):
            structure = Structure(self.model.with_values({parameter: moved}), self.structure)
            origins = Origins(structure, self.origins if structure.similar else None)
            states.append(disease_free_state(structure, origins.infected_returned(structure.model.x0)))
        return self._differences.setdefault(parameter, (states[1] - states[0]) / (2 * step))

    def _is_the_same_along_a_line(self, disease: str | None) -> bool:
        occupied, fixed = self.state > 0, np.zeros(len(self.model.p))
        jacobian = self.model.system.jacobian(self.state, self.model.p)[np.ix_(occupied, occupied)]
        directions = null_space(jacobian, rcond=CANCELLED).T
        for direction in directions:
            drift = np.zeros(len(self.state))
            drift[occupied] = direction * self.state.sum()
            if np.abs(self._slopes(disease, drift, fixed)).max() > _TIED * self.number(disease).value:
                return False
        return len(directions) > 0

    def _slopes(self, disease: str | None, dx: Array, dp: Array) -> Array:
        """dR along (dx, dp), once for each eigenvalue that ties for the largest.

        With u and w the right and left eigenvectors of V⁻¹F, dR = w·V⁻¹(dF - R dV)u / w·u.
        """
        step, kept = 1j * COMPLEX_STEP, self._generation.transmitting(disease)
        f, v = new_infections_and_transitions(self.model.system, self.state + step * dx, self.model.p + step * dp)
        change = (f - self.number(disease).value * v)[np.ix_(kept, kept)].imag / COMPLEX_STEP
        if disease not in self._eigenvectors:
            self._eigenvectors[disease] = self._dominant_eigenvectors(disease, kept)
        left, right = self._eigenvectors[disease]
        return np.linalg.eigvals(left @ change @ right).real

    def _dominant_eigenvectors(self, disease: str | None, kept: Array) -> tuple[Array, Array]:
        """w·V⁻¹ / w·u, and u. There are several where several eigenvalues tie for the largest."""
        f, v = (matrix[:, :, 0][np.ix_(kept, kept)] for matrix in (self._generation.f, self._generation.v))
        values, lefts, rights = eig(np.linalg.solve(v, f), left=True)
        dominant = np.isclose(values, self.number(disease).value, rtol=_TIED, atol=0)
        w, u = lefts[:, dominant].conj().T, rights[:, dominant]
        if not dominant.any() or np.linalg.svd(w @ u)[1].min() < CANCELLED:
            raise Undefined("the largest eigenvalue of the next-generation matrix has no derivative")
        return np.linalg.solve(w @ u, np.linalg.solve(v.T, w.T).T), u
