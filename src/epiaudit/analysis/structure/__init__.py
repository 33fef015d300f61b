"""What the form of the equations decides: conserved totals, counters, and which compartments can stay empty."""
