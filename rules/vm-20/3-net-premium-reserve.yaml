# VM-20 3.A, 3.B.2-3 and 3.D.1: which method values a policy, how its terminal reserves are brought
# to the valuation date, and the floors. Sections are numbered as in the 2024 edition.
inputs:
  npr_method:
    title: Method of the net premium reserve
    per: policy
    type: text
    choices: [term, crvm, ulsg, universal_life, assumed_yrt]
    rule: vm20.npr.method
---
rule: vm20.npr.method
title: Method of the net premium reserve
type: text
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4, 3.B.5, 3.B.6
    evidence: text
    when: kind != "assumed_yrt"
    formula: >
      "term" if vm20.scope.as_term
      else "ulsg" if vm20.scope.as_ulsg
      else "universal_life" if kind in ["universal_life", "ulsg"]
      else "crvm"
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4, 3.B.8
    evidence: text
    when: kind == "assumed_yrt"
    formula: vm20.npr.assumed_yrt.method
---
rule: vm20.npr.years
title: Number of policy years that the calculation looks at
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.7
    evidence: text
    when: npr_method in ["term", "ulsg", "assumed_yrt"]
    formula: coverage_years
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6, SVL 5.A(1)
    evidence: text
    when: npr_method in ["crvm", "universal_life"]
    note: The limit on the allowance is a whole life premium, however soon the policy ends.
    formula: max(coverage_years, table_last_age(table=vm20.npr.mortality_table) + 1 - issue_age)
---
rule: vm20.npr.reserve
title: Net premium reserve
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.A.1
    evidence: text
    when: not (present(mortality_adjustment) or present(tested_multiple))
    formula: vm20.npr.floored
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.1.g
    evidence: inferred
    when: present(mortality_adjustment) or present(tested_multiple)
    note: The floor is in the 2024 and 2026 editions; when it came in is not known.
    formula: max(vm20.npr.floored, vm20.npr.floored(cso_multiple=1))
---
rule: vm20.npr.floored
title: Reserve on the valuation date, after the floors
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.D.1
    evidence: text
    when: npr_method in ["term", "crvm"]
    formula: >
      max(vm20.npr.before_floors, vm20.npr.cost_of_insurance_floor, vm20.npr.cash_value_floor)
      + (vm20.npr.additions_reserve if paid_up_additions > 0 else 0)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.a, 3.B.5.b, 3.D.2
    evidence: text
    when: npr_method == "ulsg"
    formula: max(vm20.npr.ulsg.reserve, vm20.npr.ul.floor)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6, 3.D.2
    evidence: text
    when: npr_method == "universal_life"
    formula: max(vm20.npr.ul.reserve, vm20.npr.ul.floor)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.8
    evidence: text
    when: npr_method == "assumed_yrt"
    note: The Manual states the amount outright, so the floors of 3.D.1 are not laid on it.
    formula: vm20.npr.assumed_yrt.reserve
---
election: npr_timing
title: How terminal reserves are brought to the valuation date
cite: VM-20 3.B.3
choices: [mean, mid_terminal, exact]
per: policy
---
rule: vm20.npr.before_floors
title: Reserve on the valuation date, before the floors
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.3
    evidence: text
    when: npr_timing == "mean"
    formula: (vm20.npr.previous_terminal + vm20.npr.valuation_net_premium + vm20.npr.terminal) / 2
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.3
    evidence: text
    when: npr_timing == "mid_terminal"
    formula: (vm20.npr.previous_terminal + vm20.npr.terminal) / 2 + vm20.npr.unearned_premium
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.3
    evidence: text
    when: npr_timing == "exact"
    note: The Manual gives no formula. Terminal reserves are interpolated to the day.
    formula: >
      (1 - year_elapsed) * vm20.npr.previous_terminal + year_elapsed * vm20.npr.terminal
      + vm20.npr.unearned_premium
examples:
  - valuation_date: 2024-12-31
    given: {npr_timing: mean, vm20.npr.previous_terminal: 100, vm20.npr.valuation_net_premium: 40, vm20.npr.terminal: 130}
    expect: 135
  - valuation_date: 2024-12-31
    given: {npr_timing: exact, year_elapsed: 0.25, vm20.npr.previous_terminal: 100, vm20.npr.terminal: 140, vm20.npr.unearned_premium: 30}
    expect: 140
---
rule: vm20.npr.terminal
title: Terminal reserve at the end of the current policy year, with any endowment then due
unit: dollars
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.2
    evidence: text
    when: npr_method in ["term", "crvm"]
    formula: >
      (vm20.npr.opening_reserve[policy_year + 1] if policy_year < coverage_years else 0)
      + vm20.npr.endowment[policy_year]
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5, 3.B.6, 3.B.8
    evidence: text
    when: npr_method in ["ulsg", "universal_life", "assumed_yrt"]
    note: These reserves are found on the valuation date itself.
    formula: absent
---
rule: vm20.npr.endowment
title: Paid to survivors at the end of the year, with the maturity of whole life
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6, SVL 5.A
    evidence: inferred
    formula: product.guaranteed.survivor_benefit
examples:
  - valuation_date: 2024-12-31
    given: {kind: whole_life, coverage_years: 3, year: [1, 2, 3], death_benefit: 1000, endowment: [0, 50, 50]}
    expect: [0, 50, 1000]
---
rule: vm20.npr.previous_terminal
title: Terminal reserve at the start of the current policy year
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.3
    evidence: text
    formula: vm20.npr.opening_reserve[policy_year]
---
rule: vm20.npr.valuation_net_premium
title: Valuation net premium of the current policy year
unit: dollars
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.2
    evidence: text
    formula: vm20.npr.net_premium[policy_year]
---
rule: vm20.npr.opening_reserve
title: Reserve at the start of each policy year, before its premium
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4
    evidence: text
    when: npr_method == "term"
    formula: vm20.npr.term.pv_benefits - pv(vm20.npr.net_premium, vm20.npr.term.discount)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6, SVL 5.A, SVL 8
    evidence: inferred
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    when: npr_method == "crvm"
    note: With the deficiency reserve, which the amendment npr-basic-reserve takes out.
    formula: >
      svl.crvm.pv_benefits - pv(min(vm20.npr.net_premium, gross_premium), svl.crvm.discount)
---
rule: vm20.npr.net_premium
title: Valuation net premium of each policy year
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.4.a
    evidence: text
    when: npr_method == "term"
    formula: vm20.npr.term.net_premium
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6, SVL 5.A
    evidence: text
    when: npr_method == "crvm"
    formula: svl.crvm.net_premium
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.ii
    evidence: text
    when: npr_method == "ulsg"
    formula: >
      vm20.npr.ul.net_premium_ratio * vm20.npr.ul.level_premium if year <= paying_years else 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6
    evidence: text
    when: npr_method == "universal_life"
    formula: vm_a.ul.net_premium
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.8
    evidence: text
    when: npr_method == "assumed_yrt"
    formula: vm20.npr.assumed_yrt.cost
---
rule: vm20.npr.cost_of_insurance_floor
title: Cost of insurance to the next paid-to date
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.D.1.a
    evidence: text
    when: npr_timing == "mean"
    note: >
      A mean reserve takes every policy to be at mid-year and paid to its anniversary, whatever its
      mode; the deferred premium asset makes up for that. The floor is taken in the same way.
    formula: vm20.npr.claim_cost[policy_year] * (max(vm20.npr.covered_to, 1) - 0.5)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.D.1.a
    evidence: text
    when: npr_timing != "mean"
    formula: vm20.npr.claim_cost[policy_year] * (vm20.npr.covered_to - year_elapsed)
---
rule: vm20.npr.cash_value_floor
title: Cash surrender value on the valuation date, timed as the reserve is
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.D.1.b
    evidence: text
    where:
      value: product.year_end_cash_value
      opening: >
        max(0, value[policy_year - 1] - endowment[policy_year - 1]) if policy_year > 1 else 0
      elapsed: year_elapsed if npr_timing == "exact" else 0.5
    formula: (1 - elapsed) * opening + elapsed * value[policy_year]
examples:
  - valuation_date: 2024-12-31
    given: {npr_timing: mean, policy_year: 2, cash_value: [100, 300], endowment: [0, 0]}
    expect: 200
---
rule: vm20.npr.additions_reserve
title: Net single premium of the paid-up additions, timed as the reserve is
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6, SVL 5.A
    evidence: text
    when: npr_method == "crvm"
    note: Additions are taken to be of the same plan as the policy, on its table and interest rate.
    where:
      benefits: svl.crvm.pv_benefits(rider_claim_cost=0)
      opening: benefits[policy_year]
      closing: next(benefits, 0)[policy_year] + vm20.npr.endowment[policy_year]
      elapsed: year_elapsed if npr_timing == "exact" else 0.5
    formula: paid_up_additions / face_amount * ((1 - elapsed) * opening + elapsed * closing)
