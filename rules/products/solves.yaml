# What the net premium reserve asks of a contract's funds. Each answer comes from the monthly rules
# that the projection uses, on the guarantees and with a level premium on each anniversary. A fund
# is in force while no deduction leaves it below zero.
inputs:
  solved_premium: {title: The level annual premium of a solve, per: policy, unit: dollars}
  account_level_premium:
    title: The least level annual premium that keeps the account in force and leaves that balance
    per: policy
    unit: dollars
    takes: {premium_years: number, final_balance: number}
    rule: product.solve.account_level_premium
  account_needed:
    title: The least account value that, with later premiums, stays in force and leaves that balance
    per: policy
    unit: dollars
    takes: {premium: number, premium_years: number, final_balance: number}
    rule: product.solve.account_needed
  account_from_issue:
    title: The account at the end of each year, on its guarantees, from nothing at issue
    per: [policy, year]
    unit: dollars
    takes: {premium: number, premium_years: number, final_balance: number}
    rule: product.solve.account_from_issue
  account_projected:
    title: The account at the end of each year, on its guarantees, from that balance today
    per: [policy, year]
    unit: dollars
    takes: {balance: number, premium: number, premium_years: number, final_balance: number}
    rule: product.solve.account_projected
  guarantee_level_premium:
    title: The least level annual premium that keeps the guarantee in force for those years
    per: policy
    unit: dollars
    takes: {name: text, years: number, premium_years: number}
    rule: product.solve.guarantee_level_premium
  guarantee_required:
    title: The premiums required so far, with interest
    per: policy
    unit: dollars
    takes: {name: text}
    rule: product.solve.guarantee_required
  guarantee_needed:
    title: The least fund that meets the guarantee's later charges or required premiums
    per: policy
    unit: dollars
    takes: {name: text, years: number}
    rule: product.solve.guarantee_needed
  guarantee_built:
    title: The fund that the premium has built, after the guarantee's charges or required premiums
    per: policy
    unit: dollars
    takes: {name: text, years: number, premium: number, premium_years: number}
    rule: product.solve.guarantee_built
---
rule: product.solve.account_level_premium
title: The least level annual premium that keeps the account in force and leaves that balance
unit: dollars
per: policy
inputs:
  premium_years: {title: Years for which it is paid, per: policy}
  final_balance: {title: What is left when cover ends, per: policy, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      least((product.solve.account_to_spare(solved_premium=x, from_issue=true) for policy_month in
      between(1, product.final_month)), for_=x)
---
rule: product.solve.account_needed
title: The least account value that, with later premiums, stays in force and leaves that balance
unit: dollars
per: policy
inputs:
  premium: {title: Level annual premium, per: policy, unit: dollars}
  premium_years: {title: Years for which it is paid, per: policy}
  final_balance: {title: What is left when cover ends, per: policy, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      least((product.solve.account_to_spare(solved_premium=premium, account_value=x) for
      policy_month in between(product.month_under_way, product.final_month)), for_=x)
---
rule: product.solve.account_from_issue
title: The account at the end of each year, on its guarantees, from nothing at issue
unit: dollars
per: [policy, year]
inputs:
  premium: {title: Level annual premium, per: policy, unit: dollars}
  premium_years: {title: Years for which it is paid, per: policy}
  final_balance: {title: What is left when cover ends, per: policy, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      product.solve.until_run_out(year_end_balances=year_ends((product.solve.account(solved_premium=premium,
      from_issue=true) for policy_month in between(1, product.final_month)),
      ending_at=final_balance))
---
rule: product.solve.account_projected
title: The account at the end of each year, on its guarantees, from that balance today
unit: dollars
per: [policy, year]
inputs:
  balance: {title: The account on the valuation date, per: policy, unit: dollars}
  premium: {title: Level annual premium, per: policy, unit: dollars}
  premium_years: {title: Years for which it is paid, per: policy}
  final_balance: {title: What is left when cover ends, per: policy, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      product.solve.until_run_out(year_end_balances=year_ends((product.solve.account(solved_premium=premium,
      account_value=balance, at_valuation=true) for policy_month in between(product.month_under_way,
      product.final_month)), ending_at=final_balance))
---
rule: product.solve.guarantee_level_premium
title: The least level annual premium that keeps the guarantee in force for those years
unit: dollars
per: policy
inputs:
  name: {title: Name of the guarantee, per: policy, type: text}
  years: {title: Years from issue, per: policy}
  premium_years: {title: Years for which it is paid, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      least((product.solve.guarantee(guarantee_followed=name, solved_premium=x, from_issue=true) for
      policy_month in between(1, 12 * years)), for_=x)
---
rule: product.solve.guarantee_required
title: The premiums required so far, with interest
unit: dollars
per: policy
inputs:
  name: {title: Name of the guarantee, per: policy, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: product.guarantee.required(guarantee_followed=name, contract_basis="valuation")
---
rule: product.solve.guarantee_needed
title: The least fund that meets the guarantee's later charges or required premiums
unit: dollars
per: policy
inputs:
  name: {title: Name of the guarantee, per: policy, type: text}
  years: {title: Years from issue, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      least((product.solve.guarantee(guarantee_followed=name, solved_premium=0, premium_years=0,
      guarantee_fund=x) for policy_month in between(product.month_under_way, 12 * years)), for_=x)
---
rule: product.solve.guarantee_built
title: The fund that the premium has built, after the guarantee's charges or required premiums
unit: dollars
per: policy
inputs:
  name: {title: Name of the guarantee, per: policy, type: text}
  years: {title: Years from issue, per: policy}
  premium: {title: Level annual premium, per: policy, unit: dollars}
  premium_years: {title: Years for which it is paid, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      last(product.solve.guarantee(guarantee_followed=name, solved_premium=premium, from_issue=true)
      for policy_month in between(1, product.month_under_way)) /
      product.guarantee.to_month_end(guarantee_followed=name) if policy_year <= years else 0
---
rule: product.solve.death_benefit
title: The death benefit at the end of each year, with that balance in the account
unit: dollars
per: [policy, year]
inputs:
  balance: {title: The account at the end of each year, per: [policy, year], unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      year_ends(product.account.death_benefit(account=balance, premium=product.solve.premium,
      solving=true, contract_basis="valuation") for policy_month in between(1 if from_issue else
      product.month_under_way, product.final_month))
---
rule: product.solve.account_by_year
title: The account at the end of each year, on its guarantees, and nothing once it has run out
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    where:
      balances: >
        year_ends(product.solve.account for policy_month in between(1 if from_issue else
        product.month_under_way, product.final_month))
    formula: max(product.solve.until_run_out(year_end_balances=balances), 0)
---
rule: product.solve.premium
title: The month's premium in a solve
unit: dollars
per: [policy, month]
inputs:
  premium_years: {title: Years for which it is paid, per: policy}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      solved_premium if product.month_of_year == 1 and policy_month <= 12 * premium_years and not
      product.is_under_way else 0
---
rule: product.solve.account
title: The account at the end of the month in a solve
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      product.account.closing(premium=product.solve.premium, solving=true,
      contract_basis="valuation")
---
rule: product.solve.account_to_spare
title: The account at the end of the month, less what must be left in it
unit: dollars
per: [policy, month]
inputs:
  final_balance: {title: What is left when cover ends, per: policy, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: product.solve.account - (final_balance if policy_month == product.final_month else 0)
---
rule: product.solve.guarantee
title: The guarantee's fund at the end of the month in a solve
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    formula: >
      product.guarantee.closing(premium=product.solve.premium, solving=true, withdrawable=0,
      contract_basis="valuation")
---
rule: product.solve.until_run_out
title: A fund at the end of each year, which stays below zero once it has run out
unit: dollars
per: [policy, year]
inputs:
  year_end_balances: {title: The fund at the end of each year, per: [policy, year], unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5
    evidence: inferred
    where:
      lasts: cumulative_product(1 if year_end_balances >= 0 else 0) == 1
    formula: year_end_balances if lasts or year_end_balances < 0 or year > coverage_years else -1
examples:
  - valuation_date: 2024-12-31
    given: {year_end_balances: [5, -2, 3], year: [1, 2, 3], coverage_years: 3}
    expect: [5, -2, -1]
