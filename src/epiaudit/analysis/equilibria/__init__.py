"""Finding equilibria, and deciding their stability."""
