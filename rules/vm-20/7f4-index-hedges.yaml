# VM-20 7.F.4: the options that hedge index credits. Each segment is hedged in full with a one-year
# call spread. Rules that speak of an account are for the one that `index_account` numbers.
inputs:
  scenario_one_year_rate: {title: The one-year Treasury rate at the start of the projection year, per: [policy, month], unit: rate}
  scenario_is_deterministic: {title: "1 in the scenario of the DR, and otherwise 0", per: [policy, month]}
  option_strike: {title: "An option's strike, as a multiple of today's index", per: [policy, month]}
  struck_rate: {title: The credited rate at which an option is struck, per: [policy, month], unit: rate}
  assumed_index_friction: {title: "Frictional costs and residual risks of the hedges, as a share of what the options cost", per: policy, assumption: crediting.index.friction}
  assumed_index_volatility: {title: The volatility at which options on the index are priced, per: policy, assumption: crediting.index.volatility}
  assumed_index_dividend_yield: {title: The dividend yield of the index, per: policy, unit: rate, assumption: crediting.index.dividend_yield}
  assumed_index_caps:
    title: Whether caps follow the option budget or stay as declared
    per: policy
    type: text
    choices: [budget, declared]
    assumption: crediting.index.caps
    optional: true
---
rule: vm20.hedge.is_prescribed
title: Whether options pay the prescribed return, in place of the scenario's
type: boolean
per: [policy, month]
note: >
  The 16 scenarios of the exclusion test each use their own equity returns (6.A.2.b.i). The dates of
  7.F.4 are not known, so its text of 2024 serves for every edition.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4.a, 7.G.1.a.ii
    evidence: inferred
    formula: product.is_current and present(assumed_index_caps) and scenario_is_deterministic == 1
---
rule: vm20.hedge.multiple
title: X, the multiple of the amount spent on options that they pay in the DR
per: [policy, month]
note: The projection year is taken to be that in which the options are bought.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4.a
    evidence: text
    source: Valuation Manual, 2024 edition
    formula: 1 if model_year <= 20 else 1.08
examples:
  - valuation_date: 2024-12-31
    given: {model_year: [20, 21]}
    expect: [1, 1.08]
---
rule: vm20.hedge.deterministic_payoff
title: What the options that are bought in the month pay in the DR, on a dollar of segment
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4.a
    evidence: text
    source: Valuation Manual, 2024 edition
    formula: vm20.hedge.multiple * vm20.hedge.option_cost * (1 + scenario_one_year_rate)
examples:
  - valuation_date: 2024-12-31
    given: {model_year: [20, 21], vm20.hedge.option_cost: [0.04, 0.04], scenario_one_year_rate: [0.025, 0.025]}
    expect: [0.041, 0.04428]
---
rule: vm20.hedge.d2
title: d2 of Black and Scholes, for a term of one year
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    formula: >
      ln(vm20.hedge.forward / option_strike) / assumed_index_volatility - assumed_index_volatility / 2
---
rule: vm20.hedge.forward
title: The index's forward price in a year, as a multiple of today's
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    formula: >
      (1 + scenario_one_year_rate) / (1 + assumed_index_dividend_yield)
---
rule: vm20.hedge.call
title: The price of a one-year call, with a year's interest
per: [policy, month]
note: >
  The Manual prescribes no price. This is Black and Scholes's, at one volatility for all strikes.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    formula: >
      vm20.hedge.forward * normal(vm20.hedge.d2 + assumed_index_volatility) - option_strike *
      normal(vm20.hedge.d2)
---
rule: vm20.hedge.strike
title: The index, as a multiple of its start, at which an account credits the given rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    formula: 1 + (struck_rate + product.index.spread) / product.index.participation
---
rule: vm20.hedge.above
title: The price, with a year's interest, of all that an account would credit above the given rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    formula: product.index.participation * vm20.hedge.call(option_strike=vm20.hedge.strike)
---
rule: vm20.hedge.option_cost
title: The cost of the options for a dollar of an account's new segment
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    formula: >
      (vm20.hedge.above(struck_rate=index_floor(number=index_account)) -
      vm20.hedge.above(struck_rate=product.index.cap)) / (1 + scenario_one_year_rate) if
      product.index.has_option else 0
---
rule: vm20.hedge.budget
title: The option budget for a dollar of an account's new segment
unit: rate
per: [policy, month]
note: It is the present value of what the fixed account's strategy would credit beyond the floor.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    where:
      credited: max(vm20.assumptions.credited_rate, 0)
    formula: max(credited - index_floor(number=index_account), 0) / (1 + credited)
---
rule: vm20.hedge.sets_cap
title: Whether an account's cap follows the option budget
type: boolean
per: policy
note: A cap without a guaranteed minimum is itself guaranteed.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    formula: >
      present(assumed_index_caps) and assumed_index_caps == "budget" and
      present(index_guaranteed_cap(number=index_account))
---
rule: vm20.hedge.better_cap
title: A cap whose options cost more nearly the budget than those of the given one
unit: rate
per: [policy, month]
note: It is one step of Newton's method. A budget that would buy more leaves the cap at 50%.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    where:
      given_up: >
        vm20.hedge.above(struck_rate=index_floor(number=index_account)) - vm20.hedge.budget * (1 +
        scenario_one_year_rate)
      chance: max(normal(vm20.hedge.d2(option_strike=vm20.hedge.strike)), 1e-12)
    formula: >
      min(max(struck_rate + (vm20.hedge.above - given_up) / chance, product.index.least_cap),
      max(index_cap(number=index_account), 0.5))
---
rule: vm20.hedge.affordable_cap
title: The cap that the option budget buys, and at least the guaranteed one
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.C
    evidence: inferred
    where:
      first_try: vm20.hedge.better_cap(struck_rate=index_cap(number=index_account))
      second: vm20.hedge.better_cap(struck_rate=first_try)
      third: vm20.hedge.better_cap(struck_rate=second)
      fourth: vm20.hedge.better_cap(struck_rate=third)
    formula: vm20.hedge.better_cap(struck_rate=fourth)
---
rule: vm20.hedge.bought
title: The new segments of a record's policies, for which options are bought
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    formula: model.covered * product.index.new_segment
---
rule: vm20.hedge.expiring
title: The segments, as they began, whose options expire at the end of the month
unit: dollars
per: [policy, month]
note: Options are held to expiry, whatever is taken from the segment.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    where:
      month_2: >
        last_month(vm20.hedge.bought, model_weight * product.index.opening_segment(term_month=2))
      month_3: last_month(month_2, model_weight * product.index.opening_segment(term_month=3))
      month_4: last_month(month_3, model_weight * product.index.opening_segment(term_month=4))
      month_5: last_month(month_4, model_weight * product.index.opening_segment(term_month=5))
      month_6: last_month(month_5, model_weight * product.index.opening_segment(term_month=6))
      month_7: last_month(month_6, model_weight * product.index.opening_segment(term_month=7))
      month_8: last_month(month_7, model_weight * product.index.opening_segment(term_month=8))
      month_9: last_month(month_8, model_weight * product.index.opening_segment(term_month=9))
      month_10: last_month(month_9, model_weight * product.index.opening_segment(term_month=10))
      month_11: last_month(month_10, model_weight * product.index.opening_segment(term_month=11))
      month_12: last_month(month_11, model_weight * product.index.opening_segment(term_month=12))
    formula: month_12
---
rule: vm20.hedge.purchases
title: What is spent on options at the start of the month
unit: dollars
per: [policy, month]
note: >
  The options for the segments in force are bought out of the starting assets, at the cost of new
  ones.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4, 7.K.2
    evidence: inferred
    where:
      cost: >
        sum(product.index.weight * vm20.hedge.option_cost for index_account in between(1,
        index_account_count))
    formula: >
      (vm20.hedge.bought + (model_weight * product.index.opening if product.is_under_way else 0)) *
      cost * (1 + assumed_index_friction)
---
rule: vm20.hedge.payoffs
title: What options pay at the end of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4.a, 7.F.4.b
    evidence: text
    source: Valuation Manual, 2024 edition
    formula: vm20.hedge.expiring * product.index.rate
examples:
  - valuation_date: 2024-12-31
    given: {vm20.hedge.expiring: [1000, 1000], product.index.rate: [0, 0.1]}
    expect: [0, 100]
---
rule: model.flow.index_hedges
title: What the options on index credits pay, less what they cost
unit: dollars
per: [policy, month]
note: A coinsurer hedges its own share.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    when: product.index.is_used
    formula: >
      (last_month(vm20.hedge.payoffs, 0) - vm20.hedge.purchases) * (1 -
      product.reinsurance.coinsured)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.F.4
    evidence: inferred
    when: not product.index.is_used
    formula: 0
