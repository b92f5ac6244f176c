# Which guarantees are secondary guarantees. A policy's reserving category follows from this, and
# with it the method of its net premium reserve, its exclusions and its prescribed lapses.
rule: vm20.guarantee.any_secondary
title: Whether one of the policy's guarantees is a secondary guarantee
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-01, secondary guarantee
    evidence: text
    source: &source Manual of 2012-12-02 (its 3.B.6), reconstructed from the amendment proposals; 2026 edition
    when: max(guarantee_count, 0) == 0
    note: A product that is valued elsewhere lists no guarantees, so its kind must speak for it.
    formula: kind == "ulsg"
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-01, secondary guarantee
    evidence: text
    source: *source
    when: max(guarantee_count, 0) > 0
    note: A guarantee that has ended still counts, since the policy stays in its category.
    formula: >
      sum(1 if vm20.guarantee.is_secondary(period_years=vm20.npr.ulsg.full_period) else 0
        for guarantee in between(1, guarantee_count)) > 0
---
rule: vm20.guarantee.is_secondary
title: Whether the guarantee is a secondary guarantee
type: boolean
per: policy
note: >
  The specified premium is taken to be the level premium that meets the guarantee, and the net level
  reserve premium to be that of term insurance for its period, with no lapses and claims paid at
  death. The CSO rates have the policy's rating, but no adjustment under VM-20 3.C.1.g.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-01, secondary guarantee
    evidence: text
    source: Manual of 2012-12-02 (its 3.B.6), reconstructed from the amendment proposals
    where:
      i: vm20.npr.ulsg.interest_rate
      rate: vm20.npr.mortality(cso_multiple=1) * vm20.npr.ulsg.covered
      discount: (1 - rate) / (1 + i)
      claims: face_amount * rate * (i / ln(1 + i) / (1 + i) if i != 0 else 1)
      annuity: pv(1 if year <= vm20.npr.ulsg.premium_years else 0, discount)
    formula: >
      true if period_years > vm20.guarantee.short_years
      else false if period_years < 1
      else vm20.guarantee.short_counts(
        specified_premium=vm20.npr.ulsg.level_premium,
        net_level_premium=first(pv(claims, discount)) / first(annuity),
        first_surrender_charge=first(surrender_charge))
---
rule: vm20.guarantee.short_years
title: The longest guarantee that may be no secondary guarantee
unit: years
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-01, secondary guarantee
    evidence: text
    source: Manual of 2012-12-02 (its 3.B.6), reconstructed from the amendment proposals
    value: 5
---
rule: vm20.guarantee.short_counts
title: Whether a short guarantee is a secondary guarantee all the same
type: boolean
per: policy
inputs:
  specified_premium: {title: The guarantee's annual premium, per: policy, unit: dollars}
  net_level_premium: {title: Net level reserve premium for its period, per: policy, unit: dollars}
  first_surrender_charge: {title: Initial surrender charge, per: policy, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-01, secondary guarantee
    evidence: text
    source: Manual of 2012-12-02 (its 3.B.6), reconstructed from the amendment proposals
    formula: specified_premium < net_level_premium and first_surrender_charge < specified_premium
