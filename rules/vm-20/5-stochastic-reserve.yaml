# VM-20 Section 5: the stochastic reserve.
rule: vm20.sr.discount_rate
title: Discount rate of the stochastic reserve
per: [scenario, year]
inputs:
  one_year_rates: {title: One-year Treasury rate at the start of each year, per: [scenario, year]}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.H.4
    evidence: text
    source: Valuation Manual, 2024 edition; the practice note on the 2018 edition agrees
    formula: 1.05 * one_year_rates
---
rule: vm20.sr.least_obligation
title: The least sum of future cash flows that keeps a scenario's projection going
unit: dollars
note: >
  Deficiencies count at each year end until no obligations remain. A projection of fractions of
  policies never quite reaches zero, so it ends when all that is left rounds to no dollars.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 5.B.1, 7.A.1.d
    evidence: inferred
    source: Valuation Manual, 2024 edition; the guidance note to 2.G allows rounding to the dollar
    value: 0.5
---
rule: vm20.sr.scenario_reserve
title: Scenario reserve
unit: dollars
per: scenario
inputs:
  assets: {title: "Statement value of assets at the start, then at each year end", per: [scenario, year], unit: dollars}
  one_year_rates: {title: One-year Treasury rate at the start of each year, per: [scenario, year]}
note: The model segments share their discount rates, so their assets are summed first.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 5.B
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; the practice note on the 2018 edition agrees
    where:
      rates: vm20.sr.discount_rate + 0 * one_year_rates  # One for each year, even if amended to a single value.
      discount: prepend(1, cumulative_product(1 / (1 + rates)))
    formula: first(assets) + max(-assets * discount)
examples:
  - name: Discounting makes year 2's deficit the greatest
    source: American Academy of Actuaries, practice note on VM-20, January 2019, Q6.2
    valuation_date: 2018-12-31
    given: {assets: [1000, 500, -100, -50, -105, 500], one_year_rates: [0.2%, 1%, 3%, 3%, 2%]}
    expect: 1099
    tolerance: 0.5
  - name: The start counts, so the reserve is never negative
    valuation_date: 2024-12-31
    given: {assets: [100, 300, 500], one_year_rates: [4%, 4%]}
    expect: 0
---
rule: vm20.sr.cte_level
title: Level of the conditional tail expectation
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 5.D
    evidence: text
    source: Amendment proposals of 2015; Valuation Manual, 2024 and 2026 editions
    value: 70%
---
rule: vm20.sr.cte
title: Conditional tail expectation of the scenario reserves
unit: dollars
per: group
inputs:
  scenario_reserves: {title: Scenario reserves, per: [group, scenario], unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 5.C, 5.D
    evidence: text
    source: Amendment proposals of 2015; Valuation Manual, 2024 and 2026 editions
    note: Where the tail is not a whole number of scenarios, the one at its edge counts in part.
    formula: tail_mean(scenario_reserves, 1 - vm20.sr.cte_level)
examples:
  - {valuation_date: 2024-12-31, given: {scenario_reserves: [100, 20, 30, 40, 50, 60, 70, 80, 90, 10]}, expect: 90}
  - name: A tail of one and a half scenarios, (50 + 40 / 2) / 1.5
    valuation_date: 2024-12-31
    given: {scenario_reserves: [10, 20, 30, 40, 50]}
    expect: 46.666667
    tolerance: 1e-6
---
rule: vm20.sr.reserve
title: Stochastic reserve
unit: dollars
per: group
inputs:
  scenario_reserves: {title: Scenario reserves, per: [group, scenario], unit: dollars}
  additional_amount: {title: Amount for material risks that the model leaves out (5.E), per: group, unit: dollars}
  pimr: {title: Pre-tax interest maintenance reserve allocated to the group, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 5.E, 5.F, 5.G
    evidence: inferred
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    note: >
      This text projected the assets net of the PIMR. The amendment pimr-direct-deduction says that
      deducting it at the end gives the same reserve, so the deduction stands in for it here.
    formula: vm20.sr.cte + additional_amount - pimr
