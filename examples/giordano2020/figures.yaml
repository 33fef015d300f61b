format: 1
items:  # These are our own. Their numbers are not the paper's.
  fig01:
    kind: flow_diagram
    caption: The flows that were inferred from the equations.
    positions: {S: [0, 0], I: [1, 0], D: [2, 0], A: [1, 2], R: [2, 2], H: [3.2, 1], T: [2, 3.4], E: [3.2, 3.4]}

  fig02:
    kind: time_course
    caption: The outbreak over 350 days in the three scenarios, which part on day 50.
    until: 350
    points: 141
    show: {100*(1 - S): ever infected, 100*infected: infected, 100*H: recovered, 100*E: dead}
    y_label: percent of the population
    panels:
      - {name: unchanged, title: No change on day 50}
      - {name: less contact, title: "`alpha` = 0.105 from day 50", variant: less-contact}
      - {name: more diagnosis, title: "`epsilon` = 0.4 from day 50", variant: more-diagnosis}

  fig03:
    kind: time_course
    caption: The effective reproduction number, which moves in steps as the rates change.
    until: 60
    points: 301
    show: {Reff(): effective reproduction number}

  table1:
    kind: parameter_table
    caption: The classes, and the rates per day until day 4. The descriptions are our reading of the equations.
    include: [compartments, parameters]
