rule: vm_m.vbt
title: Industry basic table
type: text
per: policy
note: >-
  A table is named by its id in the Society of Actuaries' collection and the hash of its rates.
  The 2015 VBT is in amendments/vbt-2015-listing.yaml, which added it.
inputs:
  industry_table: {title: Industry basic table, type: text, choices: [vbt2015, vbt2008]}
  table_form: {title: Form of the table, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-M 2
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016
    formula: >-
      vm_m.vbt2008 if industry_table == "vbt2008"
      else refuse("the Manual as then known lists the 2008 VBT alone")
---
rule: vm_m.vbt2008
title: 2008 Valuation Basic Table
type: text
per: policy
inputs:
  table_form: {title: Form of the table, type: text}
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-M 2
    evidence: text
    source: NAIC amendment proposals of 2013 to 2016; VM-M 2.A of the 2026 edition
    table:
      by: [table_form, sex]
      across: age_basis
      columns: [nearest, last]
      rows:
        - [nonsmoker,         F, "soa:997:07ad8a4c4aa7f842", "soa:996:ea64dd417f66fd8a"]
        - [nonsmoker,         M, "soa:1003:c168bba360ec5da3", "soa:1002:2eed54a9da3ee2fc"]
        - [nonsmoker_limited, F, "soa:1065:060cf484477e4df8", "soa:1071:4dd5bc04a08e8bce"]
        - [nonsmoker_limited, M, "soa:1064:6bb3164d884d5411", "soa:1070:d0151d5d74408d78"]
        - [nonsmoker_rr70,    F, "soa:1019:d9d186b9eb24c8be", "soa:1010:5a2d0ac109a715ae"]
        - [nonsmoker_rr70,    M, "soa:1047:872dbaacfda7d7c3", "soa:1037:49c9e50a66d3bf3b"]
        - [nonsmoker_rr80,    F, "soa:1020:95f6263b4b3edb7c", "soa:1011:a9fdf9244387e754"]
        - [nonsmoker_rr80,    M, "soa:1048:ac1894648111e44a", "soa:1038:a92ae7fb5442f6f1"]
        - [nonsmoker_rr90,    F, "soa:1021:982d67bb0fb98fa7", "soa:1012:bbaa711b0b4c9983"]
        - [nonsmoker_rr90,    M, "soa:1049:d7370f22b09dd2e3", "soa:1039:55d481eb0db1cbc3"]
        - [nonsmoker_rr100,   F, "soa:1022:f7144b0cec99df2d", "soa:1009:b4c28d0e12b9ff76"]
        - [nonsmoker_rr100,   M, "soa:1050:888c3baf199de828", "soa:1040:bd20b65e1135735b"]
        - [nonsmoker_rr110,   F, "soa:1023:520eeb7ae077174f", "soa:1013:a331816dd3e26282"]
        - [nonsmoker_rr110,   M, "soa:1051:904236e10283e100", "soa:1041:f8b7848ac11992f2"]
        - [nonsmoker_rr120,   F, "soa:1024:3629468eb443efe1", "soa:1014:237c3ae49edeb5b4"]
        - [nonsmoker_rr120,   M, "soa:1052:31e52b5216000dc8", "soa:1042:ba43762c3aae20dd"]
        - [nonsmoker_rr130,   F, "soa:1025:06e83544586ce741", "soa:1015:7813ff625d7915ee"]
        - [nonsmoker_rr130,   M, "soa:1053:775575cb2f92b4eb", "soa:1043:23ec7c8b6dc6dd17"]
        - [nonsmoker_rr140,   F, "soa:1026:9c6abfdc87cbe810", "soa:1016:49e82010b938681c"]
        - [nonsmoker_rr140,   M, "soa:1054:ee57810bd941fb8a", "soa:1044:70b5eb2a393225f6"]
        - [nonsmoker_rr150,   F, "soa:1027:a3ec4eb467e668ed", "soa:1017:85d8f4b7f3642341"]
        - [nonsmoker_rr150,   M, "soa:1055:d59ea55813087f83", "soa:1045:38da098ecdb26dc6"]
        - [nonsmoker_rr160,   F, "soa:1028:bd0183a82b08145e", "soa:1018:eb1ae43de5ef4e3e"]
        - [nonsmoker_rr160,   M, "soa:1056:b97c8b35a0ffa6a3", "soa:1046:9d9bc02b64faac0a"]
        - [smoker,            F, "soa:999:227809a989560bc8", "soa:998:fe376e87dd797621"]
        - [smoker,            M, "soa:1005:e3e17f8c46575a4e", "soa:1004:b52ffe05bc7f43c2"]
        - [smoker_limited,    F, "soa:1067:9fae08dae2c0aaa5", "soa:1073:23842e360124dc2c"]
        - [smoker_limited,    M, "soa:1066:d315ea8daacb1099", "soa:1072:6774967b6789c857"]
        - [smoker_rr75,       F, "soa:1034:fc3b05fbfea995ef", "soa:1029:0fe292418f5a7ea5"]
        - [smoker_rr75,       M, "soa:1061:e3568aea6401a2b1", "soa:1057:0a484f96fafa88eb"]
        - [smoker_rr100,      F, "soa:1033:a152bdd031cc87ef", "soa:1030:83bb95d36fa65256"]
        - [smoker_rr100,      M, "soa:1008:fc56e1a95e0fc829", "soa:1058:f27b3fc46e43dc15"]
        - [smoker_rr125,      F, "soa:1035:cf36dcdb956b78a2", "soa:1031:e21ec10ed19ad64d"]
        - [smoker_rr125,      M, "soa:1062:ddb05e84c63a4f19", "soa:1059:5637861856fd8b8b"]
        - [smoker_rr150,      F, "soa:1036:609cf23a6ef5aeb1", "soa:1032:f7202db702096b7d"]
        - [smoker_rr150,      M, "soa:1063:d7852e731f407a45", "soa:1060:dbaeefe3bf1931e4"]
