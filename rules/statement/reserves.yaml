# Each row's statutory reserve and its basis, whichever regime or system values it.
inputs:
  external_reserve:
    {title: The whole statutory reserve from another system, per: policy, unit: dollars, minimum: 0, maximum: 1e12, column: true, optional: true}
  external_deficiency_reserve:
    {title: The part of it that is a deficiency reserve, per: policy, unit: dollars, minimum: 0, maximum: 1e12, column: true, optional: true}
  external_reinsurance_credit:
    {title: The part of it that is ceded, per: policy, unit: dollars, minimum: 0, maximum: 1e12, column: true, optional: true}
  external_surrender_value:
    {title: Its net surrender value, per: policy, unit: dollars, minimum: 0, maximum: 1e12, column: true, optional: true}
  external_due_deferred_premium:
    {title: The due and deferred net premium that it counts as paid, per: policy, unit: dollars, minimum: 0, maximum: 1e12, column: true, optional: true}
  external_tax_reserve:
    {title: Its tax reserve before reinsurance, per: policy, unit: dollars, minimum: 0, maximum: 1e12, column: true, optional: true}
  external_interest_rate:
    {title: Its interest rate, per: policy, unit: rate, minimum: 0, maximum: 0.3, column: true, optional: true}
  external_table:
    {title: Its mortality table, per: policy, type: text, column: true, optional: true}
  external_method:
    {title: Its method, per: policy, type: text, column: true, optional: true}
  supplied_reserve: {title: An external reserve that counts only outside VM-20, per: policy, unit: dollars, optional: true}
  valued_elsewhere: {title: Whether the product's file has no terms, per: policy, type: boolean, product: valued_elsewhere}
  reserve_source:
    title: What values the row
    per: policy
    type: text
    choices: [vm20, formula, external, with_base]
    rule: statement.reserve.source

  # From the run as a whole
  allocated_reserve: {title: The policy's part of the minimum reserve, per: policy, unit: dollars, optional: true}
  allocated_before_reinsurance: {title: The same before reinsurance, per: policy, unit: dollars, optional: true}
  base_is_external: {title: Whether a rider's base policy has an external reserve, per: policy, type: boolean, default: true}
  surrender_value_is_known: {title: Whether the product gives the row's surrender value, per: policy, type: boolean, default: true}
---
rule: statement.reserve.source
title: What values the row
type: text
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 1; Section II, 6
    evidence: inferred
    note: >
      A base policy that is valued here takes in its riders, so their own amounts would count twice.
    where:
      has_parts: >
        present(external_deficiency_reserve) or present(external_reinsurance_credit) or
        present(external_tax_reserve)
      is_external: >
        present(external_reserve) or (present(supplied_reserve) and not vm20.scope.included)
    formula: >
      ("external" if base_is_external and max(statement.reserve.external, 0) > 0 else "with_base")
      if vm20.scope.with_base else "external" if is_external else refuse("it has the parts of an
      external reserve, but no external_reserve") if has_parts and max(external_deficiency_reserve,
      external_reinsurance_credit, external_tax_reserve) > 0 else "vm20" if vm20.scope.included else
      "formula"
examples:
  - {valuation_date: 2024-12-31, given: {vm20.scope.included: true, supplied_reserve: 5}, expect: vm20}
  - {valuation_date: 2024-12-31, given: {vm20.scope.included: true, external_reserve: 5}, expect: external}
  - {valuation_date: 2024-12-31, given: {vm20.scope.included: false, supplied_reserve: 0}, expect: external}
  - {valuation_date: 2024-12-31, given: {vm20.scope.included: false}, expect: formula}
---
rule: statement.reserve.external
title: Reserve from another system
unit: dollars
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    formula: external_reserve if present(external_reserve) else supplied_reserve
---
rule: statement.reserve.gross
title: Statutory reserve before reinsurance
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.C
    evidence: text
    when: reserve_source == "vm20"
    formula: >
      allocated_before_reinsurance if present(allocated_before_reinsurance) else vm20.npr.reserve
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-820
    evidence: text
    when: reserve_source == "formula"
    formula: svl.reserve
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source == "external"
    formula: statement.reserve.external
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 6
    evidence: text
    when: reserve_source == "with_base"
    formula: 0
---
rule: statement.reserve.net
title: Statutory reserve
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.C, 3.E
    evidence: text
    when: reserve_source == "vm20"
    formula: allocated_reserve if present(allocated_reserve) else vm20.npr.minimum
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 61, paragraphs 36 and 37
    evidence: text
    when: reserve_source == "formula"
    formula: svl.reserve - vm20.npr.ceded.credit
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 61, paragraph 36
    evidence: inferred
    when: reserve_source == "external"
    formula: >
      statement.reserve.external * vm20.npr.ceded.retained_share if not
      present(external_reinsurance_credit) else refuse("external_reinsurance_credit is more than the
      reserve") if external_reinsurance_credit > statement.reserve.external else
      statement.reserve.external - external_reinsurance_credit
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 6
    evidence: text
    when: reserve_source == "with_base"
    formula: 0
---
rule: statement.reserve.basic
title: Basic reserve, or under VM-20 the net premium reserve
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.A
    evidence: text
    when: reserve_source == "vm20"
    formula: vm20.npr.reserve
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-820
    evidence: text
    when: reserve_source == "formula"
    formula: svl.basic_reserve
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source == "external"
    formula: statement.reserve.external - statement.reserve.deficiency
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 6
    evidence: text
    when: reserve_source == "with_base"
    formula: 0
---
rule: statement.reserve.deficiency
title: Deficiency reserve
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A
    evidence: text
    when: reserve_source in ["vm20", "with_base"]
    formula: 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-820, paragraph 19
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026
    when: reserve_source == "formula"
    formula: svl.deficiency_reserve
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source == "external"
    formula: >
      refuse("external_deficiency_reserve is more than the reserve, which includes it") if
      max(external_deficiency_reserve, 0) > statement.reserve.external else
      max(external_deficiency_reserve, 0)
---
rule: statement.reserve.premium_asset
title: Due and deferred net premium, before reinsurance
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c
    evidence: text
    when: reserve_source != "formula"
    formula: statement.reserve.unpaid_net_premium
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-820, paragraph 19
    evidence: inferred
    when: reserve_source == "formula"
    note: >
      A net premium above the gross cannot be collected. The deficiency reserve provides for the
      shortfall of later premiums only, so this asset is held to the gross premium.
    where:
      gross: (gross_premium + extra_premium + rider_premium)[policy_year]
      net: vm20.npr.valuation_net_premium
      unpaid: statement.reserve.unpaid_net_premium
    formula: 0 if unpaid == 0 else unpaid * gross / net if net > gross else unpaid
---
rule: statement.reserve.unpaid_net_premium
title: Due and deferred net premium that the basic reserve counts as paid
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c
    evidence: text
    when: reserve_source in ["vm20", "formula"]
    formula: vm20.npr.due_premium + vm20.npr.deferred_premium
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source in ["external", "with_base"]
    formula: max(external_due_deferred_premium, 0) if reserve_source == "external" else 0
---
rule: statement.reserve.waiver_claims
title: Disabled life reserve, which is held besides the statutory reserve
unit: dollars
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 7
    evidence: text
    when: reserve_source in ["vm20", "formula"]
    formula: vm20.waiver.claim_reserve
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 7
    evidence: text
    when: reserve_source in ["external", "with_base"]
    formula: absent
---
rule: statement.basis.method
title: Valuation method
type: text
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A
    evidence: text
    when: reserve_source == "vm20"
    formula: >
      "VM-20 DET/STO" if statement.reserve.gross > vm20.npr.reserve + 0.005 else "VM-20 NPR"
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-820
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026
    when: reserve_source == "formula"
    formula: >
      "CRVM A-585" if svl.method == "universal_life" else "CRVM A-830" if vm_a.a830.applies else
      "CRVM"
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source == "external"
    formula: external_method if present(external_method) else "external"
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 6
    evidence: text
    when: reserve_source == "with_base"
    formula: absent
---
rule: statement.basis.table
title: Valuation mortality table
type: text
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.1
    evidence: text
    when: reserve_source == "vm20"
    formula: statement.basis.table_name(named=mortality_table)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-820, paragraph 5
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026
    when: reserve_source == "formula"
    formula: statement.basis.table_name(named=svl.standard)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source == "external"
    formula: external_table
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 6
    evidence: text
    when: reserve_source == "with_base"
    formula: absent
---
rule: statement.basis.table_name
title: A table's name in the statement
type: text
per: policy
inputs:
  named: {title: The table as a product names it, per: policy, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-M 1
    evidence: text
    formula: >
      "1980 CSO" if named == "cso1980" else "2001 CSO" if named == "cso2001" else "2017 CSO" if
      named == "cso2017" else named
---
rule: statement.basis.interest
title: Valuation interest rate
unit: rate
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.C.2
    evidence: text
    when: reserve_source == "vm20"
    formula: vm20.npr.interest_rate
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-820, paragraph 7
    evidence: text
    when: reserve_source == "formula"
    formula: svl.interest_rate
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source == "external"
    formula: external_interest_rate
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: Section II, 6
    evidence: text
    when: reserve_source == "with_base"
    formula: absent
---
rule: statement.reserve.notice
title: What the reader should know of the row's reserves
type: text
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source == "vm20"
    formula: >
      "have a supplied_reserve, which is ignored under VM-20. To hold it, name the column
      external_reserve" if present(supplied_reserve) else absent
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source == "external"
    where:
      lacks_credit: >
        false if present(external_reinsurance_credit) or not ceded else sum(vm20.npr.ceded.share for
        treaty_number in between(1, treaty_count) if
        treaty_type(name=treaty_name(number=treaty_number)) == "yrt") > 0
    formula: >
      "have an external reserve but no known surrender value, so they have no tax reserve and it has
      no total. Give external_surrender_value (0 if there is none) or external_tax_reserve" if
      statement.tax.lacks_floor else "have an external reserve that is below their surrender value"
      if statement.reserve.external + 0.005 < max(statement.tax.surrender_value, 0) else
      "have an external reserve and take no credit for their YRT treaty. Give
      external_reinsurance_credit" if lacks_credit else absent
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: SSAP No. 51
    evidence: inferred
    when: reserve_source in ["formula", "with_base"]
    formula: absent
