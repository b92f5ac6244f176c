# Derivative programs: the instruments that are held, and hedging that another system projects.
rule: vm20.assets.derivative_payment
title: What a derivative pays the company on a settlement date
unit: dollars
per: asset
note: >-
  The Manual requires the costs and benefits of the derivatives held. The payoffs are those of the
  contracts in their usual form.
inputs:
  derivative_kind:
    title: Kind of derivative
    per: asset
    type: text
    choices: [call_option, put_option, cap, floor, payer_swap, receiver_swap]
  is_written: {title: The company wrote the option, per: asset, type: boolean}
  notional: {title: Notional amount, per: asset, unit: dollars}
  strike: {title: "Fixed rate, or multiple of the index's level on the valuation date", per: asset}
  underlying: {title: "Floating rate of the period, or the index as such a multiple", per: asset}
  period_months: {title: Months for which the rate is paid, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.K.1, 7.B.1.h
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    where:
      excess: >-
        underlying - strike if derivative_kind in ["call_option", "cap", "payer_swap"]
        else strike - underlying
      payoff: excess if derivative_kind in ["payer_swap", "receiver_swap"] else max(excess, 0)
      accrual: 1 if derivative_kind in ["call_option", "put_option"] else period_months / 12
    formula: (-1 if is_written else 1) * notional * accrual * payoff
examples:
  - valuation_date: 2024-12-31
    given: {derivative_kind: put_option, is_written: false, notional: 1000, strike: 0.95, underlying: 0.8}
    expect: 150
  - valuation_date: 2024-12-31
    given: {derivative_kind: cap, is_written: true, notional: 1000, strike: 0.04, underlying: 0.06, period_months: 3}
    expect: -5
  - valuation_date: 2024-12-31
    given: {derivative_kind: payer_swap, is_written: false, notional: 1000, strike: 0.04, underlying: 0.03, period_months: 6}
    expect: -5
---
rule: vm20.assets.derivative_value
title: Projected statement value of a derivative
unit: dollars
per: asset
note: >-
  The Manual allows "a reasonable approximation" of the statement value. This one writes the opening
  value off evenly, whatever the scenario.
inputs:
  opening_value: {title: Statement value on the valuation date, per: asset, unit: dollars}
  months_to_expiry: {title: Months from the valuation date to expiry, per: asset}
  months_elapsed: {title: Months since the valuation date, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.D.4.d, 7.H.2.e
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: interpolate(months_elapsed, 0, opening_value, months_to_expiry, 0)
examples:
  - {valuation_date: 2024-12-31, given: {opening_value: 90, months_to_expiry: 36, months_elapsed: 12}, expect: 60}
  - {valuation_date: 2024-12-31, given: {opening_value: 90, months_to_expiry: 36, months_elapsed: 48}, expect: 0}
---
rule: vm20.assets.hedging_disregarded
title: The stochastic reserve is that without a future hedging strategy that is not clearly defined
type: boolean
per: group
note: >-
  Asked where the strategy's documentation is materially incomplete for any attribute of a clearly
  defined hedging strategy. Any further increase is an additional amount under 5.E.
inputs:
  hedged_reserve: {title: Stochastic reserve with the strategy, per: group, unit: dollars}
  unhedged_reserve: {title: Stochastic reserve without it, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.K.4
    evidence: text
    source: Valuation Manual, 2024 edition. No earlier text was read, so it is applied at every date
    formula: unhedged_reserve > hedged_reserve
examples:
  - {valuation_date: 2024-12-31, given: {hedged_reserve: 90, unhedged_reserve: 100}, expect: true}
  - {valuation_date: 2024-12-31, given: {hedged_reserve: 110, unhedged_reserve: 100}, expect: false}
