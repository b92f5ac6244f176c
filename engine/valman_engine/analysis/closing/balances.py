"""The sheets of one date: the company total, Exhibit 5, the VM-20 Supplement and tax reserves."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import pandas as pd

from valman_engine.analysis.closing.books import IMPORTED, SUFFIXES, VM20, Books
from valman_engine.analysis.closing.sheet import Sheet, Tie, cents, with_total
from valman_engine.analysis.movement.lines import CEDED, GROSS, NET, SIDES, Line, Lines

_HALF_A_CENT = 0.005
_WORDS = {GROSS: "before reinsurance", NET: "after reinsurance"}
_RUN, STATUTORY = "the run's reserves", "Statutory reserve"


def closing_inputs(books: Books) -> pd.DataFrame:
    rows = books.reserves.select_dtypes("number").add_prefix("closing_")
    return rows.assign(reserved_by=books.reserves["reserved_by"].astype("category"))


def company_total(books: Books, lines: Lines) -> Sheet:
    """The lines that are held `besides` the statutory reserve follow its subtotal."""
    rows, family = closing_inputs(books), lines.family("statement_totals")
    whole = _footed(
        pd.DataFrame({"reserve": one.title, **lines.by_side(one, rows).sum()} for one in family)
    )
    besides = pd.Series(["besides" in one.version.written.attributes for one in family])
    first = with_total(whole[~besides], {"reserve": STATUTORY}, SIDES)
    last = with_total(whole, {"reserve": "Company total"}, SIDES).tail(1)
    table = pd.concat([first, whole[besides], last])
    expected = {side: books.total(side) for side in SUFFIXES}
    ties = _ties("Company total", table.iloc[-1], expected, _RUN)
    return Sheet(
        "Company total", "total", table, ties=ties, totals=[len(first) - 1, len(table) - 1]
    )


def exhibit_5(books: Books, lines: Lines) -> Sheet:
    rows, parts = closing_inputs(books), []
    for line in lines.family("statement_exhibit_5"):
        parts.append(_by_standard(books, line, lines.by_side(line, rows)))
    whole = _footed(pd.concat(parts, ignore_index=True))
    sections = [
        with_total(own, {"section": str(name), "valuation_standard": "Total"}, SIDES)
        for name, own in whole.groupby("section", sort=False)
    ]
    last = with_total(whole, {"section": "All", "valuation_standard": "Total"}, SIDES).tail(1)
    table = pd.concat([*sections, last], ignore_index=True)
    expected = {side: books.total(side) - books.separate_account(side) for side in SUFFIXES}
    against = _RUN + " less the separate account" * bool(books.separate_account(NET))
    totals = table.index[table["valuation_standard"] == "Total"].tolist()
    ties = _ties("Exhibit 5", table.iloc[-1], expected, against)
    return Sheet("Exhibit 5", "exhibit_5", table, ties=ties, totals=totals)


def _by_standard(books: Books, line: Line, amounts: pd.DataFrame) -> pd.DataFrame:
    held = (amounts.abs() >= _HALF_A_CENT).any(axis=1)
    rows = books.reserves[["table", "interest", "method", "age"]].join(amounts)
    rows = rows.assign(year=books.reserves["issue_date"].dt.year)[held]
    template = line.version.written.attributes.get("standard", line.title)
    keys = ["table", "interest", "method", "age", "year"]
    cells = rows.groupby(keys, dropna=False)[list(SIDES)].sum().reset_index()
    cells["standard"] = [_standard(template, cell) for cell in cells.to_dict("records")]
    found = [
        {"section": line.says("section"), "valuation_standard": standard}
        | {"issue_years": _years(own["year"]), **own[list(SIDES)].sum()}
        for standard, own in cells.groupby("standard")
    ]
    columns = ["section", "valuation_standard", "issue_years", *SIDES]
    return pd.DataFrame(found, columns=columns).astype(dict.fromkeys(SIDES, float))


def _standard(template: str, cell: dict[Any, Any]) -> str:
    words = {key: "" if pd.isna(value) else str(value) for key, value in cell.items()}
    words["interest"] = words["interest"] and f"{cell['interest']:.2%}"
    return " ".join(re.sub(r"{(\w+)}", lambda key: words.get(key[1], key[0]), template).split())


def _years(years: pd.Series[float]) -> str:
    """Return the years as ranges.

    >>> _years(pd.Series([2020, 2018, 2021, 2022]))
    '2018, 2020 to 2022'
    """
    ordered = sorted(set(map(int, years.dropna())))
    runs = ([y for _, y in run] for _, run in groupby(enumerate(ordered), lambda p: p[1] - p[0]))
    return ", ".join(f"{run[0]} to {run[-1]}" if run[1:] else str(run[0]) for run in runs)


def supplement(books: Books, year_before: Books | None) -> Iterator[Sheet]:
    expected = {side: _vm20_total(books, side) for side in SUFFIXES}
    against = "the run's VM-20 reserve"
    columns = {}
    for side in (NET, GROSS):
        now = _by_business(books, side)
        prior = _by_business(year_before, side)["reserve"] if year_before else None
        columns[f"prior_year_{side}"] = now["reserve"] * float("nan") if prior is None else prior
        columns |= {side: now["reserve"], f"due_deferred_premium_{side}": now["premium"]}
    table = (
        pd.DataFrame(columns)
        .fillna(dict.fromkeys(SUFFIXES, 0.0))
        .rename_axis("product_type")
        .reset_index()
    )
    table = with_total(table, {"product_type": "Total"}, columns)
    ties = _ties("Supplement 1A", table.iloc[-1], expected, against)
    yield Sheet("Supplement 1A", "supplement_1a", table, ties=ties, totals=[len(table) - 1])

    sides = [_by_category(books, side) for side in (NET, GROSS)]
    found = {side: one["reserve"].iloc[-1] for side, one in zip((NET, GROSS), sides, strict=True)}
    table = pd.concat(sides, ignore_index=True)
    totals = table.index[table["category"] == "Total"].tolist()
    ties = _ties("Supplement 1B", found, expected, against)
    yield Sheet("Supplement 1B", "supplement_1b", table, ties=ties, totals=totals)

    book = books.basis.rulebook
    made = [
        (book.elections[name].title, str(value))
        for name, value in books.summary["elections"].items()
        if "exempt" in name
    ]
    table = pd.DataFrame(made or [("Life PBR Exemption", "not elected")])
    yield Sheet("Supplement 2", "supplement_2", table.set_axis(["election", "as_made"], axis=1))


def _under_vm20(books: Books, side: str) -> pd.DataFrame:
    rows, suffix = books.reserves[books.reserves["in_vm20"].eq(True)], SUFFIXES[side]
    rows = rows.drop(index="(separate account)", errors="ignore")
    reserve = rows[f"held{suffix}"] + rows[f"excess{suffix}"]
    return rows.assign(reserve=reserve, premium=rows[f"premium_asset{suffix}"])


def _by_business(books: Books, side: str) -> pd.DataFrame:
    return _under_vm20(books, side).groupby("business")[["reserve", "premium"]].sum()


def _external(books: Books, side: str) -> pd.DataFrame:
    rows = _under_vm20(books, side)
    return rows[~rows["reserved_by"].isin([VM20, IMPORTED])]


def _vm20_total(books: Books, side: str) -> float:
    totals = books.summary["totals"]
    names = {GROSS: ("minimum_reserve_before_reinsurance", "npr")}
    whole, npr = names.get(side, ("minimum_reserve", "minimum_npr"))
    return float((totals.get(whole, totals[npr]) or 0) + _external(books, side)["reserve"].sum())


def _by_category(books: Books, side: str) -> pd.DataFrame:
    amounts = ["policies", "face_amount", "npr", "due_deferred_premium", "dr", "sr", "reserve"]
    rows = books.modeled("categories", side).rename(columns={"minimum_reserve": "reserve"})
    found: list[dict[Any, Any]] = rows.to_dict("records")
    if not found:
        categories = books.results["category"].astype(object).set_axis(books.results["policy_id"])
        premiums = _under_vm20(books, side)["premium"].groupby(categories).sum()
        for name, row in books.summary["by_category"].items():
            npr = row["npr" if side == GROSS else "minimum_npr"]
            own = {"npr": npr, "reserve": npr, "due_deferred_premium": premiums.get(name)}
            found.append(row | own | {"category": name, "computed": "NPR"})
    if len(external := _external(books, side)):
        faces = books.results.set_index("policy_id")["face_amount"][external.index]
        own = {"policies": external["count"].sum(), "reserve": external["reserve"].sum()}
        found.append(own | {"category": "From other systems", "face_amount": faces.sum()})
    table = pd.DataFrame(found, columns=["basis", "category", "computed", *amounts])
    table = table.astype(dict.fromkeys(amounts, float)).assign(basis=_WORDS[side])
    table = with_total(table, {"basis": _WORDS[side], "category": "Total"}, amounts)
    return table.assign(policies=table["policies"].round().astype(int))


def tax_reserves(books: Books) -> Sheet:
    results, totals = books.results, books.summary["totals"]
    keys = {"method": "valuation_method", "table": "valuation_table"}
    keys |= {"interest_rate": "valuation_interest_rate", "issue_year": "issue_year"}
    amounts = {
        "statutory_gross": "statutory_reserve_before_reinsurance",
        "surrender_value_gross": "net_surrender_value",
        "tax_gross": "tax_reserve_before_reinsurance",
        "statutory_net": "statutory_reserve",
        "tax_net": "tax_reserve",
    }
    rows = pd.DataFrame({name: results[column] for name, column in (keys | amounts).items()})
    rows = rows[results["valuation_method"].notna()].astype({"method": object, "table": object})
    bases = rows.groupby(list(keys), dropna=False)
    table, counts, taxes = bases.sum(min_count=1), bases.count(), ["tax_gross", "tax_net"]
    table.loc[counts["tax_net"] < counts["statutory_net"], taxes] = None
    table = table.reset_index()
    table["issue_year"] = table["issue_year"].astype(int).astype(str)
    if groups := books.summary["by_source"].get(IMPORTED):
        own = {name: groups.get(column) for name, column in amounts.items()}
        found = [*table.to_dict("records"), own | {"method": "Groups from other systems"}]
        table = pd.DataFrame(found, columns=table.columns).astype(dict.fromkeys(amounts, float))
    table["statutory_less_tax"] = table["statutory_net"] - table["tax_net"]
    table = with_total(table, {"method": "Total"}, [*amounts, "statutory_less_tax"])
    if totals["tax_reserve"] is None:
        table.loc[len(table) - 1, ["tax_gross", "tax_net", "statutory_less_tax"]] = None
    ties = [
        Tie(f"Tax reserves, {name.replace('_', ' ')}", table[name].iloc[-1], against, expected)
        for name, column in amounts.items()
        if (expected := totals.get(column)) is not None
        if (against := f"the run's {column}")
    ]
    return Sheet("Tax reserves", "tax", table, ties=ties, totals=[len(table) - 1])


def _footed(table: pd.DataFrame) -> pd.DataFrame:
    """Round the amounts so that each row's gross less its ceded is its net."""
    table = cents(table)
    return table.assign(**{CEDED: table[GROSS] - table[NET]})


def _ties(figure: str, found: Any, expected: dict[str, float], against: str) -> list[Tie]:
    return [
        Tie(f"{figure}, {side}", float(found[side]), f"{against} {_WORDS[side]}", expected[side])
        for side in SUFFIXES
    ]
