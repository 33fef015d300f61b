# yaml-language-server: $schema=.schemas/model.schema.json
format: 1
name: SIR with births and deaths
time_unit: days

compartments:
  S: susceptible
  I: infectious
  R: recovered

parameters:
  Lambda: {value: 10, about: births}
  beta: {value: 0.3, about: transmission rate}
  gamma: {value: 1/10, about: recovery rate}
  mu: {value: 0.01, about: death rate}

definitions:
  N: S + I + R

flows:  # The rate is the whole flow. No `from` is a birth, and no `to` a death.
  - {to: S, rate: Lambda}
  - {from: S, to: I, rate: beta*S*I/N, infection: true}
  - {from: I, to: R, rate: gamma*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}

diseases:  # the compartments that carry each disease
  flu: [I]

initial: {S: 990, I: 10}  # the rest start at 0
