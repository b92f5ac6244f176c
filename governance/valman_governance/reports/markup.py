"""The HTML of a Markdown or Word file as blocks. A link is its words and its address."""

from __future__ import annotations

import base64
import io
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from urllib.parse import unquote

import pandas as pd
from bs4.element import PageElement, Tag
from PIL import Image

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile
from valman_governance.reports.document import (
    Block,
    Chart,
    Listing,
    Paragraph,
    Span,
    Style,
    Table,
    Tone,
)

LINE = "data-line"
HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BLOCKS = (*HEADINGS, "p", "ul", "ol", "blockquote", "pre", "table", "hr")
_STYLES: dict[str, Style] = {
    "strong": "strong",
    "em": "emphasis",
    "code": "code",
    "sup": "raised",
    "sub": "lowered",
}


def line_of(node: PageElement) -> int | None:
    """Return the line on which the node's block starts. A Word file has no lines."""
    tags = (one for one in (node, *node.parents) if isinstance(one, Tag))
    return next((int(str(tag[LINE])) for tag in tags if tag.has_attr(LINE)), None)


@dataclass(frozen=True)
class MarkupConverter:
    """`fill` puts the figures into a text, given its line. `read` returns an image's file."""

    file: str
    fill: Callable[[str, int | None], str]
    read: Callable[[str], SourceFile]

    def blocks(self, nodes: Iterable[PageElement], tone: Tone = "body") -> Iterator[Block]:
        for is_block, some in groupby(nodes, lambda n: isinstance(n, Tag) and n.name in _BLOCKS):
            if is_block:
                yield from (b for n in some if isinstance(n, Tag) for b in self._block(n, tone))
            else:
                yield from self._paragraph(list(some), tone)

    def _block(self, node: Tag, tone: Tone) -> Iterator[Block]:
        if node.name in ("ul", "ol"):
            items = tuple(tuple(self.blocks(item.children)) for item in _within(node, "li"))
            if items:
                yield Listing(
                    items, int(str(node.get("start", "1"))) if node.name == "ol" else None
                )
        elif node.name == "blockquote":
            yield from self.blocks(node.children, "quote")
        elif node.name == "pre":
            yield Paragraph((Span(node.get_text().rstrip(), ("code",)),), tone)
        elif node.name == "table":
            yield self._table(node)
            yield from map(self._image, node.select("img"))
        else:
            yield from self._paragraph(node.contents, "heading" if node.name in HEADINGS else tone)

    def _paragraph(self, nodes: list[PageElement], tone: Tone) -> Iterator[Block]:
        spans = tuple(span for node in nodes for span in self._spans(node))
        if any(span.text.strip() for span in spans):
            yield Paragraph(spans, tone)
        for tag in (node for node in nodes if isinstance(node, Tag)):
            yield from map(self._image, [tag] if tag.name == "img" else tag.select("img"))

    def _spans(self, node: PageElement, styles: tuple[Style, ...] = ()) -> Iterator[Span]:
        if not isinstance(node, Tag):
            text = re.sub(r"[\t\n]", " ", str(node))
            text = text.lstrip() if getattr(node.previous_sibling, "name", "") == "br" else text
            yield Span(text if "code" in styles else self.fill(text, line_of(node)), styles)
            return
        if node.name == "br" or (node.name in ("p", "li") and node.previous_sibling):
            yield Span("\n")
        more = (_STYLES[node.name],) if node.name in _STYLES else ()
        for part in node.children:
            yield from self._spans(part, styles + more)
        address = str(node.get("href", "#"))
        if address[:1] != "#" and node.get_text().strip("/ ") != _as_typed(address):
            yield Span(f" ({address})", styles)

    def _table(self, node: Tag) -> Table:
        """The first row has the headings. A merged cell's text goes in the first of its places."""
        cells: dict[tuple[int, int], str] = {}
        right = set()
        rows = [row for row in node.select("tr") if row.find_parent("table") is node]
        for top, row in enumerate(rows):
            left = 0
            for cell in _within(row, "th", "td"):
                while (top, left) in cells:
                    left += 1
                height, width = (int(str(cell.get(name, "1"))) for name in ("rowspan", "colspan"))
                cells |= {(top + y, left + x): "" for y in range(height) for x in range(width)}
                spans = self._spans(cell)
                cells[top, left] = "".join("^" * ("raised" in s.styles) + s.text for s in spans)
                if cell.get("style") == "text-align:right" or cell.select("p.figures"):
                    right.add(left)
        columns = range(max((left for _, left in cells), default=0) + 1)
        headings, *body = ([cells.get((y, x), "") for x in columns] for y in range(len(rows) or 1))
        return Table("", pd.DataFrame(body, columns=headings), {headings[x]: ",.0f" for x in right})

    def _image(self, node: Tag) -> Chart:
        """Return a picture, such as a scanned signature, from the Word file or from the folder."""
        address = str(node.get("src", ""))
        if address.startswith("data:"):
            data = base64.b64decode(address.partition(",")[2])
            problem = Problem("holds a picture that is not a PNG or JPEG image.", self.file)
        else:
            source = self.read(unquote(address))
            data, problem = source.data, Problem("is not a PNG or JPEG image.", source.name)
        try:
            with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
                image.load()
                kind = image.format
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            raise InputError(problem) from None
        return Chart(data, str(node.get("alt", "")), "png" if kind == "PNG" else "jpeg")


def _within(node: Tag, *names: str) -> list[Tag]:
    return [part for part in node.children if isinstance(part, Tag) and part.name in names]


def _as_typed(address: str) -> str:
    return unquote(address).removeprefix("mailto:").strip("/")
