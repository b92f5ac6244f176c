# The multi-risk scenario generator of SOA, Principle-Based Reserves Simplified Methods (2020).
# These are methods, not law. Their dates only make them available under every edition of the Manual.
rule: simplified.generator.reserve_percentile
title: Percentile of the scenarios at the reserve level
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 3
    evidence: text
    note: >
      One standard deviation of the normal distribution, which the paper prints as 84.1%.
    value: 0.841344746068543
---
rule: simplified.generator.capital_percentile
title: Percentile of the scenarios at the capital level
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 3
    evidence: text
    note: >
      Three standard deviations, which the paper prints as 99.9%.
    value: 0.99865010196837
---
rule: simplified.generator.creep_years
title: Years over which a creep scenario builds up
unit: years
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 3.1
    evidence: text
    value: 20
---
rule: simplified.generator.pop
title: Shock of a pop scenario of one standard deviation
per: cell
inputs:
  step: {title: Month or year of the projection, per: cell}
  steps_per_year: {title: 12 for months and 1 for years}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 3.1
    evidence: text
    formula: sqrt(step) - sqrt(step - 1)
examples:
  - {valuation_date: 2024-12-31, given: {step: 1}, expect: 1, tolerance: 0.0005}
  - {valuation_date: 2024-12-31, given: {step: 2}, expect: 0.414, tolerance: 0.0005}
  - {valuation_date: 2024-12-31, given: {step: 3}, expect: 0.318, tolerance: 0.0005}
---
rule: simplified.generator.creep
title: Shock of a creep scenario of one standard deviation
per: cell
inputs:
  step: {title: Month or year of the projection, per: cell}
  steps_per_year: {title: 12 for months and 1 for years}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 3.1, 3.4
    evidence: text
    note: >
      The paper gives the pattern by month. A risk that applies to single years takes it by year.
    where:
      steps: simplified.generator.creep_years * steps_per_year
    formula: 1 / sqrt(steps) if step <= steps else 0
examples:
  - {valuation_date: 2024-12-31, given: {step: 240, steps_per_year: 12}, expect: 0.06454972, tolerance: 1e-8}
  - {valuation_date: 2024-12-31, given: {step: 241, steps_per_year: 12}, expect: 0}
---
rule: simplified.generator.slope_shock
title: Shock to the slope of the yield curve in an interest scenario
per: cell
inputs:
  long_rate_shock: {title: Shock to the 20-year rate, per: cell}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 3
    evidence: inferred
    note: >
      As in the scenarios of the exclusion test, whose technique the paper says that it shares.
    formula: -long_rate_shock
examples:
  - {valuation_date: 2024-12-31, given: {long_rate_shock: 1}, expect: -1}
---
rule: simplified.generator.prior_lives
title: Weight of the prior, as a number of lives
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 3.2
    evidence: text
    note: >
      The sum of the beta distribution's two parameters.
    formula: 1 / 3
---
rule: simplified.generator.posterior_rate
title: Expected rate of the decrement, given the study
inputs:
  events: {title: Deaths or lapses in the study}
  exposures: {title: Lives exposed in the study}
  actual_to_tabular: {title: Its ratio of actual to tabular}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 3.2
    evidence: text
    where:
      tabular: events / exposures / actual_to_tabular
      prior: simplified.generator.prior_lives
    formula: (events + prior * tabular) / (exposures + prior)
---
rule: simplified.generator.binomial_mean
title: Mean of the ratio of actual to tabular
inputs:
  events: {title: Deaths or lapses in the study}
  exposures: {title: Lives exposed in the study}
  actual_to_tabular: {title: Its ratio of actual to tabular}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 3.2
    evidence: text
    formula: simplified.generator.posterior_rate / (events / exposures / actual_to_tabular)
examples:
  - {valuation_date: 2024-12-31, given: {events: 100, exposures: 1000, actual_to_tabular: 1}, expect: 1}
---
rule: simplified.generator.binomial_deviation
title: Standard deviation of the ratio of actual to tabular in one year
inputs:
  events: {title: Deaths or lapses in the study}
  exposures: {title: Lives exposed in the study}
  actual_to_tabular: {title: Its ratio of actual to tabular}
  future_exposures: {title: Lives exposed in a year to come}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 3.2
    evidence: text
    note: >
      The examples are the 84% points of Figures 2 and 3, less 1. Their counts are not legible in
      the copy read, and were found by search among round numbers.
    where:
      rate: simplified.generator.posterior_rate
      lives: exposures + simplified.generator.prior_lives
      parameter_variance: rate * (1 - rate) / (lives + 1)
      process_variance: (rate * (1 - rate) - parameter_variance) / future_exposures
    formula: sqrt(process_variance + parameter_variance) / (events / exposures / actual_to_tabular)
examples:
  - {valuation_date: 2024-12-31, given: {events: 100, exposures: 1000, future_exposures: 1000, actual_to_tabular: 1}, expect: 0.13408589, tolerance: 2e-8}
  - {valuation_date: 2024-12-31, given: {events: 50, exposures: 500, future_exposures: 500, actual_to_tabular: 1}, expect: 0.18951576, tolerance: 2e-8}
---
rule: simplified.generator.multiple
title: Multiple of an assumption at a number of standard deviations
per: cell
inputs:
  points: {title: "The distribution at -3, -1, 0, 1 and 3 standard deviations", per: [cell, item]}
  deviations: {title: Standard deviations from the median, per: cell}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, steps 2 and 3
    evidence: inferred
    note: >
      The paper interpolates between the five points without saying how. This is linear in standard
      deviations, carries the outer slopes on, and never goes below zero.
    where:
      below: >
        points[3] + deviations * (points[3] - points[2]) if deviations >= -1
        else points[2] + (deviations + 1) * (points[2] - points[1]) / 2
      above: >
        points[3] + deviations * (points[4] - points[3]) if deviations <= 1
        else points[4] + (deviations - 1) * (points[5] - points[4]) / 2
    formula: max(0, below if deviations < 0 else above)
examples:
  - {valuation_date: 2024-12-31, given: {points: [0.35, 0.66, 1.02, 1.47, 2.4], deviations: -3}, expect: 0.35}
  - {valuation_date: 2024-12-31, given: {points: [0.35, 0.66, 1.02, 1.47, 2.4], deviations: -1}, expect: 0.66}
  - {valuation_date: 2024-12-31, given: {points: [0.35, 0.66, 1.02, 1.47, 2.4], deviations: 0.5}, expect: 1.245}
  - {valuation_date: 2024-12-31, given: {points: [0.35, 0.66, 1.02, 1.47, 2.4], deviations: 3}, expect: 2.4}
  - {valuation_date: 2024-12-31, given: {points: [0.35, 0.66, 1.02, 1.47, 2.4], deviations: 4}, expect: 2.865}
  - {valuation_date: 2024-12-31, given: {points: [0.35, 0.66, 1.02, 1.47, 2.4], deviations: -9}, expect: 0}
