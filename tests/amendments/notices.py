"""Small amendments for the tests, and short ways to say what was read from them."""

import avvisi
from tests.writing import notice_text

SUBJECT = "Modifiche alle Istruzioni al Regolamento dei Mercati"
OPENING = "Le modifiche illustrate nel presente Avviso entrano in vigore il 6 maggio 2024.\n\n"
ENGLISH_OPENING = "The amendments described in this Notice will enter into force on 6 May 2024.\n\n"


def text_of(body, subject=SUBJECT):
    return notice_text(body, subject, market="---", company="--")


def parse(body, **cover):
    return avvisi.parse_text(text_of(body, **cover))


def article(text, title="Prezzi delle proposte di negoziazione", number="IA.5.2.7"):
    return f"Articolo {number}\n({title})\n\n{text}\n\n"


def band(row):
    """A tick row's band in interval notation, with nothing for an open end."""
    lower, upper = ("" if bound is None else f"{bound:f}" for bound in (row.lower, row.upper))
    return f"{'[' if row.lower_inclusive else '('}{lower},{upper}{']' if row.upper_inclusive else ')'}"


def ticks(notice):
    return [f"{band(row)} {row.tick}" for found in notice.tick_tables for row in found.rows]


def hours(notice):
    return [
        " ".join(str(value) for value in (row.phase, row.start, row.end, row.random_end_until) if value)
        for row in notice.trading_hours
    ]
