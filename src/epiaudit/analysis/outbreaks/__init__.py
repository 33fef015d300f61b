"""Quantities of a whole solution, such as its peak and its totals: for one setting, or for thousands at once."""
