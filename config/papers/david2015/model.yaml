format: 1
name: "David (2015): TB treatment in nine classes"
citation: >-
  J. F. David (2015). Mathematical Epidemiology of HIV/AIDS and Tuberculosis Co-infection. MSc thesis,
  University of British Columbia.
time_unit: years

compartments:
  y_S: susceptible
  y_E: latent TB
  y_I: active TB
  y_SI: HIV
  y_EI: HIV and latent TB
  y_II: HIV and active TB
  y_A: AIDS
  y_T: treated for TB
  y_TI: HIV and treated for TB

parameters:  # Table 4.1, with the transmission rates of Fig. 4.2. The table writes κ for the k of system (3.1).
  pi: {value: 7142, about: recruitment}
  beta1: {value: 5.2, about: TB transmission rate}
  beta2: {value: 0.3, about: HIV transmission rate}
  mu: {value: 1/70, about: natural death rate}
  tau: {value: 0.33, about: extra death rate with AIDS}
  nu: {value: 0.01, about: extra death rate with HIV}
  alpha: {value: 0.02, about: extra death rate with active TB}
  k: {value: 1, about: activation of latent TB without HIV}
  k_H: {value: 1.3*k, about: activation of latent TB with HIV}
  delta1: {value: 0.1, about: progression to AIDS without TB}
  delta2: {value: 0.102, about: progression to AIDS with latent TB}
  delta3: {value: 0.25, about: progression to AIDS with active TB}
  delta4: {value: 0.125, about: progression to AIDS after TB treatment}
  gamma1: {value: 1, about: treatment of latent TB}
  gamma2: {value: 2, about: treatment of active TB}
  rho1: {value: 100, about: relative TB infectiousness with HIV}
  eta1: {value: 1, about: relative HIV infectiousness with latent TB}
  eta2: {value: 1, about: relative HIV infectiousness with active TB}
  eta3: {value: 1, about: relative HIV infectiousness after TB treatment}

definitions:  # below (3.1)
  N: y_S + y_E + y_I + y_SI + y_EI + y_II + y_A + y_T + y_TI
  lambda_T: beta1/N*(y_I + rho1*y_II)
  lambda_H: beta2/N*(y_SI + eta1*y_EI + eta2*y_II + eta3*y_TI)

flows:  # system (3.1)
  - {to: y_S, rate: pi}
  - {from: y_S, to: y_E, rate: lambda_T*y_S, infection: true}
  - {from: y_S, to: y_SI, rate: lambda_H*y_S, infection: true}
  - {from: y_S, rate: mu*y_S}
  - {from: y_E, to: y_EI, rate: lambda_H*y_E, infection: true}
  - {from: y_E, to: y_I, rate: k*y_E}
  - {from: y_E, to: y_T, rate: gamma1*y_E}
  - {from: y_E, rate: mu*y_E}
  - {from: y_I, to: y_II, rate: lambda_H*y_I, infection: true}
  - {from: y_I, to: y_T, rate: gamma2*y_I}
  - {from: y_I, rate: (mu + alpha)*y_I}
  - {from: y_SI, to: y_EI, rate: lambda_T*y_SI, infection: true}
  - {from: y_SI, to: y_A, rate: delta1*y_SI}
  - {from: y_SI, rate: (mu + nu)*y_SI}
  - {from: y_EI, to: y_II, rate: k_H*y_EI}
  - {from: y_EI, to: y_A, rate: delta2*y_EI}
  - {from: y_EI, to: y_TI, rate: gamma1*y_EI}
  - {from: y_EI, rate: (mu + nu)*y_EI}
  - {from: y_II, to: y_A, rate: delta3*y_II}
  - {from: y_II, to: y_TI, rate: gamma2*y_II}
  - {from: y_II, rate: (mu + alpha + nu)*y_II}
  - {from: y_A, rate: (mu + tau)*y_A}
  - {from: y_T, to: y_E, rate: lambda_T*y_T, infection: true}
  - {from: y_T, to: y_TI, rate: lambda_H*y_T, infection: true}
  - {from: y_T, rate: mu*y_T}
  - {from: y_TI, to: y_A, rate: delta4*y_TI}
  - {from: y_TI, rate: (mu + nu)*y_TI}

diseases:
  TB: [y_E, y_I, y_EI, y_II]
  HIV: [y_SI, y_EI, y_II, y_A, y_TI]

# The first rows of Table 4.2, with the N(0) = 500,000 of Table 4.1
initial: {y_S: 300000, y_E: 75000, y_I: 10000, y_SI: 20000, y_EI: 70000, y_II: 20000, y_A: 5000}
