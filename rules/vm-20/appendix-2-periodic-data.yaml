# Whether a dated table is the one for the valuation date.
election: prior_improvement_scale
title: The year-end that is valued on the prior year's improvement scale, its own not being out by September
cite: VM-20 9.C.3.g, 9.C.7.f
type: number
optional: true
---
rule: vm20.data.is_current
title: A periodic table is the one for the valuation date
type: boolean
note: >-
  Dates are compared by month, since tables carry the last business day. A year's improvement scale
  is for its year-end, so the scale of the year before serves until December.
inputs:
  dataset: {title: Kind of table, type: text}
  data_date: {title: Date of the table, type: date}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 2
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    when: not dataset in ["improvement_scale", "term_to_100_lapse"]
    where:
      age: >-
        12 * (year_of(valuation_date) - year_of(data_date))
        + month_of(valuation_date) - month_of(data_date)
    formula: age >= 0 and age < vm20.data.update_months
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.C.3.g, 9.C.7.f
    evidence: text
    source: Valuation Manual, 2024 and 2026 editions; earlier editions are assumed to agree
    when: dataset == "improvement_scale"
    note: One scale serves both sections, and 9.C.7.f goes back no further than one year.
    where:
      scale_year: year_of(data_date)
      is_year_end: month_of(valuation_date) == 12
      last_year_end: year_of(valuation_date) - (0 if is_year_end else 1)
      was_late: prior_improvement_scale == last_year_end if present(prior_improvement_scale) else false
      due: last_year_end - (1 if was_late else 0)
    formula: >-
      scale_year == due if is_year_end
      else scale_year >= due and scale_year <= year_of(valuation_date)
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.5
    evidence: text
    source: Valuation Manual, 2024 edition; earlier editions are assumed to agree
    when: dataset == "term_to_100_lapse"
    formula: year_of(data_date) == vm20.data.term_to_100_year
examples:
  - valuation_date: 2024-12-31
    given: {dataset: current_spreads, data_date: 2024-12-30}
    expect: true
  - valuation_date: 2024-12-31
    given: {dataset: current_spreads, data_date: 2024-11-30}
    expect: false
  - valuation_date: 2024-11-30
    given: {dataset: long_term_spreads, data_date: 2024-09-30}
    expect: true
  - valuation_date: 2024-12-31
    given: {dataset: long_term_spreads, data_date: 2024-09-30}
    expect: false
  - valuation_date: 2024-12-31
    given: {dataset: default_costs, data_date: 2024-06-30}
    expect: true
  - valuation_date: 2024-12-31
    given: {dataset: default_costs, data_date: 2025-06-30}
    expect: false
  - valuation_date: 2024-12-31
    given: {dataset: improvement_scale, data_date: 2023-12-31}
    expect: false
  - valuation_date: 2024-03-31
    given: {dataset: improvement_scale, data_date: 2023-09-30}
    expect: true
  - valuation_date: 2024-03-31
    given: {dataset: improvement_scale, data_date: 2022-12-31}
    expect: false
  - valuation_date: 2026-12-31
    given: {dataset: improvement_scale, data_date: 2025-09-30, prior_improvement_scale: 2026}
    expect: true
  - valuation_date: 2024-12-31
    given: {dataset: term_to_100_lapse, data_date: 2015-09-30}
    expect: true
  - valuation_date: 2026-12-31
    given: {dataset: term_to_100_lapse, data_date: 2015-09-30}
    expect: false
---
rule: vm20.data.update_months
title: Months between updates of a periodic table
unit: months
note: >-
  The curve, the scenarios and the portfolio are those of the valuation date itself.
inputs:
  dataset: {title: Kind of table, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 Appendix 2
    evidence: text
    source: Valuation Manual, 2024 edition
    table:
      by: [dataset]
      rows:
        - [default_costs, 12]
        - [long_term_spreads, 3]
        - [current_spreads, 1]
        - [swap_spreads, 1]
        - [treasury_curve, 1]
        - [scenarios, 1]
        - [portfolio, 1]
examples:
  - {valuation_date: 2024-12-31, given: {dataset: default_costs}, expect: 12}
---
rule: vm20.data.term_to_100_year
title: Year of the prescribed Term-to-100 lapse study
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.D.5
    evidence: inferred
    source: Valuation Manual, 2024 edition, which names September 2015; earlier editions are assumed to agree
    value: 2015
  - effective: 2025-01-01
    adopted: 2024-08-15
    cite: VM-20 9.D.5
    evidence: text
    source: Valuation Manual, 2026 edition, marked against that of 2025
    note: The struck words, too, name the study of December 2021.
    value: 2021
examples:
  - {valuation_date: 2024-12-31, expect: 2015}
  - {valuation_date: 2025-12-31, expect: 2021}
