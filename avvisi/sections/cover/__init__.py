"""The head of a notice, as each of the three publishers prints it."""
