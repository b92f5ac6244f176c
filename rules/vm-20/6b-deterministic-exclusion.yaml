# VM-20 6.B: the deterministic exclusion test.
inputs:
  det_method:
    title: Route to the deterministic exclusion
    per: group
    type: text
    choices: [net_premium, certification, closed_block]
  det_date: {title: Date of the certification or of a closed block's last test, per: group, type: date, optional: true}
  consecutive_passes: {title: Years in a row in which the closed block passed, per: group, optional: true}
  sr_excluded: {title: Whether the group is excluded from the stochastic reserve, per: group, type: boolean}
  holds_indexed_ulsg: {title: Whether the group holds indexed policies with secondary guarantees, per: group, type: boolean, optional: true, over_policies: {any: vm_c.indexed.has_guarantee}}
  non_material_guarantees: {title: Whether all the group's secondary guarantees are non-material, per: group, type: boolean, optional: true}
---
rule: vm20.det.passed
title: Whether the group may be excluded from the deterministic reserve
type: boolean
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.2
    evidence: text
    source: Amendment proposals of 2015 and 2016; Valuation Manual, 2024 and 2026 editions
    formula: vm20.det.obstacle == "none"
examples:
  - {valuation_date: 2024-12-31, given: {det_method: net_premium, group_category: other, sr_excluded: true, net_premiums: 90, gross_premiums: 100}, expect: true}
  - {valuation_date: 2024-12-31, given: {det_method: net_premium, group_category: other, sr_excluded: false, net_premiums: 90, gross_premiums: 100}, expect: false}
  - {valuation_date: 2024-12-31, given: {det_method: net_premium, group_category: ulsg, sr_excluded: true, net_premiums: 90, gross_premiums: 100}, expect: false}
  - {valuation_date: 2024-12-31, given: {det_method: net_premium, group_category: ulsg, non_material_guarantees: true, sr_excluded: true, net_premiums: 90, gross_premiums: 100}, expect: true}
  - {valuation_date: 2024-12-31, given: {det_method: closed_block, group_category: other, sr_excluded: true, consecutive_passes: 3, det_date: 2020-12-31}, expect: true}
  - {valuation_date: 2025-12-31, given: {det_method: closed_block, group_category: other, sr_excluded: true, consecutive_passes: 3, det_date: 2020-12-31}, expect: false}
  - {valuation_date: 2024-12-31, given: {det_method: closed_block, group_category: other, sr_excluded: true, consecutive_passes: 2, det_date: 2023-12-31}, expect: false}
  - {valuation_date: 2018-12-31, given: {det_method: certification, group_category: other, sr_excluded: true, det_date: 2018-12-31}, expect: false}
  - {valuation_date: 2020-12-31, given: {det_method: certification, group_category: other, sr_excluded: true, det_date: 2020-12-31}, expect: true}
---
rule: vm20.det.obstacle
title: Why the group fails the deterministic exclusion test, or none
type: text
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.1, 6.B.2, 6.B.4
    evidence: text
    source: Amendment proposals of 2015 and 2016; Valuation Manual, 2024 and 2026 editions
    where:
      material_guarantee: >
        (holds_ulsg if present(holds_ulsg) else group_category == "ulsg")
        and not (non_material_guarantees if present(non_material_guarantees) else false)
      term: holds_term if present(holds_term) else group_category == "term"
      as_closed_block: >
        refuse("a closed block needs the date of its last test and the number of consecutive passes")
          if not (present(det_date) and present(consecutive_passes))
        else "the closed block has not passed in three consecutive years" if consecutive_passes < 3
        else "the closed block is due to be tested again" if year_of(valuation_date) - year_of(det_date) >= 5
        else "none"
    formula: >
      refuse("the deterministic exclusion is dated after the valuation; give the date as of which it was made")
        if (det_date > valuation_date if present(det_date) else false)
      else "the group is not excluded from the stochastic reserve" if not sr_excluded
      else "the secondary guarantees are material" if material_guarantee
      else "valman has no VM-A and VM-C reserve for indexed policies with secondary guarantees (3.B.6)"
        if (holds_indexed_ulsg if present(holds_indexed_ulsg) else false)
      else "term insurance always needs a deterministic reserve" if term and not vm20.det.open_to_term
      else vm20.det.certification_obstacle if det_method == "certification"
      else as_closed_block if det_method == "closed_block"
      else "the rules in force have no such route" if det_method != "net_premium"
      else "none" if vm20.det.premiums_sufficient
      else "the gross premiums do not cover the valuation net premiums"
---
rule: vm20.det.open_to_term
title: Whether term insurance may take the deterministic exclusion test
type: boolean
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.1
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    value: true
---
rule: vm20.det.premiums_sufficient
title: Deterministic net premium test
type: boolean
per: group
inputs:
  net_premiums: {title: Sum of the valuation net premiums of all future years (6.B.5), per: group, unit: dollars}
  gross_premiums: {title: Sum of the guaranteed gross premiums of those years (6.B.6), per: group, unit: dollars}
  anticipated_premiums: {title: Sum of the gross premiums that the deterministic reserve would project, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.2.a
    evidence: text
    source: Amendment proposals of 2015; the practice note on the 2018 edition agrees
    formula: net_premiums < gross_premiums
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 6.B.2.a
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; dated by the practice notes on the 2018 and 2020 editions
    formula: net_premiums <= gross_premiums
examples:
  - {valuation_date: 2018-12-31, given: {net_premiums: 100, gross_premiums: 100}, expect: false}
  - {valuation_date: 2020-12-31, given: {net_premiums: 100, gross_premiums: 100}, expect: true}
---
rule: vm20.det.certification_obstacle
title: Why a group of converted policies cannot be excluded by certification, or none
type: text
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.2
    evidence: text
    source: Amendment proposals of 2015; the practice note on the 2018 edition agrees
    value: this edition has no certification method
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: VM-20 6.B.2.b
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; dated by the practice notes on the 2018 and 2020 editions
    note: That all the policies are conversions is for the actuary to certify.
    formula: >
      refuse("a certification needs its date") if not present(det_date)
      else "variable life cannot be certified" if (holds_funds if present(holds_funds) else false)
      else "indexed life cannot be certified" if (holds_indexed if present(holds_indexed) else false)
      else "the certification is due for renewal" if year_of(valuation_date) - year_of(det_date) >= 3
      else "none"
