format: 1
name: "Kaur, Ghosh and Bhatia (2014): screening and treatment"
citation: >-
  N. Kaur, M. Ghosh, S. S. Bhatia (2014). The role of screening and treatment in the transmission dynamics of
  HIV/AIDS and tuberculosis co-infection: a mathematical study.
time_unit: years

compartments:
  S: susceptible
  I1: active TB
  I2: HIV
  I3: HIV and TB
  I4: AIDS
  I5: AIDS and TB

parameters:  # Table 1
  Lambda: {value: 250, about: recruitment}
  mu: {value: 0.02, about: natural death rate}
  mu1: {value: 0.03, about: extra death rate with TB}
  mu2: {value: 0.035, about: extra death rate with HIV}
  mu3: {value: 0.04, about: extra death rate with HIV and TB}
  mu4: {value: 0.06, about: extra death rate with AIDS}
  mu5: {value: 0.07, about: extra death rate with AIDS and TB}
  gamma: {value: 0.2, about: recovery from TB under treatment}
  beta_T: {value: 0.08, about: TB transmission rate}
  beta_H: {value: 0.09, about: HIV transmission rate}
  eta: {value: 0.2, about: share screened among those with TB, bounds: [0, 1]}
  alpha1: {value: 0.26, about: share screened among those with HIV, bounds: [0, 1]}
  alpha2: {value: 0.54, about: share screened among those with HIV and TB, bounds: [0, 1]}
  alpha3: {value: 0.7, about: share screened among those with AIDS, bounds: [0, 1]}
  alpha4: {value: 0.42, about: share screened among those with AIDS and TB, bounds: [0, 1]}
  delta1: {value: 0.01, about: progression to AIDS when treated}
  delta2: {value: 0.0303, about: progression to AIDS when untreated}
  delta3: {value: 0.035, about: progression to AIDS with TB when treated}
  delta4: {value: 0.04, about: progression to AIDS with TB when untreated}
  phi1: {value: 1.2, about: relative risk of TB with HIV}
  phi2: {value: 1.4, about: relative risk of TB with AIDS}
  eta1: {value: 1.4, about: relative HIV infectiousness with HIV and TB}
  eta2: {value: 1.5, about: relative HIV infectiousness with AIDS and TB}
  nu: {value: 0.2, about: share treated among those screened for HIV, bounds: [0, 1]}

definitions:
  N: S + I1 + I2 + I3 + I4 + I5
  lambda_T: beta_T*(I1 + I3 + I5)/N  # (1)
  lambda_H: beta_H*((1 - alpha1)*I2 + (1 - alpha2)*eta1*I3 + (1 - alpha3)*I4 + (1 - alpha4)*eta2*I5)/N  # (2)
  tau1: alpha1*(delta1*nu + delta2*(1 - nu)) + delta2*(1 - alpha1)  # below (2)
  tau2: alpha2*(delta3*nu + delta4*(1 - nu)) + delta4*(1 - alpha2)

flows:  # system (3)
  - {to: S, rate: Lambda}
  - {from: S, to: I1, rate: lambda_T*S, infection: true}
  - {from: S, to: I2, rate: lambda_H*S, infection: true}
  - {from: S, rate: mu*S}
  - {from: I1, to: S, rate: gamma*eta*I1}
  - {from: I1, to: I3, rate: lambda_H*(1 - eta)*I1, infection: true}
  - {from: I1, rate: (mu + mu1)*I1}
  - {from: I2, to: I3, rate: phi1*lambda_T*I2, infection: true}
  - {from: I2, to: I4, rate: tau1*I2}
  - {from: I2, rate: (mu + mu2)*I2}
  - {from: I3, to: I2, rate: alpha2*gamma*I3}
  - {from: I3, to: I5, rate: tau2*I3}
  - {from: I3, rate: (mu + mu3)*I3}
  - {from: I4, to: I5, rate: phi2*lambda_T*I4, infection: true}
  - {from: I4, rate: (mu + mu4)*I4}
  - {from: I5, to: I4, rate: gamma*alpha4*I5}
  - {from: I5, rate: (mu + mu5)*I5}

diseases:
  TB: [I1, I3, I5]
  HIV: [I2, I3, I4, I5]

initial: {S: 9000, I1: 1500, I2: 800, I3: 200, I4: 100, I5: 50}

assumed:
  initial: The paper gives no initial values. Ours put people in every class, with a total below Λ/μ.
