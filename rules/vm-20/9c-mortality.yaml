rule: vm20.mortality.projected_rate
title: Rate of death in the projection
per: policy
inputs:
  mortality_basis: {title: Which rate, type: text, choices: [prudent, graded, anticipated]}
  future_improvement: {title: Factor for improvement after the valuation date, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.1.b, 9.C.7
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    where:
      rate: >-
        vm20.mortality.prudent_rate if mortality_basis == "prudent"
        else vm20.mortality.graded_rate if mortality_basis == "graded"
        else vm20.mortality.anticipated_rate
    formula: min(1, rate * future_improvement)
---
rule: vm20.mortality.prudent_rate
title: Prudent estimate mortality, before future improvement
per: policy
inputs:
  additional_margin: {title: Margin that the company adds under 9.C.6.d, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.6.a, 9.C.6.d, 9.C.7.a, 9.C.7.b.v, 9.C.7.b.vi
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    where:
      weight: vm20.mortality.weight_used
      company: vm20.mortality.company_rate * (1 + vm20.mortality.company_margin + additional_margin)
      industry: vm20.mortality.industry_rate * (1 + vm20.mortality.industry_margin + additional_margin)
    formula: industry if weight == 0 else weight * company + (1 - weight) * industry
examples:
  - name: 9/16 of 0.04 loaded by 3.1%, and 7/16 of 0.05 loaded by 13.6%
    valuation_date: 2025-12-31
    given:
      {credibility: 0.96, credibility_method: buhlmann, industry_table: vbt2015, issue_age: 35,
       last_duration_with_50_claims: 30, duration: 47, attained_age: 81, additional_margin: 0,
       company_multiple: 0.8, vm20.mortality.company_rate: 0.04, vm20.mortality.industry_rate: 0.05}
    expect: 0.0480475
---
rule: vm20.mortality.ungraded_rate
title: Anticipated experience with its margins, before grading and future improvement
per: policy
inputs:
  additional_margin: {title: Margin that the company adds under 9.C.6.d, per: policy}
  company_multiple: {title: Company mortality over the table's, per: policy, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.4, 9.C.6
    evidence: inferred
    source: Valuation Manual, 2026 edition, guidance note to 3.C.1.g
    note: >
      The prudent estimate before the steps of 9.C.7. Company experience of too little credibility
      has no margin of its own, so the industry table stands for it.
    where:
      has_margin: vm20.credibility.sufficient if present(company_multiple) else false
      company: vm20.mortality.company_rate * (1 + vm20.mortality.company_margin + additional_margin)
      industry: vm20.mortality.industry_rate * (1 + vm20.mortality.industry_margin + additional_margin)
    formula: min(1, company if has_margin else industry)
examples:
  - name: 0.04 loaded by 3.1%, though the prudent estimate has begun to grade
    valuation_date: 2026-12-31
    given:
      {credibility: 0.96, credibility_method: buhlmann, industry_table: vbt2015, attained_age: 81,
       additional_margin: 0, company_multiple: 0.8, vm20.mortality.company_rate: 0.04,
       vm20.mortality.industry_rate: 0.05}
    expect: 0.04124
---
rule: vm20.mortality.graded_rate
title: The prudent estimate without its margins
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.b.vi
    evidence: inferred
    note: The difference from the prudent estimate is the effect of the margins alone.
    where: {weight: vm20.mortality.weight_used, industry: vm20.mortality.industry_rate}
    formula: industry if weight == 0 else weight * vm20.mortality.company_rate + (1 - weight) * industry
---
rule: vm20.mortality.anticipated_rate
title: Anticipated experience mortality
per: policy
inputs:
  company_multiple: {title: Company mortality over the table's, per: policy, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.4
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    formula: vm20.mortality.graded_rate
---
rule: vm20.mortality.weight_used
title: Weight on company mortality, or none where the industry table is used in lieu of it
per: policy
inputs:
  company_multiple: {title: Company mortality over the table's, per: policy, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.7.a
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    formula: vm20.mortality.company_weight if present(company_multiple) else 0
---
rule: vm20.mortality.company_rate
title: Company experience mortality, improved to the valuation date
per: policy
inputs:
  basic_rate: {title: Rate of the industry basic table, per: policy}
  company_multiple: {title: Company mortality over the table's, per: policy, optional: true}
  improvement_rate: {title: Historical improvement a year, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.2.a, 9.C.2.h
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    formula: basic_rate * company_multiple * (1 - improvement_rate) ** vm20.mortality.company_improvement_years
---
rule: vm20.mortality.industry_rate
title: Industry basic table, improved to the valuation date
per: policy
inputs:
  basic_rate: {title: Rate of the industry basic table, per: policy}
  improvement_rate: {title: Historical improvement a year, per: policy}
  industry_scalar: {title: Factor on the table under 9.C.3.b or 9.C.3.h, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.3.g, 9.C.3.h
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    formula: >-
      min(1, basic_rate * industry_scalar
      * (1 - improvement_rate) ** vm20.mortality.industry_improvement_years)
---
rule: vm20.mortality.industry_scalar
title: Factor that lifts the industry table above company mortality
inputs:
  company_to_industry: {title: Greatest ratio of company to industry rates once grading begins}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.3
    evidence: inferred
    source: NAIC amendment proposals of 2013 to 2016
    note: The proposals reprint 9.C.3 without this test.
    value: 1
  - effective: {earliest: 2018-01-01, latest: 2020-01-01}
    adopted: {earliest: 2017-08-09, latest: 2019-08-06}
    cite: VM-20 9.C.3.h
    evidence: inferred
    source: Valuation Manual, 2024 edition; American Academy of Actuaries, VM-20 practice note, April 2020
    note: >-
      The Manual compares present values of claims, and names no interest rate or mix of business.
      The next whole percent above the greatest ratio meets its test at any rate and for any mix.
    formula: (floor(100 * company_to_industry) + 1) / 100 if company_to_industry > 1 else 1
examples:
  - {valuation_date: 2024-12-31, given: {company_to_industry: 1}, expect: 1}
  - {valuation_date: 2024-12-31, given: {company_to_industry: 1.124}, expect: 1.13}
---
rule: vm20.mortality.table_allowed
title: The table may serve as the industry basic table
type: boolean
inputs:
  industry_table: {title: Industry basic table, type: text, choices: [vbt2015, vbt2008]}
  limited_underwriting: {title: The limited underwriting form is used, type: boolean}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.3.a
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    formula: industry_table == "vbt2008"
---
rule: vm20.mortality.deaths_conserved
title: The segments together expect no less than the claims of their aggregate
type: boolean
inputs:
  expected_claims: {title: Claims at company rates on the study's exposure, unit: dollars}
  actual_claims: {title: Claims in the study, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.2.d.vi
    evidence: text
    source: Valuation Manual, 2024 edition
    note: Earlier editions are taken to agree.
    formula: actual_claims == 0 or expected_claims / actual_claims >= 1
examples:
  - {valuation_date: 2024-12-31, given: {expected_claims: 100, actual_claims: 100}, expect: true}
  - {valuation_date: 2024-12-31, given: {expected_claims: 99, actual_claims: 100}, expect: false}
---
rule: vm20.mortality.study_period_met
title: The study covers from three to ten years
type: boolean
inputs:
  study_years: {title: Length of the study in years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.2.e.ii
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    formula: study_years >= 3 and study_years <= 10
examples:
  - {valuation_date: 2024-12-31, given: {study_years: 10}, expect: true}
  - {valuation_date: 2024-12-31, given: {study_years: 2.5}, expect: false}
---
rule: vm20.mortality.study_is_recent
title: The study ended within three years of the valuation date
type: boolean
inputs:
  study_end: {title: End of the study in years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.2.e
    evidence: inferred
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    note: The Manual asks for a review every three years. Older data is a sign that one is due.
    formula: vm20.mortality.valuation_year - study_end <= 3
