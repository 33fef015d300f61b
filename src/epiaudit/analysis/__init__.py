"""Trajectories, equilibria, reproduction numbers, continuation and ensembles, for any model."""
