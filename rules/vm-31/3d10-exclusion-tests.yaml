rule: vm31.exclusion.part
title: Exclusion Tests
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10
    evidence: text
    formula: exclusion_tested
    attributes:
      number: 3.D.10
      otherwise: No exclusion test was performed.
---
rule: vm31.exclusion.policies
title: Exclusion Test Policies
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10.a
    evidence: text
    value: true
    attributes:
      number: 3.D.10.a
      requires: Each tested group's contracts and risks, and why they are grouped so.
      exhibits: exclusion_tests
      person: qualified actuary
---
rule: vm31.exclusion.stochastic_method
title: Type of Stochastic Exclusion Test
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10.b
    evidence: text
    formula: set_by_ratio or set_by_demonstration or set_by_certification
    attributes:
      number: 3.D.10.b
      requires: Each excluded group's test, and the year of any earlier result relied on.
      exhibits: stochastic_exclusions
      otherwise: No group took a stochastic exclusion test.
---
rule: vm31.exclusion.ratio_test
title: Stochastic Exclusion Ratio Test
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10.c
    evidence: text
    formula: set_by_ratio
    attributes:
      number: 3.D.10.c
      requires: The 16 adjusted reserves, a, b, c and the ratio, after and before reinsurance.
      exhibits: ratio_tests
      otherwise: No group took the ratio test.
  - effective: {earliest: 2025-01-01, latest: 2026-01-01}
    adopted: {earliest: 2024-08-15, latest: 2025-08-13}
    cite: VM-31 3.D.10.c
    evidence: text
    formula: set_by_ratio
    attributes:
      person: qualified actuary
      requires: The 16 adjusted reserves, a, b, c and the ratio, after and before reinsurance, and
        whether the results are reasonable.
---
rule: vm31.exclusion.demonstration
title: Stochastic Exclusion Demonstration Test
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10.d
    evidence: text
    formula: set_by_demonstration
    attributes:
      number: 3.D.10.d
      requires: Why a demonstration, by which method, and its details when first made and every
        third year.
      person: qualified actuary
      otherwise: No group took the demonstration test.
---
rule: vm31.exclusion.certification
title: SET Certification Method
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10.e
    evidence: text
    formula: set_by_certification
    attributes:
      number: 3.D.10.e
      requires: The analysis that supports the certification.
      person: qualified actuary
      otherwise: No group is excluded from the SR by certification.
---
rule: vm31.exclusion.fallback
title: Fallback Results
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10.f
    evidence: text
    formula: set_by_ratio or set_by_demonstration or set_by_certification
    attributes:
      number: 3.D.10.f
      requires: The results of any test that a group failed before it passed by another route.
      exhibits: failed_tests
      person: qualified actuary
      otherwise: No group took a stochastic exclusion test.
---
rule: vm31.exclusion.net_premium_test
title: Deterministic Net Premium Test
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10.g
    evidence: text
    formula: det_by_net_premium
    attributes:
      number: 3.D.10.g
      requires: Each group's result.
      exhibits: net_premium_tests
      otherwise: No group took the net premium test.
---
rule: vm31.exclusion.det_certification
title: DET Certification Method
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.10.h
    evidence: text
    formula: det_by_certification
    attributes:
      number: 3.D.10.h
      requires: Counts, reserves, their place in Exhibit 5, and the analysis behind the
        certification.
      exhibits: certified_groups
      person: qualified actuary
      otherwise: No group is excluded from the DR by certification.
