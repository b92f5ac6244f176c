"""What people write for the report: Markdown files with a top-level heading for each item.

A heading names its item by a key that does not change with the Manual's numbering, so that the
files carry over from year to year.
"""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from markdown_it.tree import SyntaxTreeNode

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.text import decode
from valman_governance.reports.document import Block
from valman_governance.reports.layout import cell_text
from valman_governance.reports.markdown import Converter, parse
from valman_governance.reports.plan import PLAN_FILE

NARRATIVE = "narrative"
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_WORDS = ("text", "code_inline", "fence", "code_block")
_FIGURE = re.compile(r"\{\{\s*([A-Za-z_][\w./-]*)\s*\}\}")


@dataclass(frozen=True)
class Passage:
    """One item's text. `name` is its file within the folder, and `text` is as it was written."""

    folder: Folder
    name: str
    line: int
    nodes: list[SyntaxTreeNode] = field(default_factory=list)

    @property
    def file(self) -> str:
        return self.folder.files[self.name].name

    @property
    def is_written(self) -> bool:
        """Headings and rules alone are no answer."""
        parts = (part for node in self.nodes if node.type != "heading" for part in node.walk())
        return any(
            part.type == "image" or (part.type in _WORDS and part.content.strip()) for part in parts
        )

    def names_date(self, date: dt.date) -> bool:
        """Say whether the writer typed the date. A live figure would also fit last year's text."""
        parts = (part for node in self.nodes for part in node.walk() if part.type == "inline")
        text = " ".join(word for part in parts for word in part.content.split())
        return str(date) in text or long_date(date) in text

    def blocks(self, figures: Mapping[str, Any]) -> list[Block]:
        problems = Problems()

        def fill(text: str, line: int) -> str:
            for name in _FIGURE.findall(text):
                if figures.get(name) is None:
                    known = [other for other, value in figures.items() if value is not None]
                    hint = did_you_mean(name, known) or "`valman report --json` lists the figures."
                    cause = f"this report has no figure {name}."
                    problems.append(Problem(cause, self.file, line, hint=hint))
            return _FIGURE.sub(lambda match: cell_text(figures.get(match[1])), text)

        converter = Converter(fill, lambda name: self.folder.read(name, beside=self.name))
        blocks = list(converter.blocks(self.nodes))
        problems.raise_if_any()
        return blocks

    def quotes(self) -> set[str]:
        """Return the names of the figures that the passage quotes."""
        parts = (part for node in self.nodes for part in node.walk() if part.type == "text")
        return {name for part in parts for name in _FIGURE.findall(part.content)}


# By sub-report, or None for what all of them share, and by item.
Passages = dict[tuple[str | None, str], Passage]


def long_date(date: dt.date) -> str:
    months = "January February March April May June July August September October November December"
    return f"{months.split()[date.month - 1]} {date.day}, {date.year}"


def read_passages(folder: Folder, keys: Collection[str], sub_reports: Collection[str]) -> Passages:
    """Return every passage that has text. One in a sub-report's folder is that sub-report's own."""
    found: Passages = {}
    problems = Problems()
    for name in folder.names(suffixes=(".md",)):
        first, _, rest = name.partition("/")
        owner = first if rest and first in sub_reports else None
        with problems.collect():
            for key, passage in _passages(folder, name):
                if key not in keys:
                    cause = f"the heading {key!r} is not the key of an item."
                    hint = did_you_mean(key, keys) or "Use ## for a heading within an item."
                    problems.append(Problem(cause, passage.file, passage.line, hint=hint))
                elif (
                    passage.is_written
                    and (other := found.setdefault((owner, key), passage)) is not passage
                ):
                    cause = f"{key} is also written in {other.file}, line {other.line}."
                    problems.append(Problem(cause, passage.file, passage.line))
    problems.raise_if_any()
    return found


def _passages(folder: Folder, name: str) -> Iterator[tuple[str, Passage]]:
    source = folder.read(name)
    text = _without_comments(source)
    found: list[tuple[str, Passage]] = []
    for node in parse(text):
        line = node.map[0] + 1 if node.map else 1
        if node.type == "heading" and node.tag == "h1":
            key = re.split(r"[\s:]", node.children[0].content)[0]
            found.append((key, Passage(folder, name, line)))
        elif found:
            found[-1][1].nodes.append(node)
        else:
            hint = "Start with a heading such as `# summary.materiality`."
            raise InputError(Problem("this text belongs to no item.", source.name, line, hint=hint))
    yield from found


def _without_comments(source: SourceFile) -> str:
    """Keep every line in its place. A comment left open would swallow the text up to the next."""

    def blank(comment: re.Match[str]) -> str:
        if comment[0].count("<!--") > 1:
            line = comment.string.count("\n", 0, comment.start()) + 1
            cause = "this comment is not closed before the next one opens."
            raise InputError(Problem(cause, source.name, line, hint="End it with -->."))
        return "\n" * comment[0].count("\n")

    return _COMMENT.sub(blank, decode(source)[0])


def unread(folder: Folder) -> Iterator[str]:
    """Name the files that look meant for the report, but are of a kind that it does not read."""
    for name in folder.names(suffixes=(".yaml", ".yml", ".markdown", ".txt", ".docx")):
        if name not in folder.files:
            yield f"{NARRATIVE}/{name} is not read: it is neither a .md file nor {PLAN_FILE}."
