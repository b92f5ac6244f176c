"""The outcome of a statement, its findings, other final runs, and dates that prove nothing."""

import datetime as dt

import pytest

import valman as api
from helpers.governed import LAPSE, OVERLAY, ROLES, Company, amendment
from helpers.support import valman
from valman_engine.files.folder import SourceFile
from valman_governance import stored
from valman_governance.audit.filings import record_report

WEAKNESS = "No. There is a material weakness"


def answer(company, question, **which):
    return api.audit(company.root, **which).answers.set_index("id").loc[question]


def state(company, outcome, *more, text=WEAKNESS):
    return company.as_("chief", "statement", "controls", text, "--answer", outcome, *more)


def close(company, person, number=15):
    return company.as_(person, "findings close", number, "--reason", "Tested again")


def file(company, *more):
    record_report(company.out, {"report.pdf": SourceFile("", b"%PDF")}, final=True)
    return valman("file", company.out, "--key", company.key("actuary"), *more)


def set_clock(monkeypatch, day):
    moment = dt.datetime.fromisoformat(f"{day}T12:00:00+00:00")
    monkeypatch.setattr(stored, "now", lambda: moment)


def test_a_material_weakness_is_never_met(valued):
    unanswered = valued.must("chief", "statement", "controls", WEAKNESS)
    assert "--answer" in unanswered.err
    assert answer(valued, "controls").status == "needs a statement"
    assert "the text says no" in state(valued, "yes").err
    for text in ("TBD", "pending", "-"):
        assert "answers nothing" in state(valued, "yes", text=text).err
    assert "expected yes, no or exception" in state(valued, "maybe").err

    assert state(valued, "no").status == 0
    assert (answer(valued, "controls").answer, valman("audit", valued.root).status) == ("no", 1)
    assert close(valued, "examiner", 16).status == 0
    assert answer(valued, "controls").status == "not met"
    assert state(valued, "yes", text="No weakness is left.").status == 0
    assert answer(valued, "controls").status == "met"


def test_an_exception_opens_a_finding_that_only_someone_else_closes(valued):
    terms = ("--severity", "high", "--owner", "actuary", "--due", "2020-06-30")
    assert "nobody here" in state(valued, "exception", "--owner", "stranger").err
    assert state(valued, "exception", *terms).status == 0
    state(valued, "yes", text="Effective after all.")

    [found] = valman("findings", "list", valued.root, "--json").json["findings"]
    assert [found[name] for name in ("finding", "severity", "owner", "due", "status")] == [
        *(15, "high", "actuary", "2020-06-30", "overdue")
    ]
    assert answer(valued, "controls").status == "not met"
    assert "opened finding 15" in close(valued, "chief").err
    assert "owns finding 15" in close(valued, "actuary").err
    assert "needs the role" in close(valued, "author").err
    assert "closes nothing" in valued.as_("examiner", "findings close", 15, "--reason", "TBD").err
    assert "no finding 16" in close(valued, "examiner", 16).err
    assert close(valued, "examiner").status == 0
    assert "closed finding 15" in close(valued, "examiner").err
    assert api.audit(valued.root).ok and valued.verify().status == 0

    valued.must("admin", "keys revoke", "examiner", "--reason", "Stolen", "--compromised")
    assert answer(valued, "findings").status == "not met"


def test_a_finding_has_defaults_and_follows_into_the_next_period(valued):
    state(valued, "exception")
    valued.run("--on", "2026-03-31")

    [found] = api.list_findings(valued.root).to_dict("records")

    due = stored.now().date() + dt.timedelta(days=90)
    assert (found["severity"], found["owner"], found["due"]) == ("medium", "chief", str(due))
    assert answer(valued, "findings").status == "not met"


def test_the_audit_shows_each_other_final_run_of_a_filed_date(valued):
    filed = valued.summary()["totals"]["npr"]
    assert file(valued).status == 0
    assert answer(valued, "other-runs").status == "met"
    valued.run("--final")
    valued.edit("inforce.csv", "250000", "750000")
    valued.approve()
    valued.run("--final")
    other = valued.summary()["totals"]["npr"]

    found = answer(valued, "other-runs")

    same, differing = found.evidence
    assert (found.status, "has the totals of the filed run 14" in same) == (
        "needs a statement",
        True,
    )
    assert f"npr {other:,.2f} (+{other - filed:,.2f})" in differing
    assert "(+500,000.00)" in differing and differing.endswith("They differ in data.")


@pytest.mark.parametrize(
    ("run_on", "filed_on", "status"),
    [
        ("2026-02-10", "2026-03-31", "met"),
        ("2026-12-15", "2026-03-15", "not met"),
        ("2026-03-20", "2026-03-15", "needs a statement"),
        ("2026-02-10", "2026-04-02", "needs a statement"),
    ],
)
def test_a_backdated_filing_is_not_filed_in_time(
    bare, approved_once, monkeypatch, run_on, filed_on, status
):
    set_clock(monkeypatch, run_on)
    company = Company(bare.root, approved_once.keys)
    for person in ("admin", "author", "actuary"):
        public = api.public_key(company.key(person))
        company.must("admin", "keys add", person, "--role", ROLES[person], "--public-key", public)
    company.approve()
    assert company.run("--final").status == 0
    set_clock(monkeypatch, filed_on)
    assert file(company).status == 0

    assert answer(company, "filing").status == status

    if status == "met":
        set_clock(monkeypatch, "2026-12-15")
        assert file(company, "--restate", "The whole report was asked for").status == 0
        assert answer(company, "filing").status == "met"
        company.run("--final")
        assert file(company, "--restate", "Valued again").status == 0
        assert answer(company, "filing").status == "needs a statement"


def test_a_backdated_run_does_not_meet_a_review_date(company, monkeypatch):
    company.edit(LAPSE, "2999-12-31", str(stored.today() - dt.timedelta(days=2)))
    company.approve()
    set_clock(monkeypatch, "2026-01-05")
    company.run()

    assert answer(company, "reviews").status == "not met"


def test_nothing_is_filed_from_a_ledger_that_lacks_a_copy(valued):
    record_report(valued.out, {"report.pdf": SourceFile("", b"%PDF")}, final=True)
    copies = valued.root / ".valman/copies"
    next(path for path in copies.glob("*/*") if path.read_bytes() == b"%PDF").unlink()

    assert "fails verification" in valman("file", valued.out, "--key", valued.key("actuary")).err


def test_what_one_signature_retired_needs_someone_elses_statement(company):
    def vouch(person):
        return company.as_(person, "statement", "four-eyes", "I agree with it.", "--answer", "yes")

    company.write(OVERLAY, amendment())
    company.approve()
    company.must("chief", "assumptions retire", "allowance", "--reason", "Too costly")
    (company.root / OVERLAY).unlink()
    assert company.run().status == 0

    found = answer(company, "four-eyes")
    assert (found.status, "chief alone retired" in found.evidence[0]) == ("needs a statement", True)
    assert "whether chief acted alone" in vouch("chief").err
    company.must("actuary", "assumptions retire", "allowance", "--reason", "Agreed")
    assert company.run("--final").status == 0
    assert answer(company, "four-eyes").status == "met"
