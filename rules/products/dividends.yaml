# Dividends, and the paid-up additions that they buy. A year's dividend is paid as the next year
# starts.
inputs:
  paid_up_additions:
    title: Face amount of paid-up additions
    per: policy
    unit: dollars
    carried_by: product.additions.amount
---
rule: product.dividend.amount
title: The dividend of the policy year that has just ended
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    where:
      declared: last_month(vm20.assumptions.dividend * face_amount / 1000, 0)
      on_value: >
        last_month(vm20.assumptions.dividend_on_value, 0) + vm20.assumptions.dividend_interest
    formula: >
      max(declared + on_value * last_month(product.cash_value, 0), 0) if product.dividend.is_paid
      and product.month_of_year == 1 else 0
---
rule: product.dividend.is_paid
title: Whether the policy is projected to be paid dividends
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    formula: >
      product.is_current and kind != "term" and not has_account and present(assumed_additions_share)
      and reserve_status != "extended_term"
---
rule: product.dividend.applied
title: The part of the dividend that buys paid-up additions
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    formula: product.dividend.amount * assumed_additions_share if product.dividend.is_paid else 0
---
rule: product.additions.are_held
title: Whether the policy has paid-up additions, or will buy them
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: paid_up_additions > 0 or (product.dividend.is_paid and assumed_additions_share > 0)
---
rule: product.additions.amount
title: Face amount of paid-up additions
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      last_month(product.additions.amount, paid_up_additions) + product.dividend.applied *
      last_month(1 / product.additions.price, 0) if product.additions.are_held else 0
---
rule: product.additions.price
title: The price of a dollar of additions at the end of each year
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: next(product.additions.opening_price, 1) if year < coverage_years else 1
---
rule: product.additions.opening_price
title: The price of a dollar of additions at the start of each year
per: [policy, year]
note: The net single premium on the valuation table. Survivors to the end of cover are paid too.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      i: assumed_additions_interest if product.is_current else vm20.npr.interest_rate
      q: vm20.npr.mortality
      paid: q if year < coverage_years else 1
    formula: pv(paid / (1 + i), (1 - q) / (1 + i) if year < coverage_years else 0)
---
rule: product.additions.cash_value
title: Cash value of the additions at the end of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      elapsed: product.month_of_year / 12
    formula: >
      product.additions.amount * (product.additions.opening_price * (1 - elapsed) +
      product.additions.price * elapsed) if product.additions.are_held else 0
