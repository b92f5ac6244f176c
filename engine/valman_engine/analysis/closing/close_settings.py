"""`close.yaml`: where the account map is, and how deaths are told from other terminations."""

from __future__ import annotations

from typing import Annotated, Literal

import pandas as pd
from pydantic import BeforeValidator, Field

from valman_engine.analysis.closing.books import Books
from valman_engine.analysis.movement.increase import DIED, TERMINATED
from valman_engine.errors import Problems, did_you_mean
from valman_engine.files.columns import Column, ReadOptions
from valman_engine.files.folder import Folder
from valman_engine.files.models import Model, as_key, as_list, validate
from valman_engine.files.table import read_table
from valman_engine.files.yaml_file import Document, read_document

CLOSE_FILE, ACCOUNT_MAP = "close.yaml", "account-map.csv"


class TableFile(Model):
    file: str
    reading: ReadOptions | None = None


class CloseSettings(Model):
    format: Literal["1"] = "1"
    account_map: Annotated[TableFile, BeforeValidator(as_key("file"))] | None = Field(
        default=None,
        description="A table of `item` and `account`, and optionally `name` and `product`; by "
        "default account-map.csv. A product's row goes before the item's general one.",
    )
    deaths: Annotated[TableFile, BeforeValidator(as_key("file"))] | None = Field(
        default=None, description="A table with the `policy_id` of each death of the period."
    )
    death_filters: Annotated[tuple[str, ...], BeforeValidator(as_list)] = Field(
        default=(),
        description="Or the `reason` of each filter in valuation.yaml that marks deaths.",
    )


def read_settings(folder: Folder) -> tuple[CloseSettings, Document]:
    document = Document(CLOSE_FILE, {})
    if (folder.root / CLOSE_FILE).exists():
        document = read_document(folder.read(CLOSE_FILE))
    settings = validate(CloseSettings, document)
    if settings.account_map is None and (folder.root / ACCOUNT_MAP).exists():
        settings = settings.model_copy(update={"account_map": TableFile(file=ACCOUNT_MAP)})
    return settings, document


def causes_of_termination(
    folder: Folder, settings: CloseSettings, document: Document, opening: Books, closing: Books
) -> tuple[pd.Series[str] | None, list[str]]:
    """Return the cause for each opening row, should it have ended, and warnings.

    It is None if the settings give no deaths. A rider ends by the death of its base policy.
    """
    if not (settings.deaths or settings.death_filters):
        return None, []
    problems, dead, warnings = Problems(), set[str](), []
    known = [one["reason"] for one in closing.summary.get("filtered", {}).get("by_filter", ())]
    for at, reason in enumerate(settings.death_filters):
        if reason not in known:
            hint = did_you_mean(reason, known) or "Name the `reason` of a filter in valuation.yaml."
            cause = f"the run has no filter {reason!r}."
            problems.append(document.problem(cause, "death_filters", at, hint=hint))
    if (filtered := closing.record.table("filtered")) is not None:
        words = filtered[["policy_id", "reason"]].replace(r"^'(?=\s*[=+\-@])", "", regex=True)
        dead |= set(words["policy_id"][words["reason"].isin(settings.death_filters)])
    policies = opening.position.inforce.policies
    ids = policies["policy_id"].astype(str)
    if settings.deaths:
        column = Column("policy_id", aliases=("policy_number", "policy_no"), identifies="policy")
        table = read_table(folder.read(settings.deaths.file), [column], settings.deaths.reading)
        listed = table.frame["policy_id"]
        cause = f"the policy is still in force on {closing.date}"
        hint = "Take it out of this file, or out of the in-force."
        problems += table.fault(
            listed.isin(closing.results["policy_id"]), cause, hint=hint
        ).problems
        dead |= set(listed)
        if len(strangers := listed[~listed.isin(ids)]):
            warnings.append(
                f"{table.file} lists {len(strangers):,} policies that were not in force on "
                f"{opening.date}, such as {strangers.iloc[0]}. They release no reserve."
            )
    problems.raise_if_any()
    has_died = ids.isin(dead) | policies["base_policy_id"].astype(object).isin(dead)
    return has_died.map({True: DIED, False: TERMINATED}).set_axis(pd.Index(ids)), warnings
