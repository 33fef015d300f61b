# For one machine. profiles/default is a link to this, so that plain `snakemake` runs as `make` does.
cores: all
# The default scheduler solves an integer program for each batch of jobs, which costs more than these jobs gain.
scheduler: greedy
rerun-incomplete: true
keep-going: true
