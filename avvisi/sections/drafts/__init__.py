"""Values with their evidence, from the moment they are read until they become a record."""
