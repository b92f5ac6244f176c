# What a product's file says of the plan as a whole.
inputs:
  product: {title: Product code, per: policy, type: text, product: product}
  kind:
    title: Kind of product
    note: An overlay adds a kind by declaring this input again, with that choice.
    per: policy
    type: text
    choices: [term, whole_life, endowment, universal_life, ulsg, assumed_yrt, rider]
    product: kind
  line:
    title: Line of business
    per: policy
    type: text
    choices: [ordinary, guaranteed_issue, preneed, industrial, credit, group]
    product: line
  rider: {title: Whether the coverage is a rider, per: policy, type: boolean, product: rider}
  age_basis:
    title: Age nearest or last birthday
    per: policy
    type: text
    choices: [nearest, last]
    product: age_basis
  mortality_table:
    title: The plan's valuation mortality table
    per: policy
    type: text
    product: valuation_mortality.table
  mortality_form:
    title: The form in which the plan uses its table
    per: policy
    type: text
    choices: [select_ultimate, ultimate]
    product: valuation_mortality.form
  mortality_classes:
    title: The classes by which the plan uses its table
    per: policy
    type: text
    choices: [composite, smoker_distinct, preferred]
    product: valuation_mortality.classes
  conversion_to_age:
    title: Age until which the policy may be converted
    per: policy
    optional: true
    product: conversion.to_age
  converted_cover_to_age:
    title: Age to which converted cover is guaranteed
    per: policy
    optional: true
    product: conversion.guaranteed_to_age
---
rule: product.required_keys
title: The keys that a product's file needs for its kind
type: text
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      "account guarantees" if kind == "ulsg" else "account" if kind == "universal_life" else "" if
      kind in ["assumed_yrt", "rider"] else "premium_rates"
examples:
  - valuation_date: 2024-12-31
    given: {kind: ulsg}
    expect: account guarantees
---
rule: product.barred_keys
title: The keys, of those that rules declare, that a product of its kind cannot have
type: text
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      "at_risk_interest corridor expense_charges premium_pattern withdrawal_rates" if kind in ["term", "whole_life", "endowment",
      "assumed_yrt"] else ""
