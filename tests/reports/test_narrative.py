"""The narrative folder, the run's folder and the destination: what is read, and what is refused."""

import shutil

import pytest
from PIL import Image

import valman as api
from helpers.reported import report
from helpers.support import ROOT, must, valman
from valman_engine.files.folder import Folder
from valman_engine.rulebook.loading import load_rulebook
from valman_governance.reports.exhibits import EXHIBITS
from valman_governance.reports.items import item_rules
from valman_governance.reports.narrative import read_passages

TEXT = "# summary.materiality\n\n"
PRIOR = "prior_year: {valuation_date: %s, source: Last year's report, reserve: 9, %s"
PRIOR += " reserve_before_reinsurance: 9, face_amount: 9, policies: 9}"
SUB_REPORTS = "sub_reports: [{name: a, groups: [x]}, {name: b, groups: [y]}]"
MARKDOWN = f"""\
{TEXT}## A heading

The face is {{{{ face_amount }}}} and `{{{{ face_amount }}}}` is how to say so. <!-- unseen -->

1. **first**
2. [second](https://example.com)

| a | b |
|---|---|
| {{{{ policies }}}} | {"wide" * 60} |

![A signature](signature.png)

# summary.reserve_changes

It was {{{{ prior.reserve }}}}.

# summary.assets

## To be written

---
"""


def test_markdown_is_typeset_from_a_run_whose_workspace_is_gone(small, tmp_path):
    small.write("narrative/text.md", MARKDOWN)
    small.write("narrative/report.yaml", SUB_REPORTS)  # A run of the NPR alone has no groups.
    small.write("narrative/a/own.md", f"{TEXT}Of one sub-report.")
    small.write("narrative/report.yml", "")
    Image.new("RGB", (60, 20)).save(small.root / "narrative/signature.png")
    narrative = shutil.move(small.root / "narrative", tmp_path / "kept")
    receipt = small.out / "record/receipt.json"
    receipt.write_text(receipt.read_text().replace("ws", "gone"))

    assert "Give --workspace or --narrative" in valman("report", small.out).err
    written = report(small.out, "--narrative", narrative, "--summaries")

    assert "The face is 750,000 and {{ face_amount }} is how to say so." in written.pdf
    assert "1. first 2. second (https://example.com)" in written.pdf
    assert "unseen" not in written.pdf
    assert ["2", "wide" * 60] in [row for table in written.html.tables for row in table["rows"]]
    assert sum(len(page.images) for page in written.reader.pages) == 1
    assert "quotes prior.reserve" in written.item("summary.reserve_changes")["open_because"]
    assert written.state("summary.assets") == "open"
    assert "narrative/report.yml is not read" in written.printed["warnings"][-1]
    assert written.printed["event"] is None
    assert "no ledger was found" in written.printed["draft_reasons"][-1]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.md", "# summary.materialty\n\nx", "summary.materiality"),
        ("a.md", "Text.\n", "a.md, line 1: this text belongs to no item"),
        ("a.md", f"{TEXT}x\n\n{TEXT}y", "line 5: summary.materiality is also written in"),
        ("a.md", TEXT + "{{ face_amont }}", "line 3: this report has no figure face_amont"),
        ("a.md", TEXT + "<!-- a\n\nx <!-- b -->", "line 3: this comment is not closed"),
        ("a.md", TEXT + "![x](../valuation.yaml)", "valuation.yaml"),
        ("report.yaml", "format: 2", "this valman reads format 1"),
        ("report.yaml", "sub_reports: [{name: a}, {name: b}]", "each lists its `groups`"),
        ("report.yaml", PRIOR % ("2025-12-31", ""), "which is not before 2025-12-31"),
        ("report.yaml", PRIOR % ("2024-12-31", "by_product: {T10: 90},"), "adds up to 90, not 9"),
    ],
)
def test_a_mistake_in_the_narrative_is_named_and_nothing_is_written(small, name, text, message):
    small.write(f"narrative/{name}", text)

    outcome = valman("report", small.out)

    assert (outcome.status, message in outcome.err) == (2, True), outcome.err
    assert not (small.out / "report").exists()


@pytest.mark.parametrize(
    ("results", "message"),
    [
        ('{"format": 2}', "does not hold results"),
        ('{"format": 1, "valuation_date": "2024-12-31", "checks": []}', "is of 2024-12-31"),
    ],
)
def test_a_validation_of_another_format_or_date_is_refused(small, results, message):
    small.write("validation/validation.json", results)

    with pytest.raises(api.InputError, match=message):
        api.report(small.out, validation=small.root / "validation")


@pytest.mark.parametrize("name", ["summary.json", "record/workspace/valuation.yaml"])
def test_a_run_that_was_altered_is_refused(small, name):
    (small.out / name).write_text((small.out / name).read_text().replace("Example", "Another"))

    with pytest.raises(api.InputError, match="changed"):
        api.report(small.out)


@pytest.mark.parametrize(
    ("folder", "message"), [("", "which would be lost"), ("record/new", "lies in a run's record")]
)
def test_a_report_replaces_nothing_but_a_report(small, folder, message):
    outcome = valman("report", small.out, "--out", small.out / folder)

    assert (outcome.status, message in outcome.err) == (2, True)
    assert api.verify(small.root, outputs=small.out).ok


def test_what_cannot_be_worked_out_from_an_old_record_is_open_whatever_is_written(
    small, tmp_path, monkeypatch
):
    def fail(*given, **named):
        raise api.InputError("there is no such rule.")

    must("run", small.root, "--out", tmp_path / "prior", "--on", "2024-12-31")
    small.write("narrative/a.md", "# summary.reserve_changes\n\nx\n\n# executive.policies\n\nx\n")
    monkeypatch.setattr("valman_governance.reports.report.between_runs", fail)
    monkeypatch.setitem(EXHIBITS, "template_a", fail)

    written = report(small.out, "--prior", tmp_path / "prior", "--summaries")

    for key in ("summary.reserve_changes", "executive.policies"):
        assert "there is no such rule." in written.item(key)["open_because"]


def test_the_demos_narrative_names_real_items_and_signs_nothing():
    rules = item_rules(load_rulebook([]))

    passages = read_passages(Folder(ROOT / "examples/demo/narrative"), rules, ["term", "permanent"])

    versions = [version for _, key in passages for version in rules[key].versions]
    assert {owner for owner, _ in passages} == {None, "term", "permanent"}
    assert not [version for version in versions if "signed_by" in version.written.attributes]
