rule: vm31.annuities.summary
title: VA Summary
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.E
    evidence: text
    value: false
    attributes:
      number: 3.E
      otherwise: This report covers life insurance under VM-20 only.
      filed: with the summaries
  - effective: {earliest: 2025-01-01, latest: 2026-01-01}
    adopted: {earliest: 2024-08-15, latest: 2025-08-13}
    cite: VM-31 3.E
    evidence: text
    value: false
    attributes:
      heading: Annuity Summary
---
rule: vm31.annuities.report
title: VA Report
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.F
    evidence: text
    value: false
    attributes:
      number: 3.F
      otherwise: This report covers life insurance under VM-20 only.
  - effective: {earliest: 2025-01-01, latest: 2026-01-01}
    adopted: {earliest: 2024-08-15, latest: 2025-08-13}
    cite: VM-31 3.F
    evidence: text
    value: false
    attributes:
      heading: Annuity Report
