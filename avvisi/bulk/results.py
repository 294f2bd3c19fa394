"""What becomes of one input."""

from collections.abc import Callable
from dataclasses import dataclass

from avvisi.errors import AvvisiError, GrammarError, LimitExceeded, NotANotice
from avvisi.options import ParseOptions
from avvisi.records import Failure, Notice

_LONGEST_CAUSE = 500


@dataclass(frozen=True, slots=True)
class Parsed:
    """A notice, and the text that its evidence refers to."""

    notice: Notice
    text: str


@dataclass(frozen=True, slots=True)
class Packed:
    """A Parsed on its way from a worker.

    JSON takes half the time of pickling the models, and gives the garbage collector nothing to walk while
    it waits its turn.
    """

    path: str
    notice: str
    text: str

    def unpack(self) -> Parsed | Failure:
        try:
            return Parsed(Notice.model_validate_json(self.notice), self.text)
        except ValueError as error:
            return failure_from(error, self.path)


Result = Parsed | Failure
Reply = Packed | Failure
File = tuple[str, bytes]
Parser = Callable[[bytes, str, ParseOptions], tuple[Notice, str]]


@dataclass(frozen=True, slots=True)
class Job:
    """How each file is to be parsed. Sent to the workers, which import `parser` by its name."""

    parser: Parser
    options: ParseOptions
    timeout: float | None

    def run(self, path: str, data: bytes) -> Result:
        try:
            return Parsed(*self.parser(data, path, self.options))
        except GrammarError:
            # No fault of this file's: every other would fail too.
            raise
        except Exception as error:
            return failure_from(error, path)

    def reply(self, path: str, data: bytes) -> Reply:
        result = self.run(path, data)
        if isinstance(result, Failure):
            return result
        try:
            return Packed(path, result.notice.model_dump_json(), result.text)
        except ValueError as error:
            return failure_from(error, path)


def parse_file(data: bytes, path: str, options: ParseOptions) -> tuple[Notice, str]:
    # Imported here, so that a process that only hands out files never loads the parser.
    from avvisi.parsing import parse_bytes

    return parse_bytes(data, path, options)


def failure_from(error: Exception, path: str) -> Failure:
    """The Failure that stands for an error in reading or parsing a file."""
    if isinstance(error, NotANotice):
        return Failure(path=path, error="not_a_notice", cause=error.cause)
    if isinstance(error, LimitExceeded):
        return Failure(path=path, error="limit_exceeded", cause=error.cause)
    if isinstance(error, AvvisiError):
        return Failure(path=path, error="unreadable", cause=error.cause)
    if isinstance(error, OSError):
        return Failure(path=path, error="unreadable", cause=cause_of(error))
    cause = f"unexpected {type(error).__name__}: {cause_of(error)}" if str(error) else f"unexpected {error!r}"
    return Failure(path=path, error="crash", cause=cause)


def cause_of(error: BaseException) -> str:
    """Somebody else's error, in one short line."""
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return "no such file or directory"
    if isinstance(error, OSError) and error.strerror:
        return str(error.strerror).lower()
    line = " ".join(str(error).split())[:_LONGEST_CAUSE] or type(error).__name__
    return line.encode(errors="backslashreplace").decode()
