# VM-20 8.C: reinsurance in the deterministic and stochastic reserves.
election: yrt_not_modeled_before_2020
title: Leave non-guaranteed YRT on 2017 to 2019 issues out of the cash-flow model
cite: VM-20 8.C.18
type: boolean
effective: 2020-01-01
until: 2021-12-31
default: false
---
rule: vm20.reinsurance.yrt_modeled
title: Whether a YRT treaty's cash flows are projected
type: boolean
per: policy
inputs:
  rates_guaranteed: {title: Whether the treaty guarantees its premium rates, type: boolean}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C.3
    evidence: secondary
    source: American Academy of Actuaries, practice note on VM-20, January 2019
    value: true
  - effective: 2020-01-01
    adopted: 2019-08-06
    cite: VM-20 8.C.18
    evidence: secondary
    source: American Academy of Actuaries, practice note on VM-20, April 2020
    formula: rates_guaranteed or (issue_date < date("2020-01-01") and not yrt_not_modeled_before_2020)
  - effective: 2022-01-01
    adopted: {earliest: 2020-08-14, latest: 2021-08-17}
    cite: VM-20 8.C.18
    evidence: text
    source: Valuation Manual, 2024 edition, whose phase-in for 2017 to 2019 issues starts on this date
    formula: rates_guaranteed
examples:
  - {valuation_date: 2019-12-31, issue_date: 2019-06-01, given: {rates_guaranteed: false}, expect: true}
  - {valuation_date: 2020-12-31, issue_date: 2019-12-31, given: {rates_guaranteed: false}, expect: true}
  - {valuation_date: 2020-12-31, issue_date: 2020-01-01, given: {rates_guaranteed: false}, expect: false}
  - {valuation_date: 2020-12-31, issue_date: 2019-12-31, given: {rates_guaranteed: false, yrt_not_modeled_before_2020: true}, expect: false}
  - {valuation_date: 2022-12-31, issue_date: 2019-12-31, given: {rates_guaranteed: false}, expect: false}
  - {valuation_date: 2024-12-31, issue_date: 2021-01-01, given: {rates_guaranteed: true}, expect: true}
---
rule: vm20.reinsurance.modeled_reserve
title: A deterministic or stochastic reserve after the reinsurance that is not modeled
unit: dollars
per: group
inputs:
  modeled_reserve: {title: The reserve from the cash-flow model, per: group, unit: dollars}
  yrt_credit: {title: Net premium reserve credit for the YRT ceded that is not modeled, per: group, unit: dollars}
  assumed_yrt_reserve: {title: Net premium reserve of the YRT assumed that is not modeled, per: group, unit: dollars}
  counterparty_provision: {title: Margin for the default of an impaired counterparty, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C.15, 8.C.16, 8.C.17
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: >
      refuse("this edition needs the cash flows of assumed YRT, which valman does not project; import the group's results")
        if assumed_yrt_reserve != 0
      else modeled_reserve + counterparty_provision
  - effective: 2020-01-01
    adopted: 2019-08-06
    cite: VM-20 8.C.15, 8.C.16, 8.C.17, 8.C.18
    evidence: text
    source: Valuation Manual, 2024 edition; dated by the practice note of April 2020
    formula: modeled_reserve + counterparty_provision - yrt_credit + assumed_yrt_reserve
examples:
  - valuation_date: 2024-12-31
    given: {modeled_reserve: 1000, yrt_credit: 30, assumed_yrt_reserve: 8, counterparty_provision: 5}
    expect: 983
---
election: yrt_phase_in_final_year
title: Last year of the approved phase-in for non-guaranteed YRT on 2017 to 2019 issues
cite: VM-20 8.C.18
type: number
effective: 2022-01-01
until: 2028-12-31
optional: true
---
rule: vm20.reinsurance.yrt_phased_in
title: A deterministic or stochastic reserve after the phase-in for non-guaranteed YRT
unit: dollars
per: group
inputs:
  modeled_reserve: {title: The reserve on the current method, per: group, unit: dollars}
  prior_method_difference:
    title: The result on the 2021 method less that on the current one, for 2017 to 2019 issues
    per: group
    unit: dollars
    optional: true
  prior_method_weight: {title: The company's weight on the 2021 method, per: group, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    source: Valuation Manual, 2024 edition, which starts the phase-in in 2022
    formula: >
      refuse("there is no YRT phase-in before 2022") if present(prior_method_difference) else modeled_reserve
  - effective: 2022-01-01
    adopted: {earliest: 2020-08-14, latest: 2021-08-17}
    cite: VM-20 8.C.18
    evidence: text
    source: Valuation Manual, 2024 edition
    note: Without a weight of its own, the company takes the greatest that is allowed.
    where:
      greatest: max(0, yrt_phase_in_final_year - year_of(valuation_date)) / (yrt_phase_in_final_year - 2021)
      weight: prior_method_weight if present(prior_method_weight) else greatest
    formula: >
      modeled_reserve if not present(prior_method_difference)
      else refuse("a YRT phase-in needs the election yrt_phase_in_final_year") if not present(yrt_phase_in_final_year)
      else refuse("the YRT phase-in ends in a year from 2024 to 2028")
        if yrt_phase_in_final_year < 2024 or yrt_phase_in_final_year > 2028
      else refuse("the weight on the 2021 method is more than VM-20 8.C.18 allows") if weight > greatest
      else modeled_reserve + weight * prior_method_difference
examples:
  - valuation_date: 2022-12-31
    given: {modeled_reserve: 1000, prior_method_difference: -90, yrt_phase_in_final_year: 2024}
    expect: 940
  - valuation_date: 2025-12-31
    given: {modeled_reserve: 1000, prior_method_difference: -70, yrt_phase_in_final_year: 2028}
    expect: 970
  - {valuation_date: 2025-12-31, given: {modeled_reserve: 1000}, expect: 1000}
