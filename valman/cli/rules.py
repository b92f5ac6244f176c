"""`valman rules`: the rulebook."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import Annotated, Any

import typer

import valman
from valman.cli.common import (
    EXIT_FINDINGS,
    Amendments,
    From,
    FromKnownOn,
    Json,
    KnownOn,
    On,
    Proposals,
    RuleFolders,
    print_json,
    print_table,
    warn,
)

command = typer.Typer(help="Check, test and read the rules.", no_args_is_help=True)
RuleId = Annotated[str, typer.Argument(metavar="RULE", help="The rule's id.")]


@command.command("check")
def check(
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    as_json: Json = False,
) -> None:
    """Find mistakes in the rule files, and gaps, ties and unused or masked rules on any date."""
    findings = valman.check_rules(known_on=known_on, rules=rules, proposals=proposals)
    if as_json:
        print_json({"findings": findings})
    else:
        for row in findings.itertuples():
            print(f"{row.file}, line {row.line}: {row.kind}: {row.rule}: {row.finding}")
        if not findings["fails"].any():
            print("The rules have no mistakes.")
    if findings["fails"].any():
        raise typer.Exit(EXIT_FINDINGS)


@command.command("test")
def test(
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    as_json: Json = False,
) -> None:
    """Run the examples in the rule files."""
    results = valman.run_rule_examples(known_on=known_on, rules=rules, proposals=proposals)
    failed = results[~results["passed"].astype(bool)]
    if as_json:
        print_json(
            {"passed": len(results) - len(failed), "failed": len(failed), "failures": failed}
        )
    else:
        for row in failed.itertuples():
            print(f"{row.file}, line {row.line}: {row.rule}, {row.name}")
            print(f"  expected {row.expected}, found {row.found}")
        print(f"{len(results) - len(failed)} examples passed, {len(failed)} failed.")
    if len(failed):
        raise typer.Exit(EXIT_FINDINGS)


@command.command("list")
def list_(
    prefix: Annotated[str, typer.Argument(help="Only the ids that start with this.")] = "",
    on: On = None,
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    as_json: Json = False,
) -> None:
    """List the rules, with the versions that apply on a date (default: today)."""
    listed = valman.list_rules(prefix, on=on, known_on=known_on, rules=rules, proposals=proposals)
    if as_json:
        print_json({"rules": listed})
    else:
        columns = ["rule", "cite", "title", "version"]
        print_table(columns, listed[columns].itertuples(index=False))


@command.command("show")
def show(
    rule: RuleId,
    on: On = None,
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    as_json: Json = False,
) -> None:
    """Show a rule with all its versions, and which apply on a date (default: today)."""
    versions = valman.show_rule(rule, on=on, known_on=known_on, rules=rules, proposals=proposals)
    about = versions.attrs
    if as_json:
        print_json({**about, "versions": versions})
        return
    print(f"{rule}: {about['title']}")
    print("  " + ", ".join(filter(None, (about["type"], about["unit"], about["shape"]))))
    _print_keys(about, "note", "when", "inputs", "uses", "used_by")
    for version in versions.to_dict("records"):
        print(f"\nversion {version['version']}: {version['standing']}")
        print(f"  {version['formula']}")
        _print_keys(version, "where")
        if table := version["table"]:
            print_table([*table["by"], *(table["columns"] or ["value"])], table["rows"])
        _print_keys(version, "cite", "effective", "until", "adopted", "issued_from", "issued_until")
        _print_keys(version, "when", "layer", "evidence", "source", "note")
        print(f"  written in {version['file']}, line {version['line']}")


@command.command("graph")
def graph(
    rule: Annotated[str | None, typer.Argument(help="Only this rule and those under it.")] = None,
    on: On = None,
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    dot: Annotated[bool, typer.Option("--dot", help="Print it for Graphviz.")] = False,
    as_json: Json = False,
) -> None:
    """Print the dependency graph on a date (default: today)."""
    found = valman.rule_graph(rule, on=on, known_on=known_on, rules=rules, proposals=proposals)
    lagged = {(a, b) for a, b, is_lagged in found.edges(data="lagged") if is_lagged}
    if as_json:
        nodes = [{"name": name, **found.nodes[name]} for name in sorted(found)]
        print_json({"nodes": nodes, "edges": sorted(found.edges), "lagged": sorted(lagged)})
    elif dot:
        print("digraph rules {\n  rankdir=LR; node [shape=box];")
        print("".join(f'  "{name}";\n' for name in sorted(found) if not found.degree(name)), end="")
        for a, b in sorted(found.edges):
            print(f'  "{a}" -> "{b}"{" [style=dashed]" * ((a, b) in lagged)};')
        print("}")
    else:
        now = {b for a, b in found.edges if (a, b) not in lagged}
        roots = [rule] if rule else sorted(set(found) - now)
        seen: set[str] = set()
        pending = [(name, 0, False) for name in reversed(roots)]
        while pending:
            name, level, is_lagged = pending.pop()
            below = sorted(
                other for other in found[name] if "." in other or found.out_degree(other)
            )
            marks = " (last month's)" * is_lagged + " (see above)" * bool(name in seen and below)
            print("  " * level + name + marks)
            for other in () if name in seen else reversed(below):
                pending.append((other, level + 1, (name, other) in lagged))
            seen.add(name)


@command.command("diff")
def diff(
    from_date: From = None,
    on: On = None,
    from_known_on: FromKnownOn = None,
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    amendments: Amendments = None,
    as_json: Json = False,
) -> None:
    """Show what changed since an earlier date, or what amendments change (default: today)."""
    found = valman.diff_rules(
        on=on,
        known_on=known_on,
        from_date=from_date,
        from_known_on=from_known_on,
        rules=rules,
        proposals=proposals,
        amendments=amendments,
    )
    warn(found.attrs["warnings"])
    if as_json:
        print_json({"differences": found})
        return
    shown = found.fillna("(none)")
    headings = ["rule", "cite", "version_before", "version_after", "applies_to"]
    for (rule, cite, before, after, applies_to), parts in shown.groupby(headings, sort=False):
        print(f"{rule} ({cite}): {before} -> {after}" + f", {applies_to}" * bool(applies_to))
        for part, was, now in parts[["part", "before", "after"]].itertuples(index=False):
            if part == "restated":
                print("  restated, with the same result")
            elif part in ("added", "ended"):
                print(f"  {part}: {now if part == 'added' else was}")
            elif len(was + now) < 50:
                print(f"  {part}: {was} -> {now}")
            else:
                print(f"  {part}:\n    - {was}\n    + {now}")
        if above := ", ".join(parts["downstream"].iloc[0]):
            print(
                textwrap.fill(
                    above, 100, initial_indent="  downstream: ", subsequent_indent=" " * 4
                )
            )
    print(f"Rules that differ: {found['rule'].nunique()}.")


@command.command("new-amendment")
def new_amendment(
    rule: RuleId,
    amendment_id: Annotated[str | None, typer.Option("--id", help="The amendment's id.")] = None,
    out: Annotated[Path | None, typer.Option(help="The file, or its folder (default: .).")] = None,
    on: On = None,
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    as_json: Json = False,
) -> None:
    """Write a proposal to fill in, starting from the rule on a date (default: today)."""
    path = valman.new_amendment(
        rule,
        amendment_id=amendment_id,
        out=out,
        on=on,
        known_on=known_on,
        rules=rules,
        proposals=proposals,
    )
    if as_json:
        print_json({"file": path})
    else:
        print(f"Wrote {path}")


@command.command("new-edition")
def new_edition(
    year: Annotated[int, typer.Argument(metavar="YEAR", help="The year of the edition.")],
    out: Annotated[Path | None, typer.Option(help="The file, or its folder (default: .).")] = None,
    rules: RuleFolders = None,
    as_json: Json = False,
) -> None:
    """Write the file in which you record a new edition and its year's interest rates."""
    path = valman.new_edition(year, out=out, rules=rules)
    if as_json:
        print_json({"file": path})
    else:
        print(f"Wrote {path}\nFill in its rates, and keep it in the workspace's rules/ folder.")


@command.command("coverage")
def coverage(rules: RuleFolders = None, as_json: Json = False) -> None:
    """List each subsection of VM-20 as calculated, left to judgment, or not yet encoded."""
    sections = valman.rule_coverage(rules=rules)
    counts = sections["status"].value_counts().to_dict()
    if as_json:
        print_json({"counts": counts, "sections": sections})
    else:
        columns = ["section", "status", "title", "note"]
        print_table(columns, sections[columns].itertuples(index=False))
        print("\n" + "; ".join(f"{status}: {count}" for status, count in counts.items()))


@command.command("schemas")
def schemas(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write them.")],
    as_json: Json = False,
) -> None:
    """Write the JSON Schemas with which an editor completes rule, product and settings files."""
    from valman_engine.inputs.schemas import write_schemas

    written = write_schemas(folder)
    if as_json:
        print_json({"files": written})
    else:
        print("\n".join(map(str, written)))


def _print_keys(record: dict[Any, Any], *keys: str) -> None:
    for key in keys:
        value, label = record[key], key.replace("_", " ")
        if value and isinstance(value, dict):
            print(f"  {label}:")
            for name, text in value.items():
                print(f"    {name}: {' '.join(text.split())}")
        elif value:
            print(f"  {label}: {', '.join(value) if isinstance(value, list) else value.strip()}")
