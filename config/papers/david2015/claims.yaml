format: 1

let:
  a1: mu + k + gamma1  # a1 to a7 as in Section 3.3.9
  a2: mu + alpha + gamma2
  a3: mu + nu + delta1
  a4: mu + nu + k_H + delta2 + gamma1
  a5: mu + gamma2 + delta3 + alpha + nu
  a6: mu + tau
  a7: mu + nu + delta4
  R_H: beta2/a3
  R_T: beta1*k/(a1*a2)
  period_H: (1 + delta1/a6)/a3  # the thesis's Π
  period_T: (1 + k/a2)/a1  # its Ω
  force_H: (R_H - 1)/period_H  # its λ_H*
  force_T: (R_T - 1)/period_T  # its λ_T*
  lambda_sub: beta2*y_SI/(y_S + y_SI + y_A)  # λ_H of (3.4)
  coef_D: a1 + a2 + (mu + force_T)  # Theorem 3.3.8
  coef_E: (mu + force_T)*(a1 + a2) - force_T*gamma1
  coef_F: force_T*(beta1*k/R_T - gamma1*a2 - k*gamma2)
  # The printed J_H*: minus the trace, and the determinant, of its block for y_S and y_SI
  matrix_B: (mu + force_H) - (beta2/R_H - a3)
  matrix_C: -(mu + force_H)*(beta2/R_H - a3) + beta2/R_H*force_H
  # The printed J_T*: its characteristic polynomial divided by λ + μ + λ_T*
  matrix_D: (mu + force_T) + a1 + a2
  matrix_E: a1*a2 - k*beta1/R_T + (mu + force_T)*(a1 + a2) - force_T*gamma1
  matrix_F: >-
    (mu + force_T)*(a1*a2 - k*beta1/R_T) - force_T*(k*(gamma2 - beta1/N*y_T) + gamma1*a2) + force_T*k*beta1/N*y_S
  G1_HIV: (beta2 - a3)*y_SI - ddt(y_SI)  # Ĝ1 = AV - G by its definition (3.11)
  # Ĝ = CV - G by its definition (3.47), with C from (3.48)
  G1: -a1*y_E + beta1*y_I + beta1*rho1*y_II - ddt(y_E)
  G2: k*y_E - a2*y_I - ddt(y_I)
  G3: (beta2 - a3)*y_SI + beta2*(eta1*y_EI + eta2*y_II + eta3*y_TI) - ddt(y_SI)
  G4: -a4*y_EI - ddt(y_EI)
  G5: k_H*y_EI - a5*y_II - ddt(y_II)
  G6: delta1*y_SI + delta2*y_EI + delta3*y_II - a6*y_A + delta4*y_TI - ddt(y_A)
  G7: gamma1*y_EI + gamma2*y_II - a7*y_TI - ddt(y_TI)
  with_TB: y_E + y_I + y_EI + y_II
  with_HIV: y_SI + y_EI + y_II + y_A + y_TI
  new_TB: lambda_T*(y_S + y_T + y_SI)
  new_AIDS: delta1*y_SI + delta2*y_EI + delta3*y_II + delta4*y_TI
  disease_deaths: alpha*(y_I + y_II) + nu*(y_SI + y_EI + y_II + y_TI) + tau*y_A
  activations: k*y_E + k_H*y_EI

holds: >-
  The reproduction numbers, the theorems on both sub-models, the local stability of the disease-free state and Table
  4.4 all hold, and TB treatment does lower active TB and deaths from disease.

findings:
  tb-invades:
    says: With Table 4.1's ρ₁ = 100, TB does not die out in the setting of Fig. 4.3's left panel, although R_T < 1.
    where: Fig. 4.3 (left) and Section 4.2
    weight: conclusion
    cause: >-
      The text infers that the TB-free equilibrium is reached when R_T < 1 < R_H, but at β₁ = 0.4 and β₂ = 0.8 it is
      stable only in the HIV sub-model: in system (3.1) it has the eigenvalue +{= invasion_rate}, and from the fourth
      row of Table 4.2 TB settles at {= tb_share | 2%} of the population. R_T leaves out people with HIV, whose TB is ρ₁
      times as infectious; with ρ₁ below {= critical_rho1} the equilibrium is stable. Our copy lacks the figure, which may
      well look as described: the {= tb_left} people with TB would be hard to see on the scale of the initial 500,000,
      and from the eighth row, which has the same rates and starts without TB, it never appears.

  co-infection-need-not-exist:
    says: R_H > 1 and R_T > 1 do not ensure a co-infection equilibrium, since HIV can die out when R_H is only a little above 1.
    where: Theorem 3.3.13 (part 3) and the end of Section 3.3.9
    weight: conclusion
    cause: >-
      The theorem, which is given without proof, says that E₃ exists when both numbers exceed 1. With Table 4.1's
      values, β₁ = 5.2 and β₂ = 0.14, R_T is {= R_T} and R_H is {= r_hiv_excluded}, yet HIV dies out, and a numerical
      search finds no equilibrium with both diseases. Where TB is endemic, most people with HIV pass through y_TI and
      reach AIDS at the rate δ₄ = 0.125, not the δ₁ = 0.1 of R_H, so HIV invades only above β₂ = {= critical_beta2}.

  co-infection-stability:
    says: "R₀ does not decide the stability of the co-infection equilibrium: near R₀ = 1 it can be unstable above 1, and stable below."
    where: The end of Section 3.3.9, and Section 4.3
    weight: conclusion
    cause: >-
      The thesis says that E* is locally stable if R₀ > 1 and unstable if R₀ < 1, but proves stability only for the
      two sub-models. With Table 4.1's values, β₁ = 2.5 and β₂ = 0.13, R_H is {= r0_oscillating}, R_T is
      {= r_tb_oscillating}, and oscillations grow about the one co-infection equilibrium that we found. This case takes
      R₀ > 1 as Section 4.3 does, to mean that either number exceeds 1; Theorem 3.3.13 asks for both. With β₁ = 4,
      β₂ = 0.12 and η₃ = 1.3, which Section 3.1 allows, R₀ is {= r0_bistable} and a co-infection equilibrium is stable.
      At the values of Fig. 4.2, E* is stable, as the thesis says.

  misplaced-factor:
    says: The closed form for y_I at the TB-only equilibrium has a misplaced factor, and is negative at the thesis's values.
    where: Equations (3.36) and (3.51)
    weight: result
    cause: >-
      The denominator has γ₁ + κγ₂(μ + α + γ₂), where (3.34), which is right, leads to γ₁(μ + α + γ₂) + κγ₂. At
      β₁ = 5.2 the printed form gives {= printed_y_I} people, and the equilibrium has {= tb_only_y_I}. The forms for y_E
      and y_T are right once they are given the right y_I.

  constant-population:
    says: The Jacobians of both sub-models treat N as a constant, which leaves a gap in the proofs of Theorems 3.3.4 and 3.3.8.
    where: Sections 3.3.1 and 3.3.5, the matrices J, J_H* and J_T*
    weight: result
    cause: >-
      Systems (3.4) and (3.20) define N as the sum of their classes, so the force of infection depends on every class,
      and the printed matrices lack the terms that come from N. These vanish without disease but not at an endemic
      equilibrium: at β₂ = 0.3 the top right entry of J_H* should be {= corner_entry}, not 0. Both theorems stand,
      since the full Jacobians also meet the Routh–Hurwitz conditions at every endemic equilibrium.

  index-of-mu:
    says: Table 4.3 gives −0.0141 as the sensitivity of R_H to μ, which is probably copied from Table 4.4's entry for R_T.
    weight: result
    cause: >-
      The thesis's own formula, −μ/(μ + ν + δ₁), gives {= index(mu, HIV) | 4}. With that value μ ranks above ν, and β₂
      is still the most sensitive parameter.

  susceptible-share:
    says: The remainder Ĝ is printed with the factor 1 − 1/N where the model gives 1 − y_S/N.
    where: Equations (3.12) and (3.49)
    weight: detail
    cause: >-
      Subtracting (3.4) from the linear part in (3.11) leaves β₂(1 − y_S/N)y_SI, and Ĝ₃ of (3.49) has the same slip.
      The right factor is non-negative too, so neither argument is affected.

  treated-deaths:
    says: Equation (3.27) leaves out the natural deaths of the treated class.
    weight: detail
    cause: >-
      By (3.20) the second entry of F(U, 0) is −μy_T, not 0, as the thesis itself has it in (3.46). Condition S1 holds
      with that entry, so Theorem 3.3.7 stands.

numbers:
  invasion_rate: {of: growth(), figure: fig4_3, panels: [left], present: [HIV]}
  tb_share: {of: with_TB/N, figure: fig4_3, panels: [left], time: end}
  tb_left: {of: with_TB, figure: fig4_3, panels: [left], time: end}
  critical_rho1:
    of: rho1
    set: {beta1: 0.4, beta2: 0.8}
    present: [HIV]
    parameter: rho1
    range: [1, 100]
    makes: growth(y_E, y_I, y_EI, y_II) = 0
  r_hiv_excluded: {of: R_H, chosen: &excluded {beta2: 0.14}}
  critical_beta2:
    of: beta2
    present: [TB]
    parameter: beta2
    range: [0.03, 0.3]
    makes: growth(y_SI, y_EI, y_II, y_TI) = 0
  r0_oscillating: {of: "max(R_H, R_T)", chosen: &oscillating {beta1: 2.5, beta2: 0.13}}
  r_tb_oscillating: {of: R_T, chosen: *oscillating}
  r0_bistable: {of: "max(R_H, R_T)", chosen: &bistable {beta1: 4, beta2: 0.12, eta3: 1.3}}
  printed_y_I:
    of: &closed-form pi*k*(R_T - 1)/((mu*period_T + (R_T - 1))*a1*a2 - (R_T - 1)*(gamma1 + k*gamma2*a2))
  tb_only_y_I: {of: y_I, present: [TB]}
  corner_entry: {of: "jacobian(y_S, y_A)", present: [HIV]}
  # Fig. 4.2
  early_y_T: {of: y_T, figure: fig4_2, time: 3}
  final_y_T: {of: y_T, figure: fig4_2, time: end}
  early_y_I: {of: y_I, figure: fig4_2, time: 1}
  final_y_I: {of: y_I, figure: fig4_2, time: end}
  # Fig. 4.4, with treatment and without
  activations_with: {of: total(activations)/1e6, <<: &with {figure: fig4_4, panels: [left], time: end}}
  activations_without: {of: total(activations)/1e6, <<: &without {figure: fig4_4, panels: [right], time: end}}
  new_TB_with: {of: new_TB, <<: *with}
  new_TB_without: {of: new_TB, <<: *without}
  four_classes_with: {of: y_EI + y_II + y_TI + y_A, <<: *with}
  four_classes_without: {of: y_EI + y_II + y_TI + y_A, <<: *without}
  y_II_with: {of: y_II, <<: *with}
  y_II_without: {of: y_II, <<: *without}
  y_II_peak: {of: peak(y_II), <<: *without}
  y_II_peak_time: {of: peak_time(y_II), <<: *without}

claims:
  # Section 3.2: the model

  - id: total-population
    where: Section 3.2, below (3.1)
    says: The total population changes only by recruitment, natural death and the three disease death rates.
    kind: system
    printed:
      N: pi - mu*N - alpha*(y_I + y_II) - nu*(y_SI + y_EI + y_II + y_TI) - tau*y_A
    weight: detail
    expect: reproduced

  - id: population-bound
    where: Lemma 3.2.2
    says: A population that starts at no more than π/μ never exceeds it (checked from Table 4.2's shares of π/μ).
    kind: inequality
    figure: fig4_1
    initial:  # Table 4.1's 500,000 is just outside the region, as π is cut to a whole number
      {y_S: 0.6*pi/mu, y_E: 0.15*pi/mu, y_I: 0.02*pi/mu, y_SI: 0.04*pi/mu, y_EI: 0.14*pi/mu, y_II: 0.04*pi/mu, y_A: 0.01*pi/mu}
    time: throughout
    printed: N <= pi/mu
    weight: detail
    expect: reproduced

  # Section 3.3.1: the HIV sub-model

  - id: hiv-sub-model
    where: System (3.4)
    says: With the six TB and treatment classes empty, system (3.1) reduces to (3.4).
    kind: system
    only: [HIV]
    printed:
      y_S: pi - lambda_sub*y_S - mu*y_S
      y_SI: lambda_sub*y_S - a3*y_SI
      y_A: delta1*y_SI - a6*y_A
    expect: reproduced

  - id: r-hiv-formula
    where: Sections 3.3.1, 3.3.9 and 4.1
    says: The HIV reproduction number is β2/(μ + ν + δ1).
    kind: formula
    printed: {R(HIV): beta2/(mu + nu + delta1)}
    weight: conclusion
    expect: reproduced

  - id: hiv-free-eigenvalues
    where: Theorem 3.3.2, equation (3.6)
    says: The HIV sub-model has the eigenvalues −(μ + τ), −μ and (R_H − 1)(μ + ν + δ1) at its disease-free state.
    kind: formula
    present: []
    printed:
      eigenvalue(-a6, y_S, y_SI, y_A): -(mu + tau)
      eigenvalue(-mu, y_S, y_SI, y_A): -mu
      eigenvalue(beta2 - a3, y_S, y_SI, y_A): (R_H - 1)*(mu + nu + delta1)
    weight: detail
    expect: reproduced

  - id: theorem-3-3-2-stable
    where: Theorem 3.3.2 and the abstract
    says: In the HIV sub-model the disease-free state is locally stable if R_H < 1.
    kind: theorem
    given: R_H < 1
    present: []
    only: [HIV]
    printed: stable
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: theorem-3-3-2-unstable
    where: Theorem 3.3.2
    says: In the HIV sub-model the disease-free state is unstable if R_H > 1.
    kind: theorem
    given: R_H > 1
    present: []
    only: [HIV]
    printed: unstable
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: theorem-3-3-3
    where: Theorem 3.3.3
    says: In the HIV sub-model the disease-free state is globally stable if R_H < 1.
    kind: theorem
    given: R_H < 1
    present: []
    only: [HIV]
    printed: attracts
    draws: 20
    weight: conclusion
    expect: reproduced

  - id: hiv-remainder
    where: Equation (3.12)
    says: The remainder Ĝ1 in the proof of Theorem 3.3.3 is β2(1 − 1/N)y_SI.
    kind: formula
    only: [HIV]
    printed: {G1_HIV: beta2*(1 - 1/N)*y_SI}
    weight: detail
    finding: susceptible-share
    expect: differs

  - id: hiv-equilibrium-steps
    where: Equations (3.16) to (3.18) and the lines after them
    says: At the HIV-only equilibrium N/y_S equals R_H, and the force of infection is (R_H − 1)/Π.
    kind: formula
    present: [HIV]
    printed:
      y_S: pi/(mu + lambda_H)
      y_SI: lambda_H*y_S/a3
      y_A: delta1*y_SI/a6
      N/y_S: R_H
      lambda_H: (R_H - 1)/period_H
    weight: detail
    expect: reproduced

  - id: hiv-equilibrium
    where: Equations (3.19) and (3.50)
    says: The HIV-only equilibrium has this closed form in R_H and Π.
    kind: formula
    present: [HIV]
    printed:
      y_S: pi*period_H/(mu*period_H + (R_H - 1))
      y_SI: (R_H - 1)*y_S/(period_H*a3)
      y_A: delta1*(R_H - 1)*y_S/(period_H*a6*a3)
    expect: reproduced

  - id: theorem-3-3-4
    where: Theorem 3.3.4
    says: In the HIV sub-model the endemic equilibrium is locally stable if R_H > 1.
    kind: theorem
    given: R_H > 1
    present: [HIV]
    only: [HIV]
    printed: stable
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: hiv-jacobian
    where: Section 3.3.1, the matrices J and J_H*
    says: The HIV sub-model has this Jacobian at its endemic equilibrium.
    kind: formula
    present: [HIV]
    printed:
      jacobian(y_S, y_S): -(mu + force_H)
      jacobian(y_S, y_SI): -beta2/R_H
      jacobian(y_S, y_A): 0
      jacobian(y_SI, y_S): force_H
      jacobian(y_SI, y_SI): beta2/R_H - a3
      jacobian(y_SI, y_A): 0
      jacobian(y_A, y_S): 0
      jacobian(y_A, y_SI): delta1
      jacobian(y_A, y_A): -a6
    finding: constant-population
    expect:
      jacobian(y_S, y_S): differs
      jacobian(y_S, y_SI): differs
      jacobian(y_S, y_A): differs
      jacobian(y_SI, y_S): differs
      jacobian(y_SI, y_SI): differs
      jacobian(y_SI, y_A): differs

  - id: hiv-polynomial
    where: Proof of Theorem 3.3.4
    says: Besides −(μ + τ), the eigenvalues of the printed J_H* solve λ² + Bλ + C = 0 with these B and C.
    kind: formula
    printed: {matrix_B: mu + force_H, matrix_C: beta2*force_H/R_H}
    weight: detail
    expect: reproduced

  # Section 3.3.5: the TB sub-model

  - id: tb-sub-model
    where: Systems (3.20) and (3.30)
    says: With the five HIV classes empty, system (3.1) reduces to (3.20).
    kind: system
    only: [TB]
    printed:
      y_S: pi - beta1*y_I/N*y_S - mu*y_S
      y_E: beta1*y_I/N*y_S + beta1*y_I/N*y_T - (mu + k + gamma1)*y_E
      y_I: k*y_E - (mu + alpha + gamma2)*y_I
      y_T: gamma1*y_E + gamma2*y_I - beta1*y_I/N*y_T - mu*y_T
    expect: reproduced

  - id: r-tb-formula
    where: Sections 3.3.5, 3.3.9 and 4.1
    says: The TB reproduction number is β1κ/((μ + κ + γ1)(μ + α + γ2)).
    kind: formula
    printed: {R(TB): beta1*k/((mu + k + gamma1)*(mu + alpha + gamma2))}
    weight: conclusion
    expect: reproduced

  - id: tb-free-polynomial
    where: Equations (3.22), (3.23), (3.40) and (3.42)
    says: At the disease-free state, two eigenvalues solve a quadratic whose constant term has the sign of 1 − R_T.
    kind: formula
    present: []
    printed:
      charpoly(1, y_E, y_I): a1 + a2
      charpoly(2, y_E, y_I): (1 - R_T)*a1*a2
    weight: detail
    expect: reproduced

  - id: theorem-3-3-6-stable
    where: Theorem 3.3.6 and the abstract
    says: In the TB sub-model the disease-free state is locally stable if R_T < 1.
    kind: theorem
    given: R_T < 1
    present: []
    only: [TB]
    printed: stable
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: theorem-3-3-6-unstable
    where: Theorem 3.3.6
    says: In the TB sub-model the disease-free state is unstable if R_T > 1.
    kind: theorem
    given: R_T > 1
    present: []
    only: [TB]
    printed: unstable
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: theorem-3-3-7
    where: Theorem 3.3.7, whose wording has HIV-only for TB-only
    says: In the TB sub-model the disease-free state is globally stable if R_T < 1.
    kind: theorem
    given: R_T < 1
    present: []
    only: [TB]
    printed: attracts
    draws: 20
    weight: conclusion
    expect: reproduced

  - id: tb-uninfected-system
    where: Equation (3.27)
    says: Without infection, y_S changes at the rate π − μy_S and y_T does not change.
    kind: system
    only: []
    printed: {y_S: pi - mu*y_S, y_T: 0}
    weight: detail
    finding: treated-deaths
    expect: {y_T: differs}

  - id: tb-remainder
    where: Equations (3.28) and (3.29)
    says: The remainder Ĝ in the proof of Theorem 3.3.7 is (β1·y_I·(1 − (y_S + y_T)/N), 0).
    kind: formula
    only: [TB]
    printed:
      G1: beta1*y_I*(1 - (y_S + y_T)/N)
      G2: 0
    weight: detail
    expect: reproduced

  - id: tb-equilibrium-steps
    where: Equations (3.31) to (3.35)
    says: At the TB-only equilibrium N/(y_S + y_T) equals R_T, and the force of infection is (R_T − 1)/Ω.
    kind: formula
    present: [TB]
    printed:
      y_S: pi/(mu + lambda_T)
      y_E: a2*y_I/k
      y_T: a1*y_E/lambda_T - y_S
      y_I: lambda_T*k*(mu + lambda_T)*y_S/(a2*((mu + lambda_T)*a1 - gamma1*lambda_T) - gamma2*k*lambda_T)
      N/(y_S + y_T): R_T
      lambda_T: (R_T - 1)/period_T
    weight: detail
    expect: reproduced

  - id: tb-equilibrium
    where: Equations (3.36) and (3.51)
    says: The TB-only equilibrium has this closed form in R_T and Ω.
    kind: formula
    present: [TB]
    printed:
      y_S: pi*period_T/(mu*period_T + (R_T - 1))
      y_E: a2*y_I/k
      y_T: a1*a2*period_T*y_I/(k*(R_T - 1)) - y_S
      y_I: *closed-form
    finding: misplaced-factor
    expect: {y_I: differs}

  - id: theorem-3-3-8
    where: Theorem 3.3.8
    says: In the TB sub-model the endemic equilibrium is locally stable if R_T > 1.
    kind: theorem
    given: R_T > 1
    present: [TB]
    only: [TB]
    printed: stable
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: tb-jacobian
    where: Section 3.3.5, the matrices J and J_T*
    says: The TB sub-model has this Jacobian at its endemic equilibrium.
    kind: formula
    present: [TB]
    printed:
      jacobian(y_S, y_S): -(mu + force_T)
      jacobian(y_S, y_E): 0
      jacobian(y_S, y_I): -beta1/N*y_S
      jacobian(y_S, y_T): 0
      jacobian(y_E, y_S): force_T
      jacobian(y_E, y_E): -a1
      jacobian(y_E, y_I): beta1/R_T
      jacobian(y_E, y_T): force_T
      jacobian(y_I, y_S): 0
      jacobian(y_I, y_E): k
      jacobian(y_I, y_I): -a2
      jacobian(y_I, y_T): 0
      jacobian(y_T, y_S): 0
      jacobian(y_T, y_E): gamma1
      jacobian(y_T, y_I): gamma2 - beta1/N*y_T
      jacobian(y_T, y_T): -(mu + force_T)
    finding: constant-population
    expect:
      jacobian(y_S, y_S): differs
      jacobian(y_S, y_E): differs
      jacobian(y_S, y_I): differs
      jacobian(y_S, y_T): differs
      jacobian(y_E, y_S): differs
      jacobian(y_E, y_E): differs
      jacobian(y_E, y_I): differs
      jacobian(y_E, y_T): differs
      jacobian(y_T, y_S): differs
      jacobian(y_T, y_E): differs
      jacobian(y_T, y_I): differs
      jacobian(y_T, y_T): differs

  - id: tb-polynomial
    where: Proof of Theorem 3.3.8
    says: Besides −(μ + λ_T*), the eigenvalues of the printed J_T* solve λ³ + Dλ² + Eλ + F = 0 with these D, E and F.
    kind: formula
    present: [TB]
    printed: {matrix_D: coef_D, matrix_E: coef_E, matrix_F: coef_F}
    weight: detail
    expect: reproduced

  - id: tb-routh-hurwitz
    where: Proof of Theorem 3.3.8
    says: The printed E, F and DE − F can be rewritten as sums of positive terms.
    kind: formula
    printed:
      coef_E: (mu + force_T)*((mu + k) + a2) + mu*gamma1
      coef_F: force_T*((mu + k)*(mu + alpha) + mu*gamma2)
      coef_D*coef_E - coef_F: >-
        (a1 + (mu + force_T))*((mu + force_T)*((mu + k) + a2) + mu*gamma1)
        + a2*((mu + force_T)*a2 + mu*gamma1 + mu*(mu + k)) + force_T*gamma2*k
    weight: detail
    expect: reproduced

  # Section 3.3.9: the full model

  - id: disease-free-state
    where: Equations (3.8), (3.25) and (3.38)
    says: At the disease-free state there are π/μ susceptibles, and every other class is empty.
    kind: formula
    present: []
    printed: {y_S: pi/mu, N - y_S: 0}
    expect: reproduced

  - id: matrix-f
    where: Section 3.3.9; the matrices F of Sections 3.3.1 and 3.3.5 are blocks of it
    says: The matrix of new infections has these non-zero entries.
    kind: formula
    present: []
    printed:
      F(y_E, y_I): beta1
      F(y_E, y_II): beta1*rho1
      F(y_SI, y_SI): beta2
      F(y_SI, y_EI): beta2*eta1
      F(y_SI, y_II): beta2*eta2
      F(y_SI, y_TI): beta2*eta3
    weight: detail
    expect: reproduced

  - id: matrix-v
    where: Section 3.3.9; the matrices V of Sections 3.3.1 and 3.3.5 are blocks of it
    says: The matrix of transitions has these non-zero entries.
    kind: formula
    present: []
    printed:
      V(y_E, y_E): a1
      V(y_I, y_E): -k
      V(y_I, y_I): a2
      V(y_SI, y_SI): a3
      V(y_EI, y_EI): a4
      V(y_II, y_EI): -k_H
      V(y_II, y_II): a5
      V(y_A, y_SI): -delta1
      V(y_A, y_EI): -delta2
      V(y_A, y_II): -delta3
      V(y_A, y_A): a6
      V(y_A, y_TI): -delta4
      V(y_T, y_E): -gamma1
      V(y_T, y_I): -gamma2
      V(y_T, y_T): mu
      V(y_TI, y_EI): -gamma1
      V(y_TI, y_II): -gamma2
      V(y_TI, y_TI): a7
    weight: detail
    expect: reproduced

  - id: r0-formula
    where: Section 3.3.9
    says: The full model's R0 is the larger of R_H and R_T.
    kind: formula
    printed:
      R(): max(R_H, R_T)
    weight: conclusion
    expect: reproduced

  - id: disease-free-jacobian
    where: Proof of Theorem 3.3.10; J_0H, J_0T and the matrices of (3.11), (3.28) and (3.48) are blocks of it
    says: The Jacobian at the disease-free state has these non-zero entries.
    kind: formula
    present: []
    printed:
      jacobian(y_S, y_S): -mu
      jacobian(y_S, y_I): -beta1
      jacobian(y_S, y_SI): -beta2
      jacobian(y_S, y_EI): -beta2*eta1
      jacobian(y_S, y_II): -beta1*rho1 - beta2*eta2
      jacobian(y_S, y_TI): -beta2*eta3
      jacobian(y_E, y_E): -a1
      jacobian(y_E, y_I): beta1
      jacobian(y_E, y_II): beta1*rho1
      jacobian(y_I, y_E): k
      jacobian(y_I, y_I): -a2
      jacobian(y_SI, y_SI): beta2 - a3
      jacobian(y_SI, y_EI): beta2*eta1
      jacobian(y_SI, y_II): beta2*eta2
      jacobian(y_SI, y_TI): beta2*eta3
      jacobian(y_EI, y_EI): -a4
      jacobian(y_II, y_EI): k_H
      jacobian(y_II, y_II): -a5
      jacobian(y_A, y_SI): delta1
      jacobian(y_A, y_EI): delta2
      jacobian(y_A, y_II): delta3
      jacobian(y_A, y_A): -a6
      jacobian(y_A, y_TI): delta4
      jacobian(y_T, y_E): gamma1
      jacobian(y_T, y_I): gamma2
      jacobian(y_T, y_T): -mu
      jacobian(y_TI, y_EI): gamma1
      jacobian(y_TI, y_II): gamma2
      jacobian(y_TI, y_TI): -a7
    weight: detail
    expect: reproduced

  - id: reduced-determinant
    where: Proof of Theorem 3.3.10
    says: Once both eigenvalues −μ are removed, the last diagonal entry of the remaining 7 × 7 matrix is −μ.
    kind: formula
    present: []
    printed:
      jacobian(y_TI, y_TI): -mu
    weight: detail
    undetermined: >-
      In our copy this determinant keeps the row and column of y_T where those of y_TI should remain. The next line
      has the right eigenvalue −(μ + ν + δ4), so the copy may be at fault.
    expect: undetermined

  - id: disease-free-eigenvalues
    where: Proof of Theorem 3.3.10, with (3.39) and (3.41)
    says: The disease-free state has the eigenvalues −μ, −a4, −a5 and −a7, and two that solve a quadratic in R_H.
    kind: formula
    present: []
    printed:
      eigenvalue(-mu): -mu
      eigenvalue(-a4): -(mu + nu + k_H + delta2 + gamma1)
      eigenvalue(-a5): -(mu + gamma2 + delta3 + alpha + nu)
      eigenvalue(-a7): -(mu + nu + delta4)
      charpoly(1, y_SI, y_A): a6 + a3*(1 - R_H)
      charpoly(2, y_SI, y_A): (1 - R_H)*a6*a3
    weight: detail
    expect: reproduced

  # Draws for the full model keep to Section 3.1: ρ1 > 1 and 1 ≤ η1 ≤ η2 ≤ η3.
  - id: theorem-3-3-10-stable
    where: Theorems 3.3.10 and 3.3.12, and Section 4.3
    says: If R0 < 1, the full model has a disease-free state, and it is locally stable.
    kind: theorem
    given: ["max(R_H, R_T) < 1", &ordered eta1 <= eta2 <= eta3]
    vary: &below {beta1: [0.4, 7], beta2: [0.03, 0.3], eta1: [1, 3], eta2: [1, 3], eta3: [1, 3]}
    present: []
    printed: [exists, stable]
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: theorem-3-3-10-unstable
    where: Theorem 3.3.10
    says: The disease-free state of the full model is unstable if R0 > 1.
    kind: theorem
    given: ["max(R_H, R_T) > 1", *ordered]
    vary: &etas {eta1: [1, 3], eta2: [1, 3], eta3: [1, 3]}
    present: []
    printed: unstable
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: uninfected-system
    where: Equation (3.46)
    says: Without infection, y_S changes at the rate π − μy_S and y_T at the rate −μy_T.
    kind: system
    only: []
    printed: {y_S: pi - mu*y_S, y_T: -mu*y_T}
    weight: detail
    expect: reproduced

  - id: full-remainder
    where: Equation (3.49)
    says: The remainder Ĝ of the full model has these entries (ρ2 and η4, which (3.1) does not have, are read as 0).
    kind: formula
    printed:
      G1: beta1*(1 - (y_S + y_T)/N)*(y_I + rho1*y_II) + lambda_H*y_E
      G2: lambda_H*y_I
      G3: beta2*(1 - 1/N)*(y_SI + eta1*y_EI + eta2*y_II + eta3*y_TI) + lambda_T*y_SI
      G4: -lambda_H*y_E - lambda_T*y_SI
      G5: -lambda_H*y_I
      G6: 0
      G7: -lambda_H*y_T
    weight: detail
    finding: susceptible-share
    expect: {G3: differs}

  - id: theorem-3-3-11-condition
    where: Proof of Theorem 3.3.11
    says: The theorem's own condition (3.45) fails, because Ĝ4, Ĝ5 and Ĝ7 are negative when both diseases are present.
    kind: inequality
    present: [TB, HIV]
    printed: [G4 < 0, G5 < 0, G7 < 0]
    expect: reproduced

  - id: theorem-3-3-13-hiv
    where: Theorem 3.3.13, part 1, and the abstract
    says: There is exactly one HIV-only equilibrium if R_H > 1.
    kind: theorem
    given: R_H > 1
    present: [HIV]
    printed: unique
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: theorem-3-3-13-tb
    where: Theorem 3.3.13, part 2, and the abstract
    says: There is exactly one TB-only equilibrium if R_T > 1.
    kind: theorem
    given: R_T > 1
    present: [TB]
    printed: unique
    draws: 50
    weight: conclusion
    expect: reproduced

  - id: theorem-3-3-13-both
    where: Theorem 3.3.13, part 3
    says: A co-infection equilibrium exists when both R_H and R_T exceed 1.
    kind: theorem
    chosen: *excluded
    given: [R_H > 1, R_T > 1, *ordered]
    vary: *etas
    present: [TB, HIV]
    printed: exists
    weight: conclusion
    finding: co-infection-need-not-exist
    expect: differs

  # The summary that ends Chapter 3

  - id: summary-diseases-die-out
    where: End of Section 3.3.9; Section 4.3 on global stability
    says: If R0 < 1, solutions of the full model converge to the disease-free state.
    kind: theorem
    chosen: *bistable
    given: ["max(R_H, R_T) < 1", *ordered]
    vary: *below
    present: []
    printed: attracts
    weight: conclusion
    undetermined: >-
      The thesis does not say which solutions it means. The summary infers this from local stability, and it holds
      near that state; Section 4.3 speaks of an analysis of global stability, but the proof of Theorem 3.3.11 warns
      that it may fail. It does fail with β₁ = 4, β₂ = 0.12 and η₃ = 1.3, where R₀ is {= r0_bistable} and both diseases
      can persist.
    expect: undetermined

  - id: summary-endemic-stable
    where: End of Section 3.3.9, and Section 4.3
    says: The endemic equilibrium of the full model is locally stable if R0 > 1, that is, if R_T > 1 or R_H > 1.
    kind: theorem
    chosen: *oscillating
    given: ["max(R_H, R_T) > 1", *ordered]
    vary: *etas
    present: [TB, HIV]
    printed: stable
    weight: conclusion
    finding: co-infection-stability
    expect: differs

  - id: summary-endemic-unstable
    where: End of Section 3.3.9
    says: If R0 < 1, an endemic equilibrium of the full model is unstable.
    kind: theorem
    chosen: *bistable
    given: ["max(R_H, R_T) < 1", *ordered]
    vary: *below
    present: [TB, HIV]
    printed: growth() > 0
    finding: co-infection-stability
    expect: differs

  - id: summary-both-persist
    where: End of Section 3.3.9
    says: If R0 > 1 (read as both numbers, as in Theorem 3.3.13), any initial epidemics of TB and HIV become endemic.
    kind: long_run
    chosen: *excluded
    of: [with_TB, with_HIV]
    printed: persists
    finding: co-infection-need-not-exist
    expect: {with_HIV: differs}

  # Section 4.1: sensitivity analysis

  - id: index-formulas-hiv
    where: Section 4.1
    says: The sensitivity indices of R_H have these closed forms.
    kind: formula
    items: [table4_3]
    printed:
      index(beta2, HIV): 1
      index(mu, HIV): -mu/a3
      index(nu, HIV): -nu/a3
      index(delta1, HIV): -delta1/a3
    expect: reproduced

  - id: index-formulas-tb
    where: Section 4.1
    says: The sensitivity indices of R_T have these closed forms.
    kind: formula
    items: [table4_4]
    printed:
      index(beta1, TB): 1
      index(gamma2, TB): -gamma2/a2
      index(alpha, TB): -alpha/a2
      index(gamma1, TB): -gamma1/a1
      index(k, TB): (mu + gamma1)/a1
      index(mu, TB): -mu/a2 - mu/a1
    expect: reproduced

  - id: table4_3-beta2
    where: Table 4.3
    says: The sensitivity index of R_H to β2 is 1.
    kind: sensitivity
    items: [table4_3]
    disease: HIV
    parameter: beta2
    printed: 1
    expect: reproduced

  - id: table4_3-mu
    where: Table 4.3
    says: The sensitivity index of R_H to μ is −0.0141.
    kind: sensitivity
    items: [table4_3]
    disease: HIV
    parameter: mu
    printed: -0.0141
    finding: index-of-mu
    expect: differs

  - id: table4_3-nu
    where: Table 4.3
    says: The sensitivity index of R_H to ν is −0.0805.
    kind: sensitivity
    items: [table4_3]
    disease: HIV
    parameter: nu
    printed: -0.0805
    expect: reproduced

  - id: table4_3-delta1
    where: Table 4.3
    says: The sensitivity index of R_H to δ1 is −0.8046.
    kind: sensitivity
    items: [table4_3]
    disease: HIV
    parameter: delta1
    printed: -0.8046
    expect: reproduced

  - id: table4_4-beta1
    where: Table 4.4
    says: The sensitivity index of R_T to β1 is 1.
    kind: sensitivity
    items: [table4_4]
    disease: TB
    parameter: beta1
    printed: 1
    expect: reproduced

  - id: table4_4-gamma2
    where: Table 4.4
    says: The sensitivity index of R_T to γ2 is −0.9831.
    kind: sensitivity
    items: [table4_4]
    disease: TB
    parameter: gamma2
    printed: -0.9831
    expect: reproduced

  - id: table4_4-alpha
    where: Table 4.4
    says: The sensitivity index of R_T to α is −0.0098.
    kind: sensitivity
    items: [table4_4]
    disease: TB
    parameter: alpha
    printed: -0.0098
    expect: reproduced

  - id: table4_4-gamma1
    where: Table 4.4
    says: The sensitivity index of R_T to γ1 is −0.4965.
    kind: sensitivity
    items: [table4_4]
    disease: TB
    parameter: gamma1
    printed: -0.4965
    expect: reproduced

  - id: table4_4-k
    where: Table 4.4
    says: The sensitivity index of R_T to κ is 0.5035.
    kind: sensitivity
    items: [table4_4]
    disease: TB
    parameter: k
    printed: 0.5035
    expect: reproduced

  - id: table4_4-mu
    where: Table 4.4
    says: The sensitivity index of R_T to μ is −0.0141.
    kind: sensitivity
    items: [table4_4]
    disease: TB
    parameter: mu
    printed: -0.0141
    expect: reproduced

  - id: most-sensitive
    where: Section 4.1, the abstract and Section 4.3
    says: R_H is most sensitive to β2, and R_T to β1.
    kind: inequality
    items: [table4_3, table4_4]
    printed:
      - index(beta2, HIV) > max(abs(index(mu, HIV)), abs(index(nu, HIV)), abs(index(delta1, HIV)))
      - index(beta1, TB) > max(abs(index(gamma1, TB)), abs(index(gamma2, TB)), abs(index(alpha, TB)))
      - index(beta1, TB) > max(abs(index(k, TB)), abs(index(mu, TB)))
    weight: conclusion
    expect: reproduced

  # Section 4.2: Fig. 4.1

  - id: fig4_1-left-numbers
    where: Section 4.2, on Fig. 4.1
    says: At β1 = 2.5 and β2 = 0.03 both reproduction numbers are below 1.
    kind: inequality
    figure: fig4_1
    panels: [left]
    printed: [R(TB) < 1, R(HIV) < 1]
    expect: reproduced

  - id: fig4_1-left-disease-free
    where: Section 4.2, on Fig. 4.1
    says: In the left panel both diseases die out, and everyone is susceptible in the end.
    kind: long_run
    figure: fig4_1
    panels: [left]
    of: [with_TB, with_HIV, y_T]
    printed: dies out
    expect: reproduced

  - id: fig4_1-right-numbers
    where: Section 4.2, on Fig. 4.1
    says: At β1 = 5.2 and β2 = 0.3, R0 exceeds 1.
    kind: inequality
    figure: fig4_1
    panels: [right]
    printed: R() > 1
    expect: reproduced

  - id: fig4_1-right-endemic
    where: Section 4.2, on Fig. 4.1
    says: In the right panel the solution converges to the co-infection equilibrium.
    kind: long_run
    figure: fig4_1
    panels: [right]
    present: [TB, HIV]
    printed: converges
    expect: reproduced

  # Fig. 4.2. The text names no times. A rise or a drop that it only says occurs needs one time at which it does.

  - id: fig4_2-susceptibles-fall
    where: Section 4.2, on Fig. 4.2
    says: The susceptibles settle below their initial 300,000, but above zero.
    kind: inequality
    figure: fig4_2
    time: long-run
    printed: 0 < y_S < 300000
    expect: reproduced

  - id: fig4_2-treated-rise
    where: Section 4.2, on Fig. 4.2
    says: The treated class grows as the classes with TB shrink.
    kind: trend
    figure: fig4_2
    of: [y_T, -with_TB]
    between: [0, 500]
    printed: rises
    undetermined: >-
      The text names no period. The treated class grows from 0 to {= early_y_T} in 3 years, and for part of that time
      the number with TB falls. Later both fall, and the treated class ends at {= final_y_T}.
    expect: undetermined

  - id: fig4_2-latent-rise
    where: Section 4.2, on Fig. 4.2
    says: The number with latent TB shows an increase (seen at the start).
    kind: inequality
    figure: fig4_2
    time: 0
    printed: ddt(y_E) > 0
    expect: reproduced

  - id: fig4_2-classes-fall
    where: Section 4.2, on Fig. 4.2
    says: The classes y_E, y_I, y_A and y_TI decrease to low levels.
    kind: trend
    figure: fig4_2
    of: [y_E, y_I, y_A, y_TI]
    between: [0, 500]
    printed: falls
    undetermined: >-
      The text does not say from when, or what is low. Each class falls from an early peak, which is probably what is
      meant, but only y_E ends below its start: y_I goes from 10,000 to {= early_y_I} in a year, and ends at
      {= final_y_I}.
    expect: undetermined

  - id: fig4_2-classes-persist
    where: Section 4.2, on Fig. 4.2
    says: The classes y_E, y_I, y_A and y_TI do not tend to zero.
    kind: long_run
    figure: fig4_2
    of: [y_E, y_I, y_A, y_TI]
    printed: persists
    expect: reproduced

  - id: fig4_2-hiv-drops
    where: Section 4.2, on Fig. 4.2
    says: The class with HIV alone drops at first.
    kind: inequality
    figure: fig4_2
    time: 0
    printed: ddt(y_SI) < 0
    expect: reproduced

  - id: fig4_2-hiv-recovers
    where: Section 4.2, on Fig. 4.2
    says: After its drop, the class with HIV alone starts to rise (by any amount; seen in years 1 to 20).
    kind: trend
    figure: fig4_2
    of: y_SI
    between: [1, 20]
    printed: rises
    expect: reproduced

  - id: fig4_2-co-infected-low
    where: Section 4.2, on Fig. 4.2
    says: The classes y_EI and y_II settle below their initial 70,000 and 20,000.
    kind: inequality
    figure: fig4_2
    time: long-run
    printed: [y_EI < 70000, y_II < 20000]
    expect: reproduced

  # Fig. 4.3

  - id: fig4_3-left-numbers
    where: Section 4.2, on Fig. 4.3
    says: At β1 = 0.4 and β2 = 0.8 only HIV has a reproduction number above 1.
    kind: inequality
    figure: fig4_3
    panels: [left]
    printed: R(TB) < 1 < R(HIV)
    expect: reproduced

  - id: fig4_3-left-sub-model
    where: Fig. 4.3, left
    says: At β1 = 0.4 and β2 = 0.8 the TB-free equilibrium is stable within the HIV sub-model.
    kind: stability
    figure: fig4_3
    panels: [left]
    present: [HIV]
    only: [HIV]
    printed: stable
    expect: reproduced

  - id: fig4_3-left-stable
    where: Fig. 4.3, left, and Section 4.2
    says: With R_T < 1 < R_H, at β1 = 0.4 and β2 = 0.8, the TB-free equilibrium is stable in the full system.
    weight: conclusion
    kind: stability
    figure: fig4_3
    panels: [left]
    present: [HIV]
    printed: stable
    finding: tb-invades
    expect: differs

  - id: fig4_3-left-tb-dies-out
    where: Section 4.2, on Fig. 4.3
    says: In the left panel TB dies out.
    kind: long_run
    figure: fig4_3
    panels: [left]
    of: with_TB
    printed: dies out
    finding: tb-invades
    cause: >-
      From the fourth row of Table 4.2, TB settles at {= with_TB} of {= N} people, which a plot on the scale of the
      initial 500,000 may not show. TB stays absent if the run starts without it, as in the eighth row.
    expect: differs

  - id: fig4_3-left-hiv-persists
    where: Section 4.2, on Fig. 4.3
    says: In the left panel HIV and AIDS persist.
    kind: long_run
    figure: fig4_3
    panels: [left]
    of: [y_SI, y_A]
    printed: persists
    expect: reproduced

  - id: fig4_3-right-numbers
    where: Section 4.2, on Fig. 4.3
    says: At β1 = 5.2 and β2 = 0.03 only TB has a reproduction number above 1.
    kind: inequality
    figure: fig4_3
    panels: [right]
    printed: R(HIV) < 1 < R(TB)
    expect: reproduced

  - id: fig4_3-right-stable
    where: Fig. 4.3, right
    says: At β1 = 5.2 and β2 = 0.03 the HIV-free equilibrium is stable in the full system.
    kind: stability
    figure: fig4_3
    panels: [right]
    present: [TB]
    printed: stable
    expect: reproduced

  - id: fig4_3-right-tb-only
    where: Section 4.2, on Fig. 4.3
    says: In the right panel TB persists and HIV dies out.
    kind: long_run
    figure: fig4_3
    panels: [right]
    present: [TB]
    printed: converges
    expect: reproduced

  # Fig. 4.4, and the conclusions drawn from it. Trends run from the left panel (treatment) to the right (none).

  - id: fig4_4-latent
    where: Section 4.2, on Fig. 4.4
    says: Latent TB declines faster without treatment (compared over the figure's 15 years).
    kind: trend
    figure: fig4_4
    of: y_E
    time: end
    printed: falls
    expect: reproduced

  - id: fig4_4-active-tb
    where: Section 4.2, on Fig. 4.4, and Section 4.3
    says: Without treatment more people have active TB, with or without HIV.
    kind: trend
    figure: fig4_4
    of: [y_I, y_II]
    time: throughout
    printed: rises
    weight: conclusion
    expect: reproduced

  - id: fig4_4-activations
    where: Section 4.3
    says: Without treatment more people progress to active TB (counted over the figure's 15 years).
    kind: trend
    figure: fig4_4
    of: total(activations)
    time: end
    printed: rises
    undetermined: >-
      Over the 15 years, {= activations_with} million cases progress to active TB with treatment, and
      {= activations_without} million without, because treated people are infected again. That counts a person each
      time, and the model does not tell first episodes from later ones. The thesis points to a figure of the classes,
      and may mean the number with active TB, which treatment lowers.
    expect: undetermined

  - id: fig4_4-infection-rate
    where: The abstract
    says: Without treatment the rate of infection is higher.
    kind: trend
    figure: fig4_4
    of: [lambda_T, new_TB]
    time: throughout
    printed: rises
    weight: conclusion
    undetermined: >-
      The abstract does not say which rate it means. Treatment lowers the force of TB infection throughout. It raises
      the number of TB infections a year, from {= new_TB_without} to {= new_TB_with} after 15 years, because treated
      people can be infected again.
    expect: {new_TB: undetermined}

  - id: fig4_4-aids
    where: Section 4.2, on Fig. 4.4, and the abstract
    says: Without treatment the rate of progression to AIDS (per head, as in Table 3.1) is higher.
    kind: trend
    figure: fig4_4
    of: new_AIDS/(with_HIV - y_A)
    time: throughout
    printed: rises
    weight: conclusion
    expect: reproduced

  - id: fig4_4-aids-number
    where: Section 4.3
    says: Without treatment more people progress to AIDS (counted over the figure's 15 years).
    kind: trend
    figure: fig4_4
    of: total(new_AIDS)
    time: end
    printed: rises
    weight: conclusion
    expect: reproduced

  - id: fig4_4-deaths
    where: Section 4.3
    says: Without treatment there is more death from disease (counted over the figure's 15 years).
    kind: trend
    figure: fig4_4
    of: total(disease_deaths)
    time: end
    printed: rises
    weight: conclusion
    expect: reproduced

  - id: fig4_4-co-infection
    where: Section 4.2, on Fig. 4.4, the abstract and Section 4.3
    says: Without treatment there is more co-infection.
    kind: trend
    figure: fig4_4
    of: [y_EI + y_II, y_EI + y_II + y_TI + y_A]
    time: throughout
    printed: rises
    weight: conclusion
    undetermined: >-
      The conclusion does not say which classes it counts. It holds throughout for y_EI + y_II, which is probably what
      is meant. With all four classes that Fig. 3.1 calls co-infection it reverses: {= four_classes_with} people after
      15 years with treatment, and {= four_classes_without} without.
    expect: {y_EI + y_II + y_TI + y_A: undetermined}

  - id: fig4_4-late-decline
    where: Section 4.2, on Fig. 4.4
    says: Without treatment y_II declines after 3 years.
    kind: trend
    figure: fig4_4
    panels: [right]
    of: y_II
    between: [3, 15]
    printed: falls
    weight: detail
    undetermined: >-
      The 3 years are read off a plot, and may be approximate. The peak comes after {= y_II_peak_time | 2} years,
      with {= y_II_peak} people; from there y_II falls to {= y_II_without}.
    expect: undetermined

  - id: fig4_4-late-comparison
    where: Section 4.2, on Fig. 4.4
    says: After 3 years y_II is reduced in the right panel compared with the left.
    kind: trend
    figure: fig4_4
    of: y_II
    time: end
    printed: falls
    weight: detail
    undetermined: >-
      The sentence can mean a lower level or a larger drop. The drop is larger without treatment, but the level is
      higher throughout: {= y_II_without} against {= y_II_with} after 15 years.
    expect: undetermined

  # Fig. 4.5

  - id: fig4_5-left-disease-free
    where: Section 4.2, on Fig. 4.5
    says: In both left panels the infection dies out, and everyone is susceptible in the end.
    kind: long_run
    figure: fig4_5
    panels: [top left, bottom left]
    of: [with_TB, with_HIV, y_T]
    printed: dies out
    expect: reproduced

  - id: fig4_5-tb-only
    where: Fig. 4.5
    says: From a start with TB alone, at β1 = 5.2, the solution converges to the HIV-free equilibrium.
    kind: long_run
    figure: fig4_5
    panels: [top right]
    present: [TB]
    printed: converges
    expect: reproduced

  - id: fig4_5-hiv-only
    where: Fig. 4.5
    says: From a start with HIV alone, at β2 = 0.8, the solution converges to the TB-free equilibrium.
    kind: long_run
    figure: fig4_5
    panels: [bottom right]
    present: [HIV]
    printed: converges
    expect: reproduced

  # Fig. 4.6. Each number is proportional to its own transmission rate, so the steeper line is the higher.

  - id: fig4_6-untreated
    where: Section 4.2, on Fig. 4.6, and Section 4.3
    says: Without TB treatment R_T is the larger number, at equal transmission rates.
    kind: inequality
    items: [fig4_6]
    set: {gamma1: 0, gamma2: 0}
    printed: R(TB)/beta1 > R(HIV)/beta2
    weight: conclusion
    expect: reproduced

  - id: fig4_6-treated
    where: Section 4.2, on Fig. 4.6, and Section 4.3
    says: With TB treatment R_H is the larger number, at equal transmission rates.
    kind: inequality
    items: [fig4_6]
    printed: R(HIV)/beta2 > R(TB)/beta1
    weight: conclusion
    expect: reproduced

not_checked:
  - where: Chapters 1 and 2
    what: Background figures on HIV and TB, and the summaries of other studies.
  - where: Tables 3.1 and 4.1
    what: Whether the values agree with their cited sources, and the reading of β1 and β2 as probabilities.
  - where: Lemmas 3.2.1 and 3.2.2
    what: The steps of the proofs that solutions stay non-negative and that the regions Θ, Θ1 and Θ2 are invariant.
  - where: Sections 3.3.1 and 3.3.5
    what: The verbal readings of R_H, R_T, Π and Ω.
  - where: Theorem 3.3.11
    what: The theorem as worded. It assumes condition (3.45), which its proof shows to fail, so it covers no case.
  - where: Section 4.2, on Fig. 4.2
    what: >-
      The reasons given for the shapes of the curves. One is recovery from TB among people with AIDS, for which (3.1)
      has no flow. Also whether y_EI and y_II end near enough to zero to be called almost zero.
  - where: Section 4.2, on Fig. 4.3
    what: >-
      That the left panel has more susceptibles and slower progression to AIDS, as no comparison is named. The text
      also calls the TB-free case the TB-only model and the HIV-free case the HIV-only model; we follow the caption.
  - where: Section 4.2, on Fig. 4.4
    what: >-
      That treatment holds back the progression of the exposed, and adds to y_TI. It takes people out of the exposed
      classes, and y_TI stays empty without it, so this holds at any values.
  - where: Section 4.3, on Fig. 4.6
    what: >-
      That the two reproduction numbers are linearly related. Each is proportional to its own transmission rate, so
      this holds at any values once the rates move together.
  - where: Section 4.3
    what: The better and worse scenarios, whose figure references are unresolved, and the advice on public health.
