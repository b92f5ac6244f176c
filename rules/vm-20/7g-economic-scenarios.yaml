# Which scenarios a valuation may use.
rule: vm20.scenarios.academy_prescribed
title: The Academy's generator is the prescribed one
type: boolean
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
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.2.c.i
    evidence: secondary
    source: Academy Interest Rate Generator, Frequently Asked Questions, May 2023, question 10
    value: 360
examples:
  - {valuation_date: 2024-12-31, expect: 360}
---
rule: vm20.scenarios.import_obstacle
title: Why a final run may not use a set of imported scenarios, or none
type: text
inputs:
  stated_prescribed: {title: The company states that the set is the prescribed one, type: boolean}
  demonstrated: {title: The company has demonstrated the set under Section 2.G, type: boolean}
  academy_curves: {title: Its curves are those of the Academy's model, type: boolean}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.G.1.a, 7.G.2.a, Appendix 1, 2.G
    evidence: inferred
    source: Valuation Manual, 2024 and 2026 editions
    note: >
      Appendix 1.E of 2026 admits other generators that satisfy 2.G. Before that, such a set is taken
      to be an approximation under 2.G itself.
    formula: >
      "none" if demonstrated
      else "has the curves of the Academy generator, which is not the prescribed one"
      if academy_curves and not vm20.scenarios.academy_prescribed
      else "none" if stated_prescribed
      else "is not stated to be the prescribed set"
examples:
  - valuation_date: 2025-12-31
    given: {stated_prescribed: false, demonstrated: false, academy_curves: true}
    expect: is not stated to be the prescribed set
  - valuation_date: 2026-12-31
    given: {stated_prescribed: true, demonstrated: false, academy_curves: true}
    expect: has the curves of the Academy generator, which is not the prescribed one
---
rule: vm20.scenarios.extension_limit
title: The most that may be paid and received after imported scenarios end
unit: dollars
per: group
inputs:
  all_cash_flows: {title: Present value of all that is paid and received, per: group, unit: dollars}
  full_reserve: {title: The deterministic reserve, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.A.1.d, 2.G, 2.H
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: >
      The Manual gives no test. A curve that is held level is no prescribed scenario, so all that it
      governs must be immaterial. The 1% is valman's own bound on what can be called a tail.
    formula: >
      min(0.01 * all_cash_flows, vm20.simplification.materiality)
      if present(materiality_amount) or present(materiality_fraction)
      else 0.01 * all_cash_flows
examples:
  - {valuation_date: 2024-12-31, given: {all_cash_flows: 50000, full_reserve: 9000}, expect: 500}
  - {valuation_date: 2024-12-31, given: {all_cash_flows: 50000, full_reserve: 9000, materiality_fraction: 2%}, expect: 180}
  - {valuation_date: 2024-12-31, given: {all_cash_flows: 50000, full_reserve: 9000, materiality_amount: 25000}, expect: 500}
