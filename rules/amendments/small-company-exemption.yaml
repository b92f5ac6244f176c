amendment:
  id: small-company-exemption
  title: Exempt small, well-capitalized companies from VM-20
  status: adopted
  adopted: 2015-03-29
  adopted_by: Life Insurance and Annuities (A) Committee
  effective: 2017-01-01
  evidence: text
  source: NAIC Life Actuarial (A) Task Force amendment proposals, 2013 to mid-2016
  note: >
    Adopted by the Task Force on 2015-03-12. It was VM-20 6.A until exemption-to-section-ii moved
    it. The limits are the same in 2018, 2020 and 2026, where they are in Section II, 1.G.2.a.
changes:
  - rule: vm20.exemption.company_premium_limit
    add: true
    title: Ordinary life premium below which a company may be exempt
    unit: dollars
    cite: Section II, Life Insurance Products D.2.a
    value: 300000000
  - rule: vm20.exemption.group_premium_limit
    add: true
    title: The same limit for the company's group
    unit: dollars
    cite: Section II, Life Insurance Products D.2.a
    value: 600000000
  - rule: vm20.exemption.capital_sufficient
    cite: Section II, Life Insurance Products D.2.b
    formula: >
      exemption_unqualified_opinion and exemption_rbc_ratio >= 4.5
        if present(exemption_unqualified_opinion) and present(exemption_rbc_ratio)
      else refuse("state exemption_rbc_ratio and exemption_unqualified_opinion, conditions of the Life PBR Exemption")
  - rule: vm20.exemption.covers_guarantee
    cite: Section II, Life Insurance Products D.2.c
    formula: >
      refuse("the Life PBR Exemption is closed to a company that has issued a material secondary guarantee since the operative date")
  - rule: vm20.exemption.conditions_met
    cite: Section II, Life Insurance Products D.2
    formula: >
      true if present(life_pbr_exemption_from) and not vm20.exemption.claimed(issue_date=valuation_date)
      else refuse("state exemption_company_premium and exemption_group_premium, conditions of the Life PBR Exemption")
        if not (present(exemption_company_premium) and present(exemption_group_premium))
      else refuse("exemption_company_premium is not below the limit of the Life PBR Exemption; for its other condition, see exemption_condition")
        if exemption_company_premium >= vm20.exemption.company_premium_limit
      else refuse("exemption_group_premium is not below the limit of the Life PBR Exemption; for its other condition, see exemption_condition")
        if exemption_group_premium >= vm20.exemption.group_premium_limit
      else refuse("this edition's Life PBR Exemption needs an RBC ratio of 450% and an unqualified opinion")
        if not vm20.exemption.capital_sufficient
      else true
  - rule: vm20.scope.exempt
    cite: Section II, Life Insurance Products D
    when: >-
      not (present(life_pbr_exemption_from) or present(life_pbr_exemption_until)
      or present(life_pbr_exemption_gap_from) or present(life_pbr_exemption_gap_until)
      or exemption_condition != "premium")
    value: false
  - rule: vm20.scope.exempt
    cite: Section II, Life Insurance Products D
    when: >-
      present(life_pbr_exemption_from) or present(life_pbr_exemption_until)
      or present(life_pbr_exemption_gap_from) or present(life_pbr_exemption_gap_until)
      or exemption_condition != "premium"
    formula: >
      false if not vm20.exemption.claimed
      else false if not vm20.exemption.conditions_met
      else true if not vm20.guarantee.any_secondary
      else true if vm20.scope.non_material_guarantee
      else vm20.exemption.covers_guarantee
examples:
  - rule: vm20.scope.exempt
    valuation_date: 2017-12-31
    issue_date: 2017-03-01
    given:
      kind: term
      life_pbr_exemption_from: 2017
      exemption_company_premium: 299999999
      exemption_group_premium: 599999999
      exemption_rbc_ratio: 450%
      exemption_unqualified_opinion: true
    expect: true
