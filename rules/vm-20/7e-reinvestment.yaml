# Reinvestment and disinvestment.
rule: vm20.assets.alternative_share
title: Share of each PBR credit rating in the alternative investment strategy
unit: fraction
per: asset
note: >-
  The 2024 edition requires the same weighted average life as in the company's strategy. Earlier
  texts are silent, so valman keeps the company's terms at every date.
inputs:
  pbr_rating: {title: PBR credit rating, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.E.1.g
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: 0.5 if pbr_rating in [3, 6] else 0
examples:
  - {valuation_date: 2024-12-31, given: {pbr_rating: 3}, expect: 0.5}
  - {valuation_date: 2024-12-31, given: {pbr_rating: 6}, expect: 0.5}
  - {valuation_date: 2024-12-31, given: {pbr_rating: 9}, expect: 0}
---
rule: vm20.assets.guardrail_reserve
title: Modeled reserve after the reinvestment guardrail
unit: dollars
per: group
inputs:
  company_reserve: {title: Reserve on the company's strategy, per: group, unit: dollars}
  alternative_reserve: {title: Reserve on the alternative strategy, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.E.1.g
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: max(company_reserve, alternative_reserve)
examples:
  - valuation_date: 2024-12-31
    given: {company_reserve: 100, alternative_reserve: 104}
    expect: 104
  - valuation_date: 2024-12-31
    given: {company_reserve: -90, alternative_reserve: -95}
    expect: -90
---
rule: vm20.assets.borrowing_floored
title: Borrowing costs no less than the rate at which cash is reinvested
type: boolean
note: >-
  The rate is taken to be the gross yield on the bonds that would be bought in the same month.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.E.2
    evidence: secondary
    source: American Academy of Actuaries, VM-20 practice note, April 2020, Q 11.21
    value: false
  - effective: {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 7.E.2
    evidence: text
    source: Valuation Manual, 2024 edition
    value: true
examples:
  - {valuation_date: 2024-12-31, expect: true}
  - {valuation_date: 2020-12-31, expect: false}
