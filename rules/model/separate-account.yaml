# What passes between the separate and general accounts in the DR and SR. Premiums and benefits are
# shown whole in the general account, and these flows to it are income (VM-20 4.A.4.b).
inputs:
  assumed_asset_charge:
    title: The asset charge as a share of the guaranteed
    per: policy
    assumption: crediting.asset_charge
    optional: true
  assumed_shared_income:
    title: Gross revenue-sharing income, as an annual share of the separate account
    per: policy
    assumption: revenue_sharing.anticipated.income
    optional: true
  assumed_shared_expenses:
    title: The expenses of that income, as an annual share of the separate account
    per: policy
    assumption: revenue_sharing.anticipated.expenses
    optional: true
  assumed_shared_guarantee:
    title: The share of that income that is contractually guaranteed
    per: policy
    assumption: revenue_sharing.anticipated.guaranteed_share
    optional: true
  assumed_shared_years:
    title: The projection years for which it is guaranteed
    per: policy
    assumption: revenue_sharing.anticipated.guaranteed_years
    optional: true
  assumed_shared_income_margin:
    title: The margin on revenue-sharing income that is not guaranteed
    per: policy
    assumption: revenue_sharing.margin.income
    optional: true
  assumed_shared_expense_margin:
    title: The margin on the expenses of revenue sharing
    per: policy
    assumption: revenue_sharing.margin.expenses
    optional: true
---
rule: vm20.assumptions.asset_charge
title: The asset charge as a share of the guaranteed
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    formula: assumed_asset_charge if present(assumed_asset_charge) else 1
---
rule: vm20.assumptions.revenue_sharing_factor
title: The most that counts of net revenue-sharing income that is not guaranteed
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.G.8.b
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    table:
      by: [model_year]
      rows:
        - [1 or less, 1.00]
        - [over 1 to 2, 0.95]
        - [over 2 to 3, 0.90]
        - [over 3 to 4, 0.85]
        - [over 4, 0.80]
examples:
  - valuation_date: 2024-12-31
    given: {model_year: [1, 2, 3, 4, 5, 6]}
    expect: [1, 0.95, 0.9, 0.85, 0.8, 0.8]
---
rule: vm20.assumptions.revenue_sharing
title: Net revenue-sharing income, as an annual share of the separate account
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.G.3, 9.G.5, 9.G.6, 9.G.8
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    note: >
      The expenses are shared between the guaranteed income and the rest in proportion. The limit is
      a prescribed margin, and so is off when margins are.
    where:
      guaranteed: assumed_shared_guarantee if model_year <= assumed_shared_years else 0
      net: assumed_shared_income - assumed_shared_expenses
      prudent: >
        assumed_shared_income * (1 - (1 - guaranteed) * assumed_shared_income_margin) -
        assumed_shared_expenses * (1 + assumed_shared_expense_margin)
      limit: net * (guaranteed + (1 - guaranteed) * vm20.assumptions.revenue_sharing_factor)
    formula: >
      0 if not present(assumed_shared_income) else min(prudent, limit) if
      present(assumed_shared_income_margin) else net
---
rule: model.flow.separate_account_transfers
title: Charges, surrenders and withdrawals taken from the separate account, less net premiums
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1.d
    evidence: inferred
    when: product.fund.are_held
    where:
      starting: >
        refuse("coinsurance of variable life is not modeled, since the separate account stays with
        the company") if product.reinsurance.coinsured > 0 else product.fund.separate_account
    formula: >
      model.opening * last_month(product.fund.value, starting) - model.covered *
      product.fund.invested
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1.d
    evidence: inferred
    when: not product.fund.are_held
    formula: 0
---
rule: model.flow.separate_account_deaths
title: The separate account that deaths release
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1.d
    evidence: inferred
    when: product.fund.are_held
    formula: model.deaths * product.fund.value
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1.d
    evidence: inferred
    when: not product.fund.are_held
    formula: 0
---
rule: model.flow.asset_charges
title: Charges on the separate account
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1.d
    evidence: inferred
    when: product.fund.are_held
    formula: model.covered * (product.fund.grown - product.fund.value)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1.d
    evidence: inferred
    when: not product.fund.are_held
    formula: 0
---
rule: model.flow.revenue_sharing
title: Net revenue-sharing income
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1.f
    evidence: inferred
    when: product.fund.are_held
    formula: >
      model.covered * product.fund.grown * (0 if product.is_under_way else
      vm20.assumptions.revenue_sharing / 12)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1.f
    evidence: inferred
    when: not product.fund.are_held
    formula: 0
---
rule: model.flow.separate_account
title: Separate account assets at the end of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.6
    evidence: inferred
    when: product.fund.are_held
    formula: model.in_force * product.fund.value
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.6
    evidence: inferred
    when: not product.fund.are_held
    formula: 0
