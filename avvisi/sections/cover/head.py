"""What a notice says of itself before its body."""

import datetime
from dataclasses import dataclass
from typing import Literal

from avvisi.reading.passage import EMPTY, Passage
from avvisi.sections.drafts.found import Draft


@dataclass(slots=True)
class Head:
    """The cover, or what stands in its place. The passages are there also where OCR left a value in doubt."""

    publisher: Literal["borsa_italiana", "clearing_house", "euronext"]
    draft: Draft
    date: datetime.date | None
    subject: Passage = EMPTY
    company: Passage = EMPTY
    """On Euronext's form, the issuer named under the title."""
    sender: Passage = EMPTY
    market: Passage = EMPTY
    mic: str | None = None
