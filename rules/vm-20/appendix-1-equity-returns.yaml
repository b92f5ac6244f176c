# The Academy's stochastic log volatility model, for diversified large US equity.
rule: vm20.scenarios.equity.volatility_start
title: Starting annual volatility
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.1476
---
rule: vm20.scenarios.equity.volatility_target
title: Target volatility
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.12515
---
rule: vm20.scenarios.equity.volatility_reversion
title: Speed at which the log of the volatility reverts
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.35229
---
rule: vm20.scenarios.equity.volatility_volatility
title: Monthly volatility of the log of the volatility
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.32645
---
rule: vm20.scenarios.equity.volatility_floor
title: Floor on the volatility
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.0305
---
rule: vm20.scenarios.equity.volatility_soft_cap
title: Cap on the volatility before its shock
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.3
---
rule: vm20.scenarios.equity.volatility_cap
title: Cap on the volatility
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.7988
---
rule: vm20.scenarios.equity.correlation
title: Correlation of the shocks to volatility and return
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: -0.2488
---
rule: vm20.scenarios.equity.drift_constant
title: Drift at no volatility (A)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.055
---
rule: vm20.scenarios.equity.drift_linear
title: Drift for each unit of volatility (B)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: 0.56
---
rule: vm20.scenarios.equity.drift_quadratic
title: Drift for each unit of variance (C)
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 1.B
    evidence: secondary
    source: American Academy of Actuaries, C3 Phase II Pre-Packaged Scenarios, March 2005
    value: -0.9
