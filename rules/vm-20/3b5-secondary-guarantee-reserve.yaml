# VM-20 3.B.5.a to c: universal life with secondary guarantees, and the reserve amount with the
# guarantee in effect. Editions to 2020 number it 3.B.6. Its formulas are for any date, and use that
# date's funds, so the election npr_timing has no part in them.
rule: vm20.npr.ulsg.reserve
title: The greater of the reserve amounts with and without the guarantee
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.a, 3.B.5.b
    evidence: text
    note: The guarantee's amount is absent once all guarantees have ended.
    formula: max(vm20.npr.ulsg.guarantee_reserve, vm20.npr.ul.reserve)
examples:
  - {valuation_date: 2024-12-31, given: {vm20.npr.ulsg.guarantee_reserve: 900, vm20.npr.ul.reserve: 700}, expect: 900}
---
election: guarantee_period
title: >
  Whether a secondary guarantee is valued over a shorter period where that gives a materially
  greater reserve, or wherever it gives a greater one; or the claim that no such period exists
cite: VM-20 3.B.5.c
choices: [full, greatest, material]
per: policy
default: material
---
election: material_increase_amount
title: Dollars by which a shorter period must raise a policy's reserve to be material
cite: VM-20 3.B.5.c
type: number
per: policy
optional: true
---
election: material_increase_fraction
title: Fraction by which a shorter period must raise a policy's reserve to be material
cite: VM-20 3.B.5.c
type: number
per: policy
optional: true
---
rule: vm20.npr.ulsg.guarantee_reserve
title: Reserve amount with the secondary guarantee in effect
unit: dollars
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals; practice note of April 2020
    note: The longest guarantee counts. Of two that are equally long, the greater amount is taken.
    where:
      longest: >
        max(vm20.npr.ulsg.full_period
          for guarantee in between(1, guarantee_count) if vm20.npr.ulsg.running)
    formula: >
      max(vm20.npr.ulsg.amount for guarantee in between(1, guarantee_count)
        if vm20.npr.ulsg.running and vm20.npr.ulsg.full_period == longest)
  - effective: &since {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: &known {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 3.B.5.c
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions
    when: guarantee_period == "greatest"
    formula: vm20.npr.ulsg.over_any_period
  - effective: *since
    adopted: *known
    cite: VM-20 3.B.5.c
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions
    when: guarantee_period != "greatest"
    note: >
      The test is on the whole net premium reserve, with its floors. It is compulsory, so the
      company's claim that the full period will do (`full`) changes nothing here.
    where:
      full: max(vm20.npr.ulsg.over_full_period, vm20.npr.ul.reserve, vm20.npr.ul.floor)
      increase: max(full, vm20.npr.ulsg.over_any_period) - full
    formula: >
      vm20.npr.ulsg.over_full_period if present(immaterial_total_increase)
      else vm20.npr.ulsg.over_any_period if increase > vm20.npr.ulsg.materiality(full_period_npr=full)
      else vm20.npr.ulsg.over_full_period
---
rule: vm20.npr.ulsg.over_full_period
title: The greatest amount among the guarantees, each over its full period
unit: dollars
per: policy
optional: true
versions:
  - effective: {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 3.B.5.c
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions
    formula: >
      max(vm20.npr.ulsg.amount
        for guarantee in between(1, guarantee_count) if vm20.npr.ulsg.running)
---
rule: vm20.npr.ulsg.over_any_period
title: The greatest amount among the guarantees, each over any period that has not ended
unit: dollars
per: policy
optional: true
versions:
  - effective: {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 3.B.5.c
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions
    note: >
      The Manual also fixes the net premium ratio at issue. Each period is taken to have its own
      ratio, fixed at issue, with its own level premium and allowance.
    where:
      of_one_guarantee: >
        max(vm20.npr.ulsg.amount
          for period_years in between(policy_year, vm20.npr.ulsg.full_period))
    formula: >
      max(of_one_guarantee for guarantee in between(1, guarantee_count) if vm20.npr.ulsg.running)
---
rule: vm20.npr.ulsg.materiality
title: The greatest increase in a policy's reserve that the company holds not to be material
unit: dollars
per: policy
inputs:
  full_period_npr: {title: The net premium reserve over the full period, per: policy, unit: dollars}
versions:
  - effective: {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 3.B.5.c
    evidence: inferred
    note: >
      The Manual sets no standard. Where the company states both, an increase must exceed both.
      Where it states neither, every increase counts.
    attributes:
      hint: Under `elections:`, give material_increase_amount, material_increase_fraction or both.
    formula: >
      0 if not present(material_increase_amount) and not present(material_increase_fraction)
      else refuse("a standard of materiality cannot be negative")
      if min(material_increase_amount, material_increase_fraction) < 0
      else refuse("material_increase_fraction is above 1; write 5% as 0.05")
      if max(material_increase_fraction, 0) > 1
      else max(material_increase_amount, material_increase_fraction * full_period_npr)
examples:
  - {valuation_date: 2024-12-31, given: {full_period_npr: 10000}, expect: 0}
  - {valuation_date: 2024-12-31, given: {full_period_npr: 10000, material_increase_fraction: 0.05}, expect: 500}
  - {valuation_date: 2024-12-31, given: {full_period_npr: 1000, material_increase_fraction: 0.05, material_increase_amount: 100}, expect: 100}
---
inputs:
  immaterial_total_increase:
    title: What shorter periods would add to all the policies judged in total, where that is not material
    per: policy
    unit: dollars
    optional: true
---
rule: vm20.npr.ulsg.judged_in_total
title: Whether a shorter period is judged by the company's general standard, on the total of such policies
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c, 2.H
    evidence: inferred
    note: >
      The standard of 2.H is one for whole reserves, so it is never held against a single policy.
      A standard for each policy comes first.
    formula: >
      guarantee_period != "greatest"
      and not (present(material_increase_amount) or present(material_increase_fraction))
      and (present(materiality_amount) or present(materiality_fraction))
---
rule: vm20.npr.ulsg.total_is_material
title: Whether shorter periods raise the total reserve of those policies materially
type: boolean
per: group
inputs:
  full_period_total: {title: Their net premium reserve over the full periods, per: group, unit: dollars}
  total_increase: {title: What shorter periods add to it, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c, 2.H
    evidence: inferred
    formula: total_increase > vm20.simplification.materiality(full_reserve=full_period_total)
examples:
  - {valuation_date: 2024-12-31, given: {full_period_total: 1000, total_increase: 20, materiality_fraction: 2%}, expect: false}
  - {valuation_date: 2024-12-31, given: {full_period_total: 1000, total_increase: 21, materiality_fraction: 2%}, expect: true}
---
rule: vm20.npr.ulsg.full_period
title: The longest that the policy can remain in force under the guarantee
unit: years
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c
    evidence: text
    formula: min(guarantee_to_age(name=vm20.npr.ulsg.name) - issue_age, coverage_years)
---
rule: vm20.npr.ulsg.running
title: Whether the guarantee is a secondary guarantee, and has yet to end
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.a, 3.B.5.b
    evidence: text
    note: A blank balance in the in-force means that the guarantee has ended early.
    formula: >
      policy_year <= vm20.npr.ulsg.full_period
      and present(guarantee_balance(name=vm20.npr.ulsg.name))
      and vm20.guarantee.is_secondary
---
rule: vm20.npr.ulsg.amount
title: Reserve amount of one guarantee, over one period
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.ii.4
    evidence: text
    formula: >
      vm20.npr.ulsg.funded_ratio * vm20.npr.ulsg.net_single_premium
      - vm20.npr.ulsg.expense_allowance
examples:
  - valuation_date: 2024-12-31
    given: {vm20.npr.ulsg.actual: 30, vm20.npr.ulsg.fully_funded: 120, vm20.npr.ulsg.net_single_premium: 100, vm20.npr.ulsg.expense_allowance: 5}
    expect: 20
---
rule: vm20.npr.ulsg.funded_ratio
title: ASG over FFSG, at most 1
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.ii.2
    evidence: text
    formula: >
      1 if vm20.npr.ulsg.actual >= vm20.npr.ulsg.fully_funded
      else vm20.npr.ulsg.actual / vm20.npr.ulsg.fully_funded
examples:
  - {valuation_date: 2024-12-31, given: {vm20.npr.ulsg.actual: 130, vm20.npr.ulsg.fully_funded: 120}, expect: 1}
  - {valuation_date: 2024-12-31, given: {vm20.npr.ulsg.actual: 0, vm20.npr.ulsg.fully_funded: 0}, expect: 1}
---
rule: vm20.npr.ulsg.net_single_premium
title: NSP, the net single premium for the death benefits of the rest of the period
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.ii.3
    evidence: text
    where:
      benefit: vm20.npr.ulsg.death_benefit(solved_premium=0, premium_years=0)
    formula: >
      vm20.npr.ul.value_of_benefits(
        paid_at_death=benefit * vm20.npr.ulsg.covered, paid_to_survivors=0,
        valuation_interest=vm20.npr.ulsg.interest_rate, valuation_lapse=vm20.npr.ulsg.current_lapse)
---
rule: vm20.npr.ulsg.death_benefit
title: The death benefit of each year that the guarantee keeps in force
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.i.2, 3.B.5.c.ii.3
    evidence: inferred
    note: >
      The Manual does not say which account a benefit follows here. It is the policy's own, on its
      guarantees. An account above the face amount owes nothing to the secondary guarantee, so it
      counts up to that amount, and the rest is left to 3.B.5.d.
    formula: product.solve.death_benefit(balance=min(product.solve.account_by_year, face_amount))
---
rule: vm20.npr.ulsg.covered
title: The part of the death benefit that the guarantee covers in each year
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.i.2, 3.B.5.c.ii.3
    evidence: text
    formula: 1 if year <= period_years else 0
---
rule: vm20.npr.ulsg.premium_years
title: v, the years of the period in which premiums may be paid
unit: years
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.i.1
    evidence: text
    formula: min(paying_years, period_years)
---
rule: vm20.npr.ulsg.level_premium
title: Level gross premium that keeps the guarantee in force
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.i.1
    evidence: text
    formula: >
      guarantee_level_premium(
        name=vm20.npr.ulsg.name, years=period_years, premium_years=vm20.npr.ulsg.premium_years)
---
rule: vm20.npr.ulsg.net_premium_ratio
title: VNPR, the valuation net premium ratio of the guarantee
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.i.2
    evidence: text
    where:
      benefits: sum(vm20.npr.ulsg.claims_at_issue * vm20.npr.ulsg.covered)
      premiums: vm20.npr.ulsg.level_premium * first(vm20.npr.ulsg.annuity)
    formula: >
      benefits / premiums if premiums > 0
      else refuse("a guarantee that needs no premium has no net premium ratio")
---
rule: vm20.npr.ulsg.claims_at_issue
title: Present value at issue of each year's death claims
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.i.2, 3.B.5.c.iii
    evidence: text
    note: A shorter period takes the benefits that the premium of the full period gives.
    where:
      benefit: >
        vm20.npr.ulsg.death_benefit(
          solved_premium=vm20.npr.ulsg.level_premium(period_years=vm20.npr.ulsg.full_period),
          premium_years=min(paying_years, vm20.npr.ulsg.full_period), from_issue=true)
    formula: >
      previous(cumulative_product(vm20.npr.ulsg.discount), 1)
      * vm20.npr.claim_cost(death_benefit=benefit, valuation_interest=vm20.npr.ulsg.interest_rate)
---
rule: vm20.npr.ulsg.annuity
title: Value at the start of each year of 1 a year while premiums may be paid
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.i.3
    evidence: text
    formula: pv(1 if year <= vm20.npr.ulsg.premium_years else 0, vm20.npr.ulsg.discount)
---
rule: vm20.npr.ulsg.discount
title: One year's discount on the assumptions at issue
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.iii
    evidence: text
    formula: >
      vm20.npr.ul.discount(
        valuation_interest=vm20.npr.ulsg.interest_rate, valuation_lapse=vm20.npr.ulsg.issue_lapse)
---
rule: vm20.npr.ulsg.expense_allowance
title: E, the guarantee's unamortized expense allowance on the valuation date
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.c.i.3, 3.B.5.c.ii.4
    evidence: text
    note: >
      The balance at the end of the current year, discounted as the guidance note says. On an
      anniversary the year's premium has been paid, so the same holds.
    where:
      at_year_end: >
        vm20.npr.ul.allowance_balance(
          level_premium=vm20.npr.ulsg.level_premium,
          net_premium_ratio=vm20.npr.ulsg.net_premium_ratio,
          premium_years=vm20.npr.ulsg.premium_years, premium_annuity=vm20.npr.ulsg.annuity)
      discount: >
        vm20.npr.ul.part_year_discount(
          valuation_interest=vm20.npr.ulsg.interest_rate, valuation_lapse=vm20.npr.ulsg.issue_lapse)
    formula: at_year_end * discount
