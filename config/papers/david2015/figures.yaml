format: 1
items:
  fig3_1:
    kind: flow_diagram
    caption: The flows of system (3.1).
    positions:
      {y_S: [0, 0.6], y_E: [1, 0.6], y_I: [2, 0.6], y_T: [3, 0], y_SI: [0, 1.8], y_EI: [1, 1.8], y_II: [2, 1.8], y_TI: [3, 2.5], y_A: [1, 3.3]}

  table3_1:
    kind: parameter_table
    caption: The classes and parameters of system (3.1).
    include: [compartments, parameters]

  table4_1:
    kind: parameter_table
    caption: Default values. Rates are per year. The thesis varies β1 and β2; those shown are the ones of Fig. 4.2.

  table4_2:
    kind: initial_table
    caption: The transmission rates and initial values of the simulations, for a population of 500,000.
    rows:
      - {set: {beta1: 2.5, beta2: 0.03}}
      - {set: {beta1: 5.2, beta2: 0.3}}
      - {set: {beta1: 5.2, beta2: 0.03}}
      - {set: {beta1: 0.4, beta2: 0.8}}
      - {set: {beta1: 7, beta2: 0.6}}
      - &some-tb {set: {beta1: 5.2, beta2: 0.03}, initial: {y_S: 495000, y_E: 5000}}
      - &all-tb {set: {beta1: 2.5, beta2: 0.03}, initial: {y_E: 500000}}
      - &some-hiv {set: {beta1: 0.4, beta2: 0.8}, initial: {y_S: 495000, y_SI: 5000}}
      - &all-hiv {set: {beta1: 2.5, beta2: 0.03}, initial: {y_SI: 500000}}

  table4_3:
    kind: sensitivity_table
    caption: Sensitivity indices of the HIV reproduction number, printed beside computed.
    disease: HIV
    parameters: [beta2, mu, nu, delta1]

  table4_4:
    kind: sensitivity_table
    caption: Sensitivity indices of the TB reproduction number, printed beside computed.
    disease: TB
    parameters: [beta1, gamma2, alpha, gamma1, k, mu]

  fig4_1: &course
    kind: time_course
    caption: All classes over 500 years, with both reproduction numbers below 1 (left) and above it (right).
    until: 500
    y_label: people
    log: xy
    panels:
      - {name: left, set: {beta1: 2.5, beta2: 0.03}}
      - {name: right, set: {beta1: 5.2, beta2: 0.3}}

  fig4_2:
    kind: time_course
    caption: The right panel of Fig. 4.1, one class at a time.
    until: 500
    points: 401
    separate: true
    log: xy

  fig4_3:
    <<: *course
    caption: All classes when only HIV (left) or only TB (right) has a reproduction number above 1.
    panels:
      - {name: left, set: {beta1: 0.4, beta2: 0.8}}
      - {name: right, set: {beta1: 5.2, beta2: 0.03}}

  fig4_4:
    <<: *course
    caption: The first 15 years with TB treatment (left) and without (right), at β1 = 7 and β2 = 0.6.
    set: {beta1: 7, beta2: 0.6}
    until: 15
    log: y
    panels:
      - {name: left, set: {gamma1: 1, gamma2: 2}}
      - {name: right, set: {gamma1: 0, gamma2: 0}}

  fig4_5:
    <<: *course
    caption: The last four rows of Table 4.2, which start with TB alone (top) or HIV alone (bottom).
    points: 161
    panels:
      - {<<: *all-tb, name: top left, title: All start with latent TB}
      - {<<: *some-tb, name: top right, title: 1% start with latent TB}
      - {<<: *all-hiv, name: bottom left, title: All start with HIV}
      - {<<: *some-hiv, name: bottom right, title: 1% start with HIV}
    assumed:
      choice of panels: The thesis does not say which row belongs to which panel. We match them by the equilibria that it names.

  fig4_6:
    kind: sweep
    caption: The two reproduction numbers against the transmission rates, without TB treatment (left) and with it (right).
    parameters: [beta1, beta2]
    range: [0, 6]
    show: {R(TB): TB, R(HIV): HIV}
    y_label: reproduction number
    log: y
    panels:
      - {name: left, set: {gamma1: 0, gamma2: 0}}
      - {name: right, set: {gamma1: 1, gamma2: 2}}
    assumed:
      choice of axes: The text varies both rates from 0 to 6. We move them together and put them on the horizontal axis.

  map:
    kind: map
    extra: true
    caption: >-
      Our figure, not the thesis's: the outcome over the two transmission rates, at Table 4.1's other values. Beside
      HIV, TB persists far below its own threshold. Just above HIV's threshold, TB can exclude it, or the two can cycle.
    x: beta1
    x_range: [0.05, 7.55]
    y: beta2
    y_range: [0.025, 0.9]
    log: y
    points: 51
    refine: 4
    show: outcome
    mark: [fig4_1, fig4_2, fig4_3, fig4_4]
