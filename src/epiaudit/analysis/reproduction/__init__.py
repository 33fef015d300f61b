"""The disease-free state, reproduction numbers and their sensitivity indices."""
