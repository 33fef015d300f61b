"""Pictures drawn from tables alone. Nothing here imports the model or the analysis, which keeps drawing quick."""
