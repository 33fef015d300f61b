cores: all
# The default scheduler solves an integer program for each batch of jobs, which costs more than these jobs gain.
scheduler: greedy
rerun-incomplete: true
quiet: [rules, host]
