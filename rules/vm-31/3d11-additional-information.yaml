rule: vm31.additional.part
title: Additional Information
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11
    evidence: text
    value: true
    attributes:
      number: 3.D.11
---
rule: vm31.additional.margins
title: Impact of Margins for Each Risk Factor
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.a
    evidence: text
    formula: dr_computed
    attributes:
      number: 3.D.11.a
      requires: What each material margin adds to each group's DR.
      exhibits: margins
      otherwise: No DR is calculated.
---
rule: vm31.additional.all_margins
title: Aggregate Impact of Margins
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.b
    evidence: text
    formula: dr_computed
    attributes:
      number: 3.D.11.b
      requires: What all margins together add to each group's DR.
      exhibits: all_margins
      otherwise: No DR is calculated.
---
rule: vm31.additional.implicit_margins
title: Impact of Implicit Margins
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.c
    evidence: text
    formula: dr_computed
    attributes:
      number: 3.D.11.c
      requires: Any implicit or prescribed margin that was taken out for those two disclosures, and
        how.
      person: qualified actuary
      otherwise: No DR is calculated.
---
rule: vm31.additional.sensitivities
title: Sensitivity Tests
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.d
    evidence: text
    formula: dr_computed or sr_computed
    attributes:
      number: 3.D.11.d
      requires: For each product type, the tests, their basis, their results and the use made of
        them.
      exhibits: sensitivities
      person: qualified actuary
      otherwise: No DR or SR is calculated.
---
rule: vm31.additional.unmodeled_risks
title: Material Risks Not Fully Reflected
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.e
    evidence: text
    formula: sr_computed
    attributes:
      number: 3.D.11.e
      requires: Risks that the SR model lacks, and how each is provided for.
      exhibits: outside_amounts
      person: qualified actuary
      otherwise: No SR is calculated.
---
rule: vm31.additional.dr_allocation
title: Allocation for DR
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.f
    evidence: text
    formula: dr_allocated
    attributes:
      number: 3.D.11.f
      requires: The group's DR as a ratio to the sum of its categories' own.
      exhibits: dr_allocation
      otherwise: No group's DR is allocated among reserving categories.
---
rule: vm31.additional.sr_aggregation
title: Impact of Aggregation for SR
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.g
    evidence: text
    formula: sr_computed
    attributes:
      number: 3.D.11.g
      requires: What aggregation does to the SR, and which product risks offset.
      exhibits: sr_aggregation
      person: qualified actuary
      otherwise: No SR is calculated.
---
rule: vm31.additional.valuation_date
title: Calculations as of the Valuation Date
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.h
    evidence: text
    value: true
    attributes:
      number: 3.D.11.h
      requires: Confirmation that the in-force, assets, yield curve and prescribed tables are those
        of the valuation date.
      exhibits: data_dates
      person: qualified actuary
---
rule: vm31.additional.earlier_date
title: Calculations as of a Date Preceding the Valuation Date
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.i
    evidence: text
    formula: modeled_early
    attributes:
      number: 3.D.11.i
      requires: The dates used, and the adjustment of VM-20 2.E with its amount and support.
      exhibits: outside_amounts
      person: qualified actuary
      otherwise: No DR or SR is stated to be of an earlier date.
---
rule: vm31.additional.simplifications
title: Approximations, Simplifications, and Modeling Efficiency Techniques
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.j
    evidence: text
    value: true
    attributes:
      number: 3.D.11.j
      requires: Each one used, and a statement that its VM-20 2.G demonstration is available and
        meets both conditions.
      exhibits: simplifications
      person: qualified actuary
---
rule: vm31.additional.aggregate_simplifications
title: Aggregate Impact of Approximations, Simplifications and Modeling Efficiency Techniques
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.k
    evidence: text
    value: true
    attributes:
      number: 3.D.11.k
      requires: Why all of them together, interactions included, do not materially understate the
        reserve.
      exhibits: aggregate_simplifications
      person: qualified actuary
---
rule: vm31.additional.ulsg
title: ULSG Detail
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.l
    evidence: text
    formula: has_ulsg
    attributes:
      number: 3.D.11.l
      requires: ULSG reserves, counts and face amounts for variable, indexed and other UL, after and
        before reinsurance.
      exhibits: ulsg_detail
      person: qualified actuary
      otherwise: There are no ULSG policies.
---
rule: vm31.additional.pimr
title: PIMR
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.11.m
    evidence: text
    formula: dr_computed or sr_computed
    attributes:
      number: 3.D.11.m
      requires: How the PIMR was derived and allocated, and each segment's amount.
      exhibits: pimr
      person: qualified actuary
      otherwise: No DR or SR is calculated.
---
rule: vm31.additional.generator_phase_in
title: Economic Scenario Generator Phase-In
type: boolean
versions:
  - effective: {earliest: 2025-01-01, latest: 2026-01-01}
    adopted: {earliest: 2024-08-15, latest: 2025-08-13}
    cite: VM-31 3.D.11.n
    evidence: text
    formula: generator_phased_in
    attributes:
      number: 3.D.11.n
      requires: How the two starting reserves of VM-20 2.J were found, where they depart from those
        reported, and any scaling.
      exhibits: outside_amounts
      person: qualified actuary
      otherwise: The phase-in of VM-20 2.J is not used.
---
rule: vm31.additional.own_generator
title: Non-Prescribed Scenario Generator
type: boolean
versions:
  - effective: {earliest: 2025-01-01, latest: 2026-01-01}
    adopted: {earliest: 2024-08-15, latest: 2025-08-13}
    cite: VM-31 3.D.11.o
    evidence: text
    formula: cash_flows_modeled
    attributes:
      number: 3.D.11.o
      requires: "Any generator but the prescribed one: its models, vendor, purpose, correlations and
        support under VM-20 2.G."
      person: qualified actuary
      otherwise: No cash flows are modeled.
