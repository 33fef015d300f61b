"""Branches of equilibria in one parameter, and the points at which they change."""
