# VM-C, Actuarial Guideline XXXVI: CRVM for indexed universal life, which VM-20 3.B.6 takes over.
# Only the implied guaranteed rate method (IGRM) is encoded. That the policies are hedged as required
# is for the appointed actuary to certify.
inputs:
  index_option_cost:
    title: The cost of the current term's options on a dollar of segment
    per: policy
    product: index_accounts.option_cost
    takes: {number: number}
    unit: rate
  index_renewal_option_cost:
    title: The historical moving average cost of the options that are guaranteed for later terms
    per: policy
    product: index_accounts.renewal_option_cost
    takes: {number: number}
    unit: rate
  initial_option_cost:
    title: The cost at issue of the first term's options, on a dollar of the policy's segments
    per: policy
    unit: rate
    column: true
    optional: true
    minimum: 0
    maximum: 0.25
  renewal_option_cost:
    title: The historical moving average cost at issue, in place of the product's
    per: policy
    unit: rate
    column: true
    optional: true
    minimum: 0
    maximum: 0.25
---
rule: vm_c.indexed.reserve
title: CRVM reserve of indexed universal life
unit: dollars
per: policy
note: The first is the reserve of the same policy with no guaranteed index benefits.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-C AG XXXVI
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026, Appendix C
    formula: >
      max(vm_a.ul.reserve, vm_a.ul.reserve(index_benefit_at_issue=vm_c.indexed.option_return,
      index_benefit_now=vm_c.indexed.option_return(at_valuation=true)))
---
rule: vm_c.indexed.has_guarantee
title: Whether the policy is indexed, and has a secondary guarantee
type: boolean
per: policy
note: >
  With neither a DR nor an SR, VM-20 3.B.5 would send such a policy to VM-A and VM-C, whose methods
  for secondary guarantees are not encoded. So its group is not excluded from the DR.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-C AG XXXVI
    evidence: inferred
    formula: product.index.is_used and vm20.scope.as_ulsg
---
rule: vm_c.indexed.current_option_cost
title: The cost of the current term's options, as a share of the whole account
unit: rate
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-C AG XXXVI, Attachment 1, IGRM 2
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026, Appendix C
    formula: >
      sum(product.index.allocation * index_option_cost(number=index_account) for index_account in
      between(1, index_account_count) if product.index.has_option and product.index.allocation > 0)
---
rule: vm_c.indexed.initial_option_cost
title: The cost of the first term's options, at issue
unit: rate
per: policy
note: Without the policy's own, the product's cost stands for it.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-C AG XXXVI, Attachment 1, IGRM 1
    evidence: inferred
    formula: >
      product.index.share * initial_option_cost if present(initial_option_cost) else
      vm_c.indexed.current_option_cost
---
rule: vm_c.indexed.renewal_option_cost
title: The historical moving average cost of the options that later terms guarantee
unit: rate
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-C AG XXXVI, Type 1 Methods; Attachment 1, IGRM 3
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026, Appendix C
    where:
      found: >
        product.index.share * renewal_option_cost if present(renewal_option_cost) else
        sum(product.index.allocation * index_renewal_option_cost(number=index_account) for
        index_account in between(1, index_account_count) if product.index.least_cap >
        index_floor(number=index_account) and product.index.allocation > 0)
    formula: >
      found if max(product.index.guaranteed_interest) + found * (1 + vm20.npr.interest_rate) <=
      vm20.npr.interest_rate or found == 0 else refuse("its implied guaranteed rate is above the
      valuation rate, so Actuarial Guideline XXXVI calls for CRVM with updated market value, which
      is not supported")
---
rule: vm_c.indexed.option_return
title: The implied guaranteed rate of each term, less the guaranteed interest rate
unit: rate
per: [policy, year]
note: A term is taken to be a policy year.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-C AG XXXVI, Attachment 1, IGRM 1 to 3
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026, Appendix C
    where:
      cost: >
        vm_c.indexed.current_option_cost if at_valuation and year == policy_year else
        vm_c.indexed.initial_option_cost if year == 1 else vm_c.indexed.renewal_option_cost
    formula: cost * (1 + vm20.npr.interest_rate)
examples:
  - valuation_date: 2024-12-31
    given: {vm20.npr.interest_rate: 0.04, vm_c.indexed.current_option_cost: 0.05, vm_c.indexed.initial_option_cost: 0.04, vm_c.indexed.renewal_option_cost: 0.01, year: [1, 2, 3], policy_year: 2, at_valuation: false}
    expect: [0.0416, 0.0104, 0.0104]
  - valuation_date: 2024-12-31
    given: {vm20.npr.interest_rate: 0.04, vm_c.indexed.current_option_cost: 0.05, vm_c.indexed.initial_option_cost: 0.04, vm_c.indexed.renewal_option_cost: 0.01, year: [1, 2, 3], policy_year: 2, at_valuation: true}
    expect: [0.0416, 0.052, 0.0104]
