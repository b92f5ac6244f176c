"""Ordinary mess gives the same table as a clean file; true ambiguity stops."""

import datetime as dt
import json

import pandas as pd
import pytest

from valman_engine.errors import InputError
from valman_engine.files.columns import Column, ReadOptions
from valman_engine.files.folder import SourceFile
from valman_engine.files.table import read_table
from valman_engine.inputs.fields import SEX, SMOKER

COLUMNS = [
    Column("policy_id", "text", identifies="policy"),
    Column("issue_date", "date"),
    SEX,
    Column("face_amount", "number", minimum=0, money=True),
    Column("multiple", "number", required=False),
]
HEADER = "policy_id,issue_date,sex,face_amount,multiple\n"
FIRST, SECOND = "007,2020-12-31,M,250000,1.5\n", "010,2021-03-04,F,1000.5,1\n"
CLEAN = HEADER + FIRST + SECOND
ROWS = [
    ["007", pd.Timestamp(2020, 12, 31), "M", 250000, 1.5],
    ["010", pd.Timestamp(2021, 3, 4), "F", 1000.5, 1],
]


def read(content, wanted=COLUMNS, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_table(SourceFile("t.csv", data), wanted, ReadOptions(**options))


def refusal(content, columns=COLUMNS, **options):
    with pytest.raises(InputError) as caught:
        read(content, columns, **options)
    return str(caught.value)


def cells(kind, written, **options):
    text = "id;value\n" + "".join(f"{at};{cell}\n" for at, cell in enumerate(written))
    return read(text, [Column("id"), Column("value", kind)], **options).frame["value"].tolist()


MESS = {
    "clean": CLEAN,
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", "|"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16, high byte first": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "windows-1252": ("Société Vie\n" + CLEAN).encode("cp1252"),
    "titles": 'In-force, by policy\n"As of\n2025"\n\n' + CLEAN,
    "blank rows": HEADER + "\n" + FIRST + ",,,,\n  \n" + SECOND + "\n\n",
    "total": CLEAN + 'Total,,,"251,000.50",\n',
    "bare total": CLEAN + ",,,251000.5,\n",
    "count and total": CLEAN + "2 policies,,,251000.5,\n",
    "ruled": HEADER + "-----,----,---,---,---\n" + FIRST + SECOND + "=====\n",
    "fenced": f"```csv\n{CLEAN}```\n",
    "note with a count": CLEAN + "Note: 3 policies excluded\n",
    "subtotal": HEADER + FIRST + "Male total,,,250000,\n" + SECOND,
    "foot note": CLEAN + "\nSource: administration system\n(2 rows affected)",
    "quoted notice": CLEAN + '\n"Notice.\nNot advice, not audited, as of May 1, 2025, or so."\n',
    "totals by sex": CLEAN + "Female total,,,1000.5,\nMale total,,,250000,\nCount,,,2,\n",
    "repeated header": HEADER + FIRST + HEADER + SECOND,
    "headings": " Policy ID ,ISSUE-DATE,Gender,Face Amount ($),Multiple\n" + FIRST + SECOND,
    "extra columns": "".join(f'x,{line},"a,\nb"\n' for line in CLEAN.splitlines()),
    "trailing separators": HEADER + (FIRST + SECOND).replace("\n", ",,\n"),
    "padding and quotes": CLEAN.replace(",", " , ").replace("250000 ", '"$250,000.00"'),
    "ids kept from excel": CLEAN.replace("007", '="007"'),
    "words for codes": CLEAN.replace(",M,", ",Male,").replace(",F,", ",f,"),
}


@pytest.mark.parametrize("name", MESS)
def test_mess_reads_as_the_clean_file_does(name):
    table = read(MESS[name])

    assert table.frame.drop(columns="line").to_numpy().tolist() == ROWS
    assert table.warnings == []


def test_the_record_says_how_the_file_was_read_and_rows_keep_their_lines():
    text = (
        "Title\nPolicy ID;issue_date;sex;face_amount;agent\n\n7;31.12.2020;male;1,5;x\nTotal;;;1,5;"
    )
    table = read(text.encode("utf-16"))

    assert table.frame["line"].tolist() == [4]
    assert json.loads(json.dumps(table.reading)) == {
        "file": "t.csv",
        "format": "delimited",
        "encoding": "utf-16",
        "separator": ";",
        "header_line": 2,
        "rows": 1,
        "columns": {
            "policy_id": {"heading": "Policy ID"},
            "issue_date": {"heading": "issue_date", "date_order": "day_first"},
            "sex": {"heading": "sex", "codes": {"male": "M"}},
            "face_amount": {"heading": "face_amount", "decimal": "comma"},
        },
        "ignored_columns": ["agent"],
        "ignored_lines": {"total": [5]},
    }


@pytest.mark.parametrize(
    "written",
    [
        *("12/31/2020", "31/12/2020", "31.12.2020", "2020/12/31", "20201231", "12312020"),
        *("31DEC2020", "31DEC2020:00:00:00", "31-Dec-2020", "December 31st, 2020", "44196"),
        *("2020-12-31T23:00:00-05:00", "12/31/2020 12:00 AM", "Thu, 31 Dec 2020"),
    ],
)
def test_dates_in_every_usual_form(written):
    assert cells("date", [written]) == [pd.Timestamp(2020, 12, 31)]


@pytest.mark.parametrize("written", ["2021-02-29", "13/13/2020", "2020", "7", "2020-12", "soon"])
def test_what_is_no_date_is_refused(written):
    with pytest.raises(InputError, match=f'line 2: value is "{written}"; expected a date'):
        cells("date", [written])


def test_one_clear_date_settles_the_order_of_the_others():
    assert cells("date", ["03/04/2021", "12/31/2020"])[0].date() == dt.date(2021, 3, 4)
    assert cells("date", ["03/04/2021", "31/12/2020"])[0].date() == dt.date(2021, 4, 3)


def test_dates_that_could_all_go_either_way_stop_until_the_order_is_set():
    with pytest.raises(InputError, match=r'(?s)line 3: value "03/04/2021".*date_order: day_first'):
        cells("date", ["05/05/2021", "03/04/2021"])
    assert cells("date", ["03/04/2021"], date_order="day_first")[0].month == 4


def test_a_column_is_never_read_in_two_orders():
    with pytest.raises(InputError, match=r"line 4.*the dates of this column are month-first"):
        cells("date", ["12/31/2020", "01/30/2020", "31/12/2020"])


def test_two_digit_years_need_their_century():
    with pytest.raises(InputError, match="two_digit_years_from"):
        cells("date", ["31-Dec-49"])
    dates = cells("date", ["31-Dec-49", "31-Dec-50"], two_digit_years_from=1950)
    assert [date.year for date in dates] == [2049, 1950]


@pytest.mark.parametrize(
    ("written", "value"),
    [
        *{
            "$250,000.00": 250000,
            "250.000,00": 250000,
            "250 000": 250000,
            "1,250,000": 1250000,
        }.items(),
        *{"(12.5)": -12.5, "-$3": -3, "12-": -12, "4.5%": 0.045, "2.5E+05": 250000}.items(),
        *{"0.125": 0.125, "0,125": 0.125, ".5": 0.5, "$ -": 0, "1'000.5": 1000.5}.items(),
    ],
)
def test_numbers_in_every_usual_form(written, value):
    assert cells("number", [written]) == [value]


@pytest.mark.parametrize("written", ["12,34,5", "1 2", "inf", "1e999", "250k", "--1", "(1", "#N/A"])
def test_what_is_no_number_is_refused(written):
    with pytest.raises(InputError, match="expected a number"):
        cells("number", [written])


def test_a_mark_that_could_be_decimal_or_thousands_stops_until_it_is_settled():
    with pytest.raises(InputError, match=r'(?s)"1.250" could be 1.25 or 1250.*decimal: comma'):
        cells("number", ["1.250", "2"])
    assert cells("number", ["1.250"], decimal="comma") == [1250]
    assert cells("number", ["1.250", "0,5"]) == [1250, 0.5]
    assert cells("number", ["1.250", "0.5"]) == [1.25, 0.5]


def test_comma_separated_files_have_decimal_points_but_dollars_to_three_places_stop():
    row = read(HEADER + '1,2020-12-31,M,"250,000",1.250\n').frame.iloc[0]

    assert (row["face_amount"], row["multiple"]) == (250000, 1.25)
    assert "could be 250 or 250000" in refusal(HEADER + "1,2020-12-31,M,250.000,1\n")


def test_smoker_words_and_booleans():
    smokers = read("smoker\nNS\nNon-Smoker\nsmoker\nSM\n", [SMOKER]).frame["smoker"]

    assert smokers.tolist() == ["N", "N", "S", "S"]
    assert cells("boolean", ["TRUE", "no", "1"]) == [True, False, True]


def test_a_mapping_adapts_headings_and_codes():
    text = CLEAN.replace("sex", "SX").replace("policy_id", "POLNO")
    mapping = {"policy_id": "POLNO", "sex": {"from": "SX", "codes": {"1": "M", "2": "F"}}}
    table = read(text.replace(",M,", ",1,").replace(",F,", ",2,"), columns=mapping)

    assert table.frame.drop(columns="line").to_numpy().tolist() == ROWS


def test_all_mistakes_are_named_with_line_and_policy():
    assert refusal(HEADER + "\n007,2020-12-31,X,-5,1\n010,,F,1,1\n").splitlines() == [
        't.csv, line 3, policy 007: sex is "X"; expected M or F.',
        "  Correct it, or give `codes` for sex under `columns:`.",
        't.csv, line 3, policy 007: face_amount is "-5"; the least allowed is 0.',
        "t.csv, line 4, policy 010: issue_date is blank.",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "t.csv: is empty"),
        (b"\x89PNG\0\0\x81\x8d\xff", "is not text"),
        (CLEAN.replace("face_amount", "amount"), "put `face_amount: amount` under `columns:`"),
        (CLEAN.replace("multiple", "SEX"), "sex (column 3) and SEX (column 5) could each be sex"),
        (
            CLEAN.replace("multiple", "multple"),
            "multple looks like multiple, but would not be read",
        ),
        (CLEAN.replace("250000", "250,000"), "line 2, policy 007: the row has more cells"),
        (CLEAN.replace("1.5", '"1.5'), "line 2: a quotation mark is not closed"),
        (CLEAN[:-7], "line 3, policy 010: the row has too few cells"),
        (CLEAN + "011\n", "line 4, policy 011: the row has too few cells"),
        (CLEAN.replace("250000,", ""), "line 2, policy 007: the row has too few cells"),
        (HEADER + FIRST[:-1] + ",\n" + SECOND + FIRST[:-1] + ",\n", "010: the row has too few"),
        (CLEAN + '"Pol 1,2020-12-31,M,5,1\nPol 2",,,,\n', "line 4: a quotation mark"),
        (CLEAN.replace("F", "\0"), "line 3: has a NUL character"),
        (CLEAN.encode("utf-16-le"), "name its `encoding`"),
        (CLEAN.replace("010", "POL 10") + "POL 11\n", "policy POL 11: the row has too few cells"),
        (HEADER + '1,2020-12-31,M,5,"1,250"\n', '"1,250" could be 1250 or 1.25'),
        (CLEAN + ",,,77,\n", "line 4: the total of face_amount is 77"),
        (CLEAN + "Total,2020-12-31,M,,1\n", "policy Total: face_amount is blank"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(content, message):
    assert message in refusal(content)


def test_a_name_that_starts_with_total_is_not_taken_for_a_totals_row():
    columns = [Column("fund"), Column("value", "number")]

    assert "line 3" in refusal("fund,value\nBonds,1\nTotal Return Fund,x\n", columns)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "Total,,,300000,\n", "is 300,000, but the file's rows give 251,000.5"),
        (HEADER + "Total,,,300000,\n" + FIRST + SECOND, "line 2: the total of face_amount"),
        (HEADER + FIRST + "Subtotal,,,7,\n" + SECOND, "line 3: the total of face_amount is 7"),
        (CLEAN + "Total (3 policies),,,,\n", "rows is 3, but the file's rows give 2"),
        (CLEAN + "Total,,,0,\n", "line 4: the total of face_amount is 0"),
        (CLEAN + "Record count: 3\n", "line 4: the count of rows is 3"),
    ],
)
def test_a_total_that_the_rows_do_not_give_is_refused(content, message):
    assert message in refusal(content)


def test_a_stated_encoding_is_obeyed_or_refused():
    text = CLEAN.replace("007", "é")

    for encoding in ("utf-16-le", "cp037", "latin-1"):
        assert read(text.encode(encoding), encoding=encoding).frame["policy_id"][0] == "é"
    assert "is not text in utf-8" in refusal(text.encode("cp1252"), encoding="utf-8")


def test_lines_hold_across_blocks_and_a_flood_of_mistakes_is_counted():
    text = HEADER + FIRST * 90_000 + "x,2020-12-31,?,1,1\n" * 1500 + "End of file\n"
    table = read_table(SourceFile("t.csv", text.encode()), COLUMNS, keep_bad_rows=True)

    (fault,) = table.faults
    assert fault.lines.tolist() == list(range(90_002, 91_502))
    assert str(fault.problems[-1]) == "t.csv: sex: expected M or F in 500 more rows."
