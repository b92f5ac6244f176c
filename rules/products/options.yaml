# Policy loans, and conversions of term insurance.
inputs:
  policy_loan: {title: Policy loan on the valuation date, per: policy, unit: dollars}
---
rule: product.loan.is_modeled
title: Whether the policy's loans are projected
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.3
    evidence: inferred
    formula: policy_loan > 0 or present(assumed_loan_interest)
---
rule: product.loan.balance
title: The policy loan at the end of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.3
    evidence: inferred
    formula: >
      policy_loan if product.is_under_way else vm20.assumptions.loan_utilization *
      product.cash_value if product.loan.is_modeled else 0
---
rule: product.loan.monthly_interest
title: A month's interest on a dollar of loan
unit: rate
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.3
    evidence: inferred
    formula: (1 + assumed_loan_interest) ** (1 / 12) - 1 if product.loan.is_modeled else 0
---
rule: product.conversion.is_open
title: Whether the policy may be converted at the end of the year
type: boolean
per: [policy, year]
note: Without `conversion` in the product's file, an assumption of conversions applies at every age.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      kind == "term" and (attained_age < conversion_to_age if present(conversion_to_age) else
      present(assumed_conversion_cost)) and not product.nonforfeiture.applies
---
rule: product.conversion.cost
title: The present value of a conversion's excess cost
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      assumed_conversion_cost * face_amount / 1000 if kind == "term" and
      present(assumed_conversion_cost) else 0
