format: 1
name: Influenza in a boarding school
citation: The counts are those of "Influenza in a boarding school", British Medical Journal 1 (1978), 587.
time_unit: days

compartments:
  S: susceptible
  I: in bed
  R: recovered

parameters:  # beta and gamma are first guesses, which the fits replace
  beta: {value: 1.5, about: transmission rate}
  gamma: {value: 0.5, about: recovery rate}
  N: {value: 763, about: boys in the school}

flows:
  - {from: S, to: I, rate: beta*S*I/N, infection: true}
  - {from: I, to: R, rate: gamma*I}

diseases:
  flu: [I]

initial: {S: N - 1, I: 1}
