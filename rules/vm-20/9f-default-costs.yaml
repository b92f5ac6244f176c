# Prescribed default costs, as yearly fractions of statement value. The NAIC's tables change every
# period, so they are market data; these rules say how they are read and combined.
rule: vm20.assets.default_table_life
title: Life at which the baseline default cost is read from Table A
unit: years
per: asset
note: >-
  The rounding is that of the spread tables; the Manual states none for Table A.
inputs:
  weighted_average_life: {title: Weighted average life, per: asset, unit: years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.a, Appendix 2.B.8
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: min(10, max(1, round(weighted_average_life, to=1, ties="up")))
examples:
  - {valuation_date: 2024-12-31, given: {weighted_average_life: 0.2}, expect: 1}
  - {valuation_date: 2024-12-31, given: {weighted_average_life: 6.4}, expect: 6}
  - {valuation_date: 2024-12-31, given: {weighted_average_life: 25}, expect: 10}
---
rule: vm20.assets.spread_related_factor
title: Spread related factor in year one
unit: rate
per: asset
inputs:
  baseline_default_cost: {title: Table A at the asset's rating and life, per: asset, unit: rate}
  current_spread: {title: Table F or G at the asset's rating and life, per: asset, unit: rate}
  long_term_spread: {title: Table H or I at the asset's rating and life, per: asset, unit: rate}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.b
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    where: {unbounded: 0.25 * (current_spread - long_term_spread)}
    formula: min(2 * baseline_default_cost, max(-baseline_default_cost, unbounded))
examples:
  - valuation_date: 2024-12-31
    given: {baseline_default_cost: 0.004, current_spread: 0.014, long_term_spread: 0.018}
    expect: -0.001
  - valuation_date: 2024-12-31
    given: {baseline_default_cost: 0.0005, current_spread: 0.014, long_term_spread: 0.018}
    expect: -0.0005
  - valuation_date: 2024-12-31
    given: {baseline_default_cost: 0.001, current_spread: 0.05, long_term_spread: 0.018}
    expect: 0.002
---
rule: vm20.assets.default_grading
title: Part of the year-one adjustments that remains in a projection year
unit: fraction
per: asset
inputs:
  projection_year: {title: Projection year, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.b, 9.F.1.c
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: interpolate(projection_year, 1, 1, 4, 0)
examples:
  - {valuation_date: 2024-12-31, given: {projection_year: 1}, expect: 1}
  - {valuation_date: 2024-12-31, given: {projection_year: 3}, expect: 0.3333333333}
  - {valuation_date: 2024-12-31, given: {projection_year: 4}, expect: 0}
---
rule: vm20.assets.preliminary_net_spread
title: Preliminary year-one net spread
unit: rate
per: asset
inputs:
  option_adjusted_spread: {title: Option adjusted spread, per: asset, unit: rate}
  baseline_default_cost: {title: Table A at the asset's rating and life, per: asset, unit: rate}
  current_spread: {title: Table F or G at the asset's rating and life, per: asset, unit: rate}
  long_term_spread: {title: Table H or I at the asset's rating and life, per: asset, unit: rate}
  investment_expense: {title: Yearly investment expense, per: asset, unit: rate}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.c.i
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: >-
      option_adjusted_spread - baseline_default_cost - vm20.assets.spread_related_factor
      - investment_expense
examples:
  - valuation_date: 2024-12-31
    given:
      baseline_default_cost: 0.004
      current_spread: 0.014
      long_term_spread: 0.018
      option_adjusted_spread: 0.02
      investment_expense: 0.001
    expect: 0.016
---
rule: vm20.assets.average_net_spread
title: Weighted average preliminary net spread of a model segment
unit: rate
per: group
inputs:
  net_spreads: {title: Preliminary net spread of each asset, per: [group, item], unit: rate}
  statement_values: {title: Statement value of each asset, per: [group, item], unit: dollars}
  lives: {title: Weighted average life of each asset, per: [group, item], unit: years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.c.ii
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    where: {weights: "statement_values * min(3, lives)"}
    formula: sum(weights * net_spreads) / sum(weights)
examples:
  - valuation_date: 2024-12-31
    given: {net_spreads: [0.01, 0.02], statement_values: [100, 100], lives: [1, 10]}
    expect: 0.0175
---
rule: vm20.assets.threshold_rating
title: PBR credit rating of the regulatory threshold asset
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.c.iii
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    value: 9
examples:
  - {valuation_date: 2024-12-31, expect: 9}
---
rule: vm20.assets.threshold_life
title: Weighted average life of the regulatory threshold asset
unit: years
per: group
note: >-
  The Manual says the average life. Weighting it by statement value is an inference.
inputs:
  statement_values: {title: Statement value of each asset, per: [group, item], unit: dollars}
  lives: {title: Weighted average life of each asset, per: [group, item], unit: years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.c.iii
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: sum(statement_values * lives) / sum(statement_values)
examples:
  - {valuation_date: 2024-12-31, given: {statement_values: [300, 100], lives: [2, 10]}, expect: 4}
---
rule: vm20.assets.threshold_net_spread
title: Preliminary net spread of the regulatory threshold asset
unit: rate
per: asset
inputs:
  baseline_default_cost: {title: Table A at the asset's rating and life, per: asset, unit: rate}
  current_spread: {title: Table F or G at the asset's rating and life, per: asset, unit: rate}
  long_term_spread: {title: Table H or I at the asset's rating and life, per: asset, unit: rate}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.c.iii
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: >-
      vm20.assets.preliminary_net_spread(option_adjusted_spread=current_spread, investment_expense=0.001)
examples:
  - valuation_date: 2024-12-31
    given: {baseline_default_cost: 0.004, current_spread: 0.014, long_term_spread: 0.018}
    expect: 0.01
---
rule: vm20.assets.net_spread_adjustment
title: Maximum net spread adjustment factor in year one
unit: rate
per: group
inputs:
  segment_net_spread: {title: Weighted average net spread of the segment, per: group, unit: rate}
  threshold_net_spread: {title: Net spread of the regulatory threshold asset, per: group, unit: rate}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1.c.iv
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: max(0, segment_net_spread - threshold_net_spread)
examples:
  - valuation_date: 2024-12-31
    given: {segment_net_spread: 0.013, threshold_net_spread: 0.01}
    expect: 0.003
  - valuation_date: 2024-12-31
    given: {segment_net_spread: 0.009, threshold_net_spread: 0.01}
    expect: 0
---
rule: vm20.assets.default_cost
title: Total annual default cost factor of a starting asset
unit: rate
per: asset
inputs:
  baseline_default_cost: {title: Table A at the asset's rating and life, per: asset, unit: rate}
  current_spread: {title: Table F or G at the asset's rating and life, per: asset, unit: rate}
  long_term_spread: {title: Table H or I at the asset's rating and life, per: asset, unit: rate}
  segment_adjustment: {title: The segment's maximum net spread adjustment factor, per: asset, unit: rate}
  projection_year: {title: Projection year, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.1
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: >-
      baseline_default_cost
      + vm20.assets.default_grading * (vm20.assets.spread_related_factor + segment_adjustment)
examples:
  - valuation_date: 2024-12-31
    given:
      baseline_default_cost: 0.004
      current_spread: 0.014
      long_term_spread: 0.018
      segment_adjustment: 0.0025
      projection_year: 1
    expect: 0.0055
  - valuation_date: 2024-12-31
    given:
      baseline_default_cost: 0.004
      current_spread: 0.014
      long_term_spread: 0.018
      segment_adjustment: 0.0025
      projection_year: 2
    expect: 0.005
  - valuation_date: 2024-12-31
    given:
      baseline_default_cost: 0.004
      current_spread: 0.014
      long_term_spread: 0.018
      segment_adjustment: 0.0025
      projection_year: 4
    expect: 0.004
---
rule: vm20.assets.undesignated_default_cost
title: Annual default cost factor of a starting asset with no NAIC designation
unit: rate
per: asset
note: >-
  The net yield that is capped is taken to be net of investment expense too.
inputs:
  book_yield: {title: Book yield, per: asset, unit: rate}
  investment_expense: {title: Yearly investment expense, per: asset, unit: rate}
  purchase_treasury_yield: {title: Treasury yield of like maturity when the asset was bought, per: asset, unit: rate}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.5
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: max(0, book_yield - investment_expense - (1.04 * purchase_treasury_yield + 0.0025))
examples:
  - valuation_date: 2024-12-31
    given: {book_yield: 6%, investment_expense: 0.1%, purchase_treasury_yield: 4%}
    expect: 0.0149
  - valuation_date: 2024-12-31
    given: {book_yield: 4%, investment_expense: 0.1%, purchase_treasury_yield: 4%}
    expect: 0
---
rule: vm20.assets.reinvestment_default_cost
title: Total annual default cost factor of a reinvestment asset
unit: rate
per: asset
inputs:
  baseline_default_cost: {title: Table A at the asset's rating and life, per: asset, unit: rate}
  current_spread: {title: Table F or G at the asset's rating and life, per: asset, unit: rate}
  long_term_spread: {title: Table H or I at the asset's rating and life, per: asset, unit: rate}
  projection_year: {title: Projection year, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.6
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: vm20.assets.default_cost(segment_adjustment=0)
examples:
  - valuation_date: 2024-12-31
    given:
      baseline_default_cost: 0.004
      current_spread: 0.014
      long_term_spread: 0.018
      projection_year: 1
    expect: 0.003
