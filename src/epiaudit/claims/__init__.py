"""Printed values, verdicts and explanations."""
