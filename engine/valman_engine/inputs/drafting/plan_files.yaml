# The parts from which a plan's product file is drafted. `sign` is what in a plan's code suggests a
# rider's benefit.
fixed_premiums: |
  kind: FILL_IN  # term, whole_life or endowment.
  premium_rates: FILL_IN  # A rate file: the guaranteed annual premium per 1,000, in every year of cover.
  premium_years: FILL_IN  # Delete the line if premiums last as long as cover.
  policy_fee: FILL_IN  # Dollars a year; 0 for none.
  cash_values: FILL_IN  # A rate file, per 1,000. Delete the line if there are none.
account: |
  account:
    interest: FILL_IN  # Guaranteed, such as 2%.
    premium_load: FILL_IN
    monthly_policy_charge: FILL_IN
    monthly_unit_charge: FILL_IN  # Per 1,000 of face.
    monthly_coi: FILL_IN  # A rate file, per 1,000 at risk.
  surrender_charge: FILL_IN  # Per 1,000 of face; 0 for none.
  corridor: FILL_IN  # A rate file by attained_age; 1 for none.
  index_accounts: FILL_IN  # Delete the line unless the plan is indexed; see docs/products.md.
no_guarantee: |
  kind: FILL_IN  # universal_life; or ulsg, with its `guarantees`, if it has a secondary guarantee.
shadow_account: |
  kind: ulsg
  guarantees:
    - name: shadow
      type: shadow_account
      to_age: FILL_IN
      interest: FILL_IN
      premium_load: FILL_IN
      monthly_policy_charge: FILL_IN
      monthly_unit_charge: FILL_IN
      monthly_coi: FILL_IN
two_lives: |
  lives: FILL_IN  # last_survivor or first_to_die.
cover: |
  age_basis: FILL_IN  # nearest or last.
  expiry_age: FILL_IN  # When cover ends, renewal years included; or write term_years in its place.
  valuation_mortality:
    table: FILL_IN  # Such as cso2017.
    form: FILL_IN  # select_ultimate or ultimate.
    classes: FILL_IN  # composite, smoker_distinct or preferred.
rider: |
  kind: rider
  age_basis: FILL_IN  # nearest or last.
  with_base: FILL_IN  # {guess}waiver, accidental_death, accelerated or child_term. A term rider is a product of kind term, with `rider: true`.
benefits:
  waiver:
    sign: ^WP|^WOP|WAIV
    terms: |
      waiver_premium_rates: FILL_IN  # A year, per 1,000.
      waiver_incidence: FILL_IN
      waiver_termination: FILL_IN
      waiver_to_age: FILL_IN  # Delete the line if the rider lasts as long as the policy.
  accidental_death:
    sign: ^AD
    terms: |
      accidental_death_premium_rates: FILL_IN  # A year, per 1,000.
      accidental_death_rates: FILL_IN
      accidental_death_to_age: FILL_IN  # Delete the line if the rider lasts as long as the policy.
  accelerated:
    sign: ^ABR|ACCEL
    terms: |
      accelerated_cost: FILL_IN  # 0 if the benefit is discounted to be cost-neutral.
  child_term:
    sign: ^CTR|^CIR|CHILD
    terms: |
      child_term_premium_rates: FILL_IN  # A year, per 1,000.
      child_term_rates: FILL_IN
      child_term_to_age: FILL_IN  # Delete the line if the rider lasts as long as the policy.
