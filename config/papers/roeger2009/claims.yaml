format: 1

let:
  # (7)
  R1a: beta_c/(mu + k + r1)
  R1b: k/(mu + d + r2)
  # (3) and (4)
  R1: beta_c*k/((mu + k + r1)*(mu + d + r2))
  R2: lambda_sigma/(alpha1 + mu)
  # The slope dy/dx of a level curve of G. I moves x alone, and J1 moves both x and y.
  G_x: partial(G, I)/partial(x, I)
  G_y: (partial(G, J1) - G_x*partial(x, J1))/partial(y, J1)
  G_slope: -G_x/G_y
  # The appendix
  a: beta_c*I/(R1*N)
  X: lambda_sigma*(S + T)/R
  K: lambda_sigma*L/R + beta_c*I/N
  omega1: alpha1 + mu - lambda_sigma
  omega2: alpha2 + mu - lambda_sigma
  omega3: alpha3 + mu - lambda_sigma
  # System (26) merges S and T, which removes the eigenvalue -merged from the block (S, L, I, T). Dividing that factor
  # out of the block's quartic leaves the cubic of M1.
  merged: mu + beta_c*x
  M1_A: charpoly(1, S, L, I, T) - merged
  M1_B: charpoly(2, S, L, I, T) - merged*M1_A
  M1_C: charpoly(4, S, L, I, T)/merged

holds: >-
  The reproduction numbers, the boundary equilibria and the appendix's algebra hold, no draw contradicts Theorem 3.2
  or 3.3, and the abstract's results on coexistence and prevalence are reproduced.

findings:
  crossings:
    says: The crossings printed for Figs. 2–4 are not the model's equilibria, probably because they were computed with d for d* in Δ3.
    where: Figs. 2–4 and Section 4.1
    weight: result
    cause: >-
      Fig. 2's caption has (0.14, 0.15) and Fig. 3(D) has (0.33, 1.25), where system (1) gives ({= x_2}, {= y_2}) and
      ({= x_3d}, {= y_3d}); the gaps in Fig. 4 are small, and TB does rise with R2 as the paper concludes. With
      Δ3 = α3 + μ + d, which is (21) without its r* and amounts to d* = 0.1 in place of 0.2, these two become
      ({= x_2_with_d}, {= y_2_with_d}) and ({= x_3d_with_d}, {= y_3d_with_d}), and the other five points of Figs. 3 and 4
      are met about as closely as the first. Equation (21) with its r* does not give them: it puts Fig. 3(D) at
      ({= x_3d_by_21}, {= y_3d_by_21}).

  fig9b:
    says: At the values given for Fig. 9(B), E_T is stable and HIV dies out; HIV invades only at a larger R2.
    where: Fig. 9(B) and Section 4.3
    weight: result
    cause: >-
      The paper reports an unstable E_T and coexistence at R1 = 1.1 and R2 = 1.5, with the other values of Fig. 2. There
      the appendix's HIV block M2 has the leading eigenvalue {= invasion_9b | 2}, and the change described comes only at
      R2 = {= threshold_9b}. The figure may have been run with a smaller k* than 5k: with the k* = k of Fig. 6, the
      change comes at R2 = {= threshold_9b_slower}.

  delta3:
    says: Equation (21) prints Δ3 = α3 + μ + r* + d, where (15) requires α3 + μ + d*.
    weight: result
    cause: >-
      Equation (20) uses Δ3 as the rate of leaving J3, which is {= Delta3} at the values of Fig. 2; the printed
      expression gives {= alpha3 + mu + r_star + d}, so a solution of F = G = 1 is then no equilibrium of (1). With
      α3 + μ + d*, all of (17)–(25) hold. The crossings printed for Figs. 2–4 suggest that the r* is only a misprint,
      but that the d may have entered the computation.

  fig2-crossing:
    says: Fig. 2's crossing is printed in two ways.
    where: Section 3.2 and the caption of Fig. 2
    weight: detail
    cause: >-
      For the one crossing in panel C, the text gives (0.27, 0.096) and the caption (0.14, 0.15). At the caption's
      values, system (1) gives ({= x_2}, {= y_2}). The figure is there to show that a crossing exists, and it does.

  j3-transmits:
    says: Section 2 takes people in J3 to be too ill to pass on HIV sexually, but in system (1) they infect at the full rate.
    weight: detail
    cause: >-
      The HIV incidence is λσJ*/R with J* = J1 + J2 + J3, so J3 is left out of the active population R but not out of
      those who infect, and Section 2 sets aside injection, birth and breast feeding as routes. The paper says that all
      of J* infects, and its analysis follows the equations, so only the sentence on sexual activity needs rewording.

  fig3-f:
    says: Fig. 3 has f = 1 by the text, and f = 0.5 by its caption.
    weight: detail
    cause: >-
      Section 4.1 sets f = 1, while the caption takes the values that it does not list from Fig. 2, and Section 3.2
      fixes f = 0.5 for Figs. 2–5. In panel D, system (1) gives ({= x_3d_text_f}, {= y_3d_text_f}) with f = 1 and
      ({= x_3d}, {= y_3d}) with f = 0.5, so neither accounts for the printed (0.33, 1.25).

  reversed-conditions:
    says: Item ii) of Section 4.3 has R1 > 1 and R2 < 1 where R1 < 1 and R2 > 1 is meant.
    weight: detail
    cause: >-
      E_H does not exist when R2 < 1, and Fig. 6, which the item cites for an unstable E_H, has R1 = 0.98 and R2 = 1.2.
      The sentence before has the inequalities the right way round.

  fig6-active-tb:
    says: Fig. 6 calls (I + J2)/N the fraction with active TB, which elsewhere is (I + J3)/N.
    weight: detail
    cause: >-
      J2 has latent TB and J3 active TB, so the J2 in the caption and in Section 4.1 is probably a misprint. What the
      figure is said to show holds for either fraction.

  fig8-r1:
    says: Fig. 8's βc = 6.85 gives R1 = {= r1_8}, slightly below the printed 0.85.
    weight: detail
    cause: >-
      With k = 0.05 and r1 = 0.3, equation (3) gives R1 = 0.85 at βc = {= beta_c_8}. R1 is below 1 either way, so
      nothing else is affected.

numbers:
  x_2: &fig2 {of: x, present: [TB, HIV]}
  y_2: {<<: *fig2, of: y}
  y_2_treated: {<<: *fig2, of: y, chosen: {r2: 2}}
  x_2_treated: {<<: *fig2, chosen: {r2: 2}}
  x_3d: &fig3d {of: x, figure: fig03, panels: [D], present: [TB, HIV]}
  y_3d: {<<: *fig3d, of: y}
  x_3d_text_f: {<<: *fig3d, variant: f-from-text}
  y_3d_text_f: {<<: *fig3d, of: y, variant: f-from-text}
  # d* enters (17)–(25) through Δ3 alone, so another Δ3 gives the crossing that system (1) has with another d*.
  x_2_with_d: {<<: *fig2, chosen: {d_star: d}}
  y_2_with_d: {<<: *fig2, of: y, chosen: {d_star: d}}
  x_3d_with_d: {<<: *fig3d, chosen: {d_star: d}}
  y_3d_with_d: {<<: *fig3d, of: y, chosen: {d_star: d}}
  x_3d_by_21: {<<: *fig3d, chosen: {d_star: r_star + d}}
  y_3d_by_21: {<<: *fig3d, of: y, chosen: {d_star: r_star + d}}
  decay_7a: &fig7 {of: -growth(), figure: fig07, panels: [a], present: [TB, HIV]}
  decay_7b: {<<: *fig7, panels: [b]}
  r1_8: &fig8 {of: R1, figure: fig08, panels: [a]}
  beta_c_8: {<<: *fig8, of: beta_c*0.85/R1}
  invasion_9b: &fig9b {of: "growth(J1, J2, J3)", figure: fig09, panels: [B], present: [TB]}
  threshold_9b: &invades {<<: *fig9b, of: R2, parameter: lambda_sigma, range: [0.12, 0.25], makes: "growth(J1, J2, J3) = 0"}
  threshold_9b_slower: {<<: *invades, chosen: {k_star: k}}

claims:
  # Section 2: the model and its reproduction numbers
  - id: j3-does-not-transmit
    where: Section 2
    says: People with both HIV and active TB (J3) are too ill to pass on HIV sexually, and other routes are left out.
    weight: detail
    finding: j3-transmits
    kind: formula
    present: []
    printed: {"jacobian(J1, J3)": 0}
    expect: differs

  - id: reproduction-numbers
    where: Equations (3) and (4)
    says: R1 and R2 have these closed forms, and the system's reproduction number is the larger of them.
    weight: conclusion
    kind: formula
    printed: {R(TB): R1, R(HIV): R2, R(): "max(R1, R2)"}
    expect: reproduced

  - id: both-die-out
    where: Section 2
    says: Both diseases die out when R < 1 (read with the ordering α1 ≤ α2 ≤ α3 of Section 3.1).
    kind: theorem
    given: [R() < 1, alpha1 <= alpha2 <= alpha3]
    vary: &low {beta_c: [2, 20], lambda_sigma: [0.02, 0.3], k_star: [0.2, 25]}
    present: []
    printed: attracts
    draws: 30
    expect: reproduced

  # Section 3: totals and boundary equilibria
  - id: totals
    where: Section 3 and the proof of Lemma 3.1
    says: The total and the active population obey these equations.
    weight: detail
    kind: system
    printed:
      N: Lambda - mu*N - (d*I + d_star*J3 + f*A)
      R: Lambda - mu*N - k*L + (mu + r2)*I - k_star*J2 + mu*J3 - (alpha1*J1 + alpha2*J2) + mu*A
    expect: reproduced

  - id: e0
    where: Section 3.1
    says: The disease-free equilibrium has S = Λ/μ and nobody else.
    kind: formula
    present: []
    printed: {S: Lambda/mu, N - S: 0}
    expect: reproduced

  - id: et
    where: Section 3.1
    says: The TB-only equilibrium E_T has these components.
    kind: formula
    present: [TB]
    printed:
      S: Lambda/(mu + beta_c*I/N)
      L: I/R1b
      I: N*(R1 - 1)/(R1 + R1a)
      T: (r1*L + r2*I)*S/Lambda
      N: Lambda/(mu + d*(R1 - 1)/(R1 + R1a))
    expect: reproduced

  - id: eh
    where: Section 3.1
    says: The HIV-only equilibrium E_H has these components.
    kind: formula
    present: [HIV]
    printed:
      S: Lambda/(mu*R2 + alpha1*(R2 - 1))
      J1: (R2 - 1)*S
      A: alpha1*J1/(mu + f)
      L + I + T + J2 + J3: 0
    expect: reproduced

  - id: et-exists
    where: Section 3.1
    says: E_T exists when R1 > 1.
    kind: theorem
    given: R(TB) > 1
    present: [TB]
    printed: exists
    draws: 30
    expect: reproduced

  - id: et-absent
    where: Section 3.1
    says: E_T does not exist when R1 < 1.
    kind: theorem
    given: R(TB) < 1
    present: [TB]
    printed: absent
    draws: 30
    expect: reproduced

  - id: eh-exists
    where: Section 3.1
    says: E_H exists when R2 > 1.
    kind: theorem
    given: R(HIV) > 1
    present: [HIV]
    printed: exists
    draws: 30
    expect: reproduced

  - id: eh-absent
    where: Section 3.1
    says: E_H does not exist when R2 < 1.
    kind: theorem
    given: R(HIV) < 1
    vary: *low
    present: [HIV]
    printed: absent
    draws: 30
    expect: reproduced

  - id: theorem-3-2-stable
    where: Theorem 3.2 and the abstract
    says: The disease-free equilibrium is locally stable when R < 1.
    weight: conclusion
    kind: theorem
    given: R() < 1
    vary: *low
    present: []
    printed: stable
    expect: reproduced

  - id: theorem-3-2-unstable
    where: Theorem 3.2
    says: The disease-free equilibrium is unstable when R > 1.
    weight: conclusion
    kind: theorem
    given: R() > 1
    vary: *low
    present: []
    printed: unstable
    expect: reproduced

  - id: theorem-3-3
    where: Theorem 3.3 and the abstract
    says: With α1 ≤ α2 ≤ α3, E_T is locally stable in the full system when R1 > 1 and R2 < 1.
    weight: conclusion
    kind: theorem
    given: &tb-wins [R(HIV) < 1 < R(TB), alpha1 <= alpha2 <= alpha3]
    vary: &tb-high {beta_c: [5, 50], lambda_sigma: [0.02, 0.3], k_star: [0.2, 25]}
    present: [TB]
    printed: [exists, stable]
    expect: reproduced

  - id: eh-can-be-unstable
    where: Sections 3.1 and 4.3, and the abstract
    says: With R1 < 1 and R2 > 1, as in Fig. 5(b), E_H can be unstable in the full system.
    weight: conclusion
    kind: stability
    figure: fig05
    panels: [b]
    present: [HIV]
    printed: unstable
    expect: reproduced

  # Section 3.2: the interior equilibrium
  - id: equilibrium-equations
    where: Equations (9)–(16)
    says: These are the right-hand sides of system (1), written with x and y.
    weight: detail
    kind: system
    printed:
      S: Lambda - beta_c*S*x - lambda_sigma*S*y - mu*S
      L: beta_c*(S + T)*x - lambda_sigma*L*y - (mu + k + r1)*L
      I: k*L - (mu + d + r2)*I
      T: r1*L + r2*I - beta_c*T*x - lambda_sigma*T*y - mu*T
      J1: lambda_sigma*(S + T)*y - beta_c*J1*x - (alpha1 + mu)*J1 + r_star*J2
      J2: lambda_sigma*L*y + beta_c*J1*x - (alpha2 + mu + k_star + r_star)*J2
      J3: k_star*J2 - (alpha3 + mu + d_star)*J3
      A: alpha1*J1 + alpha2*J2 + alpha3*J3 - (mu + f)*A
    expect: reproduced

  - id: interior-components
    where: Equations (17)–(22)
    says: The interior equilibrium has these components in terms of x and y (read with the Δ3 that (15) requires).
    kind: formula
    present: [TB, HIV]
    printed: {S: S_hat, L: L_hat, I: I_hat, T: T_hat, J1: J1_hat, J2: J2_hat, J3: J3_hat, A: A_hat}
    expect: reproduced

  - id: b1-positive
    where: Equation (19)
    says: B1 is at least λσy + μ, and so positive.
    weight: detail
    kind: theorem
    present: [TB, HIV]
    printed: B1 >= lambda_sigma*y + mu + k + r1 - (r1 + k) > 0
    draws: 15
    expect: reproduced

  - id: delta3
    where: Equation (21)
    says: The constant Δ3 in the formulas for the interior equilibrium is α3 + μ + r* + d.
    items: [fig02]
    finding: delta3
    kind: formula
    present: [TB, HIV]
    printed: {k_star*J2/J3: alpha3 + mu + r_star + d}
    expect: differs

  - id: interior-sums
    where: Section 3.2, before (23)
    says: I + J3 is this multiple of x, and J* this multiple of y (read with the Δ3 that (15) requires).
    weight: detail
    kind: formula
    present: [TB, HIV]
    printed:
      I + J3: beta_c*x*(k*S/((mu + d + r2)*B1) + k_star/(Delta2*Delta3)*(S*lambda_sigma*y/B1 + J1))
      J_star: >-
        lambda_sigma*y*((S + T + r_star*L/Delta2)/B2*(1 + beta_c*x/Delta2*(1 + k_star/Delta3))
        + L/Delta2*(1 + k_star/Delta3))
    expect: reproduced

  - id: f-and-g
    where: Equations (24) and (25)
    says: F = 1 and G = 1 at an interior equilibrium (read with the Δ3 that (15) requires).
    weight: conclusion
    items: [fig02]
    kind: formula
    present: [TB, HIV]
    printed: {F: 1, G: 1}
    expect: reproduced

  - id: durations
    where: Section 3.2
    says: The rates stand for a life of 70 years, and for these times to death, activation, treatment and AIDS.
    weight: detail
    items: [table1]
    kind: value
    printed:
      1/mu: 70
      1/d: 10
      1/d_star: 5
      1/f: 2
      1/k: 2
      12/r1: 4  # months
      12/r_star: 4
      1/r2: 1
      1/alpha1: 10
      1/alpha2: 5
    expect: reproduced

  # Fig. 2
  - id: fig2-r
    where: Fig. 2
    says: βc = 10 and λσ = 0.4 (printed as λc) give R1 = 1.3 and R2 = 3.5.
    kind: value
    figure: fig02
    printed: {R(TB): 1.3, R(HIV): 3.5}
    expect: reproduced

  - id: fig2-point-text
    where: Section 3.2
    says: By the text, the curves of Fig. 2 cross at (0.27, 0.096).
    finding: fig2-crossing
    kind: equilibrium
    figure: fig02
    present: [TB, HIV]
    printed: {x: 0.27, y: 0.096}
    expect: differs

  - id: fig2-point-caption
    where: Caption of Fig. 2
    says: By its caption, the curves of Fig. 2 cross at (0.14, 0.15).
    finding: crossings
    kind: equilibrium
    figure: fig02
    present: [TB, HIV]
    printed: {x: 0.14, y: 0.15}
    expect: differs

  - id: fig2-x-twice
    where: Section 3.2 and the caption of Fig. 2
    says: The text's x = 0.27 and the caption's x = 0.14 belong to one crossing in Fig. 2.
    items: [fig02]
    finding: fig2-crossing
    kind: printed_twice
    printed: 0.27
    again: 0.14
    expect: differs

  - id: fig2-y-twice
    where: Section 3.2 and the caption of Fig. 2
    says: The text's y = 0.096 and the caption's y = 0.15 belong to one crossing in Fig. 2.
    items: [fig02]
    finding: fig2-crossing
    kind: printed_twice
    printed: 0.096
    again: 0.15
    expect: differs

  - id: fig2-unique
    where: Fig. 2
    says: At these values there is exactly one interior equilibrium.
    kind: existence
    figure: fig02
    present: [TB, HIV]
    printed: unique
    expect: reproduced

  - id: fig2-attracts
    where: Section 3.2 and the abstract
    says: With both numbers above 1, as in Fig. 2, solutions can converge to an interior equilibrium.
    weight: conclusion
    items: [fig02]
    kind: long_run
    present: [TB, HIV]
    printed: converges
    expect: reproduced

  - id: fig2-et-unstable
    where: Section 3.2
    says: With both numbers above 1, as in Fig. 2, E_T can be unstable in the full system.
    kind: stability
    figure: fig02
    present: [TB]
    printed: unstable
    expect: reproduced

  - id: fig2-eh-unstable
    where: Section 3.2
    says: At the same values E_H can be unstable in the full system too.
    kind: stability
    figure: fig02
    present: [HIV]
    printed: unstable
    expect: reproduced

  - id: fig2-stable
    where: Section 3.2
    says: The interior equilibrium is usually locally stable; checked at the values of Fig. 2.
    kind: inequality
    figure: fig02
    present: [TB, HIV]
    printed: growth() < 0
    expect: reproduced

  # Section 4.1: Figs. 3 and 4. They print the same reproduction numbers, which involve neither k* nor α3.
  - id: fig3a-r
    where: Figs. 3(A) and 4(A)
    says: βc = 12 and λσ = 0.32 give R1 = 1.5 and R2 = 2.8.
    kind: value
    figure: fig03
    panels: [A]
    items: [fig04]
    printed: {R(TB): 1.5, R(HIV): 2.8}
    expect: reproduced

  - id: fig3b-r
    where: Figs. 3(B) and 4(B)
    says: λσ = 0.41 gives R2 = 3.6.
    kind: reproduction_number
    figure: fig03
    panels: [B]
    items: [fig04]
    disease: HIV
    printed: 3.6
    expect: reproduced

  - id: fig3c-r
    where: Figs. 3(C) and 4(C)
    says: λσ = 0.52 gives R2 = 4.6.
    weight: detail
    kind: reproduction_number
    figure: fig03
    panels: [C]
    items: [fig04]
    disease: HIV
    printed: 4.6
    expect: reproduced

  - id: fig3d-r
    where: Figs. 3(D) and 4(D)
    says: λσ = 0.8 gives R2 = 7.
    kind: reproduction_number
    figure: fig03
    panels: [D]
    items: [fig04]
    disease: HIV
    printed: 7
    expect: reproduced

  - id: fig3-f-twice
    where: Section 4.1 and the caption of Fig. 3
    says: Fig. 3 uses both the text's f = 1 and, by its caption, the f = 0.5 of Fig. 2.
    items: [fig03]
    finding: fig3-f
    kind: printed_twice
    # The text prints 1. As a one-digit number, 0.5 would round to it.
    printed: 1.0
    again: 0.5
    expect: differs

  - id: fig3a-no-crossing
    where: Fig. 3(A)
    says: At R2 = 2.8 there is no interior equilibrium.
    kind: existence
    figure: fig03
    panels: [A]
    present: [TB, HIV]
    printed: absent
    expect: reproduced

  - id: fig3-unique
    where: Fig. 3(B)–(D)
    says: At the three larger values of R2 there is exactly one interior equilibrium.
    kind: inequality
    figure: fig03
    panels: [B, C, D]
    printed: ["0 < count(TB, HIV) < 2"]
    expect: reproduced

  # The text lists three points for "(C)-(D)" of each figure. We give them to B, C and D, the panels with a crossing.
  - id: fig3b-point
    where: Fig. 3(B)
    says: At R2 = 3.6 the curves cross at (0.15, 0.07), the first of the three points listed.
    finding: crossings
    kind: equilibrium
    figure: fig03
    panels: [B]
    present: [TB, HIV]
    printed: {x: 0.15, y: 0.07}
    expect: differs

  - id: fig3c-point
    where: Fig. 3(C)
    says: At R2 = 4.6 the curves cross at (0.25, 0.4), the second of the three points listed.
    finding: crossings
    kind: equilibrium
    figure: fig03
    panels: [C]
    present: [TB, HIV]
    printed: {x: 0.25, y: 0.4}
    expect: differs

  - id: fig3d-point
    where: Fig. 3(D)
    says: At R2 = 7 the curves cross at (0.33, 1.25).
    finding: crossings
    kind: equilibrium
    figure: fig03
    panels: [D]
    present: [TB, HIV]
    printed: {x: 0.33, y: 1.25}
    expect: differs

  - id: fig3d-y-above-one
    where: Fig. 3(D)
    says: At R2 = 7 the crossing has y above 1.
    finding: crossings
    kind: inequality
    figure: fig03
    panels: [D]
    present: [TB, HIV]
    printed: y > 1
    expect: differs

  - id: fig3-g-decreasing
    where: Fig. 3(B)
    says: At a smaller R2 the curve G = 1 is decreasing; checked at the crossing.
    weight: detail
    kind: inequality
    figure: fig03
    panels: [B]
    present: [TB, HIV]
    printed: G_slope < 0
    expect: reproduced

  - id: fig3-g-increasing
    where: Fig. 3(D)
    says: At the largest R2 the curve G = 1 is increasing; checked at the crossing.
    weight: detail
    kind: inequality
    figure: fig03
    panels: [D]
    present: [TB, HIV]
    printed: G_slope > 0
    expect: reproduced

  - id: fig3-tb-rises
    where: Section 4.1 and the abstract
    says: At the values of Fig. 3, the prevalence of active TB rises with R2.
    weight: conclusion
    kind: trend
    figure: fig03
    panels: [B, C, D]
    present: [TB, HIV]
    of: x
    printed: rises
    expect: reproduced

  # The paper claims this for some cases only, and rightly: in panels B and C, TB peaks at a k* below the printed 5k.
  - id: activation-raises-tb
    where: Section 5 and the abstract
    says: Faster activation of TB in the co-infected can raise TB; checked as k* rises from k at the values of Fig. 3.
    weight: conclusion
    kind: inequality
    figure: fig03
    panels: [B, C, D]
    chosen: {k_star: k}
    present: [TB, HIV]
    printed: ["slope(x, k_star) > 0"]
    expect: reproduced

  - id: aids-lowers-tb
    where: Sections 4.1 and 5
    says: Faster progression to AIDS with active TB (α3) can hold TB down; checked at the values of Fig. 3.
    kind: inequality
    figure: fig03
    panels: [B, C, D]
    items: [fig04]
    present: [TB, HIV]
    printed: ["slope(x, alpha3) < 0"]
    expect: reproduced

  - id: fig4b-point
    where: Fig. 4(B)
    says: At R2 = 3.6 the curves cross at (0.13, 0.07), the first of the three points listed.
    finding: crossings
    kind: equilibrium
    figure: fig04
    panels: [B]
    present: [TB, HIV]
    printed: {x: 0.13, y: 0.07}
    expect: {x: differs}

  - id: fig4c-point
    where: Fig. 4(C)
    says: At R2 = 4.6 the curves cross at (0.14, 0.28), the second of the three points listed.
    finding: crossings
    kind: equilibrium
    figure: fig04
    panels: [C]
    present: [TB, HIV]
    printed: {x: 0.14, y: 0.28}
    expect: {x: differs}

  - id: fig4d-point
    where: Fig. 4(D)
    says: At R2 = 7 the curves cross at (0.15, 0.65).
    finding: crossings
    kind: equilibrium
    figure: fig04
    panels: [D]
    present: [TB, HIV]
    printed: {x: 0.15, y: 0.65}
    expect: differs

  - id: fig4-rises
    where: Fig. 4
    says: HIV rises with R2, and so, slightly, does active TB.
    kind: trend
    figure: fig04
    panels: [B, C, D]
    present: [TB, HIV]
    of: [x, y]
    printed: rises
    expect: reproduced

  # Section 4.1: Fig. 5, where λσ is printed as λc
  - id: fig5a-r
    where: Fig. 5(a)
    says: βc = 7.5 and λσ = 0.105 give R1 = 0.96 and R2 = 0.9.
    kind: value
    figure: fig05
    panels: [a]
    printed: {R(TB): 0.96, R(HIV): 0.9}
    expect: reproduced

  - id: fig5b-r
    where: Fig. 5(b)
    says: βc = 7.5 and λσ = 0.15 give R1 = 0.96 and R2 = 1.3.
    kind: value
    figure: fig05
    panels: [b]
    printed: {R(TB): 0.96, R(HIV): 1.3}
    expect: reproduced

  - id: fig5c-r
    where: Fig. 5(c)
    says: βc = 9.1 and λσ = 0.23 give R1 = 1.2 and R2 = 2.
    kind: value
    figure: fig05
    panels: [c]
    printed: {R(TB): 1.2, R(HIV): 2}
    expect: reproduced

  - id: fig5d-r
    where: Fig. 5(d)
    says: βc = 9.1 and λσ = 0.34 give R1 = 1.2 and R2 = 3.
    kind: value
    figure: fig05
    panels: [d]
    printed: {R(TB): 1.2, R(HIV): 3}
    expect: reproduced

  - id: fig5a-dies-out
    where: Fig. 5(a)
    says: With both numbers below 1, TB dies out.
    kind: long_run
    figure: fig05
    panels: [a]
    of: x
    printed: dies out
    expect: reproduced

  - id: fig5b-coexist
    where: Fig. 5(b) and the abstract
    says: With R2 > 1, TB settles beside HIV although R1 < 1.
    weight: conclusion
    kind: long_run
    figure: fig05
    panels: [b]
    present: [TB, HIV]
    printed: converges
    expect: reproduced

  - id: fig5-tb-rises
    where: Fig. 5(c) and (d)
    says: Raising R2 from 2 to 3 raises the prevalence of active TB.
    kind: trend
    figure: fig05
    panels: [c, d]
    present: [TB, HIV]
    of: x
    printed: rises
    expect: reproduced

  # Section 4.1: Fig. 6
  - id: fig6-r
    where: Fig. 6
    says: βc = 7.7 and λσ = 0.137 give R1 = 0.98 and R2 = 1.2.
    kind: value
    figure: fig06
    printed: {R(TB): 0.98, R(HIV): 1.2}
    expect: reproduced

  - id: fig6-active-tb-twice
    where: Fig. 6 and Section 4.1
    says: Fig. 6's (I + J2)/N is the fraction with active TB, which the other figures write as (I + J3)/N.
    weight: detail
    items: [fig06]
    finding: fig6-active-tb
    kind: printed_twice
    printed: (I + J2)/N
    again: (I + J3)/N
    expect: differs

  - id: fig6a-dies-out
    where: Fig. 6(A)
    says: Without HIV, TB dies out.
    kind: long_run
    figure: fig06
    panels: [A]
    of: [x, (I + J2)/N]
    printed: dies out
    expect: reproduced

  - id: fig6-coexist
    where: Fig. 6(B) and (C)
    says: Once HIV is present, both diseases settle together.
    kind: long_run
    figure: fig06
    panels: [B, C]
    present: [TB, HIV]
    printed: converges
    expect: reproduced

  - id: fig6-tb-lags
    where: Fig. 6(B) and (C)
    says: After about 100 years, TB is lower from the small start of HIV than from the larger one.
    kind: trend
    figure: fig06
    panels: [B, C]
    time: 100
    of: [x, (I + J2)/N]
    printed: rises
    undetermined: The paper gives neither start.
    expect: reproduced

  # Section 4.2: Figs. 7 and 8
  - id: fig7-r
    where: Fig. 7
    says: βc = 6.3 and λσ = 0.097 give R1 = 0.8 and R2 = 1.5.
    kind: value
    figure: fig07
    panels: [a]
    printed: {R(TB): 0.8, R(HIV): 1.5}
    expect: reproduced

  - id: fig7-hiv-rises
    where: Fig. 7 and the abstract
    says: In Fig. 7, faster progression to AIDS in the co-infected raises the prevalence of HIV.
    weight: conclusion
    kind: trend
    figure: fig07
    present: [TB, HIV]
    of: y
    printed: rises
    expect: reproduced

  - id: fig7-tb-falls
    where: Fig. 7 and the abstract
    says: In Fig. 7, faster progression to AIDS in the co-infected lowers the prevalence of TB.
    weight: conclusion
    kind: trend
    figure: fig07
    present: [TB, HIV]
    of: x
    printed: falls
    expect: reproduced

  - id: fig7-oscillates
    where: Fig. 7(b), Section 5 and the abstract
    says: With faster progression to AIDS, both diseases show damped oscillations.
    weight: conclusion
    kind: long_run
    figure: fig07
    panels: [b]
    of: [x, y]
    printed: damped oscillation
    expect: reproduced

  - id: fig7-less-damped
    where: Fig. 7 and the abstract
    says: It is the faster progression to AIDS that generates the oscillations; read as their absence from panel (a).
    kind: trend
    figure: fig07
    panels: [a]
    # A curve that settles without swinging moves ever more slowly, from whichever side it comes.
    of: ddt(y)^2
    between: [200, 600]
    printed: falls
    undetermined: >-
      Panel (a), with α1 = α2 = α3, has damped oscillations too. Faster progression makes them last longer: they decay
      at {= decay_7a | 2} a year in (a) and {= decay_7b | 2} in (b). The paper may mean no more than that, and how
      plain they are in (a) depends on initial values that it does not give.
    expect: undetermined

  - id: fig8-r
    where: Section 4.2, for Fig. 8
    says: βc = 6.85 and λσ = 0.097 give R1 = 0.85 and R2 = 1.5.
    weight: detail
    finding: fig8-r1
    kind: value
    figure: fig08
    panels: [a]
    printed: {R(TB): 0.85, R(HIV): 1.5}
    expect: {R(TB): differs}

  - id: fig8-oscillates
    where: Fig. 8
    says: Damped oscillations remain with the standard HIV incidence; checked on the HIV curve.
    kind: long_run
    figure: fig08
    panels: [b]
    # The paper names no curve. HIV oscillates visibly from every start that we try; TB does from most.
    of: y
    printed: damped oscillation
    expect: reproduced

  # Section 4.3: Fig. 9
  - id: eh-example-conditions
    where: Section 4.3, item ii)
    says: Figs. 5 and 6 show an unstable E_H with R1 > 1 and R2 < 1.
    weight: detail
    finding: reversed-conditions
    kind: inequality
    figure: fig06
    panels: [B]
    printed: [R(TB) > 1, R(HIV) < 1]
    expect: differs

  - id: fig9a-r
    where: Fig. 9(A)
    says: βc = 9 and λσ = 0.126 give R1 = 1.15 and R2 = 1.1.
    kind: value
    figure: fig09
    panels: [A]
    printed: {R(TB): 1.15, R(HIV): 1.1}
    expect: reproduced

  - id: fig9b-r
    where: Fig. 9(B)
    says: βc = 8.6 and λσ = 0.171 give R1 = 1.1 and R2 = 1.5.
    kind: value
    figure: fig09
    panels: [B]
    printed: {R(TB): 1.1, R(HIV): 1.5}
    expect: reproduced

  - id: fig9a-tb-only
    where: Fig. 9(A)
    says: Solutions can converge to E_T although R2 > 1.
    kind: long_run
    figure: fig09
    panels: [A]
    present: [TB]
    printed: converges
    expect: reproduced

  - id: fig9b-et-unstable
    where: Fig. 9(B)
    says: At R1 = 1.1 and R2 = 1.5, E_T is unstable in the full system.
    finding: fig9b
    kind: stability
    figure: fig09
    panels: [B]
    present: [TB]
    printed: unstable
    expect: differs

  - id: fig9b-coexist
    where: Fig. 9(B)
    says: At R1 = 1.1 and R2 = 1.5, solutions converge to an interior equilibrium.
    finding: fig9b
    kind: long_run
    figure: fig09
    panels: [B]
    present: [TB, HIV]
    printed: converges
    expect: differs

  - id: fig9c-hiv-rises
    where: Fig. 9(C)
    says: At R2 = 1.75 the level of HIV is higher than at 1.5.
    kind: trend
    figure: fig09
    panels: [B, C]
    time: long-run
    of: y
    printed: rises
    expect: reproduced

  # Section 5
  - id: interior-if-r-above-one
    where: Section 5
    says: Numerical studies such as Fig. 2 suggest one interior equilibrium when R > 1; checked on Fig. 5(b)–(d) as well.
    items: [fig02]
    kind: inequality
    # Fig. 2 itself is the claim fig2-unique. The paper does not mean that R > 1 ensures one: its Fig. 3(A) has none.
    figure: fig05
    panels: [b, c, d]
    printed: [R() > 1, "0 < count(TB, HIV) < 2"]
    expect: reproduced

  - id: fig3-cited-below-one
    where: Section 5
    says: Fig. 3, cited with Fig. 5, shows that HIV can sustain TB when R1 < 1.
    weight: detail
    kind: inequality
    figure: fig03
    panels: [B]
    printed: R(TB) < 1
    undetermined: >-
      Every panel of Fig. 3 has R1 = 1.5, so only Fig. 5(b) shows the case R1 < 1. The sentence is right if it cites
      Fig. 3 for coexistence alone, and it does not say which figure shows what.
    expect: undetermined

  # The paper expects "reductions" from faster treatment of active TB, and does not say of which disease.
  - id: treatment-lowers-tb
    where: Section 5
    says: Faster treatment of active TB may bring reductions; read as less TB, and checked at the values of Fig. 2.
    kind: inequality
    present: [TB, HIV]
    printed: ["slope(x, r2) < 0"]
    expect: reproduced

  - id: treatment-lowers-hiv
    where: Section 5
    says: Faster treatment of active TB may bring reductions; read as less HIV, and checked at the values of Fig. 2.
    kind: inequality
    present: [TB, HIV]
    printed: ["slope(y, r2) < 0"]
    undetermined: >-
      The reductions of the sentence before are in HIV, but these may be in TB, and the paper gives no values for them.
      At those of Fig. 2, raising r2 from 1 to 2 lowers active TB from {= x_2} to {= x_2_treated} and raises J*/R from
      {= y_2} to {= y_2_treated}. In system (1), r2 treats only people without HIV.
    expect: undetermined

  # Appendix: the proof of Theorem 3.2
  - id: e0-eigenvalues
    where: Proof of Theorem 3.2
    says: The Jacobian at the disease-free equilibrium has these eigenvalues, and the roots of this quadratic.
    weight: detail
    kind: formula
    present: []
    printed:
      eigenvalue(-mu, S): -mu
      eigenvalue(-mu, T): -mu
      eigenvalue(-(mu + f)): -(mu + f)
      eigenvalue(lambda_sigma - alpha1 - mu): lambda_sigma - alpha1 - mu
      eigenvalue(-(alpha2 + mu + k_star + r_star)): -(alpha2 + mu + k_star + r_star)
      eigenvalue(-(alpha3 + mu + d_star)): -(alpha3 + mu + d_star)
      charpoly(1, L, I): 2*mu + k + d + r1 + r2
      charpoly(2, L, I): (mu + k + r1)*(mu + d + r2) - beta_c*k
    expect: reproduced

  # Appendix: the proof of Theorem 3.3
  - id: system-26
    where: Equation (26)
    says: With S and T merged, system (1) takes this form.
    kind: system
    printed:
      N: Lambda - mu*N - d*I - d_star*J3 - f*A
      L: beta_c*(N - L - I - J_star - A)*(I + J3)/N - lambda_sigma*L*J_star/R - (mu + k + r1)*L
      I: k*L - (mu + d + r2)*I
      J1: lambda_sigma*(N - L - I - J_star - A)*J_star/R - beta_c*J1*(I + J3)/N - (alpha1 + mu)*J1 + r_star*J2
      J2: lambda_sigma*L*J_star/R + beta_c*J1*(I + J3)/N - (alpha2 + mu + k_star + r_star)*J2
      J3: k_star*J2 - (alpha3 + mu + d_star)*J3
      A: alpha1*J1 + alpha2*J2 + alpha3*J3 - (mu + f)*A
    expect: reproduced

  # In the variables (N, L, I), a change of N is one of S, and a change of L or I is taken out of S.
  - id: m1-entries
    where: Proof of Theorem 3.3
    says: The TB block M1 of the Jacobian at E_T has these entries.
    weight: detail
    kind: formula
    present: [TB]
    printed:
      jacobian(S, S) + jacobian(L, S) + jacobian(I, S) + jacobian(T, S): -mu
      jacobian(S, L) + jacobian(L, L) + jacobian(I, L) + jacobian(T, L) + mu: 0
      jacobian(S, I) + jacobian(L, I) + jacobian(I, I) + jacobian(T, I) + mu: -d
      jacobian(L, S): a*(R1 - 1)
      jacobian(L, L) - jacobian(L, S): -(a*R1 + mu + k + r1)
      jacobian(L, I) - jacobian(L, S): beta_c/R1 - a*R1
      jacobian(I, S): 0
      jacobian(I, L): k
      jacobian(I, I): -(mu + d + r2)
    expect: reproduced

  - id: m1-polynomial
    where: Proof of Theorem 3.3
    says: The characteristic polynomial of M1 has these coefficients A, B and C.
    weight: detail
    kind: formula
    present: [TB]
    printed:
      M1_A: a*R1 + 3*mu + k + r1 + r2 + d
      M1_B: a*R1*(2*mu + k + r2 + d) + mu*(2*mu + k + r1 + r2 + d)
      M1_C: mu*a*R1*(mu + k + r2 + d) + k*a*d*(R1 - 1)
    expect: reproduced

  - id: m1-routh-hurwitz
    where: Proof of Theorem 3.3
    says: When R1 > 1, A and C are positive and AB > C.
    weight: detail
    kind: theorem
    given: R(TB) > 1
    present: [TB]
    printed: [M1_A > 0, M1_A*M1_B > M1_C > 0]
    draws: 30
    expect: reproduced

  - id: m2-entries
    where: Proof of Theorem 3.3
    says: The HIV block M2 of the Jacobian at E_T has these entries, and A adds the eigenvalue −(μ + f).
    weight: detail
    kind: formula
    present: [TB]
    printed:
      jacobian(J1, J1): -(K + omega1)
      jacobian(J1, J2): X + r_star
      jacobian(J1, J3): X
      jacobian(J2, J1): K
      jacobian(J2, J2): -(X + omega2 + k_star + r_star)
      jacobian(J2, J3): lambda_sigma - X
      jacobian(J3, J1): 0
      jacobian(J3, J2): k_star
      jacobian(J3, J3): -(omega3 + lambda_sigma + d_star)
      eigenvalue(-(mu + f)): -(mu + f)
    expect: reproduced

  - id: m2-polynomial
    where: Proof of Theorem 3.3
    says: The characteristic polynomial of M2 has these coefficients A1, B1 and C1 (an undefined r in B1 read as r*).
    weight: detail
    kind: formula
    present: [TB]
    printed:
      charpoly(1, J1, J2, J3): lambda_sigma + omega1 + omega2 + omega3 + r_star + d_star + k_star + X + K
      charpoly(2, J1, J2, J3): >-
        (d_star + lambda_sigma + omega2 + omega3 + k_star)*K + (lambda_sigma + k_star + omega1 + omega3 + d_star)*X
        + lambda_sigma*(omega1 + omega2 + r_star)
        + (omega1*omega2 + omega1*omega3 + omega2*omega3) + omega2*d_star + omega1*k_star + omega1*r_star
        + omega3*r_star + r_star*d_star + omega1*d_star + omega3*k_star + k_star*d_star
      charpoly(3, J1, J2, J3): >-
        (k_star*d_star + omega2*d_star + omega2*omega3 + omega2*lambda_sigma + k_star*omega3)*K
        + (omega1*omega3 + omega1*lambda_sigma + omega1*d_star + omega1*k_star)*X
        + omega1*r_star*d_star + r_star*omega1*omega3 + k_star*d_star*omega1 + k_star*omega1*omega3
        + d_star*omega1*omega2 + omega1*omega2*omega3 + r_star*lambda_sigma*omega1 + lambda_sigma*omega1*omega2
    expect: reproduced

  - id: m2-routh-hurwitz
    where: Proof of Theorem 3.3
    says: Under the theorem's conditions every ω is positive, as are A1 and C1, and A1 B1 > C1.
    weight: detail
    kind: theorem
    given: *tb-wins
    vary: *tb-high
    present: [TB]
    printed:
      - min(omega1, omega2, omega3) > 0
      - charpoly(1, J1, J2, J3) > 0
      - charpoly(1, J1, J2, J3)*charpoly(2, J1, J2, J3) > charpoly(3, J1, J2, J3) > 0
    draws: 30
    expect: reproduced

not_checked:
  - {where: Sections 1 and 4, what: The epidemiological figures quoted from other sources.}
  - where: Section 3
    what: >-
      The arguments that solutions stay non-negative and inside Γ, and Lemma 3.1 that J*/R is bounded. The equations
      for N and R that they use are checked.
  - where: Sections 3.2 and 4.2
    what: That stable periodic solutions occur. The paper gives no parameter values for them.
  - where: Figs. 2–4
    what: The look of the surfaces, and how far the curves move between panels. Their crossings are checked.
  - where: Fig. 6(B)
    what: How low TB stays and for how long, which depends on initial values that the paper does not give.
  - {where: Section 5, what: Whether programmes to treat active TB faster are feasible and where they matter most.}
