"""How a value reader says no. The caller turns it into a finding."""


class UnreadableValue(ValueError):
    """The text is not a value of the expected type."""


class AmbiguousValue(UnreadableValue):
    """The text has two readings."""


class InvalidDate(UnreadableValue):
    """The text has the shape of a date, and there is no such day."""
