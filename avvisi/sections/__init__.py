"""Document in, Notice out."""
