format: 1
name: "Ali, Raina, Iqbal and Mathur (2018): media awareness"
citation: >-
  S. Ali, A. A. Raina, J. Iqbal, R. Mathur (accepted 2018). Mathematical Modeling and Stability Analysis of
  HIV/AIDS-TB Co-infection.

compartments:
  S: susceptible
  T: TB
  H: HIV
  A: AIDS

parameters:  # Section 4
  Lambda: {value: 20000, about: recruitment}
  beta1: {value: 0.952, about: TB transmission rate without media}
  beta1_prime: {value: 0.0018, about: largest cut in TB transmission by media}
  beta2: {value: 0.536, about: HIV transmission rate without media}
  beta2_prime: {value: 0.0020, about: largest cut in HIV transmission by media}
  m: {value: 30, about: TB cases at which media reach half their effect}
  beta3: {value: 1.10, about: HIV transmission to those with TB}
  lambda: {value: 0.5, about: recovery from TB}
  delta: {value: 0.4, about: progression to AIDS}
  alpha: {value: 1.5, about: extra death rate with AIDS}
  d: {value: 0.03, about: natural death rate}
  n: {value: 10, about: HIV cases at which media reach half their effect}

definitions:  # Section 2
  N: S + T + H + A
  beta_T: beta1 - beta1_prime*T/(m + T)
  beta_H: beta2 - beta2_prime*H/(n + H)

flows:  # equations (1) to (4)
  - {to: S, rate: Lambda}
  - {from: S, to: T, rate: beta_T*S*T/N, infection: true}
  - {from: S, to: H, rate: beta_H*S*H/N, infection: true}
  - {from: S, rate: d*S}
  - {from: T, to: S, rate: lambda*T}
  - {from: T, to: H, rate: beta3*T*H/N, infection: true}
  - {from: T, rate: d*T}
  - {from: H, to: A, rate: delta*H}
  - {from: H, rate: d*H}
  - {from: A, rate: (alpha + d)*A}

diseases:
  TB: [T]
  HIV: [H, A]

initial: {S: 92400, T: 4000, H: 3000, A: 600}  # Section 4, which gives N(0) = 100,000 in place of S(0)
