"""Policies that were read without trouble, but cannot be right or cannot be valued."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from valman_engine.files.grid import ROWS_PER_BLOCK
from valman_engine.files.table import FILE, Fault, Table
from valman_engine.inputs.dates import anniversary
from valman_engine.inputs.inforce_columns import FOR_VALUING
from valman_engine.inputs.inforce_files import lacking
from valman_engine.inputs.products import JOINT, Product
from valman_engine.inputs.riders import NOT_IN_FORCE, STATUSES
from valman_engine.inputs.second_lives import COVERED_2, is_dead, leading_first, of_products

_ENDED = (
    *("lapse", "lapsed", "surrender", "surrendered", "terminated", "inactive", "not_taken"),
    *("death", "dead", "died", "deceased", "expired", "matured", "converted"),
    *("cancelled", "canceled"),
)
IN_FORCE = ("in_force", "inforce", "if", "active", "a", "premium_paying", "paid_up")
_LONGEST_DIGESTED = 64
_ALL_IN_PERCENT = 100.5
_TWO = ("2", "2.0", "two", "joint")
_FILTER_IT = "Take it out of the in-force, or exclude such rows under `filters:`."


class PolicyChecks:
    """Adds to the table's faults. A row that could not be read is not checked further.

    `obstacles` takes the faults that matter only if the policy is to be valued.
    """

    def __init__(self, table: Table, products: Mapping[str, Product], on: dt.date) -> None:
        self.table = table
        self.policies = table.frame
        self.products = products
        self.on = on
        self.ages = leading_first(table.frame, products)["issue_age"]
        self.wholly_read = ~faulty(table.faults, len(table.frame))
        self.obstacles = [fault for fault in table.faults if fault.column in FOR_VALUING]
        table.faults = [fault for fault in table.faults if fault.column not in FOR_VALUING]
        self.readable = ~faulty(table.faults, len(table.frame))

    def run(self) -> None:
        self._identities()
        self._dates()
        self._amounts()
        if "status" in self.policies:
            self._statuses()
        for product in self.products.values():
            self._product(product)

    def _identities(self) -> None:
        ids = self.policies["policy_id"]
        if len(rows := repeated(ids)):
            alike = pd.Series(rows, rows).groupby(ids.iloc[rows].to_numpy())
            first, last = alike.transform("min"), alike.transform("max")
            other = first.where(first != rows, last)
            self.table.faults.append(
                self.table.fault(
                    rows,
                    "duplicate policy_id",
                    lambda row: f"duplicate policy_id; it is also on {self._place(other[row])}.",
                    "Give each policy and each rider an id of its own.",
                )
            )
        self.flag(
            pc.match_substring_regex(pa.array(ids), r"[0-9][.,][0-9]+[Ee]\+[0-9]+").fill_null(
                False
            ),
            "policy_id has been rounded by a spreadsheet",
            hint="Export the file again, with the ids formatted as text.",
        )
        base = self.policies["base_policy_id"]
        if base.notna().any():
            known = pc.is_in(pa.array(base), pa.array(ids)).to_numpy(zero_copy_only=False)
            self.flag(
                base.notna() & ~known,
                "the base policy is not in the file",
                lambda row: f"its base policy {base[row]} is not in the file.",
            )

    def _place(self, row: int) -> str:
        file = f" of {self.policies[FILE][row]}" if FILE in self.policies else ""
        return f"line {self.policies['line'][row]}{file}"

    def _dates(self) -> None:
        policies, issued = self.policies, self.policies["issue_date"]
        years, ages = policies["coverage_years"], self.ages
        self.flag(
            issued > np.datetime64(self.on),
            "issued after the valuation date",
            lambda row: f"issued on {issued[row].date()}, after the valuation date {self.on}.",
            "Take it out of the in-force, or correct the date.",
        )
        self.flag(
            policies["paying_years"] < 1,
            "issue_age is too high for the product",
            lambda row: (
                f"issue_age {ages[row]} is not below the age at which the cover or "
                f"premiums of {policies['product'][row]} end."
            ),
        )
        self.flag(
            (years >= 1) & (policies["policy_year"] > years),
            "expired by the valuation date",
            lambda row: (
                f"expired on {anniversary(issued[row].date(), years[row])}; "
                f"the valuation date is {self.on}."
            ),
            "Take it out of the in-force, or correct its issue date, age or product.",
        )
        self.flag(policies["paid_to_date"] < issued, "paid_to_date is before issue_date")
        if "termination_date" in policies:
            ended = policies["termination_date"]
            self.flag(
                ended <= np.datetime64(self.on),
                NOT_IN_FORCE,
                lambda row: f"it terminated on {ended[row].date()}, so it is not in force.",
                _FILTER_IT,
            )

    def _amounts(self) -> None:
        policies = self.policies
        self.flag(policies["face_amount"] == 0, "face_amount is 0")
        if "policy_count" in policies:
            hint = "Take the row out of the in-force."
            self.flag(policies["policy_count"] == 0, "policy_count is 0", hint=hint)
        for life in ("", "_2")[: 1 + (COVERED_2 in policies)]:
            self._obstacle(
                (policies[f"flat_extra{life}"] > 0) & (policies[f"flat_extra_years{life}"] == 0),
                f"flat_extra{life} is given without flat_extra_years{life}",
                "Give the number of years from issue for which it is charged; 130 is for life.",
            )

    def lives(self, signs: Mapping[str, NDArray[np.bool_]]) -> None:
        """Hold each row's lives against its product's. `signs` marks second lives, by heading."""
        policies, codes = self.policies, self.policies["product"]
        single, last = (of_products(self.products, codes, one) for one in ("single", JOINT[0]))
        shown = {heading: rows & single for heading, rows in signs.items() if rows[single].any()}
        self._obstacle(
            np.any([np.zeros(len(policies), bool), *shown.values()], axis=0),
            "it has a second life, but its product insures one",
            f"The second life shows in {', '.join(shown)}. Give the policy a product with "
            "`lives: last_survivor` or `lives: first_to_die`.",
        )
        marked = ("deceased", "deceased_2")[: 1 + (COVERED_2 in policies)]
        deaths = sum(is_dead(policies[name]).astype(int) for name in marked if name in policies)
        self._obstacle(
            deaths > last,
            "the death on which it pays has occurred",
            "Take it out of the in-force.",
        )
        for code, product in self.products.items():
            own = (codes == code).to_numpy()
            if product.lives == JOINT[0] and not product.terms.get("after_first_death"):
                self._obstacle(
                    own & (deaths == 1),
                    f"one life has died, and {code} does not say what then becomes of the contract",
                    f"In {product.file}, write `after_first_death: unchanged` if its charges and "
                    "dates stay, or `after_first_death: single_life` if the survivor's apply.",
                )
            if product.lives in JOINT and "lives" in policies:
                self._obstacle(
                    own
                    & policies["lives"].notna()
                    & ~policies["lives"].isin((*_TWO, product.lives)),
                    f"its column lives does not agree with `lives: {product.lives}` of {code}",
                    "That column should be 2 or blank, even after a first death.",
                )

    def _statuses(self) -> None:
        policies, status = self.policies, self.policies["status"]
        self.flag(
            status.isin(_ENDED),
            NOT_IN_FORCE,
            lambda row: f"its status is {status[row]}, so it is not in force.",
            _FILTER_IT,
        )
        if self.table.is_accepted:
            return
        self.flag(
            status.notna() & ~status.isin((*IN_FORCE, *_ENDED, *STATUSES)),
            "the status is not one that valman knows",
            lambda row: f'status is "{status[row]}", which valman does not know.',
            "Under `columns:`, give `codes` for status: in_force, on_waiver and so on. Exclude "
            "what is not in force under `filters:`.",
        )
        flexible = [code for code, product in self.products.items() if product.has_account]
        paying = policies["policy_year"] < policies["paying_years"]
        self._obstacle(
            (status == "paid_up") & paying & ~policies["product"].isin(flexible),
            "its status is paid_up, but its product has premiums still to come",
            "Give it a product whose premiums have ended.",
        )

    def _product(self, product: Product) -> None:
        policies, code = self.policies, product.product
        own = (policies["product"] == code).to_numpy()
        joint = () if self.table.is_accepted else JOINT  # An older run's rules lack them.
        if product.lives not in ("single", *joint) and not product.valued_elsewhere:
            self._obstacle(own, f"{code} has `lives: {product.lives}`, which is not supported")
            return
        keys = {key.removesuffix("_2") for scale in product.scales() for key in scale.keys}
        needed = keys & {"smoker", "risk_class"}
        if product.valuation_mortality.classes != "composite":
            needed.add("smoker")
        if product.valuation_mortality.classes == "preferred":
            has_own = "cso_class" in policies and policies["cso_class"][own].notna().all()
            needed |= set() if has_own else {"risk_class"}
        if product.has_account:
            needed.add("account_value")
        for name in sorted(needed):
            self._obstacle(own & policies[name].isna(), f"{name} is not given, and {code} needs it")
        if product.lives in JOINT and COVERED_2 in policies:
            for name in sorted({"issue_age", "sex"} | needed - {"account_value"}):
                self._obstacle(
                    own & policies[f"{name}_2"].isna(),
                    f"{name}_2 is not given, and {code} insures two lives",
                    "Add the column, or map it under `columns:`. If one heading is for both lives, "
                    f"map both {name} and {name}_2 to it.",
                )
        self._funds(product, own)
        for guarantee in product.guarantees:
            if (missing := lacking(self.table, guarantee.column)).any():
                running = self.ages + policies["policy_year"] <= guarantee.to_age
                self._obstacle(own & running & missing, f"the column {guarantee.column} is missing")

    def _funds(self, product: Product, own: NDArray[np.bool_]) -> None:
        policies, held = self.policies, [fund.column for fund in product.funds]
        known = {fund.column for one in self.products.values() for fund in one.funds}
        for name in sorted(known):
            if name in held:
                self._obstacle(own & lacking(self.table, name), f"the column {name} is missing")
            elif name in self.table.reading["columns"]:
                summary = f"it has a balance in {name}, but {product.product} has no such fund"
                self._obstacle(own & (policies[name] > 0), summary)
        if not held or not {*held} <= {*policies}:
            return
        funds, account = policies[held].sum(axis=1), policies["account_value"].clip(lower=0)
        if funds[own].max() <= _ALL_IN_PERCENT:
            summary = "its fund balances look like percentages"
            self._obstacle(own & (funds > 0) & (account > 1000), summary, "Give them in dollars.")

    def _obstacle(self, mask: Any, summary: str, hint: str | None = None) -> None:
        if (rows := np.asarray(mask, bool) & self.wholly_read).any():
            self.obstacles.append(self.table.fault(rows, summary, hint=hint))

    def flag(
        self,
        mask: Any,
        summary: str,
        cause: Callable[[int], str] | None = None,
        hint: str | None = None,
    ) -> None:
        if (rows := np.asarray(mask, bool) & self.readable).any():
            self.table.faults.append(self.table.fault(rows, summary, cause, hint))


def faulty(faults: list[Fault], count: int) -> NDArray[np.bool_]:
    """Mark the rows that have any of the faults."""
    mask = np.zeros(count, bool)
    for fault in faults:
        mask[fault.rows] = True
    return mask


def repeated(ids: pd.Series[str]) -> NDArray[np.intp]:
    """Return every row whose id is also in another.

    Sorting a digest of each id takes a fraction of the memory that a hash table of them would.
    """
    whole = pa.array(ids)
    whole = whole.combine_chunks() if isinstance(whole, pa.ChunkedArray) else whole
    blocks = (whole[at : at + ROWS_PER_BLOCK] for at in range(0, len(ids), ROWS_PER_BLOCK))
    text = pa.chunked_array(blocks, whole.type)
    longest = max([1, *(pc.max(pc.binary_length(block)).as_py() or 0 for block in text.chunks)])
    suspects = np.arange(len(ids)) if longest > _LONGEST_DIGESTED else _same_digest(text, longest)
    if not len(suspects):  # Taking no rows would still copy every id.
        return suspects
    twice = ids.iloc[suspects].duplicated(keep=False) & ids.iloc[suspects].notna()
    return np.asarray(suspects[twice.to_numpy()])


def _same_digest(text: pa.ChunkedArray, longest: int) -> NDArray[np.intp]:
    words = -(-longest // 8)
    weights = np.uint64(0x9E3779B97F4A7C15) ** np.arange(words, dtype=np.uint64)

    def digests() -> NDArray[np.uint64]:
        result, start = np.empty(len(text), np.uint64), 0
        for block in filter(len, text.chunks):
            padded = pc.ascii_rpad(block.fill_null(""), 8 * words).buffers()[2]
            parts = np.frombuffer(padded, np.uint64, len(block) * words).reshape(-1, words)
            result[start : start + len(block)] = parts @ weights
            start += len(block)
        return result

    ordered = digests()
    ordered.sort()
    twice = ordered[1:][ordered[1:] == ordered[:-1]]
    return np.flatnonzero(np.isin(digests(), twice) if len(twice) else [])
