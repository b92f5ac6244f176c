# Internal Revenue Code 807(d): life insurance reserves for federal income tax, in taxable years
# from 2018. The earlier law, with its own tables and interest rates, is not encoded.
rule: statement.tax.gross
title: Tax reserve before reinsurance
unit: dollars
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(d)
    evidence: inferred
    formula: absent
  - effective: 2018-01-01
    adopted: 2017-12-22
    cite: IRC 807(d)(1)
    evidence: text
    source: Public Law 115-97, section 13517 (131 Stat. 2144 and 2145)
    formula: >
      absent if statement.tax.lacks_floor else
      statement.tax.reserve(reserve=statement.reserve.gross, retained=1) if reserve_source !=
      "external" or not present(external_tax_reserve) else refuse("external_tax_reserve is more than
      the statutory reserve, which caps it") if external_tax_reserve > statement.reserve.gross else
      external_tax_reserve
---
rule: statement.tax.net
title: Tax reserve
unit: dollars
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(d)
    evidence: inferred
    formula: absent
  - effective: 2018-01-01
    adopted: 2017-12-22
    cite: IRC 807(d)(1)
    evidence: inferred
    source: Public Law 115-97, section 13517 (131 Stat. 2144 and 2145)
    note: >
      Coinsurance takes its share of the surrender value, the premiums and the deficiency reserve.
      An external tax reserve is ceded as its statutory reserve is.
    where:
      kept: statement.reserve.net / statement.reserve.gross if statement.reserve.gross > 0 else 1
      retained: kept if reserve_source == "external" else vm20.npr.ceded.retained_share
    formula: >
      statement.tax.gross * kept if reserve_source == "external" and present(external_tax_reserve)
      else absent if statement.tax.lacks_floor
      else statement.tax.reserve(reserve=statement.reserve.net, retained=retained)
---
rule: statement.tax.lacks_floor
title: Whether the tax reserve depends on a surrender value that is not known
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(d)(1)(A)
    evidence: inferred
    note: The tax reserve is at least the net surrender value, so without that it is not given.
    formula: >
      false if reserve_source != "external" or present(external_tax_reserve) else
      statement.reserve.external > 0 and not present(statement.tax.surrender_value)
---
rule: statement.tax.reserve
title: Life insurance reserve of a contract
unit: dollars
per: policy
inputs:
  reserve: {title: The statutory reserve, per: policy, unit: dollars}
  retained: {title: The share of the policy that is not coinsured, per: policy}
versions:
  - effective: 2018-01-01
    adopted: 2017-12-22
    cite: IRC 807(d)(1)(A) to (C), (d)(3)(C), (d)(4), 811(c)
    evidence: secondary
    source: >
      Public Law 115-97, section 13517 (131 Stat. 2144 and 2145) for (d)(1)(B) and (C); 26 U.S.C.
      807(d)(4); Sidley's summary of the Act (2017) for (d)(1)(A)
    note: >
      The tax reserve method is the NAIC's, on the statutory assumptions, without the deficiency
      reserve. Under VM-20 it is taken to be the policy's part of the minimum reserve. Neither it
      nor the cap holds what is attributable to deferred and uncollected premiums. The surrender
      value would be held without those premiums, so no part of it is attributable to them.
    where:
      surrender_value: retained * max(statement.tax.surrender_value, 0)
      cap: max(reserve - retained * statement.reserve.premium_asset, min(surrender_value, reserve))
      left_out: statement.reserve.deficiency + statement.reserve.unpaid_net_premium
      by_method: max(reserve - retained * left_out, 0)
      separate: max(surrender_value, retained * statement.tax.separate_account)
      uncapped: >
        separate + statement.tax.percentage * max(by_method - separate, 0) if product.fund.are_held
        else max(surrender_value, statement.tax.percentage * by_method)
    formula: min(uncapped, cap)
examples:
  - {valuation_date: 2024-12-31, name: the percentage, given: {reserve: 1000, retained: 1, statement.reserve.premium_asset: 0, statement.reserve.unpaid_net_premium: 0, statement.reserve.deficiency: 0, statement.tax.surrender_value: 900, statement.tax.separate_account: 0, product.fund.are_held: false}, expect: 928.1}
  - {valuation_date: 2024-12-31, name: the surrender value, given: {reserve: 1000, retained: 1, statement.reserve.premium_asset: 0, statement.reserve.unpaid_net_premium: 0, statement.reserve.deficiency: 0, statement.tax.surrender_value: 950, statement.tax.separate_account: 0, product.fund.are_held: false}, expect: 950}
  - {valuation_date: 2024-12-31, name: less a deficiency reserve and a deferred premium, given: {reserve: 1000, retained: 1, statement.reserve.premium_asset: 100, statement.reserve.unpaid_net_premium: 100, statement.reserve.deficiency: 400, statement.tax.surrender_value: 0, statement.tax.separate_account: 0, product.fund.are_held: false}, expect: 464.05}
  - {valuation_date: 2024-12-31, name: a deferred premium takes nothing from the surrender value, given: {reserve: 1000, retained: 1, statement.reserve.premium_asset: 100, statement.reserve.unpaid_net_premium: 100, statement.reserve.deficiency: 0, statement.tax.surrender_value: 950, statement.tax.separate_account: 0, product.fund.are_held: false}, expect: 950}
  - {valuation_date: 2024-12-31, name: the cap, given: {reserve: 1000, retained: 1, statement.reserve.premium_asset: 0, statement.reserve.unpaid_net_premium: 0, statement.reserve.deficiency: 0, statement.tax.surrender_value: 1100, statement.tax.separate_account: 0, product.fund.are_held: false}, expect: 1000}
  - {valuation_date: 2024-12-31, name: a variable contract, given: {reserve: 1000, retained: 1, statement.reserve.premium_asset: 0, statement.reserve.unpaid_net_premium: 0, statement.reserve.deficiency: 0, statement.tax.surrender_value: 800, statement.tax.separate_account: 900, product.fund.are_held: true}, expect: 992.81}
---
rule: statement.tax.percentage
title: The share of the reserve that is allowed
unit: rate
versions:
  - effective: 2018-01-01
    adopted: 2017-12-22
    cite: IRC 807(d)(1)
    evidence: text
    source: Public Law 115-97, section 13517 (131 Stat. 2144 and 2145)
    value: 92.81%
---
rule: statement.tax.separate_account
title: The part of the reserve that is separately accounted for
unit: dollars
per: policy
versions:
  - effective: 2018-01-01
    adopted: 2017-12-22
    cite: IRC 807(d)(1)(B)(i)(II)
    evidence: inferred
    note: It is the part that VM-20 2.F.2 puts in the separate account.
    formula: 0 if reserve_source == "external" else vm20.reserve.separate_cash_value
---
rule: statement.tax.surrender_value
title: Net surrender value
unit: dollars
per: policy
optional: true
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(e)(1)
    evidence: inferred
    when: reserve_source in ["vm20", "formula"]
    formula: statement.tax.contract_value
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(e)(1)
    evidence: inferred
    when: reserve_source == "external"
    formula: >
      external_surrender_value if present(external_surrender_value) else absent if not
      surrender_value_is_known else statement.tax.contract_value if not valued_elsewhere else 0 if
      kind == "term" else absent
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(e)(1)
    evidence: inferred
    when: reserve_source == "with_base"
    formula: 0
---
rule: statement.tax.contract_value
title: What the contract pays on surrender, before any loan
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(e)(1)
    evidence: inferred
    when: not has_account and kind != "assumed_yrt"
    note: The value is timed as the reserve is. Additions are worth their net single premium.
    where:
      elapsed: year_elapsed if npr_timing == "exact" else 0.5
      price: >
        (1 - elapsed) * product.additions.opening_price + elapsed * product.additions.price
    formula: >
      vm20.npr.cash_value_floor + (paid_up_additions * price[policy_year] if paid_up_additions > 0
      else 0)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(e)(1)
    evidence: inferred
    when: has_account
    formula: vm20.npr.ul.cash_value_floor
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: IRC 807(e)(1)
    evidence: inferred
    when: not has_account and kind == "assumed_yrt"
    formula: 0
