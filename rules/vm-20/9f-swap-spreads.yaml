# Prescribed swap spreads over Treasuries, for floating rates and interest rate derivatives.
rule: vm20.assets.swap_table_term
title: Term at which a swap spread is read from Table J
unit: years
per: group
note: >-
  The Manual does not settle a tie. The shorter term is taken.
inputs:
  swap_term: {title: Term of the swap or of the floating rate, per: group, unit: years}
  tabled_terms: {title: Terms of Table J in rising order, per: [group, item], unit: years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.2.c
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: tabled_terms[argmax(-abs(tabled_terms - swap_term))]
examples:
  - {valuation_date: 2024-12-31, given: {swap_term: 0.08, tabled_terms: [0.25, 0.5, 1, 2]}, expect: 0.25}
  - {valuation_date: 2024-12-31, given: {swap_term: 1.6, tabled_terms: [0.25, 0.5, 1, 2]}, expect: 2}
---
rule: vm20.assets.swap_spread
title: Swap spread in a projection year
unit: rate
per: asset
note: >-
  The Manual says "yearly grading". It is taken to be linear, as that of bond spreads is (9.F.8.c).
inputs:
  current_swap_spread: {title: Current spread of Table J at the term, per: asset, unit: rate}
  long_term_swap_spread: {title: Long-term spread of Table J at the term, per: asset, unit: rate}
  projection_year: {title: Projection year, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.8.d, 7.E.1.e
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: interpolate(projection_year, 1, current_swap_spread, 4, long_term_swap_spread)
examples:
  - valuation_date: 2024-12-31
    given: {current_swap_spread: -0.001, long_term_swap_spread: -0.004, projection_year: 1}
    expect: -0.001
  - valuation_date: 2024-12-31
    given: {current_swap_spread: -0.001, long_term_swap_spread: -0.004, projection_year: 3}
    expect: -0.003
  - valuation_date: 2024-12-31
    given: {current_swap_spread: -0.001, long_term_swap_spread: -0.004, projection_year: 9}
    expect: -0.004
---
rule: vm20.assets.floating_oas
title: Option adjusted spread of a floating-rate bond, as if it were swapped to a fixed rate
unit: rate
per: asset
note: >-
  It applies where the company gives none. The sum is an approximation, which the Manual allows.
inputs:
  discount_margin: {title: Spread over its index that the bond's price implies, per: asset, unit: rate}
  swap_spread_at_life: {title: Current swap spread of its index at the bond's life, per: asset, unit: rate}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.2.b
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: discount_margin + swap_spread_at_life
examples:
  - {valuation_date: 2024-12-31, given: {discount_margin: 0.012, swap_spread_at_life: -0.003}, expect: 0.009}
