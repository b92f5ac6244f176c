# The 16 exclusion test scenarios, as the standard normal shocks that drive the generator. Shocks to
# volatility are zero.
rule: vm20.scenarios.test.count
title: Number of exclusion test scenarios
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.E
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    value: 16
---
rule: vm20.scenarios.test.severity
title: Standard errors at the 90% level
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.E
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    value: 1.282
---
rule: vm20.scenarios.test.pop
title: Shock that keeps the cumulative shock at the 90% level
per: cell
inputs:
  projection_month: {title: Projection month, per: cell}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.E
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: vm20.scenarios.test.severity * (sqrt(projection_month) - sqrt(projection_month - 1))
examples:
  - valuation_date: 2024-12-31
    given: {projection_month: 1, vm20.scenarios.test.severity: 1}
    expect: 1
    tolerance: 0.0005
  - valuation_date: 2024-12-31
    given: {projection_month: 2, vm20.scenarios.test.severity: 1}
    expect: 0.414
    tolerance: 0.0005
  - valuation_date: 2024-12-31
    given: {projection_month: 3, vm20.scenarios.test.severity: 1}
    expect: 0.318
    tolerance: 0.0005
---
rule: vm20.scenarios.test.delayed_pop
title: Shock of the delayed pop
per: cell
inputs:
  projection_month: {title: Projection month, per: cell}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.E
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: >-
      0 if projection_month <= 120
      else 1.414 * vm20.scenarios.test.pop(projection_month=projection_month - 120)
      if projection_month <= 240 else vm20.scenarios.test.pop
examples:
  - {valuation_date: 2024-12-31, given: {projection_month: 120}, expect: 0, tolerance: 1e-6}
  - {valuation_date: 2024-12-31, given: {projection_month: 121}, expect: 1.812748, tolerance: 1e-6}
---
rule: vm20.scenarios.test.alternation
title: Sign that starts at 1 and changes after each period
per: cell
inputs:
  projection_month: {title: Projection month, per: cell}
  period_months: {title: Length of each period, per: cell}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.E
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    where: {period: "floor((projection_month - 1) / period_months)"}
    formula: 1 if period == 2 * floor(period / 2) else -1
examples:
  - {valuation_date: 2024-12-31, given: {projection_month: 60, period_months: 60}, expect: 1}
  - {valuation_date: 2024-12-31, given: {projection_month: 61, period_months: 60}, expect: -1}
---
rule: vm20.scenarios.test.drift
title: Shock of the deterministic scenario
per: cell
inputs:
  projection_month: {title: Projection month, per: cell}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.1.c, Appendix 1.E
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: -1 / sqrt(240) if projection_month <= 240 else 0
examples:
  - {valuation_date: 2024-12-31, given: {projection_month: 240}, expect: -0.06455, tolerance: 1e-6}
  - {valuation_date: 2024-12-31, given: {projection_month: 241}, expect: 0, tolerance: 1e-6}
---
rule: vm20.scenarios.test.long_rate_shock
title: Shock to the 20-year rate
per: cell
note: >-
  That the shocks of scenarios 5 to 8 are even within each five years is an inference.
inputs:
  test_scenario: {title: Number of the exclusion test scenario, per: cell}
  projection_month: {title: Projection month, per: cell}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.E
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    where:
      wave: vm20.scenarios.test.severity / sqrt(60) * vm20.scenarios.test.alternation(period_months=60)
    formula: >-
      vm20.scenarios.test.pop if test_scenario in [1, 2]
      else -vm20.scenarios.test.pop if test_scenario in [3, 4]
      else wave if test_scenario in [5, 6]
      else -wave if test_scenario in [7, 8]
      else vm20.scenarios.test.drift if test_scenario == 12
      else vm20.scenarios.test.delayed_pop if test_scenario in [13, 14]
      else -vm20.scenarios.test.delayed_pop if test_scenario in [15, 16]
      else 0
examples:
  - valuation_date: 2024-12-31
    given: {test_scenario: 3, projection_month: 1}
    expect: -1.282
    tolerance: 1e-6
  - valuation_date: 2024-12-31
    given: {test_scenario: 5, projection_month: 61}
    expect: -0.165505
    tolerance: 1e-6
  - valuation_date: 2024-12-31
    given: {test_scenario: 9, projection_month: 1}
    expect: 0
    tolerance: 1e-6
---
rule: vm20.scenarios.test.slope_shock
title: Shock to the slope, before its correlation with the 20-year rate
per: cell
inputs:
  test_scenario: {title: Number of the exclusion test scenario, per: cell}
  projection_month: {title: Projection month, per: cell}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A, Appendix 1.E
    evidence: inferred
    source: A public C++ translation of the workbook's macros; the Manual gives the direction only
    formula: >-
      -2 / sqrt(24) * vm20.scenarios.test.alternation(period_months=36) if test_scenario == 10
      else -vm20.scenarios.test.long_rate_shock
examples:
  - valuation_date: 2024-12-31
    given: {test_scenario: 1, projection_month: 1}
    expect: -1.282
    tolerance: 1e-6
  - valuation_date: 2024-12-31
    given: {test_scenario: 10, projection_month: 37}
    expect: 0.408248
    tolerance: 1e-6
---
rule: vm20.scenarios.test.equity_shock
title: Shock to the equity return
per: cell
note: >-
  Scenarios 13 to 16 follow the Manual's words, which do not delay the equity shock. The C++
  translation delays it.
inputs:
  test_scenario: {title: Number of the exclusion test scenario, per: cell}
  projection_month: {title: Projection month, per: cell}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.E
    evidence: inferred
    source: The Manual; for scenario 11, a public C++ translation of the workbook's macros
    formula: >-
      0 if test_scenario in [9, 10]
      else -1 / sqrt(12) * vm20.scenarios.test.alternation(period_months=24) if test_scenario == 11
      else vm20.scenarios.test.drift if test_scenario == 12
      else vm20.scenarios.test.pop if test_scenario in [1, 3, 5, 7, 13, 15]
      else -vm20.scenarios.test.pop
examples:
  - valuation_date: 2024-12-31
    given: {test_scenario: 13, projection_month: 1}
    expect: 1.282
    tolerance: 1e-6
  - valuation_date: 2024-12-31
    given: {test_scenario: 16, projection_month: 1}
    expect: -1.282
    tolerance: 1e-6
  - valuation_date: 2024-12-31
    given: {test_scenario: 11, projection_month: 25}
    expect: 0.288675
    tolerance: 1e-6
---
rule: vm20.scenarios.test.equity_return
title: Monthly total return of US equity
unit: rate
per: cell
note: >-
  The workbook's median return and volatility were not found. The 30-year figures of the Academy's
  stochastic model stand in for them.
inputs:
  test_scenario: {title: Number of the exclusion test scenario, per: cell}
  projection_month: {title: Projection month, per: cell}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.1.a.ii, Appendix 1.E
    evidence: inferred
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005, Tables 17 and 18
    formula: 1.0753 ** (1 / 12) - 1 + 0.151 / sqrt(12) * vm20.scenarios.test.equity_shock
examples:
  - valuation_date: 2024-12-31
    given: {test_scenario: 9, projection_month: 1}
    expect: 0.006068
    tolerance: 1e-6
