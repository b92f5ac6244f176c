"""The report's narrative and files, and the audit's pages."""

import io
import zipfile
from urllib.parse import parse_qs, urlsplit

import pytest

import valman
from helpers.explored import AWKWARD
from helpers.governed import Company
from helpers.served import TEAM, Served, finish

MATERIALITY, ASSETS = "summary.materiality", "summary.assets"
WRITTEN = (
    f"# {MATERIALITY}: Materiality\n\nOld words.\n\n<!-- A note. -->\n\n# {ASSETS}\n\nBonds.\n"
)


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    served = Served(Company.create(tmp_path_factory.mktemp("reported")).root)
    served.approve_all()
    valman.run(served.root, served.root / "out", only="npr")
    served.run = int(valman.log(served.root)["event"].iloc[-1])
    return served


@pytest.fixture
def narrative(served):
    path = served.root / "narrative/own.md"
    path.parent.mkdir(exist_ok=True)
    for other in path.parent.iterdir():
        other.unlink()
    path.write_text(WRITTEN)
    return path


def opened(served, client, item):
    return client.hidden("/report/passage", "/report/passage", run=served.run, item=item)


def test_two_people_write_two_passages_at_once_but_not_one(served, narrative):
    author, actuary = served.client("author"), served.client("actuary")
    first, same = (opened(served, client, MATERIALITY) for client in (author, actuary))
    other = opened(served, actuary, ASSETS)

    author.must("/report/passage", text=f"{AWKWARD}\r\n\r\nMore.", **first)
    actuary.must("/report/passage", text="Mortgages.", **other)

    assert actuary.submit("/report/passage", text="Mine.", **same).status_code == 409
    expected = f"# {MATERIALITY}: Materiality\n\n{AWKWARD}\n\nMore.\n\n# {ASSETS}\n\nMortgages.\n"
    assert narrative.read_text() == expected
    shown = author.page("/report/passage", run=served.run, item=MATERIALITY).textarea.text
    assert shown.strip() == f"{AWKWARD}\n\nMore."


@pytest.mark.parametrize("text", ["# life.closing\n\nMine.", "```\nopen", "<!-- open"])
def test_a_passage_cannot_reach_into_another(served, narrative, text):
    author = served.client("author")
    narrative.write_text(WRITTEN + "\n<!-- Another note. -->\n")

    refused = author.submit("/report/passage", text=text, **opened(served, author, MATERIALITY))

    assert refused.status_code == 422
    assert narrative.read_text().startswith(WRITTEN)


@pytest.mark.parametrize(
    ("name", "data", "sent", "status"),
    [
        ("new.md", b"# No such item\n\nText", {}, 422),
        ("new.md", f"# {ASSETS}\n\nWritten twice".encode(), {}, 422),
        ("new.docx", b"not a document", {}, 422),
        ("new.yaml", b"a: 1", {}, 422),
        ("own.md", b"", {}, 409),
        ("own.md", b"", {"name": "own.md", "version": "earlier"}, 409),
        ("own.md", b"", {"name": "../outside.md"}, 422),
    ],
)
def test_a_bad_upload_changes_nothing(served, narrative, name, data, sent, status):
    refused = served.client("author").submit(
        "/report/narrative/file", {"file": (name, data)}, **sent
    )

    assert refused.status_code == status
    assert [path.read_text() for path in narrative.parent.iterdir()] == [WRITTEN]
    assert not (served.root / "outside.md").exists()


def test_the_cover_keeps_what_its_form_does_not_show(served, narrative):
    plan = narrative.with_name("report.yaml")
    plan.write_text("# Ours.\nsub_reports: [{name: all, title: Everything}]\n")
    actuary = served.client("actuary")
    seen = actuary.hidden("/report/narrative", "/report/cover")

    actuary.must("/report/cover", actuary="actuary", **seen)

    assert (
        plan.read_text()
        == "# Ours.\nsub_reports:\n- name: all\n  title: Everything\n  actuary: actuary\n"
    )
    assert actuary.submit("/report/plan", text="{}", **seen).status_code == 409


def test_those_who_do_not_write_cannot(served, narrative):
    examiner = served.client("examiner")

    for action in ("passage", "plan", "cover", "make", "file"):
        assert examiner.submit(f"/report/{action}", run=served.run, report=1).status_code == 403
    assert "Old words." in examiner.read("/report/passage", run=served.run, item=MATERIALITY)


def test_an_exception_opens_a_finding_that_someone_else_closes(served):
    chief, examiner, actuary = map(served.client, ("chief", "examiner", "actuary"))
    shown = chief.page("/audit").select_one("#access [name=shown]")["value"]
    about = {"run": served.run, "question": "access", "text": AWKWARD, "shown": shown}
    assert (
        chief.submit("/audit/state", answer="yes", **about | {"shown": "other"}).status_code == 409
    )
    assert "Needs a statement" in chief.page("/audit").select_one("#access").text
    assert chief.submit("/audit/state", **about).status_code == 422
    assert examiner.submit("/audit/state", answer="yes", **about).status_code == 422

    chief.must("/audit/state", answer="exception", severity="low", owner="actuary", **about)

    assert "Resolve finding" in actuary.read("/")
    assert examiner.page("/audit/findings").select_one(".written").text == AWKWARD
    finding = examiner.hidden("/audit/findings", "/audit/findings/close")
    assert actuary.submit("/audit/findings/close", reason="Mine", **finding).status_code == 422
    examiner.must("/audit/findings/close", reason="Access was reviewed", **finding)
    assert list(valman.list_findings(served.root)["status"]) == ["closed"]


def test_the_log_is_verified_and_filtered(served):
    page = served.client("chief").page("/audit/log", kind="approved", about="LAPSE")

    assert "Verified" in page.select_one(".notice").text
    assert [row("td")[3].text for row in page.select("tbody tr")] == ["assumptions/lapse.yaml"]


def test_a_bundle_is_for_those_who_may_see_policies(served):
    examiner, chief = served.client("examiner"), served.client("chief")
    assert chief.submit("/audit/bundles", run=served.run).status_code == 403

    examiner.must("/audit/bundles", run=served.run)
    finish(served)

    address = examiner.page("/audit/bundles").select_one("td a")["href"]
    assert "bundle.json" in zipfile.ZipFile(io.BytesIO(examiner.get(address).content)).namelist()
    assert chief.get(address).status_code == 403
    assert examiner.get("/audit/bundle", params={"name": "../inforce.csv"}).status_code == 422


def test_the_boards_report_is_made_and_read(served):
    examiner = served.client("examiner")
    assert examiner.get("/audit/oversight/board-report.pdf").status_code == 404

    served.client("chief").must("/audit/oversight", run=served.run, name="board-report")
    finish(served)

    address = examiner.page("/audit/oversight").find("a", string="PDF")["href"]
    assert examiner.get(address).content.startswith(b"%PDF")


@pytest.mark.parametrize("person", TEAM)
def test_every_page_opens_in_every_role(served, person):
    client = served.client(person)
    pages = ["/", "/review", "/report", "/audit", "/people", "/people/person?id=chief"]
    pages += [
        "/report/narrative",
        *(f"/audit/{tab}" for tab in ("findings", "log", "oversight", "bundles")),
    ]

    for address in (*pages, "/review/item?item=data", "/review/item?item=elections"):
        assert client.page(address).h1.text.strip()


def test_a_certification_is_for_the_wording_that_was_shown(served, narrative):
    narrative.with_name("report.yaml").write_text("sub_reports: [{name: all, actuary: actuary}]\n")
    actuary = served.client("actuary")
    asked = actuary.page("/report/certify", run=served.run).select("a[href*=passage]")
    keys = [parse_qs(urlsplit(link["href"]).query)["item"][0] for link in asked]
    narrative.write_text("".join(f"# {key}\n\nSound at December 31, 2025.\n\n" for key in keys))
    seen = actuary.hidden("/report/certify", "/report/certify", run=served.run)
    narrative.write_text(narrative.read_text().replace("Sound", "Unsound", 1))

    assert actuary.submit("/report/certify", **seen).status_code == 409
    assert valman.log(served.root, kinds="certified").empty


def test_documents_do_not_name_a_policy_to_those_who_may_see_none(company):
    company.edit("inforce.csv", "0002,T10,2023-04-04,45", "ZQX2,T10,2016-04-04,44")  # No rates.
    company.edit("inforce.csv", "0001,", "SECRET7,")
    company.write("narrative/scope.md", "# summary.materiality\n\nWe looked into SECRET7.\n")
    served = Served(company.root)
    valman.run(company.root, company.root / "out", only="npr")
    author, chief = served.client("author"), served.client("chief")
    run = served.site.register().of_kind("run")[0].number
    author.must("/report/make", run=run)
    author.must("/audit/oversight", run=run, name="board-report")
    finish(served)
    report = served.site.register().of_kind("report")[0].number

    for stem in (f"/report/{report}/report", "/audit/oversight/board-report"):
        assert "policy ZQX2" in author.get(f"{stem}.html").text
        shown = chief.get(f"{stem}.html").text
        assert ("ZQX2" in shown, "policy [not shown]" in shown) == (False, True)
        assert {chief.get(f"{stem}.{kind}").status_code for kind in ("pdf", "xlsx")} == {403}
    address = f"/report/{report}/report.html"
    assert "looked into SECRET7" in author.get(address).text
    assert "looked into [not shown]" in chief.get(address).text
