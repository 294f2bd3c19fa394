"""Names and codes of market members: dealers and specialists."""

from avvisi.reading.passage import Passage
from avvisi.sections.drafts.found import Draft, Found
from avvisi.sections.drafts.value_reader import ValueReader

_ROUND_A_NAME = " \n,;:-‐‑–—−•▪*"
_LONGEST_NAME = 120


def read_operators(words: Passage, values: ValueReader, rule: str) -> list[tuple[Draft, int]]:
    """Each member's `name` and `code`, and where its words end. Without codes, there is one on each line."""
    operators: list[tuple[Draft, int]] = []
    done = 0
    for hit in values.grammar["value.operator_code"].finditer(words):
        name = _name(words[done : hit.start], values, rule)
        operators.append(({"name": name, "code": values.code(hit["code"], hit.rule)}, hit.end))
        mark = values.grammar["distribution.co_dealer_mark"].match(words, hit.end)
        done = mark.end if mark else hit.end
    if operators:
        return operators
    for company in values.grammar["term.company"].finditer(words):
        operators.append(({"name": _name(company["name"], values, rule)}, company.end))
    if not operators and len(words.lines()) == 1:
        remark = values.grammar["term.specialist_remark"].search(words)
        operators.append(
            ({"name": _name(remark.before.strip(" (") if remark else words, values, rule)}, len(words))
        )
    return operators


def _name(words: Passage, values: ValueReader, rule: str) -> Found[str] | None:
    words = words.strip(_ROUND_A_NAME)  # A colon that is left closes a heading: `Co-dealer:`.
    words = words[words.text.rfind(":") + 1 :].strip(_ROUND_A_NAME)
    if words.folded.startswith(("e ", "ed ", "and ", ". ")):
        words = words[words.folded.index(" ") + 1 :]
    if remark := values.grammar["term.specialist_remark"].search(words):
        words = (remark.before if remark.start else remark.after).strip(_ROUND_A_NAME + "(")
    return values.text(words, rule) if 1 < len(words) <= _LONGEST_NAME else None
