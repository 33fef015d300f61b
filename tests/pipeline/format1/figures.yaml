# yaml-language-server: $schema=.schemas/figures.schema.json
# Optional: delete this file, and the claims that name a figure, if you need only verdicts.
format: 1
items:
  fig01:
    kind: flow_diagram
    caption: The flows of the model.

  fig02:
    kind: time_course
    caption: The infectious over time, for three transmission rates.
    until: 300
    show: [I]
    sweep: {beta: [0.2, 0.3, 0.4]}
    assumed:
      until: The paper gives no horizon.

  table1:
    kind: parameter_table
    caption: Parameter values.
