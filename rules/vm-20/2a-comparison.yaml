# VM-20 2.A: the parts into which a reserving category is divided for the comparison of reserves.
rule: vm20.reserve.comparison_subgroup
title: The part of its comparison group in which a group's reserves are compared
type: text
per: group
inputs:
  needs_dr: {title: Whether the group has a deterministic reserve, per: group, type: boolean}
  needs_sr: {title: Whether the group has a stochastic reserve, per: group, type: boolean}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: >
      ("NPR, DR, SR" if needs_dr else "NPR, SR") if needs_sr else "NPR, DR" if needs_dr else "NPR"
examples:
  - {valuation_date: 2024-12-31, given: {needs_dr: true, needs_sr: false}, expect: "NPR, DR"}
  - {valuation_date: 2024-12-31, given: {needs_dr: false, needs_sr: false}, expect: NPR}
