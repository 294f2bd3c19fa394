"""The filters of `search`, for every command that reads a store."""

import datetime
import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, TypedDict, get_args

import typer

_PANEL = "Filters"

Words = Annotated[
    list[str] | None,
    typer.Argument(metavar="WORDS", help="Words that a notice must all hold.", show_default=False),
]
WordsOption = Annotated[
    str | None,
    typer.Option(
        "--words", metavar="TEXT", help="Words that a notice must all hold.", rich_help_panel=_PANEL
    ),
]


class Filters(TypedDict):
    """Keyword arguments for `Store.search`, `notices`, `dossiers` and `export`; None where not given."""

    isin: str | None
    kind: str | None
    market: str | None
    date_from: datetime.date | None
    date_to: datetime.date | None


def day_option(name: str, description: str, panel: str | None = None) -> Any:
    return typer.Option(name, parser=_day, metavar="DATE", help=description, rich_help_panel=panel)


def _day(given: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(given)
    except ValueError:
        raise typer.BadParameter(f"{given!r} is not a date of the form 2020-05-14") from None


def _kind(given: str) -> str:
    # Not a Literal in the signature: `--help` would have to import the records.
    from avvisi.records.notice import Kind

    if given not in get_args(Kind):
        raise typer.BadParameter(f"{given!r} is not one of {', '.join(get_args(Kind))}")
    return given


def _option(name: str, description: str, parser: Callable[[str], str] = str) -> Any:
    metavar = name.removeprefix("--").upper()
    return typer.Option(name, parser=parser, metavar=metavar, help=description, rich_help_panel=_PANEL)


def _filters(
    *,
    isin: Annotated[str | None, _option("--isin", "Notices that name this ISIN.")] = None,
    kind: Annotated[str | None, _option("--kind", "admission, distribution, coupon, ...", _kind)] = None,
    market: Annotated[str | None, _option("--market", "A MIC, or words of the market's name.")] = None,
    date_from: Annotated[datetime.date | None, day_option("--from", "Published on or after.", _PANEL)] = None,
    date_to: Annotated[datetime.date | None, day_option("--to", "Published on or before.", _PANEL)] = None,
) -> Filters:
    return Filters(isin=isin, kind=kind, market=market, date_from=date_from, date_to=date_to)


def takes_filters(command: Callable[..., None]) -> Callable[..., None]:
    """Offer the options of `Filters` in place of the command's `filters` parameter."""
    shared = inspect.signature(_filters).parameters
    own = [value for name, value in inspect.signature(command).parameters.items() if name != "filters"]

    @wraps(command)
    def run(**arguments: Any) -> None:
        command(filters=_filters(**{name: arguments.pop(name) for name in shared}), **arguments)

    parameters = [*own, *shared.values()]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
