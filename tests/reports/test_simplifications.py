"""A run's simplifications, and their demonstration under VM-20 2.G."""

import pandas as pd
import pytest

import valman as api
from helpers import simplifying
from helpers.reported import report
from helpers.support import must


@pytest.mark.usefixtures("blank_charts")
def test_each_simplification_is_shown_with_its_demonstration_and_a_failed_one_is_open(tmp_path):
    elected = simplifying.clustering(1)  # And ten scenarios of the forty.
    root = simplifying.workspace(
        tmp_path / "ws",
        simplifications=elected,
        standard=1,
        rules={"simplified.demonstration.trials": 2},
    )
    api.demonstrate(root)
    must("run", root, "--out", tmp_path / "out")
    used = pd.read_csv(tmp_path / "out/simplifications.csv").set_index("method")
    recorded = pd.read_csv(tmp_path / "out/demonstration.csv").set_index("case")

    written = report(tmp_path / "out")

    for case, words in (("clustering", "clustering"), ("together", "all simplifications together")):
        rows = written.sheet(f"No material understatement: {words}")
        assert [r["Difference"] for r in rows] == pytest.approx(list(recorded["difference"][case]))
    assert list(written.sheet("Clustering")[0].values()) == ["ulsg", 1, 8, 4_400_000]
    assert all(description in written.html.text for description in used["description"])
    assert "failed" in set(used["standing"])
    assert "is not shown to meet" in written.item("additional.simplifications")["open_because"]
    assert "material if it exceeds $1." in written.html.text
