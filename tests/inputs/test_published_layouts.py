"""Files as the SOA and the NAIC publish them. The figures are made up."""

import io

import numpy as np
import openpyxl
import pytest

from economy import STRATEGY, asset_supply, edit, make_workspace
from valman_engine.errors import InputError
from valman_engine.files.folder import Folder
from valman_engine.inputs.mortality import load_table

NOTES = """\
Table Name:,"Made-up table \N{EN DASH} Male, ALB",,
Content Type:,CSO / CET,,
Comments:,"Two lines,
of comment",,
"""
SELECT = """
Table # ,1,,
Scaling Factor:,0,,
"Row, Column (if applicable)->id:",Age,Duration,

Row\\Column,1,2,3
40,0.001,0.0011,0.0012
41,0.0011,0.0012,
"""
ULTIMATE = "\nTable # ,2,,\nScaling Factor:,0,,\n\nRow\\Column,1,,\n42,0.0024,,\n43,0.0026,,\n"


def download(root, text):
    (root / "t.csv").write_text(text, encoding="cp1252")
    return load_table("file:t.csv", Folder(root))


def test_the_soas_csv_gives_select_and_ultimate_rates(tmp_path):
    table = download(tmp_path, NOTES + SELECT + ULTIMATE)

    assert table.rates("select_ultimate")[:4, 40].tolist() == [0.001, 0.0011, 0.0012, 0.0026]
    assert table.age_basis == "last"
    assert download(tmp_path, NOTES + ULTIMATE).ultimate[42:44].tolist() == [0.0024, 0.0026]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NOTES.replace("CSO / CET", "Projection Scale") + ULTIMATE, "not a mortality table"),
        (NOTES + ULTIMATE + ULTIMATE, "a rate is given twice"),
        (NOTES + ULTIMATE.replace("Factor:,0", "Factor:,3"), "a scaling factor other than 0"),
        (NOTES + SELECT.replace("Duration", "Year"), "expected a table by Age"),
        ("age,qx\n40,0.002\n41,0.85\n", "the rate at age 41 is 85%"),
    ],
)
def test_a_download_that_cannot_be_mortality_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        download(tmp_path, text)


def spread_rows(title, first, more=0):
    """The spread is 10 times the rating, plus the life, in basis points."""
    ratings = range(first, first + 10)
    return [
        [title, *[None] * 10],
        [None] * 11,
        ["WAL", *ratings],
        [None, *(f"grade {rating}" for rating in ratings)],
        *([life, *(10 * r + life + more for r in ratings)] for life in range(1, 31)),
        ["Average", *(10 * rating + 15.5 + more for rating in ratings)],
    ]


def with_workbook(root, dataset, sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "LEGAL DISCLAIMER"
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    (make_workspace(root) / "naic.xlsx").write_bytes(data.getvalue())
    edit(root / "valuation.yaml", f"market/{dataset}-2025.csv", "naic.xlsx")
    return asset_supply(root).tables


def side_by_side(date, more=0):
    left, right = (spread_rows(f"Table {x} ({date})", n, more) for x, n in (("F", 1), ("G", 11)))
    return [[*one, None, *other] for one, other in zip(left, right, strict=True)]


def test_the_naics_spread_workbook_gives_the_sheet_of_the_date(tmp_path):
    sheets = {"Nov": side_by_side("11/28/2025", 7), "Dec": side_by_side("12/31/2025")}
    spreads = with_workbook(tmp_path, "current-spreads", sheets).current_spreads

    assert len(spreads.rates) == 600
    found = spreads.at(np.array([1, 10, 11, 20]), np.array([1, 30, 2, 30]))
    assert found == pytest.approx([11e-4, 130e-4, 112e-4, 230e-4])


@pytest.mark.parametrize(
    ("dataset", "date", "message"),
    [
        ("current-spreads", "11/28/2025", r"has no table for 2025-12-31; it has One \(2025-11\)"),
        ("long-term-spreads", "12/31/2025", "is Table F; long_term_spreads is Table H or I"),
    ],
)
def test_a_workbook_of_another_date_or_table_is_refused(tmp_path, dataset, date, message):
    with pytest.raises(InputError, match=message):
        with_workbook(tmp_path, dataset, {"One": side_by_side(date)})


def test_the_naics_table_a_has_a_row_for_each_rating(tmp_path):
    rows = [
        ["Table A. Default costs, from data of December 2024"],
        ["PBR credit rating", "Moody's", *range(1, 11)],
        *([r, "Baa", *(10 * r + life for life in range(1, 11))] for r in range(1, 21)),
        [],
        ["Effective June 30, 2025"],
    ]
    costs = with_workbook(tmp_path, "default-costs", {"A": rows}).default_costs

    assert costs.at(np.array([2, 20]), np.array([1, 10])) == pytest.approx([21e-4, 210e-4])


def test_a_row_of_averages_is_no_part_of_the_table(tmp_path):
    usual = asset_supply(make_workspace(tmp_path)).tables.current_spreads.rates
    path = tmp_path / "market/current-spreads-2025.csv"
    text = path.read_text()
    path.write_text(text + "Average" + ",100" * text.splitlines()[0].count(",") + "\n")

    assert asset_supply(tmp_path).tables.current_spreads.rates.equals(usual)


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("assets.csv", ",1.5%,", ",85%,", "asset B1: oas is over 70%"),
        ("assets.csv", ",1.5%,", ",45%,", "asset B1: oas is 20% or more, at a price near par"),
        ("assets.csv", "380000,4%", "380000,0.25", "asset B1: coupon is 20% or more"),
        ("assets.csv", ",oas,", ",investment_expense,", "asset B2: investment_expense is over 2%"),
        ("market/treasury-curves.csv", "3.67,3.59", "85,3.59", "lies outside -5% to 25%"),
    ],
)
def test_a_market_rate_far_out_of_range_is_refused(tmp_path, file, old, new, message):
    edit(make_workspace(tmp_path) / file, old, new)

    with pytest.raises(InputError, match=message):
        asset_supply(tmp_path).basis("main", STRATEGY, 12)


@pytest.mark.parametrize("table", ["current-spreads", "long-term-spreads", "default-costs"])
def test_a_table_with_a_cell_of_85_percent_is_refused(tmp_path, table):
    path = make_workspace(tmp_path) / f"market/{table}-2025.csv"
    lines = path.read_text().splitlines()
    lines[3] = lines[3].rpartition(",")[0] + ",8500"
    path.write_text("\n".join(lines))

    with pytest.raises(InputError, match="is 85% a year"):
        asset_supply(tmp_path)
