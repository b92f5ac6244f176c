# VM-20 3.C.3.b: lapse rates for term insurance. The amendment npr-term-lapse revises them.
rule: vm20.npr.term.lapse
title: Lapse rate at the end of each policy year
unit: rate
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.3.b
    evidence: text
    where:
      next_premium: next(gross_premium, 0)
      next_level_years: next(vm20.npr.term.level_years, 0)
    formula: >
      vm20.npr.shock_lapse(
        years_before=vm20.npr.term.level_years,
        years_after=next_level_years,
        premium_increase=next_premium / gross_premium - 1)
      if next_premium > gross_premium and vm20.npr.term.level_years >= vm20.npr.term.shock_level_years
      else vm20.npr.term.ordinary_lapse
examples:
  - name: 0.23 to 1.15 is an increase of exactly 400%
    valuation_date: 2024-12-31
    given: {gross_premium: [0.23, 0.23, 0.23, 0.23, 0.23, 0.23, 1.15, 1.3, 1.5], year: [1, 2, 3, 4, 5, 6, 7, 8, 9], endowment: 0, face_amount: 1000}
    expect: [0.06, 0.06, 0.06, 0.06, 0.06, 0.8, 0.1, 0.1, 0]
  - name: a short first period keeps 10% in a longer one after it
    valuation_date: 2024-12-31
    given: {gross_premium: [1, 1, 2, 2, 2, 2, 2], year: [1, 2, 3, 4, 5, 6, 7], endowment: 0, face_amount: 1000}
    expect: [0.1, 0.25, 0.1, 0.1, 0.1, 0.1, 0]
  - name: return of premium after 15 years first has 0% at the end of year 8
    source: VM-20 3.C.3.b.iii, guidance note
    valuation_date: 2024-12-31
    given:
      gross_premium: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 9]
      endowment: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0]
      year: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]
      face_amount: 1000
    expect: [0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0, 0, 0, 0, 0, 0, 0, 0.8, 0]
---
rule: vm20.npr.term.level_years
title: Length of the level premium period that each year lies in
unit: years
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.3.b
    evidence: text
    note: Any change in the gross premium, policy fee included, starts a new period.
    formula: run_length(gross_premium)
---
rule: vm20.npr.term.shock_level_years
title: The shortest level premium period that can end in a shock lapse
unit: years
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.3.b.vi
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    value: 5
---
rule: vm20.npr.term.ordinary_lapse
title: Lapse rate in a year without a shock
unit: rate
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.3.b.i, 3.C.3.b.ii, 3.C.3.b.iv
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    formula: vm20.npr.term.level_period_lapse
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 3.C.3.b.iii, 3.C.3.b.v
    evidence: text
    source: Valuation Manual, 2024 edition; first seen in the Academy's practice note of April 2020
    where:
      final_premium_year: max(year, where=gross_premium > 0, default=0)
      initial_years: first(vm20.npr.term.level_years)
    formula: >
      0 if year >= final_premium_year
      else (0.06 if year <= initial_years / 2 else 0)
        if vm20.npr.term.returns_premium and year < initial_years
      else vm20.npr.term.level_period_lapse
---
rule: vm20.npr.term.level_period_lapse
title: Lapse rate by the length of the level premium period
unit: rate
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.3.b.i, 3.C.3.b.ii, 3.C.3.b.iv
    evidence: text
    formula: >
      0.10 if vm20.npr.term.level_years < 5 or first(vm20.npr.term.level_years) < 5 else 0.06
---
rule: vm20.npr.shock_lapse
title: Shock lapse rate, in the final year of a level premium period
unit: rate
per: [policy, year]
note: >
  Those who lapse do not pay the increased premium. Texts before 2018 put the lapse at the start of
  the next year, which is the same moment.
inputs:
  years_before: {title: Length of the level premium period before the increase, per: [policy, year]}
  years_after: {title: Length of the level premium period after it, per: [policy, year]}
  premium_increase: {title: "Increase in the gross premium, fee included (4 is 400%)", per: [policy, year]}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.3.b.vi
    evidence: inferred
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    note: The text has "< 400%" and "Over 400%". Exactly 400% is put where the 2024 edition puts it.
    table:
      by: [years_before, years_after, premium_increase]
      rows:
        - [1,            1,            any,          10%]
        - [1,            over 1,       any,          none]
        - [over 1 to 5,  1,            any,          50%]
        - [over 1 to 5,  over 1 to 5,  any,          25%]
        - [over 1 to 5,  over 5,       any,          none]
        - [over 5 to 10, 1,            under 400%,   70%]
        - [over 5 to 10, 1,            400% or more, 80%]
        - [over 5 to 10, over 1 to 5,  any,          50%]
        - [over 5 to 10, over 5 to 10, any,          25%]
        - [over 5 to 10, over 10,      any,          none]
        - [over 10,      1,            under 400%,   70%]
        - [over 10,      1,            400% or more, 80%]
        - [over 10,      over 1 to 5,  any,          70%]
        - [over 10,      over 5 to 10, any,          50%]
        - [over 10,      over 10,      any,          50%]
  - effective: {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 3.C.3.b.vi
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions
    table:
      by: [years_before, years_after, premium_increase]
      rows:
        - [over 1 to 5,  1,           any,          50%]
        - [over 1 to 5,  over 1,      any,          25%]
        - [over 5 to 10, 1,           under 400%,   70%]
        - [over 5 to 10, 1,           400% or more, 80%]
        - [over 5 to 10, over 1 to 5, any,          50%]
        - [over 5 to 10, over 5,      any,          25%]
        - [over 10,      1,           under 400%,   70%]
        - [over 10,      1,           400% or more, 80%]
        - [over 10,      over 1 to 5, any,          70%]
        - [over 10,      over 5,      any,          50%]
examples:
  - {valuation_date: 2024-12-31, given: {years_before: 10, years_after: 1, premium_increase: 3.99}, expect: 0.7}
  - {valuation_date: 2024-12-31, given: {years_before: 10, years_after: 1, premium_increase: 4}, expect: 0.8}
  - {valuation_date: 2024-12-31, given: {years_before: 10, years_after: 10, premium_increase: 1}, expect: 0.25}
  - {valuation_date: 2024-12-31, given: {years_before: 11, years_after: 5, premium_increase: 1}, expect: 0.7}
