# Proxies for a group's DR or SR between full valuations.
# These are methods, not law. Their dates only make them available under every edition of the Manual.
# Q numbers are those of the American Academy of Actuaries' PBA Projections Practice Note.
inputs:
  proxy: {title: The proxy, type: text, choices: [gpv, npr, face, linear]}
  proxy_npr: {title: The group's net premium reserve, unit: dollars}
  proxy_face_amount: {title: The group's face amount, unit: dollars}
  proxy_gpv: {title: The group's deterministic reserve with no margins, unit: dollars}
  proxy_pv_benefits: {title: The present value of benefits within that reserve, unit: dollars}
---
rule: projection.proxy.anchor
title: The part of a modeled reserve that the proxy gives outright
unit: dollars
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: PBA Projections Practice Note, Q7.4
    evidence: inferred
    formula: proxy_gpv if proxy == "gpv" else 0
---
rule: projection.proxy.scale
title: The amount of which the rest is a multiple
unit: dollars
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: PBA Projections Practice Note, Q7.4
    evidence: inferred
    note: A gross premium value passes through zero, so margins are taken as a share of benefits instead.
    formula: >
      max(1, proxy_pv_benefits if proxy == "gpv" else proxy_npr if proxy == "npr"
        else proxy_face_amount if proxy == "face" else 1)
---
rule: projection.proxy.factor
title: The multiple, at a date that was valued in full
inputs:
  modeled_reserve: {title: The DR or SR, unit: dollars}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: PBA Projections Practice Note, Q7.4
    evidence: inferred
    formula: (modeled_reserve - projection.proxy.anchor) / projection.proxy.scale
examples:
  - {valuation_date: 2025-12-31, given: {proxy: npr, proxy_npr: 200, modeled_reserve: 150}, expect: 0.75}
  - {valuation_date: 2025-12-31, given: {proxy: gpv, proxy_gpv: -20, proxy_pv_benefits: 1000, modeled_reserve: 30}, expect: 0.05}
---
rule: projection.proxy.reserve
title: The DR or SR between two full valuations
unit: dollars
inputs:
  earlier_factor: {title: The multiple at the earlier date}
  later_factor: {title: The multiple at the later date}
  elapsed: {title: The share of the time between them that has passed}
versions:
  - effective: 2012-12-02
    adopted: 2012-12-02
    cite: PBA Projections Practice Note, Q4.5, Q7.4
    evidence: inferred
    formula: >
      projection.proxy.anchor
      + projection.proxy.scale * interpolate(elapsed, 0, earlier_factor, 1, later_factor)
examples:
  - {valuation_date: 2025-12-31, given: {proxy: linear, earlier_factor: 100, later_factor: 200, elapsed: 0.25}, expect: 125}
  - {valuation_date: 2025-12-31, given: {proxy: face, proxy_face_amount: 1000, earlier_factor: 0.01, later_factor: 0.03, elapsed: 0.5}, expect: 20}
