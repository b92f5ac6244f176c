# Secondary guarantees. Each has a fund: a shadow account or, for a cumulative premium guarantee,
# the premiums paid less those required. A fund that falls below zero keeps its debt, so a later
# premium can restore the guarantee. The rules are for the guarantee that `guarantee_followed`
# names.
inputs:
  guarantee: {title: "Which secondary guarantee, counting from 1 in the product's file", per: policy}
  guarantee_count: {title: Number of secondary guarantees, per: policy, product: guarantee_count, optional: true}
  guarantee_name: {title: Name of the guarantee, per: policy, type: text, product: guarantees.name, takes: {number: number}}
  guarantee_type:
    title: Design of the guarantee
    per: policy
    type: text
    choices: [shadow_account, cumulative_premium]
    product: guarantees.type
    takes: {name: text}
  guarantee_to_age: {title: Age at which the guarantee ends, per: policy, product: guarantees.to_age, takes: {name: text}}
  guarantee_balance:
    title: The shadow account, or the premiums paid with interest, as the in-force gives it
    per: policy
    unit: dollars
    optional: true
    product: guarantees.column
    takes: {name: text}
  guarantee_interest:
    title: Interest on the guarantee's fund
    per: [policy, year]
    unit: rate
    product: guarantees.interest
    takes: {name: text}
  guarantee_premium_load:
    title: The guarantee's premium load
    per: [policy, year]
    product: guarantees.premium_load
    takes: {name: text}
    default: 0
  guarantee_policy_charge:
    title: The guarantee's monthly policy charge
    per: [policy, year]
    unit: dollars
    product: guarantees.monthly_policy_charge
    takes: {name: text}
    default: 0
  guarantee_unit_charge:
    title: The guarantee's monthly unit charge
    per: [policy, year]
    unit: dollars per 1000
    product: guarantees.monthly_unit_charge
    takes: {name: text}
    default: 0
  guarantee_coi:
    title: The guarantee's monthly cost of insurance
    per: [policy, year]
    unit: dollars per 1000
    product: guarantees.monthly_coi
    takes: {name: text}
    default: 0
  guarantee_premium_rates:
    title: The premium that the guarantee requires
    per: [policy, year]
    unit: dollars per 1000 a year
    product: guarantees.required_premium
    takes: {name: text}
    default: 0
  guarantee_followed: {title: The guarantee that is being followed, per: policy, type: text, rule: product.guarantee.name}
  guarantee_fund: {title: The guarantee's fund on the valuation date, per: policy, unit: dollars, rule: product.guarantee.fund}
---
rule: product.guarantee.name
title: The name of the guarantee with that number
type: text
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: guarantee_name(number=guarantee)
---
rule: product.guarantee.years
title: The years from issue for which the guarantee lasts
unit: years
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: min(guarantee_to_age(name=guarantee_followed) - issue_age, coverage_years)
---
rule: product.guarantee.final_month
title: The guarantee's last month, or 0 if it has ended early
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      12 * product.guarantee.years if present(guarantee_balance(name=guarantee_followed)) else 0
---
rule: product.guarantee.growth
title: A month's growth of the fund
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      (1 + guarantee_interest(name=guarantee_followed)) ** (1 / 12) if year <=
      product.guarantee.years else 1
---
rule: product.guarantee.to_month_end
title: The fund's growth from the valuation date to the end of the month under way
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.guarantee.growth[policy_year] ** (1 - month_elapsed)
---
rule: product.guarantee.charge
title: A month's policy and unit charges, or its share of the required premium
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      required: guarantee_premium_rates(name=guarantee_followed) * product.rating.premium_multiple
      per_thousand: >
        guarantee_unit_charge(name=guarantee_followed) + (required + product.charged_flat_extra) /
        12
    formula: >
      guarantee_policy_charge(name=guarantee_followed) + per_thousand * (face_amount / 1000) if year
      <= product.guarantee.years else 0
---
rule: product.guarantee.required
title: >
  The premiums that a cumulative premium guarantee has required by the valuation date, with interest
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      last(product.guarantee.charged_to_date(from_issue=true) for policy_month in between(1,
      product.month_under_way)) / product.guarantee.to_month_end if
      guarantee_type(name=guarantee_followed) == "cumulative_premium" else 0
---
rule: product.guarantee.charged_to_date
title: The guarantee's charges since the first month, with interest to the end of this one
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      0 if product.is_under_way else (last_month(product.guarantee.charged_to_date, 0) +
      product.guarantee.charge) * product.guarantee.growth
---
rule: product.guarantee.fund
title: The guarantee's fund on the valuation date
unit: dollars
per: policy
note: A negative balance in the in-force counts as zero.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: max(guarantee_balance(name=guarantee_followed), 0) - product.guarantee.required
---
rule: product.guarantee.before_insurance
title: The fund after the month's premium, load, policy and unit charges
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      opening: >
        last_month(product.guarantee.closing, 0 if from_issue else guarantee_fund *
        product.guarantee.to_month_end)
      kept: >
        1 - guarantee_premium_load(name=guarantee_followed) if year <= product.guarantee.years else
        0
    formula: >
      opening - product.withdrawal.amount + (premium * kept - (0 if product.is_under_way else
      product.guarantee.charge))
---
rule: product.guarantee.death_benefit
title: The death benefit on which the fund's cost of insurance is charged
unit: dollars
per: [policy, month]
note: >
  The policy's option and corridor apply to the fund in place of the account. The account depends on
  the guarantee, so a change to product.account.death_benefit is not repeated here.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      fund: product.guarantee.before_insurance
      besides: max(fund, 0) if death_benefit_option == "increasing" else 0
    formula: max(product.account.face_amount + besides, corridor * fund if corridor > 1 else 0)
---
rule: product.guarantee.cost_of_insurance
title: The month's cost of insurance
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      fund: product.guarantee.before_insurance
      rate: product.rating.guarantee_coi if year <= product.guarantee.years else 0
    formula: >
      (0 if product.is_under_way else rate) * max(product.guarantee.death_benefit * (1 /
      product.guarantee.growth) - (fund if solving else max(fund, 0)), 0)
---
rule: product.guarantee.charged
title: The fund after all of the month's charges
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.guarantee.before_insurance - product.guarantee.cost_of_insurance
---
rule: product.guarantee.closing
title: The fund at the end of the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.guarantee.charged * (1 if product.is_under_way else product.guarantee.growth)
---
rule: product.guarantee.is_running
title: Whether the guarantee has yet to end
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: policy_month <= product.guarantee.final_month
---
rule: product.guarantee.holds
title: Whether the guarantee is in effect in the month
type: boolean
per: [policy, month]
note: A fund that was solved to end at zero has not failed for half a cent.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: product.guarantee.is_running and product.guarantee.charged >= -0.005
---
rule: product.guarantee.any_holds
title: Whether any secondary guarantee is in effect in the month
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: guarantee_count > 0
    formula: sum(1 for guarantee in between(1, guarantee_count) if product.guarantee.holds) > 0
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    when: guarantee_count == 0
    formula: false
---
rule: product.guarantee.longest
title: The last month of the guarantee that lasts longest, or 0
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: max(max(product.guarantee.final_month for guarantee in between(1, guarantee_count)), 0)
---
rule: product.guarantee.reported
title: The guarantee's in-force column, as it will stand when as much of this month has gone
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    where:
      required: >
        product.guarantee.required_by_month_end if guarantee_type(name=guarantee_followed) ==
        "cumulative_premium" else 0
    formula: >
      (product.guarantee.closing + required) / product.guarantee.growth ** (1 - month_elapsed) if
      product.guarantee.final_month > 0 else 0
---
rule: product.guarantee.required_by_month_end
title: >
  The premiums that a cumulative premium guarantee has required by the end of the month, with
  interest
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.B.1
    evidence: inferred
    formula: >
      product.guarantee.required * product.guarantee.to_month_end if product.is_under_way else
      (last_month(product.guarantee.required_by_month_end, 0) + product.guarantee.charge) *
      product.guarantee.growth
