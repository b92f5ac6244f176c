"""A report that is killed, interrupted or starved of disk, in the manner of a run's faults."""

import pytest

import valman as api
from helpers.faults import FORKING, Child, fill_the_disk, interrupt, kill, steps_of, with_steps
from helpers.support import must, valman
from valman_engine.files.hashes import file_sha256
from valman_governance.ledger.database import Ledger
from valman_governance.reports import rendering
from valman_governance.reports import report as reports

pytestmark = FORKING


@pytest.fixture
def again(small, monkeypatch):
    """Return the command that replaces a first report by a second.

    The second is assembled and typeset once, which writes nothing that lasts. Each child then does
    all the writing; Typst's threads would not survive the fork.
    """
    must("report", small.out, "--summaries")
    small.write("narrative/text.md", "# summary.materiality\n\nThe second report.\n")
    publish, assembled = reports._publish, []
    monkeypatch.setattr(reports, "_publish", lambda *given: assembled.extend(given))
    report = api.report(small.out, summaries=True)
    rendering.write_pdf(rendering.Layout(assembled[1]), small.root / "typeset")
    typeset = (small.root / "typeset").read_bytes()
    monkeypatch.setattr(rendering.typst, "compile", lambda *given, **named: typeset)
    monkeypatch.setattr("valman.api.report.make_report", lambda *_: publish(*assembled) or report)
    return lambda: valman("report", small.out, "--summaries")


def report_in_place(company):
    """Return the event of the report in the folder, which must be the whole of one."""
    assert api.verify(company.root, outputs=company.out).ok
    found = {
        path.name: file_sha256(path) for path in (company.out / "summaries").glob("summaries.*")
    }
    events = [event for event in Ledger(company.root).read().events if event.kind == "report"]
    return next(event.number for event in events if event.details["outputs"] == found)


@pytest.mark.parametrize(
    ("fault", "status", "stride"), [(kill, None, 3), (interrupt, 130, 7), (fill_the_disk, 2, 7)]
)
def test_a_report_stopped_at_any_step_leaves_one_whole_report(
    small, again, tmp_path, fault, status, stride
):
    first, kept = report_in_place(small), small.copy(tmp_path / "kept")
    labels = steps_of(again)
    second, insert = report_in_place(small), labels.index("INSERT")
    (small.out / "summaries").rename(tmp_path / "second")
    (kept.out / "summaries").rename(small.out / "summaries")

    seen = set()
    for step in sorted({*range(0, len(labels), stride), *range(insert, insert + 4)}):
        outcome = Child(lambda step=step: with_steps(again, fault(step))).result()
        seen.add((outcome and outcome.status, report_in_place(small)))

    assert first != second
    assert (status, first) in seen
    assert {found for found, _ in seen} <= {status, 0}
    assert (2, second) not in seen
    assert (again().status, report_in_place(small)) == (0, second)
    assert not list(small.out.glob(".summaries*"))


@pytest.mark.parametrize("limit", [0, 20_000])
def test_a_real_limit_on_file_size_ends_in_a_message(small, again, limit):
    import resource

    def limited():
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
        return again()

    first, outcome = report_in_place(small), Child(limited).result()

    assert (outcome.status, "error: " in outcome.err) == (2, True)
    assert report_in_place(small) == first
