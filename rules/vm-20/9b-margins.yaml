rule: vm20.assumptions.margin_provided
title: A material risk has a margin
type: boolean
inputs:
  risk: {title: Kind of assumption, type: text}
  has_margin: {title: The assumption has a margin, type: boolean}
  immaterial: {title: The company finds the risk immaterial, type: boolean}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.A.1, 9.B.1, 9.B.4, 9.D.3, 9.E.2
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: These are the risks that 2024 calls generally material. Earlier editions are taken to agree.
    formula: >-
      has_margin or immaterial
      or not (risk in ["lapse", "premium_persistency", "yrt_rates", "expenses"])
examples:
  - {valuation_date: 2024-12-31, given: {risk: lapse, has_margin: false, immaterial: false}, expect: false}
  - {valuation_date: 2024-12-31, given: {risk: lapse, has_margin: false, immaterial: true}, expect: true}
  - {valuation_date: 2024-12-31, given: {risk: dividends, has_margin: false, immaterial: false}, expect: true}
---
rule: vm20.assumptions.claim_test_size
title: The least share by which an assumption is moved to test a claim that its risk is immaterial
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.A.7, 2.H
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: The Manual requires sensitivity tests and gives no size. This one is valman's own.
    value: 10%
---
rule: vm20.assumptions.claim_obstacle
title: Why a claim that a risk is immaterial does not hold, or none
type: text
inputs:
  risk: {title: Kind of assumption, type: text}
  sensitivity: {title: Greatest move of the DR with the assumption moved up or down, unit: dollars}
  full_reserve: {title: The deterministic reserve, per: group, unit: dollars}
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.B.1, 2.H
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    note: The standard applies to the DR even where the NPR is greater (guidance note to 2.H).
    formula: >
      "a risk with prescribed margins is always material" if risk == "mortality"
      else "none" if sensitivity == 0
      else "no standard of materiality is stated (elect materiality_amount or materiality_fraction)"
      if not present(materiality_amount) and not present(materiality_fraction)
      else "that is material by the company's standard"
      if sensitivity > vm20.simplification.materiality
      else "none"
examples:
  - valuation_date: 2024-12-31
    given: {risk: lapse, sensitivity: 101, full_reserve: 1000, materiality_amount: 100}
    expect: that is material by the company's standard
  - valuation_date: 2024-12-31
    given: {risk: mortality, sensitivity: 1, full_reserve: 1000, materiality_amount: 100}
    expect: a risk with prescribed margins is always material
