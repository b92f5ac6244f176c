# The PBR credit rating of an asset.
rule: vm20.assets.credit_rating
title: PBR credit rating
per: asset
inputs:
  rating_basis: {title: What the rating rests on, per: asset, type: text, choices: [agency, designation, mortgage]}
  agency_rating_total: {title: Sum of the agencies' numeric ratings, per: asset}
  agency_rating_count: {title: Number of agencies that rate the asset, per: asset}
  naic_designation: {title: NAIC designation, per: asset}
  mortgage_category: {title: NAIC commercial mortgage category, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3
    evidence: text
    source: NAIC amendment proposal on the credit rating, 2016, before its changes
    formula: >-
      vm20.assets.average_rating if rating_basis == "agency"
      else vm20.assets.designation_rating if rating_basis == "designation"
      else refuse("this text of the Manual gives no PBR credit rating for a mortgage")
examples:
  - valuation_date: 2024-12-31
    given: {rating_basis: designation, naic_designation: 1}
    expect: 6
    source: American Academy of Actuaries, VM-20 practice note, Q 11.25
---
rule: vm20.assets.average_rating
title: Average of the agencies' numeric ratings
per: asset
note: >-
  The Manual does not settle a tie. The Academy's practice note rounds 18.5 to 19.
inputs:
  agency_rating_total: {title: Sum of the agencies' numeric ratings, per: asset}
  agency_rating_count: {title: Number of agencies that rate the asset, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3.b
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: round(agency_rating_total / agency_rating_count, to=1, ties="up")
examples:
  - name: A+ and A3
    valuation_date: 2024-12-31
    given: {agency_rating_total: 12, agency_rating_count: 2}
    expect: 6
    source: American Academy of Actuaries, VM-20 practice note, Q 11.25
  - name: CCC and Caa3
    valuation_date: 2024-12-31
    given: {agency_rating_total: 37, agency_rating_count: 2}
    expect: 19
    source: American Academy of Actuaries, VM-20 practice note, Q 11.25
