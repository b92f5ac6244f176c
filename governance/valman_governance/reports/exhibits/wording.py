"""The words that several exhibits share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

import pandas as pd

from valman_governance.reports.case import AFTER, BEFORE, ReportCase, groups_named
from valman_governance.reports.document import Columns, Listing, Open, Paragraph, Span

_CATEGORIES = {"term": "Term", "ulsg": "ULSG", "other": "All other"}
SIDES = {AFTER: "after reinsurance", BEFORE: "before reinsurance"}
RATE = ".2%"
WORKED_OUT = (
    "The run does not keep these figures; they are worked out from its copies of the inputs."
)
AS_PROJECTED = "before the credit for YRT that is not projected, and amounts from outside the model"
_WORDS = {
    "basis": {AFTER: "After", BEFORE: "Before"},
    "industry_table": {"vbt2015": "2015 VBT", "vbt2008": "2008 VBT"},
    "credibility_method": {"buhlmann": "Bühlmann", "limited_fluctuation": "Limited fluctuation"},
}
_CODES = ("kind", "method", "margin", "type", "company_rates")


def in_words(rows: pd.DataFrame) -> pd.DataFrame:
    """Return a table with valman's own codes as a reader would write them."""
    words = {name: rows[name].replace(_WORDS[name]) for name in _WORDS if name in rows}
    codes = {name: rows[name].map(spaced, na_action="ignore") for name in _CODES if name in rows}
    if "category" in rows:
        words["category"] = rows["category"].map(category_name, na_action="ignore")
    return rows.assign(**words, **codes)


def category_name(code: str) -> str:
    """Return a reserving category, which may be one that an amendment adds, in words.

    >>> category_name("other"), category_name("guaranteed_issue")
    ('All other', 'Guaranteed issue')
    """
    return _CATEGORIES.get(code) or spaced(code)


def spaced(code: str) -> str:
    """Return a code as words.

    >>> spaced("premium_persistency"), spaced("yrt_rates")
    ('Premium persistency', 'YRT rates')
    """
    words = (w.upper() if w in ("yrt", "ulsg", "pimr", "npr") else w for w in code.split("_"))
    text = " ".join(words)
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    """Return a message with a capital, unless it starts with the name of a file or a rule.

    >>> sentence("the run is a draft."), sentence("rates.csv is old.")
    ('The run is a draft.', 'rates.csv is old.')
    """
    return text[:1].upper() + text[1:] if text.partition(" ")[0].rstrip(",").isalpha() else text


def listed(messages: Iterable[str]) -> Listing:
    """Return valman's own messages as bullets, in which `a command` is set as code."""

    def spans(message: str) -> Iterator[Span]:
        for at, text in enumerate(re.split(r"`([^`]+)`", sentence(message))):
            yield Span(text, ("code",) if at % 2 else ())

    return Listing(tuple((Paragraph(tuple(spans(message))),) for message in messages))


def filled(rows: pd.DataFrame, columns: Columns) -> Columns:
    """Return those of the columns that hold something."""
    return {n: c for n, c in columns.items() if n in rows and rows[n].replace("", None).count()}


def by_part(rows: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    """Yield each group's rows or, if the group spans reserving categories, each category's."""
    for group, own in rows.groupby("group", sort=False) if len(rows) else ():
        categories = own.groupby("category", sort=False)
        for category, part in categories:
            yield (f"{group}/{category}" if len(categories) > 1 else str(group)), part


def groups_with(case: ReportCase, reserve: str) -> list[str]:
    """Return the groups that have a `dr` or an `sr` after reinsurance."""
    rows = case.after("groups")
    return list(dict.fromkeys(rows["group"][rows[reserve].notna()])) if len(rows) else []


def lacking(wanted: Iterable[str], rows: pd.DataFrame, what: str) -> Iterator[Open]:
    """Ask for what the run holds for none, or only some, of the groups that need it."""
    found = {group for name in set(rows.get("group", ())) for group in groups_named(name)}
    if missing := [group for group in wanted if group not in found]:
        cause = f"The run holds no {what} for {', '.join(missing)}. Give them in the narrative."
        yield Open(cause, unless_explained=True)
