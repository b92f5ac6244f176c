"""Excel workbooks, within limits that a small hostile file cannot get round.

The table is the one sheet that has data; a cover of labels and a few figures is not data. A formula
is its saved result, a number formatted as `000000` keeps its zeros, and a cell merged down holds
for each of its rows, unless it is in dollars. Ids stored as plain numbers are read as shown, with a
warning; one of more than 15 digits is a bad row.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Container, Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from typing import IO, Any

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files.columns import PER_UNIT
from valman_engine.files.folder import SourceFile
from valman_engine.files.grid import FIGURE, Grid, spell
from valman_engine.files.headings import MOST_TITLE_ROWS, Wanted
from valman_engine.files.titles import SCALED

MAX_UNPACKED_BYTES = 2 * 2**30
MAX_EXPANSION = 200
MAX_PARTS = 10_000
MAX_CELLS = 60_000_000
_ALWAYS_ALLOWED_BYTES = 2**24
_OLD_OR_ENCRYPTED = b"\xd0\xcf\x11\xe0"
_REFERENCE = re.compile(rb"""r(?<=\sr)\s*=\s*["']([A-Za-z]*)([0-9]+)["']""")
_NO_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_UNCALCULATED = re.compile(rb"<c( [^<>/]*)><f[^<>]*>[^<>]*" + _NO_RESULT.pattern)
_NUMBER = re.compile(rb"<c( [^<>/]*)>(?:<f[^<>]*>(?:[^<>]*</f>)?)?<v>([-+.0-9Ee]+)</v></c>")
_KEY = re.compile(r"\S*\d\S*")  # An id, an age or a date.
_MOST_FIGURES_ON_A_COVER = 30
_STYLES = "xl/styles.xml"


def is_workbook(source: SourceFile) -> bool:
    return source.data.startswith((b"PK\x03\x04", _OLD_OR_ENCRYPTED))


def read_workbook(source: SourceFile, wanted: Wanted) -> Grid:
    with _opened(source, wanted) as book:
        sheet, position, headings, covers = _choose_sheet(book, wanted)
        header = wanted.header(headings, position + 1)
        rows = enumerate(_rows(sheet, position + 1, header.money_positions), 1)
        titles = list(islice(rows, position + 1))[:-1] + [(1, [text]) for text in covers]
        return Grid(header, {"format": "xlsx", "sheet": sheet.name}, titles).extend(rows)


def workbook_cells(source: SourceFile, wanted: Wanted) -> dict[str, list[list[str]]]:
    """Return the text of the sheet that is named, or else of every visible one."""
    with _opened(source, wanted) as book:
        shown = [one.name for one in book.sheets_metadata if "Hidden" not in str(one.visible)]
        return {
            name: [list(map(spell, row)) for row in _rows(_sheet(book, name))]
            for name in ([wanted.options.sheet] if wanted.options.sheet else shown)
        }


@contextmanager
def _opened(source: SourceFile, wanted: Wanted) -> Iterator[Any]:
    from python_calamine import CalamineWorkbook

    hint = "Save it as an XLSX workbook without a password, or as CSV."
    if source.data.startswith(_OLD_OR_ENCRYPTED):
        raise InputError(Problem("is an old or encrypted workbook.", source.name, hint=hint))
    try:
        yield CalamineWorkbook.from_filelike(_inspected(source, wanted))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the compiled reader is not an `Exception`.
        cause = f"cannot be read as a workbook: {error}."
        raise InputError(Problem(cause, source.name, hint=hint)) from None


def _sheet(book: Any, name: str) -> Any:
    return book.get_sheet_by_name(name, load_merged_cells=True)


def _choose_sheet(book: Any, wanted: Wanted) -> tuple[Any, int, list[str], list[str]]:
    """Return the named or only sheet with data, its header's row and text, and covers' units."""
    names, given = book.sheet_names, wanted.options.sheet
    if given is not None and given not in names:
        hint = did_you_mean(given, names) or f"Its sheets are: {', '.join(names)}."
        raise InputError(Problem(f"has no sheet {given}.", wanted.file, hint=hint))
    sheets = {name: _sheet(book, name) for name in ([given] if given else names)}
    scores, positions, headings = {}, {}, {}
    for name, sheet in sheets.items():
        top = [list(map(spell, row)) for row in islice(_rows(sheet), MOST_TITLE_ROWS + 1)] or [[]]
        (scores[name], _), positions[name] = wanted.best_row(top)
        headings[name] = top[positions[name]]
    chosen = wanted.choose(headings, "sheets", "sheet")
    hint = "Put all the rows on one sheet, and name it as `sheet` under `reading:`."
    if not given and "Hidden" in str(book.sheets_metadata[names.index(chosen)].visible):
        raise InputError(
            Problem(f"the table is on a hidden sheet, {chosen}.", wanted.file, hint=hint)
        )
    covers: list[str] = []
    for name in sorted(sheets.keys() - {chosen}) if scores[chosen] else ():
        least = 2 if scores[name] else min(max(scores[chosen], 2), 3)
        rows = [[spell(cell) for cell in row if cell != ""] for row in _rows(sheets[name])]
        covers += filter(SCALED.search, map(" ".join, rows))
        wide = (row for row in rows if len(row) >= least)
        if _is_list(rows) or any(scores[name] or _has_figure(row) for row in wide):
            cause = f"the sheet {name} also holds data, but only {chosen} would be read."
            raise InputError(Problem(cause, wanted.file, hint=hint))
    return sheets[chosen], positions[chosen], headings[chosen], covers


def _has_figure(row: list[str]) -> bool:
    return any(re.match(FIGURE, cell) for cell in row)


def _is_list(rows: list[list[str]]) -> bool:
    """Tell a narrow table from a cover, which has few figures and puts a label before each."""
    keyed = [row for row in rows if row and _KEY.fullmatch(row[0]) and row[-1].count(" ") < 2]
    return (
        len(keyed) > 2
        or any(len(row) > 1 for row in keyed)
        or sum(map(_has_figure, rows)) > _MOST_FIGURES_ON_A_COVER
    )


def _rows(sheet: Any, body: int | None = None, money: Container[int] = ()) -> Iterator[list[Any]]:
    """Yield the rows. From `body` on, a cell that is merged down gives each of them its value."""
    merged = defaultdict(list)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or () if body else ():
        for at in range(top + 1, min(bottom, sheet.end[0]) + 1) if top >= body else ():
            merged[at].append(left - sheet.start[1])
    above: list[Any] = []
    for at, cells in enumerate(sheet.iter_rows() if sheet.start is not None else ()):
        row = [cell if type(cell) in (str, float) else str(cell) for cell in cells]
        for column in merged.get(at, ()):
            if (
                0 <= column < len(row) and above[column] != ""
            ):  # Dollars could be each row's or all's.
                row[column] = "#MERGED WITH THE CELL ABOVE" if column in money else above[column]
        yield (above := row)


def _inspected(source: SourceFile, wanted: Wanted) -> io.BytesIO:
    """Return the workbook, once it is known to be within the limits."""

    def refuse(cause: str) -> InputError:
        return InputError(Problem(cause, source.name, hint="Save the table as CSV or Parquet."))

    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        parts = archive.infolist()
        if "xl/workbook.xml" not in archive.namelist():
            raise refuse("is an archive, but not an XLSX workbook.")
        if len(parts) > MAX_PARTS:
            raise refuse(f"has more than the limit of {MAX_PARTS:,} parts.")
        size = sum(part.file_size for part in parts)
        if size > MAX_UNPACKED_BYTES:
            raise refuse(f"unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**30} GiB.")
        if size > max(_ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * len(source.data)):
            raise refuse(f"unpacks to more than the limit of {MAX_EXPANSION} times its size.")
        has_errors = False
        for part in parts:  # Reading a part to its end also proves its stated size.
            with archive.open(part) as content:
                cells, errors = _survey(content)
            if cells > MAX_CELLS:
                raise refuse(f"has a sheet that spans more than the limit of {MAX_CELLS:,} cells.")
            has_errors |= errors
        units = {wanted.options.mapping(column).units or column.units for column in wanted.columns}
        is_scaled = any(PER_UNIT.get(unit or "", 1) > 1 for unit in units)
        shown = rb"0{2,40}" + rb"|[^\\&]*%.*" * is_scaled
        formats = {style: code for style, code in _formats(archive) if re.fullmatch(shown, code)}
        return _as_shown(archive, formats) if has_errors or formats else io.BytesIO(source.data)


def _survey(content: IO[bytes]) -> tuple[int, bool]:
    """Return the cells from A1 to a part's farthest row and column, and whether any is in error."""
    rows = columns = 0
    errors, tail = False, b""
    while block := content.read(2**22):
        block, tail = tail + block, block[-64:]
        if references := _REFERENCE.findall(block):
            letters, numbers = zip(*references, strict=True)
            rows = max(rows, *map(int, set(numbers)))
            columns = max(columns, *map(_column_number, set(letters)))
        errors = errors or b' t="e"' in block or bool(_NO_RESULT.search(block))
    return rows * columns, errors


def _formats(archive: zipfile.ZipFile) -> Iterator[tuple[bytes, bytes]]:
    """Yield each cell style with its number format, which calamine does not give."""
    styles = archive.read(_STYLES) if _STYLES in archive.namelist() else b""
    codes = {b"9": b"0%", b"10": b"0.00%"}
    for tag in re.findall(rb"<numFmt [^<>]*>", styles):
        codes[_attribute(tag, b"numFmtId")] = _attribute(tag, b"formatCode")
    of_cells = styles.partition(b"<cellXfs")[2].partition(b"</cellXfs>")[0]
    for style, tag in enumerate(re.findall(rb"<xf\b[^<>]*>", of_cells)):
        yield b"%d" % style, codes.get(_attribute(tag, b"numFmtId"), b"")


def _attribute(tag: bytes, name: bytes) -> bytes:
    found = re.search(rb'\s%s="([^"]*)"' % name, tag)
    return found[1] if found else b""


def _as_shown(archive: zipfile.ZipFile, formats: dict[bytes, bytes]) -> io.BytesIO:
    """Make text of the cells that would be misread.

    #N/A, and a formula saved without its result, would read as blank. A number that its format
    shows as 000123 would lose its zeros, and one shown as 4.5% would be scaled again.
    """

    def formatted(cell: re.Match[bytes]) -> bytes:
        code = formats.get(_attribute(cell[1], b"s"))
        if not code or _attribute(cell[1], b"t") not in (b"", b"n"):
            return cell[0]
        if b"%" in code:  # With its exponent, the point cannot be taken for a mark of thousands.
            return _text_cell(cell[1], f"{Decimal(repr(float(cell[2]))).scaleb(2):E}%".encode())
        return _text_cell(cell[1], cell[2].zfill(len(code))) if cell[2].isdigit() else cell[0]

    def uncalculated(cell: re.Match[bytes]) -> bytes:  # Unless the result is empty text.
        return cell[0] if b't="str"' in cell[1] else _text_cell(cell[1], b"#NOT CALCULATED")

    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as target:
        for name in dict.fromkeys(archive.namelist()):
            content = archive.read(name)
            if name.startswith("xl/worksheets/"):
                content = _UNCALCULATED.sub(uncalculated, content.replace(b' t="e"', b' t="str"'))
                content = _NUMBER.sub(formatted, content) if formats else content
            target.writestr(name, content)
    return io.BytesIO(copy.getvalue())


def _text_cell(attributes: bytes, text: bytes) -> bytes:
    return b'<c%s t="str"><v>%s</v></c>' % (re.sub(rb' t="\w*"', b"", attributes), text)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters.upper()[::-1]))
