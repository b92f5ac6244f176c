"""Giving each starting asset its PBR credit rating (VM-20 9.F.3)."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problems
from valman_engine.files.columns import Column
from valman_engine.files.folder import Folder
from valman_engine.files.table import Table, read_table
from valman_engine.inputs.market_settings import DataFile
from valman_engine.inputs.portfolio import AGENCIES
from valman_engine.projection.assets.kernel import Floats
from valman_engine.rulebook.calculator import Calculator


def pbr_ratings(portfolio: Table, rules: Calculator) -> Floats:
    """Return each row's rating, or NaN where Section 9.F.3 does not apply."""
    frame, problems = portfolio.frame, Problems()
    by_agency = (frame["rating_basis"] == "agency").to_numpy()
    numbers = np.array(
        [_agency_numbers(portfolio, agency, by_agency, rules, problems) for agency in AGENCIES]
    )
    problems.raise_if_any()
    facts = frame[["rating_basis", "naic_designation", "mortgage_category"]].assign(
        agency_rating_total=np.nansum(numbers, axis=0),
        agency_rating_count=np.isfinite(numbers).sum(axis=0),
    )
    facts = facts[~facts["rating_basis"].isin(["exempt", "none"])].fillna(0)
    ratings = np.full(len(frame), np.nan)
    for _, alike in facts.groupby(list(facts.columns)):
        given = {str(name): value for name, value in alike.to_dict("records")[0].items()}
        try:
            ratings[alike.index] = rules.value("assets_credit_rating", **given)
        except InputError as error:
            cause = f"it has no PBR credit rating: {error.problems[0].cause.rstrip('.')}"
            problems += portfolio.fault(alike.index, cause).problems
    problems.raise_if_any()
    return ratings


def conversion_differences(folder: Folder, file: DataFile, rules: Calculator) -> list[str]:
    """Return where a copy of the NAIC's Table K gives an agency's rating another number."""
    columns = [Column("pbr_rating", "integer"), *(Column(a, required=False) for a in AGENCIES)]
    table, problems = read_table(folder.read(file.file), columns, file.options), Problems()
    frame = table.frame
    for agency in frame.columns.intersection(list(AGENCIES)):
        frame[agency] = frame[agency].fillna("")
        numbers = _agency_numbers(table, agency, np.ones(len(frame), bool), rules, problems)
        differs = np.isfinite(numbers) & (numbers != frame["pbr_rating"])
        summary = f"the rules give the {agency} rating another number"
        problems += table.fault(differs, summary, hint="Enter the change as an amendment.").problems
    return [str(problem) for problem in problems]


def _agency_numbers(
    table: Table, agency: str, wanted: np.ndarray, rules: Calculator, problems: Problems
) -> Floats:
    written = table.frame[agency].where(wanted, "")
    numbers = np.full(len(written), np.nan)
    for text in pd.unique(written[written != ""]):
        rows = (written == text).to_numpy(bool)
        try:
            numbers[rows] = rules.value(
                "assets_agency_rating",
                rating_agency=agency,
                rating_symbol=_symbol(agency, text),
            )
        except InputError:
            summary = f'{agency} is "{text}", which is not one of that agency\'s ratings in Table K'
            problems += table.fault(rows, summary).problems
    return numbers


def _symbol(agency: str, written: str) -> str:
    """Return a rating as Table K spells it.

    >>> _symbol("dbrs", "AA (High)"), _symbol("moodys", "BAA2"), _symbol("sp", "bbb-")
    ('AA high', 'Baa2', 'BBB-')
    """
    grade, _, notch = " ".join(re.sub(r"[()]", " ", written).split()).partition(" ")
    grade = re.sub("[\u2212\u2013]", "-", grade)
    case = {"moodys": str.capitalize, "am_best": str.lower}.get(agency, str.upper)
    return f"{case(grade)} {notch.lower()}".strip()
