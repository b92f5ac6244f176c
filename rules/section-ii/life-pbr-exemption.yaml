# Section II, the Life PBR Exemption, at first called the companywide exemption. The amendment
# small-company-exemption brought it in, with its premium limits.
#
# A policy keeps the method of its year of issue, so the company states the issue years for which it
# was exempt. The conditions are checked for the valuation year; earlier statements stand as filed.
election: life_pbr_exemption_from
title: First calendar year for which the company filed a statement of exemption
cite: Section II, 1.G.1
type: number
optional: true
---
election: life_pbr_exemption_until
title: Last calendar year of the exemption, if it has ended
cite: Section II, 1.G.1
type: number
optional: true
---
election: life_pbr_exemption_gap_from
title: First calendar year, between those two, for which the company was not exempt
cite: Section II, 1.G.4
type: number
optional: true
---
election: life_pbr_exemption_gap_until
title: Last calendar year of that gap, if it is longer than one year
cite: Section II, 1.G.4
type: number
optional: true
---
election: exemption_condition
title: The condition of the exemption that the company meets in the valuation year
cite: Section II, 1.G.2
choices: [premium, elected_benefits]
default: premium
note: >
  `elected_benefits` states that the only new policies come from benefits elected under policies on
  VM-A and VM-C, and that the company was exempt from VM-20, or not subject to it, the year before.
---
election: exemption_company_premium
title: The company's exemption premium of the prior year, in dollars, as the edition defines it
cite: Section II, 1.G.2.a
type: number
optional: true
---
election: exemption_group_premium
title: The same premium for the company's NAIC group; its own if it belongs to none
cite: Section II, 1.G.2.a
type: number
optional: true
---
election: exemption_rbc_ratio
title: Total adjusted capital over authorized control level RBC (450% is 4.5)
cite: Section II, Life Insurance Products D.2.b
type: number
optional: true
---
election: exemption_unqualified_opinion
title: Whether the appointed actuary's opinion on the reserves was unqualified
cite: Section II, Life Insurance Products D.2.b
type: boolean
optional: true
---
rule: vm20.exemption.claimed
title: Whether the company claims the exemption for the policy's year of issue
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 1.G.1, 1.G.4
    evidence: text
    source: Valuation Manual, 2026 edition; the practice note of April 2020 (Q1.13) agrees
    where:
      issued: year_of(issue_date)
      last_year: min(life_pbr_exemption_until, year_of(valuation_date))
      has_gap: present(life_pbr_exemption_gap_from)
      is_elected: >
        present(life_pbr_exemption_until) or has_gap or present(life_pbr_exemption_gap_until)
        or exemption_condition != "premium"
      gap_until: max(life_pbr_exemption_gap_from, life_pbr_exemption_gap_until)
      gap_is_misplaced: >
        present(life_pbr_exemption_gap_until) if not has_gap
        else life_pbr_exemption_gap_from <= life_pbr_exemption_from
          or life_pbr_exemption_gap_from > min(life_pbr_exemption_gap_until, 9999)
          or gap_until >= min(life_pbr_exemption_until, 9999)
      in_gap: (issued >= life_pbr_exemption_gap_from and issued <= gap_until) if has_gap else false
      in_years: issued >= life_pbr_exemption_from and issued <= last_year and not in_gap
    formula: >
      (refuse("life_pbr_exemption_from is needed with the other elections of the exemption") if is_elected else false)
        if not present(life_pbr_exemption_from)
      else refuse("the years of the Life PBR Exemption must be calendar years, in order, from the operative date on")
        if life_pbr_exemption_from < year_of(vm20.scope.operative_date)
        or life_pbr_exemption_from > min(life_pbr_exemption_until, 9999)
      else refuse("life_pbr_exemption_gap_from and life_pbr_exemption_gap_until must lie, in order, between the first and last years of the exemption")
        if gap_is_misplaced
      else refuse("exemption_condition is elected_benefits, but VM-20 governs policies issued in the prior year")
        if exemption_condition == "elected_benefits" and issued == year_of(valuation_date) - 1 and not in_years
      else in_years
examples:
  - {valuation_date: 2024-12-31, issue_date: 2021-12-31, given: {life_pbr_exemption_from: 2020, life_pbr_exemption_until: 2021}, expect: true}
  - {valuation_date: 2024-12-31, issue_date: 2022-01-01, given: {life_pbr_exemption_from: 2020, life_pbr_exemption_until: 2021}, expect: false}
  - {valuation_date: 2024-12-31, issue_date: 2019-12-31, given: {life_pbr_exemption_from: 2020}, expect: false}
---
rule: vm20.exemption.conditions_met
title: The company meets a condition of the exemption, if it is claimed for the valuation year
type: boolean
per: policy
note: The condition on premium is in the amendment small-company-exemption.
versions:
  - effective: {earliest: 2021-01-01, latest: 2025-01-01}
    adopted: {earliest: 2020-08-14, latest: 2024-08-15}
    cite: Section II, 1.G.2.b
    evidence: text
    source: Valuation Manual, 2026 edition, marked against that of 2025
    when: exemption_condition == "elected_benefits"
    note: >
      The company states this condition, and no limit on premium applies. The practice note of April
      2020 lacks it. That 2025 had it is inferred: 1.G.1 speaks of two conditions, with nothing struck.
    value: true
examples:
  - valuation_date: 2026-12-31
    given: {life_pbr_exemption_from: 2020, exemption_condition: elected_benefits, exemption_company_premium: 400000000}
    expect: true
---
rule: vm20.exemption.capital_sufficient
title: Whether the company meets the exemption's conditions on capital and the opinion
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2018-01-01}
    adopted: {earliest: 2016-04-06, latest: 2017-08-09}
    cite: Section II, Life Insurance Products D.2.b
    evidence: secondary
    source: American Academy of Actuaries, practice note on VM-20, January 2019, Q1.8
    note: The RBC test is waived for the smallest companies.
    formula: >
      refuse("state exemption_unqualified_opinion, a condition of the Life PBR Exemption")
        if not present(exemption_unqualified_opinion)
      else exemption_unqualified_opinion if exemption_company_premium < 50_000_000
      else refuse("state exemption_rbc_ratio, a condition of the Life PBR Exemption")
        if not present(exemption_rbc_ratio)
      else exemption_unqualified_opinion and exemption_rbc_ratio >= 4.5
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: Section II, 1.G.2
    evidence: text
    source: Valuation Manual, 2026 edition; first seen in the Academy's practice note of April 2020, Q1.11
    note: These are no longer among the conditions.
    value: true
examples:
  - {valuation_date: 2018-12-31, given: {exemption_company_premium: 49999999, exemption_unqualified_opinion: true}, expect: true}
  - {valuation_date: 2018-12-31, given: {exemption_company_premium: 50000000, exemption_unqualified_opinion: true, exemption_rbc_ratio: 4.49}, expect: false}
  - {valuation_date: 2020-12-31, given: {}, expect: true}
---
rule: vm20.exemption.covers_guarantee
title: Whether the exemption reaches a policy with a material secondary guarantee
type: boolean
per: policy
versions:
  - effective: {earliest: 2017-01-01, latest: 2018-01-01}
    adopted: {earliest: 2016-04-06, latest: 2017-08-09}
    cite: Section II, Life Insurance Products D.2.c
    evidence: secondary
    source: American Academy of Actuaries, practice note on VM-20, January 2019, Q1.8
    note: Q1.11 of the same note still has the operative date in place of 2020.
    formula: >
      true if issue_date < date("2020-01-01")
      else refuse("the Life PBR Exemption is closed to a company with a material secondary guarantee issued from 2020")
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    cite: Section II, 1.G.3, 1.G.4
    evidence: text
    source: Valuation Manual, 2026 edition; dated by the Academy's practice note of April 2020, Q1.11 and Q1.13
    note: >
      The company qualifies, but these policies stay under VM-20. Earlier issues keep the exemption
      that the edition of their year gave them.
    formula: issue_date < date("2020-01-01")
examples:
  - {valuation_date: 2024-12-31, issue_date: 2019-12-31, given: {}, expect: true}
  - {valuation_date: 2024-12-31, issue_date: 2020-01-01, given: {}, expect: false}
---
rule: vm20.scope.exempt
title: Whether the policy is under the Life PBR Exemption
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, Life Insurance Products B
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    formula: >
      refuse("the Manual as known on this date has no Life PBR Exemption")
        if vm20.exemption.claimed else false
---
election: non_material_guarantee
title: The plan's secondary guarantee is non-material, its required premiums having passed the test of present values
cite: VM-01, non-material secondary guarantee
type: boolean
per: policy
default: false
---
rule: vm20.scope.non_material_guarantee
title: Whether the policy's secondary guarantee is non-material
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-01, non-material secondary guarantee
    evidence: text
    source: Manual of 2012-12-02, reconstructed from the amendment proposals
    note: The class did not yet exist.
    value: false
