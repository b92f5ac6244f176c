"""A small workspace with people and approvals, and the means to tamper with its ledger."""

import contextlib
import json
import shutil
import sqlite3
from dataclasses import dataclass
from pathlib import Path

import pytest

from helpers.support import must, valman
from valman_governance.stored import canonical_json, sha256_of

LAPSE = "assumptions/lapse.yaml"
PRODUCT = "products/t10.yaml"
RATES = "products/t10-rates.csv"
OVERLAY = "rules/allowance.yaml"
ALLOWANCE = "vm20.npr.term.expense_allowance"
ROLES = {
    "admin": "administrator",
    "author": "preparer",
    "actuary": "qualified_actuary",
    "chief": "senior_management",
    "examiner": "auditor",
}
FILES = {
    "valuation.yaml": """\
company: {name: Example Life, state: IA}
valuation_date: 2025-12-31
inforce: inforce.csv
elections:
  npr_timing: mean
""",
    "inforce.csv": """\
policy_id,product,issue_date,issue_age,sex,smoker,face_amount
0001,T10,2020-06-15,45,M,N,500000
0002,T10,2023-04-04,45,M,N,250000
""",
    PRODUCT: """\
product: T10
kind: term
age_basis: nearest
term_years: 10
valuation_mortality: {table: cso2017, form: select_ultimate, classes: smoker_distinct}
premium_rates: t10-rates.csv
""",
    RATES: "issue_age,sex,smoker,from_year,rate\n45,M,N,1,2.10\n",
    LAPSE: """\
assumption: lapse
kind: lapse
version: "1"
owner: Experience studies actuary
source: Illustrative
rationale: Illustrative
effective: 2017-01-01
review_by: 2999-12-31
anticipated:
  rates: {1: 7%, 2 or more: 4%}
margin:
  rates: {1 or more: -10%}
""",
}


def amendment(id="allowance", value="3.00", status="adopted", layer="company", more=""):
    adopted = "\n  adopted: 2023-08-15" if status == "adopted" else ""
    return f"""\
amendment:
  id: {id}
  title: Another first-year allowance
  status: {status}{adopted}
  effective: 2024-01-01
  layer: {layer}{more}
changes:
  - rule: {ALLOWANCE}
    cite: VM-20 3.B.4.a
    value: {value}
"""


@pytest.fixture(autouse=True)
def no_keys_of_the_user(monkeypatch, tmp_path):
    """It applies to a folder of tests whose conftest.py imports it."""
    monkeypatch.setenv("VALMAN_KEYS", str(tmp_path / "own-keys"))
    monkeypatch.delenv("VALMAN_KEY", raising=False)
    monkeypatch.setenv("VALMAN_PASSPHRASE", "")


@dataclass
class Company:
    root: Path
    keys: Path

    @classmethod
    def create(cls, folder):
        company = cls(folder / "ws", folder / "keys")
        for name, text in FILES.items():
            company.write(name, text)
        return company

    def copy(self, folder):
        if self.out.exists():
            shutil.copytree(self.out, folder / "out")
        return Company(shutil.copytree(self.root, folder / "ws"), self.keys)

    @property
    def out(self):
        return self.root.parent / "out"

    def key(self, person):
        return self.keys / f"{person}.pem"

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_bytes(text.encode())

    def edit(self, name, old, new):
        text = (self.root / name).read_text()
        assert old in text
        self.write(name, text.replace(old, new))

    def as_(self, person, command, *arguments):
        return valman(*command.split(), self.root, *arguments, "--key", self.key(person))

    def must(self, person, command, *arguments):
        return must(*command.split(), self.root, *arguments, "--key", self.key(person))

    def enroll(self, person, role):
        public = valman("keys", "new", self.key(person), "--json").json["public_key"]
        self.must("admin", "keys add", person, "--role", role, "--public-key", public)

    def enroll_signers(self, *others):
        """Enroll the three people whom an approval takes, and any `others`, with open keys."""
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("VALMAN_PASSPHRASE", "")
            for person in ("admin", "author", "actuary", *others):
                self.enroll(person, ROLES[person])

    def propose(self, item="--all", *more, by="author"):
        return self.must(by, "assumptions propose", item, "--reason", "Annual review", *more)

    def approve(self, item="--all", *more):
        self.propose(item, *more)
        return self.must("actuary", "assumptions approve", item, *more)

    def statuses(self, *more):
        outcome = valman("assumptions", "list", self.root, "--json", *more)
        assert outcome.status == 0, outcome.err
        return {row["item"]: row["status"] for row in outcome.json["items"]}

    def run(self, *more):
        return valman("run", self.root, "--out", self.out, "--only", "npr", *more)

    def summary(self):
        return json.loads((self.out / "summary.json").read_text())

    def events(self, *more):
        return valman("log", self.root, "--json", *more).json["events"]

    def verify(self, *more):
        return valman("verify", self.root, *more)

    def sql(self, statement, *values):
        """Run a statement as someone who has the file and ignores its triggers."""
        path = self.root / ".valman/ledger.sqlite"
        with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as connection:
            connection.executescript(
                "DROP TRIGGER IF EXISTS no_update; DROP TRIGGER IF EXISTS no_delete"
            )
            return connection.execute(statement, values).fetchall()

    def rows(self):
        rows = self.sql("SELECT body, signature FROM events ORDER BY number")
        return [(json.loads(body), signature) for body, signature in rows]

    def rebuild(self, rows):
        """Replace the events by (body, signature) rows, with every number and hash made to fit."""
        self.sql("DELETE FROM events")
        previous = "0" * 64
        for number, (body, signature) in enumerate(rows, 1):
            text = canonical_json(body | {"number": number, "previous": previous})
            signature = signature(text) if callable(signature) else signature
            previous = sha256_of(f"{text}\n{signature or ''}")
            self.sql("INSERT INTO events VALUES (?, ?, ?, ?)", number, text, signature, previous)
        self.sql("UPDATE head SET number = ?, hash = ?", len(rows), previous)
