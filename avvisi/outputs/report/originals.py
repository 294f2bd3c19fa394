"""Finding again the file that a notice was read from."""

import hashlib
from pathlib import Path

from avvisi.bulk import Input, find_inputs
from avvisi.bulk.finding import is_url
from avvisi.errors import AvvisiError
from avvisi.options import Limits
from avvisi.records import Notice

# The file was accepted once, perhaps under raised limits, and its hash is checked.
_LIMITS = Limits(file_bytes=10 * Limits().file_bytes)


def original_on_disk(notice: Notice) -> bytes | None:
    """The file at the notice's path, also within a zip archive, if it is still the same."""
    path = notice.source.path
    # A stored path is never a reason to use the network, or to wait on a pipe.
    if not path or path.partition("/")[0] == "-" or is_url(path):
        return None
    try:
        if Path(path).exists() and not Path(path).is_file():
            return None
    except OSError:
        return None
    found = next(find_inputs([path], _LIMITS), None)
    return verified(found, notice) if isinstance(found, Input) else None


def verified(file: Input, notice: Notice) -> bytes | None:
    try:
        data = file.read()
    except AvvisiError:
        return None
    return data if hashlib.sha256(data).hexdigest() == notice.source.sha256 else None
