# A policy's own monthly values, for a company's formula of dynamic behavior to read.
inputs:
  guarantee_in_the_money:
    title: How far the secondary guarantee was in the money at the end of the month before
    per: [policy, month]
    unit: fraction
    rule: model.guarantee_in_the_money
---
rule: model.guarantee_fund
title: The largest fund of the guarantees in effect, at the end of the month, or 0
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.2
    evidence: inferred
    when: guarantee_count > 0
    formula: >
      max(max(product.guarantee.closing, 0) if product.guarantee.holds else 0 for guarantee in
      between(1, guarantee_count))
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.2
    evidence: inferred
    when: guarantee_count == 0
    formula: 0
---
rule: model.guarantee_in_the_money
title: The share of the guarantee's fund that the account lacked at the end of the month before
unit: fraction
per: [policy, month]
note: >
  It is 0 while no guarantee is in effect or the account is the larger, and 1 once the account is
  empty and the guarantee alone keeps the policy in force. The Manual prescribes no such measure.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.2
    evidence: inferred
    where:
      lacking: >
        0 if not product.guarantee.any_holds else 1 if product.account.value <= 0 else 1 -
        product.account.value / max(model.guarantee_fund, product.account.value, 0.01)
    formula: last_month(lacking, 0)
examples:
  - valuation_date: 2024-12-31
    given:
      product.guarantee.any_holds: [true, true, true, false, false]
      model.guarantee_fund: [1000, 1000, 0, 0, 0]
      product.account.value: [1200, 250, 0, 0, 0]
    expect: [0, 0, 0.75, 1, 0]
