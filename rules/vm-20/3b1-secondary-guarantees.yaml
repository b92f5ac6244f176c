# VM-20 3.B.1: the actual, fully funded and level secondary guarantee, on the valuation date.
# The rules of a guarantee are for the one numbered `guarantee`, over a period of `period_years`.
inputs:
  period_years:
    title: n, the years from issue over which the guarantee is valued
    per: policy
    unit: years
    rule: vm20.npr.ulsg.full_period
---
rule: vm20.npr.ulsg.name
title: The secondary guarantee that is being valued
type: text
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.1.a
    evidence: text
    note: Guarantees that follow one another, or that combine into a longer one, are entered as one.
    formula: guarantee_name(number=guarantee)
---
rule: vm20.npr.ulsg.fully_funded
title: FFSG, the fully funded secondary guarantee
unit: dollars
per: policy
note: A guarantee that the contract does not allow to be fully funded in advance is not encoded.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.1.b
    evidence: text
    formula: >
      vm20.npr.ulsg.required_to_date + guarantee_needed(name=vm20.npr.ulsg.name, years=period_years)
---
rule: vm20.npr.ulsg.required_to_date
title: Premiums that a cumulative premium guarantee has required so far, with interest
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.1.b.ii, 3.B.1.d.ii
    evidence: text
    note: A shadow account is net of its past charges; cumulative premiums are not.
    formula: >
      guarantee_required(name=vm20.npr.ulsg.name)
      if guarantee_type(name=vm20.npr.ulsg.name) == "cumulative_premium" else 0
---
rule: vm20.npr.ulsg.actual
title: ASG, the actual secondary guarantee
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.1.c
    evidence: text
    note: The Manual does not speak of a negative shadow account. It is taken as zero.
    formula: max(guarantee_balance(name=vm20.npr.ulsg.name), 0)
---
rule: vm20.npr.ulsg.level
title: LSG, the level secondary guarantee
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.B.1.d
    evidence: text
    formula: >
      vm20.npr.ulsg.required_to_date + guarantee_built(
        name=vm20.npr.ulsg.name, years=period_years,
        premium=vm20.npr.ulsg.level_premium, premium_years=vm20.npr.ulsg.premium_years)
