"""For each kind of item, a table computed from the model. `draw` turns tables into pictures."""
