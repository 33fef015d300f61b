"""The questions that a referee asks of any compartmental model, answered from the model alone."""
