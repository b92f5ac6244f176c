"""Printing the modeled reserves of a run."""

from __future__ import annotations

from collections import Counter
from typing import Any

from valman.cli.common import print_table

_AMOUNTS = ("npr", "due_deferred_premium", "dr", "sr")


def print_modeled(summary: dict[str, Any]) -> None:
    if not (modeled := summary.get("modeled")):
        return
    totals, after = summary["totals"], "after_reinsurance"
    if tests := [test for test in summary["exclusion_tests"] if test["basis"] == after]:
        print()
        divided = Counter(row["group"] for row in modeled["groups"] if row["basis"] == after)
        lines = (_test_row(test, divided[test["group"]] > 1) for test in tests)
        print_table(("group", "exclusion test", "result"), lines)
    steps = [name for name, about in summary.get("added", {}).items() if about["kind"] == "step"]
    rows = [
        [row["category"], row["groups"], *(row[n] for n in (*_AMOUNTS, *steps, "minimum_reserve"))]
        for row in modeled["categories"]
        if row["basis"] == after
    ]
    rows.append(
        ["total", None, None, None, None, None, *(totals[n] for n in (*steps, "minimum_reserve"))]
    )
    if totals["reinsurance_credit"]:
        before = totals["minimum_reserve_before_reinsurance"]
        rows.append(["total", "before reinsurance", *[None] * (len(_AMOUNTS) + len(steps)), before])
    print()
    headings = ("category", "groups", "NPR", "due and deferred", "DR", "SR")
    print_table((*headings, *(name.replace("_", " ") for name in steps), "minimum reserve"), rows)
    for group in modeled["groups"]:
        if group["basis"] == after and group["external"]:
            print(
                f"{group['group']} takes its {group['external']} from {group['external_system']}."
            )
    for row in summary.get("simplifications", ()):
        method = row["method"].replace("_", " ")
        print(f"Simplified by {method}: {row['groups']} (demonstration {row['standing']}).")


def _test_row(test: dict[str, Any], is_divided: bool) -> tuple[str, str, str]:
    result = "passed" if test["passed"] else f"failed: {test['obstacle']}"
    if test["ratio"] is not None:
        result += f" ({test['ratio']:.2%} against {test['threshold']:.2%})"
    elif test.get("figures"):
        result += f" ({test['figures']})"
    name = f"{test['group']}/{test['category']}" if is_divided else test["group"]
    return name, f"{test['test']}, by {test['method'].replace('_', ' ')}", result
