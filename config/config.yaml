# config/README.md describes each key.
papers: [kaur2014, roeger2009, david2015, shah2020, ali2018]
results: results
set: {}

regression:
  relative: 1.0e-6
  floor: 1.0e-8
  unrecorded: fail

second_solver:
  tolerance: 1.0e-5

ensemble:
  draws: 2000
  spread: 0.2
  seed: 1
  chunks: 2
