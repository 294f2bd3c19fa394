"""JSON Pointers into dumped records. No key of a record needs escaping."""

from collections.abc import Iterator
from typing import Any


def resolve(tree: Any, pointer: str) -> Any:
    """The value at `pointer`, or None if there is none.

    >>> resolve({"phases": [{"ems": 5}]}, "/phases/0/ems"), resolve({"phases": []}, "/phases/0/ems")
    (5, None)
    """
    for step in pointer.split("/")[1:]:
        if isinstance(tree, dict):
            tree = tree.get(step)
        elif isinstance(tree, list) and step.isdecimal() and int(step) < len(tree):
            tree = tree[int(step)]
        else:
            return None
    return tree


def leaves(tree: Any, pointer: str = "") -> Iterator[tuple[str, Any]]:
    """Each stated value with its pointer, in order.

    >>> list(leaves({"isins": ["A"], "k": None}))
    [('/isins/0', 'A')]
    """
    if isinstance(tree, dict | list):
        for step, branch in tree.items() if isinstance(tree, dict) else enumerate(tree):
            if branch is not None:
                yield from leaves(branch, f"{pointer}/{step}")
    elif tree is not None:
        yield pointer, tree


def is_within(pointer: str, ancestor: str) -> bool:
    """Whether `pointer` is `ancestor` or lies under it."""
    return pointer == ancestor or pointer.startswith(f"{ancestor}/")
