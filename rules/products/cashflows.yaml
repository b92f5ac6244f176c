# The columns of `valman cashflows`. Every rule named `cashflows.NAME` is the column NAME,
# for the policies to which it applies; one that reads a guarantee has a column for each. An overlay
# adds a column by adding such a rule. No reserve reads them.
inputs:
  equity_return: {title: "The total return on equities, as an annual rate", per: [policy, month], unit: rate}
---
rule: cashflows.premium
title: Gross premium, paid at the start of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: premium
---
rule: cashflows.withdrawal
title: Partial withdrawal, taken before the premium
unit: dollars
per: [policy, month]
when: has_account and product.withdrawal.is_planned
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.withdrawal.amount
---
rule: cashflows.charges
title: Premium load, policy and unit charges
unit: dollars
per: [policy, month]
when: has_account
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.account.premium_load + product.account.expense_charge
---
rule: cashflows.amount_at_risk
title: The amount on which the cost of insurance is charged
unit: dollars
per: [policy, month]
when: has_account
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.account.amount_at_risk
---
rule: cashflows.cost_of_insurance
title: Cost of insurance
unit: dollars
per: [policy, month]
when: has_account
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.account.cost_of_insurance
---
rule: cashflows.interest
title: Interest credited; in the month under way, from the valuation date
unit: dollars
per: [policy, month]
when: has_account
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      product.account.value - max(account_value if product.is_under_way else
      product.account.charged, 0)
---
rule: cashflows.dividend
title: Dividend of the policy year that has just ended
unit: dollars
per: [policy, month]
when: product.dividend.is_paid
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.dividend.amount
---
rule: cashflows.paid_up_additions
title: Face amount of paid-up additions
unit: dollars
per: [policy, month]
when: product.additions.are_held
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.additions.amount
---
rule: cashflows.endowment
title: Paid to survivors at the end of the month, out of the cash value
unit: dollars
per: [policy, month]
when: not has_account and sum(product.survivor_benefit) > 0
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.endowment
---
rule: cashflows.death_benefit
title: Paid for a death in the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.death_benefit
---
rule: cashflows.account_value
title: Account value at the end of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.account.value
---
rule: cashflows.cash_value
title: Cash surrender value at the end of the month, before any loan
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.cash_value
---
rule: cashflows.guarantee_fund
title: A guarantee's fund at the end of the month, while the guarantee runs
unit: dollars
per: [policy, month]
when: has_account and guarantee_count > 0
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.guarantee.closing if product.guarantee.is_running else 0
