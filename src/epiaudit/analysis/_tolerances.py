"""The tolerances that several methods share. Each is a ratio, so none depends on the units of people or of time.

A number that only steers one method, such as a step length, stands at the top of that method's file.
"""

ROUNDING = 1e-15
"""The error of one arithmetic step, as a share of its terms: a few units in the last place of a double."""

CANCELLED = 1e-12
"""A sum that is this small beside its terms is zero. It allows for the rounding of a long calculation."""

NEUTRAL = 1e-11
"""A real part this small beside the fastest rate has no sign. An equilibrium's own error moves it that far."""

SAME_STATE = 1e-5
"""Two states this close in every compartment are one. Newton's method gets no closer beside a double root."""

SOLVER = 1e-11
"""The relative tolerance of an integration whose values are printed or compared."""

LONG_RUN_SOLVER = 1e-9
"""That of an integration which only has to show where a solution goes."""

FLOOR = 1e-16
"""The absolute tolerance of an integration, as a share of the population."""

DEEP_FLOOR = 1e-40
"""The same for what must be followed far below one person: an outbreak that regrows inherits its seed's error."""

VANISHED = 1e-10
"""A compartment that has fallen to this share of its own peak may be on its way to zero."""
