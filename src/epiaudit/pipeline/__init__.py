"""What the Snakemake workflow needs beyond the mathematics: its plan, its jobs, and launching it."""
