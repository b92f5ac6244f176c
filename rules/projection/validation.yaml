# Validation of the model against actual figures.
# These are methods, not law. Their dates only make them available under every edition of the Manual.
rule: projection.validation.static_tolerance
title: How far a balance may lie from the actual one, as a share of it
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 1%
---
rule: projection.validation.dynamic_tolerance
title: How far a projected amount may lie from the actual one, as a share of it
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 10%
---
rule: projection.validation.passed
title: A modeled amount agrees with the actual one
type: boolean
inputs:
  modeled_amount: {title: The model's figure}
  actual_amount: {title: The actual figure}
  allowed_share: {title: The tolerance}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    formula: abs(modeled_amount - actual_amount) <= allowed_share * abs(actual_amount) + 0.005
examples:
  - {valuation_date: 2025-12-31, given: {modeled_amount: 101, actual_amount: 100, allowed_share: 0.01}, expect: true}
  - {valuation_date: 2025-12-31, given: {modeled_amount: 98.9, actual_amount: 100, allowed_share: 0.01}, expect: false}
