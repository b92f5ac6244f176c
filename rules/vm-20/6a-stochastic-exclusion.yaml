# VM-20 6.A: the stochastic exclusion test.
inputs:
  group_category: {title: Reserving category of the group, per: group, type: text, choices_of: vm20.scope.category}
  holds_term: {title: Whether the group holds term insurance, per: group, type: boolean, optional: true, over_policies: {any: vm20.scope.as_term}}
  holds_funds: {title: Whether the group holds products with separate account funds, per: group, type: boolean, optional: true, over_policies: {any: product.fund.are_held}}
  holds_indexed: {title: Whether the group holds indexed policies, per: group, type: boolean, optional: true, over_policies: {any: product.index.is_used}}
  holds_ulsg: {title: Whether the group holds secondary guarantees, per: group, type: boolean, optional: true, over_policies: {any: vm20.scope.as_ulsg}}
  set_method:
    title: Route to the stochastic exclusion
    per: group
    type: text
    choices: [ratio, asset_adequacy_ratio, demonstration, certification]
  set_date: {title: "Date of the demonstration, the certification or an earlier ratio test", per: group, type: date, optional: true}
  last_passed_date: {title: "Date on which the group, its risk since unchanged, last passed by another route", per: group, type: date, optional: true}
  future_hedging:
    title: Future hedging strategies, and whether the features that they hedge are material
    per: group
    type: text
    choices: [none, immaterial, material]
    optional: true
  variable_life: {title: Whether the group holds variable life, per: group, type: boolean, optional: true}
  other_route_failed: {title: Whether a demonstration or certification failed on this year's data, per: group, type: boolean, optional: true}
---
rule: vm20.set.passed
title: Whether the group may be excluded from the stochastic reserve
type: boolean
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.1
    evidence: text
    source: Valuation Manual, 2024 edition
    formula: vm20.set.obstacle == "none"
examples:
  - {valuation_date: 2024-12-31, given: {set_method: demonstration, group_category: ulsg, set_date: 2022-01-15}, expect: true}
  - {valuation_date: 2025-03-31, given: {set_method: demonstration, group_category: ulsg, set_date: 2022-12-31}, expect: false}
  - {valuation_date: 2024-12-31, given: {set_method: certification, group_category: term, set_date: 2024-12-31}, expect: true}
  - {valuation_date: 2024-12-31, given: {set_method: certification, group_category: ulsg, set_date: 2024-12-31}, expect: false}
  - {valuation_date: 2018-12-31, given: {set_method: certification, group_category: other, set_date: 2018-12-31, future_hedging: immaterial}, expect: false}
  - {valuation_date: 2020-12-31, given: {set_method: certification, group_category: other, set_date: 2018-12-31, future_hedging: immaterial}, expect: true}
---
rule: vm20.set.obstacle
title: Why the group fails the stochastic exclusion test, or none
type: text
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.1, 6.A.3
    evidence: text
    source: Valuation Manual, 2024 edition; the practice note on the 2018 edition agrees
    note: >
      A demonstration or certification is the actuary's, and only its date is checked. The twelve
      months of a ratio test are counted in calendar months.
    where:
      months_ago: 12 * (year_of(valuation_date) - year_of(set_date)) + month_of(valuation_date) - month_of(set_date)
      by_ratio: >
        "the ratio test may not follow a failed demonstration or certification" if vm20.sert.barred
        else "asset adequacy models may not be used for the ratio test"
          if set_method == "asset_adequacy_ratio" and not vm20.sert.asset_adequacy_allowed
        else "the ratio test is more than twelve months old" if (months_ago > 12 if present(set_date) else false)
        else "none" if vm20.sert.passed_with_yrt
        else "the ratio is not below the threshold"
      by_statement: >
        refuse("a demonstration or certification needs its date") if not present(set_date)
        else "certification is closed to this group" if set_method == "certification" and not vm20.set.certification_open
        else "the demonstration or certification is due for renewal"
          if year_of(valuation_date) - year_of(set_date) >= vm20.set.renewal_years
        else "none"
    formula: >
      refuse("the stochastic exclusion is dated after the valuation; give the date as of which it was made")
        if (set_date > valuation_date if present(set_date) else false)
      else "future hedging strategies support the policies" if vm20.set.barred_by_hedging
      else by_ratio if set_method in ["ratio", "asset_adequacy_ratio"]
      else by_statement if set_method in ["demonstration", "certification"]
      else "the rules in force have no such route"
---
rule: vm20.set.renewal_years
title: Calendar years for which a demonstration or certification holds, its own included
unit: years
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.1.a.ii, 6.A.1.a.iii
    evidence: text
    source: Valuation Manual, 2024 edition
    value: 3
---
rule: vm20.set.certification_open
title: Whether the group may be excluded on a qualified actuary's certification
type: boolean
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.1.a.iii
    evidence: text
    source: Valuation Manual, 2024 edition; the practice note on the 2018 edition agrees
    formula: >
        not (holds_ulsg if present(holds_ulsg) else group_category == "ulsg")
        and not (variable_life if present(variable_life) else false)
        and not (holds_funds if present(holds_funds) else false)
  - effective: 2026-01-01
    adopted: 2025-08-13
    cite: VM-20 6.A.1.a.iii
    evidence: text
    source: Valuation Manual, 2026 edition, marked against that of 2025
    where:
      simple: >
        not (holds_ulsg if present(holds_ulsg) else group_category == "ulsg")
        and not (variable_life if present(variable_life) else false)
        and not (holds_funds if present(holds_funds) else false)
      months_ago: >
        12 * (year_of(valuation_date) - year_of(last_passed_date)) + month_of(valuation_date) - month_of(last_passed_date)
      passed_lately: >
        false if not present(last_passed_date)
        else refuse("last_passed_date is after the valuation date") if last_passed_date > valuation_date
        else months_ago <= 36
    formula: simple or passed_lately
examples:
  - {valuation_date: 2026-12-31, given: {group_category: ulsg, last_passed_date: 2023-12-31}, expect: true}
  - {valuation_date: 2026-12-31, given: {group_category: ulsg, last_passed_date: 2023-11-30}, expect: false}
  - {valuation_date: 2024-12-31, given: {group_category: ulsg, last_passed_date: 2023-12-31}, expect: false}
---
rule: vm20.set.barred_by_hedging
title: Whether hedging keeps the group in the stochastic reserve
type: boolean
per: group
note: The model buys options for every new indexed segment, which is a future hedging strategy.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.1.b
    evidence: secondary
    source: American Academy of Actuaries, practice note on VM-20, January 2019, Q7.4
    formula: >
      (future_hedging != "none" if present(future_hedging) else false) or (holds_indexed if
      present(holds_indexed) else false)
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 6.A.1.b
    evidence: text
    source: Valuation Manual, 2024 edition; dated by the practice notes on the 2018 and 2020 editions
    where:
      stated: future_hedging if present(future_hedging) else "none"
    formula: >
      stated == "material" or (stated == "none" and (holds_indexed if present(holds_indexed) else
      false))
examples:
  - {valuation_date: 2024-12-31, given: {holds_indexed: true}, expect: true}
  - {valuation_date: 2024-12-31, given: {holds_indexed: true, future_hedging: none}, expect: true}
  - {valuation_date: 2024-12-31, given: {holds_indexed: true, future_hedging: immaterial}, expect: false}
  - {valuation_date: 2018-12-31, given: {holds_indexed: true, future_hedging: immaterial}, expect: true}
---
rule: vm20.sert.threshold
title: Threshold of the stochastic exclusion ratio test
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.a
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    value: 4.5%
---
rule: vm20.sert.baseline_scenario
title: Number of the baseline economic scenario
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.a.i
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions
    value: 9
---
rule: vm20.sert.increase
title: The largest adjusted deterministic reserve of the other scenarios, less the baseline's
unit: dollars
per: group
inputs:
  adjusted_dr: {title: Adjusted deterministic reserves in scenario order, per: [group, scenario], unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.a
    evidence: text
    source: Amendment proposals of 2014; Valuation Manual, 2024 and 2026 editions
    where:
      a: adjusted_dr[vm20.sert.baseline_scenario]
      b: max(adjusted_dr, where=position(adjusted_dr) != vm20.sert.baseline_scenario)
    formula: >
      b - a if last(position(adjusted_dr)) == 16
      else refuse("the ratio test needs 16 adjusted deterministic reserves, in scenario order")
---
rule: vm20.sert.ratio
title: Stochastic exclusion ratio
per: group
inputs:
  adjusted_dr: {title: Adjusted deterministic reserves in scenario order, per: [group, scenario], unit: dollars}
  pv_benefits: {title: Present value of benefits less ceded benefits in the baseline scenario, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.a
    evidence: text
    source: Amendment proposals of 2014; Valuation Manual, 2024 and 2026 editions
    formula: >
      vm20.sert.increase / pv_benefits if pv_benefits > 0
      else refuse("the ratio test needs a present value of benefits above zero")
examples:
  - name: A fall from the baseline does not count, however large
    valuation_date: 2024-12-31
    given: {adjusted_dr: [-900, 150, 90, 90, 90, 90, 90, 90, 100, 90, 90, 90, 90, 90, 90, 90], pv_benefits: 1000}
    expect: 0.05
  - name: The ratio is negative where the baseline is the largest
    valuation_date: 2024-12-31
    given: {adjusted_dr: [90, 90, 90, 90, 90, 90, 90, 90, 100, 90, 90, 90, 90, 90, 90, 90], pv_benefits: 1000}
    expect: -0.01
---
rule: vm20.sert.passed
title: Whether the stochastic exclusion ratio is below the threshold
type: boolean
per: group
inputs:
  adjusted_dr: {title: Adjusted deterministic reserves in scenario order, per: [group, scenario], unit: dollars}
  pv_benefits: {title: Present value of benefits less ceded benefits in the baseline scenario, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.a
    evidence: text
    source: Amendment proposals of 2014; Valuation Manual, 2024 and 2026 editions
    formula: vm20.sert.ratio < vm20.sert.threshold
examples:
  - {valuation_date: 2024-12-31, given: {adjusted_dr: [159.99, 0, 0, 0, 0, 0, 0, 0, 100, 0, 0, 0, 0, 0, 0, 0], pv_benefits: 1000}, expect: true}
  - {valuation_date: 2024-12-31, given: {adjusted_dr: [160, 0, 0, 0, 0, 0, 0, 0, 100, 0, 0, 0, 0, 0, 0, 0], pv_benefits: 1000}, expect: false}
---
rule: vm20.sert.with_margins
title: Whether the adjusted deterministic reserve uses prudent estimates, not anticipated experience
type: boolean
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.b.i
    evidence: text
    source: Amendment proposals of 2014; Valuation Manual, 2024 edition
    value: false
  - effective: 2026-01-01
    adopted: 2025-08-13
    cite: VM-20 6.A.2.b.i
    evidence: text
    source: Valuation Manual, 2026 edition, marked against that of 2025
    value: true
---
rule: vm20.sert.with_future_improvement
title: Whether the adjusted deterministic reserve reflects mortality improvement after the valuation date
type: boolean
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.b.v
    evidence: text
    source: Amendment proposals of 2014; the practice note on the 2020 edition agrees
    value: false
  - effective: 2022-01-01
    adopted: {earliest: 2020-08-14, latest: 2021-08-17}
    cite: VM-20 6.A.2.b.v
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: >
      The year is inferred from 8.C, which describes the 2021 edition as the last without future
      improvement. The 2026 edition drops the clause, and the deterministic reserve's own applies.
    value: true
---
rule: vm20.sert.asset_adequacy_allowed
title: Whether the 16 reserves may come from the company's asset adequacy models
type: boolean
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.b.i
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    value: false
---
rule: vm20.sert.passed_with_yrt
title: Whether the group passes the ratio test, allowing for the effect of YRT reinsurance
type: boolean
per: group
inputs:
  adjusted_dr: {title: Adjusted deterministic reserves in scenario order, per: [group, scenario], unit: dollars}
  pv_benefits: {title: Present value of benefits less ceded benefits in the baseline scenario, per: group, unit: dollars}
  adjusted_dr_gross: {title: The adjusted reserves gross of YRT and net of other reinsurance, per: [group, scenario], unit: dollars, optional: true}
  pv_benefits_gross: {title: The present value of benefits on that basis, per: group, unit: dollars, optional: true}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2.a
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    formula: vm20.sert.passed
---
rule: vm20.sert.barred
title: Whether a failure by another route closes the ratio test
type: boolean
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.A.2
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    value: false
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2015-10-28, latest: 2023-08-16}
    cite: VM-20 6.A.2.d
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions
    formula: other_route_failed if present(other_route_failed) else false
