# VM-20 2.F: the minimum reserve, divided between the general and separate accounts.
inputs:
  group_separate_account:
    title: Account values in the separate account
    per: group
    unit: dollars
    optional: true
    over_policies: {sum: product.fund.separate_account}
  group_separate_cash_value:
    title: Cash surrender values that are attributable to the separate account
    per: group
    unit: dollars
    optional: true
    over_policies: {sum: vm20.reserve.separate_cash_value}
---
rule: vm20.reserve.separate_cash_value
title: The cash surrender value that is attributable to the separate account
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.F.2
    evidence: inferred
    when: product.fund.are_held
    note: The surrender charge falls on the two accounts in proportion.
    formula: >
      vm20.npr.ul.cash_value_floor * product.fund.separate_account / max(account_value, 0.000001)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.F.2
    evidence: inferred
    when: not product.fund.are_held
    formula: 0
---
rule: vm20.reserve.separate_account
title: The part of the minimum reserve that is held in the separate account
unit: dollars
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.F.2
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    note: >
      The Manual allows any amount from the cash surrender values to the account values. The least
      leaves the most in the general account, which must hold the liability for its guarantees.
    formula: min(group_separate_cash_value, group_separate_account)
examples:
  - {valuation_date: 2024-12-31, given: {group_separate_cash_value: 80, group_separate_account: 100}, expect: 80}
---
rule: vm20.reserve.general_account
title: The part of the minimum reserve that is held in the general account
unit: dollars
per: group
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.F.1
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: max(reserve_so_far - vm20.reserve.separate_account, 0)
examples:
  - {valuation_date: 2024-12-31, given: {reserve_so_far: 130, group_separate_cash_value: 80, group_separate_account: 100}, expect: 50}
  - {valuation_date: 2024-12-31, given: {reserve_so_far: 79, group_separate_cash_value: 80, group_separate_account: 100}, expect: 0}
