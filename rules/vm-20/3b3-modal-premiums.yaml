# Premiums paid more often than yearly, late or early. Times are in years from the start of the
# current policy year, and a modal net premium is an equal part of the annual one.
rule: vm20.npr.next_due
title: The first premium due date after the valuation date
unit: years
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.3
    evidence: text
    note: A paid-up policy is taken to be paid to its next anniversary.
    formula: >
      (floor(year_elapsed * payments_per_year) + 1) / payments_per_year
      if policy_year <= paying_years else 1
examples:
  - {valuation_date: 2024-12-31, given: {year_elapsed: 0.25, payments_per_year: 4, policy_year: 3, paying_years: 10}, expect: 0.5}
---
rule: vm20.npr.covered_to
title: The date to which the reserve takes premiums to be paid
unit: years
per: policy
note: >
  A premium that is due and unpaid is an asset, so the reserve counts it as paid. Once the last
  premium is paid, the paid-to date says nothing: systems then show the expiry date, or 9999-12-31.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.3
    evidence: text
    where:
      premiums_end: paying_years + 1 - policy_year
    formula: >
      vm20.npr.next_due if policy_year > paying_years or not present(paid_to)
      else refuse("paid_to_date lies after the end of cover, though later premiums are payable")
        if paid_to > coverage_years + 1 - policy_year and policy_year < paying_years
      else max(min(paid_to, premiums_end), vm20.npr.next_due)
examples:
  - name: a single premium, paid to the end of cover
    valuation_date: 2024-12-31
    given: {paid_to: 30, year_elapsed: 0.25, payments_per_year: 1, policy_year: 1, paying_years: 1, coverage_years: 30}
    expect: 1
---
rule: vm20.npr.unearned_premium
title: Unearned valuation net premium
unit: dollars
per: policy
note: Premiums for later policy years are advance premiums, and no part of the reserve.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.3
    evidence: text
    formula: vm20.npr.valuation_net_premium * (min(vm20.npr.covered_to, 1) - year_elapsed)
---
rule: vm20.npr.deferred_premium
title: Deferred valuation net premium, which only a mean reserve needs
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c, 3.B.3
    evidence: text
    when: npr_method in ["term", "crvm"]
    formula: >
      vm20.npr.valuation_net_premium * max(0, 1 - vm20.npr.covered_to)
      if npr_timing == "mean" else 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c
    evidence: inferred
    when: npr_method in ["ulsg", "universal_life", "assumed_yrt"]
    note: A flexible premium is never due, and half a year's cost of insurance assumes none.
    value: 0
examples:
  - name: two quarterly premiums are still to fall due
    valuation_date: 2024-12-31
    given: {npr_method: term, npr_timing: mean, vm20.npr.valuation_net_premium: 400, year_elapsed: 0.3, payments_per_year: 4, policy_year: 3, paying_years: 10}
    expect: 200
---
rule: vm20.npr.due_premium
title: Valuation net premium that has fallen due and is unpaid
unit: dollars
per: policy
note: Without a paid-to date, every premium that has fallen due is taken to be paid.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c
    evidence: text
    when: npr_method in ["term", "crvm"]
    where:
      this_year: vm20.npr.valuation_net_premium * max(0, vm20.npr.next_due - max(paid_to, 0))
      last_year: vm20.npr.net_premium[policy_year - 1] * -paid_to if paid_to < 0 else 0
    formula: >
      0 if not present(paid_to)
      else 0 if paid_to >= paying_years + 1 - policy_year
      else refuse("paid_to_date lies before the start of the previous policy year") if paid_to < -1
      else this_year + last_year
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c
    evidence: inferred
    when: npr_method in ["ulsg", "universal_life", "assumed_yrt"]
    note: A flexible premium is never due, and half a year's cost of insurance assumes none.
    value: 0
examples:
  - name: one monthly premium of last year and one of this year are unpaid
    valuation_date: 2024-12-31
    given: {npr_method: term, vm20.npr.net_premium: [0, 120, 240], year_elapsed: 0.01, payments_per_year: 12, policy_year: 3, paying_years: 10, paid_to: -0.08333333333333333}
    expect: 30
