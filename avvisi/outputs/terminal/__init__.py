"""Views of records for a terminal. Nothing is imported here, so that JSON output never loads rich."""
