"""Workbooks, Parquet files, DataFrames and queries give the same table as text does."""

import datetime as dt
import io
import sqlite3
import zipfile
from contextlib import closing
from decimal import Decimal

import pandas as pd
import pytest
import xlsxwriter
from pydantic import ValidationError

from valman_engine.errors import InputError
from valman_engine.files.columns import Column, ReadOptions
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.sql import Query, capture
from valman_engine.files.table import read_table

COLUMNS = [
    Column("id", "text", identifies="policy"),
    Column("issued", "date"),
    Column("amount", "number", required=False, money=True),
]
HEADER = ["id", "issued", "amount"]
ROWS = [["007", dt.date(2020, 12, 31), 1.125], ["010", dt.date(2021, 3, 4), 250000]]


def rows(source, **options):
    frame = read_table(source, COLUMNS, ReadOptions(**options)).frame
    return [[row.id, row.issued.date(), row.amount] for row in frame.itertuples()]


def workbook(sheets, corner=(0, 0), hidden=(), merged=None):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"default_date_format": "d/m/yy", "in_memory": True}) as book:
        for name, content in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(content):
                sheet.write_row(corner[0] + at, corner[1], row)
            if name in hidden:
                sheet.hide()
        if merged:
            sheet.merge_range(*merged)
    return SourceFile("t.xlsx", stream.getvalue())


def edited(source, old, new):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(source.data)) as archive,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        assert old in archive.read("xl/worksheets/sheet1.xml")
        for name in archive.namelist():
            target.writestr(name, archive.read(name).replace(old, new))
    return SourceFile(source.name, stream.getvalue())


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        ("spreadsheet.MAX_PARTS", "1 parts"),
        ("spreadsheet.MAX_UNPACKED_BYTES", "0 GiB"),
        ("columnar.MAX_PARQUET_ROWS", "1 rows"),
    ],
)
def test_a_file_past_a_limit_of_size_is_refused(monkeypatch, limit, message):
    monkeypatch.setattr(f"valman_engine.files.{limit}", 1)
    parquet = SourceFile("t.parquet", pd.DataFrame(ROWS, columns=HEADER).to_parquet())

    with pytest.raises(InputError, match=f"more than the limit of {message}"):
        rows(parquet if "PARQUET" in limit else workbook({"Data": [HEADER, *ROWS]}))


def test_the_table_is_found_in_a_workbook_and_its_lines_are_the_sheets_rows():
    content = [["In force"], HEADER, *ROWS, ["Total", None, 250001.125]]
    source = workbook({"Cover": [["Notes"]], "Empty": [], "Data": content}, corner=(2, 1))
    table = read_table(source, COLUMNS)

    assert rows(source) == ROWS
    assert table.frame["line"].tolist() == [5, 6]
    assert table.reading["sheet"] == "Data"


def test_stored_numbers_are_exact_whatever_the_text_beside_them_uses():
    source = workbook({"Data": [HEADER, ROWS[0], ["010", 44259, "250.000,00"]]})

    assert rows(source) == ROWS


def test_two_sheets_that_fit_need_a_choice():
    source = workbook({"Q3": [HEADER, ROWS[0]], "Q4": [HEADER, ROWS[1]]})

    with pytest.raises(InputError, match=r"(?s)Q3 and Q4.*`sheet`"):
        rows(source)
    assert rows(source, sheet="Q4") == ROWS[1:]


@pytest.mark.parametrize(
    "more",
    [
        ROWS[1:],
        [["No.", "Date", "Sum"], ROWS[1]],
        [["id", "rating"], ["A7", "B"]],
        [["Contract", "Rider sum"], ["A7", 5000]],
        [["Lapsed"], [1007], [1008], [1012]],
    ],
    ids=["no header", "other headings", "more columns", "two columns", "one column"],
)
def test_data_on_another_sheet_stops_until_the_sheet_is_named(more):
    cover = [["2025Q4"], ["Run date", dt.date(2026, 1, 2)], [1, "Sums are in dollars"]]
    source = workbook({"Cover": cover, "Data": [HEADER, ROWS[0]], "More": more})

    with pytest.raises(InputError, match="the sheet More also holds data, but only Data"):
        rows(source)
    assert rows(source, sheet="Data") == ROWS[:1]


def test_a_hidden_sheet_is_read_only_by_name():
    source = workbook({"Cover": [["Notes"]], "Old": [HEADER, *ROWS]}, hidden=["Old"])

    with pytest.raises(InputError, match="hidden sheet, Old"):
        rows(source)
    assert rows(source, sheet="Old") == ROWS


def test_a_merged_key_holds_for_each_of_its_rows_but_merged_dollars_are_refused():
    sheets = {"Data": [HEADER, *ROWS]}

    assert [row[0] for row in rows(workbook(sheets, (1, 1), merged=("B3:B4", "9")))] == ["9", "9"]
    with pytest.raises(InputError, match='line 3, policy 010: amount is "#MERGED'):
        rows(workbook(sheets, merged=("C2:C3", 5)))


@pytest.mark.parametrize(
    ("cell", "shown"),
    [(b' t="e"><v>#N/A</v>', "#N/A"), (b"><f>A1*2</f><v></v>", "#NOT CALCULATED")],
)
def test_an_error_cell_is_never_read_as_a_blank(cell, shown):
    source = edited(workbook({"Data": [HEADER, *ROWS]}), b"><v>250000</v>", cell)

    with pytest.raises(InputError, match=f'line 3, policy 010: amount is "{shown}"'):
        rows(source)


def test_an_id_too_long_for_a_workbooks_numbers_is_refused():
    with pytest.raises(InputError, match=r"line 2.*Excel keeps 15 digits"):
        rows(workbook({"Data": [HEADER, [1234567890123450, *ROWS[0][1:]]]}))


def test_ids_stored_as_numbers_are_warned_of():
    table = read_table(workbook({"Data": [HEADER, [7, *ROWS[0][1:]]]}), COLUMNS)

    assert table.frame["id"].tolist() == ["7"]
    assert "leading zeros" in table.warnings[0].cause


@pytest.mark.parametrize(
    ("old", "padding", "new", "message"),
    [
        (b"<sheetData>", 20_000_000, b"<sheetData>", "200 times its size"),
        (b'r="C3"', 0, b'r="XFD1048576"', "spans more than the limit"),
        (b"</sheetData>", 0, b"<row><c><v></row>", "cannot be read as a workbook"),
    ],
)
def test_a_workbook_past_the_limits_is_refused(old, padding, new, message):
    with pytest.raises(InputError, match=message):
        rows(edited(workbook({"Data": [HEADER, *ROWS]}), old, b" " * padding + new))


def test_dataframes_of_any_column_types():
    frame = pd.DataFrame(ROWS, columns=HEADER)
    typed = frame.astype({"id": "category", "issued": "M8[ns]"})
    mixed = frame.assign(issued=["12/31/2020", dt.date(2021, 3, 4)], amount=[1.125, "$250,000.00"])
    decimal = frame.assign(amount=[Decimal("1.125"), Decimal(250000)])

    serials = frame.assign(issued=[dt.date(2020, 12, 31), 44259])

    for source in (
        frame,
        serials,
        typed,
        mixed,
        decimal,
        frame.set_index("id"),
        frame.set_axis([5, 5]),
    ):
        assert rows(source) == ROWS


def test_parquet_and_a_damaged_parquet_file():
    data = pd.DataFrame(ROWS, columns=HEADER).to_parquet()

    assert rows(SourceFile("t.parquet", data)) == ROWS
    with pytest.raises(InputError, match="cannot be read as a Parquet file"):
        rows(SourceFile("t.parquet", data[:-20]))


@pytest.fixture
def database(tmp_path):
    with closing(sqlite3.connect(tmp_path / "admin.db")) as connection, connection:
        connection.execute("create table policies (id text, issued text, amount)")
        values = [(name, str(date), amount) for name, date, amount in ROWS]
        connection.executemany("insert into policies values (?, ?, ?)", values)
    return tmp_path


def test_a_query_is_kept_with_the_folders_files_and_replayed_without_its_database(database):
    query = Query(database="sqlite:///admin.db", query="select * from policies where id like '0%'")
    folder = Folder(database)
    assert rows(capture(query, folder)) == ROWS

    ((name, kept),) = folder.files.items()
    restored = database / "restored"
    (restored / name).parent.mkdir(parents=True)
    (restored / name).write_bytes(kept.data)
    record = Folder(restored)
    record.is_record = True
    assert rows(capture(query, record)) == ROWS


def test_an_address_from_the_environment_stays_out_of_the_record(database, monkeypatch):
    query = Query(database_env="ADMIN_URL", query="select * from policies")
    with pytest.raises(InputError, match="ADMIN_URL is not set"):
        capture(query, Folder(database))

    monkeypatch.setenv("ADMIN_URL", f"sqlite:///{database}/admin.db")
    source = capture(query, Folder(database))
    assert rows(source) == ROWS
    assert b"admin.db" not in source.data + source.name.encode()


def test_a_password_in_the_settings_is_refused():
    with pytest.raises(ValidationError, match="database_env"):
        Query(database="postgresql://reader:example@db.example/admin", query="select 1")


@pytest.mark.parametrize("statement", ["delete from policies", "select * from polices"])
def test_a_query_cannot_write_and_a_failure_is_plain(database, statement):
    before = (database / "admin.db").read_bytes()

    with pytest.raises(InputError, match=r"the query failed: .*(readonly|no such table)"):
        capture(Query(database="sqlite:///admin.db", query=statement), Folder(database))
    assert (database / "admin.db").read_bytes() == before
