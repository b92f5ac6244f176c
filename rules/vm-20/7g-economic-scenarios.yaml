# Which scenarios a valuation may use.
rule: vm20.scenarios.academy_prescribed
title: The Academy's generator is the prescribed one
type: boolean
entry: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.2.a, Appendix 1
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    value: true
  - effective: 2026-01-01
    adopted: 2025-08-13
    cite: VM-20 7.G.2.a, Appendix 1
    evidence: text
    source: Valuation Manual, 2026 edition
    note: The NAIC's Generator of Economic Scenarios replaces it. Its scenarios come in as files.
    value: false
examples:
  - {valuation_date: 2025-12-31, expect: true}
  - {valuation_date: 2026-01-01, expect: false}
---
rule: vm20.scenarios.full_count
title: Number of scenarios in the full stochastic set
entry: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.2.c
    evidence: secondary
    source: Academy Interest Rate Generator, Frequently Asked Questions, May 2023
    value: 10000
examples:
  - {valuation_date: 2024-12-31, expect: 10000}
---
rule: vm20.scenarios.picker_required
title: A smaller set must come from the generator's scenario picker
type: boolean
entry: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.2.c.i
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    value: true
  - effective: 2026-01-01
    adopted: 2025-08-13
    cite: VM-20 7.G.2.c
    evidence: text
    source: Valuation Manual, 2026 edition, marked against that of 2025
    note: Any reduction that meets Section 2.G is allowed.
    value: false
examples:
  - {valuation_date: 2024-12-31, expect: true}
  - {valuation_date: 2026-12-31, expect: false}
---
rule: vm20.scenarios.picker_months
title: Months over which the scenario picker ranks scenarios
unit: months
entry: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.2.c.i
    evidence: secondary
    source: Academy Interest Rate Generator, Frequently Asked Questions, May 2023, question 10
    value: 360
examples:
  - {valuation_date: 2024-12-31, expect: 360}
