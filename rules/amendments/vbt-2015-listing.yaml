amendment:
  id: vbt-2015-listing
  title: List the 2015 Valuation Basic Table
  status: adopted
  adopted: 2015-08-16
  adopted_by: Life Insurance and Annuities (A) Committee
  effective: 2017-01-01
  evidence: text
  source: NAIC amendment proposals of 2013 to 2016; VM-M 2.B of the 2026 edition
  note: >-
    The dates of adoption are inferred from the proposal on 9.C.3, under whose cover it lies; the
    Life Actuarial (A) Task Force adopted that on 2015-08-14. The table is listed for valuations
    from 2015-12-31, before the Manual was operative.
changes:
  - rule: vm_m.vbt
    cite: VM-M 2
    note: >-
      Only the composite form has issue ages under 18, so it serves for them. The Manual does not
      say so.
    formula: >-
      vm_m.vbt2008 if industry_table == "vbt2008"
      else vm_m.vbt2015(table_form="composite") if issue_age < 18
      else vm_m.vbt2015
  - rule: vm_m.vbt2015
    add: true
    title: 2015 Valuation Basic Table
    type: text
    per: policy
    inputs:
      table_form: {title: Form of the table, type: text}
    cite: VM-M 2
    table:
      by: [table_form, sex]
      across: age_basis
      columns: [nearest, last]
      rows:
        - [nonsmoker,         F, "soa:3266:0e8a8e70f660fa51", "soa:3270:3647a019c8893e03"]
        - [nonsmoker,         M, "soa:3265:31902b2119964fc3", "soa:3269:4c49f137a767f73e"]
        - [nonsmoker_rr50,    F, "soa:3219:9c835e740a88bff8", "soa:3209:37f24c56d1f1e94f"]
        - [nonsmoker_rr50,    M, "soa:3247:29f8b4a0b665baae", "soa:3237:a812f7e57353bf3e"]
        - [nonsmoker_rr60,    F, "soa:3220:372fd3cc8083931c", "soa:3210:df186092c114a8eb"]
        - [nonsmoker_rr60,    M, "soa:3248:0618498907e46289", "soa:3238:73ac702548125153"]
        - [nonsmoker_rr70,    F, "soa:3221:57104f1ad5d95b31", "soa:3211:1c9b12deead22c64"]
        - [nonsmoker_rr70,    M, "soa:3249:fa5c2c6d93cdb7ad", "soa:3239:b0bda58ee9f2900f"]
        - [nonsmoker_rr80,    F, "soa:3222:fcceba22e759a161", "soa:3212:8a8ed9769eecbd74"]
        - [nonsmoker_rr80,    M, "soa:3250:1b347a0b34cea618", "soa:3240:38297b9ce04fb2be"]
        - [nonsmoker_rr90,    F, "soa:3223:de12aaf0216dd3a3", "soa:3213:a09a9baeccb583d7"]
        - [nonsmoker_rr90,    M, "soa:3251:dc58b00fef9135d3", "soa:3241:f9acde1e59af2fa3"]
        - [nonsmoker_rr100,   F, "soa:3224:0e8a8e70f660fa51", "soa:3214:3647a019c8893e03"]
        - [nonsmoker_rr100,   M, "soa:3252:31902b2119964fc3", "soa:3242:4c49f137a767f73e"]
        - [nonsmoker_rr110,   F, "soa:3225:8845b607e4c3cf01", "soa:3215:79a31a3e129bacb7"]
        - [nonsmoker_rr110,   M, "soa:3253:1b503f9572ad6295", "soa:3243:510efff4193a892c"]
        - [nonsmoker_rr125,   F, "soa:3226:24490d3078a73b6b", "soa:3216:de704620bf904a7f"]
        - [nonsmoker_rr125,   M, "soa:3254:4e82358c921aeacc", "soa:3244:4bd5c29e0f0cfe0c"]
        - [nonsmoker_rr150,   F, "soa:3227:50902b4a7f9088bb", "soa:3217:140a21ae272c75e6"]
        - [nonsmoker_rr150,   M, "soa:3255:ecafcc995212ffb3", "soa:3245:7a57d94eeae88651"]
        - [nonsmoker_rr175,   F, "soa:3228:1e64bba28ae4484d", "soa:3218:2795cf77e7e62781"]
        - [nonsmoker_rr175,   M, "soa:3256:568cf04a06199e7b", "soa:3246:1f851dbc74159852"]
        - [smoker,            F, "soa:3268:912bb96264923070", "soa:3272:4dcb68bdc123dae5"]
        - [smoker,            M, "soa:3267:35d933d912b03083", "soa:3271:b6c90881bc24da16"]
        - [smoker_rr75,       F, "soa:3233:3adaa95012702c51", "soa:3229:9bc99e5154dac6fa"]
        - [smoker_rr75,       M, "soa:3261:76bc761c1b72b956", "soa:3257:05e90f12e90b1b34"]
        - [smoker_rr100,      F, "soa:3234:912bb96264923070", "soa:3230:4dcb68bdc123dae5"]
        - [smoker_rr100,      M, "soa:3262:35d933d912b03083", "soa:3258:b6c90881bc24da16"]
        - [smoker_rr125,      F, "soa:3235:eb42042329b57a7f", "soa:3231:13fe73c09a3ab439"]
        - [smoker_rr125,      M, "soa:3263:5ee41d99bef1acdb", "soa:3259:e730d08d1f7589bd"]
        - [smoker_rr150,      F, "soa:3236:1260db6b1c84738b", "soa:3232:6460b479bed757d0"]
        - [smoker_rr150,      M, "soa:3264:72b9b57947e9be14", "soa:3260:955f64d44d19ce7d"]
        - [composite,         F, "soa:3274:dd72b79f2687f6b1", "soa:3276:14d239d77d9bf4b8"]
        - [composite,         M, "soa:3273:d1d67e56e5f307ab", "soa:3275:811f64429bf91cf6"]
