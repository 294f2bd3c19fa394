"""Currencies, by name, symbol or ISO 4217 code."""

from avvisi.values.errors import UnreadableValue

# Codes that are also words ("all", "try", "pen", "cop") would be found in any sentence, so only those that
# Milan lists bonds in are here.
_CODES = (
    "eur usd gbp chf jpy cad aud nzd sek nok dkk pln czk huf ron rub "
    "try zar mxn brl cny cnh hkd sgd inr idr itl"
)
_NAMES = {
    **{code: code.upper() for code in _CODES.split()},
    **dict.fromkeys(("euro", "euros", "€"), "EUR"),
    **dict.fromkeys(("dollari usa", "dollaro usa", "dollari statunitensi", "dollaro statunitense"), "USD"),
    **dict.fromkeys(("dollari americani", "dollaro americano", "us dollar", "us dollars", "us$"), "USD"),
    **dict.fromkeys(("sterline", "sterlina", "sterline inglesi", "sterlina inglese", "£"), "GBP"),
    **dict.fromkeys(("franchi svizzeri", "franco svizzero", "swiss francs"), "CHF"),
    **dict.fromkeys(("dollari australiani", "dollaro australiano"), "AUD"),
    **dict.fromkeys(("dollari canadesi", "dollaro canadese"), "CAD"),
    **dict.fromkeys(("lire turche", "lira turca"), "TRY"),
    **dict.fromkeys(("yen", "yen giapponesi"), "JPY"),
}

CURRENCY = "|".join(name.replace("$", r"\$") for name in sorted(_NAMES, key=len, reverse=True))


def read_currency(folded: str) -> str:
    """The ISO 4217 code.

    >>> read_currency("€"), read_currency("dollari usa")
    ('EUR', 'USD')
    """
    if folded not in _NAMES:
        raise UnreadableValue("a currency")
    return _NAMES[folded]
