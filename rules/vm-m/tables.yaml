rule: vm_m.cso2001.table
title: 2001 Commissioners Standard Ordinary mortality table
type: text
per: policy
note: >-
  Each entry is a table's id in the Society of Actuaries' collection (mort.soa.org) and the start
  of the SHA-256 hash of its rates. A run refuses a table whose rates differ.
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-M 1.G
    evidence: text
    source: VM-M as quoted in the amendment proposal that adds the 2017 CSO (Manual of 2015-06-18), and in the 2026 edition
    note: The Manual of 2012-12-02 is reconstructed from that later text.
    table:
      by: [age_basis, sex, table_class]
      rows:
        - [nearest, M, composite,                 "soa:1136:53ccb2d916a20755"]
        - [nearest, M, nonsmoker,                 "soa:1137:e632b259625b15b8"]
        - [nearest, M, smoker,                    "soa:1138:a7206875d44a142f"]
        - [nearest, M, super_preferred_nonsmoker, "soa:1076:44367e5ec8e0448f"]
        - [nearest, M, preferred_nonsmoker,       "soa:1077:838dfd650cec2a0d"]
        - [nearest, M, residual_nonsmoker,        "soa:1078:eb8ba81c4c2b51d1"]
        - [nearest, M, preferred_smoker,          "soa:1079:3839d5e500e42cea"]
        - [nearest, M, residual_smoker,           "soa:1080:853b7984236877a4"]
        - [nearest, F, composite,                 "soa:1139:0066ecdd497fd921"]
        - [nearest, F, nonsmoker,                 "soa:1140:6fe24a39b0f1b7d1"]
        - [nearest, F, smoker,                    "soa:1141:57f925a7a287391c"]
        - [nearest, F, super_preferred_nonsmoker, "soa:1081:688462c662423090"]
        - [nearest, F, preferred_nonsmoker,       "soa:1082:a1bb1cf16664f8a3"]
        - [nearest, F, residual_nonsmoker,        "soa:1083:bb81c8c7ba9597cd"]
        - [nearest, F, preferred_smoker,          "soa:1084:0f66a49899ccdf74"]
        - [nearest, F, residual_smoker,           "soa:1085:b6b813e712050de6"]
        - [last,    M, composite,                 "soa:1514:a7ade7ba6fe64a98"]
        - [last,    M, nonsmoker,                 "soa:1516:e302a57e7764e10c"]
        - [last,    M, smoker,                    "soa:1518:796da8ae88c0dc63"]
        - [last,    M, super_preferred_nonsmoker, "soa:1096:00cf8e2f31fb00d9"]
        - [last,    M, preferred_nonsmoker,       "soa:1097:137d0387f4a87c29"]
        - [last,    M, residual_nonsmoker,        "soa:1098:7a97dca3c7211477"]
        - [last,    M, preferred_smoker,          "soa:1099:3e689c34f20b0bd5"]
        - [last,    M, residual_smoker,           "soa:1100:a0aaf135438d8f01"]
        - [last,    F, composite,                 "soa:1515:a3112e0e71d8a481"]
        - [last,    F, nonsmoker,                 "soa:1517:1d065452286d5865"]
        - [last,    F, smoker,                    "soa:1519:5cb158f2ae9d4d55"]
        - [last,    F, super_preferred_nonsmoker, "soa:1101:84f999f43eed8b62"]
        - [last,    F, preferred_nonsmoker,       "soa:1102:683f306cd6e848ab"]
        - [last,    F, residual_nonsmoker,        "soa:1103:dc6c72f62f779c05"]
        - [last,    F, preferred_smoker,          "soa:1104:be9dcd5576fc8480"]
        - [last,    F, residual_smoker,           "soa:1105:18e0b9932568a52d"]
examples:
  - name: Table 1137 is the male nonsmoker table, age nearest birthday
    valuation_date: 2024-12-31
    given: {age_basis: nearest, sex: M, table_class: nonsmoker}
    expect: "soa:1137:e632b259625b15b8"
