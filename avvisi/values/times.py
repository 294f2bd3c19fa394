"""Times of day: `7.30`, `08:00`, `9.00.59`, `5.50pm`."""

import re
from datetime import time

from avvisi.values.errors import UnreadableValue

TIME = r"(?<![\d.,])\d{1,2}(?:[.:]\d\d){1,2}(?![.,]?\d)(?: ?[ap]\.?m\b)?"

_PARTS = re.compile(r"(\d{1,2})(?:[.:,](\d\d))?(?:[.:](\d\d))?(?: ?([ap])\.?m\.?)?")


def read_time(folded: str) -> time:
    """Read a time, or a bare hour.

    >>> str(read_time("5.50pm")), str(read_time("12.30 pm")), str(read_time("9.00.59"))
    ('17:50:00', '12:30:00', '09:00:59')
    """
    match = _PARTS.fullmatch(folded)
    if not match:
        raise UnreadableValue("a time")
    hour, minute, second = (int(part or 0) for part in match.groups()[:3])
    if match[4] and hour <= 12:
        hour = hour % 12 + (12 if match[4] == "p" else 0)
    try:
        return time(hour, minute, second)
    except ValueError:
        raise UnreadableValue("a time") from None
