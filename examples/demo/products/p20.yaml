# A synthetic product.
product: P20
title: 20-year level term with waiver, accident and child riders
kind: term
age_basis: nearest
term_years: 20
policy_fee: 60
valuation_mortality:
  table: cso2017
  form: select_ultimate
  classes: smoker_distinct
premium_rates: 1.6
waiver_premium_rates: 0.25
waiver_incidence: {1: 0.0015, 11: 0.003}
waiver_termination: 0.12
waiver_to_age: 60
waiver_benefit_to_age: 65
accidental_death_premium_rates: 0.9
accidental_death_rates: 0.0004
accidental_death_to_age: 70
child_term_premium_rates: 5
child_term_rates: 0.0008
child_term_to_age: 65
