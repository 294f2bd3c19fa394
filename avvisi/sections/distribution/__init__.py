"""A new bond's distribution period and its phases."""
