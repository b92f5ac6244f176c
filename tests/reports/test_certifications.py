"""Who signs the result, the certifications and the report, and how they reach its pages."""

import re

import pytest

import valman as api
from helpers.governed import Company
from helpers.reported import report
from helpers.support import must, valman
from valman_engine.files.folder import SourceFile
from valman_governance.audit.filings import record_report

PLAN = "sub_reports: [{name: life, actuary: 'First Actuary, FSA; second'}]\n"
CONTROLS = "The controls were effective at December 31, 2025."
WORDING = "I certify this for {{totals.npr}} dollars, at December 31, 2025."
ALWAYS_DUE = """\
amendment: {id: due, title: Always due, status: adopted, adopted: 2025-08-01,
  effective: 2025-12-31, layer: company}
changes: [{rule: vm31.certifications.investments, cite: VM-31 3.D.14.b, value: true}]
"""
OWN = ("summary.closing", "certifications.accordance", "certifications.assumptions", "life.closing")


@pytest.fixture(scope="module")
def worded_once(tmp_path_factory, approve):
    company = Company.create(tmp_path_factory.mktemp("worded"))
    approve(company)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VALMAN_PASSPHRASE", "")
        company.enroll("second", "qualified_actuary")
        company.enroll("chief", "senior_management")
    company.must("author", "keys confirm", company.events()[-1]["event"])
    company.must("admin", "keys add", "actuary", "--name", "First Actuary")
    assert company.run("--final").status == 0
    company.write("narrative/report.yaml", PLAN)
    company.write("narrative/signed.md", "".join(f"# {key}\n\n{WORDING}\n\n" for key in OWN))
    return company


@pytest.fixture
def worded(worded_once, tmp_path):
    return worded_once.copy(tmp_path)


def certify(company, person, *more):
    return valman("certify", company.out, *more, "--key", company.key(person))


def test_certifications_are_printed_from_the_ledger_and_placeholders_are_open(worded, blank_charts):
    assert certify(worded, "actuary", "--all").status == 0
    assert certify(worded, "chief", "3.D.14.c", "--text", CONTROLS).status == 0
    worded.edit("narrative/signed.md", "I certify this", "Edited afterward")
    passages = "# summary.materiality\n\nTBD\n\n# summary.monitored_risks\n\nn/a\n"
    worded.write("narrative/more.md", passages)

    written = report(worded.out)

    npr = worded.summary()["totals"]["npr"]
    assert f"I certify this for {npr:,.0f} dollars" in written.pdf
    assert "Edited afterward" not in written.html.text
    assert re.search(f"{CONTROLS} Signed electronically by chief, senior management", written.pdf)
    assert "Result signed by First Actuary" in written.cover
    assert written.state("certifications.controls") == "written"
    assert "To be signed by second" in written.item("life.closing")["open_because"]
    assert "Cover: second has not signed the result" in " ".join(written.printed["open_items"])
    assert 'says "TBD"' in written.item("summary.materiality")["open_because"]
    assert written.state("summary.monitored_risks") == "open"


def test_only_the_right_person_signs_and_only_finished_wording_for_this_date(worded):
    assert "is signed by actuary and second, not by chief" in certify(worded, "chief", "result").err
    refused = certify(worded, "actuary", "certifications.controls", "--text", CONTROLS)
    assert "who is not a qualified actuary" in refused.err
    assert "has no wording" in certify(worded, "chief", "--all").err
    assert 'says "TODO"' in certify(worded, "chief", "3.D.14.c", "--text", "TODO").err
    assert "Make a final report first" in certify(worded, "actuary", "report").err
    worded.edit("narrative/signed.md", "2025", "2024")
    assert "must name this valuation" in certify(worded, "actuary", "--all").err
    worded.edit("narrative/report.yaml", "second", "chief")
    assert "chief is not enrolled as a qualified" in certify(worded, "actuary", "result").err

    assert not worded.events("--kind", "certified")


def test_a_signature_is_for_one_final_run_and_falls_with_its_key(worded):
    def signed():
        listed = must("certify", worded.out, "--json").json["certifications"]
        return [(row["item"], row["signed_by"]) for row in listed if row["status"] == "signed"]

    certify(worded, "second", "result")
    assert signed() == [("result", "second")]
    worded.run("--final")
    assert signed() == []
    certify(worded, "second", "result")
    worded.must("admin", "keys revoke", "second", "--reason", "Stolen", "--compromised")
    assert api.audit(worded.root).answers.set_index("id").status["signatures"] == "not met"
    worded.run("--on", "2026-03-31")
    assert "a draft is not signed" in certify(worded, "actuary", "result").err


def test_each_actuary_on_the_cover_signs_the_result_and_the_report_before_it_is_filed(worded):
    def file(person):
        return valman("file", worded.out, "--key", worded.key(person))

    pages = {"report.pdf": SourceFile("", b"%PDF")}
    record_report(worded.out, pages, final=True, actuaries=["actuary", "second"])

    assert (
        "actuary, the qualified actuary on its cover, has not signed the result"
        in file("chief").err
    )
    for person in ("actuary", "second"):
        certify(worded, person, "result")
    assert (
        "second, the qualified actuary on its cover, has not signed the report"
        in file("actuary").err
    )
    assert certify(worded, "second", "report").status == 0
    assert file("chief").status == 2
    assert file("actuary").status == 0
    assert worded.verify().status == 0


def test_controls_are_not_certified_by_someone_who_may_be_the_actuary(worded, tmp_path):
    key = tmp_path / "ghost.pem"
    public = ("--public-key", api.new_key(key))
    worded.must("admin", "keys add", "ghost", "--role", "senior_management", *public)

    certified = valman("certify", worded.out, "3.D.14.c", "--text", CONTROLS, "--key", key)
    stated = valman("statement", worded.root, "controls", CONTROLS, "--answer", "yes", "--key", key)

    for outcome in (certified, stated):
        assert "ghost is not yet a second person to second" in outcome.err


def test_any_qualified_actuary_certifies_the_modeling_of_investments(worded):
    # VM-31 3.D.14.b: not necessarily the one who is responsible for the report.
    worded.write("rules/investments.yaml", ALWAYS_DUE)
    worded.approve()
    worded.run("--final")
    worded.edit("narrative/report.yaml", "; second", "")

    assert certify(worded, "second", "3.D.14.b", "--text", CONTROLS).status == 0
    assert "is signed by actuary" in certify(worded, "second", "3.D.14.e", "--text", CONTROLS).err
