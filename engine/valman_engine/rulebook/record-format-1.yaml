# What today's rules of products and assumptions name, and a run of record format 1 lacks.
rule: vm20.scope.as_ulsg
title: Whether the provisions for universal life with a secondary guarantee govern the policy
type: boolean
per: policy
versions:
  - effective: 2017-01-01
    adopted: 2012-12-02
    cite: VM-20 2.A
    evidence: text
    formula: category == "ulsg"
