# A synthetic product.
product: S20
title: 20-year last-survivor term
kind: term
lives: last_survivor
after_first_death: unchanged
age_basis: nearest
term_years: 20
policy_fee: 60
valuation_mortality:
  table: cso2017
  form: select_ultimate
  classes: smoker_distinct
premium_rates: 1.1
