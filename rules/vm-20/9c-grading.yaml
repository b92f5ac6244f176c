rule: vm20.mortality.company_weight
title: Weight on company mortality, W
per: policy
inputs:
  credibility: {title: Credibility of company experience as a fraction, per: policy}
  last_duration_with_50_claims: {title: D, per: policy}
  duration: {title: Policy year, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.a, 9.C.7.b.vi
    evidence: text
    source: Valuation Manual, 2024 edition
    note: Earlier editions say "linearly grade", and print no weights. These are taken to fit them.
    where: {e: vm20.mortality.last_company_duration, g: vm20.mortality.last_graded_duration}
    formula: >-
      0 if not vm20.credibility.sufficient
      else 1 if duration <= e
      else (g + 1 - duration) / (g + 1 - e) if duration <= g
      else 0
examples:
  - name: Example 1, 9/16
    source: VM-20 9.C.7.b, guidance note
    valuation_date: 2025-12-31
    given: {credibility: 0.96, last_duration_with_50_claims: 30, issue_age: 35, duration: 47}
    expect: 0.5625
  - name: Example 2, 9/21
    source: VM-20 9.C.7.b, guidance note
    valuation_date: 2025-12-31
    given: {credibility: 0.96, last_duration_with_50_claims: 30, issue_age: 35, duration: 47, begin_early: 5}
    expect: 0.4285714286
  - name: Example 3, 2/9
    source: VM-20 9.C.7.b, guidance note
    valuation_date: 2025-12-31
    given: {credibility: 0.96, last_duration_with_50_claims: 30, issue_age: 35, duration: 47, end_early: 7}
    expect: 0.2222222222
  - name: The first table grades from 19 to 30 on nine years of data, 6/12
    valuation_date: 2018-12-31
    given: {credibility: 0.8, last_duration_with_50_claims: 9, issue_age: 35, duration: 25}
    expect: 0.5
  - name: Under 20%, the industry table alone
    valuation_date: 2025-12-31
    given: {credibility: 0.19, last_duration_with_50_claims: 9, issue_age: 35, duration: 1}
    expect: 0
---
rule: vm20.mortality.last_company_duration
title: Last duration wholly on company mortality, E
per: policy
inputs:
  begin_early: {title: Years by which the company begins grading early, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.b.iv
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    where:
      b: vm20.mortality.grading_table(credibility_percent=vm20.credibility.percent, grading_column="B")
      m: min(vm20.mortality.sufficient_data_period + b, vm20.mortality.grading_age_limit)
    formula: max(0, min(m - max(0, begin_early), vm20.mortality.last_graded_duration))
---
rule: vm20.mortality.last_graded_duration
title: Last duration with any company mortality, G
per: policy
inputs:
  end_early: {title: Years by which the company ends grading early, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.b.iv
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    where:
      z: >-
        min(vm20.mortality.sufficient_data_period + vm20.mortality.years_to_end_grading,
        vm20.mortality.grading_age_limit)
    formula: max(0, z - max(0, end_early))
---
rule: vm20.mortality.years_to_end_grading
title: Most years from the end of sufficient data to the end of grading, C
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.b.i
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    where:
      c: vm20.mortality.grading_table(credibility_percent=vm20.credibility.percent, grading_column="C")
      cap: vm20.mortality.sufficient_data_period + 15 * vm20.credibility.percent / 100
    formula: min(c, round(cap, to=1, ties="up"))
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 9.C.7.b.i
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: Dated with the grading table of 47 bands.
    formula: vm20.mortality.grading_table(credibility_percent=vm20.credibility.percent, grading_column="C")
examples:
  - source: The example under the grading table, in the proposal of 2014
    valuation_date: 2017-12-31
    given: {credibility: 0.8, last_duration_with_50_claims: 9}
    expect: 21
---
rule: vm20.mortality.grading_age_limit
title: Last duration at which age allows any company mortality
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.b.iv
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    formula: max(100 - issue_age, 15)
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 9.C.7.b.iv
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: Dated with the grading table of 47 bands.
    formula: 100 - issue_age
examples:
  - {valuation_date: 2018-12-31, given: {issue_age: 90}, expect: 15}
  - {valuation_date: 2024-12-31, given: {issue_age: 90}, expect: 10}
---
rule: vm20.mortality.sufficient_data_period
title: Sufficient data period, S
per: policy
inputs:
  last_duration_with_50_claims: {title: D, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.b.iii
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    formula: >-
      min(last_duration_with_50_claims,
      vm20.mortality.grading_table(credibility_percent=vm20.credibility.percent, grading_column="A"))
---
rule: vm20.mortality.last_sufficient_duration
title: Last duration with a substantial volume of claims, D
inputs:
  claims_by_duration: {title: Number of claims in each policy year, per: year}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.b.ii
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    formula: max(position(claims_by_duration), where=claims_by_duration >= 50, default=0)
examples:
  - {valuation_date: 2024-12-31, given: {claims_by_duration: [60, 49, 50, 49]}, expect: 3}
  - {valuation_date: 2024-12-31, given: {claims_by_duration: [49, 49]}, expect: 0}
---
rule: vm20.mortality.grading_table
title: Grading table
per: policy
note: >-
  A is the most years of sufficient data. Grading begins within B years of their end, and ends
  within C years of it.
inputs:
  credibility_percent: {title: Credibility as a whole percent, per: policy}
  grading_column: {title: Column of the grading table, type: text, choices: [A, B, C]}
versions:
  - effective: 2015-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.b.i
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    note: One printing has 17 for C at 40% to 59%. The two later ones have 12.
    table:
      by: [credibility_percent]
      across: grading_column
      columns: [A, B, C]
      rows:
        - [20 to 39,  10,  2,  8]
        - [40 to 59,  20,  4, 12]
        - [60 to 79,  35,  7, 17]
        - [80 to 100, 50, 10, 25]
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 9.C.7.b.i
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: The values are those of 2024. The practice note of 2020 cites this layout, without them.
    table:
      by: [credibility_percent]
      across: grading_column
      columns: [A, B, C]
      rows:
        - [20 to 30,  10,  2,  8]
        - [31 to 32,  11,  3,  8]
        - [33 to 34,  12,  3,  8]
        - [35 to 36,  13,  3,  9]
        - [37 to 38,  14,  3,  9]
        - [39 to 40,  15,  3, 10]
        - [41 to 42,  16,  3, 10]
        - [43 to 44,  17,  3, 10]
        - [45 to 46,  18,  3, 11]
        - [47 to 48,  19,  3, 11]
        - [49,        20,  3, 11]
        - [50,        20,  4, 12]
        - [51,        21,  4, 12]
        - [52 to 53,  22,  4, 12]
        - [54,        23,  4, 13]
        - [55,        24,  4, 13]
        - [56,        25,  4, 13]
        - [57,        25,  5, 13]
        - [58,        26,  5, 14]
        - [59,        27,  5, 14]
        - [60 to 61,  28,  5, 14]
        - [62,        29,  5, 15]
        - [63,        30,  6, 15]
        - [64 to 65,  31,  6, 15]
        - [66,        32,  6, 16]
        - [67,        33,  6, 16]
        - [68 to 69,  34,  6, 16]
        - [70,        35,  7, 17]
        - [71,        36,  7, 17]
        - [72,        37,  7, 17]
        - [73,        38,  7, 18]
        - [74,        39,  7, 18]
        - [75,        40,  7, 18]
        - [76,        41,  7, 19]
        - [77,        42,  8, 19]
        - [78,        43,  8, 19]
        - [79,        44,  8, 20]
        - [80,        45,  8, 20]
        - [81,        46,  8, 20]
        - [82,        47,  8, 21]
        - [83,        48,  9, 21]
        - [84,        49,  9, 21]
        - [85 to 87,  50,  9, 22]
        - [88 to 89,  50,  9, 23]
        - [90,        50, 10, 23]
        - [91 to 93,  50, 10, 24]
        - [94 to 100, 50, 10, 25]
