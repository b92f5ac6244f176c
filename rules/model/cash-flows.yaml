# The cash flows of a record's policies in each month of the DR and SR.
rule: model.prices
title: Prices, as a multiple of those on the valuation date
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E
    evidence: inferred
    formula: >
      last_month(model.prices * (1 if product.is_under_way else (1 + vm20.assumptions.inflation) **
      (1 / 12)), 1)
---
rule: model.of_premium
title: A cost's share of the premium, as it is incurred
per: [policy, year]
inputs:
  share_of_premium: {title: The share in each policy year, per: [policy, year]}
note: A sensitivity's single premium prepays later years, so it earns no first-year commission.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      next(share_of_premium, 0) if premium_pattern_tested == "single" and year == policy_year and
      year < coverage_years else share_of_premium
---
rule: model.flow.premiums
title: Gross premiums
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: model.covered * premium
---
rule: model.flow.commissions
title: Commissions
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      model.covered * (premium * model.of_premium(share_of_premium=vm20.assumptions.commission))
---
rule: model.flow.premium_tax
title: Premium tax
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: model.covered * (premium * vm20.assumptions.premium_tax)
---
rule: model.flow.expenses
title: Expenses other than those of claims
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      of_premium: premium * model.of_premium(share_of_premium=vm20.assumptions.premium_expense)
      upkeep: vm20.assumptions.expenses / 12 * model.prices * model.exposure
    formula: >
      (model.covered * (of_premium + upkeep) + (model.lapses + model.shock_lapses) *
      (vm20.assumptions.lapse_expense * model.prices)) * model_expenses_multiple
---
rule: model.flow.surrenders
title: Surrender benefits and partial withdrawals
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      (model.lapses + model.shock_lapses) * product.surrender_value + model.covered *
      product.withdrawal.amount
---
rule: model.flow.maturities
title: Endowments, and the cash value when cover ends
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      model.opening * (last_month(product.endowment, 0) + (product.surrender_value if policy_month >
      product.final_month else 0))
---
rule: model.flow.dividends
title: Dividends paid in cash
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: model.opening * (product.dividend.amount - product.dividend.applied)
---
rule: model.flow.conversions
title: The excess cost of conversions
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: model.conversions * product.conversion.cost
---
rule: model.flow.ceded_premiums
title: Reinsurance premiums
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: model.covered * product.reinsurance.premium
---
rule: model.flow.ceded_surrenders
title: What coinsurers pay of surrenders, maturities and dividends
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      (model.flow.surrenders + model.flow.maturities + model.flow.dividends) *
      product.reinsurance.coinsured
---
rule: model.flow.allowances
title: Reinsurance allowances
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: model.covered * product.reinsurance.allowance
---
rule: model.flow.deaths
title: Death benefits, and claims on riders
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: model.deaths * product.death_benefit + model.rider_claims
---
rule: model.rider_claims
title: Claims on the riders that are valued with the policy
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: model.covered * (product.riders.monthly_claims * model.exposure)
---
rule: model.flow.claim_expenses
title: The expenses of death claims
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      model.deaths * (vm20.assumptions.death_expense * model.prices) * model_expenses_multiple
---
rule: model.flow.ceded_deaths
title: Death benefits that reinsurers pay
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      model.deaths * product.reinsurance.death_benefit + model.rider_claims *
      product.reinsurance.coinsured
---
rule: model.flow.loan_interest
title: Interest on policy loans
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.3
    evidence: inferred
    formula: last_month(model.flow.loans, 0) * product.loan.monthly_interest
---
rule: model.flow.loans
title: Policy loans at the end of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.3
    evidence: inferred
    formula: (model_weight if product.is_under_way else model.in_force) * product.loan.balance
