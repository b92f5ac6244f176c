# Standard Valuation Law (NAIC Model 820), Section 5: the commissioners reserve valuation method,
# which VM-20 3.B.6 takes over for whole life and endowment insurance. There are no lapses.
rule: svl.crvm.net_premium
title: Modified net premium, less the allowance in the first year
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SVL 5.A, 5.B
    evidence: text
    where:
      percent: >
        (first(svl.crvm.pv_benefits) + svl.crvm.allowance)
        / first(pv(gross_premium + rider_premium, svl.crvm.discount))
      excess_premium: first(gross_premium) - gross_premium[2]
      has_excess_premium: >
        paying_years > 1 and gross_premium[2] > 0 and excess_premium > 0
        and any(endowment + cash_value > excess_premium)
    formula: >
      0 if paying_years == 0
      else refuse("a first premium above the second, with cash values (SVL 5.B), is not supported")
      if has_excess_premium
      else percent * (gross_premium + rider_premium) - (svl.crvm.allowance if year == 1 else 0)
---
rule: svl.crvm.allowance
title: First-year expense allowance
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SVL 5.A(1), 5.A(2)
    evidence: text
    where:
      first_year_cost: first(svl.crvm.benefits)
      renewal_annuity: first(pv(1 if year > 1 and gross_premium > 0 else 0, svl.crvm.discount))
      renewal_premium: (first(svl.crvm.pv_benefits) - first_year_cost) / renewal_annuity
    formula: >
      max(0, min(renewal_premium, svl.crvm.premium_limit) - first_year_cost)
      if renewal_annuity > 0 else 0
---
rule: svl.crvm.premium_limit
title: Net premium for 19-payment whole life, one year older
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SVL 5.A(1)
    evidence: text
    note: On a select table, the life is taken a year after its selection, not as newly selected.
    where:
      insurance: pv(vm20.npr.mortality * face_amount * vm20.npr.claim_factor, svl.crvm.discount)
      annuity: pv(1 if year <= 1 + 19 else 0, svl.crvm.discount)
    formula: insurance[2] / annuity[2]
---
rule: svl.crvm.pv_benefits
title: Present value of guaranteed benefits
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SVL 5.A
    evidence: text
    formula: pv(svl.crvm.benefits, svl.crvm.discount)
---
rule: svl.crvm.benefits
title: Value at the start of each year of its death and endowment benefits
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SVL 5.A
    evidence: text
    formula: vm20.npr.claim_cost + vm20.npr.endowment * svl.crvm.discount
---
rule: svl.crvm.discount
title: One year's discount for death and interest
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SVL 5.A
    evidence: text
    formula: (1 - vm20.npr.mortality) / (1 + vm20.npr.interest_rate)
