format: 1
items:  # These are our own, so they have names and not the paper's numbers.
  flows:
    kind: flow_diagram
    caption: The flows that were inferred from the equations.
    positions: {S: [0, 0], I: [1, 0], D: [2, 0], A: [1, 2], R: [2, 2], H: [3.2, 1], T: [2, 3.4], E: [3.2, 3.4]}

  scenarios:
    kind: time_course
    caption: The outbreak over 350 days in the three scenarios, which part on day 50.
    until: 350
    points: 141
    show: {100*(1 - S): ever infected, 100*infected: infected, 100*H: recovered, 100*E: dead}
    y_label: percent of the population
    panels:
      - {name: unchanged}
      - {name: less contact, title: "`alpha` = 0.105", variant: less-contact}
      - {name: more diagnosis, title: "`epsilon` = 0.4", variant: more-diagnosis}

  reff:
    kind: time_course
    caption: The effective reproduction number, which moves in steps as the rates change.
    until: 60
    points: 301
    show: {Reff(): effective reproduction number}

  parameters:
    kind: parameter_table
    caption: The classes, and the rates per day until day 4. The descriptions are our reading of the equations.
    include: [compartments, parameters]
