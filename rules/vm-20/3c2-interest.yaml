# VM-20 3.C.2: the interest rate, which is fixed by the calendar year of issue.
inputs:
  valuation_interest:
    title: The interest rate of a present value
    per: policy
    rule: vm20.npr.interest_rate
  reference_rate:
    title: Reference interest rate R for the year of issue
    per: policy
    unit: rate
    optional: true
    if_absent: needs Moody's reference rate for the year of issue, which an amendment to vm20.npr.reference_rate supplies
    rule: vm20.npr.reference_rate
  guarantee_years:
    title: Guarantee duration
    per: policy
    unit: years
    rule: vm20.npr.guarantee_years
  prior_rate:
    title: The actual base rate of the calendar year before issue
    per: policy
    unit: rate
    rule: vm20.npr.prior_interest
---
rule: vm20.npr.interest_rate
title: Net premium reserve interest rate
unit: rate
maximum: 30%
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a, 3.C.2.b
    evidence: inferred
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    when: npr_method == "term"
    formula: vm20.npr.base_interest if any(cash_value > 0) else vm20.npr.increased_interest
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6, SVL 4b
    evidence: text
    when: npr_method in ["crvm", "universal_life"]
    formula: vm20.npr.base_interest
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a
    evidence: text
    when: npr_method == "ulsg"
    note: This is the rate of 3.B.5.d. The guarantee has its own, vm20.npr.ulsg.interest_rate.
    formula: vm20.npr.base_interest
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.8, 3.C.2.b
    evidence: inferred
    when: npr_method == "assumed_yrt"
    note: 3.C.2 names no rate for 3.B.8. That of the other term insurance is taken.
    formula: vm20.npr.increased_interest
---
rule: vm20.npr.ulsg.interest_rate
title: Interest rate with the secondary guarantee in effect
unit: rate
maximum: 30%
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a
    evidence: inferred
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    note: As its references stood. The amendment npr-section-3-revision gives the increased rate.
    formula: vm20.npr.base_interest
---
rule: vm20.npr.base_interest
title: Calendar year interest rate I
unit: rate
maximum: 30%
per: policy
note: >
  The formula needs Moody's reference rate, which valman does not ship. Without it, the result of
  the formula is taken as published.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a.i
    evidence: text
    when: present(reference_rate)
    where:
      w: vm20.npr.interest_weight
      unrounded: >
        0.03 + w * (min(reference_rate, 0.09) - 0.03) + w / 2 * (max(reference_rate, 0.09) - 0.09)
      rounded: vm20.npr.rounded_base_interest(rate=unrounded)
    formula: prior_rate if abs(rounded - prior_rate) < 0.005 else rounded
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a
    evidence: text
    when: not present(reference_rate)
    formula: vm20.npr.published_interest(calendar_year=issue_year)
examples:
  - {name: "0.03 + 0.35 x 0.03 = 4.05%", valuation_date: 2024-12-31, given: {reference_rate: 0.06, guarantee_years: 21, prior_rate: 0.035}, expect: 0.04}
  - {name: a move of a quarter point is not made, valuation_date: 2024-12-31, given: {reference_rate: 0.06, guarantee_years: 21, prior_rate: 0.0375}, expect: 0.0375}
  - {name: "0.03 + 0.5 x 0.06 + 0.25 x 0.02", valuation_date: 2024-12-31, given: {reference_rate: 0.11, guarantee_years: 10, prior_rate: 0.03}, expect: 0.065}
  - {name: 3.625% goes down, valuation_date: 2026-12-31, given: {reference_rate: 0.0425, guarantee_years: 10, prior_rate: 0.03}, expect: 0.035}
---
rule: vm20.npr.rounded_base_interest
title: The base rate, to the nearest quarter of 1%
unit: rate
maximum: 30%
inputs:
  rate: {title: The rate before rounding}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a
    evidence: inferred
    note: Editions through 2024 do not say how a tie goes. The rule of 2026 is used for them.
    formula: round(rate, to=0.0025, ties="down")
  - effective: {earliest: 2025-01-01, latest: 2026-01-01}
    adopted: {earliest: 2024-08-15, latest: 2025-08-13}
    cite: VM-20 3.C.2.a
    evidence: text
    source: Valuation Manual, 2026 edition
    formula: round(rate, to=0.0025, ties="down")
---
rule: vm20.npr.reference_rate
title: Reference interest rate R, from Moody's composite yield on seasoned corporate bonds
unit: rate
maximum: 30%
per: policy
optional: true
note: A workspace supplies it for a year of issue by an amendment; docs/net-premium-reserve.md has one.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a.ii
    evidence: text
    formula: absent
---
rule: vm20.npr.interest_weight
title: Weighting factor W
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a.iii
    evidence: text
    table:
      by: [guarantee_years]
      rows:
        - [10 or less,    0.50]
        - [over 10 to 20, 0.45]
        - [over 20,       0.35]
---
rule: vm20.npr.guarantee_years
title: The longest that the insurance can stay in force on guaranteed terms, conversions included
unit: years
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a.iii
    evidence: text
    formula: >
      max(coverage_years, converted_cover_to_age - issue_age)
      if present(conversion_to_age) and issue_age < conversion_to_age else coverage_years
---
rule: vm20.npr.prior_interest
title: The actual base rate of the calendar year before issue
unit: rate
maximum: 30%
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a.i
    evidence: text
    formula: vm20.npr.published_interest(calendar_year=issue_year - 1)
---
rule: vm20.npr.published_interest
title: The base rate of each calendar year of issue
unit: rate
maximum: 30%
per: policy
inputs:
  calendar_year: {title: Calendar year of issue, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a, SVL 4b
    evidence: secondary
    when: guarantee_years > 20
    source: >
      Miller & Newberg, Important Life Valuation and Nonforfeiture Rate Changes (2020); LifeBase,
      valuation interest rates; WTW, Prescribed U.S. statutory and tax interest rates (2024, 2025)
    attributes: &supply
      hint: Supply that year's rate in the workspace's rules/ folder; docs/net-premium-reserve.md shows how.
    table:
      by: [calendar_year]
      rows:
        - [2015 to 2020, 3.50%]
        - [2021 to 2024, 3.00%]
        - [2025 to 2026, 3.50%]
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.a, SVL 4b
    evidence: inferred
    when: guarantee_years <= 20
    source: >
      Implied by published nonforfeiture rates for 2021 (Insurance Compact) and for 2024 and 2025
      (WTW). Other years are the formula applied to the mean of Moody's Aaa and Baa yields.
    note: Confirm these before filing, above all the 4.25% of 2026.
    attributes: *supply
    table:
      by: [calendar_year]
      across: guarantee_years
      columns:           [10 or less, over 10]
      rows:
        - [2015 to 2020,  3.75%,      3.75%]
        - [2021 to 2024,  3.25%,      3.25%]
        - [2025,          3.75%,      3.75%]
        - [2026,          4.25%,      3.75%]
---
rule: vm20.npr.increased_interest
title: Interest rate for term insurance and secondary guarantees
unit: rate
maximum: 30%
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.b
    evidence: text
    formula: >
      vm20.npr.rounded_increased_interest(
        rate=min(vm20.npr.base_interest + 0.015, 1.25 * vm20.npr.base_interest))
examples:
  - {valuation_date: 2024-12-31, given: {vm20.npr.base_interest: 0.03}, expect: 0.0375}
  - {name: 4.375% goes up, valuation_date: 2026-12-31, given: {vm20.npr.base_interest: 0.035}, expect: 0.045}
  - {valuation_date: 2024-12-31, given: {vm20.npr.base_interest: 0.07}, expect: 0.085}
---
rule: vm20.npr.rounded_increased_interest
title: The increased rate, to the nearest quarter of 1%
unit: rate
maximum: 30%
inputs:
  rate: {title: The rate before rounding}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2.b
    evidence: inferred
    note: >
      Editions through 2024 do not say how a tie goes, and a base rate of 3.5% gives one. The rule
      of 2026 is used for them.
    formula: round(rate, to=0.0025, ties="up")
  - effective: {earliest: 2025-01-01, latest: 2026-01-01}
    adopted: {earliest: 2024-08-15, latest: 2025-08-13}
    cite: VM-20 3.C.2.b
    evidence: text
    source: Valuation Manual, 2026 edition
    formula: round(rate, to=0.0025, ties="up")
