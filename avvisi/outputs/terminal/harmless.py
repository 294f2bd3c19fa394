"""Keeps characters that would steer a terminal from reaching it."""

import re

# C0 and C1 controls, line separators, the marks that reorder text, and halves of surrogate pairs.
_BEYOND_C0 = r"\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff"
_CONTROLS = re.compile(rf"[\x00-\x1f{_BEYOND_C0}]")
_RAW_IN_JSON = re.compile(f"[{_BEYOND_C0}]")
_CONTROL_PICTURES = 0x2400


def harmless(text: str, keep: str = "") -> str:
    """Show each control character, but for those in `keep`, as one visible character.

    >>> harmless("a\\x1b[2J")
    'a␛[2J'
    """

    def picture(match: re.Match[str]) -> str:
        if match[0] in keep:
            return match[0]
        return chr(_CONTROL_PICTURES + ord(match[0])) if match[0] < " " else "\N{REPLACEMENT CHARACTER}"

    return _CONTROLS.sub(picture, text)


def harmless_json(document: str) -> str:
    """Escape the control characters that JSON allows raw. The value stays the same."""
    return _RAW_IN_JSON.sub(lambda match: f"\\u{ord(match[0]):04x}", document)
