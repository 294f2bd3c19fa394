"""Records shown or written out: terminal views, flat tables, files and review pages."""
