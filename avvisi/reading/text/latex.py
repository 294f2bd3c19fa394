"""LaTeX as converters write it, turned into the text that was printed."""

import re

from avvisi.reading.cleaning import substitute
from avvisi.reading.passage import Passage

_SYMBOLS = {
    **dict.fromkeys(("le", "leq", "leqslant"), "≤"),
    **dict.fromkeys(("ge", "geq", "geqslant"), "≥"),
    **dict.fromkeys(("ne", "neq"), "≠"),
    **dict.fromkeys(("times", "cdot", "ast"), "×"),
    **dict.fromkeys(("euro", "texteuro"), "€"),
    **dict.fromkeys(("dots", "ldots", "cdots"), "…"),
    **dict.fromkeys(("quad", "qquad", " ", ";", ":", ",", "\\"), " "),
    **dict.fromkeys(("circ", "degree"), "°"),
    "div": "/",
    "lt": "<",
    "gt": ">",
    "pm": "±",
    "approx": "≈",
    "infty": "∞",
    "sum": "Σ",
    "sqrt": "√",
    "pounds": "£",
    "delta": "Δ",
    "to": "→",
    "rightarrow": "→",
    "!": "",
}
_UNPRINTED = re.compile(
    r"text\w*|math\w+|operatorname|[mh]box|left|right|bigg?[lr]?|displaystyle|rm|bf|it|boldsymbol"
    r"|underline|overline|bar|hat|limits"
)
_TOKEN = re.compile(
    r"(?P<environment>\\(?:begin|end|tag)\{[\w*]*+\}|&)"
    r"|(?P<note>\^(?:\{\(?(?:\d{1,2}|\*++)\)?\}|\d(?!\d)|\*))"
    r"|\^(?=\{?\\circ)"
    r"|(?P<fraction>\\[dt]?frac *+\{)"
    r"|\\(?P<command>[A-Za-z]++|.)"
    r"|(?P<open>\{)|(?P<close>\}(?: *+\{)?)|[_~]",
    re.DOTALL | re.IGNORECASE,
)
_OPERATOR = re.compile(r"[-–—−+/×*]|\\(?:times|cdot|[dt]?frac)", re.IGNORECASE)
_BRACE = re.compile(r"[{}]")
# A term longer than this is put in brackets unread.
_TERM_REACH = 200


def read_latex(formula: Passage) -> Passage:
    r"""The readable text of what stands between dollar signs.

    >>> read_latex(Passage.at(r"K = \frac{P_{\text{cum}} - 0{,}5}{P_{cum}} \times 100\%"))
    Passage('K = (Pcum - 0,5) / Pcum × 100%')
    """
    # For each open brace: what its closing prints, and whether it holds a numerator.
    braces: list[tuple[str, bool]] = []

    def open_term(at: int, numerator: bool) -> str:
        bracketed = _needs_brackets(formula.text[at : at + _TERM_REACH])
        braces.append((")" if bracketed else "", numerator))
        return "(" if bracketed else ""

    def printed(token: re.Match[str]) -> str:
        if token["fraction"]:
            return open_term(token.end(), numerator=True)
        if token["close"]:
            closing, numerator = braces.pop() if braces else ("", False)
            if not token[0].endswith("{"):
                return closing
            if numerator:
                return f"{closing} / {open_term(token.end(), numerator=False)}"
            braces.append(("", False))
            return closing + token[0][1:-1]
        if token["open"]:
            braces.append(("", False))
        return _printed_alone(token)

    return substitute(formula, _TOKEN, printed)


def _printed_alone(token: re.Match[str]) -> str:
    if command := token["command"]:
        return _SYMBOLS.get(command.lower(), "" if _UNPRINTED.fullmatch(command.lower()) else command)
    if token["note"] and "*" not in token[0]:
        # After a figure or a bracket it is a power; after a word, or alone, a footnote mark.
        before = token.string[token.start() - 1 : token.start()]
        return "^" + token[0].strip("^{}") if before.isdigit() or before == ")" else ""
    return " " if token[0] == "~" else ""


def _needs_brackets(rest: str) -> bool:
    depth = 0
    for brace in _BRACE.finditer(rest):
        depth += 1 if brace[0] == "{" else -1
        if depth < 0:
            term = rest[: brace.start()].replace("^*", "").strip()
            is_bracketed = term.startswith("(") and term.find(")") == len(term) - 1
            return not is_bracketed and bool(_OPERATOR.search(term))
    return True
