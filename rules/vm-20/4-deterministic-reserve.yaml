# VM-20 Section 4: the deterministic reserve.
election: dr_method
title: How the deterministic reserve is calculated
cite: VM-20 4.A, 4.B
choices: [present_value, direct_iteration]
default: present_value
---
rule: vm20.dr.scenario
title: Number of the economic scenario of the deterministic reserve
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 4.A.1, 7.G.1
    evidence: text
    source: Amendment proposals of 2016; Valuation Manual, 2024 and 2026 editions
    value: 12
---
rule: vm20.dr.reserve
title: Deterministic reserve
unit: dollars
per: group
inputs:
  pv_outgo: {title: Present value of benefits and expenses (4.A.3), per: group, unit: dollars}
  pv_income: {title: Present value of premiums and related amounts (4.A.4), per: group, unit: dollars}
  pimr: {title: Pre-tax interest maintenance reserve allocated to the group, per: group, unit: dollars}
  policy_loan_balance: {title: Balance of the policy loans that are modeled, per: group, unit: dollars, optional: true}
  separate_account_assets: {title: Separate account assets, per: group, unit: dollars, optional: true}
  liquidating_assets: {title: Starting assets that just pay all benefits and expenses (4.B), per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 4.A
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    formula: >
      vm20.dr.present_value if dr_method == "present_value"
      else refuse("the Manual as known on this date has no direct iteration method")
---
rule: vm20.dr.present_value
title: Deterministic reserve as a present value at the net asset earned rates
unit: dollars
per: group
inputs:
  pv_outgo: {title: Present value of benefits and expenses (4.A.3), per: group, unit: dollars}
  pv_income: {title: Present value of premiums and related amounts (4.A.4), per: group, unit: dollars}
  pimr: {title: Pre-tax interest maintenance reserve allocated to the group, per: group, unit: dollars}
  policy_loan_balance: {title: Balance of the policy loans that are modeled, per: group, unit: dollars, optional: true}
  separate_account_assets: {title: Separate account assets, per: group, unit: dollars, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 4.A
    evidence: inferred
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    note: >
      This text amortized the PIMR through the earned rates. The amendment pimr-direct-deduction
      says that deducting it gives the same reserve, so the deduction stands in for it here.
    where:
      loans: policy_loan_balance if present(policy_loan_balance) else 0
      separate_account: separate_account_assets if present(separate_account_assets) else 0
    formula: pv_outgo - pv_income - pimr + separate_account + loans
---
rule: vm20.dr.by_category
title: Deterministic reserve of each reserving category in a group that was modeled as one
unit: dollars
per: [group, item]
inputs:
  category_dr: {title: Deterministic reserve of each category alone, per: [group, item], unit: dollars}
  combined_dr: {title: Deterministic reserve of the whole group, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 4.C
    evidence: text
    source: Amendment proposals of 2016; Valuation Manual, 2024 and 2026 editions
    note: >
      Came with separate-product-groups. Before that the parts were added up again in the
      comparison, so the split changes no reserve under the earlier text. The difference is shared
      in proportion to size. For reserves of one sign that scales them all alike. For opposite
      signs it is an inference: scaling reserves that nearly cancel could multiply or reverse them.
    where:
      difference: combined_dr - sum(category_dr)
    formula: >
      category_dr if abs(difference) < 0.005
      else refuse("the categories' deterministic reserves add up to zero, so the group's cannot be shared in proportion")
        if sum(category_dr) == 0
      else category_dr + difference * abs(category_dr) / sum(abs(category_dr))
examples:
  - {valuation_date: 2024-12-31, given: {category_dr: [30, 70], combined_dr: 90}, expect: [27, 63]}
  - {valuation_date: 2024-12-31, given: {category_dr: [-30, 30], combined_dr: 0}, expect: [-30, 30]}
  - {valuation_date: 2024-12-31, given: {category_dr: [-30, -70], combined_dr: -90}, expect: [-27, -63]}
  - name: Reserves that nearly cancel keep their signs
    valuation_date: 2024-12-31
    given: {category_dr: [-99, 101], combined_dr: -2}
    expect: [-100.98, 98.98]
