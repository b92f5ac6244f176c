# VM-20 2.G and 2.H: what a simplification must show, and the company's standard of materiality.
election: materiality_amount
title: Dollars by which a reserve must move for the change to be material
cite: VM-20 2.H
type: number
optional: true
---
election: materiality_fraction
title: Fraction by which a reserve must move for the change to be material
cite: VM-20 2.H
type: number
optional: true
---
election: external_scenario_demonstration
title: File in which the company shows that its imported scenarios are enough
cite: VM-20 2.G, 7.G.2.d
type: text
optional: true
---
rule: vm20.simplification.materiality
title: The greatest change in a reserve that the company holds not to be material
unit: dollars
per: group
inputs:
  full_reserve: {title: The reserve without the simplification, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.G, 2.H
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: >
      The company sets the standard. This is the form that the guidance note to 2.H gives as an
      example: dollars or a percentage of the reserve, whichever is greater. A company with another
      form amends this rule in its own layer. Editions before 2.H are taken to agree.
    formula: >
      refuse("no standard of materiality is stated: elect materiality_amount, materiality_fraction or both")
      if not present(materiality_amount) and not present(materiality_fraction)
      else refuse("a standard of materiality cannot be negative")
      if min(materiality_amount, materiality_fraction) < 0
      else refuse("materiality_fraction is above 1; write 5% as 0.05")
      if max(materiality_fraction, 0) > 1
      else max(materiality_amount, materiality_fraction * abs(full_reserve))
examples:
  - {valuation_date: 2024-12-31, given: {full_reserve: -10000, materiality_fraction: 5%}, expect: 500}
  - {valuation_date: 2024-12-31, given: {full_reserve: 1000, materiality_fraction: 5%, materiality_amount: 100}, expect: 100}
---
rule: vm20.simplification.not_understated
title: The simplification does not understate the reserve by a material amount
type: boolean
per: group
inputs:
  simplified_reserve: {title: The reserve with the simplification, per: group, unit: dollars}
  full_reserve: {title: The reserve without it, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.G
    evidence: text
    source: Amendment proposals of 2016; Valuation Manual, 2024 edition
    formula: full_reserve - simplified_reserve <= vm20.simplification.materiality
examples:
  - {valuation_date: 2024-12-31, given: {simplified_reserve: 900, full_reserve: 1000, materiality_amount: 100}, expect: true}
  - {valuation_date: 2024-12-31, given: {simplified_reserve: 899, full_reserve: 1000, materiality_amount: 100}, expect: false}
  - {valuation_date: 2024-12-31, given: {simplified_reserve: 5000, full_reserve: 1000, materiality_amount: 100}, expect: true}
---
rule: vm20.simplification.not_biased
title: The expected value of the reserve is not less with the simplification than without it
type: boolean
per: group
inputs:
  bias: {title: Mean of the simplified less the full reserve, per: group, unit: dollars}
  bias_allowance: {title: How far below zero chance and rounding alone could put that mean, per: group, unit: dollars}
  full_reserve: {title: The reserve without the simplification, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.G
    evidence: inferred
    source: Amendment proposals of 2016; Valuation Manual, 2024 edition
    note: >
      The Manual asks for a bias of zero or more, and gives no test. An estimate of it may fall short
      by chance, but never by a material amount, so that a method gains nothing by being erratic.
    formula: -bias <= min(bias_allowance, vm20.simplification.materiality)
examples:
  - {valuation_date: 2024-12-31, given: {bias: -10, bias_allowance: 10, full_reserve: 1000, materiality_amount: 100}, expect: true}
  - {valuation_date: 2024-12-31, given: {bias: -11, bias_allowance: 10, full_reserve: 1000, materiality_amount: 100}, expect: false}
  - {valuation_date: 2024-12-31, given: {bias: -101, bias_allowance: 500, full_reserve: 1000, materiality_amount: 100}, expect: false}
---
rule: vm20.simplification.reduction_allowed
title: The edition allows this way of reducing the scenarios
type: boolean
inputs:
  picked: {title: The scenarios come from the scenario picker, type: boolean}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.2.c
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions
    formula: picked or not vm20.scenarios.picker_required
examples:
  - {valuation_date: 2024-12-31, given: {picked: true}, expect: true}
  - {valuation_date: 2024-12-31, given: {picked: false}, expect: false}
  - {valuation_date: 2026-12-31, given: {picked: false}, expect: true}
---
rule: vm20.simplification.external_demonstration
title: The company's own demonstration of a smaller set of scenarios
type: text
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.G, 7.G.2.d
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    note: >
      The Manual does not demand that the whole block be valued on the full set. A test on a simpler
      model or on some of the policies will do, and the guidance note to 2.G admits a statistical
      argument.
    formula: external_scenario_demonstration
examples:
  - {valuation_date: 2024-12-31, given: {external_scenario_demonstration: scenarios.pdf}, expect: scenarios.pdf}
