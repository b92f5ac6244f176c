# The Academy's interest rate generator. The Manual prescribes a workbook and prints no parameters,
# so these come from public ports of it. The step is one month; docs/scenarios.md has the equations.
rule: vm20.scenarios.mean_reversion_point
title: Mean reversion point of the 20-year Treasury rate
unit: rate
per: group
note: >-
  The history ends with December of the year before the scenarios start. The Manual does not
  settle a tie.
inputs:
  long_rate_history: {title: Month-end 20-year rates with the oldest first, per: [group, item], unit: rate}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.D
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    where:
      age: count(long_rate_history) - position(long_rate_history)
      blend: >-
        0.2 * median(long_rate_history, where=age < 600)
        + 0.3 * mean(long_rate_history, where=age < 120)
        + 0.5 * mean(long_rate_history, where=age < 36)
    formula: >-
      round(blend, to=0.0025, ties="up") if count(long_rate_history) >= 600
      else refuse("the mean reversion point needs 600 months of 20-year Treasury rates")
---
rule: vm20.scenarios.long_rate.reversion
title: Speed at which the log of the 20-year rate reverts (beta1)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.00509
---
rule: vm20.scenarios.long_rate.slope_effect
title: Pull of the slope on the 20-year rate (psi)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.25164
---
rule: vm20.scenarios.long_rate.soft_floor
title: Floor on the 20-year rate before its shock
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.0115
---
rule: vm20.scenarios.long_rate.soft_cap
title: Cap on the 20-year rate before its shock
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.18
---
rule: vm20.scenarios.slope.target
title: Target of the 20-year rate less the 1-year rate (tau2)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.01
---
rule: vm20.scenarios.slope.reversion
title: Speed at which the slope reverts (beta2)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.02685
---
rule: vm20.scenarios.slope.volatility
title: Volatility of the slope (sigma2)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.04148
---
rule: vm20.scenarios.slope.level_power
title: Power of the 20-year rate in the slope's volatility (theta)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 1
---
rule: vm20.scenarios.slope.level_effect
title: Pull of the 20-year rate on the slope (phi)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.0002
---
rule: vm20.scenarios.slope.correlation
title: Correlation of the shocks to the 20-year rate and the slope (rho12)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: -0.19197
---
rule: vm20.scenarios.volatility.start
title: Starting volatility of the log of the 20-year rate
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.0287
---
rule: vm20.scenarios.volatility.target
title: Target of that volatility (tau3)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.0287
---
rule: vm20.scenarios.volatility.reversion
title: Speed at which the log of the volatility reverts (beta3)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.04001
---
rule: vm20.scenarios.volatility.volatility
title: Volatility of the log of the volatility (sigma3)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.11489
---
rule: vm20.scenarios.volatility.lagged
title: The shock to the 20-year rate takes the month before's volatility
type: boolean
note: >-
  The ports disagree. Most use the month's own volatility; pyesg lags it, and only that reproduces
  its sample path. The exclusion test scenarios are the same either way.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: inferred
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: false
---
rule: vm20.scenarios.curve.decay
title: Nelson-Siegel decay of the curve through the two modeled rates
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 0.4
---
rule: vm20.scenarios.curve.fitting_months
title: Months over which the starting curve's misfit runs off
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Ports of the Academy's workbook (jason-ash/pyesg, Houstonwp/AIRG, donboyd5/airg)
    value: 12
---
rule: vm20.scenarios.curve.floor
title: Floor on every Treasury rate
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.A
    evidence: secondary
    source: Academy Interest Rate Generator, Frequently Asked Questions, May 2023
    value: 0.0001
