"""Generates distinct notices with follow-up chains, as text or PDF. The same seed gives the same files.

python -m benchmarks.corpus FOLDER --count 10000
"""

import argparse
import datetime
import heapq
import io
import itertools
import random
import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from stdnum import isin as isins

FIRST_YEAR = 2021
NOTICES_A_DAY = 200
FILES_A_FOLDER = 1_000
# Follow-ups come up to this many notices after the one before them.
LONGEST_DELAY = 600

MONTHS = (
    *("gennaio", "febbraio", "marzo", "aprile", "maggio", "giugno"),
    *("luglio", "agosto", "settembre", "ottobre", "novembre", "dicembre"),
)
TRADES = ("Cartiere", "Fonderie", "Officine", "Acquedotti", "Cantieri", "Molini", "Ferrovie", "Tessiture")
SYLLABLES = ("val", "mar", "ros", "ten", "bel", "cor", "lu", "pia", "san", "vi", "gor", "ne", "tra", "fo")
CLOSING_REMARKS = (
    "La società ha depositato il prospetto presso l'autorità competente, e lo tiene a disposizione del "
    "pubblico nella propria sede e sul proprio sito.",
    "Gli operatori sono invitati a verificare le anagrafiche dei propri sistemi prima dell'apertura della "
    "seduta, e a segnalare ogni difformità all'ufficio competente.",
    "Le obbligazioni sono accentrate in forma dematerializzata; il pagamento degli interessi avviene per il "
    "tramite degli intermediari aderenti.",
    "Il regolamento del prestito descrive le modalità di convocazione dell'assemblea degli obbligazionisti "
    "e i poteri del loro rappresentante comune.",
    "L'Emittente risponde della completezza e della veridicità delle informazioni che ha fornito ai fini "
    "della pubblicazione.",
)


@dataclass(frozen=True)
class Generated:
    number: int
    date: datetime.date
    company: str
    isin: str
    root_id: str | None = None
    """The notice that its chain starts from; None for that notice itself."""
    text: str = ""

    @property
    def id(self) -> str:
        return f"bit:{self.date.year}:{self.number}"


def generate(seed: int = 0, longest_delay: int = LONGEST_DELAY) -> Iterator[Generated]:
    """Notices without end, in the order of publication. About a third are follow-ups."""
    chance = random.Random(seed)
    due: list[tuple[int, int, Generated, int]] = []
    for index, (date, number) in enumerate(_calendar()):
        if due and due[0][0] <= index:
            _, _, parent, to_come = heapq.heappop(due)
            cover = Generated(number, date, parent.company, parent.isin, parent.root_id or parent.id)
            text = _follow_up(cover, parent, chance, last=to_come == 1)
            to_come -= 1
        else:
            cover = Generated(number, date, _company(chance), _isin(index))
            write, to_come = chance.choice(
                [(_admission, 0), (_admission, 0), (_suspension, 0), (_distribution, chance.randint(1, 3))]
            )
            text = write(cover, chance)
        notice = replace(cover, text=text)
        if to_come:
            heapq.heappush(due, (index + chance.randint(1, longest_delay), index, notice, to_come))
        yield notice


def write_files(notices: Iterable[Generated], folder: Path, *, pdf: bool = False) -> list[Path]:
    paths = []
    for notice in notices:
        part = folder / f"{notice.date.year}-{notice.number // FILES_A_FOLDER:02}"
        part.mkdir(parents=True, exist_ok=True)
        paths.append(part / f"{notice.number:05}.{'pdf' if pdf else 'txt'}")
        paths[-1].write_bytes(_typeset(notice.text) if pdf else notice.text.encode())
    return paths


def _calendar() -> Iterator[tuple[datetime.date, int]]:
    for year in itertools.count(FIRST_YEAR):
        days = (datetime.date(year, 1, 2) + datetime.timedelta(offset) for offset in range(355))
        numbers = itertools.count(1)
        for day in days:
            if day.weekday() < 5:
                yield from ((day, next(numbers)) for _ in range(NOTICES_A_DAY))


def _company(chance: random.Random) -> str:
    return f"{chance.choice(TRADES)} {''.join(chance.choices(SYLLABLES, k=4)).title()}"


def _isin(index: int) -> str:
    body = f"IT09{index:07}"
    return body + isins.calc_check_digit(body)


def _in_words(day: datetime.date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def _weeks_on(notice: Generated, weeks: int) -> datetime.date:
    return notice.date + datetime.timedelta(weeks=weeks)


def _amount(value: int) -> str:
    return f"{value:,}".replace(",", ".")


def _rate(chance: random.Random) -> str:
    return f"{chance.randint(0, 6)},{chance.randint(1, 99):02}%"


def _member(chance: random.Random) -> str:
    name = "".join(chance.choices(SYLLABLES, k=3)).upper()
    return f"BANCA {name} S.P.A. (codice operatore IT{chance.randint(9000, 9999)})"


def _page(
    notice: Generated, subject: str, *blocks: str | dict[str, str], market: str = "MOT - DomesticMOT"
) -> str:
    lines = [
        "          AVVISO",
        f"{'':32}{_in_words(notice.date).title():26}{market}",
        f"          n.{notice.number}",
        "",
        "Mittente del comunicato    : BORSA ITALIANA",
        f"Societa' oggetto           : {notice.company.upper()}",
        "dell'Avviso",
        *textwrap.wrap(subject, 95, initial_indent=f"{'Oggetto':27}: ", subsequent_indent=" " * 29),
        *("Testo del comunicato", "", "Si veda allegato.", "", "Disposizioni della Borsa", "\f"),
    ]
    for block in blocks:
        if isinstance(block, str):
            lines += textwrap.wrap(block, 105)
        else:
            for label, value in block.items():
                lines += textwrap.wrap(
                    value, 110, initial_indent=f"{label + ':':48}", subsequent_indent=" " * 48
                )
        lines.append("")
    return "\n".join(lines)


def _admission(notice: Generated, chance: random.Random) -> str:
    rate, start, count = _rate(chance), _weeks_on(notice, 1), chance.randint(5, 900) * 1_000
    maturity = _weeks_on(notice, 52 * chance.randint(2, 12))
    return _page(
        notice,
        f'DomesticMOT: inizio negoziazioni obbligazioni "{notice.company.upper()} S.P.A."',
        {
            "Emittente": f"{notice.company} S.p.A.",
            "Titolo": f'"{notice.company} Tasso Fisso {rate} {notice.date.year}-{maturity.year}"',
            "Oggetto": "INIZIO DELLE NEGOZIAZIONI IN BORSA",
            "Data inizio negoziazioni": _in_words(start),
            "EMS": _amount(chance.randint(5, 90) * 1_000),
            "Operatore Specialista": _member(chance),
        },
        "CARATTERISTICHE SALIENTI DEI TITOLI OGGETTO DI QUOTAZIONE",
        {
            "Modalità di negoziazione": "corso secco",
            "N. obbligazioni in circolazione": _amount(count),
            "Valore nominale unitario": "1.000 EUR",
            "Valore nominale complessivo": f"{_amount(count * 1_000)} EUR",
            "Interessi": f"le obbligazioni fruttano il {rate} annuo lordo, pagabile annualmente",
            "Modalità di calcolo dei ratei": "ACT/ACT su base periodale",
            "Godimento": _in_words(notice.date),
            "Scadenza": f"{_in_words(maturity)} (rimborso alla pari)",
            "Codice ISIN": notice.isin,
            "Codice Instrument ID": notice.isin[-8:-1].replace("0", "7", 1),
            "Importo minimo di negoziazione": f"{_amount(chance.choice([1, 2, 10, 100]) * 1_000)} EUR",
        },
        "DISPOSIZIONI DELLA BORSA ITALIANA",
        f"Dal giorno {_in_words(start)} il prestito sarà iscritto nel Listino Ufficiale.",
        *chance.sample(CLOSING_REMARKS, 4),
    )


def _distribution(notice: Generated, chance: random.Random) -> str:
    start, end, settlement = (_weeks_on(notice, weeks) for weeks in (1, 2, 3))
    return _page(
        notice,
        "AMMISSIONE ALLE NEGOZIAZIONI ED AVVIO DELLA FASE DI CONCLUSIONE DEI CONTRATTI CONDIZIONATI "
        f"ALL'EMISSIONE DEL TITOLO '{notice.company.upper()}' ('{notice.isin}')",
        {"Emittente": f"{notice.company} S.p.A.", "Titolo": f'"{notice.company} Tasso Fisso"'},
        "CARATTERISTICHE DEL TITOLO",
        {
            "Interesse annuo lordo": "verrà comunicato con successivo Avviso",
            "Data di godimento": f"{settlement:%d/%m/%Y}",
            "Data di scadenza": f"{_weeks_on(notice, 52 * chance.randint(2, 12)):%d/%m/%Y}",
            "Prezzo di Emissione": f"99,{chance.randint(10, 99)}%",
            "Periodo di distribuzione": f"dal {_in_words(start)} al {_in_words(end)} (inclusi)",
            "Data di regolamento": f"{settlement:%d/%m/%Y}",
            "Operatori incaricati alla distribuzione": _member(chance),
            "Modalità di distribuzione": "negoziazione continua dalle 9.00 alle 17.30",
            "Importo minimo di negoziazione": "1.000 EUR",
            "Codice ISIN": notice.isin,
            "EMS": _amount(chance.randint(5, 90) * 10_000),
        },
        *chance.sample(CLOSING_REMARKS, 4),
    )


def _suspension(notice: Generated, chance: random.Random) -> str:
    return _page(
        notice,
        f"Sospensione dalle negoziazioni delle azioni {notice.company.upper()}",
        f"Le azioni ordinarie {notice.company} S.p.A. (ISIN {notice.isin}) sono sospese dalle negoziazioni "
        f"a partire dal {_in_words(_weeks_on(notice, 1))}.",
        *chance.sample(CLOSING_REMARKS, 2),
        market="Euronext Milan",
    )


def _follow_up(notice: Generated, parent: Generated, chance: random.Random, *, last: bool) -> str:
    cited = f"n. {parent.number} del {_in_words(parent.date)}"
    about = f"AVVISO {cited.upper()} RELATIVO AL TITOLO {notice.company.upper()}"
    draw = chance.random()
    if last and parent.root_id is None and draw < 0.3:
        return _page(notice, f"ANNULLAMENTO {about}", f"L'Avviso {cited} è da intendersi annullato.")
    if draw < 0.7:
        opening = f"Ad integrazione dell'Avviso di Borsa {cited} si comunica il tasso del titolo."
        return _page(notice, f"INTEGRAZIONE {about}", opening, {"Interesse annuo lordo": _rate(chance)})
    opening = f"A rettifica dell'Avviso di Borsa {cited} si comunica il dato corretto."
    lot = f"{_amount(chance.randint(2, 50) * 1_000)} EUR"
    return _page(notice, f"RETTIFICA {about}", opening, {"Importo minimo di negoziazione": lot})


def _typeset(text: str) -> bytes:
    from reportlab.pdfgen.canvas import Canvas

    left, top, column_width, line_height = 40, 800, 4.6, 12
    output = io.BytesIO()
    canvas = Canvas(output, invariant=True)
    for page in text.split("\f"):
        canvas.setFont("Helvetica", 9)
        for row, line in enumerate(page.split("\n")):
            for cell in re.finditer(r"\S+(?: \S+)*", line):
                canvas.drawString(left + cell.start() * column_width, top - row * line_height, cell[0])
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser(description="Write generated notices into a folder.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--pdf", action="store_true")
    arguments = parser.parse_args()
    notices = itertools.islice(generate(arguments.seed), arguments.count)
    print(len(write_files(notices, arguments.folder, pdf=arguments.pdf)), "notices written")


if __name__ == "__main__":
    main()
