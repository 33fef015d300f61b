"""The file format, expressions, the compiled system and SBML."""
