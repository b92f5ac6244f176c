import csv
import hashlib
import json
import re
import shutil

import pytest

import valman as api
from helpers.governed import FILES, LAPSE, OVERLAY, PRODUCT, RATES, amendment
from helpers.support import valman
from valman_engine.files.folder import Folder
from valman_engine.files.hashes import file_sha256
from valman_governance.approvals import overlays
from valman_governance.approvals.gate import left_out
from valman_governance.approvals.inventory import read_items
from valman_governance.approvals.register import Register
from valman_governance.ledger.database import Ledger


def marks(company):
    """Return the status that each output gives."""
    found = {"summary.json": {company.summary()["status"]}}
    for path in company.out.glob("*.csv"):
        with path.open(newline="") as file:
            found[path.name] = {row["status"] for row in csv.DictReader(file)}
    assert {"policies.csv", "rules-used.csv"} < found.keys()
    return set().union(*found.values())


def refusal(company, *options):
    events = len(company.events())
    outcome = company.run("--final", *options)
    assert outcome.status == 2
    assert not company.out.exists()
    assert len(company.events()) == events
    return outcome.err


def test_a_workspace_without_people_runs_as_a_recorded_draft_and_says_so_once(bare):
    outcome = bare.run()

    assert outcome.status == 0
    assert len([line for line in (outcome.out + outcome.err).splitlines() if "DRAFT" in line]) == 1
    assert marks(bare) == {"DRAFT"}
    assert [event["kind"] for event in bare.events()] == ["run"]
    assert bare.verify().status == 0


def test_a_final_run_is_marked_and_names_its_approvals(valued):
    approvals = valued.summary()["governance"]["approvals"]

    assert marks(valued) == {"FINAL"}
    assert [(a["item"], a["proposed_by"], a["approved_by"]) for a in approvals] == [
        ("valuation.yaml", "author", "actuary"),
        (PRODUCT, "author", "actuary"),
        ("data", "author", "actuary"),
    ]
    assert [event["event"] for event in valued.events("--item", "T10")] == [7, 11, 14]


def test_the_ledger_holds_the_inputs_the_outputs_hashes_and_the_library_versions(valued):
    import numpy

    ledger = Ledger(valued.root)
    run = ledger.read().last
    listing = ledger.copies.listing(run.copies)

    for name in ("inforce.csv", RATES, PRODUCT, "valuation.yaml"):
        assert hashlib.sha256(FILES[name].encode()).hexdigest() in listing.values()
    policies = (valued.out / "policies.csv").read_bytes()
    assert run.details["outputs"]["policies.csv"] == hashlib.sha256(policies).hexdigest()
    pinned = ledger.copies.read(listing["code/requirements.txt"], "").data.decode()
    assert f"numpy=={numpy.__version__}" in pinned.splitlines()


def test_equal_runs_give_equal_results(valued):
    before = {path.name: path.read_bytes() for path in valued.out.glob("*.*")}
    valued.run("--final")

    assert {path.name: path.read_bytes() for path in valued.out.glob("*.*")} == before


def test_final_refuses_with_every_reason_at_once_and_a_draft_gives_the_same(company):
    company.edit(RATES, "2.10", "2.25")
    company.edit(
        "valuation.yaml", "elections:\n  npr_timing: mean", "elections: {npr_timing: exact}"
    )
    company.write(OVERLAY, amendment(status="proposed"))

    refused = refusal(company, "--with", "allowance")
    for reason in (
        f"{PRODUCT} has changed",
        "valuation.yaml has changed",
        f"{OVERLAY} has not",
        "--with",
    ):
        assert reason in refused
    assert company.run("--with", "allowance").status == 0
    assert marks(company) == {"DRAFT"}
    assert all(reason in refused for reason in company.summary()["draft_reasons"])


def test_final_refuses_a_knowledge_date_only_if_it_hides_what_is_in_effect(company):
    later = amendment().replace("2023-08-15", "2025-06-01")
    company.write(OVERLAY, later)
    company.approve()

    assert "--known-on 2025-05-31 hides allowance" in refusal(company, "--known-on", "2025-05-31")
    company.write(OVERLAY, later.replace("2024-01-01", "2027-01-01"))
    company.approve()
    assert company.run("--final", "--known-on", "2025-05-31").status == 0


def test_final_refuses_the_valuations_own_reasons(company, monkeypatch):
    from valman_governance import runs

    run_valuation = runs.run_valuation

    def with_a_reason(*given):
        return run_valuation(*given).adding(draft_reasons=["the spreads are of another quarter."])

    monkeypatch.setattr(runs, "run_valuation", with_a_reason)
    assert "the spreads are of another quarter" in refusal(company)


def test_an_approved_overlay_cannot_be_dropped_without_retiring_it(company):
    company.write(OVERLAY, amendment())
    company.approve()
    (company.root / OVERLAY).unlink()

    assert f"{OVERLAY} is approved and was not retired" in refusal(company)
    company.must("actuary", "assumptions retire", "allowance", "--reason", "Now in the Manual")
    assert f"{OVERLAY} was retired by one person" in refusal(company)
    again = company.as_("actuary", "assumptions retire", "allowance", "--reason", "Truly")
    assert "has already retired" in again.err
    company.must("author", "assumptions retire", "allowance", "--reason", "Agreed")
    assert company.run("--final").status == 0


@pytest.mark.parametrize(("effective", "is_wanted"), [("2016-01-01", True), ("2018-01-01", False)])
def test_one_person_retires_only_an_assumption_that_is_superseded(company, effective, is_wanted):
    company.approve()
    other = (company.root / LAPSE).read_text().replace("2017-01-01", effective)
    company.write("assumptions/other.yaml", re.sub(r"(?m)^version: .*", "version: other", other))
    company.approve()
    company.must("actuary", "assumptions retire", LAPSE, "--reason", "Old")
    (company.root / LAPSE).unlink()

    assert (LAPSE in set(api.blockers(company.root, only="npr")["subject"])) == is_wanted


def test_an_approved_assumption_cannot_be_dated_out_of_use(company):
    import datetime as dt

    company.edit(LAPSE, "effective: 2017-01-01", "effective: 2030-01-01")
    *used, idle, data = read_items(company.root, [])
    register = Register(Ledger(company.root).read())

    def reasons(year):
        return list(left_out(register, [*used, data], [idle], dt.date(year, 12, 31)))

    assert reasons(2025) == [f"{LAPSE} has changed since it was approved."]
    assert reasons(2016) == []


def test_a_file_put_among_the_installed_rules_does_not_pass_as_shipped(tmp_path, monkeypatch):
    from importlib import metadata

    about = tmp_path / "valman-1.dist-info"
    rules = tmp_path / "valman_engine/shipped/rules"
    about.mkdir(), rules.mkdir(parents=True)
    empty = "47DEQpj8HBSa-_TImW-5JCeuQeRkm5NMpJWZG3hSuFU"  # The SHA-256 of no bytes.
    names = ("kept.yaml", "edited.yaml")
    (about / "RECORD").write_text(
        "".join(f"valman_engine/shipped/rules/{n},sha256={empty},0\n" for n in names)
    )
    monkeypatch.setattr(metadata, "distribution", lambda name: metadata.PathDistribution(about))
    base = Folder(rules)
    for name, text in {"kept.yaml": "", "edited.yaml": "a", "added.yaml": ""}.items():
        (rules / name).write_text(text)
        base.read(name)

    assert overlays.altered_shipped_rules(base) == ["added.yaml", "edited.yaml"]


def test_a_broken_ledger_makes_an_unrecorded_draft_and_stays_as_found(company):
    company.sql("DELETE FROM events WHERE number = 11")

    assert "fails verification" in refusal(company)
    assert company.run().status == 0
    assert marks(company) == {"DRAFT"}
    assert "event 11: deleted" in company.verify().out


def test_an_edited_people_file_stops_a_final_run(company):
    company.edit("people.yaml", "- auditor", "- qualified_actuary")

    assert "people.yaml" in refusal(company)


def test_verify_finds_a_changed_output_and_a_run_cut_from_the_ledger(valued):
    assert valued.verify("--out", valued.out).status == 0
    summary = valued.out / "summary.json"
    summary.write_text(json.dumps(valued.summary() | {"policies": 3}))
    assert "summary.json: was changed after event 14" in valued.verify("--out", valued.out).out

    valued.rebuild(valued.rows()[:-1])
    assert "event 14, is not in the ledger" in valued.verify("--out", valued.out).out


def test_verify_checks_an_output_folder_inside_the_workspace_unasked(bare):
    valman("run", bare.root, "--out", bare.root / "out", "--only", "npr")
    shutil.copy(bare.root / "out/rules-used.csv", bare.root / "out/policies.csv")

    assert "policies.csv: was changed" in bare.verify().out


def test_removing_the_receipt_hides_no_change_of_an_output(bare):
    valman("run", bare.root)
    bare.edit("out/policies.csv", "0001", "0009")
    (bare.root / "out/record/receipt.json").unlink()

    outcome = bare.verify()

    assert (outcome.status, "cannot be checked" in outcome.out) == (1, True)


def test_an_explanation_says_draft_and_refuses_a_folder_relabeled_as_final(bare, tmp_path):
    bare.run()
    assert "DRAFT" in valman("explain", bare.out, "0001").out
    assert valman("explain", bare.out, "0001", "--json").json["status"] == "DRAFT"

    summary, manifest = bare.out / "summary.json", bare.out / "record/manifest.json"
    before = file_sha256(summary)
    summary.write_text(summary.read_text().replace("DRAFT", "FINAL"))
    manifest.write_text(manifest.read_text().replace(before, file_sha256(summary)))

    for command, *more in (
        ["explain", "0001"],
        ["explain", "--xlsx", tmp_path / "a.xlsx"],
        ["explore"],
    ):
        outcome = valman(command, bare.out, *more)
        assert (outcome.status, "was changed after event 1" in outcome.err) == (2, True)


def test_a_draft_rewritten_in_the_ledger_as_final_is_found(bare):
    bare.run()
    [(body, _)] = bare.rows()
    body["details"] |= {"status": "FINAL", "draft_reasons": []}
    bare.rebuild([(body, None)])

    assert "has no such approval as the run relies on" in bare.verify().out


def test_the_reviewer_sees_what_a_change_is_worth(valued):
    approved = valued.summary()["totals"]["npr"]
    valued.write(OVERLAY, amendment(value="0"))
    valued.run()
    now = valued.summary()["totals"]["npr"]

    impact = api.diff_assumption(valued.root, "allowance", impact=True, only="npr")["impact"]

    row = impact.set_index("total").loc["npr"]
    assert now != approved
    assert row.tolist() == pytest.approx([approved, now, now - approved])
