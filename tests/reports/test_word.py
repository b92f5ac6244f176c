"""The narrative in Word. The markup is of the kinds that Word itself leaves in a file."""

import io

import docx
import pytest
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from PIL import Image

from helpers.reported import report
from valman_engine.errors import InputError
from valman_engine.files.folder import Folder
from valman_engine.rulebook.loading import load_rulebook
from valman_governance.reports.document import Chart, Listing, Table
from valman_governance.reports.items import item_rules
from valman_governance.reports.narrative import read_passages, unread

FIGURES = {"face_amount": 750000, "policies": 2}
MARKDOWN = """\
# summary.materiality

## The standard

The face is {{ face_amount }}, of which **2%** is *material*. See Table 1. <!-- Check this. -->

A <b> is text, and so are \\*stars\\* and # signs. (As the board resolved.)

- first
- second

1. one
2. two

> Quoted.

| Figure | Amount |
|---|--:|
| Policies | {{ policies }} |

![](signature.png)

# summary.assets

Bonds.
"""
CHANGE = 'w:id="9" w:author="Reviewer"'
AS_WORD_LEAVES_IT = f"""
<w:r w:rsidR="00A1"><w:t xml:space="preserve">The face is </w:t></w:r>
<w:proofErr w:type="gramStart"/><w:r><w:t>{{{{\u00a0</w:t></w:r>
<w:proofErr w:type="spellStart"/><w:r w:rsidR="00B2"><w:t>face</w:t></w:r>
<w:bookmarkStart w:id="0" w:name="_Hlk1"/><w:bookmarkEnd w:id="0"/>
<w:r><w:rPr><w:lang w:val="en-US"/></w:rPr><w:t>_amount</w:t></w:r><w:proofErr w:type="spellEnd"/>
<w:r><w:lastRenderedPageBreak/><w:t xml:space="preserve"> }}}}, of which </w:t></w:r>
<w:del {CHANGE}><w:r><w:delText>5%</w:delText></w:r></w:del>
<w:ins {CHANGE}><w:r><w:rPr><w:b/></w:rPr><w:t>2%</w:t></w:r></w:ins>
<w:r><w:t xml:space="preserve"> is </w:t></w:r>
<w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r>
<w:r><w:rPr><w:strike/></w:rPr><w:t>not</w:t></w:r>
<w:r><w:rPr><w:dstrike/></w:rPr><w:t>never</w:t></w:r>
<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>
<w:sdtContent><w:r><w:t>Click here.</w:t></w:r></w:sdtContent></w:sdt>
<w:dir w:val="ltr"><w:r><w:rPr><w:i/></w:rPr><w:t>material</w:t></w:r></w:dir>
<w:r><w:t>. See</w:t><w:br w:type="page"/><w:t xml:space="preserve">Table </w:t></w:r>
<w:fldSimple w:instr=" SEQ Table "><w:r><w:t>1</w:t></w:r></w:fldSimple><w:r><w:t>.</w:t></w:r>
"""
FOOTNOTES = f"""<w:footnotes {nsdecls("w")}><w:footnote w:id="1"><w:p><w:r><w:footnoteRef/></w:r>
<w:r><w:t xml:space="preserve"> As the board resolved.</w:t></w:r></w:p></w:footnote></w:footnotes>
"""


@pytest.fixture(scope="module")
def items():
    return item_rules(load_rulebook([]))


def with_markup(paragraph, markup):
    paragraph._p.extend(parse_xml(f"<w:p {nsdecls('w', 'm')}>{markup}</w:p>"))
    return paragraph


def in_word(folder, *paragraphs):
    document = docx.Document()
    for text, style in paragraphs:
        document.add_paragraph(text, style)
    document.save(folder / "text.docx")
    return document


def plain(block):
    if isinstance(block, Listing):
        return block.start, [[plain(part) for part in item] for item in block.items]
    if isinstance(block, Table):
        return list(block.frame), block.frame.to_numpy().tolist(), block.formats
    if isinstance(block, Chart):
        return block.source
    return block.tone, [(letter, span.styles) for span in block.spans for letter in span.text]


def read(folder, items):
    passages = read_passages(Folder(folder), items, [])
    return {key: [plain(b) for b in one.blocks(FIGURES)] for (_, key), one in passages.items()}


def test_word_gives_what_markdown_gives(tmp_path, items):
    word, markdown = tmp_path / "word", tmp_path / "markdown"
    word.mkdir(), markdown.mkdir()
    Image.new("RGB", (60, 20)).save(markdown / "signature.png")
    (markdown / "text.md").write_text(MARKDOWN)
    document = docx.Document()
    document.add_heading("Narrative for 2025", 0)
    document.add_heading("3.C.1\tVM\u201120 materiality ", 1)
    document.add_heading("The standard", 2)
    first = with_markup(document.add_paragraph(), AS_WORD_LEAVES_IT)
    document.add_comment(first.runs[0], "Check this.")
    document.add_paragraph()
    second = document.add_paragraph("A <b> is text, and so are *stars* and # signs.")
    with_markup(second, '<w:r><w:footnoteReference w:id="1"/></w:r>')
    notes = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, FOOTNOTES.encode())
    document.part.relate_to(notes, RELATIONSHIP_TYPE.FOOTNOTES)
    styles = ("List Bullet", "List Bullet", "List Number", "List Number", "Quote")
    for text, style in zip(("first", "second", "one", "two", "Quoted."), styles, strict=True):
        document.add_paragraph(text, style)
    cells = [cell for row in document.add_table(2, 2).rows for cell in row.cells]
    for cell, text in zip(cells, ("Figure", "Amount", "Policies", "{{policies}}"), strict=True):
        cell.text = text
    cells[-1].paragraphs[0].alignment = 2
    document.add_picture(str(markdown / "signature.png"))
    document.add_page_break()
    document.add_heading("Summary.assets", 1)  # Word gives a paragraph its capital.
    document.add_paragraph("Bonds.")
    document.save(word / "Text.DOCX")
    (word / "~$Text.docx").write_bytes(b"The lock of a file that is open in Word.")

    found = read(word, items)

    assert found == read(markdown, items)
    words = "".join(letter for letter, _ in found["summary.materiality"][1][1])
    assert words == "The face is 750,000, of which 2% is material. See Table 1."
    assert not list(unread(Folder(word)))


def test_merged_cells_and_raised_figures_keep_their_meaning(tmp_path, items):
    document = in_word(tmp_path, ("VM-20 Materiality", "Heading 1"))
    table = document.add_table(2, 3)
    table.cell(0, 0).merge(table.cell(0, 1)).text = "Both"
    table.cell(0, 2).text, table.cell(1, 2).text = "Amount", "10"
    table.cell(1, 2).paragraphs[0].add_run("3").font.superscript = True
    raised = '<w:r><w:rPr><w:position w:val="8"/></w:rPr><w:t>2</w:t></w:r>'
    with_markup(table.cell(1, 0).paragraphs[0], f"<w:r><w:t>5</w:t></w:r>{raised}")
    document.save(tmp_path / "text.docx")

    [(headings, rows, _)] = read(tmp_path, items)["summary.materiality"]

    assert (headings, rows) == (["Both", "", "Amount"], [["5^2", "", "10^3"]])


@pytest.mark.parametrize(
    ("paragraphs", "message"),
    [
        ([("VM-20 Materiality", None)], "“VM-20 Materiality” belongs to no item"),
        ([("VM-20 Materialty", "Heading 1")], "Did you mean VM-20 Materiality?"),
        ([("3.C.1", "Heading 1")], "is not the title or the key of an item"),
        (
            [("Governance", "Heading 1"), ("{{ face_amont }}", None)],
            "text.docx, under Governance: this report has no figure face_amont",
        ),
        ([("Governance", "Heading 1"), ("x", None)] * 2, "is also written in text.docx"),
    ],
)
def test_a_mistake_in_word_is_named(tmp_path, items, paragraphs, message):
    in_word(tmp_path, *paragraphs)

    with pytest.raises(InputError) as raised:
        read(tmp_path, items)

    assert message in str(raised.value)


def test_what_cannot_be_shown_is_refused_and_never_dropped(tmp_path, items):
    document = in_word(tmp_path, ("Governance", "Heading 1"))
    with_markup(document.add_paragraph("Z is "), "<m:oMath><m:r><m:t>1</m:t></m:r></m:oMath>")
    document.save(tmp_path / "text.docx")
    (tmp_path / "locked.docx").write_bytes(b"\xd0\xcf\x11\xe0")

    with pytest.raises(InputError, match=r"(?s)locked.docx: is not a Word.*holds an equation"):
        read(tmp_path, items)


def test_a_hidden_style_hides_and_a_check_box_is_refused(tmp_path, items):
    document = in_word(tmp_path, ("VM-20 Materiality", "Heading 1"), ("Shown.", None))
    usual = read(tmp_path, items)
    document.styles.add_style("Drafting note", 1).font.hidden = True
    document.add_paragraph("Do not tell.", "Drafting note")
    document.save(tmp_path / "text.docx")
    assert read(tmp_path, items) == usual

    box = '<w:fldChar w:fldCharType="begin"><w:ffData><w:checkBox/></w:ffData></w:fldChar>'
    with_markup(document.add_paragraph("Yes"), f"<w:r>{box}</w:r>")
    document.save(tmp_path / "text.docx")
    with pytest.raises(InputError, match="holds a check box"):
        read(tmp_path, items)


def test_every_item_can_be_named_by_its_title(tmp_path, items):
    text = "".join(f"# {rule.title}\n\n{key}\n\n" for key, rule in items.items())
    (tmp_path / "text.md").write_text(text)

    passages = read_passages(Folder(tmp_path), items, [])

    assert {key: one.text for (_, key), one in passages.items()} == {key: key for key in items}


def test_the_template_has_each_open_item_and_what_is_typed_in_it_is_reported(small):
    draft = report(small.out, "--summaries", "--word")
    path = small.root / "narrative/open-items.docx"
    document = docx.Document(io.BytesIO(path.read_bytes()))
    texts = [paragraph.text for paragraph in document.paragraphs]
    document.paragraphs[texts.index("3.C.1 VM-20 Materiality") + 1].text = "Of {{ face_amount }}."
    document.save(path)
    typed = path.read_bytes()

    written = report(small.out, "--summaries", "--word")

    opened = [row for row in draft.printed["items"] if row["state"] == "open"]
    assert [text for text in texts[1:] if text] == [f"{r['number']} {r['heading']}" for r in opened]
    assert any("standard of materiality" in comment.text for comment in document.comments)
    assert "Of 750,000." in written.pdf
    assert len(written.printed["open_items"]) == len(draft.printed["open_items"]) - 1
    assert (list(path.parent.iterdir()), path.read_bytes()) == ([path], typed)
    assert "narrative/open-items.docx" in [
        row["File"] for row in report(small.out).sheet("Files that the report read")
    ]
