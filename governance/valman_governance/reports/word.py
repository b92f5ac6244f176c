"""A Word file as HTML, with its tracked changes accepted; and an outline in Word.

Comments, hidden or struck-out text, the title, a table of contents, headers and footers are left
out. A footnote goes in parentheses at its mark, and lists are numbered from 1. An equation, chart,
SmartArt, embedded file or linked picture is refused.
"""

from __future__ import annotations

import io
from collections.abc import Mapping
from typing import Any
from zipfile import BadZipFile

import docx
import mammoth
from bs4 import BeautifulSoup
from docx.document import Document
from docx.oxml.ns import qn

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile

_STYLES = """
p[style-name='Title'] => !
p[style-name='Subtitle'] => !
p[style-name^='toc '] => !
p[style-name^='Contents '] => !
p[style-name='Quote'] => blockquote > p:fresh
p[style-name='Intense Quote'] => blockquote > p:fresh
p[style-name='Figures'] => p.figures:fresh
r[style-name='Emphasis'] => em
strike => !
"""
_ON = "not(@w:val='0' or @w:val='false')"
_UNREAD = f"//w:r[w:rPr/w:vanish[{_ON}]] | //w:sdt[w:sdtPr/w:showingPlcHdr[{_ON}]]"
# What Mammoth passes over, and what it is to be read as.
_READ_AS = {
    "//w:fldSimple | //w:dir | //w:bdo": "w:smartTag",
    "//w:r/w:cr | //w:r/w:ptab | //w:r/w:br[@w:type='page' or @w:type='column']": "w:tab",
    f"//w:r/w:rPr/w:dstrike[{_ON}]": "w:strike",
}
_NOT_SHOWN = {
    "//m:oMath": "an equation",
    "//c:chart": "a chart",
    "//dgm:relIds": "a SmartArt diagram",
    "//a:blip[@r:link and not(@r:embed)]": "a link to a picture that lies elsewhere",
    "//w:checkBox | //w14:checkbox": "a check box",
    "//w:r[w:rPr/w:rFonts[@w:ascii='Symbol' or starts-with(@w:ascii, 'Wingdings')]]"
    "[normalize-space(translate(w:t, '·', ''))]": "text in a font of symbols",
    "//w:object | //w:altChunk": "an embedded file",
}


def read_word(source: SourceFile) -> BeautifulSoup:
    converted = mammoth.convert_to_html(
        _as_read(source),
        style_map=_STYLES,
        include_embedded_style_map=False,
        transform_document=mammoth.transforms.paragraph(_marked_if_right),
    )
    page = BeautifulSoup(converted.value, "html.parser")
    for mark in page.select("sup > a[id][href^='#']"):  # A footnote goes where its mark is.
        if mark.parent and (note := page.find(id=str(mark["href"])[1:])):
            words = note.extract().get_text().removesuffix("↑").strip()
            mark.parent.replace_with(f" ({words})")
    return page


def word_outline(title: str, prompts: Mapping[str, str]) -> bytes:
    """Return a document with each heading, its prompt as a comment, and a paragraph to fill."""
    document = docx.Document()
    document.core_properties.title = title
    document.core_properties.author = document.core_properties.comments = ""
    document.add_heading(title, 0)
    for heading, prompt in prompts.items():
        document.add_comment(document.add_heading(heading, 1).runs, prompt, author="valman")
        document.add_paragraph()
    return _saved(document).getvalue()


def _as_read(source: SourceFile) -> io.BytesIO:
    """Return the file with what its reader sees: each field's result, and no hidden text."""
    try:
        document = docx.Document(io.BytesIO(source.data))
    except (BadZipFile, KeyError, ValueError, SyntaxError):
        hint = "In Word, remove any password and save it as a Word Document (.docx)."
        raise InputError(Problem("is not a Word document.", source.name, hint=hint)) from None
    body = document.element.body
    hidden = document.styles.element.xpath(f"w:style[w:rPr/w:vanish[{_ON}]]/@w:styleId")
    styled = [
        run
        for run in body.xpath("//w:r[not(w:rPr/w:vanish)]")
        if {*run.xpath("w:rPr/w:rStyle/@w:val | ancestor::w:p[1]/w:pPr/w:pStyle/@w:val")}
        & {*hidden}
    ]
    for unread in {*body.xpath(_UNREAD), *styled}:
        unread.getparent().remove(unread)
    for path, tag in _READ_AS.items():
        for element in body.xpath(path):
            element.tag = qn(tag)
    for raised in body.xpath("//w:r/w:rPr/w:position[@w:val >= 4]"):  # In half points.
        raised.tag = qn("w:vertAlign")
        raised.set(qn("w:val"), "superscript")
    for path, what in _NOT_SHOWN.items():
        if body.xpath(f"({path})[not(ancestor::w:del)]"):
            hint = "Type it as text or a table, or paste it as a PNG picture."
            cause = f"holds {what}, which the report cannot show."
            raise InputError(Problem(cause, source.name, hint=hint))
    return _saved(document)


def _saved(document: Document) -> io.BytesIO:
    document.save(content := io.BytesIO())
    return content


def _marked_if_right(paragraph: Any) -> Any:
    is_heading = (paragraph.style_name or "").lower().startswith("heading")
    is_right = paragraph.alignment in ("right", "end") and not is_heading
    return paragraph.copy(style_id="Figures", style_name="Figures") if is_right else paragraph
