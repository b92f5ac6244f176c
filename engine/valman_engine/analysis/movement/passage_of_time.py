"""The passage of time in a roll-forward, split into the lines of the analysis of increase.

What a prevailing DR or SR moves beyond the NPR is the change in the excess. An opening run whose
rules lack that analysis gives no parts.
"""

from __future__ import annotations

import pandas as pd

from valman_engine.analysis.movement import increase
from valman_engine.analysis.movement.lines import GROSS, NET, Lines
from valman_engine.analysis.movement.position import Position

# For each reserve: its side, and the net premium reserve within it.
_MEASURES = {
    "npr": (GROSS, "npr"),
    "minimum_npr": (NET, "minimum_npr"),
    "minimum_reserve_before_reinsurance": (GROSS, "npr"),
    "minimum_reserve": (NET, "minimum_npr"),
}
_EXCESS, _REMAINDER = "excess", "remainder"


def split_time(before: Position, after: Position, whole: pd.Series[float]) -> pd.DataFrame:
    """Return the parts of the line `whole`, by `part` and `title`, each with its own sign.

    The positions are those on either side of that step. Rules that predate the analysis give none.
    """
    measures = [name for name in whole.index if name in _MEASURES]
    if not before.basis.rulebook.family(increase.INCREASE) or after.inforce.policies.empty:
        return pd.DataFrame(columns=["part", "title", *measures])
    valuations = before.net_premium(), after.net_premium()
    opening, closing = (
        _reserves(position, valuation.policies)
        for position, valuation in zip((before, after), valuations, strict=True)
    )
    rows, lines = increase.records(opening, opening, closing, valuations), Lines(after.basis)
    sides = {side: increase.increase(lines, rows, side) for side in (GROSS, NET)}
    signs = {increase.ADDITION: 1, increase.REMAINDER: 1, increase.DEDUCTION: -1}
    parts = {
        line.name: {"title": line.title}
        | {m: sign * float(sides[_MEASURES[m][0]][at][1].sum()) for m in measures}
        for at, (line, _) in enumerate(sides[GROSS])
        if (sign := signs.get(line.says("side"))) and line.name != "opening"
    }
    table = pd.DataFrame.from_dict(parts, orient="index").rename_axis("part")
    for (
        measure
    ) in measures:  # The lines are of the NPR; a modeled reserve moves as it does, and more.
        table.loc[_EXCESS, measure] = whole[measure] - whole[_MEASURES[measure][1]]
    table[measures] = table[measures].round(2)
    table.loc[_REMAINDER, measures] += whole[measures] - table[measures].sum()
    table[measures] = table[measures].round(2) + 0.0
    last = table.index.isin([_REMAINDER])
    table = pd.concat([table[~last], table[last]])
    return table[table[measures].ne(0).any(axis=1)].reset_index()


def _reserves(position: Position, policies: pd.DataFrame) -> pd.DataFrame:
    nothing = {name + side: 0.0 for name in increase.AMOUNTS for side in ("", "_net")}
    table = policies.filter(["product"]).assign(
        **nothing | {"held": policies["npr"], "held_net": policies["minimum_npr"]},
        count=position.counts.to_numpy(),
        issue_date=position.inforce.policies["issue_date"],
        is_valued=policies["npr"].notna(),
        business="",
    )
    table = table.astype({"product": str}).fillna({"held": 0.0, "held_net": 0.0})
    return table.set_axis(pd.Index(policies["policy_id"], dtype=str))
