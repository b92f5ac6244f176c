"""Declared tables, and an amendment's effect, in a run that reaches the minimum reserve."""

import pandas as pd
import pytest

import valman
from helpers import modeled
from helpers.reported import report
from valman_engine.projection.liabilities.projection import OF_FUNDS
from valman_governance.reports.declared.sources import SOURCES

AMENDMENT = """\
amendment:
  id: tail
  title: Another tail, and its cash flows
  status: adopted
  adopted: 2025-01-01
  effective: 2025-01-01
  layer: company
changes:
  - {rule: vm20.sr.cte, cite: Company policy, formula: max(scenario_reserves) + 500000}
  - rule: vm31.summary.assets
    cite: VM-31 3.C.5
    value: true
    shows:
      - title: Claims by year
        rows: cash-flows
        filter: year <= 5
        columns: {Year: year, Reinsurance: basis, Claims: sum(deaths)}
        group_by: [Year, Reinsurance]
        chart: {kind: line, of: Claims, for_each: Reinsurance}
      - title: Deterministic reserves
        rows: groups
        filter: basis == "after_reinsurance" and dr != 0
        columns: {Group: group, DR: dr}
"""


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    root = modeled.write_workspace(tmp_path_factory.mktemp("tail") / "ws", ["endowment", "ulsg"])
    before = valman.run(root).summary["totals"]
    (root / "rules").mkdir()
    (root / "rules/tail.yaml").write_text(AMENDMENT)
    after = valman.run(root, root / "out").summary["totals"]
    return before, after, root / "out", report(root / "out", "--summaries")


def test_the_effect_on_the_minimum_reserve_is_the_difference_between_two_runs(runs):
    before, after, _, written = runs

    row = written.sheet("Amendments applied for the first time")[0]

    change = after["minimum_reserve"] - before["minimum_reserve"]
    assert change > 1
    assert row["On the minimum reserve"] == pytest.approx(change, abs=0.01)
    assert row["On the NPR before reinsurance"] == 0


def test_tables_are_made_from_the_runs_own_files(runs):
    *_, out, written = runs

    flows = pd.read_csv(out / "cash-flows.csv").query("year <= 5")

    expected = flows.groupby(["year", "basis"])["deaths"].sum().tolist()
    assert [row["Claims"] for row in written.sheet("Claims by year")] == pytest.approx(expected)
    assert any(about.get("alt") == "Claims by year" for _, about in written.html.tags)
    assert [row["Group"] for row in written.sheet("Deterministic reserves")] == ["ulsg"]


def test_the_columns_that_rules_check_allows_are_those_of_the_files(runs):
    files = {name: runs[2] / f"{name}.csv" for name, one in SOURCES.items() if not one.read}
    written = {name: set(pd.read_csv(file)) for name, file in files.items() if file.exists()}

    assert len(written) > 8
    for name, columns in written.items():
        one = SOURCES[name]
        allowed = {*f"{one.text} {one.number} {one.boolean} {one.date} status".split()}
        assert allowed - {*OF_FUNDS, "separate_account"} == columns  # These runs have no funds.
