rule: vm31.life.part
title: Life Report
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D
    evidence: text
    value: true
    attributes:
      number: 3.D
      exhibits: sub_report_results
      each: sub-report
---
rule: vm31.assumptions.part
title: Assumptions and Margins
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.1
    evidence: text
    formula: cash_flows_modeled
    attributes:
      number: 3.D.1
      otherwise: No cash flows are modeled.
---
rule: vm31.assumptions.tables
title: Tables
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.1.a
    evidence: text
    value: true
    attributes:
      number: 3.D.1.a
      requires: Anticipated experience, margin and prudent estimate for each material risk, in a
        spreadsheet.
      exhibits: assumptions_used assumption_tables mortality_tables
---
rule: vm31.assumptions.changes
title: Changes
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.1.b
    evidence: text
    value: true
    attributes:
      number: 3.D.1.b
      requires: What changed in anticipated experience or margins since the last report.
      exhibits: assumption_changes
---
rule: vm31.assumptions.studies
title: Company Experience Studies
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.1.c
    evidence: text
    value: true
    attributes:
      number: 3.D.1.c
      requires: "On Template C: each study's policies, year, observation years, issue years and
        reporting lag."
      exhibits: template_c
      person: qualified actuary
---
rule: vm31.assumptions.development
title: Assumption and Margin Development
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.1.d
    evidence: text
    value: true
    attributes:
      number: 3.D.1.d
      requires: How each assumption and margin was set, from what experience, and how it is
        monitored.
      exhibits: assumption_rationales
      person: qualified actuary
---
rule: vm31.models.part
title: Cash-Flow Models
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2
    evidence: text
    value: true  # The NPR's calculation is validated under 3.D.2.e, whatever else is modeled.
    attributes:
      number: 3.D.2
---
rule: vm31.models.systems
title: Modeling Systems
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2.a
    evidence: text
    value: true
    attributes:
      number: 3.D.2.a
      requires: Each system's vendor, version, customization and supporting tools, and how they
        connect.
      exhibits: modeling_systems
      person: qualified actuary
---
rule: vm31.models.segments
title: Model Segments
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2.b
    evidence: text
    formula: cash_flows_modeled
    attributes:
      number: 3.D.2.b
      requires: How policies and assets are divided into model segments, and why.
      exhibits: model_segments
      person: qualified actuary
      otherwise: No cash flows are modeled.
---
rule: vm31.models.deterministic_grouping
title: Grouping within Model Segments (Deterministic)
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2.c
    evidence: text
    formula: dr_computed
    attributes:
      number: 3.D.2.c
      requires: How policies and assets are grouped for the DR, how that meets VM-20 2.G, and that
        it can be audited.
      exhibits: model_points
      person: qualified actuary
      otherwise: No DR is calculated.
---
rule: vm31.models.stochastic_grouping
title: Grouping within Model Segments (Stochastic)
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2.d
    evidence: text
    formula: sr_computed
    attributes:
      number: 3.D.2.d
      requires: Any grouping for the SR that differs from the DR's, and why.
      person: qualified actuary
      otherwise: No SR is calculated.
---
rule: vm31.models.validation
title: Calculation and Model Validation
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2.e
    evidence: text
    value: true
    attributes:
      number: 3.D.2.e
      requires: How the NPR, DR and SR models were checked, with static and dynamic validation,
        omitted risks and limits.
      exhibits: model_validation
      person: qualified actuary
---
rule: vm31.models.projection_period
title: Projection Period
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2.f
    evidence: text
    formula: cash_flows_modeled
    attributes:
      number: 3.D.2.f
      requires: How long the projections run, and why nothing is owed after that.
      exhibits: projection_period
      person: qualified actuary
      otherwise: No cash flows are modeled.
---
rule: vm31.models.reinsurance
title: Reinsurance Cash Flows
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2.g
    evidence: text
    formula: has_reinsurance and cash_flows_modeled
    attributes:
      number: 3.D.2.g
      requires: How the model treats reinsurance cash flows.
      person: qualified actuary
      otherwise: The valuation has no reinsurance, or models no cash flows.
---
rule: vm31.models.dr_method
title: Deterministic Reserve Method
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.2.h
    evidence: text
    formula: dr_computed
    attributes:
      number: 3.D.2.h
      requires: For each segment, gross premium valuation or direct iteration.
      exhibits: dr_method
      otherwise: No DR is calculated.
