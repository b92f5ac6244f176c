"""The industry basic tables of VM-M Section 2, found through the rules."""

from __future__ import annotations

import numpy as np

from valman_engine.rulebook.calculator import Calculator


def table_form(smoker: str | None, form: str, relative_risk: int | None) -> str:
    """Return the name by which the rules list a form of the VBT.

    >>> table_form("N", "primary", 80), table_form("S", "limited_underwriting", None)
    ('nonsmoker_rr80', 'smoker_limited')
    """
    if form == "composite":
        return form
    habit = "smoker" if smoker == "S" else "nonsmoker"
    if form == "limited_underwriting":
        return f"{habit}_limited"
    return habit if relative_risk is None else f"{habit}_rr{relative_risk}"


def table_references(
    rules: Calculator, family: str, age_basis: str, sex: str, form: str, issue_ages: list[int]
) -> list[str]:
    """Return the pinned table for each issue age: the young may have another than the rest."""
    found = rules.values(
        "valuation_basic_table",
        industry_table=family,
        age_basis=age_basis,
        table_form=form,
        sex=sex,
        issue_age=np.array(issue_ages, dtype=float),
    )
    return [str(reference) for reference in np.broadcast_to(found, len(issue_ages))]
