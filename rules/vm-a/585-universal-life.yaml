# VM-A, A-585 (the NAIC's Universal Life Insurance Model Regulation): CRVM for flexible premium
# universal life, which VM-20 3.B.6 takes over for a policy without a secondary guarantee.
#
# The guaranteed maturity premium and fund are vm20.npr.ul.level_premium and fund_needed, solved to
# the maturity amount. There is no term (D): structural changes after issue are not encoded.
rule: vm_a.ul.reserve
title: CRVM reserve of universal life, ((A) - (B)) r - (C)
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-585, paragraphs 8 and 12
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026, Appendix A-585
    note: With the alternative minimum reserve, which the amendment npr-basic-reserve takes out.
    where:
      net_premiums: >
        vm20.npr.ul.value_of_premiums(premiums=min(vm20.npr.net_premium, vm20.npr.ul.level_premium))
    formula: (vm20.npr.ul.pv_benefits - net_premiums) * vm20.npr.ul.fund_ratio
---
rule: vm_a.ul.maturity_amount
title: The amount for which the guaranteed maturity premium matures the policy
unit: dollars
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-585, paragraph 8.c
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026, Appendix A-585
    note: By its first footnote, this holds under either option and whatever the corridor.
    formula: face_amount
---
rule: vm_a.ul.net_premium
title: CRVM net premium of the plan that the guaranteed maturity premium defines at issue
unit: dollars
per: [policy, year]
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-A A-585, paragraphs 8.f and 13
    evidence: text
    source: Accounting Practices and Procedures Manual of 2026, Appendix A-585
    note: After the first year it is (PVFB + (a) - (b)) over the annuity at issue.
    formula: >
      svl.crvm.net_premium(
        gross_premium=vm20.npr.ul.level_premium if year <= paying_years else 0,
        death_benefit=vm20.npr.ul.death_benefit_from_issue,
        endowment=vm20.npr.ul.maturity_value(balance=vm20.npr.ul.fund_from_issue))
