# Clustering, scenario reduction, and how a simplification is demonstrated.
# These are methods, not law. Their dates only make them available under every edition of the Manual.
rule: simplified.clustering.low_rate
title: The lower of two level interest rates at which policies are compared
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 2%
---
rule: simplified.clustering.high_rate
title: The higher of two level interest rates at which policies are compared
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 6%
---
rule: simplified.clustering.near_term_rate
title: A discount rate at which policies are compared on their next few years
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 25%
---
rule: simplified.clustering.net_weight
title: How much more a policy's net cash flow counts than each kind of cash flow
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    note: A reserve is a small difference of large amounts.
    value: 5
---
rule: simplified.clustering.tolerance
title: Share of all cash flows by which model points may miss a total before their weights move far
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    note: In the calibration, a miss of this size costs as much as doubling every weight.
    value: 0.1%
---
rule: simplified.reduction.adjusted_reserve
title: Stochastic reserve with the standard error of its CTE
unit: dollars
per: group
inputs:
  modeled_reserve: {title: Stochastic reserve on the smaller set, per: group, unit: dollars}
  standard_error: {title: Standard error of its CTE, per: group, unit: dollars}
  standard_errors: {title: How many are added; the paper adds one}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 6.1 and Appendix B, method 1
    evidence: text
    formula: modeled_reserve + standard_errors * standard_error
examples:
  - {valuation_date: 2024-12-31, name: Table 2, given: {modeled_reserve: 233914118, standard_error: 3344061, standard_errors: 1}, expect: 237258179}
  - {valuation_date: 2024-12-31, name: Table 17, given: {modeled_reserve: 826772021, standard_error: 68541747, standard_errors: 1}, expect: 895313768}
---
rule: simplified.loaded_reserve
title: A simplified reserve with the company's loading
unit: dollars
per: group
inputs:
  modeled_reserve: {title: The simplified reserve, per: group, unit: dollars}
  loading: {title: Fraction that is added to remove a downward bias}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    formula: modeled_reserve + loading * abs(modeled_reserve)
examples:
  - {valuation_date: 2024-12-31, given: {modeled_reserve: -1000, loading: 2%}, expect: -980}
---
rule: simplified.demonstration.trials
title: Trials from which the bias of a random method is estimated
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 20
---
rule: simplified.demonstration.confidence
title: One-sided confidence with which a downward bias is found
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 95%
---
rule: simplified.demonstration.bias_allowance
title: How far below zero chance and rounding alone could put an estimate of the bias
unit: dollars
per: group
inputs:
  t_value: {title: Student's t at the confidence, per: group}
  bias_standard_error: {title: Standard error of the estimate, per: group, unit: dollars}
  full_reserve: {title: The reserve without the simplification, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    note: >
      The last term is for the search for starting assets, which stops short of the cent.
    formula: t_value * bias_standard_error + max(0.01, 0.0001 * abs(full_reserve))
examples:
  - {valuation_date: 2024-12-31, given: {t_value: 2, bias_standard_error: 50, full_reserve: 100000}, expect: 110}
---
rule: simplified.demonstration.longest_life
title: Most months for which a demonstration may be carried forward
unit: months
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix B
    evidence: inferred
    note: >
      The paper's sample demonstration recalibrates every three years.
    value: 36
---
rule: simplified.demonstration.same_block
title: A group is still like the one that was demonstrated
type: boolean
per: group
inputs:
  face_amount_now: {title: Its face amount, per: group, unit: dollars}
  face_amount_then: {title: Its face amount in the demonstration, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    formula: abs(face_amount_now - face_amount_then) <= 0.25 * face_amount_then
examples:
  - {valuation_date: 2024-12-31, given: {face_amount_now: 125, face_amount_then: 100}, expect: true}
  - {valuation_date: 2024-12-31, given: {face_amount_now: 74, face_amount_then: 100}, expect: false}
