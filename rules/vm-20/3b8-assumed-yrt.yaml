# VM-20 3.B.8: reinsurance assumed on a yearly renewable term basis.
inputs:
  net_amount_at_risk: {title: Reinsured net amount at risk, per: policy, unit: dollars, optional: true}
---
rule: vm20.npr.assumed_yrt.method
title: Method of the net premium reserve of YRT assumed
type: text
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4
    evidence: inferred
    note: The early editions have no method of their own for YRT assumed.
    value: term
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 3.B.8
    evidence: text
    source: Valuation Manual, 2024 edition; first seen in the Academy's practice note of April 2020
    note: Through 2021 it was optional for issues of 2017 to 2019. The option is taken to be used.
    value: assumed_yrt
---
rule: vm20.npr.assumed_yrt.reserve
title: Reserve of YRT assumed, which is half of the year's cost
unit: dollars
per: policy
versions:
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 3.B.8
    evidence: text
    source: Valuation Manual, 2024 edition; first seen in the Academy's practice note of April 2020
    when: npr_method == "assumed_yrt"
    formula: vm20.npr.valuation_net_premium / 2
examples:
  - {valuation_date: 2024-12-31, given: {kind: assumed_yrt, vm20.npr.valuation_net_premium: 300}, expect: 150}
---
rule: vm20.npr.assumed_yrt.cost
title: Each year's cost of insurance on the amount at risk that is assumed
unit: dollars
per: [policy, year]
versions:
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 3.B.8
    evidence: text
    source: Valuation Manual, 2024 edition
    when: npr_method == "assumed_yrt"
    note: Where the in-force gives no net amount at risk, the whole death benefit is at risk.
    formula: >
      vm20.npr.claim_cost(
        death_benefit=net_amount_at_risk if present(net_amount_at_risk) else death_benefit)
