rule: vm31.executive.part
title: Executive Summary
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.B
    evidence: text
    value: true
    attributes:
      number: 3.B
      filed: with the summaries
---
rule: vm31.executive.qualified_actuary
title: Qualified Actuary
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.B.1
    evidence: text
    value: true
    attributes:
      number: 3.B.1
      requires: Who prepared each sub-report, their qualifications, and how they are related to the
        company.
      exhibits: sub_report_actuaries
      person: qualified actuary
---
rule: vm31.executive.groups
title: Groups of Policies and/or Contracts
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.B.2
    evidence: text
    value: true
    attributes:
      number: 3.B.2
      requires: Which groups each sub-report covers.
      exhibits: groups outside_vm20 left_out
---
rule: vm31.executive.policies
title: Policies
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.B.3
    evidence: text
    value: true
    attributes:
      number: 3.B.3
      requires: Products and underwriting processes on Template A, with markets, distribution and
        the features that bear on risk.
      exhibits: template_a
      person: qualified actuary
---
rule: vm31.executive.contracts
title: Contracts
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.B.4
    evidence: text
    value: false
    attributes:
      number: 3.B.4
      otherwise: This report covers life insurance under VM-20 only.
---
rule: vm31.executive.results
title: High-Level Results
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.B.5
    evidence: text
    value: true
    attributes:
      number: 3.B.5
      requires: Reserve, face amount and count for this year and last, after and before reinsurance.
      exhibits: high_level_results
