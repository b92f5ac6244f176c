# Starting assets and their collar, for all model segments combined. The base versions are
# reconstructed from the struck text of the modeled-reserve amendment.
rule: vm20.assets.starting_estimate
title: Amount of starting assets to aim at
unit: dollars
per: group
note: >-
  The first text aimed at the estimated minimum reserve.
inputs:
  modeled_reserve: {title: Modeled reserve, per: group, unit: dollars}
  pimr: {title: Pre-tax interest maintenance reserve, per: group, unit: dollars}
  npr: {title: Net premium reserve of the same policies, per: group, unit: dollars}
  due_deferred_premium: {title: Due and deferred premium asset, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.D.1
    evidence: inferred
    formula: max(npr, modeled_reserve + due_deferred_premium)
examples:
  - valuation_date: 2017-12-31
    given: {modeled_reserve: 900, pimr: 5, npr: 1000, due_deferred_premium: 20}
    expect: 1000
    known_on: 2015-12-31
  - valuation_date: 2024-12-31
    given: {modeled_reserve: 900, pimr: 5, npr: 1000, due_deferred_premium: 20}
    expect: 905
---
rule: vm20.assets.collar_lower
title: Least starting assets that need no documentation
unit: dollars
per: group
inputs:
  modeled_reserve: {title: Modeled reserve, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.D.3
    evidence: text
    source: NAIC amendment proposal on the modeled reserve, 2016
    formula: 0.98 * modeled_reserve
  - effective: {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 7.D.3(a)
    evidence: text
    source: Valuation Manual, 2024 edition; the Academy's 2020 practice note has no negative case
    formula: (0.98 if modeled_reserve >= 0 else 1.02) * modeled_reserve
examples:
  - {valuation_date: 2024-12-31, given: {modeled_reserve: 1000}, expect: 980}
  - {valuation_date: 2024-12-31, given: {modeled_reserve: -1000}, expect: -1020}
  - {valuation_date: 2020-12-31, given: {modeled_reserve: -1000}, expect: -980}
---
rule: vm20.assets.collar_upper
title: Greatest starting assets that need no documentation
unit: dollars
per: group
inputs:
  modeled_reserve: {title: Modeled reserve, per: group, unit: dollars}
  npr: {title: Net premium reserve of the same policies, per: group, unit: dollars}
  due_deferred_premium: {title: Due and deferred premium asset, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.D.3
    evidence: text
    source: NAIC amendment proposal on the modeled reserve, 2016
    formula: max(npr, 1.02 * modeled_reserve)
  - effective: {earliest: 2017-01-01, latest: 2018-01-01}
    adopted: {earliest: 2016-04-05, latest: 2017-08-09}
    cite: VM-20 7.D.3(b)
    evidence: text
    source: Valuation Manual, 2024 edition; first seen in the Academy's note on the 2018 edition
    formula: max(1.02 * modeled_reserve, npr - due_deferred_premium, 0)
examples:
  - valuation_date: 2024-12-31
    given: {modeled_reserve: 1000, npr: 900, due_deferred_premium: 50}
    expect: 1020
  - valuation_date: 2024-12-31
    given: {modeled_reserve: 1000, npr: 1200, due_deferred_premium: 50}
    expect: 1150
  - valuation_date: 2024-12-31
    given: {modeled_reserve: -1000, npr: 30, due_deferred_premium: 50}
    expect: 0
  - valuation_date: 2017-12-31
    given: {modeled_reserve: 1000, npr: 1200, due_deferred_premium: 50}
    expect: 1200
---
rule: vm20.assets.collar_amount
title: Starting assets as the collar measures them
unit: dollars
per: group
inputs:
  starting_assets: {title: Statement value of the starting assets, per: group, unit: dollars}
  pimr: {title: Pre-tax interest maintenance reserve, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.D.3
    evidence: text
    source: NAIC amendment proposal on the modeled reserve, 2016
    formula: starting_assets
  - effective: {earliest: 2017-01-01, latest: 2024-01-01}
    adopted: {earliest: 2016-04-05, latest: 2023-08-16}
    cite: VM-20 7.D.3
    evidence: text
    source: Valuation Manual, 2024 edition; the Academy's practice notes do not mention the PIMR here
    formula: starting_assets - pimr
examples:
  - {valuation_date: 2024-12-31, given: {starting_assets: 1030, pimr: 25}, expect: 1005}
  - {valuation_date: 2017-12-31, given: {starting_assets: 1030, pimr: 25}, expect: 1030}
---
rule: vm20.assets.collar_met
title: Starting assets are within the collar
type: boolean
per: group
note: >-
  A miss changes no reserve. The PBR Actuarial Report must then give reasonable assurance that the
  modeled reserve is not materially understated.
inputs:
  starting_assets: {title: Statement value of the starting assets, per: group, unit: dollars}
  pimr: {title: Pre-tax interest maintenance reserve, per: group, unit: dollars}
  modeled_reserve: {title: Modeled reserve, per: group, unit: dollars}
  npr: {title: Net premium reserve of the same policies, per: group, unit: dollars}
  due_deferred_premium: {title: Due and deferred premium asset, per: group, unit: dollars}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 7.D.3
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    formula: >-
      vm20.assets.collar_amount >= vm20.assets.collar_lower
      and vm20.assets.collar_amount <= vm20.assets.collar_upper
examples:
  - valuation_date: 2024-12-31
    given:
      starting_assets: 990
      pimr: 10
      modeled_reserve: 1000
      npr: 0
      due_deferred_premium: 0
    expect: true
  - valuation_date: 2024-12-31
    given:
      starting_assets: 989
      pimr: 10
      modeled_reserve: 1000
      npr: 0
      due_deferred_premium: 0
    expect: false
  - valuation_date: 2024-12-31
    given:
      starting_assets: 1031
      pimr: 10
      modeled_reserve: 1000
      npr: 0
      due_deferred_premium: 0
    expect: false
  - valuation_date: 2024-12-31
    given:
      starting_assets: -990
      pimr: 10
      modeled_reserve: -1000
      npr: 0
      due_deferred_premium: 0
    expect: true
  - valuation_date: 2024-12-31
    given:
      starting_assets: -1011
      pimr: 10
      modeled_reserve: -1000
      npr: 0
      due_deferred_premium: 0
    expect: false
  - valuation_date: 2024-12-31
    given:
      starting_assets: 11
      pimr: 10
      modeled_reserve: -1000
      npr: 0
      due_deferred_premium: 0
    expect: false
