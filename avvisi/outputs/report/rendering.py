"""The templates, set up so that whatever a notice holds stays text."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from avvisi.outputs.report import wording
from avvisi.outputs.report.folder import file_name
from avvisi.outputs.report.summaries import by_severity
from avvisi.version import __version__

_LINE_END = re.compile(r"\r\n?|[\f\v\x85]")
# Controls, lone surrogates, and the marks that would show a figure's digits in another order.
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_DIGITS_READ_AT_A_GLANCE = 4


def render(template: str, **values: object) -> bytes:
    page = _environment().get_template(template).render(values)
    return _UNPRINTABLE.sub("\ufffd", _LINE_END.sub("\n", page)).encode()


def digit_groups(number: str) -> list[str]:
    """A number in groups of thousands, for the page to set apart with space that is not copied.

    >>> digit_groups("-1234567.891"), digit_groups("1000")
    (['-1', '234', '567.891'], ['1000'])
    """
    whole, point, fraction = number.partition(".")
    if len(whole.lstrip("-")) <= _DIGITS_READ_AT_A_GLANCE:
        return [number]
    *groups, last = re.split(r"(?<=\d)(?=(?:\d{3})+$)", whole)
    return [*groups, last + point + fraction]


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.globals["version"] = __version__
    environment.filters.update(
        by_severity=by_severity,
        digit_groups=digit_groups,
        file_name=file_name,
        json_lines=wording.json_lines,
        label=wording.label,
        pointer_label=wording.pointer_label,
        short_id=wording.short_id,
    )
    return environment
