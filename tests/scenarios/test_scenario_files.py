import datetime as dt

import numpy as np
import pandas as pd
import pytest

import valman as api
from helpers.economy import calculator, make_workspace, scenario_supply
from helpers.support import edit, reference, valman
from valman_engine.errors import InputError
from valman_engine.files.folder import SourceFile
from valman_engine.inputs.market_settings import ScenarioSource
from valman_engine.inputs.scenario_files import read_scenario_file
from valman_engine.inputs.treasury import TENOR_NAMES

RATES = list(TENOR_NAMES)
IMPORTS = """\
scenarios:
  stochastic: {file: paths.csv, as_of: 2025-12-31}
  exclusion_test: {file: paths.csv, as_of: 2025-12-31}
"""


@pytest.fixture(scope="module")
def paths(tmp_path_factory):
    return api.scenarios(
        make_workspace(tmp_path_factory.mktemp("paths")), months=12, count=16
    ).paths


@pytest.fixture
def root(tmp_path, paths):
    paths.to_csv(tmp_path / "paths.csv", index=False)
    return make_workspace(tmp_path, IMPORTS)


@pytest.mark.parametrize("suffix", ["csv", "parquet"])
def test_exported_scenarios_come_back_exactly(tmp_path, suffix):
    root = make_workspace(tmp_path)
    generated = scenario_supply(root).exclusion_test(24)
    command = ["scenarios", root, "--kind", "exclusion-test", "--months", 24]

    outcome = valman(*command, "--out", root / f"paths.{suffix}", "--json")

    assert (outcome.status, outcome.json["count"]) == (0, 16)
    assert "vm20.scenarios.mean_reversion_point" in {row["rule"] for row in outcome.json["rules"]}
    edit(root / "valuation.yaml", "market:", IMPORTS.replace("csv", suffix) + "market:")
    supply = scenario_supply(root)
    np.testing.assert_array_equal(supply.exclusion_test(24).yields, generated.yields)
    np.testing.assert_array_equal(supply.deterministic(12).equity[:, 0], generated.equity[:12, 11])
    (reason,) = supply.draft_reasons
    assert "is not stated to be the prescribed set" in reason
    assert "exists already" in valman(*command, "--out", root / f"paths.{suffix}").err


def test_generated_scenarios_are_not_the_prescribed_ones_from_2026(tmp_path, paths):
    root = make_workspace(tmp_path)
    edit(root / "market/treasury-curves.csv", "2025-12-31", "2026-12-31")

    def reasons():
        return valman("scenarios", root, "--on", "2026-12-31", "--months", 12, "--json").json[
            "draft_reasons"
        ]

    (reason,) = reasons()
    assert "not the prescribed one on 2026-12-31" in reason
    paths.to_csv(root / "paths.csv", index=False)
    edit(root / "valuation.yaml", "market:", IMPORTS.replace("2025", "2026") + "market:")
    assert "has the curves of the Academy generator, which is not the prescribed" in reasons()[0]


def origin(root, frame, year, claim):
    """Return the supply of a year's valuation, once it has read `frame` under that claim."""
    frame.to_csv(root / "paths.csv", index=False)
    (root / "shown.md").write_text("A comparison with the prescribed set.")
    (root / "todo.md").write_text("# Demonstration\n\nTODO\n")
    file = f"{{file: paths.csv, as_of: {year}-12-31, source: NAIC, {claim}}}"
    make_workspace(root, f"scenarios: {{stochastic: {file}}}")
    edit(root / "market/treasury-curves.csv", "2025-12-31", f"{year}-12-31")
    supply = scenario_supply(root, calculator(dt.date(year, 12, 31)))
    supply.stochastic(12)
    return supply


def rounded(paths):
    return paths.round(4)


def shifted(paths):
    return paths.assign(**paths[RATES].add(0.01 * (paths.month > 0), axis=0))


def humped(paths):
    return paths.assign(**{"5y": paths["5y"] + 0.002 * (paths.month > 0)})


@pytest.mark.parametrize(
    ("change", "year", "claim", "reason", "note"),
    [
        (rounded, 2026, "prescribed: true", "curves of the Academy generator", None),
        (shifted, 2026, "prescribed: true", "curves of the Academy generator", None),
        (humped, 2026, "", "not stated to be the prescribed set", None),
        (humped, 2026, "prescribed: true", None, "on the company's word."),
        (rounded, 2025, "prescribed: true", None, "cannot tell it from its own rebuild"),
        (rounded, 2026, "demonstration: shown.md", None, "rests on shown.md"),
        (rounded, 2026, "demonstration: todo.md", 'todo.md says "TODO"', "rests on todo.md"),
    ],
)
def test_being_imported_does_not_make_a_set_prescribed(
    tmp_path, paths, change, year, claim, reason, note
):
    supply = origin(tmp_path, change(paths), year, claim)

    for expected, found in ((reason, supply.draft_reasons), (note, supply.notes)):
        assert [expected in one for one in found] == ([True] if expected else [])


def test_a_small_set_needs_the_picker(tmp_path):
    supply = scenario_supply(make_workspace(tmp_path, "scenarios: {count: 3}"))

    assert supply.stochastic(12, first=1, count=64).ids == (2, 3)
    (reason,) = supply.draft_reasons
    assert "7.G.2.c" in reason


def test_scenarios_of_another_date_are_draft_reasons(root):
    supply = scenario_supply(root, calculator(dt.date(2024, 12, 31)))

    supply.stochastic(12)

    period, _, curve = supply.draft_reasons
    assert "paths.csv is dated 2025-12-31, which is the wrong period" in period
    assert "does not start from the Treasury curve" in curve


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda f: f[f.month <= 11], "too short: it has 11 months, and the projection needs 12"),
        (lambda f: f.drop(index=18), "has a gap: scenario 2 lacks month 5"),
        (lambda f: f[f.month > 0], "scenario 1 lacks month 0"),
        (lambda f: f[:-1], "scenario 16 lacks month 12"),
        (lambda f: f[:0], "has no scenarios"),
        (lambda f: pd.concat([f, f[3:4]]), "line 210: the scenario and month are given twice"),
        (lambda f: f.assign(**(f[RATES] * 100)), "set `units: percent`"),
        (lambda f: f.assign(**{"5y": f["5y"] * 100}), "a rate lies outside"),
        (lambda f: f.assign(**{"5y": f["5y"].mask(f.index == 4)}), "line 6: 5y is blank"),
        (lambda f: f.drop(columns="7y"), "the column 7y is missing"),
        (lambda f: f.assign(equity=f.equity + 1), "not a monthly return"),
        (lambda f: f.assign(equity=f.equity.mask(f.index == 4)), "line 6: equity is blank"),
        (lambda f: f[f.scenario != 9], "the exclusion test needs 16"),
        (lambda f: f.assign(format=2), "reads up to format 1"),
    ],
)
def test_a_bad_scenario_file_is_refused_with_its_cause(root, paths, spoil, message):
    spoil(paths).to_csv(root / "paths.csv", index=False)

    with pytest.raises(InputError) as refusal:
        scenario_supply(root).exclusion_test(12)

    assert str(refusal.value).startswith("paths.csv")
    assert message in str(refusal.value)


def test_row_order_headings_and_stated_units_make_no_difference(root, paths):
    expected = scenario_supply(root).stochastic(12)
    scaled = paths.assign(**(paths[[*RATES, "equity"]] * 100)).sample(frac=1, random_state=0)
    headings = {"scenario": "Scen", "month": "TIME", "3m": "3 Mo", "1y": "UST_1Y"}
    scaled.rename(columns=headings).to_csv(root / "paths.csv", index=False)
    edit(root / "valuation.yaml", "paths.csv,", "paths.csv, units: percent,")

    found = scenario_supply(root).stochastic(12)

    np.testing.assert_allclose(found.yields, expected.yields, rtol=1e-12)
    np.testing.assert_allclose(found.equity, expected.equity, rtol=1e-12)


def test_the_published_sample_path_loads_as_it_is():
    path = reference("data/airg-sample-scenario.csv")

    read = read_scenario_file(SourceFile.read(path), ScenarioSource(file="x", as_of="2019-12-31"))
    yields, _ = read.take(np.arange(1), read.months)

    assert yields.shape == (361, 10, 1)
    assert yields[1, 8, 0] == 0.022894


def test_bad_options_are_reported_together(root):
    outcome = valman("scenarios", root, "--kind", "stochastik", "--months", 0, "--out", "x.txt")

    assert outcome.status == 2
    assert all(text in outcome.err for text in ("Did you mean stochastic", "--months", "x.txt"))
