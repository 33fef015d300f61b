format: 1

# We have not read the paper itself, so `where` names the number, and no section or table.

holds: >-
  The final size without coverage follows from the equations. Those for g = 0.1 are within what the rounding of the
  printed parameters allows.

findings:
  coverage:
    says: The coverage that brings the reproduction number to 1 is {= needed | 4}, not the printed 0.28.
    weight: conclusion
    cause: >-
      At g = 0.28 the number is still {= number_at_printed}. With σ_I multiplied by σ_S, the coverage would be
      {= needed_in_variant | 4}, so that does not explain it. We worked from a summary of the paper, which may state
      this coverage for another setting.

  final-sizes:
    says: At coverages of 0.3 and 0.5, the printed final sizes leave too many susceptible, and fit σ_I multiplied by σ_S.
    where: The final sizes for g = 0.3 and 0.5
    weight: result
    cause: >-
      At g = 0.5 the equations leave S = {= S_left | 4} and ST = {= ST_left | 4}, where 437 and 455 are printed. With
      σ_S·σ_I in place of σ_I they leave {= S_in_variant | 4} and {= ST_in_variant | 4}, and the other printed sizes
      follow too. We worked from a summary of the paper, so the factor may be missing there and not in the paper.

numbers:
  needed: &needed {of: g, parameter: g, range: [0, 1], makes: R() = 1}
  needed_in_variant: {<<: *needed, variant: sigma-twice}
  number_at_printed: {of: R(), set: {g: 0.28}}
  S_left: {of: final(S), set: {g: 0.5}}
  ST_left: {of: final(ST), set: {g: 0.5}}
  S_in_variant: {of: final(S), set: {g: 0.5}, variant: sigma-twice}
  ST_in_variant: {of: final(ST), set: {g: 0.5}, variant: sigma-twice}

claims:
  - id: final-size-0
    where: The final sizes for g = 0
    says: With a coverage of 0, the outbreak leaves 206 in S and 0 in ST.
    kind: value
    set: {g: 0}
    items: [susceptible]
    printed: {final(S): 206, final(ST): 0}
    expect: reproduced

  - id: final-size-10
    where: The final sizes for g = 0.1
    says: With a coverage of 0.1, the outbreak leaves 240 in S and 40 in ST.
    kind: value
    set: {g: 0.1}
    items: [susceptible]
    printed: {final(S): 240, final(ST): 40}
    expect: reproduced  # by the rounding of the parameters; the variant gives these two without it

  - id: final-size-30
    where: The final sizes for g = 0.3
    says: With a coverage of 0.3, the outbreak leaves 325 in S and 175 in ST.
    kind: value
    set: {g: 0.3}
    items: [susceptible]
    printed: {final(S): 325, final(ST): 175}
    finding: final-sizes
    expect: differs

  - id: final-size-50
    where: The final sizes for g = 0.5
    says: With a coverage of 0.5, the outbreak leaves 437 in S and 455 in ST.
    kind: value
    set: {g: 0.5}
    items: [susceptible]
    printed: {final(S): 437, final(ST): 455}
    finding: final-sizes
    expect: differs

  - id: coverage
    where: The critical coverage
    says: A coverage of 0.28 brings the reproduction number to 1.
    kind: threshold
    parameter: g
    range: [0, 1]
    makes: R() = 1
    items: [r0]
    printed: 0.28
    weight: conclusion
    finding: coverage
    expect: differs

not_checked:
  - where: The rest of the paper
    what: Its figures and all else that it says. We had only these equations, their values and the numbers above.
