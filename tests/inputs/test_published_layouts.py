"""Files as the SOA, NAIC, Treasury and Federal Reserve publish them, with made-up figures."""

import io
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pymort
import pytest

from helpers.economy import STRATEGY, asset_supply, calculator, make_workspace
from helpers.support import edit
from valman_engine.assumptions.mortality.improvement import read_scale
from valman_engine.assumptions.mortality.improvement_grids import ScaleFile
from valman_engine.errors import InputError
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.inputs.credit_tables import read_swap_spreads
from valman_engine.inputs.dated import Findings
from valman_engine.inputs.market_settings import DataFile, MarketSettings
from valman_engine.inputs.mortality import load_table
from valman_engine.inputs.treasury import read_curve, read_history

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


def swap_sheet(date, more):
    tenors = ["3M", "6M", *range(1, 31)]
    return [
        [f"Table J ({date}) Benchmark Swap Spreads (in bps)"],
        ["WAL", "Current", "Long Term"],
        [None, "Swap Spread", "Swap Spread"],
        *([tenor, more - at, at / 2] for at, tenor in enumerate(tenors)),
        ["Average", more - 15.5, 7.75],
        [],
        ["See the disclosure sheet."],
    ]


def test_the_naics_table_j_gives_the_sheet_of_the_date(tmp_path):
    book = openpyxl.Workbook()
    for name, rows in {
        "Nov": swap_sheet("11/28/2025", 9),
        "Dec": swap_sheet("12/31/2025", 1),
    }.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "j.xlsx")
    market = MarketSettings.model_validate(
        {"swap_spreads": {"file": "j.xlsx", "as_of": "2025-12-31"}}
    )

    spreads = read_swap_spreads(Folder(tmp_path), market, calculator(), Findings())

    assert spreads.index.tolist() == [0.25, 0.5, *range(1, 31)]
    np.testing.assert_allclose(spreads.loc[[0.25, 30]], [[1e-4, 0], [-30e-4, 15.5e-4]])


MONTHS = (1, 3, 6, 12, 24, 36, 60, 84, 120, 240, 360)
DAYS = pd.bdate_range("2024-10-01", "2026-01-06")
HOLIDAY = pd.Timestamp("2024-11-29")


def daily(mark, pattern="%Y-%m-%d"):
    """A rate is the month, the day in hundredths, and the years of its tenor in 10,000ths."""
    return [
        [
            f"{day:{pattern}}",
            *(
                mark if day == HOLIDAY else f"{day.month + day.day / 100 + m / 12e4:.6f}"
                for m in MONTHS
            ),
        ]
        for day in DAYS
    ]


def as_text(*rows):
    return "".join(",".join(row) + "\r\n" for row in rows)


def headings(month, year):
    return [month.format(m) if m < 12 else year.format(m // 12) for m in MONTHS]


H15 = headings("RIFLGFCM{:02}_N.B", "RIFLGFCY{:02}_N.B")
FEED = ["NEW_DATE", *headings("BC_{}MONTH", "BC_{}YEAR")]
DOWNLOADS = {
    "treasury": as_text(["Date", *headings('"{} Mo"', '"{} Yr"')], *daily("", "%m/%d/%Y")[::-1]),
    "fred": as_text(["observation_date", *headings("DGS{}MO", "DGS{}")], *daily(".")),
    "h15": as_text(
        ['"Series Description"', *['"Market yield on U.S. Treasury securities, 1-year"'] * 11],
        ['"Unit:"', *['"Percent:_Per_Year"'] * 11],
        ['"Multiplier:"', *['"1"'] * 11],
        ['"Currency:"', *['"NA"'] * 11],
        ['"Unique Identifier: "', *(f'"H15/H15/{name}"' for name in H15)],
        ['"Time Period"', *H15],
        *daily("ND"),
    ),
    "feed": '<?xml version="1.0"?><feed xmlns:d="d" xmlns:m="m">{}</feed>'.format(
        "".join(
            "<entry><m:properties>{}</m:properties></entry>".format(
                "".join(
                    f"<d:{name}>{cell}</d:{name}>" for name, cell in zip(FEED, row, strict=True)
                )
            )
            for row in daily("", "%Y-%m-%dT00:00:00")
        )
    ),
}


@pytest.mark.parametrize("publisher", DOWNLOADS)
def test_a_daily_download_gives_the_curve_and_the_month_end_history(tmp_path, publisher):
    (tmp_path / "rates").write_text(DOWNLOADS[publisher])
    folder, file = Folder(tmp_path), DataFile(file="rates")

    curve = read_curve(folder, file, calculator(), Findings())
    history = read_history(folder, file, 2024, Findings())

    np.testing.assert_allclose(100 * curve, [12.31 + months / 12e4 for months in MONTHS[1:]])
    np.testing.assert_allclose(100 * history, [10.312, 11.282, 12.312])


def test_daily_rates_that_stop_before_the_end_of_december_lack_that_month(tmp_path):
    (tmp_path / "rates").write_text(DOWNLOADS["fred"].partition("2024-12-16")[0])

    with pytest.raises(InputError, match="has no rate for 2024-12"):
        read_history(Folder(tmp_path), DataFile(file="rates"), 2024, Findings())


def scale(*parts):
    about = ({"file": source.name, "as_of": "2025-09-30", **own} for source, own in parts)
    return read_scale(
        [(part[0], ScaleFile.model_validate(one)) for part, one in zip(parts, about, strict=True)]
    )


def soa_table(number):
    return SourceFile.read(Path(pymort.__file__).parent / f"table_xml/t{number}.xml")


def grid(share, ages=range(120)):
    rows = ([str(age), *(str(share * (age + year) / 1e4) for year in range(21))] for age in ages)
    return SourceFile(
        "fmi.csv",
        as_text(["Title"], ["Attained Age", *map(str, range(2025, 2046))], *rows).encode(),
    )


HISTORICAL = (
    SourceFile("hmi.csv", b"Age,Male,Female\n0,1%,0.5%\n1,-0.2%,0\n"),
    {"holds": "historical"},
)


def test_a_scale_is_put_together_from_its_published_parts():
    shares = {
        ("future", "M"): 1,
        ("future", "F"): 2,
        ("loaded_future", "M"): 0.5,
        ("loaded_future", "F"): 1.5,
    }
    found = scale(
        HISTORICAL, *((grid(n), {"holds": holds, "sex": sex}) for (holds, sex), n in shares.items())
    )

    np.testing.assert_allclose(found.rates[:, [0, 50], 0], [[0.01, -0.002], [0.005, 0]])
    np.testing.assert_allclose(found.rates[:, 40, [1, 20]], [[41e-4, 60e-4], [82e-4, 120e-4]])
    np.testing.assert_allclose(found.loaded[:, 40, 1], [20.5e-4, 61.5e-4])


def test_the_soas_projection_scales_are_read_for_the_sex_that_they_name():
    found = scale(*((soa_table(number), {"holds": "historical"}) for number in (2583, 2584)))

    expected = [pymort.MortXML.from_id(n).Tables[0].Values["vals"][65] for n in (2583, 2584)]
    assert found.rates[:, 65, 0].tolist() == expected


@pytest.mark.parametrize(
    ("source", "about", "message"),
    [
        (grid(1), {"holds": "future"}, "does not say whose rates"),
        (grid(1, [0, 1, 3]), {"holds": "future", "sex": "M"}, "lacks or repeats an age"),
        (grid(100), {"holds": "future", "sex": "M"}, "the most allowed is 0.1"),
        (grid(1), {"holds": "loaded_future", "sex": "M"}, "has a loaded rate, but no other"),
        (SourceFile("f", b"age,2026,2027 on\n0,0,0\n"), {"holds": "future"}, "is not one year"),
        (grid(1), {}, "a part lacks `holds`"),
        (*HISTORICAL, "two parts give the rate for sex F at age 0 in year 0"),
        (soa_table(3291), {"holds": "future"}, "is not an improvement scale"),
        (soa_table(2584), {"holds": "future", "sex": "M"}, "Female, ANB, but its `sex` is M"),
    ],
)
def test_a_part_that_does_not_fit_the_scale_is_refused(source, about, message):
    with pytest.raises(InputError, match=message):
        scale(HISTORICAL, (source, about))
