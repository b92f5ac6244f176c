rule: vm20.mortality.table_year
title: Date of the industry basic table, in years
inputs:
  industry_table: {title: Industry basic table, type: text, choices: [vbt2015, vbt2008]}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.3.g
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    value: 2008
---
rule: vm20.mortality.valuation_year
title: The valuation date in years, taken at the end of its month
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.2.h, 9.C.3.g
    evidence: inferred
    note: The Manual does not say how parts of a year are counted.
    formula: year_of(valuation_date) + month_of(valuation_date) / 12
---
rule: vm20.mortality.industry_improvement_years
title: Years of historical improvement in the industry basic table
inputs:
  improve_industry: {title: The company improves the industry table, type: boolean}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.3.g
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; American Academy of Actuaries, VM-20 practice note, April 2020
    formula: vm20.mortality.valuation_year - vm20.mortality.table_year if improve_industry else 0
  - effective: {earliest: 2021-01-01, latest: 2024-01-01}
    adopted: {earliest: 2020-08-14, latest: 2023-08-16}
    cite: VM-20 9.C.3.g
    evidence: text
    source: Valuation Manual, 2024 edition
    note: '"May" became "shall".'
    formula: >-
      vm20.mortality.valuation_year - vm20.mortality.table_year if improve_industry
      else refuse("the industry table must be improved to the valuation date")
examples:
  - {valuation_date: 2024-12-31, given: {industry_table: vbt2015, improve_industry: true}, expect: 9.5}
  - {valuation_date: 2024-12-31, given: {industry_table: vbt2008, improve_industry: true}, expect: 17}
  - {valuation_date: 2019-12-31, given: {industry_table: vbt2015, improve_industry: false}, expect: 0}
---
rule: vm20.mortality.company_improvement_years
title: Years of historical improvement in company mortality
inputs:
  improve_company: {title: The company improves its own rates, type: boolean}
  study_midpoint: {title: Central point of the study in years}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.2.h
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; Valuation Manual, 2024 edition
    formula: vm20.mortality.valuation_year - study_midpoint if improve_company else 0
  - effective: 2025-01-01
    adopted: 2024-08-15
    cite: VM-20 9.C.2.h
    evidence: inferred
    source: Valuation Manual, 2026 edition, marked against that of 2025
    note: '"May" became "shall". Nothing is struck there, so 2025 is taken to have had it.'
    formula: >-
      vm20.mortality.valuation_year - study_midpoint if improve_company
      else refuse("company mortality must be improved to the valuation date")
examples:
  - {valuation_date: 2024-12-31, given: {study_midpoint: 2020.5, improve_company: true}, expect: 4.5}
  - {valuation_date: 2024-12-31, given: {study_midpoint: 2020.5, improve_company: false}, expect: 0}
---
rule: vm20.mortality.future_improvement_years
title: Years of improvement beyond the valuation date
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.2.h, 9.C.3.g
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; American Academy of Actuaries, VM-20 practice note, April 2020
    value: 0
  - effective: 2022-01-01
    adopted: {earliest: 2020-08-14, latest: 2021-08-17}
    cite: VM-20 9.C.7.f
    evidence: inferred
    source: Valuation Manual, 2024 edition
    note: Dated from 8.C, which speaks of the 2021 method as the one without future improvement.
    value: 20
examples:
  - {valuation_date: 2021-12-31, given: {}, expect: 0}
  - {valuation_date: 2022-12-31, given: {}, expect: 20}
---
rule: vm20.mortality.future_improvement_rate
title: Prudent improvement in one future year
per: cell
inputs:
  loaded_rate: {title: Rate of the SOA's loaded scale, per: cell}
  anticipated_share: {title: Share of the scale that the company anticipates}
versions:
  - effective: 2022-01-01
    adopted: {earliest: 2020-08-14, latest: 2021-08-17}
    cite: VM-20 9.C.7.f
    evidence: text
    source: Valuation Manual, 2024 edition
    note: The scale is a ceiling, so deterioration in it is taken in full.
    formula: min(anticipated_share * loaded_rate, loaded_rate)
examples:
  - {valuation_date: 2024-12-31, given: {loaded_rate: 0.01, anticipated_share: 0.5}, expect: 0.005}
  - {valuation_date: 2024-12-31, given: {loaded_rate: -0.01, anticipated_share: 0}, expect: -0.01}
