format: 1

let:
  # Shorthand for groups that recur in the printed formulas.
  k1: mu + mu1 + gamma*eta
  k2: mu + mu2 + tau1
  k3: mu + mu3 + tau2 + alpha2*gamma
  k4: mu + mu4
  k5: mu + mu5 + gamma*alpha4
  R_T: beta_T/k1
  R_H: beta_H*((1 - alpha1)*k4 + tau1*(1 - alpha3))/(k2*k4)
  B: beta_H*((1 - alpha1) + (1 - alpha3)*tau1/k4)
  H: beta_H*((1 - alpha1)*I2 + (1 - alpha3)*I4)
  N_star: &n_star Lambda*B/(((mu + mu4)/(mu + mu4 + tau1)*(B - (mu + mu2 + tau1)) + mu)*(mu + mu2 + tau1))
  beta_star: k2*k4/((1 - alpha1)*k4 + tau1*(1 - alpha3))

  # The Lyapunov function of Theorem 4, with (I1 − I1*) as its first bracket needs: see theorem-4-zero.
  S_star: Lambda/((mu + mu1)*(R_T - 1) + mu)
  I1_star: Lambda*(R_T - 1)/((mu + mu1)*(R_T - 1) + mu)
  L: >-
    (S - S_star) + (I1 - I1_star) - (S_star + I1_star)*log((S + I1)/(S_star + I1_star))
    + (2*mu + mu1)*(S_star + I1_star)/beta_T*(log(I1/I1_star) + I1_star/I1 - 1)

  # The null vectors at beta_star, solved from the model's Jacobian, with w = v = 1 for I2. The other entries are 0.
  w_I4: -jacobian(I4, I2)/jacobian(I4, I4)
  w_S: -(jacobian(S, I2) + jacobian(S, I4)*w_I4)/jacobian(S, S)
  v_I4: -jacobian(I2, I4)/jacobian(I4, I4)
  v_I5: -(jacobian(I2, I5) + v_I4*jacobian(I4, I5))/jacobian(I5, I5)
  v_I3: -(jacobian(I2, I3) + v_I5*jacobian(I5, I3))/jacobian(I3, I3)
  a: >-
    second(I2, S, S)*w_S^2 + 2*second(I2, S, I2)*w_S + 2*second(I2, S, I4)*w_S*w_I4
    + second(I2, I2, I2) + 2*second(I2, I2, I4)*w_I4 + second(I2, I4, I4)*w_I4^2
  b: second(I2, S, beta_H)*w_S + second(I2, I2, beta_H) + second(I2, I4, beta_H)*w_I4

  # The true coefficients of the polynomials of Section 4.2.
  a3: charpoly(1, I2, I3, I4, I5)
  a2: charpoly(2, I2, I3, I4, I5)
  a1: charpoly(3, I2, I3, I4, I5)
  a0: charpoly(4, I2, I3, I4, I5)
  g1: charpoly(1, I1, I3, I5)
  g2: charpoly(2, I1, I3, I5)
  g3: charpoly(3, I1, I3, I5)
  f1: charpoly(1, S, I2, I4)
  f2: charpoly(2, S, I2, I4)
  f3: charpoly(3, S, I2, I4)

  # The true entries of M1 and M2, so that a slip in an entry is not counted again in a coefficient.
  m11: jacobian(S, S)
  m12: jacobian(S, I1)
  m13: jacobian(S, I2)
  m14: jacobian(S, I3)
  m15: jacobian(S, I4)
  m16: jacobian(S, I5)
  m21: jacobian(I1, S)
  m22: jacobian(I1, I1)
  m23: jacobian(I1, I2)
  m24: jacobian(I1, I3)
  m25: jacobian(I1, I4)
  m26: jacobian(I1, I5)
  m33: jacobian(I2, I2)
  m34: jacobian(I2, I3)
  m35: jacobian(I2, I4)
  m36: jacobian(I2, I5)
  m43: jacobian(I3, I2)
  m44: jacobian(I3, I3)
  m45: jacobian(I3, I4)
  m46: jacobian(I3, I5)
  m53: jacobian(I4, I2)
  m55: jacobian(I4, I4)
  m56: jacobian(I4, I5)
  m64: jacobian(I5, I3)
  m65: jacobian(I5, I4)
  m66: jacobian(I5, I5)
  n11: jacobian(S, S)
  n12: jacobian(S, I1)
  n13: jacobian(S, I2)
  n14: jacobian(S, I3)
  n15: jacobian(S, I4)
  n16: jacobian(S, I5)
  n22: jacobian(I1, I1)
  n24: jacobian(I1, I3)
  n26: jacobian(I1, I5)
  n31: jacobian(I2, S)
  n32: jacobian(I2, I1)
  n33: jacobian(I2, I2)
  n34: jacobian(I2, I3)
  n35: jacobian(I2, I4)
  n36: jacobian(I2, I5)
  n42: jacobian(I3, I1)
  n44: jacobian(I3, I3)
  n46: jacobian(I3, I5)
  n52: jacobian(I4, I1)
  n53: jacobian(I4, I2)
  n54: jacobian(I4, I3)
  n55: jacobian(I4, I4)
  n56: jacobian(I4, I5)
  n62: jacobian(I5, I1)
  n64: jacobian(I5, I3)
  n66: jacobian(I5, I5)

holds: >-
  Every number in Section 5 and the captions is reproduced, as are the stability of each example and both reproduction
  numbers, and no draw contradicts Theorems 1–4 and 6 or Lemmas 2 and 3.

findings:
  exclusion:
    says: TB and HIV need not coexist when R_T and R_H both exceed 1, because one can exclude the other.
    weight: conclusion
    where: Theorem 7 and the sentence before it; Section 5
    cause: >-
      Section 5 concludes that the diseases coexist when both numbers exceed 1, and Theorem 7 takes the co-infection
      equilibrium to exist when R_H > R_T > 1. With β_T = 0.095 at the setting of Fig. 6, R_H = {= excluded_rh} and
      R_T = {= excluded_rt}, yet there is none, and the HIV-only equilibrium is stable. R_T alone does not decide
      whether TB can invade a population that has HIV; the abstract, which says only that the equilibrium may exist, is
      right.
  unstable-coinfection:
    says: The co-infection equilibrium can be unstable, and need not be unique, even when R_H > R_T > 1.
    weight: conclusion
    where: Abstract; Theorem 7; Section 6
    cause: >-
      The paper says that this equilibrium is stable whenever it exists, but the proof of Theorem 7 has
      w₂ = w₄ = w₆ = 0, so the branch that it follows is the HIV-only one. With μ₃ = 0.12, μ₅ = 0.2, γ = 0.085 and
      α₂ = 0.9 at the setting of Fig. 6, R_H = {= saddle_rh} and R_T = {= saddle_rt}, and the only co-infection
      equilibrium is a saddle, while the TB-only and HIV-only ones are both stable. With β_T = 0.15 and β_H = 0.24 as
      well, there are two co-infection equilibria. In the paper's own example, Fig. 8, there is one, and it is
      stable as stated.
  below-threshold:
    says: Both diseases can persist with R_T and R_H below 1, so the system does not always become free of disease.
    weight: conclusion
    where: Section 6, against Section 4.3.1
    cause: >-
      Section 6 says that the system always tends to ℰ₀ when both numbers are below 1, although Section 4.3.1 concludes
      that ℰ₀ is not globally stable. Neither number depends on φ₁, η₁ or α₂, which act only through
      co-infection. With φ₁ = 3.6, η₁ = 4.2 and α₂ = 0.18 they are still R_T = {= R(TB)} and R_H = {= R(HIV)}, yet
      a second stable equilibrium has {= persisting | 4} people infected.
  routh-hurwitz:
    says: The Routh–Hurwitz conditions for the TB-only and HIV-only equilibria leave out the sign of the constant terms.
    where: Section 4.2
    cause: >-
      Stability also needs a₀ > 0 for the quartic, and g₃ > 0 and f₃ > 0 for the cubics. At the setting of Fig. 8 the
      coefficients of the model's Jacobian meet every printed condition, yet a₀ = {= a0_fig8} and g₃ = {= g3_fig8}, and
      both equilibria are unstable, as Section 5 says. These two terms are the ones that turn negative when the other
      disease can invade.
  coefficients:
    says: The coefficients a₂, a₁, a₀, g₂ and g₃ are not those of the characteristic polynomials of M₁ and M₂.
    weight: detail
    where: Section 4.2
    cause: >-
      The coefficients a₂, a₁ and a₀ all have m₄₃m₁₃ where m₄₃m₃₄ belongs, and in our copy a₁ and a₀ have further slips
      in their terms with τ₂. The coefficients g₂ and g₃ leave out the entry n₂₆, which is not zero. No number in
      Section 5 depends on them.
  jacobian-entries:
    says: Some entries of the Jacobians M₁ and M₂ have missing or misplaced terms.
    weight: detail
    where: Section 4.2, matrices M₁ and M₂
    cause: >-
      Differentiating system (3) gives other expressions for m₁₆, m₂₄, n₁₁, n₁₂, n₁₆, n₃₃, n₃₄ and n₆₆. For example,
      n₃₃ lacks −(μ + μ₂ + τ₁), and has in its place two terms that belong in n₃₄. Only n₁₁, n₃₃ and n₆₆ enter the
      conditions for stability, and no number in Section 5 depends on any of them.
  inverted-fraction:
    says: The full model's bifurcation coefficient a is printed with Λ/μ in place of μ/Λ, which leaves its sign right.
    weight: detail
    where: Section 4.3
    cause: >-
      All three terms of a have Λ/μ, where the second derivatives just above them, and Section 3.2.2, have μ/Λ. The
      argument uses only the sign of a, and is unharmed.

numbers:
  # HIV excludes TB.
  excluded_rt: {of: R(TB), set: &fig6 {beta_H: 0.12}, chosen: &hiv_wins {beta_T: 0.095}}
  excluded_rh: {of: R(HIV), set: *fig6, chosen: *hiv_wins}
  # Co-infection is a dead end for both diseases, so that either can keep the other out.
  saddle_rt: {of: R(TB), set: *fig6, chosen: &rivals {mu3: 0.12, mu5: 0.2, gamma: 0.085, alpha2: 0.9}}
  saddle_rh: {of: R(HIV), set: *fig6, chosen: *rivals}
  # Each disease helps the other.
  persisting: {of: N - S, chosen: &allies {phi1: 3.6, eta1: 4.2, alpha2: 0.18}, present: [TB, HIV], stable: true}
  a0_fig8: {of: a0, set: &fig8 {beta_T: 0.15, beta_H: 0.12}, present: [TB]}
  g3_fig8: {of: g3, set: *fig8, present: [HIV]}
  hiv_only_total: {of: N, set: *fig6, present: [HIV]}
  peak_beta_T:
    {of: beta_T, set: *fig8, present: [TB, HIV], parameter: beta_T, range: [0.15, 0.25], makes: "slope(I3, beta_T) = 0"}
  peak_beta_H:
    {of: beta_H, set: *fig8, present: [TB, HIV], parameter: beta_H, range: [0.15, 0.25], makes: "slope(I3, beta_H) = 0"}

claims:
  # Abstract and conclusion
  - id: always-disease-free
    where: Section 6
    says: When both reproduction numbers are below 1, the system always tends to the disease-free state.
    weight: conclusion
    finding: below-threshold
    kind: theorem
    chosen: *allies
    vary: &at_least_one {phi1: [1, 3.6], phi2: [1, 4.2], eta1: [1, 4.2], eta2: [1, 4.5]}  # as Section 2 assumes
    given: [R(TB) < 1, R(HIV) < 1]
    present: []
    printed: attracts
    expect: differs
  - id: both-above-one-coexist
    where: Section 5
    says: When both reproduction numbers exceed 1, the two diseases coexist.
    weight: conclusion
    finding: exclusion
    kind: theorem
    set: *fig6
    chosen: *hiv_wins
    vary: *at_least_one
    given: [R(TB) > 1, R(HIV) > 1]
    present: [TB, HIV]
    printed: [exists, stable]
    items: [fig08]
    expect: differs
  - id: coinfection-may-exist
    where: Abstract; Section 5
    says: With both numbers above 1 a co-infection equilibrium may exist, as at the setting of Fig. 8.
    weight: conclusion
    kind: inequality
    set: *fig8
    printed: [R(TB) > 1, R(HIV) > 1, "count(TB, HIV) > 0"]
    items: [fig08]
    expect: reproduced
  - id: coinfection-stable-above-one
    where: Abstract
    says: With both numbers above 1, the co-infection equilibrium is locally stable whenever it exists.
    weight: conclusion
    finding: unstable-coinfection
    kind: theorem
    set: *fig6
    chosen: *rivals
    vary: *at_least_one
    given: [R(TB) > 1, R(HIV) > 1]
    present: [TB, HIV]
    printed: stable
    expect: differs
  - id: coinfection-always-stable
    where: Section 6
    says: The co-infection equilibrium is locally stable whenever it exists.
    weight: conclusion
    finding: unstable-coinfection
    kind: theorem
    set: *fig6
    chosen: *rivals
    vary: *at_least_one
    present: [TB, HIV]
    printed: stable
    expect: differs
  - id: screening-lowers-rt
    where: Section 6
    says: R_T falls as TB screening rises.
    weight: conclusion
    kind: theorem
    printed: index(eta, TB) < 0
    draws: 50
    expect: reproduced
  - id: screening-lowers-tb
    where: Abstract; Section 6
    says: More TB screening lowers the number with TB, alone or in all, at the equilibrium of Fig. 8.
    weight: conclusion
    kind: inequality
    set: *fig8
    present: [TB, HIV]
    printed: ["slope(I1, eta) < 0", "slope(I1 + I3 + I5, eta) < 0"]
    items: [fig09]
    expect: reproduced
  - id: screening-lowers-hiv
    where: Abstract; Section 6
    says: More HIV screening lowers the number with HIV, alone or in all, at the equilibrium of Fig. 8.
    weight: conclusion
    kind: inequality
    set: *fig8
    present: [TB, HIV]
    printed: ["slope(I2, alpha1) < 0", "slope(I2 + I3 + I4 + I5, alpha1) < 0"]
    items: [fig10]
    expect: reproduced
  - id: screening-can-eliminate
    where: Section 6
    says: Screening can bring both numbers below 1. We try η = α₁ = 0.6 at the transmission rates of Fig. 8.
    weight: conclusion
    kind: inequality
    set: *fig8
    chosen: {eta: 0.6, alpha1: 0.6}
    present: []
    printed: [R(TB) < 1, R(HIV) < 1, growth() < 0]
    expect: reproduced
  - id: transmission-raises-infection
    where: Section 6
    says: Each transmission rate raises the number with its disease at the co-infection equilibrium of Fig. 8.
    weight: conclusion
    kind: inequality
    set: *fig8
    present: [TB, HIV]
    printed: ["slope(I1 + I3 + I5, beta_T) > 0", "slope(I2 + I3 + I4 + I5, beta_H) > 0"]
    expect: reproduced

  # Section 2: the model
  - id: total-population
    where: Section 2
    says: The total changes by recruitment less natural and disease deaths.
    weight: detail
    kind: system
    printed: {N: Lambda - mu*N - mu1*I1 - mu2*I2 - mu3*I3 - mu4*I4 - mu5*I5}
    expect: reproduced

  # Section 3.1: TB alone
  - id: system-10
    where: System (10)
    says: Without HIV, system (3) reduces to system (10).
    weight: detail
    kind: system
    only: [TB]
    printed:
      S: Lambda - beta_T*I1/N*S - mu*S + gamma*eta*I1
      I1: beta_T*I1/N*S - mu*I1 - mu1*I1 - gamma*eta*I1
    expect: reproduced
  - id: rt-formula
    where: Section 3.1
    says: R_T is β_T over the rate of leaving the TB class.
    kind: formula
    printed: {R(TB): beta_T/(mu + mu1 + gamma*eta)}
    expect: reproduced
  - id: theorem-1
    where: Theorem 1
    says: In the TB sub-model, the disease-free state is locally stable when R_T < 1.
    weight: conclusion
    kind: theorem
    only: [TB]
    given: R(TB) < 1
    present: []
    printed: stable
    draws: 50
    expect: reproduced
  - id: theorem-1-eigenvalues
    where: Proof of Theorem 1
    says: The two eigenvalues there are −μ and −(1 − R_T)(μ + μ₁ + γη).
    weight: detail
    kind: formula
    present: []
    printed:
      eigenvalue(-mu, S, I1): -mu
      eigenvalue(-(1 - R_T)*k1, S, I1): -(1 - R_T)*(mu + mu1 + gamma*eta)
    expect: reproduced
  - id: theorem-2
    where: Theorem 2
    says: In the TB sub-model, the disease-free state is globally stable when R_T < 1.
    weight: conclusion
    kind: theorem
    only: [TB]
    given: R(TB) < 1
    present: []
    printed: attracts
    draws: 30
    expect: reproduced
  - id: theorem-2-lyapunov
    where: Proof of Theorem 2
    says: The derivative of U = I₁²/2 has the printed form.
    weight: detail
    kind: formula
    only: [TB]
    printed: {ddt(I1^2/2): -(mu + mu1 + gamma*eta)*I1^2/(S + I1)*((1 - R_T)*S + I1)}
    expect: reproduced
  - id: tb-only-formula
    where: Sections 3.1.2 and 4
    says: The TB-only equilibrium has the printed closed form.
    kind: formula
    set: &fig4 {beta_T: 0.1}
    present: [TB]
    printed:
      S: Lambda/((mu + mu1)*(R_T - 1) + mu)
      I1: Lambda*(R_T - 1)/((mu + mu1)*(R_T - 1) + mu)
    expect: reproduced
  - id: theorem-3
    where: Theorem 3
    says: In the TB sub-model, there is one endemic equilibrium when R_T > 1, and it is locally stable.
    weight: conclusion
    kind: theorem
    only: [TB]
    given: R(TB) > 1
    present: [TB]
    printed: [unique, stable]
    draws: 50
    expect: reproduced
  - id: theorem-3-jacobian
    where: Proof of Theorem 3
    says: The Jacobian at that equilibrium, in both printed forms, and its trace and determinant.
    weight: detail
    kind: formula
    set: *fig4
    present: [TB]
    printed:
      jacobian(S, S): -mu - beta_T*I1^2/(S + I1)^2
      jacobian(S, I1): -beta_T*S^2/(S + I1)^2 + gamma*eta
      jacobian(I1, S): beta_T*I1^2/(S + I1)^2
      jacobian(I1, I1): beta_T*S^2/(S + I1)^2 - (mu + mu1 + gamma*eta)
      gamma*eta + mu1 + mu: beta_T*S/(S + I1)
      m12: beta_T*S*I1/(S + I1)^2 - (mu + mu1)
      m22: -beta_T*S*I1/(S + I1)^2
      -charpoly(1, S, I1): -(mu + beta_T*I1/(S + I1))
      charpoly(2, S, I1): mu*beta_T*S*I1/(S + I1)^2 + (mu + mu1)*beta_T*I1^2/(S + I1)^2
    expect: reproduced
  - id: theorem-4
    where: Theorem 4
    says: In the TB sub-model, the endemic equilibrium is globally stable when R_T > 1.
    weight: conclusion
    kind: theorem
    only: [TB]
    given: R(TB) > 1
    present: [TB]
    printed: attracts
    draws: 30
    expect: reproduced
  - id: theorem-4-lyapunov
    where: Proof of Theorem 4
    says: The derivative of L is the printed sum of two negative squares.
    weight: detail
    kind: formula
    set: *fig4
    vary: {beta_T: [0.6, 2]}  # keeps R_T above 1, where L is defined
    only: [TB]
    printed:
      ddt(L): -mu*(S - S_star)^2/(S + I1) - ((mu + mu1) + (2*mu + mu1)*S/I1)*(I1 - I1_star)^2/(S + I1)
    expect: reproduced
  - id: theorem-4-zero
    where: Proof of Theorem 4
    says: L, as defined, is zero at the equilibrium.
    weight: detail
    kind: formula
    set: *fig4
    present: [TB]
    printed:
      L: >-
        (S - S_star) + (I1 + I1_star) - (S_star + I1_star)*log((S + I1)/(S_star + I1_star))
        + (2*mu + mu1)*(S_star + I1_star)/beta_T*(log(I1/I1_star) + I1_star/I1 - 1)
    undetermined: >-
      Our copy has (I₁ + I₁*) where (I₁ − I₁*) is needed, which leaves L = 2·I₁* at the equilibrium. The sign may be
      the copy's. It shifts L by a constant, and the proof is unharmed.
    expect: undetermined

  # Section 3.2: HIV alone
  - id: system-11
    where: Systems (11) and (12)
    says: Without TB, system (3) reduces to system (11), which (12) repeats.
    weight: detail
    kind: system
    only: [HIV]
    printed:
      S: Lambda - H/N*S - mu*S
      I2: H/N*S - (mu + mu2 + tau1)*I2
      I4: tau1*I2 - (mu + mu4)*I4
    expect: reproduced
  - id: rh-formula
    where: Section 3.2.1
    says: R_H has the printed closed form.
    kind: formula
    printed:
      R(HIV): beta_H*((1 - alpha1)*(mu + mu4) + tau1*(1 - alpha3))/((mu + mu2 + tau1)*(mu + mu4))
    expect: reproduced
  - id: lemma-2-stable
    where: Lemma 2
    says: In the HIV sub-model, the disease-free state is locally stable when R_H < 1.
    kind: theorem
    only: [HIV]
    given: R(HIV) < 1
    present: []
    printed: stable
    draws: 50
    expect: reproduced
  - id: lemma-2-unstable
    where: Lemma 2
    says: In the HIV sub-model, the disease-free state is unstable when R_H > 1.
    kind: theorem
    only: [HIV]
    given: R(HIV) > 1
    present: []
    printed: unstable
    draws: 50
    expect: reproduced
  - id: hiv-quadratic
    where: Sections 3.2.1 and 4.3
    says: Two eigenvalues at the disease-free state solve the printed quadratic. Section 4.3's α is read as α₁.
    weight: detail
    kind: formula
    present: []
    printed:
      charpoly(1, I2, I4): (mu + mu2 + tau1) + (mu + mu4) - beta_H*(1 - alpha1)
      charpoly(2, I2, I4): (mu + mu2 + tau1)*(mu + mu4)*(1 - R_H)
    expect: reproduced
  - id: hiv-only-formula
    where: Sections 3.2.1 and 4
    says: The HIV-only equilibrium has the printed closed form, with N* as in Section 3.2.1 and τ read as τ₁.
    kind: formula
    set: *fig6
    present: [HIV]
    printed:
      S: (mu + mu2 + tau1)*N/B
      I2: (mu + mu4)/(mu + mu4 + tau1)*(1 - (mu + mu2 + tau1)/B)*N
      I4: tau1/(mu + mu4)*I2
      N: *n_star
    expect: reproduced
  - id: hiv-only-absent
    where: Section 3.2.1
    says: There is no HIV-only equilibrium when R_H < 1.
    kind: theorem
    given: R(HIV) < 1
    present: [HIV]
    printed: absent
    draws: 30
    expect: reproduced
  - id: beta-star
    where: Section 3.2.2
    says: R_H equals 1 at the printed β*.
    weight: detail
    kind: formula
    printed:
      beta_H/R(HIV): (mu + mu2 + tau1)*(mu + mu4)/((1 - alpha1)*(mu + mu4) + tau1*(1 - alpha3))
    expect: reproduced
  - id: hiv-centre-manifold
    where: Section 3.2.2
    says: At β*, the null vectors, second derivatives, a and b of the HIV sub-model, here with w₂ = v₂ = 1.
    weight: detail
    kind: formula
    set: &critical  # beta_star, in parameters alone
      beta_H: >-
        (mu + mu2 + delta2 + alpha1*nu*(delta1 - delta2))*(mu + mu4)
        /((1 - alpha1)*(mu + mu4) + (delta2 + alpha1*nu*(delta1 - delta2))*(1 - alpha3))
    present: []
    printed:
      R(HIV): "1"
      w_S: -beta_star*((1 - alpha1)*(mu + mu4) + (1 - alpha3)*tau1)/(mu*(mu + mu4))
      w_I4: tau1/(mu + mu4)
      v_I4: beta_star*(1 - alpha3)/(mu + mu4)
      second(I2, I2, I4): -beta_star*((1 - alpha1) + (1 - alpha3))*mu/Lambda
      second(I2, I2, I2): -2*beta_star*(1 - alpha1)*mu/Lambda
      second(I2, I4, I4): -2*beta_star*(1 - alpha3)*mu/Lambda
      second(I2, I2, beta_H): 1 - alpha1
      second(I2, I4, beta_H): 1 - alpha3
      a: >-
        -2*(w_I4*mu/Lambda*(beta_star*(1 - alpha1) + beta_star*(1 - alpha3))
        + beta_star*(1 - alpha1)*mu/Lambda + w_I4^2*beta_star*(1 - alpha3)*mu/Lambda)
      b: (1 - alpha1) + (1 - alpha3)*tau1/(mu + mu4)
    expect: reproduced
  - id: a-and-b-signs
    where: Sections 3.2.2 and 4.3
    says: At β*, a is negative and b is positive.
    kind: theorem
    set: *critical
    present: []
    printed: a < 0 < b
    draws: 30
    expect: reproduced
  - id: forward-bifurcation
    where: Sections 3.2.2 and 4.3
    says: The bifurcation at R_H = 1 is forward.
    kind: bifurcation
    parameter: beta_H
    range: [0.08, 0.12]
    printed: forward
    expect: reproduced
  - id: theorem-6
    where: Theorem 6
    says: In the HIV sub-model, there is one endemic equilibrium when R_H > 1, and it is locally stable.
    weight: conclusion
    kind: theorem
    only: [HIV]
    given: R(HIV) > 1
    present: [HIV]
    printed: [unique, stable]
    draws: 50
    expect: reproduced

  # Section 4: equilibria of the full system
  - id: n-star-twice
    where: Section 4, against Section 3.2.1
    says: N* at the HIV-only equilibrium is the same in its two printings.
    weight: detail
    kind: printed_twice
    set: *fig6
    printed: Lambda*B/((mu + mu4)/(mu + mu4 + tau1)*(B - (mu + mu2 + tau1)) + mu*(mu + mu2 + tau1))
    again: N_star
    undetermined: >-
      In our copy, Section 4 lacks the outer brackets of the denominator, and they may have been lost in copying.
      The form in Section 3.2.1 is right, and gives the {= hiv_only_total | 4} to which the point in Section 5 adds up.
    expect: undetermined
  - id: coinfection-formula
    where: Section 4
    says: The co-infection equilibrium has the printed form in terms of the two forces of infection.
    kind: formula
    set: *fig8
    present: [TB, HIV]
    printed:
      S: >-
        (lambda_H*(1 - eta) + mu + mu1 + gamma*eta)*Lambda
        /((lambda_T + lambda_H + mu)*(lambda_H*(1 - eta) + mu + mu1) + (lambda_H + mu)*gamma*eta)
      I1: lambda_T*Lambda/((lambda_T + lambda_H + mu)*(lambda_H*(1 - eta) + mu + mu1) + (lambda_H + mu)*gamma*eta)
      I2: >-
        (lambda_H*(alpha2*gamma + mu + mu3 + tau2)*S + alpha2*gamma*lambda_H*(1 - eta)*I1)
        /((phi1*lambda_T + mu + mu2 + tau1)*(mu + mu3 + tau2) + (mu + mu2 + tau1)*alpha2*gamma)
      I3: (lambda_H*(1 - eta)*I1 + phi1*lambda_T*I2)/(alpha2*gamma + mu + mu3 + tau2)
      I4: >-
        ((mu + mu5 + gamma*alpha4)*tau1*I2 + gamma*alpha4*tau2*I3)
        /((mu + mu5 + gamma*alpha4)*(mu + mu4) + (mu + mu5)*phi2*lambda_T)
      I5: (tau2*I3 + phi2*lambda_T*I4)/(mu + mu5 + gamma*alpha4)
      lambda_T*N: beta_T*(I1 + I3 + I5)
      lambda_H*beta_T*(I1 + I3 + I5): >-
        lambda_T*beta_H*((1 - alpha1)*I2 + (1 - alpha2)*eta1*I3 + (1 - alpha3)*I4 + (1 - alpha4)*eta2*I5)
    expect: reproduced

  # Section 4.1: the disease-free state
  - id: disease-free-formula
    where: Sections 3.1.1, 3.2.1 and 4.1
    says: The disease-free state has S = Λ/μ, and R_HT is the larger of R_T and R_H.
    kind: formula
    present: []
    printed: {S: Lambda/mu, R(): "max(R_T, R_H)"}
    expect: reproduced
  - id: f-and-v
    where: Sections 3.2.1 and 4.1
    says: The non-zero entries of F and V, whose HIV block is the pair of Section 3.2.1.
    weight: detail
    kind: formula
    present: []
    printed:
      F(I1, I1): beta_T
      F(I1, I3): beta_T
      F(I1, I5): beta_T
      F(I2, I2): beta_H*(1 - alpha1)
      F(I2, I3): beta_H*(1 - alpha2)*eta1
      F(I2, I4): beta_H*(1 - alpha3)
      F(I2, I5): beta_H*(1 - alpha4)*eta2
      V(I1, I1): mu + mu1 + gamma*eta
      V(I2, I2): mu + mu2 + tau1
      V(I2, I3): -alpha2*gamma
      V(I3, I3): alpha2*gamma + (mu + mu3 + tau2)
      V(I4, I2): -tau1
      V(I4, I4): mu + mu4
      V(I4, I5): -gamma*alpha4
      V(I5, I3): -tau2
      V(I5, I5): (mu + mu5) + gamma*alpha4
    expect: reproduced
  - id: lemma-3-stable
    where: Lemma 3; abstract
    says: In the full system, the disease-free state is locally stable when both numbers are below 1.
    weight: conclusion
    kind: theorem
    vary: *at_least_one
    given: R() < 1
    present: []
    printed: stable
    draws: 50
    expect: reproduced
  - id: lemma-3-unstable
    where: Lemma 3; abstract
    says: In the full system, the disease-free state is unstable when either number exceeds 1.
    weight: conclusion
    kind: theorem
    vary: *at_least_one
    given: R() > 1
    present: []
    printed: unstable
    draws: 50
    expect: reproduced

  # Section 4.2: the TB-only equilibrium
  - id: m1-entries
    where: Section 4.2, matrix M₁
    says: The Jacobian at the TB-only equilibrium has the printed entries.
    weight: detail
    finding: jacobian-entries
    kind: formula
    set: *fig8
    present: [TB]
    printed:
      m11: -(beta_T*I1^2/N^2 + mu)
      m12: -beta_T*S^2/N^2 + gamma*eta
      m13: beta_T*I1*S/N^2 - beta_H*(1 - alpha1)*S/N
      m14: -beta_T*S^2/N^2 - beta_H*(1 - alpha2)*eta1*S/N
      m15: beta_T*I1*S/N^2 - beta_H*(1 - alpha3)*S/N
      m16: beta_T*I1*S/N^2 - beta_H*(1 - alpha4)*eta2*S/N
      m21: beta_T*I1^2/N^2
      m22: -beta_T*I1*S/N^2
      m23: -beta_T*S*I1/N^2 - (1 - eta)*beta_H*(1 - alpha1)*I1/N
      m24: beta_T*S^2/N^2
      m26: beta_T*S^2/N^2 - beta_H*(1 - eta)*(1 - alpha4)*eta2*I1/N
      m33: S*beta_H*(1 - alpha1)/N - phi1*beta_T*I1/N - (mu + mu2 + tau1)
      m34: S*beta_H*(1 - alpha2)*eta1/N + alpha2*gamma
      m35: S*beta_H*(1 - alpha3)/N
      m36: S*beta_H*(1 - alpha4)*eta2/N
      m43: (1 - eta)*beta_H*(1 - alpha1)*I1/N + phi1*beta_T*I1/N
      m44: (1 - eta)*beta_H*(1 - alpha2)*eta1*I1/N - (mu + mu3 + tau2 + alpha2*gamma)
      m45: (1 - eta)*beta_H*(1 - alpha3)*I1/N
      m53: tau1
      m55: -phi2*beta_T*I1/N - (mu + mu4)
      m56: gamma*alpha4
      m64: tau2
      m65: phi2*beta_T*I1/N
      m66: -(mu + mu5 + gamma*alpha4)
    cause: >-
      The first term of m₁₆ should be −β_T·S²/N², as in m₁₄, and m₂₄ lacks the term −(1 − η)β_H(1 − α₂)η₁·I₁/N.
      Neither entry affects the eigenvalues.
    expect: {m16: differs, m24: differs}
  - id: m1-unclear-entries
    where: Section 4.2, matrix M₁
    says: The entries m₂₅ and m₄₆ of that Jacobian.
    weight: detail
    kind: formula
    set: *fig8
    present: [TB]
    printed:
      m25: beta_T*S*I1/N^2 - (1 - eta)*(1 - alpha3)*beta_H*I1/N
      m46: (1 - eta)*(1 - alpha4)*eta2*I1/N
    undetermined: In our copy m₂₅ lacks a leading minus sign and m₄₆ the factor β_H. Either may be lost in copying.
    expect: {m25: undetermined, m46: undetermined}
  - id: m1-polynomials
    where: Section 4.2
    says: The eigenvalues of M₁ solve the printed quadratic and quartic.
    weight: detail
    finding: coefficients
    kind: formula
    set: *fig8
    present: [TB]
    printed:
      charpoly(1, S, I1): -(m11 + m22)
      charpoly(2, S, I1): m11*m22 - m12*m21
      a3: -(m33 + m44 + m55 + m66)
      a2: m33*(m44 + m55 + m66) + m55*m66 - m65*m56 + m44*(m55 + m66) - tau2*m46 - m43*m13 - tau1*m35
      a1: >-
        -m33*(m55*m66 - m65*m56 + m44*(m55 + m66) - tau2*m46) - m44*(m55*m66 - m65*m56) - tau2*(m46*m56 - m46*m55)
        + m43*m13*(m55 + m66) - tau2*m36 - tau1*m34*m45 + m35*(m44 + m66)*tau1 - tau1*m36*m65
      a0: >-
        m33*(m44*(m55*m66 - m65*m56) - tau2*(m45*m56 - m46*m55))
        - m43*m13*(m55*m66 - m56*m65) - m43*tau2*(m35*m56 - m36*m55)
        + tau1*m34*(m45*m66 - m46*m65) + tau1*tau2*m35*m46 - tau1*m35*m44*m66 + tau1*m36*(m44*m65 - tau2*m45)
    cause: >-
      The coefficients a₂, a₁ and a₀ all have m₄₃·m₁₃ where m₄₃·m₃₄ belongs: m₁₃ lies outside the 4 × 4 block.
      In our copy, a₁ also has m₄₆·m₅₆ for m₄₅·m₅₆ and τ₂·m₃₆ for τ₂·m₃₆·m₄₃, and in a₀ the first term in τ₂ has the
      wrong sign.
    expect: {a2: differs, a1: differs, a0: differs}
  - id: tb-only-routh-hurwitz
    where: Section 4.2
    says: The TB-only equilibrium is stable in the full system if a₃ > 0 and a₁·a₂·a₃ − a₁² − a₀·a₃² > 0.
    finding: routh-hurwitz
    kind: theorem
    set: *fig8
    vary: *at_least_one
    given: [a3 > 0, a1*a2*a3 - a1^2 - a0*a3^2 > 0]
    present: [TB]
    printed: stable
    expect: differs

  # Section 4.2: the HIV-only equilibrium
  - id: m2-entries
    where: Section 4.2, matrix M₂
    says: The Jacobian at the HIV-only equilibrium has the printed entries.
    weight: detail
    finding: jacobian-entries
    kind: formula
    set: *fig8
    present: [HIV]
    printed:
      n11: -(H + mu) + H/N^2
      n12: S*beta_T/N + H/N^2 + gamma*eta
      n13: -beta_H*(1 - alpha1)*S/N + H*S/N^2
      n14: -beta_T*S/N - beta_H*(1 - alpha2)*eta1*S/N + H*S/N^2
      n16: beta_H*(1 - alpha4)*eta2*S/N + H*S/N^2
      n22: beta_T*S/N - (H/N*(1 - eta) + mu + mu1 + gamma*eta)
      n24: beta_T*S/N
      n26: beta_T*S/N
      n31: H/N - S*H/N^2
      n33: S*beta_H*(1 - alpha1)/N - S*H/N^2 + alpha2*gamma - phi1*I2*beta_T/N
      n34: S*beta_H*(1 - alpha2)*eta1/N - S*H/N^2
      n35: S*beta_H*(1 - alpha3)/N - S*H/N^2
      n36: S*beta_H*(1 - alpha4)*eta2/N - S*H/N^2 - phi1*I2*beta_T/N
      n42: H*(1 - eta)/N + phi1*I2*beta_T/N
      n44: phi1*I2*beta_T/N - (mu + mu3 + tau2 + alpha2*gamma)
      n46: phi1*I2*beta_T/N
      n52: -phi2*I4*beta_T/N
      n53: tau1
      n54: -phi2*I4*beta_T/N
      n55: -(mu + mu4)
      n56: -phi2*I4*beta_T/N + gamma*alpha4
      n62: phi2*I4*beta_T/N
      n64: phi2*I4*beta_T/N + tau2
      n66: -(mu + mu5 + gamma*alpha4)
    cause: >-
      The terms α₂·γ − φ₁·β_T·I₂/N stand in n₃₃, in place of −(μ + μ₂ + τ₁), and belong in n₃₄; n₆₆ lacks
      φ₂·β_T·I₄/N, and n₁₆ lacks −β_T·S/N. In n₁₁ and n₁₂ the term over N² lacks the factor S, and the first term
      of n₁₁ is not divided by N. In our copy, the first terms of n₁₂ and n₁₆ also lack their minus signs.
    expect: {n11: differs, n12: differs, n16: differs, n33: differs, n34: differs, n66: differs}
  - id: m2-unclear-entries
    where: Section 4.2, matrix M₂
    says: The entries n₁₅ and n₃₂ of that Jacobian.
    weight: detail
    kind: formula
    set: *fig8
    present: [HIV]
    printed:
      n15: beta_H*(1 - alpha3)*S/N + H*S/N^2
      n32: S*H/N^2 - phi1*I2*beta_T/N
    undetermined: In our copy each lacks only a leading minus sign, which may be lost in copying.
    expect: {n15: undetermined, n32: undetermined}
  - id: m2-polynomials
    where: Section 4.2
    says: The eigenvalues of M₂ solve the two printed cubics.
    weight: detail
    finding: coefficients
    kind: formula
    set: *fig8
    present: [HIV]
    printed:
      g1: -(n22 + n44 + n66)
      g2: n44*n66 + n22*(n44 + n66) - n64*n46 - n24*n42
      g3: n22*n64*n46 + n24*n42*n66 - n24*n62*n46 - n22*n44*n66
      f1: -(n11 + n33 + n55)
      f2: n33*n55 + n11*(n33 + n55) - n13*n31 - n35*n53
      f3: n31*n13*n55 + n11*n35*n53 - n11*n33*n55 - n31*n15*n53
    cause: >-
      Both leave out the entry n₂₆ = β_T·S/N, which is not zero: g₂ lacks −n₂₆·n₆₂, and g₃ lacks
      n₂₆·(n₄₄·n₆₂ − n₄₂·n₆₄).
    expect: {g2: differs, g3: differs}
  - id: hiv-only-routh-hurwitz
    where: Section 4.2
    says: The HIV-only equilibrium is stable in the full system if g₁, f₁, g₁·g₂ − g₃ and f₁·f₂ − f₃ are positive.
    finding: routh-hurwitz
    kind: theorem
    set: *fig8
    vary: *at_least_one
    given: [g1 > 0, f1 > 0, g1*g2 - g3 > 0, f1*f2 - f3 > 0]
    present: [HIV]
    printed: stable
    expect: differs

  # Section 4.3: bifurcation in the full system
  - id: system-14
    where: System (14)
    says: System (14) is system (3) with the variables renamed.
    weight: detail
    kind: system
    printed:
      S: Lambda - lambda_T*S - lambda_H*S - mu*S + gamma*eta*I1
      I1: lambda_T*S - lambda_H*(1 - eta)*I1 - mu*I1 - mu1*I1 - gamma*eta*I1
      I2: lambda_H*S - phi1*lambda_T*I2 - alpha2*gamma*I3 - (mu + mu2 + tau1)*I2
      I3: lambda_H*(1 - eta)*I1 + phi1*lambda_T*I2 - alpha2*gamma*I3 - (mu + mu3 + tau2)*I3
      I4: tau1*I2 - phi2*lambda_T*I4 - (mu + mu4)*I4 - gamma*alpha4*I5
      I5: phi2*lambda_T*I4 + tau2*I3 - (mu + mu5 + gamma*alpha4)*I5
    undetermined: >-
      In our copy, (14) subtracts the recoveries α₂·γ·x₄ in f₃ and γ·α₄·x₆ in f₅, which (3) adds. The Jacobian that
      follows and the numbers of Section 5 use the signs of (3), so this is a misprint or a fault of the copy.
    expect: {I2: undetermined, I4: undetermined}
  - id: disease-free-jacobian
    where: Sections 3.2.2, 4.3 and 4.3.1
    says: The non-zero entries of J(ℰ₀), which holds J(ℰ_H0) and the matrix A as blocks, and four eigenvalues.
    weight: detail
    kind: formula
    present: []
    printed:
      jacobian(S, S): -mu
      jacobian(S, I1): -beta_T + gamma*eta
      jacobian(S, I2): -beta_H*(1 - alpha1)
      jacobian(S, I3): -beta_T - beta_H*eta1*(1 - alpha2)
      jacobian(S, I4): -beta_H*(1 - alpha3)
      jacobian(S, I5): -beta_T - beta_H*(1 - alpha4)*eta2
      jacobian(I1, I1): beta_T - (mu + mu1 + gamma*eta)
      jacobian(I1, I3): beta_T
      jacobian(I1, I5): beta_T
      jacobian(I2, I2): beta_H*(1 - alpha1) - (mu + mu2 + tau1)
      jacobian(I2, I3): beta_H*(1 - alpha2)*eta1 + alpha2*gamma
      jacobian(I2, I4): beta_H*(1 - alpha3)
      jacobian(I2, I5): beta_H*(1 - alpha4)*eta2
      jacobian(I3, I3): -alpha2*gamma - (mu + mu3 + tau2)
      jacobian(I4, I2): tau1
      jacobian(I4, I4): -(mu + mu4)
      jacobian(I4, I5): gamma*alpha4
      jacobian(I5, I3): tau2
      jacobian(I5, I5): -(mu + mu5) - gamma*alpha4
      eigenvalue(-k3): -alpha2*gamma - (mu + mu3 + tau2)
      eigenvalue(-mu): -mu
      eigenvalue(beta_T - k1): beta_T - (mu + mu1 + gamma*eta)
      eigenvalue(-k5): -(mu + mu5 + gamma*alpha4)
    expect: reproduced
  - id: full-centre-manifold
    where: Section 4.3
    says: At β*, the null vectors, a and b of the full system, here with w₃ = v₃ = 1.
    weight: detail
    finding: inverted-fraction
    kind: formula
    set: *critical
    present: []
    printed:
      w_S: -beta_star*((1 - alpha1) + (1 - alpha3)*w_I4)/mu
      1/w_I4: (mu + mu4)/tau1
      1/v_I4: (mu + mu4)/(beta_star*(1 - alpha3))
      v_I3: ((beta_star*(1 - alpha2)*eta1 + alpha2*gamma) + tau2*v_I5)/(alpha2*gamma + (mu + mu3) + tau2)
      v_I5: (gamma*alpha4*v_I4 + beta_star*(1 - alpha4)*eta2)/(mu + mu5 + gamma*alpha4)
      a: >-
        -2*beta_star*((1 - alpha1)*Lambda/mu + w_I4*((1 - alpha1) + (1 - alpha3))*Lambda/mu
        + w_I4^2*(1 - alpha3)*Lambda/mu)
      b: (1 - alpha1) + w_I4*(1 - alpha3)
    expect: {a: differs}
  - id: theorem-7
    where: Theorem 7 and the sentence before it
    says: When R_H > R_T > 1, there is a unique co-infection equilibrium, and it is locally stable.
    weight: conclusion
    finding: exclusion
    kind: theorem
    set: *fig6
    chosen: *hiv_wins
    vary: *at_least_one
    given: R(HIV) > R(TB) > 1
    present: [TB, HIV]
    printed: [unique, stable]
    expect: differs
  - id: theorem-7-where-it-exists
    where: Theorem 7
    says: When R_H > R_T > 1 and a co-infection equilibrium exists, it is locally stable.
    finding: unstable-coinfection
    kind: theorem
    set: *fig6
    chosen: *rivals
    vary: *at_least_one
    given: R(HIV) > R(TB) > 1
    present: [TB, HIV]
    printed: stable
    expect: differs
  - id: theorem-7-unique
    where: Theorem 7
    says: When R_H > R_T > 1 and a co-infection equilibrium exists, it is unique.
    finding: unstable-coinfection
    kind: theorem
    set: *fig8
    chosen: {beta_H: 0.24, mu3: 0.12, mu5: 0.2, gamma: 0.085, alpha2: 0.9}
    vary: *at_least_one
    given: [R(HIV) > R(TB) > 1, "count(TB, HIV) > 0"]
    present: [TB, HIV]
    printed: unique
    cause: >-
      With β_H = 0.24, μ₃ = 0.12, μ₅ = 0.2, γ = 0.085 and α₂ = 0.9 at the setting of Fig. 8, R_H = {= R(HIV)} and
      R_T = {= R(TB)}, and there are two, one of them stable. The range of β_H in which we found two is narrow.
    expect: differs

  # Section 4.3.1: global stability
  - id: theorem-8-remainder
    where: Proof of Theorem 8
    says: The infected equations equal A·Y − Ĝ, with A and Ĝ as printed.
    weight: detail
    kind: system
    printed:
      I1: (beta_T - k1)*I1 + beta_T*I3 + beta_T*I5 - (beta_T*(I1 + I3 + I5)*(1 - S/N) + lambda_H*(1 - eta)*I1)
      I2: >-
        (beta_H*(1 - alpha1) - k2)*I2 + (beta_H*(1 - alpha2)*eta1 + alpha2*gamma)*I3 + beta_H*(1 - alpha3)*I4
        + beta_H*(1 - alpha4)*eta2*I5
        - (beta_H*((1 - alpha1)*I2 + (1 - alpha2)*eta1*I3 + (1 - alpha3)*I4 + (1 - alpha4)*eta2*I5)*(1 - S/N)
        + lambda_T*phi1*I2)
      I3: -k3*I3 + (lambda_H*(1 - eta)*I1 + lambda_T*phi1*I2)
      I4: tau1*I2 - k4*I4 + gamma*alpha4*I5 - phi2*lambda_T*I4
      I5: tau2*I3 - k5*I5 + phi2*lambda_T*I4
    expect: reproduced
  - id: theorem-8-not-global
    where: Proof of Theorem 8
    says: R_HT < 1 does not make the disease-free state globally stable. We try φ₁ = 3.6, η₁ = 4.2 and α₂ = 0.18.
    kind: inequality
    chosen: *allies
    printed: [R() < 1, "count(TB, HIV) > 0"]
    expect: reproduced

  # Section 5: Figs. 2 and 3
  - id: table1-numbers
    where: Section 5
    says: At the values of Table 1, R_T = 0.8888 and R_H = 0.9077.
    kind: value
    printed: {R(TB): "0.8888", R(HIV): "0.9077"}
    items: [table1]
    expect: reproduced
  - id: fig02-numbers
    where: Caption of Fig. 2
    says: In Fig. 2, R_T = 0.888889 and R_H = 0.9077159.
    kind: value
    figure: fig02
    printed: {R(TB): 0.888889, R(HIV): 0.9077159}
    expect: reproduced
  - id: fig03-numbers
    where: Caption of Fig. 3
    says: In Fig. 3, R_T = 0.8888889 and R_H = 0.9077159.
    kind: value
    figure: fig03
    printed: {R(TB): 0.8888889, R(HIV): 0.9077159}
    expect: reproduced
  - id: disease-free-point
    where: Section 5
    says: The disease-free state has 12,500 susceptible.
    kind: equilibrium
    figure: fig02
    items: [fig03]
    present: []
    printed: {S: 12500, I1: 0, I2: 0}
    expect: reproduced
  - id: fig02-converges
    where: Fig. 2
    says: The trajectories of Fig. 2 end at the disease-free state.
    kind: long_run
    figure: fig02
    present: []
    printed: converges
    expect: reproduced
  - id: fig03-converges
    where: Fig. 3
    says: The trajectories of Fig. 3 end at the disease-free state.
    kind: long_run
    figure: fig03
    present: []
    printed: converges
    expect: reproduced

  # Section 5: Figs. 4 and 5
  - id: tb-only-numbers
    where: Section 5
    says: At β_T = 0.1, R_T = 1.1111 and R_H = 0.9077.
    kind: value
    figure: fig04
    printed: {R(TB): "1.1111", R(HIV): "0.9077"}
    expect: reproduced
  - id: fig04-numbers
    where: Caption of Fig. 4
    says: In Fig. 4, R_T = 1.111111 and R_H = 0.9077159.
    kind: value
    figure: fig04
    printed: {R(TB): 1.111111, R(HIV): 0.9077159}
    expect: reproduced
  - id: fig05-numbers
    where: Caption of Fig. 5
    says: In Fig. 5, R_T = 1.111111 and R_H = 0.9077159.
    kind: value
    figure: fig05
    printed: {R(TB): 1.111111, R(HIV): 0.9077159}
    expect: reproduced
  - id: tb-only-point
    where: Section 5
    says: At β_T = 0.1 the TB-only equilibrium is S = 9782.609, I₁ = 1086.957.
    kind: equilibrium
    figure: fig04
    items: [fig05]
    present: [TB]
    printed: {S: 9782.609, I1: 1086.957, I2: 0}
    expect: reproduced
  - id: tb-only-stable
    where: Section 5
    says: At β_T = 0.1 the TB-only equilibrium is stable in the full system.
    kind: stability
    figure: fig04
    present: [TB]
    printed: stable
    expect: reproduced
  - id: fig04-disease-free-unstable
    where: Section 5
    says: At β_T = 0.1 the disease-free state is unstable.
    kind: stability
    figure: fig04
    present: []
    printed: unstable
    expect: reproduced
  - id: fig04-no-hiv-only
    where: Section 5
    says: At β_T = 0.1 there is no HIV-only equilibrium.
    kind: existence
    figure: fig04
    present: [HIV]
    printed: absent
    expect: reproduced
  - id: fig04-no-coinfection
    where: Section 5
    says: At β_T = 0.1 there is no co-infection equilibrium.
    kind: existence
    figure: fig04
    present: [TB, HIV]
    printed: absent
    expect: reproduced
  - id: fig04-converges
    where: Fig. 4
    says: The trajectories of Fig. 4 end at the TB-only equilibrium.
    kind: long_run
    figure: fig04
    present: [TB]
    printed: converges
    expect: reproduced
  - id: fig05-converges
    where: Fig. 5
    says: The trajectories of Fig. 5 end at the TB-only equilibrium.
    kind: long_run
    figure: fig05
    present: [TB]
    printed: converges
    expect: reproduced

  # Section 5: Figs. 6 and 7
  - id: fig06-numbers
    where: Caption of Fig. 6; Section 5
    says: In Fig. 6, R_T = 0.8888889 and R_H = 1.210288.
    kind: value
    figure: fig06
    printed: {R(TB): 0.8888889, R(HIV): 1.210288}
    expect: reproduced
  - id: fig07-numbers
    where: Caption of Fig. 7
    says: In Fig. 7, R_T = 0.8888889 and R_H = 1.210288.
    kind: value
    figure: fig07
    printed: {R(TB): 0.8888889, R(HIV): 1.210288}
    expect: reproduced
  - id: hiv-only-point
    where: Section 5
    says: At β_H = 0.12 the HIV-only equilibrium is S = 7581.92, I₂ = 1167.57, I₄ = 426.81.
    kind: equilibrium
    figure: fig06
    items: [fig07]
    present: [HIV]
    printed: {S: 7581.92, I1: 0, I2: 1167.57, I4: 426.81}
    expect: reproduced
  - id: hiv-only-stable
    where: Section 5
    says: At β_H = 0.12 the HIV-only equilibrium is stable in the full system.
    kind: stability
    figure: fig06
    present: [HIV]
    printed: stable
    expect: reproduced
  - id: fig06-disease-free-unstable
    where: Section 5
    says: At β_H = 0.12 the disease-free state is unstable.
    kind: stability
    figure: fig06
    present: []
    printed: unstable
    expect: reproduced
  - id: fig06-no-tb-only
    where: Section 5
    says: At β_H = 0.12 there is no TB-only equilibrium.
    kind: existence
    figure: fig06
    present: [TB]
    printed: absent
    expect: reproduced
  - id: fig06-no-coinfection
    where: Section 5
    says: At β_H = 0.12 there is no co-infection equilibrium.
    kind: existence
    figure: fig06
    present: [TB, HIV]
    printed: absent
    expect: reproduced
  - id: fig06-converges
    where: Fig. 6
    says: The trajectories of Fig. 6 end at the HIV-only equilibrium.
    kind: long_run
    figure: fig06
    present: [HIV]
    printed: converges
    expect: reproduced
  - id: fig07-converges
    where: Fig. 7
    says: The trajectories of Fig. 7 end at the HIV-only equilibrium.
    kind: long_run
    figure: fig07
    present: [HIV]
    printed: converges
    expect: reproduced

  # Section 5: Fig. 8
  - id: fig08-numbers
    where: Caption of Fig. 8; Section 5
    says: In Fig. 8, R_T = 1.666667 and R_H = 1.210288.
    kind: value
    figure: fig08
    printed: {R(TB): 1.666667, R(HIV): 1.210288}
    expect: reproduced
  - id: fig08-tb-only-point
    where: Section 5
    says: At the setting of Fig. 8 the TB-only equilibrium is S = 4687.5, I₁ = 3125.0.
    kind: equilibrium
    figure: fig08
    present: [TB]
    printed: {S: 4687.5, I1: 3125.0, I2: 0}
    expect: reproduced
  - id: fig08-hiv-only-point
    where: Section 5
    says: At the setting of Fig. 8 the HIV-only equilibrium is S = 7581.92, I₂ = 1167.574, I₄ = 426.8125.
    kind: equilibrium
    figure: fig08
    present: [HIV]
    printed: {S: 7581.92, I1: 0, I2: 1167.574, I4: 426.8125}
    expect: reproduced
  - id: fig08-coinfection-point
    where: Section 5
    says: The six coordinates of the co-infection equilibrium at the setting of Fig. 8.
    kind: equilibrium
    figure: fig08
    present: [TB, HIV]
    printed: {S: 4067.9, I1: 2166.5, I2: 451.85, I3: 223.72, I4: 148.2, I5: 113.17}
    expect: reproduced
  - id: fig08-coinfection-unique
    where: Section 5
    says: At the setting of Fig. 8 there is one co-infection equilibrium.
    kind: existence
    figure: fig08
    present: [TB, HIV]
    printed: unique
    expect: reproduced
  - id: fig08-coinfection-stable
    where: Section 5
    says: At the setting of Fig. 8 the co-infection equilibrium is stable.
    kind: stability
    figure: fig08
    present: [TB, HIV]
    printed: stable
    expect: reproduced
  - id: fig08-disease-free-unstable
    where: Section 5
    says: At the setting of Fig. 8 the disease-free state is unstable.
    kind: stability
    figure: fig08
    present: []
    printed: unstable
    expect: reproduced
  - id: fig08-tb-only-unstable
    where: Section 5
    says: At the setting of Fig. 8 the TB-only equilibrium is unstable in the full system.
    kind: stability
    figure: fig08
    present: [TB]
    printed: unstable
    expect: reproduced
  - id: fig08-hiv-only-unstable
    where: Section 5
    says: At the setting of Fig. 8 the HIV-only equilibrium is unstable in the full system.
    kind: stability
    figure: fig08
    present: [HIV]
    printed: unstable
    expect: reproduced
  - id: fig08-converges
    where: Fig. 8
    says: The trajectories of Fig. 8 end at the co-infection equilibrium.
    kind: long_run
    figure: fig08
    present: [TB, HIV]
    printed: converges
    expect: reproduced

  # Section 5: Figs. 9 to 13
  - id: fig09-tb-falls
    where: Section 5, Fig. 9
    says: More TB screening gives fewer people with TB.
    kind: trend
    figure: fig09
    of: [I1, I3]
    printed: falls
    expect: reproduced
  - id: fig10-hiv-falls
    where: Section 5, Fig. 10
    says: More HIV screening gives fewer people with HIV.
    kind: trend
    figure: fig10
    of: [I2, I3]
    printed: falls
    expect: reproduced
  - id: fig11-both-fall
    where: Section 5, Fig. 11
    says: More screening for both diseases gives fewer people with each.
    kind: trend
    figure: fig11
    of: [I1, I2]
    printed: falls
    undetermined: >-
      The number with HIV falls. With our values the number with TB first rises slightly and then falls. The paper's
      own values are not in its text; they may be in the legend, which our copy lacks.
    expect: {I1: undetermined}
  - id: fig12-tb-rises
    where: Section 5, Fig. 12
    says: The equilibrium number with TB rises with β_T over the values of Fig. 12.
    kind: trend
    figure: fig12
    of: [I1]
    time: long-run
    printed: rises
    expect: reproduced
  - id: fig12-coinfected-rises
    where: Section 5, Fig. 12
    says: The equilibrium number co-infected rises with β_T over the values of Fig. 12.
    kind: trend
    figure: fig12
    of: [I3]
    time: long-run
    printed: rises
    undetermined: >-
      It rises up to β_T = {= peak_beta_T | 2} and falls beyond. The paper's values of β_T are not in its text, our copy
      lacks the legend, and they may all lie below that peak.
    expect: undetermined
  - id: fig13-both-rise
    where: Section 5, Fig. 13
    says: The equilibrium numbers with HIV and with both diseases rise with β_H over the values of Fig. 13.
    kind: trend
    figure: fig13
    of: [I2, I3]
    time: long-run
    printed: rises
    undetermined: >-
      Both rise over our values, but above β_H = {= peak_beta_H | 2} the co-infected level falls again. The paper's
      values of β_H are not in its text, our copy lacks the legend, and they may all lie below that peak.
    expect: {I3: undetermined}
  - id: transmission-at-fig08
    where: Section 5, on Figs. 12 and 13
    says: At the setting of Fig. 8, each transmission rate raises its own disease and co-infection.
    kind: inequality
    set: *fig8
    present: [TB, HIV]
    printed:
      - slope(I1, beta_T) > 0
      - slope(I3, beta_T) > 0
      - slope(I2, beta_H) > 0
      - slope(I3, beta_H) > 0
    items: [fig12, fig13]
    expect: reproduced

not_checked:
  - {where: Section 1, what: "The figures on the burden of HIV and TB, which are quoted from other sources."}
  - where: Section 2, Lemma 1
    what: That no class turns negative, and the bound on N(t). They hold for any model with flows of this form.
  - {where: Theorems 2 and 4, what: The appeals to LaSalle's principle and to Lyapunov's theorem.}
  - {where: Theorem 5, what: "The theorem of Castillo-Chavez and Song, which is quoted. Its use is checked."}
  - where: Theorem 8
    what: The statement itself. It assumes condition H2, which its own proof shows that this model never meets.
  - {where: Table 1, what: Whether the values agree with their sources or with data.}
  - {where: Figs. 1 to 13, what: "The published images, with their starting points, horizons and legends."}
  - {where: Section 6, what: "The advice on counselling, and on coordinating the TB and AIDS programmes."}
