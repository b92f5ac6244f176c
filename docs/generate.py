"""Write the reference in commands.md and keys.md from the command line, the models and the rules.

Run `python docs/generate.py` after changing any of them. It keeps what stands above a page's
notice. A test holds the pages current.
"""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import typer

from valman.cli.main import COMMANDS, JOBS, build_app
from valman_engine.analysis.closing.close_settings import CloseSettings
from valman_engine.assumptions.document import AssumptionDocument
from valman_engine.assumptions.kinds import KINDS
from valman_engine.experience.definition import Definition
from valman_engine.files.columns import ColumnMapping, ReadOptions
from valman_engine.files.models import Model
from valman_engine.files.sql import Query
from valman_engine.inputs.market_settings import DataFile, DatedFile
from valman_engine.inputs.products import Product
from valman_engine.inputs.projection_settings import ProjectionSettings
from valman_engine.inputs.settings import Settings
from valman_engine.rulebook.documents import (
    AmendmentHeading,
    ElectionDocument,
    Example,
    InputDocument,
    RuleDocument,
    VersionDocument,
)
from valman_engine.rulebook.loading import load_rulebook
from valman_engine.rulebook.report_tables import ReportTable
from valman_governance.reports.declared.sources import SOURCES
from valman_governance.reports.plan import Plan

Schema = dict[str, Any]
Row = tuple[str, ...]

NOTICE = "<!-- `python docs/generate.py` writes the rest of this page. Change its sources. -->"
OPTION_SETS = {
    "rule options": ("--known-on", "--rules", "--with"),
    "signing options": ("--key", "--request", "--by"),
}
SHARED_KEYS: dict[str, type[Model]] = {
    "column mapping": ColumnMapping,
    "reading settings": ReadOptions,
    "data file": DataFile,
    "dated file": DatedFile,
    "query": Query,
}
# Each model, and its keys that are listed elsewhere or decide nothing.
RULE_FILE: dict[str, tuple[type[Model], tuple[str, ...]]] = {
    "A rule": (RuleDocument, ("versions", "inputs", "examples", "entry")),
    "A version, under `versions` or `changes`": (VersionDocument, ("shows",)),
    "An input, under `inputs`": (InputDocument, ()),
    "An example, under `examples`": (Example, ()),
    "The heading `amendment`": (AmendmentHeading, ()),
    "An election": (ElectionDocument, ()),
}
TYPES = {"string": "text", "integer": "whole number", "boolean": "true or false", "object": "map"}
LEAST_SHARED = 3


def entries(rows: Iterable[Row]) -> str:
    """List keys, each with what it takes and what it means, where those are known."""
    lines = (
        f"- {key}" + f" ({takes})" * bool(takes) + f": {meaning}" * bool(meaning)
        for key, takes, meaning in rows
    )
    return "\n".join(" ".join(line.split()) for line in lines)


def listed(words: Iterable[str]) -> str:
    return " and ".join(", ".join(words).rsplit(", ", 1))


def commands() -> Iterator[str]:
    found = {}
    for name, one in typer.main.get_command(build_app(list(COMMANDS))).commands.items():
        within = {f"{name} {n}": c for n, c in getattr(one, "commands", {}).items()}
        found |= within or {name: one}
    counts = Counter(parameter(one) for command in found.values() for one in command.params)
    shared = sorted(row for row, n in counts.items() if n >= LEAST_SHARED and "--" in row[0])
    yield "## Shared options"
    yield "\n".join(f"- {option}: {meaning}" for option, meaning in shared)
    yield " ".join(
        f"The *{title}* are {listed(f'`{one}`' for one in names)}."
        for title, names in OPTION_SETS.items()
    )
    for job, names in JOBS.items():
        yield f"## {job}"
        for name in (name for first in names for name in found if name.split()[0] == first):
            yield from usage(name, found[name], shared)


def usage(name: str, command: Any, shared: list[Row]) -> Iterator[str]:
    """Yield a command's section, which names its shared options and explains its own."""
    rows = {one.opts[0]: parameter(one) for one in command.params if one.opts[0] != "--json"}
    arguments = [row[0].strip("`") for key, row in rows.items() if not key.startswith("--")]
    common = [key for key, row in rows.items() if row in shared]
    for title, names in OPTION_SETS.items():
        if set(names) <= set(common):
            common = [*(one for one in common if one not in names), f"the {title}"]
    also = listed(f"`{one}`" if one.startswith("--") else one for one in common)
    yield f"### {name}"
    text = f"`{' '.join([name, *arguments])}`: {' '.join(command.help.split())}"
    yield text + f" It takes {also}." * bool(also)
    own = [row for row in rows.values() if row not in shared and row[1] and not is_usual(row)]
    if own:
        yield "\n".join(f"- {option}: {meaning}" for option, meaning in own)


def is_usual(row: Row) -> bool:
    """Whether this is an argument that the head of the page explains."""
    return row[0] in ("`WS`", "`OUT`") and "bundle" not in row[1]


def parameter(one: Any) -> Row:
    value = one.metavar or one.name.upper()
    if one.param_type_name == "argument":
        return f"`{value}`", one.help or ""
    names = ", ".join((*one.opts, *one.secondary_opts))
    if one.is_flag:
        return f"`{names}`", one.help or ""
    default = " Required." if one.required else f" Default: {one.default}." * bool(one.default)
    return f"`{names} {value}`", (one.help or "") + default


def described(takes: str, default: Any) -> str:
    """What a key takes, with its default if it has one."""
    if default is None or isinstance(default, dict) or default in ([], ""):
        return takes
    return f"{takes}; default `{default if isinstance(default, str) else json.dumps(default)}`"


class Keys:
    """Lists the keys of models. Those that stand in several places are listed in the first."""

    def __init__(self) -> None:
        self.places: dict[str, str] = {}
        self.shared: dict[str, Schema] = {}

    def of(self, model: type[Model], titles: dict[str, str], but: Iterable[str] = ()) -> list[Row]:
        schema = model.model_json_schema()
        self.definitions, self.titles = schema.get("$defs", {}), titles
        # The in-force's own keys repeat those of the top level, which should be the ones listed.
        names = sorted(schema["properties"], key=lambda name: name.endswith("inforce"))
        schema["properties"] = {n: schema["properties"][n] for n in names if n not in but}
        return list(self._rows(schema, ""))

    def share(self, title: str, model: type[Model]) -> Iterator[str]:
        """Yield the section of keys that many models have, to which those then refer."""
        properties = model.model_json_schema()["properties"]
        links, rest = self._apart(properties)
        yield f"### {title.capitalize()}"
        if links:
            yield f"The keys of a {links}, and:"
        yield entries(self.of(model, {}, but=properties.keys() - rest.keys()))
        self.shared[title] = properties

    def _apart(self, properties: Schema) -> tuple[str, Schema]:
        """Return links to the shared keys among these, and the keys that are left."""
        links = []
        for title, keys in reversed(self.shared.items()):
            if all(properties.get(key) == about for key, about in keys.items()):
                links.append(f"[{title}](#{title.replace(' ', '-')})")
                properties = {key: about for key, about in properties.items() if key not in keys}
        return " and ".join(links), properties

    def _rows(self, schema: Schema, under: str) -> Iterator[Row]:
        for key, about in schema["properties"].items():
            path, below = under + key, list[Row]()
            takes = described(self._takes(about, path, below), about.get("default"))
            if key in schema.get("required", ()) and path not in ("anticipated", "margin"):
                takes += "; required"
            meaning = about.get("description") or self.titles.get(path, "")
            if meaning or takes != "keys":
                yield f"`{path}`", takes, meaning
            yield from below

    def _takes(self, about: Schema, path: str, below: list[Row]) -> str:
        if "$ref" in about:
            about = self.definitions[about["$ref"].rpartition("/")[2]]
        if choices := about.get("anyOf") or about.get("oneOf"):
            given = (self._takes(one, path, below) for one in choices if one.get("type") != "null")
            return ", or ".join(dict.fromkeys(given))
        if "enum" in about or "const" in about:
            return ", ".join(f"`{one}`" for one in about.get("enum") or [about["const"]])
        if "properties" in about:
            links, rest = self._apart(about["properties"])
            if not rest:
                return links
            if (same := json.dumps(about)) in self.places:
                return f"keys as in `{self.places[same]}`"
            self.places[same] = path
            seen = {row[0] for row in below}
            rows = self._rows(about | {"properties": rest}, f"{path}.")
            below += [row for row in rows if row[0] not in seen]
            return f"{links} with more keys" if links else "keys"
        if "items" in about:
            return f"list of {self._takes(about['items'], path, below)}"
        if isinstance(values := about.get("additionalProperties"), dict):
            names = about.get("propertyNames", {})
            of = f" of {self._takes(names, path, below)}" if "enum" in names else ""
            return f"map{of} to {self._takes(values, f'{path}.*', below)}"
        kind = about.get("format") or about.get("type", "schedule")  # Which has no JSON type.
        return "scale" if isinstance(kind, list) else TYPES.get(kind, kind)


def election(one: ElectionDocument) -> Row:
    takes = ", ".join(f"`{choice}`" for choice in one.choices or ()) or TYPES.get(
        one.type, one.type
    )
    takes = described(takes, one.default) + f"; `{one.draft_default}` in a draft" * bool(
        one.draft_default and not one.default
    )
    return f"`{one.election}`", takes, f"{one.title} ({one.cite})"


def keys() -> Iterator[str]:
    inputs, listing = load_rulebook().inputs.values(), Keys()
    declared = {one.declared.product: one.declared for one in inputs if one.declared.product}
    shared = [part for title, model in SHARED_KEYS.items() for part in listing.share(title, model)]
    yield "## valuation.yaml"
    yield entries(listing.of(Settings, {}))
    yield "Under `elections`:"
    elections = sorted((one for one in inputs if one.election), key=lambda one: one.name)
    yield entries(election(one.election) for one in elections)
    yield "## A product file"
    yield entries(listing.of(Product, {k: one.title for k, one in declared.items()}))
    yield "The shipped rules declare these keys besides, and an overlay may declare more."
    yield entries(
        (f"`{key}`", f"default `{one.default}`" if one.default else "", one.title)
        for key, one in declared.items()
        if key.split(".")[0] not in Product.model_construct().terms | Product.model_fields
    )
    yield "## An assumption file"
    yield (
        "Every kind has these keys. Those that have `anticipated` and `margin` need both. A margin "
        "is a share of the anticipated value, unless its key says otherwise."
    )
    yield entries(listing.of(AssumptionDocument, {}))
    for kind, model in KINDS.items():
        yield f"### {kind}"
        yield entries(listing.of(model, {}, but=AssumptionDocument.model_fields))
    yield "## A study"
    yield entries(listing.of(Definition, {}))
    yield "## A rule file"
    for title, (model, but) in RULE_FILE.items():
        yield f"### {title}"
        yield entries(listing.of(model, {}, but=but))
    yield "## projection.yaml"
    yield entries(listing.of(ProjectionSettings, {}))
    yield "## close.yaml"
    yield entries(listing.of(CloseSettings, {}))
    yield "## report.yaml"
    yield entries(listing.of(Plan, {}))
    yield "## A table of the report"
    yield entries(listing.of(ReportTable, {}))
    yield (
        "Most `rows` are the run's CSV file of that name. `policies` are those under VM-20, and "
        "also have the in-force's columns, and the rates and amounts of `policies.csv`."
    )
    yield "\n".join(
        f"- `{name}`: " + ", ".join(f"{one.text} {one.number} {one.boolean} {one.date}".split())
        for name, one in SOURCES.items()
    )
    yield "## Shared keys"
    yield from shared


def pages() -> dict[Path, str]:
    written = {}
    for page in (commands, keys):
        path = Path(__file__).with_name(f"{page.__name__}.md")
        head = path.read_text(encoding="utf-8").partition(NOTICE)[0]
        written[path] = head + "\n\n".join([NOTICE, *page()]) + "\n"
    return written


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
