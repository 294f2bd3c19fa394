"""The derivative contracts that an amendment specifies, each once."""

from avvisi.sections.amendment.contract_prose import read_contract_prose
from avvisi.sections.amendment.contract_sheets import read_contract_sheet, stacked_features
from avvisi.sections.amendment.outline import Part
from avvisi.sections.amendment.sheets import sheets
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Draft, value_of
from avvisi.sections.drafts.merging import offer


def read_contracts(body: Body, parts: list[Part]) -> list[Draft]:
    """Those of the articles; the note repeats them, so it only fills their gaps or stands in for them."""
    articles = [contract for part in parts if part.heading for contract in _contracts(body, part)]
    noted = [contract for part in parts if not part.heading for contract in _contracts(body, part)]
    by_amount = {_amounts(contract): contract for contract in noted}
    for contract in articles:
        if any(_amounts(contract)):
            for key, node in by_amount.get(_amounts(contract), {}).items():
                offer(contract, key, node)
    return articles or noted


def _contracts(body: Body, part: Part) -> list[Draft]:
    listed = [
        contract for sheet in sheets(part, body.grammar) for contract in read_contract_sheet(body, sheet)
    ]
    is_contract = not listed and body.grammar["contract.title"].fullmatch(part.title)
    if is_contract and (stacked := stacked_features(part, body.grammar)):
        listed = read_contract_sheet(body, stacked)
    told = read_contract_prose(body, part)
    if len(listed) == len(told) == 1:
        for key, node in told[0].items():
            offer(listed[0], key, node)
    return listed or told


def _amounts(contract: Draft) -> tuple[object, object]:
    return value_of(contract.get("size")), value_of(contract.get("multiplier"))
