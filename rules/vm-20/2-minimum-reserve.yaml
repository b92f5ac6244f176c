# VM-20 Section 2: the minimum reserve. Sections are numbered as in the 2024 edition.
rule: vm20.reserve.comparison_group
title: The policies whose net premium and modeled reserves are compared together
type: text
per: policy
note: Each such group is divided again by vm20.reserve.comparison_subgroup.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    value: all
---
rule: vm20.reserve.premium_asset
title: Premium asset that reduces the net premium reserve in the comparison
unit: dollars
per: group
inputs:
  deferred_premium: {title: Deferred premium asset, per: group, unit: dollars}
  due_premium: {title: Due premium asset, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    formula: deferred_premium
---
rule: vm20.minimum_reserve
title: Minimum reserve of a group of policies
unit: dollars
per: group
inputs:
  npr: {title: Sum of the policies' minimum net premium reserves, per: group, unit: dollars}
  dr: {title: Deterministic reserve, per: group, unit: dollars, optional: true}
  sr: {title: Stochastic reserve, per: group, unit: dollars, optional: true}
  due_deferred_premium: {title: Due and deferred premium asset, per: group, unit: dollars}
note: A reserve from which the group is excluded is absent, not zero.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A
    evidence: text
    source: Amendment proposals of 2014 and 2016; Valuation Manual, 2024 and 2026 editions
    formula: npr + max(0, max(dr, sr) - (npr - due_deferred_premium))
examples:
  - {valuation_date: 2024-12-31, given: {npr: 1000, dr: 960, sr: 900, due_deferred_premium: 70}, expect: 1030}
  - {valuation_date: 2024-12-31, given: {npr: 1000, dr: 929, due_deferred_premium: 70}, expect: 1000}
  - name: With both exclusions the premium asset adds nothing
    valuation_date: 2024-12-31
    given: {npr: 10, due_deferred_premium: 70}
    expect: 10
  - name: Product A alone
    source: American Academy of Actuaries, letter to the NAIC of 2016-04-25
    valuation_date: 2017-12-31
    given: {npr: 10, dr: 13, sr: 15, due_deferred_premium: 0}
    expect: 15
  - name: Product B alone, which makes 27 for the two
    source: American Academy of Actuaries, letter to the NAIC of 2016-04-25
    valuation_date: 2017-12-31
    given: {npr: 12, dr: 10, sr: 10, due_deferred_premium: 0}
    expect: 12
---
rule: vm20.reserve.allocated
title: A policy's part of its group's minimum reserve
unit: dollars
per: policy
inputs:
  policy_npr: {title: The policy's minimum net premium reserve, per: policy, unit: dollars}
  group_npr: {title: The same for its comparison group, per: policy, unit: dollars}
  group_reserve: {title: Minimum reserve of that group, per: policy, unit: dollars}
  group_face_amount: {title: Face amount of that group, per: policy, unit: dollars}
  category_npr: {title: Net premium reserve of the policy's category within the group, per: policy, unit: dollars}
  category_excess: {title: That category's excess over its net premium reserve when it stands alone, per: policy, unit: dollars}
  summed_excess: {title: Sum of that excess over the group's categories, per: policy, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.C
    evidence: text
    source: Amendment proposals of 2016; Valuation Manual, 2024 and 2026 editions
    note: >
      The Manual does not say how to allocate where the group has no net premium reserve, as when it
      is wholly coinsured. Face amounts are used then, which is valman's choice.
    formula: >
      group_reserve * (policy_npr / group_npr if group_npr != 0 else face_amount / group_face_amount)
examples:
  - source: American Academy of Actuaries, practice note on VM-20, January 2019, Q3.15
    valuation_date: 2018-12-31
    given: {policy_npr: 100, group_npr: 1000, group_reserve: 1080}
    expect: 108
  - {valuation_date: 2024-12-31, given: {policy_npr: 0, group_npr: 0, group_reserve: 80, face_amount: 1, group_face_amount: 4}, expect: 20}
---
rule: vm20.reserve.most_months_early
title: How long before the valuation date a modeled reserve may be calculated
unit: months
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.E
    evidence: text
    source: Amendment proposals of 2016; Valuation Manual, 2024 and 2026 editions
    value: 3
---
rule: vm20.reserve.at_valuation_date
title: A deterministic or stochastic reserve, adjusted to the valuation date
unit: dollars
per: group
inputs:
  modeled_reserve: {title: The reserve at its own date, per: group, unit: dollars}
  months_early: {title: Time from that date to the valuation date, per: group, unit: months}
  date_adjustment: {title: The company's adjustment to the valuation date, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.E
    evidence: text
    source: Amendment proposals of 2016; Valuation Manual, 2024 and 2026 editions
    formula: >
      refuse("the modeled reserve is dated after the valuation date") if months_early < 0
      else refuse("the modeled reserve is dated earlier than VM-20 2.E allows")
        if months_early > vm20.reserve.most_months_early
      else modeled_reserve + date_adjustment
examples:
  - {valuation_date: 2024-12-31, given: {modeled_reserve: 500, months_early: 3, date_adjustment: 12}, expect: 512}
---
election: generator_phase_in
title: Phase in the economic scenario generator of the 2026 edition, for both modeled reserves
cite: VM-20 2.J
type: boolean
effective: 2026-01-01
until: 2028-12-31
default: false
---
rule: vm20.reserve.phased_in
title: A deterministic or stochastic reserve after the phase-in of the 2026 generator
unit: dollars
per: group
inputs:
  modeled_reserve: {title: The reserve before any phase-in, per: group, unit: dollars}
  phase_in_amount:
    title: DR1 - DR2 or SR1 - SR2 at 2026-01-01, scaled down after a material sale or cession
    per: group
    unit: dollars
    optional: true
note: A group that passes an exclusion test has no such reserve, and so no phase-in amount (2.J.a).
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A
    evidence: text
    source: Valuation Manual, 2024 edition
    formula: >
      refuse("there is no generator phase-in before 2026") if present(phase_in_amount) else modeled_reserve
  - effective: 2026-01-01
    adopted: 2025-08-13
    cite: VM-20 2.J
    evidence: text
    source: Valuation Manual, 2026 edition
    where:
      period: 36
      elapsed: 12 * (year_of(valuation_date) - 2026) + month_of(valuation_date)
    formula: >
      (refuse("a phase-in amount is given, but generator_phase_in is not elected") if present(phase_in_amount) else modeled_reserve)
        if not generator_phase_in
      else refuse("generator_phase_in is elected, but the group has no phase-in amount") if not present(phase_in_amount)
      else modeled_reserve - max(0, period - elapsed) * phase_in_amount / period
examples:
  - name: Two thirds of the amount is deducted at the first year end
    source: VM-20 2.J, guidance note
    valuation_date: 2026-12-31
    given: {generator_phase_in: true, modeled_reserve: 1000, phase_in_amount: 90}
    expect: 940
  - {valuation_date: 2026-03-31, given: {generator_phase_in: true, modeled_reserve: 1000, phase_in_amount: 36}, expect: 967}
  - {valuation_date: 2026-12-31, given: {modeled_reserve: 1000}, expect: 1000}
---
rule: vm20.reserve.reinsurance_credit
title: Reserve credit for reinsurance ceded, which may be negative
unit: dollars
per: group
inputs:
  reserve_before_reinsurance: {title: Pre-reinsurance-ceded minimum reserve, per: group, unit: dollars}
  reserve_after_reinsurance: {title: Minimum reserve, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.D.1
    evidence: text
    source: Valuation Manual, 2024 edition
    formula: reserve_before_reinsurance - reserve_after_reinsurance
examples:
  - {valuation_date: 2024-12-31, given: {reserve_before_reinsurance: 100, reserve_after_reinsurance: 104}, expect: -4}
