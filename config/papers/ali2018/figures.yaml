format: 1
items:
  fig01:
    kind: flow_diagram
    caption: The flows of equations (1) to (4). β_T and β_H are the transmission rates after the media's effect.
    positions: {S: [0, 0.6], T: [1, 0], H: [1, 1.3], A: [2, 1.3]}

  fig02: &course
    kind: time_course
    caption: The TB class over time for four recovery rates, with the susceptible class, of which the text also speaks.
    until: 100
    show: [T, S]
    sweep: {lambda: [0.4, 0.5, 0.6, 0.7]}
    assumed:
      until: The text gives neither a horizon nor a unit of time.
      sweep: Values around the default. The text gives none, and our copy lacks the picture and any legend.
  fig03:
    <<: *course
    caption: The HIV and AIDS classes over time for four rates of progression to AIDS.
    show: [H, A]
    sweep: {delta: [0.3, 0.4, 0.5, 0.6]}
  fig04:
    <<: *course
    caption: >-
      The effect of the media parameter m. The paper's text names the TB class and its caption the HIV class, so both
      are drawn. The curves all but coincide, because media can lower transmission by at most 0.2%.
    show: [T, H]
    differences: true
    sweep: {m: [10, 30, 100, 300]}
  fig05:
    <<: *course
    caption: The AIDS class over time for four AIDS death rates.
    show: [A]
    sweep: {alpha: [1, 1.5, 2, 2.5]}
  fig06:
    <<: *course
    caption: The HIV and AIDS classes over time for four rates at which those with TB acquire HIV.
    show: [H, A]
    sweep: {beta3: [0.9, 1.1, 1.3, 1.5]}
  fig07:
    <<: *course
    caption: >-
      The HIV class over time for four values of the media parameter n. The curves all but coincide, because media
      can lower transmission by at most 0.4%.
    show: [H]
    differences: true
    sweep: {n: [3, 10, 30, 100]}

  map:
    kind: map
    extra: true
    caption: >-
      Our figure, not the paper's: the stable equilibrium over the two transmission rates, at the other values of
      Section 4. Where both reproduction numbers exceed 1, HIV can still exclude TB.
    x: beta1
    x_range: [0.304, 1.504]
    y: beta2
    y_range: [0.205, 0.805]
    points: 51
    refine: 6
    show: outcome
    mark: [fig02, fig03, fig04, fig05, fig06, fig07]
