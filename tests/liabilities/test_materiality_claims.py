"""A claim that a risk is immaterial is tested against its sensitivity (VM-20 2.H, 9.B.1)."""

import pytest
import yaml

import valman
from helpers import modeled
from valman_engine.assumptions.kinds import KINDS
from valman_engine.assumptions.loading import read_assumptions
from valman_engine.assumptions.sensitivity import Move, moved
from valman_engine.files.folder import Folder

EXCLUDED = {"stochastic_exclusion": {"method": "demonstration", "date": "2025-06-30"}}
GROUP = {"name": "flexible", **modeled.GROUPS["flexible"], **EXCLUDED}


def value(root, name="premium-persistency", standard=None, modeling=None, **changes):
    elections = modeled.SETTINGS["elections"] | (standard or {})
    modeling = modeled.SETTINGS["modeling"] | (modeling or {})
    modeled.write_workspace(root, [GROUP], elections=elections, modeling=modeling)
    file = root / f"assumptions/{name}.yaml"
    file.write_text(yaml.safe_dump(yaml.safe_load(file.read_text()) | changes))
    return valman.run(root)


def reasons(result):
    return [one for one in result.summary["draft_reasons"] if "immaterial" in one]


@pytest.fixture(scope="module")
def sensitivity(tmp_path_factory):
    """The greater move of the DR between whole runs on 90%, 100% and 110% of the premiums."""
    lowered, dr, raised = (
        value(tmp_path_factory.mktemp("paid"), anticipated={"paid": paid})
        .tables["investment-strategies"]
        .iloc[0]
        .pipe(lambda row: row[f"{row['used']}_reserve"])
        for paid in (0.9, 1, 1.1)
    )
    return max(abs(lowered - dr), abs(raised - dr))


@pytest.mark.parametrize(("share", "holds"), [(0.99, False), (1.01, True)])
def test_a_claim_holds_only_within_the_companys_standard(tmp_path, sensitivity, share, holds):
    standard = {"materiality_amount": round(share * float(sensitivity), 2)}
    too_small = {"sensitivity_size": 0.001}
    claim = {"anticipated": {"paid": 1}, "immaterial": True}

    result = value(tmp_path, standard=standard, modeling=too_small, **claim)

    (row,) = result.tables["materiality-tests"].to_dict("records")
    assert (row["sensitivity"], row["holds"]) == (pytest.approx(sensitivity, abs=1), holds)
    assert len(reasons(result)) == (not holds)


def test_a_claim_needs_a_standard(tmp_path):
    (reason,) = reasons(value(tmp_path, immaterial=True, margin="none"))

    assert reason.startswith("assumptions/premium-persistency.yaml calls its risk immaterial")
    assert "no standard of materiality is stated" in reason


def test_mortality_is_never_immaterial(tmp_path):
    result = value(tmp_path, "mortality", {"materiality_amount": 1e9}, immaterial=True)

    assert "prescribed margins is always material" in reasons(result)[0]


def test_every_kind_that_takes_a_margin_can_be_moved():
    found = [one for one in read_assumptions(Folder(modeled.ROOT)) if one.kind != "mortality"]

    assert {*KINDS} - {one.kind for one in found} == {
        "mortality",
        "external_results",
        "adjustments",
        "revenue_sharing",  # It has no starter, and test_variable.py moves it.
    }
    for one in found:
        raised = moved(one, Move(one.kind, one.id, 0.1))
        assert raised.document.anticipated != one.document.anticipated, one.file
