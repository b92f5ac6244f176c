"""Opening a recorded run for display.

A record that differs from the ledger's is refused. A run is shown with a warning if it is in no
ledger, if its ledger is broken, or if it rests on a key since declared compromised.
"""

from __future__ import annotations

from typing import Any

import pandas as pd

from valman_engine.runs.record import Record
from valman_governance.audit.ledger_check import Voucher, vouch


def check_record(record: Record) -> Voucher:
    """Refuse a run that was altered."""
    voucher = vouch(record)
    # The explainer checks the inputs. Results are read from the record, not from policies.csv.
    record.check("derived", "outputs", skip="policies.csv")
    return voucher


def policy_inputs(record: Record, policy_id: str) -> dict[str, Any]:
    """Return the policy's row of the in-force as it was read, without its blank cells."""
    row = record.inforce(record.row_of(policy_id)).policies.iloc[0].dropna()
    return {str(name): c.date() if isinstance(c, pd.Timestamp) else c for name, c in row.items()}
