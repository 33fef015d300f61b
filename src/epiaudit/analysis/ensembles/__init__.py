"""Reproduction numbers and settled states for many random parameter draws."""
