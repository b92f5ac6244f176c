assumption: premium-persistency
kind: premium_persistency
version: "1"
title: Premiums paid under the guarantee
illustrative: true
owner: Valuation actuary
source: SOA, Principle-Based Reserves Simplified Methods (2020), Appendix C
rationale: >-
  The paper projects regular payment alone, since the guarantee depends on it. The margin is
  illustrative.
effective: 2025-01-01
review_by: 2027-12-31
products: [ULSG]
anticipated:
  paid: 100%
margin:
  paid: {1: 0%, 2 or more: -2%}
