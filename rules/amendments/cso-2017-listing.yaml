amendment:
  id: cso-2017-listing
  title: Add the 2017 CSO and its preferred class structure tables to VM-M
  status: adopted
  adopted: {earliest: 2015-06-18, latest: 2017-01-01}
  effective: 2017-01-01
  evidence: text
  source: NAIC amendment proposal to VM-M Section 1.H of the Manual of 2015-06-18; VM-M of the 2026 edition
  note: >-
    The proposal states no adoption date. The range runs from the text that it amends to the
    Manual's operative date. VM-M 1.H says that the NAIC adopted the tables in April 2016.
changes:
  - rule: vm_m.cso2017.table
    add: true
    title: 2017 Commissioners Standard Ordinary mortality table
    type: text
    per: policy
    cite: VM-M 1.H
    note: >-
      These are the loaded tables.
      Each entry is a table's id in the Society of Actuaries' collection (mort.soa.org) and the start
      of the SHA-256 hash of its rates. A run refuses a table whose rates differ.
    table:
      by: [age_basis, sex, table_class]
      rows:
        - [nearest, M, composite,                 "soa:3287:dbf2e0b506afea4d"]
        - [nearest, M, nonsmoker,                 "soa:3291:7d5ef0903a829bdf"]
        - [nearest, M, smoker,                    "soa:3293:f2df2ac0e08b49bb"]
        - [nearest, M, super_preferred_nonsmoker, "soa:3299:5260fb528cd7e723"]
        - [nearest, M, preferred_nonsmoker,       "soa:3300:15d50781a40ff0df"]
        - [nearest, M, residual_nonsmoker,        "soa:3301:c2721bd0592cee46"]
        - [nearest, M, preferred_smoker,          "soa:3305:3b4b1c45f5ac561d"]
        - [nearest, M, residual_smoker,           "soa:3306:018c2bda783703a7"]
        - [nearest, F, composite,                 "soa:3288:0a4d07cd8a3f120c"]
        - [nearest, F, nonsmoker,                 "soa:3292:7c10f92b446cb694"]
        - [nearest, F, smoker,                    "soa:3294:3d9e80981f07afc9"]
        - [nearest, F, super_preferred_nonsmoker, "soa:3302:15e381ff5e5235f6"]
        - [nearest, F, preferred_nonsmoker,       "soa:3303:c1a23a89861fb3df"]
        - [nearest, F, residual_nonsmoker,        "soa:3304:af87e4276a63837e"]
        - [nearest, F, preferred_smoker,          "soa:3307:7feb63337c0a6aae"]
        - [nearest, F, residual_smoker,           "soa:3308:a2446b80cba4964f"]
        - [last,    M, composite,                 "soa:3289:9f207a9989fdbdd0"]
        - [last,    M, nonsmoker,                 "soa:3295:04d5758fd0fac8e3"]
        - [last,    M, smoker,                    "soa:3297:f3490f9a7a03fce0"]
        - [last,    M, super_preferred_nonsmoker, "soa:3309:ae6b8de32c7a94f9"]
        - [last,    M, preferred_nonsmoker,       "soa:3310:a08dc191cfb8d1de"]
        - [last,    M, residual_nonsmoker,        "soa:3311:ba59e3f4b3c4ba44"]
        - [last,    M, preferred_smoker,          "soa:3315:dbba8da1a4dc9aed"]
        - [last,    M, residual_smoker,           "soa:3316:a5283805a650a228"]
        - [last,    F, composite,                 "soa:3290:8cd97c47406caf4a"]
        - [last,    F, nonsmoker,                 "soa:3296:0e0969b8cb8b046f"]
        - [last,    F, smoker,                    "soa:3298:0ff9869bf3c14800"]
        - [last,    F, super_preferred_nonsmoker, "soa:3312:5b0bade84dcbacda"]
        - [last,    F, preferred_nonsmoker,       "soa:3313:9ed6c6223d151f2d"]
        - [last,    F, residual_nonsmoker,        "soa:3314:74868b6753f0a514"]
        - [last,    F, preferred_smoker,          "soa:3317:7c26d8a1d5858871"]
        - [last,    F, residual_smoker,           "soa:3318:8419fe0902cbea50"]
examples:
  - rule: vm_m.cso2017.table
    name: Table 3291 is the loaded male nonsmoker table, age nearest birthday
    valuation_date: 2024-12-31
    given: {age_basis: nearest, sex: M, table_class: nonsmoker}
    expect: "soa:3291:7d5ef0903a829bdf"
