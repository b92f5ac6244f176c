# The four measures of assumption objectivity of SOA, Principle-Based Reserves Simplified Methods (2020).
# These are methods, not law. Their dates only make them available under every edition of the Manual.
rule: simplified.objectivity.years
title: Years of projection over which two assumptions are compared
unit: years
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 4.2.1
    evidence: text
    value: 3
---
rule: simplified.objectivity.ratio
title: Measure 1, the ratio of modeled to central estimate experience
per: group
optional: true
inputs:
  modeled_amount: {title: The count or amount on the company's assumption, per: group}
  central_amount: {title: The same on the central estimate, per: group}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 4.2.1
    evidence: text
    formula: modeled_amount / central_amount if central_amount != 0 else absent
examples:
  - {valuation_date: 2024-12-31, given: {modeled_amount: 90, central_amount: 100}, expect: 0.9}
---
rule: simplified.objectivity.margin_impact
title: Measure 2, the margin impact
unit: dollars
per: group
inputs:
  anticipated_reserve: {title: Deterministic reserve on the company's assumptions without margins, per: group, unit: dollars}
  central_reserve: {title: The same on central estimate assumptions, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 4.2.2
    evidence: text
    formula: anticipated_reserve - central_reserve
examples:
  - {valuation_date: 2024-12-31, given: {anticipated_reserve: 90, central_reserve: 100}, expect: -10}
---
rule: simplified.objectivity.statutory_margin_impact
title: Measure 3, the margin impact as a fraction of the statutory margin
per: group
optional: true
inputs:
  anticipated_reserve: {title: Deterministic reserve on the company's assumptions without margins, per: group, unit: dollars}
  central_reserve: {title: The same on central estimate assumptions, per: group, unit: dollars}
  reported_reserve: {title: The statutory reserve, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 4.2.2
    evidence: text
    where:
      margin: reported_reserve - anticipated_reserve
    formula: simplified.objectivity.margin_impact / margin if margin > 0 else absent
examples:
  - {valuation_date: 2024-12-31, given: {anticipated_reserve: 90, central_reserve: 100, reported_reserve: 140}, expect: -0.2}
---
rule: simplified.objectivity.aggregate_margin_impact
title: Measure 4, the margin impact as a fraction of the aggregate margin
per: group
optional: true
inputs:
  anticipated_reserve: {title: Deterministic reserve on the company's assumptions without margins, per: group, unit: dollars}
  central_reserve: {title: The same on central estimate assumptions, per: group, unit: dollars}
  aggregate_margin: {title: Aggregate margin on central estimate assumptions, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 4.2.3
    evidence: text
    formula: simplified.objectivity.margin_impact / aggregate_margin if aggregate_margin > 0 else absent
examples:
  - {valuation_date: 2024-12-31, given: {anticipated_reserve: 90, central_reserve: 100, aggregate_margin: 25}, expect: -0.4}
---
rule: simplified.objectivity.reserve_excess
title: Excess of the statutory reserve over the central estimate with its margin
unit: dollars
per: group
inputs:
  reported_reserve: {title: The statutory reserve, per: group, unit: dollars}
  central_reserve: {title: Deterministic reserve on central estimate assumptions, per: group, unit: dollars}
  aggregate_margin: {title: Aggregate margin on those assumptions, per: group, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: SOA Simplified Methods, 4.2.3
    evidence: text
    formula: reported_reserve - central_reserve - aggregate_margin
examples:
  - {valuation_date: 2024-12-31, given: {reported_reserve: 140, central_reserve: 100, aggregate_margin: 25}, expect: 15}
