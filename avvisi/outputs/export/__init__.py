"""Flat tables for other systems: JSON Lines, CSV, Parquet, XLSX and iCalendar."""

from avvisi.outputs.export.files import check_export, export_table
from avvisi.outputs.export.tables import TABLES

__all__ = ["TABLES", "check_export", "export_table"]
