"""Numbers as people write them: `$250,000.00`, `1.234,5`, `(12)`, `4.5%`.

The decimal mark of 1.250 is settled by a number such as 0.5 in the column, or else in the file. In
a comma-separated file with no such evidence it is a point, but dollars such as 250.000, or a rate
such as "1,250", still stop for `decimal`.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from valman_engine.files.grid import Cells, matches

_PLAIN = r"^-?[0-9]{1,18}(\.[0-9]+)?$"
_EITHER = r"^-?[1-9][0-9]{0,2}\.[0-9]{3}$"
_SIGNS = str.maketrans({"\u2212": "-", "\u2013": "-", "\u2019": "'"})
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DRESSED = re.compile(
    r"(?P<before>[-+(]?) ?(?:US\$|USD|\$)? ?(?P<after>[-+(]?) ?"
    r"(?P<digits>[0-9.,](?:[0-9.,' ]*[0-9.,])?)"
    r"(?:[eE](?P<power>[-+]?[0-9]{1,3}))? ?(?P<percent>%?) ?(?:US\$|USD|\$)? ?(?P<end>[-)]?)"
)
_ACCOUNTING_ZERO = re.compile(r"\$ *-")
_STYLES = {
    mark: re.compile(
        rf"([0-9]*|[1-9][0-9]{{0,2}}([{group}' ])[0-9]{{3}}(?:\2[0-9]{{3}})*)(?:[{mark}]([0-9]*))?"
    )
    for mark, group in (".,", ",.")
}


@dataclass
class Numbers:
    """Each spelling's value if the decimal mark is a point, and if it is a comma; else NaN."""

    with_point: NDArray[np.float64]
    with_comma: NDArray[np.float64]

    @property
    def ambiguous(self) -> NDArray[np.bool_]:
        """The spellings that mean one number or another, such as `1.250`."""
        return (self.with_point < self.with_comma) | (self.with_point > self.with_comma)

    @property
    def evidence(self) -> dict[str, int]:
        """How many spellings can be read with only the one mark."""
        point, comma = ~np.isnan(self.with_point), ~np.isnan(self.with_comma)
        counts = {"point": int((point & ~comma).sum()), "comma": int((comma & ~point).sum())}
        return {mark: count for mark, count in counts.items() if count}


def parse_numbers(cells: Cells) -> Numbers:
    spellings, exact = cells.spellings, cells.exact
    plain = matches(spellings, _PLAIN)
    with_point = np.full(len(plain), np.nan)
    with_point[plain] = spellings.filter(plain).cast(pa.float64()).to_numpy()
    point = np.asarray(pc.find_substring(spellings, "."))
    with_comma = np.where(point < 0, with_point, np.nan)
    either = np.asarray(pc.binary_length(spellings)) - point == len(".000")
    if either.any():
        either[either] = matches(spellings.filter(either), _EITHER)
    with_comma[either] = np.round(with_point[either] * 1000)
    if not plain.all():
        others = pc.dictionary_encode(spellings.filter(~plain).combine_chunks())
        parsed = np.array([_parse(text) for text in others.dictionary.to_pylist()])
        with_point[~plain], with_comma[~plain] = parsed[others.indices.to_numpy()].T
    with_comma[exact] = with_point[exact]
    with_point[np.isinf(with_point)] = with_comma[np.isinf(with_comma)] = np.nan
    return Numbers(with_point, with_comma)


def _parse(text: str) -> tuple[float, float]:
    """Return the value with a decimal point, and with a decimal comma.

    >>> _parse("$1,250"), _parse("(1.234,5)"), _parse("4.5%")
    ((1250.0, 1.25), (nan, -1234.5), (0.045, nan))
    """
    text = " ".join(text.translate(_SIGNS).translate(_FULL_WIDTH).split())
    if _ACCOUNTING_ZERO.fullmatch(text):
        return 0.0, 0.0
    parts = _DRESSED.fullmatch(text) if len(text) <= 64 else None
    sign = parts["before"] + parts["after"] + parts["end"] if parts else None
    if not parts or sign not in ("", "+", "-", "()"):
        return np.nan, np.nan
    power = int(parts["power"] or 0) - (2 if parts["percent"] else 0)
    values = []
    for style in _STYLES.values():
        digits = style.fullmatch(parts["digits"])
        if digits and (digits[1] or digits[3]) and not (digits[2] and parts["power"]):
            value = float(f"{re.sub('[^0-9]', '', digits[1])}.{digits[3] or 0}e{power}")
            values.append(-value if sign in ("-", "()") else value)
        else:
            values.append(np.nan)
    return values[0], values[1]
