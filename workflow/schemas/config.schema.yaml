$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
required: [papers, results, set, regression, second_solver, ensemble]
properties:
  papers: {type: array, minItems: 1, items: {type: string}}
  results: {type: string, minLength: 1}
  set: {type: object, additionalProperties: {type: [string, number]}}
  regression:
    type: object
    additionalProperties: false
    required: [relative, floor, unrecorded]
    properties:
      relative: &share {type: [number, string], minimum: 0, maximum: 1, pattern: '^(0?\.[0-9]+|[01]|[0-9](\.[0-9]*)?[eE]-[0-9]+)$'}
      floor: *share
      unrecorded: {enum: [fail, pass]}
  second_solver:
    type: object
    additionalProperties: false
    required: [tolerance]
    properties:
      tolerance: *share
  ensemble:
    type: object
    additionalProperties: false
    required: [draws, spread, seed, chunks]
    properties:
      # Snakemake hands over the values of a nested --config as text.
      draws: &count {type: [integer, string], minimum: 0, pattern: '^[0-9]+$'}
      spread: *share
      seed: *count
      chunks: {type: [integer, string], minimum: 1, pattern: '^[1-9][0-9]*$'}
