"""Seeing the values that are used, and changing them through a workbook."""

import io
import re

import openpyxl
import pytest

from helpers import modeled
from helpers.governed import FILES, LAPSE, PRODUCT, RATES
from helpers.served import Served
from valman.web import workbooks
from valman_engine.files.folder import SourceFile

TABLE = "/assumptions/table"


def workbook(client, item, file):
    return openpyxl.load_workbook(io.BytesIO(client.get(TABLE, params=locate(item, file)).content))


def locate(item, file):
    return {"item": item, "file": file}


def upload(client, book, item, file, form=None, name="mine.xlsx"):
    book.save(content := io.BytesIO())
    form = form or client.hidden("/assumptions/item", TABLE, item=item)
    return client.submit(TABLE, {"workbook": (name, content.getvalue())}, **form)


def test_a_schedule_is_shown_with_its_margin(served):
    text = served.client("examiner").read("/assumptions/item", item=LAPSE)

    assert "1 7% 6.3% 2 or more 4% 3.6%" in text  # Each rate less a tenth of itself.


def test_mortality_shows_its_margins_and_rates(tmp_path):
    served = Served(modeled.write_workspace(tmp_path / "ws", ["term"]))
    client = served.client("examiner")

    pages = [client.read(link["href"]) for link in client.page("/assumptions").select("td a")]

    [mortality] = [text for text in pages if "Credibility and grading" in text]
    assert "Rates per 1,000" in mortality
    assert "20.4%" in mortality  # The industry margin up to age 45, in VM-20 9.C.6.c.


def test_figures_go_through_a_workbook_and_the_file_keeps_the_rest(served, company):
    company.write(LAPSE, "# Kept\n" + FILES[LAPSE])
    client = served.client("author")
    book = workbook(client, LAPSE, LAPSE)
    assert [*book.active.values][1:3] == [
        ("anticipated.rates", 1, 0.07),
        ("anticipated.rates", "2 or more", 0.04),
    ]

    book.active["C3"] = 0.045
    answer = upload(client, book, LAPSE, LAPSE)

    assert answer.json()["location"].startswith("/review/item")
    written = (company.root / LAPSE).read_text()
    assert written == "# Kept\n" + FILES[LAPSE].replace("4%", "4.5%")


def test_a_band_of_years_can_be_added(served):
    client = served.client("author")
    book = workbook(client, LAPSE, LAPSE)
    book.active["B3"] = 2
    book.active.append(["anticipated.rates", "3 or more", "2%"])

    assert upload(client, book, LAPSE, LAPSE).status_code == 200

    assert "2 4% 3.6% 3 or more 2% 1.8%" in client.read("/assumptions/item", item=LAPSE)


def test_a_rate_table_goes_through_a_workbook(served, company):
    client = served.client("author")
    book = workbook(client, PRODUCT, RATES)
    book.active.append([45, "F", "N", 1, 1.8])

    assert upload(client, book, PRODUCT, RATES).status_code == 200

    assert (company.root / RATES).read_text() == FILES[RATES] + "45,F,N,1,1.8\n"


@pytest.mark.parametrize(
    ("item", "file", "cell", "value", "message"),
    [
        (LAPSE, LAPSE, "C2", "seven", "cell C2:</b> &#39;seven&#39; is not a number"),
        (LAPSE, LAPSE, "C2", 7, "cell C2:</b> rates: 7 in year 1 is above 1"),
        (LAPSE, LAPSE, "C2", "=A1", "cell C2"),
        (LAPSE, LAPSE, "A2", "anticipated.rate", "cell A2:</b> there is no setting"),
        (LAPSE, LAPSE, "B3", "3 or more", "cell B3:</b> rates: year 2 lies in no band"),
        (LAPSE, LAPSE, "C2", 0.07, "changes nothing"),
        (PRODUCT, RATES, "E2", -2, "cell E2:</b>"),
        (PRODUCT, RATES, "B2", "<b>", "cell B2:</b> sex is &#34;&lt;b&gt;&#34;"),
    ],
)
def test_a_bad_upload_names_the_cell_and_changes_nothing(
    served, company, item, file, cell, value, message
):
    client = served.client("author")
    book = workbook(client, item, file)
    book.active[cell] = value

    answer = upload(client, book, item, file)

    assert (answer.status_code, message in answer.text) == (422, True), answer.text
    assert (company.root / file).read_text() == FILES[file]


def test_two_people_editing_one_table_get_a_conflict(served, company):
    first, second = served.client("author"), served.client("actuary")
    form, book = (
        second.hidden("/assumptions/item", TABLE, item=LAPSE),
        workbook(second, LAPSE, LAPSE),
    )
    book.active["C2"] = 0.08
    assert upload(first, book, LAPSE, LAPSE).status_code == 200

    book.active["C2"] = 0.09
    assert upload(second, book, LAPSE, LAPSE, form).status_code == 409
    assert "8%" in (company.root / LAPSE).read_text()


def test_only_an_author_changes_only_an_items_own_files(served):
    form = served.client("author").hidden("/assumptions/item", "/assumptions/text", item=LAPSE)

    assert (
        served.client("examiner").submit("/assumptions/text", text="a", **form).status_code == 403
    )
    for file in ("inforce.csv", "../served-keys/admin.pem"):
        assert served.client("author").get(TABLE, params=locate(LAPSE, file)).status_code == 404


def test_a_query_cannot_be_brought_in_through_the_settings(served):
    client = served.client("author")
    form = client.hidden("/assumptions/item", "/assumptions/text", item="valuation.yaml")
    text = FILES["valuation.yaml"].replace(
        "inforce.csv", "{query: select 1, database: 'sqlite://'}"
    )

    assert "a query cannot be changed" in client.submit("/assumptions/text", text=text, **form).text


def test_a_workbook_downloaded_before_a_change_does_not_undo_it(served, company):
    first, second = served.client("author"), served.client("actuary")
    theirs, mine = workbook(first, LAPSE, LAPSE), workbook(second, LAPSE, LAPSE)
    for rate in (0.08, 0.085):  # One's own upload does not outdate a workbook.
        theirs.active["C2"] = rate
        assert upload(first, theirs, LAPSE, LAPSE).status_code == 200

    mine.active["C3"] = 0.05
    answer = upload(second, mine, LAPSE, LAPSE)  # From a page that was opened afterward.

    as_csv = "\n".join(",".join(str(c or "") for c in row) for row in mine.active.values).encode()
    form = second.hidden("/assumptions/item", TABLE, item=LAPSE)
    renamed = second.submit(TABLE, {"workbook": ("mine.csv", as_csv)}, **form)

    assert (answer.status_code, renamed.status_code) == (409, 409)
    assert "does not say which download" in renamed.text
    assert (company.root / LAPSE).read_text() == FILES[LAPSE].replace("7%", "8.5%")


def round_trip(text, change):
    source = SourceFile("t.csv", text.encode())
    book = openpyxl.load_workbook(io.BytesIO(workbooks.as_workbook(source)))
    change(book.active)
    book.create_sheet("Notes")["A1"] = "Workings"
    book.save(content := io.BytesIO())
    return workbooks.edited(source, SourceFile("mine.xlsx", content.getvalue())).data.decode()


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('face,rate\n"1,250",2.10\n500,3.5\n', 'face,rate\n"1,250",2.10\n500,0.3\n'),
        ("face;rate\n1.250;2,10\n500;3,5\n", "face;rate\n1.250;2,10\n500;0,3\n"),
    ],
)
def test_marks_of_thousands_and_of_decimals_keep_their_meaning(before, after):
    assert round_trip(before, lambda sheet: sheet.cell(3, 2, 0.1 + 0.2)) == after


def test_rows_that_move_keep_their_codes_and_a_percent_stays_one():
    def insert(sheet):
        sheet.insert_rows(2)
        sheet["A2"], sheet["B2"] = "New", 0.046
        sheet["B2"].number_format = "0.0%"

    written = round_trip("plan,rate\n1.10,4.50\n007,7%\n", insert)

    assert written == "plan,rate\nNew,4.6%\n1.10,4.50\n007,7%\n"


def test_a_table_kept_as_a_workbook_with_a_cover_can_be_changed(served, company):
    book = openpyxl.Workbook()
    for row in FILES[RATES].splitlines():
        book.active.append(row.split(","))
    book.create_sheet("Cover")["A1"] = "Premium rates"
    book.save(company.root / "products/rates.xlsx")
    company.edit(PRODUCT, "t10-rates.csv", "rates.xlsx")
    company.write("products/other.yaml", (company.root / PRODUCT).read_text().replace("T10", "X"))
    client = served.client("author")
    book.active["E2"] = 2.2

    file = "products/rates.xlsx"
    sent = client.get(TABLE, params=locate(PRODUCT, file)).headers["content-disposition"]
    mark = re.search(r"valman-\w+", sent)[0]

    assert upload(client, book, PRODUCT, file).status_code == 409  # Renamed, it may be stale.
    answer = upload(client, book, PRODUCT, file, name=f"mine ({mark}).xlsx")

    assert "also changes products/other.yaml" in client.get(answer.json()["location"]).text


def test_a_bad_cell_in_a_mortality_table_changes_nothing(tmp_path):
    served = Served(modeled.write_workspace(tmp_path / "ws", ["term"]))
    client = served.client("author")
    [item] = (one for one in served.site.items() if one.assumption_kind == "mortality")
    file = next(name for name in item.files if name != item.subject)
    book = workbook(client, item.subject, file)
    book.active["B3"] = "abc"
    form = locate(item.subject, file) | {"version": served.site.version(file)}

    assert "cell B3" in upload(client, book, item.subject, file, form).text
    assert (served.root / file).read_bytes() == item.files[file].data
