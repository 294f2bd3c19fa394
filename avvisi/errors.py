"""The errors that avvisi raises on purpose."""


class AvvisiError(Exception):
    """Base of all our errors. The message names the file, where there is one, and the cause."""

    def __init__(self, cause: str, path: str | None = None) -> None:
        super().__init__(cause, path)
        self.cause = cause
        self.path = path

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}" if self.path else self.cause


class NotANotice(AvvisiError):
    """The document is readable, and is no notice."""


class UnreadableDocument(AvvisiError):
    """The file is missing, empty, binary, damaged or locked."""


class LimitExceeded(AvvisiError):
    """The input is larger than one of the `Limits` allows."""


class GrammarError(AvvisiError):
    """A grammar file is invalid."""


class StoreError(AvvisiError):
    """The database cannot be opened, read or written."""


class MissingExtra(AvvisiError):
    """An optional dependency is not installed; the message says what to install."""
