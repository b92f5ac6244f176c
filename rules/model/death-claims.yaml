# The measure by which the deterministic net premium test compares two mortality tables.
rule: model.death_claims
title: Present value of the death claims still to come, on the valuation assumptions
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 6.B.5.d
    evidence: inferred
    where:
      exposure: >
        0 if year < policy_year or year > coverage_years else 1 - year_elapsed if year ==
        policy_year else 1
      dying: vm20.npr.mortality * exposure if exposure > 0 else 0
      discount: (1 + vm20.npr.interest_rate) ** (exposure / 2 - cumulative_sum(exposure))
    formula: face_amount * sum(previous(cumulative_product(1 - dying), 1) * dying * discount)
examples:
  - valuation_date: 2024-12-31
    given: {face_amount: 1000, vm20.npr.mortality: [0.9, 0.2, 1], vm20.npr.interest_rate: 0, year: [1, 2, 3], policy_year: 2, year_elapsed: 0.5, coverage_years: 2}
    expect: 100
