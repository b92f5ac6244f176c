import datetime as dt
import errno
import gc
import zipfile
from xml.etree import ElementTree

import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from valman_governance.outputs import charts, workbook

AWKWARD = ["=1+1", "@SUM(A1)", "{=A1}", "-2+3", "https://example.com", "007"]


def sheets_of(path):
    book = CalamineWorkbook.from_path(str(path))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_text_stays_text_in_a_workbook(tmp_path):
    path = tmp_path / "book.xlsx"
    workbook.write_workbook(path, {"Policies": pd.DataFrame({"policy_id": AWKWARD})})

    assert sheets_of(path)["Policies"] == [["policy_id"], *([text] for text in AWKWARD)]
    markup = zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml").decode()
    assert "<f" not in markup
    assert "hyperlink" not in markup


def test_a_workbook_keeps_types_and_leaves_missing_values_empty(tmp_path):
    table = pd.DataFrame(
        {"sr": [float("nan")], "count": [3], "on": [dt.date(2025, 12, 31)], "passed": [True]}
    )
    workbook.write_workbook(tmp_path / "book.xlsx", {"Term/ULSG": table})

    row = sheets_of(tmp_path / "book.xlsx")["Term ULSG"][1]
    assert row == ["", 3, dt.date(2025, 12, 31), True]


def test_a_table_too_long_for_one_sheet_loses_no_row(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", 2)
    workbook.write_workbook(tmp_path / "book.xlsx", {"Rows": pd.DataFrame({"n": [1, 2, 3]})})

    assert sheets_of(tmp_path / "book.xlsx") == {
        "Rows": [["n"], [1], [2]],
        "Rows 2": [["n"], [3]],
    }


def test_each_bar_of_a_waterfall_starts_where_the_last_ended():
    figure = charts.waterfall("NPR", ("Before", 100), [("up", 30), ("down", -50)], "After")

    axes = figure.axes[0]
    assert [(bar.get_x(), bar.get_width()) for bar in axes.patches] == [(100, 30), (130, -50)]
    assert [text.get_text() for text in axes.texts] == ["+30", "-50", "100", "80"]


def test_a_chart_is_reproducible_whatever_its_labels_hold():
    def image():
        figure = charts.waterfall("From $2.50 to $\\3", ("Before", 1), [("$_^$", 0)], "After")
        return charts.render(figure, "svg")

    assert image() == image()


def test_a_charts_labels_stay_text_in_an_svg_image():
    figure = charts.bar_chart("<script>$1$</script>", ["a\x01b"], {"&c": [1]})

    image = ElementTree.fromstring(charts.render(figure, "svg"))

    texts = {node.text for node in image.findall(".//{*}text")}
    assert {"<script>$1$</script>", "a b", "&c"} <= texts


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_a_large_workbook_on_a_full_disk_fails_as_any_file_would(tmp_path, monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(workbook, "_MOST_CELLS_IN_MEMORY", 0)
    sheets = {"Policies": pd.DataFrame({"policy_id": AWKWARD})}
    workbook.write_workbook(tmp_path / "book.xlsx", sheets)
    monkeypatch.setattr("xlsxwriter.packager.Packager._create_package", fail)

    with pytest.raises(OSError, match="No space"):
        workbook.write_workbook(tmp_path / "book.xlsx", sheets)
    gc.collect()  # XlsxWriter leaves its archive open, and complains when that is collected.
    assert sheets_of(tmp_path / "book.xlsx")["Policies"][1:] == [[text] for text in AWKWARD]


def test_a_cluster_of_bars_has_each_series_amount_and_name():
    figure = charts.bar_chart("DR", ["a", "b"], {"_first": [1, -2], "$second": [3, 4]})

    assert [bar.get_width() for bar in figure.axes[0].patches] == [1, -2, 3, 4]
    assert [text.get_text() for text in figure.legends[0].texts] == ["_first", r"\$second"]
