rule: vm20.expenses.inflation_reflected
title: Unit expenses rise with inflation, and assume no future improvement
type: boolean
inputs:
  expense_inflation: {title: Anticipated yearly change in unit expenses}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.E.1.e, 9.E.1.f
    evidence: text
    source: Valuation Manual, 2024 edition
    note: Earlier editions are taken to agree.
    formula: expense_inflation > 0
examples:
  - {valuation_date: 2024-12-31, given: {expense_inflation: 0.02}, expect: true}
  - {valuation_date: 2024-12-31, given: {expense_inflation: 0}, expect: false}
