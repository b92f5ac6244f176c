# The policy month, and the basis on which a contract is followed. The Manual has a projection
# reflect every material feature of a product, and leaves the mechanics to the contract. So the
# rules of this folder are valman's reading of usual policy forms, and are marked inferred.
inputs:
  policy_month: {title: "Policy month, which is 1 in the month of issue", per: [policy, month]}
  month_elapsed: {title: Part of the policy month gone by the valuation date, per: policy}
  attained_age: {title: Age at the start of the policy year, per: [policy, year], rule: product.attained_age}
  has_account: {title: Whether the policy has an account, per: policy, type: boolean, product: has_account}
  from_issue:
    title: Whether the months start at issue, with empty funds, and not on the valuation date
    per: policy
    type: boolean
    default: false
  contract_basis:
    title: The basis on which the contract is followed
    note: >
      `model` is that of the DR and SR, and `current` the same on the policy's own calendar.
      `guaranteed` needs no assumption. `valuation` is the guaranteed basis of the NPR.
    per: policy
    type: text
    choices: [model, current, guaranteed, valuation]
    default: guaranteed
  solving:
    title: Whether a premium or a balance is being solved for
    note: A fund then stands alone at its guaranteed interest, and is followed below zero.
    per: policy
    type: boolean
    default: false
---
rule: product.attained_age
title: Age at the start of the policy year
unit: years
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: issue_age + year - 1
examples:
  - valuation_date: 2024-12-31
    given: {issue_age: 45, year: [1, 2]}
    expect: [45, 46]
---
rule: product.is_current
title: Whether the company's assumptions apply, and not only the guarantees
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: contract_basis in ["model", "current"]
---
rule: product.month_of_year
title: Month of the policy year, from 1 to 12
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: policy_month - 12 * floor((policy_month - 1) / 12)
examples:
  - valuation_date: 2024-12-31
    given: {policy_month: [12, 13, 14]}
    expect: [12, 1, 2]
---
rule: product.month_under_way
title: The policy month in which the valuation date falls
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: 12 * (policy_year - 1) + floor(12 * year_elapsed) + 1
examples:
  - valuation_date: 2024-12-31
    given: {policy_year: 3, year_elapsed: 0.25}
    expect: 28
---
rule: product.is_under_way
title: Whether the month began by the valuation date, so that its premium and charges are past
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: not from_issue and policy_month == product.month_under_way
---
rule: product.final_month
title: The last month of cover
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: reserve_status != "extended_term"
    formula: 12 * coverage_years
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: reserve_status == "extended_term"
    formula: 12 * ceiling(product.nonforfeiture.last_month / 12)
---
rule: product.flat_extra
title: Flat extra rating of each year
unit: dollars per 1000 a year
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not product.lives.are_joint
    formula: flat_extra if year <= flat_extra_years else 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: product.lives.are_joint
    formula: product.lives.flat_extra
---
rule: product.charged_flat_extra
title: The flat extra that a fund is charged
unit: dollars per 1000 a year
per: [policy, year]
note: The net premium reserve allows for a flat extra in its mortality alone.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: 0 if contract_basis == "valuation" else product.flat_extra
