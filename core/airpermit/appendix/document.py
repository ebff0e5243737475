"""The parts of a document. All text is plain: a renderer escapes it, and no figure is left to compute."""

from collections.abc import Iterator
from itertools import groupby
from typing import ClassVar, NamedTuple

import attrs

from airpermit.working import Equation


class Cell(NamedTuple):
    text: str
    #: The anchor of the place that explains this cell.
    link: str = ""


class Column(NamedTuple):
    heading: str
    numeric: bool = False
    #: A heading that spans this column and its neighbours of the same group.
    group: str = ""
    #: Whether its cells must not be broken across lines, as a CAS number must not.
    whole: bool = False

    @property
    def full_heading(self) -> str:
        return f"{self.group}, {self.heading}" if self.group else self.heading


class Row(NamedTuple):
    cells: tuple[Cell, ...]
    #: A total, or an answer that calls for action.
    strong: bool = False
    anchor: str = ""
    #: Whether its one cell spans the table, and heads the rows below it.
    heading: bool = False


def heading_row(text: str) -> Row:
    """A row that heads a part of a table."""
    return Row((Cell(text),), strong=True, heading=True)


def row(*cells: Cell | str, strong: bool = False, anchor: str = "") -> Row:
    """A row of cells, or of plain texts."""
    return Row(tuple(Cell(cell) if isinstance(cell, str) else cell for cell in cells), strong, anchor)


@attrs.define
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: str
    #: Words in bold before the text.
    lead: str = ""


@attrs.define
class Bullets:
    kind: ClassVar[str] = "bullets"
    items: list[str]


@attrs.define
class Table:
    kind: ClassVar[str] = "table"
    caption: str
    columns: list[Column]
    rows: list[Row]
    notes: list[str] = attrs.Factory(list)
    anchor: str = ""
    number: int = 0

    @property
    def groups(self) -> list[tuple[str, int]]:
        """The spanning headings and their widths, or nothing if the table has none."""
        spans = [(group, len(list(columns))) for group, columns in groupby(column.group for column in self.columns)]
        return spans if any(group for group, _ in spans) else []


@attrs.define
class Working:
    """A sample calculation."""

    kind: ClassVar[str] = "working"
    title: str
    #: What each new symbol stands for: its symbol, and a sentence.
    terms: list[tuple[str, str]]
    equations: list[Equation]


Block = Paragraph | Bullets | Table | Working


@attrs.define
class Section:
    title: str
    blocks: list[Block] = attrs.Factory(list)
    sections: list["Section"] = attrs.Factory(list)
    #: Names what the section is about, such as "source_types/engine", for a plugin's own template.
    topic: str = ""
    number: str = ""

    @property
    def anchor(self) -> str:
        return "s" + self.number.replace(".", "-")

    @property
    def level(self) -> int:
        return self.number.count(".") + 1

    def walk(self) -> Iterator["Section"]:
        """This section and all below it, in reading order."""
        yield self
        for section in self.sections:
            yield from section.walk()


@attrs.define
class Document:
    title: str
    subtitle: str
    sections: list[Section]

    def __attrs_post_init__(self) -> None:
        _number(self.sections, "")
        tables = (block for section in self.walk() for block in section.blocks if isinstance(block, Table))
        for number, table in enumerate(tables, 1):
            table.number = number
            table.anchor = table.anchor or f"t{number}"

    def walk(self) -> Iterator[Section]:
        """Every section, in reading order."""
        return (each for section in self.sections for each in section.walk())


def _number(sections: list[Section], prefix: str) -> None:
    for index, section in enumerate(sections, 1):
        section.number = f"{prefix}{index}"
        _number(section.sections, f"{section.number}.")
