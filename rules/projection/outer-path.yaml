# The outer path of a projection of reserves.
# These are methods, not law. Their dates only make them available under every edition of the Manual.
# Q numbers are those of the American Academy of Actuaries' PBA Projections Practice Note.
rule: projection.outer.equity_return
title: Yearly return on equities along the outer path
unit: rate
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 6%
---
rule: projection.outer.least_weight
title: The fraction of a policy below which it is no longer valued
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 0.000001
---
rule: projection.assets.renewal_years
title: Term of the bond that replaces one that matures
unit: years
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 10
---
rule: projection.assets.pimr_years
title: Years over which today's PIMR is amortized
unit: years
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    value: 10
---
rule: projection.assets.pimr_left
title: Share of today's PIMR that is left
inputs:
  years_on: {title: Time since the valuation date, unit: years}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    formula: max(0, 1 - years_on / projection.assets.pimr_years)
examples:
  - {valuation_date: 2025-12-31, given: {years_on: 4}, expect: 0.6}
  - {valuation_date: 2025-12-31, given: {years_on: 11}, expect: 0}
---
rule: projection.study.most_years
title: Longest period that a projected mortality study covers
unit: years
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: PBA Projections Practice Note, Q8.4
    evidence: inferred
    note: The longest that VM-20 9.C.2.e.ii allows.
    value: 10
---
rule: projection.study.share_kept
title: Share of today's mortality study that still counts
inputs:
  study_years: {title: Length of the study in years}
  added_years: {title: Years of experience added since}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: PBA Projections Practice Note, Q8.4
    evidence: inferred
    note: The study's years are taken to be of equal weight.
    formula: max(0, min(1, (projection.study.most_years - added_years) / study_years))
examples:
  - {valuation_date: 2025-12-31, given: {study_years: 5, added_years: 5}, expect: 1}
  - {valuation_date: 2025-12-31, given: {study_years: 5, added_years: 7}, expect: 0.6}
  - {valuation_date: 2025-12-31, given: {study_years: 5, added_years: 12}, expect: 0}
