# The account of universal life. In each month any withdrawal is taken, a premium less its load is
# added, the policy and unit charges are deducted, then the cost of insurance, and interest is
# credited.
inputs:
  account_value:
    title: Account value on the valuation date
    per: policy
    unit: dollars
    carried_by: product.account.value
  account_interest:
    title: Guaranteed interest
    per: [policy, year]
    unit: rate
    product: account.interest
  account_premium_load:
    title: Premium load
    per: [policy, year]
    product: account.premium_load
  account_policy_charge:
    title: Monthly policy charge
    per: [policy, year]
    unit: dollars
    product: account.monthly_policy_charge
  account_unit_charge:
    title: Monthly unit charge
    per: [policy, year]
    unit: dollars per 1000
    product: account.monthly_unit_charge
  account_coi:
    title: Guaranteed monthly cost of insurance
    per: [policy, year]
    unit: dollars per 1000
    product: account.monthly_coi
  surrender_charge_rates:
    title: Surrender charge
    per: [policy, year]
    unit: dollars per 1000
    product: surrender_charge
    default: 0
  surrender_charge: {title: Surrender charge, per: [policy, year], unit: dollars, rule: product.account.surrender_charge}
  expense_charges:
    title: Whether the policy and unit charges come before the amount at risk is set
    per: policy
    type: text
    choices: [before_insurance, with_insurance]
    product: expense_charges
    default: before_insurance
  at_risk_interest:
    title: The rate that discounts the death benefit in the amount at risk, if not the guaranteed
    per: policy
    unit: rate
    product: at_risk_interest
    optional: true
    maximum: 0.2
  grace_months: {title: Months of cover after the funds have run out, per: policy, product: grace_months}
  corridor:
    title: The tax corridor, which is the least death benefit as a multiple of the account
    per: [policy, year]
    product: corridor
    default: 1
    minimum: 1
    maximum: 50
  account:
    title: The account after the month's premium, load, policy and unit charges
    per: [policy, month]
    unit: dollars
    rule: product.account.before_insurance
---
rule: product.account.surrender_charge
title: Surrender charge
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: surrender_charge_rates * face_amount / 1000
---
rule: product.account.guaranteed_growth
title: g, a month's growth at the guaranteed rate
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: (1 + account_interest) ** (1 / 12)
---
rule: product.account.growth
title: A month's growth at the rate that is credited
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      max((1 + vm20.assumptions.credited_rate) ** (1 / 12), product.account.guaranteed_growth) if
      product.is_current and not solving else product.account.guaranteed_growth
---
rule: product.account.opening
title: The account at the start of the month; below zero, the charges that are owed
unit: dollars
per: [policy, month]
note: >
  The month under way opens with its interest to its end. The DR and SR move that end to the
  valuation date, and so credit none. A guarantee that is restored waives what is owed.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      to_month_end: >
        1 if contract_basis == "model" else product.account.growth ** (1 - month_elapsed)
      carried: >
        last_month(product.account.closing, 0 if from_issue else max(account_value, 0) *
        to_month_end)
    formula: max(carried, 0) if product.account.is_protected else carried
---
rule: product.account.is_protected
title: Whether a secondary guarantee keeps the policy in force in the month
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: not solving and product.guarantee.any_holds
---
rule: product.account.premium_load
title: The load on the month's premium
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: premium * account_premium_load
---
rule: product.account.expense_charge
title: The month's policy and unit charges
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      0 if product.is_under_way else account_policy_charge + (account_unit_charge +
      product.charged_flat_extra / 12) * (face_amount / 1000)
---
rule: product.account.before_insurance
title: The account after the month's premium, load, policy and unit charges
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      charges: product.account.expense_charge if expense_charges == "before_insurance" else 0
    formula: >
      product.account.opening - product.withdrawal.amount + (premium - product.account.premium_load
      - charges)
---
rule: product.account.death_benefit
title: The month's death benefit of a policy with an account
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      besides: max(account, 0) if death_benefit_option == "increasing" else 0
    formula: max(product.account.face_amount + besides, corridor * account)
examples:
  - valuation_date: 2024-12-31
    given: {face_amount: 1000, account: [400, 1200]}
    expect: [1000, 1200]
  - name: the corridor binds once 2.5 times the account passes the face amount
    valuation_date: 2024-12-31
    given: {face_amount: 1000, corridor: 2.5, account: [400, 401]}
    expect: [1000, 1002.5]
  - name: option B, from which charges that are owed take nothing
    valuation_date: 2024-12-31
    given: {face_amount: 1000, death_benefit_option: increasing, corridor: 2.5, account: [-50, 400, 800]}
    expect: [1000, 1400, 2000]
---
rule: product.account.amount_at_risk
title: The amount on which the cost of insurance is charged
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      growth: >
        (1 + at_risk_interest) ** (1 / 12) if present(at_risk_interest) else
        product.account.guaranteed_growth
    formula: >
      max(product.account.death_benefit * (1 / growth) - (account if solving else max(account, 0)),
      0)
examples:
  - valuation_date: 2024-12-31
    given: {face_amount: 1000, product.account.guaranteed_growth: 1.25, account: [300, 900, -50]}
    expect: [500, 0, 800]
---
rule: product.account.coi_rate
title: The month's cost of insurance on a dollar at risk
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      product.rating.account_coi * (vm20.assumptions.cost_of_insurance if product.is_current else 1)
---
rule: product.account.cost_of_insurance
title: The month's cost of insurance
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      (0 if product.is_under_way else product.account.coi_rate) * product.account.amount_at_risk
---
rule: product.account.charged
title: The account after all of the month's charges
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      charges: product.account.expense_charge if expense_charges == "with_insurance" else 0
    formula: account - charges - product.account.cost_of_insurance
---
rule: product.account.is_in_default
title: Whether neither the account nor a guarantee meets the month's charges
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.account.charged < (-1e300 if product.account.is_protected else -0.000001)
---
rule: product.account.months_unpaid
title: The months in a row for which the policy has been in default
unit: months
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      last_month(product.account.months_unpaid, 0) + 1 if product.account.is_in_default else 0
examples:
  - valuation_date: 2024-12-31
    given: {product.account.is_in_default: [true, true, false, true]}
    expect: [1, 2, 0, 1]
---
rule: product.account.closing
title: The account at the end of the month
unit: dollars
per: [policy, month]
note: What is owed in a grace period bears no interest.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      growth: 1 if product.is_under_way else product.account.growth
      at_fixed_rate: >
        product.account.charged * growth if solving else product.account.charged if
        product.account.is_in_default else max(product.account.charged, 0) * growth
    formula: at_fixed_rate + product.index.earnings + product.fund.excess
---
rule: product.account.value
title: Account value at the end of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: max(product.account.closing, 0)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    formula: 0
---
rule: product.account.cash_value
title: The account at the end of the month, less the surrender charge
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: max(product.account.closing - surrender_charge, 0)
