amendment:
  id: secondary-guarantee-definition
  title: Define which guarantees count as secondary guarantees
  status: adopted
  adopted: {earliest: 2016-05-26, latest: 2017-01-01}
  effective: 2017-01-01
  evidence: text
  source: >
    NAIC Life Actuarial (A) Task Force amendment proposals, 2013 to mid-2016; the practice notes on
    the 2018 and 2020 editions quote the same definition, which VM-01 of the 2026 edition keeps
  note: Part of the same proposal as npr-section-3-revision. Either test now suffices.
changes:
  - rule: vm20.guarantee.short_counts
    cite: VM-01, secondary guarantee
    formula: specified_premium < net_level_premium or first_surrender_charge < specified_premium
examples:
  - {rule: vm20.guarantee.short_counts, valuation_date: 2017-12-31, given: {specified_premium: 100, net_level_premium: 100, first_surrender_charge: 100}, expect: false}
  - {rule: vm20.guarantee.short_counts, valuation_date: 2017-12-31, given: {specified_premium: 100, net_level_premium: 101, first_surrender_charge: 100}, expect: true}
  - {rule: vm20.guarantee.short_counts, valuation_date: 2017-12-31, given: {specified_premium: 100, net_level_premium: 100, first_surrender_charge: 99}, expect: true}
  - {rule: vm20.guarantee.short_counts, valuation_date: 2017-12-31, known_on: 2015-01-01, given: {specified_premium: 100, net_level_premium: 100, first_surrender_charge: 99}, expect: false}
