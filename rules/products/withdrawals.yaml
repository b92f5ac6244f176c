# Partial withdrawals from an account. One is taken on each anniversary, before the premium. It
# comes out of the account and of each guarantee's fund and, under option A, off the face amount.
inputs:
  withdrawable:  # A guarantee's solve binds it, and so rests on no assumption about the account.
    title: The most that could be withdrawn at the end of the month
    per: [policy, month]
    unit: dollars
    rule: product.account.cash_value
  withdrawal_rates:
    title: The share of the cash value that is withdrawn as the year begins
    per: [policy, year]
    unit: rate
    product: withdrawal_rates
    default: 0
  annual_withdrawal:
    title: The amount that the owner withdraws each year, in place of the product's scale
    per: policy
    unit: dollars
    column: true
    optional: true
    minimum: 0
---
rule: product.withdrawal.is_planned
title: Whether withdrawals are projected
type: boolean
per: policy
note: >
  The net premium reserve projects only the level premium and the guarantees (VM-20 3.B.5.d.v;
  A-585, paragraph 8.i). A withdrawal reaches it once made, through the funds and the face amount.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      contract_basis != "valuation" and (annual_withdrawal > 0 if present(annual_withdrawal) else
      sum(withdrawal_rates) > 0)
---
rule: product.withdrawal.amount
title: The partial withdrawal at the start of the month
unit: dollars
per: [policy, month]
note: It is at most the cash value, and bears no charge.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      available: last_month(withdrawable, 0)
      taken: >
        min(annual_withdrawal, available) if present(annual_withdrawal) else withdrawal_rates *
        available
    formula: taken if product.withdrawal.is_planned and product.month_of_year == 1 else 0
examples:
  - name: the anniversary's withdrawal stops at last month's cash value
    valuation_date: 2024-12-31
    given: {annual_withdrawal: 500, product.account.cash_value: [300, 0, 0], policy_month: [12, 13, 14]}
    expect: [0, 300, 0]
  - valuation_date: 2024-12-31
    given: {withdrawal_rates: 0.1, product.account.cash_value: [300, 270, 270], policy_month: [12, 13, 14]}
    expect: [0, 30, 0]
---
rule: product.withdrawal.to_date
title: The withdrawals since the valuation date
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: last_month(product.withdrawal.to_date, 0) + product.withdrawal.amount
---
rule: product.account.face_amount
title: The face amount, less the withdrawals that have reduced it
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      max(face_amount - product.withdrawal.to_date, 0) if product.withdrawal.is_planned and
      death_benefit_option == "level" else face_amount
examples:
  - valuation_date: 2024-12-31
    given: {face_amount: 1000, annual_withdrawal: 600, product.withdrawal.amount: [0, 600, 600]}
    expect: [1000, 400, 0]
---
rule: product.face_amount
title: The face amount of any policy in the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: product.account.face_amount
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    formula: face_amount
