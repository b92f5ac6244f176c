rule: vm31.reinsurance.part
title: Reinsurance
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.8
    evidence: text
    formula: has_reinsurance
    attributes:
      number: 3.D.8
      otherwise: The valuation has no reinsurance.
---
rule: vm31.reinsurance.agreements
title: Agreements
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.8.a
    evidence: text
    value: true
    attributes:
      number: 3.D.8.a
      requires: Each treaty's type, counterparty, affiliation, risks, share and terms for
        conversions, and whether it earns credit.
      exhibits: treaties
      person: qualified actuary
---
rule: vm31.reinsurance.assumptions
title: Assumptions
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.8.b
    evidence: text
    formula: cash_flows_modeled
    attributes:
      number: 3.D.8.b
      requires: The assumptions behind the modeled reinsurance cash flows.
      exhibits: yrt_assumptions
      person: qualified actuary
      otherwise: No cash flows are modeled.
---
rule: vm31.reinsurance.stochastic_analysis
title: Separate Stochastic Analysis
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.8.c
    evidence: text
    formula: cash_flows_modeled
    attributes:
      number: 3.D.8.c
      requires: Any stochastic study of treaty terms made outside the model.
      person: qualified actuary
      otherwise: No cash flows are modeled.
---
rule: vm31.reinsurance.multiple_agreements
title: Multiple Agreement Allocation Method
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.8.d
    evidence: text
    formula: has_shared_cessions
    attributes:
      number: 3.D.8.d
      requires: How cash flows are shared among the treaties on one policy.
      person: qualified actuary
      otherwise: No product is ceded under more than one treaty.
---
rule: vm31.reinsurance.counterparty_assets
title: Counterparty Assets
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.8.e
    evidence: text
    formula: cash_flows_modeled
    attributes:
      number: 3.D.8.e
      requires: The testing behind any decision not to model a counterparty's assets.
      person: qualified actuary
      otherwise: No cash flows are modeled.
---
rule: vm31.reinsurance.before_ceding
title: Pre-Reinsurance-Ceded Minimum Reserve
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.8.f
    evidence: text
    value: true
    attributes:
      number: 3.D.8.f
      requires: Where the reserve before reinsurance uses other methods or assumptions, and why they
        meet VM-20 8.D.2.
      exhibits: reinsurance_credit
      person: qualified actuary
---
rule: vm31.reinsurance.phase_in
title: Phase-In
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.8.g
    evidence: text
    formula: yrt_phased_in
    attributes:
      number: 3.D.8.g
      requires: The approved period, the results of both methods, and their weights.
      exhibits: outside_amounts
      person: qualified actuary
      otherwise: The phase-in of VM-20 8.C is not used.
---
rule: vm31.nonguaranteed.part
title: Non-guaranteed Elements
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.9
    evidence: text
    formula: has_nonguaranteed_elements
    attributes:
      number: 3.D.9
      otherwise: No non-guaranteed element is modeled.
---
rule: vm31.nonguaranteed.modeling
title: Modeling
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.9.a
    evidence: text
    value: true
    attributes:
      number: 3.D.9.a
      requires: How these elements follow experience in each scenario, and with what lag.
      exhibits: nonguaranteed_assumptions
      person: qualified actuary
---
rule: vm31.nonguaranteed.margins
title: NGE Margins
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.9.b
    evidence: text
    value: true
    attributes:
      number: 3.D.9.b
      requires: How any margin was set.
      person: qualified actuary
---
rule: vm31.nonguaranteed.practices
title: Past Practices and Policies
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.9.c
    evidence: text
    value: true
    attributes:
      number: 3.D.9.c
      requires: How the projection reflects the company's policy and its record.
      person: qualified actuary
---
rule: vm31.nonguaranteed.consistency
title: Consistency
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.9.d
    evidence: text
    value: true
    attributes:
      number: 3.D.9.d
      requires: Whether these elements agree with the experience and behavior assumed.
      person: qualified actuary
---
rule: vm31.nonguaranteed.exclusion
title: Conditional Exclusion
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.9.e
    evidence: text
    value: true
    attributes:
      number: 3.D.9.e
      requires: Any use of VM-20 7.C.5, its purpose, and the guard against counting assets twice.
      person: qualified actuary
---
rule: vm31.nonguaranteed.crediting
title: Interest Crediting Strategy
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.9.f
    evidence: text
    value: true
    attributes:
      number: 3.D.9.f
      requires: How credited rates are set.
      person: qualified actuary
---
rule: vm31.nonguaranteed.bonus
title: Interest Bonus
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 3.D.9.g
    evidence: text
    value: true
    attributes:
      number: 3.D.9.g
      requires: Any interest bonus in the model.
      person: qualified actuary
