format: 1

# We have not read the paper itself, so `where` gives the day or the scenario, and no section or figure.

let:
  ever_infected: 1 - S
  # Our reading: the 22 diagnosed at the start, and all who leave I or A for D, R or T.
  ever_diagnosed: 22/60e6 + total(epsilon*I + (theta + mu)*A)

holds: >-
  The six reproduction numbers, the peak, and the shares infected, diagnosed and dead by day 350 in all three scenarios
  follow from the equations.

claims:
  - id: r0-day-0
    where: The rates from day 0
    says: With the rates from day 0, R0 is 2.38.
    kind: reproduction_number
    time: 0
    items: [reff]
    printed: 2.38
    expect: reproduced

  - id: r0-day-4
    where: The rates from day 4
    says: With the rates from day 4, R0 is 1.66.
    kind: reproduction_number
    time: 4
    items: [reff]
    printed: 1.66
    expect: reproduced

  - id: r0-day-12
    where: The rates from day 12
    says: With the rates from day 12, R0 is 1.80.
    kind: reproduction_number
    time: 12
    items: [reff]
    printed: 1.80
    expect: reproduced

  - id: r0-day-22
    where: The rates from day 22
    says: With the rates from day 22, R0 is 1.60.
    kind: reproduction_number
    time: 22
    items: [reff]
    printed: 1.60
    expect: reproduced

  - id: r0-day-28
    where: The rates from day 28
    says: With the rates from day 28, R0 is 0.99.
    kind: reproduction_number
    time: 28
    items: [reff]
    printed: 0.99
    expect: reproduced

  - id: r0-day-38
    where: The rates from day 38
    says: With the rates from day 38, R0 is 0.85.
    kind: reproduction_number
    time: 38
    items: [reff]
    printed: 0.85
    expect: reproduced

  - id: unchanged-totals
    where: No change on day 50
    says: By day 350, 0.61% of the population have been infected and 0.06% have died.
    kind: value
    figure: scenarios
    panels: [unchanged]
    time: end
    printed: {ever_infected: 0.61%, E: 0.06%}
    weight: conclusion
    expect: reproduced

  - id: unchanged-diagnosed
    where: No change on day 50
    says: By day 350, 0.45% of the population have been diagnosed.
    kind: value
    figure: scenarios
    panels: [unchanged]
    time: end
    printed: {ever_diagnosed: 0.45%}
    undetermined: &our-reading Who counts as diagnosed is our reading, and the paper may count otherwise.
    expect: reproduced

  - id: less-contact-totals
    where: α = 0.105 from day 50
    says: By day 350, 0.41% of the population have been infected and 0.04% have died.
    kind: value
    figure: scenarios
    panels: [less contact]
    time: end
    printed: {ever_infected: 0.41%, E: 0.04%}
    weight: conclusion
    expect: reproduced

  - id: less-contact-diagnosed
    where: α = 0.105 from day 50
    says: By day 350, 0.30% of the population have been diagnosed.
    kind: value
    figure: scenarios
    panels: [less contact]
    time: end
    printed: {ever_diagnosed: 0.30%}
    undetermined: *our-reading
    expect: reproduced

  - id: more-diagnosis-totals
    where: ε = 0.4 from day 50
    says: By day 350, 0.43% of the population have been infected and 0.05% have died.
    kind: value
    figure: scenarios
    panels: [more diagnosis]
    time: end
    printed: {ever_infected: 0.43%, E: 0.05%}
    weight: conclusion
    expect: reproduced

  - id: more-diagnosis-diagnosed
    where: ε = 0.4 from day 50
    says: By day 350, 0.33% of the population have been diagnosed.
    kind: value
    figure: scenarios
    panels: [more diagnosis]
    time: end
    printed: {ever_diagnosed: 0.33%}
    undetermined: *our-reading
    expect: reproduced

  - id: peak
    where: No change on day 50
    says: At the peak, 0.19% of the population are infected.
    kind: value
    figure: scenarios
    panels: [unchanged]
    printed: {peak(infected): 0.19%}
    weight: conclusion
    expect: reproduced

  - id: peak-day
    where: No change on day 50
    says: The peak is near day 50.
    kind: value
    figure: scenarios
    panels: [unchanged]
    printed: {peak_time(infected): 50}
    undetermined: The day is given as approximate, and the model peaks on day {= peak_time(infected)}.
    expect: reproduced

not_checked:
  - where: The rest of the paper
    what: Its figures, its data and all else that it says. We had only its equations, its rates and the numbers above.
