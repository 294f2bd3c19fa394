"""What the index and the dossiers need to know of each notice, once its own page is written."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from avvisi.outputs.export.titles import title_of
from avvisi.outputs.report.folder import file_name
from avvisi.outputs.report.wording import label, short_id
from avvisi.records import Dossier, Finding, Notice, Reference

SEVERITIES = ("error", "warning", "info")


def by_severity(findings: list[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: SEVERITIES.index(finding.severity))


def tally(findings: list[Finding]) -> dict[str, int]:
    return {severity: sum(found.severity == severity for found in findings) for severity in SEVERITIES}


@dataclass(frozen=True, slots=True)
class Membership:
    """A notice's place in its dossier."""

    dossier: str
    notices: list[str]
    cancelled: bool
    findings: dict[str, int]


@dataclass(frozen=True, slots=True)
class Summary:
    id: str
    date: datetime.date | None
    kind: str
    market: str
    company: str
    subject: str
    parents: list[Reference]
    findings: dict[str, int]
    words: str
    """What else the index finds it by."""

    @classmethod
    def of(cls, notice: Notice) -> "Summary":
        names = [
            word
            for item in notice.instruments
            for word in (
                item.name,
                item.short_name,
                item.issuer,
                item.isin,
                item.instrument_id,
                item.trading_code,
            )
        ]
        words = [*notice.isins, *names, title_of(notice), notice.market and notice.market.mic]
        return cls(
            id=notice.id,
            date=notice.date,
            kind=notice.kind,
            market=notice.market.name if notice.market else "",
            company=notice.company or "",
            subject=notice.subject or "",
            parents=[cited for cited in notice.references if cited.relation != "cites"],
            findings=tally(notice.findings),
            words=" ".join(dict.fromkeys(word for word in words if isinstance(word, str))),
        )

    def for_index(self, member: Membership | None) -> dict[str, object]:
        of_dossier = member.findings if member else tally([])
        return {
            "id": self.id,
            "name": short_id(self.id),
            "page": file_name(self.id),
            "date": str(self.date or ""),
            "kind": self.kind,
            "market": self.market,
            "company": self.company,
            "subject": self.subject,
            "words": self.words,
            # A missing parent, or a conflict between notices, is a reason to look at each of them.
            "findings": [self.findings[severity] + of_dossier[severity] for severity in SEVERITIES],
            "dossier": file_name(member.dossier) if member else "",
            "size": len(member.notices) if member else 0,
            "cancelled": bool(member and member.cancelled),
        }


def events_for_index(dossier: Dossier) -> Iterator[dict[str, object]]:
    for event in dossier.current.events:
        if event.date and dossier.status != "cancelled":
            yield {
                "date": str(event.date),
                "action": label(event.action),
                "title": title_of(dossier.current) or event.scope or short_id(dossier.id),
                "conditional": bool(event.condition),
                "dossier": file_name(dossier.id),
            }
