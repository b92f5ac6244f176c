# VM-20 7.C.6: dividends that are declared and not yet paid.
rule: vm20.reserve.less_dividend_liability
title: A deterministic or stochastic reserve less the dividend liability that its cash flows pay
unit: dollars
per: group
inputs:
  modeled_reserve: {title: The reserve with those dividends in its cash flows, per: group, unit: dollars}
  dividend_liability: {title: Liability for dividends declared and not yet paid, per: group, unit: dollars}
note: The liability is reported apart from the reserve, which would otherwise hold it a second time.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C.6.b
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    formula: modeled_reserve - dividend_liability
examples:
  - {valuation_date: 2024-12-31, given: {modeled_reserve: 1000, dividend_liability: 40}, expect: 960}
