# How many policies stay in force, in the DR and SR. The projection takes the next monthiversary to
# be the valuation date, and adds what remains of the month under way to its first month. At a
# month's start come, in order: dividends, endowments, lapses, conversions, the shock lapse, the
# premium, charges and expenses. Deaths are paid at its end. The month after cover ends holds only
# the maturity.
inputs:
  model_weight: {title: The number of policies that the record stands for, per: policy}
  model_year: {title: "Year of the projection, counting from 1", per: [policy, month]}
  portfolio_rate: {title: The portfolio rate on which the year's crediting is set, per: [policy, month], unit: rate}
  market_rate: {title: The Treasury rate that policyholders compare with, per: [policy, month], unit: rate}
  model_mortality_multiple: {title: A variation's multiple of the monthly rate of death, per: [policy, month], default: 1}
  model_improvement_multiple: {title: A variation's multiple of future improvement, per: [policy, month], default: 1}
  model_lapse_multiple: {title: A variation's multiple of lapses other than shocks, per: [policy, month], default: 1}
  model_expenses_multiple: {title: A variation's multiple of expenses, per: [policy, month], default: 1}
  post_level_share: {title: The share of survivors that is kept after the level period, per: policy, default: 1}
---
rule: model.exposure
title: The part of the month that is projected
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: 1 - month_elapsed if product.is_under_way else 1
---
rule: model.market_maturity
title: Maturity of the Treasury rate that policyholders compare with
unit: years
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: assumed_market_maturity
---
rule: model.opening
title: Policies in force at the end of the month before
unit: policies
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: last_month(model.in_force, model_weight)
---
rule: model.modal_lapse
title: The lapse rate at the end of the month
unit: rate
per: [policy, month]
note: A policy with fixed premiums lapses only when one is due.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      lapses_a_year: 12 if has_account else payments_per_year
      periods: policy_month * payments_per_year / 12
      may_lapse: has_account or periods == floor(periods)
    formula: >
      1 - (1 - vm20.assumptions.lapse) ** (1 / lapses_a_year) if may_lapse and policy_month <
      product.final_month else 0
---
rule: model.lapses
title: Ordinary lapses at the start of the month
unit: policies
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      dynamic: >
        1 if last_month(vm20.behavior.rests_on_guarantee, false) else vm20.assumptions.dynamic_lapse
    formula: >
      model.opening * min(last_month(model.modal_lapse, 0) * dynamic * model_lapse_multiple, 1)
---
rule: model.renews
title: Whether another policy year follows the month
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.month_of_year == 12 and policy_month < product.final_month
---
rule: model.conversions
title: Conversions at the start of the month
unit: policies
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      (model.opening - model.lapses) * last_month(vm20.assumptions.conversion if model.renews else
      0, 0)
---
rule: model.shock_lapses
title: Lapses at the end of a level period
unit: policies
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.6
    evidence: inferred
    where:
      kept: >
        post_level_share if level_period_years > 0 and year == max(level_period_years, policy_year)
        else 1
      staying: (1 - vm20.assumptions.shock_lapse) * kept
    formula: >
      (model.opening - model.lapses - model.conversions) * last_month(1 - staying if model.renews
      else 0, 0)
---
rule: model.covered
title: Policies that pay the month's premium and have its cover
unit: policies
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      0 if product.has_ended else model.opening - model.lapses - model.conversions -
      model.shock_lapses
---
rule: model.death_rate
title: The monthly rate of death
unit: rate
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: not product.lives.are_joint
    where:
      varied: &varied min((1 - (1 - vm20.assumptions.mortality) ** (1 / 12)) * model_mortality_multiple, 1)
      level: assumed_mortality(improved=false)
      improvement: assumed_mortality(improved=true) / level if level > 0 else 1
    formula: &death_rate >
      min(varied * exp((model_improvement_multiple - 1) * ln(improvement)), 1) if
      model_improvement_multiple != 1 else varied
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: product.lives.are_joint
    where:
      varied: *varied
      level: product.lives.assumed_mortality(with_improvement=false)
      improvement: >
        product.lives.assumed_mortality(with_improvement=true) / level if level > 0 else 1
    formula: *death_rate
---
rule: model.deaths
title: Deaths in the month
unit: policies
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: model.covered * (model.death_rate * model.exposure)
---
rule: model.in_force
title: Policies in force at the end of the month
unit: policies
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: model.covered - model.deaths
