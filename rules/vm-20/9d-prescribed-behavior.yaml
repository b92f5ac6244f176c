# VM-20 9.D.5 and 9.D.6: the policyholder behavior that the Manual prescribes.
rule: vm20.behavior.guarantee_lapse
title: Lapse rate under a secondary guarantee while the cash value is zero or minimal
per: cell
inputs:
  company_lapse: {title: The company's anticipated lapse rate, per: cell}
  term_to_100_lapse: {title: The rate in the Canadian Term-to-100 study, per: cell}
  years_past_credible: {title: Policy year less the last with substantially credible experience, per: cell}
note: The result is anticipated experience, to which the company's margin is then applied.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.5
    evidence: inferred
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: interpolate(years_past_credible, 0, company_lapse, 5, term_to_100_lapse)
  - effective: 2026-01-01
    adopted: 2025-08-13
    cite: VM-20 9.D.5
    evidence: text
    source: Valuation Manual, 2026 edition, marked against that of 2025
    note: >
      The more conservative of the study and the company's assumption. A guarantee with no cash
      value is supported by lapses, so that is taken to be the lower.
    formula: interpolate(years_past_credible, 0, company_lapse, 5, min(company_lapse, term_to_100_lapse))
examples:
  - {valuation_date: 2024-12-31, given: {company_lapse: 2%, term_to_100_lapse: 1%, years_past_credible: 0}, expect: 0.02}
  - {valuation_date: 2024-12-31, given: {company_lapse: 2%, term_to_100_lapse: 1%, years_past_credible: 2}, expect: 0.016}
  - {valuation_date: 2024-12-31, given: {company_lapse: 1%, term_to_100_lapse: 2%, years_past_credible: 9}, expect: 0.02}
  - {valuation_date: 2026-12-31, given: {company_lapse: 1%, term_to_100_lapse: 2%, years_past_credible: 9}, expect: 0.01}
---
inputs:
  post_level_inflows: {title: Present value of a policy's income after its level period, per: policy, unit: dollars}
  post_level_outflows: {title: Present value of its outgo after that period, per: policy, unit: dollars}
  post_level_credibility: {title: Relevance and credibility of the company's experience after the level period, per: policy}
  level_period_years: {title: Length of the level premium period, per: policy, unit: years}
---
rule: vm20.behavior.post_level_share_sr
title: Share of a term policy's cash flows after the level period that the stochastic reserve counts
per: policy
note: >
  The Manual limits profits to reflect relevance and credibility, and gives no formula. valman
  counts them in proportion to the credibility that the lapse assumption states. Losses count in full.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.6.b
    evidence: inferred
    source: Amendment proposal of 2016 on post-level term profits, which quotes the earlier text; Valuation Manual, 2024 edition
    formula: post_level_credibility if post_level_inflows > post_level_outflows else 1
examples:
  - {valuation_date: 2024-12-31, given: {post_level_inflows: 300, post_level_outflows: 220, post_level_credibility: 0.4}, expect: 0.4}
  - {valuation_date: 2024-12-31, given: {post_level_inflows: 200, post_level_outflows: 220, post_level_credibility: 0.4}, expect: 1}
---
rule: vm20.behavior.post_level_share_dr
title: Share of a term policy's cash flows after the level period that the deterministic reserve counts
per: policy
note: A share of 0 is a lapse rate of 100% at the end of the level period.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.6.b
    evidence: text
    source: Amendment proposal of 2016 on post-level term profits, which quotes the earlier text
    formula: vm20.behavior.post_level_share_sr
  - effective: {earliest: 2019-01-01, latest: 2020-01-01}
    adopted: {earliest: 2018-08-07, latest: 2019-08-06}
    issued_from: 2017-01-01
    cite: VM-20 9.D.6.a
    evidence: text
    source: Valuation Manual, 2024 edition; the practice note of April 2020 dates the wording
    note: The level period need no longer be more than five years.
    formula: 0 if post_level_inflows > post_level_outflows else 1
examples:
  - valuation_date: 2024-12-31
    issue_date: 2020-01-01
    given: {post_level_inflows: 300, post_level_outflows: 220, post_level_credibility: 1, level_period_years: 5}
    expect: 0
  - name: Losses count in full
    valuation_date: 2024-12-31
    issue_date: 2020-01-01
    given: {post_level_inflows: 219, post_level_outflows: 220, post_level_credibility: 1, level_period_years: 10}
    expect: 1
  - name: An earlier issue keeps its credible profits
    valuation_date: 2024-12-31
    issue_date: 2016-12-31
    given: {post_level_inflows: 300, post_level_outflows: 220, post_level_credibility: 0.4, level_period_years: 10}
    expect: 0.4
