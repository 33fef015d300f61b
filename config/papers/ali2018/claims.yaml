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

claims:
  # Abstract
  - id: four-equilibria
    where: Abstract; Section 3.1
    says: "The model has four equilibria: disease-free, TB only, HIV only and co-infection."
    weight: conclusion
    kind: inequality
    printed: [1 <= count() <= 1, 1 <= count(TB) <= 1, 1 <= count(HIV) <= 1, "1 <= count(TB, HIV) <= 1"]
    expect: reproduced
  - id: hiv-dies-out-below-one
    where: Abstract; Section 5
    says: HIV dies out whenever its reproduction number is below 1.
    weight: conclusion
    kind: long_run
    set: {delta: 0.6}  # our counterexample
    of: [H]
    printed: dies out
    cause: >-
      With δ = 0.6 and the paper's other values R_H = 0.85, yet H settles at 19,736 and not at 0. People with TB
      acquire HIV at the higher rate β3, which R_H leaves out. The threshold holds where TB is absent.
    expect: differs
  - id: tb-endemic-above-one
    where: Abstract; Section 5, case (i)
    says: TB becomes endemic whenever its reproduction number is above 1.
    weight: conclusion
    kind: long_run
    set: {lambda: 0.6}  # our counterexample
    of: [T]
    printed: persists
    cause: >-
      With λ = 0.6 and the paper's other values R_T = 1.51, yet T falls to 0. HIV depletes the susceptibles and
      draws people out of the TB class, which R_T leaves out. The threshold holds where HIV is absent.
    expect: differs
  - id: hiv-endemic-above-one
    where: Abstract; Section 5
    says: HIV becomes endemic whenever its reproduction number is above 1.
    kind: long_run
    set: {beta3: 0.2}  # our counterexample
    of: [H]
    printed: persists
    cause: >-
      With β3 = 0.2 and the paper's other values R_H = 1.25, yet H falls to 0, because endemic TB depletes the
      susceptibles. This can happen only if β3 < β2, which the paper does not exclude but its own values do not meet.
    expect: differs
  - id: tb-dies-out-below-one
    where: Abstract; Section 5, case (iii)
    says: TB dies out whenever R_T < 1, so that no equilibrium has TB alone or both diseases.
    weight: conclusion
    kind: theorem
    given: R(TB) < 1
    printed: ["count(TB) + count(TB, HIV) < 1"]
    draws: 50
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
    says: The co-infection equilibrium is locally stable for all parameter values.
    weight: conclusion
    kind: stability
    set: {beta2: 5, delta: 3.3}  # our counterexample
    present: [TB, HIV]
    printed: stable
    cause: >-
      It is stable at and near the paper's values, but not always. With β2 = 5 and δ = 3.3, far from them, it is a
      saddle between two stable single-disease equilibria. Sections 3.2.4 and 5 themselves claim stability only under
      conditions.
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
    kind: system
    printed:
      N: Lambda - d*N - alpha*A
      T: beta_T*(N - T - H - A)/N*T - beta3*T*H - (lambda + d)*T
      H: beta_H*(N - T - H - A)/N*H - beta3*T*H + (delta + d)*H
      A: delta*H - (alpha + d)*A
    cause: >-
      Equations (2) and (3) have β3·TH/N where (7) and (8) have β3·TH, and (8) has −β3·TH + (δ + d)H where (3) has
      +β3·TH/N − (δ + d)H. Equations (11) and (12) repeat this. The paper's R_H and its formula for T at E3 agree with
      (1) to (4), which are the equations used here.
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
    says: At the TB-only equilibrium N = Λ/d, and T is the positive root of the quadratic with A1, B1 and C1.
    kind: formula
    present: [TB]
    printed:
      N: Lambda/d
      T: (-B1 - sqrt(B1^2 - 4*A1*C1))/(2*A1)
    expect: reproduced
  - id: e1-unique
    where: Section 3.1 (ii)
    says: There is exactly one TB-only equilibrium if β1 > λ + d.
    kind: theorem
    given: beta1 > lambda + d
    present: [TB]
    printed: [unique, C1 > 0]
    draws: 50
    expect: reproduced
  - id: e2-quadratic
    where: Section 3.1 (iii)
    says: At the HIV-only equilibrium H solves the quadratic with A2, B2 and C2, and N and A follow from H.
    kind: formula
    present: [HIV]
    printed:
      N: N_of_H
      H: (-B2 - sqrt(B2^2 - 4*A2*C2))/(2*A2)
      A: A_of_H
    cause: >-
      The printed quadratic has the positive root 153,081, and the equilibrium has H = 34,103. A2 and B2 have
      (1 + d)/d where the equations give (α + d)/d, and the term (δ + d)Λ/d is added to C2 when it should be
      subtracted from B2. The last term of A2 also belongs outside the factor β2 − β2′.
    expect: {H: differs}
  - id: e2-unique
    where: Section 3.1 (iii)
    says: There is exactly one HIV-only equilibrium if β2 > δ + d.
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
      The quotient is exact once β(T) − (λ + d) in its denominator has the factor (β3 − β(H))/β(T), as it does in the
      numerator. Our copy of this long formula may have lost that factor.
    expect: undetermined

  # Section 3.2.1
  - id: reproduction-numbers
    where: Sections 3.2.1 and 5
    says: The reproduction numbers are R_T = β1/(λ + d) and R_H = β2/(δ + d), whatever the media parameters.
    weight: conclusion
    kind: formula
    printed:
      R(TB): beta1/(lambda + d)
      R(HIV): beta2/(delta + d)
    expect: reproduced
  - id: e0-eigenvalues
    where: Section 3.2.1, the matrix and equation (15)
    says: The eigenvalues at E0 are −d, (Λ/d)(β1 − λ − d), (Λ/d)(β2 − δ − d) and −(α + d).
    weight: detail
    kind: formula
    present: []
    printed:
      eigenvalue(-d): -d
      J_TT: Lambda/d*(beta1 - (lambda + d))
      J_HH: Lambda/d*(beta2 - (delta + d))
      eigenvalue(-(alpha + d)): -(alpha + d)
    cause: >-
      The T and H rows of the printed Jacobians are N times too large, as if those equations had been multiplied by
      N. The second and third eigenvalues are 0.422 and 0.106, not 281,333 and 70,667. Their signs are unchanged, and
      so are both thresholds.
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

  # Section 3.2.2. The factor N is counted once, in e0-eigenvalues: from here on, a printed entry is compared with N
  # times the model's. A printed coefficient is given the model's own entries, so that no slip is counted twice.
  - id: e1-jacobian
    where: Section 3.2.2
    says: Up to the factor N, the Jacobian at E1 has the entries D1, G1, H1 and K1.
    weight: detail
    kind: formula
    present: [TB]
    printed:
      N*J_TN: (beta_T - (lambda + d))*T
      N*J_TH: -(beta_T - beta3)*T
      N*J_TA: -beta_T*T
      N*J_HH: Lambda/d*(beta2 - (delta + d)) - (beta2 + beta3)*T
    cause: >-
      β3 has the wrong sign in G1 and K1: equations (2) and (3) give −(β(T) + β3)T and −(β2 − β3)T. K1 decides whether
      HIV can invade. As printed it is −411,651 at the paper's values, where the text needs it positive; with the
      other sign it is +236,942.
    expect: {N*J_TH: differs, N*J_HH: differs}
  - id: e1-jacobian-f1
    where: Section 3.2.2
    says: Up to the factor N, the Jacobian at E1 has the diagonal entry F1.
    weight: detail
    kind: formula
    present: [TB]
    printed:
      N*J_TT: >-
        (Lambda/d*(m*beta1_prime/(m + T)^2 + (m*beta1 + (beta1 - beta1_prime))/(m + T) - (lambda + d))
        + m*beta1_prime*T/(m + T)^2 + 2*(m*beta1 + (beta1 - beta1_prime))/(m + T))*T
    undetermined: >-
      In our copy F1 adds terms of different dimension and is negative, where the text calls it positive. Brackets
      or factors of T may have been lost.
    expect: undetermined
  - id: e1-polynomial
    where: Equation (16)
    says: The characteristic polynomial at E1 has the coefficients a1 to a4.
    weight: detail
    kind: formula
    present: [TB]
    printed:
      charpoly(1): 2*d - J_TT - J_HH + delta
      charpoly(2): -d*(J_TT - J_HH) + J_TT*J_HH + (d - J_TT - J_HH)*(delta + d)
      charpoly(3): J_TT*J_HH*d - (J_TT*d + J_HH*d - J_TT*J_HH)*(delta + d)
      charpoly(4): d*J_TT*J_HH*(delta + d)
    cause: >-
      The printed matrix has the eigenvalues −d, F1, K1 and −(α + d), but all four coefficients have δ (0.4) in place
      of α (1.5). In a2, −d(F1 − K1) should also be −d(F1 + K1).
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
    says: At the TB-only equilibrium F1 and K1 are positive, and so a1 is negative.
    weight: detail
    kind: inequality
    present: [TB]
    printed: [J_TT > 0, J_HH > 0, charpoly(1) < 0]
    cause: >-
      The entry that F1 stands for is −0.420, and is negative wherever E1 exists; a1 is +1.62. The factor N changes
      neither sign. E1 is indeed unstable at the paper's values, through K1 alone.
    expect: {J_TT > 0: differs, charpoly(1) < 0: differs}

  # Section 3.2.3
  - id: e2-jacobian
    where: Section 3.2.3
    says: Up to the factor N, the Jacobian at E2 has the entries D2, G2 and K2.
    weight: detail
    kind: formula
    present: [HIV]
    printed:
      N*J_TT: N_of_H*(beta1 - (lambda + d)) - (beta1 - beta3 - beta1*delta/(alpha + d))*H
      N*J_HT: -(beta_H + beta3)*H
      N*J_HA: -beta_H*H
    cause: >-
      β3 has the wrong sign in D2 and G2, as in G1 and K1, and so has the last term of D2. Equations (2) and (3) give
      −(β1 + β3 + β1·δ/(α + d))H in D2, and G2 = −(β(H) − β3)H, which is how the paper prints L at E3.
    expect: {N*J_TT: differs, N*J_HT: differs}
  - id: e2-jacobian-f2-h2
    where: Section 3.2.3
    says: Up to the factor N, the Jacobian at E2 has the entries F2 and H2.
    weight: detail
    kind: formula
    present: [HIV]
    printed:
      N*J_HN: -(beta_H - (delta + d))*H
      N*J_HH: >-
        N_of_H*(n*beta2_prime*H/(n + H)^2 + beta_H - (delta + d)) - (n*beta2_prime/(n + H)^2 + 2*beta_H)*H
        - (n*beta2_prime/(n + H)^2 + beta_H)*A_of_H
    undetermined: >-
      F2 is right but for its leading minus sign, and H2 but for its small terms in n·β2′. Our copy may be at fault
      in a sign or a factor.
    expect: undetermined
  - id: e2-polynomial
    where: Equation (17)
    says: The characteristic polynomial at E2 has the coefficients b1 to b4.
    weight: detail
    kind: formula
    present: [HIV]
    printed:
      charpoly(1): 2*d - J_TT + alpha
      charpoly(2): (d - J_TT - J_HH)*(d + alpha) - (J_TT + J_HH)*d + (J_TT - 1)*J_HH
      charpoly(3): >-
        (J_TT*J_HH - d*J_TT - d*J_HH)*(d + alpha) + (J_TT*J_HH + delta*J_HA)*d - (J_TT*J_HA + alpha*J_HN)*delta
      charpoly(4): J_TT*J_HH*(alpha + d)*d - (J_TT*J_HH*d - J_TT*J_HN*alpha)*delta
    cause: >-
      They are not those of the printed matrix. b1, which is minus the trace, lacks −H2, and b2 has −H2 in place of
      −δ·K2. The terms in δ have the opposite sign in b3 and b4, and b4 has H2 for K2 in one of them.
    expect: differs
  - id: e2-unstable
    where: Sections 3.2.3 and 5
    says: The HIV-only equilibrium is unstable in the full system, at the paper's values.
    kind: stability
    present: [HIV]
    printed: unstable
    expect: reproduced
  - id: e2-always-unstable
    where: Section 5
    says: The HIV-only equilibrium is unstable; the conclusion attaches no condition.
    weight: conclusion
    kind: stability
    set: {lambda: 0.6}  # our counterexample
    present: [HIV]
    printed: unstable
    cause: >-
      It is unstable at the paper's λ = 0.5 (leading eigenvalue +0.067), but stable at λ = 0.6 (−0.033), where both
      reproduction numbers still exceed 1. Section 3.2.3 allows for this with its Routh-Hurwitz conditions.
    expect: differs
  - id: e2-two-positive-eigenvalues
    where: Section 3.2.3
    says: The HIV-only equilibrium has two positive eigenvalues.
    weight: detail
    kind: inequality
    present: [HIV]
    printed: [growth(T) > 0, "growth(S, H, A) > 0"]
    cause: >-
      At the paper's values it has one, +0.067, by which TB invades. The other three are −0.065 ± 0.072i and −1.51.
      With the paper's factor N there is still only one.
    expect: {"growth(S, H, A) > 0": differs}
  - id: e2-stable-below-one
    where: Section 3.2.3
    says: The HIV-only equilibrium is stable if β1 < λ + d and β2 < δ + d.
    kind: theorem
    given: [beta1 < lambda + d, beta2 < delta + d]
    present: [HIV]
    printed: [exists, stable]
    cause: >-
      There is no such equilibrium under these conditions, which are those for a stable disease-free state. At E2,
      equation (3) gives β(H)·S/N = δ + d, which needs β2 > δ + d, as in Section 3.1.
    expect: differs

  # Section 3.2.4
  - id: e3-jacobian
    where: Section 3.2.4
    says: Up to the factor N, the Jacobian at E3 has the entries D3, G3, H3, L and the one that the paper calls N.
    weight: detail
    kind: formula
    present: [TB, HIV]
    printed:
      N*J_TN: (beta_T - (lambda + d))*T
      N*J_TH: -(beta_T - beta3)*T
      N*J_TA: -beta_T*T
      N*J_HT: -(beta_H - beta3)*H
      N*J_HA: -beta_H*H
    cause: >-
      β3 has the wrong sign in G3, as in G1. Equation (2) gives −(β(T) + β3)T, which is negative; the printed entry is
      positive at the paper's values.
    expect: {N*J_TH: differs}
  - id: e3-jacobian-f3-k3-m
    where: Section 3.2.4
    says: Up to the factor N, the Jacobian at E3 has the entries F3, K3 and M.
    weight: detail
    kind: formula
    present: [TB, HIV]
    printed:
      N*J_TT: >-
        N_of_H*(beta_T + m*beta1_prime*T/(m + T)^2 - (lambda + d)) - (m*beta1_prime^2/(m + T)^2 + 2*beta_T)*T
        - (beta_T + m*beta1_prime*T/(m + T)^2 - beta3)*H - A_of_H*(beta_T + m*beta1_prime*T/(m + T)^2)
      N*J_HN: (beta_H - (lambda + d))*H
      N*J_HH: >-
        N_of_H*(n*beta2_prime*H/(n + H)^2 + beta_H - (delta + d)) - (n*beta2_prime/(n + H)^2 + beta_H - beta3)*H
        - (n*beta2_prime/(n + H)^2 + 2*beta_H)*H - (n*beta2_prime/(n + H)^2 + beta_H)*A_of_H
    undetermined: >-
      K3 is right with δ in place of λ. Apart from small media terms, F3 is right with the other sign of β3, and M
      with T in place of H after the bracket that holds β3. Our copy of these long entries may be at fault.
    expect: undetermined
  - id: e3-polynomial
    where: Equation (18)
    says: The characteristic polynomial at E3 has the coefficients c1 to c4.
    weight: detail
    kind: formula
    present: [TB, HIV]
    printed:
      charpoly(1): 2*d - J_TT - J_HH + (alpha + d)
      charpoly(2): J_HH*J_TT - d*J_TT - d*J_HH + (d - J_TT - J_HH)*(alpha + d) - delta*J_HA
      charpoly(3): (J_HH*J_TT - delta*J_HA)*d - (d*J_TT + d*J_HH + J_HH*J_TT)*(alpha + d) + delta*J_HA*J_TT
      charpoly(4): d*J_HH*J_TT*(alpha + d) + d*delta*J_HA*J_TT
    cause: >-
      They are not those of the printed matrix. c1 has 3d where the trace gives 2d. None of c2 to c4 holds D3, G3,
      H3, K3 or L, so the coupling of the two diseases is lost: c2, for one, lacks −G3·L.
    expect: differs
  - id: e3-routh-hurwitz
    where: Sections 3.2.4 and 5
    says: At the paper's values the characteristic polynomial at E3 meets the Routh-Hurwitz conditions.
    kind: inequality
    present: [TB, HIV]
    printed:
      - min(charpoly(1), charpoly(2), charpoly(3), charpoly(4)) > 0
      - charpoly(1)*charpoly(2) > charpoly(3)
      - charpoly(1)*charpoly(2)*charpoly(3) > charpoly(3)^2 + charpoly(1)^2*charpoly(4)
    expect: reproduced
  - id: e3-stable-only-below-one
    where: Section 3.2.4
    says: The co-infection equilibrium is stable only if β1 < λ + d and β2 < δ + d, and is unstable otherwise.
    kind: theorem
    given: [beta1 > lambda + d, beta2 > delta + d]
    present: [TB, HIV]
    printed: [unstable]
    cause: >-
      The paper's own values break both conditions (0.952 > 0.53 and 0.536 > 0.43), and E3 is stable there. With
      β1 < λ + d it does not exist at all, because equation (2) then makes T fall at every state.
    expect: differs

  # Section 4. The text names no time for its comparisons, so most are made where the solutions settle.
  - id: fig2-tb-falls
    where: Section 4, Fig. 2
    says: Faster recovery from TB (λ) lowers the TB class (here during the first wave).
    kind: trend
    figure: fig02
    of: [T]
    time: 10
    printed: falls
    expect: reproduced
  - id: fig2-tb-level-falls
    where: Section 4, Fig. 2
    says: Faster recovery from TB (λ) lowers the TB class (here at the co-infection equilibrium).
    kind: inequality
    items: [fig02]
    present: [TB, HIV]
    printed: ["slope(T, lambda) < 0"]
    expect: reproduced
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
    time: long-run
    printed: rises
    undetermined: >-
      The text names neither a time nor the values of δ. Around the default it holds until about t = 2, but the AIDS
      class settles lower: at 9,252 for δ = 0.4 and 7,740 for δ = 0.6.
    expect: undetermined
  - id: fig4-tb-falls
    where: Section 4, Fig. 4
    says: A larger media parameter m lowers the TB class.
    kind: trend
    figure: fig04
    of: [T]
    time: long-run
    printed: falls
    cause: >-
      A larger m weakens the media term, and T is slightly higher both in the first rise and at equilibrium: 4,625.2
      for m = 30 and 4,630.1 for m = 300. It is lower only in passing, from about t = 15 to 29, by a few people.
    expect: differs
  - id: fig4-rate-falls
    where: Section 4, Fig. 4
    says: A larger media parameter m lowers the TB transmission rate.
    kind: inequality
    items: [fig04]
    time: 0
    printed: ["partial(beta_T, m) < 0"]
    cause: >-
      The derivative of β(T) by m is β1′·T/(m + T)², which is positive for every T > 0. Section 5 has it the right
      way round.
    expect: differs
  - id: fig4-caption
    where: Section 4, Fig. 4 and its caption
    says: The class that the text describes in Fig. 4 is the one that its caption names.
    weight: detail
    kind: printed_twice
    items: [fig04]
    printed: T
    again: H
    cause: The text speaks of the TB class and the caption of the HIV class. Both are drawn here.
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
    says: A larger β3 lowers the HIV class.
    kind: trend
    figure: fig06
    of: [H]
    time: long-run
    printed: falls
    undetermined: >-
      The text names neither a time nor the values of β3. H rises with β3 until about t = 20, and its final level
      falls with β3 only above about 0.8.
    expect: undetermined
  - id: fig6-aids-rises
    where: Section 4, Fig. 6
    says: A larger β3 raises the AIDS class as it lowers the HIV class.
    kind: trend
    figure: fig06
    of: [A]
    time: long-run
    printed: rises
    cause: >-
      The two classes move together: both rise with β3 early on, and at equilibrium A = δH/(α + d), which is 9,252 for
      β3 = 1.1 and 8,937 for β3 = 1.5. The text calls β3 the rate from HIV to AIDS, but in the equations it leads from
      TB to HIV.
    expect: differs
  - id: fig7-hiv-falls
    where: Section 4, Fig. 7
    says: A larger media parameter n lowers the HIV class.
    kind: trend
    figure: fig07
    of: [H]
    time: long-run
    printed: falls
    cause: >-
      A larger n weakens the media term, and H is very slightly higher both in the first rise and at equilibrium:
      35,390.2 for n = 10 and 35,390.3 for n = 100. It is lower only in passing, as from about t = 21 to 40, and by
      fewer than three people.
    expect: differs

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
  - id: media-move-e1
    where: Section 5
    says: The media parameters β1′ and m move the TB-only equilibrium.
    kind: inequality
    present: [TB]
    printed: ["abs(slope(T, beta1_prime)) > 0", "abs(slope(T, m)) > 0"]
    expect: reproduced
  - id: media-move-e2
    where: Section 5
    says: The media parameters β2′ and n move the HIV-only equilibrium.
    kind: inequality
    present: [HIV]
    printed: ["abs(slope(H, beta2_prime)) > 0", "abs(slope(H, n)) > 0"]
    expect: reproduced
  - id: media-lower-transmission
    where: Section 5
    says: A smaller m or a larger β1′ lowers the TB transmission rate, and media lower that of HIV too.
    weight: conclusion
    kind: inequality
    time: 0
    printed: ["partial(beta_T, m) > 0", "partial(beta_T, beta1_prime) < 0", "partial(beta_H, beta2_prime) < 0"]
    expect: reproduced
  - id: rate-by-beta1-prime
    where: Section 5
    says: The derivative of β(T) by β1′ is −T/(m + T).
    weight: detail
    kind: formula
    printed: {"partial(beta_T, beta1_prime)": -T/(m + T)}
    expect: reproduced
  - id: rate-by-m
    where: Section 5
    says: The derivative of β(T) by m is β1′·T/(m + T).
    weight: detail
    kind: formula
    printed: {"partial(beta_T, m)": beta1_prime*T/(m + T)}
    undetermined: >-
      Our copy has a derivative by t, where the sentence is about m, and may also have lost the square of m + T. The
      sign, on which the argument rests, is right.
    expect: undetermined
  - id: tb-treatment-lowers-hiv
    where: Section 5
    says: Treating TB (a larger λ) lowers the level of HIV.
    weight: conclusion
    kind: inequality
    present: [TB, HIV]
    printed: ["slope(H, lambda) < 0"]
    expect: reproduced

not_checked:
  - where: Section 1
    what: The survey figures on awareness of AIDS, and the account of earlier work.
  - where: Sections 3.2.2 to 3.2.4
    what: The Routh-Hurwitz criterion as such, which is a standard result. The coefficients put into it are checked.
  - where: Section 4
    what: The authors' Runge-Kutta program, and the curves and legends of the published pictures.
  - where: Section 5
    what: That the media parameters change the stability of E1 and E2. No values or direction are given.
  - where: Section 5
    what: >-
      How far TB treatment and media control the epidemics, for which no measure is given, and the use of the results
      to health workers.
