# The tables for the 2015 VBT are in amendments/mortality-margins-2015vbt.yaml, which added them.
rule: vm20.mortality.company_margin
title: Prescribed margin on company mortality
per: policy
inputs:
  attained_age: {title: Attained age, per: policy}
  credibility: {title: Credibility of company experience as a fraction, per: policy}
  industry_table: {title: Industry basic table, type: text, choices: [vbt2015, vbt2008]}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.6.b
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    formula: vm20.mortality.company_margin_vbt2008
examples:
  - valuation_date: 2024-12-31
    given: {attained_age: 70, credibility: 0.5, credibility_method: buhlmann, industry_table: vbt2015}
    expect: 12.8%
  - valuation_date: 2017-12-31
    given: {attained_age: 70, credibility: 0.5, credibility_method: limited_fluctuation, industry_table: vbt2015}
    expect: 7.2%
  - valuation_date: 2024-12-31
    given: {attained_age: 70, credibility: 0.5, industry_table: vbt2008}
    expect: 4.0%
  - valuation_date: 2017-12-31
    known_on: 2015-01-01
    given: {attained_age: 70, credibility: 0.5, credibility_method: buhlmann, industry_table: vbt2015}
    expect: 4.0%
---
rule: vm20.mortality.company_margin_tables_start
title: Least credibility for which a company margin is printed
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.6.b
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    value: 0%
  - effective: 2024-01-01
    adopted: {earliest: 2015-10-28, latest: 2023-08-16}
    cite: VM-20 9.C.6.b
    evidence: text
    source: Valuation Manual, 2024 edition
    note: The columns may have gone earlier. No reserve depends on when, as 9.C.7.a bars their use.
    value: 20%
---
rule: vm20.mortality.company_margin_vbt2008
title: Company margins with the 2008 VBT
per: policy
inputs:
  attained_age: {title: Attained age, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.6.b.i
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    note: The first row is "<45" in the proposals, which leaves out 45, and "<46" in 2024.
    table:
      by: [attained_age]
      across: vm20.credibility.percent
      columns: [0 to 19, 20 to 39, 40 to 59, 60 to 79, 80 to 100]
      rows:
        - [0 to 45,     21.0%, 13.7%,  8.4%,  6.3%,  5.3%]
        - [46 to 47,    20.0%, 13.0%,  8.0%,  6.0%,  5.0%]
        - [48 to 49,    19.0%, 12.4%,  7.6%,  5.7%,  4.8%]
        - [50 to 51,    18.0%, 11.7%,  7.2%,  5.4%,  4.5%]
        - [52 to 53,    17.0%, 11.1%,  6.8%,  5.1%,  4.3%]
        - [54 to 55,    16.0%, 10.4%,  6.4%,  4.8%,  4.0%]
        - [56 to 57,    15.0%,  9.8%,  6.0%,  4.5%,  3.8%]
        - [58 to 59,    14.0%,  9.1%,  5.6%,  4.2%,  3.5%]
        - [60 to 61,    13.0%,  8.5%,  5.2%,  3.9%,  3.3%]
        - [62 to 63,    12.0%,  7.8%,  4.8%,  3.6%,  3.0%]
        - [64 to 68,    11.0%,  7.2%,  4.4%,  3.3%,  2.8%]
        - [69 to 76,    10.0%,  6.5%,  4.0%,  3.0%,  2.5%]
        - [77 or more,   9.0%,  5.9%,  3.6%,  2.7%,  2.3%]
---
rule: vm20.mortality.industry_margin
title: Prescribed margin on the industry basic table
per: policy
inputs:
  attained_age: {title: Attained age, per: policy}
  industry_table: {title: Industry basic table, type: text, choices: [vbt2015, vbt2008]}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.6.c
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    formula: vm20.mortality.industry_margin_vbt2008
examples:
  - {valuation_date: 2024-12-31, given: {attained_age: 45, industry_table: vbt2015}, expect: 20.4%}
  - {valuation_date: 2024-12-31, given: {attained_age: 46, industry_table: vbt2015}, expect: 20.2%}
  - {valuation_date: 2017-12-31, given: {attained_age: 70, industry_table: vbt2008}, expect: 10%}
---
rule: vm20.mortality.industry_margin_vbt2008
title: Industry margins with the 2008 VBT
per: policy
inputs:
  attained_age: {title: Attained age, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.6.c.i
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    note: The table stops at age 90. That its last margin holds at later ages is inferred.
    table:
      by: [attained_age]
      rows:
        - [0 to 39,     21%]
        - [40,          21%]
        - [41,          21%]
        - [42,          21%]
        - [43,          21%]
        - [44,          21%]
        - [45,          21%]
        - [46,          20%]
        - [47,          20%]
        - [48,          19%]
        - [49,          19%]
        - [50,          18%]
        - [51,          18%]
        - [52,          17%]
        - [53,          17%]
        - [54,          16%]
        - [55,          16%]
        - [56,          15%]
        - [57,          15%]
        - [58,          14%]
        - [59,          14%]
        - [60,          13%]
        - [61,          13%]
        - [62,          12%]
        - [63,          12%]
        - [64,          11%]
        - [65,          11%]
        - [66,          11%]
        - [67,          11%]
        - [68,          11%]
        - [69,          10%]
        - [70,          10%]
        - [71,          10%]
        - [72,          10%]
        - [73,          10%]
        - [74,          10%]
        - [75,          10%]
        - [76,          10%]
        - [77,          9%]
        - [78,          9%]
        - [79,          9%]
        - [80,          9%]
        - [81,          9%]
        - [82,          9%]
        - [83,          9%]
        - [84,          9%]
        - [85,          9%]
        - [86,          9%]
        - [87,          9%]
        - [88,          9%]
        - [89,          9%]
        - [90 or more,  9%]
