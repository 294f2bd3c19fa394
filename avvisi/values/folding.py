"""One spelling to match against, whatever the case, accents, dashes and quotes."""

import unicodedata

_SHAPES = {
    **dict.fromkeys("‘’‚‛`´′ʼ", "'"),
    **dict.fromkeys("“”„‟«»″", '"'),
    **dict.fromkeys("‐‑‒–—―−﹣－", "-"),
    **dict.fromkeys("º˚", "°"),
    "\n": " ",
}


class _Folds(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        self[code] = _SHAPES.get(character) or unicodedata.normalize("NFD", character)[0].lower()[0]
        return self[code]


_FOLDS = _Folds()


def fold(text: str) -> str:
    """Fold each character into exactly one, so that offsets into the result hold for the text too.

    >>> fold("Società\\n“Più” – dell’Avviso")
    'societa "piu" - dell\\'avviso'
    """
    if text.isascii():
        return text.lower().replace("\n", " ").replace("`", "'")
    return text.translate(_FOLDS)
