"""Review pages that open from disk: an index, a page for each notice and a page for each dossier."""

from avvisi.outputs.report.gathering import Gathering
from avvisi.outputs.report.writing import Written, write_report

__all__ = ["Gathering", "Written", "write_report"]
