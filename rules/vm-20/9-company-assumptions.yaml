# The company's assumptions, as the DR and SR use them. Each reaches the projection through a rule,
# so that an amendment can cap, floor or replace it. An input whose name starts with `assumed_` has
# its margin in it.
inputs:
  assumed_mortality: {title: Prudent estimate mortality, per: [policy, year], takes: {improved: boolean}}
  assumed_lapse:
    title: Annual lapse rate
    per: [policy, year]
    assumption: lapse.rates
  assumed_anticipated_lapse:
    title: Annual lapse rate with no margin
    per: [policy, year]
    assumption: lapse.anticipated.rates
  assumed_lapse_margin:
    title: The margin as a share of the lapse rate
    per: [policy, year]
    assumption: lapse.margin.rates
    default: 0
  assumed_credible_years:
    title: The last policy year with substantially credible lapses
    per: policy
    assumption: lapse.last_credible_year
  assumed_minimal_cash_value:
    title: The cash value that counts as minimal, as a share of the face amount
    per: policy
    assumption: lapse.minimal_cash_value
  assumed_substantial_increase:
    title: The rise in premium that ends a level period
    per: policy
    assumption: lapse.substantial_increase
  assumed_shock_lapse:
    title: The share that lapses when the level period ends
    per: policy
    assumption: lapse.post_level.shock
  assumed_post_level_credibility:
    title: The credibility of experience after the level period
    per: policy
    assumption: lapse.post_level.credibility
    default: 0
  assumed_post_level_lapse:
    title: Annual lapse rate, by year after the level period
    per: [policy, year]
    assumption: lapse.post_level.rates
    takes: {in_year: number}
  assumed_post_level_mortality:
    title: Multiple of mortality, by year after the level period
    per: [policy, year]
    assumption: lapse.post_level.mortality_multiple
    takes: {in_year: number}
  assumed_market_maturity:
    title: Maturity of the Treasury rate that policyholders compare with
    per: policy
    assumption: lapse.dynamic.market_maturity
    default: 1
  assumed_market_spread:
    title: The spread that they add to it
    per: policy
    assumption: lapse.dynamic.market_spread
  assumed_dynamic_lapse:
    title: The multiple of the lapse rate for dynamic behavior
    per: [policy, month]
    assumption: lapse.dynamic.multiple
    default: 1
  assumed_premium_paid:
    title: The share of the planned premium that is paid
    per: [policy, year]
    assumption: premium_persistency.paid
  assumed_conversion:
    title: The share of policies that convert in the year
    per: [policy, year]
    assumption: conversion.rates
  assumed_conversion_cost:
    title: The excess cost of a conversion, per 1,000
    per: policy
    assumption: conversion.cost_per_thousand
    optional: true
  assumed_loan_utilization:
    title: The share of the cash value on loan
    per: [policy, year]
    assumption: policy_loans.utilization
  assumed_loan_interest:
    title: The rate that loans earn
    per: policy
    assumption: policy_loans.interest_rate
    optional: true
  assumed_policy_expense:
    title: Maintenance for a policy, a year
    per: policy
    assumption: expenses.maintenance.per_policy
  assumed_unit_expense:
    title: Maintenance per 1,000, a year
    per: policy
    assumption: expenses.maintenance.per_thousand
  assumed_premium_expense:
    title: Maintenance as a share of premium
    per: policy
    assumption: expenses.maintenance.of_premium
  assumed_acquisition_expense:
    title: Acquisition as a share of first-year premium
    per: policy
    assumption: expenses.acquisition.of_premium
  assumed_death_expense:
    title: The cost of handling a death claim
    per: policy
    assumption: expenses.maintenance.per_death
  assumed_lapse_expense:
    title: The cost of handling a lapse
    per: policy
    assumption: expenses.maintenance.per_lapse
  assumed_commission:
    title: Commissions as a share of premium
    per: [policy, year]
    assumption: expenses.commissions
  assumed_premium_tax:
    title: Premium tax as a share of premium
    per: policy
    assumption: expenses.premium_tax
  assumed_inflation:
    title: Annual inflation of expenses
    per: policy
    assumption: expenses.inflation
  assumed_spread:
    title: The portfolio rate less the credited rate
    per: policy
    assumption: crediting.spread
  assumed_current_rate:
    title: The rate credited in the first projection year
    per: policy
    assumption: crediting.current_rate
    optional: true
  assumed_coi_scale:
    title: The cost of insurance as a share of the guaranteed
    per: [policy, year]
    assumption: crediting.cost_of_insurance
  assumed_dividend:
    title: Dividend per 1,000
    per: [policy, year]
    assumption: dividends.per_thousand
  assumed_dividend_on_value:
    title: Dividend as a share of the cash value
    per: [policy, year]
    assumption: dividends.of_cash_value
  assumed_dividend_portfolio_rate:
    title: The portfolio rate on which the scale was set
    per: policy
    assumption: dividends.interest.portfolio_rate
  assumed_dividend_passed_on:
    title: The share of a move in that rate that is passed on
    per: policy
    assumption: dividends.interest.passed_on
    default: 0
  assumed_additions_share:
    title: The share of each dividend that buys additions
    per: policy
    assumption: dividends.paid_up_additions
    optional: true
  assumed_additions_interest:
    title: The rate at which additions are priced
    per: policy
    assumption: dividends.additions_interest
  assumed_yrt_multiple:
    title: The multiple of a treaty's current rates, by projection year
    per: [policy, year]
    assumption: yrt_rates.multiple
    takes: {in_year: number}
  term_to_100_rates: {title: The lapse rate in the Canadian Term-to-100 study, per: [policy, year]}
  excess_rate: {title: The market rate less the credited rate, per: [policy, month], unit: rate, rule: vm20.assumptions.excess_rate}
  premiums_paid_multiple: {title: A sensitivity's multiple of flexible premiums, per: policy, default: 1}
---
rule: vm20.assumptions.mortality
title: Annual rate of death, with the margin, the rating and any anti-selection
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C
    evidence: inferred
    when: not product.lives.are_joint
    where:
      renewed: &renewed >
        assumed_post_level_mortality(in_year=vm20.behavior.years_past_level) if
        vm20.behavior.years_past_level > 0 else 1
    formula: min(assumed_mortality(improved=true) * renewed + product.flat_extra / 1000, 1)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.3.b
    evidence: inferred
    when: product.lives.are_joint
    where:
      renewed: *renewed
    formula: min(product.lives.assumed_mortality(with_improvement=true) * renewed, 1)
---
rule: vm20.assumptions.lapse
title: Annual lapse rate, with the margin, before dynamic behavior and shocks
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D
    evidence: inferred
    formula: >
      vm20.assumptions.guarantee_lapse if vm20.behavior.rests_on_guarantee else
      assumed_post_level_lapse(in_year=vm20.behavior.years_past_level) if
      vm20.behavior.years_past_level > 0 else assumed_lapse
---
rule: vm20.assumptions.guarantee_lapse
title: >
  Annual lapse rate under a secondary guarantee while the cash value is minimal, with the margin
unit: rate
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.5
    evidence: inferred
    where:
      prescribed: >
        vm20.behavior.guarantee_lapse(company_lapse=assumed_anticipated_lapse,
        term_to_100_lapse=term_to_100_rates, years_past_credible=year - assumed_credible_years)
    formula: min(prescribed * (1 + assumed_lapse_margin), 1)
---
rule: vm20.assumptions.shock_lapse
title: The share that lapses at the end of the year, on top of the year's other lapses
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.6
    evidence: inferred
    formula: assumed_shock_lapse if year == level_period_years else 0
---
rule: vm20.assumptions.dynamic_lapse
title: The multiple of the lapse rate for dynamic behavior
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.2
    evidence: inferred
    formula: max(assumed_dynamic_lapse, 0)
---
rule: vm20.assumptions.excess_rate
title: The market rate less the credited rate
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.2
    evidence: inferred
    where:
      credited: >
        max(vm20.assumptions.credited_rate, account_interest) if has_account else
        max(portfolio_rate, 0)
    formula: market_rate + assumed_market_spread - credited
---
rule: vm20.assumptions.premium
title: The year's installments together, as they are expected to be paid
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D
    evidence: inferred
    when: has_account
    formula: product.premium.planned * (assumed_premium_paid * premiums_paid_multiple)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D
    evidence: inferred
    when: not has_account
    formula: product.premium.planned
---
rule: vm20.assumptions.conversion
title: The share of policies that convert at the end of the year
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D
    evidence: inferred
    formula: assumed_conversion if product.conversion.is_open else 0
---
rule: vm20.assumptions.loan_utilization
title: The share of the cash value that is on loan
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.3
    evidence: inferred
    formula: assumed_loan_utilization
---
rule: vm20.assumptions.expenses
title: A year's maintenance expense for the policy, at the prices of the valuation date
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E
    evidence: inferred
    formula: assumed_policy_expense + assumed_unit_expense * face_amount / 1000
---
rule: vm20.assumptions.premium_expense
title: Expenses as a share of premium
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E
    evidence: inferred
    formula: assumed_premium_expense + (assumed_acquisition_expense if year == 1 else 0)
---
rule: vm20.assumptions.death_expense
title: The cost of handling a death claim, at the prices of the valuation date
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E
    evidence: inferred
    formula: assumed_death_expense
---
rule: vm20.assumptions.lapse_expense
title: The cost of handling a lapse, at the prices of the valuation date
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E
    evidence: inferred
    formula: assumed_lapse_expense
---
rule: vm20.assumptions.commission
title: Commissions as a share of premium
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E
    evidence: inferred
    formula: assumed_commission
---
rule: vm20.assumptions.premium_tax
title: Premium tax as a share of premium
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E
    evidence: inferred
    formula: assumed_premium_tax
---
rule: vm20.assumptions.inflation
title: Annual inflation of expenses
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E
    evidence: inferred
    formula: assumed_inflation
---
rule: vm20.assumptions.credited_rate
title: Annual rate credited to the account, before its guarantee
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    formula: >
      assumed_current_rate if present(assumed_current_rate) and model_year == 1 else portfolio_rate
      - assumed_spread
---
rule: vm20.assumptions.cost_of_insurance
title: The cost of insurance as a share of the guaranteed
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    formula: assumed_coi_scale
---
rule: vm20.assumptions.dividend
title: The year's dividend per 1,000 of face amount
unit: dollars per 1000
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    formula: assumed_dividend
---
rule: vm20.assumptions.dividend_on_value
title: The year's dividend as a share of the cash value
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    formula: assumed_dividend_on_value
---
rule: vm20.assumptions.dividend_interest
title: What a move in the portfolio rate adds to the dividend, as a share of the cash value
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    where:
      passed_on: >
        assumed_dividend_passed_on if assumed_dividend + assumed_dividend_on_value > 0 else 0
    formula: >
      last_month(passed_on, 0) * (max(portfolio_rate, 0) - assumed_dividend_portfolio_rate) if
      assumed_dividend_passed_on > 0 else 0
---
rule: vm20.assumptions.yrt_rate
title: A treaty's annual YRT rate for the policy's rating
unit: dollars per 1000 a year
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      product.rating.yrt_rate * (1 if treaty_guaranteed(name=product.reinsurance.treaty) else
      assumed_yrt_multiple(in_year=year - policy_year))
---
rule: vm20.behavior.level_years
title: The year at whose end a term policy's first level period ends, or else 0
unit: years
per: policy
note: That is the first substantial rise in premium to follow a renewal without one.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.6
    evidence: inferred
    when: kind == "term"
    where:
      jumps: next(gross_premium, 0) > gross_premium * (1 + assumed_substantial_increase) + 0.005
    formula: min(year, where=jumps and not previous(jumps, true), default=0)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.6
    evidence: inferred
    when: kind != "term"
    formula: 0
examples:
  - valuation_date: 2024-12-31
    given: {kind: term, gross_premium: [100, 200, 200, 210, 900, 1200], year: [1, 2, 3, 4, 5, 6], assumed_substantial_increase: 0.25}
    expect: 4
---
rule: vm20.behavior.post_level_credibility
title: Relevance and credibility of the experience after the level period
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.6.b
    evidence: inferred
    formula: assumed_post_level_credibility
---
rule: vm20.behavior.years_past_level
title: Policy year less the level period's last, or 0 if there is none
unit: years
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.6
    evidence: inferred
    formula: year - level_period_years if level_period_years > 0 else 0
---
rule: vm20.behavior.rests_on_guarantee
title: Whether the policy has a secondary guarantee and little or no cash value
type: boolean
per: [policy, month]
note: A guarantee that has not expired keeps its lapse rate through a grace period.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.5
    evidence: inferred
    when: vm20.scope.as_ulsg
    formula: >
      product.cash_value <= (assumed_minimal_cash_value * face_amount if product.guarantee.any_holds
      else -1) or (product.account.is_in_default and policy_month <= product.guarantee.longest)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.5
    evidence: inferred
    when: not vm20.scope.as_ulsg
    formula: false
