# VM-31, from the 2024 and 2026 editions; no earlier text was read. Each rule outside vm31.general
# and vm31.exhibit is an item of the report, and says whether it applies; see docs/report.md.
# The inputs are facts about the run or, within the Life Report, about one sub-report's groups.
inputs:
  sub_report_count: {title: Number of sub-reports}
  has_vm20_policies: {title: Some policy is valued under VM-20, type: boolean}
  dr_computed: {title: A deterministic reserve is calculated, type: boolean}
  dr_by_present_value: {title: A DR may be by gross premium valuation, type: boolean}
  dr_allocated: {title: A DR is allocated among reserving categories, type: boolean}
  sr_computed: {title: A stochastic reserve is calculated, type: boolean}
  cash_flows_modeled: {title: "There is a DR, an SR, a ratio test or a demonstration", type: boolean}
  modeled_early: {title: A DR or SR is of an earlier date, type: boolean}
  outside_collar: {title: Starting assets lie outside the collar, type: boolean}
  exclusion_tested: {title: An exclusion test is performed, type: boolean}
  set_by_ratio: {title: A group takes the stochastic exclusion ratio test, type: boolean}
  set_by_demonstration: {title: A group takes the demonstration test, type: boolean}
  set_by_certification: {title: A group is certified free of material market risk, type: boolean}
  det_by_net_premium: {title: A group takes the deterministic net premium test, type: boolean}
  det_by_certification: {title: A group of converted policies is certified, type: boolean}
  company_mortality_used: {title: Company mortality experience may be used, type: boolean}
  aggregate_mortality_used: {title: Mortality may rest on a wider class, type: boolean}
  dynamic_lapse_used: {title: Lapses may depend on the scenario, type: boolean}
  has_term: {title: There are term policies, type: boolean}
  has_ulsg: {title: There are ULSG policies, type: boolean}
  has_flexible_premiums: {title: There may be flexible premiums, type: boolean}
  has_nonguaranteed_elements: {title: Non-guaranteed elements may be modeled, type: boolean}
  has_reinsurance: {title: There may be reinsurance, type: boolean}
  has_shared_cessions: {title: A policy may be ceded under several treaties, type: boolean}
  has_revenue_sharing: {title: The model counts revenue-sharing income, type: boolean}
  has_external_results: {title: Some results come from another system, type: boolean}
  yrt_phased_in: {title: The YRT phase-in is used, type: boolean}
  generator_phased_in: {title: The generator's phase-in is used, type: boolean}
---
rule: vm31.general.required
title: The company must prepare a PBR Actuarial Report for its life insurance
type: boolean
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 2.A
    evidence: text
    formula: dr_computed or sr_computed or exclusion_tested
  - effective: {earliest: 2025-01-01, latest: 2026-01-01}
    adopted: {earliest: 2024-08-15, latest: 2025-08-13}
    cite: VM-31 2.A
    evidence: text
    formula: has_vm20_policies or exclusion_tested
examples:
  - valuation_date: 2024-12-31
    given: {dr_computed: false, sr_computed: false, exclusion_tested: false, has_vm20_policies: true}
    expect: false
  - valuation_date: 2026-12-31
    given: {dr_computed: false, sr_computed: false, exclusion_tested: false, has_vm20_policies: true}
    expect: true
---
rule: vm31.general.font_size
title: Smallest type size of the narrative
unit: points
versions:
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2012-12-02, latest: 2023-08-16}
    cite: VM-31 2.E
    evidence: text
    value: 10
