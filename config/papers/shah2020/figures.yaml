format: 1
items:
  fig01:
    kind: flow_diagram
    caption: The flows of system (1).
    positions: {H: [0, 1], H_TB: [1, 0], P_A: [1, 2], M: [1.3, 1], P_ATB: [2.5, 1], A: [2.5, 2.6], A_TB: [3.4, 1.8]}

  table1:
    kind: parameter_table
    caption: Default parameter values. The paper gives no unit of time.

  table2:
    kind: sensitivity_table
    caption: >-
      Sensitivity indices of R0, printed beside computed. The paper differentiates its own formula for R0, a sum where
      the spectral radius is a maximum, so "agrees" compares with the last column.
    parameters: [B, beta1, beta2, beta3, beta4, beta6, beta7, beta8, beta9, beta10, mu]
    formula: R0_printed

  fig02:
    kind: bifurcation
    caption: >-
      The roots of the paper's quadratic (10), beside the equilibria of its system (1). One root is negative
      throughout, and the two never meet. In the system every bifurcation is forward: no equilibrium with H_TB or
      P_ATB exists below the threshold.
    parameter: B
    range: [0.16, 0.21]
    show: [P_A, H_TB + P_ATB]
    equilibria: &names
      disease-free: "`E_1`, without `H_TB` or `P_ATB`"
      TB_preAIDS only: "`E_2`, without `H_TB`"
      TB_acute only: "`E_3`, without `P_ATB`"
      TB_acute and TB_preAIDS: "`E_star`, endemic"
    construction:
      title: The paper's quadratic (10)
      x: R0_printed
      x_label: "`R_0` by the paper's formula"
      range: [0.02, 0.21]
      curves: {root1: first root, root2: second root}
      separate: true
      marks: {printed critical value 0.95: 0.95}
    assumed:
      varied parameter: The paper does not say how R0 is varied. We vary B, to which R0 is proportional.

  fig03:
    kind: time_course
    caption: All classes over time, at the values of Table 1.
    until: 400
    y_label: size of the class
    panels:
      - {name: early, title: The first 30 units of time, until: 30}
      - {name: whole, title: "400 units, on a logarithmic axis", log: x}
    assumed:
      until: The text speaks of up to 28 months but gives no unit for the rates. We show 30 and 400 units of time.

  fig04: &plane
    kind: phase_plane
    caption: Trajectories in the plane of the pre-AIDS and AIDS classes.
    x: P_A
    y: A
    until: 1000
    points: 301
    equilibria: *names
    starts:
      - {H: 0.5, H_TB: 0.2, P_A: 0.2, M: 0.1, P_ATB: 0.1, A: 0.1, A_TB: 0.05}
      - {H: 0.1, H_TB: 0.05, P_A: 0.05, M: 0.05, P_ATB: 0.15, A: 0.15, A_TB: 0.05}
      - {H: 0.35, H_TB: 0.3, P_A: 0.35, M: 0.3, P_ATB: 0.03, A: 0.3, A_TB: 0.1}
      - {H: 0.1, H_TB: 0.25, P_A: 0.1, M: 0.25, P_ATB: 0.02, A: 0.35, A_TB: 0.1}
    assumed:
      initial: Four starting points of the size of the equilibria. The paper gives none.
      until: 1,000 units of time, by when the trajectories are close to the equilibrium.
      form of the plot: >-
        The text does not say how the figure is drawn. We draw trajectories in the plane of the classes that it names.
  fig05:
    <<: *plane
    caption: Trajectories in the plane of acute HIV without and with TB.
    x: H
    y: H_TB
  fig06:
    <<: *plane
    caption: Trajectories in the plane of the pre-AIDS classes without and with TB.
    y: P_ATB
  fig07:
    <<: *plane
    caption: The medication class against each of the two TB classes.
    x: M
    y: [H_TB, P_ATB]
  fig08:
    <<: *plane
    caption: Trajectories in the plane of the two TB classes. They approach the equilibrium without circling it.
    x: H_TB
    y: P_ATB

  fig09:
    kind: shares
    caption: The share of each class once the system has settled, beside the printed shares.
    until: 2000
    assumed:
      until: The paper does not say at what time the shares are taken. We take the equilibrium.

  map:
    kind: map
    extra: true
    caption: >-
      Our figure, not the paper's: the stable equilibrium over the two rates of TB transmission, at Table 1's other
      values. Where both reproduction numbers exceed 1, either TB class can still exclude the other.
    x: beta1
    x_range: [0.2, 0.7]
    y: beta8
    y_range: [0.4, 1.4]
    points: 51
    refine: 5
    show: outcome
    equilibria: *names
    mark: [fig03]
