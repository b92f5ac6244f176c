amendment:
  id: non-material-guarantee
  title: Define the non-material secondary guarantee
  status: adopted
  adopted: 2015-03-29
  adopted_by: Life Insurance and Annuities (A) Committee
  effective: 2017-01-01
  evidence: text
  source: NAIC Life Actuarial (A) Task Force amendment proposals, 2013 to mid-2016
  note: >
    Adopted by the Task Force on 2015-03-12. Part of the same proposal as small-company-exemption.
    VM-01 of the 2026 edition has the same definition.
changes:
  - rule: vm20.scope.non_material_guarantee_years
    add: true
    title: Longest secondary guarantee that can be non-material
    unit: years
    per: policy
    cite: VM-01, non-material secondary guarantee
    formula: 20 if issue_age <= 60 else 20 - (issue_age - 60) * 2 / 3 if issue_age <= 82 else 5
  - rule: vm20.scope.non_material_guarantee
    cite: VM-01, non-material secondary guarantee
    when: not (non_material_guarantee and vm20.guarantee.any_secondary)
    value: false
  - rule: vm20.scope.non_material_guarantee
    cite: VM-01, non-material secondary guarantee
    when: non_material_guarantee and vm20.guarantee.any_secondary
    note: >
      The required premiums must also be worth at least the net premiums on the Valuation Basic
      Table, in aggregate. The company makes that test, and states the result by its election.
    where:
      only_guarantee: guarantee_name(number=1)
    formula: >
      refuse("a non-material secondary guarantee must be the policy's only one") if guarantee_count != 1
      else refuse("a non-material secondary guarantee must be of the required premium kind")
        if guarantee_type(name=only_guarantee) != "cumulative_premium"
      else guarantee_to_age(name=only_guarantee) - issue_age <= vm20.scope.non_material_guarantee_years
examples:
  - {rule: vm20.scope.non_material_guarantee_years, valuation_date: 2017-12-31, given: {issue_age: 60}, expect: 20}
  - {rule: vm20.scope.non_material_guarantee_years, valuation_date: 2017-12-31, given: {issue_age: 81}, expect: 6}
  - {rule: vm20.scope.non_material_guarantee_years, valuation_date: 2017-12-31, given: {issue_age: 83}, expect: 5}
