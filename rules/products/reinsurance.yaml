# The terms of coinsurance and of yearly renewable term (YRT) reinsurance, for one policy in force.
inputs:
  treaty_name: {title: Name of the treaty, per: policy, type: text, treaty: name, takes: {number: number}}
  treaty_type:
    title: Form of the treaty
    per: policy
    type: text
    choices: [coinsurance, yrt]
    treaty: type
    takes: {name: text}
  modeled_share: {title: The share of the policy that the treaty cedes in the projection, per: policy, takes: {name: text}}
  treaty_allowance:
    title: The allowance as a share of the ceded premium
    per: [policy, year]
    treaty: allowance
    takes: {name: text}
    default: 0
  treaty_policy_allowance:
    title: The allowance for a policy that is wholly ceded
    per: policy
    unit: dollars a year
    treaty: policy_allowance
    takes: {name: text}
  treaty_guaranteed: {title: Whether the treaty's rates are guaranteed, per: policy, type: boolean, treaty: guaranteed, takes: {name: text}}
  treaty_premium_rates: {title: The treaty's YRT rate, per: [policy, year], unit: dollars per 1000 a year, takes: {name: text}}
---
rule: product.reinsurance.treaty
title: The name of the treaty with that number
type: text
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: treaty_name(number=treaty_number)
---
rule: product.reinsurance.share
title: The share of the policy that the treaty cedes
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: modeled_share(name=product.reinsurance.treaty)
---
rule: product.reinsurance.coinsured
title: The share that all coinsurance cedes
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      sum(product.reinsurance.share for treaty_number in between(1, treaty_count) if
      product.reinsurance.share > 0 and treaty_type(name=product.reinsurance.treaty) ==
      "coinsurance")
---
rule: product.reinsurance.allowance_rate
title: Allowances as a share of the whole premium
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    where:
      rate: >
        sum(product.reinsurance.share * treaty_allowance(name=product.reinsurance.treaty) for
        treaty_number in between(1, treaty_count) if product.reinsurance.share > 0 and
        treaty_type(name=product.reinsurance.treaty) == "coinsurance")
    formula: model.of_premium(share_of_premium=rate)
---
rule: product.reinsurance.policy_allowance
title: A month's allowance for the policy
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      sum(product.reinsurance.share * treaty_policy_allowance(name=product.reinsurance.treaty) / 12
      for treaty_number in between(1, treaty_count) if product.reinsurance.share > 0 and
      treaty_type(name=product.reinsurance.treaty) == "coinsurance")
---
rule: product.reinsurance.yrt_share
title: The share of the amount at risk that all YRT cedes
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      sum(product.reinsurance.share for treaty_number in between(1, treaty_count) if
      product.reinsurance.share > 0 and treaty_type(name=product.reinsurance.treaty) == "yrt")
---
rule: product.reinsurance.yrt_rate
title: A month's YRT premium on a dollar of the whole amount at risk
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      sum(product.reinsurance.share * (vm20.assumptions.yrt_rate + product.flat_extra) / 12000 for
      treaty_number in between(1, treaty_count) if product.reinsurance.share > 0 and
      treaty_type(name=product.reinsurance.treaty) == "yrt")
---
rule: product.reinsurance.amount_at_risk
title: The amount at risk that YRT shares in
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: max(product.death_benefit - product.cash_value, 0)
---
rule: product.reinsurance.premium
title: The month's reinsurance premiums
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      premium * product.reinsurance.coinsured + product.reinsurance.amount_at_risk *
      (product.reinsurance.yrt_rate * model.exposure)
---
rule: product.reinsurance.allowance
title: The month's allowances
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      premium * product.reinsurance.allowance_rate + product.reinsurance.policy_allowance *
      model.exposure
---
rule: product.reinsurance.death_benefit
title: What reinsurers pay for a death in the month
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.C
    evidence: inferred
    formula: >
      product.death_benefit * product.reinsurance.coinsured + product.reinsurance.amount_at_risk *
      product.reinsurance.yrt_share
