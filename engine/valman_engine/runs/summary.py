"""The summary of a valuation: totals, and what the reader should know about them."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from valman_engine.errors import Note
from valman_engine.inputs.inforce_files import COVERAGE, filter_counts, listed, mapping_table
from valman_engine.inputs.policy_counts import (
    number_of_policies,
    policy_counts,
)
from valman_engine.products.cessions import credit_column
from valman_engine.reserves.npr.net_premium_reserve import under_vm20_here
from valman_engine.reserves.npr.notices import idle_overlays
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.totals import Totals, total
from valman_engine.rulebook.outline import columns_in_force

SUMMARY_FORMAT = 1
_TOTALS = ("face_amount", "npr", "due_premium", "deferred_premium", "minimum_npr")
_CLAIM_RESERVE = "waiver_claim_reserve"
_OUTSIDE_TOTALS = ("face_amount", "supplied_reserve")


def open_summary(valuation: Valuation) -> Valuation:
    """Return the valuation with the totals of its net premium reserve."""
    basis, policies, left_out = valuation.basis, valuation.policies, valuation.inforce.left_out
    inside = under_vm20_here(policies).to_numpy()
    columns = columns_in_force(basis.rulebook, basis.as_of)
    added = {one.name: one.about(basis.rulebook) for one in columns if one.amendment}
    totaled = (*_TOTALS, *(name for name, about in added.items() if about["is_amount"]))
    if _CLAIM_RESERVE in policies and policies[_CLAIM_RESERVE].count():
        totaled += (_CLAIM_RESERVE,)
    valued = Totals(policies, inside, ("category", "product"), (*totaled, "reinsurance_credit"))
    others = Totals(policies, ~inside, ("scope_reason",), _OUTSIDE_TOTALS)
    summary: dict[str, Any] = {
        "format": SUMMARY_FORMAT,
        "company": basis.workspace.settings.company.name,
        "valuation_date": str(basis.as_of.valuation_date),
        "known_on": str(basis.as_of.known_on),
        "proposals": list(basis.as_of.proposals),
        "policies": number_of_policies(policies),
        "policies_in_vm20": round(policy_counts(policies).sum(where=inside)),
        "totals": {name: valued.overall(name) for name in totaled}
        | {"npr_reinsurance_credit": valued.overall("reinsurance_credit")},
        "by_category": valued.by("category", totaled),
        "by_product": valued.by("product", totaled),
        "by_treaty": _by_treaty(valuation),
        "outside_vm20": others.by("scope_reason", _OUTSIDE_TOTALS),
        "left_out": {
            "policies": number_of_policies(left_out),
            "face_amount": total(left_out["face_amount"]),
        },
        "elections": _plain(basis.elections),
        "plan_elections": {
            code: _plain(made) for code, made in basis.plan_elections.items() if made
        },
    }
    summary |= {"added": added} if added else {}
    valuation = _with_mapping(valuation)
    if not len(left_out):
        return valuation.adding(summary=summary)
    warning = (
        f"{len(left_out):,} of the rows, with a face amount of "
        f"{summary['left_out']['face_amount']:,.0f}, could not be valued. No total holds them; "
        "left-out.csv lists them."
    )
    table = listed(left_out)
    return valuation.adding(summary=summary, tables={"left-out": table}, warnings=[warning])


def _with_mapping(valuation: Valuation) -> Valuation:
    """Show how the settings made the in-force of its files, and count the rows filtered out."""
    inforce, settings = valuation.inforce, valuation.workspace.settings
    files = settings.files_of(settings.inforce if valuation.request.inforce is None else "")
    if any(one.options.columns or one.filters for one in files) and not inforce.table.is_accepted:
        table = mapping_table(inforce.reading, files)
        valuation = valuation.adding(tables={"inforce-mapping": table})
    if not (filters := filter_counts(inforce.reading)):
        return valuation
    totals = {key: sum(one[key] for one in filters) for key in ("rows", "policies", "face_amount")}
    summary = {"filtered": totals | {"by_filter": filters}}
    return valuation.adding(
        summary=summary, tables={"filtered": listed(inforce.filtered, COVERAGE)}
    )


def close_summary(valuation: Valuation) -> Valuation:
    """Return the valuation with what is known only when every stage has run."""
    used, basis = valuation.trace.versions, valuation.basis
    inferred = [f"{v.rule}@{v.label}" for v in used if v.evidence == "inferred"]
    tables = valuation.seriatim.facts.tables.used
    of_rules = [*valuation.trace.warnings(basis.rulebook, basis.as_of), *idle_overlays(basis, used)]
    reasons = (*_unread_columns(valuation), *valuation.draft_reasons)
    valuation = replace(valuation, draft_reasons=reasons).adding(warnings=of_rules)
    summary = {
        "rule_versions": len(used),
        "inferred_versions": len(inferred),
        "inferred": inferred,
        "amendments": sorted({version.amendment.id for version in used if version.amendment}),
        "mortality_tables": [
            {"reference": name, "name": table.name, "sha256": table.sha256, "credit": table.credit}
            for name, table in sorted(tables.items())
        ],
        "warnings": [str(one) for one in valuation.warnings],
        "notes": [str(one) for one in valuation.warnings if isinstance(one, Note)],
        "draft_reasons": list(valuation.draft_reasons),
    }
    return valuation.adding(summary=summary)


def _unread_columns(valuation: Valuation) -> list[str]:
    """Name the columns that might change the reserve, for all that valman knows."""
    workspace = valuation.workspace
    own = valuation.inforce.unread
    scales = (scale for product in workspace.products.values() for scale in product.scales())
    return [str(one) for one in (*own, *(one for scale in scales for one in scale.unread))]


def _by_treaty(valuation: Valuation) -> dict[str, Any]:
    policies, cessions = valuation.policies, valuation.seriatim.facts.cessions
    found = {}
    for treaty in cessions.treaties:
        shares = cessions.shares[treaty.name] * under_vm20_here(policies)
        found[treaty.name] = {
            "type": treaty.type,
            "policies": number_of_policies(policies[shares > 0]),
            "face_amount_ceded": total(shares * policies["face_amount"]),
            "npr_reinsurance_credit": total(policies[credit_column(treaty)]),
        }
    return found


def _plain(elections: dict[str, Any]) -> dict[str, Any]:
    return {
        n: v if isinstance(v, str | bool | float) else str(v) for n, v in sorted(elections.items())
    }
