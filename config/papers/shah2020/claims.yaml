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
  # N at E*, from the root r of Section 2.2 and the equations of system (1)
  r: (-b1_first - sqrt(b1_first^2 - 4*b2*b0_first))/(2*b2)
  H_star: (r*gap + B*beta5)/below
  H_TB_star: (k3 - beta8*r)/beta5
  P_ATB_star: (beta1*H_star - k4)/beta5
  M_star: (beta3*H_star + beta4*H_TB_star + beta6*r + beta7*P_ATB_star)/kM
  A_star: (beta9*r + beta11*M_star)/kA
  N_star: H_star + H_TB_star + r + M_star + P_ATB_star + A_star + (beta10*P_ATB_star + beta12*A_star)/kT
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
  index_beta3: partial(R0_printed, beta3)*beta3/R0_printed
  index_beta4: partial(R0_printed, beta4)*beta4/R0_printed
  index_beta6: partial(R0_printed, beta6)*beta6/R0_printed
  index_beta7: partial(R0_printed, beta7)*beta7/R0_printed
  index_beta10: partial(R0_printed, beta10)*beta10/R0_printed
  index_mu: partial(R0_printed, mu)*mu/R0_printed

holds: >-
  The four equilibria exist at Table 1's values, the endemic one attracted every solution tried, and the paper's
  formula for R₀ gives the printed 2.262.

findings:
  no-backward-bifurcation:
    says: >-
      The backward bifurcation does not occur: for R₀ < 1, E1 is globally stable and is the only equilibrium.
    weight: conclusion
    where: Abstract, Theorem 2, Section 3 and Figure 2
    cause: >-
      Section 3 reports two positive equilibria for R_C < R₀ < 1, but b₀ is positive whatever R₀ is, so with b₂ < 0 one
      root of (10) is always negative. In system (1), H and P_A cannot exceed their values at E1 in the long run, so
      H_TB and P_ATB die out whenever R₀ < 1. As B grows, the branches with these classes leave E1 forward, the first
      at B = {= first_branch}, where the paper's R₀ is {= r0_at_first_branch}.
  e2-e3-unstable:
    says: E2 and E3, said to be globally stable, are both unstable at the values of Table 1.
    weight: conclusion
    where: Theorems 3 and 4, Abstract and Section 4
    cause: >-
      The printed conditions hold there, but they give stability only while the missing TB class stays at exactly 0. A
      few cases of H_TB grow at E2 at rate {= growth_at_e2 | 2}, a few of P_ATB grow at E3 at rate
      {= growth_at_e3 | 2}, and solutions go on to E*. Each theorem needs at least the further condition that this rate
      is negative.
  negative-indices:
    says: >-
      Table 2 prints its eight negative indices as about 1 plus the index; β₁₀, which the conclusions single out,
      matters least of the eleven.
    weight: conclusion
    where: Table 2 and Section 4
    cause: >-
      By the paper's own formula for R₀, the index of β₁₀ is {= index_beta10 | 2}, not 0.9967, and that of β₇ is
      {= index_beta7 | 4}, not 0.5022. The same shift is in the entries for β₂, β₃, β₄, β₆, β₉ and μ, which hides the
      sign of all eight and reverses their order of size. The entries for B, β₁ and β₈ are right.
  above-one-not-enough:
    says: R₀ > 1 is not enough for uniform persistence, or for the endemic point E* to exist.
    weight: conclusion
    where: Abstract and Section 3
    cause: >-
      Section 2.4 defines uniform persistence as all seven classes staying above a positive level. With B = 0.18 in
      place of 0.2, the printed R₀ is {= r0_at_lower_inflow} and the spectral radius {= radius_at_lower_inflow}, yet
      H_TB dies out and there is no E*, because H_TB cannot invade E2. TB itself does persist there, in P_ATB.
      Theorem 1, which says only that R₀ > 1 is necessary, is not affected.
  r0-is-a-sum:
    says: The printed R₀ is the sum of two eigenvalues of FV⁻¹, where the paper defines it as the larger one.
    weight: result
    where: Sections 2.3 and 4
    cause: >-
      At E1 the paper's FV⁻¹ has two eigenvalues that are not 0, {= R(TB_preAIDS) | 4} and {= R(TB_acute) | 4} at the
      values of Table 1. The spectral radius is therefore {= R() | 4}, not 2.262. The conclusion that R₀ exceeds 1
      stands, by a smaller margin.
  r-c-above-one:
    says: The formula for the critical value R_C gives {= R_C} at the values of Table 1, not the printed 0.95.
    weight: result
    where: Section 3
    cause: >-
      With b₂ < 0, as the paper has it, the formula cannot be below 1, so no R₀ lies between R_C and 1. With the b₁ of
      Section 2.2 it still gives {= 1 - b1_first^2/(4*b2*b0_first*k1*k2*k3)}. Nor is R_C < R₀ equivalent to a positive
      discriminant of (10), which is positive at these values.
  b1-printed-twice:
    says: >-
      The coefficient b₁ of the quadratic for P_A is printed in two ways, and only that of Section 2.2 fits the model.
    weight: result
    where: Section 2.2 and equation (10)
    cause: >-
      L₁ and L₃ have changed places in the first bracket of b₁ in Section 3, and again in R_C, which makes b₁ {= b1} in
      place of {= b1_first}. The positive root of (10) is then {= root1}, while P_A at E* is {= endemic_pre_aids}.
  medication-rate:
    says: >-
      Table 1 takes people on medication to AIDS faster than untreated people, although the text says that medication
      slows this progression.
    weight: result
    where: Section 2 and Table 1
    cause: >-
      The rate from the medication class M to AIDS is β₁₁ = 0.78, and that from the untreated pre-AIDS class is β₉ =
      0.3. No class reaches AIDS faster than M, so these values do not represent the effect that Section 2 describes.
  no-cycles:
    says: At the values of Table 1, H_TB and P_ATB, which are said to oscillate cyclically, settle at E*.
    weight: result
    where: Section 3.2, Figure 8
    cause: >-
      Every solution that we tried tends to E*, in agreement with the paper's Theorem 5. All eigenvalues there are real
      and negative (the slowest is {= growth_at_endemic | 2}), so solutions do not spiral into it either. The figure,
      which we have not seen, may show a passing loop on the way there.
  lyapunov-function:
    says: >-
      The Lyapunov function of Theorem 5 can increase along a solution, so the proof has a gap, although we found no
      counterexample to the theorem.
    weight: detail
    where: Proof of Theorem 5
    cause: >-
      The proof replaces the constant B by an expression in the current A and A_TB, where the equilibrium gives one in
      A* and A_TB*. This drops from dL*/dt a term in the disease deaths, which can have either sign. With N a little
      above N* and few people in A and A_TB, N still grows, and L* with it.
  g-hat-negative:
    says: >-
      Ĝ₂ and Ĝ₃, which the proofs of Theorems 3 and 4 take to be non-negative, are negative in part of the feasible
      region.
    weight: detail
    where: Theorems 3 and 4, conditions P.4 and P.6
    cause: >-
      Ĝ₂ is negative wherever H and P_ATB exceed their values at E2 and H_TB is positive, and Ĝ₃ wherever H_TB and P_A
      exceed theirs at E3 and P_ATB is positive. The region Λ bounds only the total, by B/μ, and so contains such
      states.
  beta5-sign:
    says: The equation of H_TB, as rewritten in the proof of Theorem 3, has the wrong sign on its β₅ term.
    weight: detail
    where: Theorem 3
    cause: >-
      The two printed parts add up to a term +β₅·H_TB·P_ATB, where system (1) has −β₅·H_TB·P_ATB. The sign of β₅ is
      reversed in both of them.

numbers:
  first_branch: {of: B, parameter: B, range: [0.02, 0.3], makes: R() = 1}
  r0_at_first_branch: {of: R0_printed, parameter: B, range: [0.02, 0.3], makes: R() = 1}
  growth_at_e2: {of: growth(), present: [TB_preAIDS]}
  growth_at_e3: {of: growth(), present: [TB_acute]}
  growth_at_endemic: {of: growth(), present: [TB_acute, TB_preAIDS]}
  endemic_pre_aids: {of: P_A, present: [TB_acute, TB_preAIDS]}
  r0_at_lower_inflow: {of: R0_printed, chosen: {B: 0.18}}
  radius_at_lower_inflow: {of: R(), chosen: {B: 0.18}}
  survival_with_more_treatment: {of: N/B, present: [TB_acute, TB_preAIDS], chosen: {beta3: 1.1*beta3}}

claims:
  # The headline result
  - id: backward-bifurcation
    where: Abstract, Theorem 2, Section 3 and Figure 2
    says: The model has a backward bifurcation at R0 = 1.
    weight: conclusion
    finding: no-backward-bifurcation
    kind: bifurcation
    parameter: B
    range: [0.02, 0.3]
    printed: backward
    items: [fig02]
    expect: differs

  # Section 2: the model
  - id: medication-slows-aids
    where: Section 2 and Table 1
    says: People on medication progress to AIDS more slowly than those without it.
    finding: medication-rate
    kind: inequality
    printed: beta11 < beta9
    items: [table1]
    expect: differs
  - id: population-size
    where: Table 1
    says: The population is 100 at any time.
    weight: detail
    kind: equilibrium
    present: [TB_acute, TB_preAIDS]
    printed: {N: 100}
    items: [table1]
    expect: undetermined
    undetermined: >-
      N is not constant in system (1), and settles at {= N}. The paper does not say whether 100 is a starting value, a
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
    initial: {H: 60, H_TB: 20, P_A: 10, M: 5, P_ATB: 4.9}  # just inside the bound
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
    finding: r0-is-a-sum
    kind: formula
    printed: {R(): R0_printed}
    expect: differs
  - id: r0-by-formula
    where: Section 4
    says: The paper's formula for R0 gives 2.262 at Table 1's values.
    kind: value
    printed: {R0_printed: 2.262}
    expect: reproduced
  - id: r0
    where: Sections 2.3 and 4
    says: R0, defined as the spectral radius of FV⁻¹, is 2.262.
    finding: r0-is-a-sum
    kind: reproduction_number
    printed: 2.262
    expect: differs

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
    finding: above-one-not-enough
    kind: long_run
    chosen: &lower_inflow {B: 0.18}  # both terms of the printed R0 exceed 1, so R0 > 1 in either meaning
    of: [H_TB, P_ATB]
    printed: persists
    expect: {H_TB: differs}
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
    says: E1 is not globally stable and bifurcates backward, so that just below R0 = 1 there is another equilibrium.
    finding: no-backward-bifurcation
    # The paper does not call E1 locally unstable here: in a backward bifurcation it is locally stable below 1.
    kind: inequality
    chosen: &below_one {B: 0.086}  # puts the paper's R0 between 0.95 and 1
    printed: count(TB_acute) + count(TB_preAIDS) + count(TB_acute, TB_preAIDS) > 0
    expect: differs
    cause: >-
      The failure of the sufficient condition P.2 decides nothing. For R₀ < 1, as here ({= R0_printed}), E1 is the only
      equilibrium and is globally stable: H and P_A cannot exceed their values at E1 in the long run, so H_TB and then
      P_ATB die out. The check of Theorem 1 bears this out from random starts. At the values of Table 1 the paper is
      right that E1 is not stable.
  - id: e1-unstable-at-table-1
    where: Section 4
    says: With the values of Table 1, E1 is unstable.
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
    finding: e2-e3-unstable
    kind: theorem
    given: &condition2 k2*beta8*P_A < k3*(k2 + beta8*P_ATB)
    present: [TB_preAIDS]
    printed: [stable, attracts]
    expect: differs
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
    finding: beta5-sign
    kind: system
    printed: {H_TB: (beta1*H2 + beta5*P_ATB2 - (mu + beta4))*H_TB - G2_hat}
    expect: differs
  - id: theorem-3-g2-sign
    where: Theorem 3, condition P.4
    says: Ĝ2 is never negative in the feasible region.
    weight: detail
    finding: g-hat-negative
    kind: inequality
    initial: &state {H: 1, H_TB: 0.3, P_A: 0.3, M: 0.1, P_ATB: 0.1, A: 0.1, A_TB: 0.05}  # a point of the region
    time: 0
    printed: G2_hat >= 0
    expect: differs
    cause: The region lets H exceed its value at E2, {= H2}. At H = 1, H_TB = 0.3 and P_ATB = 0.1, Ĝ₂ is {= G2_hat}.

  # Theorem 4: E3
  - id: theorem-4
    where: Theorem 4, Abstract and Section 4
    says: E3, the equilibrium without P_ATB, is globally stable.
    weight: conclusion
    finding: e2-e3-unstable
    kind: theorem
    given: &condition3 k1*beta1*H < k4*(k1 + H_TB*beta1)
    present: [TB_acute]
    printed: [stable, attracts]
    expect: differs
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
    finding: g-hat-negative
    kind: inequality
    initial: *state
    time: 0
    printed: G3_hat >= 0
    expect: differs
    cause: >-
      The region lets H_TB and P_A exceed their values at E3, {= H_TB3} and {= P_A3}. With both at 0.3 and P_ATB = 0.1,
      Ĝ₃ is {= G3_hat}.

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
    finding: lyapunov-function
    kind: inequality
    initial: *state
    time: 0
    printed: (N - N_star)*ddt(N) <= 0
    expect: differs
    cause: >-
      At N = {= N}, A = 0.1 and A_TB = 0.05, N is above N* = {= N_star} and still grows, so dL/dt is
      {= (N - N_star)*ddt(N)}. This concerns the proof, not the truth of the theorem.

  # Section 3: backward bifurcation
  - id: endemic-above-one
    where: Section 3
    says: If R0 > 1, there is exactly one positive equilibrium E*.
    finding: above-one-not-enough
    kind: existence
    chosen: *lower_inflow
    present: [TB_acute, TB_preAIDS]
    printed: unique
    items: [fig02]
    expect: differs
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
    finding: b1-printed-twice
    kind: printed_twice
    printed: b1_first
    again: b1
    items: [fig02]
    expect: differs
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
    finding: b1-printed-twice
    kind: formula
    present: [TB_acute, TB_preAIDS]
    printed: {P_A: root1}
    items: [fig02]
    expect: differs
  - id: quadratic-signs
    where: Section 3
    says: At Table 1's values, where R0 > 1, b2 is negative and (10) has one root of each sign.
    weight: detail
    kind: inequality
    printed: [b2 < 0, root1 > 0 > root2]
    items: [fig02]
    expect: reproduced
  - id: b0-sign
    where: Section 3
    says: b0 is negative when R0 > 1.
    finding: no-backward-bifurcation
    kind: theorem
    given: R0_printed > 1
    printed: b0 < 0
    items: [fig02]
    expect: differs
    cause: In both printings b₀ is a product of positive parameters, so it never changes sign.
  - id: two-positive-roots
    where: Section 3 and Figure 2
    says: With b1 > 0 and R0 between 0.95 and 1, both roots I1 and I2 are positive equilibria.
    finding: no-backward-bifurcation
    kind: inequality
    chosen: *below_one
    printed: [root1 > 0, root2 > 0]
    items: [fig02]
    expect: {root2 > 0: differs}
    cause: >-
      With b₂ < 0 and b₀ > 0, the product of the roots is negative for every R₀. At B = 0.086, where the paper's R₀ is
      {= R0_printed} and b₁ is {= b1}, they are {= root1} and {= root2 | 2}.
  - id: critical-value
    where: Section 3
    says: The critical value R_C, above which the backward bifurcation begins, is 0.95.
    finding: r-c-above-one
    kind: value
    printed: {R_C: 0.95}
    items: [fig02]
    expect: differs
  - id: critical-value-discriminant
    where: Section 3
    says: R_C < R0 is equivalent to a positive discriminant of (10).
    weight: detail
    finding: r-c-above-one
    kind: theorem
    given: b1^2 - 4*b2*b0 > 0
    printed: R_C < R0_printed
    items: [fig02]
    expect: differs

  # Section 3.1: sensitivity. R0 means the paper's own formula here, which is what Table 2 differentiates.
  - id: table2-b
    where: Table 2
    says: The sensitivity index of R0 to B is 1.
    kind: sensitivity
    parameter: B
    formula: R0_printed
    printed: 1
    items: [table2]
    expect: reproduced
  - id: table2-beta1
    where: Table 2
    says: The sensitivity index of R0 to β1 is 0.4925.
    kind: sensitivity
    parameter: beta1
    formula: R0_printed
    printed: 0.4925
    items: [table2]
    expect: reproduced
  - id: table2-beta2
    where: Table 2
    says: The sensitivity index of R0 to β2 is 0.9013.
    finding: negative-indices
    kind: sensitivity
    parameter: beta2
    formula: R0_printed
    printed: 0.9013
    items: [table2]
    expect: differs
  - id: table2-beta3
    where: Table 2
    says: The sensitivity index of R0 to β3 is 0.6084.
    finding: negative-indices
    kind: sensitivity
    parameter: beta3
    formula: R0_printed
    printed: 0.6084
    items: [table2]
    expect: differs
  - id: table2-beta4
    where: Table 2
    says: The sensitivity index of R0 to β4 is 0.5172.
    finding: negative-indices
    kind: sensitivity
    parameter: beta4
    formula: R0_printed
    printed: 0.5172
    items: [table2]
    expect: differs
  - id: table2-beta6
    where: Table 2
    says: The sensitivity index of R0 to β6 is 0.77.
    finding: negative-indices
    kind: sensitivity
    parameter: beta6
    formula: R0_printed
    printed: 0.77
    items: [table2]
    expect: differs
  - id: table2-beta7
    where: Table 2
    says: The sensitivity index of R0 to β7 is 0.5022.
    finding: negative-indices
    kind: sensitivity
    parameter: beta7
    formula: R0_printed
    printed: 0.5022
    items: [table2]
    expect: differs
  - id: table2-beta8
    where: Table 2
    says: The sensitivity index of R0 to β8 is 0.5075.
    kind: sensitivity
    parameter: beta8
    formula: R0_printed
    printed: 0.5075
    items: [table2]
    expect: reproduced
  - id: table2-beta9
    where: Table 2
    says: The sensitivity index of R0 to β9 is 0.724.
    finding: negative-indices
    kind: sensitivity
    parameter: beta9
    formula: R0_printed
    printed: 0.724
    items: [table2]
    expect: differs
  - id: table2-beta10
    where: Table 2
    says: The sensitivity index of R0 to β10 is 0.9967.
    finding: negative-indices
    kind: sensitivity
    parameter: beta10
    formula: R0_printed
    printed: 0.9967
    items: [table2]
    expect: differs
  - id: table2-mu
    where: Table 2
    says: The sensitivity index of R0 to μ is 0.9793.
    finding: negative-indices
    kind: sensitivity
    parameter: mu
    formula: R0_printed
    printed: 0.9793
    items: [table2]
    expect: differs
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
    finding: no-cycles
    kind: long_run
    figure: fig08
    of: [H_TB, P_ATB]
    printed: oscillates
    expect: differs
  - id: fig8-persists
    where: Section 3.2, Figure 8
    says: Neither H_TB nor P_ATB dies out.
    kind: long_run
    figure: fig08
    of: [H_TB, P_ATB]
    printed: persists
    expect: reproduced
  - id: fig8-bounded
    where: Section 3.2, Figure 8
    says: Neither H_TB nor P_ATB grows without bound. We check them against the bound of the feasible region.
    weight: detail
    kind: inequality
    figure: fig08
    time: throughout
    printed: H_TB + P_ATB <= B/mu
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
      The paper does not say at what time, or from what initial values, the shares are taken. At the equilibrium six of
      the seven round or truncate to the printed ones, and H has {= H/N | 3%} against 21%.
  - id: fig9-order
    where: Section 3.2, Figure 9
    says: By size, the classes rank as H, A, P_A, M, H_TB, A_TB and P_ATB.
    weight: detail
    kind: inequality
    figure: fig09
    time: long-run
    printed: H > A > P_A > M > H_TB > A_TB > P_ATB
    expect: reproduced
    undetermined: The paper does not say at what time the shares are taken. We take the equilibrium.

  # Section 4: conclusions
  - id: beta10-matters-most
    where: Section 4 and Table 2
    says: R0 depends strongly on β10, the rate of joining the class with AIDS and TB.
    weight: conclusion
    finding: negative-indices
    kind: inequality
    printed: abs(index_beta10) > abs(index_mu)  # the next smallest; Table 2 ranks β10 above all but B
    items: [table2]
    expect: differs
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
    expect: undetermined
    undetermined: >-
      The paper defines no measure of survival, and does not say which treatment rate or which people it means. By
      ours, the mean time to death N/B at E*, raising β₃ by a tenth shortens it from {= N/B} to
      {= survival_with_more_treatment}, chiefly because fewer people enter H_TB and P_ATB, which are left slowly and
      have no extra deaths.
  - id: pre-aids-95-percent
    where: Section 4
    says: At least 95% of people join the pre-AIDS class.
    kind: inequality
    present: [TB_acute, TB_preAIDS]
    printed: beta2*H/B >= 0.95
    expect: undetermined
    undetermined: >-
      The paper does not define this share, and takes it from its bifurcation analysis, where 0.95 is a value of R₀. At
      E*, {= beta2*H/B | 2%} of new cases pass from H to P_A.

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
