format: 1

let:
  # Total exit rates, to keep the printed formulas short. Each stands for the bracket that the paper prints.
  k1: L1 + mu
  k2: L2 + mu
  k3: L3 + mu
  k4: beta4 + mu
  kM: beta11 + mu
  kA: mu + mu_D + beta12
  kT: mu + mu_DTB
  # Section 2.2. The b2, b1 and b0 of model.yaml are those of Section 3.
  H2: B/k1
  P_ATB2: (B*beta2*beta8 - k1*k2*k3)/(beta8*k1*k3)
  H_TB3: (B*beta1 - k1*k4)/(beta1*k4)
  P_A3: beta2*k4/(beta1*k2)
  A3_top: >-
    beta4*beta11*(B*beta1 - L1*k4)*k2 + k4*(L2*beta11*(beta3*beta4 + beta3*mu - beta4*mu) - beta4*beta11*mu^2)
    + k4^2*(beta2*beta9*kM + beta2*beta6*beta11 + beta3*beta11*mu)
  gap: beta8*k4 - beta5*k2
  below: beta5*k1 + beta1*k3 - beta2*beta5
  b1_first: -beta5*beta8*(B*beta1 - k1*k4) - beta5^2*k1*k2 + beta1*k3*gap
  b0_first: B*beta2*beta5^2
  # Theorems 3 and 4: each pair of eigenvalues is -(sum ± sqrt(radicand))/2.
  sum2: beta8*P_ATB + beta6 + beta7 + beta9 + beta10 + 2*mu - beta8*P_A
  radicand2: >-
    beta8^2*(P_A - P_ATB)^2 + (beta6 - beta7 + beta9 - beta10)^2
    + 2*beta8*(P_A + P_ATB)*(beta6 - beta7 + beta9 - beta10)
  G2_hat: beta1*(H2 - H)*H_TB + beta5*(P_ATB2 - P_ATB)*H_TB
  sum3: beta1*H_TB + beta2 + beta3 + beta4 + 2*mu - beta1*H
  radicand3: beta1^2*(H - H_TB)^2 + (beta2 + beta3 - beta4)^2 + 2*beta1*(H + H_TB)*(beta2 + beta3 - beta4)
  G3_hat: beta5*(H_TB3 - H_TB)*P_ATB + beta8*(P_A3 - P_A)*P_ATB
  # Section 3
  R_C: 1 - b1^2/(4*b2*B*beta2*beta5^2*k1*k2*k3)
  # Section 3.1: the indices of the paper's own formula for R0
  index_B: partial(R0_printed, B)*B/R0_printed
  index_beta1: partial(R0_printed, beta1)*beta1/R0_printed
  index_beta2: partial(R0_printed, beta2)*beta2/R0_printed
  index_beta3: partial(R0_printed, beta3)*beta3/R0_printed
  index_beta4: partial(R0_printed, beta4)*beta4/R0_printed
  index_beta6: partial(R0_printed, beta6)*beta6/R0_printed
  index_beta7: partial(R0_printed, beta7)*beta7/R0_printed
  index_beta8: partial(R0_printed, beta8)*beta8/R0_printed
  index_beta9: partial(R0_printed, beta9)*beta9/R0_printed
  index_beta10: partial(R0_printed, beta10)*beta10/R0_printed
  index_mu: partial(R0_printed, mu)*mu/R0_printed

claims:
  # The headline result
  - id: backward-bifurcation
    where: Abstract, Theorem 2, Section 3 and Figure 2
    says: The model has a backward bifurcation at R0 = 1.
    weight: conclusion
    kind: bifurcation
    parameter: B
    range: [0.02, 0.3]
    printed: backward
    items: [fig02]
    expect: differs
    cause: >-
      The backward bifurcation does not occur. As B varies, nothing happens where the paper's R0 is 1 (B = 0.0884),
      and the branches with H_TB or P_ATB leave E1 forward, at B = 0.1795 and 0.1742. By system (1), an equilibrium
      with either class needs one of the two terms of the paper's R0 to exceed 1, so none exists for R0 < 1.

  # Section 2: the model
  - id: medication-slows-aids
    where: Section 2 and Table 1; again with Figure 3
    says: People on medication progress to AIDS more slowly than those without it.
    kind: inequality
    printed: beta11 < beta9
    items: [table1]
    expect: differs
    cause: >-
      Table 1 has it the other way round: people on medication reach AIDS at rate β11 = 0.78, and untreated people
      in the pre-AIDS class at rate β9 = 0.3.
  - id: population-bound
    where: Table 1 and Section 2.1
    says: The population of 100 in Table 1, read as the bound B/μ of the feasible region.
    weight: detail
    kind: value
    printed: {B/mu: 100}
    items: [table1]
    expect: reproduced
  - id: population-size
    where: Table 1
    says: The population is 100 at any time.
    weight: detail
    kind: equilibrium
    present: [TB_acute, TB_preAIDS]
    printed: {N: 100}
    expect: undetermined
    undetermined: >-
      N is not constant in system (1), and settles at 1.17. The paper does not say whether 100 is a starting value, a
      scale for percentages or the bound B/μ, which it equals.
  - id: total-population
    where: Section 2.1
    says: The equations add up to births less natural and disease deaths.
    weight: detail
    kind: system
    printed: {N: B - mu*N - mu_D*A - mu_DTB*A_TB}
    expect: reproduced
  - id: feasible-region
    where: Section 2.1
    says: The population grows no faster than B − μN, and stays within B/μ.
    weight: detail
    kind: inequality
    figure: fig03
    time: throughout
    printed: [ddt(N) <= B - mu*N, 0 <= N <= B/mu]
    expect: reproduced
  - id: system-2
    where: System (2)
    says: System (2) is system (1) in shorter notation.
    kind: system
    printed:
      H: B - beta1*H*H_TB - (L1 + mu)*H
      H_TB: beta1*H*H_TB - beta5*H_TB*P_ATB - (mu + beta4)*H_TB
      P_A: beta2*H - beta8*P_A*P_ATB - (L2 + mu)*P_A
      M: beta3*H + beta4*H_TB + beta6*P_A + beta7*P_ATB - (mu + beta11)*M
      P_ATB: beta5*H_TB*P_ATB + beta8*P_A*P_ATB - (L3 + mu)*P_ATB
      A: beta9*P_A + beta11*M - (mu + mu_D + beta12)*A
      A_TB: beta10*P_ATB + beta12*A - (mu + mu_DTB)*A_TB
    items: [fig01]
    expect: reproduced

  # Section 2.2: equilibria
  - id: four-equilibria
    where: Abstract and Section 2.2
    says: The model has four equilibria, one of each kind.
    weight: conclusion
    kind: value
    printed:
      count(): 1
      count(TB_preAIDS): 1
      count(TB_acute): 1
      count(TB_acute, TB_preAIDS): 1
    expect: reproduced
  - id: e1-formula
    where: Section 2.2, item 1
    says: The closed form of E1, which has neither H_TB nor P_ATB.
    kind: formula
    present: []
    printed:
      H: B/k1
      P_A: B*beta2/(k1*k2)
      M: B*(L2*beta3 + beta2*beta6 + beta3*mu)/(k1*k2*kM)
      A: B*(beta11*(L2*beta3 + beta2*beta6 + beta3*mu) + beta2*beta9*kM)/(k1*k2*kM*kA)
      A_TB: B*beta12*(beta11*(L2*beta3 + beta2*beta6 + beta3*mu) + beta2*beta9*kM)/(k1*k2*kM*kA*(mu + mu_D))
    expect: {A_TB: undetermined}
    undetermined: >-
      In our copy the denominator of A_TB ends in μ + μ_D, where system (1) needs μ + μ_DTB. Part of the subscript may
      have been lost in the copy.
  - id: e2-formula
    where: Section 2.2, item 2
    says: The closed form of E2, which has P_ATB but no H_TB.
    kind: formula
    present: [TB_preAIDS]
    printed:
      H: H2
      P_A: k3/beta8
      P_ATB: P_ATB2
      M: (B*beta8*(L3*beta3 + beta2*beta7 + beta3*mu) + k1*k3*(beta6*k3 - beta7*k2))/(beta8*k1*k3*kM)
      A: >-
        (B*beta8*beta11*(L3*beta3 + beta2*beta7 + beta3*mu) + k3^2*k1*(beta9*kM + beta6*beta11)
        - k1*k2*k3*beta7*beta11)/(beta8*k1*k3*kA)
      A_TB: >-
        (B*beta8*beta11*beta12*(beta2*beta7 + L3*beta3 + mu*beta3) + kM*mu_D*B*beta2*beta8*beta10
        - k1*k2*k3*(beta7*beta11*beta12 + kM*mu_D*beta10) + (beta12 + mu)*kM*B*beta2*beta8*beta10
        + k1*k3*(beta6*beta11 + kM*beta9*beta12) - k1*k2*k3*kM*(beta12 + mu))/(beta8*k1*k3*kM*kT*kA)
    expect: {A: undetermined, A_TB: undetermined}
    undetermined: >-
      In our copy the denominator of A lacks a factor β11 + μ, and the last two terms of A_TB lack factors L3 + μ, β12
      and β10. Both formulas run over several lines, and the copy may be at fault.
  - id: e3-formula
    where: Section 2.2, item 3
    says: The closed form of E3, which has H_TB but no P_ATB.
    kind: formula
    present: [TB_acute]
    printed:  # Our copy sets the numerators of A and A_TB one line too high. They are put back here.
      H: k4/beta1
      H_TB: H_TB3
      P_A: P_A3
      M: >-
        (k2*(B*beta1*beta4 - k4*(L1*beta4 - beta3*beta4 - beta3*mu - beta4*mu)) + beta2*beta6*k4^2)/(beta1*k2*k4*kM)
      A: A3_top/(beta1*k2*k4*kM*kA)
      A_TB: beta12*A3_top/(beta1*k2*k4*kM*kA*kT)
    expect: {M: undetermined}
    undetermined: >-
      The formula for M holds if its term −β4·μ is read as +β4·μ. The layout of this block is garbled in our copy, so
      the sign may be the copy's.
  - id: endemic-formula
    where: Section 2.2, item 4
    says: The closed form of E*, in terms of r = P_A. We close one bracket that our copy leaves open in P_ATB.
    kind: formula
    present: [TB_acute, TB_preAIDS]
    printed:
      H: (P_A*gap + B*beta5)/below
      H_TB: (-beta8*P_A + k3)/beta5
      P_ATB: >-  # Our copy splits this numerator over two lines, and loses the bracket that closes after beta2*k4.
        (P_A*beta1*gap + beta5*(B*beta1 - k1*k4 + beta2*k4) - beta1*k3*k4)
        /(beta5*(L1*beta5 + L3*beta1 + beta1*mu - beta2*beta5 + beta5*mu))
      M: >-
        (P_A*((beta5*beta6 - beta4*beta8)*below + (beta3*beta5 + beta7*beta11)*gap)
        + beta5*beta7*((B*beta1 - k1*k4) + beta2*k4) + beta4*beta5*k1*k3 + k3*beta1*(beta4*k3 - beta7*k4)
        - beta2*beta4*beta5*k3 + B*beta3*beta5^2)/(beta5*kM*below)
      A: >-
        (P_A*(beta11*(beta1*beta7 + beta3*beta5)*gap + below*(kM*beta5*beta9 + (beta5*beta6 - beta4*beta8)*beta11))
        + beta11*(beta5*beta7*(B*beta1 - k1*k4) + beta2*k4) + beta4*beta5*k1*k3 + beta1*k3*(beta4*k3 - beta7*k4)
        - beta2*beta4*beta5*k3 + B*beta3*beta5^2)/(beta5*kM*kA*below)
      A_TB: >-
        (P_A*(gap*(kM*beta1*beta10*kA + beta11*beta12*(beta3*beta5 + beta1*beta7))
        + below*beta12*(k4*beta5*beta9 + (beta5*beta6 - beta4*beta8)*beta11))
        + mu_D*beta10*kM*k4*(beta2*beta5 - beta1*k3 - beta5*k1) + mu_D*B*beta1*beta5*beta10*kM
        + beta7*beta11*beta12*k4*(beta2*beta5 - beta5*mu - L3*beta1)
        - beta10*(beta12 + mu)*kM^2*(beta5*k1 + beta1*k3) + beta4*beta11*beta12*k3*below
        + beta5*beta10*kM*(beta12 + mu)*(beta2*k4 + B*beta1) - beta1*beta7*beta11*beta12*(beta5 + mu)*k4
        + B*beta5*beta11*beta12*(beta1*beta7 + beta3*beta5))/(beta5*kM*kT*kA*below)
    expect: {M: undetermined, A: undetermined, A_TB: undetermined}
    undetermined: >-
      M holds if β7·β11 is read as β7·β1, and A if its closing brackets are moved; A_TB runs over five lines.
      Subscripts and brackets of this block are not reliable in our copy.
  - id: endemic-quadratic
    where: Section 2.2, item 4
    says: At E*, P_A is a root of the quadratic of Section 2.2.
    kind: formula
    present: [TB_acute, TB_preAIDS]
    printed: {-b2*P_A^2 - b1_first*P_A: b0_first}
    items: [fig02]
    expect: reproduced

  # Section 2.3: the reproduction number
  - id: matrix-f
    where: Section 2.3
    says: The entries of F that are not zero.
    weight: detail
    kind: formula
    printed:
      F(H_TB, H_TB): beta1*H
      F(H_TB, H): beta1*H_TB
      F(P_ATB, H_TB): beta5*P_ATB
      F(P_ATB, P_A): beta8*P_ATB
      F(P_ATB, P_ATB): beta5*H_TB + beta8*P_A
    expect: reproduced
  - id: matrix-v
    where: Section 2.3
    says: The entries of V that are not zero.
    weight: detail
    kind: formula
    printed:
      V(H_TB, H_TB): beta4 + beta5*P_ATB + mu
      V(H_TB, P_ATB): beta5*H_TB
      V(P_A, P_A): beta8*P_ATB + L2 + mu
      V(P_A, P_ATB): beta8*P_A
      V(P_A, H): -beta2
      V(M, H_TB): -beta4
      V(M, P_A): -beta6
      V(M, M): beta11 + mu
      V(M, P_ATB): -beta7
      V(M, H): -beta3
      V(P_ATB, P_ATB): L3 + mu
      V(A, P_A): -beta9
      V(A, M): -beta11
      V(A, A): beta12 + mu_D + mu
      V(A_TB, P_ATB): -beta10
      V(A_TB, A): -beta12
      V(A_TB, A_TB): mu + mu_DTB
      V(H, H_TB): beta1*H
      V(H, H): beta1*H_TB + L1 + mu
    expect: reproduced
  - id: r0-formula
    where: Section 2.3
    says: The dominant eigenvalue of FV⁻¹ at E1 is the printed sum of two terms.
    kind: formula
    printed: {R(): R0_printed}
    expect: differs
    cause: >-
      Each of the two terms is itself an eigenvalue of the paper's FV⁻¹, and the other five are 0. The dominant one
      is the larger term (1.148 at Table 1's values), not their sum (2.262).
  - id: r0-by-formula
    where: Section 4
    says: The paper's formula for R0 gives 2.262 at Table 1's values.
    kind: value
    printed: {R0_printed: 2.262}
    expect: reproduced
  - id: r0
    where: Sections 2.3 and 4
    says: R0, defined as the spectral radius of FV⁻¹, is 2.262.
    weight: conclusion
    kind: reproduction_number
    printed: 2.262
    expect: differs
    cause: >-
      The spectral radius is 1.148. The printed 2.262 is the sum of the two eigenvalues that are not zero, 1.148 and
      1.114. R0 still exceeds 1, by a much smaller margin.

  # Section 2.4: persistence
  - id: theorem-1
    where: Theorem 1
    says: Uniform persistence needs R0 > 1. We check that for R0 < 1 solutions end at E1, without H_TB and P_ATB.
    weight: conclusion
    kind: theorem
    given: R0_printed < 1
    present: []
    printed: attracts
    draws: 50
    expect: reproduced
  - id: persistence-above-one
    where: Abstract, with the definition of Section 2.4
    says: If R0 > 1, the disease persists uniformly, so that no class dies out.
    weight: conclusion
    kind: long_run
    set: {B: 0.15}
    of: [H_TB, P_ATB]
    printed: persists
    expect: differs
    cause: >-
      With B = 0.15 and Table 1's other values the paper's R0 is 1.70, yet H_TB and P_ATB both die out, because each
      of its two terms (0.86 and 0.84) is below 1. The other five classes persist whatever R0 is, as B feeds them.
  - id: persistence-at-table-1
    where: Section 4
    says: At Table 1's values R0 exceeds 1 and the disease persists.
    weight: conclusion
    kind: long_run
    of: [H, H_TB, P_A, M, P_ATB, A, A_TB]
    printed: persists
    expect: reproduced

  # Section 2.5, Theorem 2: E1
  - id: theorem-2
    where: Theorem 2 and Section 4
    says: E1 is not globally stable. We check the full system at Table 1's values.
    weight: conclusion
    kind: stability
    present: []
    printed: unstable
    expect: reproduced
  - id: theorem-2-f1
    where: Theorem 2
    says: The system without H_TB and P_ATB, F1.
    weight: detail
    kind: system
    only: []
    printed:
      H: B - (beta2 + beta3 + mu)*H
      P_A: beta2*H - (mu + beta6 + beta9)*P_A
      M: beta3*H + beta6*P_A - (mu + beta11)*M
      A: beta9*P_A + beta11*M - (mu + mu_D + beta12)*A
      A_TB: beta12*A - (mu + mu_DTB)*A_TB
    expect: reproduced
  - id: theorem-2-g1
    where: Theorem 2, equation (5)
    says: The equations of H_TB and P_ATB split as A·Z − Ĝ, with the printed A and Ĝ.
    weight: detail
    kind: system
    printed:
      H_TB: (beta1*H - (mu + beta4))*H_TB - beta5*H_TB*P_ATB
      P_ATB: (beta8*P_A - (mu + beta7 + beta10))*P_ATB + beta5*H_TB*P_ATB
    expect: reproduced

  # Theorem 3: E2
  - id: theorem-3
    where: Theorem 3, Abstract and Section 4
    says: E2, the equilibrium without H_TB, is globally stable.
    weight: conclusion
    kind: theorem
    given: &condition2 k2*beta8*P_A < k3*(k2 + beta8*P_ATB)
    present: [TB_preAIDS]
    printed: [stable, attracts]
    expect: differs
    cause: >-
      E2 is unstable at Table 1's own values, although the theorem's condition holds there: a few cases of H_TB grow
      at rate β1·H − β5·P_ATB − β4 − μ = +0.0079. It is stable only in the sub-model without H_TB.
  - id: theorem-3-sub-model
    where: Theorem 3, condition P.3
    says: In the sub-model without H_TB, E2 is globally stable under the printed condition.
    kind: theorem
    given: *condition2
    present: [TB_preAIDS]
    only: [TB_preAIDS]
    printed: [stable, attracts]
    draws: 30
    expect: reproduced
  - id: theorem-3-f2
    where: Theorem 3
    says: The system without H_TB, F2.
    weight: detail
    kind: system
    only: [TB_preAIDS]
    printed:
      H: B - (beta2 + beta3 + mu)*H
      P_A: beta2*H - beta8*P_A*P_ATB - (mu + beta6 + beta9)*P_A
      M: beta3*H + beta6*P_A + beta7*P_ATB - (mu + beta11)*M
      P_ATB: beta8*P_A*P_ATB - (mu + beta7 + beta10)*P_ATB
      A: beta9*P_A + beta11*M - (mu + mu_D + beta12)*A
      A_TB: beta10*P_ATB + beta12*A - (mu + mu_DTB)*A_TB
    expect: reproduced
  - id: theorem-3-eigenvalues
    where: Theorem 3
    says: The six eigenvalues of F2. The last two can be complex, and are checked by their sum and product.
    weight: detail
    kind: formula
    only: [TB_preAIDS]
    printed:
      eigenvalue(-k1): -(mu + beta2 + beta3)
      eigenvalue(-kM): -(mu + beta11)
      eigenvalue(-kT): -(mu + mu_DTB)
      eigenvalue(-kA): -(mu + mu_D + beta12)
      charpoly(1, P_A, P_ATB): sum2
      charpoly(2, P_A, P_ATB): (sum2^2 - radicand2)/4
    expect: reproduced
  - id: theorem-3-g2
    where: Theorem 3
    says: The equation of H_TB splits as B·H_TB − Ĝ2, with the printed B and Ĝ2.
    weight: detail
    kind: system
    printed: {H_TB: (beta1*H2 + beta5*P_ATB2 - (mu + beta4))*H_TB - G2_hat}
    expect: differs
    cause: >-
      The printed split adds up to a term +β5·H_TB·P_ATB, where system (1) has −β5·H_TB·P_ATB. The sign of β5 is
      reversed in both of its parts.
  - id: theorem-3-g2-sign
    where: Theorem 3, condition P.4
    says: Ĝ2 is never negative in the feasible region.
    weight: detail
    kind: inequality
    initial: &state {H: 1, H_TB: 0.3, P_A: 0.3, M: 0.1, P_ATB: 0.1, A: 0.1, A_TB: 0.05}  # a point of the region
    time: 0
    printed: G2_hat >= 0
    expect: differs
    cause: >-
      The region lets H exceed its value at E2, 0.253. At H = 1, H_TB = 0.3 and P_ATB = 0.1, Ĝ2 is −0.101.

  # Theorem 4: E3
  - id: theorem-4
    where: Theorem 4, Abstract and Section 4
    says: E3, the equilibrium without P_ATB, is globally stable.
    weight: conclusion
    kind: theorem
    given: &condition3 k1*beta1*H < k4*(k1 + H_TB*beta1)
    present: [TB_acute]
    printed: [stable, attracts]
    expect: differs
    cause: >-
      E3 is unstable at Table 1's own values, although the theorem's condition holds there: a few cases of P_ATB grow
      at rate β5·H_TB + β8·P_A − L3 − μ = +0.0121. It is stable only in the sub-model without P_ATB.
  - id: theorem-4-sub-model
    where: Theorem 4, condition P.5
    says: In the sub-model without P_ATB, E3 is globally stable under the printed condition.
    kind: theorem
    given: *condition3
    present: [TB_acute]
    only: [TB_acute]
    printed: [stable, attracts]
    draws: 30
    expect: reproduced
  - id: theorem-4-f3
    where: Theorem 4
    says: The system without P_ATB, F3.
    weight: detail
    kind: system
    only: [TB_acute]
    printed:
      H: B - beta1*H*H_TB - (beta2 + beta3 + mu)*H
      H_TB: beta1*H*H_TB - (mu + beta4)*H_TB
      P_A: beta2*H - (mu + beta6 + beta9)*P_A
      M: beta3*H + beta4*H_TB + beta6*P_A - (mu + beta11)*M
      A: beta9*P_A + beta11*M - (mu + mu_D + beta12)*A
      A_TB: beta12*A - (mu + mu_DTB)*A_TB
    expect: reproduced
  - id: theorem-4-eigenvalues
    where: Theorem 4
    says: The six eigenvalues of F3. The last two can be complex, and are checked by their sum and product.
    weight: detail
    kind: formula
    only: [TB_acute]
    printed:
      eigenvalue(-k2): -(mu + beta6 + beta9)
      eigenvalue(-kM): -(mu + beta11)
      eigenvalue(-kT): -(mu + mu_DTB)
      eigenvalue(-kA): -(mu + mu_D + beta12)
      charpoly(1, H, H_TB): sum3
      charpoly(2, H, H_TB): (sum3^2 - radicand3)/4
    expect: reproduced
  - id: theorem-4-g3
    where: Theorem 4
    says: The equation of P_ATB splits as C·P_ATB − Ĝ3, with the printed C and Ĝ3.
    weight: detail
    kind: system
    printed: {P_ATB: (beta5*H_TB + beta8*P_A - (mu + beta7 + beta10))*P_ATB - G3_hat}
    expect: undetermined
    undetermined: >-
      The split holds if H_TB and P_A in C are their values at E3. Our copy shows no subscript 3 there, and may have
      lost it.
  - id: theorem-4-g3-sign
    where: Theorem 4, condition P.6
    says: Ĝ3 is never negative in the feasible region.
    weight: detail
    kind: inequality
    initial: *state
    time: 0
    printed: G3_hat >= 0
    expect: differs
    cause: >-
      The region lets H_TB and P_A exceed their values at E3, 0.201 and 0.197. With both at 0.3 and P_ATB = 0.1, Ĝ3 is
      −0.0086.

  # Theorem 5: E*
  - id: theorem-5
    where: Theorem 5, Abstract and Section 4
    says: The endemic point E* is globally stable where it exists.
    weight: conclusion
    kind: theorem
    present: [TB_acute, TB_preAIDS]
    printed: [stable, attracts]
    draws: 50
    expect: reproduced
  - id: theorem-5-lyapunov
    where: Proof of Theorem 5
    says: The function L = (N − N*)²/2 never increases along a solution.
    weight: detail
    kind: inequality
    initial: *state
    time: 0
    printed: (N - 1.168846)*ddt(N) <= 0  # N* at Table 1's values
    expect: differs
    cause: >-
      At N = 1.95, A = 0.1 and A_TB = 0.05, N is above N* = 1.169 and still grows, so dL/dt is +0.086. The proof
      replaces B by an expression in the current A and A_TB, which equals B only when their deaths are as at E*. This
      concerns the proof, not the truth of the theorem.

  # Section 3: backward bifurcation
  - id: endemic-above-one
    where: Section 3
    says: If R0 > 1, there is exactly one positive equilibrium E*.
    kind: theorem
    given: R0_printed > 1
    present: [TB_acute, TB_preAIDS]
    printed: unique
    items: [fig02]
    expect: differs
    cause: >-
      R0 > 1 is not enough. With Table 1's other values, E* exists only for B above 0.1814, where the paper's R0 is
      already 2.05.
  - id: b2-twice
    where: Section 2.2 and equation (10)
    says: The quadratic for P_A has the same leading coefficient in both places.
    weight: detail
    kind: printed_twice
    printed: beta1*beta8*(beta5*(L2 + mu) - beta8*(beta4 + mu))
    again: b2
    expect: reproduced
  - id: b1-twice
    where: Section 2.2 and equation (10)
    says: The quadratic for P_A has the same coefficient b1 in both places.
    kind: printed_twice
    printed: b1_first
    again: b1
    items: [fig02]
    expect: differs
    cause: >-
      Section 2.2 gives 0.003341 and Section 3 gives 0.02488: L1 and L3 have changed places in the first bracket of
      Section 3, and again in R_C. The version of Section 2.2 is the one that E* satisfies.
  - id: b0-twice
    where: Section 2.2 and equation (10)
    says: The quadratic for P_A has the same constant b0 in both places.
    weight: detail
    kind: printed_twice
    printed: b0_first
    again: b0
    items: [fig02]
    expect: undetermined
    undetermined: >-
      Section 2.2 has B·β2·β5², which E* satisfies, and our copy of Section 3 has B·β1·β5². It is one subscript,
      printed once, and R_C has β2 again, so the copy may be at fault.
  - id: quadratic-10
    where: Equation (10)
    says: At E*, P_A is a root of the quadratic (10).
    kind: formula
    present: [TB_acute, TB_preAIDS]
    printed: {P_A: root1}
    items: [fig02]
    expect: differs
    cause: >-
      The roots of (10) are 1.134 and −0.005, and P_A at E* is 0.1841. The gap comes from b1, and remains with either
      printing of b0.
  - id: quadratic-signs
    where: Section 3
    says: At Table 1's values b2 is negative, b1 is positive, and (10) has one root of each sign.
    weight: detail
    kind: inequality
    printed: [b2 < 0, b1 > 0, root1 > 0 > root2]
    items: [fig02]
    expect: reproduced
  - id: b0-sign
    where: Section 3
    says: b0 is negative when R0 > 1.
    kind: theorem
    given: R0_printed > 1
    printed: b0 < 0
    items: [fig02]
    expect: differs
    cause: >-
      In both printings b0 is a product of positive parameters, so it never changes sign. At Table 1's values, where
      R0 > 1, it is +0.00012.
  - id: two-positive-roots
    where: Section 3 and Figure 2
    says: With b1 > 0 and R0 between 0.95 and 1, both roots I1 and I2 are positive equilibria.
    kind: inequality
    set: {B: 0.086}  # the paper's R0 is 0.973
    printed: [root1 > 0, root2 > 0]
    items: [fig02]
    expect: {root2 > 0: differs}
    cause: >-
      With b2 < 0 and b0 > 0, the product of the roots is negative for every R0. At B = 0.086, where the paper's R0 is
      0.973, they are 1.20 and −0.002, and system (1) has no positive equilibrium at all.
  - id: critical-value
    where: Section 3
    says: The critical value R_C, above which the backward bifurcation begins, is 0.95.
    weight: conclusion
    kind: value
    printed: {R_C: 0.95}
    items: [fig02]
    expect: differs
    cause: >-
      The paper's formula for R_C gives 800.04 at Table 1's values, not 0.95; with the b1 of Section 2.2 it gives
      15.41. Because b2 is negative it cannot be below 1, so the interval R_C < R0 < 1 is empty.
  - id: critical-value-discriminant
    where: Section 3
    says: R_C < R0 is equivalent to a positive discriminant of (10).
    weight: detail
    kind: theorem
    given: b1^2 - 4*b2*b0 > 0
    printed: R_C < R0_printed
    items: [fig02]
    expect: differs
    cause: At Table 1's values the discriminant is positive (0.00063), while R_C = 800 is far above R0 = 2.262.

  # Section 3.1: sensitivity. Each entry is compared with the index of R0 as the paper defines it, the spectral radius.
  - id: table2-b
    where: Table 2
    says: The sensitivity index of R0 to B is 1.
    kind: sensitivity
    parameter: B
    printed: 1
    items: [table2]
    expect: reproduced
  - id: table2-beta1
    where: Table 2
    says: The sensitivity index of R0 to β1 is 0.4925.
    kind: sensitivity
    parameter: beta1
    printed: 0.4925
    items: [table2]
    expect: differs
    cause: >-
      The printed 0.4925 is the correct index of the paper's formula, which is a sum of two eigenvalues. The spectral
      radius is the larger of them alone, and its index is 0.
  - id: table2-beta2
    where: Table 2
    says: The sensitivity index of R0 to β2 is 0.9013.
    kind: sensitivity
    parameter: beta2
    printed: 0.9013
    items: [table2]
    expect: differs
    cause: >-
      The paper's own formula for R0 has index −0.0985, and the printed 0.9013 is 1 plus that, to within 0.0003. The
      index of the spectral radius is +0.3939.
  - id: table2-beta3
    where: Table 2
    says: The sensitivity index of R0 to β3 is 0.6084.
    kind: sensitivity
    parameter: beta3
    printed: 0.6084
    items: [table2]
    expect: differs
    cause: >-
      The paper's own formula for R0 has index −0.3914, and the printed 0.6084 is 1 plus that, to within 0.0003. The
      index of the spectral radius is −0.3914.
  - id: table2-beta4
    where: Table 2
    says: The sensitivity index of R0 to β4 is 0.5172.
    kind: sensitivity
    parameter: beta4
    printed: 0.5172
    items: [table2]
    expect: differs
    cause: >-
      The paper's own formula for R0 has index −0.4828, and the printed 0.5172 is 1 plus that. The index of the
      spectral radius is 0.
  - id: table2-beta6
    where: Table 2
    says: The sensitivity index of R0 to β6 is 0.77.
    kind: sensitivity
    parameter: beta6
    printed: 0.77
    items: [table2]
    expect: differs
    cause: >-
      The paper's own formula for R0 has index −0.2299, and the printed 0.77 is 1 plus that. The index of the spectral
      radius is −0.4529.
  - id: table2-beta7
    where: Table 2
    says: The sensitivity index of R0 to β7 is 0.5022.
    kind: sensitivity
    parameter: beta7
    printed: 0.5022
    items: [table2]
    expect: differs
    cause: >-
      The paper's own formula for R0 has index −0.4976, and the printed 0.5022 is 1 plus that, to within 0.0003. The
      index of the spectral radius is −0.9804.
  - id: table2-beta8
    where: Table 2
    says: The sensitivity index of R0 to β8 is 0.5075.
    kind: sensitivity
    parameter: beta8
    printed: 0.5075
    items: [table2]
    expect: differs
    cause: >-
      The printed 0.5075 is the correct index of the paper's formula, which is a sum of two eigenvalues. The spectral
      radius is the larger of them alone, and its index is 1.
  - id: table2-beta9
    where: Table 2
    says: The sensitivity index of R0 to β9 is 0.724.
    kind: sensitivity
    parameter: beta9
    printed: 0.724
    items: [table2]
    expect: differs
    cause: >-
      The paper's own formula for R0 has index −0.2758, and the printed 0.724 is 1 plus that. The index of the
      spectral radius is −0.5435.
  - id: table2-beta10
    where: Table 2
    says: The sensitivity index of R0 to β10 is 0.9967.
    kind: sensitivity
    parameter: beta10
    printed: 0.9967
    items: [table2]
    expect: differs
    cause: >-
      The paper's own formula for R0 has index −0.0033, and the printed 0.9967 is 1 plus that. The index of the
      spectral radius is −0.0065.
  - id: table2-mu
    where: Table 2
    says: The sensitivity index of R0 to μ is 0.9793.
    kind: sensitivity
    parameter: mu
    printed: 0.9793
    items: [table2]
    expect: differs
    cause: >-
      The paper's own formula for R0 has index −0.0207, and the printed 0.9793 is 1 plus that. The index of the
      spectral radius is −0.0192.
  - id: table2-by-formula
    where: Table 2
    says: The entries of Table 2 are the indices of the paper's own formula for R0.
    kind: value
    printed:
      index_B: 1
      index_beta1: 0.4925
      index_beta2: 0.9013
      index_beta3: 0.6084
      index_beta4: 0.5172
      index_beta6: 0.77
      index_beta7: 0.5022
      index_beta8: 0.5075
      index_beta9: 0.724
      index_beta10: 0.9967
      index_mu: 0.9793
    items: [table2]
    expect:
      index_beta2: differs
      index_beta3: differs
      index_beta4: differs
      index_beta6: differs
      index_beta7: differs
      index_beta9: differs
      index_beta10: differs
      index_mu: differs
    cause: >-
      The three positive indices are right. The other eight are negative, and each is printed as 1 plus the index, to
      within 0.0003: for β10, −0.0033 appears as 0.9967. This drops their sign and reverses their ranking.
  - id: table2-other-parameters
    where: Below Table 2
    says: β5, β11, β12, μ_D and μ_DTB have no effect on R0.
    kind: formula
    printed:
      index(beta5): 0
      index(beta11): 0
      index(beta12): 0
      index(mu_D): 0
      index(mu_DTB): 0
    items: [table2]
    expect: reproduced

  # Section 3.2: simulations
  - id: fig3-not-eliminated
    where: Section 3.2, Figure 3
    says: Medication does not eliminate the disease.
    kind: long_run
    figure: fig03
    of: [H_TB + P_ATB, A + A_TB]
    printed: persists
    expect: reproduced
  - id: fig3-tb-share
    where: Section 3.2, Figure 3
    says: About 34% of people with HIV have caught TB by month 15.
    weight: detail
    kind: value
    figure: fig03
    panels: [early]
    time: 15
    printed: {H_TB/N: 34%}
    expect: undetermined
    undetermined: &unstated >-
      The paper gives no initial values and no unit of time for its rates, and does not define the percentage. We
      show the share at that time from our own start.
  - id: fig3-treated-share
    where: Section 3.2, Figure 3
    says: About 30% are on treatment by month 27.
    weight: detail
    kind: value
    figure: fig03
    panels: [early]
    time: 27
    printed: {M/N: 30%}
    expect: undetermined
    undetermined: *unstated
  - id: fig3-aids-share
    where: Section 3.2, Figure 3
    says: About 31% have reached AIDS by month 26.
    weight: detail
    kind: value
    figure: fig03
    panels: [early]
    time: 26
    printed: {A/N: 31%}
    expect: undetermined
    undetermined: *unstated
  - id: fig3-pre-aids-tb-share
    where: Section 3.2, Figure 3
    says: About 22% of the pre-AIDS class have caught TB by month 20.
    weight: detail
    kind: value
    figure: fig03
    panels: [early]
    time: 20
    printed: {P_ATB/(P_A + P_ATB): 22%}
    expect: undetermined
    undetermined: *unstated
  - id: fig4-faster-with-time
    where: Section 3.2, Figure 4
    says: The longer people have been in the pre-AIDS class, the faster they reach AIDS.
    kind: trend
    figure: fig04
    of: beta9*P_A
    between: [0, 30]
    printed: rises
    expect: undetermined
    undetermined: >-
      System (1) does not track time spent in a class: everybody in P_A reaches AIDS at the same rate β9. We read the
      statement as a rising flow from P_A to A, and that depends on initial values which the paper does not give.
  - id: fig5-settles
    where: Section 3.2, Figure 5
    says: H and H_TB settle, with TB present.
    kind: long_run
    figure: fig05
    present: [TB_acute, TB_preAIDS]
    printed: converges
    expect: reproduced
  - id: fig6-settles
    where: Section 3.2, Figure 6
    says: P_A and P_ATB settle, with TB present.
    kind: long_run
    figure: fig06
    present: [TB_acute, TB_preAIDS]
    printed: converges
    expect: reproduced
  - id: fig7-settles
    where: Section 3.2, Figure 7
    says: M, H_TB and P_ATB settle.
    kind: long_run
    figure: fig07
    printed: converges
    expect: reproduced
  - id: fig8-cycles
    where: Section 3.2, Figure 8
    says: H_TB and P_ATB oscillate in cycles.
    kind: long_run
    figure: fig08
    printed: oscillates
    expect: differs
    cause: >-
      At Table 1's values every solution that we tried settles at E*, as the paper's own Theorem 5 says. All seven
      eigenvalues there are real and negative (the slowest is −0.0062), so solutions do not spiral into it either.
  - id: fig8-persists
    where: Section 3.2, Figure 8
    says: Neither H_TB nor P_ATB dies out or grows without bound.
    kind: long_run
    figure: fig08
    of: [H_TB, P_ATB]
    printed: persists
    expect: reproduced
  - id: fig9-shares
    where: Section 3.2, Figure 9
    says: The seven classes make up 21, 13, 16, 15, 6, 17 and 12% of the population.
    kind: value
    figure: fig09
    time: long-run
    printed: {H/N: 21%, H_TB/N: 13%, P_A/N: 16%, M/N: 15%, P_ATB/N: 6%, A/N: 17%, A_TB/N: 12%}
    expect: {H/N: undetermined}
    undetermined: >-
      The paper does not say at what time, or from what initial values, the shares are taken. At the equilibrium six
      of the seven round or truncate to the printed ones, and H has 19.9% against 21%.
  - id: fig9-order
    where: Section 3.2, Figure 9
    says: By size, the classes rank as H, A, P_A, M, H_TB, A_TB and P_ATB.
    weight: detail
    kind: inequality
    figure: fig09
    time: long-run
    printed: H > A > P_A > M > H_TB > A_TB > P_ATB
    expect: reproduced

  # Section 4: conclusions
  - id: beta10-matters-most
    where: Section 4 and Table 2
    says: R0 depends strongly on β10, the rate of joining the class with AIDS and TB.
    weight: conclusion
    kind: inequality
    printed: abs(index_beta10) > abs(index_mu)  # the next smallest; Table 2 ranks β10 above all but B
    items: [table2]
    expect: differs
    cause: >-
      Of the eleven parameters in Table 2, β10 matters least. By the paper's own formula its index is −0.0033, not
      0.9967: doubling β10 takes R0 from 2.262 to 2.255.
  - id: medication-lowers-r0
    where: Section 4
    says: Medication helps to control the spread. We check that each rate of starting it lowers the paper's R0.
    weight: conclusion
    kind: inequality
    printed: [index_beta3 < 0, index_beta4 < 0, index_beta6 < 0, index_beta7 < 0]
    expect: reproduced
  - id: early-treatment-extends-survival
    where: Section 4
    says: Treatment at the first stage extends survival.
    kind: inequality
    present: [TB_acute, TB_preAIDS]
    printed: slope(N/B, beta3) > 0  # at an equilibrium, N/B is the mean time from infection to death
    expect: differs
    cause: >-
      At Table 1's values, earlier treatment shortens survival in this model: raising β3 by 10% lowers the mean time
      to death, N/B at E*, from 5.84 to 5.48. Only the AIDS classes have extra deaths, and no class reaches them
      faster than the one on medication (β11 = 0.78, against β9 = 0.3 without it).
  - id: pre-aids-95-percent
    where: Section 4
    says: At least 95% of people join the pre-AIDS class.
    kind: inequality
    present: [TB_acute, TB_preAIDS]
    printed: beta2*H/B >= 0.95
    expect: undetermined
    undetermined: >-
      The paper does not define this share, and takes it from its bifurcation analysis, where 0.95 is a value of R0.
      At E*, 56% of new cases pass from H to P_A.

not_checked:
  - {where: Section 1, what: The figures on HIV and TB worldwide and the account of earlier models.}
  - {where: Table 1, what: 'Whether the values are realistic. The paper calls them assumed, and gives no unit.'}
  - where: Theorems 2 to 5
    what: The appeals to the Castillo-Chavez, Routh-Hurwitz and LaSalle criteria, beyond the steps listed as claims.
  - {where: Table 2, what: 'The column of observations, which reads indices as shares of people and gives advice.'}
  - where: Section 3.2, Figure 3
    what: >-
      The times of 11, 1.7 to 4 and 28 months, and the dip and return of the medication class. The text ties them to
      no defined quantity, and they depend on initial values that it does not give.
  - {where: Figures 1 to 9, what: The published images. We worked from the text alone.}
