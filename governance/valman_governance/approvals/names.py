"""Whether a reader could take one person's id or name for another's.

Case, accents, punctuation, word order, added words, and look-alike letters and digits make no
difference. Past names count too.
"""

from __future__ import annotations

import re
import unicodedata

_ALIKE = {"rn": "m", "vv": "w", "0": "o", "1": "l", "i": "l", "|": "l", "5": "s"}


def look_alike(first: str, second: str) -> bool:
    """Case, accents, punctuation, the order of words and added words make no difference.

    A letter of another alphabet counts as whichever Latin letter stands in its place.

    >>> [look_alike("Chief Actuary", name) for name in ("ACTUARY, Chief (FSA)", "ch1ef.actuary")]
    [True, True]
    >>> look_alike("analyst1", "analyst2"), look_alike("Analyst A", "Analyst B")
    (False, False)
    """
    fewer, more = sorted(map(_words, (first, second)), key=len)
    if _match("".join(fewer), "".join(more)):
        return True
    return len(fewer) > 1 and all(any(_match(word, other) for other in more) for word in fewer)


def _words(name: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", name).casefold()
    # Marks go, and so do the Hangul fillers, which are letters that print as nothing.
    plain = "".join(
        c for c in plain if unicodedata.category(c)[0] != "M" and c not in "\u115f\u1160"
    )
    for written, read in _ALIKE.items():
        plain = plain.replace(written, read)
    return re.findall(r"[^\W_]+", plain)


def _match(first: str, second: str) -> bool:
    return len(first) == len(second) and all(
        a == b or (a.isascii() != b.isascii() and not any(map(_is_wide, (a, b))))
        for a, b in zip(first, second, strict=True)
    )


def _is_wide(letter: str) -> bool:
    return unicodedata.east_asian_width(letter) == "W"
