"""SBML in both directions: `_import.py` reads it, and `../_sbml.py` writes it."""
