election: credibility_method
title: How the credibility of company mortality is measured
cite: VM-20 9.C.5.a
choices: [buhlmann, limited_fluctuation]
optional: true
---
rule: vm20.credibility.method
title: Credibility method of a block
type: text
note: A change of method needs the commissioner's approval, which valman cannot check.
inputs:
  block_method: {title: The method that the block's assumption names, type: text, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.5.a
    evidence: inferred
    source: NAIC amendment proposals of 2013 to 2016
    formula: >-
      block_method if present(block_method)
      else credibility_method if present(credibility_method)
      else refuse("state credibility_method in the assumption, or elect it in valuation.yaml")
  - effective: {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 9.C.5.a
    evidence: text
    source: Valuation Manual, 2024 edition
    note: The method may differ by block.
    formula: >-
      block_method if present(block_method)
      else credibility_method if present(credibility_method)
      else refuse("state credibility_method in the assumption, or elect it in valuation.yaml")
examples:
  - valuation_date: 2024-12-31
    given: {credibility_method: buhlmann, block_method: limited_fluctuation}
    expect: limited_fluctuation
  - {valuation_date: 2019-12-31, given: {credibility_method: buhlmann}, expect: buhlmann}
---
rule: vm20.credibility.level
title: Credibility of company experience
inputs:
  industry_table: {title: Industry basic table, type: text, choices: [vbt2015, vbt2008]}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.5.a
    evidence: inferred
    source: NAIC amendment proposals of 2013 to 2016
    note: Any published method was allowed. Limited fluctuation is the one that valman calculates.
    formula: >-
      vm20.credibility.limited_fluctuation if credibility_method == "limited_fluctuation"
      else refuse("the Manual as then known has no Buhlmann formula")
---
rule: vm20.credibility.limited_fluctuation
title: Limited fluctuation credibility, by amount
inputs:
  mortality_ratio: {title: Actual to expected by amount}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.5.a
    evidence: inferred
    source: NAIC amendment proposals of 2013 to 2016
    note: The method is named, and its formula not yet printed.
    where: {r: vm20.credibility.error_margin, z: vm20.credibility.normal_quantile}
    formula: >-
      min(1, r * mortality_ratio / (z * vm20.credibility.ratio_deviation))
      if mortality_ratio > 0 else 0
examples:
  - name: 1,000 policies of four sizes, with claims of 905,000 on 39,500,000
    source: American Academy of Actuaries, Credibility Practice Note, July 2008, 3.1
    valuation_date: 2024-12-31
    given:
      {mortality_ratio: 0.0229113924, a: 39500000, b: 2207500000000, c: 2207500000000,
       vm20.credibility.normal_quantile: 1.645}
    expect: 0.1237
    tolerance: 0.00005
  - name: By count, 270 claims
    source: Atkinson, Credibility Methods Applied to Life, Health, and Pensions, SOA, 2019, 2.2.2
    valuation_date: 2024-12-31
    given: {mortality_ratio: 1, a: 270, b: 270, c: 0, vm20.credibility.normal_quantile: 1.64485}
    expect: 0.4995
    tolerance: 0.00005
  - {name: No claims, valuation_date: 2024-12-31, given: {mortality_ratio: 0, a: 9, b: 9, c: 0}, expect: 0}
---
rule: vm20.credibility.error_margin
title: Error margin of the limited fluctuation method, r
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.5.a
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    note: The widest that is allowed.
    value: 5%
---
rule: vm20.credibility.normal_quantile
title: Normal quantile of the limited fluctuation method, z
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.5.a
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: The Manual asks for a probability of at least 95%. That is read as two-sided.
    value: 1.96
---
rule: vm20.credibility.ratio_deviation
title: Standard deviation of the mortality ratio
inputs:
  mortality_ratio: {title: Actual to expected by amount}
  a: {title: Sum of amount x exposure x mortality}
  b: {title: Sum of amount squared x exposure x mortality}
  c: {title: Sum of the squares of amount x exposure x mortality}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.5.a
    evidence: inferred
    source: American Academy of Actuaries, Credibility Practice Note, July 2008, 3.1
    note: The Manual gives no formula. Lives are independent, and die at the ratio times the table.
    formula: sqrt(mortality_ratio * b - mortality_ratio ** 2 * c) / a
---
rule: vm20.credibility.percent
title: Credibility as a whole percent
per: policy
inputs:
  credibility: {title: Credibility of company experience as a fraction, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.6.b, 9.C.7.b.i
    evidence: inferred
    source: NAIC amendment proposals of 2013 to 2016
    note: The tables have whole percents, and the rounding is not yet stated.
    formula: round(100 * credibility, to=1, ties="up")
examples:
  - {valuation_date: 2024-12-31, given: {credibility: 0.225}, expect: 23}
  - {valuation_date: 2024-12-31, given: {credibility: 0.2249}, expect: 22}
---
rule: vm20.credibility.minimum
title: Least credibility at which company experience may be used
versions:
  - effective: 2015-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.a
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    value: 20%
---
rule: vm20.credibility.sufficient
title: Company experience is credible enough to be used
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.a
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: The rounded percent is compared, as it is for the margin and grading tables.
    formula: vm20.credibility.percent >= 100 * vm20.credibility.minimum
examples:
  - {valuation_date: 2024-12-31, given: {credibility: 0.195}, expect: true}
  - {valuation_date: 2024-12-31, given: {credibility: 0.194}, expect: false}
