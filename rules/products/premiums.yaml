# Premiums: by year, by rating and by mode.
inputs:
  premium_rates: {title: Premium rate, per: [policy, year], unit: dollars per 1000 a year, product: premium_rates}
  policy_fee: {title: Policy fee, per: policy, unit: dollars a year, product: policy_fee}
  rating_charge:
    title: The share of a rating's extra mortality by which the premium rate rises
    per: [policy, year]
    product: rating_charge
    default: 1
  premium_mode: {title: Premium mode, per: policy, type: text, choices: [annual, semiannual, quarterly, monthly]}
  modal_factor:
    title: One installment as a share of the annual premium
    per: policy
    product: modal_factors
    takes: {mode: text}
    optional: true
  annual_premium: {title: Planned annual premium, per: policy, unit: dollars, optional: true}
  premium_pattern:
    title: Each year's planned premium as a multiple of annual_premium
    per: [policy, year]
    product: premium_pattern
    default: 1
    maximum: 50
  paid_to_date: {title: Paid-to date, per: policy, type: date, optional: true}
  gross_premium:
    title: Guaranteed annual gross premium, policy fee included
    per: [policy, year]
    unit: dollars
    rule: product.premium.standard
  extra_premium:
    title: Annual premium for a rating and a flat extra
    per: [policy, year]
    unit: dollars
    rule: product.premium.extra
  premium_paid_yearly: {title: The year's installments together, per: [policy, year], unit: dollars, rule: product.premium.paid}
  premium_paid_at_once: {title: A premium paid on the valuation date, per: policy, unit: dollars, rule: product.premium.overdue}
  premium: {title: The month's gross premium, per: [policy, month], unit: dollars, rule: product.premium.monthly}
---
rule: product.premium.standard
title: A standard life's annual premium, with the policy fee
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: premium_rates * (face_amount / 1000) + policy_fee if year <= paying_years else 0
examples:
  - valuation_date: 2024-12-31
    given: {premium_rates: 2, face_amount: 100000, policy_fee: 60, paying_years: 2, year: [1, 2, 3]}
    expect: [260, 260, 0]
---
rule: product.premium.extra
title: Annual premium for a rating and a flat extra
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      rating: product.rating.premium_multiple
      for_rating: premium_rates * max(rating_charge * (rating - 1), -1) if rating != 1 else 0
    formula: (for_rating + product.flat_extra) * face_amount / 1000 if year <= paying_years else 0
examples:
  - valuation_date: 2024-12-31
    given: {premium_rates: 2, mortality_multiple: 1.5, flat_extra: 5, flat_extra_years: 1, face_amount: 100000, paying_years: 2, year: [1, 2, 3]}
    expect: [600, 100, 0]
---
rule: product.premium.modal_load
title: A year's installments as a multiple of the annual premium
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      factor: modal_factor(mode=premium_mode)
    formula: factor * payments_per_year if present(factor) else 1
---
rule: product.premium.planned
title: The year's installments together, as the contract sets them or the owner plans them
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    formula: >
      (product.premium.standard + product.premium.extra + rider_premium) * product.premium.modal_load
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: >
      refuse("annual_premium, the planned premium, is not given") if not present(annual_premium)
      else annual_premium * premium_pattern if year <= paying_years else 0
---
rule: product.premium.paid
title: The year's installments together, as they are paid
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: vm20.assumptions.premium if product.is_current else product.premium.planned
---
rule: product.premium.is_due
title: Whether an installment falls due at the start of the month
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      installments: (policy_month - 1) * payments_per_year / 12
    formula: installments == floor(installments)
examples:
  - valuation_date: 2024-12-31
    given: {payments_per_year: 4, policy_month: [12, 13, 14, 15, 16]}
    expect: [false, true, false, false, true]
---
rule: product.premium.overdue
title: The installments that fell due from the paid-to date to the valuation date
unit: dollars
per: policy
note: A flexible premium is never due.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    where:
      paid_months: >
        max(12 * (year_of(paid_to_date) - year_of(issue_date)) + month_of(paid_to_date) -
        month_of(issue_date), 0)
      installments: (policy_month - 1 - paid_months) * payments_per_year / 12
      owed: >
        product.premium.planned / payments_per_year if installments == floor(installments) else 0
    formula: >
      sum(owed for policy_month in between(paid_months + 1, product.month_under_way)) if
      present(paid_to_date) else 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: 0
---
rule: product.premium.monthly
title: The gross premium paid at the start of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      premium_paid_at_once if product.is_under_way else premium_paid_yearly / payments_per_year if
      product.premium.is_due else 0
