"""Numbers and dates as clerks print them, written without the help of the readers under test."""

MONTHS = {
    "it": "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "en": "January February March April May June July August September October November December",
}
WEEKDAYS = {
    "it": "lunedì martedì mercoledì giovedì venerdì sabato domenica",
    "en": "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
}
_FIGURES = ["{d:02}/{m:02}/{y}", "{d}/{m}/{y}", "{d:02}.{m:02}.{y}", "{d:02}-{m:02}-{y}", "{y}-{m:02}-{d:02}"]
DATE_STYLES = [
    *(("it", style) for style in _FIGURES),
    ("it", "{d} {month} {y}"),
    ("it", "{d:02} {month} {y}"),
    ("it", "{d}{th} {month} {y}"),
    ("it", "{weekday} {d} {month} {y}"),
    ("it", "{d:02}-{month:.3}-{y}"),
    ("en", "{d} {month} {y}"),
    ("en", "{d}{th} {month} {y}"),
    ("en", "{d}{th} of {month}, {y}"),
    ("en", "{month} {d}, {y}"),
    ("en", "{weekday}, {month} {d}{th}, {y}"),
    ("en", "{weekday}, {d} {month} {y}"),
    ("en", "{d} {month:.3} {y}"),
]


def print_date(day, language="it", style="{d} {month} {y}"):
    endings = (
        {1: "°"} if language == "it" else {1: "st", 2: "nd", 3: "rd", 21: "st", 22: "nd", 23: "rd", 31: "st"}
    )
    return style.format(
        d=day.day,
        m=day.month,
        y=day.year,
        yy=f"{day:%y}",
        th=endings.get(day.day, "" if language == "it" else "th"),
        month=MONTHS[language].split()[day.month - 1],
        weekday=WEEKDAYS[language].split()[day.weekday()],
    )


def print_number(number, language="it", *, grouped=True):
    english = f"{number:,f}" if grouped else f"{number:f}"
    return english if language == "en" else english.translate(str.maketrans(",.", ".,"))
