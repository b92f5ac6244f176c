"""The demonstration of VM-20 2.G, and what a final run makes of it."""

import datetime as dt
import json
import shutil
from types import SimpleNamespace as Stub

import pytest

import valman
from helpers import simplifying
from helpers.governed import Company
from helpers.simplifying import change, clustering, figure, representative
from helpers.support import valman as command
from valman_engine.analysis.simplifications.demonstration import demonstrate
from valman_engine.errors import InputError
from valman_engine.request import RunRequest
from valman_engine.rulebook.loading import load_rulebook
from valman_engine.runs.record import Record
from valman_governance import stored
from valman_governance.approvals.demonstrations import demonstration_reasons

ELECTED = clustering(4, loading="10%") | {"scenario_reduction": {"loading": "10%"}}


@pytest.fixture(scope="module", autouse=True)
def in_february():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stored, "today", lambda: dt.date(2026, 2, 15))
        patch.setenv("VALMAN_PASSPHRASE", "")
        yield


@pytest.fixture(scope="module")
def approved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("approved")
    root = simplifying.workspace(folder / "ws", simplifications=ELECTED)
    company = Company(root, folder / "keys")
    company.enroll_signers()
    company.approve()
    return company


@pytest.fixture(scope="module")
def shown(approved, tmp_path_factory):
    company = approved.copy(tmp_path_factory.mktemp("shown"))
    return company, valman.demonstrate(company.root, known_on=stored.today())


@pytest.fixture
def company(shown, tmp_path):
    return shown[0].copy(tmp_path)


def run(company, **options):
    return valman.run(company.root, company.out, known_on=stored.today(), **options)


def test_each_case_is_the_difference_of_two_plain_runs(shown, tmp_path):
    def reserve(name, **settings):
        return figure(valman.run(simplifying.workspace(tmp_path / name, **settings)), "sr")

    both, full = reserve("both", simplifications=ELECTED), reserve("full", scenarios={"count": 40})
    fewer = reserve("fewer", simplifications={"scenario_reduction": {"loading": "10%"}})

    rows = shown[1].figures.query("basis == 'after_reinsurance' and reserve == 'SR'")
    assert rows.case.tolist() == ["clustering", "scenario_reduction", "together"]
    assert rows.simplified.tolist() == pytest.approx([both, fewer, both], abs=0.01)
    assert rows.full.tolist() == pytest.approx([fewer, full, full], abs=0.01)
    assert (rows.trials == 2).all() and (rows.standard_error > 0).all()
    assert (rows.bias > 0).all() and (rows.bias_standard_error[1:] > 0).all()
    assert shown[1].passed and (shown[1].cases.full_seconds > 0).all()


def test_a_final_run_refuses_a_simplification_with_no_demonstration(approved, tmp_path):
    with pytest.raises(InputError, match=r"clustering does not meet VM-20 2\.G: it has no demons"):
        run(approved.copy(tmp_path), final=True)


def test_a_final_run_carries_its_demonstration_and_reproduces_without_the_workspace(company):
    assert run(company, final=True).summary["status"] == "FINAL"

    demonstrations = [e for e in company.events() if "demonstration" in e["details"]]
    assert len(demonstrations) == 1
    assert (
        "demonstration of clustering, scenario_reduction passed" in command("log", company.root).out
    )
    assert company.verify().status == 0
    shutil.rmtree(company.root)
    record = Record(company.out)
    assert record.table("simplifications").standing.tolist() == ["passed", "passed"]
    assert record.table("demonstration-cases").case.tolist()[-1] == "together"
    assert valman.reproduce(company.out).identical


def test_a_demonstration_of_something_else_does_not_count(company):
    edits = {
        "the in-force": ("inforce.csv", ",200000,", ",210000,"),
        "the elections": ("valuation.yaml", "model_points: 4", "model_points: 3"),
        "the products": ("products/ULSG.yaml", "premium_load: 8%", "premium_load: 9%"),
        "the assumptions": ("assumptions/ulsg-lapse.yaml", "1: 4%", "1: 5%"),
        "the market data or assets": ("assets.csv", "ulsg,cash,,400000", "ulsg,cash,,500000"),
        "the rules": ("rules/for-tests.yaml", "value: 2", "value: 3"),
    }
    for edit in edits.values():
        company.edit(*edit)

    result = valman.run(company.root)

    rows = result.tables["simplifications"]
    assert set(rows.standing) == {"stale"} and "demonstration" not in result.tables
    assert set(rows.why[0].split("differs in ")[1].split(", ")) == set(edits)
    assert rows.why[0] in result.summary["draft_reasons"][0]


def test_comments_and_the_order_of_policies_leave_it_standing(company):
    heading, *rows = simplifying.INFORCE.splitlines()
    company.write("inforce.csv", "\r\n".join([heading, *rows[::-1]]))
    company.edit("products/ULSG.yaml", "kind:", "# A remark\nkind:")

    assert set(valman.run(company.root).tables["simplifications"].standing) == {"passed"}


def test_a_demonstration_that_the_ledger_lacks_does_not_count(company):
    (path,) = (company.root / "demonstrations").iterdir()
    edited = json.loads(path.read_text())
    edited["figures"][0]["difference"] = 0.5
    path.write_text(json.dumps(edited))

    with pytest.raises(InputError, match="is not in the ledger, or has changed"):
        run(company, final=True)
    path.write_text("{")
    with pytest.raises(InputError, match="is not a demonstration"):
        run(company)


def test_it_is_carried_forward_only_while_it_is_recent_and_the_block_alike(company):
    def why(months, on, face=200_000):
        change(company.root, simplifications=ELECTED | {"carry_forward_months": months})
        company.write("inforce.csv", simplifying.INFORCE.replace(",200000,", f",{face},"))
        return valman.run(company.root, on=on).tables["simplifications"].why[0]

    assert why(12, "2025-12-31", 1_300_000) is None  # The block grows by a quarter.
    assert why(12, "2025-12-31", 1_300_001).endswith("differs in the size of ulsg")
    assert why(12, "2025-12-30").endswith("differs in the valuation date")
    with pytest.raises(InputError, match="at most 36"):
        why(37, "2025-12-31")


@pytest.mark.parametrize("failed_for", [dt.date(2025, 6, 30), dt.date(2025, 9, 30)])
def test_removing_a_later_failure_does_not_revive_an_earlier_pass(failed_for):
    passed = {
        "file": "f",
        "sha256": "a",
        "methods": {},
        "valuation_date": "2025-06-30",
        "passed": True,
    }
    failed = passed | {"sha256": "b", "valuation_date": str(failed_for), "passed": False}
    events = [Stub(number=n, details={"demonstration": d}) for n, d in enumerate([passed, failed])]

    def reasons(on):
        valuation = Stub(
            summary={"demonstration": passed}, basis=Stub(as_of=Stub(valuation_date=on))
        )
        register = Stub(of_kind=lambda kind: events)
        return list(demonstration_reasons(valuation, register, is_being_recorded=False))

    assert reasons(failed_for - dt.timedelta(1)) == []
    assert "failed a later demonstration" in reasons(failed_for)[0]


def test_model_points_may_not_pass_an_exclusion_test_that_the_policies_fail(tmp_path):
    group = {"name": "ulsg", "products": ["ULSG"], "stochastic_exclusion": {"method": "ratio"}}
    root = simplifying.workspace(tmp_path, [group])

    def ratio(**elected):
        change(root, simplifications=elected)
        return valman.run(root).tables["exclusion-tests"].ratio[0]

    whole, compressed = ratio(), ratio(**clustering(1))
    side = "<" if compressed < whole else ">"
    rules = {"vm20.sert.passed": f"vm20.sert.ratio {side} {(whole + compressed) / 2}"}
    (root / "rules/for-tests.yaml").write_text(simplifying.overlay(simplifying.SMALL | rules))

    found = valman.demonstrate(root)

    assert not found.passed
    assert "passes an exclusion test that the full model fails" in found.simplifications.why[0]


@pytest.fixture(scope="module")
def too_low(tmp_path_factory):
    """Representative scenarios that are made to give 1,000 less than the full reserve."""
    folder = tmp_path_factory.mktemp("low")
    full = figure(valman.run(simplifying.workspace(folder / "full", scenarios={"count": 40})), "sr")

    def make(root, standard, **rules):
        rules = {"simplified.rsm.reserve": float(full) - 1000} | rules
        settings = {"simplifications": representative(), "standard": standard}
        return simplifying.workspace(root, rules=rules, **settings)

    return make


@pytest.mark.parametrize(
    ("standard", "not_understated", "why"),
    [(999, False, "understates the SR of ulsg"), (1001, True, "biases the SR of ulsg")],
)
def test_a_shortfall_fails_even_where_it_is_not_material(
    too_low, tmp_path, standard, not_understated, why
):
    root = too_low(tmp_path, standard)

    outcome = command("simplified", "demonstrate", root, "--json")

    row = next(row for row in outcome.json["figures"] if row["reserve"] == "SR")
    assert (outcome.status, row["difference"], row["bias"]) == (1, -1000, -1000)
    assert (row["not_understated"], row["not_biased"]) == (not_understated, False)
    assert any(why in reason for reason in valman.run(root).summary["draft_reasons"])


def test_each_rule_of_section_2g_moves_the_verdict(too_low, tmp_path):
    # Under this standard, a shortfall of 1,000 would be no understatement, but would be a bias.
    rules = {"materiality": 2000, "not_understated": False, "not_biased": True}
    rules = {f"vm20.simplification.{name}": value for name, value in rules.items()}
    figures = demonstrate(RunRequest(too_low(tmp_path / "a", 999, **rules))).figures
    sr = next(one for one in figures if one.reserve == "SR")
    assert (sr.materiality, sr.not_understated, sr.not_biased) == (2000, False, True)

    allowed = "vm20.simplification.reduction_allowed"
    root = simplifying.workspace(tmp_path / allowed, rules={allowed: False})
    with pytest.raises(InputError, match="must come from the scenario picker"):
        valman.demonstrate(root)
    own = {rule for rule in load_rulebook([]).rules if rule.startswith("vm20.simplification.")}
    assert own == {*rules, allowed, "vm20.simplification.external_demonstration"}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"standard": None}, "no standard of materiality is stated"),
        ({"scenarios": {"count": 40}}, "uses no simplification"),
    ],
)
def test_a_demonstration_needs_a_standard_and_a_simplification(tmp_path, settings, message):
    outcome = command("simplified", "demonstrate", simplifying.workspace(tmp_path, **settings))

    assert outcome.status == 2 and message in outcome.err
    assert not (tmp_path / "demonstrations").exists()
