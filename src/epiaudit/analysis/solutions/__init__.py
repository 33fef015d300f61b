"""Solutions over time, and what becomes of them in the long run."""
