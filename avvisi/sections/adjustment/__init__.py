"""The `adjustment` section: a corporate action's terms, and how derivatives are restated after it."""

from avvisi.sections.adjustment.class_prose import add_classes_in_prose
from avvisi.sections.adjustment.classes import read_classes
from avvisi.sections.adjustment.corporate_event import read_event
from avvisi.sections.adjustment.days import read_days
from avvisi.sections.adjustment.figures import read_figures
from avvisi.sections.adjustment.products import read_products
from avvisi.sections.adjustment.promises import read_promises
from avvisi.sections.adjustment.ratio import read_ratio
from avvisi.sections.adjustment.rounding import read_rounding
from avvisi.sections.adjustment.statements import Statements
from avvisi.sections.adjustment.underlying import read_underlying
from avvisi.sections.body import Body
from avvisi.sections.drafts.found import Draft, is_stated, value_of

__all__ = ["read_adjustment"]


def read_adjustment(body: Body) -> Draft:
    """Read one language half, and claim the fields and columns that gave a value."""
    statements = Statements(body)
    event = read_event(statements)
    draft: Draft = {
        "event": event,
        "underlying": read_underlying(statements),
        **read_days(statements),
        **read_figures(statements, value_of(event)),
        **read_ratio(statements, value_of(event)),
        **read_rounding(statements),
    }
    if statements.on_contracts:
        draft["products"] = read_products(statements)
        draft["classes"] = add_classes_in_prose(statements, read_classes(body))
    for key, promise in read_promises(statements).items():
        if not is_stated(draft.get(key)):
            draft[key] = promise
    statements.claim(draft)
    return {key: node for key, node in draft.items() if node}
