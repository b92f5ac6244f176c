# What a contract pays on death, on survival and on surrender.
inputs:
  death_benefit_option:
    title: Whether the account is part of the face amount (option A) or is paid besides (option B)
    note: The in-force column of this name goes before the product's key.
    per: policy
    type: text
    choices: [level, increasing]
    product: death_benefit
    default: level
  benefit_schedule:
    title: The death benefit as a multiple of the face amount
    per: [policy, year]
    product: benefit_schedule
    default: 1
  endowment_rates: {title: Endowments, per: [policy, year], unit: dollars per 1000, product: endowments, default: 0}
  cash_value_rates: {title: Cash values, per: [policy, year], unit: dollars per 1000, product: cash_values, default: 0}
  refund_year: {title: Year at whose end premiums are returned, per: policy, product: return_of_premium.year, optional: true}
  refund_fraction: {title: Share of the premiums that is returned, per: policy, product: return_of_premium.fraction}
  refund_load: {title: The premiums returned as a multiple of the annual ones, per: policy, default: 1}
  death_benefit:
    title: Guaranteed death benefit
    per: [policy, year]
    unit: dollars
    rule: product.guaranteed.death_benefit
  endowment:
    title: Paid to survivors at the end of the year
    per: [policy, year]
    unit: dollars
    rule: product.guaranteed.endowment
  cash_value:
    title: Cash surrender value at the end of the year, before any endowment is paid
    per: [policy, year]
    unit: dollars
    rule: product.guaranteed.cash_value
---
rule: product.guaranteed.death_benefit
title: Guaranteed death benefit
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: reserve_status != "extended_term"
    where:
      amount: >
        refuse("an increasing death benefit (option B) needs a product with an account") if
        death_benefit_option == "increasing" and not has_account else face_amount
    formula: benefit_schedule * amount if year <= coverage_years else 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: reserve_status == "extended_term"
    formula: product.nonforfeiture.term_benefit
---
rule: product.guaranteed.endowment
title: The endowments and returns of premium at the end of the year
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: reserve_status != "extended_term"
    where:
      at_maturity: face_amount if kind == "endowment" and year == coverage_years else 0
    formula: endowment_rates * face_amount / 1000 + at_maturity + product.guaranteed.refund
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: reserve_status == "extended_term"
    formula: product.nonforfeiture.pure_endowment
examples:
  - valuation_date: 2024-12-31
    given: {kind: endowment, endowment_rates: [100, 0], face_amount: 5000, coverage_years: 2, year: [1, 2]}
    expect: [500, 5000]
---
rule: product.guaranteed.refund
title: Premiums returned at the end of the year
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not present(refund_year)
    formula: 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: present(refund_year)
    formula: >
      refund_fraction * refund_load * cumulative_sum(gross_premium) if year == refund_year and year
      <= coverage_years else 0
examples:
  - valuation_date: 2024-12-31
    given: {refund_year: 2, refund_fraction: 0.5, gross_premium: [100, 300, 300], coverage_years: 3, year: [1, 2, 3]}
    expect: [0, 200, 0]
---
rule: product.guaranteed.survivor_benefit
title: Paid to survivors at the end of the year, with the maturity of whole life
unit: dollars
per: [policy, year]
note: Whole life matures for its death benefit, at whatever age its cover ends.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: reserve_status != "extended_term"
    formula: >
      max(endowment, death_benefit) if kind == "whole_life" and year == coverage_years else
      endowment
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: reserve_status == "extended_term"
    formula: endowment
---
rule: product.guaranteed.cash_value
title: Cash surrender value at the end of the year, before any endowment is paid
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: cash_value_rates * face_amount / 1000
---
rule: product.year_end_cash_value
title: Cash surrender value at the end of the year, in the policy's present status
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not product.nonforfeiture.applies
    formula: cash_value
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: product.nonforfeiture.applies
    formula: product.nonforfeiture.cash_value
---
rule: product.survivor_benefit
title: Paid to survivors at the end of the year, on the premiums as they were paid
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.guaranteed.survivor_benefit(refund_load=product.premium.modal_load)
---
rule: product.endowment
title: Paid to survivors at the end of the month, out of the cash value
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    formula: product.survivor_benefit if product.month_of_year == 12 else 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: 0
---
rule: product.death_benefit
title: Paid for a death in the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    formula: death_benefit + product.additions.amount
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: max(product.account.death_benefit, product.account.closing)
---
rule: product.cash_value
title: Cash surrender value at the end of the month, before any loan
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    where:
      elapsed: product.month_of_year / 12
      value: product.year_end_cash_value
      opening: max(previous(value - product.survivor_benefit, 0), 0)
      closing: >
        max(value, product.survivor_benefit) if kind in ["whole_life", "endowment"] and year ==
        coverage_years else value
    formula: opening * (1 - elapsed) + closing * elapsed + product.additions.cash_value
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: product.account.cash_value
---
rule: product.surrender_value
title: >
  Paid on surrender at the start of the month, once the anniversary's dividend and endowment are
  paid
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    formula: >
      max(last_month(product.cash_value, 0) + product.dividend.applied -
      last_month(product.endowment, 0), 0)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: last_month(product.cash_value, 0)
---
rule: product.has_ended
title: Whether cover ended before this month's premium, by expiry or for want of funds
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not has_account
    formula: policy_month > product.final_month
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: has_account
    formula: policy_month > product.final_month or product.account.months_unpaid > grace_months
