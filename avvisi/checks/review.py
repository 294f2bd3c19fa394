"""All findings of many notices and dossiers, each with the record that it belongs to."""

from collections.abc import Iterable, Iterator
from datetime import date

from avvisi.checks.archive import InstrumentIds, numbering_gap, pending_overdue
from avvisi.checks.unclaimed import UnclaimedWords
from avvisi.records import Dossier, Finding, Notice


class Located(Finding):
    """A finding and its place. One about the archive as a whole names neither a notice nor a dossier."""

    notice: str | None = None
    dossier: str | None = None
    file: str | None = None


class Review:
    """One pass over the notices and then one over their dossiers, keeping none of them."""

    def __init__(self, *, today: date, gaps: bool) -> None:
        self._today = today
        self._gaps = gaps
        self.unclaimed = UnclaimedWords()
        self.notice_ids: set[str] = set()
        self.dossier_count = 0

    def findings(self, notices: Iterable[Notice], dossiers: Iterable[Dossier]) -> Iterator[Located]:
        with InstrumentIds() as instrument_ids:
            for notice in notices:
                if notice.id not in self.notice_ids:
                    self.notice_ids.add(notice.id)
                    self.unclaimed.add(notice)
                instrument_ids.add(notice)
                for found in notice.findings:
                    yield Located(**dict(found), notice=notice.id, file=notice.source.path)
            for notice_id, found in instrument_ids.conflicts():
                yield Located(**dict(found), notice=notice_id)
        for dossier in dossiers:
            self.dossier_count += 1
            for found in (*dossier.findings, *pending_overdue(dossier, self._today)):
                yield Located(**dict(found), dossier=dossier.id)
        if self._gaps:
            yield from (Located(**dict(found)) for found in numbering_gap(self.notice_ids))
