"""`valman impact`. Each figure is checked against plain runs of the two sides."""

import shutil

import pandas as pd
import pytest
import yaml
from python_calamine import CalamineWorkbook

import valman as api
from helpers import modeled
from helpers.small_workspace import INFORCE, write_workspace
from helpers.support import ROOT, valman
from valman_engine.analysis.impact.variants import assumption_change, variant

ALLOWANCE, LAPSE = "vm20.npr.term.expense_allowance", "vm20.npr.term.ordinary_lapse"


def amendment(name, change, effective="2024-01-01", adopted="2023-08-15"):
    status = f"adopted, adopted: {adopted}" if adopted else "proposed"
    heading = f"id: {name}, title: =A1, status: {status}, effective: {effective}"
    return f"amendment: {{{heading}}}\nchanges:\n  - {{cite: VM-20 3.B.4, {change}}}\n"


NO_ALLOWANCE = amendment("no-allowance", f"rule: {ALLOWANCE}, issued_from: 2021-01-01, value: 0")
NO_LAPSES = amendment("no-lapses", f"rule: {LAPSE}, value: 0", "2025-01-01", "2024-08-15")


@pytest.fixture
def workspace(tmp_path):
    policies = INFORCE.replace("002,T10,2021-12-31,45,F,S", "=002,T10,2021-06-30,45,F,S")
    files = {"inforce.csv": policies, "rules/a.yaml": NO_LAPSES, "rules/b.yaml": NO_ALLOWANCE}
    return write_workspace(tmp_path / "ws", files)


def npr(workspace, **options):
    return api.run(workspace, **options).policies.set_index("policy_id")["npr"]


def test_each_amendment_is_worth_the_difference_between_two_runs(workspace):
    neither, one, both = (npr(workspace, known_on=f"{y}-01-01") for y in (2023, 2024, 2025))

    found = api.impact(workspace)

    policies = found.policies.set_index("policy_id")
    assert list(found.steps["step"]) == ["no-allowance", "no-lapses"]
    assert list(policies["due to no-allowance"]) == pytest.approx(list(one - neither))
    assert list(policies["due to no-lapses"]) == pytest.approx(list(both - one))
    assert (one - neither)["001"] == 0 < abs((one - neither)["=002"])
    change = both.sum() - neither.sum()
    sums = (found.steps["npr"], found.by_product["change"], found.by_category["change"])
    assert [column.sum() for column in (*sums, found.totals["change"])] == pytest.approx(
        [change] * 4
    )


def test_a_proposal_is_priced_on_top_of_the_workspaces_own_rules(workspace, tmp_path):
    (tmp_path / "p.yaml").write_text(amendment("p", f"rule: {LAPSE}, value: 20%", adopted=None))
    folder = tmp_path / "proposals"
    folder.mkdir()
    shutil.move(tmp_path / "p.yaml", folder)

    found = api.impact(workspace, rules=folder, proposals="p")

    assert list(found.steps["step"]) == ["p"]
    assert found.totals["before"][0] == pytest.approx(npr(workspace).sum())
    assert found.totals["after"][0] == pytest.approx(
        npr(workspace, rules=folder, proposals="p").sum()
    )


def test_two_knowledge_dates_differ_by_what_was_adopted_between_them(workspace):
    found = api.impact(workspace, from_known_on="2024-08-14", known_on="2024-08-15")

    assert list(found.steps["step"]) == ["no-lapses"]
    assert found.totals["before"][0] == pytest.approx(npr(workspace, known_on="2024-08-14").sum())


def test_two_valuation_dates_part_time_from_new_business_and_from_rules(workspace):
    earlier = npr(workspace, on="2024-12-31", skip_bad_rows=True)
    old_rules = npr(workspace, known_on="2024-01-01")

    steps = api.impact(workspace, from_date="2024-12-31").steps.set_index("step")["npr"]

    assert steps.to_dict() == pytest.approx(
        {
            "valuation date": old_rules.drop("003").sum() - earlier.sum(),
            "new business": old_rules["003"],
            "no-lapses": npr(workspace).sum() - old_rules.sum(),
        }
    )


def test_a_bad_row_is_not_taken_for_new_business(workspace):
    (workspace / "inforce.csv").write_text(INFORCE.replace("2025-12-31", "2052-12-31"))

    with pytest.raises(api.InputError, match="policy 003"):
        api.impact(workspace, from_date="2024-12-31")


def test_an_amendment_that_cannot_stand_alone_is_priced_with_the_next(workspace):
    uses = amendment("uses", f"rule: {ALLOWANCE}, formula: a.new")
    adds = amendment("adds", "rule: a.new, add: true, value: 9", "2025-01-01")
    write_workspace(workspace, {"rules/a.yaml": uses, "rules/b.yaml": adds})

    assert list(api.impact(workspace).steps["step"]) == ["uses + adds"]


def test_an_amendment_without_effect_says_why(workspace):
    late = amendment("late", f"rule: {ALLOWANCE}, value: 9", "2030-01-01")
    idle = amendment("idle", "rule: vm20.sert.threshold, value: 1%")
    write_workspace(workspace, {"rules/a.yaml": late, "rules/b.yaml": idle})

    found = api.impact(workspace)

    assert list(found.steps["npr"]) == [0, 0]
    assert "late changes nothing on 2025-12-31: not effective until 2030-01-01." in found.warnings
    assert "idle changes no rule that this valuation uses." in found.warnings


def test_policies_that_an_amendment_takes_out_of_vm20_are_pointed_out(workspace):
    later = amendment("later", "rule: vm20.scope.operative_date, value: 2021-01-01")
    write_workspace(workspace, {"rules/a.yaml": later})
    (workspace / "rules/b.yaml").unlink()

    found = api.impact(workspace)

    assert found.policies["after"][0] == 0 < found.policies["before"][0]
    assert any("enter or leave VM-20" in warning for warning in found.warnings)


def test_the_command_writes_a_chart_and_a_workbook_and_spares_other_files(workspace):
    outcome = valman("impact", workspace, "--json")

    out = workspace / "impact"
    book = CalamineWorkbook.from_path(str(out / "impact.xlsx"))
    bridge = book.get_sheet_by_name("Net premium reserve").to_python()
    assert [row[0] for row in bridge[1:]] == ["Before", "no-allowance", "no-lapses", "After"]
    assert bridge[2][1:] == ["=A1", pytest.approx(outcome.json["steps"][0]["npr"])]
    assert sum(row[2] for row in bridge[1:4]) == pytest.approx(
        outcome.json["totals"]["npr"]["after"]
    )
    assert list(pd.read_csv(out / "impact-by-policy.csv")["policy_id"]) == ["001", "'=002", "003"]
    assert (out / "waterfall-npr.png").read_bytes().startswith(b"\x89PNG")

    (out / "notes.txt").write_text("mine")
    assert valman("impact", workspace).status == 2
    assert (out / "notes.txt").read_text() == "mine"


def test_with_nothing_to_compare_the_command_says_what_it_takes(tmp_path):
    outcome = valman("impact", write_workspace(tmp_path))

    assert outcome.status == 2
    assert "nothing to compare" in outcome.err
    assert not (tmp_path / "impact").exists()


def test_pricing_an_assumption_leaves_the_workspaces_file_as_it_is(tmp_path):
    original = (ROOT / "assumptions" / "term-lapse.yaml").read_text()
    workspace = write_workspace(tmp_path / "ws", {"assumptions/lapse.yaml": original})
    (tmp_path / "new.yaml").write_text(f"{original}# changed\n")

    change = assumption_change(workspace, tmp_path / "new.yaml", is_earlier=False)
    with variant(workspace, change.after) as changed:
        assert (changed / "assumptions/lapse.yaml").read_text().endswith("# changed\n")

    assert (workspace / "assumptions/lapse.yaml").read_text() == original
    with pytest.raises(api.InputError, match="only version"):
        api.impact(workspace, assumptions=workspace / "assumptions/lapse.yaml")


def test_a_variant_keeps_hidden_inputs_and_links_as_the_workspace_has_them(tmp_path):
    root = write_workspace(tmp_path / "ws")
    (root / ".extracts").mkdir()
    (root / "inforce.csv").rename(root / ".extracts/inforce.csv")
    (root / "inforce.csv").symlink_to(root / ".extracts/inforce.csv")
    (root / ".extracts/manifest.json").write_text("{}")
    (root / "stale").symlink_to("nowhere")
    (tmp_path / "other.csv").write_text("")
    (root / "other.csv").symlink_to("../other.csv")
    own = api.run(root, root / "out", only="npr").summary["totals"]

    with variant(root, {"notes.txt": b""}) as changed:
        assert not (changed / "out").exists() and not (changed / ".valman").exists()
        assert api.run(changed, only="npr").summary["totals"] == own
        with pytest.raises(api.InputError, match="lies outside"):
            api.run(changed, only="npr", inforce="other.csv")


def minimum_reserve(workspace, **options):
    return api.run(workspace, **options).summary["totals"]["minimum_reserve"]


def test_an_assumption_change_moves_the_minimum_reserve_and_not_the_npr(tmp_path):
    workspace = modeled.write_workspace(tmp_path / "ws", ["term"])
    own, dearer = workspace / "assumptions/expenses.yaml", tmp_path / "expenses.yaml"
    document = yaml.safe_load(own.read_text())
    document["anticipated"]["maintenance"]["per_policy"] = 5000
    dearer.write_text(yaml.safe_dump(document))

    found = api.impact(workspace, assumptions=dearer)

    before = minimum_reserve(workspace)
    shutil.copy(dearer, own)
    change = minimum_reserve(workspace) - before
    assert change > 1000
    assert found.steps[["npr", "minimum_reserve"]].values.tolist() == [
        [0, pytest.approx(change, abs=0.02)]
    ]


@pytest.mark.parametrize("only", [None, "npr"])
def test_a_proposal_is_called_idle_only_if_no_stage_uses_its_rule(tmp_path, only):
    change = "rule: vm20.mortality.prudent_rate, formula: 2 * vm20.mortality.industry_rate"
    files = {"rules/p.yaml": amendment("p", change, adopted=None)}
    workspace = modeled.write_workspace(tmp_path, ["term"], files)

    found = api.impact(workspace, proposals="p", only=only)

    assert any("changes no rule" in warning for warning in found.warnings) == (only == "npr")
    assert (found.totals["change"].max() > 1000) == (only is None)


def test_the_academys_proposal_is_worth_two_on_the_letters_products(tmp_path):
    # American Academy of Actuaries, letter to the NAIC of 2016-04-25: 27 apart, 25 together.
    letter = {"a": ("term", 10, 13, 15), "b": ("ulsg", 12, 10, 10)}
    files, groups = {}, [{"name": "endowment", **modeled.GROUPS["endowment"]}]
    for name, (category, npr, dr, sr) in letter.items():
        groups.append({"name": name, "category": category})
        figures = {"npr": npr, "dr": dr, "sr": sr, "due_deferred_premium": 0}
        files |= modeled.group_document("external_results", name, system="Letter", results=figures)
    workspace = modeled.write_workspace(tmp_path, groups, files)

    found = api.impact(workspace, proposals="term-ulsg-aggregate")

    external = found.policies.query("measure == 'minimum_reserve' and product == '(external)'")
    assert list(external["before"]) == pytest.approx([15, 12])
    assert list(external["after"]) == pytest.approx([13, 12])
    external = found.policies.query("measure == 'npr' and product == '(external)'")
    assert list(external["before"]) == list(external["after"]) == [10, 12]


def test_the_illustrative_layers_pass_their_examples_and_mask_nothing():
    layers = ROOT / "examples" / "layers"

    assert api.run_rule_examples(rules=layers).query("file.str.contains('layers')")["passed"].all()
    assert api.check_rules(rules=layers).query("kind != 'unused'").empty
