"""Notices, dossiers and the change feed in SQLite or PostgreSQL."""
