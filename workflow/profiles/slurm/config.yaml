# See docs/cluster.md. Add your slurm_account and slurm_partition under default-resources.
executor: slurm
jobs: 100
rerun-incomplete: true
keep-going: true
latency-wait: 30
default-resources:
  mem_mb: 1000
  runtime: 10
# A picture takes a second, far less than a place in the queue, so the rules of this group share cluster jobs.
# Chunks of an ensemble do not: each is long, and one that is killed must not take finished ones with it.
group-components:
  items: 20
# What one grouped job may ask for. It does not limit the run as a whole.
cores: 4
