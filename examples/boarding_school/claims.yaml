# The report of 1978 gives the counts. The estimates here are not from it: they are those of a separate program,
# entered as a paper would print them. The transcription of the counts is model-labelled.
format: 1
claims:
  - id: least-squares
    says: The rates that fit the boys in bed by least squares, and their reproduction number.
    kind: fit
    data: data/in_bed.csv
    time_column: day
    observe: {in_bed: I}
    noise: normal
    unknown: {beta: [0.5, 5], gamma: [0.1, 2]}
    printed: {beta: 1.669, gamma: 0.443, R(): 3.76}
    expect: reproduced

  - id: poisson
    says: The rates that fit the same counts by Poisson likelihood.
    kind: fit
    data: data/in_bed.csv
    time_column: day
    observe: {in_bed: I}
    noise: poisson
    unknown: {beta: [0.5, 5], gamma: [0.1, 2]}
    printed: {beta: 1.689, gamma: 0.476}
    expect: reproduced
