# VM-20 3.D.2: the floors of a universal life policy.
rule: vm20.npr.ul.floor
title: The least net premium reserve of a universal life policy
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.D.2
    evidence: text
    formula: max(vm20.npr.ul.cost_of_insurance_floor, vm20.npr.ul.cash_value_floor)
---
rule: vm20.npr.ul.cost_of_insurance_floor
title: Valuation cost of insurance to the next monthly deduction
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.D.2.a
    evidence: text
    note: >
      The 2024 edition names the net amount at risk and the current year's rate. The earlier text
      does not, and is read in the same way.
    formula: vm20.npr.ul.amount_at_risk * vm20.npr.mortality[policy_year] * (1 - month_elapsed) / 12
examples:
  - {valuation_date: 2024-12-31, given: {vm20.npr.ul.amount_at_risk: 96000, vm20.npr.mortality: [0.003], policy_year: 1, month_elapsed: 0.75}, expect: 6}
---
rule: vm20.npr.ul.amount_at_risk
title: Net amount at risk on the valuation date
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.D.2.a
    evidence: inferred
    where:
      benefit: >
        last(product.account.death_benefit(
            account=vm20.npr.ul.actual_fund, premium=0, solving=true, contract_basis="valuation")
          for policy_month in between(product.month_under_way, product.month_under_way))
    formula: max(benefit - vm20.npr.ul.actual_fund, 0)
---
rule: vm20.npr.ul.cash_value_floor
title: Cash surrender value on the valuation date
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.D.2.b
    evidence: text
    formula: max(vm20.npr.ul.actual_fund - surrender_charge[policy_year], 0)
examples:
  - {valuation_date: 2024-12-31, given: {account_value: 4000, surrender_charge: [5000, 3500], policy_year: 2}, expect: 500}
