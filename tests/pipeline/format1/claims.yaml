# yaml-language-server: $schema=.schemas/claims.schema.json
# What the paper prints, with exactly its digits. These claims are made up.
format: 1
claims:
  - id: r0
    where: Section 3
    says: The basic reproduction number at the default values.
    kind: reproduction_number
    printed: 2.727

  - id: r0-formula
    where: Equation (4)
    says: The closed form of the basic reproduction number.
    kind: formula
    printed: {R(): beta/(gamma + mu)}

  - id: endemic-state
    where: Section 4
    says: The endemic equilibrium at the default values.
    kind: equilibrium
    present: [flu]
    printed: {S: 366.7, I: 57.58}

  - id: index-gamma
    where: Table 2
    says: The sensitivity index of R0 to the recovery rate.
    kind: sensitivity
    parameter: gamma
    printed: -0.909

  - id: theorem-1
    where: Theorem 1
    says: Above the threshold, an endemic equilibrium exists and is stable.
    weight: conclusion
    kind: theorem
    given: R() > 1
    present: [flu]
    printed: [exists, stable]

  - id: fig2-trend
    where: Section 5
    says: Faster transmission leaves more people infectious in the end.
    kind: trend
    figure: fig02
    of: I
    time: long-run
    printed: rises
