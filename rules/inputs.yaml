# What the rules may know about the company and the policy. products/ has a product's terms.
inputs:
  valuation_date: {title: Valuation date, type: date}
  state: {title: The company's state of domicile, type: text}

  # The policy
  issue_date: {title: Issue date, per: policy, type: date}
  issue_year: {title: Calendar year of issue, per: policy, rule: policy.issue_year}
  issue_age: {title: Age at issue, per: policy}
  issue_state: {title: State of issue, per: policy, type: text}
  sex: {title: Sex, per: policy, type: text, choices: [M, F]}
  smoker: {title: Smoker status, per: policy, type: text, choices: [N, S]}
  risk_class: {title: Underwriting class, per: policy, type: text}
  face_amount: {title: Face amount, per: policy, unit: dollars, carried_by: product.face_amount}
  mortality_multiple: {title: Substandard rating as a multiple of the table, per: policy}
  flat_extra: {title: Flat extra rating, per: policy, unit: dollars per 1000 a year}
  flat_extra_years: {title: Years for which the flat extra lasts, per: policy}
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
