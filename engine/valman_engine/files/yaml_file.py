"""YAML without guesses: every scalar stays text until a model says what it is.

`NO`, `on`, `010` and `1.10` therefore mean what their author meant. Only an empty value, `~` and
`null` are read as nothing. Each value keeps its line, so that a mistake can be located.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.folder import SourceFile
from valman_engine.files.text import decode

MAX_BYTES = 5 * 2**20
MAX_DEPTH = 40
MAX_VALUES = 1_000_000

Location = tuple[str | int, ...]
_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NOTHING = {"", "~", "null", "Null", "NULL"}


@dataclass
class Document:
    """One YAML document, as nested dicts, lists and strings."""

    file: str
    data: Any = None
    lines: dict[Location, int] = field(default_factory=dict, repr=False)

    def line(self, *location: str | int) -> int:
        """Return the line of the value at `location`, or of the nearest value around it."""
        while location and location not in self.lines:
            location = location[:-1]
        return self.lines.get(location, 1)

    def problem(self, cause: str, *location: str | int, hint: str | None = None) -> Problem:
        return Problem(cause, file=self.file, line=self.line(*location), hint=hint)


def read_documents(source: SourceFile, problems: Problems) -> list[Document]:
    """Return the file's documents. Mistakes, such as a duplicate key, are added to `problems`."""
    documents: list[Document] = []
    with problems.collect():
        try:
            events = yaml.parse(_text(source), Loader=_Parser)
            for event in events:
                if isinstance(event, yaml.DocumentStartEvent):
                    document = Document(source.name)
                    document.data = _Builder(document, events, problems).build(next(events), ())
                    if document.data is not None:
                        documents.append(document)
        except yaml.YAMLError as error:
            problems.append(_syntax_problem(source.name, error))
    return documents


def read_document(source: SourceFile) -> Document:
    """Return the file's only document, or raise `InputError`."""
    problems = Problems()
    documents = read_documents(source, problems)
    problems.raise_if_any()
    if len(documents) != 1:
        cause = "holds several YAML documents; expected one." if documents else "is empty."
        raise InputError(Problem(cause, file=source.name))
    return documents[0]


def _text(source: SourceFile) -> str:
    if len(source.data) > MAX_BYTES:
        cause = f"is larger than the limit of {MAX_BYTES // 2**20} MiB for a YAML file."
        raise InputError(Problem(cause, file=source.name, hint="Split it into several files."))
    # Text pasted from a document brings no-break spaces, which YAML takes for letters.
    return decode(source)[0].replace("\N{NO-BREAK SPACE}", " ")


def _syntax_problem(file: str, error: yaml.YAMLError) -> Problem:
    mark = getattr(error, "problem_mark", None)
    cause = getattr(error, "problem", None) or getattr(error, "reason", "unreadable text")
    hint = "Indent with spaces, and put quotes around text that holds ': ' or starts with a sign."
    line = mark.line + 1 if mark else 1
    return Problem(f"is not valid YAML: {cause}.", file=file, line=line, hint=hint)


class _Builder:
    """Turns parser events into values, within the limits on depth and size."""

    def __init__(self, document: Document, events: Iterator[Any], problems: Problems) -> None:
        self.document = document
        self.events = events
        self.problems = problems
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.values = 0
        self.deepest = 0

    def build(self, event: Any, location: Location) -> Any:
        line = event.start_mark.line + 1
        self.document.lines.setdefault(location, line)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self._error(f"the alias *{event.anchor} has no anchor before it.", line)
            value, size, depth = self.anchors[event.anchor]
            self._count(size, len(location) + depth, line)
            return value
        if event.tag is not None:
            raise self._error(f"the tag {event.tag} is not allowed; write a plain value.", line)
        values_before, deepest_before, self.deepest = self.values, self.deepest, 0
        self._count(1, len(location), line)
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NOTHING else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                value.append(self.build(item, (*location, len(value))))
        else:
            value = self._mapping(location)
        if event.anchor:
            size, depth = self.values - values_before, self.deepest - len(location)
            self.anchors[event.anchor] = (value, size, depth)
        self.deepest = max(self.deepest, deepest_before)
        return value

    def _mapping(self, location: Location) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        while not isinstance(key := next(self.events), yaml.MappingEndEvent):
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarEvent):
                raise self._error("a key must be plain text.", line)
            first = self.document.lines.setdefault((*location, key.value), line)
            if key.value in mapping:
                cause = f"duplicate key {key.value}; it is also on line {first}."
                hint = "Keep one of them. To start another document, put --- on a line of its own."
                self.problems.append(Problem(cause, self.document.file, line, hint=hint))
            mapping[key.value] = self.build(next(self.events), (*location, key.value))
        return mapping

    def _count(self, values: int, depth: int, line: int) -> None:
        self.values += values
        self.deepest = max(self.deepest, depth)
        if depth > MAX_DEPTH:
            raise self._error(f"is nested deeper than the limit of {MAX_DEPTH} levels.", line)
        if self.values > MAX_VALUES:
            raise self._error(f"expands to more than the limit of {MAX_VALUES:,} values.", line)

    def _error(self, cause: str, line: int) -> InputError:
        return InputError(Problem(cause, file=self.document.file, line=line))


def texts_in(data: object) -> Iterator[str]:
    """Yield every text among a document's values, at any depth."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list | tuple):
        for inner in data.values() if isinstance(data, dict) else data:
            yield from texts_in(inner)
