"""What may name a policy, for those whose roles show none: a table, or a run's document."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import zip_longest
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.feather
from fastapi import HTTPException

from valman.web.visit import POLICY_READERS, Visit
from valman_engine.files.columns import heading_key
from valman_engine.files.folder import SourceFile
from valman_engine.files.sheets import Rows
from valman_engine.runs.record import RESULTS

_OF_RATES = re.compile(
    r"((min)?issue|attained|from)?age2?|(policy|projection|from)?year|duration|(sex|smoker|riskclass)2?"
    r"|minface|(loaded|mortality)?rate|qx?|ult(imate)?|(fe)?males?"
)
_OF_POLICIES = re.compile(r"(pol(icy)?|contract|cert(ificate)?)(id|no|num|number|nbr)?")
_A_YEAR = re.compile(r"(dur|year)?\d{1,4}")
_NAMED = re.compile(r"(\(the first is (?:policy )?|, policy (?=[^\s,:]*\d))[^,:)<]+")
_TEXT = re.compile(r"<style.*?</style>|<[^>]*>|(?P<text>[^<]+)", re.DOTALL)
_WORD = re.compile(r"\w[\w./#-]{3,}\w")  # A shorter id cannot be told from an age or a year.
_HIDDEN = "[not shown]"


def holds_only_rates(sheets: Iterable[Rows], source: SourceFile | None) -> bool:
    """Say whether every column that has a cell is known to be a rate, or what rates vary by.

    Any other may list policies, whatever it is called. `source` may have been read under
    headings of the company's own.
    """
    own = {
        heading_key(how.get("heading", "")): heading_key(name)
        for reading in (source.readings if source else ())
        for name, how in reading["columns"].items()
    }
    for rows in sheets:
        tops = [heading_key(cells[0]) for cells in zip_longest(*rows, fillvalue="") if any(cells)]
        names = [own.get(top, top) if top else "" for top in tops]
        is_grid = bool(names) and names[0].endswith("age")
        if not all(_OF_RATES.fullmatch(n) or (is_grid and _A_YEAR.fullmatch(n)) for n in names):
            return False
    return True


def has_policy_heading(sheets: Iterable[Rows]) -> bool:
    """Catch an in-force file that was named in a market table's place."""
    tops = (cell for rows in sheets for row in rows[:9] for cell in row)
    return any(_OF_POLICIES.fullmatch(heading_key(cell)) for cell in tops)


def for_reader(visit: Visit, name: str, data: bytes, html: bytes, run: Path | None) -> bytes:
    """Return one of a document's files as this person may see it.

    `html` is the same document, and `run` the folder of its run, if that is at hand.
    """
    if name.endswith(".xlsx"):  # A workbook lists model points and warnings.
        visit.require(POLICY_READERS)
    if visit.reads_policies or (hidden := _without_ids(html.decode(), run).encode()) == html:
        return data
    if not name.endswith(".html"):
        raise HTTPException(403, "This file names policies. Its web page leaves their ids out.")
    return _without_ids(data.decode(), run).encode() if data != html else hidden


def _without_ids(html: str, run: Path | None) -> str:
    """Leave out whatever a message calls a policy, and the run's ids in any wording."""
    html = _NAMED.sub(rf"\1{_HIDDEN}", html)
    if run is None:
        return html
    texts = " ".join(part["text"] or "" for part in _TEXT.finditer(html))
    words = pa.array(set(_WORD.findall(texts)), pa.string())
    ids = pyarrow.feather.read_table(run / RESULTS, ["policy_id"])["policy_id"].cast(pa.string())
    named = set(ids.filter(pc.is_in(ids, words)).to_pylist())

    def hide(word: re.Match[str]) -> str:
        return _HIDDEN if word[0] in named else word[0]

    return _TEXT.sub(lambda part: _WORD.sub(hide, part[0]) if part["text"] else part[0], html)
