"""The modeled reserves of a small workspace: identities, and figures worked out apart."""

import dataclasses
import pickle

import numpy as np
import pandas as pd
import pytest

import valman
from helpers import modeled
from helpers.modeled import run, table, write_workspace
from helpers.support import valman as command
from valman_engine.projection.liabilities import segment
from valman_engine.projection.liabilities.projection import Multipliers
from valman_engine.request import RunRequest
from valman_engine.reserves.minimum.run import net_premium_of, sources_of
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.iteration import settle
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.modeled.parts import divide
from valman_engine.reserves.modeled.reserves import Reserves, cte_standard_error
from valman_engine.runs.run import run_valuation


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    root = write_workspace(tmp_path_factory.mktemp("whole"), modeling={})
    return valman.run(root, root / "out")


@pytest.fixture(scope="module")
def models(whole):
    """Return the sources and the parts by name, for calculating without a run."""
    valuation = run_valuation(RunRequest(whole.out.parent, only="npr"))
    sources = sources_of(valuation)
    return sources, {part.name: part for part in divide(sources, net_premium_of(valuation))}


def test_the_minimum_reserve_is_the_npr_plus_each_categorys_excess(whole):
    groups = table(whole, "groups")

    assert groups["dr"].notna().tolist() == [True, False, True, True]
    assert groups["sr"].notna().tolist() == [False, False, True, True]
    modeled_reserve = groups[["dr", "sr"]].max(axis=1)
    excess = (modeled_reserve - groups["npr"] + groups["due_deferred_premium"]).clip(lower=0)
    expected = groups["npr"] + excess.fillna(0)
    assert excess["term"] > 0
    assert groups["minimum_reserve"].tolist() == pytest.approx(expected.tolist())
    assert whole.summary["totals"]["minimum_reserve"] == pytest.approx(expected.sum(), abs=0.01)


def test_policies_share_their_groups_reserve_in_proportion_to_npr(whole):
    term = whole.policies[whole.policies["group"] == "term"]

    share = table(whole, "groups").loc["term", "minimum_reserve"] / term["npr"].sum()
    assert term["minimum_reserve"].tolist() == pytest.approx((term["npr"] * share).tolist())


def test_the_dr_is_the_present_value_of_the_cash_flows_that_the_run_shows(whole):
    values = table(whole, "present-values").drop(columns=["basis", "category"]).loc["ulsg"]
    income = values.filter(segment.INCOME_ITEMS).sum()

    expected = values.sum() - 2 * income - 60_000  # The segment's PIMR in assets.csv.
    assert table(whole, "groups").loc["ulsg", "dr"] == pytest.approx(expected)


def test_the_sr_is_the_mean_of_the_worst_three_of_ten_scenarios_less_the_pimr(whole):
    reserves = table(whole, "scenario-reserves").loc["ulsg", "reserve"]

    assert len(reserves) == 10
    expected = reserves.nlargest(3).mean() - 60_000
    assert table(whole, "groups").loc["ulsg", "sr"] == pytest.approx(expected)


def test_starting_assets_end_within_the_collar(whole):
    collar = table(whole, "collar")

    assert collar["within_collar"].all()
    assert collar["measured"].tolist() == pytest.approx(collar["modeled_reserve"].tolist(), 0.02)


def test_margins_raise_the_reserve(whole):
    effects = whole.tables["margins"].set_index(["margin", "group"])["effect"]

    assert (effects[["mortality", "expenses", "all"]] > 0).all()
    assert effects["lapse", "ulsg"] > 0


def test_flexible_premiums_get_the_four_prescribed_sensitivities(whole):
    changes = whole.tables["sensitivities"].set_index(["group", "test"])["change"]

    assert (changes[:, "mortality +10%"] > 0).all()
    assert changes["ulsg", "lapse -10%"] > 0 > changes["ulsg", "lapse +10%"]
    assert changes["ulsg"].index.str.startswith("premium pattern").sum() == 4
    assert not changes["term"].index.str.startswith("premium").any()


def test_the_trail_names_the_rules_and_assumptions_of_each_figure(whole):
    used = whole.rules_used.groupby("rule_set")["rule"].agg(set)
    assumptions = whole.tables["assumptions-used"].set_index("assumption")

    assert {"vm20.sr.cte_level", "vm20.sr.discount_rate"} <= used["ulsg SR"]
    assert "vm20.behavior.post_level_share_dr" in used["term model"]
    assert len(assumptions.loc["ulsg-lapse", "sha256"]) == 64
    assert "yrt-rates" not in assumptions.index


def test_explain_shows_a_groups_dr_and_sr_from_the_record(whole):
    steps = command("explain", whole.out, "ulsg", "--json").json["steps"]

    figures = {step["name"]: step["value"] for step in steps}
    reported = table(whole, "groups").loc["ulsg"]
    assert figures["ulsg: DR after reinsurance"] == reported["dr"]
    assert figures["ulsg: SR after reinsurance"] == reported["sr"]
    assert "VM-20 5.D" in command("explain", whole.out, "ulsg").out


def test_the_two_dr_methods_agree(whole, tmp_path):
    elections = modeled.SETTINGS["elections"] | {"dr_method": "direct_iteration"}

    iterated = run(tmp_path, ["term"], elections=elections)

    flows = table(iterated, "cash-flows")
    assert flows["assets"].iloc[-1] == pytest.approx(0, abs=0.02)
    expected = table(whole, "groups").loc["term", "dr"]
    assert table(iterated, "groups").loc["term", "dr"] == pytest.approx(expected, abs=0.25)


@pytest.mark.parametrize("name", ["term", "endowment", "flexible", "ulsg"])
def test_ending_assets_are_what_the_start_had_beyond_the_dr(models, name):
    sources, parts = models

    found = Reserves(sources).present_value(parts[name], ProjectionBasis(), 150_000)

    left = found.projected.assets[-1, 0] * found.projected.discount[-1, 0]
    assert 150_000 - found.reserve == pytest.approx(left, abs=0.005)
    assert found.projected.in_force[-1, 0] == 0


def test_loans_are_all_repaid(models):
    sources, parts = models

    projected = Reserves(sources).project(parts["endowment"], ProjectionBasis(), 30_000)

    assert projected.held_outside[0] == 2000
    repaid = projected.cash_flows[segment.ITEMS.index("loan_repayments")]
    assert repaid.sum() == pytest.approx(2000) and repaid.min() < 0


def test_results_do_not_depend_on_threads_or_block_size(models, monkeypatch):
    sources, parts = models
    model = parts["flexible"].model
    policies = tuple(piece.policies for piece in model.prepare(ProjectionBasis()))
    assets = sources.asset_basis("other", model.months, ProjectionBasis())
    scenarios = sources.scenarios.generator.stochastic(model.months, 70, 1)
    block = segment.Block(policies, assets, scenarios, 15_000)

    monkeypatch.setenv("VALMAN_THREADS", "1")
    first = segment.project(block)
    monkeypatch.setenv("VALMAN_THREADS", "3")
    second = segment.project(pickle.loads(pickle.dumps(block)), block_size=23)

    for field in dataclasses.fields(first):
        assert np.array_equal(getattr(first, field.name), getattr(second, field.name)), field.name


def test_cash_flows_that_ignore_the_scenario_are_projected_once(models):
    sources, parts = models
    model = parts["term"].model
    scenarios = sources.scenarios.exclusion_test(model.months)

    once = model.project(scenarios, 10_000)
    each = model.project(scenarios, 10_000, multipliers=Multipliers(lapse=np.ones((1, 16))))

    assert not once.policy_months.any() and each.policy_months.all()
    assert once.assets == pytest.approx(each.assets)


def test_crediting_and_dividends_follow_the_portfolio_rate(models):
    sources, parts = models
    for name, item in [("flexible", "maturities"), ("endowment", "dividends")]:
        model = parts[name].model
        rising, falling = sources.scenarios.exclusion_test(model.months).select([0, 2]), 0
        projected = model.project(rising, 30_000)
        rising, falling = projected.cash_flows[segment.ITEMS.index(item)].sum(axis=0)
        assert projected.portfolio_rates[8, 0] > projected.portfolio_rates[8, 1]
        assert rising != falling if name == "flexible" else rising > falling


def test_a_weight_stands_for_that_many_policies(models):
    sources, parts = models
    part = parts["ulsg"]
    doubled = CashFlowModel(
        sources, "doubled", part.policies, "ulsg", weights=2, years=part.model.years
    )
    scenario = sources.scenarios.deterministic(doubled.months)

    assert doubled.project(scenario, 200_000).assets == pytest.approx(
        2 * part.model.project(scenario, 100_000).assets
    )


def test_survivors_carry_their_funds_to_a_future_date(models):
    sources, parts = models
    model = parts["ulsg"].model
    scenario = sources.scenarios.deterministic(model.months)
    projected = model.project(scenario, 100_000)

    later = model.survivors(model.path(projected, scenario), 12)

    assert later["in_force"].sum() == pytest.approx(projected.in_force[0, 0])
    # G1 pays 1,600 less a 2% margin on April 20, and its guarantee earns 3%. Charges take it all.
    expected = 10_600 * 1.03 + 1568 * 1.03 ** ((8 + 11 / 31) / 12)
    assert later["guarantee_life"].iloc[0] == pytest.approx(expected)
    assert later["account_value"].iloc[0] == 0 < later["account_value"].iloc[1]


def test_a_policy_with_no_account_and_no_guarantee_ends_at_once(models):
    sources, parts = models
    model = parts["ulsg"].model
    scenario = sources.scenarios.deterministic(model.months)
    path = model.path(model.project(scenario, 100_000), scenario)

    in_force = {
        pattern: model.survivors(path, 60, ProjectionBasis(premium_pattern=pattern))[
            "in_force"
        ].iloc[0]
        for pattern in (None, "none", "single", "level", "minimum")
    }

    assert in_force.pop("none") == 0
    assert min(in_force.values()) > 0.9


def test_profits_after_the_level_period_are_dropped_and_losses_kept(models):
    sources, parts = models
    model = parts["term"].model
    scenario = sources.scenarios.deterministic(model.months)
    path = model.path(model.project(scenario, 10_000), scenario)

    tested = model.post_level(ProjectionBasis())

    # 30 per 1,000 covers the nonsmokers' claims, but not the 65-year-old smoker's.
    assert tested["share"].tolist() == [0, 0, 1]
    assert (model.survivors(path, 72)["in_force"] > 0).tolist() == [False, False, True]
    assert (model.survivors(path, 72, ProjectionBasis(reserve="none"))["in_force"] > 0).all()


def test_a_negative_term_dr_starts_from_borrowed_assets_within_the_collar(tmp_path):
    rich = modeled.PRODUCTS["T10"].replace("2.2", "12")
    heading = f"product: T10\nage_basis: nearest\n{modeled.MORTALITY}"

    result = run(tmp_path, ["term"], {"products/T10.yaml": heading + rich})

    term, collar = table(result, "groups").loc["term"], table(result, "collar").loc["all segments"]
    assert term["dr"] < 0 and term["minimum_reserve"] == pytest.approx(term["npr"])
    assert collar["lower"] == pytest.approx(1.02 * term["dr"])
    assert collar["starting_assets"] < 0 and collar["within_collar"]


def test_a_miss_of_the_collar_is_reported_and_changes_no_step(tmp_path):
    result = run(tmp_path, ["term"], modeling=modeled.SETTINGS["modeling"] | {"most_iterations": 1})

    assert result.summary["modeled"]["within_collar"]["after_reinsurance"] is False
    warnings = " ".join(result.summary["warnings"])
    assert "had not settled after 1 iterations" in warnings and "(VM-20 7.D.3)" in warnings


def test_the_search_for_assets_says_when_it_has_not_converged():
    def smooth(assets):
        return assets, 100 - 1.8 * assets, abs(100 - 1.8 * assets) < 1e-9

    def jumping(assets):
        return assets, 5.0 if assets < 7 else -3.0, False

    assert settle(smooth, 0, 10) == (pytest.approx(100 / 1.8), 3, True)
    assert settle(jumping, 0, 10)[1:] == (10, False)


def test_the_ctes_standard_error_is_that_of_repeated_samples():
    samples = np.random.default_rng(0).lognormal(size=(2000, 500), sigma=0.5)

    observed = np.sort(samples)[:, -150:].mean(axis=1).std()

    estimated = np.mean([cte_standard_error(sample, 0.7) for sample in samples])
    assert estimated == pytest.approx(observed, rel=0.05)
    assert cte_standard_error(np.arange(3.0), 0.7) is None


def test_groups_of_a_subgroup_offset_each_other_but_categories_stand_alone(tmp_path):
    groups = [
        {"name": name, "products": [code], "segment": segment_name, "subgroup": "all"}
        for name, code, segment_name in [
            ("a", "WL", "other"),
            ("b", "UL", "other"),
            ("c", "T10", "term"),
        ]
    ]

    result = run(tmp_path, groups)

    assert table(result, "stochastic-reserves").index.tolist() == ["a+b", "c"]
    together = result.tables["categories"].query("category == 'other'")["sr"].iloc[0]
    assert together <= table(result, "groups").loc[["a", "b"], "sr"].sum() + 1e-6


def test_a_group_of_two_categories_shares_its_dr_in_proportion(tmp_path):
    mixed = {"name": "mixed", "products": ["T10", "ULSG"], "segment": "term"}

    result = run(tmp_path, [mixed])

    steps = table(result, "reserve-steps").query(
        "step.str.contains('alternative') and figure == 'DR'"
    )
    alone, combined = steps["value"][["mixed/term", "mixed/ulsg"]], steps["value"]["mixed"]
    expected = alone * combined / alone.sum()
    assert table(result, "groups")["dr"].tolist() == pytest.approx(expected.tolist())


def test_an_exclusion_that_fails_leaves_the_reserve_to_be_calculated(tmp_path):
    elections = {
        "stochastic_exclusion": {"method": "certification", "date": "2024-12-31"},
        "deterministic_exclusion": {"method": "net_premium"},
    }
    groups = [{"name": name, **modeled.GROUPS[name], **elections} for name in ("term", "ulsg")]

    result = run(tmp_path, groups)

    assert table(result, "exclusion-tests")["obstacle"].fillna("").tolist() == [
        "",
        "term insurance always needs a deterministic reserve",
        "certification is closed to this group",
        "the group is not excluded from the stochastic reserve",
    ]
    assert table(result, "groups")[["dr", "sr"]].notna().to_numpy().tolist() == [[1, 0], [1, 1]]


def test_the_net_premium_test_sums_the_premiums_of_future_years(whole):
    test = table(whole, "exclusion-tests").query("test == 'deterministic'").loc["endowment"]

    net_premium = whole.policies.set_index("policy_id").loc["W1", "valuation_net_premium"]
    assert test["gross_premiums"] == 9 * 6400  # Policy years 7 to 15.
    assert test["net_premiums"] == pytest.approx(9 * net_premium)


def test_a_workspace_without_groups_gives_its_npr_and_says_what_it_lacks(tmp_path):
    root = write_workspace(tmp_path, ["term"])
    settings = root / "valuation.yaml"
    settings.write_text(modeled.yaml.safe_dump(modeled.SETTINGS))

    summary = valman.run(root).summary

    assert "minimum_reserve" not in summary["totals"]
    assert any("also needs `groups`" in warning for warning in summary["warnings"])


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("valuation.yaml", "- T10", "- T11", "there is no product T11"),
        ("valuation.yaml", "- T10", "- WL", "T10 is in no group"),
        ("valuation.yaml", "name: term", "name: level", "has no assets for segment level"),
        ("assumptions/term-lapse.yaml", "T10, ", "", "no lapse assumption is in effect for T10"),
        ("assumptions/ulsg-lapse.yaml", "  last_credible_year: 8\n", "", "add last_credible_year"),
        ("inforce.csv", ",1600,", ",,", "policy G1: annual_premium"),
    ],
)
def test_missing_input_is_named(tmp_path, file, old, new, message):
    root = write_workspace(tmp_path, ["term", "ulsg"])
    text = (root / file).read_text()
    assert old in text
    (root / file).write_text(text.replace(old, new))

    outcome = command("run", root)

    assert outcome.status == 2 and message in outcome.err
    assert not (root / "out").exists()


def test_compare_reconciles_the_totals_policy_by_policy(whole, tmp_path):
    theirs = whole.policies[["policy_id", "minimum_reserve"]].set_index("policy_id").round(2)
    theirs.rename(columns={"minimum_reserve": "STAT"}).to_csv(tmp_path / "same.csv")
    theirs.loc["T1"] += 100
    theirs = pd.concat([theirs.drop("W1"), pd.DataFrame({"minimum_reserve": 7.0}, ["X9"])])
    theirs.to_csv(tmp_path / "other.csv", index_label="policy_id")

    same = command("compare", whole.out, tmp_path / "same.csv", "--column", "minimum_reserve=STAT")
    other = command("compare", whole.out, tmp_path / "other.csv", "--json")

    assert (same.status, other.status) == (0, 1)
    assert [(d["policy_id"], round(d["difference"])) for d in other.json["differences"]] == [
        ("T1", -100)
    ]
    assert [(u["policy_id"], u["only_in"]) for u in other.json["unmatched"]] == [
        ("W1", "valman"),
        ("X9", "other"),
    ]
    (total,) = other.json["totals"]
    parts = ("only_in_valman", "only_in_other", "beyond_tolerance", "within_tolerance")
    assert sum(total[part] for part in parts) == pytest.approx(total["difference"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("policy_id,npr\nT1,5\nT1,6\n", "line 3"),
        ("policy_id,reserve\nT1,5\n", "--column npr=HEADING"),
        ("policy_id,npr\nT1,five\n", "five"),
    ],
)
def test_compare_refuses_a_file_that_it_cannot_match(whole, tmp_path, text, message):
    (tmp_path / "other.csv").write_text(text)

    outcome = command("compare", whole.out, tmp_path / "other.csv")

    assert outcome.status == 2 and message in outcome.err
