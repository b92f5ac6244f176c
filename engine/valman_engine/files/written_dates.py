"""Dates as systems write them: 2020-12-31, 12/31/2020, 31DEC2020, 20201231, Excel's 44196.

The order of 03/04/2021 is settled by a date such as 12/31/2020 in the column, or else in the file.
Serials that all fall before the 13th, among text dates that never do, stop for `date_order`: a
spreadsheet may have exchanged days and months. Day numbers are Excel's if one in the file is a date
of 2000 to 2059, unless those of five or more years all fit YYDDD. A time of day is dropped.
"""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow.compute as pc
from numpy.typing import NDArray

from valman_engine.files.columns import DayNumbers
from valman_engine.files.grid import Cells

ORDERS = ("month_first", "day_first", "year_first")
_TIME = re.compile(
    r"(?<=\d)(?:t|,? |:)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?"
    r" ?(?:[ap]\.?m\.?)? ?(?:z|utc|[-+]\d\d:?(?:\d\d)?)?$"
    r"|(?<=-\d\d)-\d\d\.\d\d\.\d\d(?:\.\d+)?$"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b")
_DAY_ZERO = {"excel": "1899-12-30", "sas": "1960-01-01", "unix": "1970-01-01"}
_DAY_NUMBER = r"(-?\d{1,5})(?:[.,]\d+)?"
# Excel's 2000 to 2059. No other count of days has reached these, and as Julian dates they are old.
_ONLY_EXCELS = (36526, 58440)
_FEWEST_TELLING = 5  # By chance, this many dates all fall before the 13th once in a hundred times.
_USUAL_CENTURY = 1950  # Used only to find out whether a two-digit year is part of a date.
_EARLIEST = np.datetime64("1800-01-01")
_NAMED_MONTH = ("%d %b %Y", "%b %d %Y", "%d %B %Y", "%B %d %Y")


@dataclass
class Dates:
    """Each spelling's date under each order of its parts; NaT where it is no date.

    `day_number` has the spellings that are five digits, and is NaN for the others.
    """

    by_order: pd.DataFrame
    short_year: NDArray[np.bool_]
    day_number: NDArray[np.float64]

    @property
    def shows_excel(self) -> bool:
        """Say whether the day numbers are Excel's: one is of its years, and they are not Julian."""
        days = np.unique(self.day_number[np.isfinite(self.day_number)])
        is_julian = len(np.unique(days // 1000)) >= _FEWEST_TELLING and (days % 1000 <= 366).all()
        return bool(((days >= _ONLY_EXCELS[0]) & (days <= _ONLY_EXCELS[1])).any() and not is_julian)

    @property
    def evidence(self) -> Counter[str]:
        """How many spellings are a date in each order, of those that are not so in all."""
        is_date = ~np.isnat(self.by_order.to_numpy())
        counts = is_date[~is_date.all(axis=1)].sum(axis=0)
        return Counter(dict(zip(ORDERS, counts.tolist(), strict=True)))

    def ambiguous(self, orders: list[str]) -> NDArray[np.bool_]:
        """Return the spellings that mean different days under the given orders."""
        return np.asarray(np.diff(self.by_order[orders].to_numpy().view(np.int64)).any(axis=1))

    def half_converted(self) -> NDArray[np.bool_]:
        """Return the spellings whose day and month a spreadsheet seems to have exchanged.

        Opened with the other order, 03/04/2021 becomes a date and 31/12/2020 stays text. So every
        date left as text has a day above 12, and every other has not.
        """
        dates = self.by_order.to_numpy().T
        valid = ~np.isnat(dates)
        certain = (dates == dates[0]).all(axis=0)
        as_text = valid.any(axis=0) & ~certain
        if not as_text.any() or (valid[0] & valid[1] & (dates[0] != dates[1])).any():
            return np.zeros(len(certain), bool)
        days = pd.DatetimeIndex(dates[0, certain]).unique().day
        telling = len(days) >= _FEWEST_TELLING and days.max() <= 12
        return np.asarray(certain & telling)


def parse_dates(cells: Cells, century_from: int | None, numbers: DayNumbers | None) -> Dates:
    distinct = pc.dictionary_encode(cells.spellings.combine_chunks())
    written, first = pd.Series(distinct.dictionary, dtype=str), century_from or _USUAL_CENTURY
    iso = _read(written.where(written.str.len() == len("2020-12-31")), "%Y-%m-%d")
    index = distinct.indices.to_numpy()
    if (iso.notna() | (written == "")).all():
        by_order = pd.DataFrame(dict.fromkeys(ORDERS, iso.to_numpy()[index]))
        return Dates(by_order, np.zeros(len(index), bool), np.full(len(index), np.nan))
    parts = written[iso.isna()].map(lambda one: _parts(one, numbers, first)).astype(str)
    five_digits = written[iso.isna()].str.extract(r"^(\d{5})(?:[.,]\d+)?$")[0].astype(float)
    days = five_digits.reindex(written.index).to_numpy(float)
    year_first, year_last = (
        parts.str.replace(at, lambda year: str(first + (int(year[0]) - first) % 100), regex=True)
        for at in (r"^\d\d\b", r"\b\d\d$")
    )
    certain = iso.fillna(_read(parts, "%Y %m %d", "%Y %b %d", "%Y %B %d"))
    certain = certain.fillna(_read(year_last, *_NAMED_MONTH))
    readings = (year_last, "%m %d %Y"), (year_last, "%d %m %Y"), (year_first, "%Y %m %d")
    dates = np.array([certain.fillna(_read(*reading)) for reading in readings])
    short = ~parts.str.contains(r"\d{4}").reindex(written.index, fill_value=True).to_numpy(bool)
    short = short | (np.isfinite(days) & (numbers == "julian"))
    is_date = ~np.isnat(dates).all(axis=0)
    by_order = pd.DataFrame(dates.T[index], columns=ORDERS)
    return Dates(by_order, (short & is_date)[index], np.where(is_date, days, np.nan)[index])


def _read(texts: pd.Series[str], *formats: str) -> pd.Series[pd.Timestamp]:
    words, dates = texts.to_numpy(object), np.full(len(texts), "NaT", "M8[s]")
    for layout in formats:
        if (unread := np.isnat(dates)).any():
            dates[unread] = pd.to_datetime(words[unread], format=layout, errors="coerce")
    dates[dates < _EARLIEST] = "NaT"
    return pd.Series(dates, texts.index)


def _parts(written: str, numbers: DayNumbers | None = None, first: int = _USUAL_CENTURY) -> str:
    """Return a date's three parts, without its weekday and time; or nothing.

    >>> _parts("Thu, 31DEC2020:00:00"), _parts("1312020"), _parts("44196")
    ('31 dec 2020', '01 31 2020', '2020 12 31')
    >>> _parts("22280", "sas"), _parts("20366", "julian"), _parts("2021366", "julian")
    ('2020 12 31', '2020 12 31', '')
    """
    text = " ".join(written.lower().split()) if len(written) <= 64 else ""
    text = _ORDINAL.sub("", _WEEKDAY.sub("", _TIME.sub("", text)))
    if numbers == "julian":
        if ordinal := re.fullmatch(r"(\d\d|\d{4})(\d{3})(?:\.0+)?", text):
            year, day = map(int, ordinal.groups())
            year = year if year > 99 else first + (year - first) % 100
            date = np.datetime64(f"{year:04}-01-01") + np.timedelta64(day - 1, "D")
            return str(date).replace("-", " ") if str(date).startswith(str(year)) else ""
    elif (count := re.fullmatch(_DAY_NUMBER, text)) and (
        numbers in ("sas", "unix") or int(count[1]) > 9999
    ):
        date = np.datetime64(_DAY_ZERO[numbers or "excel"]) + np.timedelta64(int(count[1]), "D")
        return str(date).replace("-", " ")
    # Seven digits are eight that have lost their first zero; six more are a time of day.
    if packed := re.fullmatch(r"(\d{7}|\d{8}(?:\d{6})?)(?:\.0+)?", text):
        digits = packed[1].zfill(8)[:8]
        cut = 4 if digits[4:6] <= "12" else 2  # Those two digits are a month, or else a century.
        text = f"{digits[:cut]} {digits[cut : cut + 2]} {digits[cut + 2 :]}"
    parts = re.findall(r"\d+|[a-z]+", re.sub(r"sept(?!e)", "sep", text))
    is_date = len(parts) == 3 and re.fullmatch(r"[0-9a-z][-0-9a-z/., ]*", text)
    return " ".join(parts) if is_date else ""
