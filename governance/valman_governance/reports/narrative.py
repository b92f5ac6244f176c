"""What people write for the report: Word or Markdown files with a top-level heading for each item.

A heading names its item by its title or its key. Neither changes with the Manual's numbering, so
the files carry over from year to year.

A number before the title counts only between items of one title. A passage with headings alone
leaves its item open, and so does a figure that this report lacks; a misspelled figure is an error.
"""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

from bs4.element import Tag

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.files.folder import Folder
from valman_engine.files.placeholders import placeholder_in
from valman_engine.rulebook.rules import Rule
from valman_governance.reports.document import Block
from valman_governance.reports.layout import cell_text
from valman_governance.reports.markdown import read_markdown
from valman_governance.reports.markup import HEADINGS, MarkupConverter, line_of
from valman_governance.reports.plan import PLAN_FILE
from valman_governance.reports.word import read_word

NARRATIVE = "narrative"
_READERS = {".md": read_markdown, ".docx": read_word}
_NOT_READ = (".yaml", ".yml", ".markdown", ".txt", ".doc", ".docm", ".odt", ".rtf")
_OPEN_IN_WORD = "~$"  # How the name of Word's lock file starts.
_FIGURE = re.compile(r"\{\{\s*([A-Za-z_][\w./-]*)\s*\}\}")
_NUMBERED = re.compile(r"(?:(\d+\.[A-Z](?:\.\w+)*)[.:]?\s+)?(.*)")


@dataclass(frozen=True)
class Passage:
    """One item's text. `name` is its file within the folder. A Word file has no `line`."""

    folder: Folder
    name: str
    heading: str
    line: int | None
    nodes: list[Tag] = field(default_factory=list)

    @property
    def file(self) -> str:
        return self.folder.files[self.name].name

    @property
    def text(self) -> str:
        """Its plain words, with a blank line between paragraphs and without its headings."""
        paragraphs = (_words(node) for node in self.nodes if node.name not in HEADINGS)
        return "\n\n".join(filter(None, paragraphs))

    @property
    def has_picture(self) -> bool:
        return any(node.select("img") for node in self.nodes)

    @property
    def is_written(self) -> bool:
        """Headings and rules alone are no answer."""
        return bool(self.text) or self.has_picture

    @property
    def placeholder(self) -> str | None:
        """The words that show it to be unfinished. A picture is an answer in itself."""
        return placeholder_in(self.text + " picture" * self.has_picture)

    def problem(self, cause: str, line: int | None = None, hint: str | None = None) -> Problem:
        place = None if self.line else f"under {self.heading}"
        return Problem(cause, self.file, line or self.line, place, hint=hint)

    def names_date(self, date: dt.date) -> bool:
        """Say whether the writer typed the date. A live figure would also fit last year's text."""
        text = " ".join(map(_words, self.nodes))
        return str(date) in text or long_date(date) in text

    def blocks(self, figures: Mapping[str, Any]) -> list[Block]:
        problems = Problems()

        def fill(text: str, line: int | None) -> str:
            for name in _FIGURE.findall(text):
                if figures.get(name) is None:
                    known = [other for other, value in figures.items() if value is not None]
                    hint = did_you_mean(name, known) or "`valman report --json` lists the figures."
                    problems.append(self.problem(f"this report has no figure {name}.", line, hint))
            return _FIGURE.sub(lambda match: cell_text(figures.get(match[1])), text)

        converter = MarkupConverter(
            self.file, fill, lambda name: self.folder.read(name, beside=self.name)
        )
        blocks = list(converter.blocks(self.nodes))
        problems.raise_if_any()
        return blocks

    def filled(self, figures: Mapping[str, Any]) -> str:
        """Return its `text` with the figures in place, or raise `InputError` if one is lacking."""
        self.blocks(figures)
        return _FIGURE.sub(lambda match: cell_text(figures.get(match[1], match[0])), self.text)

    def quotes(self) -> set[str]:
        """Return the names of the figures that the passage quotes."""
        texts = (text for node in self.nodes for text in node.find_all(string=True))
        return {name for t in texts if not t.find_parent("code") for name in _FIGURE.findall(t)}


# By sub-report, or None for what all of them share, and by item.
Passages = dict[tuple[str | None, str], Passage]


def long_date(date: dt.date) -> str:
    months = "January February March April May June July August September October November December"
    return f"{months.split()[date.month - 1]} {date.day}, {date.year}"


def read_passages(
    folder: Folder, items: Mapping[str, Rule], sub_reports: Collection[str]
) -> Passages:
    """Return every passage that has text. One in a sub-report's folder is that sub-report's own."""
    found: Passages = {}
    problems = Problems()
    for name in _names(folder, tuple(_READERS)):
        first, _, rest = name.partition("/")
        owner = first if rest and first in sub_reports else None
        with problems.collect():
            for passage in passages_in(folder, name):
                with problems.collect():
                    key = item_named(passage, items)
                    other = (
                        found.setdefault((owner, key), passage) if passage.is_written else passage
                    )
                    if other is not passage:
                        place = other.file + (f", line {other.line}" if other.line else "")
                        problems.append(passage.problem(f"{key} is also written in {place}."))
    problems.raise_if_any()
    return found


def passages_in(folder: Folder, name: str) -> list[Passage]:
    source = folder.read(name)
    page = _READERS[PurePosixPath(name).suffix.lower()](source)
    _join_figures(page)
    found: list[Passage] = []
    for node in (node for node in page.children if isinstance(node, Tag)):
        words = _words(node)
        if node.name == "h1" and words:
            found.append(Passage(folder, name, words, line_of(node)))
        elif found:
            found[-1].nodes.append(node)
        elif words or node.select("img"):
            line = line_of(node)
            cause = f"{'this text' if line else f'the text “{words[:40]}”'} belongs to no item."
            heading = (
                "`# VM-20 Materiality`" if line else "VM-20 Materiality, in the style Heading 1"
            )
            hint = f"Start with a heading such as {heading}."
            raise InputError(Problem(cause, source.name, line, hint=hint))
    return found


def item_named(passage: Passage, items: Mapping[str, Rule]) -> str:
    """Return the key of the item in the heading. Its number counts only between like titles."""
    first = re.split(r"[\s:]", passage.heading)[0]
    if key := next((key for key in items if key.casefold() == first.casefold()), None):
        return key
    parts = _NUMBERED.fullmatch(passage.heading)
    assert parts is not None
    number, title = parts.groups()
    titles = {key: {rule.title or key, *_stated(rule, "heading")} for key, rule in items.items()}
    keys = [key for key in items if _letters(title) in map(_letters, titles[key])]
    if len(keys) > 1:
        keys = [key for key in keys if number in _stated(items[key], "number")] or keys
    if len(keys) == 1:
        return keys[0]
    if keys:
        cause, hint = "is the title of several items", f"Write one of {', '.join(keys)}."
    else:
        near = did_you_mean(first, items) or did_you_mean(title, set().union(*titles.values()))
        lower = "##" if passage.line else "the style Heading 2"
        cause = "is not the title or the key of an item"
        hint = near or f"Use {lower} for a heading within an item."
    cause = f"the heading {passage.heading!r} {cause}."
    raise InputError(Problem(cause, passage.file, passage.line, hint=hint))


def unread(folder: Folder) -> Iterator[str]:
    """Name the files that look meant for the report, but are of a kind that it does not read."""
    for name in _names(folder, _NOT_READ):
        if name not in folder.files:
            yield f"{NARRATIVE}/{name} is not read: it is not a .docx or .md file, or {PLAN_FILE}."


def _names(folder: Folder, suffixes: tuple[str, ...]) -> list[str]:
    found = folder.names(suffixes=suffixes)
    return [name for name in found if not PurePosixPath(name).name.startswith(_OPEN_IN_WORD)]


def _join_figures(page: Tag) -> None:
    """Move a figure's name into one piece of text, if a change of type or a bookmark divides it."""
    for block in page.select("p, li, td, th, " + ", ".join(HEADINGS)):
        texts = [text for text in block.find_all(string=True) if not text.find_parent("code")]
        owners = [at for at, text in enumerate(texts) for _ in text]
        whole = "".join(texts)
        for match in _FIGURE.finditer(whole):
            owners[match.start() : match.end()] = [owners[match.start(1)]] * len(match[0])
        if "{{" in whole:
            for at, text in enumerate(texts):
                text.replace_with("".join(c for c, o in zip(whole, owners, strict=True) if o == at))


def _words(node: Tag) -> str:
    breaks = ("p", "br", "li", "td", "th", "pre", *HEADINGS)
    texts = (" " * (p.name in breaks) if isinstance(p, Tag) else str(p) for p in node.descendants)
    return " ".join("".join(texts).split())


def _letters(title: str) -> str:
    """Return a title without what a typist or Word may vary: case, spaces, dashes and commas."""
    return re.sub(r"\W", "", title).casefold()


def _stated(rule: Rule, attribute: str) -> set[str]:
    return {text for one in rule.versions if (text := one.written.attributes.get(attribute))}
