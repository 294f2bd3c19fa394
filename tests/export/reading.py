"""Export records, and read the file back."""

import json

from avvisi.linking import link
from avvisi.outputs.export import export_table


def export(path, table, notices, **arguments):
    return export_table(table, path, notices=lambda: notices, dossiers=lambda: link(notices), **arguments)


def rows(folder, table, notices, columns):
    """The named columns of each row, as JSON Lines has them."""
    path = folder / "rows.jsonl"
    count = export(path, table, notices)
    lines = [json.loads(line) for line in path.read_bytes().splitlines()]
    assert count == len(lines)
    return [tuple(line[name] for name in columns.split()) for line in lines]
