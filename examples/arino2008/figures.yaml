format: 1
items:  # These are our own, so they have names and not the paper's numbers.
  flows:
    kind: flow_diagram
    caption: The flows that were inferred from the equations.
    positions: {S: [0, 0.5], L: [1, 0.5], I: [2, 0], A: [2, 1], ST: [0, 2.5], LT: [1, 2.5], IT: [2, 2], AT: [2, 3]}

  susceptible:
    kind: time_course
    caption: The susceptible at the four coverages for which final sizes are printed.
    until: 400
    points: 101
    show: [S, ST]
    separate: true
    sweep: {g: [0, 0.1, 0.3, 0.5]}
    assumed: {until: We chose the horizon. The claims follow each outbreak to its end.}

  r0:
    kind: sweep
    caption: The reproduction number against the coverage. It is printed to reach 1 at g = 0.28.
    parameters: [g]
    range: [0, 1]
    points: 21
    show: {R(): reproduction number}

  parameters:
    kind: parameter_table
    caption: The classes and parameters. The descriptions are our reading of the equations.
    include: [compartments, parameters]
