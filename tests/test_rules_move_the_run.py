"""Every rule of scope, the net premium reserve and the minimum reserve is one that a run uses.

The rules are found from the rulebook, by their citations. Each is replaced through an amendment
file, and the results of a workspace that reaches it must move. A new rule needs nothing here unless
no workspace reaches it: then add to one, or add one to `WORKSPACES`.
"""

import contextlib
import functools
import re

import pandas as pd
import pytest
import yaml

import valman
from helpers import modeled, variable_life
from helpers.account_workspace import CUMULATIVE, POLICIES, PRODUCTS, inforce, write_accounts
from valman_engine.errors import InputError
from valman_engine.rulebook.loading import load_rulebook

CITED = re.compile(r"Section II|VM-20 ([123]\.|8\.[BD])|SVL|VM-M|VM-A|VM-01")
BOOK = load_rulebook()
RULES = sorted(
    rule.id
    for rule in BOOK.rules.values()
    if any(CITED.match(v.cite) for v in rule.versions)
    if not rule.id.startswith("vm20.simplification.")  # They judge a simplification, not a run.
    if not re.match(r"statement\.(?!basis|reserve|tax)", rule.id)  # Those are of the close.
)

OTHER_TABLE = "soa:1138:a7206875d44a142f"  # 2001 CSO, male smoker
TRIED = {
    "number": [0.3, 2],
    "dollars": [1e6, -1e6],
    "boolean": [False, True],
    "date": ["2019-01-01"],
    "text": [OTHER_TABLE],
}
LOWER = "0.9 * unamended - 1"  # A solve needs a balance that follows the premium.
# The values to try where those above make no sense.
VALUES = {
    **{rule: [LOWER] for rule in RULES if rule.startswith("product.solve.")},
    "product.index.guaranteed_growth": [1.003],
    "product.index.guaranteed_interest": [0.03],
    "product.index.implied_growth": [1.001],
    "policy.issue_year": [2022],
    "svl.basis": ["unitary"],
    "svl.form": ["select_ultimate"],
    "svl.method": ["universal_life"],
    "svl.standard": ["cso2001"],
    "svl.table_class": ["smoker"],
    "statement.reserve.source": ["with_base"],
    "vm20.npr.assumed_yrt.method": ["term"],
    "vm20.npr.guarantee_years": [5],
    "vm20.npr.method": ["crvm"],
    "vm20.npr.prior_interest": [0.045],
    "vm20.npr.table_class": ["smoker"],
    "vm20.npr.term.shock_level_years": [99],
    "vm20.npr.term.shock_threshold": ["200%"],
    "vm20.npr.term.shock_year": [0],
    "vm20.npr.ul.last_expense_year": [2],
    "vm20.npr.ulsg.full_period": [10],
    "vm20.npr.ulsg.materiality": [1e9],
    "vm20.npr.ulsg.name": ["long"],
    "vm20.npr.ulsg.premium_years": [9],
    "vm20.reserve.comparison_group": ["all"],
    "vm20.scope.category": ["other"],
}
# Limits and conditions, which move no amount: the run that passed them must now be refused.
GUARDS = {
    "vm20.exemption.capital_sufficient": (False, "RBC ratio"),
    "vm20.exemption.company_premium_limit": (1, "company_premium is not below"),
    "vm20.exemption.group_premium_limit": (1, "group_premium is not below"),
    "vm20.npr.years": (1, "years looked at"),
    "vm20.reserve.most_months_early": (0, "at_valuation_date"),
    "vm20.scope.transition_years": (1, "after the transition period"),
}
# Names and hashes, which any amendment changes.
NOT_RESULTS = ["rule_set", "version", "sha256", "cite"]

TERM = PRODUCTS["TERM"]
PLANS = {
    "REFUND": TERM | {"return_of_premium": {"year": 10, "fraction": 1}, "rider": True},
    "RATED": TERM | {"elections": {"mortality_adjustment": 1.2, "npr_timing": "exact"}},
    "OLD": TERM
    | {"valuation_mortality": {"table": "cso2001", "form": "ultimate", "classes": "composite"}},
    "GROUP": TERM | {"line": "group"},
    "PAY5": {"kind": "whole_life", "expiry_age": 121, "premium_years": 5, "premium_rates": 150},
    "YRT": PRODUCTS["YRT"] | {"premium_rates": 20},
}
EXEMPTION = {
    "life_pbr_exemption_from": 2017,
    "exemption_company_premium": 200e6,
    "exemption_group_premium": 200e6,
    "exemption_rbc_ratio": 5,
    "exemption_unqualified_opinion": True,
}
REFERENCE_RATE = {"rule": "vm20.npr.reference_rate", "value": 0.06}


def write_amendment(folder, name, change, **status):
    """Write an amendment in the company's layer, which outranks every version of the Manual."""
    heading = {"id": name, "title": name, "effective": "2017-01-01", "layer": "company"}
    folder.mkdir(exist_ok=True)
    document = {"amendment": heading | status, "changes": [{"cite": "a test", **change}]}
    (folder / f"{name}.yaml").write_text(yaml.safe_dump(document))
    return folder


def sold(products, issued="2018-07-01", **columns):
    rows = [(code, code, issued, 55, 400_000, 1, None, None, None) for code in products]
    return inforce(rows).assign(**columns)


def write(root, policies, plans, elections=None, **settings):
    """Write only the products that are sold, since every run reads them all."""
    write_accounts(root, policies, plans, elections, **settings)
    for path in (root / "products").glob("*.yaml"):
        if path.stem not in set(policies["product"]):
            path.unlink()
    return {"only": "npr"}


def term(root):
    ceded = {"products": ["TERM"], "share": 0.3}
    treaties = [
        {"name": "quota", "type": "coinsurance", **ceded},
        {"name": "excess", "type": "yrt", "guaranteed": False, **ceded},
    ]
    policies = sold(["TERM"], premium_mode="monthly", paid_to_date="2024-11-01")
    return write(root, policies, {}, {"transition_until": "2018-06-30"}, treaties=treaties)


def plan(code, root):
    return write(root, sold([code]), PLANS)


def whole_life(root):
    return write(root, sold(["PAY5"], "2021-07-01", paid_up_additions=5000), PLANS)


def two_lives(root):
    policies = sold(["JOINT"], issue_age_2=52, sex_2="F")
    return write(root, policies, {"JOINT": TERM | {"lives": "last_survivor"}})


def accounts(names, root):
    return write(root, inforce([row for row in POLICIES if row[0] in names]), PLANS)


def increasing_benefit(root):
    plans = {"SHADOW": PRODUCTS["SHADOW"] | {"death_benefit": "increasing"}}
    return write(root, inforce(POLICIES[1:2]), plans)


def indexed(root):
    account = {"name": "a", "allocation": 1, "cap": 0.1, "guaranteed_cap": 0, "option_cost": 0.04}
    plans = {"UL": PRODUCTS["UL"] | {"index_accounts": [account], "surrender_charge": 80}}
    return write(root, inforce([row for row in POLICIES if row[0] == "ul-under"]), plans)


def shorter_period(root):
    elections = {"guarantee_period": "material", "material_increase_amount": 100}
    return write(root, inforce(POLICIES[:1]), {}, elections)


def shorter_periods_in_total(root):
    elections = {"material_increase_amount": None, "materiality_amount": 10**6}
    return write(root, inforce(POLICIES[:1]), {}, elections)


def short_guarantee(root):
    """Five years, at a premium that a high surrender charge keeps from being secondary."""
    short = {"name": "short", "to_age": 60, **CUMULATIVE}
    policies = sold(["SHADOW"], "2021-07-01", account_value=9000, guarantee_short=9000)
    return write(root, policies, {"SHADOW": PRODUCTS["SHADOW"] | {"guarantees": [short]}})


def interest_formula(root):
    write_amendment(
        root / "rules", "moodys", REFERENCE_RATE, status="adopted", adopted="2017-01-01"
    )
    return write(root, sold(["TERM"], "2022-07-01"), {})


def exemption(root):
    policies = sold(["TERM", "SHADOW"], account_value=9000, guarantee_long=9000)
    return write(root, policies, {}, EXEMPTION) | {"on": "2018-12-31"}


def non_material(root):
    """An exemption that reaches a guarantee only because it is short."""
    short = {"name": "short", "to_age": 70, **CUMULATIVE}
    brief = {"guarantees": [short], "elections": {"non_material_guarantee": True}}
    policies = sold(["SHADOW"], "2021-07-01", account_value=9000, guarantee_short=9000)
    return write(root, policies, {"SHADOW": PRODUCTS["SHADOW"] | brief}, EXEMPTION)


def before_vm20(root):
    """Term of 2002 on the 1980 CSO, with an unusual cash value and premiums that fall short."""
    table = {"table": "cso1980", "form": "select_ultimate", "classes": "composite"}
    terms = {"term_years": 35, "premium_rates": {1: 9, 31: 90}, "valuation_mortality": table}
    plans = {"TERM": TERM | terms | {"cash_values": {1: 0, 30: 300, 31: 0}}}
    return write(root, sold(["TERM"], "2002-07-01"), plans)


def others_before_vm20(root):
    plans = PLANS | {"JOINT": TERM | {"lives": "last_survivor"}}
    policies = sold(["JOINT", "PAY5", "TERM"], "2016-07-01", issue_age_2=[52, None, None])
    more = {"sex_2": ["F", None, None], "paid_up_additions": [0, 5000, 0]}
    return write(root, policies.assign(**more, external_reserve=[None, None, 70]), plans)


def minimum_reserve(root):
    files = {}
    for group, reserve in (("term", 90_000), ("flexible", 100)):
        results = {"dr": reserve, "sr": reserve}
        files |= modeled.group_document(
            "external_results", group, system="another", calculated_on="2025-10-31", results=results
        )
        adjustments = [
            {"type": "date_adjustment", "reserve": name, "amount": 50, "reason": "Made up"}
            for name in results
        ]
        files |= modeled.group_document("adjustments", group, adjustments=adjustments)
    groups = [{"name": "term", "products": ["T10"]}, {"name": "flexible", "products": ["UL"]}]
    excluded = {"stochastic_exclusion": {"method": "demonstration", "date": "2025-12-31"}}
    groups.append({"name": "endowment", "products": ["WL"], **excluded})
    files |= modeled.group_document("external_results", "endowment", system="X", results={"dr": 1})
    modeled.write_workspace(root, groups, files)
    return {}


def separate_account(root):
    variable_life.write_workspace(root)
    stated = {"system": "another", "results": {"dr": 1, "sr": 1}}
    for name, text in modeled.group_document("external_results", "variable", **stated).items():
        (root / name).write_text(text)
    return {}


def industry_table(setting, root):
    modeled.write_workspace(root, ["term"])
    assumption = root / "assumptions/mortality.yaml"
    assumption.write_text(assumption.read_text().replace("vbt2015", setting))
    return {}


# Each writes a workspace and returns the options of its run. The quickest come first.
WORKSPACES = [
    term,
    functools.partial(accounts, ["overfunded", "negative"]),
    functools.partial(accounts, ["short-greater"]),
    increasing_benefit,
    shorter_period,
    shorter_periods_in_total,
    short_guarantee,
    functools.partial(accounts, ["ul-under"]),
    indexed,
    whole_life,
    two_lives,
    *(functools.partial(plan, code) for code in ("REFUND", "RATED", "OLD", "GROUP", "YRT")),
    interest_formula,
    exemption,
    non_material,
    before_vm20,
    others_before_vm20,
    minimum_reserve,
    functools.partial(industry_table, "vbt2015"),
    functools.partial(industry_table, "vbt2008\n  limited_underwriting: true"),
]


# Most workspaces reach these rules, and few move with them.
ONLY_IN = {
    **dict.fromkeys(("svl.additions_reserve", "svl.form", "svl.life_rate_2"), others_before_vm20),
    "vm20.reserve.general_account": separate_account,
    "vm20.reserve.separate_account": separate_account,
    "vm20.reserve.separate_cash_value": separate_account,
    "product.solve.account_by_year": increasing_benefit,
    "vm20.guarantee.short_counts": short_guarantee,
    "vm20.guarantee.short_years": short_guarantee,
}


def amounts(result):
    tables = {"policies": result.policies, **result.tables}
    kept = {n: t.drop(columns=NOT_RESULTS, errors="ignore").to_csv() for n, t in tables.items()}
    return kept, pd.Series(result.summary["totals"]).to_csv()


def trials(rule):
    """Return the values to try, by the id of the proposal that has each."""
    declared = BOOK.rules[rule]
    usual = TRIED["dollars" if declared.declared.unit == "dollars" else declared.type.kind]
    values = GUARDS[rule][:1] if rule in GUARDS else VALUES.get(rule, usual)
    return {f"{rule.replace('.', '-').replace('_', '-')}-{n}": v for n, v in enumerate(values)}


@contextlib.contextmanager
def loading_once():
    """Loading takes longer than these runs, and the files differ only by a workspace's own."""
    books = {}

    def load(folders, base):
        key = tuple(getattr(folder, "folder", folder).root for folder in folders)
        books[key] = books.get(key) or load_rulebook(folders, base=base)
        return books[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("valman_engine.request.load_rulebook", load)
        yield


@pytest.fixture(scope="module")
def reaching(tmp_path_factory):
    """Return what yields, for each workspace that uses a rule, its run and its usual results."""
    proposals = tmp_path_factory.mktemp("proposals")
    for rule in RULES:
        for name, value in trials(rule).items():
            body = {"formula" if value == LOWER else "value": value}
            write_amendment(proposals, name, {"rule": rule, **body}, status="proposed")

    @functools.cache
    def baseline(workspace):
        root = tmp_path_factory.mktemp("workspace")
        run = functools.partial(valman.run, root, rules=proposals, **workspace(root))
        result = run()
        return run, amounts(result), set(result.rules_used["rule"])

    with loading_once():
        yield lambda rule: (
            (run, usual)
            for run, usual, used in map(
                baseline, [ONLY_IN[rule]] if rule in ONLY_IN else WORKSPACES
            )
            if rule in used
        )


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule not in GUARDS])
def test_changing_the_rule_moves_the_results(rule, reaching):
    refusals = []
    for run, usual in reaching(rule):
        for proposal in trials(rule):
            try:
                if amounts(run(proposals=proposal)) != usual:
                    return
            except InputError as error:
                refusals.append(str(error))
    pytest.fail(f"No workspace's results move with {rule}. Runs refused: {refusals}")


@pytest.mark.parametrize("rule", GUARDS)
def test_tightening_the_limit_stops_the_run(rule, reaching):
    run, _ = next(reaching(rule))

    with pytest.raises(InputError, match=GUARDS[rule][1]):
        run(proposals=list(trials(rule)))


def test_the_rules_are_found_and_the_exceptions_are_among_them():
    assert {"vm20.npr.shock_lapse", "vm20.minimum_reserve", "svl.crvm.allowance"} < set(RULES)
    assert {*VALUES, *GUARDS} < set(RULES)
