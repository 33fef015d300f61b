format: 1
items:
  fig01:
    kind: flow_diagram
    caption: The flows of system (3).
    positions: {S: [0, 0], I2: [1, 0], I4: [2, 0], I1: [0, 1.2], I3: [1, 1.2], I5: [2, 1.2]}

  table1:
    kind: parameter_table
    caption: Default parameter values. Rates are per year.

  fig02: &plane
    kind: phase_plane
    caption: At Table 1's values both reproduction numbers are below 1, and trajectories end at the disease-free state.
    x: S
    y: I1
    until: 2500
    starts:
      - {S: 2000, I1: 500, I2: 300, I3: 50, I4: 50, I5: 20}
      - {S: 2000, I1: 3000, I2: 1500, I3: 200, I4: 100, I5: 50}
      - {S: 4000, I1: 4500, I2: 2500, I3: 200, I4: 100, I5: 50}
      - {S: 7000, I1: 3500, I2: 1000, I3: 200, I4: 100, I5: 50}
      - {S: 9000, I1: 1000, I2: 2000, I3: 100, I4: 100, I5: 50}
      - {S: 11500, I1: 400, I2: 200, I3: 50, I4: 50, I5: 20}
    assumed:
      initial: Six starting points with every class occupied and a total below Λ/μ. The paper gives none.
      until: 2,500 years, by when the trajectories have arrived.
  fig03:
    <<: *plane
    caption: The trajectories of Fig. 2, seen in the plane of the susceptible and those with HIV.
    y: I2
  fig04:
    <<: *plane
    caption: At β_T = 0.1 only TB can spread, and trajectories end at the TB-only equilibrium.
    set: {beta_T: 0.1}
  fig05:
    <<: *plane
    caption: The trajectories of Fig. 4 in the plane of the susceptible and those with HIV, who die out.
    set: {beta_T: 0.1}
    y: I2
  fig06:
    <<: *plane
    caption: At β_H = 0.12 only HIV can spread. TB dies out along every trajectory.
    set: {beta_H: 0.12}
  fig07:
    <<: *plane
    caption: The trajectories of Fig. 6 in the plane of the susceptible and those with HIV.
    set: {beta_H: 0.12}
    y: I2
  fig08:
    <<: *plane
    caption: At β_T = 0.15 and β_H = 0.12 trajectories end at the equilibrium with both diseases.
    set: {beta_T: 0.15, beta_H: 0.12}
    x: I1
    y: I2

  fig09: &course
    kind: time_course
    caption: TB and co-infection over time for four levels of TB screening, around the setting of Fig. 8.
    set: {beta_T: 0.15, beta_H: 0.12}
    until: 500
    points: 151
    show: [I1, I3]
    sweep: {eta: [0.1, 0.2, 0.3, 0.4]}
    assumed:
      until: 500 years. The text gives no horizon.
      sweep: Values around that of Fig. 8. The text gives none, and our copy lacks the legend.
  fig10:
    <<: *course
    caption: HIV and co-infection over time for four levels of HIV screening (α1).
    show: [I2, I3]
    sweep: {alpha1: [0.16, 0.26, 0.36, 0.46]}
  fig11:
    <<: *course
    caption: TB and HIV over time when screening for both rises together.
    show: [I1, I2]
    sweep: {eta: [0.1, 0.2, 0.3, 0.4], alpha1: [0.16, 0.26, 0.36, 0.46]}
  fig12:
    <<: *course
    caption: TB and co-infection over time for four TB transmission rates.
    sweep: {beta_T: [0.12, 0.15, 0.2, 0.3]}
  fig13:
    <<: *course
    caption: HIV and co-infection over time for four HIV transmission rates.
    show: [I2, I3]
    sweep: {beta_H: [0.11, 0.12, 0.13, 0.14]}

  map:
    kind: map
    extra: true
    caption: >-
      Our figure, not the paper's: the stable equilibrium over the two transmission rates, at Table 1's other values.
      Where both reproduction numbers exceed 1, either disease can still exclude the other.
    x: beta_T
    x_range: [0.0225, 0.3225]
    y: beta_H
    y_range: [0.06, 0.16]
    points: 51
    refine: 5
    show: outcome
    mark: [fig02, fig03, fig04, fig05, fig06, fig07, fig08, fig12, fig13]
