format: 1
name: "Roeger, Feng and Castillo-Chavez (2009): latent TB and activity-adjusted HIV incidence"
citation: >-
  L.-I. W. Roeger, Z. Feng, C. Castillo-Chavez (2009). Modeling TB and HIV co-infections.
  Mathematical Biosciences and Engineering 6(4), 815–837.
time_unit: years

compartments:
  S: susceptible
  L: latent TB
  I: active TB
  T: treated for TB
  J1: HIV
  J2: HIV and latent TB
  J3: HIV and active TB
  A: AIDS

parameters:  # the caption of Fig. 2
  Lambda: {value: 143, about: recruitment}
  beta_c: {value: 10, about: TB transmission rate (probability β times contact rate c)}
  lambda_sigma: {value: 0.4, about: HIV transmission rate (probability λ times contact rate σ)}
  mu: {value: 0.0143, about: natural death rate}
  k: {value: 0.5, about: activation of latent TB without HIV}
  k_star: {value: 5*k, about: activation of latent TB with HIV}
  d: {value: 0.1, about: extra death rate with active TB}
  d_star: {value: 0.2, about: extra death rate with active TB and HIV}
  f: {value: 0.5, about: extra death rate with AIDS}
  r1: {value: 3, about: treatment of latent TB without HIV}
  r2: {value: 1, about: treatment of active TB without HIV}
  r_star: {value: 3, about: treatment of latent TB with HIV}
  alpha1: {value: 0.1, about: progression to AIDS without TB}
  alpha2: {value: 0.2, about: progression to AIDS with latent TB}
  alpha3: {value: 0.5, about: progression to AIDS with active TB}

definitions:
  N: S + L + I + T + J1 + J2 + J3 + A  # (2)
  R: S + L + T + J1 + J2               # (2)
  J_star: J1 + J2 + J3                 # (2)
  x: (I + J3)/N                        # (8)
  y: J_star/R                          # (8)

flows:  # system (1)
  - {to: S, rate: Lambda}
  - {from: S, to: L, rate: beta_c*x*S, infection: true}
  - {from: S, to: J1, rate: lambda_sigma*y*S, infection: true}
  - {from: S, rate: mu*S}
  - {from: L, to: J2, rate: lambda_sigma*y*L, infection: true}
  - {from: L, to: I, rate: k*L}
  - {from: L, to: T, rate: r1*L}
  - {from: L, rate: mu*L}
  - {from: I, to: T, rate: r2*I}
  - {from: I, rate: (mu + d)*I}
  - {from: T, to: L, rate: beta_c*x*T, infection: true}
  - {from: T, to: J1, rate: lambda_sigma*y*T, infection: true}
  - {from: T, rate: mu*T}
  - {from: J1, to: J2, rate: beta_c*x*J1, infection: true}
  - {from: J1, to: A, rate: alpha1*J1}
  - {from: J1, rate: mu*J1}
  - {from: J2, to: J1, rate: r_star*J2}
  - {from: J2, to: J3, rate: k_star*J2}
  - {from: J2, to: A, rate: alpha2*J2}
  - {from: J2, rate: mu*J2}
  - {from: J3, to: A, rate: alpha3*J3}
  - {from: J3, rate: (mu + d_star)*J3}
  - {from: A, rate: (mu + f)*A}

diseases:
  TB: [L, I, J2, J3]
  HIV: [J1, J2, J3, A]

initial: {S: 8500, L: 500, I: 300, J1: 500, J2: 100, J3: 100}

assumed:
  Lambda: The paper gives a population of 10,000 and no recruitment. We take Λ = 10,000 μ; no fraction depends on it.
  initial: The paper gives no initial values. Ours start both diseases at a few percent of 10,000 people.

formulas:  # the interior equilibrium in terms of x and y, Section 3.2
  Delta2: alpha2 + mu + k_star + r_star  # (21)
  # This is what (15) requires. The Δ3 printed in (21) is another expression: see the claim delta3.
  Delta3: alpha3 + mu + d_star
  B1: lambda_sigma*y + mu + k + r1 - beta_c*x*(r1 + r2*k/(mu + d + r2))/(beta_c*x + lambda_sigma*y + mu)  # (19)
  B2: beta_c*x*(alpha2 + mu + k_star)/Delta2 + alpha1 + mu  # (21)
  S_hat: Lambda/(mu + beta_c*x + lambda_sigma*y)  # (17)
  L_hat: S_hat*beta_c*x/B1  # (18)
  I_hat: k*L_hat/(mu + d + r2)
  T_hat: (r1 + r2*k/(mu + d + r2))*L_hat/(beta_c*x + lambda_sigma*y + mu)
  J1_hat: (S_hat + T_hat + r_star*L_hat/Delta2)*lambda_sigma*y/B2  # (20)
  J2_hat: (L_hat*lambda_sigma*y + J1_hat*beta_c*x)/Delta2
  J3_hat: k_star*(L_hat*lambda_sigma*y + J1_hat*beta_c*x)/(Delta2*Delta3)
  A_hat: (alpha1*J1_hat + alpha2*J2_hat + alpha3*J3_hat)/(mu + f)  # (22)
  R_hat: S_hat + L_hat + T_hat + J1_hat + J2_hat
  N_hat: R_hat + I_hat + J3_hat + A_hat
  F: beta_c/N_hat*(k*S_hat/((mu + d + r2)*B1) + k_star/(Delta2*Delta3)*(S_hat*lambda_sigma*y/B1 + J1_hat))  # (24)
  G: >-
    lambda_sigma/R_hat*((S_hat + T_hat + r_star*L_hat/Delta2)/B2*(1 + beta_c*x/Delta2*(1 + k_star/Delta3))
    + L_hat/Delta2*(1 + k_star/Delta3))

variants:
  f-from-text:
    about: The text gives f = 1 for Fig. 3, whose caption implies the 0.5 of Fig. 2.
    set: {f: 1}
  standard-incidence:
    about: Fig. 8 divides the HIV incidence by the whole population instead of the active one.
    definitions: {y: J_star/N}

symbols: {beta_c: βc, lambda_sigma: λσ}
