format: 1

let:
  # Section 3.1: the printed coefficients of the two quadratics.
  A1: -(beta1 - beta1_prime)*d/Lambda
  B1: -d/Lambda*m*beta1 + (beta1 - beta1_prime) - (lambda + d)
  C1: m*(beta1 - (lambda + d))
  A2: -(beta2 - beta2_prime)*(delta/(alpha + d)*(1 + d)/d + 1 - alpha*delta*(delta + d)/(d*(alpha + d)))
  B2: >-
    -n*beta2*delta/(alpha + d)*(1 + d)/d - n*beta2 + (beta2 - beta2_prime)*Lambda/d
    + n*alpha*delta*(delta + d)/(d*(alpha + d))
  C2: n*Lambda/d*(beta2 - (delta + d)) + Lambda/d*(delta + d)
  H_root: (-B2 - sqrt(B2^2 - 4*A2*C2))/(2*A2)
  # The population and the AIDS class at an equilibrium, as printed in terms of H.
  N_of_H: (Lambda - alpha*delta*H/(alpha + d))/d
  A_of_H: delta*H/(alpha + d)

  # Section 3.2 works in the variables (N, T, H, A). J_xy is the model's ∂(dx/dt)/∂y in them: N moves with S alone,
  # and any other variable moves at the expense of S.
  J_TN: jacobian(T, S)
  J_TT: jacobian(T, T) - jacobian(T, S)
  J_TH: jacobian(T, H) - jacobian(T, S)
  J_TA: jacobian(T, A) - jacobian(T, S)
  J_HN: jacobian(H, S)
  J_HT: jacobian(H, T) - jacobian(H, S)
  J_HH: jacobian(H, H) - jacobian(H, S)
  J_HA: jacobian(H, A) - jacobian(H, S)
  # The model's entries under the paper's names. They carry the factor N of the printed rows, which is charged once,
  # in e0-eigenvalues.
  D1: N*J_TN
  F1: N*J_TT
  G1: N*J_TH
  H1: N*J_TA
  K1: N*J_HH
  D2: N*J_TT
  F2: N*J_HN
  G2: N*J_HT
  H2: N*J_HH
  K2: N*J_HA
  D3: N*J_TN
  F3: N*J_TT
  G3: N*J_TH
  H3: N*J_TA
  K3: N*J_HN
  L: N*J_HT
  M: N*J_HH
  # The printed entries that are needed twice.
  K1_printed: Lambda/d*(beta2 - (delta + d)) - (beta2 + beta3)*T
  D2_printed: N_of_H*(beta1 - (lambda + d)) - (beta1 - beta3 - beta1*delta/(alpha + d))*H
  F2_printed: -(beta_H - (delta + d))*H
  H2_printed: >-
    N_of_H*(n*beta2_prime*H/(n + H)^2 + beta_H - (delta + d)) - (n*beta2_prime/(n + H)^2 + 2*beta_H)*H
    - (n*beta2_prime/(n + H)^2 + beta_H)*A_of_H
  K2_printed: -beta_H*H

  # Without media, the rate at which HIV grows at E1, and TB at E2.
  hiv_growth_without_media: beta2/R(TB) + beta3*(1 - 1/R(TB)) - (delta + d)
  tb_growth_without_media: beta1/R(HIV) - beta3*(1 - 1/R(HIV))/(1 + delta/(alpha + d)) - (lambda + d)

numbers:
  r_h_below_one: {of: R(HIV), chosen: {delta: 0.51}}
  hiv_below_one: {of: H, present: [TB, HIV], chosen: {delta: 0.51}}
  hiv_at_e2: {of: H, present: [HIV]}
  hiv_at_e3: {of: H, present: [TB, HIV]}
  k1_as_printed: {of: K1_printed, present: [TB]}
  k1_of_the_model: {of: K1, present: [TB]}
  tb_early_by_m: {of: T, time: 20, chosen: {m: 300}}
  tb_early: {of: T, time: 20}
  tb_level_by_m: {of: T, present: [TB, HIV], chosen: {m: 300}}
  tb_level: {of: T, present: [TB, HIV]}

holds: >-
  R_T and R_H are the thresholds for each disease alone. The TB-only quadratic and both results on the disease-free
  state hold, and at the paper's values all four equilibria exist and the co-infection equilibrium is stable.

findings:
  thresholds:
    says: >-
      R_T and R_H are thresholds for each disease alone: together, HIV can persist with R_H < 1, and TB can die out
      with R_T > 1.
    where: Abstract; Section 5
    weight: conclusion
    cause: >-
      The paper concludes that a disease dies out if its number is below 1 and becomes endemic if it is above, but
      both numbers leave out the other disease. With δ = 0.51, R_H is {= r_h_below_one} and yet H settles at
      {= hiv_below_one}, because people with TB acquire HIV at the higher rate β₃. With β₂ = 0.57, R_T is still
      {= R(TB)} and yet TB dies out, because HIV takes people from both the susceptible and the TB class.
  stability-conditions:
    says: Neither E₂ nor E₃ exists under the conditions given for their stability, β₁ < λ + d and β₂ < δ + d.
    where: Sections 3.2.3 and 3.2.4
    cause: >-
      These are the conditions for a stable E₀: under them equation (2) makes T fall at every state, and without TB
      equation (3) does the same for H. Section 3.2.4 calls E₃ unstable unless they hold, yet it is stable at the
      paper's values, where R_T = {= R(TB)} and R_H = {= R(HIV)}. For E₃, Section 5 rightly keeps only the
      Routh-Hurwitz conditions.
  second-system:
    says: "Equations (7) and (8) are not (2) and (3): both lack a division by N, and (8) has two signs reversed."
    where: Equations (7), (8), (11) and (12); Sections 3.2.2 and 3.2.3
    cause: >-
      Equations (7) and (8) have β₃TH where (2) and (3) have β₃TH/N, and (8) ends in −β₃TH + (δ + d)H where (3) ends
      in +β₃TH/N − (δ + d)H; (11) and (12) repeat this. These are probably misprints, since the paper's R_H and its
      formula for T at E₃ agree with (1) to (4). The Jacobian entries K₁ and G₂, however, have the sign that β₃ has in
      (8). K₁ decides whether HIV can invade E₁: at the paper's values it is {= k1_as_printed} as printed, and
      {= k1_of_the_model} with the sign in (3).
  e2-coefficients:
    says: The quadratic with A₂, B₂ and C₂ does not give H at the TB-free equilibrium E₂.
    cause: >-
      At the paper's values its positive root is {= H_root}, and the equilibrium has H = {= hiv_at_e2}. A₂ and B₂
      have (1 + d)/d where the equations give (α + d)/d, and the last term of A₂ belongs outside the factor β₂ − β₂′.
      The term (δ + d)Λ/d should be subtracted from B₂, and not added to C₂.
  media-direction:
    says: Section 4 explains Fig. 4 as if a larger m lowered TB transmission, but it raises β(T), as Section 5 says.
    cause: >-
      Section 4 says that TB falls as m grows because media cut transmission. But m is in the denominator of the cut
      β₁′T/(m + T), so a larger m weakens it, as a larger n weakens the cut in β(H). At the paper's values the
      effect is slight either way, since media can lower β(T) by at most {= beta1_prime/beta1 | 2%}.
  e3-not-always-stable:
    says: The abstract calls E₃ always locally stable, but far from the paper's values it can be unstable.
    cause: >-
      E₃ is stable at the paper's values, and Sections 3.2.4 and 5 claim its stability only under conditions. With
      β₁, β₃ and λ ten times as large and α a tenth as large, solutions spiral away from it. The abstract should carry
      the conditions too.
  jacobian-signs:
    says: β₃ has the wrong sign in the Jacobian entries G₁, D₂ and G₃, and so has the last term of D₂.
    where: Sections 3.2.2 to 3.2.4
    weight: detail
    cause: >-
      Equation (2) gives −(β(T) + β₃)T for G₁ and G₃, and −(β₁ + β₃ + β₁δ/(α + d))H for the second part of D₂.
      Equation (7) has the same signs. G₁ does not affect the eigenvalues, and at the paper's values D₂ is positive
      either way.
  polynomials:
    says: The characteristic polynomials (16) to (18) are not those of the matrices printed above them.
    where: Equations (16) to (18)
    weight: detail
    cause: >-
      In (16), every coefficient has δ where the matrix has α, and a₂ has F₁ − K₁ for F₁ + K₁. In (17), b₁ lacks −H₂,
      b₂ has −H₂ for −δK₂, the terms in δ of b₃ and b₄ have the opposite sign, and one of them has H₂ for K₂. In (18),
      c₁ has 3d for 2d, and c₂ to c₄ lack every term that couples the two diseases, such as −G₃L in c₂.
  e1-reason:
    says: >-
      The entry F₁, which the text calls positive, is negative in the model, so the
      instability of E₁ rests on K₁ alone.
    weight: detail
    cause: >-
      Section 3.2.2 argues from F₁ > 0 and K₁ > 0 to a₁ < 0. But F₁ stands for ∂(dT/dt)/∂T at fixed N, which is
      negative wherever E₁ exists, and at the paper's values a₁ is positive. E₁ is unstable there all the same,
      because HIV can invade it.
  jacobian-factor:
    says: The T and H rows of the printed Jacobians are N times too large, which leaves both thresholds at E₀ unchanged.
    where: Section 3.2, from equation (15) on
    weight: detail
    cause: >-
      The equations for T and H were probably multiplied by N before they were linearised. At E₀ the second and third
      eigenvalues are β₁ − (λ + d) and β₂ − (δ + d), without the printed factor Λ/d. Their signs are the same, and so
      are R_T and R_H.
  fig6-parameter:
    says: The text on Fig. 6 describes β₃ as the rate from HIV to AIDS, which in the model is δ.
    weight: detail
    cause: >-
      Fig. 6 is said to vary β₃, and is explained by faster passage from the HIV class to the AIDS class. In equations
      (2) to (4), β₃ leads from the TB class into the HIV class, and the rate from HIV to AIDS is δ.
  fig4-class:
    says: The text says that Fig. 4 shows the TB class, and its caption says the HIV class.
    where: Fig. 4
    weight: detail
    cause: >-
      Section 4 discusses the TB population in Fig. 4, and the caption names the HIV population. The figure varies m,
      which acts on TB transmission, so the caption is probably the one to correct.

claims:
  # Abstract
  - id: four-equilibria
    where: Abstract; Section 3.1
    says: "The model has four equilibria: disease-free, TB only, HIV only and co-infection (at its own values)."
    weight: conclusion
    kind: inequality
    printed: [1 <= count() <= 1, 1 <= count(TB) <= 1, 1 <= count(HIV) <= 1, "1 <= count(TB, HIV) <= 1"]
    expect: reproduced
  - id: hiv-dies-out-below-one
    where: Abstract; Section 5
    says: HIV dies out if its reproduction number is below 1.
    weight: conclusion
    finding: thresholds
    kind: long_run
    chosen: {delta: 0.51}
    of: [H]
    printed: dies out
    expect: differs
  - id: tb-endemic-above-one
    where: Abstract; Section 5, case (i)
    says: TB becomes endemic if its reproduction number is above 1.
    weight: conclusion
    finding: thresholds
    kind: long_run
    chosen: {beta2: 0.57}
    of: [T]
    printed: persists
    expect: differs
  # The introduction has the two diseases fuel each other, so TB does not protect against HIV: β3 ≥ β2.
  - id: hiv-endemic-above-one
    where: Abstract; Section 5
    says: HIV becomes endemic if R_H > 1 (here where TB is endemic, so that HIV must be able to invade E₁).
    weight: conclusion
    kind: theorem
    given: [R(HIV) > 1, R(TB) > 1, beta3 >= beta2]
    present: [TB]
    printed: ["growth(H, A) > 0"]
    draws: 30
    expect: reproduced
  # With R_H < 1 as well, this is e0-stable.
  - id: tb-dies-out-below-one
    where: Abstract; Section 5, case (iii)
    says: TB dies out if R_T < 1 (here where HIV is endemic, so that solutions end at E₂).
    weight: conclusion
    kind: theorem
    given: [R(TB) < 1, R(HIV) > 1]
    present: [HIV]
    printed: [exists, attracts]
    draws: 20
    expect: reproduced
  - id: tb-alone-endemic
    where: Abstract; Section 5, case (i)
    says: In the sub-model without HIV, TB becomes endemic if R_T > 1.
    kind: theorem
    given: R(TB) > 1
    present: [TB]
    only: [TB]
    printed: [exists, attracts]
    draws: 30
    expect: reproduced
  - id: hiv-alone-endemic
    where: Abstract; Section 5
    says: In the sub-model without TB, HIV becomes endemic if R_H > 1.
    kind: theorem
    given: R(HIV) > 1
    present: [HIV]
    only: [HIV]
    printed: [exists, attracts]
    draws: 30
    expect: reproduced
  - id: hiv-alone-dies-out
    where: Abstract; Section 5
    says: In the sub-model without TB, HIV dies out if R_H < 1.
    kind: theorem
    given: R(HIV) < 1
    present: []
    only: [HIV]
    printed: [attracts]
    draws: 30
    expect: reproduced
  - id: e3-stable-as-printed
    where: Abstract
    says: The co-infection equilibrium is locally stable at the paper's own values.
    weight: conclusion
    kind: stability
    present: [TB, HIV]
    printed: stable
    expect: reproduced
  - id: e3-always-stable
    where: Abstract
    says: The co-infection equilibrium is always locally stable.
    finding: e3-not-always-stable
    kind: stability
    chosen: {beta1: 9.52, beta3: 11, lambda: 5, alpha: 0.15}  # keeps β3 ≥ β2
    present: [TB, HIV]
    printed: stable
    expect: differs

  # Section 2
  - id: constant-rate-at-m-zero
    where: Section 2
    says: With m = 0 the TB transmission rate does not depend on the number of cases.
    weight: detail
    kind: value
    set: {m: 0}
    time: 0
    printed: {"partial(beta_T, T)": 0.000000000000}
    expect: reproduced
  - id: equations-6-9
    where: Equations (6) to (9), and again (10) to (13)
    says: Equations (6) to (9) are equations (1) to (4) with N in place of S.
    finding: second-system
    kind: system
    printed:
      N: Lambda - d*N - alpha*A
      T: beta_T*(N - T - H - A)/N*T - beta3*T*H - (lambda + d)*T
      H: beta_H*(N - T - H - A)/N*H - beta3*T*H + (delta + d)*H
      A: delta*H - (alpha + d)*A
    expect: {T: differs, H: differs}

  # Section 3.1
  - id: e0-point
    where: Section 3.1 (i)
    says: At the disease-free equilibrium N = Λ/d.
    kind: formula
    present: []
    printed: {N: Lambda/d}
    expect: reproduced
  - id: e1-quadratic
    where: Section 3.1 (ii)
    says: At the TB-only equilibrium N = Λ/d, and T is the positive root of the quadratic with A₁, B₁ and C₁.
    kind: formula
    present: [TB]
    printed:
      N: Lambda/d
      T: (-B1 - sqrt(B1^2 - 4*A1*C1))/(2*A1)
    expect: reproduced
  - id: e1-unique
    where: Section 3.1 (ii)
    says: There is exactly one TB-only equilibrium if β₁ > λ + d.
    kind: theorem
    given: beta1 > lambda + d
    present: [TB]
    printed: [unique, C1 > 0]
    draws: 50
    expect: reproduced
  - id: e2-quadratic
    where: Section 3.1 (iii)
    says: At the HIV-only equilibrium H solves the quadratic with A₂, B₂ and C₂, and N and A follow from H.
    finding: e2-coefficients
    kind: formula
    present: [HIV]
    printed:
      N: N_of_H
      H: H_root
      A: A_of_H
    expect: {H: differs}
  - id: e2-unique
    where: Section 3.1 (iii)
    says: There is exactly one HIV-only equilibrium if β₂ > δ + d.
    kind: theorem
    given: beta2 > delta + d
    present: [HIV]
    printed: [unique, C2 > 0]
    draws: 50
    expect: reproduced
  # The paper does not define p_T and p_H. They can only be T/(m + T) and H/(n + H), which gives beta_T and beta_H.
  - id: e3-point
    where: Section 3.1 (iv)
    says: At the co-infection equilibrium N, A and T follow from H by the printed formulas.
    kind: formula
    present: [TB, HIV]
    printed:
      N: N_of_H
      A: A_of_H
      T: >-
        (Lambda/d*(beta_T - (lambda + d))
        - (beta_T*(alpha + d + delta)/(alpha + d) + beta3 + alpha*delta*(beta_T - (lambda + d))/(d*(alpha + d)))*H)
        /beta_T
    expect: reproduced
  - id: e3-hiv-level
    where: Section 3.1 (iv)
    says: At the co-infection equilibrium H is given by the printed quotient.
    kind: formula
    present: [TB, HIV]
    printed:
      H: >-
        Lambda/d*(beta_H - (delta + d) + (beta3 - beta_H)/beta_T*(beta_T - (lambda + d)))
        /(beta3*(alpha + d + delta)/(alpha + d) + beta3*(beta3 - beta_H)/beta_T
        + alpha*delta/(d*(alpha + d))*(beta_T - (lambda + d) + beta_H - (delta + d)))
    undetermined: >-
      The quotient is exact once β(T) − (λ + d) in its denominator has the factor (β₃ − β(H))/β(T), as it does in the
      numerator. Our copy of this long formula may have lost that factor.
    expect: undetermined

  # Section 3.2.1
  - id: reproduction-numbers
    where: Sections 3.2.1 and 5
    says: The reproduction numbers are R_T = β₁/(λ + d) and R_H = β₂/(δ + d), whatever the media parameters.
    weight: conclusion
    kind: formula
    printed:
      R(TB): beta1/(lambda + d)
      R(HIV): beta2/(delta + d)
    expect: reproduced
  - id: e0-eigenvalues
    where: Section 3.2.1, the matrix and equation (15)
    says: The eigenvalues at E₀ are −d, (Λ/d)(β₁ − λ − d), (Λ/d)(β₂ − δ − d) and −(α + d).
    weight: detail
    finding: jacobian-factor
    kind: formula
    present: []
    printed:
      eigenvalue(-d): -d
      J_TT: Lambda/d*(beta1 - (lambda + d))
      J_HH: Lambda/d*(beta2 - (delta + d))
      eigenvalue(-(alpha + d)): -(alpha + d)
    expect: {J_TT: differs, J_HH: differs}
  - id: e0-stable
    where: Sections 3.2.1 and 5
    says: The disease-free equilibrium is stable, and both diseases die out, if R_T < 1 and R_H < 1.
    weight: conclusion
    kind: theorem
    given: [R(TB) < 1, R(HIV) < 1]
    present: []
    printed: [stable, attracts]
    draws: 50
    expect: reproduced
  - id: e0-unstable
    where: Section 3.2.1
    says: The disease-free equilibrium is unstable if R_T > 1 and R_H > 1.
    weight: conclusion
    kind: theorem
    given: [R(TB) > 1, R(HIV) > 1]
    present: []
    printed: [unstable]
    draws: 50
    expect: reproduced

  # Section 3.2.2. From here on, a printed coefficient is given the model's own entries, so that only its algebra is
  # tested.
  - id: e1-jacobian
    where: Section 3.2.2
    says: Up to the factor N, the Jacobian at E₁ has the entries D₁, G₁ and H₁.
    weight: detail
    finding: jacobian-signs
    kind: formula
    present: [TB]
    printed:
      D1: (beta_T - (lambda + d))*T
      G1: -(beta_T - beta3)*T
      H1: -beta_T*T
    expect: {G1: differs}
  # The paper differentiates (8), so the sign of β3 in K1 and G2 belongs to the finding on that equation.
  - id: e1-jacobian-k1
    where: Section 3.2.2
    says: Up to the factor N, the Jacobian at E₁ has the diagonal entry K₁.
    weight: detail
    finding: second-system
    kind: formula
    present: [TB]
    printed: {K1: K1_printed}
    cause: Its last term has the sign that β₃ has in equation (8). Equation (3) gives −(β₂ − β₃)T.
    expect: differs
  - id: e1-jacobian-f1
    where: Section 3.2.2
    says: Up to the factor N, the Jacobian at E₁ has the diagonal entry F₁.
    weight: detail
    kind: formula
    present: [TB]
    printed:
      F1: >-
        (Lambda/d*(m*beta1_prime/(m + T)^2 + (m*beta1 + (beta1 - beta1_prime))/(m + T) - (lambda + d))
        + m*beta1_prime*T/(m + T)^2 + 2*(m*beta1 + (beta1 - beta1_prime))/(m + T))*T
    undetermined: >-
      In our copy F₁ adds terms of different dimension and is negative, where the text calls it positive. Brackets
      or factors of T may have been lost.
    expect: undetermined
  - id: e1-polynomial
    where: Equation (16)
    says: The characteristic polynomial at E₁ has the coefficients a₁ to a₄.
    weight: detail
    finding: polynomials
    kind: formula
    present: [TB]
    printed:
      charpoly(1): 2*d - J_TT - J_HH + delta
      charpoly(2): -d*(J_TT - J_HH) + J_TT*J_HH + (d - J_TT - J_HH)*(delta + d)
      charpoly(3): J_TT*J_HH*d - (J_TT*d + J_HH*d - J_TT*J_HH)*(delta + d)
      charpoly(4): d*J_TT*J_HH*(delta + d)
    expect: differs
  - id: e1-unstable
    where: Section 3.2.2
    says: The TB-only equilibrium is unstable in the full system, at the paper's values.
    kind: stability
    present: [TB]
    printed: unstable
    expect: reproduced
  - id: e1-signs
    where: Section 3.2.2
    says: At the TB-only equilibrium F₁ and K₁ are positive, and so a₁ is negative.
    weight: detail
    finding: e1-reason
    kind: inequality
    present: [TB]
    printed: [F1 > 0, K1 > 0, charpoly(1) < 0]
    expect: {F1 > 0: differs, charpoly(1) < 0: differs}

  # Section 3.2.3
  - id: e2-jacobian
    where: Section 3.2.3
    says: Up to the factor N, the Jacobian at E₂ has the entries D₂ and K₂.
    weight: detail
    finding: jacobian-signs
    kind: formula
    present: [HIV]
    printed:
      D2: D2_printed
      K2: K2_printed
    expect: {D2: differs}
  - id: e2-jacobian-g2
    where: Section 3.2.3
    says: Up to the factor N, the Jacobian at E₂ has the entry G₂.
    weight: detail
    finding: second-system
    kind: formula
    present: [HIV]
    printed: {G2: -(beta_H + beta3)*H}
    cause: It has the sign that β₃ has in equation (8). Equation (3) gives −(β(H) − β₃)H.
    expect: differs
  - id: e2-jacobian-f2-h2
    where: Section 3.2.3
    says: Up to the factor N, the Jacobian at E₂ has the entries F₂ and H₂.
    weight: detail
    kind: formula
    present: [HIV]
    printed: {F2: F2_printed, H2: H2_printed}
    undetermined: >-
      F₂ is right but for its leading minus sign, and H₂ but for its small terms in n·β₂′. Our copy may be at fault
      in a sign or a factor. That minus sign gives the printed matrix its second positive eigenvalue; the model's has
      one, by which TB invades.
    expect: undetermined
  - id: e2-polynomial
    where: Equation (17)
    says: The characteristic polynomial at E₂ has the coefficients b₁ to b₄.
    weight: detail
    finding: polynomials
    kind: formula
    present: [HIV]
    printed:
      charpoly(1): 2*d - J_TT + alpha
      charpoly(2): (d - J_TT - J_HH)*(d + alpha) - (J_TT + J_HH)*d + (J_TT - 1)*J_HH
      charpoly(3): >-
        (J_TT*J_HH - d*J_TT - d*J_HH)*(d + alpha) + (J_TT*J_HH + delta*J_HA)*d - (J_TT*J_HA + alpha*J_HN)*delta
      charpoly(4): J_TT*J_HH*(alpha + d)*d - (J_TT*J_HH*d - J_TT*J_HN*alpha)*delta
    expect: differs
  # Section 3.2.3 also gives conditions for stability, so this is not read as a theorem.
  - id: e2-unstable
    where: Sections 3.2.3 and 5
    says: The HIV-only equilibrium is unstable in the full system, at the paper's values.
    kind: stability
    present: [HIV]
    printed: unstable
    expect: reproduced
  # A step from the paper's own matrix. D2 is one eigenvalue. The block of N, H and A has exactly one more that is
  # positive if its trace is negative and its determinant positive.
  - id: e2-two-positive-eigenvalues
    where: Section 3.2.3
    says: The matrix printed for the HIV-only equilibrium has two positive eigenvalues (at the paper's values).
    weight: detail
    kind: inequality
    present: [HIV]
    printed:
      - D2_printed > 0
      - H2_printed < 2*d + alpha
      - d*((alpha + d)*H2_printed + delta*K2_printed) > alpha*delta*F2_printed
    expect: reproduced
  - id: e2-stable-below-one
    where: Section 3.2.3
    says: The HIV-only equilibrium is stable if β₁ < λ + d and β₂ < δ + d (which presupposes that it exists there).
    finding: stability-conditions
    kind: theorem
    chosen: {beta1: 0.52, beta2: 0.42}
    given: [beta1 < lambda + d, beta2 < delta + d]
    present: [HIV]
    printed: [exists, stable]
    expect: differs

  # Section 3.2.4
  - id: e3-jacobian
    where: Section 3.2.4
    says: Up to the factor N, the Jacobian at E₃ has the entries D₃, G₃, H₃, L and the one that the paper calls N.
    weight: detail
    finding: jacobian-signs
    kind: formula
    present: [TB, HIV]
    printed:
      D3: (beta_T - (lambda + d))*T
      G3: -(beta_T - beta3)*T
      H3: -beta_T*T
      L: -(beta_H - beta3)*H
      N*J_HA: -beta_H*H
    expect: {G3: differs}
  - id: e3-jacobian-f3-k3-m
    where: Section 3.2.4
    says: Up to the factor N, the Jacobian at E₃ has the entries F₃, K₃ and M.
    weight: detail
    kind: formula
    present: [TB, HIV]
    printed:
      F3: >-
        N_of_H*(beta_T + m*beta1_prime*T/(m + T)^2 - (lambda + d)) - (m*beta1_prime^2/(m + T)^2 + 2*beta_T)*T
        - (beta_T + m*beta1_prime*T/(m + T)^2 - beta3)*H - A_of_H*(beta_T + m*beta1_prime*T/(m + T)^2)
      K3: (beta_H - (lambda + d))*H
      M: >-
        N_of_H*(n*beta2_prime*H/(n + H)^2 + beta_H - (delta + d)) - (n*beta2_prime/(n + H)^2 + beta_H - beta3)*H
        - (n*beta2_prime/(n + H)^2 + 2*beta_H)*H - (n*beta2_prime/(n + H)^2 + beta_H)*A_of_H
    undetermined: >-
      K₃ is right with δ in place of λ. Apart from small media terms, F₃ is right with the other sign of β₃, and M
      with T in place of H after the bracket that holds β₃. Our copy of these long entries may be at fault.
    expect: undetermined
  - id: e3-polynomial
    where: Equation (18)
    says: The characteristic polynomial at E₃ has the coefficients c₁ to c₄.
    weight: detail
    finding: polynomials
    kind: formula
    present: [TB, HIV]
    printed:
      charpoly(1): 2*d - J_TT - J_HH + (alpha + d)
      charpoly(2): J_HH*J_TT - d*J_TT - d*J_HH + (d - J_TT - J_HH)*(alpha + d) - delta*J_HA
      charpoly(3): (J_HH*J_TT - delta*J_HA)*d - (d*J_TT + d*J_HH + J_HH*J_TT)*(alpha + d) + delta*J_HA*J_TT
      charpoly(4): d*J_HH*J_TT*(alpha + d) + d*delta*J_HA*J_TT
    expect: differs
  - id: e3-routh-hurwitz
    where: Sections 3.2.4 and 5
    says: At the paper's values the model's characteristic polynomial at E₃ meets the Routh-Hurwitz conditions.
    kind: inequality
    present: [TB, HIV]
    printed:
      - min(charpoly(1), charpoly(2), charpoly(3), charpoly(4)) > 0
      - charpoly(1)*charpoly(2) > charpoly(3)
      - charpoly(1)*charpoly(2)*charpoly(3) > charpoly(3)^2 + charpoly(1)^2*charpoly(4)
    expect: reproduced
  - id: e3-stable-only-below-one
    where: Section 3.2.4
    says: The co-infection equilibrium is stable only if β₁ < λ + d and β₂ < δ + d, and is unstable otherwise.
    finding: stability-conditions
    kind: theorem
    given: [beta1 > lambda + d, beta2 > delta + d]
    present: [TB, HIV]
    printed: [unstable]
    expect: differs

  # Section 4. The text names no time for its comparisons. Where the curves cross, the verdict would turn on ours.
  - id: fig2-tb-falls
    where: Section 4, Fig. 2
    says: Faster recovery from TB (λ) lowers the TB class.
    kind: trend
    figure: fig02
    of: [T]
    time: throughout
    printed: falls
    undetermined: >-
      The text names neither a time nor the values of λ. Around the default, a larger λ lowers both the first wave of
      TB and its final level, but the curves cross as that wave recedes.
    expect: undetermined
  - id: fig2-susceptibles-rise
    where: Section 4, Fig. 2
    says: The susceptible class grows at first.
    kind: trend
    figure: fig02
    of: [S]
    between: [0, 3]
    printed: rises
    expect: reproduced
  - id: fig2-settles
    where: Section 4, Fig. 2
    says: The susceptible class then settles at an equilibrium.
    kind: long_run
    figure: fig02
    of: [S]
    printed: converges
    expect: reproduced
  # The curves keep this order at other times too, but for one brief crossing that no plot would show.
  - id: fig3-hiv-falls
    where: Section 4, Fig. 3
    says: Faster progression to AIDS (δ) lowers the HIV class.
    kind: trend
    figure: fig03
    of: [H]
    time: long-run
    printed: falls
    expect: reproduced
  - id: fig3-aids-rises
    where: Section 4, Fig. 3
    says: Faster progression to AIDS (δ) thereby raises the AIDS class.
    kind: trend
    figure: fig03
    of: [A]
    time: throughout
    printed: rises
    undetermined: >-
      The text names neither a time nor the values of δ. Around the default it holds at the very start, but with a
      larger δ the AIDS class settles lower.
    expect: undetermined
  - id: fig4-tb-falls
    where: Section 4, Fig. 4
    says: A larger media parameter m lowers the TB class.
    kind: trend
    figure: fig04
    of: [T]
    time: throughout
    printed: falls
    undetermined: >-
      The text names neither a time nor the values of m, and the curves cross. From m = 30 to m = 300, T goes from
      {= tb_early | 6} to {= tb_early_by_m | 6} at t = 20, but from {= tb_level | 5} to {= tb_level_by_m | 5} at
      equilibrium.
    expect: undetermined
  - id: fig4-rate-falls
    where: Section 4, Fig. 4
    says: A larger media parameter m acts on the TB class by lowering the transmission rate.
    finding: media-direction
    kind: inequality
    items: [fig04]
    time: 0
    printed: ["partial(beta_T, m) < 0"]
    expect: differs
  - id: fig4-caption
    where: Section 4, Fig. 4 and its caption
    says: The class that the text describes in Fig. 4 is the one that its caption names.
    weight: detail
    finding: fig4-class
    kind: printed_twice
    items: [fig04]
    printed: T
    again: H
    expect: differs
  - id: fig5-aids-falls
    where: Section 4, Fig. 5
    says: A higher AIDS death rate (α) lowers the AIDS class.
    kind: trend
    figure: fig05
    of: [A]
    time: throughout
    printed: falls
    expect: reproduced
  - id: fig6-hiv-falls
    where: Section 4, Fig. 6
    says: A larger β₃ lowers the HIV class.
    kind: trend
    figure: fig06
    of: [H]
    time: throughout
    printed: falls
    undetermined: >-
      The text names neither a time nor the values of β₃. Around the default, a larger β₃ raises the HIV class at
      first, and lowers it later.
    expect: undetermined
  - id: fig6-aids-rises
    where: Section 4, Fig. 6
    says: A larger β₃ raises the AIDS class.
    kind: trend
    figure: fig06
    of: [A]
    time: throughout
    printed: rises
    undetermined: >-
      The text names neither a time nor the values of β₃. Around the default, a larger β₃ raises the AIDS class at
      first, and lowers it later: it follows the HIV class, where the text has the two move apart.
    expect: undetermined
  - id: fig6-rate
    where: Section 4, Fig. 6
    says: The parameter of Fig. 6, β₃, is the rate of passage from the HIV class to the AIDS class.
    weight: detail
    finding: fig6-parameter
    kind: formula
    items: [fig06]
    printed: {"jacobian(A, H)": beta3}
    expect: differs
  - id: fig7-hiv-falls
    where: Section 4, Fig. 7
    says: A larger media parameter n lowers the HIV class.
    kind: trend
    figure: fig07
    of: [H]
    time: throughout
    printed: falls
    undetermined: >-
      The text names neither a time nor the values of n, and the curves cross. A larger n weakens the media term, so
      that H is very slightly higher in the first rise and at equilibrium, but for some time in between it is lower.
    expect: undetermined

  # Section 5
  - id: threshold-at-zero
    where: Section 5, case (ii)
    says: At R_T = 0, TB neither spreads nor dies out.
    weight: detail
    kind: long_run
    set: {beta1: 0, beta1_prime: 0}
    of: [T]
    printed: persists
    undetermined: >-
      The case stands between R_T > 1 and R_T < 1, so R_T = 1 must be meant. The 0 may be the paper's or our copy's.
    expect: undetermined
  # The paper gives no values for these two, so one setting that shows the change is enough. Its own media terms are
  # too weak to change stability. A very large m or n is the same as no media.
  - id: media-move-e1
    where: Section 5
    says: The media parameters β₁′ and m move the TB-only equilibrium and can change its stability (at values of ours).
    kind: inequality
    chosen: {delta: 0.6, beta1_prime: 0.35}
    present: [TB]
    printed: ["slope(T, beta1_prime) < 0 < slope(T, m)", growth() < 0 < hiv_growth_without_media]
    expect: reproduced
  - id: media-move-e2
    where: Section 5
    says: The media parameters β₂′ and n move the HIV-only equilibrium and can change its stability (at values of ours).
    kind: inequality
    chosen: {beta2: 0.57, beta2_prime: 0.03}
    present: [HIV]
    printed: ["slope(H, beta2_prime) < 0 < slope(H, n)", tb_growth_without_media < 0 < growth()]
    expect: reproduced
  - id: media-lower-transmission
    where: Section 5
    says: A smaller m or a larger β₁′ lowers the TB transmission rate, and media lower that of HIV too.
    weight: conclusion
    kind: inequality
    time: 0
    printed: ["partial(beta_T, m) > 0", "partial(beta_T, beta1_prime) < 0", "partial(beta_H, beta2_prime) < 0"]
    expect: reproduced
  - id: rate-by-beta1-prime
    where: Section 5
    says: The derivative of β(T) by β₁′ is −T/(m + T).
    weight: detail
    kind: formula
    printed: {"partial(beta_T, beta1_prime)": -T/(m + T)}
    expect: reproduced
  - id: rate-by-m
    where: Section 5
    says: The derivative of β(T) by m is β₁′·T/(m + T).
    weight: detail
    kind: formula
    printed: {"partial(beta_T, m)": beta1_prime*T/(m + T)}
    undetermined: >-
      Our copy has a derivative by t, where the sentence is about m, and may also have lost the square of m + T. The
      sign, on which the argument rests, is right.
    expect: undetermined
  - id: tb-treatment-lowers-hiv
    where: Section 5
    says: Proper treatment of TB (a larger λ) can keep HIV under control.
    weight: conclusion
    kind: inequality
    present: [TB, HIV]
    printed: ["slope(H, lambda) < 0", "index(lambda, HIV) < 0"]
    undetermined: >-
      The paper gives no measure of control. At its values, treating TB lowers H from {= hiv_at_e3} to {= hiv_at_e2}
      once TB is gone, but it leaves R_H at {= R(HIV)}, so HIV stays endemic.
    expect: {"index(lambda, HIV) < 0": undetermined}

not_checked:
  - where: Section 1
    what: The survey figures on awareness of AIDS, and the account of earlier work.
  - where: Sections 3.2.2 to 3.2.4
    what: The Routh-Hurwitz criterion as such, which is a standard result. The coefficients put into it are checked.
  - where: Section 4
    what: The authors' Runge-Kutta program, and the curves and legends of the published pictures.
  - where: Section 5
    what: How far media curb the epidemics, for which no measure is given, and the results' use to health workers.
