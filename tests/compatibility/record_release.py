"""Store in the current folder what a user of a release would have, and what the release offers.

`test_releases.py` runs this on the release's own code and test helpers, taken from git. It may
therefore use only what every release has.
"""

import json
from pathlib import Path

import modeled
import valman
from governed import OVERLAY, ROLES, amendment
from interface import interface

REVIEWED = "review_by: 2999-12-31"


def record(folder):
    """Leave a workspace, a final run, a whole draft run, its report, a checkpoint and a bundle.

    The workspace has term, endowment, universal life and ULSG, each in a modeled group.
    """
    root = modeled.write_workspace(folder / "ws", files={OVERLAY: amendment()})
    for path in root.glob("assumptions/*.yaml"):
        lines = path.read_text().splitlines()
        lines = [REVIEWED if line.startswith("review_by:") else line for line in lines]
        path.write_text("\n".join([*lines, ""]))
    for person, role in ROLES.items():
        valman.add_key(root, person, key="admin", public_key=valman.new_key(person), roles=role)
    valman.propose(root, reason="Year-end basis", key="author")
    valman.approve(root, key="actuary")
    valman.run(root, root / "final", only="npr", final=True)
    valman.run(root, root / "whole")
    valman.report(root / "whole")
    valman.checkpoint(root, folder / "checkpoint.json", key="examiner")
    valman.audit(root, bundle=folder / "bundle.zip")


def record_doubtful(folder):
    """Leave a run on files that the first release accepted, and later ones read otherwise."""
    product = f"product: T10\nage_basis: nearest\n{modeled.MORTALITY}kind: term\nterm_years: 16\n"
    files = {
        "inforce.csv": (
            "Amounts in thousands\n"
            "policy_id,product,issue_date,issue_age,sex,smoker,face_amount,status,policy_count,spouse_age\n"
            "T1,T10,2020-03-15,50,M,N,1000000,22,3,48\n"
            "T2,T10,2021-01-01,45,F,N,500000,paid_up\n"
            "T0,T10,22280,45,F,N,500000,22,1,\n"
            "Total,,,,,,7,,,\n"
        ),
        "products/T10.yaml": product + "premium_rates: rates.csv\nreading: {sheet: Rates}\n",
    }
    root = modeled.write_workspace(folder / "doubtful", ["term"], files)
    rates = "from_year,rate,note\n1,2.2\n11,30,renewal\n"
    (root / "products/rates.csv").write_text(rates, encoding="utf-16-le")
    valman.run(root, root / "out", skip_bad_rows=True)


if __name__ == "__main__":
    assert Path(valman.__file__).parents[1] == modeled.ROOT, "this is not the release's valman"
    record(Path.cwd())
    record_doubtful(Path.cwd())
    Path("interface.json").write_text(json.dumps(interface()))
