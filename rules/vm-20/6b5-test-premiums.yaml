# VM-20 6.B.5 and 6.B.6: each policy's premiums in the deterministic net premium test.
rule: vm20.det.future_net_premiums
title: Sum of a policy's valuation net premiums for all future years
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.5.a
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    note: A secondary guarantee's net premium is that of 3.B.5.d, which has the 0% lapses of 6.B.5.b.
    where:
      other_lapses: >
        npr_method == "term" or (npr_method == "ulsg" and vm20.npr.ul.lapse != vm20.det.lapse_rate)
    formula: >
      refuse("the test needs net premiums at its own lapse rate; import them as external results")
        if other_lapses
      else sum(vm20.npr.net_premium, where=year > policy_year and year <= coverage_years, default=0)
---
rule: vm20.det.future_gross_premiums
title: Sum of a policy's guaranteed gross premiums for all future years
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.6.b
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    when: npr_method == "crvm"
    note: The net premiums of a rated life are on rated mortality, so its extra premiums count too.
    formula: >
      sum(gross_premium + extra_premium + rider_premium,
        where=year > policy_year and year <= coverage_years, default=0)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.6.a
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    when: npr_method in ["universal_life", "ulsg"]
    note: A flexible premium contract specifies no premium.
    formula: >
      account_level_premium(premium_years=paying_years, final_balance=0)
      * max(paying_years - policy_year, 0)
---
rule: vm20.det.mortality_covered
title: Whether the valuation mortality may set the net premiums of the test
type: boolean
per: group
inputs:
  anticipated_claims: {title: Present value of death claims on anticipated mortality, per: group, unit: dollars}
  valuation_claims: {title: The same on the mortality of the net premium reserve, per: group, unit: dollars}
note: >
  Both are discounted at the interest rate of the net premium reserve. If it may not, the net
  premiums are worked out anew with the anticipated rates of every policy year in place of the table.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.5.d
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: anticipated_claims <= valuation_claims
examples:
  - {valuation_date: 2024-12-31, given: {anticipated_claims: 100, valuation_claims: 100}, expect: true}
  - {valuation_date: 2024-12-31, given: {anticipated_claims: 101, valuation_claims: 100}, expect: false}
---
rule: vm20.det.mortality_with_margins
title: Whether the mortality that is held against the valuation table includes the margins of 9.C.6
type: boolean
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.5.d
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    value: false
  - effective: 2026-01-01
    adopted: 2025-08-13
    cite: VM-20 6.B.5.d
    evidence: inferred
    source: Valuation Manual, 2026 edition, marked against that of 2025, which dates the same words in 3.C.1.g
    note: The prudent estimate, before future improvement, stands for anticipated mortality with margins.
    value: true
examples:
  - {valuation_date: 2024-12-31, expect: false}
  - {valuation_date: 2026-12-31, expect: true}
---
rule: vm20.det.lapse_rate
title: Lapse rate of the valuation net premiums in the test
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.5.b
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    value: 0%
