# VM-20 3.B.5.d: the reserve amount with no secondary guarantee in effect, which editions to 2020
# number 3.B.5. Universal life without a guarantee has the same form, and shares these rules where
# vm-a/585-universal-life.yaml has none of its own.
rule: vm20.npr.ul.reserve
title: Reserve amount with no secondary guarantee in effect
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.iv
    evidence: text
    when: npr_method == "ulsg"
    where:
      m: vm20.npr.ul.pv_benefits - vm20.npr.ul.pv_net_premiums - vm20.npr.ul.expense_allowance
    formula: m * vm20.npr.ul.fund_ratio
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6
    evidence: text
    when: npr_method == "universal_life" and not product.index.is_used
    formula: vm_a.ul.reserve
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6
    evidence: text
    when: npr_method == "universal_life" and product.index.is_used
    formula: vm_c.indexed.reserve
examples:
  - valuation_date: 2024-12-31
    given: {npr_method: ulsg, vm20.npr.ul.pv_benefits: 900, vm20.npr.ul.pv_net_premiums: 600, vm20.npr.ul.expense_allowance: 100, account_value: 50, vm20.npr.ul.fund_needed: 200}
    expect: 50
---
rule: vm20.npr.ul.level_premium
title: Level gross premium that keeps the policy in force on its guarantees
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.i
    evidence: text
    formula: >
      account_level_premium(premium_years=paying_years, final_balance=vm20.npr.ul.final_balance)
---
rule: vm20.npr.ul.final_balance
title: What the level premium must leave in the account when coverage ends
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.i
    evidence: text
    when: npr_method == "ulsg"
    note: The policy need only stay in force.
    value: 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6
    evidence: text
    when: npr_method == "universal_life"
    formula: vm_a.ul.maturity_amount
---
rule: vm20.npr.ul.net_premium_ratio
title: VNPR, the valuation net premium ratio
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.ii
    evidence: text
    where:
      claims: vm20.npr.claim_cost(death_benefit=vm20.npr.ul.death_benefit_from_issue)
      maturity: vm20.npr.ul.maturity_value(balance=vm20.npr.ul.fund_from_issue)
      benefits: first(pv(claims + maturity * vm20.npr.ul.discount, vm20.npr.ul.discount))
    formula: benefits / (vm20.npr.ul.level_premium * first(vm20.npr.ul.annuity))
---
rule: vm20.npr.ul.fund_from_issue
title: The fund at the end of each year, if the level premium is paid from issue
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.ii
    evidence: text
    formula: >
      account_from_issue(
        premium=vm20.npr.ul.level_premium, premium_years=paying_years,
        final_balance=vm20.npr.ul.final_balance)
---
rule: vm20.npr.ul.annuity
title: Value at the start of each year of 1 a year while premiums may be paid
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.vi
    evidence: text
    formula: pv(1 if year <= paying_years else 0, vm20.npr.ul.discount)
---
rule: vm20.npr.ul.expense_allowance
title: E, the unamortized expense allowance on the valuation date
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.iii, 3.B.5.d.iv.1
    evidence: text
    note: The balance at the end of the current year, discounted as the guidance note says.
    formula: >
      vm20.npr.ul.part_year_discount * vm20.npr.ul.allowance_balance(
        level_premium=vm20.npr.ul.level_premium, net_premium_ratio=vm20.npr.ul.net_premium_ratio,
        premium_years=paying_years, premium_annuity=vm20.npr.ul.annuity)
---
rule: vm20.npr.ul.pv_benefits
title: Present value of future benefits
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.iv.1, 3.B.5.d.v
    evidence: text
    where:
      fund: >
        account_projected(
          balance=vm20.npr.ul.starting_fund, premium=vm20.npr.ul.level_premium,
          premium_years=paying_years, final_balance=vm20.npr.ul.final_balance)
    formula: >
      vm20.npr.ul.value_of_benefits(
        paid_at_death=vm20.npr.ul.death_benefit(balance=fund),
        paid_to_survivors=vm20.npr.ul.maturity_value(balance=fund))
---
rule: vm20.npr.ul.pv_net_premiums
title: Present value of future valuation net premiums
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.iv.1
    evidence: text
    formula: vm20.npr.ul.value_of_premiums(premiums=vm20.npr.net_premium)
---
rule: vm20.npr.ul.starting_fund
title: The fund from which future benefits are projected
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.v
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    when: npr_method == "ulsg"
    note: The amendment npr-ulsg-bounds raises it to the fund needed.
    formula: vm20.npr.ul.actual_fund
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026, Appendix A-585, paragraph 8.i
    when: npr_method == "universal_life"
    formula: max(vm20.npr.ul.actual_fund, vm20.npr.ul.fund_needed)
---
rule: vm20.npr.ul.actual_fund
title: e, the actual fund
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.iv.2
    evidence: text
    note: The floor of zero is in the 2024 and 2026 editions, and is used for the earlier ones too.
    formula: max(account_value, 0)
---
rule: vm20.npr.ul.fund_needed
title: f, the fund that with future level premiums keeps the policy in force
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.iv.2
    evidence: text
    formula: >
      account_needed(
        premium=vm20.npr.ul.level_premium, premium_years=paying_years,
        final_balance=vm20.npr.ul.final_balance)
---
rule: vm20.npr.ul.fund_ratio
title: r, the actual fund over the fund needed, at most 1
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.iv.2
    evidence: text
    formula: >
      1 if vm20.npr.ul.fund_needed <= 0
      else min(vm20.npr.ul.actual_fund / vm20.npr.ul.fund_needed, 1)
examples:
  - {valuation_date: 2024-12-31, given: {account_value: -5, vm20.npr.ul.fund_needed: 0}, expect: 1}
  - {valuation_date: 2024-12-31, given: {account_value: -5, vm20.npr.ul.fund_needed: 10}, expect: 0}
  - {valuation_date: 2024-12-31, given: {account_value: 15, vm20.npr.ul.fund_needed: 10}, expect: 1}
---
rule: vm20.npr.ul.death_benefit
title: Death benefit of each year
unit: dollars
per: [policy, year]
inputs:
  balance: {title: The fund at the end of each year, per: [policy, year], unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.v, 3.B.7
    evidence: inferred
    note: >
      The Manual does not say how a year's benefit follows the fund. It is taken at the closing
      balance, and is nothing from the year in which the fund runs out.
    where:
      benefit: >
        product.solve.death_benefit(
          solved_premium=vm20.npr.ul.level_premium, premium_years=paying_years)
    formula: benefit if balance >= 0 and year <= coverage_years else 0
---
rule: vm20.npr.ul.death_benefit_from_issue
title: Death benefit of each year, if the level premium is paid from issue
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.ii, 3.B.7
    evidence: inferred
    formula: vm20.npr.ul.death_benefit(balance=vm20.npr.ul.fund_from_issue, from_issue=true)
---
rule: vm20.npr.ul.maturity_value
title: The fund that survivors get when coverage ends
unit: dollars
per: [policy, year]
inputs:
  balance: {title: The fund at the end of each year, per: [policy, year], unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.7
    evidence: text
    formula: max(balance, 0) if year == coverage_years else 0
