import datetime as dt
import shutil

import numpy as np
import pytest

from helpers.economy import STRATEGY, asset_supply, calculator, make_workspace, scenario_supply
from helpers.support import ROOT, edit, reference
from valman_engine.errors import InputError
from valman_engine.inputs.dated import choose_dated
from valman_engine.inputs.market_settings import DatedFile

REAL = """\
company: {name: Example Life, state: IA}
valuation_date: 2026-06-30
inforce: inforce.csv
assets: assets.csv
market:
  treasury_curves: treasury-curves.csv
  treasury_history: treasury-20y-history.csv
  default_costs: {file: naic/table-a-default-costs.csv, as_of: 2026-06-30}
  current_spreads:
    - {file: naic/table-f-current-spreads.csv, as_of: 2026-06-30}
    - {file: naic/table-g-current-spreads.csv, as_of: 2026-06-30}
  long_term_spreads:
    - {file: naic/table-h-long-term-spreads.csv, as_of: 2026-06-30}
    - {file: naic/table-i-long-term-spreads.csv, as_of: 2026-06-30}
  swap_spreads: {file: naic/table-j-swap-spreads.csv, as_of: 2026-06-30}
  rating_conversion: naic/table-k-rating-conversion.csv
"""


@pytest.fixture
def root(tmp_path):
    return make_workspace(tmp_path)


def test_ratings_values_and_pimr(root):
    supply = asset_supply(root)

    # Table K: A3 and A+ average 6; NAIC 2 is 9; CM2 is 10; A (low), A and a+ average 6.
    assert supply.portfolio["pbr_rating"].dropna().tolist() == [6, 9, 10, 6]
    # Accrued interest: 3 months on B1, 4 on B2, 6 on B3.
    assert supply.book_value("main") == pytest.approx(1_060_000 + 4_000 + 6_000 + 1_250)
    assert supply.pimr("main") == -1500
    assert supply.draft_reasons == []


def test_the_spread_is_worked_out_from_the_market_value(root):
    # On a flat 4% curve, a 5% bond at par is 1% over Treasuries.
    edit(
        root / "market/treasury-curves.csv",
        "3.67,3.59,3.48,3.47,3.55,3.73,3.94,4.18,4.79,4.84",
        ",".join("4" * 10),
    )
    edit(root / "assets.csv", "5%,1,2027-06-30,,,A (low),A,a+,,,1%", "5%,2,2035-12-31,A2,,,,,,,")

    bond = (
        asset_supply(root)
        .basis("main", STRATEGY, 12)
        .starting_bonds.set_index("asset_id")
        .loc["B3"]
    )

    assert (bond["book_yield"], bond["oas"]) == pytest.approx((0.05, 0.01))


@pytest.mark.parametrize("on", [dt.date(2024, 12, 31), dt.date(2025, 12, 31)])
def test_the_demo_has_data_for_both_year_ends(root, on):
    shutil.copy(ROOT / "examples/demo/assets.csv", root)

    supply = asset_supply(root, calculator(on))

    assert supply.draft_reasons == []
    assert set(supply.portfolio["as_of"].dt.date) == {on}
    assert supply.tables.current_spreads.name == f"market/current-spreads-{on.year}.csv"


def test_only_the_tables_that_are_out_of_date_are_draft_reasons(root):
    reasons = asset_supply(root, calculator(dt.date(2026, 1, 31))).draft_reasons

    assert len(reasons) == 2
    assert "treasury-curves.csv is dated 2025-12-31, which is the wrong period" in reasons[0]
    assert "current-spreads-2025.csv is dated 2025-12-31" in reasons[1]


@pytest.mark.parametrize(
    ("dataset", "years", "chosen", "is_current"),
    [
        ("improvement_scale", [2024, 2025, 2026], 2025, True),
        ("improvement_scale", [2023, 2024, 2026], 2024, False),
        ("term_to_100_lapse", [2015, 2021], 2021, True),
        ("term_to_100_lapse", [2015], 2015, False),
    ],
)
def test_other_periodic_tables_are_chosen_by_their_own_period(dataset, years, chosen, is_current):
    files = [DatedFile(file=f"{year}.csv", as_of=dt.date(year, 9, 30)) for year in years]

    found = choose_dated(files, dataset, calculator())

    assert [file.file for file in found.files] == [f"{chosen}.csv"]
    assert bool(found.draft_reasons) != is_current


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("assets.csv", "A3,A+", "NR,", "line 2, asset B1: it has no rating"),
        ("assets.csv", "A3,A+", "A3,A1", 'asset B1: sp is "A1", which is not one of'),
        ("assets.csv", "A3,A+", "C,D", "asset B1: its PBR credit rating is 21, for which"),
        ("assets.csv", ",2,2%,", ",6,2%,", "asset M1: it has no PBR credit rating"),
        ("assets.csv", "380000,4%", "380000,40%", "asset B1: coupon is over 25%"),
        ("assets.csv", "380000,4%", "95,4%", "market_value is not between 1% and 300% of par"),
        ("assets.csv", "380000,4%", ",4%", "asset B1: market_value is not given"),
        ("assets.csv", "4%,2,2028", "4%,5,2028", "payments_per_year should be"),
        ("assets.csv", "2028-03-31", "2025-12-31", "asset B1: it matured"),
        ("assets.csv", "B2,main", "B2,Main", "asset B2: segment is spelled differently"),
        ("assets.csv", "B2,", "B1,", "line 3, asset B1: the asset is listed twice"),
        ("assets.csv", ",20000,", ",-20000,", "asset C1: book_value is negative"),
        ("market/treasury-curves.csv", "4.18,4.79", "0.0418,0.0479", "set `units: fraction`"),
        ("market/treasury-curves.csv", "4.18,4.79", "4.18,", "no rate for 20y"),
        ("market/current-spreads-2025.csv", "\n2,", "\n1,", "is given twice"),
        (
            "market/current-spreads-2025.csv",
            "\n2,",
            "\n31,",
            "no value for PBR credit rating 6 at life 2",
        ),
        ("valuation.yaml", "assets: assets.csv\n", "", "no starting assets are named"),
    ],
)
def test_bad_input_is_refused_with_its_cause(root, file, old, new, message):
    edit(root / file, old, new)

    with pytest.raises(InputError) as refusal:
        asset_supply(root).basis("main", STRATEGY, 12)

    assert message in str(refusal.value)


def test_a_table_in_percent_is_not_read_as_basis_points(root):
    (root / "market/default-costs-2025.csv").write_text("pbr_rating,wal_1\n6,0.02\n10,0.68\n")

    with pytest.raises(InputError, match="too small to be in basis points"):
        asset_supply(root)


def test_a_gap_in_the_history_is_refused(root):
    edit(root / "market/treasury-20y-history.csv", "2001-03,", "2031-03,")

    with pytest.raises(InputError, match="has no rate for 2001-03"):
        scenario_supply(root).stochastic(12)


def test_an_unknown_segment_is_refused(root):
    with pytest.raises(InputError, match="no assets for segment term"):
        asset_supply(root).pimr("term")


def test_the_published_tables_load_as_they_are(root):
    ignored = shutil.ignore_patterns("experience")
    shutil.copytree(
        reference("data"), root, dirs_exist_ok=True, ignore=ignored, copy_function=shutil.copyfile
    )
    (root / "valuation.yaml").write_text(REAL)
    rules = calculator(dt.date(2026, 6, 30))

    supply = asset_supply(root, rules)

    assert supply.draft_reasons == []
    ratings, lives = np.array([9, 11]), np.array([10, 1])
    assert supply.tables.default_costs.at(ratings, lives) == pytest.approx([43.17e-4, 71.43e-4])
    assert supply.tables.current_spreads.at(ratings, lives) == pytest.approx([109.19e-4, 126.67e-4])
    assert supply.swap_spreads.loc[1, "current"] == pytest.approx(5.74e-4)
    assert scenario_supply(root, rules).generator.mean_reversion_point == pytest.approx(0.0425)
    edit(root / "naic/table-k-rating-conversion.csv", "\n5,A1,", "\n5,A2,")
    (reason,) = asset_supply(root, rules).draft_reasons
    assert "the rules give the moodys rating another number" in reason
