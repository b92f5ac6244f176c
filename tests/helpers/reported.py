"""Reading a report back out of its three files."""

import re
from functools import cached_property
from html.parser import HTMLParser
from pathlib import Path

import pypdf
from python_calamine import CalamineWorkbook

from helpers.support import must


def report(out, *options):
    return Written(must("report", out, "--json", *options).json)


def one_line(text):
    return " ".join(text.split())


class Page(HTMLParser):
    """`tags` has each tag with its attributes. `tables` has the rows under each caption."""

    def __init__(self, markup):
        super().__init__()
        self.tags, self.tables, self._words, self._cell = [], [], [], []
        self.feed(markup)
        self.text = one_line(" ".join(self._words))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self._cell = []
        if tag == "table":
            self.tables.append({"caption": "", "rows": []})
        elif tag == "tr":
            self.tables[-1]["rows"].append([])

    def handle_data(self, data):
        self._words.append(data)
        self._cell.append(data)

    def handle_endtag(self, tag):
        if tag == "caption":
            self.tables[-1]["caption"] = "".join(self._cell)
        elif tag in ("td", "th"):
            self.tables[-1]["rows"][-1].append("".join(self._cell))

    def table(self, title):
        return next(t["rows"] for t in self.tables if t["caption"].endswith(f". {title}"))


class Written:
    """What `valman report --json` printed, and the files that it names."""

    def __init__(self, printed):
        self.printed = printed
        self.files = printed["files"]

    @cached_property
    def reader(self):
        return pypdf.PdfReader(self.files["pdf"])

    @cached_property
    def cover(self):
        return one_line(self.reader.pages[0].extract_text())

    @cached_property
    def pages(self):
        return [one_line(page.extract_text()) for page in self.reader.pages]

    @property
    def pdf(self):
        return " ".join(self.pages)

    @cached_property
    def html(self):
        return Page(Path(self.files["html"]).read_text(encoding="utf-8"))

    @cached_property
    def sheets(self):
        book = CalamineWorkbook.from_path(self.files["xlsx"])
        return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}

    def sheet(self, title, which=0):
        """Return the rows of a table, which the sheet of contents finds, by their headings."""
        names = [row[0] for row in self.sheets["Contents"] if row[2] == title]
        headings, *rows = self.sheets[names[which]]
        return [dict(zip(headings, row, strict=True)) for row in rows]

    def item(self, key, sub_report=None):
        rows = (row for row in self.printed["items"] if row["item"] == key)
        return next((row for row in rows if sub_report in (None, row["sub_report"])), None)

    def state(self, key, sub_report=None):
        return (self.item(key, sub_report) or {}).get("state")


def amounts_after(label, text, count):
    """Return the whole numbers that follow a label in a page's text."""
    found = re.search(re.escape(label) + r"((?: -?[\d,]+)+)", text)
    return [int(word.replace(",", "")) for word in found[1].split()[:count]]
