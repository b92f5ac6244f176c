"""Treaties, and the credit taken for them."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from valman_governance.reports.case import AFTER, BEFORE, ReportCase
from valman_governance.reports.document import Block, Columns, Table
from valman_governance.reports.exhibits.wording import filled, in_words

__all__ = ["reinsurance_credit", "treaties"]


def treaties(case: ReportCase) -> Iterator[Block]:
    rows = pd.DataFrame(
        one.model_dump()
        | case.summary["by_treaty"][one.name]
        | {
            "products": ", ".join(one.products),
        }
        for one in case.treaties
    )
    terms: Columns = {
        "name": "Treaty",
        "type": "Type",
        "reinsurer": "Reinsurer",
        "products": "Products",
        "issued_from": "Issued from",
        "issued_until": "Issued until",
        "share": ("Share", ".0%"),
        "retention": "Retention",
    }
    yield Table.of("Treaties", in_words(rows), filled(rows, terms))
    amounts = {"face_amount_ceded": "Face amount ceded", "npr_reinsurance_credit": "NPR credit"}
    columns = {"name": "Treaty", "policies": "Policies", **amounts}
    yield Table.of("Cessions", rows, columns, total=amounts, note="Of each treaty as a whole.")


def reinsurance_credit(case: ReportCase) -> Iterator[Block]:
    if not len(groups := case.table("groups")):
        return
    rows = groups.groupby(["group", "basis"], sort=False)["minimum_reserve"].sum().unstack()
    rows = rows.assign(credit=rows[BEFORE] - rows[AFTER]).reset_index()
    amounts = {BEFORE: "Before reinsurance", AFTER: "After reinsurance", "credit": "Difference"}
    title = "Minimum reserve before and after reinsurance"
    yield Table.of(title, rows, {"group": "Group", **amounts}, total=amounts)
