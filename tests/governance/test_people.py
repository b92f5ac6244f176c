import json
import os
import shutil

import pytest

import valman as api
from helpers.governed import LAPSE, PRODUCT
from helpers.support import valman


def change_lapse(company):
    company.edit(LAPSE, "7%", "8%")
    company.propose("lapse")


def test_a_new_key_is_private_and_never_overwritten(tmp_path):
    made = valman("keys", "new", "actuary", "--json").json
    path = tmp_path / "own-keys/actuary.pem"
    before = path.read_bytes()

    assert os.name == "nt" or path.stat().st_mode & 0o777 == 0o600
    assert valman("keys", "new", "actuary").status == 2
    assert path.read_bytes() == before
    assert api.public_key("actuary") == made["public_key"]


def test_a_private_key_is_neither_made_nor_used_inside_a_workspace(company):
    inside = company.root / "products/mine.pem"
    assert "may not lie inside the workspace" in valman("keys", "new", inside).err
    assert not inside.exists()

    shutil.copy(company.key("actuary"), inside)
    outcome = valman(
        "assumptions", "retire", company.root, "lapse", "--reason", "x", "--key", inside
    )
    assert "may not lie inside the workspace" in outcome.err


def test_a_key_with_a_passphrase_needs_it(monkeypatch):
    public = api.new_key("actuary", passphrase="right")

    assert "needs its passphrase" in valman("keys", "show", "actuary").err
    monkeypatch.setenv("VALMAN_PASSPHRASE", "wrong")
    assert "passphrase is wrong" in valman("keys", "show", "actuary").err
    monkeypatch.setenv("VALMAN_PASSPHRASE", "right")
    assert api.public_key("actuary") == public


def test_the_first_person_must_enrol_their_own_key(bare):
    other = api.new_key("other")
    api.new_key("first")

    with pytest.raises(api.InputError, match="their own key"):
        api.add_key(bare.root, "first", key="first", public_key=other)
    api.add_key(bare.root, "first", key="first", roles=["preparer"])
    assert api.list_keys(bare.root)["roles"].tolist() == ["administrator, preparer"]


@pytest.mark.parametrize(
    ("signer", "arguments", "message"),
    [
        ("author", ["author", "--role", "qualified_actuary"], "needs the role administrator"),
        ("admin", ["admin", "--role", "preparer"], "no administrator"),
        ("admin", ["author", "--role", "qualifed_actuary"], "Did you mean qualified_actuary?"),
        ("admin", ["new", "--role", "board"], "needs a --public-key"),
        ("admin", ["new", "--role", "board", "--public-key", "abc"], "is not a public key"),
    ],
)
def test_a_bad_enrollment_records_nothing(company, signer, arguments, message):
    outcome = company.as_(signer, "keys add", *arguments)

    assert (outcome.status, message in outcome.err) == (2, True)
    assert len(company.events()) == 13


@pytest.mark.parametrize("spell", [str, lambda key: key[:8] + key[8:].upper()])
def test_one_key_cannot_be_two_people(company, spell):
    public = spell(api.public_key(company.key("author")))
    arguments = ["twin", "--role", "qualified_actuary", "--public-key", public]

    assert company.as_("admin", "keys add", *arguments).status == 2


def test_a_second_key_does_not_make_a_second_person(company):
    company.must("actuary", "keys add", "actuary", "--public-key", api.new_key("spare"))
    company.edit(LAPSE, "7%", "8%")
    company.propose("lapse", by="actuary")

    with pytest.raises(api.InputError, match="actuary proposed this change"):
        api.approve(company.root, "lapse", key="spare")


def test_a_revoked_key_signs_nothing_new_and_its_earlier_approvals_stand(company):
    company.must("admin", "keys revoke", "actuary", "--reason", "Left the company")
    assert set(company.statuses().values()) == {"approved"}

    change_lapse(company)
    assert "was revoked" in company.as_("actuary", "assumptions approve", "lapse").err
    assert company.verify().status == 0


@pytest.mark.parametrize("person", ["actuary", "author"])
def test_a_compromised_key_voids_what_it_proposed_or_approved(company, person):
    company.must("admin", "keys revoke", person, "--reason", "Left the company")
    company.must("admin", "keys revoke", person, "--reason", "Laptop lost", "--compromised")
    assert set(company.statuses().values()) == {"void"}

    company.propose("T10", by="author" if person == "actuary" else "actuary")
    company.must("chief", "assumptions approve", "T10")
    assert company.statuses()[PRODUCT] == "approved"


def test_people_revoke_their_own_keys_only_and_the_last_administrator_stays(company):
    assert company.as_("author", "keys revoke", "actuary", "--reason", "x").status == 2
    assert company.as_("author", "keys revoke", "author", "--reason", "Lost").status == 0
    assert "last administrator" in company.as_("admin", "keys revoke", "admin", "--reason", "x").err


def test_an_edited_people_file_grants_nothing_and_is_set_aside_on_request(company):
    change_lapse(company)
    company.edit("people.yaml", "- auditor", "- qualified_actuary")

    assert "people.yaml" in company.as_("examiner", "assumptions approve", "lapse").err
    assert company.verify().status == 1

    assert valman("keys", "restore", company.root).status == 0
    assert company.verify().status == 0
    assert len(list(company.root.glob("people.yaml.set-aside-*"))) == 1
    assert "needs the role" in company.as_("examiner", "assumptions approve", "lapse").err


def test_putting_back_an_old_people_file_does_not_undo_a_revocation(company):
    before = (company.root / "people.yaml").read_text()
    company.must("admin", "keys revoke", "actuary", "--reason", "Left the company")
    change_lapse(company)
    company.write("people.yaml", before)

    assert "people.yaml lags behind the ledger" in company.verify().out
    assert "was revoked" in company.as_("actuary", "assumptions approve", "lapse").err


def test_approval_files_copied_into_another_workspace_approve_nothing(company):
    shutil.rmtree(company.root / ".valman")

    assert set(company.statuses().values()) == {"unapproved"}
    files = {finding["file"] for finding in company.verify("--json").json["findings"]}
    assert {"people.yaml", f"{LAPSE}.approvals.json"} < files


def test_an_approval_file_that_is_edited_or_put_beside_another_item_is_found(company):
    shutil.copy(
        company.root / f"{LAPSE}.approvals.json", company.root / f"{PRODUCT}.approvals.json"
    )
    company.edit("valuation.yaml.approvals.json", '"by": "actuary"', '"by": "chief"')

    files = [finding["file"] for finding in company.verify("--json").json["findings"]]
    assert files == [f"{PRODUCT}.approvals.json", "valuation.yaml.approvals.json"]


def test_the_signature_beside_an_item_can_be_checked_without_valman(company):
    import base64

    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

    approval = json.loads((company.root / f"{LAPSE}.approvals.json").read_text())["events"][-1]
    public = api.public_key(company.key("actuary")).removeprefix("ed25519:")

    Ed25519PublicKey.from_public_bytes(bytes.fromhex(public)).verify(
        base64.b64decode(approval["signature"]), b"valman event\n" + approval["signed"].encode()
    )
    shown = api.show_assumption(company.root, "lapse")
    assert json.loads(approval["signed"])["details"]["content"] == shown["sha256"]
