"""Rows that are riders of other rows, and the statuses that change what a policy pays."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from valman_engine.files.columns import Column
from valman_engine.inputs.policy_counts import policy_counts

if TYPE_CHECKING:
    from valman_engine.inputs.inforce_checks import PolicyChecks

NOT_IN_FORCE = "the policy is not in force"
STATUSES = {
    **dict.fromkeys(("on_waiver", "waiver", "waiver_of_premium", "disabled"), "on_waiver"),
    **dict.fromkeys(("reduced_paid_up", "rpu"), "reduced_paid_up"),
    **dict.fromkeys(("extended_term", "eti"), "extended_term"),
}
_AMOUNTS = {
    "waiver_amount": (),
    "accidental_death_amount": ("adb_amount", "adb_face"),
    "accelerated_amount": (),
    "child_term_amount": (),
    "pure_endowment": (),
}
COLUMNS = (
    Column("coverage_number", "integer", required=False, blanks=False, minimum=0),
    Column("waiver_of_premium", "boolean", required=False),
    Column("extended_term_expiry", "date", required=False),
    *(
        Column(name, "number", required=False, money=True, minimum=0, maximum=1e12, aliases=others)
        for name, others in _AMOUNTS.items()
    ),
)


def number_coverages(policies: pd.DataFrame) -> None:
    """Make each coverage after a policy's first a rider of it, with an id such as `0042-02`."""
    if "coverage_number" not in policies:
        return
    ids, numbers = policies["policy_id"], policies["coverage_number"]
    later = numbers > numbers.groupby(ids).transform("min")
    if later.any():
        policies["base_policy_id"] = ids.where(later, policies["base_policy_id"].astype(ids.dtype))
        suffixes = numbers[later].map("-{:02.0f}".format).astype(ids.dtype)
        policies["policy_id"] = ids.mask(later, ids[later] + suffixes)


def apply_statuses(checks: PolicyChecks) -> None:
    """Give the rules each policy's status, and end the premiums of those that have stopped."""
    policies = checks.policies
    if "extended_term_expiry" in policies and not checks.table.is_accepted:
        stated = policies["status"].astype(object).map(STATUSES) if "status" in policies else None
        stray = policies["extended_term_expiry"].notna() & (stated != "extended_term")
        checks.flag(stray, "it has an extended_term_expiry, but its status is not extended_term")
    if "status" not in policies or not policies["status"].isin(STATUSES).any():
        return
    status = policies["status"].astype(object).map(STATUSES).fillna("in_force")
    policies["reserve_status"] = status.astype("category")
    stopped = status.isin(("reduced_paid_up", "extended_term"))
    policies["paying_years"] = policies["paying_years"].mask(stopped, 0)
    if "extended_term_expiry" in policies and not checks.table.is_accepted:
        ended = policies["extended_term_expiry"] <= np.datetime64(checks.on)
        summary = "its extended term insurance has expired"
        checks.flag(
            ended & (status == "extended_term"), summary, hint="Take it out of the in-force."
        )


def attach_riders(checks: PolicyChecks) -> None:
    """Put the face amount of each row of `kind: rider` in its base policy's `BENEFIT_amount`."""
    policies, table = checks.policies, checks.table
    benefits = {c: its for c, p in checks.products.items() if (its := p.terms.get("with_base"))}
    if not benefits or not (is_rider := policies["product"].isin(benefits).to_numpy()).any():
        return
    ids = policies["policy_id"]
    positions = pd.Series(np.arange(len(ids)), ids)[~ids.duplicated().to_numpy()]
    named = policies["base_policy_id"].astype(object)
    bases = named.map(positions[positions.index.notna()]).fillna(-1).to_numpy(int)
    hint = "Give its base_policy_id, or give every row its coverage_number."
    checks.flag(is_rider & named.isna(), "the rider has no base policy", hint=hint)
    linked = is_rider & (bases >= 0)
    checks.flag(linked & is_rider[bases], "the rider's base policy is itself a rider")
    counts = policy_counts(policies)
    checks.flag(linked & (counts != counts[bases]), "policy_count is not that of the base policy")

    sound, ended = np.ones(len(ids), bool), np.zeros(len(ids), bool)
    for fault in table.faults:
        sound[fault.rows] = False
        ended[fault.rows] |= fault.summary == NOT_IN_FORCE
    issued = policies["issue_date"].to_numpy()
    rated = (policies["mortality_multiple"] != 1) | (policies["flat_extra"] > 0)
    waived = np.zeros(len(ids), bool)
    if "reserve_status" in policies:
        waived = (policies["reserve_status"] == "on_waiver").to_numpy()
    for rows, summary in (
        (sound & waived & ~waived[bases], "its rider's status is on_waiver, but its own is not"),
        (~sound & ~ended, "a row of one of its riders is at fault"),
        (sound & (issued != issued[bases]), "a rider with another issue_date is not supported"),
        (sound & rated.to_numpy(), "a rider with a rating of its own is not supported"),
    ):
        if len(owners := np.unique(bases[linked & rows])):
            checks.obstacles.append(table.fault(owners, summary))

    for benefit in sorted(set(benefits.values())):
        codes = [code for code, its in benefits.items() if its == benefit]
        rows = linked & sound & policies["product"].isin(codes).to_numpy()
        amounts = np.bincount(bases[rows], policies["face_amount"][rows], len(ids))
        name = f"{benefit}_amount"
        own = policies[name].fillna(0).to_numpy(float) if name in policies else 0 * amounts
        summary = f"{name} is not the face amount of its rider's row"
        checks.flag((own > 0) & (amounts > 0) & (own != amounts), summary)
        policies[name] = np.where(amounts > 0, amounts, own)
    # A rider's reserve is in its base policy's, so none is missing from its own row.
    supplied = policies["supplied_reserve"]
    policies["supplied_reserve"] = supplied.mask(is_rider & supplied.isna(), 0.0)
