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

equations:  # as the paper prints them, with * between factors
  S: Lambda - beta*S*I/N - mu*S
  I: beta*S*I/N - (gamma + mu)*I
  R: gamma*I - mu*R

diseases:  # the compartments that carry each disease
  flu: [I]

initial: {S: 990, I: 10}  # the rest start at 0
