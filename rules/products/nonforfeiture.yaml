# Reduced paid-up and extended term insurance. The row's face amount is the amount now in force, and
# it has no years of premiums.
inputs:
  reserve_status: {title: "The policy's status, where it bears on the reserve", per: policy, type: text, choices: [in_force, on_waiver, reduced_paid_up, extended_term], default: in_force}
  extended_term_expiry: {title: The date on which extended term insurance ends, per: policy, type: date}
  pure_endowment: {title: Paid at maturity under extended term insurance, per: policy, unit: dollars, optional: true}
  nonforfeiture_interest:
    title: The interest rate of the cash values of paid-up and extended term insurance
    per: policy
    unit: rate
    product: nonforfeiture_interest
    maximum: 0.1
---
rule: product.nonforfeiture.applies
title: Whether the policy is reduced paid-up or extended term insurance
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: reserve_status in ["reduced_paid_up", "extended_term"]
---
rule: product.nonforfeiture.last_month
title: The policy month with which extended term insurance ends
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      months: >
        12 * (year_of(extended_term_expiry) - year_of(issue_date)) + month_of(extended_term_expiry)
          - month_of(issue_date)
    formula: >
      refuse("extended_term_expiry lies after the end of the product's cover") if months > 12 * coverage_years
      else max(months, product.month_under_way)
---
rule: product.nonforfeiture.term_benefit
title: The death benefit of extended term insurance
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    note: In the last policy year, it is in proportion to the months that are covered.
    formula: >
      refuse("extended term insurance has no paid_up_additions; include them in face_amount") if paid_up_additions > 0
      else face_amount * min(max(product.nonforfeiture.last_month / 12 - (year - 1), 0), 1)
examples:
  - valuation_date: 2024-12-31
    given: {face_amount: 1000, paid_up_additions: 0, product.nonforfeiture.last_month: 15, year: [1, 2, 3]}
    expect: [1000, 250, 0]
---
rule: product.nonforfeiture.pure_endowment
title: The pure endowment that extended term insurance pays at maturity
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      to_maturity: product.nonforfeiture.last_month == 12 * coverage_years
      amount: >
        refuse("pure_endowment is not given; extended term to an endowment's maturity needs it, even if 0")
          if kind == "endowment" and to_maturity and not present(pure_endowment)
        else refuse("a pure_endowment needs extended term insurance that lasts to maturity")
          if max(pure_endowment, 0) > 0 and not to_maturity
        else max(pure_endowment, 0)
    formula: amount if year == coverage_years else 0
---
rule: product.nonforfeiture.cash_value
title: Cash value at the end of the year, before any endowment is paid
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    note: The net single premium on the plan's valuation table, with claims paid at the year's end.
    where:
      q: vm20.npr.mortality(cso_multiple=1) if year <= coverage_years else 0
      v: 1 / (1 + nonforfeiture_interest)
      benefits: (q * death_benefit + (1 - q) * product.guaranteed.survivor_benefit) * v
    formula: next(pv(benefits, (1 - q) * v), 0) + product.guaranteed.survivor_benefit
