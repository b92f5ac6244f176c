"""Every rule of Sections 4 to 9 is one that a run uses: amending it moves a result.

The rules of assets, scenarios and mortality have such a test beside their own code, and all reach
the run by the same few routes. Here one of each route is tried, or every one of them if
VALMAN_EVERY_RULE is set, which takes some minutes.
"""

import functools
import os
import re
import shutil

import pytest
import yaml

import valman
from assets.test_asset_rules_are_wired import CHANGES as OF_ASSETS
from helpers import economy, modeled, variable_life
from helpers.support import ROOT
from test_rules_move_the_run import BOOK, TRIED, loading_once, write_amendment
from test_rules_move_the_run import RULES as OF_EARLIER_SECTIONS
from valman_engine.errors import InputError

RULES = sorted(
    rule
    for rule in BOOK.rules.keys() - OF_EARLIER_SECTIONS
    if rule.startswith("vm20.") and not rule.startswith(("vm20.simplification.", "vm20.guarantee."))
)
ROUTES = {
    "vm20.assets.default_cost",
    "vm20.assets.alternative_share",
    "vm20.scenarios.long_rate.reversion",
    "vm20.scenarios.test.pop",
    "vm20.data.is_current",
    "vm20.hedge.payoffs",
    "vm20.mortality.industry_margin",
    "vm20.credibility.level",
    "vm20.mortality.study_is_recent",
}
TESTED_ELSEWHERE = {*OF_ASSETS, *(r for r in RULES if ".mortality." in r or ".credibility." in r)}
OF_HEDGES = [rule for rule in RULES if ".hedge." in rule]
OF_FUNDS = [rule for rule in RULES if ".funds." in rule]
TESTED_ELSEWHERE |= {*OF_HEDGES, *OF_FUNDS}
if not os.environ.get("VALMAN_EVERY_RULE"):
    RULES = [rule for rule in RULES if rule in ROUTES or rule not in TESTED_ELSEWHERE]

# The formulas to try, where the plain values of `TRIED` make no sense or move nothing.
FORMULAS = {
    **{rule: [str(change).lower()] for rule, change in OF_ASSETS.items()},
    "vm20.assumptions.claim_obstacle": ['"refused"'],
    "vm20.assumptions.claim_test_size": ["0.5"],
    **{r: ["0.9 * unamended"] for r in OF_HEDGES + OF_FUNDS if BOOK.rules[r].type.kind == "number"},
    "vm20.assets.swap_table_term": ["5"],
    "vm20.behavior.level_years": ["8"],
    "vm20.credibility.method": ['"limited_fluctuation"'],
    "vm20.det.certification_obstacle": ['"refused"'],
    "vm20.det.mortality_covered": ["false"],
    "vm20.det.mortality_with_margins": ["true"],
    "vm20.det.obstacle": ['"refused"'],
    "vm20.det.future_net_premiums": ["1e9"],
    "vm20.dr.by_category": ["category_dr + 1000"],
    "vm20.dr.scenario": ["1"],
    "vm20.scenarios.import_obstacle": ['"refused"'],
    "vm20.sert.baseline_scenario": ["1"],
    "vm20.sert.increase": ["1e6"],
    "vm20.sert.threshold": ["0.001"],
    "vm20.set.obstacle": ['"refused"'],
    "vm20.set.renewal_years": ["0"],
    "vm20.sr.cte_level": ["0.9"],
    "vm20.sr.least_obligation": ["1e9"],
}
# Limits and conditions, which move no amount: the run that passed them must now be refused.
GUARDS = {
    "vm20.assets.alternative_treasury_share": "0.1",  # Alone, it takes the shares past 100%.
    "vm20.assumptions.margin_provided": "false",
    "vm20.det.lapse_rate": "0.01",
    "vm20.expenses.inflation_reflected": "false",
    "vm20.mortality.company_margin_tables_start": "1",
    "vm20.mortality.deaths_conserved": "false",
    "vm20.mortality.table_allowed": "false",
    "vm20.scenarios.extension_limit": "-1",
    "vm20.scenarios.test.count": "12",
}
# Conditions that the Manual only recommends: the run that met them must now warn.
WARNINGS = {
    "vm20.mortality.study_is_recent": "see to its review",
    "vm20.mortality.study_period_met": "is outside VM-20 9.C.2.e.ii",
}
RESULTS = {
    "categories": ["dr", "sr", "minimum_reserve"],
    "exclusion-tests": ["passed", "net_premiums", "gross_premiums"],
    "adjusted-reserves": ["adjusted_dr"],
    "collar": ["starting_assets", "measured", "lower", "upper", "within_collar"],
}
FIGURES = {"npr": 1000, "due_deferred_premium": 0, "dr": 1100, "sr": 1200}
RATIO = {"adjusted_dr": [159] + [100] * 15, "pv_benefits": 1000}
TERM = {"name": "term", "products": ["T10"]}


def projected(groups, root, files=None, **settings):
    groups = [{**group, "segment": "main"} for group in groups]
    modeled.write_workspace(
        root, groups, {"assets.csv": economy.ASSETS} | (files or {}), **settings
    )


def imported(root):
    """Groups from another system, one for each route to an exclusion."""
    certified = {"method": "certification", "date": "2025-06-30"}
    elected = {
        "ratio": ({"method": "asset_adequacy_ratio"}, {"method": "net_premium"}, "other"),
        "certified": (certified, certified, "other"),
        "level": (certified, {"method": "net_premium"}, "term"),
    }
    results = FIGURES | RATIO | {"net_premiums": 1, "gross_premiums": 2}
    files = modeled.group_document(
        "external_results", "term", system="X", results={"dr": 0, "sr": 0}
    )
    phased = {"type": "yrt_phase_in", "reserve": "dr", "amount": 70, "reason": "Made up"}
    files |= modeled.group_document("adjustments", "level", adjustments=[phased])
    groups = [TERM]
    for name, (sr, dr, category) in elected.items():
        files |= modeled.group_document("external_results", name, system="X", results=results)
        exclusions = {"stochastic_exclusion": sr, "deterministic_exclusion": dr}
        groups.append({"name": name, "category": category, **exclusions})
    elections = modeled.SETTINGS["elections"] | {"yrt_phase_in_final_year": 2028}
    modeled.write_workspace(root, groups, files, elections=elections)


def excluded_term(root):
    projected([TERM | {"stochastic_exclusion": modeled.RATIO}], root)


def ceded_term(root):
    treaty = {"name": "Y", "type": "yrt", "products": ["T10"], "share": 0.5, "guaranteed": True}
    files = {"yrt.csv": "from_year,rate\n1,3\n"}
    projected([TERM], root, files, treaties=[treaty | {"premium_rates": "yrt.csv"}])


def non_material_guarantee(root):
    elections = {
        "stochastic_exclusion": {"method": "demonstration", "date": "2025-06-30"},
        "deterministic_exclusion": {"method": "net_premium"},
    }
    projected([{"name": "ulsg", "products": ["ULSG"], **elections}], root)
    with (root / "products/ULSG.yaml").open("a") as product:
        product.write("elections: {non_material_guarantee: true}\n")
    mortality = root / "assumptions/mortality.yaml"  # Only with its margins is it above the CSO.
    mortality.write_text(mortality.read_text().replace("additional: 0%", "additional: 100%"))


def two_categories(root):
    excluded = {"stochastic_exclusion": {"method": "demonstration", "date": "2025-06-30"}}
    projected([{"name": "mixed", "products": ["T10", "ULSG"], **excluded}], root)


def savings(root):
    """Dividends, loans, crediting and dynamic lapses."""
    excluded = {"stochastic_exclusion": {"method": "demonstration", "date": "2025-06-30"}}
    projected([{"name": "savings", "products": ["WL", "UL"], **excluded}], root)


def company_mortality(method, root, table="vbt2015"):
    """The demo's experience, graded early enough for a short term to reach the industry table."""
    elections = modeled.SETTINGS["elections"] | {"credibility_method": method}
    group = TERM | {"stochastic_exclusion": modeled.RATIO}
    projected([group], root, elections=elections)
    shutil.copytree(ROOT / "examples/demo/experience", root / "experience")
    limited = table == "vbt2008"
    study = yaml.safe_load((root / "experience/mortality.yaml").read_text())
    study["expected"] |= {"table": table, "form": "limited_underwriting" if limited else "primary"}
    (root / "experience/mortality.yaml").write_text(yaml.safe_dump(study))
    document = yaml.safe_load((ROOT / "examples/demo/assumptions/mortality.yaml").read_text())
    document["study"] = valman.study(root, "mortality").sha256
    document["anticipated"] |= {
        "industry_table": table,
        "limited_underwriting": limited,
        "credibility_method": method,
        "grading": {"begin_early": 20},
    }
    (root / "assumptions/mortality.yaml").write_text(yaml.safe_dump(document))


def as_first_known(root):
    """Until the Manual was clarified, anticipated mortality was graded too."""
    company_mortality("buhlmann", root)
    product = root / "products/T10.yaml"
    for other in set(product.parent.glob("*.yaml")) - {product}:
        other.unlink()
    product.write_text(product.read_text().replace("cso2017", "cso2001"))
    return {"known_on": "2016-12-31"}


def picked_scenarios(root):
    projected([TERM], root, scenarios={"count": 5, "picked": True})


def claimed_immaterial(root):
    excluded_term(root)
    with (root / "assumptions/term-conversion.yaml").open("a") as assumption:
        assumption.write("immaterial: true\n")


def extended_scenarios(root):
    """They end when only one small policy is left."""
    excluded_term(root)
    valman.scenarios(root, "exclusion-test", months=156, out=root / "tests.csv")
    with (root / "inforce.csv").open("a") as inforce:
        inforce.write("T4,T10,2023-06-01,30,F,N,1000,annual,,,,\n")
    settings = yaml.safe_load((root / "valuation.yaml").read_text())
    tests = {"file": "tests.csv", "as_of": "2025-12-31"}
    settings["scenarios"] = {"exclusion_test": tests, "extend": True}
    (root / "valuation.yaml").write_text(yaml.safe_dump(settings))


def variable(root):
    shared = variable_life.SHARING, variable_life.SHARING_MARGIN
    variable_life.write_workspace(root, assumptions={"revenue_sharing": shared})


def indexed(root):
    account = {"name": "a", "allocation": 1, "cap": 0.1, "guaranteed_cap": 0, "option_cost": 0.04}
    prices = {"volatility": 0.16, "dividend_yield": 0.02, "friction": 0.02}
    crediting = {"spread": 0.01, "index": prices}, {"spread_given_up": 0.001}
    product = variable_life.FIXED | {"index_accounts": [account]}
    variable_life.write_workspace(root, product, assumptions={"crediting": crediting})


def swap_and_floater(root):
    assets = """\
asset_id,segment,kind,par,book_value,market_value,coupon,payments_per_year,maturity_date,sp,\
floating_index,floating_margin,notional,strike
F,main,bond,9000,9000,9000,5%,4,2032-12-31,A,sofr,1%,,
S,main,payer_swap,,50,,,4,2030-12-31,,sofr,,10000,3%
"""
    swaps = "tenor_years,current,long_term\n0.25,-10,-40\n1,5,5\n5,30,30\n"
    projected([TERM], root, {"assets.csv": assets, "swaps.csv": swaps})
    settings = yaml.safe_load((root / "valuation.yaml").read_text())
    settings["market"]["swap_spreads"] = {"file": "swaps.csv", "as_of": "2025-12-31"}
    (root / "valuation.yaml").write_text(yaml.safe_dump(settings))


def declared_dividends(root):
    liability = {"type": "dividend_liability", "amount": 70, "reason": "Made up"}
    files = modeled.group_document("adjustments", "par", adjustments=[liability])
    projected([{"name": "par", "products": ["WL"]}], root, files)


def loosely_hedged(root):
    flows = "scenarios,year,cash_flow,statement_value\nall,0,0,0\nall,1,500,0\n"
    body = {"system": "X", "asset_cash_flows": "hedge.csv", "future_hedging": "not_clearly_defined"}
    files = modeled.group_document("external_results", "term", **body)
    projected([TERM], root, files | {"assumptions/hedge.csv": flows})


# The quickest come first.
WORKSPACES = [
    imported,
    non_material_guarantee,
    excluded_term,
    ceded_term,
    two_categories,
    *(functools.partial(company_mortality, m) for m in ("buhlmann", "limited_fluctuation")),
    functools.partial(company_mortality, "limited_fluctuation", table="vbt2008"),
    as_first_known,
    picked_scenarios,
    claimed_immaterial,
    extended_scenarios,
]
# Other workspaces reach these rules too, but lack the feature.
ONLY_IN = {
    f"vm20.assumptions.{name}": workspace
    for workspace, names in [
        (savings, "dividend dividend_on_value dividend_interest loan_utilization"),
        (savings, "credited_rate cost_of_insurance excess_rate"),
        (excluded_term, "conversion shock_lapse"),
        (ceded_term, "yrt_rate"),
        (variable, "asset_charge revenue_sharing revenue_sharing_factor"),
    ]
    for name in names.split()
}
ONLY_IN |= {
    **dict.fromkeys(OF_HEDGES, indexed),
    **dict.fromkeys(OF_FUNDS, variable),
    **{r: swap_and_floater for r in RULES if re.search(r"\.(swap|derivative|floating)_", r)},
    "vm20.assets.hedging_disregarded": loosely_hedged,
    "vm20.reserve.less_dividend_liability": declared_dividends,
}


def amounts(result):
    tables = {n: result.tables[n][c].to_csv() for n, c in RESULTS.items() if n in result.tables}
    return tables, [reason for reason in result.summary["draft_reasons"] if "trial-" not in reason]


def trials(rule):
    """Return the formulas to try, by the id of the proposal that has each."""
    plain = [str(value).lower() for value in TRIED[BOOK.rules[rule].type.kind]]
    limit = [GUARDS[rule]] if rule in GUARDS else ["false"] * (rule in WARNINGS)
    name = re.sub("[._]", "-", rule)
    return {f"trial-{name}-{n}": f for n, f in enumerate(limit or FORMULAS.get(rule) or plain)}


@pytest.fixture(scope="module")
def reaching(tmp_path_factory):
    """Return what yields, for each workspace that uses a rule, its run and its usual result."""
    proposals = tmp_path_factory.mktemp("proposals")
    for rule in RULES:
        for name, formula in trials(rule).items():
            write_amendment(proposals, name, {"rule": rule, "formula": formula}, status="proposed")

    @functools.cache
    def prepare(workspace):
        options = workspace(root := tmp_path_factory.mktemp("workspace")) or {}
        run = functools.partial(valman.run, root, rules=proposals, **options)
        return run, run()

    def find(rule):
        for run, usual in map(prepare, [ONLY_IN[rule]] if rule in ONLY_IN else WORKSPACES):
            if rule in set(usual.rules_used["rule"]):
                yield run, usual

    with loading_once():
        yield find


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule not in GUARDS | WARNINGS])
def test_changing_the_rule_moves_the_results(rule, reaching):
    refusals = []
    for run, usual in reaching(rule):
        for proposal in trials(rule):
            try:
                if amounts(run(proposals=proposal)) != amounts(usual):
                    return
            except InputError as error:
                refusals.append(str(error))
    pytest.fail(f"No workspace's results move with {rule}. Runs refused: {refusals}")


def test_a_proposal_that_the_run_does_not_reach_moves_nothing(reaching):
    run, usual = next(reaching("vm20.sert.threshold"))

    assert amounts(run(proposals=[*trials("vm20.hedge.payoffs")])) == amounts(usual)


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule in GUARDS])
def test_tightening_the_limit_stops_the_run(rule, reaching):
    runs = [run for run, _ in reaching(rule)]  # Outside the block: these must not be refused.

    with pytest.raises(InputError) as refusal:
        for run in runs:
            run(proposals=[*trials(rule)])

    assert not any("trial-" in (problem.file or "") for problem in refusal.value.problems)


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule in WARNINGS])
def test_failing_the_condition_gives_a_warning(rule, reaching):
    run, usual = next(reaching(rule))

    warnings = run(proposals=[*trials(rule)]).summary["warnings"]

    assert WARNINGS[rule] not in " ".join(usual.summary["warnings"])
    assert WARNINGS[rule] in " ".join(warnings)
