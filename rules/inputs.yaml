# What the rules may know about the company, the product and the policy.
inputs:
  valuation_date: {title: Valuation date, type: date}
  state: {title: The company's state of domicile, type: text}

  # The product
  product: {title: Product code, per: policy, type: text}
  kind:
    title: Kind of product
    per: policy
    type: text
    choices: [term, whole_life, endowment, universal_life, ulsg, assumed_yrt]
  line:
    title: Line of business
    per: policy
    type: text
    choices: [ordinary, guaranteed_issue, preneed, industrial, credit, group]
  rider: {title: Whether the coverage is a rider, per: policy, type: boolean}
  guarantee_count: {title: Number of guarantees that the product lists, per: policy, optional: true}
  age_basis: {title: Age nearest or last birthday, per: policy, type: text, choices: [nearest, last]}
  mortality_table: {title: The plan's valuation mortality table, per: policy, type: text}
  mortality_form:
    title: The form in which the plan uses its table
    per: policy
    type: text
    choices: [select_ultimate, ultimate]
  mortality_classes:
    title: The classes by which the plan uses its table
    per: policy
    type: text
    choices: [composite, smoker_distinct, preferred]
  conversion_to_age: {title: Age until which the policy may be converted, per: policy, optional: true}
  converted_cover_to_age:
    title: Age to which converted cover is guaranteed
    per: policy
    optional: true

  # The policy
  issue_date: {title: Issue date, per: policy, type: date}
  issue_year: {title: Calendar year of issue, per: policy, rule: policy.issue_year}
  issue_age: {title: Age at issue, per: policy}
  issue_state: {title: State of issue, per: policy, type: text}
  sex: {title: Sex, per: policy, type: text, choices: [M, F]}
  smoker: {title: Smoker status, per: policy, type: text, choices: [N, S]}
  risk_class: {title: Underwriting class, per: policy, type: text}
  face_amount: {title: Face amount, per: policy, unit: dollars}
  mortality_multiple: {title: Substandard rating as a multiple of the table, per: policy}
  flat_extra: {title: Flat extra rating, per: policy, unit: dollars per 1000 a year}
  flat_extra_years: {title: Years for which the flat extra lasts, per: policy}
  paid_up_additions: {title: Face amount of paid-up additions, per: policy, unit: dollars}
  coverage_years: {title: Years of coverage from issue, per: policy}
  paying_years: {title: Years in which premiums are payable, per: policy}
  payments_per_year: {title: Premium payments a year, per: policy}
  policy_year: {title: The policy year in which the valuation date falls, per: policy}
  year_elapsed: {title: Part of that policy year gone by the valuation date, per: policy}
  paid_to:
    title: The paid-to date, in years from the start of that policy year
    per: policy
    optional: true

  # The policy, year by year from issue
  year: {title: Policy year, per: [policy, year]}
  gross_premium:
    title: Guaranteed annual gross premium, policy fee included
    per: [policy, year]
    unit: dollars
  death_benefit: {title: Guaranteed death benefit, per: [policy, year], unit: dollars}
  endowment: {title: Paid to survivors at the end of the year, per: [policy, year], unit: dollars}
  cash_value:
    title: Cash surrender value at the end of the year, before any endowment is paid
    per: [policy, year]
    unit: dollars

  # Mortality tables
  table_rate:
    title: The table's rate of death
    per: [policy, year]
    takes: {table: text, form: text}
  table_last_age: {title: The table's last age, per: policy, takes: {table: text}}

  # Worked out by rules
  category:
    title: Reserving category
    per: policy
    type: text
    choices: [term, ulsg, other]
    rule: vm20.scope.category
  table_class:
    title: The class of the valuation mortality table
    rule: vm20.npr.table_class
    per: policy
    type: text
    choices:
      - composite
      - nonsmoker
      - smoker
      - super_preferred_nonsmoker
      - preferred_nonsmoker
      - residual_nonsmoker
      - preferred_smoker
      - residual_smoker
---
rule: policy.issue_year
title: Calendar year of issue
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2
    evidence: text
    formula: year_of(issue_date)
