"""Expressions that claims and figures ask for, each with the size of its error."""
