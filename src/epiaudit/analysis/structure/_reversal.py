"""Parameter values that turn a flow negative, as a share e above 1 does to `(1 - e)*beta*V*I`.

The equations still have solutions there, but they describe no population. A flow that can be negative at the model's
own values, as a net migration can, is meant to be.
"""

import numpy as np

from ...model._expression import Call, names, walk
from ...model._model import Model
from ...model._system import Array, Flow
from ._faces import size_of

_STATES = 6  # of each size
_ORDERS = 2  # the compartments of a state differ by up to this many orders of magnitude
_SPARSE = 1e-4  # of the population: far below any carrying capacity


class Reversals:
    def __init__(self, model: Model) -> None:
        self.model, system, count = model, model.system, len(model.compartments)
        shares = 10 ** np.random.default_rng(0).uniform(-_ORDERS, 0, (count, 2 * _STATES))
        sparse = np.arange(2 * _STATES) < _STATES
        self._states = size_of(model) * np.where(sparse, _SPARSE, 1.0) * shares / shares.sum(axis=0)
        # Net births are negative in a crowded population, so births are looked at in a sparse one only.
        births = np.array([flow.source is None and not flow.infection for flow in system.flows])
        looked_at = sparse | ~births[:, None]
        negative = (system.rates(self._states, model.p) < 0) & looked_at
        self._watched = looked_at & ~negative.any(axis=1, keepdims=True)

    def of(self, p: Array) -> Array:
        """For parameter vectors in columns, whether each flow (in rows) is turned negative."""
        rates = self.model.system.rates(self._states[:, :, None], p[:, None, :])
        return ((rates < 0) & self._watched[:, :, None]).any(axis=1)

    def first(self, p: Array) -> Flow | None:
        turned = np.flatnonzero(self.of(p[:, None]))
        return self.model.system.flows[turned[0]] if len(turned) else None

    def advice(self, flow: Flow) -> str:
        suspects = " or ".join(self._subtracted_parameters(flow)) or "its parameters"
        return f"the flow {flow} negative. Give {suspects} 'bounds' in model.yaml, such as [0, 1] for a share."

    def _subtracted_parameters(self, flow: Flow) -> list[str]:
        model = self.model
        defined = {name: formula.node for name, formula in (*model.settings.items(), *model.definitions.items())}
        used = dict.fromkeys(names(flow.rate))
        while further := [name for old in used for name in names(defined.get(old, 0.0)) if name not in used]:
            used |= dict.fromkeys(further)
        parts = [part for tree in (flow.rate, *(defined.get(name, 0.0) for name in used)) for part in walk(tree)]
        subtracted = {name for part in parts if isinstance(part, Call) and part.function == "-" for name in names(part)}
        return [name for name in model.free_parameters if name in subtracted]
