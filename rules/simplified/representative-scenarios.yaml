# The Representative Scenarios Method of SOA, Principle-Based Reserves Simplified Methods (2020).
# These are methods, not law. Their dates only make them available under every edition of the Manual.
rule: simplified.rsm.risk_mean
title: Weighted mean of one risk's scenario reserves
unit: dollars
per: group
inputs:
  scenario_reserves: {title: Reserves of its scenarios and the anticipated one, per: [group, item], unit: dollars}
  weights: {title: Their probabilities, per: [group, item]}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 5
    evidence: text
    formula: sum(weights * scenario_reserves)
examples:
  - {valuation_date: 2024-12-31, given: {scenario_reserves: [100, 200, 400], weights: [0.25, 0.5, 0.25]}, expect: 225}
---
rule: simplified.rsm.central_estimate
title: Central estimate reserve
unit: dollars
per: group
inputs:
  risk_means: {title: Each risk's weighted mean, per: [group, item], unit: dollars}
  risk_ranges: {title: Each risk's largest less its smallest scenario reserve, per: [group, item], unit: dollars}
  anticipated_reserve: {title: Reserve of the anticipated scenario, per: group, unit: dollars}
  weighting: {title: How the risks are weighted, type: text, choices: [equal, range, anticipated]}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 5, and 6.1
    evidence: text
    note: >
      Appendix C weights the risks equally or by range. The results of Section 6 take the
      anticipated scenario itself.
    formula: >
      anticipated_reserve if weighting == "anticipated"
      else sum(risk_means * risk_ranges) / sum(risk_ranges) if weighting == "range" and sum(risk_ranges) > 0
      else mean(risk_means)
examples:
  - {valuation_date: 2024-12-31, given: {risk_means: [100, 200], risk_ranges: [10, 30], anticipated_reserve: 90, weighting: equal}, expect: 150}
  - {valuation_date: 2024-12-31, given: {risk_means: [100, 200], risk_ranges: [10, 30], anticipated_reserve: 90, weighting: range}, expect: 175}
  - {valuation_date: 2024-12-31, given: {risk_means: [100, 200], risk_ranges: [10, 30], anticipated_reserve: 90, weighting: anticipated}, expect: 90}
---
rule: simplified.rsm.risk_amount
title: Margin for one risk
unit: dollars
per: group
inputs:
  scenario_reserves: {title: Reserves of its scenarios at one level of adversity, per: [group, item], unit: dollars}
  central_estimate: {title: Central estimate reserve, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 6
    evidence: text
    note: >
      The floor of zero is not in the paper, which shows no risk without an adverse scenario.
    formula: max(0, max(scenario_reserves) - central_estimate)
examples:
  - {valuation_date: 2024-12-31, given: {scenario_reserves: [90, 130, 110, 95], central_estimate: 100}, expect: 30}
  - {valuation_date: 2024-12-31, given: {scenario_reserves: [90, 95], central_estimate: 100}, expect: 0}
---
rule: simplified.rsm.dependent_amount
title: One amount for risks that depend on each other
unit: dollars
per: group
inputs:
  risk_amounts: {title: Amounts of the dependent risks, per: [group, item], unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 6
    evidence: text
    formula: sum(risk_amounts)
examples:
  - {valuation_date: 2024-12-31, name: Figure 12 for 2016, given: {risk_amounts: [2942409, 8346500, 846994, 5533611, 14990356]}, expect: 32659870}
---
rule: simplified.rsm.aggregate_margin
title: Aggregate margin by percentile
unit: dollars
per: group
inputs:
  risk_amounts: {title: Amounts of independent risks, per: [group, item], unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 6
    evidence: text
    note: >
      VM-20 9.B.1 allows this reduction from their sum only so far as the company can justify it.
    formula: sqrt(sum(risk_amounts ** 2))
examples:
  - {valuation_date: 2024-12-31, name: Figure 12 for 2016, given: {risk_amounts: [2942409, 8346500, 846994, 5533611, 14990356]}, expect: 18285810, tolerance: 1}
  - {valuation_date: 2024-12-31, name: With lapse and mortality as one, given: {risk_amounts: [2942409, 8346500, 6380605, 14990356]}, expect: 18540354, tolerance: 1}
  - {valuation_date: 2024-12-31, name: Figure 12 for 2022, given: {risk_amounts: [2965812, 4003348, 4788541, 5058862, 8555984]}, expect: 12105780, tolerance: 1}
  - {valuation_date: 2024-12-31, name: With lapse and mortality as one, given: {risk_amounts: [2965812, 4003348, 9847403, 8555984]}, expect: 13964206, tolerance: 1}
---
rule: simplified.rsm.cost_of_capital_rate
title: Yearly cost of holding capital
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    note: >
      The paper names no rate. This is a customary one; a company amends it in its own layer.
    value: 6%
---
rule: simplified.rsm.cost_of_capital_margin
title: Aggregate margin by cost of capital
unit: dollars
per: group
inputs:
  capital: {title: The risk amounts at the capital level taken together, per: group, unit: dollars}
  benefits: {title: Each year's benefits in the anticipated scenario, per: [group, year], unit: dollars}
  earned_rates: {title: Its net asset earned rates, per: [group, year]}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    note: >
      The paper gives scenarios at the capital level, but no formula for this margin. Capital runs
      off with the present value of the benefits still to come, and its cost falls at each year's
      end.
    where:
      yearly_discount: 1 / (1 + earned_rates)
      benefits_to_come: pv(benefits, yearly_discount)
      held: capital * benefits_to_come / first(benefits_to_come)
    formula: >
      simplified.rsm.cost_of_capital_rate * sum(held * cumulative_product(yearly_discount))
      if first(benefits_to_come) > 0 else 0
examples:
  - {valuation_date: 2024-12-31, name: 6% of (1000 / 1.25 + 1000 * 100 / 180 / 1.25 ** 2), given: {capital: 1000, benefits: [100, 100], earned_rates: [25%, 25%]}, expect: 69.333333, tolerance: 1e-6}
---
rule: simplified.rsm.margin_share
title: One risk's share of the aggregate margin
unit: dollars
per: [group, item]
inputs:
  risk_amounts: {title: Each risk's amount, per: [group, item], unit: dollars}
  aggregate_margin: {title: Aggregate margin, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 6
    evidence: text
    formula: aggregate_margin * risk_amounts / sum(risk_amounts) if sum(risk_amounts) > 0 else 0
examples:
  - {valuation_date: 2024-12-31, given: {risk_amounts: [30, 40], aggregate_margin: 35}, expect: [15, 20]}
---
rule: simplified.rsm.reserve
title: Reserve by the Representative Scenarios Method
unit: dollars
per: group
inputs:
  central_estimate: {title: Central estimate reserve, per: group, unit: dollars}
  aggregate_margin: {title: Aggregate margin, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, Appendix C, step 6
    evidence: text
    formula: central_estimate + aggregate_margin
examples:
  - {valuation_date: 2024-12-31, name: Figure 12 for 2016, given: {central_estimate: -4309748, aggregate_margin: 18285810}, expect: 13976062}
  - {valuation_date: 2024-12-31, name: Figure 12 for 2022, given: {central_estimate: 113788808, aggregate_margin: 12105780}, expect: 125894588}
---
rule: simplified.rsm.stochastic_reserve
title: That reserve in place of the stochastic reserve
unit: dollars
per: group
inputs:
  modeled_reserve: {title: The method's reserve net of the PIMR, per: group, unit: dollars}
  pimr: {title: Pre-tax interest maintenance reserve, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: valman's method
    evidence: inferred
    note: >
      No scenario reserve of VM-20 5.B is negative, so no stochastic reserve is below this floor.
    formula: max(modeled_reserve, -pimr)
examples:
  - {valuation_date: 2024-12-31, given: {modeled_reserve: -500, pimr: 20}, expect: -20}
  - {valuation_date: 2024-12-31, given: {modeled_reserve: 500, pimr: 20}, expect: 500}
