format: 1
name: "Shah, Sheoran and Shah (2020): TB within a population that has HIV"
citation: N. H. Shah, N. Sheoran, Y. Shah (2020). Dynamics of HIV-TB Co-Infection Model.

compartments:
  H: acute HIV
  H_TB: acute HIV and TB
  P_A: pre-AIDS
  M: on medication
  P_ATB: pre-AIDS and TB
  A: AIDS
  A_TB: AIDS and TB

parameters:  # Table 1
  B: {value: 0.2, about: inflow of new HIV cases}
  beta1: {value: 0.45, about: TB transmission in acute HIV}
  beta2: {value: 0.48, about: progression to pre-AIDS}
  beta3: {value: 0.31, about: start of medication in acute HIV}
  beta4: {value: 0.1, about: start of medication in acute HIV with TB}
  beta5: {value: 0.037, about: progression to pre-AIDS with TB (by contact)}
  beta6: {value: 0.25, about: start of medication in pre-AIDS}
  beta7: {value: 0.15, about: start of medication in pre-AIDS with TB}
  beta8: {value: 0.8, about: TB transmission in pre-AIDS}
  beta9: {value: 0.3, about: progression from pre-AIDS to AIDS}
  beta10: {value: 0.001, about: progression to AIDS with TB}
  beta11: {value: 0.78, about: progression to AIDS on medication}
  beta12: {value: 0.35, about: onset of TB in AIDS}
  mu: {value: 0.002, about: natural death rate}
  mu_D: {value: 0.6, about: extra death rate with AIDS}
  mu_DTB: {value: 0.52, about: extra death rate with AIDS and TB}

definitions:
  N: H + H_TB + P_A + M + P_ATB + A + A_TB  # below (1)

flows:  # system (1)
  - {to: H, rate: B}
  - {from: H, to: H_TB, rate: beta1*H*H_TB, infection: true}
  - {from: H, to: P_A, rate: beta2*H}
  - {from: H, to: M, rate: beta3*H}
  - {from: H, rate: mu*H}
  - {from: H_TB, to: P_ATB, rate: beta5*H_TB*P_ATB, infection: true}
  - {from: H_TB, to: M, rate: beta4*H_TB}
  - {from: H_TB, rate: mu*H_TB}
  - {from: P_A, to: P_ATB, rate: beta8*P_A*P_ATB, infection: true}
  - {from: P_A, to: M, rate: beta6*P_A}
  - {from: P_A, to: A, rate: beta9*P_A}
  - {from: P_A, rate: mu*P_A}
  - {from: M, to: A, rate: beta11*M}
  - {from: M, rate: mu*M}
  - {from: P_ATB, to: M, rate: beta7*P_ATB}
  - {from: P_ATB, to: A_TB, rate: beta10*P_ATB}
  - {from: P_ATB, rate: mu*P_ATB}
  - {from: A, to: A_TB, rate: beta12*A}
  - {from: A, rate: (mu + mu_D)*A}
  - {from: A_TB, rate: (mu + mu_DTB)*A_TB}

# Everybody here has HIV. What can be absent are the two TB classes that spread by contact, each on its own: the
# paper's E1 has neither, E2 only P_ATB, and E3 only H_TB. A_TB fills from A without contact, so it is in all of them.
diseases:
  TB_acute: [H_TB]
  TB_preAIDS: [P_ATB]

initial: {H: 0.5, H_TB: 0.2, P_A: 0.2, M: 0.1, P_ATB: 0.1, A: 0.1, A_TB: 0.05}

assumed:
  initial: >-
    The paper gives no initial values, only N = 100 in Table 1. Ours are of the size of its equilibria, whose
    total is near 1.

formulas:
  L1: beta2 + beta3  # above (2)
  L2: beta6 + beta9
  L3: beta7 + beta10
  R0_printed: B*beta2*beta8/((L1 + mu)*(L2 + mu)*(L3 + mu)) + beta1*B/((L1 + mu)*(beta4 + mu))  # Section 2.3
  b2: beta1*beta8*(beta5*(L2 + mu) - beta8*(beta4 + mu))  # below (10)
  b1: >-
    beta8*(mu + beta4)*(beta1*(L1 + mu) + beta5*(L3 + mu)) - beta1*beta5*((L2 + mu)*(L3 + mu) + B*beta8)
    - beta5^2*(L1 + mu)*(L2 + mu)
  b0: B*beta1*beta5^2
  root1: (-b1 - sqrt(b1^2 - 4*b2*b0))/(2*b2)  # the I1 and I2 of Section 3
  root2: (-b1 + sqrt(b1^2 - 4*b2*b0))/(2*b2)
