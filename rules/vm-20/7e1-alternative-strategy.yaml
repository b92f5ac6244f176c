# VM-20 7.E.1.g: what the alternative investment strategy takes from the company's own. Its blend of
# credit ratings is vm20.assets.alternative_share.
rule: vm20.assets.alternative_maturity
title: Term of the bonds that the alternative strategy buys in place of one of the company's purchases
unit: years
per: asset
inputs:
  company_maturity: {title: Term of the company's purchase, per: asset, unit: years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.E.1.g
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    note: The same terms give the same weighted average life.
    formula: company_maturity
examples:
  - {valuation_date: 2024-12-31, given: {company_maturity: 10}, expect: 10}
---
rule: vm20.assets.alternative_treasury_share
title: Share of Treasuries in the alternative strategy's fixed income purchases
unit: fraction
note: With the shares of vm20.assets.alternative_share, it must make 100%.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.E.1.g
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    note: They are all corporate bonds.
    value: 0
---
rule: vm20.assets.alternative_equity_share
title: Share of equities in the alternative strategy's purchases
unit: fraction
inputs:
  company_equity_share: {title: Share of equities in the company's purchases, unit: fraction}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.E.1.g
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    note: The alternative replaces the fixed income assets alone.
    formula: company_equity_share
