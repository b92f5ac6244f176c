# Indexed accounts with annual point-to-point segments. Premiums enter the fixed account, and charges
# leave it; what it cannot meet comes from all segments in proportion. Each month may start a
# segment, which the indexed accounts share by their allocations.
inputs:
  index_account: {title: "Which indexed account, counting from 1 in the product's file", per: policy}
  index_account_count: {title: Number of indexed accounts, per: policy, product: index.count, default: 0}
  index_allocation:
    title: The account's allocation, unless the policy has its own
    per: policy
    product: index_accounts.allocation
    takes: {number: number}
  index_own_allocation:
    title: The account's allocation, as the in-force gives it
    per: policy
    product: index_accounts.column
    takes: {number: number}
    optional: true
  index_cap:
    title: The declared cap
    per: policy
    product: index_accounts.cap
    takes: {number: number}
    unit: rate
    default: 1000
    note: The default stands for no cap.
  index_floor:
    title: The floor
    per: policy
    product: index_accounts.floor
    takes: {number: number}
    unit: rate
  index_participation:
    title: The declared participation rate
    per: policy
    product: index_accounts.participation
    takes: {number: number}
  index_spread:
    title: The declared spread
    per: policy
    product: index_accounts.spread
    takes: {number: number}
    unit: rate
  index_guaranteed_cap:
    title: The least cap that may be declared
    per: policy
    product: index_accounts.guaranteed_cap
    takes: {number: number}
    unit: rate
    optional: true
  index_guaranteed_participation:
    title: The least participation rate that may be declared
    per: policy
    product: index_accounts.guaranteed_participation
    takes: {number: number}
    optional: true
  index_guaranteed_spread:
    title: The greatest spread that may be declared
    per: policy
    product: index_accounts.guaranteed_spread
    takes: {number: number}
    unit: rate
    optional: true
  index_floor_credited:
    title: When a segment is credited with its floor
    per: policy
    type: text
    choices: [monthly, at_maturity]
    product: index_floor_credited
    default: monthly
  index_sweep:
    title: What each month moves into a new segment
    note: Enough to bring the segments up to their allocation, or that share of the fixed account.
    per: policy
    type: text
    choices: [to_allocation, share_of_fixed]
    product: index_sweep
    default: to_allocation
  index_benefit_at_issue: {title: "What a solve adds to the guaranteed interest, as set at issue", per: [policy, year], unit: rate, default: 0}
  index_benefit_now: {title: "What a solve adds to the guaranteed interest, as set today", per: [policy, year], unit: rate, default: 0}
  at_valuation:
    title: Whether a solve projects today's benefits, and not those guaranteed at issue
    per: policy
    type: boolean
    default: false
  equity_year_return: {title: The total return on equities over the twelve months that end with this one, per: [policy, month], unit: rate}
  earlier_portfolio_rate: {title: The portfolio rate in the first of those months, per: [policy, month], unit: rate}
  earlier_model_year: {title: The projection year of the first of those months, per: [policy, month]}
  earlier_scenario_one_year_rate: {title: The one-year Treasury rate in the first of those months, per: [policy, month], unit: rate}
---
rule: product.index.is_used
title: Whether the product has indexed accounts
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: index_account_count > 0
---
rule: product.index.allocation
title: The share of the unloaned account that the owner directs to an indexed account
unit: fraction
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      own: index_own_allocation(number=index_account)
    formula: >
      own if present(own) else 0 if product.index.has_own_allocation else
      index_allocation(number=index_account)
---
rule: product.index.has_own_allocation
title: Whether the in-force gives the policy any allocation, so that its blanks are 0
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      sum(1 if present(index_own_allocation(number=index_account)) else 0 for index_account in
      between(1, index_account_count)) > 0
---
rule: product.index.share
title: The share that is directed to all the indexed accounts
unit: fraction
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      total: sum(product.index.allocation for index_account in between(1, index_account_count))
    formula: >
      min(total, 1) if total <= 1.000001 else refuse("its allocations to indexed accounts add up to
      more than 100%")
---
rule: product.index.weight
title: An indexed account's part of each segment
unit: fraction
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.index.allocation / product.index.share if product.index.share > 0 else 0
---
rule: product.index.floor
title: The floor of a segment, over all its accounts
unit: rate
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      sum(product.index.weight * index_floor(number=index_account) for index_account in between(1,
      index_account_count))
---
rule: product.index.floor_growth
title: A month's growth of a segment before it matures
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      (1 + product.index.floor) ** (1 / 12) if index_floor_credited == "monthly" else 1
---
rule: product.index.participation
title: An indexed account's participation rate
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      guaranteed: index_guaranteed_participation(number=index_account)
    formula: >
      guaranteed if present(guaranteed) and not product.is_current else
      index_participation(number=index_account)
---
rule: product.index.spread
title: What an indexed account takes off the index's growth
unit: rate
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      guaranteed: index_guaranteed_spread(number=index_account)
    formula: >
      guaranteed if present(guaranteed) and not product.is_current else
      index_spread(number=index_account)
---
rule: product.index.least_cap
title: The lowest cap that the company may declare
unit: rate
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      guaranteed: index_guaranteed_cap(number=index_account)
    formula: guaranteed if present(guaranteed) else index_cap(number=index_account)
---
rule: product.index.cap
title: The cap of a segment that starts in the month
unit: rate
per: [policy, month]
note: The declared cap holds for the segments in force and those of the first projection year.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      product.index.least_cap if not product.is_current else vm20.hedge.affordable_cap if
      vm20.hedge.sets_cap and model_year > 1 else index_cap(number=index_account)
---
rule: product.index.growth
title: The index's growth over the twelve months that end with this one
unit: rate
per: [policy, month]
note: A scenario gives total returns, and the index leaves dividends out.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      (1 + equity_year_return) / (1 + assumed_index_dividend_yield) - 1 if product.is_current and
      present(assumed_index_caps) else equity_year_return
---
rule: product.index.account_rate
title: What an indexed account credits beyond its floor, on a segment that matures in the month
unit: rate
per: [policy, month]
note: >
  The cap is the one that was set when the segment began. In the DR the account is credited with
  what its options are prescribed to pay.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      floor_rate: index_floor(number=index_account)
      most: >
        product.index.cap(portfolio_rate=earlier_portfolio_rate, model_year=earlier_model_year,
        scenario_one_year_rate=earlier_scenario_one_year_rate) - floor_rate
      earned: product.index.participation * product.index.growth - product.index.spread - floor_rate
    formula: >
      0 if not product.index.has_option else
      min(vm20.hedge.deterministic_payoff(portfolio_rate=earlier_portfolio_rate,
      model_year=earlier_model_year, scenario_one_year_rate=earlier_scenario_one_year_rate), most)
      if vm20.hedge.is_prescribed else max(min(earned, most), 0)
---
rule: product.index.has_option
title: Whether an indexed account can credit more than its floor
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: index_cap(number=index_account) > index_floor(number=index_account)
---
rule: product.index.rate
title: What a segment that matures in the month earns beyond its floor
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      sum(product.index.weight * product.index.account_rate for index_account in between(1,
      index_account_count))
---
rule: product.index.available
title: The account after the month's charges, less what secures a loan
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      projected: >
        policy_loan if product.is_under_way else vm20.assumptions.loan_utilization *
        product.account.cash_value
      loan: >
        last_month(projected, policy_loan) if contract_basis == "model" and product.loan.is_modeled
        else policy_loan
    formula: max(product.account.charged - loan, 0)
---
rule: product.index.opening_segment
title: The segment that is in the given month of its term on the valuation date
unit: dollars
per: policy
inputs:
  term_month: {title: "Month of the segment's term, from 1 to 12", per: policy}
note: >
  The in-force gives no segments. The indexed share of the account is taken to lie in equal
  segments, one from each premium due date of the last twelve months.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      began: product.month_under_way + 1 - term_month
      installments: >
        (began - 1) * payments_per_year / 12
      is_due: installments == floor(installments)
      count: >
        min(floor((product.month_under_way - 1) * payments_per_year / 12) + 1, payments_per_year)
    formula: >
      product.index.share * max(account_value - policy_loan, 0) / count if began >= 1 and is_due and
      began + 11 <= product.final_month and not from_issue else 0
examples:
  - valuation_date: 2024-12-31
    given: {product.index.share: 0.5, account_value: 9000, policy_loan: 1000, payments_per_year: 4, product.month_under_way: 29, product.final_month: 600, term_month: 2}
    expect: 1000
  - valuation_date: 2024-12-31
    given: {product.index.share: 0.5, account_value: 9000, policy_loan: 1000, payments_per_year: 4, product.month_under_way: 29, product.final_month: 600, term_month: 3}
    expect: 0
  - valuation_date: 2024-12-31
    given: {product.index.share: 0.5, account_value: 9000, policy_loan: 1000, payments_per_year: 4, product.month_under_way: 5, product.final_month: 600, term_month: 5}
    expect: 2000
---
rule: product.index.opening
title: The segments that began before the month, at its start
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      last_month(product.index.closing, sum(product.index.opening_segment(term_month=n) for n in
      between(2, 12)))
---
rule: product.index.remaining
title: The same, after the charges and withdrawals that the fixed account could not meet
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: min(product.index.opening, product.index.available)
---
rule: product.index.kept
title: The share of each segment that the month's charges and withdrawals leave
unit: fraction
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.index.remaining / max(product.index.opening, 1e-9)
examples:
  - valuation_date: 2024-12-31
    given: {product.index.opening: [1000, 1000, 0], product.index.available: [1500, 900, 50]}
    expect: [1, 0.9, 0]
---
rule: product.index.may_start
title: Whether a segment that started in the month would mature before cover ends
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: policy_month + 11 <= product.final_month
---
rule: product.index.new_segment
title: What moves from the fixed account into a new segment, after the month's charges
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      moved: >
        max(product.index.share * product.index.available - product.index.remaining, 0) if
        index_sweep == "to_allocation" else product.index.share * (product.index.available -
        product.index.remaining)
    formula: >
      product.index.opening_segment(term_month=1) if product.is_under_way else moved if
      product.index.may_start else 0
examples:
  - valuation_date: 2024-12-31
    given: {product.is_under_way: [false], product.index.may_start: [true], product.index.share: 0.5, product.index.available: [1000], product.index.remaining: [400]}
    expect: [100]
  - valuation_date: 2024-12-31
    given: {product.is_under_way: [false], product.index.may_start: [true], product.index.share: 0.5, product.index.available: [1000], product.index.remaining: [400], index_sweep: share_of_fixed}
    expect: [300]
---
rule: product.index.maturing
title: The segment in its twelfth month, after the month's charges
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      growth: 1 if product.is_under_way else product.index.floor_growth
      month_2: >
        last_month(product.index.new_segment * growth, product.index.opening_segment(term_month=2))
        * product.index.kept
      month_3: >
        last_month(month_2 * growth, product.index.opening_segment(term_month=3)) *
        product.index.kept
      month_4: >
        last_month(month_3 * growth, product.index.opening_segment(term_month=4)) *
        product.index.kept
      month_5: >
        last_month(month_4 * growth, product.index.opening_segment(term_month=5)) *
        product.index.kept
      month_6: >
        last_month(month_5 * growth, product.index.opening_segment(term_month=6)) *
        product.index.kept
      month_7: >
        last_month(month_6 * growth, product.index.opening_segment(term_month=7)) *
        product.index.kept
      month_8: >
        last_month(month_7 * growth, product.index.opening_segment(term_month=8)) *
        product.index.kept
      month_9: >
        last_month(month_8 * growth, product.index.opening_segment(term_month=9)) *
        product.index.kept
      month_10: >
        last_month(month_9 * growth, product.index.opening_segment(term_month=10)) *
        product.index.kept
      month_11: >
        last_month(month_10 * growth, product.index.opening_segment(term_month=11)) *
        product.index.kept
      month_12: >
        last_month(month_11 * growth, product.index.opening_segment(term_month=12)) *
        product.index.kept
    formula: month_12
---
rule: product.index.credit
title: The index credit, at the end of a segment's twelfth month
unit: dollars
per: [policy, month]
note: >
  What was taken from the segment during its term earns none. With the floor that was credited
  monthly, the rest earns the account's whole rate.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      product.index.maturing * (product.index.rate * (product.index.floor_growth / (1 +
      product.index.floor)) if index_floor_credited == "monthly" else product.index.floor +
      product.index.rate)
examples:
  - valuation_date: 2024-12-31
    given: {product.index.maturing: [1000], product.index.rate: [0.07], product.index.floor: 0}
    expect: [70]
  - valuation_date: 2024-12-31
    given: {product.index.maturing: [1000], product.index.rate: [0.07], product.index.floor: 0.01, index_floor_credited: at_maturity}
    expect: [80]
---
rule: product.index.closing
title: The segments that have not matured, at the end of the month
unit: dollars
per: [policy, month]
note: >
  A segment that matures goes to the fixed account with its credit, and from there into the next
  month's new segment.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      max(product.index.remaining + product.index.new_segment - product.index.maturing, 0) * (1 if
      product.is_under_way else product.index.floor_growth)
---
rule: product.index.earnings
title: What the indexed accounts earn in the month, less what the fixed account would have credited
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: product.index.is_used
    where:
      rest: >
        0 if contract_basis == "model" else product.index.floor_growth ** (1 - month_elapsed) -
        product.account.growth ** (1 - month_elapsed)
      solved: >
        (product.index.guaranteed_growth / product.account.growth) ** (1 - month_elapsed) *
        product.index.implied_growth - 1 if product.is_under_way else
        product.index.guaranteed_growth * product.index.implied_growth - product.account.growth
      gain: rest if product.is_under_way else product.index.floor_growth - product.account.growth
    formula: >
      product.account.charged * solved if solving else product.index.credit +
      (product.index.remaining + product.index.new_segment) * gain
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not product.index.is_used
    formula: 0
---
rule: product.index.guaranteed_interest
title: The rate that the policy guarantees at its allocation
unit: rate
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.i
    evidence: inferred
    formula: account_interest + product.index.share * (product.index.floor - account_interest)
---
rule: product.index.guaranteed_growth
title: A month's growth of the whole account in the net premium reserve
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.5.d.i
    evidence: inferred
    formula: >
      (1 + product.index.guaranteed_interest) ** (1 / 12)
---
rule: product.index.implied_growth
title: The month's further growth from the index benefits that Actuarial Guideline XXXVI implies
per: [policy, month]
note: >
  The account value leaves out credits that are yet to be made, so a term's index benefit falls at
  the end of the policy year.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.6
    evidence: inferred
    where:
      benefit: index_benefit_now if at_valuation else index_benefit_at_issue
    formula: >
      1 + benefit / (1 + product.index.guaranteed_interest) if product.month_of_year == 12 else 1
---
rule: cashflows.index_credit
title: Index credit, which is part of the interest
unit: dollars
per: [policy, month]
when: product.index.is_used
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.index.credit
---
rule: cashflows.indexed_value
title: The part of the account value that is in segments which have not matured
unit: dollars
per: [policy, month]
when: product.index.is_used
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.index.closing
