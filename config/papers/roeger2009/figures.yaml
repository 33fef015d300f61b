format: 1
items:
  fig01:
    kind: flow_diagram
    caption: The flows of system (1), with x = (I + J3)/N and y = J*/R.
    positions: {S: [0, 0.5], L: [1.3, 0], I: [2.6, 0], T: [1.1, 1.15],
                J1: [0.45, 2.2], J2: [2.15, 2.2], J3: [3.1, 2.2], A: [2.15, 3.3]}

  table1:
    kind: parameter_table
    caption: The definitions and parameters of system (1), with the values of Fig. 2. Rates are per year.
    include: [definitions, parameters]

  fig02: &curves
    kind: contours
    caption: >-
      F and G of equation (24) as surfaces, and the curves on which they equal 1. The crossing is the interior
      equilibrium of the full system. The text and the caption print different points for it.
    x: x
    y: y
    x_range: [0, 0.4]
    y_range: [0, 0.4]
    curves: [F, G]
    surfaces: true
    panels: [{name: D, title: The two curves}]
    beside: [{label: d* = 0.1, set: {d_star: 0.1}}]
    assumed:
      axis ranges: Wide enough for the computed and the printed points.
      Δ₃ from (15): F and G use the Δ3 that (15) requires. With the one printed in (21), their crossing is no equilibrium.

  fig03:
    <<: *curves
    caption: >-
      The curves F = 1 and G = 1 as HIV transmission rises, at βc = 12 and f = 0.5. The text's f = 1 and the
      hypothesis d* = 0.1 are drawn lightly beside them.
    set: {beta_c: 12}
    surfaces: false
    panels:
      - {name: A, set: {lambda_sigma: 0.32}}
      - {name: B, set: {lambda_sigma: 0.41}}
      - {name: C, set: {lambda_sigma: 0.52}, y_range: [0, 0.8]}
      - {name: D, set: {lambda_sigma: 0.8}, y_range: [0, 1.6]}
    beside:
      - {label: d* = 0.1, set: {d_star: 0.1}}
      - {label: f = 1, variant: f-from-text}

  fig04:
    <<: *curves
    caption: As Fig. 3, with slower activation (k* = 3k) and faster progression to AIDS (α3 = 10 α1) in the co-infected.
    set: {beta_c: 12, k_star: 3*k, alpha3: 10*alpha1}
    x_range: [0, 0.25]
    surfaces: false
    panels:
      - {name: A, set: {lambda_sigma: 0.32}}
      - {name: B, set: {lambda_sigma: 0.41}}
      - {name: C, set: {lambda_sigma: 0.52}, y_range: [0, 0.6]}
      - {name: D, set: {lambda_sigma: 0.8}, y_range: [0, 1]}

  fig05: &course
    kind: time_course
    caption: Active TB and HIV over time, for TB reproduction numbers below 1 (a, b) and above it (c, d).
    set: {k_star: 3*k}
    until: 500
    show: {x: "active TB, `(I + J3)/N`", y: "HIV, `J_star/R`"}
    y_label: fraction
    panels:
      - {name: a, set: {beta_c: 7.5, lambda_sigma: 0.105}}
      - {name: b, set: {beta_c: 7.5, lambda_sigma: 0.15}}
      - {name: c, set: {beta_c: 9.1, lambda_sigma: 0.23}}
      - {name: d, set: {beta_c: 9.1, lambda_sigma: 0.34}}
    assumed:
      until: The text gives no horizon.

  fig06:
    <<: *course
    caption: >-
      One setting (βc = 7.7, λσ = 0.137, k* = k) from three starts. The paper names (I + J2)/N as the fraction with
      active TB, which elsewhere is (I + J3)/N, so both are drawn.
    set: {beta_c: 7.7, lambda_sigma: 0.137, k_star: k}
    until: 600
    log: y
    show: {x: "active TB, `(I + J3)/N`", J_star/N: "HIV, `J_star/N`", (I + J2)/N: "`(I + J2)/N`"}
    panels:
      - {name: A, title: No HIV, initial: {S: 9700, L: 200, I: 100}}
      - {name: B, title: Little HIV at first, initial: {S: 9690, L: 200, I: 100, J1: 10}}
      - {name: C, title: More HIV at first, initial: {S: 8700, L: 200, I: 100, J1: 1000}}
    assumed:
      initial: The paper says only that HIV starts absent, small and larger. We take 0, 10 and 1,000 of 10,000.
      until: The text gives no horizon.

  fig07:
    <<: *course
    caption: >-
      Active TB and HIV when TB does not speed progression to AIDS (a), and when it does (b). Both oscillate, and (b)
      is less damped.
    set: {beta_c: 6.3, lambda_sigma: 0.097, k_star: 3*k, r_star: 0.5*r1, alpha1: 0.05}
    until: 600
    panels: &progression
      - {name: a, set: {alpha2: 0.05, alpha3: 0.05}}
      - {name: b, set: {alpha2: 0.1, alpha3: 0.25}}
    assumed:
      until: The text gives no horizon.
      meaning of r: The paper sets r* = 0.5r and has no parameter r. We read r1, as its explanation suggests.

  fig08:
    <<: *course
    caption: As Fig. 7, with the standard HIV incidence λσJ*/N and slower activation and treatment of latent TB.
    variant: standard-incidence
    set: {beta_c: 6.85, lambda_sigma: 0.097, r1: 0.3, r_star: 0.2*r1, k: 0.05, k_star: 3*k, alpha1: 0.05}
    until: 600
    show: {x: "active TB, `(I + J3)/N`", y: "HIV, `J_star/N`"}
    panels: *progression
    assumed:
      until: The text gives no horizon.
      choice of panels: The paper calls the figure similar to Fig. 7, so we take its two panels, and keep k* = 3k at the new k.

  fig09:
    <<: *course
    caption: >-
      Active TB and HIV over time with both reproduction numbers above 1, as that of HIV rises. HIV dies out in A and
      B, and persists at a low level in C.
    set: {}
    log: y
    panels:
      - {name: A, set: {beta_c: 9, lambda_sigma: 0.126}}
      - {name: B, set: {beta_c: 8.6, lambda_sigma: 0.171}}
      - {name: C, set: {beta_c: 8.6, lambda_sigma: 1.75*(alpha1 + mu)}}
    assumed:
      until: The text gives no horizon.
      panel C: The paper gives only R2 = 1.75. We take the λσ that gives it, and keep the βc of panel B.

  map:
    kind: map
    extra: true
    caption: >-
      Our figure, not the paper's: the stable equilibrium over the two transmission rates, at the other values of
      Fig. 2. Where both reproduction numbers exceed 1, TB can still exclude HIV.
    x: beta_c
    x_range: [1, 13.5]
    y: lambda_sigma
    y_range: [0.06, 0.9]
    log: y
    points: 51
    refine: 4
    show: outcome
    mark: [fig02, fig03, fig09]
