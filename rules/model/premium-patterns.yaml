# The patterns of flexible premiums that sensitivity tests try. A pattern pays the least that keeps
# a policy's longest guarantee out of default or, if it has none, its account at the guaranteed
# rate. Later years keep their premiums.
inputs:
  premium_pattern_tested:
    title: The pattern of premiums that is being tested
    per: policy
    type: text
    choices: [planned, minimum, none, single, level]
    default: planned
---
rule: model.pattern.yearly
title: The year's installments together
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.4
    evidence: inferred
    where:
      level: >
        least((model.pattern.to_spare(premium_paid_yearly=x if year <= paying_years else 0,
        premium_paid_at_once=0) for policy_month in between(product.month_under_way,
        model.pattern.final_month)), for_=x)
      year_by_year: >
        least((model.pattern.to_spare(premium_paid_yearly=x if year <= paying_years else 0,
        premium_paid_at_once=0) for policy_month in between(product.month_under_way,
        model.pattern.final_month)), for_each_year=x)
    formula: >
      premium_paid_yearly if not has_account or premium_pattern_tested == "planned" else 0 if
      premium_pattern_tested == "none" else premium_paid_yearly if 12 * year >
      model.pattern.final_month else 0 if year > paying_years or premium_pattern_tested == "single"
      else level if premium_pattern_tested == "level" else year_by_year
---
rule: model.pattern.at_once
title: The premium paid on the valuation date
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.4
    evidence: inferred
    where:
      single: >
        least((model.pattern.to_spare(premium_paid_yearly=0, premium_paid_at_once=x) for
        policy_month in between(product.month_under_way, model.pattern.final_month)), for_=x)
    formula: single if has_account and premium_pattern_tested == "single" else premium_paid_at_once
---
rule: model.pattern.guarantee
title: The number of the guarantee that is funded, or 0 for the account
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.4
    evidence: inferred
    formula: >
      argmax(product.guarantee.final_month for guarantee in between(1, guarantee_count)) if
      product.guarantee.longest > product.month_under_way else 0
---
rule: model.pattern.final_month
title: The last month that is funded
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.4
    evidence: inferred
    formula: product.guarantee.longest if model.pattern.guarantee > 0 else product.final_month
---
rule: model.pattern.can_pay
title: Whether the pattern's premiums can reach the month
type: boolean
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.4
    evidence: inferred
    where:
      is_paying: product.premium.is_due and not product.is_under_way and year <= paying_years
    formula: >
      premium_pattern_tested == "single" or (is_paying or last_month(model.pattern.can_pay, false))
      and (year <= paying_years or premium_pattern_tested == "level")
---
rule: model.pattern.to_spare
title: The fund after the month's charges
unit: dollars
per: [policy, month]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.4
    evidence: inferred
    formula: >
      0 if not model.pattern.can_pay else
      product.guarantee.charged(guarantee=model.pattern.guarantee, solving=true) if
      model.pattern.guarantee > 0 else product.account.charged(solving=true)
