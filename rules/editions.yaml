# The editions that the rules cover, and what is known of each. An edition lasts for its calendar year.
editions:
  - year: 2017
    effective: 2017-01-01
    evidence: inferred
    source: NAIC Life Actuarial (A) Task Force amendment proposals, 2013 to mid-2016
    note: >
      Reconstructed. The Manual of 2012-12-02 is read from the struck text of the proposals and
      from later editions, and the proposals are laid over it. The printed edition was not read.
  - year: 2018
    effective: 2018-01-01
    evidence: secondary
    source: American Academy of Actuaries, practice note on VM-20, January 2019
  - year: 2019
    effective: 2019-01-01
    evidence: inferred
    source: The 2018 and 2020 editions
    note: What differs between those two came in 2019 or 2020, and is applied from 2020.
  - year: 2020
    effective: 2020-01-01
    evidence: secondary
    source: American Academy of Actuaries, practice note on VM-20, April 2020
  - year: 2021
    effective: 2021-01-01
    evidence: inferred
    source: The 2020 and 2024 editions
    note: What differs between those two came in 2021 to 2024, and is applied from 2024.
  - year: 2022
    effective: 2022-01-01
    evidence: inferred
    source: The 2020 and 2024 editions
    note: As 2021, but for the changes that the 2024 text of VM-20 8.C dates to 2022.
  - year: 2023
    effective: 2023-01-01
    evidence: inferred
    source: The 2020 and 2024 editions
    note: As 2022.
  - year: 2024
    effective: 2024-01-01
    evidence: text
    source: NAIC Valuation Manual, Jan. 1, 2024 Edition
    note: Adopted on 2023-08-16. VM-20, VM-31 and VM-G; the other parts are read from the 2026 edition.
  - year: 2025
    effective: 2025-01-01
    evidence: inferred
    source: The 2026 edition, marked against that of 2025; the 2024 edition
    note: >
      Adopted on 2024-08-15. What the 2026 edition strikes out was in this one. An insertion cannot
      be told from unchanged text, so it came in 2025 or 2026, and is applied from 2026.
  - year: 2026
    effective: 2026-01-01
    evidence: text
    source: NAIC Valuation Manual, 2026 Edition
    note: >
      Adopted on 2025-08-13. Section II on life insurance, VM-M, and parts of VM-01, VM-20 and VM-31,
      from a public extraction of the text. A provision that was not compared is taken to be as
      in 2024.
