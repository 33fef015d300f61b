"""The disease-free state and the reproduction numbers as formulas, by SymPy."""
