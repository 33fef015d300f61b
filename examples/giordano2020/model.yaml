format: 1
name: "Giordano et al. (2020): the SIDARTHE model"
citation: >-
  Giordano et al. (2020). Nature Medicine 26, 855–860. Typed from a model-labelled summary of its equations and
  numbers; we have not read the paper itself.
time_unit: days

compartments:  # shares of the population
  S: susceptible
  I: infected, not diagnosed
  D: diagnosed from I
  A: progressed from I, not diagnosed
  R: diagnosed from A, or progressed from D
  T: progressed from A or R, and at risk of death
  H: recovered
  E: dead

parameters:  # until day 4
  alpha: {value: 0.570, about: transmission from I}
  beta: {value: 0.011, about: transmission from D}
  gamma: {value: 0.456, about: transmission from A}
  delta: {value: 0.011, about: transmission from R}
  epsilon: {value: 0.171, about: diagnosis in I}
  theta: {value: 0.371, about: diagnosis in A}
  zeta: {value: 0.125, about: progression from I to A}
  eta: {value: 0.125, about: progression from D to R}
  mu: {value: 0.017, about: progression from A to T}
  nu: {value: 0.027, about: progression from R to T}
  tau: {value: 0.01, about: death in T}
  lambda: {value: 0.034, about: recovery from I}
  rho: {value: 0.034, about: recovery from D}
  kappa: {value: 0.017, about: recovery from A}
  xi: {value: 0.017, about: recovery from R}
  sigma: {value: 0.017, about: recovery from T}

equations:
  S: -S*(alpha*I + beta*D + gamma*A + delta*R)
  I: S*(alpha*I + beta*D + gamma*A + delta*R) - (epsilon + zeta + lambda)*I
  D: epsilon*I - (eta + rho)*D
  A: zeta*I - (theta + mu + kappa)*A
  R: eta*D + theta*A - (nu + xi)*R
  T: mu*A + nu*R - (sigma + tau)*T
  H: lambda*I + rho*D + kappa*A + xi*R + sigma*T
  E: tau*T

events:  # each value is kept until it is changed
  - &day4 {at: 4, set: {alpha: 0.422, beta: 0.0057, delta: 0.0057, gamma: 0.285}}
  - &day12 {at: 12, set: {epsilon: 0.143}}
  - &day22
    at: 22
    set: {alpha: 0.360, beta: 0.005, delta: 0.005, gamma: 0.200, zeta: 0.034, eta: 0.034, mu: 0.008, nu: 0.015, lambda: 0.08, rho: 0.017}
  - &day28 {at: 28, set: {alpha: 0.210, gamma: 0.110}}
  - &day38 {at: 38, set: {epsilon: 0.200, rho: 0.020, kappa: 0.020, xi: 0.020, sigma: 0.010, zeta: 0.025, eta: 0.025}}

diseases:
  COVID: [I, D, A, R, T]

initial: {S: 1 - 223/60e6, I: 200/60e6, D: 20/60e6, A: 1/60e6, R: 2/60e6}  # of 60 million people

formulas:
  infected: I + D + A + R + T

variants:
  less-contact:
    about: From day 50, α is 0.105.
    events: [*day4, *day12, *day22, *day28, *day38, {at: 50, set: {alpha: 0.105}}]
  more-diagnosis:
    about: From day 50, ε is 0.4.
    events: [*day4, *day12, *day22, *day28, *day38, {at: 50, set: {epsilon: 0.4}}]
