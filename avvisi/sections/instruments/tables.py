"""Securities listed in tables, which may run over pages or be cut in two."""

from dataclasses import dataclass

from avvisi.reading.passage import Passage
from avvisi.sections.body import Body, Grid
from avvisi.sections.drafts.found import Doubt, Draft, Found, is_stated, quote, value_of
from avvisi.sections.drafts.labelled import labelled_date
from avvisi.sections.events import Act
from avvisi.sections.instruments.coupons import read_coupon_term
from avvisi.sections.instruments.sheet import add_term
from avvisi.sections.instruments.terms import read_term
from avvisi.values.folding import fold

Row = list[Passage]

# In the order in which they are trusted to join the halves of a table.
_IDENTITIES = ("isin", "series", "instrument_id", "trading_code", "name", "short_name")
_HEADER_ROWS = 3


@dataclass(slots=True)
class Column:
    place: int
    section: str
    key: str
    header: Passage


class InstrumentTables:
    def __init__(self, body: Body) -> None:
        self.instruments: list[Draft] = []
        self.acts: list[Act] = []
        self.coupons: list[Draft] = []
        """Rows of a table of coupons that names no security."""
        self._body = body
        self._index: dict[tuple[str, str], Draft | None] = {}
        self._columns: dict[int, list[Column]] = {}
        self._cells: dict[tuple[str, int], Draft] = {}

    def read(self, grid: Grid) -> None:
        width = len(grid.rows[0])
        columns, start = self._header(grid)
        if not columns and not self._continues(grid.rows[0], self._columns.get(width, [])):
            return
        columns = columns or self._columns[width]
        met: set[int] = set()
        for row in grid.rows[start:]:
            if self._is_header(row, columns) and (repeated := self._columns_of(row)):
                columns, met = repeated, set()
            elif sum(1 for cell in {id(cell): cell for cell in row}.values() if cell.text) > (width > 2):
                self._read_row(row, columns, met)
        self._columns[width] = columns
        grid.claimed.update(column.place for column in columns)

    def _header(self, grid: Grid) -> tuple[list[Column], int]:
        """The best of the first rows, also read together with the row above it."""
        best: tuple[list[Column], int] = [], 0
        for place, row in enumerate(grid.rows[:_HEADER_ROWS]):
            columns = self._columns_of(row, grid.rows[place - 1] if place else None)
            if len(columns) > len(best[0]):
                best = columns, place + 1
            if any(self._body.values.isins(cell, "") for cell in row):
                break
        return best

    def _columns_of(self, row: Row, above: Row | None = None) -> list[Column]:
        columns: dict[tuple[str, str], Column] = {}
        for place, cell in enumerate(row):
            headers = (
                [Passage.join([above[place], cell]), cell] if above and above[place] is not cell else [cell]
            )
            column = next(filter(None, (self._column(place, header) for header in headers)), None)
            if column and (held := columns.get((column.section, column.key))) and column.key == "short_name":
                # Beside `Descrizione`, `Denominazione` is the title.
                titled = held if held.header.folded.startswith("denominazione") else column
                titled.key = "name"
                columns = {(kept.section, kept.key): kept for kept in columns.values()}
            if column:
                columns.setdefault((column.section, column.key), column)
        identified = any(("instrument", key) in columns for key in _IDENTITIES)
        coupons = sum(section == "coupon" for section, _ in columns)
        enough = (identified and (len(columns) > 1 or ("instrument", "isin") in columns)) or coupons > 1
        return list(columns.values()) if enough else []

    def _column(self, place: int, header: Passage) -> Column | None:
        labels = self._body.grammar.labels
        label = labels.find(header.folded) or (
            labels.find_scanned(header.folded) if self._body.values.document.ocr else None
        )
        sections = ("coupon", "instrument") if self._body.kind == "coupon" else ("instrument", "event")
        section = next((section for section in sections if label and section in label.keys), None)
        return Column(place, section, label.keys[section], header) if label and section else None

    def _is_header(self, row: Row, columns: list[Column]) -> bool:
        cells = [row[column.place] for column in columns[:3]]
        return (
            sum(not cell.text[-1:].isdigit() and self._body.grammar.is_label(cell.text) for cell in cells)
            > len(cells) // 2
        )

    def _continues(self, row: Row, columns: list[Column]) -> bool:
        """Whether a table without headers goes on from the last one of its width."""
        for column in columns:
            if column.key == "isin":
                return bool(self._body.values.isins(row[column.place], ""))
        return any(self._index.get((column.key, fold(row[column.place].plain))) for column in columns)

    def _read_row(self, row: Row, columns: list[Column], met: set[int]) -> None:
        values = self._body.values
        terms: Draft = {}
        coupon: Draft = {}
        for column in columns:
            cell = row[column.place]
            if column.section == "instrument":
                for key, node in read_term(column.key, column.header, cell, values).items():
                    if key not in terms or column.key == key:
                        terms[key] = node
            elif column.section == "coupon":
                coupon.update(read_coupon_term(column.key, cell, values))
            elif date := labelled_date(values, cell, f"event.{column.key}"):
                self.acts.append(Act(Found(column.key, column.header, date.rule), date))
        identifying = [
            column.key for column in columns if column.section == "instrument" and column.key in _IDENTITIES
        ]
        instrument = self._instrument(terms, identifying, met, bool(coupon))
        if instrument is None and not identifying:
            self.coupons.append(coupon)
        elif instrument is None:
            self._body.doubts.append(
                Doubt("unread_value", f"the table row {quote(Passage.join(row))} reached no record")
            )
        else:
            self._add(instrument, terms, coupon)

    def _instrument(
        self, terms: Draft, identifying: list[str], met: set[int], has_coupon: bool
    ) -> Draft | None:
        """The security that a row is about: one met before, or a new one."""
        identities = self._identities(terms)
        if not identities:
            return self.instruments[-1] if has_coupon and identifying and self.instruments else None
        for identity in identities:
            held = self._index.get(identity)
            other_code = held and identity[0] != "isin" and is_stated(held.get("isin")) and "isin" in terms
            # Rows of one table that share only a name are different securities.
            if held and not other_code and (identity[0] == "isin" or has_coupon or id(held) not in met):
                met.add(id(held))
                return held
        joins_only = "isin" not in identifying and any(key == "isin" for key, _ in self._index)
        if joins_only or (
            "isin" in identifying and not is_stated(terms.get("isin")) and len(terms) < len(_IDENTITIES) // 2
        ):
            return None
        self.instruments.append({})
        met.add(id(self.instruments[-1]))
        return self.instruments[-1]

    def _identities(self, terms: Draft) -> list[tuple[str, str]]:
        printed = [(key, value_of(terms.get(key))) for key in _IDENTITIES if key in terms]
        return [(key, fold(value)) for key, value in printed if value]

    def _add(self, instrument: Draft, terms: Draft, coupon: Draft) -> None:
        if not instrument:
            instrument.update(terms)
        else:
            for key, node in terms.items():
                add_term(instrument, key, node)
        if is_stated(coupon):
            held = instrument.get("coupons")
            instrument["coupons"] = [*(held if isinstance(held, list) else []), coupon]
        for identity in self._identities(instrument):
            # A name that two securities share joins nothing.
            self._index[identity] = (
                instrument if self._index.get(identity, instrument) is instrument else None
            )
