format: 1
name: "Arino et al. (2008): an outbreak with a protected group"
citation: >-
  Arino, Brauer, van den Driessche, Watmough and Wu (2008). Journal of Theoretical Biology 253, 118–130. Typed from a
  model-labelled summary of its equations and numbers; we have not read the paper itself.

compartments:
  S: susceptible
  L: latent
  I: infective
  A: less infective
  ST: susceptible, covered
  LT: latent, covered
  IT: infective, covered
  AT: less infective, covered

parameters:
  beta0: {value: 0.581, about: transmission rate}
  kappa: {value: 0.526, about: end of latency}
  alpha: {value: 0.244, about: exit from I}
  eta: {value: 0.244, about: exit from A}
  alpha_T: {value: 0.323, about: exit from IT and AT}
  p: {value: 0.667, about: share of the latent who enter I, bounds: [0, 1]}
  tau: {value: 0.4, about: factor on that share among the covered, bounds: [0, 1]}
  delta: {value: 0.5, about: relative infectivity of A}
  sigma_S: {value: 0.7, about: relative susceptibility of the covered}
  sigma_I: {value: 0.2, about: relative infectivity of the covered}
  S0: {value: 999, about: susceptible at the start}
  g: {value: 0, about: coverage, bounds: [0, 1]}

definitions:
  force: beta0/S0*(I + sigma_I*IT + delta*(A + sigma_I*AT))

equations:
  S: -force*S
  L: force*S - kappa*L
  I: p*kappa*L - alpha*I
  A: (1 - p)*kappa*L - eta*A
  ST: -sigma_S*force*ST
  LT: sigma_S*force*ST - kappa*LT
  IT: p*tau*kappa*LT - alpha_T*IT
  AT: (1 - p*tau)*kappa*LT - alpha_T*AT

diseases:
  infection: [L, I, A, LT, IT, AT]

initial: {S: (1 - g)*S0, ST: g*S0, I: 1}

disease_free: {S: (1 - g)*S0, ST: g*S0}  # The paper takes its reproduction numbers at S(0).

variants:
  sigma-twice:
    about: σ_I is multiplied by σ_S. This is our guess at how the final sizes were computed.
    set: {sigma_I: sigma_S*sigma_I}
