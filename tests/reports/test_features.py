"""Separate accounts, revenue sharing, riders and Template C, in one variable policy's report."""

import shutil

import pandas as pd
import pytest

from helpers import variable_life
from helpers.reported import report
from helpers.support import ROOT, must, valman

pytestmark = pytest.mark.usefixtures("blank_charts")

STUDY = "8d1176358f8b78dfd8b7846e022320fd8aa124b2708f6c50157e05cbaf49dd0b"  # Lapses, 2020 to 2024.
RIDER = {"accelerated_cost": 0}
STUDIES = "# Company Experience Studies\n\nThe study is of synthetic lives.\n"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    sharing = {"revenue_sharing": (variable_life.SHARING, variable_life.SHARING_MARGIN)}
    root = variable_life.write_workspace(
        tmp_path_factory.mktemp("features") / "ws",
        variable_life.VARIABLE | RIDER,
        assumptions=sharing,
    )
    inforce = pd.read_csv(root / "inforce.csv", dtype=str)
    inforce.assign(accelerated_amount=[50000, None]).to_csv(root / "inforce.csv", index=False)
    shutil.copytree(ROOT / "examples/demo/studies", root / "studies")
    with (root / "assumptions/ulsg-lapse.yaml").open("a") as lapse:
        lapse.write(f"study: {STUDY}\n")
    (root / "narrative").mkdir()
    (root / "narrative/text.md").write_text(STUDIES)
    must("run", root, "--out", root.parent / "out")
    return root.parent / "out"


@pytest.fixture(scope="module")
def written(out, blank_charts):
    return report(out)


def with_study(out, folder, details):
    (folder / "text.md").write_text(STUDIES)
    (folder / "report.yaml").write_text(f"studies:\n  lapse: {details}\n")
    return "--narrative", folder, "--out", folder / "report"


def test_template_c_is_open_whatever_is_written_until_it_is_complete(written, out, tmp_path):
    details = "{performed: 2025, issue_years: 2007-2024, lag_months: 3}"

    filled = report(out, *with_study(out, tmp_path, details))

    why = written.item("assumptions.studies")["open_because"]
    assert "lacks the year performed, the issue years and the reporting lag" in why
    assert "performed, issue_years and lag_months for lapse under `studies`" in why
    assert filled.state("assumptions.studies") == "written"
    [row] = filled.sheet("Data for Template C")
    assert list(row.values())[3:] == [2025, "2020 to 2024", "2007 to 2024", 3]


def test_issue_years_that_run_backward_are_refused(out, tmp_path):
    outcome = valman("report", out, *with_study(out, tmp_path, "{issue_years: 2024 to 2007}"))

    assert (outcome.status, "as in 2005 to 2024" in outcome.err) == (2, True)


def test_the_funds_are_listed_with_their_proxies(written):
    stock, bond, _ = written.sheet("Separate account funds and their proxies")

    assert stock["Proxy"] == "70% diversified US equity, 30% international equity"
    assert (stock["Value"], bond["Value"]) == (106000, 2000)


def test_the_reserve_is_divided_between_the_annual_statements_exhibits(written, out):
    accounts = pd.read_csv(out / "accounts.csv").iloc[0]

    general, separate, *_, total = written.sheet("The reserve by account, after reinsurance")

    assert separate["Reserve"] == pytest.approx(accounts["separate_account_reserve"])
    assert general["Reserve"] == pytest.approx(accounts["general_account_reserve"], abs=0.01)
    assert total["Reserve"] == pytest.approx(accounts["minimum_reserve"], abs=0.01)


def test_the_funds_are_a_step_from_the_present_values_to_the_dr(written):
    [row] = written.sheet("Present values in the DR, after reinsurance")

    assert row["Plus loans, derivatives and separate account"] == pytest.approx(108000, abs=1)


def test_revenue_sharing_is_shown_with_its_margins(written, out):
    values = pd.read_csv(out / "present-values.csv").iloc[0]

    [income] = written.sheet("Net revenue-sharing income in the DR")
    [margins] = written.sheet("Margins on revenue sharing")

    assert income["Present value"] == pytest.approx(values["revenue_sharing"])
    assert list(margins.values())[1:] == [0.08, 0.1]


def test_ulsg_is_classed_as_variable_and_its_rider_is_listed(written):
    by_type, _ = written.sheet("ULSG policies by type")
    [rider] = written.sheet("Riders valued with the base policy")

    assert {row["Type"] for row in written.sheet("ULSG results")} == {"Variable UL"}
    assert list(by_type.values())[:3] == ["Variable UL", 2, 700000]
    assert list(rider.values()) == ["Accelerated death benefit", "ULSG", False, 1, 50000]
