"""Amendments that add a category, an exclusion route, a step to a reserve or a column.

The DRs and SRs are stated, as if by another system, so expected values are plain arithmetic.
"""

import json

import pytest
import yaml

import valman
from helpers import modeled
from helpers.reported import report
from helpers.support import valman as command

GI = {"rule": "vm20.scope.category", "choices": ["large"], "when": "face_amount >= 500000"}
LARGE = {"changes": [GI | {"value": "large"}]}
FLOOR = {
    "changes": [
        {
            "rule": "vm20.reserve.floor",
            "add": True,
            "title": "Floor of 1% of face",
            "per": "group",
            "when": 'group_category == "term"',
            "formula": "max(reserve_so_far, 0.01 * group_face_amount)",
        }
    ],
    "steps": [{"step": "reserve_floor", "rule": "vm20.reserve.floor"}],
}
AT_RISK = {
    "changes": [
        {
            "rule": "vm20.npr.at_risk",
            "add": True,
            "title": "Net amount at risk",
            "unit": "dollars",
            "per": "policy",
            "formula": "face_amount - vm20.npr.reserve",
        }
    ],
    "columns": [{"column": "net_amount_at_risk", "rule": "vm20.npr.at_risk"}],
}
SMALL_FACES = {
    "inputs": {
        "set_method": {"per": "group", "type": "text", "choices": ["small_faces"]},
        "largest_face": {
            "per": "group",
            "unit": "dollars",
            "over_policies": {"max": "vm20.set.face"},
        },
    },
    "changes": [
        {"rule": "vm20.set.face", "add": True, "per": "policy", "formula": "face_amount"},
        {"rule": "vm20.set.face_limit", "add": True, "unit": "dollars", "value": 200_000},
        {
            "rule": "vm20.set.obstacle",
            "when": 'set_method == "small_faces"',
            "formula": '"none" if largest_face <= vm20.set.face_limit else "a policy is too large"',
        },
    ],
}
TERM, FLEXIBLE = {"name": "term", "products": ["T10"]}, {"name": "flexible", "products": ["UL"]}
TERM_FACE = 1_750_000


def amend(folder, body, name="trial", **heading):
    heading = heading or {"status": "adopted", "adopted": "2025-01-01"}
    document = body | {
        "amendment": {"id": name, "title": name, "effective": "2025-01-01", **heading},
        "changes": [{"cite": "VM-20 2.A", **change} for change in body["changes"]],
    }
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{name}.yaml").write_text(yaml.safe_dump(document))
    return folder


def stated(root, groups=(TERM, FLEXIBLE), files=None):
    """Term has a minimum reserve of 9,000 and its premium asset; the UL's NPR prevails."""
    files = dict(files or {})
    for group, dr, sr in (("term", 8000, 9000), ("flexible", 100, 200)):
        results = {"dr": dr, "sr": sr}
        files |= modeled.group_document("external_results", group, system="X", results=results)
    return modeled.write_workspace(root, groups, files)


def categories(run):
    rows = run.tables["categories"]
    return rows[rows["basis"] == "after_reinsurance"].set_index("category")


@pytest.fixture(scope="module")
def usual(tmp_path_factory):
    root = stated(tmp_path_factory.mktemp("usual"))
    return valman.run(root, root / "out")


def test_a_new_category_is_totaled_apart_and_keeps_each_products_method(tmp_path):
    root = modeled.write_workspace(tmp_path)
    before = valman.run(root, only="npr")
    amend(root / "rules", LARGE)

    after = valman.run(root, only="npr")

    assert command("rules", "check", "--rules", root / "rules").status == 0
    assert after.policies["npr"].tolist() == before.policies["npr"].tolist()
    large = after.policies[after.policies["category"] == "large"]
    assert large["policy_id"].tolist() == ["T1", "T2", "G1"]
    assert after.summary["by_category"]["large"]["npr"] == pytest.approx(
        large["npr"].sum(), abs=0.01
    )


@pytest.mark.parametrize(
    ("product", "obstacle"),
    [("T10", "term insurance always needs"), ("ULSG", "the secondary guarantees are material")],
)
def test_a_new_category_opens_no_exclusion_to_its_policies(tmp_path, product, obstacle):
    group = {
        "name": "one",
        "products": [product],
        "stochastic_exclusion": {"method": "demonstration", "date": "2025-12-31"},
        "deterministic_exclusion": {"method": "net_premium"},
    }
    files = modeled.group_document("external_results", "one", system="X", results={"dr": 1e6})
    root = modeled.write_workspace(tmp_path, [group], files)
    amend(root / "rules", {"changes": [GI | {"when": "face_amount > 0", "value": "large"}]})

    run = valman.run(root)

    assert obstacle in run.summary["exclusion_tests"][1]["obstacle"]
    assert categories(run).loc["large", "dr"] == 1e6


BY_CATEGORY = {"rule": "vm20.npr.term.expense_allowance"}
ROWS = [["term", 2.5], ["ulsg", 0], ["other", 0]]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ({"changes": [{"rule": GI["rule"], "value": "large"}]}, "'large' is not one of term"),
        ({"changes": [GI | {"formula": '"lage" if rider else "term"'}]}, 'is never "lage"'),
        ({"changes": [BY_CATEGORY | {"when": 'category == "gi"', "value": 1}]}, 'never "gi"'),
        (
            {
                "changes": [
                    {"rule": "vm20.set.certification_open", "formula": 'group_category != "gi"'}
                ]
            },
            'never "gi"',
        ),
        (
            {
                "changes": [
                    {
                        "rule": "vm20.reserve.comparison_group",
                        "table": {"by": ["category"], "rows": [["trem", "a"], ["any", "b"]]},
                    }
                ]
            },
            'category is never "trem"',
        ),
        (
            LARGE
            | {"examples": [{"rule": GI["rule"], "valuation_date": "2025-12-31", "expect": "gi"}]},
            'is never "gi"',
        ),
        (
            {
                "changes": [
                    *LARGE["changes"],
                    BY_CATEGORY | {"table": {"by": ["category"], "rows": ROWS}},
                ]
            },
            "lacks a case for large",
        ),
        ({"changes": [BY_CATEGORY | {"choices": ["a"], "value": 1}]}, "only a text rule"),
        (AT_RISK | {"columns": [{"column": "npr", "rule": "vm20.npr.at_risk"}]}, "already used"),
        (AT_RISK | {"columns": [{"column": "x", "rule": "vm20.npr.atrisk"}]}, "vm20.npr.at_risk?"),
        (AT_RISK | {"steps": [{"step": "x", "rule": "vm20.npr.at_risk"}]}, "for each group"),
        (FLOOR | {"steps": [FLOOR["steps"][0] | {"before": "none"}]}, "there is no step none"),
        (FLOOR | {"steps": [FLOOR["steps"][0] | {"before": "reserve_floor"}]}, "before the next"),
        (SMALL_FACES | {"changes": SMALL_FACES["changes"][1:]}, "unknown rule vm20.set.face"),
        (
            SMALL_FACES | {"changes": SMALL_FACES["changes"][:2]},
            "no rule has a case for small_faces",
        ),
    ],
)
def test_rules_check_finds_what_a_run_would(tmp_path, body, message):
    outcome = command("rules", "check", "--rules", amend(tmp_path, body))

    assert outcome.status != 0
    assert message in " ".join((outcome.out + outcome.err).split())


def test_a_new_route_excludes_a_group_at_its_threshold_and_not_above(tmp_path):
    elected = {"stochastic_exclusion": {"method": "small_faces"}}
    root = stated(tmp_path, [TERM | elected, FLEXIBLE | elected])
    refused = command("run", root)
    amend(root / "rules", SMALL_FACES, status="proposed")

    before, after = (valman.run(root, proposals=with_) for with_ in ((), "trial"))

    assert refused.status == 2 and "method is 'small_faces'; expected one of" in refused.err
    assert not before.tables["exclusion-tests"]["passed"].any()
    tests = modeled.table(after, "exclusion-tests")
    assert tests["passed"].to_dict() == {"term": False, "flexible": True}
    assert "1,000,000.00" in tests.loc["term", "figures"]
    assert "200,000.00" in tests.loc["term", "figures"]
    assert categories(after)["sr"].isna().to_dict() == {"term": False, "other": True}


def test_a_new_route_may_read_the_sixteen_scenarios_and_the_companys_own_figure(tmp_path):
    group = TERM | {"stochastic_exclusion": {"method": "spread"}, "inputs": {"limit": "15%"}}
    results = {"dr": 5, "sr": 6, "adjusted_dr": [200] + [100] * 15, "pv_benefits": 1000}
    files = modeled.group_document("external_results", "term", system="X", results=results)
    root = modeled.write_workspace(tmp_path, [group], files)
    inputs = {"set_method": {"per": "group", "type": "text", "choices": ["spread"]}}
    formula = '"none" if vm20.sert.ratio < limit else "too high"'
    change = {"rule": "vm20.set.obstacle", "when": 'set_method == "spread"', "formula": formula}
    amend(root / "rules", {"inputs": inputs | {"limit": {"per": "group"}}, "changes": [change]})

    (test, _) = valman.run(root).summary["exclusion_tests"]

    assert test["passed"] and "ratio: 0.1;" in test["figures"]


def test_steps_are_taken_in_order_and_allocated(tmp_path, usual):
    root = stated(tmp_path, [TERM | {"inputs": {"deferred": 3000}}, FLEXIBLE])
    phase_in = {"rule": "vm20.reserve.relief", "add": True, "when": "present(deferred)"}
    body = {
        "inputs": {"deferred": {"per": "group", "unit": "dollars", "optional": True}},
        "changes": [phase_in | {"formula": "reserve_so_far - deferred * 2 / 3"}],
        "steps": [{"step": "phase_in", "rule": "vm20.reserve.relief", "before": "reserve_floor"}],
    }
    amend(amend(root / "rules", FLOOR, "a-floor"), body, "b-phase-in")

    run = valman.run(root)

    was, now = categories(usual)["minimum_reserve"], categories(run)
    assert now.loc["term", "phase_in"] == pytest.approx(-2000)
    assert now.loc["term", "reserve_floor"] == pytest.approx(17_500 - (was["term"] - 2000))
    assert now["minimum_reserve"].to_dict() == pytest.approx(
        {"term": 17_500, "other": was["other"]}
    )
    for name in ("phase_in", "reserve_floor", "minimum_reserve"):
        assert run.policies[name].sum() == pytest.approx(now[name].sum())
        assert run.summary["totals"][name] == pytest.approx(now[name].sum(), abs=0.01)


def test_a_step_of_the_stochastic_reserve_comes_before_the_comparison(tmp_path, usual):
    change = {"rule": "vm20.sr.loaded", "add": True, "formula": "1.1 * reserve_so_far"}
    steps = [{"step": "load", "rule": "vm20.sr.loaded", "of": "sr"}]
    amend(tmp_path / "rules", {"changes": [change], "steps": steps})

    term = categories(valman.run(stated(tmp_path))).loc["term"]

    assert (term["dr"], term["sr"]) == pytest.approx((8000, 9900))
    assert term["minimum_reserve"] == pytest.approx(9900 + term["due_deferred_premium"])


def test_the_rules_say_which_groups_are_compared_together(tmp_path):
    changes = [
        {"rule": "vm20.reserve.comparison_group", "formula": "line"},
        {"rule": "vm20.reserve.comparison_subgroup", "value": "any"},
    ]
    excluded = {"stochastic_exclusion": {"method": "demonstration", "date": "2025-12-31"}}
    amend(tmp_path / "rules", {"changes": changes})

    rows = categories(valman.run(stated(tmp_path, [TERM, FLEXIBLE | excluded])))

    assert rows[["groups", "dr", "sr"]].to_dict("index") == {
        "ordinary": {"groups": "term, flexible", "dr": 8100, "sr": 9000}
    }


def test_columns_of_any_type_are_blank_where_no_version_applies(tmp_path):
    added = {"add": True, "per": "policy"}
    changes = [
        added | {"rule": "x.method", "type": "text", "formula": "npr_method"},
        added | {"rule": "x.big", "when": 'kind == "term"', "formula": "face_amount > 300000"},
    ]
    columns = [{"column": name, "rule": f"x.{name}"} for name in ("method", "big")]
    root = stated(tmp_path)
    amend(root / "rules", {"changes": changes, "columns": columns})

    run = valman.run(root, root / "out", only="npr")

    assert run.policies["method"].tolist() == ["term"] * 3 + ["universal_life"]
    assert run.policies["big"].astype(str).fillna("").tolist() == ["True", "True", "False", ""]
    assert "x.big" in command("explain", root / "out", "T1").out
    assert command("explain", root / "out", "U1").status == 0


def test_what_is_added_reaches_the_roll_forward_the_report_and_the_explorer(tmp_path, usual):
    root = stated(tmp_path, [TERM, FLEXIBLE | {"stochastic_exclusion": {"method": "small_faces"}}])
    moved = {"changes": [GI | {"when": 'kind == "universal_life"', "value": "large"}]}
    for name, body in {"a": moved, "b": FLOOR, "c": AT_RISK, "d": SMALL_FACES}.items():
        amend(root / "rules", body, name)
    run = valman.run(root, root / "out")
    floor = 0.01 * TERM_FACE - categories(usual).loc["term", "minimum_reserve"]
    at_risk = TERM_FACE + 200_000 - usual.summary["totals"]["npr"]

    rolled = command("rollforward", usual.out, run.out, "--json")
    text = report(run.out).html.text
    assert command("explore", run.out).status == 0

    assert rolled.status == 0, rolled.err
    (by_rules,) = (line for line in rolled.json["bridge"] if line["line"] == "rules")
    assert by_rules["reserve_floor"] == pytest.approx(floor, abs=0.02)
    assert by_rules["net_amount_at_risk"] == pytest.approx(at_risk, abs=0.02)
    assert "large" in {line["category"] for line in rolled.json["by_category"]}
    for words in ("Large", "Floor of 1% of face", "Net amount at risk", "Small faces"):
        assert words in text
    assert f"{floor:,.0f}" in text and f"{at_risk:,.0f}" in text
    script = next(run.out.rglob("data/totals.js")).read_text()
    totals = json.loads(json.loads(script[script.index(",") + 1 : script.rindex(")")]))
    assert {"reserve_floor", "net_amount_at_risk"} < set(totals["measures"])
    assert {cell["category"] for cell in totals["cells"]} == {"term", "large"}
    assert command("reproduce", run.out).status == 0


def test_the_reports_ulsg_detail_follows_its_policies_into_a_new_category(tmp_path):
    root = stated(tmp_path, [TERM, FLEXIBLE | {"products": ["ULSG"]}])
    amend(root / "rules", {"changes": [GI | {"when": "face_amount > 0", "value": "large"}]})
    valman.run(root, root / "out")

    rows = report(root / "out").sheet("ULSG results")

    assert {(row["Group"], row["Face amount"]) for row in rows} == {("flexible", 800_000)}


def test_a_projection_takes_the_steps_on_the_dates_that_have_a_proxy(tmp_path):
    plan = {"years": 3, "experience": {"mortality": 0, "lapse": 0}}
    root = modeled.write_workspace(tmp_path, ["term"], {"projection.yaml": yaml.safe_dump(plan)})
    (root / "assumptions/term-conversion.yaml").unlink()
    whole_face = FLOOR["changes"][0] | {"formula": "max(reserve_so_far, group_face_amount)"}
    amend(root / "rules", FLOOR | {"changes": [whole_face]})

    reserves = valman.project(root, full_every=2, proxy="face").reserves

    assert reserves["method"].tolist() == ["full", "proxy", "full", "full"]
    assert reserves["minimum_reserve"].tolist() == pytest.approx([TERM_FACE] * 4)
