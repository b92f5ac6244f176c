# Prescribed gross spreads over Treasuries.
rule: vm20.assets.spread_table_life
title: Life at which a benchmark spread is read from Tables F to I
unit: years
per: asset
inputs:
  weighted_average_life: {title: Weighted average life, per: asset, unit: years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.2.c
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: min(30, max(1, round(weighted_average_life, to=1, ties="up")))
examples:
  - {valuation_date: 2024-12-31, given: {weighted_average_life: 12.6}, expect: 13}
  - {valuation_date: 2024-12-31, given: {weighted_average_life: 40}, expect: 30}
---
rule: vm20.assets.gross_spread
title: Gross spread of a public non-callable corporate bond bought in a projection year
unit: rate
per: asset
inputs:
  current_spread: {title: Table F or G at the asset's rating and life, per: asset, unit: rate}
  long_term_spread: {title: Table H or I at the asset's rating and life, per: asset, unit: rate}
  projection_year: {title: Projection year, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.8.a, 9.F.8.b, 9.F.8.c, 7.E.1.d
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: interpolate(projection_year, 1, current_spread, 4, long_term_spread)
examples:
  - valuation_date: 2024-12-31
    given: {current_spread: 0.009, long_term_spread: 0.015, projection_year: 1}
    expect: 0.009
  - valuation_date: 2024-12-31
    given: {current_spread: 0.009, long_term_spread: 0.015, projection_year: 2}
    expect: 0.011
  - valuation_date: 2024-12-31
    given: {current_spread: 0.009, long_term_spread: 0.015, projection_year: 4}
    expect: 0.015
  - valuation_date: 2024-12-31
    given: {current_spread: 0.009, long_term_spread: 0.015, projection_year: 30}
    expect: 0.015
