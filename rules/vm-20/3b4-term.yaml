# VM-20 3.B.4: the net premium reserve of term insurance. A present value is taken at the start of
# each policy year, for a policy then in force.
rule: vm20.npr.term.net_premium
title: Valuation net premium
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a
    evidence: text
    note: Where there is a shock lapse, one percentage applies up to it and another after it.
    formula: >
      vm20.npr.term.adjusted_premium * (
        vm20.npr.term.percent_after_shock if year > vm20.npr.term.shock_year
        else vm20.npr.term.percent_before_shock)
---
rule: vm20.npr.term.uniform_percent
title: The one percentage of adjusted premiums that would fund benefits and the allowance
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a
    evidence: text
    note: A single premium has an adjusted premium of zero, so no net premium can be formed.
    where:
      premiums: first(vm20.npr.term.pv_adjusted_premiums)
    formula: vm20.npr.term.amount_funded / premiums if premiums > 0 else 0
---
rule: vm20.npr.term.amount_funded
title: Present value at issue of benefits, plus the first-year allowance
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a
    evidence: text
    formula: >
      first(vm20.npr.term.pv_benefits)
      + vm20.npr.term.expense_allowance * first(death_benefit) / 1000
---
rule: vm20.npr.term.expense_allowance
title: First-year expense allowance
unit: dollars per 1000
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a
    evidence: text
    value: 2.50
examples:
  - {valuation_date: 2024-12-31, expect: 2.5}
---
rule: vm20.npr.term.shock_threshold
title: The least lapse rate that is a shock lapse
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a
    evidence: text
    note: Stated in the 2024 and 2026 editions. In every edition it is the shock table's least rate.
    value: 25%
---
rule: vm20.npr.term.shock_year
title: The year of the shock lapse with the largest ratio of later premiums to later benefits
unit: policy year, or 0 for none
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a
    evidence: text
    note: The choice among several shocks is stated in the 2024 and 2026 editions.
    where:
      later_premiums: next(vm20.npr.term.pv_adjusted_premiums, 0)
      later_benefits: next(vm20.npr.term.pv_benefits, 1)
      is_shock: vm20.npr.term.lapse >= vm20.npr.term.shock_threshold and year < coverage_years
    formula: argmax(later_premiums / later_benefits, where=is_shock, default=0)
---
rule: vm20.npr.term.post_shock_limit
title: Most that net premiums after the shock may be worth, as a multiple of benefits after it
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a.iii
    evidence: text
    value: 135%
examples:
  - {valuation_date: 2024-12-31, expect: 1.35}
---
rule: vm20.npr.term.percent_after_shock
title: Percentage of adjusted premiums after the shock lapse
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a.i, 3.B.4.a.ii, 3.B.4.a.iii
    evidence: text
    where:
      benefits: vm20.npr.term.pv_benefits[vm20.npr.term.shock_year + 1]
      premiums: vm20.npr.term.pv_adjusted_premiums[vm20.npr.term.shock_year + 1]
    formula: >
      min(vm20.npr.term.uniform_percent, vm20.npr.term.post_shock_limit * benefits / premiums)
      if vm20.npr.term.shock_year > 0 and premiums > 0 else vm20.npr.term.uniform_percent
examples:
  - name: 1.35 x 100 / 500 is below the uniform 40%
    valuation_date: 2024-12-31
    given:
      vm20.npr.term.shock_year: 2
      vm20.npr.term.uniform_percent: 0.4
      vm20.npr.term.pv_benefits: [0, 0, 100]
      vm20.npr.term.pv_adjusted_premiums: [0, 0, 500]
    expect: 0.27
---
rule: vm20.npr.term.percent_before_shock
title: Percentage of adjusted premiums up to the shock lapse
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a.iv
    evidence: text
    where:
      later_premiums: >
        cumulative_product(vm20.npr.term.discount)[vm20.npr.term.shock_year]
        * vm20.npr.term.pv_adjusted_premiums[vm20.npr.term.shock_year + 1]
      earlier_premiums: first(vm20.npr.term.pv_adjusted_premiums) - later_premiums
    formula: >
      (vm20.npr.term.amount_funded - vm20.npr.term.percent_after_shock * later_premiums)
      / earlier_premiums
      if vm20.npr.term.percent_after_shock < vm20.npr.term.uniform_percent
      else vm20.npr.term.uniform_percent
---
rule: vm20.npr.term.adjusted_premium
title: Adjusted gross premium
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.b, 3.B.4.c
    evidence: text
    formula: (gross_premium + rider_premium) * (0 if year == 1 else 0.9 if year <= 5 else 1)
examples:
  - {valuation_date: 2024-12-31, given: {gross_premium: 100, year: [1, 2, 5, 6]}, expect: [0, 90, 90, 100]}
---
rule: vm20.npr.term.pv_adjusted_premiums
title: Present value of adjusted gross premiums
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a
    evidence: text
    formula: pv(vm20.npr.term.adjusted_premium, vm20.npr.term.discount)
---
rule: vm20.npr.term.pv_benefits
title: Present value of death, endowment and cash surrender benefits
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.d, 3.B.7
    evidence: text
    note: Survivors get the year's endowment; those who then lapse get what is left of the cash value.
    where:
      to_survivors: >
        (1 - vm20.npr.mortality) / (1 + vm20.npr.interest_rate)
        * (endowment + vm20.npr.term.lapse * max(0, cash_value - endowment))
      benefits: >
        vm20.npr.claim_cost + to_survivors if any(endowment > 0 or cash_value > 0)
        else vm20.npr.claim_cost
    formula: pv(benefits, vm20.npr.term.discount)
---
rule: vm20.npr.term.discount
title: One year's discount for death, lapse and interest
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.d
    evidence: text
    note: Lapses occur at the end of the year, among its survivors, who pay no further premium.
    formula: (1 - vm20.npr.mortality) * (1 - vm20.npr.term.lapse) / (1 + vm20.npr.interest_rate)
