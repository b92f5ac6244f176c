# VM-20 3.E and 8.B: the credit to the net premium reserve for reinsurance ceded.
inputs:
  treaty_count: {title: Number of treaties in valuation.yaml, per: policy}
  ceded: {title: Whether any treaty cedes a part of the policy, per: policy, type: boolean}
  treaty_number: {title: "Which treaty, counting from 1 in valuation.yaml", per: policy}
  treaty_share: {title: The share of the policy that the treaty cedes, per: policy, takes: {name: text}}
---
rule: vm20.npr.minimum
title: Policy minimum net premium reserve
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 3.E
    evidence: text
    formula: vm20.npr.reserve - vm20.npr.ceded.credit
examples:
  - {valuation_date: 2024-12-31, given: {vm20.npr.reserve: 1000, vm20.npr.ceded.credit: 400}, expect: 600}
---
rule: vm20.npr.ceded.credit
title: Credit for reinsurance ceded
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.2
    evidence: text
    when: ceded
    formula: >
      sum(vm20.npr.ceded.treaty_credit
        for treaty_number in between(1, treaty_count) if vm20.npr.ceded.share > 0)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.2
    evidence: text
    when: not ceded
    value: 0
---
rule: vm20.npr.ceded.share
title: The percentage of the risk that one treaty reinsures
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.1
    evidence: text
    formula: treaty_share(name=treaty_name(number=treaty_number))
---
rule: vm20.npr.ceded.treaty_credit
title: Credit for one treaty
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.1
    evidence: text
    when: ceded
    formula: >
      vm20.npr.ceded.share * (
        vm20.npr.reserve if treaty_type(name=treaty_name(number=treaty_number)) == "coinsurance"
        else vm20.npr.ceded.yrt_reserve)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.1
    evidence: text
    when: not ceded
    value: 0
---
rule: vm20.npr.ceded.yrt_reserve
title: The credit if the whole net amount at risk were ceded on a YRT basis
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.1; SSAP No. 61, paragraph 37
    evidence: text
    source: Valuation Manual, 2024 edition; Accounting Practices and Procedures Manual of 2026
    note: >
      The mean reserve of one-year term insurance, which is half of the year's cost, on the policy's
      own mortality and interest. Neither text limits it to the policy's reserve.
    where:
      cost: vm20.npr.mortality[policy_year] * vm20.npr.claim_factor * vm20.npr.ceded.amount_at_risk
    formula: cost / 2
examples:
  - valuation_date: 2024-12-31
    given: {vm20.npr.mortality: [0.002], policy_year: 1, vm20.npr.claim_factor: 0.98, vm20.npr.ceded.amount_at_risk: 100000}
    expect: 98
---
rule: vm20.npr.ceded.amount_at_risk
title: Net amount at risk of the whole policy
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.1
    evidence: inferred
    when: npr_method in ["term", "crvm"]
    note: The Manual does not define it. The death benefit less the cash value is taken.
    formula: max(death_benefit[policy_year] - vm20.npr.cash_value_floor, 0)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.1, 3.D.2.a
    evidence: inferred
    when: npr_method in ["ulsg", "universal_life"]
    formula: vm20.npr.ul.amount_at_risk
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 8.B.1
    evidence: inferred
    when: npr_method == "assumed_yrt"
    formula: net_amount_at_risk if present(net_amount_at_risk) else death_benefit[policy_year]
---
rule: vm20.npr.ceded.retained_share
title: The share of a net premium that is not coinsured
per: policy
note: Due and deferred premiums are held net of coinsurance. YRT premiums are no part of them.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c, 8.B.1
    evidence: inferred
    when: ceded
    formula: >
      1 - sum(vm20.npr.ceded.share for treaty_number in between(1, treaty_count)
        if treaty_type(name=treaty_name(number=treaty_number)) == "coinsurance")
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c
    evidence: text
    when: not ceded
    value: 1
---
rule: vm20.npr.ceded.net_due_premium
title: Due premium, net of reinsurance
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c
    evidence: text
    formula: vm20.npr.due_premium * vm20.npr.ceded.retained_share
---
rule: vm20.npr.ceded.net_deferred_premium
title: Deferred premium, net of reinsurance
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A.1.c
    evidence: text
    formula: vm20.npr.deferred_premium * vm20.npr.ceded.retained_share
