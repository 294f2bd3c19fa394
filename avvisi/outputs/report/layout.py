"""A record arranged for reading: groups of labelled values, and tables."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from avvisi.outputs.report.wording import item_label, label
from avvisi.records import Finding, Phase

# Items of these lists hold too much for a row of a table, unless there are more than a few.
_SHOWN_APART = {"instruments": 2, "phases": 9, "articles": 999, "tick_tables": 999}


@dataclass(slots=True)
class Value:
    pointer: str
    text: str
    style: str = "text"
    """`text`, `number`, `percent`, `pending`, or `absent` for a null that a finding is about."""


@dataclass(slots=True)
class Cell:
    """All that one key holds."""

    pointer: str
    label: str
    hint: str
    values: list[Value]
    findings: list[Finding]


@dataclass(slots=True)
class Grid:
    headers: list[Cell]
    """For each column, the first cell in it."""
    rows: list[list[Cell | None]]
    row_findings: list[list[Finding]]


@dataclass(slots=True)
class Group:
    pointer: str
    title: str
    cells: list[Cell] = field(default_factory=list)
    grid: Grid | None = None
    groups: list["Group"] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


class Layout:
    """Puts each finding at the most exact place that its pointer reaches."""

    def __init__(self, findings: Iterable[Finding], pending: Iterable[str]) -> None:
        self._pending = set(pending)
        self._unplaced: dict[str, list[Finding]] = defaultdict(list)
        for finding in findings:
            self._unplaced[finding.path or ""].append(finding)

    def sections(self, record: BaseModel, title: str, keys: Sequence[str]) -> list[Group]:
        """The record's plain values under `title`, then a section for each of its parts."""
        top = self._group(record, "", title, keys)
        parts, top.groups = top.groups, []
        return [top, *parts]

    def _group(self, record: BaseModel, pointer: str, title: str, keys: Sequence[str] = ()) -> Group:
        group, fields = Group(pointer, title), type(record).model_fields
        for key in keys or fields:
            value, place = getattr(record, key), f"{pointer}/{key}"
            if isinstance(value, BaseModel) and key != "market":
                group.groups.append(self._group(value, place, label(key)))
            elif isinstance(value, list) and value and isinstance(value[0], BaseModel):
                group.groups.append(self._list(value, place, key))
            elif isinstance(value, BaseModel):
                inner = self._group(value, place, label(key))
                inner.cells[0].label = inner.title
                inner.cells[0].findings += inner.findings
                group.cells += inner.cells
            elif cell := self._cell(value, place, key, fields[key]):
                group.cells.append(cell)
        group.findings = self._take(pointer) if pointer else []
        return group

    def _list(self, items: list[BaseModel], pointer: str, key: str) -> Group:
        group = Group(pointer, label(key))
        if len(items) > _SHOWN_APART.get(key, 0):
            group.grid = self._grid(items, pointer)
        else:
            for place, item in enumerate(items):
                number = item.number if isinstance(item, Phase) else place + 1
                group.groups.append(self._group(item, f"{pointer}/{place}", item_label(key, number)))
        if pointer in self._pending:
            group.cells.append(Cell(pointer, "Still to come", "", [self._promise(pointer)], []))
        group.findings = self._take(pointer)
        return group

    def _grid(self, items: list[BaseModel], pointer: str) -> Grid:
        fields = type(items[0]).model_fields
        rows = [
            [self._cell(getattr(item, key), f"{pointer}/{n}/{key}", key, fields[key]) for key in fields]
            for n, item in enumerate(items)
        ]
        columns = [column for column in zip(*rows, strict=True) if any(column)]
        if pointer == "/instruments":
            columns.sort(key=_prominence)
        return Grid(
            headers=[next(filter(None, column)) for column in columns],
            rows=[[column[n] for column in columns] for n in range(len(rows))],
            row_findings=[
                [*self._take(f"{pointer}/{n}"), *(found for cell in row if cell for found in cell.findings)]
                for n, row in enumerate(rows)
            ],
        )

    def _cell(self, value: Any, pointer: str, key: str, about: FieldInfo) -> Cell | None:
        findings: list[Finding] = []
        values = list(self._values(value, pointer, about, findings))
        if not values and findings:
            values = [Value(pointer, "no value", "absent")]
        return Cell(pointer, label(key), about.description or "", values, findings) if values else None

    def _values(self, value: Any, pointer: str, about: FieldInfo, findings: list[Finding]) -> Iterator[Value]:
        findings += self._take(pointer)
        if isinstance(value, list):
            for place, item in enumerate(value):
                yield from self._values(item, f"{pointer}/{place}", about, findings)
        elif isinstance(value, BaseModel):
            for key, inner in type(value).model_fields.items():
                yield from self._values(getattr(value, key), f"{pointer}/{key}", inner, findings)
        elif value is not None:
            yield _value(value, pointer, about)
        if pointer in self._pending and (value is None or value == []):
            yield self._promise(pointer)

    def _promise(self, pointer: str) -> Value:
        return Value(pointer, "promised for later", "pending")

    def _take(self, pointer: str) -> list[Finding]:
        return self._unplaced.pop(pointer, [])


def _value(value: object, pointer: str, about: FieldInfo) -> Value:
    if isinstance(value, bool):
        return Value(pointer, "Yes" if value else "No")
    if isinstance(value, Decimal):
        return Value(
            pointer, f"{value:f}", "percent" if "in percent" in (about.description or "") else "number"
        )
    is_keyword = isinstance(value, str) and "Literal" in str(about.annotation)
    return Value(pointer, label(str(value)) if is_keyword else str(value))


def _prominence(column: tuple[Cell | None, ...]) -> tuple[bool, bool]:
    """A table of instruments is wider than the screen: the ISIN comes first, and what all share last."""
    contents = {cell and tuple(value.text for value in cell.values) for cell in column}
    return not any(cell and cell.pointer.endswith("/isin") for cell in column), len(contents) == 1
