"""The facts on which the items' conditions turn, and the figures that narrative may quote."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from valman_governance.reports.case import (
    AFTER,
    ALL_SEGMENTS,
    NONGUARANTEED,
    RATIO_METHODS,
    ReportCase,
    where,
)
from valman_governance.reports.narrative import long_date


def facts_of(case: ReportCase) -> dict[str, Any]:
    """Return the inputs of the VM-31 rules. What another system may have done is taken as done."""
    groups, tests = case.table("groups"), case.table("exclusion-tests")
    dr, sr = (len(groups) > 0 and bool(groups[name].notna().any()) for name in ("dr", "sr"))
    elections = case.run.elections
    external = bool(case.assumptions("external_results"))
    adjustments = {
        adjustment.type
        for one in case.assumptions("adjustments")
        for adjustment in one.document.adjustments
    }
    rates = {one.document.anticipated.company_rates for one in case.assumptions("mortality")}
    categories = {*case.policies["category"].unique(), *groups.get("category", ())}
    added = categories - {"term", "ulsg", "other"}
    in_added = case.policies["product"][case.policies["category"].isin(added)]
    moved = [case.products[code] for code in in_added.unique()]
    ceded = [code for treaty in case.treaties for code in treaty.products if code in case.products]
    kinds = {product.kind for product in case.products.values()}

    def took(test: str, *methods: str) -> bool:
        return len(where(tests, test=test, method=methods)) > 0

    facts = {
        "sub_report_count": len(case.plan.sub_reports),
        "has_vm20_policies": bool(categories),
        "dr_computed": dr,
        "dr_by_present_value": dr
        and (external or elections.get("dr_method") != "direct_iteration"),
        "dr_allocated": len(case.table("dr-allocation")) > 0,
        "sr_computed": sr,
        "cash_flows_modeled": dr or sr or took("stochastic", *RATIO_METHODS, "demonstration"),
        "modeled_early": "date_adjustment" in adjustments,
        "outside_collar": len(where(case.table("collar"), group=ALL_SEGMENTS, within_collar=False))
        > 0,
        "exclusion_tested": len(tests) > 0,
        "set_by_ratio": took("stochastic", *RATIO_METHODS),
        "set_by_demonstration": took("stochastic", "demonstration"),
        "set_by_certification": took("stochastic", "certification"),
        "det_by_net_premium": took("deterministic", "net_premium", "closed_block"),
        "det_by_certification": took("deterministic", "certification"),
        "company_mortality_used": external or bool(rates - {"none"}),
        "aggregate_mortality_used": external or bool(rates - {"none", "by_segment"}),
        "dynamic_lapse_used": external
        or any(one.document.anticipated.dynamic for one in case.assumptions("lapse")),
        "has_term": "term" in categories or any(one.kind == "term" for one in moved),
        "has_ulsg": "ulsg" in categories or any(one.guarantees for one in moved),
        "has_flexible_premiums": (dr or sr)
        and (external or bool(kinds & {"universal_life", "ulsg"})),
        "has_nonguaranteed_elements": external or bool(case.assumptions(*NONGUARANTEED)),
        "has_reinsurance": bool(ceded) or external or "assumed_yrt" in kinds,
        "has_shared_cessions": external or len(ceded) > len(set(ceded)),
        "has_external_results": external,
        "has_revenue_sharing": bool(case.assumptions("revenue_sharing")),
        "yrt_phased_in": "yrt_phase_in" in adjustments,
        "generator_phased_in": "generator_phase_in" in adjustments,
    }
    return elections | facts


def figures_of(case: ReportCase) -> dict[str, Any]:
    """Return each figure by its dotted name. One that this report lacks is None, or is missing."""
    summary, prior = case.summary, case.prior_year()
    now: dict[str, Any] = case.run.high_level()
    if not case.run.is_whole:
        now = now | dict.fromkeys(("reserve", "reserve_before_reinsurance"))
    groups: dict[str, Any] = {}
    for row in summary.get("modeled", {}).get("groups", ()):
        if row["basis"] == AFTER:
            amounts = groups.setdefault(row["group"], {})
            for name in ("policies", "face_amount", "npr", "dr", "sr", "minimum_reserve"):
                known = [amount for amount in (amounts.get(name), row[name]) if amount is not None]
                amounts[name] = sum(known) if known else None
    last: dict[str, Any] = dict.fromkeys(["valuation_date", *now]) | (prior or {})
    tree = {
        "company": summary["company"],
        "valuation_date": long_date(case.date),
        **now,
        **{name: summary[name] for name in ("totals", "by_category", "by_product", "left_out")},
        "groups": groups,
        "prior": last | ({"valuation_date": long_date(prior["valuation_date"])} if prior else {}),
        "change": {
            name: None if None in (amount, last[name]) else amount - last[name]
            for name, amount in now.items()
        },
    }
    return dict(_flattened(tree))


def _flattened(tree: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in tree.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value
