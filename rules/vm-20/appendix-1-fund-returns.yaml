# The Academy's other funds. The three of equity follow the model of diversified US equity.
rule: vm20.scenarios.funds.equity_parameter
title: A parameter of an equity fund, named as for diversified US equity
per: cell
inputs:
  parameter: {title: Name of the parameter, per: cell, type: text}
  fund_class: {title: Which of the scenario's funds, per: cell, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    table:
      by: [parameter]
      across: fund_class
      columns: [international, small_cap, aggressive]
      rows:
        - [volatility_start, 0.1688, 0.2049, 0.2496]
        - [volatility_target, 0.14506, 0.16341, 0.20201]
        - [volatility_reversion, 0.41676, 0.3632, 0.35277]
        - [volatility_volatility, 0.32634, 0.35789, 0.34302]
        - [volatility_floor, 0.0354, 0.0403, 0.0492]
        - [volatility_soft_cap, 0.3, 0.4, 0.55]
        - [volatility_cap, 0.4519, 0.9463, 1.1387]
        - [drift_constant, 0.055, 0.055, 0.055]
        - [drift_linear, 0.466, 0.67, 0.715]
        - [drift_quadratic, -0.9, -0.95, -1]
---
rule: vm20.scenarios.funds.bond_parameter
title: A parameter of a bond fund
per: cell
inputs:
  parameter: {title: Name of the parameter, per: cell, type: text}
  fund_class: {title: Which of the scenario's funds, per: cell, type: text}
note: >
  A month earns a twelfth of the opening Treasury yield and the spread, less the duration times the
  rise in that yield, plus the volatility times the root of that yield times a shock.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    table:
      by: [parameter]
      across: fund_class
      columns: [money_market, government_bond, corporate_bond]
      rows:
        - [maturity, 0.25, 7, 10]
        - [spread, -0.00445, -0.00153, 0.00704]
        - [duration, -0.07148, 3.65043, 5.81293]
        - [volatility, 0.00370, 0.05239, 0.08282]
---
rule: vm20.scenarios.funds.correlation
title: Correlation of a shock with an earlier one
per: cell
inputs:
  later_shock: {title: Number of the shock, per: cell}
  earlier_shock: {title: Number of one before it, per: cell}
note: >
  Shocks 1 to 8 are to the volatility and the return of US, international, small company and
  aggressive equity. Shocks 9 to 11 are to the money market, government and corporate bond funds.
  The correlation of the first two is vm20.scenarios.equity.correlation.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    table:
      by: [later_shock]
      across: earlier_shock
      columns: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
      rows:
        - [3, 0.318, -0.046, 1, none, none, none, none, none, none, none, none]
        - [4, -0.082, 0.63, -0.1572, 1, none, none, none, none, none, none, none]
        - [5, 0.625, -0.123, 0.259, -0.063, 1, none, none, none, none, none, none]
        - [6, -0.169, 0.829, -0.05, 0.515, -0.2756, 1, none, none, none, none, none]
        - [7, 0.309, -0.136, 0.236, -0.098, 0.377, -0.142, 1, none, none, none, none]
        - [8, -0.183, 0.665, -0.074, 0.558, -0.18, 0.649, -0.2843, 1, none, none, none]
        - [9, 0.023, -0.12, -0.066, -0.105, 0.034, -0.106, 0.026, 0.034, 1, none, none]
        - [10, 0.075, 0.192, 0.034, 0.13, 0.028, 0.067, 0.006, -0.091, 0.047, 1, none]
        - [11, 0.08, 0.393, 0.044, 0.234, 0.054, 0.267, 0.045, -0.002, -0.028, 0.697, 1]
---
rule: vm20.scenarios.funds.test_return
title: Monthly total return of an equity fund in an exclusion test scenario
unit: rate
per: cell
inputs:
  fund_class: {title: Which of the scenario's funds, per: cell, type: text}
  test_scenario: {title: Number of the exclusion test scenario, per: cell}
  projection_month: {title: Projection month, per: cell}
note: >
  As for diversified US equity, the 30-year figures of the stochastic model stand in for the
  workbook's. Bond funds follow the scenario's rates, with no shock of their own.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.1.a.ii, Appendix 1.E
    evidence: inferred
    source: >
      American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005, Tables 17 and
      18
    where:
      median: >
        0.0773 if fund_class == "international" else 0.0789 if fund_class == "small_cap" else 0.0818
      volatility: >
        0.1703 if fund_class == "international" else 0.2044 if fund_class == "small_cap" else 0.2508
    formula: >
      (1 + median) ** (1 / 12) - 1 + volatility / sqrt(12) * vm20.scenarios.test.equity_shock
examples:
  - valuation_date: 2024-12-31
    given: {fund_class: small_cap, test_scenario: 9, projection_month: 1}
    expect: 0.006349
    tolerance: 1e-6
