# Table K. Its rows end at 20; a rating of lower quality is 21 (Section 9.F.3.a), and the symbols
# given that number here are the agencies' own.
rule: vm20.assets.agency_rating
title: Numeric rating of one agency's rating
per: asset
inputs:
  rating_agency: {title: Agency, per: asset, type: text, choices: [moodys, sp, fitch, dbrs, realpoint, am_best]}
  rating_symbol: {title: An agency's rating, per: asset, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3.a, Appendix 2.H
    evidence: text
    source: Table K, as printed in the NAIC amendment proposal on commercial mortgages, 2015
    formula: >-
      vm20.assets.rating.moodys if rating_agency == "moodys"
      else vm20.assets.rating.dbrs if rating_agency == "dbrs"
      else vm20.assets.rating.realpoint if rating_agency == "realpoint"
      else vm20.assets.rating.am_best if rating_agency == "am_best"
      else vm20.assets.rating.sp_fitch
examples:
  - {valuation_date: 2024-12-31, given: {rating_agency: sp, rating_symbol: A+}, expect: 5}
  - {valuation_date: 2024-12-31, given: {rating_agency: moodys, rating_symbol: A3}, expect: 7}
---
rule: vm20.assets.rating.moodys
title: Numeric rating of a rating by Moody's
per: asset
inputs:
  rating_symbol: {title: An agency's rating, per: asset, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3.a, Appendix 2.H
    evidence: text
    source: Table K, as printed in the NAIC amendment proposal on commercial mortgages, 2015
    table:
      by: [rating_symbol]
      rows:
        - [Aaa, 1]
        - [Aa1, 2]
        - [Aa2, 3]
        - [Aa3, 4]
        - [A1, 5]
        - [A2, 6]
        - [A3, 7]
        - [Baa1, 8]
        - [Baa2, 9]
        - [Baa3, 10]
        - [Ba1, 11]
        - [Ba2, 12]
        - [Ba3, 13]
        - [B1, 14]
        - [B2, 15]
        - [B3, 16]
        - [Caa1, 17]
        - [Caa2, 18]
        - [Caa3, 19]
        - [Ca, 20]
        - [C, 21]
examples:
  - {valuation_date: 2024-12-31, given: {rating_symbol: Baa2}, expect: 9}
  - {valuation_date: 2024-12-31, given: {rating_symbol: C}, expect: 21}
---
rule: vm20.assets.rating.sp_fitch
title: Numeric rating of a rating by S&P or Fitch
per: asset
inputs:
  rating_symbol: {title: An agency's rating, per: asset, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3.a, Appendix 2.H
    evidence: text
    source: Table K, as printed in the NAIC amendment proposal on commercial mortgages, 2015
    table:
      by: [rating_symbol]
      rows:
        - [AAA, 1]
        - [AA+, 2]
        - [AA, 3]
        - [AA-, 4]
        - [A+, 5]
        - [A, 6]
        - [A-, 7]
        - [BBB+, 8]
        - [BBB, 9]
        - [BBB-, 10]
        - [BB+, 11]
        - [BB, 12]
        - [BB-, 13]
        - [B+, 14]
        - [B, 15]
        - [B-, 16]
        - [CCC+, 17]
        - [CCC, 18]
        - [CCC-, 19]
        - [CC, 20]
        - [C, 21]
        - [SD, 21]
        - [RD, 21]
        - [D, 21]
examples:
  - {valuation_date: 2024-12-31, given: {rating_symbol: BBB-}, expect: 10}
---
rule: vm20.assets.rating.dbrs
title: Numeric rating of a rating by DBRS
per: asset
inputs:
  rating_symbol: {title: An agency's rating, per: asset, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3.a, Appendix 2.H
    evidence: text
    source: Table K, as printed in the NAIC amendment proposal on commercial mortgages, 2015
    table:
      by: [rating_symbol]
      rows:
        - [AAA, 1]
        - [AA high, 2]
        - [AA, 3]
        - [AA low, 4]
        - [A high, 5]
        - [A, 6]
        - [A low, 7]
        - [BBB high, 8]
        - [BBB, 9]
        - [BBB low, 10]
        - [BB high, 11]
        - [BB, 12]
        - [BB low, 13]
        - [B high, 14]
        - [B, 15]
        - [B low, 16]
        - [CCC high, 17]
        - [CCC, 18]
        - [CCC low, 19]
        - [CC, 20]
        - [C, 21]
        - [D, 21]
examples:
  - {valuation_date: 2024-12-31, given: {rating_symbol: AA low}, expect: 4}
---
rule: vm20.assets.rating.realpoint
title: Numeric rating of a rating by RealPoint
per: asset
inputs:
  rating_symbol: {title: An agency's rating, per: asset, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3.a, Appendix 2.H
    evidence: text
    source: Table K, as printed in the NAIC amendment proposal on commercial mortgages, 2015
    table:
      by: [rating_symbol]
      rows:
        - [AAA, 1]
        - [AA+, 2]
        - [AA, 3]
        - [AA-, 4]
        - [A+, 5]
        - [A, 6]
        - [A-, 7]
        - [BBB+, 8]
        - [BBB, 9]
        - [BBB-, 10]
        - [BB+, 11]
        - [BB, 12]
        - [BB-, 13]
        - [B+, 14]
        - [B, 15]
        - [B-, 16]
        - [CCC+, 17]
        - [CCC, 18]
        - [CCC-, 19]
        - [D, 20]
examples:
  - {valuation_date: 2024-12-31, given: {rating_symbol: D}, expect: 20}
---
rule: vm20.assets.rating.am_best
title: Numeric rating of a rating by AM Best
per: asset
inputs:
  rating_symbol: {title: An agency's rating, per: asset, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3.a, Appendix 2.H
    evidence: text
    source: Table K, as printed in the NAIC amendment proposal on commercial mortgages, 2015
    table:
      by: [rating_symbol]
      rows:
        - [aaa, 1]
        - [aa+, 2]
        - [aa, 3]
        - [aa-, 4]
        - [a+, 5]
        - [a, 6]
        - [a-, 7]
        - [bbb+, 8]
        - [bbb, 9]
        - [bbb-, 10]
        - [bb+, 11]
        - [bb, 12]
        - [bb-, 13]
        - [b+, 14]
        - [b, 15]
        - [b-, 16]
        - [ccc+, 17]
        - [ccc, 18]
        - [ccc-, 19]
        - [cc, 20]
        - [c, 21]
        - [d, 21]
examples:
  - {valuation_date: 2024-12-31, given: {rating_symbol: bb+}, expect: 11}
---
rule: vm20.assets.designation_rating
title: Second least favorable numeric rating of an NAIC designation
per: asset
note: >-
  Designation 6 has one numeric rating only, so it is inferred to take that one.
inputs:
  naic_designation: {title: NAIC designation, per: asset}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 9.F.3.c, Appendix 2.H
    evidence: text
    source: Table K, as printed in the NAIC amendment proposal on commercial mortgages, 2015
    table:
      by: [naic_designation]
      rows: [[1, 6], [2, 9], [3, 12], [4, 15], [5, 18], [6, 20]]
examples:
  - {valuation_date: 2024-12-31, given: {naic_designation: 1}, expect: 6}
  - {valuation_date: 2024-12-31, given: {naic_designation: 6}, expect: 20}
