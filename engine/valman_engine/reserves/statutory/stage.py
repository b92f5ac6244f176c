"""The statutory and tax reserves as the last stage of a run, with their totals."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from valman_engine.inputs.inforce import InForce
from valman_engine.inputs.inforce_files import listed
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.statutory.imported import IMPORTED, imported_totals, known_sum
from valman_engine.reserves.statutory.rows import SOURCE, StatementRows, value_rows
from valman_engine.reserves.totals import Totals, total

TOTALS = (
    "statutory_reserve",
    "statutory_reserve_before_reinsurance",
    "tax_reserve",
    "tax_reserve_before_reinsurance",
)
UNVALUED_TABLE = "unvalued"
_BY_SOURCE = ("face_amount", "basic_reserve", "deficiency_reserve", *TOTALS)
_CLAIM_RESERVE = "waiver_claim_reserve"
_REMEDY = "Mend that, or give their reserves from another system in the column external_reserve."


def with_statutory_reserves(valuation: Valuation) -> Valuation:
    """Return the valuation with every row's statutory and tax reserve.

    Its seriatim then gives a row outside VM-20 the rules that stand in for VM-20's. A row that
    cannot be valued is left blank, and keeps the run a draft.
    """
    if not valuation.rulebook.statement_columns:
        return valuation
    seriatim = replace(valuation.seriatim, outside=~valuation.policies["in_vm20"].to_numpy())
    rows = value_rows(seriatim, valuation.policies)
    earlier = {str(name): column for name, column in valuation.policies.items()}
    policies = pd.DataFrame(earlier | rows.columns, copy=False)
    sums = Totals(policies, np.ones(len(policies), bool), [SOURCE], _BY_SOURCE)
    by_source = sums.by(SOURCE, _BY_SOURCE)
    totals = {
        name: sums.overall(name) if any(s[name] is not None for s in by_source.values()) else None
        for name in TOTALS
    }
    is_valued = policies[TOTALS[0]].notna()
    for name in TOTALS:  # A total that lacks some valued rows would pass for the whole.
        for source in policies[SOURCE][is_valued & policies[name].isna()].unique():
            totals[name] = by_source[source][name] = None
    if groups := imported_totals(valuation):
        totals = {
            name: known_sum([totals[name] if by_source else 0.0, groups[name]]) for name in TOTALS
        }
        by_source[IMPORTED] = groups
    if policies[_CLAIM_RESERVE].count():
        totals[_CLAIM_RESERVE] = total(policies[_CLAIM_RESERVE])
    valuation = replace(valuation, seriatim=seriatim, policies=policies).adding(
        summary={"totals": valuation.summary["totals"] | totals, "by_source": by_source}
    )
    valuation = valuation.adding(warnings=_warnings(valuation, rows))
    if not rows.faults:
        return valuation
    unvalued = InForce(valuation.inforce.table).without(rows.faults).left_out
    return valuation.adding(
        tables={UNVALUED_TABLE: listed(unvalued)},
        draft_reasons=_without_reserves(valuation, rows),
    )


def _without_reserves(valuation: Valuation, rows: StatementRows) -> Iterator[str]:
    for fault in rows.faults:
        hint = fault.problems[0].hint or ""
        yield " ".join(
            f"{_some(valuation, np.asarray(fault.rows))} have no statutory reserve, and are in no "
            f"total of it: {fault.summary.rstrip('.')}. {hint} {_REMEDY} "
            f"A run lists them in {UNVALUED_TABLE}.csv.".split()
        )


def _warnings(valuation: Valuation, rows: StatementRows) -> Iterator[str]:
    for code, notice in enumerate(rows.notices.categories):
        yield f"{_some(valuation, np.flatnonzero(rows.notices.codes == code))} {notice}."
    totals = valuation.summary["totals"]
    if amount := totals.get(_CLAIM_RESERVE):
        yield f"hold the {_CLAIM_RESERVE} of {amount:,.2f} besides the statutory reserve."
    if (groups := valuation.summary["by_source"].get(IMPORTED)) and groups["tax_reserve"] is None:
        yield (
            "there is no total tax reserve: a group with no policies in the in-force needs "
            "tax_reserve among its external results."
        )


def _some(valuation: Valuation, rows: np.ndarray) -> str:
    first = valuation.inforce.policies.iloc[rows[0]]
    return (
        f"{len(rows):,} of the rows of {valuation.inforce.table.file} (the first is policy "
        f"{first['policy_id']}, on line {first['line']})"
    )
